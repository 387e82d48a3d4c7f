//! State diagrams.
//!
//! [`graph`] says what is drawn. For SVG and TikZ, [`layout`] puts the nodes on a [`grid`] and
//! finds [`routes`] for the arrows and their labels. Where that gives no clear picture, each state
//! gets one of the [`panels`].

mod dot;
mod geometry;
mod graph;
mod grid;
mod layout;
mod panels;
mod routes;
mod sets;
mod svg;
#[cfg(test)]
mod tests;
mod tikz;

use std::fmt;

use wtl_engine::Automaton;

use self::graph::{Graph, LongSets};
use self::layout::Layout;
use crate::machine::Machine;
use crate::{DrawError, Format};

/// The ground of a state with translucent letters.
const TINT: &str = "#dcecf9";

// Beyond these the search for a grid takes seconds, and seldom ends in a picture worth having.
const GRID_STATES: usize = 40;
const GRID_ARROWS: usize = 80;

/// The longest side of a grid in points. A larger one is illegible when scaled to a page.
const GRID_POINTS: f64 = 1_600.0;

/// A state diagram.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagram {
    /// Its file.
    pub text: String,
    /// If it has a panel for each state instead of one connected graph, the reason.
    pub panels: Option<WhyPanels>,
}

/// Why a diagram is not one connected graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WhyPanels {
    /// There are too many states.
    States,
    /// There are too many arrows.
    Arrows,
    /// Labels would overlap, arrows cross too often, or the picture be too large to read.
    Crowded,
}

impl fmt::Display for WhyPanels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States => write!(f, "there are more than {GRID_STATES} states"),
            Self::Arrows => write!(f, "there are more than {GRID_ARROWS} arrows"),
            Self::Crowded => write!(f, "one graph would be too crowded to read"),
        }
    }
}

/// Draws the states of `automaton` with their translucent sets, and its rules as arrows, with a
/// caption that gives its family and mode. In SVG and TikZ no label overlaps anything.
///
/// # Errors
/// If a TikZ picture would exceed the [`limits`](crate::limits). SVG and DOT have none.
pub fn diagram(automaton: &Automaton, format: Format) -> Result<Diagram, DrawError> {
    of(&Machine::InputDriven(automaton.clone()), format)
}

pub(crate) fn of(machine: &Machine, format: Format) -> Result<Diagram, DrawError> {
    let with_key = || Graph::of(machine, LongSets::Named);
    if format == Format::Dot {
        return Ok(Diagram { text: dot::write(&with_key().wrapped(format)), panels: None });
    }
    let grid = on_a_grid(machine, format);
    let text = match (&grid, format) {
        (Ok((graph, layout)), Format::Tikz) => tikz::write(graph, layout),
        (Ok((graph, layout)), _) => svg::write(graph, layout),
        (Err(_), Format::Tikz) => panels::tikz::write(&with_key())?,
        (Err(_), _) => panels::svg::write(&with_key()),
    };
    Ok(Diagram { text, panels: grid.err() })
}

fn on_a_grid(machine: &Machine, format: Format) -> Result<(Graph, Layout), WhyPanels> {
    if machine.parts().states().len() > GRID_STATES {
        return Err(WhyPanels::States);
    }
    let graph = Graph::of(machine, LongSets::InPlace).wrapped(format);
    if graph.arrows.len() > GRID_ARROWS {
        return Err(WhyPanels::Arrows);
    }
    let layout = Layout::of(&graph, format);
    let is_tangled = 2 * layout.crossings() > graph.arrows.len();
    if layout.overlaps() || is_tangled || layout.bounds().size().max_side() > GRID_POINTS {
        return Err(WhyPanels::Crowded);
    }
    Ok((graph, layout))
}
