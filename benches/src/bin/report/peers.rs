//! The engine beside two Python libraries, on the same words.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use wtl_benches::{automaton_named, workloads};
use wtl_formats::Alphabet;
use wtl_language::{Word, words};
use wtl_pushdown::{Automaton, Runner};

use crate::pushdown::{self, LOADS};
use crate::timing::{best_times, deciding, nanoseconds_a_letter};
use crate::{flag, or_none, print_head};

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/time_peer.py");
const PUSHDOWN_SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/pushdown_peer.py");

/// The pushdown automata that automata-lib runs too, and the length of the word that is timed.
const PUSHDOWN_RACES: [(&str, usize); 4] =
    [("twice", 10_000), ("sums", 10_000), ("palindromes", 2_000), ("expressions", 2_000)];

/// Verdicts are compared on at most this many of the shortest words, and on as many members.
const SHORT_WORDS: usize = 2_000;

/// The peer, the workload's automaton and shape, the length, and how many times faster to be.
const RACES: [(&str, &str, &str, usize, Option<f64>); 5] = [
    ("AALpy VPA", "dyck", "random", 1_000_000, Some(75.0)),
    ("AALpy VPA", "dyck", "nested", 1_000_000, Some(75.0)),
    ("automata-lib DPDA", "dyck", "random", 10_000, None),
    ("automata-lib DPDA", "dyck", "nested", 10_000, None),
    ("automata-lib NPDA", "guess-block", "√n blocks", 10_000, Some(500.0)),
];

pub(crate) fn print(python: &Path) -> Result<()> {
    print_head(&["peer", "word", "letters", "peer, ns a letter", "wtl", "× faster", "target"]);
    for (peer, machine, shape, length, target) in RACES {
        let workload = (workloads().into_iter())
            .find(|workload| (workload.machine, workload.shape) == (machine, shape))
            .context("there is no such workload")?;
        let word = (workload.word)(length);
        let text = Alphabet::of(&automaton_named(machine)).write(&word);
        let (verdict, seconds) = ask(python, [SCRIPT, peer], &text)?;
        ensure!(verdict == workload.verdict.to_string(), "{peer} says {verdict} on {machine}");
        let [engine] = best_times([&mut deciding(&workload, &word)]);
        let ratio = seconds / engine;
        println!(
            "| {peer} | `{machine}`, {shape} | {} | {:.0} | {:.1} | {ratio:.0}{} | {} |",
            word.len(),
            nanoseconds_a_letter(seconds, &word),
            nanoseconds_a_letter(engine, &word),
            flag(target.is_none_or(|target| ratio >= target)),
            or_none(target),
        );
    }
    println!();
    print_pushdown(python)
}

/// Here both sides run the same rules.
fn print_pushdown(python: &Path) -> Result<()> {
    print_head(&[
        "peer",
        "automaton",
        "equal verdicts",
        "letters",
        "peer, ns a letter",
        "wtl",
        "× faster",
    ]);
    for (name, length) in PUSHDOWN_RACES {
        let load = LOADS.iter().find(|load| load.name == name).context("there is no such load")?;
        let (automaton, long) = (pushdown::automaton_named(name), (load.word)(length));
        let mut asked = vec![long.clone()];
        asked.extend(words::all(automaton.signature().names().len(), 0..=20).take(SHORT_WORDS));
        let members = wtl_constructions::pushdown::members(&automaton, 0..=60, Default::default());
        asked.extend(members.take(SHORT_WORDS).collect::<Result<Vec<_>, _>>()?);

        let is_deterministic = automaton.family().deterministic;
        let class = if is_deterministic { "DPDA" } else { "NPDA" };
        let (verdicts, seconds) = ask(python, [PUSHDOWN_SCRIPT, class], &job(&automaton, &asked))?;
        ensure!(verdicts.len() == asked.len(), "the peer skipped words of {name}");
        let mut runner = Runner::new(&automaton);
        for (word, verdict) in asked.iter().zip(verdicts.chars()) {
            let accepted = runner.decide(word)?.answer()?;
            ensure!(accepted == (verdict == '1'), "the peer disagrees on {word:?} for {name}");
        }
        let [own] = best_times([&mut pushdown::deciding(load, &long)]);
        println!(
            "| automata-lib {class} | `{name}` | {} | {} | {:.0} | {:.1} | {:.0} |",
            asked.len(),
            long.len(),
            nanoseconds_a_letter(seconds, &long),
            nanoseconds_a_letter(own, &long),
            seconds / own,
        );
    }
    Ok(())
}

/// What `pushdown_peer.py` reads: the initial state, the rules, an empty line and the words.
fn job(automaton: &Automaton, words: &[Word]) -> String {
    let mut lines = vec![automaton.state_name(automaton.start()).to_owned()];
    for rule in automaton.rules() {
        let applies = |&top: &_| [wtl_pushdown::Tops::Every, From::from(top)].contains(&rule.tops);
        for top in automaton.tops().filter(applies) {
            let mut fields = vec![
                automaton.state_name(rule.state),
                automaton.read_name(rule.read),
                automaton.top_name(top),
                rule.target.state().map_or("accept", |next| automaton.state_name(next)),
            ];
            fields.extend(rule.replacement(top).map(|top| automaton.top_name(top)));
            lines.push(fields.join(" "));
        }
    }
    lines.push(String::new());
    let name = |&letter: &_| automaton.signature().name(letter);
    lines.extend(words.iter().map(|word| word.iter().map(name).chain(["◁"]).collect()));
    lines.join("\n")
}

/// The peer's verdict, and its best time in seconds.
fn ask(python: &Path, arguments: [&str; 2], input: &str) -> Result<(String, f64)> {
    let mut command = Command::new(python);
    command.args(arguments).env("PYTHONUTF8", "1").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().with_context(|| format!("cannot run {}", python.display()))?;
    let sent = child.stdin.take().context("the peer has no input")?.write_all(input.as_bytes());
    let answer = String::from_utf8(child.wait_with_output()?.stdout)?;
    let (verdict, seconds) = (answer.trim().split_once(' ').filter(|_| sent.is_ok()))
        .context("the peer did not answer; benches/peers/run installs it")?;
    Ok((verdict.to_owned(), seconds.parse()?))
}
