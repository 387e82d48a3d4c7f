//! Definitions against their targets.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wtl_language::{Batch, Budget, Language, Random, Word, words};
use wtl_notation::Definition;
use wtl_oracles::Oracle;

use crate::timing::best_times;
use crate::{flag, print_head};

const MOST_WORDS: u64 = 300_000;

const REP: &str = "{ b^n (# b^n)^k ⧢ a^n | n >= 1, k >= 0 }";
const FIRST_BLOCK: &str = "{ b^n # b^m ⧢ a^n | m, n >= 1 }";
const SECOND_BLOCK: &str = "{ b^m # b^n ⧢ a^n | m, n >= 1 }";
const UNEQUAL_BLOCK: &str = "{ (b^+ #)* b^m (# b^+)* ⧢ a^n | m, n >= 1, m ≠ n }";
const NSL: &str = "{ a } ∪ { a prod(i = 1..k-1, $ #^i a^{2i+1}) $ ¢^k a^{2k+1} | k >= 1 }";
const EQUAL_ABC: &str = "{ w ∈ {a,b,c}* | |w|_a = |w|_b = |w|_c }";
const ANBNCN: &str = "{ a^n b^n c^n | n >= 0 }";
const DYCK: &str = "D -> [ D ] D | λ";
const MIRROR_UNION: &str = "h1: a -> a', b -> b'
    h2: a -> a'', b -> b''
    { w v h2(w^R) | w ∈ {a,b}^+, v ∈ {a',b'}^+ } ∪ { w h1(w^R) v | w ∈ {a,b}^+, v ∈ {a'',b''}^+ }";

pub(crate) fn print() -> Result<()> {
    short_words()?;
    println!();
    long_words()?;
    println!();
    single_jobs()
}

fn short_words() -> Result<()> {
    print_head(&[
        "every short word of",
        "up to length",
        "definition, ns a word",
        "oracle",
        "ratio",
        "target",
    ]);
    let witnesses = [
        ("rep", REP, Oracle::REP),
        ("rep-complement", &format!("complement({REP})"), Oracle::REP_COMPLEMENT),
        ("first-block", FIRST_BLOCK, Oracle::FIRST_BLOCK),
        ("second-block", SECOND_BLOCK, Oracle::SECOND_BLOCK),
        ("either-block", &format!("{FIRST_BLOCK} ∪ {SECOND_BLOCK}"), Oracle::EITHER_BLOCK),
        ("example-1", UNEQUAL_BLOCK, Oracle::UNEQUAL_BLOCK),
        ("mirror-union", MIRROR_UNION, Oracle::MIRROR_UNION),
        ("nsl", NSL, Oracle::NSL),
        ("equal-abc", EQUAL_ABC, Oracle::EQUAL_ABC),
        ("abc-star", "a*b*c*", Oracle::ABC_STAR),
        ("anbncn", ANBNCN, Oracle::ANBNCN),
    ];
    for (name, text, oracle) in witnesses {
        let definition =
            Definition::read(&format!("alphabet: {}\n{text}", oracle.alphabet().join(" ")))?;
        let (size, mut judge) = (oracle.alphabet().len(), definition.judge(Budget::default()));
        let affordable = |&length: &usize| words::words_up_to(size, length) <= Some(MOST_WORDS);
        let (length, mut batch) =
            ((0..).take_while(affordable).last().unwrap_or(0), Batch::default());
        for word in words::all(size, 0..=length) {
            ensure!(
                judge.contains(&word)? == oracle.contains(&word),
                "{name} disagrees on {word:?}"
            );
            batch.push(&word);
        }
        let [ours, theirs] = best_times([
            &mut || batch.words().for_each(|word| drop(black_box(judge.contains(word)))),
            &mut || batch.words().for_each(|word| _ = black_box(oracle.contains(word))),
        ])
        .map(|seconds| seconds * 1e9 / batch.words().count() as f64);
        let ratio = ours / theirs;
        println!(
            "| `{name}` | {length} | {ours:.0} | {theirs:.0} | {ratio:.1}{} | 20 |",
            flag(ratio <= 20.0)
        );
    }
    Ok(())
}

/// A member of `length` letters, or of up to 1% more.
fn member(definition: &Definition, length: usize) -> Result<Word> {
    let mut sampler = definition
        .draw_members(length..=length + length / 100, Budget::default())?
        .context("no member")?;
    sampler(&mut Random::new(1))?.context("no member was found")
}

fn long_words() -> Result<()> {
    print_head(&[
        "one member of",
        "10⁵ letters, ms",
        "10⁶ letters, ms",
        "target",
        "ratio",
        "target",
    ]);
    for (name, text) in
        [("L_rep", REP), ("L_nsl", NSL), ("aⁿbⁿcⁿ", ANBNCN), ("ww", "{ ww | w ∈ {a,b}* }")]
    {
        let definition = Definition::read(text)?;
        let [mut short, mut long] =
            [member(&definition, 100_000)?, member(&definition, 1_000_000)?].map(|word| {
                let mut judge = definition.judge(Budget::default());
                move || assert!(matches!(judge.contains(&word), Ok(true)), "{name}")
            });
        let [short, long] = best_times([&mut short, &mut long]).map(|seconds| seconds * 1e3);
        let (ratio, is_quick) = (long / short, flag(long <= 1e3));
        println!(
            "| {name} | {short:.2} | {long:.2}{is_quick} | 1,000 | {ratio:.1}{} | 14 |",
            flag(ratio <= 14.0)
        );
    }
    Ok(())
}

/// Each is run once, from the text on, because a second run would find the first one's tables.
fn single_jobs() -> Result<()> {
    print_head(&["work", "ms", "target"]);
    let row =
        |work: &str, text: &str, target: Option<f64>, job: &dyn Fn(&Definition) -> Result<()>| {
            let start = Instant::now();
            job(&Definition::read(text)?)?;
            let time = start.elapsed().as_secs_f64() * 1e3;
            let is_quick = flag(target.is_none_or(|target| time <= target));
            println!("| {work} | {time:.1}{is_quick} | {} |", crate::or_none(target));
            Ok::<_, anyhow::Error>(())
        };
    let (budget, fivefold) = (Budget::default(), "{ w ∈ {a,b}* | |w|_a = 5|w|_b }");
    for (name, text) in
        [("five times as many a as b", fivefold), ("L_rep", REP), ("the Dyck grammar", DYCK)]
    {
        row(&format!("draw 6,000 letters of {name}"), text, Some(1e3), &|definition| {
            member(definition, 6_000).map(drop)
        })?;
    }
    let (flat, nested) = ([0, 1].repeat(5_000), [[0; 5_000], [1; 5_000]].concat());
    for grammar in [DYCK, "S -> S S | [ S ] | λ"] {
        for (shape, word) in [("flat", &flat), ("nested", &nested)] {
            let work = format!("`{}` on 10⁴ letters, {shape}", grammar.replace('|', "\\|"));
            row(&work, grammar, Some(1e3), &|definition| {
                definition.contains(word, budget)?.then_some(()).context("rejected")
            })?;
        }
    }
    for (name, text, length) in [("aⁿbⁿcⁿ", ANBNCN, 1_000), ("L_nsl", NSL, 300)] {
        row(&format!("list {name} up to length {length}"), text, None, &|definition| {
            Ok(definition.members(0..=length, budget).try_for_each(|member| member.map(drop))?)
        })?;
    }
    for (name, text) in [("the Dyck grammar", DYCK), ("`equal-abc`", EQUAL_ABC), ("L_rep", REP)] {
        row(&format!("count {name} at length 120"), text, None, &|definition| {
            Ok(definition.count(120, budget).map(drop)?)
        })?;
    }
    Ok(())
}
