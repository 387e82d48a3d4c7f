//! Results come out as they are found, and Ctrl-C loses none.

use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::sandbox::Sandbox;

const SIGINT: i32 = 2;

/// Interrupts `wtl` once its standard output has a line with `awaited`, and gives all of that.
fn interrupted(arguments: &[&str], awaited: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_wtl"));
    let mut child = command.args(arguments).stdout(Stdio::piped()).spawn().unwrap();
    let (mut stdout, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    while !text.contains(awaited) {
        assert!(stdout.read_line(&mut text).unwrap() > 0, "it ended with only {text}");
    }
    Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap();
    stdout.read_to_string(&mut text).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(SIGINT));
    text
}

#[test]
fn a_verdict_is_printed_while_the_next_word_takes_long() {
    // This machine counts in binary, so 60 letters take for ever.
    let counter = "input: 0 1\nstart: right\naccept: done
right 0 -> right 0 R\nright 1 -> right 1 R\nright ] -> add ] L
add 1 -> add 0 L\nadd 0 -> right 1 R\nadd [ -> done [ S";
    let sandbox = Sandbox::new();
    let path = sandbox.write("counter.lba", counter).path("counter.lba");
    let (long, steps) = ("0".repeat(60), u64::MAX.to_string());
    let arguments = ["run", path.to_str().unwrap(), "00", &long, "--max-steps", &steps];
    assert_eq!(interrupted(&arguments, "accept"), "accept\t00\n");
}

#[test]
fn interrupted_json_is_whole() {
    let text = interrupted(&["sample", "equal-abc", "--length", "60", "--all", "--json"], "aaa");
    let words: Vec<String> = serde_json::from_str(&text).unwrap();
    assert!(!words.is_empty() && words.iter().all(|word| word.len() == 60));
}
