//! Automata that are right except at one level.

use anyhow::Result;
use wtl_engine::{Automaton, Builder, Letter, LetterKind, Read, Target, Top};

/// What a level is, and where the automaton keeps it.
#[derive(Clone, Copy)]
pub(super) enum Level {
    /// The height of the stack, in the stack symbols only.
    DepthInSymbols,
    /// The same, in the states too.
    DepthInStates,
    /// How often this letter was read, in the states.
    Count(Letter),
}

/// Behaves as `wrong` at level `faulty`, and as `right` at all others. The two have the same names.
pub(super) fn plant(
    right: &Automaton,
    wrong: &Automaton,
    kind: Level,
    faulty: usize,
) -> Result<Automaton> {
    let (signature, last) = (right.signature(), faulty + 2);
    let mut builder = Builder::new(right.mode(), signature.clone());
    let (in_states, in_symbols) =
        (!matches!(kind, Level::DepthInSymbols), !matches!(kind, Level::Count(_)));
    let name =
        |name: &str, level: usize, shows: bool| format!("{name}.{}", if shows { level } else { 0 });
    let state = |builder: &mut Builder, state, level| {
        builder.state(&name(right.state_name(state), level, in_states))
    };
    // A symbol knows the level below it, so that a pop can go back there.
    let symbol = |builder: &mut Builder, symbol, below| {
        builder.stack_symbol(&name(right.stack_symbol_name(symbol), below, in_symbols))
    };
    let start = state(&mut builder, right.start(), 0);
    let levels = (0..=last).map(|level| (level, level.checked_sub(1))).chain([(last, Some(last))]);
    for (level, below) in levels {
        let model = if level == faulty { wrong } else { right };
        let reads = signature.letters().map(Read::Letter).chain([Read::Endmarker]);
        for (old, read) in right.states().flat_map(|old| reads.clone().map(move |read| (old, read)))
        {
            let from = state(&mut builder, old, level);
            builder.translucent(
                from,
                if in_states { model } else { right }.translucent(old).iter().copied(),
            );
            let letter = if let Read::Letter(letter) = read { Some(letter) } else { None };
            let next_level = match (kind, letter.map(|letter| signature.kind(letter))) {
                (Level::Count(counted), _) => {
                    last.min(level + usize::from(letter == Some(counted)))
                }
                (_, Some(LetterKind::Push)) => last.min(level + 1),
                (_, Some(LetterKind::Pop)) => below.unwrap_or(0),
                _ => level,
            };
            for top in
                right.tops().filter(|&top| !in_symbols || (top == Top::Bottom) == (level == 0))
            {
                let new_top = match top {
                    Top::Symbol(old) => Top::Symbol(symbol(&mut builder, old, below.unwrap_or(0))),
                    Top::Bottom => top,
                };
                for target in model.targets(old, read, top) {
                    let target =
                        match target.map_state(|next| state(&mut builder, next, next_level)) {
                            Target::Push(next, old) => {
                                Target::Push(next, symbol(&mut builder, old, level))
                            }
                            target => target,
                        };
                    builder.rule(from, read, new_top, target);
                }
            }
        }
    }
    Ok(builder.build(start)?)
}

/// `automaton` with one more rule: each rule for one top, for each other top too.
pub(super) fn with_an_extra_rule(automaton: &Automaton) -> Result<Vec<Automaton>> {
    let mut automata = Vec::new();
    for extra in automaton.rules() {
        let is_free = |&top: &Top| automaton.targets(extra.state, extra.read, top).next().is_none();
        for top in automaton.tops().filter(is_free) {
            let mut builder = Builder::with_names_of(automaton.mode(), automaton);
            automaton
                .states()
                .for_each(|it| builder.translucent(it, automaton.translucent(it).to_vec()));
            automaton
                .rules()
                .iter()
                .for_each(|it| builder.rule(it.state, it.read, it.tops, it.target));
            builder.rule(extra.state, extra.read, top, extra.target);
            automata.push(builder.build(automaton.start())?);
        }
    }
    Ok(automata)
}
