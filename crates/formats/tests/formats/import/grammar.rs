//! JFLAP's grammars. The command's tests run the definitions that they become.

use wtl_formats::import::{Import, Model};

use super::{AnyOutcome, over, read_any};
use crate::common::{clean, refused, warned};

fn file(productions: &[(&str, &str)]) -> String {
    let productions = productions.iter().map(|(left, right)| {
        format!("\n<production><left>{left}</left><right>{right}</right></production>")
    });
    format!("<structure><type>grammar</type>{}</structure>", String::from_iter(productions))
}

fn read(productions: &[(&str, &str)]) -> AnyOutcome {
    read_any(file(productions), |_| {})
}

fn text(import: &Import) -> &str {
    let Model::Definition(text) = &import.model else { panic!("this is no definition") };
    text
}

#[test]
fn each_variable_has_a_line_and_the_start_comes_last() {
    let import =
        clean(read(&[("S", "aSb"), ("A", "0"), ("", ""), ("S", ""), ("S", "AA"), ("A", "0")]));
    assert_eq!(text(&import), "alphabet: 0 a b\nS -> a S b | λ | A A\nA -> 0\nS\n");
    assert!(import.notes.is_empty());
}

#[test]
fn signs_are_quoted() {
    let import = clean(read_any(file(&[("E", "(E+E)*\"\\")]), over("x")));
    assert_eq!(
        text(&import),
        r#"alphabet: "\"" "(" ")" "*" "+" "\\" x
E -> "(" E "+" E ")" "*" "\"" "\\"
E
"#
    );
}

#[test]
fn the_first_production_gives_the_start() {
    let import = clean(read(&[("A", "a"), ("S", "AΣ"), ("Σ", "")]));
    assert_eq!(text(&import), "alphabet: a\nA -> a\nS -> A U03A3\nU03A3 -> λ\nA\n");
    let notes = import.notes.iter().map(ToString::to_string).collect::<Vec<_>>();
    assert!(notes[0].starts_with("the start is `A`, not `S`") && notes[1].contains("`Σ`"));
}

#[test]
fn surprises_are_read_as_jflap_does_and_pointed_out() {
    for (right, warning, line) in [
        ("a|b", "2:27 the label `a|b` is one right side", "S -> a \"|\" b\n"),
        ("λ", "2:27 the label `λ` is an ordinary letter", "S -> \"λ\"\n"),
        ("a S", "2:27 the label `a S` has a blank", "S -> a \" \" S\n"),
        ("aB", "`B` has no production", "B = ∅\n"),
    ] {
        assert!(text(&warned(read(&[("S", right)]), &[warning])).contains(line), "{right}");
    }
}

#[test]
fn other_grammars_are_refused() {
    refused(read(&[("S", "aB"), ("aB", "b")]), &["3:13 this grammar is not context-free…`aB`"]);
    refused(read(&[("s", "a")]), &["2:13 this grammar is not context-free"]);
    refused(read(&[("", "a")]), &["2:13 …a left side is empty"]);
    refused(read(&[]), &["the grammar has no production"]);
    refused(read_any(file(&[("S", "a")]), over("S")), &["`S` cannot be a letter"]);
}
