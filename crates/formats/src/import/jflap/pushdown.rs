//! The labels of JFLAP's pushdown automata.

use rustc_hash::FxHashSet;

use super::diagram::Diagram;
use super::labels::{self, Doubts};
use crate::import::pushdown::{BOTTOM, Move, Pda};
use crate::source::{Fault, Report};

/// The automaton, unless an error has been reported.
pub(super) fn read(diagram: &Diagram<'_>, report: &mut Report) -> Option<Pda> {
    let (mut doubts, mut moves, mut pop_spans) = (Doubts::default(), Vec::new(), Vec::new());
    for arrow in &diagram.arrows {
        let parts = ["read", "pop", "push"].map(|part| report.ok(arrow.element.label(part)));
        let [Some(read), Some(pop), Some(push)] = parts else { continue };
        doubts.warn((&read.0, read.1), labels::of_letters(&read.0), report);
        for (label, element) in [&pop, &push] {
            doubts.warn((label, *element), labels::of_string(label, "stack symbol"), report);
        }
        pop_spans.push(pop.1.span());
        let [read, pop, push] = [read, pop, push].map(|(label, _)| label.chars().collect());
        moves.push(Move { from: arrow.from, read, pop, push, to: arrow.to });
    }
    let start = diagram.initial.filter(|_| !report.has_errors())?;

    // Textbooks start the stack with `$`, `z` or `Z0`, and JFLAP does not complain of those.
    let pushed = moves.iter().flat_map(|it: &Move| &it.push).copied();
    let mut known: FxHashSet<char> = pushed.chain([BOTTOM]).collect();
    for (popping, span) in moves.iter().zip(&pop_spans) {
        if let Some(symbol) = popping.pop.iter().find(|&&symbol| known.insert(symbol)) {
            let message = format!("no move pushes `{symbol}`, so no move that pops it can be made");
            let help = format!("JFLAP starts the stack with the one symbol `{BOTTOM}`");
            report.warn(Fault::at(span, message).help(help));
        }
    }
    Some(Pda { states: diagram.states.clone(), start, moves })
}
