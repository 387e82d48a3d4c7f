//! Pushdown automata that are not input-driven.

use std::hint::black_box;

use wtl_benches::{TableLoop, random_dyck};
use wtl_language::{Budget, Letter, Random, Verdict, Word};
use wtl_pushdown::{Automaton, Runner};

use crate::timing::{best_times, nanoseconds_a_letter};
use crate::{flag, print_head};

/// For a deterministic automaton: the most time a letter in multiples of the table loop's, and the
/// most that ten times the letters may cost.
const TARGET: f64 = 10.0;
const GROWTH_TARGET: f64 = 12.0;

/// An automaton with a family of words.
pub(crate) struct Load {
    pub(crate) name: &'static str,
    shape: &'static str,
    verdict: Verdict,
    longest: usize,
    /// Makes a word of about the length given.
    pub(crate) word: fn(usize) -> Word,
}

const fn member(name: &'static str, shape: &'static str, word: fn(usize) -> Word) -> Load {
    Load { name, shape, verdict: Verdict::Accept, longest: 1_000_000, word }
}

/// The same for a nondeterministic automaton, which takes longer for each letter.
const fn guessed(name: &'static str, shape: &'static str, word: fn(usize) -> Word) -> Load {
    Load { longest: 100_000, ..member(name, shape, word) }
}

pub(crate) const LOADS: [Load; 11] = [
    member("dyck", "random", random_dyck),
    member("twice", "random order", |n| shuffled([0, 1, 1].repeat(n / 3))),
    member("sums", "random", sum),
    member("shuffle", "random order", |n| {
        Random::new(1).interleave(&blocks([n / 4, n / 4 * 2]), &vec![2; n / 4])
    }),
    member("shuffle", "c last", |n| blocks([n / 4, n / 4 * 2, n / 4])),
    member("sweeps", "member", |n| blocks([n / 3; 3])),
    member("nsl", "member", |n| {
        let nsl = wtl_generators::Language::NSL;
        (n..).find_map(|length| nsl.uniform(length, &mut Random::new(1))).unwrap_or_default()
    }),
    guessed("palindromes", "random", |n| {
        let half = Random::new(1).word(2, n / 2);
        half.iter().chain(half.iter().rev()).copied().collect()
    }),
    guessed("expressions", "random", sum),
    guessed("tangled", "member", |n| blocks([n / 2; 2])),
    Load {
        verdict: Verdict::Reject,
        longest: 1_000,
        ..member("palindromes", "aⁿ, n odd", |n| vec![0; n | 1])
    },
];

/// A file under `benches/automata/pushdown`, or else the embedding of an input-driven automaton.
pub(crate) fn automaton_named(name: &str) -> Automaton {
    let file = match name {
        "expressions" => include_str!("../../../automata/pushdown/expressions.wtl"),
        "palindromes" => include_str!("../../../automata/pushdown/palindromes.wtl"),
        "shuffle" => include_str!("../../../automata/pushdown/shuffle.wtl"),
        "sums" => include_str!("../../../automata/pushdown/sums.wtl"),
        "sweeps" => include_str!("../../../automata/pushdown/sweeps.wtl"),
        "tangled" => include_str!("../../../automata/pushdown/tangled.wtl"),
        "twice" => include_str!("../../../automata/pushdown/twice.wtl"),
        _ => return Automaton::from(&wtl_benches::automaton_named(name)),
    };
    wtl_formats::wtl::read_pushdown(file).expect("the file is an automaton").value
}

/// Decides `word` again and again with one runner, and insists on the load's verdict.
pub(crate) fn deciding<'a>(load: &'a Load, word: &'a [Letter]) -> impl FnMut() + 'a {
    let mut runner = Runner::new(&automaton_named(load.name));
    move || assert_eq!(runner.decide(black_box(word)), Ok(load.verdict), "{}", load.name)
}

pub(crate) fn print() -> anyhow::Result<()> {
    print_verdicts();
    println!();
    print_lists()
}

fn print_verdicts() {
    let mut table_loop = TableLoop::new(&wtl_benches::automaton_named("dyck"));
    let dyck = random_dyck(1_000_000);
    print_head(&[
        "automaton",
        "family",
        "word",
        "letters",
        "ns a letter",
        "× loop",
        "× time of a tenth",
    ]);
    for load in &LOADS {
        let [short, long] = [load.longest / 10, load.longest].map(load.word);
        let [short_time, time, baseline] =
            best_times([&mut deciding(load, &short), &mut deciding(load, &long), &mut || {
                assert!(table_loop.accepts(black_box(&dyck)));
            }]);
        let each = nanoseconds_a_letter(time, &long);
        let ratio = each / nanoseconds_a_letter(baseline, &dyck);
        let growth = 10.0 * each / nanoseconds_a_letter(short_time, &short);
        let family = automaton_named(load.name).family();
        println!(
            "| `{}` | {family} | {} | {} | {each:.1} | {ratio:.1}{} | {growth:.1}{} |",
            load.name,
            load.shape,
            long.len(),
            flag(!family.deterministic || ratio <= TARGET),
            flag(!family.deterministic || growth <= GROWTH_TARGET),
        );
    }
}

fn print_lists() -> anyhow::Result<()> {
    print_head(&["all words of", "up to length", "words", "ms"]);
    let lists =
        [("tangled", 60), ("sweeps", 60), ("nsl", 60), ("shuffle", 24), ("palindromes", 18)];
    for (name, longest) in lists {
        let automaton = automaton_named(name);
        let list = || {
            let mut words =
                wtl_constructions::pushdown::members(&automaton, 0..=longest, Budget::default());
            words.try_fold(0, |count, word| word.map(|_| count + 1))
        };
        let [seconds] = best_times([&mut || drop(black_box(list()))]);
        println!("| `{name}` | {longest} | {} | {:.1} |", list()?, seconds * 1e3);
    }
    Ok(())
}

/// So many of the first letter, then of the second, and so on.
fn blocks<const N: usize>(lengths: [usize; N]) -> Word {
    (0..).zip(lengths).flat_map(|(letter, length)| vec![letter; length]).collect()
}

fn shuffled(mut word: Word) -> Word {
    Random::new(1).shuffle(&mut word);
    word
}

/// A sum over `x + ( )` whose brackets seldom nest deeply.
fn sum(length: usize) -> Word {
    let (mut word, mut depth, random) = (Vec::new(), 0, &mut Random::new(1));
    loop {
        while random.one_in(4) {
            word.push(2);
            depth += 1;
        }
        word.push(0);
        while depth > 0 && (random.one_in(2) || word.len() >= length) {
            word.push(3);
            depth -= 1;
        }
        if word.len() >= length && depth == 0 {
            return word;
        }
        word.push(1);
    }
}
