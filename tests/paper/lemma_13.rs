//! Lemma 13: INVALC′ of every LBA has an NIDPDAwtl.

use itertools::Itertools;
use wtl_checks::claims::Outcome;
use wtl_constructions::{Test, invalc};
use wtl_engine::{Runner, Verdict};
use wtl_formats::{Alphabet, lba, wtl};
use wtl_generators::{Draw, Flaw, Place, Random};
use wtl_lba::{Fate, Lba};
use wtl_witnesses::{Witness, bundled_lba};

use crate::{assert_claim, assert_witness, assert_words, witness};

const EFFORT: u64 = 20_000;

#[test]
fn the_tiny_machines_computation_is_all_that_is_rejected() {
    let valid = [
        "[ p a ] # [ q b ] c ]' b' h' [' #' ]'' b'' ['' q''",
        "[ p a ] # [ q b ] c ]'' ]' b' b'' ['' h' q'' [' #'",
    ];
    let invalid = [
        "",
        "[ p a ] c ]' b' [' q' #'",
        "[ p a ] # [ q b ] c ]' b' h' [' ]'' b'' ['' q''",
        "[ p a ] # [ q b ] c ]' a' h' [' #' ]'' b'' ['' q''",
        "[ p a ] # [ q b b ] c ]' b' b' h' [' #' ]'' b'' ['' q''",
    ];
    assert_witness("invalc:tiny", "NIDPDAwtl", &invalid, &valid);
}

#[test]
fn the_other_bundled_machines_agree() {
    for name in ["invalc:anbncn", "invalc:ww", "invalc:nothing", "valc:anbncn"] {
        assert_claim(name, Outcome::Agrees);
    }
}

fn accepted_inputs(lba: &Lba, longest: usize) -> Vec<String> {
    let letters = lba.input_letters();
    wtl_language::words::all(letters.len(), 0..=longest)
        .map(|word| word.iter().map(|&letter| letters[usize::from(letter)]).collect_vec())
        .filter(|input| matches!(lba.run(input, EFFORT), Ok(Fate::Accepts { .. })))
        .map(|input| input.iter().map(|&letter| lba.symbol_name(letter)).collect())
        .collect()
}

#[test]
fn the_bundled_machines_and_their_normal_forms_have_the_languages_stated() {
    let languages: [(_, _, &[&str]); 4] = [
        ("tiny", 2, &["a", "aa", "ab"]),
        ("anbncn", 7, &["", "abc", "aabbcc"]),
        ("ww", 5, &["", "aa", "bb", "aaaa", "abab", "baba", "bbbb"]),
        ("nothing", 6, &[]),
    ];
    for (name, longest, expected) in languages {
        let lba = bundled_lba(name).unwrap();
        assert_eq!(accepted_inputs(&lba, longest), expected, "{name}");
        assert_eq!(accepted_inputs(&lba.normal_form(), longest), expected, "{name}");
    }
}

#[test]
fn each_of_the_four_tests_is_needed() {
    let places = [Place::First, Place::Middle, Place::Last];
    let aimed = [(Test::Format, Flaw::Format), (Test::Count, Flaw::Count)]
        .into_iter()
        .chain(places.map(|place| (Test::EvenStep, Flaw::EvenStep(place))))
        .chain(places.map(|place| (Test::OddStep, Flaw::OddStep(place))));
    let whole = witness("invalc:anbncn");
    let (language, mut random) = (whole.lba_language().unwrap(), Random::new(13));
    for (left_out, flaw) in aimed {
        let others = Test::ALL.into_iter().filter(|&test| test != left_out).collect_vec();
        let mut lacking = Runner::new(&invalc(language.lba(), &others).unwrap());
        let missed = (0..100)
            .filter_map(|_| language.computations().flawed(flaw, &(50..=400), EFFORT, &mut random))
            .find(|word| whole.contains(word) && lacking.decide(word) == Ok(Verdict::Reject));
        let missed = missed.unwrap_or_else(|| panic!("no word with {flaw:?} needs {left_out:?}"));
        assert_eq!(whole.runner().decide(&missed), Ok(Verdict::Accept));
    }
}

#[test]
fn the_printed_automaton_gives_the_same_answers() {
    let (original, mut random) = (witness("invalc:ww"), Random::new(13));
    let reread = wtl::read(wtl::write(original.automaton())).unwrap().value;
    let (from, to, mut runner) =
        (Alphabet::of(original.automaton()), Alphabet::of(&reread), Runner::new(&reread));
    for member in [true, false].repeat(20) {
        let word = original.test_word(member, 300, &mut random).unwrap();
        assert_eq!(runner.decide(&to.read(&from.write(&word)).unwrap()), Ok(member.into()));
    }
}

fn of_file(text: &str) -> Witness {
    Witness::invalc("edge", &lba::read(text.replace(';', "\n")).unwrap().value).unwrap()
}

#[test]
fn only_an_odd_number_of_moves_from_three_is_valid() {
    for moves in 0..=6 {
        let stays = (0..moves).map(|i| format!("q{i} ] -> q{} ] S", i + 1)).join(";");
        let witness = of_file(&format!("start: q0; {stays}"));
        let computations = witness.lba_language().unwrap().computations();
        match computations.on_input(&[], 100, &mut Random::new(1)) {
            Draw::Found(word) => {
                assert!([3, 5].contains(&moves) && !witness.contains(&word));
                assert_eq!(witness.runner().decide(&word), Ok(Verdict::Reject));
            }
            other => assert!(other == Draw::None && ![3, 5].contains(&moves)),
        }
    }
    assert_words(of_file("start: p; p ] -> q ] S").automaton(), &["[ p ] c ]' q' [' #'"], &[]);
}

#[test]
fn names_that_collide_are_renamed() {
    let witness = of_file("input: c #; start: c; c c -> p # R; p # -> q c L; q # -> h # S");
    assert_eq!(witness.lba_language().unwrap().renamings().len(), 3);
    let valid = "[ c__ c_ #_ ] # [ q #_ c_ ] c ]' c_' #_' h' [' #' ]'' #_'' p'' #_'' [''";
    assert_words(witness.automaton(), &[&valid.replace("c_ #_ ]", "c #_ ]")], &[valid]);
}
