//! Warnings about an LBA that is valid but probably not what its author meant.

use rustc_hash::FxHashSet;
use wtl_lba::{Lba, State, Symbol};

use crate::graph::reachable;
use crate::source::{Fault, Report, Span};
use crate::syntax::{MAX_SUGGESTIONS, closest, typo_help};

/// Where things stand in the file.
#[derive(Default)]
pub(super) struct Places {
    /// By state, its first mention.
    pub(super) states: Vec<Span>,
    /// Each rule's left side and line.
    pub(super) rules: Vec<(State, Symbol, Span)>,
}

pub(super) fn check(lba: &Lba, places: &Places, report: &mut Report) {
    check_states(lba, places, report);
    check_rules(lba, places, report);
}

fn accepts(lba: &Lba, state: State) -> bool {
    lba.accepting().is_some_and(|states| states.binary_search(&state).is_ok())
}

fn check_states(lba: &Lba, places: &Places, report: &mut Report) {
    let edges = lba.rules().map(|(state, _, action)| (state.index(), action.next.index()));
    let reached = reachable(lba.states().len(), [lba.start().index()], edges);
    let sources: FxHashSet<_> = lba.rules().map(|(state, ..)| state).collect();
    let names = || lba.states().map(|state| lba.state_name(state));
    let halts = |state| !sources.contains(&state) && !accepts(lba, state);
    let suspects = lba.states().filter(|&state| !reached[state.index()] || halts(state));
    for (count, state) in suspects.enumerate() {
        let name = lba.state_name(state);
        let similar = (count < MAX_SUGGESTIONS).then(|| closest(name, names())).flatten();
        let problem = match similar {
            _ if !reached[state.index()] => "is never reached",
            _ if state == lba.start() && !sources.is_empty() => "has no rules",
            // States in which to halt are usual, and so are states that differ in a number.
            Some(other) if without_digits(other) != without_digits(name) => "has no rules",
            _ => continue,
        };
        let fault =
            Fault::at(&places.states[state.index()], format!("the state `{name}` {problem}"));
        report.warn(fault.help(typo_help(similar)));
    }
}

fn without_digits(name: &str) -> String {
    name.replace(|character: char| character.is_ascii_digit(), "")
}

fn check_rules(lba: &Lba, places: &Places, report: &mut Report) {
    let changes = lba.rules().filter(|(_, read, action)| *read != action.write);
    let written = changes.map(|(_, _, action)| action.write);
    let on_tape: FxHashSet<_> = written.chain(lba.input_letters().iter().copied()).collect();
    for (state, read, line) in &places.rules {
        let (cause, help) = if accepts(lba, *state) {
            let state = lba.state_name(*state);
            (format!("entering `{state}` accepts at once"), "remove it, or accept in another state")
        } else if !read.is_marker() && !on_tape.contains(read) {
            let read = lba.symbol_name(*read);
            (format!("no rule writes `{read}`"), "remove it, or move the symbol to `input:`")
        } else {
            continue;
        };
        report.warn(Fault::at(line, format!("this rule can never fire: {cause}")).help(help));
    }
}
