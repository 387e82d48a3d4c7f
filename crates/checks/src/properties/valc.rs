//! VALC′ against the LBA as it was written.
//!
//! The automaton for INVALC′ and its oracle both work on the normal form, so a fault in that would
//! mislead them alike. Here the judge is the original machine. On an input that it accepts, just one
//! of the run's prefixes w₀ … w₁, w₀ … w₃, and so on must be valid, and must show the original's own
//! tapes. On any other input none may be.
//!
//! That is one computation, but many words: VALC′ allows every shuffle of the two primed parts.

use std::collections::HashMap;

use arbitrary::{Result, Unstructured};
use itertools::Itertools;
use wtl_language::{Letter, Random, Word};
use wtl_lba::{Configuration, Fate, Lba, Symbol};
use wtl_witnesses::Witness;

use super::case::{Case, Subject};
use super::invalc::{MAX_MOVES, any_machine, inputs};
use super::{Problem, Tally, require};

const MAX_INPUT: usize = 3;

/// Prefixes are tried up to this many moves after the original has stopped, or from the start if it
/// never does. The normal form adds at most three.
const EXTRA_MOVES: usize = 10;

/// Longer runs are left undecided, since all their prefixes would take quadratic time.
const LONGEST_RUN: usize = 400;

pub(super) fn case(bytes: &mut Unstructured<'_>) -> Result<Case> {
    Ok(Case { subject: Subject::Lba(any_machine(bytes)?.into()), words: Vec::new() })
}

pub(super) fn has_just_the_accepted_inputs(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Subject::Lba(lba) = &case.subject else { return Err("this check is about an LBA".into()) };
    let (valc, (normal, _)) = (Witness::valc("arbitrary", lba)?, lba.normal_form().renamed_apart());
    let letters = valc.automaton().signature().names().iter().cloned().zip(0..).collect();
    let (speller, mut runner) = (Speller { lba: &normal, letters }, valc.runner());
    let random = &mut Random::new(0);
    for input in inputs(lba, MAX_INPUT) {
        let fate = lba.run(&input, MAX_MOVES)?;
        let own_run = run(lba, &input, LONGEST_RUN)?;
        let (accepts, moves) = match fate {
            // The paper assumes an odd number of moves, at least 3, and such a machine is not mended.
            Fate::Accepts { moves } if lba.accepting().is_none() => {
                (moves >= 3 && moves % 2 == 1, moves as usize)
            }
            Fate::Accepts { moves } => (true, moves as usize),
            Fate::Rejects => (false, own_run.len() - 1),
            Fate::Loops | Fate::Undecided => (false, 0),
        };
        tally.comparisons += 1;
        if fate == Fate::Undecided || moves >= LONGEST_RUN {
            tally.undecided += 1;
            continue;
        }

        let (run, mut valid) = (run(&normal, &input, moves + EXTRA_MOVES)?, Vec::new());
        for prefix in (2..=run.len()).step_by(2).map(|end| &run[..end]) {
            let word = speller.word(prefix, random)?;
            let verdict = runner.decide(&word)?;
            tally.compare("the automaton", verdict, "the oracle", valc.contains(&word).into())?;
            valid.extend((verdict.accepted() == Some(true)).then_some(prefix));
        }
        let shown = input.iter().map(|&letter| lba.symbol_name(letter)).join(" ");
        require!(
            valid.len() == usize::from(accepts),
            "on the input `{shown}` the LBA gives {fate:?}, and VALC′ has {} computations",
            valid.len()
        );
        if let [computation] = valid[..] {
            let own = own_run[..=moves].iter().map(|own| (own.head, &own.tape)).dedup();
            let spelled = computation.iter().map(|spelled| (spelled.head, &spelled.tape)).dedup();
            require!(
                own.eq(spelled),
                "on the input `{shown}` VALC′ shows other tapes than the LBA's"
            );
        }
    }
    Ok(())
}

fn run(lba: &Lba, input: &[Symbol], max_moves: usize) -> Result<Vec<Configuration>, Problem> {
    let run = std::iter::successors(Some(lba.initial(input)?), |last| {
        let mut next = last.clone();
        lba.step(&mut next).then_some(next)
    });
    Ok(run.take(max_moves + 1).collect())
}

/// Spells runs from the paper's definition, whether or not they have ended.
struct Speller<'a> {
    lba: &'a Lba,
    letters: HashMap<String, Letter>,
}

impl Speller<'_> {
    /// w₀ # w₂ # ⋯ # w₂ₘ c (h′(w₂ₘ₊₁ᴿ #) ⧢ h″(w₂ₘ₋₁ᴿ # ⋯ # w₁ᴿ))
    fn word(&self, run: &[Configuration], random: &mut Random) -> Result<Word, Problem> {
        let even = run.iter().step_by(2).map(|w| self.names(w)).collect_vec().join(&"#");
        let mut odd = run.iter().rev().step_by(2).map(|w| self.names(w)).update(|w| w.reverse());
        let last = [odd.next().unwrap_or_default(), vec!["#"]].concat();
        let (once, twice) =
            (self.spell(&last, "'")?, self.spell(&odd.collect_vec().join(&"#"), "''")?);
        Ok([self.spell(&even, "")?, self.spell(&["c"], "")?, random.interleave(&once, &twice)]
            .concat())
    }

    fn names(&self, Configuration { state, head, tape }: &Configuration) -> Vec<&str> {
        let mut names = tape.iter().map(|&symbol| self.lba.symbol_name(symbol)).collect_vec();
        names.insert(*head, self.lba.state_name(*state));
        names
    }

    fn spell(&self, names: &[&str], primes: &str) -> Result<Word, Problem> {
        let letters = names.iter().map(|name| self.letters.get(&[name, primes].concat()).copied());
        Ok(letters.collect::<Option<_>>().ok_or("VALC′ lacks a letter of the computation")?)
    }
}
