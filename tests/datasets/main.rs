//! Data sets, recounted and judged from their rows alone.

mod fairness;
mod parts;
mod scarcity;

use std::sync::Arc;

use itertools::Itertools;
use wtl_generators::dataset::{Dataset, Error, Negatives, Row, Settings, Summary};
use wtl_language::{Answer, Budget, Exhausted, Language, Letter, NoAnswer};
use wtl_witnesses::Witness;

/// A language of which only the verdicts are known.
struct Verdicts(Vec<String>, fn(&[Letter]) -> Answer<bool>);

fn over(letters: &str, contains: fn(&[Letter]) -> Answer<bool>) -> Verdicts {
    Verdicts(letters.chars().map(String::from).collect(), contains)
}

impl Language for Verdicts {
    fn alphabet(&self) -> &[String] {
        &self.0
    }

    fn contains(&self, word: &[Letter], _: Budget) -> Answer<bool> {
        self.1(word)
    }
}

fn witness(name: &str) -> Arc<dyn Language> {
    Witness::named(name).unwrap().as_run()
}

fn settings(count: usize, lengths: [usize; 2], change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = Settings::new(count, lengths[0]..=lengths[1]);
    settings.budget.steps = 1_000_000;
    change(&mut settings);
    settings
}

fn try_make(language: &dyn Language, settings: &Settings) -> Result<(Vec<Row>, Summary), Error> {
    let mut dataset = Dataset::new(language, settings)?;
    Ok((dataset.by_ref().collect::<Result<_, _>>()?, dataset.summary()))
}

/// Makes the set, and requires what holds for every set.
#[track_caller]
fn make(language: &dyn Language, settings: &Settings) -> (Vec<Row>, Summary) {
    let (rows, summary) = try_make(language, settings).unwrap();
    assert_eq!(rows.len(), settings.count);
    let mut judge = language.judge(Budget::default());
    for row in &rows {
        assert_eq!(judge.contains(&row.word).unwrap(), row.member, "{row:?}");
        assert_eq!(row.edits == Some(0), row.member, "{row:?}");
        assert!(settings.test_lengths.is_some() || settings.lengths.contains(&row.word.len()));
    }
    for part in &summary.parts {
        let own = rows.iter().filter(|row| row.part == part.part).collect_vec();
        let lengths = own.iter().map(|row| row.word.len()).minmax().into_option().unwrap();
        assert_eq!((own.len(), lengths.0..=lengths.1), (part.words, part.lengths.clone()));
        assert_eq!(2 * own.iter().filter(|row| row.member).count(), own.len());
        assert_eq!(own.iter().unique_by(|row| &row.word).count(), own.len() - part.repeated);
        assert!(settings.repeats || part.repeated == 0);
    }
    let by_part = rows.iter().unique_by(|row| (&row.word, row.part));
    assert!(by_part.map(|row| &row.word).all_unique(), "two parts share a word");
    (rows, summary)
}

fn lengths_of(rows: &[Row], member: bool) -> Vec<usize> {
    rows.iter().filter(|row| row.member == member).map(|row| row.word.len()).sorted().collect()
}

#[test]
fn one_seed_gives_one_set_on_any_number_of_threads() {
    let language = witness("first-block");
    let rows = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let settings = settings(12_000, [0, 16], |settings| settings.seed = seed);
        pool.install(|| make(&*language, &settings).0)
    };
    let on_one = rows(1, 3);
    assert!(on_one == rows(5, 3) && on_one != rows(1, 4));
}

#[test]
fn a_seed_gives_the_same_rows_everywhere() {
    let (rows, _) =
        make(&*witness("equal-abc"), &settings(6, [3, 9], |settings| settings.seed = 3));
    let spelled =
        |row: &Row| String::from_iter(row.word.iter().map(|&a| char::from(b'a' + a as u8)));
    assert_eq!(rows.iter().map(spelled).join(" "), "abcabbcba abcabccba bab bcaccb abc baccab");
}

#[test]
fn rows_come_before_the_set_is_complete() {
    let (language, made) = (witness("first-block"), std::cell::Cell::new(0));
    let dataset = Dataset::new(&*language, &settings(2_000_000_000, [90, 110], |_| {})).unwrap();
    let rows: Vec<_> =
        dataset.with_progress(|words| made.set(words)).take(200).try_collect().unwrap();
    assert!((200..100_000).contains(&made.get()), "{made:?}");
    let changes = rows.iter().tuple_windows().filter(|(one, next)| one.member != next.member);
    assert!((70..130).contains(&changes.count()), "the order gives the labels away");
}

#[test]
fn undecided_words_are_left_out_and_counted() {
    let language = over("ab", |word| match word {
        [0, 0, ..] => Err(Exhausted::Steps(1).into()),
        _ => Ok(word.iter().sum::<u16>() % 2 == 0),
    });
    for negatives in [Negatives::NearMisses, Negatives::Uniform] {
        let settings = settings(600, [5, 20], |settings| settings.negatives = negatives);
        assert!(make(&language, &settings).1.undecided > 0);
    }
}

#[test]
fn a_language_that_decides_nothing_or_is_broken_gives_an_error() {
    let settings = settings(10, [20, 30], |_| {});
    let undecided = over("ab", |_| Err(Exhausted::Steps(1).into()));
    assert!(matches!(try_make(&undecided, &settings), Err(Error::TooFew(lack)) if !lack.is_exact));
    let broken = over("ab", |_| Err(NoAnswer::failed(std::fmt::Error)));
    assert!(matches!(try_make(&broken, &settings), Err(Error::Language(_))));
}
