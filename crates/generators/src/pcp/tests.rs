use itertools::Itertools;

use super::*;

const CLASSIC: &str = "a/baa,ab/aa,bba/bb";

fn solutions(tiles: &str) -> Solutions {
    Solutions::new(tiles.parse().unwrap())
}

fn names(solutions: &Solutions, word: &[u16]) -> String {
    word.iter().map(|&letter| &solutions.oracle().alphabet()[usize::from(letter)]).join(" ")
}

#[test]
fn the_bound_is_on_the_length_of_the_word() {
    let (classic, budget) = (solutions(CLASSIC), Budget::default());
    assert_eq!(classic.shortest(39, budget), Ok(None));
    assert_eq!(classic.shortest(40, budget), Ok(Some(vec![2, 1, 2, 0])));
    assert_eq!(solutions("a/ab,b/a").shortest(usize::MAX, budget), Ok(None));
}

#[test]
fn a_long_solution_is_found() {
    let hard = solutions("001/0,01/011,01/101,10/001");
    let sequence = hard.shortest(usize::MAX, Budget::default()).unwrap().unwrap();
    assert!(hard.oracle().contains(&hard.instance().spell(&sequence)));
    assert_eq!(sequence.len(), 66);
}

#[test]
fn an_endless_search_spends_its_budget_and_says_so_once() {
    let (endless, budget) = (solutions("a/aa,bb/b"), Budget { steps: 5_000, memory: 1 << 30 });
    assert_eq!(endless.shortest(usize::MAX, budget), Err(Exhausted::Steps(5_000)));
    let listed = endless.list(0..=usize::MAX, budget).collect_vec();
    assert!(matches!(&listed[..], [Err(why)] if why.is_undecided()));
    assert!(endless.draw_members(0..=1_000_000, budget).is_err());
}

#[test]
fn counts_are_exact_beyond_a_machine_word() {
    // Of 200 tiles, any 100 are the first.
    let count = solutions("a/aa,aa/a").count(200 * 7, Budget::default()).unwrap();
    assert_eq!(count.to_string(), "90548514656103281165404177077484163874504589675413336841320");
}

#[test]
fn long_members_are_made_of_short_ones() {
    // The overhangs are all words over a and b, so they cannot be listed for this length.
    let copying = solutions("a/aa,b/bb,aa/a,bb/b,ab/ab");
    let mut draw = copying.draw_members(100_003..=100_003, Budget::default()).unwrap().unwrap();
    let word = draw(&mut Random::new(1)).unwrap().unwrap();
    assert!(word.len() == 100_003 && copying.oracle().contains(&word));
}

#[test]
fn each_flaw_gives_its_own_words() {
    let (single, random) = (solutions("ab/ab"), &mut Random::new(1));
    for (flaw, length, expected) in [
        (Flaw::MissingPair, 7, "t1 • a_u0 • • a_v0 •"),
        (Flaw::MovedPair, 9, "t1 • a_u0 a_u0 • • a_v0 a_v0 •"),
    ] {
        let word = single.draw_flawed(&[flaw], length..=length, Budget::default())(random);
        assert_eq!(names(&single, &word.unwrap().unwrap()), expected);
    }
    let classic = solutions(CLASSIC);
    let member = classic.instance().spell(&[2, 1, 2, 0]);
    for (flaw, length, changed) in [
        (Flaw::WrongTile, 40, Some(1)),
        (Flaw::WrongLetter, 40, Some(1)),
        (Flaw::WrongParity, 40, Some(1)),
        (Flaw::WrongTrack, 40, Some(1)),
        (Flaw::ForgedPair, 40, Some(2)),
        (Flaw::NoSolution, 40, None),
        (Flaw::MissingBullet, 39, None),
        (Flaw::EmptyGap, 39, None),
        (Flaw::DoubledMark, 41, None),
    ] {
        let word = classic.draw_flawed(&[flaw], length..=length, Budget::default())(random);
        let word = word.unwrap().unwrap();
        let differing = word.iter().zip(&member).filter(|(new, old)| new != old).count();
        assert!(word.len() == length && !classic.oracle().contains(&word), "{flaw:?}");
        assert!(changed.is_none_or(|changed| changed == differing), "{flaw:?}");
    }
}

#[test]
fn an_instance_without_a_solution_still_has_test_words() {
    let (hopeless, random) = (solutions("a/ab,b/a"), &mut Random::new(1));
    let words = (0..20).filter_map(|_| hopeless.test_word(60, random)).collect_vec();
    assert!(words.len() == 20 && words.iter().all(|word| word.len() <= 60));
}
