//! Automata that differ from a given one in one place.

use wtl_engine::{Automaton, Builder, Letter, LetterKind, Mode, Read, Rule, State, Target, Tops};

/// An automaton with one change.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mutant {
    /// The change, in words.
    pub change: String,
    /// The changed automaton.
    pub automaton: Automaton,
}

#[derive(Clone, Copy)]
enum Change {
    /// The rule with this index gets another target, or is dropped.
    Rule(usize, Option<Target>),
    Translucent(State, Letter),
    Mode,
}

/// Every automaton that comes from dropping a rule, changing its target state or pushed symbol,
/// exchanging it for `accept` or the reverse, flipping a translucent letter, or flipping the mode.
pub fn mutants(automaton: &Automaton) -> impl Iterator<Item = Mutant> {
    let of_rules = automaton.rules().iter().enumerate().flat_map(|(index, rule)| {
        let targets = other_targets(automaton, rule).into_iter().map(Some);
        [None].into_iter().chain(targets).map(move |target| Change::Rule(index, target))
    });
    let letters = automaton.signature().letters();
    let of_tau = automaton
        .states()
        .flat_map(move |state| letters.clone().map(move |a| Change::Translucent(state, a)));
    of_rules.chain(of_tau).chain([Change::Mode]).filter_map(|change| {
        Some(Mutant { change: describe(automaton, change), automaton: apply(automaton, change)? })
    })
}

fn other_targets(automaton: &Automaton, rule: &Rule) -> Vec<Target> {
    let pushes = matches!(rule.read, Read::Letter(letter) if automaton.signature().kind(letter) == LetterKind::Push);
    let (states, symbols) = (automaton.states(), automaton.stack_symbols());
    let mut targets: Vec<Target> = match rule.target {
        Target::Push(state, symbol) => (states.map(|other| Target::Push(other, symbol)))
            .chain(symbols.map(|other| Target::Push(state, other)))
            .collect(),
        _ if pushes => states
            .flat_map(|state| symbols.clone().map(move |symbol| Target::Push(state, symbol)))
            .collect(),
        _ => states.map(Target::Go).collect(),
    };
    targets.push(Target::Accept);
    targets.retain(|&target| target != rule.target);
    targets
}

fn apply(automaton: &Automaton, change: Change) -> Option<Automaton> {
    let mode = match (change, automaton.mode()) {
        (Change::Mode, Mode::Returning) => Mode::NonReturning,
        (Change::Mode, Mode::NonReturning) => Mode::Returning,
        (_, mode) => mode,
    };
    let mut builder = Builder::with_names_of(mode, automaton);
    for state in automaton.states() {
        let flipped =
            |letter| matches!(change, Change::Translucent(q, a) if (q, a) == (state, letter));
        let letters = automaton.signature().letters();
        builder.translucent(
            state,
            letters.filter(|&letter| automaton.is_translucent(state, letter) != flipped(letter)),
        );
    }
    for (index, rule) in automaton.rules().iter().enumerate() {
        let target = match change {
            Change::Rule(changed, target) if changed == index => target,
            _ => Some(rule.target),
        };
        if let Some(target) = target {
            builder.rule(rule.state, rule.read, rule.tops, target);
        }
    }
    builder.build(automaton.start()).ok()
}

fn describe(automaton: &Automaton, change: Change) -> String {
    let target_text = |target| match target {
        Target::Accept => "accept".to_owned(),
        Target::Go(state) => automaton.state_name(state).to_owned(),
        Target::Push(state, symbol) => {
            format!("{} {}", automaton.state_name(state), automaton.stack_symbol_name(symbol))
        }
    };
    match change {
        Change::Mode => "flip the mode".to_owned(),
        Change::Translucent(state, letter) => {
            let now =
                if automaton.is_translucent(state, letter) { "visible" } else { "translucent" };
            format!(
                "make {} {now} in {}",
                automaton.signature().name(letter),
                automaton.state_name(state)
            )
        }
        Change::Rule(index, new) => {
            let Rule { state, read, tops, target } = automaton.rules()[index];
            let top = match tops {
                Tops::Every => "*",
                Tops::Only(top) => automaton.top_name(top),
            };
            let rule = format!(
                "{} {} {top} -> {}",
                automaton.state_name(state),
                automaton.read_name(read),
                target_text(target)
            );
            new.map_or_else(
                || format!("drop {rule}"),
                |new| format!("send {rule} to {}", target_text(new)),
            )
        }
    }
}
