//! Warnings about an automaton that is valid but probably not what its author meant.

use rustc_hash::FxHashSet;
use wtl_engine::{Automaton, Read, Rule, State, Target, Top, Tops};

use crate::graph::reachable;
use crate::source::{Fault, Report, Span};
use crate::syntax::{MAX_SUGGESTIONS, closest, typo_help};

/// Where things stand in the file.
#[derive(Default)]
pub(super) struct Places {
    /// By state, its first mention.
    states: Vec<Span>,
    /// Each line of rules, with its first rule.
    lines: Vec<(Rule, Span)>,
}

impl Places {
    pub(super) fn add_state(&mut self, state: State, span: &Span) {
        if state.index() == self.states.len() {
            self.states.push(span.clone());
        }
    }

    pub(super) fn add_rule(&mut self, rule: Rule, line: &Span) {
        if self.lines.last().is_none_or(|(_, last)| last != line) {
            self.lines.push((rule, line.clone()));
        }
    }

    pub(super) fn state_count(&self) -> usize {
        self.states.len()
    }
}

pub(super) fn check(automaton: &Automaton, places: &Places, report: &mut Report) {
    check_states(automaton, places, report);
    check_rules(automaton, places, report);
}

fn check_states(automaton: &Automaton, places: &Places, report: &mut Report) {
    let rules = automaton.rules().iter();
    let edges = rules.clone().filter_map(|it| Some((it.state.index(), it.target.state()?.index())));
    let reached = reachable(automaton.states().len(), [automaton.start().index()], edges);
    let sources: FxHashSet<_> = rules.map(|rule| rule.state).collect();

    let problems = automaton.states().filter_map(|state| {
        match (reached[state.index()], !sources.contains(&state)) {
            (false, _) => Some((state, "is never reached, so nothing said of it has any effect")),
            (true, true) => Some((state, "has no rules, so every run that enters it rejects")),
            (true, false) => None,
        }
    });
    for (count, (state, problem)) in problems.enumerate() {
        let name = automaton.state_name(state);
        let others = automaton.states().map(|other| automaton.state_name(other)).chain(["accept"]);
        let help = typo_help((count < MAX_SUGGESTIONS).then(|| closest(name, others)).flatten());
        report.warn(
            Fault::at(&places.states[state.index()], format!("the state `{name}` {problem}"))
                .help(help),
        );
    }
}

fn check_rules(automaton: &Automaton, places: &Places, report: &mut Report) {
    let pushed: FxHashSet<_> = (automaton.rules().iter())
        .filter_map(|rule| match rule.target {
            Target::Push(_, symbol) => Some(symbol),
            _ => None,
        })
        .collect();
    for (rule, line) in &places.lines {
        let state = automaton.state_name(rule.state);
        if let Read::Letter(letter) = rule.read
            && automaton.is_translucent(rule.state, letter)
        {
            let letter = automaton.signature().name(letter);
            let message =
                format!("this rule can never fire: `{letter}` is translucent in `{state}`");
            let help = format!("remove the rule, or take `{letter}` out of `translucent {state}:`");
            report.warn(Fault::at(line, message).help(help));
        } else if let Tops::Only(Top::Symbol(symbol)) = rule.tops
            && !pushed.contains(&symbol)
        {
            let symbol = automaton.stack_symbol_name(symbol);
            let message = format!("this rule can never fire: no rule pushes `{symbol}`");
            report.warn(Fault::at(line, message).help("remove the rule, or change its top"));
        }
    }
}
