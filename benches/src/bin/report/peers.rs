//! The engine beside two Python libraries, on the same words.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use wtl_benches::{automaton_named, workloads};
use wtl_formats::Alphabet;

use crate::timing::{best_times, deciding, nanoseconds_a_letter};
use crate::{flag, or_none, print_head};

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/time_peer.py");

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
        let (verdict, seconds) = ask(python, peer, &text)?;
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
    Ok(())
}

/// The peer's verdict, and its best time in seconds.
fn ask(python: &Path, peer: &str, word: &str) -> Result<(String, f64)> {
    let mut command = Command::new(python);
    command.args([SCRIPT, peer]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().with_context(|| format!("cannot run {}", python.display()))?;
    let sent = child.stdin.take().context("the peer has no input")?.write_all(word.as_bytes());
    let answer = String::from_utf8(child.wait_with_output()?.stdout)?;
    let (verdict, seconds) = (answer.trim().split_once(' ').filter(|_| sent.is_ok()))
        .context("the peer did not answer; benches/peers/run installs it")?;
    Ok((verdict.to_owned(), seconds.parse()?))
}
