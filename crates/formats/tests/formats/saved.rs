//! Files as editors save them and people type them give the clean file's result.

use std::io::BufReader;

use wtl_formats::{Alphabet, WordList, decode, lba, wtl};

use crate::common::{as_saved, clean, refused, warned, windows_1252};

const AUTOMATON: &str = "mode: non-returning
push: a é
pop: b
neutral: # ¢
stack: A B
start: p
translucent p: b #
p a * -> p A | q B
p é bottom -> p A
p ¢ * -> q
q end B -> accept | p
";

const LBA: &str = "input: a é
tape: X ¢
start: p
accept: yes done
p a -> p X R
p é -> yes ¢ S
p ] -> done ] L
";

const WORDS: &str = "a é ¢\néé\na\n";

fn automaton(file: impl AsRef<[u8]>) -> String {
    wtl::write(&clean(wtl::read(file)))
}

fn machine(file: impl AsRef<[u8]>) -> String {
    lba::write(&clean(lba::read(file)))
}

/// Reads through a buffer of `capacity`, as a slow pipe would deliver the list.
fn words(file: &[u8], capacity: usize) -> Vec<Vec<u16>> {
    let alphabet = Alphabet::new(&["a", "é", "¢"]);
    let list = WordList::new(BufReader::with_capacity(capacity, file), &alphabet);
    list.unwrap().map(Result::unwrap).collect()
}

#[test]
fn every_encoding_and_line_end() {
    for blank in [" ", "\t", "\u{a0}", "\u{202f}", "\u{3000}", " \u{200b}"] {
        for (way, file) in as_saved(&AUTOMATON.replace(' ', blank)) {
            assert_eq!(automaton(file), automaton(AUTOMATON), "{way}");
        }
        for (way, file) in as_saved(&LBA.replace(' ', blank)) {
            assert_eq!(machine(file), machine(LBA), "{way}");
        }
    }
    for blank in [" ", "\t", "\u{a0}"] {
        for (way, file) in as_saved(&WORDS.replace(' ', blank)) {
            for capacity in [1, 3, 4096] {
                assert_eq!(words(&file, capacity), [vec![0, 1, 2], vec![1, 1], vec![0]], "{way}");
            }
        }
    }
}

#[test]
fn windows_1252_is_read_and_said_to_be_a_guess() {
    let guess = |line| format!("{line}:1 this line is not UTF-8, so it was read as Windows-1252");
    let read = warned(wtl::read(windows_1252(&AUTOMATON.replace(' ', "\u{a0}"))), &[&guess(1)]);
    assert_eq!(wtl::write(&read), automaton(AUTOMATON));
    assert_eq!(lba::write(&warned(lba::read(windows_1252(LBA)), &[&guess(1)])), machine(LBA));
    assert_eq!(words(&windows_1252(WORDS), 64), words(WORDS.as_bytes(), 64));
    assert_eq!(warned(decode(b"a\n\x80 \xa2"), &[&guess(2)]), "a\n€ ¢\n");
}

#[test]
fn signs_that_a_code_page_has_lost_are_named() {
    refused(
        wtl::read("start: q\nq ? ? -> accept"),
        &["2:3 the letter `?`…has lost it: write `end`", "2:5 …has lost it: write `bottom`"],
    );
}

#[test]
fn what_is_not_text_is_refused() {
    let utf32: Vec<u8> =
        "\u{feff}start: q".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    refused(wtl::read(utf32), &["a zero byte…save the file as UTF-8"]);
    refused(wtl::read("start: q\nq\0\n"), &["2:1 a zero byte"]);
    refused(wtl::read(b"start: q\n\xc3\xa9 \xe9\n"), &["2:1 the line is partly in UTF-8"]);
    refused(wtl::read(b"\xff\xfea\0\n\0\x00\xd8b\0"), &["2:1 the line is not valid UTF-16"]);
    refused(wtl::read("start: q\u{1b}"), &["1:8 …control character U+001B", "…no `start:`"]);
    for nothing in ["", " \n\n", "\u{feff}"] {
        refused(wtl::read(nothing), &["the file is empty"]);
        refused(lba::read(nothing), &["the file is empty"]);
    }
}

#[test]
fn keywords_in_any_letter_case() {
    let shout = |text: &str, keywords: &[&str]| {
        keywords.iter().fold(text.to_owned(), |text, word| text.replace(word, &word.to_uppercase()))
    };
    let keywords = [
        "mode",
        "non-returning",
        "push",
        "pop",
        "neutral",
        "stack",
        "start",
        "translucent",
        "end",
        "bottom",
        "accept",
    ];
    assert_eq!(automaton(shout(AUTOMATON, &keywords)), automaton(AUTOMATON));
    assert_eq!(automaton(AUTOMATON.replace("accept", "Accept")), automaton(AUTOMATON));
    let typed = shout(LBA, &["input", "tape", "start", "accept"]);
    assert_eq!(machine(typed.replace(" R", " r").replace(" L", " l")), machine(LBA));
}

#[test]
fn punctuation_with_and_without_blanks() {
    for (from, to) in [(" -> ", "->"), (" -> ", " ->"), (" -> ", "→"), (": ", ":"), (": ", " : ")]
    {
        assert_eq!(automaton(AUTOMATON.replace(from, to)), automaton(AUTOMATON), "{to}");
        assert_eq!(machine(LBA.replace(from, to)), machine(LBA), "{to}");
    }
    for bar in ["|", " |", "| "] {
        assert_eq!(automaton(AUTOMATON.replace(" | ", bar)), automaton(AUTOMATON), "{bar}");
    }
    let tight = AUTOMATON.replace(" | ", "|").replace(" -> ", "->").replace('\n', "//note\n");
    assert_eq!(automaton(tight), automaton(AUTOMATON));
}

#[test]
fn commas_and_braces_round_sets() {
    let punctuate = |text: &str, (open, comma, close): (&str, &str, &str)| {
        let line = |line: &str| match line.split_once(": ") {
            Some((keyword, names)) if keyword != "mode" => {
                format!("{keyword}: {open}{}{close}\n", names.replace(' ', comma))
            }
            _ => format!("{line}\n"),
        };
        text.lines().map(line).collect::<String>()
    };
    for (open, close) in [("", ""), ("{", "}"), ("{ ", " }"), ("", ",")] {
        for comma in [" ", ",", ", ", " , "] {
            let way = (open, comma, close);
            assert_eq!(automaton(punctuate(AUTOMATON, way)), automaton(AUTOMATON), "{way:?}");
            assert_eq!(machine(punctuate(LBA, way)), machine(LBA), "{way:?}");
        }
    }
    for empty in ["", "{}", "{ }", "∅"] {
        assert_eq!(automaton(format!("pop: {empty}\n{AUTOMATON}")), automaton(AUTOMATON));
    }
}

#[test]
fn punctuation_that_the_rules_use_is_a_name() {
    let file = "push: {\npop: }\nneutral: , a,b\nstack: (p,a) {S}\nstart: {p}
        {p} { * -> {p} (p,a) | {p} {S}\n{p} } * -> {p}\n{p} , * -> {p}\n{p} a,b * -> accept";
    let read = clean(wtl::read(file));
    assert_eq!(read.signature().names(), ["{", "}", ",", "a,b"]);
    let symbols: Vec<_> = read.stack_symbols().map(|it| read.stack_symbol_name(it)).collect();
    assert_eq!((symbols, read.state_name(read.start())), (vec!["(p,a)", "{S}"], "{p}"));
}

#[test]
fn what_could_be_read_in_two_ways_is_refused() {
    let states = "neutral: a\nstart: p\nq a * -> p\n";
    refused(
        wtl::read(format!("{states}p|q a * -> p\np a * -> p|q")),
        &["5:10 `p|q` could be one name or several targets | write `\"p|q\"`, or put blanks"],
    );
    refused(
        wtl::read(format!("{states}Accept a * -> p\np a * -> Accept")),
        &["5:10 `Accept` could be the keyword `accept` or the state"],
    );
}
