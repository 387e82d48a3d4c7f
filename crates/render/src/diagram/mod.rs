//! State diagrams.
//!
//! [`graph`] says what is drawn. For SVG and TikZ, [`layout`] puts the nodes on a [`grid`] and
//! finds [`routes`] for the arrows and their labels.

mod dot;
mod geometry;
mod graph;
mod grid;
mod layout;
mod routes;
mod svg;
#[cfg(test)]
mod tests;
mod tikz;

use wtl_engine::Automaton;

use self::graph::Graph;
use self::layout::Layout;
use crate::{DrawError, Format, label, limits};

/// The ground of a state with translucent letters.
const TINT: &str = "#dcecf9";

/// A state diagram.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagram {
    /// Its file.
    pub text: String,
    /// Whether the arrows are so dense that some label is partly hidden.
    pub overlaps: bool,
}

/// Draws the states of `automaton` with their translucent sets, and its rules as arrows.
///
/// # Errors
/// If an SVG or TikZ picture would exceed the [`limits`]. DOT has none.
pub fn diagram(automaton: &Automaton, format: Format) -> Result<Diagram, DrawError> {
    let write = match format {
        Format::Dot => {
            return Ok(Diagram { text: dot::write(&Graph::of(automaton)), overlaps: false });
        }
        Format::Svg => svg::write,
        Format::Tikz => tikz::write,
    };
    limits::check("states", automaton.states().len(), limits::STATES)?;
    let graph = Graph::of(automaton);
    limits::check("arrows", graph.arrows.len(), limits::ARROWS)?;
    let texts = graph.nodes.iter().map(|node| &node.lines);
    for lines in texts.chain(graph.arrows.iter().map(|arrow| &arrow.lines)) {
        limits::check_size(label::size(lines, format))?;
    }
    let layout = Layout::of(&graph, format);
    limits::check_size(layout.bounds().size())?;
    Ok(Diagram { text: write(&graph, &layout), overlaps: layout.overlaps() })
}
