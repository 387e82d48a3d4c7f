//! Telling files apart.

use wtl_formats::{FileKind, Machine, json, lba, read_machine, wtl};

use crate::common::{as_saved, clean, refused};

const AUTOMATON: &str = "// An Automaton with transitions\nneutral: a\nstart: q\nq a * -> accept\n";
const PUSHDOWN: &str = "model: pushdown\ninput: a\nstart: q\nq a * -> accept\n";
const LBA: &str = "input: a\nstart: q\nq a -> q a R\n";

const OTHERS: [(FileKind, &str); 14] = [
    (FileKind::Json, "{\n  \"class\": \"LBA\",\n  \"start\": \"q\"\n}\n"),
    (FileKind::Json, "[\n  {\n    \"word\": \"ab\"\n  }\n]\n"),
    (FileKind::Jflap, "<?xml version=\"1.0\"?>\n<structure><text>\nstart: q\n</text></structure>"),
    (FileKind::Ultimate, "// x\nFiniteAutomaton a = (\ninitialStates = {p},\ntransitions = {});"),
    (FileKind::Picture, "<svg xmlns=\"http://www.w3.org/2000/svg\">\n</svg>\n"),
    (FileKind::Picture, "digraph automaton {\n  a b c -> d\n}\n"),
    (FileKind::Picture, "% a table\n\\documentclass{article}\n"),
    (FileKind::Definition, "{ a^n b^n | n >= 1 }\n"),
    (FileKind::Definition, "alphabet: a b\nh: a -> b, b -> a\nL = { w h(w) | w ∈ Σ* }\n"),
    (FileKind::Definition, "// The Automaton's transitions\nS -> a S b | λ\n"),
    (FileKind::Definition, "{ \"(\"^n \")\"^n : n > 0 }\n"),
    (FileKind::Words, "ab\na^3 b^{3}\nλ\n"),
    (FileKind::Words, "word,label,length,edits\n\"[a b]\",1,2,0\n"),
    (FileKind::Words, "{\"letters\":[\"a\"],\"word\":\"a\",\"label\":1}\n"),
];

#[test]
fn a_kind_is_told_however_the_file_was_saved() {
    let own = [(FileKind::Wtl, AUTOMATON), (FileKind::Wtl, PUSHDOWN), (FileKind::Lba, LBA)];
    for (kind, text) in own.into_iter().chain(OTHERS) {
        for (way, file) in as_saved(text) {
            assert_eq!(FileKind::of(file), kind, "{text}{way}");
        }
    }
    assert_eq!(FileKind::of(b"\x89PNG\r\n\x1a\n\0\0"), FileKind::Picture);
    for nothing in ["", "// a comment\n", "\0\0\0\0"] {
        assert_eq!(FileKind::of(nothing), FileKind::Unknown);
    }
}

#[test]
fn a_file_of_the_wrong_kind_gets_one_error() {
    for (kind, file) in OTHERS {
        refused(wtl::read(file), &[&format!("this looks like {kind}, not a .wtl automaton")]);
        refused(lba::read(file), &[&format!("this looks like {kind}, not an LBA")]);
        refused(read_machine(file), &["this "]);
    }
    refused(wtl::read(LBA), &["this looks like an LBA"]);
    refused(lba::read(AUTOMATON), &["this looks like a .wtl automaton"]);
    refused(lba::read(PUSHDOWN), &["this looks like a .wtl automaton"]);
    refused(json::read(AUTOMATON), &["this looks like a .wtl automaton, not JSON"]);
    refused(wtl::read(PUSHDOWN), &["this needs an input-driven automaton"]);
}

#[test]
fn any_machine_is_read_by_its_content() {
    assert!(matches!(clean(read_machine(AUTOMATON)).machine, Machine::InputDriven(_)));
    assert!(matches!(clean(read_machine(PUSHDOWN)).machine, Machine::Pushdown(_)));
    assert!(matches!(clean(read_machine(LBA)).machine, Machine::Lba(_)));
}
