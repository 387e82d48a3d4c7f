//! Both halves of Proposition 5, up to a length.

use std::collections::{BTreeSet, HashSet};

use itertools::Itertools;
use wtl_constructions::{Npda, StackEffect, npda};
use wtl_engine::{Budget, StackSymbol, Top};
use wtl_generators::Word;

use super::case::Case;
use super::decisions::{BRUTE_FORCE_LENGTH, brute_force};
use super::{Problem, Tally, require};

pub(super) fn is_letter_equivalent(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let automaton = case.automaton()?;
    let [accepted, rejected] = brute_force(automaton)?;
    let sublanguage = short_words(&npda(automaton, Budget::default())?);
    tally.comparisons += (accepted.len() + rejected.len()) as u64;

    let extra = rejected.iter().find(|&word| sublanguage.contains(word));
    require!(extra.is_none(), "the NPDA accepts the letters {extra:?}, and the automaton does not");
    let letters_of = |word: &Word| word.iter().copied().sorted().collect_vec();
    let image: HashSet<_> = sublanguage.iter().map(letters_of).collect();
    let missing = accepted.iter().find(|word| !image.contains(&letters_of(word)));
    require!(
        missing.is_none(),
        "the automaton accepts the letters {missing:?}, and the NPDA in no order"
    );
    Ok(())
}

/// The NPDA's words up to [`BRUTE_FORCE_LENGTH`], by the textbook rules for pushdown automata.
fn short_words(npda: &Npda) -> BTreeSet<Word> {
    let by_state = npda.transitions.iter().into_group_map_by(|transition| transition.from);
    let (mut seen, mut words) = (HashSet::new(), BTreeSet::new());
    let mut pending: Vec<(usize, Word, Vec<StackSymbol>)> = vec![Default::default()];
    while let Some(configuration) = pending.pop() {
        if configuration.1.len() > BRUTE_FORCE_LENGTH || !seen.insert(configuration.clone()) {
            continue;
        }
        let (state, word, stack) = configuration;
        for transition in by_state
            .get(&state)
            .into_iter()
            .flatten()
            .filter(|transition| transition.top == Top::of(&stack))
        {
            let mut stack = stack.clone();
            match transition.effect {
                StackEffect::Keep => {}
                StackEffect::Push(symbol) => stack.push(symbol),
                StackEffect::Pop => drop(stack.pop()),
            }
            pending.push((
                transition.to,
                word.iter().copied().chain(transition.read).collect(),
                stack,
            ));
        }
        if npda.finals.contains(&state) {
            words.insert(word);
        }
    }
    words
}
