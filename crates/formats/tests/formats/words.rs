//! Words and word lists.

use std::io::{self, BufReader, Read};

use itertools::Itertools;
use wtl_formats::{Alphabet, WordError, WordList};

use crate::common::all_words;

fn error(letters: &[&str], word: &str) -> String {
    Alphabet::new(letters).read(word).unwrap_err().to_string()
}

/// Each line's word or error.
fn list(file: impl Read) -> Vec<String> {
    let alphabet = Alphabet::new(&["a", "b"]);
    let lines = WordList::new(BufReader::new(file), &alphabet).unwrap();
    lines.map(|line| line.map_or_else(|it| it.to_string(), |word| alphabet.write(&word))).collect()
}

#[test]
fn letters_stand_apart_or_together() {
    let plain = Alphabet::new(&["a", "b", "#"]);
    for text in ["aab#b", "a a b # b", " aa\tb#b\u{a0}"] {
        assert_eq!(plain.read(text).unwrap(), [0, 0, 1, 2, 1]);
    }
    assert_eq!(Alphabet::new(&["a", "a'", "a''"]).read("aa'a''").unwrap(), [0, 1, 2]);
    // Taking the longest letter first would go wrong here.
    assert_eq!(Alphabet::new(&["a", "ab", "bc"]).read("abc").unwrap(), [0, 2]);
    assert_eq!(Alphabet::new(&["é", "e"]).read("e\u{301}ée").unwrap(), [0, 0, 1]);
}

#[test]
fn the_empty_word() {
    let alphabet = Alphabet::new(&["a", "λ"]);
    for text in ["", " ", "λ", "ε"] {
        // This compiles only as long as the crate does not link serde_json, as users rely on.
        assert_eq!(alphabet.read(text).unwrap(), []);
    }
    assert_eq!([alphabet.write(&[]), alphabet.write_with_blanks(&[])], ["λ", ""]);
    assert_eq!(alphabet.write(&[1]), "\"λ\"");
}

#[test]
fn words_are_printed_together_only_over_single_characters() {
    assert_eq!(Alphabet::new(&["a", "¢"]).write(&[0, 1, 0]), "a¢a");
    assert_eq!(Alphabet::new(&["a", "b", "a'"]).write(&[0, 1, 0]), "a b a");
    assert_eq!(Alphabet::new(&["a", "¢"]).write_with_blanks(&[0, 1]), "a ¢");
}

#[test]
fn a_foreign_letter_is_named_with_the_alphabet() {
    assert_eq!(error(&["a", "b"], "abÄa"), "`Ä` is not a letter of the alphabet {a, b}");
    assert_eq!(error(&["a", "b"], "aB"), "`B` is not a letter of the alphabet {a, b}");
    assert_eq!(
        error(&["push", "pop"], "push pup"),
        "`pup` is not a letter of the alphabet {push, pop}"
    );
    assert_eq!(error(&[], "\u{1b}"), "`\\u{1b}` is not a letter of the alphabet {}");
}

#[test]
fn two_ways_to_split_are_both_shown() {
    let letters = ["a", "b", "ab"];
    assert!(error(&letters, "bab").starts_with("the word splits in two ways, `b ab` and `b a b`"));
    let alphabet = Alphabet::new(&letters);
    assert_eq!(alphabet.read("b ab").unwrap(), [1, 2]);
    assert_eq!(alphabet.read("\"ab\"").unwrap(), [2]);
}

#[test]
fn splitting_agrees_with_trying_every_way() {
    fn splits(letters: &[&str], text: &str) -> usize {
        let rests = letters.iter().filter_map(|letter| text.strip_prefix(letter));
        usize::from(text.is_empty()) + rests.map(|rest| splits(letters, rest)).sum::<usize>()
    }
    for letters in ["a", "é", "aa", "aé", "éa", "aéa"].into_iter().combinations(3) {
        let alphabet = Alphabet::new(&letters);
        for text in all_words("aé", 7) {
            match (alphabet.read(&text), splits(&letters, &text)) {
                (Ok(word), 1) => {
                    assert_eq!(alphabet.write_with_blanks(&word).replace(' ', ""), text);
                }
                (Err(WordError::ForeignLetter { .. }), 0) => {}
                (Err(WordError::Ambiguous { first, second }), 2..) => {
                    assert_ne!(first, second);
                    assert_eq!([first.replace(' ', ""), second.replace(' ', "")], [&*text; 2]);
                }
                other => panic!("{text} over {letters:?}: {other:?}"),
            }
        }
    }
}

#[test]
fn awkward_letters_read_back() {
    let awkward =
        ["a", "aa", "\"", "λ", " ", "a b", "\\", "\"a\"", "\u{301}", "\u{305}", "\u{316}"];
    for letters in awkward.into_iter().combinations(2) {
        let alphabet = Alphabet::new(&letters);
        for digits in all_words("01", 4) {
            let word = digits.bytes().map(|digit| u16::from(digit - b'0')).collect_vec();
            assert_eq!(alphabet.read(&alphabet.write(&word)), Ok(word), "{letters:?}");
        }
    }
}

#[test]
fn a_list_skips_blank_lines_and_goes_on_after_bad_ones() {
    let lines = list(&b"ab\r\n\r\n \r\nac\r\n\xce\xbb\r\na\0\r\n\xa2\r\nb"[..]);
    let starts = ["ab", "line 4: `c` is", "λ", "line 6: a zero byte", "line 7: `¢` is", "b"];
    assert!(lines.iter().zip_eq(starts).all(|(line, start)| line.starts_with(start)), "{lines:?}");
    assert!(lines[4].ends_with("read as Windows-1252)"));
    assert_eq!([list(&b""[..]), list(&b"a"[..]), list(&b"\na"[..])], [&[][..], &["a"], &["a"]]);
}

#[test]
fn a_list_ends_when_its_stream_fails() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("unplugged"))
        }
    }
    assert_eq!(list(b"ab\nb\n".chain(Broken)), ["ab", "b", "line 3: unplugged"]);
}

#[test]
fn powers_repeat_a_letter_or_a_bracket() {
    for (letters, text, word) in [
        ("a b", "a^3 b^3", "aaabbb"),
        ("a b", "ab^2a^{3}b ^ (2)", "abbaaabb"),
        ("a b", "(ab)^2 (a(ba)²)^2", "ababababaababa"),
        ("a b", "a^0 (ab)^0 λ^3 ()^99999999999999999999999", ""),
        ("a b", "b a¹⁰", "baaaaaaaaaa"),
        ("0 1", "0^2 1^10 0^{2}1", "001111111111001"),
        ("( )", "(^2 )^2 ()^2", "(())())"),
        ("a a' (a,b)", "a′^2 (a,b)^2 (a a')^1", "a'a'(a,b)(a,b)aa'"),
        ("a ^ 3", "a^3", "a^3"),
        ("a a^2", "a^2 a^3", "a^2aaa"),
    ] {
        let alphabet = Alphabet::new(&letters.split(' ').collect_vec());
        assert_eq!(
            alphabet.write_with_blanks(&alphabet.read(text).unwrap()).replace(' ', ""),
            word
        );
    }
}

#[test]
fn a_bad_power_is_named() {
    for (text, message) in [
        ("a^n", "an exponent must be a numeral"),
        ("a^-1", "an exponent must be a numeral"),
        ("a^{3", "an exponent must be a numeral"),
        ("^3", "a power needs a letter"),
        ("a^2^3", "a power needs a letter"),
        ("(ab^2", "a `(` is never closed"),
        ("ab)^2", "a `)` closes no bracket"),
        ("a^2 c", "`c` is not a letter"),
        ("(ab)", "`(` is not a letter"),
        ("a^50000001", "the word is too long"),
        ("((a^9999)^9999)^99999999999999999999", "the word is too long"),
    ] {
        assert!(error(&["a", "b"], text).starts_with(message), "{text}");
    }
}

#[test]
fn declared_letters_come_before_other_spellings() {
    let read = |letters: &[&str], text| Alphabet::new(letters).read(text).unwrap();
    for text in ["lambda", "eps", "epsilon", "Lambda", "\\varepsilon"] {
        assert!(read(&["a", "b"], text).is_empty(), "{text}");
    }
    assert_eq!(read(&["eps"], "eps"), [0]);
    assert_eq!(read(&["s", "p", "e"], "eps"), [2, 1, 0]);
    assert_eq!(read(&["a", "a'", "a''"], "a a′ a″ a’ a’’"), [0, 1, 2, 1, 2]);
    assert_eq!(read(&["a", "a′", "a″"], "aa'a''a’"), [0, 1, 2, 1]);
    assert_eq!(read(&["a'", "a′"], "a′ a'"), [1, 0]);
}
