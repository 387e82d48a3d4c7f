//! The reduction from Post's problem. Arbitrary instances are in `wtl-checks`.

use itertools::Itertools;
use wtl_constructions::AcceptedWords;
use wtl_constructions::pcp::Instance;
use wtl_engine::{Automaton, Budget, Runner};
use wtl_oracles::PostSolutions;

fn instance(tiles: &str) -> Instance {
    tiles.parse().unwrap()
}

fn accepts(automaton: &Automaton, word: &str) -> bool {
    let letters = word.split_whitespace().map(|name| automaton.signature().letter(name).unwrap());
    Runner::new(automaton).decide(&letters.collect_vec()).unwrap().accepted().unwrap()
}

#[test]
fn each_part_of_the_automaton_has_a_word_that_only_it_rejects() {
    let automaton = instance("aa/aa,a/b").automaton();
    assert!(accepts(&automaton, "t1 • a_u0 • a_u1 • a_v0 • a_v1"));
    for (part, word) in [
        ("the start state", ""),
        ("the first sweep", "t2 • a_u0 • a_v0"),
        ("the comparison", "t2 • a_u0 • b_v0"),
        ("the empty stack", "t2 • •"),
        ("the parities", "t1 • a_u0 a_u0 • • a_v0 a_v0 •"),
        ("the last look at the input", "t1 • a_u0 • a_u1 • a_v0 • a_v1 a_v1"),
    ] {
        assert!(!accepts(&automaton, word), "{part}");
    }
}

/// These are all the words that pass the first sweep with at most two marks in a gap.
#[test]
fn of_all_fillings_of_the_gaps_only_a_solution_is_accepted() {
    let instance = instance("a/ab,ba/a,a/a");
    let (oracle, mut accepted) = (PostSolutions::new(instance.tiles()), 0);
    let mut runner = Runner::new(&instance.automaton());
    for sequence in wtl_language::words::all(3, 1..=3) {
        let word = instance.spell(&sequence.into_iter().map(usize::from).collect_vec());
        let gaps = word.iter().filter(|&&letter| letter > 3).count();
        for filling in wtl_language::words::all(3, gaps..=gaps) {
            let mut copies = filling.into_iter().map(usize::from);
            let times = |&letter| vec![letter; if letter > 3 { copies.next().unwrap() } else { 1 }];
            let word = word.iter().flat_map(times).collect_vec();
            assert_eq!(runner.decide(&word), Ok(oracle.contains(&word).into()), "{word:?}");
            accepted += usize::from(oracle.contains(&word));
        }
    }
    // 3; 3 3; 3 3 3; 1 2; 1 2 3; 3 1 2.
    assert_eq!(accepted, 6);
}

#[test]
fn following_the_runs_finds_the_solution_without_the_oracle() {
    let instance = instance("a/ab,ba/a");
    let words = AcceptedWords::search(&instance.automaton(), 0..=14, Budget::default()).unwrap();
    assert_eq!(words.lengths().collect_vec(), [14]);
    assert_eq!(words.draw(14, |_| 0), Some(instance.spell(&[0, 1])));
}

#[test]
fn the_variant_for_regularity_also_counts_d_and_e() {
    let variant = instance("a/a,a/b").regularity_automaton();
    assert_eq!(variant.family().to_string(), "nrDIDPDAwtl");
    for (d, e) in (0..5).cartesian_product(0..5) {
        let (ds, es) = ("d ".repeat(d), "e ".repeat(e));
        assert_eq!(accepts(&variant, &format!("t1 • a_u0 • a_v0 {ds} {es}")), d == e);
        assert_eq!(accepts(&variant, &format!("{es} t1 • {ds} a_u0 • a_v0")), d == e);
        assert!(!accepts(&variant, &format!("t2 • a_u0 • b_v0 {ds} {es}")));
    }
}

#[test]
fn malformed_tiles_are_refused_with_the_cause() {
    let many_letters = ('一'..).take(101).collect::<String>();
    for (tiles, cause) in [
        ("", "there are no tiles"),
        ("a/b,", "tile 2 is empty"),
        ("a/b,ab", "tile 2, `ab`, has no `/`"),
        ("a/b;b/a", "tile 1, `a/b;b/a`, has more than one `/`"),
        ("/b", "the upper word of tile 1, `/b`, is empty"),
        ("a/λ", "the lower word of tile 1, `a/λ`, is empty"),
        ("[a/baa],[ab/aa]", "`[a/baa]` would be read letter by letter"),
        ("{a/baa,ab/aa}", "`{a/baa,ab/aa}` would be read"),
        ("a/b,a^2/aa", "`a^2/aa` would be read"),
        ("a b/a", "tile 1 has ' ' within a word"),
        ("a/b\u{1b}", "tile 1 has '\\u{1b}'"),
        ("a/b\u{200b}", "tile 1 has '\\u{200b}'"),
        (&["a/b"; 1_001].join(","), "1001 tiles, and the limit is 1000"),
        (&format!("a/{}", "b".repeat(20_000)), "20001 letters on the tiles"),
        (&format!("{many_letters}/{many_letters}"), "101 different letters"),
    ] {
        let message = tiles.parse::<Instance>().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(instance("((/),()/()").tiles().len(), 2);
    assert_eq!(instance(" a / b# , '\"/é ").to_string(), "a/b#,'\"/é");
}

#[test]
fn the_largest_instance_fits_in_a_file() {
    let letters = ('一'..).take(100).collect_vec();
    let word =
        |from: usize, length| String::from_iter(letters.iter().cycle().skip(from).take(length));
    let lengths = [[9, 10], [10, 9], [11, 11], [10, 10]];
    let tile = |i: usize| lengths[i / 100 % 4].map(|length| word(i % 100, length)).join("/");
    let automaton = instance(&(0..1_000).map(tile).join(",")).regularity_automaton();
    let translucent: usize = automaton.states().map(|it| automaton.translucent(it).len()).sum();
    assert!(automaton.rules().len() + translucent < 1_000_000);
}
