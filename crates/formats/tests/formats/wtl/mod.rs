//! `.wtl` files.

mod language;
mod messages;
mod pushdown;
mod typed;

use wtl_engine::{Automaton, Mode};
use wtl_formats::wtl::{read, write};

use crate::common::{accepts, all_words, clean};

const EXAMPLE: &str = "// { b^n # b^m shuffled with a^n | m, n >= 1 }
mode: returning
push: a
pop: b
neutral: #
stack: A
start: count
translucent count: b #

count a * -> count A
count ◁ A -> match
match b A -> match
match # ⊥ -> tail
tail  b ⊥ -> more
more  b ⊥ -> more
more  ◁ ⊥ -> accept
";

fn automaton(file: &str) -> Automaton {
    clean(read(file))
}

fn rewritten(file: &str) -> String {
    write(&automaton(file))
}

#[test]
fn the_example_has_its_language() {
    let example = automaton(EXAMPLE);
    for word in all_words("ab#", 7) {
        let (n, rest) = (word.matches('a').count(), word.replace('a', ""));
        let tail = rest.strip_prefix(&("b".repeat(n) + "#")).unwrap_or("");
        let is_member = n >= 1 && !tail.is_empty() && !tail.contains('#');
        assert_eq!(accepts(&example, &word), is_member, "{word}");
    }
}

#[test]
fn it_is_written_in_the_same_form() {
    let lines = |text: &str| -> Vec<String> {
        let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("//"));
        lines.map(|line| line.replace("  ", " ")).collect()
    };
    assert_eq!(lines(&rewritten(EXAMPLE)), lines(EXAMPLE));
}

#[test]
fn signs_have_spellings() {
    let spelled = EXAMPLE.replace('◁', "end").replace('⊥', "bottom").replace("->", "→");
    assert_eq!(rewritten(&spelled), rewritten(EXAMPLE));
}

#[test]
fn lines_for_one_left_side_add_up_and_determinism_is_computed() {
    let head = "neutral: a\nstart: p\n";
    let two_lines = format!("{head}p a * -> p\np a * -> accept");
    assert_eq!(rewritten(&two_lines), rewritten(&format!("{head}p a * -> p | accept")));
    assert!(!automaton(&two_lines).family().deterministic);
    assert!(automaton(&format!("{head}p a * -> p\np a ⊥ -> p | p")).family().deterministic);
}

#[test]
fn a_star_is_every_top_and_the_bottom() {
    let automaton = automaton("push: a\nstack: A\nstart: p\np a * -> p A\np ◁ * -> accept");
    assert!(["", "a", "aa"].iter().all(|word| accepts(&automaton, word)));
}

#[test]
fn declarations_have_defaults_and_any_order() {
    let least = "p ◁ ⊥ -> accept\nstart: p";
    assert_eq!(rewritten(least), "mode: returning\nstart: p\n\np ◁ ⊥ -> accept\n");
    for mode in ["non-returning", "nonreturning", "Non–Returning", "non_returning"] {
        assert_eq!(automaton(&format!("{least}\nmode: {mode}")).mode(), Mode::NonReturning);
    }
    let repeated = automaton(&format!("pop: b\npush: a\npop: c b\nstart: p\n{least}"));
    assert_eq!(repeated.signature().names(), ["b", "a", "c"]);
}

#[test]
fn names_are_case_sensitive_text() {
    let automaton = automaton(
        "neutral: a A 007 7 1e3 null END\nstart: q\nq a * -> Q\nQ A * -> q\nQ 007 * -> q
         q END * -> q\nq end * -> accept",
    );
    assert_eq!(automaton.signature().names(), ["a", "A", "007", "7", "1e3", "null", "END"]);
    let verdicts = ["a A", "a 007 END", "a a", "a 7", "A a"].map(|word| accepts(&automaton, word));
    assert_eq!(verdicts, [true, true, false, false, false]);
}

#[test]
fn quotes_make_any_text_a_name() {
    let file = r#"mode: returning
push: "end"
neutral: "two words" "//" "\"" "->"
stack: "*" "⊥"
start: "accept"
translucent "a|b": "//"

"accept" "end" ⊥ -> "accept" "*" | "a|b" "⊥"
"accept" "two words" "*" -> "a|b"

"a|b" ◁ * -> accept
"#;
    assert_eq!(rewritten(file), file);
    assert!(accepts(&automaton(file), r#"end "two words" //"#));
    assert!(!accepts(&automaton(file), r#""two words""#));
}

#[test]
fn marks_can_be_letters_without_quotes() {
    for letter in ["#", "*", "|", ":", ",", "\"", "-", ">", "{", "/", "\\", "push:", "accept", "⊥"]
    {
        let file = format!("neutral: {letter}\nstart: p\np {letter} * -> q\nq ◁ * -> accept");
        assert_eq!(automaton(&file).signature().names(), [letter]);
        assert!(accepts(&automaton(&file), letter), "{letter}");
        assert_eq!(rewritten(&rewritten(&file)), rewritten(&file));
    }
}

#[test]
fn keywords_can_be_states() {
    for state in ["start", "push", "translucent", "end", "bottom", "mode"] {
        for arrow in [" -> ", "->"] {
            let file = format!("start: {state}\n{state} ◁ *{arrow}accept");
            assert!(accepts(&automaton(&file), "λ"), "{file}");
        }
    }
}
