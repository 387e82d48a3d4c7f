//! An oracle command.

use std::process::Command;
use std::time::Duration;

use itertools::Itertools;
use wtl_checks::compare::{Comparison, Side, Until, Watch};

use crate::{compare, side, up_to};

const ALL: &str = "neutral: a b; start: p; p a * -> p; p b * -> p; p ◁ * -> accept";

fn against(command: &str, timeout: u64) -> Comparison {
    let left = side(ALL);
    let right = Side::command(command, left.alphabet(), Duration::from_millis(timeout)).unwrap();
    compare(left, right)
}

#[test]
fn no_word_is_asked_twice() {
    let log = tempfile::NamedTempFile::new().unwrap();
    let command = format!("tee '{}' | while read -r word; do echo 1; done", log.path().display());
    let comparison = against(&command, 60_000);
    let short = comparison.exhaustive(6, None).unwrap();
    let long = comparison.aimed(1, Until::Words(1_000)).unwrap();
    comparison.finish().unwrap();
    let asked = std::fs::read_to_string(log.path()).unwrap();
    assert!(asked.lines().all_unique());
    assert!((short.words..short.words + long.words).contains(&(asked.lines().count() as u64)));
}

/// Runs `work` against a command that starts a child and then does `rest`. The child holds a named
/// pipe open, so that reading it ends only when the child has.
fn assert_child_ends(rest: &str, timeout: u64, work: impl FnOnce(Comparison)) {
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let child = format!("(sleep 60; echo survived) > '{}' 2>&1 &", pipe.display());
    let comparison = against(&format!("{child} {rest}"), timeout);
    let reader = std::fs::File::open(pipe).unwrap();
    work(comparison);
    assert_eq!(std::io::read_to_string(reader).unwrap(), "");
}

#[test]
fn children_end_with_the_command_however_that_ends() {
    let fails = |comparison: Comparison| assert!(comparison.exhaustive(1, None).is_err());
    assert_child_ends("sleep 60; true", 100, fails);
    assert_child_ends("echo nonsense", 60_000, fails);
    assert_child_ends("while read -r word; do echo 1; done", 60_000, |comparison| {
        assert_eq!(comparison.exhaustive(1, None).unwrap().words, 3);
        comparison.finish().unwrap();
    });
}

#[test]
fn a_stop_does_not_wait_for_an_answer() {
    assert_child_ends("sleep 600", 600_000, |comparison| {
        let watch = Watch::default();
        let comparison = comparison.with_watch(watch.clone());
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(100));
            watch.stop();
        });
        let searches = up_to(3, &comparison);
        assert!(searches.is_undecided());
        assert_eq!((searches.undecided(), searches.exhaustive.unwrap().words), (0, 0));
        comparison.finish().unwrap();
    });
}

#[test]
fn control_characters_do_not_get_into_a_message() {
    let alphabet = ["\u{9b}2J".to_owned()];
    let script = r"read w; echo 1; read w; printf '\033[2J\302\233\n'";
    let right = Side::command(script, &alphabet, Duration::from_secs(60)).unwrap();
    let comparison = compare(Side::predicate(&alphabet, |_| true), right);
    let message = comparison.exhaustive(1, None).unwrap_err().to_string();
    assert!(
        message.matches("2J").count() == 2 && !message.contains(char::is_control),
        "{message:?}"
    );
}
