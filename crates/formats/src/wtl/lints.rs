//! Warnings about an automaton that is valid but probably not what its author meant.

use rustc_hash::FxHashSet;
use wtl_engine::{Automaton, State, Top, Tops};
use wtl_pushdown::{Read, Target};

use crate::builder::Model;
use crate::graph::reachable;
use crate::source::{Fault, Report, Span};
use crate::syntax::{MAX_SUGGESTIONS, closest, typo_help};

type LeftSide = (State, Read, Tops);

/// What the rules do, and where things stand in the file.
#[derive(Default)]
pub(super) struct Places {
    model: Model,
    /// By state, its first mention.
    states: Vec<Span>,
    /// Each left side, with its line.
    lines: Vec<(LeftSide, Span)>,
    /// Each rule's place in `lines`, and the state that it enters unless it accepts.
    moves: Vec<(usize, Option<State>)>,
    /// The indices of a top and of a symbol that is written when that top is seen.
    writes: FxHashSet<(usize, usize)>,
}

impl Places {
    pub(super) fn new(model: Model) -> Self {
        Self { model, ..Self::default() }
    }

    pub(super) fn add_state(&mut self, state: State, span: &Span) {
        if state.index() == self.states.len() {
            self.states.push(span.clone());
        }
    }

    pub(super) fn add_rule(&mut self, left: LeftSide, target: &Target, line: &Span) {
        if self.lines.last().is_none_or(|last| *last != (left, line.clone())) {
            self.lines.push((left, line.clone()));
        }
        self.moves.push((self.lines.len() - 1, target.state()));
        // A textbook's `p a Z -> p A Z` writes `Z`, but only where `Z` is on the stack already.
        let seen = match (self.model, left.2) {
            (Model::Pushdown, Tops::Only(top)) => top,
            _ => Top::Bottom,
        };
        let written = target.symbols().iter().map(|&symbol| Top::Symbol(symbol).index());
        self.writes.extend(written.map(|symbol| (seen.index(), symbol)));
    }

    pub(super) fn state_count(&self) -> usize {
        self.states.len()
    }
}

/// Gives the warnings, but for the one that the automaton accepts no word at all, which it returns.
/// Of `parts` only the names and the translucent letters are used.
pub(super) fn check(parts: &Automaton, places: &Places, report: &mut Report) -> Option<Fault> {
    let can_fire = check_rules(parts, places, report);
    let moves =
        places.moves.iter().map(|&(line, next)| (places.lines[line].0.0, next, can_fire[line]));
    let count = parts.states().len();
    let edges = moves.clone().filter_map(|(state, next, _)| Some((state.index(), next?.index())));
    let reached = reachable(count, [parts.start().index()], edges);
    let sources: FxHashSet<_> = moves.clone().map(|(state, ..)| state).collect();
    // Backwards from `accept`, which is the node after the states.
    let edges = moves.filter(|&(.., can_fire)| can_fire);
    let edges = edges.map(|(state, next, _)| (next.map_or(count, State::index), state.index()));
    let accepts = reachable(count + 1, [count], edges);
    let accepts_any = accepts[parts.start().index()];

    let mut suggestions = 0..MAX_SUGGESTIONS;
    for state in parts.states() {
        let name = parts.state_name(state);
        let fault = |problem| {
            Fault::at(&places.states[state.index()], format!("the state `{name}` {problem}"))
        };
        let problem = if !reached[state.index()] {
            "is never reached, so nothing said of it has any effect"
        } else if !sources.contains(&state) {
            "has no rules, so every run that enters it rejects"
        } else {
            if accepts_any && !accepts[state.index()] {
                let help = "give it a way to `accept`, or remove it: a run with no rule to follow rejects anyway";
                report.advise(
                    fault("never leads to `accept`, so nothing is accepted from it").help(help),
                );
            }
            continue;
        };
        let others = parts.states().map(|other| parts.state_name(other)).chain(["accept"]);
        report.warn(
            fault(problem).help(typo_help(suggestions.next().and_then(|_| closest(name, others)))),
        );
    }
    (!accepts_any && sources.contains(&parts.start())).then(|| {
        let name = parts.state_name(parts.start());
        let message =
            format!("the initial state `{name}` never leads to `accept`, so no word is accepted");
        Fault::at(&places.states[parts.start().index()], message)
            .help("a run accepts by a rule such as `STATE ◁ ⊥ -> accept`")
    })
}

/// Gives for each left side whether its rules may fire.
fn check_rules(parts: &Automaton, places: &Places, report: &mut Report) -> Vec<bool> {
    let tops = parts.stack_symbols().len() + 1;
    let on_stack = reachable(tops, [Top::Bottom.index()], places.writes.iter().copied());
    let obstacle = |&(state, read, tops): &LeftSide| {
        if let Read::Letter(letter) = read
            && parts.is_translucent(state, letter)
        {
            let (state, letter) = (parts.state_name(state), parts.signature().name(letter));
            let help = format!("remove the rule, or take `{letter}` out of `translucent {state}:`");
            return Some((format!("`{letter}` is translucent in `{state}`"), help));
        }
        let Tops::Only(top) = tops else { return None };
        let name = Some(parts.top_name(top)).filter(|_| !on_stack[top.index()])?;
        let (cause, help) = match places.model {
            Model::InputDriven => (format!("no rule pushes `{name}`"), ""),
            Model::Pushdown => {
                (format!("`{name}` never gets onto the stack"), "; the stack starts as `⊥`")
            }
        };
        Some((cause, format!("remove the rule, or change its top{help}")))
    };
    let check = |(left, line): &(LeftSide, Span)| {
        let Some((cause, help)) = obstacle(left) else { return true };
        report.warn(Fault::at(line, format!("this rule can never fire: {cause}")).help(help));
        false
    };
    places.lines.iter().map(check).collect()
}
