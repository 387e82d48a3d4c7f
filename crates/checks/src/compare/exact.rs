//! The exact answer, for two input-driven automata without translucent letters.

use std::sync::mpsc;
use std::thread;

use wtl_constructions::ordinary::{equivalent, included, joint_signature};
use wtl_language::BigUint;

use super::{Comparison, Counterexample, Error, Relation};

#[derive(Clone, Debug)]
pub(super) enum Exact {
    /// There is no counterexample of any length.
    Holds,
    /// A shortest counterexample, and whether it is the first in the alphabet's order.
    Fails(Counterexample, bool),
    /// The shortest counterexample has so many letters: too many to write, or more than asked for.
    FailsAt(BigUint),
    OutOfBudget,
}

impl Comparison {
    /// `None` if the sides do not qualify, or the search is stopped. The budget is that of so many
    /// `words`.
    pub(super) fn exact(&self, words: u64) -> Result<Option<Exact>, Error> {
        // The included side comes first.
        let swaps = self.relation == Relation::Superset;
        let sides = [swaps, !swaps].map(|side| &self.sides[usize::from(side)]);
        let [Some(first), Some(second)] = sides.map(|side| side.judging_guide()) else {
            return Ok(None);
        };
        let automata = [first, second].map(|guide| guide.automaton.clone());
        let Ok(signature) = joint_signature(&automata) else { return Ok(None) };
        let procedure = if self.relation == Relation::Equal { equivalent } else { included };
        let (budget, (sender, answer)) = (self.sides[0].budget_for(words), mpsc::channel());
        // It cannot be interrupted, so a stop leaves it behind.
        thread::spawn(move || drop(sender.send(procedure(&automata[0], &automata[1], budget))));
        let difference = match self.watch.wait_for(&answer, None) {
            None => return Ok(None),
            Some(Err(_)) => return Ok(Some(Exact::OutOfBudget)),
            Some(Ok(None)) => return Ok(Some(Exact::Holds)),
            Some(Ok(Some(difference))) => difference,
        };
        let Some(mut word) = difference.evidence.word else {
            return Ok(Some(Exact::FailsAt(difference.evidence.length)));
        };
        let mut shared = vec![0; self.alphabet.len()];
        for (name, letter) in self.alphabet.iter().zip(0..) {
            signature
                .letter(name)
                .into_iter()
                .for_each(|joint| shared[usize::from(joint)] = letter);
        }
        word.iter_mut().for_each(|letter| *letter = shared[usize::from(*letter)]);
        let found = Counterexample { word, left_accepts: difference.left_accepts != swaps };
        Ok(self
            .is_unrefuted(&found)?
            .then(|| Exact::Fails(found, difference.is_first && shared.is_sorted())))
    }

    /// The engine has the last word, where its budget allows.
    fn is_unrefuted(&self, found: &Counterexample) -> Result<bool, Error> {
        let mut judges = self.judges();
        judges.first_counterexample([&found.word])?;
        let expected = [found.left_accepts, !found.left_accepts];
        Ok(judges
            .verdicts
            .iter()
            .zip(expected)
            .all(|(verdicts, it)| !verdicts.contains(&Some(!it))))
    }
}
