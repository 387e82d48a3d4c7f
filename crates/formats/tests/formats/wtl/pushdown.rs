//! Files with `model: pushdown`.

use wtl_formats::Alphabet;
use wtl_formats::wtl::{read_pushdown, write_pushdown};
use wtl_pushdown::{Runner, Verdict};

use crate::common::{all_words, clean, refused, warned};

const EXAMPLE: &str = "model: pushdown
mode: returning
input: a b c
stack: A C
start: p
translucent p: c
translucent q: c
translucent r: b
p a * -> p A A C *
p b A -> q λ
q b A -> q λ
q λ C -> r C
q λ ⊥ -> s ⊥
r c C -> q λ
s ◁ ⊥ -> accept
";

fn rewritten(file: &str) -> String {
    write_pushdown(&clean(read_pushdown(file))).replace("\n\n", "\n")
}

#[test]
fn the_example_has_its_language_and_is_written_as_it_stands() {
    let automaton = clean(read_pushdown(EXAMPLE));
    let (alphabet, mut runner) = (Alphabet::new(&["a", "b", "c"]), Runner::new(&automaton));
    for word in all_words("abc", 8) {
        let n = word.matches('c').count();
        let is_member = n >= 1 && word.replace('c', "") == "a".repeat(n) + &"b".repeat(2 * n);
        let verdict = runner.decide(&alphabet.read(&word).unwrap()).unwrap();
        assert_eq!(verdict == Verdict::Accept, is_member, "{word}");
    }
    assert_eq!(rewritten(EXAMPLE), EXAMPLE);
}

#[test]
fn other_spellings() {
    for (from, to) in [
        ("λ", "ε"),
        ("λ", "lambda"),
        ("λ", "eps"),
        ("⊥", "bottom"),
        ("p A A C *", "p AAC*"),
        ("p A A C *", "(p, A A C *)"),
        ("p A A C *", "{(p,AAC*)}"),
        ("q λ\n", "(q, λ)\n"),
        ("s ⊥", "s, ⊥"),
        ("a b c", "{a, b, c}"),
        ("->", "-->"),
        ("\n", ";\n"),
        ("model: pushdown", "Model : Pushdown"),
    ] {
        assert_eq!(rewritten(&EXAMPLE.replace(from, to)), EXAMPLE, "{to}");
    }
    let sets = rewritten(&format!("{EXAMPLE}s {{a, λ}} {{A, C}} -> {{(p, λ), (q, CA)}}"));
    assert!(sets.ends_with("s a C -> p λ | q C A\ns λ A -> p λ | q C A\ns λ C -> p λ | q C A\n"));
}

#[test]
fn reserved_words_in_quotes_are_names() {
    let file =
        "model: pushdown\nmode: returning\ninput: \"λ\" eps\nstack: \"λ\" \"*\" eps\nstart: p
p \"λ\" * -> p \"λ\" \"*\" eps *\np eps \"*\" -> p eps | accept\n";
    assert_eq!(rewritten(file), file);
}

#[test]
fn each_fault_has_its_place_and_its_remedy() {
    for (line, message) in [
        ("p a * -> q A", "16:10 with `*` as the top…| write `q A *`"),
        ("p a * -> q λ", "16:10 …write `q *`; to remove or replace the top, name it"),
        ("p a * -> q * A *", "16:10 …write `q A *`"),
        ("p a ⊥ -> q A", "16:10 on `⊥`…| write `q A ⊥`"),
        ("p a ⊥ -> q ⊥ A", "16:10 …write `q A ⊥`"),
        ("p a A -> q", "16:10 …write `q A` to keep the top, or `q λ` to remove it"),
        ("p a A -> q C *", "16:10 only a rule on `⊥` or `*`…write `q C A` to keep"),
        ("p a A -> q B", "16:12 the stack symbol `B` is not declared"),
        ("p a A -> accept A", "16:17 `accept` ends the run"),
        ("p a A -> q λ # pop it", "16:14 …remark"),
        ("p x A -> q λ", "16:3 the letter `x` is not declared | add it to `input:`"),
        ("p a λ -> q A *", "16:5 …write `*` for any top"),
        ("p a -> q A", "16:1 …`p a * -> q A`, and end each target's symbols in `*`"),
        ("input: λ", "16:8 `λ` is the empty word"),
        ("push: d", "16:1 a pushdown automaton has no `push:` letters"),
        ("translucent s: λ", "16:16 …only letters can be translucent"),
        ("start: q", "16:8 …write `start: s'` and `s' λ ⊥ -> p ⊥ | q ⊥`"),
    ] {
        refused(read_pushdown(format!("{EXAMPLE}{line}")), &[message]);
    }
    refused(read_pushdown(EXAMPLE.replace("model: pushdown", "")), &["3:1 …add `model: pushdown`"]);
    refused(read_pushdown(EXAMPLE.replace("pushdown", "pda")), &["1:8 there is no model `pda`"]);
}

#[test]
fn doubtful_lines_get_warnings() {
    for (lines, message) in [
        ("p c * -> p *", "16:1 this rule can never fire: `c` is translucent in `p`"),
        ("stack: Z\np a Z -> p A Z", "17:1 …`Z` never gets onto the stack…starts as `⊥`"),
        ("p λ A -> t λ\nt λ A -> t λ", "16:10 the state `t` never leads to `accept`"),
        ("p λ A -> Q λ", "16:10 the state `Q` has no rules…`q` is spelled much the same"),
    ] {
        warned(read_pushdown(format!("{EXAMPLE}{lines}")), &[message]);
    }
}
