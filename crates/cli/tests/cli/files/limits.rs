//! Past a limit the command refuses and names it, within a gigabyte of address space.

use itertools::Itertools;

use crate::sandbox::Sandbox;

const HEAD: &str = "start: q\nneutral: a\nq a * -> q\nq end * -> accept\n";

#[track_caller]
fn refuses(file: &str, command: &str, message: &str) {
    Sandbox::new().write("it", file).run(&format!("ulimit -v 1000000; {command}")).says(2, message);
}

fn names(prefix: &str, count: usize, separator: &str) -> String {
    (0..count).map(|number| format!("{prefix}{number}")).join(separator)
}

#[test]
fn an_endless_file() {
    for command in ["wtl show /dev/zero", "yes | wtl show lba:-", "yes | wtl import -"] {
        refuses("", command, "the file is too large: the limit is 64 MiB");
    }
}

#[test]
fn states() {
    let lines =
        (0..11).map(|line| format!("q a * -> {}\n", names(&format!("{line}_"), 100_000, "|")));
    let file = HEAD.to_owned() + &lines.collect::<String>();
    refuses(&file, "wtl show it", "too many states: the limit is 1000000");
}

#[test]
fn letters() {
    let file = format!("{HEAD}pop: {}", names("x", 65_535, " "));
    refuses(&file, "wtl show it", "too many letters: the limit is 65535");
}

#[test]
fn declared_names_that_only_commas_separate() {
    let file = HEAD.to_owned() + &format!("translucent q: {}\n", "a,".repeat(500_000)).repeat(9);
    refuses(&file, "wtl show it", "too many names in declarations: the limit is 4000000");
}

#[test]
fn rules_after_stars_are_expanded() {
    let file =
        format!("{HEAD}stack: {}\nq a * -> {}", names("S", 50_000, " "), names("q", 10_000, "|"));
    refuses(&file, "wtl show it", "too many rules after `*` is expanded: the limit is 500000000");
}

#[test]
fn a_word() {
    let command = "head -c 50000001 /dev/zero | tr '\\0' a | wtl run it --words -";
    refuses(HEAD, command, "line 1: the word is too long: the limit is 50000000 letters");
}

#[test]
fn a_line_of_a_word_list() {
    let command =
        "ulimit -v 450000; head -c 270000000 /dev/zero | tr '\\0' a | wtl run it --words -";
    refuses(HEAD, command, "line 1: the line is too long: the limit is 268435456 bytes");
}

#[test]
fn a_small_file_that_would_import_as_a_huge_one() {
    let range = "<transition><from>0</from><to>0</to><read>[一-龥]</read></transition>".repeat(200);
    let file =
        format!("<structure><type>fa</type><state id='0'><initial/></state>{range}</structure>");
    refuses(&file, "wtl import it", "too many rules: the limit is 2000000");
}
