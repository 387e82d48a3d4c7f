//! JFLAP's Turing machines, one habit at a time.

use wtl_formats::lba;

use super::{Outcome, machine, over, read, read_with, tm};
use crate::common::{all_words, clean, input_letters, lba_accepts, refused, warned};

/// Requires an import without warnings, over `letters`, that has this language on short words.
#[track_caller]
fn has_language(outcome: Outcome, letters: &str, is_member: impl Fn(&str) -> bool) {
    let imported = clean(outcome);
    let lba = clean(lba::read(lba::write(&machine(&imported))));
    assert_eq!((imported.caveat, input_letters(&lba).concat()), (None, letters.to_owned()));
    for word in all_words(letters, 6) {
        assert_eq!(lba_accepts(&lba, &word), is_member(&word), "`{word}`");
    }
}

fn is_anbn(word: &str) -> bool {
    word == "a".repeat(word.len() / 2) + &"b".repeat(word.len() / 2)
}

#[test]
fn erasing_from_both_ends_and_stepping_past_the_blank() {
    let file =
        tm(5, "0 a _ R 1; 1 !_ ~ R 1; 1 _ _ L 2; 2 b _ L 3; 3 ! ~ L 3; 3 _ _ R 0; 0 _ _ R 4");
    has_language(read(file), "ab", is_anbn);
}

#[test]
fn writing_endmarkers_of_its_own() {
    let file = tm(
        9,
        "0 ~ ~ L 1; 1 _ $ R 2; 2 !_ ~ R 2; 2 _ % L 3; 3 !$ ~ L 3; 3 $ $ R 4;
         4 X X R 4; 4 a X R 5; 4 Y Y R 6; 4 % % R 8; 5 a a R 5; 5 Y Y R 5; 5 b Y L 3;
         6 Y Y R 6; 6 % % R 7; 7 _ _ R 8",
    );
    has_language(read(file), "ab", is_anbn);
}

#[test]
fn shifting_the_input_and_walking_far_out() {
    // It moves the input one cell to the right, and accepts if it then ends in `a`.
    let shift = "0 a $ R 1; 0 b $ R 2; 1 a a R 1; 1 b a R 2; 2 a b R 1; 2 b b R 2;
                 1 _ a R 3; 2 _ b R 3; 3 _ _ R 4; 4 _ _ L 5; 5 _ _ L 6; 6 a a S 7";
    has_language(read(tm(8, shift)), "ab", |word| word.ends_with('a'));
}

#[test]
fn running_away_or_looping_beside_the_input_is_no_acceptance() {
    for endless in ["1 _ _ R 1", "1 _ X R 1", "1 _ _ S 1", "1 _ X R 2; 2 _ _ L 1; 1 X X R 2"] {
        let file = tm(4, &format!("0 a a R 1; 1 a a R 1; 1 b b S 3; 2 b b S 3; {endless}"));
        has_language(read(file), "ab", |word| word.starts_with('a') && word.contains('b'));
    }
}

#[test]
fn entering_a_final_state_accepts_whatever_follows() {
    has_language(read(tm(1, "0 a a R 0; 0 a a L 0")), "a", |_| true);
}

#[test]
fn a_machine_that_needs_ever_more_tape_is_refused_with_a_word() {
    // It copies each `a` behind the input.
    let copy = "0 a X R 1; 1 !_ ~ R 1; 1 _ Y L 2; 2 !X ~ L 2; 2 X X R 0; 0 Y Y S 3";
    refused(
        read(tm(4, copy)),
        &["this Turing machine needs more tape…accept `aaaa` it uses 4 cells"],
    );
}

#[test]
fn where_no_bound_is_found_that_is_said() {
    // Its margin would grow on `Z`, which no run finds under the head.
    let file = tm(4, "0 a a R 0; 0 _ Z L 1; 1 a a S 3; 1 Z Z R 2; 2 !_ Z R 2; 2 _ Z L 1");
    let imported = warned(read(file), &["the Turing machine may need more tape…shortest inputs"]);
    assert!(imported.caveat.as_ref().unwrap().contains("may accept fewer words"));
    assert_eq!(["", "a", "aa"].map(|it| lba_accepts(&machine(&imported), it)), [false, true, true]);
}

#[test]
fn the_alphabet_is_inferred_or_given() {
    for (transitions, letters) in [
        ("0 a X R 0; 0 X X R 0; 0 + + R 1", "+a"),
        ("0 a x R 0; 0 b y R 0; 0 x x R 1; 0 y y R 1", "ab"),
        ("0 0 1 R 0; 0 1 0 R 0; 0 _ _ S 1", "01"),
        ("0 a 1 S 2; 2 1 1 R 1", "a"),
        ("0 A B R 0; 0 B A R 1", "AB"),
        ("0 !b ~ R 1", "b"),
        ("0 ~ ~ R 1", ""),
    ] {
        let imported = clean(read(tm(3, transitions)));
        assert_eq!(input_letters(&machine(&imported)).concat(), letters, "{transitions}");
        assert!(imported.notes[0].ends_with("set them with --alphabet"));
    }
    let file = tm(2, "0 !b ~ R 1");
    has_language(read_with(&file, over("cbX")), "cbX", |word| !word.starts_with('b'));
    refused(read_with(&file, over("a□")), &["`□` is the blank"]);
}

#[test]
fn another_blank_is_suspected_and_can_be_named() {
    let file = tm(2, "0 a a R 0; 0 # # S 1");
    warned(read(&file), &["4:1 no transition reads the blank…`--blank '#'`"]);
    has_language(read_with(&file, |options| options.blank = Some('#')), "a", |_| true);
    has_language(read(file.replace('#', "□")), "a", |_| true);
}

#[test]
fn a_state_with_a_margin_does_not_take_an_authors_name() {
    let file = tm(4, "0 a a R 0; 0 _ $ L 1; 1 a a S 2; 2 a a S 3").replace("\"q3\"", "\"[q1]$\"");
    assert!(lba::write(&machine(&clean(read(file)))).contains("accept: [q1]$\n"));
}

#[test]
fn brackets_are_not_taken_for_markers() {
    let renamed = ["the symbol `[` is renamed to `[_2`", "the symbol `]` is renamed to `]_2`"];
    let lba = machine(&warned(read(tm(3, "0 [ [ R 1; 1 ] ] R 2")), &renamed));
    assert_eq!(["[_2 ]_2", "[_2", ""].map(|word| lba_accepts(&lba, word)), [true, false, false]);
}

#[test]
fn what_is_outside_the_model_is_named() {
    for (transitions, message) in [
        ("0 a a R 0; 0 a a R 1", "4:1 this Turing machine is nondeterministic: `q0`…on `a`"),
        ("0 a a R 0; 0 ~ ~ L 1", "4:1 …nondeterministic"),
        ("0 !a ~ R 0; 0 !b ~ R 1", "4:1 …nondeterministic: `q0`…on `□`"),
        ("0 a,b}w w R 1", "3:37 `a,b}w` stores a symbol in a variable"),
        ("0 ab a R 1", "3:37 `ab` is not one symbol"),
        ("0 a ab R 1", "3:51 `ab` is not one symbol"),
        ("0 a a U 1", "3:67 there is no move `U`"),
    ] {
        refused(read(tm(2, transitions)), &[message]);
    }
    has_language(read(tm(2, "0 a a R 1; 0 ~ ~ R 1")), "a", |_| true);
}
