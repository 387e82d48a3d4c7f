//! `.lba` files.

use wtl_formats::lba::{read, write};

use crate::common::{all_words, clean, input_letters, lba_accepts, refused, warned};

const EXAMPLE: &str = "input: a b
tape: X
start: q0
accept: done
q0 a -> q1 X R
q1 ] -> done ] S
";

fn members(file: &str) -> Vec<String> {
    let lba = clean(read(file));
    all_words("ab", 3).into_iter().filter(|word| lba_accepts(&lba, word)).collect()
}

#[test]
fn the_example_has_its_language_and_is_written_as_it_stands() {
    assert_eq!(members(EXAMPLE), ["a"]);
    assert_eq!(write(&clean(read(EXAMPLE))).replace("\n\n", "\n"), EXAMPLE);
}

#[test]
fn without_accept_it_accepts_by_halting_and_with_an_empty_one_never() {
    let loops_on_b = "input: a b\nstart: q\nq a -> q a R\nq b -> q b S\n";
    assert_eq!(members(loops_on_b), ["", "a", "aa", "aaa"]);
    assert_eq!(members(&write(&clean(read(loops_on_b)))), ["", "a", "aa", "aaa"]);
    let nothing = write(&clean(read(format!("{loops_on_b}accept:"))));
    assert_eq!(members(&nothing), [""; 0]);
}

#[test]
fn the_head_starts_right_of_the_left_marker() {
    let file = "input: a b\nstart: p\naccept: yes\np b -> q b L\nq [ -> yes [ S";
    assert!(members(file).iter().eq(all_words("ab", 3).iter().filter(|it| it.starts_with('b'))));
}

#[test]
fn the_tape_line_may_repeat_letters_and_markers() {
    let lba = clean(read(format!("tape: [ a b X ]\n{EXAMPLE}")));
    assert_eq!((input_letters(&lba), write(&lba)), (vec!["a", "b"], write(&clean(read(EXAMPLE)))));
}

#[test]
fn each_fault_has_its_place_and_its_remedy() {
    for (line, message) in [
        ("q1 c -> q1 a R", "7:4 the symbol `c` is not declared | add it to `input:` or `tape:`"),
        ("q1 a -> q1 x R", "7:12 the symbol `x` is not declared | did you mean `X`?"),
        ("q1 a -> q1 a N", "7:14 there is no move `N` | write `L`, `R` or `S`"),
        ("q1 a -> q1 R", "7:1 …write `STATE READ -> STATE WRITE MOVE`"),
        ("q1 [ -> q1 a R", "7:1 this rule overwrites a marker | …write it back"),
        ("q1 a -> q1 ] R", "7:1 this rule writes a marker"),
        ("q1 [ -> q1 [ L", "7:1 this rule moves the head past a marker | on `[` move `R` or `S`"),
        ("q0 a -> q0 a R", "7:1 state `q0` has another rule for `a`…keep only one"),
        ("input: [", "7:8 `[` is a marker"),
        ("start: q1", "7:8 `start:` was already declared as `q0`"),
        ("acept: q1", "7:1 …did you mean `accept`?"),
    ] {
        refused(read(format!("{EXAMPLE}{line}")), &[message]);
    }
}

#[test]
fn all_errors_come_at_once() {
    refused(read("q a -> q b X\nq\n"), &["1:3 ", "1:10 ", "1:12 ", "2:1 ", "…no `start:`"]);
}

#[test]
fn doubtful_lines_get_warnings() {
    for (lines, message) in [
        ("accept: dne", "7:9 the state `dne` is never reached…`done` is spelled much the same"),
        ("Q1 a -> q1 a R", "7:1 the state `Q1` is never reached…`q1`"),
        ("q1 a -> Done a R", "7:9 the state `Done` has no rules…`done`"),
        ("done a -> q1 a R", "7:1 this rule can never fire: entering `done` accepts at once"),
        ("tape: Y\nq1 Y -> q1 Y R", "8:1 this rule can never fire: no rule writes `Y`"),
    ] {
        warned(read(format!("{EXAMPLE}{lines}")), &[message]);
    }
    let misspelt_start = read("input: a\nstart: begin\nq a -> q a R");
    warned(misspelt_start, &["2:8 the state `begin` has no rules", "3:1 …never reached"]);
}

#[test]
fn a_state_in_which_to_halt_is_no_typo() {
    let file = format!("{EXAMPLE}q1 a -> reject a S\nq1 b -> q10 b S\nq10 b -> q11 b S");
    assert_eq!(members(&file), ["a"]);
}

#[test]
fn rules_as_papers_spell_them() {
    for typed in [
        EXAMPLE.replace("q1 X R", "(q1, X, R)").replace("done ] S", "(done,],S)"),
        EXAMPLE.replace("q1 X R", "q1, X, R"),
        EXAMPLE.replace("->", "-->").replace('\n', ";\n"),
    ] {
        assert_eq!(write(&clean(read(&typed))), write(&clean(read(EXAMPLE))), "{typed}");
    }
    warned(read(EXAMPLE.replace("X\n", "X # marked\n")), &["2:9 …remark…starts with `//`"]);
    refused(read(EXAMPLE.replace(" R", " R % mark it")), &["5:16 …remark"]);
    refused(read(EXAMPLE.replace("accept:", "final:")), &["4:1 …write `accept: done`"]);
}

#[test]
fn a_state_may_be_called_as_lines_are_closed() {
    let written = write(&warned(read("start: p\naccept: \";\""), &["2:9 …never reached"]));
    assert_eq!(written, "start: p\naccept: \";\"\n");
}

#[test]
fn the_caution_of_an_import_is_its_only_warning() {
    let head = "// Imported from a JFLAP Turing machine\n// Caution: it may accept fewer words.\n";
    warned(read(format!("{head}{EXAMPLE}Q1 a -> q1 a R")), &["2:1 it may accept fewer words"]);
    clean(read(format!("// Caution: my own note.\n{EXAMPLE}")));
}
