//! What the authors of Ultimate's examples assert about operations on automata.
//!
//! The scripts are not ours to distribute. `WTL_PUBLIC_FILES` names a folder with `ats/` in it.

use std::path::{Path, PathBuf};
use std::{env, fs};

use itertools::Itertools;

use crate::sandbox::Sandbox;

const OPERATIONS: [&str; 4] = ["complement(", "determinize(", "difference(", "intersect("];

fn scripts() -> impl Iterator<Item = PathBuf> {
    let root = env::var_os("WTL_PUBLIC_FILES").expect("WTL_PUBLIC_FILES is not set");
    let folder = PathBuf::from(root).join("ats").canonicalize().unwrap();
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).sorted()
}

/// The operation and the arguments of `name(a, b)`.
fn call(text: &str) -> Option<(&str, Vec<&str>)> {
    let (name, arguments) = text.trim().strip_suffix(')')?.split_once('(')?;
    let mut depth = 0;
    let is_separator = |character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        character == ',' && depth == 0
    };
    Some((name.trim(), arguments.split(is_separator).map(str::trim).collect()))
}

struct Script<'a> {
    path: &'a Path,
    text: String,
    sandbox: Sandbox,
    files: usize,
}

impl<'a> Script<'a> {
    fn read(path: &'a Path) -> Self {
        let text = fs::read_to_string(path).unwrap();
        let text = text.lines().filter_map(|line| line.split("//").next()).join("\n");
        Self { path, text, sandbox: Sandbox::new(), files: 0 }
    }

    /// What a variable stands for, unless it is an automaton that is written out.
    fn resolved(&self, name: &str) -> String {
        let value = self.text.split_once(&format!(" {name} = ")).map(|(_, rest)| rest);
        let value = value.filter(|value| !value.starts_with('('));
        value.and_then(|value| value.split(';').next()).unwrap_or(name).to_owned()
    }

    /// The file that has the automaton of `expression`.
    fn automaton(&mut self, expression: &str) -> String {
        let expression = self.resolved(expression);
        let command = match call(&expression) {
            None => format!("import '{}' --name {expression}", self.path.display()),
            Some(("difference", parts)) => {
                return self
                    .automaton(&format!("intersect({}, complement({}))", parts[0], parts[1]));
            }
            Some((operation, parts)) => {
                let files = parts.iter().map(|part| self.automaton(part)).join(" ");
                let operation = if operation == "intersect" { "intersection" } else { operation };
                format!("convert {operation} {files}")
            }
        };
        self.files += 1;
        self.sandbox.run(&format!("wtl {command} -o {}.wtl", self.files)).exits(0);
        format!("{}.wtl", self.files)
    }

    fn answer(&self, command: &str) -> bool {
        let ran = self.sandbox.run(&format!("wtl {command}"));
        assert!(ran.status < 2, "{command} in {:?}: {ran:?}", self.path);
        ran.status == 0
    }

    /// Checks `assert(claim)` if it is about the result of an operation, and says whether it was.
    fn check(&mut self, claim: &str) -> bool {
        let size = claim.strip_prefix("numberOfStates(").and_then(|it| it.split_once(") == "));
        if let Some((name, states)) = size {
            let file = self.automaton(name);
            assert!(self.sandbox.read(&file).contains(&format!(", {states} states,")), "{claim}");
            return true;
        }
        let holds = !claim.starts_with('!');
        let Some((question @ ("accepts" | "isEmpty"), parts)) = call(claim.trim_start_matches('!'))
        else {
            return false;
        };
        let subject = self.resolved(parts[0]);
        if !OPERATIONS.iter().any(|operation| subject.starts_with(operation)) {
            return false;
        }
        let file = self.automaton(&subject);
        if question == "accepts" {
            // None of these words has an unmatched return, on which the complements would differ.
            let word = self.resolved(parts[1]).replace(['[', ']', '"'], "");
            assert_eq!(self.answer(&format!("run {file} '{word}'")), holds, "{claim}");
            return true;
        }
        assert_eq!(self.answer(&format!("decide empty {file}")), holds, "{claim}");
        if let Some(("difference", sides)) = call(&subject) {
            let sides = sides.iter().map(|side| self.automaton(side)).join(" ");
            assert_eq!(self.answer(&format!("decide included {sides}")), holds, "{claim}");
        }
        true
    }
}

#[test]
#[ignore = "needs WTL_PUBLIC_FILES"]
fn the_assertions_about_operations_hold() {
    let mut count = 0;
    for path in scripts() {
        let mut script = Script::read(&path);
        for statement in script.text.clone().split(';') {
            if let Some(("assert", claim)) = call(statement) {
                count += usize::from(script.check(claim[0]));
            }
        }
    }
    assert_eq!(count, 9, "the scripts have this many assertions about operations");
}

#[test]
#[ignore = "needs WTL_PUBLIC_FILES"]
fn every_automaton_obeys_the_laws_of_the_operations() {
    let mut count = 0;
    for path in scripts() {
        let mut script = Script::read(&path);
        let text = script.text.clone();
        for (head, _) in text.split(';').filter_map(|statement| statement.split_once("= (")) {
            let Some(("NestedWordAutomaton" | "FiniteAutomaton", name)) =
                head.split_whitespace().collect_tuple()
            else {
                continue;
            };
            let [it, same, others] =
                [name.to_owned(), format!("determinize({name})"), format!("complement({name})")]
                    .map(|expression| script.automaton(&expression));
            for law in [
                format!("decide equivalent {it} {same}"),
                format!("convert intersection {it} {others} | wtl decide empty -"),
                format!("convert union {it} {others} | wtl decide universal -"),
            ] {
                assert!(script.answer(&law), "{law} for {name} in {path:?}");
            }
            count += 1;
        }
    }
    assert!(count > 25, "only {count} automata were found");
}
