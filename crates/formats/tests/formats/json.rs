//! Machines as JSON.

use wtl_formats::{json, read_machine};

use crate::common::{as_saved, clean, refused, warned};

const AUTOMATON: &str = r#"language: h: a -> "\\"
language: h(a)*
mode: non-returning
push: a
neutral: "◁" "\""
stack: "⊥"
start: p
translucent p: "\""
p a * -> p "⊥" | "accept" "⊥"
"accept" "◁" "⊥" -> p
p ◁ ⊥ -> accept
"#;

const PUSHDOWN: &str = "model: pushdown\ninput: \"λ\"\nstack: A B\nstart: p
p \"λ\" * -> p A B *\np λ A -> p λ | p B A\np ◁ B -> accept\n";

const LBA: &str = "input: a\ntape: X\nstart: p\naccept: yes\np a -> yes X S\n";

fn as_json(file: &str) -> json::Json {
    clean(read_machine(file)).to_json()
}

#[test]
fn every_machine_reads_back() {
    for file in [AUTOMATON, PUSHDOWN, LBA, "input:\nstart: p", "start: p\naccept:"] {
        let original = clean(read_machine(file));
        let texts = [format!("{}", as_json(file)), format!("{:#}", as_json(file))];
        for (way, saved) in texts.iter().flat_map(|text| as_saved(text)) {
            let again = clean(read_machine(saved));
            assert_eq!(
                (again.to_text(), again.to_json()),
                (original.to_text(), as_json(file)),
                "{way}"
            );
        }
    }
}

#[test]
fn the_two_layouts() {
    let compact = r#"{"class":"LBA","input":["a"],"tape":[],"states":["p"],"start":"p","accept":null,"rules":[]}"#;
    let json = as_json("input: a\nstart: p");
    assert_eq!(json.to_string(), compact);
    let start = "{\n  \"class\": \"LBA\",\n  \"input\": [\n    \"a\"\n  ],\n  \"tape\": [],\n";
    assert!(format!("{json:#}").starts_with(start));
    assert!(json.with("note", "\u{9b}\"").to_string().ends_with(r#","note":"\u009b\""}"#));
}

#[test]
fn a_fault_is_shown_at_its_place() {
    let text = format!(
        "{:#}",
        as_json("push: a\nstack: A\nstart: p\np a A -> accept | p A\np a ⊥ -> p A")
    );
    for (from, to, message) in [
        ("\"letter\": \"a\"", "\"letter\": \"b\"", "24:17 `b` is not in the `alphabet`"),
        ("\"top\": \"A\"", "\"top\": 1", "26:14 `top` needs a string"),
        ("\"target\"", "\"goal\"", "22:5 the key `target` is missing"),
        ("\"returning\"", "\"back\"", "3:11 `back` is not `returning` or `non-returning`"),
        ("\"pop\": []", "\"pop\": [\"a\"]", "11:11 this letter is in two parts"),
        ("\"push\": \"A\"", "\"push\": null", "`a` is a push letter"),
        ("\"any_top\": false", "\"lambda\": true", "22:5 a λ-move needs the model `pushdown`"),
        ("\"rules\"", "\"transitions\"", "this JSON holds no automaton…NPDA"),
        ("\"mode\":", "\"mode\"", "3:10 this is not valid JSON"),
    ] {
        refused(json::read(text.replacen(from, to, 1)), &[message]);
    }
    refused(json::read(format!("{{\"rules\":{}", "[".repeat(100_000))), &["1:…nesting depth"]);
}

#[test]
fn the_caveat_of_an_import_is_a_warning() {
    let text = as_json(LBA).with("origin", "JFLAP").with("caveat", "it may accept fewer words");
    warned(json::read(text.to_string()), &["it may accept fewer words"]);
}
