//! Pairs of automata without translucent letters, against the engine on every short word.

use arbitrary::{Error as NoCase, Unstructured};
use itertools::Itertools;
use wtl_constructions::ordinary::{self, Difference};
use wtl_constructions::{Error, shortest_accepted};
use wtl_engine::{
    Automaton, Budget, Builder, Letter, Mode, Read, Rule, Runner, Signature, Verdict,
};
use wtl_generators::cases;
use wtl_language::{Random, Word, words};

use crate::properties::case::{Case, Subject, seeded, settings};
use crate::properties::{Problem, Tally, require};

/// Brute force tries every word up to this length.
const SHORT: usize = 5;

/// Words of up to this length are built along runs.
const LONG: usize = 24;

/// A few determinisations are huge, and are left undecided.
const BUDGET: Budget = Budget { steps: 300_000, memory: 256 << 20 };

/// Unrelated automata differ on a very short word, so the second is mostly the first with a change.
/// Its letters are in another order, and it may lack one.
pub(super) fn case(bytes: &mut Unstructured<'_>) -> arbitrary::Result<Case> {
    let (is_related, lacking) = (bytes.ratio(3, 4)?, *bytes.choose(&[0, 0, 0, 1])?);
    let (mode, random) =
        (*bytes.choose(&[Mode::Returning, Mode::NonReturning])?, &mut seeded(bytes)?);
    let first = cases::automaton(&settings(|it| it.max_letters = Some(3)), bytes)?;
    let kinds = first.signature().letters().map(|letter| first.signature().kind(letter)).collect();
    let second = match is_related {
        true => first.clone(),
        false => cases::automaton(&settings(|it| it.kinds = Some(kinds)), bytes)?,
    };

    let mut letters = first.signature().letters().collect_vec();
    let left = rebuilt(&first, first.mode(), &letters, first.rules())?;
    random.shuffle(&mut letters);
    letters.truncate(letters.len().saturating_sub(lacking));
    let right = rebuilt(&second, mode, &letters, &changed(second.rules(), random))?;
    let mut automata = vec![left, right];
    random.shuffle(&mut automata);
    Ok(Case { subject: Subject::Automata(automata), words: Vec::new() })
}

/// `rules` with the target of one given to another as well, or without one, or both.
fn changed(rules: &[Rule], random: &mut Random) -> Vec<Rule> {
    let mut rules = rules.to_vec();
    let Some(&old) = random.pick(&rules) else { return rules };
    let alike = rules.iter().filter(|rule| rule.read == old.read).copied().collect_vec();
    let choice = random.below(3);
    rules.retain(|&rule| choice == 0 || rule != old);
    let new = random.pick(&alike).map(|other| Rule { target: other.target, ..old });
    rules.extend(new.filter(|_| choice != 1));
    rules
}

/// An automaton with the names of `model`, just these of its `letters`, and none translucent.
fn rebuilt(
    model: &Automaton,
    mode: Mode,
    letters: &[Letter],
    rules: &[Rule],
) -> arbitrary::Result<Automaton> {
    let old = model.signature();
    let signature = Signature::new(letters.iter().map(|&it| (old.name(it), old.kind(it))));
    let mut builder = Builder::new(mode, signature.map_err(|_| NoCase::IncorrectFormat)?);
    model.states().for_each(|state| _ = builder.state(model.state_name(state)));
    model.stack_symbols().for_each(|it| _ = builder.stack_symbol(model.stack_symbol_name(it)));
    for rule in rules {
        let read = match rule.read {
            Read::Endmarker => Some(Read::Endmarker),
            Read::Letter(letter) => {
                letters.iter().position(|&it| it == letter).map(|it| Read::Letter(it as Letter))
            }
        };
        read.into_iter().for_each(|read| builder.rule(rule.state, read, rule.tops, rule.target));
    }
    builder.build(model.start()).map_err(|_| NoCase::IncorrectFormat)
}

/// The engine running one automaton, on words over another alphabet.
struct Side {
    runner: Runner,
    letters: Vec<Option<Letter>>,
}

impl Side {
    fn new(automaton: &Automaton, alphabet: &Signature) -> Self {
        let letters = alphabet.names().iter().map(|name| automaton.signature().letter(name));
        Self { runner: Runner::new(automaton), letters: letters.collect() }
    }

    fn accepts(&mut self, word: &[Letter]) -> Result<bool, Problem> {
        let own = word.iter().map(|&letter| self.letters[usize::from(letter)]);
        let Some(own) = own.collect::<Option<Word>>() else { return Ok(false) };
        Ok(self.runner.decide(&own)?.answer()?)
    }
}

fn pair(case: &Case) -> Result<&[Automaton; 2], Problem> {
    match &case.subject {
        Subject::Automata(automata) => automata.as_slice().try_into().ok(),
        _ => None,
    }
    .ok_or_else(|| "this check is about two automata".into())
}

/// A spent budget is counted, and is no fault.
fn within_budget<T>(result: Result<T, Error>, tally: &mut Tally) -> Result<Option<T>, Problem> {
    if let Err(Error::Exhausted(_)) = result {
        tally.comparisons += 1;
        tally.undecided += 1;
        return Ok(None);
    }
    Ok(Some(result?))
}

pub(super) fn answers(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let both @ [left, right] = pair(case)?;
    let joint = &ordinary::joint_signature(both)?;
    let universal = ordinary::universal(left, BUDGET);
    confirm("universality", universal, (both, left.signature()), |[left, _]| !left, tally)?;
    let equivalent = ordinary::equivalent(left, right, BUDGET);
    confirm("equivalence", equivalent, (both, joint), |[left, right]| left != right, tally)?;
    let included = ordinary::included(left, right, BUDGET);
    confirm("inclusion", included.clone(), (both, joint), |[left, right]| left && !right, tally)?;

    // Brute force cannot confirm a `yes` or a long witness, but the procedure of Theorem 12 can.
    if let Ok(difference) = included
        && right.signature().names().len() == joint.names().len()
    {
        let shortest = ordinary::complement(right, BUDGET)
            .and_then(|outside| ordinary::intersection(left, &[outside], BUDGET))
            .and_then(|rest| shortest_accepted(&ordinary::returning(&rest)?, BUDGET));
        if let Some(shortest) = within_budget(shortest, tally)? {
            let lengths = [difference.map(|it| it.evidence), shortest].map(|it| Some(it?.length));
            require!(lengths[0] == lengths[1], "inclusion and the constructions give {lengths:?}");
        }
    }
    Ok(())
}

/// Checks an answer to the question whose witnesses are the words whose verdicts `differ`.
fn confirm(
    question: &str,
    answer: Result<Option<Difference>, Error>,
    (automata, alphabet): (&[Automaton; 2], &Signature),
    differ: fn([bool; 2]) -> bool,
    tally: &mut Tally,
) -> Result<(), Problem> {
    let Some(answer) = within_budget(answer, tally)? else { return Ok(()) };
    let [mut left, mut right] = automata.each_ref().map(|it| Side::new(it, alphabet));
    let mut verdicts = |word: &Word| Ok::<_, Problem>([left.accepts(word)?, right.accepts(word)?]);
    let mut expected = None;
    for word in words::all(alphabet.names().len(), 0..=SHORT) {
        if differ(verdicts(&word)?) {
            expected = Some(word);
            break;
        }
    }
    tally.comparisons += 1;
    let Some(Difference { evidence, left_accepts, is_first, .. }) = answer else {
        require!(expected.is_none(), "{question} is said to hold, but fails on {expected:?}");
        return Ok(());
    };
    let word = evidence.word.ok_or("a small automaton's witness was not built")?;
    let found = verdicts(&word)?;
    require!(evidence.length == word.len().into(), "the witness does not have the length stated");
    require!(differ(found), "{word:?} is no witness for {question}");
    require!(found[0] == left_accepts, "the witness for {question} is put on the wrong side");
    let agrees = match &expected {
        Some(first) if is_first => *first == word,
        Some(first) => first.len() == word.len(),
        None => word.len() > SHORT,
    };
    require!(agrees, "the witness for {question} is {word:?}, but brute force finds {expected:?}");
    Ok(())
}

pub(super) fn constructions(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    type Combination = fn([bool; 2]) -> bool;
    let both @ [left, right] = pair(case)?;
    let (own, joint) = (left.signature(), &ordinary::joint_signature(both)?);
    let is_deterministic = both.iter().all(|part| part.family().deterministic);
    let intersection = ordinary::intersection(left, std::slice::from_ref(right), BUDGET);
    let results: [(_, _, _, _, Combination); 4] = [
        ("the subset automaton", ordinary::deterministic(left, BUDGET), own, true, |it| it[0]),
        ("the complement", ordinary::complement(left, BUDGET), own, true, |it| !it[0]),
        ("the intersection", intersection, joint, is_deterministic, |it| it[0] && it[1]),
        ("the union", ordinary::union(both, BUDGET), joint, false, |it| it[0] || it[1]),
    ];
    let random = &mut Random::new(0);
    for (name, result, alphabet, must_be_deterministic, combine) in results {
        let Some(result) = within_budget(result, tally)? else { continue };
        require!(result.signature() == alphabet, "{name} has another signature");
        require!(ordinary::is_ordinary(&result), "{name} has a translucent letter");
        require!(result.family().deterministic || !must_be_deterministic, "{name} guesses");
        let [mut made, mut first, mut second] =
            [&result, left, right].map(|it| Side::new(it, alphabet));
        // The first automaton's letters keep their numbers in every result.
        let long = [&result, left].map(|source| cases::words(source, 6, LONG, random)).concat();
        for word in words::all(alphabet.names().len(), 0..=SHORT - 1).chain(long) {
            let expected = combine([first.accepts(&word)?, second.accepts(&word)?]);
            let found = Verdict::from(made.accepts(&word)?);
            tally.compare(name, found, "the definition", expected.into())?;
        }
    }
    Ok(())
}
