//! `language:` lines.

use wtl_formats::wtl::{read, read_all};
use wtl_formats::{Fault, Severity};

use crate::common::{accepts, as_saved, brief, clean, refused};

const AUTOMATON: &str = "neutral: a\nstart: p\np a * -> accept\n";

fn language(file: impl AsRef<[u8]>) -> String {
    clean(read_all(file)).language.unwrap().text().to_owned()
}

#[test]
fn the_text_is_kept_as_it_is_and_written_back() {
    let text = "h: a -> b\nS -> \"(\" S \")\" | λ // Dyck\n\n\\{ a^n \\# \"\" % ;\n  : n > 0 \\}";
    let file =
        text.lines().map(|line| format!("language: {line}\n")).collect::<String>() + AUTOMATON;
    for (way, saved) in as_saved(&file) {
        assert_eq!(language(saved), text, "{way}");
    }
    assert_eq!(language(clean(read_all(&file)).to_text()), text);
    assert!(accepts(&clean(read(&file)), "a"));
}

#[test]
fn the_lines_may_stand_anywhere() {
    assert_eq!(language(format!("Language:L = a\n{AUTOMATON}  language : L*")), "L = a\nL*");
    assert_eq!(language(format!("language: a\n{AUTOMATON}").replace('\n', ";\n")), "a");
    assert!(clean(read_all(format!("language:\n{AUTOMATON}"))).language.is_none());
}

#[test]
fn an_open_bracket_goes_on_until_the_automaton_does() {
    let file = format!("language: {{ a^n\n  | n > 0 }}\n{AUTOMATON}");
    assert_eq!(language(file), "{ a^n\n  | n > 0 }");
    assert_eq!(language(format!("language: {{ a^n\n{AUTOMATON}")), "{ a^n");
    refused(read_all(format!("language: \"(\"\nb\n{AUTOMATON}")), &["2:1 this line is neither"]);
}

#[test]
fn a_fault_of_the_text_is_shown_in_the_file() {
    let lines =
        clean(read_all(format!("language: é\n{AUTOMATON}language:  a^n"))).language.unwrap();
    let at = |span| (Severity::Error, Fault::at(&span, "it"));
    let errors = lines.diagnostics([at(0..2), at(6..7), at(7..99)]);
    assert_eq!(brief(&errors), ["1:11 it", "5:14 it", "5:15 it"]);
    assert!(errors.to_string().contains("5 | language:  a^n\n  |              ^\n"));
}

#[test]
fn a_state_with_the_name_of_a_later_keyword_is_still_a_state() {
    for state in ["language:", "Language:x", "language", "model:", "input:"] {
        for arrow in [" -> ", "->"] {
            let file = format!("neutral: :\nstart: p\np : * -> {state}\n{state} : *{arrow}accept");
            assert!(accepts(&clean(read(&file)), "::"), "{file}");
        }
    }
}
