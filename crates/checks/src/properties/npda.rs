//! Both halves of Proposition 5, up to a length, and that no λ-run of the NPDA is endless.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use wtl_constructions::{Npda, StackEffect, Transition, npda};
use wtl_engine::{Budget, Letter, StackSymbol, Top};
use wtl_generators::Word;

use super::case::Case;
use super::decisions::brute_force;
use super::{Problem, Tally, require};

/// The most configurations that are visited. With λ-moves there can be exponentially many.
const MAX_CONFIGURATIONS: usize = 20_000;

pub(super) fn is_letter_equivalent(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let automaton = case.automaton()?;
    let [accepted, rejected] = brute_force(automaton)?;
    judge(&npda(automaton, Budget::default())?, &accepted, &rejected, tally)
}

/// Judges an NPDA by the verdicts of its automaton on all words up to some length.
pub(super) fn judge(
    npda: &Npda,
    accepted: &[Word],
    rejected: &[Word],
    tally: &mut Tally,
) -> Result<(), Problem> {
    let longest = accepted.iter().chain(rejected).map(Vec::len).max().unwrap_or(0);
    let Some(sublanguage) = short_words(npda, longest)? else {
        tally.undecided += 1;
        return Ok(());
    };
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

/// A configuration, with the states, tops and heights since the last letter whose top is still there.
struct Branch {
    state: usize,
    stack: Vec<StackSymbol>,
    open: Vec<(usize, Top, usize)>,
}

/// The NPDA's words up to this length by the textbook rules for pushdown automata, unless that takes
/// too long. It fails if a run repeats itself without reading.
fn short_words(npda: &Npda, longest: usize) -> Result<Option<HashSet<Word>>, Problem> {
    let leaving: HashMap<_, Vec<&Transition>> =
        npda.transitions.iter().into_group_map_by(|transition| (transition.from, transition.top));
    let (mut seen, mut words) = (HashSet::new(), HashSet::new());
    let start = Branch { state: 0, stack: Vec::new(), open: Vec::new() };
    let mut pending: Vec<(Vec<Letter>, Branch)> = vec![(Vec::new(), start)];
    while let Some((word, Branch { state, stack, mut open })) = pending.pop() {
        let top = Top::of(&stack);
        open.retain(|&(.., height)| height <= stack.len());
        require!(
            open.iter().all(|&(earlier, its_top, _)| (earlier, its_top) != (state, top)),
            "after the letters {word:?} the NPDA can take λ-moves for ever from `{}`",
            npda.states[state]
        );
        open.push((state, top, stack.len()));
        if word.len() > longest || !seen.insert((state, word.clone(), stack.clone())) {
            continue;
        }
        if seen.len() > MAX_CONFIGURATIONS {
            return Ok(None);
        }
        for transition in leaving.get(&(state, top)).into_iter().flatten() {
            let mut stack = stack.clone();
            match transition.effect {
                StackEffect::Keep => {}
                StackEffect::Push(symbol) => stack.push(symbol),
                StackEffect::Pop => drop(stack.pop()),
            }
            let open = if transition.read.is_some() { Vec::new() } else { open.clone() };
            let word = word.iter().copied().chain(transition.read).collect();
            pending.push((word, Branch { state: transition.to, stack, open }));
        }
        if npda.finals.contains(&state) {
            words.insert(word);
        }
    }
    Ok(Some(words))
}
