//! Lemma 13 on arbitrary LBAs.
//!
//! Building the automaton for INVALC′ takes as long as running a hundred words. So most cases take
//! their machine from a small stock, and every automaton is kept for a while: a fuzzer's next input
//! often has the same machine and other words.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;
use std::sync::LazyLock;

use arbitrary::{Result, Unstructured};
use itertools::Itertools;
use wtl_generators::cases::{self, Names};
use wtl_generators::{Flaw, Random};
use wtl_language::words;
use wtl_lba::{Fate, Lba, Symbol};
use wtl_witnesses::{Decider, Witness};

use super::case::{Case, Subject, seeded, spelled_out};
use super::{Problem, Tally, require};

const EFFORT: u64 = 200;

/// More than a machine of this size can make on three letters without a repeat.
pub(super) const MAX_MOVES: u64 = 100_000;

const STOCK_SIZE: usize = 24;

/// One case in so many has a machine of its own.
const NEW_MACHINES: u8 = 24;

const MAX_KEPT: usize = 200;

/// Arbitrary machines that accept some inputs and not others, and take a few moves over it.
static STOCK: LazyLock<Vec<Lba>> = LazyLock::new(|| {
    let machines = (0..).filter_map(|seed| {
        let bytes = Random::new(seed).word(256, 128).into_iter().map(|byte| byte as u8);
        cases::lba(Names::Plain, &mut Unstructured::new(&bytes.collect_vec())).ok()
    });
    let is_lively = |lba: &Lba| {
        let normal = lba.normal_form();
        let moves = inputs(lba, 3).map(|input| match normal.run(&input, 24) {
            Ok(Fate::Accepts { moves }) if moves >= 3 && moves % 2 == 1 => Some(moves),
            _ => None,
        });
        moves.unique().count() >= 3
    };
    machines.filter(is_lively).take(STOCK_SIZE).collect()
});

/// What is made once for each machine.
struct Built {
    witness: Witness,
    runner: RefCell<Decider>,
}

fn built(lba: &Lba) -> Result<Rc<Built>, Problem> {
    thread_local!(static KEPT: RefCell<HashMap<u64, Rc<Built>>> = RefCell::default());
    let key = fingerprint(lba);
    if let Some(built) = KEPT.with_borrow(|kept| kept.get(&key).cloned()) {
        return Ok(built);
    }
    keeps_its_language(lba)?;
    let witness = Witness::invalc("arbitrary", lba)?;
    let built = Rc::new(Built { runner: witness.runner().into(), witness });
    KEPT.with_borrow_mut(|kept| {
        if kept.len() == MAX_KEPT {
            kept.clear();
        }
        kept.insert(key, Rc::clone(&built));
    });
    Ok(built)
}

fn fingerprint(lba: &Lba) -> u64 {
    let mut hasher = DefaultHasher::new();
    let states = lba.states().map(|state| lba.state_name(state)).collect_vec();
    let symbols = lba.symbols().map(|symbol| lba.symbol_name(symbol)).collect_vec();
    (states, symbols, lba.input_letters(), lba.start(), lba.accepting()).hash(&mut hasher);
    lba.rules().for_each(|rule| rule.hash(&mut hasher));
    hasher.finish()
}

pub(super) fn any_machine(bytes: &mut Unstructured<'_>) -> Result<Lba> {
    cases::lba(*bytes.choose(&[Names::Plain, Names::Plain, Names::Awkward])?, bytes)
}

/// Computations on inputs that the bytes spell out, as they are and with an edit; computations
/// with a flaw; and a word spelled out by the bytes.
pub(super) fn case(bytes: &mut Unstructured<'_>) -> Result<Case> {
    let is_new = bytes.arbitrary::<u8>()? % NEW_MACHINES == 0;
    let lba = if is_new { any_machine(bytes)? } else { bytes.choose(&STOCK)?.clone() };
    let (max_length, random) = (*bytes.choose(&[40, 100, 250])?, &mut seeded(bytes)?);
    let mut words = Vec::new();
    // If it does not build, the check will say so.
    if let Ok(built) = built(&lba)
        && let Some(language) = built.witness.lba_language()
    {
        let (automaton, computations) = (built.witness.automaton(), language.computations());
        for _ in 0..2 {
            let length = bytes.int_in_range(0..=6)?;
            let input = (0..length).filter_map(|_| bytes.choose(lba.input_letters()).ok().copied());
            let valid = computations.on_input(&input.collect_vec(), max_length, random).found();
            let any_valid = || computations.valid(0..=max_length, EFFORT, random).found();
            let Some(mut word) = valid.or_else(any_valid) else { break };
            words.push(word.clone());
            cases::steered_edit(&mut word, automaton.signature().names().len(), bytes)?;
            words.push(word);
        }
        for _ in 0..4 {
            let flaw = *bytes.choose(&Flaw::ALL)?;
            words.extend(computations.flawed(flaw, &(0..=max_length), EFFORT, random));
        }
        words.push(spelled_out(automaton, bytes)?);
    }
    Ok(Case { subject: Subject::Lba(lba.into()), words })
}

pub(super) fn agrees_with_oracle(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Subject::Lba(lba) = &case.subject else { return Err("this check is about an LBA".into()) };
    let Built { witness, runner } = &*built(lba)?;
    for word in &case.words {
        tally.compare(
            "the automaton for INVALC′",
            runner.borrow_mut().decide(word)?,
            "the oracle",
            witness.contains(word).into(),
        )?;
    }
    tally.observe(witness.automaton(), &case.words)
}

/// All inputs of at most `max_length` letters.
pub(super) fn inputs(lba: &Lba, max_length: usize) -> impl Iterator<Item = Vec<Symbol>> {
    let letters = lba.input_letters();
    let words = words::all(letters.len(), 0..=max_length);
    words.map(|word| word.into_iter().map(|letter| letters[usize::from(letter)]).collect())
}

fn keeps_its_language(lba: &Lba) -> Result<(), Problem> {
    if lba.accepting().is_none() {
        return Ok(());
    }
    let normal = lba.normal_form();
    for input in inputs(lba, 3) {
        let fates = (lba.run(&input, MAX_MOVES)?, normal.run(&input, MAX_MOVES)?);
        let same = match fates {
            (Fate::Accepts { .. }, Fate::Accepts { moves }) => moves >= 3 && moves % 2 == 1,
            (Fate::Rejects | Fate::Loops, Fate::Loops) => true,
            _ => false,
        };
        require!(same, "on {input:?} the LBA and its normal form give {fates:?}");
    }
    Ok(())
}
