//! Files that other people wrote, which are not ours to distribute.
//!
//! `WTL_PUBLIC_FILES` names a folder with `jflap/` and `ats/` in it.

use std::collections::HashSet;
use std::path::PathBuf;
use std::{env, fs};

use itertools::Itertools;

use crate::sandbox::{Sandbox, all_words};

fn folder(name: &str) -> PathBuf {
    let root = env::var_os("WTL_PUBLIC_FILES").expect("WTL_PUBLIC_FILES is not set");
    PathBuf::from(root).join(name).canonicalize().unwrap()
}

fn import_jflap(name: &str, arguments: &str) -> String {
    format!("wtl import '{}/{name}.jff' {arguments}", folder("jflap").display())
}

/// Requires that `machine` has this language on all words up to length 7.
fn has_language(sandbox: &Sandbox, machine: &str, letters: &str, is_member: impl Fn(&str) -> bool) {
    let words = all_words(letters, 7, "");
    sandbox.write("words", format!("λ{}", words.join("\n")));
    let ran = sandbox.run(&format!("wtl run {machine} --words words"));
    for (word, line) in words.iter().zip_eq(ran.stdout.lines()) {
        let expected = if is_member(word) { "accept" } else { "reject" };
        assert!(line.starts_with(expected), "{line}");
    }
}

fn in_equal_blocks(letters: &str, word: &str) -> bool {
    letters.chars().map(|it| it.to_string().repeat(word.len() / letters.len())).join("") == word
}

/// The faulty machine crosses out an `a`, a later `b` and a later `c` in each round.
fn crosses_out(word: &str) -> bool {
    let from = |letter: char, rest: &str, skip: &[char]| {
        let after = rest.strip_prefix(letter)?;
        let (kept, rest) = after.split_at(after.len() - after.trim_start_matches(skip).len());
        Some((kept.to_owned(), rest.to_owned()))
    };
    let round = || {
        let (more_a, rest) = from('a', word, &['a'])?;
        let (more_b, rest) = from('b', &rest, &['b'])?;
        Some(more_a + &more_b + rest.strip_prefix('c')?)
    };
    word.is_empty() || round().is_some_and(|rest| crosses_out(&rest))
}

#[test]
#[ignore = "needs WTL_PUBLIC_FILES"]
fn turing_machines_have_their_languages() {
    type Language = fn(&str) -> bool;
    let machines: [(_, _, _, Language); 6] = [
        ("tm_anbncn_ycp", "", "abc", |word| in_equal_blocks("abc", word)),
        ("tm_anbncn_wrong_magsilva", "", "abc", crosses_out),
        ("tm_0n1n_oibra", "", "01", |word| in_equal_blocks("01", word)),
        ("tm_more_a_than_b_ycp", "", "ab", |word| 2 * word.matches('a').count() > word.len()),
        ("tm_ww_det_magsilva", "", "ab", |it| !it.is_empty() && it[..it.len() / 2].repeat(2) == it),
        ("tmx_hash_blank_opendsa", "--blank '#'", "abc", |it| {
            !it.is_empty() && in_equal_blocks("abc", it)
        }),
    ];
    assert!(crosses_out("aabcbc") && crosses_out("abcabc"));
    for (name, arguments, letters, is_member) in machines {
        let sandbox = Sandbox::new();
        let imported = sandbox.run(&import_jflap(name, &format!("{arguments} --json"))).json(0);
        assert!(imported["caveat"].is_null(), "{name}");
        assert!(
            imported["input"]
                .as_array()
                .unwrap()
                .iter()
                .eq(&letters.chars().map(String::from).collect_vec())
        );
        sandbox.run(&import_jflap(name, &format!("{arguments} -o it.lba"))).exits(0);
        has_language(&sandbox, "it.lba", letters, is_member);
        let member = ["aa", "01", "abc"]
            .into_iter()
            .find(|it| is_member(it) && it.chars().all(|c| letters.contains(c)));
        let computation = format!("wtl sample valc:it.lba --input {}", member.unwrap());
        let ran = sandbox.run(&format!("{computation} | wtl run invalc:it.lba --words -"));
        assert!(ran.exits(1).starts_with("reject"), "{name}");
    }
}

/// Runs a finite automaton straight from its XML.
fn simulate(xml: &roxmltree::Document<'_>, word: &str) -> bool {
    let all = |tag| xml.descendants().filter(move |node| node.has_tag_name(tag));
    let marked = |tag| all(tag).map(|mark| mark.parent().unwrap().attribute("id").unwrap());
    let mut pending = marked("initial").map(|state| (state, word)).collect_vec();
    let mut seen = HashSet::new();
    while let Some((state, rest)) = pending.pop() {
        if seen.insert((state, rest)) {
            for arrow in all("transition") {
                let part = |tag| {
                    arrow.children().find(|it| it.has_tag_name(tag)).unwrap().text().unwrap_or("")
                };
                let after = rest.strip_prefix(part("read")).filter(|_| part("from") == state);
                pending.extend(after.map(|rest| (part("to"), rest)));
            }
        }
    }
    marked("final").any(|state| seen.contains(&(state, "")))
}

#[test]
#[ignore = "needs WTL_PUBLIC_FILES"]
fn finite_automata_have_their_languages() {
    for (name, letters) in [
        ("fa_alternating_ycp", "ab"),
        ("fa_aba_bb_ycp", "ab"),
        ("fa_lambda_ycp", "ab"),
        ("fa_lambda_lima", ""),
        ("fa_lambda_opendsa", "abc"),
        ("fa_trap_comma_opendsa", "ab,"),
        ("fa_note_automatarium", "ad"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.run(&import_jflap(name, "-o it.wtl")).exits(0);
        let text = fs::read_to_string(folder("jflap").join(format!("{name}.jff"))).unwrap();
        let xml = roxmltree::Document::parse(&text).unwrap();
        has_language(&sandbox, "it.wtl", letters, |word| simulate(&xml, word));
    }
}

/// Runs a pushdown automaton straight from its XML. These files have no cycle of λ-moves.
fn simulate_pushdown(xml: &roxmltree::Document<'_>, word: &str) -> bool {
    let all = |tag| xml.descendants().filter(move |node| node.has_tag_name(tag));
    let marked = |tag| all(tag).map(|mark| mark.parent().unwrap().attribute("id").unwrap());
    let mut pending = marked("initial").map(|state| (state, word, "Z".to_owned())).collect_vec();
    while let Some((state, rest, stack)) = pending.pop() {
        if rest.is_empty() && marked("final").contains(&state) {
            return true;
        }
        pending.extend(all("transition").filter_map(|arrow| {
            let part = |tag| {
                arrow.children().find(|it| it.has_tag_name(tag)).unwrap().text().unwrap_or("")
            };
            let stack = part("push").to_owned() + stack.strip_prefix(part("pop"))?;
            (part("from") == state).then_some((part("to"), rest.strip_prefix(part("read"))?, stack))
        }));
    }
    false
}

#[test]
#[ignore = "needs WTL_PUBLIC_FILES"]
fn pushdown_automata_have_their_languages() {
    for (name, letters, member) in
        [("pda_wwr_opendsa", "ab", "aa"), ("pda_wcwr_opendsa", "abc", "abcba")]
    {
        let sandbox = Sandbox::new();
        sandbox.run(&import_jflap(name, "-o it.wtl")).exits(0);
        let text = fs::read_to_string(folder("jflap").join(format!("{name}.jff"))).unwrap();
        let xml = roxmltree::Document::parse(&text).unwrap();
        assert!(simulate_pushdown(&xml, member), "{name}");
        has_language(&sandbox, "it.wtl", letters, |word| simulate_pushdown(&xml, word));
    }
}

#[test]
#[ignore = "needs WTL_PUBLIC_FILES"]
fn the_other_files_get_their_causes() {
    for (name, status, cause) in [
        ("tm_ww_nondet_magsilva", 2, "nondeterministic"),
        ("tmx_turingbb_ww", 2, "nondeterministic"),
        ("tmx_3tape_anbncn", 2, "3 tapes"),
        ("tmx_hash_blank_opendsa", 0, "if `#` stands for the blank"),
        ("fa_multichar_noinitial_ycp", 2, "no initial state"),
    ] {
        Sandbox::new().run(&import_jflap(name, "")).says(status, cause);
    }
}

/// For an assertion about an automaton that is written out: its name, the command that checks it,
/// and whether the answer must be yes.
fn direct_assertion<'a>(line: &'a str, script: &str) -> Option<(&'a str, String, bool)> {
    let claim = line.strip_prefix("assert(")?.strip_suffix("));")?;
    let (operation, arguments) = claim.trim_start_matches('!').split_once('(')?;
    let (name, word) = arguments.split_once(',').unwrap_or((arguments, ""));
    let value_of = |variable: &str| Some(script.split_once(&format!(" {variable} = "))?.1);
    if name.contains('(') || value_of(name).is_some_and(|value| !value.starts_with('(')) {
        return None;
    }
    let command = match operation {
        "isEmpty" | "isEmptyHeuristic" => "wtl decide empty it.wtl".to_owned(),
        "accepts" => {
            let word = value_of(word.trim()).unwrap_or(word.trim());
            let letters = word.strip_prefix('[').unwrap().split_once(']').unwrap().0;
            format!("wtl run it.wtl '{}'", letters.replace('"', ""))
        }
        _ => return None,
    };
    Some((name, command, !claim.starts_with('!')))
}

#[test]
#[ignore = "needs WTL_PUBLIC_FILES"]
fn the_assertions_of_ultimate_scripts_hold() {
    let (sandbox, mut count) = (Sandbox::new(), 0);
    for path in fs::read_dir(folder("ats")).unwrap().map(|entry| entry.unwrap().path()) {
        let script = fs::read_to_string(&path).unwrap();
        for line in script.lines() {
            let Some((name, command, holds)) = direct_assertion(line.trim(), &script) else {
                continue;
            };
            sandbox
                .run(&format!("wtl import '{}' --name {name} -o it.wtl", path.display()))
                .exits(0);
            let ran = sandbox.run(&command);
            // A word with a foreign letter is not accepted, but `wtl run` calls it an error.
            let is_foreign = ran.stderr.contains("is not a letter of the alphabet");
            let status = if holds { 0 } else { 1 + i32::from(is_foreign) };
            assert_eq!(ran.status, status, "{line} in {path:?}: {ran:?}");
            count += 1;
        }
    }
    assert_eq!(count, 47, "the scripts have this many direct assertions");
}
