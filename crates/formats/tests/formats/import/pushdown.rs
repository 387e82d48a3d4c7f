//! JFLAP's pushdown automata, one habit at a time.

use wtl_formats::ImportOption;
use wtl_formats::import::{Acceptance, Import, Model};

use super::{AnyOutcome, model_accepts, pda, read_any, stored};
use crate::common::{all_words, clean, refused, warned};

const ANBN: &str = "0 a Z AZ 0; 0 a A AA 0; 0 b A _ 1; 1 b A _ 1; 1 _ Z Z 2";

fn by(acceptance: Acceptance, file: &str) -> AnyOutcome {
    read_any(file, |options| options.accept = Some(acceptance))
}

fn import(count: usize, moves: &str) -> Import {
    clean(read_any(pda(count, moves), |_| {}))
}

/// Requires this family, and this language on short words over a and b.
#[track_caller]
fn is(import: &Import, family: &str, is_member: impl Fn(&str) -> bool) {
    let model = stored(import);
    match &model {
        Model::Automaton(automaton) => assert_eq!(automaton.family().to_string(), family),
        Model::Pushdown(automaton) => assert_eq!(automaton.family().to_string(), family),
        other => panic!("{other:?} is no automaton"),
    }
    for word in all_words("ab", 7) {
        assert_eq!(model_accepts(&model, &word), is_member(&word), "`{word}`");
    }
}

/// Whether it is aⁿ followed by `factor` times as many b, for an n of at least 1.
fn has_blocks(factor: usize, word: &str) -> bool {
    let n = word.matches('a').count();
    n > 0 && word == "a".repeat(n) + &"b".repeat(factor * n)
}

#[test]
fn an_input_driven_one_keeps_its_authors_names() {
    let Model::Automaton(automaton) = import(3, ANBN).model else { panic!("it is input-driven") };
    assert_eq!(
        wtl_formats::wtl::write(&automaton),
        "mode: returning\npush: a\npop: b\nstack: A\nstart: q0\n\n\
         q0 a * -> q0 A\nq0 b A -> q1\n\nq1 b A -> q1\nq1 ◁ ⊥ -> accept\n"
    );
}

#[test]
fn the_textbooks_ways_to_draw_anbn_are_all_input_driven() {
    for (count, moves) in [
        (3, ANBN),
        // With a bottom of its own, and moves that do not look at the top.
        (4, "0 _ _ $ 1; 1 a _ A 1; 1 b A _ 2; 2 b A _ 2; 2 _ $ _ 3"),
        (4, "0 a _ a 1; 1 a _ a 1; 1 _ _ _ 2; 2 b a _ 2; 2 _ Z _ 3"),
        // The first symbol is marked, and the top is rewritten.
        (3, "0 a Z F 0; 0 a F AF 0; 0 a A AB 0; 0 b A _ 1; 1 b B _ 1; 0 b F _ 2; 1 b F _ 2"),
    ] {
        is(&import(count, moves), "DIDPDAwtl", |word| has_blocks(1, word));
    }
}

#[test]
fn strings_are_read_popped_and_pushed_with_the_top_first() {
    let twice = |word: &str| has_blocks(2, word);
    is(&import(3, &ANBN.replace(" AZ", " AAZ").replace(" AA ", " AAA ")), "DPDAwtl", twice);
    is(&import(3, &ANBN.replace(" b ", " bb ")), "DPDAwtl", twice);
    let pairs = "0 a _ XY 0; 0 b XY _ 1; 1 b XY _ 1; 1 b YX _ 2; 1 _ Z _ 2";
    is(&import(3, pairs), "DPDAwtl", |word| has_blocks(1, word));
}

#[test]
fn z_stays_the_bottom_only_where_it_is_never_lost() {
    let start = |moves| match import(3, moves).model {
        Model::Pushdown(automaton) => automaton.state_name(automaton.start()).to_owned(),
        other => panic!("{other:?} is not general"),
    };
    let palindromes = "0 a _ a 0; 0 b _ b 0; 0 _ _ _ 1; 1 a a _ 1; 1 b b _ 1; 1 _ Z Z 2";
    assert_eq!(start(palindromes), "q0");
    assert_eq!(start(&palindromes.replace("Z Z", "Z _")), "initial");
    let is_even = |word: &str| word.len().is_multiple_of(2) && word.chars().eq(word.chars().rev());
    is(&import(3, palindromes), "NPDAwtl", is_even);
    is(&import(3, &palindromes.replace("Z Z", "Z _")), "NPDAwtl", is_even);
}

#[test]
fn a_move_that_pops_nothing_is_made_on_the_empty_stack() {
    let file = pda(2, "0 a Z _ 1; 1 b _ _ 1; 1 a _ Z 0");
    // The stack is empty after an odd number of `a`, and only then can a `b` be read.
    let is_member = |word: &str| {
        word.matches('a').count() % 2 == 1 && word.split('a').step_by(2).all(str::is_empty)
    };
    let model = stored(&clean(by(Acceptance::EmptyStack, &file)));
    for word in all_words("ab", 6) {
        assert_eq!(model_accepts(&model, &word), is_member(&word), "`{word}`");
    }
}

#[test]
fn the_way_to_accept_is_noted_only_where_it_may_matter() {
    assert!(import(3, ANBN).notes.is_empty());
    assert!(import(3, &ANBN.replace("Z Z", "Z _")).notes.is_empty());

    let file = pda(3, "0 a Z _ 1; 0 b Z Z 2");
    let import = clean(read_any(&file, |_| {}));
    let [note] = &import.notes[..] else { panic!("{:?}", import.notes) };
    assert_eq!(note.option(), Some(ImportOption::Accept));
    assert!(note.to_string().ends_with("instead, add the option `accept empty-stack`"));
    assert!(note.with_flags(|option| format!("/{option}")).ends_with("add /accept empty-stack"));
    is(&import, "DIDPDAwtl", |word| word == "b");
    assert!(clean(by(Acceptance::FinalState, &file)).notes.is_empty());
    is(&clean(by(Acceptance::EmptyStack, &file)), "DIDPDAwtl", |word| word == "a");
}

#[test]
fn an_automaton_that_cannot_accept_points_to_the_other_way() {
    let file = pda(3, &ANBN.replace("Z Z", "Z _")).replace("<final/>", "");
    let pointer = "the automaton has no final state…the option `accept empty-stack`";
    is(&warned(read_any(&file, |_| {}), &[pointer]), "DIDPDAwtl", |_| false);
    is(&clean(by(Acceptance::EmptyStack, &file)), "DIDPDAwtl", |word| has_blocks(1, word));
    let never_empty = by(Acceptance::EmptyStack, &pda(3, ANBN));
    is(
        &warned(never_empty, &["no move takes `Z` off…`accept final-state`"]),
        "DIDPDAwtl",
        |_| false,
    );
}

#[test]
fn surprising_labels_are_read_as_jflap_does_and_pointed_out() {
    for (moves, warning, is_accepted) in [
        (
            "0 a z z 1; 0 a $ _ 1",
            "4:51 no move pushes `$`…starts the stack with the one symbol `Z`",
            false,
        ),
        ("0 a Z0 _ 1", "3:51 no move pushes `0`", false),
        ("0 a Z λ 1", "3:63 the label `λ` is an ordinary stack symbol", true),
        ("0 a,b _ _ 1", "3:37 the label `a,b` is read as one string", false),
    ] {
        let import = warned(by(Acceptance::FinalState, &pda(2, moves)), &[warning]);
        assert_eq!(model_accepts(&stored(&import), "a"), is_accepted, "{moves}");
    }
    refused(
        read_any(pda(2, "0 a \u{9b} _ 1"), |_| {}),
        &["3:51 the label `\\u{9b}` holds a control"],
    );
}

#[test]
fn symbols_that_mean_something_in_files_stay_symbols() {
    let import =
        import(3, "0 ◁* Z ⊥*|Z 1; 1 | ⊥ \" 1; 1 ◁ \"*| _ 2; 1 | _ * 2; 2 * _ * 2; 2 * * _ 2");
    assert!(matches!(import.model, Model::Pushdown(_)));
    let verdicts = ["◁*|◁", "◁*◁", "◁*|"].map(|word| model_accepts(&stored(&import), word));
    assert_eq!(verdicts, [true, false, true]);
}

#[test]
fn states_that_no_run_reaches_are_named() {
    let notes = import(3, "0 a Z Z 2; 1 b Z Z 2").notes;
    assert_eq!(
        Vec::from_iter(notes.iter().map(ToString::to_string)),
        ["no run reaches `q1`: left out"]
    );
}
