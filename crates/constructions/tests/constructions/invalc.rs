//! The automaton for INVALC′ against the oracle, on all that is close to a computation.

use itertools::Itertools;
use wtl_constructions::{Error, Test, invalc};
use wtl_engine::{Automaton, Letter, LetterKind, Mode, Runner};
use wtl_formats::Alphabet;
use wtl_lba::Lba;
use wtl_oracles::ValidComputations;

use crate::{accepts, state_names};

/// It makes each kind of move at an even step and at an odd one, and visits both markers.
const LBA: &str = "input: a b; tape: X; start: p
    p a -> q X R; q b -> q a R; q ] -> r ] L; r a -> r b L; r X -> s X S; s X -> t a S
    t a -> t a L; t [ -> u [ R; u a -> h a R
    p b -> q b L; q [ -> r [ S; r [ -> s [ S; p ] -> u ] S; u ] -> t ] S; t ] -> h ] S";

/// Each ends with the head in another place: inside, on the left marker and on the right one.
const COMPUTATIONS: [&[&str]; 3] = [
    &[
        "[ p a b ]",
        "[ X q b ]",
        "[ X a q ]",
        "[ X r a ]",
        "[ r X b ]",
        "[ s X b ]",
        "[ t a b ]",
        "t [ a b ]",
        "[ u a b ]",
        "[ a h b ]",
    ],
    &["[ p b ]", "q [ b ]", "r [ b ]", "s [ b ]"],
    &["[ p ]", "[ u ]", "[ t ]", "[ h ]"],
];

fn lba(text: &str) -> Lba {
    wtl_formats::lba::read(text.replace(';', "\n")).unwrap().value
}

/// w₀ # w₂ # ⋯ c, and then the two primed parts in turn.
fn spell(automaton: &Automaton, run: &[&str]) -> Vec<Letter> {
    let reversed = |text: &str, primes: &str| {
        text.split_whitespace().rev().map(|sign| format!("{sign}{primes}")).collect_vec()
    };
    let (last, earlier) = run.split_last().unwrap();
    let once = reversed(&format!("# {last}"), "'");
    let twice = reversed(&earlier.iter().skip(1).step_by(2).join(" # "), "''");
    let (left, right) =
        (earlier.iter().step_by(2).join(" # "), twice.iter().interleave(&once).join(" "));
    Alphabet::of(automaton).read(&format!("{left} c {right}")).unwrap()
}

#[test]
fn it_agrees_with_the_oracle_on_every_edit_of_a_computation() {
    let lba = lba(LBA);
    let automaton = invalc(&lba, &Test::ALL).unwrap();
    let oracle = ValidComputations::new(&lba, automaton.signature().names());
    let mut runner = Runner::new(&automaton);
    for run in COMPUTATIONS {
        let valid = spell(&automaton, run);
        assert!(oracle.contains(&valid) && !accepts(&automaton, &valid), "{run:?}");
        let inserted = automaton.signature().letters().map(Some).chain([None]);
        for ((at, letter), removed) in
            (0..=valid.len()).cartesian_product(inserted).cartesian_product(0..2)
        {
            let mut word = valid.clone();
            word.splice(at..valid.len().min(at + removed), letter);
            assert_eq!(runner.decide(&word), Ok((!oracle.contains(&word)).into()), "{word:?}");
        }
    }
}

#[test]
fn each_test_finds_its_own_kind_of_fault() {
    let lba = lba(LBA);
    let long = COMPUTATIONS[0];
    let faults: [(Test, &[&str]); 10] = [
        (Test::Format, &long[..8]),
        (Test::Format, &long[2..]),
        (Test::Format, &["[ p X ]", "[ p X ]", "[ p X ]", "[ p X ]"]),
        (Test::EvenStep, &["[ p a ]", "[ u ]", "[ t ]", "[ h ]"]),
        (Test::EvenStep, &["[ p b ]", "q [ b ]", "r [ b ]", "h [ b ]"]),
        (Test::EvenStep, &["[ p b ]", "q [ b ]", "r [ b ]", "s [ b ]", "s [ b ]", "s [ b ]"]),
        (Test::OddStep, &["[ p b ]", "q [ b ]", "r [ a ]", "s [ a ]"]),
        (Test::OddStep, &["[ p b ]", "q [ b ]", "[ u a ]", "[ a h ]"]),
        (Test::OddStep, &["[ p a a ]", "[ u a a ]", "[ a h b ]", "[ a h b ]"]),
        (Test::Count, &["[ p ]", "[ u ]", "[ t ]", "[ h ]", "[ h ]", "[ h ]"]),
    ];
    for (test, run) in faults {
        let alone = invalc(&lba, &[test]).unwrap();
        let mut word = spell(&alone, run);
        if test == Test::Count {
            assert!(!accepts(&alone, &word));
            assert!(accepts(&alone, &[&word[..4], &word].concat()));
            word.drain(..4);
        }
        assert!(accepts(&alone, &word), "{test:?} on {run:?}");
    }
}

#[test]
fn the_format_test_alone_is_exact_on_one_configuration() {
    let alone = invalc(&lba(LBA), &[Test::Format]).unwrap();
    let mut runner = Runner::new(&alone);
    let signs = ["[", "]", "X", "h"];
    for middle in wtl_language::words::all(signs.len(), 1..=5) {
        let middle = middle.iter().map(|&sign| signs[usize::from(sign)]).collect_vec();
        let (text, bare) = (middle.join(" "), middle.concat().replace('X', ""));
        let is_configuration = ["[h]", "h[]"].contains(&&*bare)
            && text.ends_with(']')
            && (text.starts_with('[') || text.starts_with("h ["));
        for place in 0..4 {
            let mut run = ["[ p ]", "[ h ]", "[ h ]", "[ h ]"];
            run[place] = &text;
            let fault = place == 0 || !is_configuration;
            assert_eq!(runner.decide(&spell(&alone, &run)), Ok(fault.into()), "{run:?}");
        }
    }
}

#[test]
fn it_has_the_papers_signature_and_names_that_can_be_followed() {
    let automaton = invalc(&lba("input: a; start: p; p a -> q a L"), &Test::ALL).unwrap();
    let signature = automaton.signature();
    let part = |kind| {
        let letters = signature.letters().filter(|&letter| signature.kind(letter) == kind);
        letters.map(|letter| signature.name(letter)).join(" ")
    };
    assert_eq!(automaton.mode(), Mode::Returning);
    assert_eq!(part(LetterKind::Push), "[ ] a p q #");
    assert_eq!(part(LetterKind::Neutral), "c");
    assert_eq!(part(LetterKind::Pop), "[' ]' a' p' q' #' ['' ]'' a'' p'' q'' #''");
    let tops = automaton.tops().map(|top| automaton.top_name(top)).join(" ");
    assert_eq!(tops, "⊥ • # [ ] a (q;a;L) (halts) p q");
    let names = state_names(&automaton);
    for part in [
        "guess format.w0.start format.w0.state",
        "format.right'.read(a) format.right'.after-state",
        "count.push count.pop' count.pop'' even.push even.push.after(p)",
        "odd.start odd.pair([;[) odd.pair(];]) odd.pair(a;a) odd.want([;q)",
    ] {
        assert!(names.contains(part), "{names}");
    }
    assert!(automaton.states().len() <= 42 && automaton.rules().len() <= 738);
}

#[test]
fn the_size_follows_the_sum_of_states_and_symbols() {
    let (symbols, states) = ((0..24).map(|n| format!("x{n}")).join(" "), 30);
    let stays = (1..states).map(|n| format!("q{} ] -> q{n} ] S", n - 1)).join(";");
    let automaton = invalc(&lba(&format!("tape: {symbols}; start: q0; {stays}")), &[Test::Count]);
    assert_eq!(automaton.unwrap().signature().names().len(), 3 * (26 + states + 1) + 1);
}

#[test]
fn an_lba_too_large_is_refused() {
    let states = (0..1_000).map(|number| format!("q{number} a -> q{} a R", number + 1)).join(";");
    let lba = lba(&format!("input: a; start: q0; {states}"));
    assert_eq!(invalc(&lba, &Test::ALL).unwrap_err(), Error::TooLarge { limit: 2_000_000 });
}
