//! Arbitrary pushdown automata. A case is the text of a file, with its words in comments.

use arbitrary::{Result, Unstructured};
use itertools::Itertools;
use wtl_formats::{Alphabet, wtl};
use wtl_generators::cases::{self, Names};
use wtl_language::{Budget, Word};
use wtl_pushdown::{Automaton, Builder, Mode, Read, Target, Tops};

use crate::properties::Problem;
use crate::properties::case::{Case, Subject, seeded, settings};

const WORD_PREFIX: &str = "// try: ";

/// For drawing the words of a case.
const SMALL_BUDGET: Budget = Budget { steps: 5_000, memory: 1 << 24 };

/// The automaton and the words of a case, unless shrinking has made its text unreadable.
pub(super) fn read(case: &Case) -> Result<Option<(Automaton, Vec<Word>)>, Problem> {
    let Subject::Bytes(text) = &case.subject else {
        return Err("this check is about the text of a pushdown automaton".into());
    };
    let Ok(parsed) = wtl::read_pushdown(text) else { return Ok(None) };
    let (alphabet, text) = (Alphabet::of(parsed.value.without_rules()), str::from_utf8(text)?);
    let words = text.lines().filter_map(|line| alphabet.read(line.strip_prefix(WORD_PREFIX)?).ok());
    Ok(Some((parsed.value, words.collect())))
}

pub(super) fn any(bytes: &mut Unstructured<'_>) -> Result<Case> {
    Ok(case(&automaton(None, bytes)?, &[]))
}

pub(super) fn returning(bytes: &mut Unstructured<'_>) -> Result<Case> {
    Ok(case(&automaton(Some(Mode::Returning), bytes)?, &[]))
}

pub(super) fn with_words(bytes: &mut Unstructured<'_>) -> Result<Case> {
    of_words(None, bytes)
}

pub(super) fn returning_with_words(bytes: &mut Unstructured<'_>) -> Result<Case> {
    of_words(Some(Mode::Returning), bytes)
}

/// An input-driven automaton, for its names. The check of the writers cannot start from their text.
pub(super) fn awkward(bytes: &mut Unstructured<'_>) -> Result<Case> {
    let names = cases::automaton(&settings(|settings| settings.names = Names::Awkward), bytes)?;
    Ok(Case { subject: Subject::Automata(vec![names]), words: Vec::new() })
}

fn case(automaton: &Automaton, words: &[Word]) -> Case {
    let alphabet = Alphabet::of(automaton.without_rules());
    let words = words.iter().map(|word| format!("{WORD_PREFIX}{}\n", alphabet.write(word)));
    let text = words.chain([wtl::write_pushdown(automaton)]).join("");
    Case { subject: Subject::Bytes(text.into_bytes()), words: Vec::new() }
}

/// Members, their neighbours, and words that the bytes spell. The longest span three of the
/// non-returning runner's chunks.
fn of_words(mode: Option<Mode>, bytes: &mut Unstructured<'_>) -> Result<Case> {
    let (longest, random) = (*bytes.choose(&[4, 7, 7, 10, 150])?, &mut seeded(bytes)?);
    let automaton = automaton(mode, bytes)?;
    let longest = if automaton.family().deterministic { longest } else { longest.min(10) };
    let size = automaton.signature().names().len();
    let mut words = Vec::new();
    for _ in 0..2 {
        let letters = (0..bytes.int_in_range(0..=6)?).map(|_| bytes.choose_index(size));
        words.push(letters.map_ok(|letter| letter as u16).try_collect()?);
    }
    let runs = wtl_constructions::pushdown::accepted_words(&automaton, 0..=longest, SMALL_BUDGET);
    for runs in runs.iter() {
        for &length in runs.lengths().collect_vec().iter().rev().take(2) {
            let mut word = runs.draw(length, |bound| random.below(bound)).unwrap_or_default();
            words.push(word.clone());
            wtl_language::edit(&mut word, size, random);
            words.push(word);
        }
    }
    Ok(case(&automaton, &words))
}

fn automaton(mode: Option<Mode>, bytes: &mut Unstructured<'_>) -> Result<Automaton> {
    let mode = mode.unwrap_or(*bytes.choose(&[Mode::Returning, Mode::NonReturning])?);
    let letters = &["a", "b", "c"][..*bytes.choose(&[2, 2, 3, 3, 1])?];
    let mut names = Builder::new(mode, letters.iter().copied()).expect("the letters are distinct");
    let start = names.state("q0");
    for number in 1..bytes.int_in_range(1..=5)? {
        names.state(&format!("q{number}"));
    }
    for name in &["A", "B", "C"][..bytes.int_in_range(1..=3)?] {
        names.stack_symbol(name);
    }
    with_arbitrary_rules(&names.build(start).expect("the names are plain"), bytes)
}

/// An automaton with the names and the mode of `names`, and all else from the bytes.
pub(super) fn with_arbitrary_rules(
    names: &Automaton,
    bytes: &mut Unstructured<'_>,
) -> Result<Automaton> {
    // Each is a chance in 16.
    let translucent = *bytes.choose(&[0, 3, 6])?;
    let (lambda, rule) = (*bytes.choose(&[1, 3, 6])?, *bytes.choose(&[8, 11, 14])?);
    let second_rule = *bytes.choose(&[0, 0, 2, 5])?;
    let mut builder = Builder::with_names_of(names.mode(), names);
    for state in names.states() {
        for letter in names.signature().letters() {
            if chance(translucent, bytes)? {
                builder.translucent(state, [letter]);
            }
        }
        let mut all_tops = names.tops().map(Tops::from).collect_vec();
        if chance(4, bytes)? {
            all_tops.truncate(if second_rule == 0 { 0 } else { 2 });
            all_tops.push(Tops::Every);
        }
        for tops in all_tops {
            let has_lambda = chance(lambda, bytes)?;
            let mut reads = Vec::from_iter(has_lambda.then_some(Read::Lambda));
            for read in names.signature().letters().map(Read::Letter).chain([Read::Endmarker]) {
                if !has_lambda && chance(rule, bytes)? {
                    reads.push(read);
                }
                if chance(second_rule, bytes)? {
                    reads.push(read);
                }
            }
            for read in reads {
                builder.rule(state, read, tops, target(names, read, bytes)?);
            }
        }
    }
    Ok(builder.build(names.start()).expect("the parts are those of a valid automaton"))
}

fn target(names: &Automaton, read: Read, bytes: &mut Unstructured<'_>) -> Result<Target> {
    let accepts = match read {
        Read::Endmarker => chance(6, bytes)?,
        _ => chance(2, bytes)? && chance(2, bytes)?,
    };
    if accepts {
        return Ok(Target::Accept);
    }
    let symbols = names.stack_symbols().collect_vec();
    let count =
        if symbols.is_empty() { 0 } else { *bytes.choose(&[0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 5])? };
    let written = (0..count).map(|_| bytes.choose(&symbols).copied()).try_collect()?;
    Ok(Target::Go(bytes.choose_iter(names.states())?, written))
}

/// True `sixteenths` times in 16, and never once the bytes have run out.
fn chance(sixteenths: u8, bytes: &mut Unstructured<'_>) -> Result<bool> {
    Ok(15 - bytes.int_in_range(0..=15)? < sixteenths)
}
