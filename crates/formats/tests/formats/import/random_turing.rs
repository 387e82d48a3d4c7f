//! Random Turing machines against a simulator with an endless tape.

use std::collections::HashMap;

use itertools::Itertools;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::{machine, over, read_with, seeded, tm};
use crate::common::{all_words, lba_accepts};

const SYMBOLS: [char; 4] = ['_', 'a', 'b', 'X'];

/// By state and symbol, what is written, how the head moves and the next state.
type Moves = HashMap<(usize, char), (char, isize, usize)>;

fn random_moves(seed: u64) -> (usize, Moves) {
    let mut random = seeded(seed);
    let last = random.random_range(2..=5);
    let mut moves = Moves::new();
    for (state, read) in (0..last).cartesian_product(SYMBOLS) {
        let write = if random.random() { read } else { *SYMBOLS.choose(&mut random).unwrap() };
        let head = *[-1, -1, 0, 1, 1, 1].choose(&mut random).unwrap();
        let next = if random.random_ratio(1, 10) { last } else { random.random_range(0..last) };
        if random.random_ratio(5, 6) {
            moves.insert((state, read), (write, head, next));
        }
    }
    (last, moves)
}

fn accepts_within(limit: usize, moves: &Moves, last: usize, word: &str) -> bool {
    let mut tape = vec!['_'; 2 * limit + word.len() + 1];
    tape.splice(limit..limit + word.len(), word.chars());
    let (mut state, mut head) = (0, limit);
    for _ in 0..limit {
        let Some(&(write, way, next)) = moves.get(&(state, tape[head])) else { break };
        (tape[head], state) = (write, next);
        head = head.strict_add_signed(way);
    }
    state == last
}

#[test]
fn the_language_is_kept_or_the_import_says_otherwise() {
    let (mut exact, mut with_margins, mut doubtful, mut refused) = (0, 0, 0, 0);
    for seed in 0..600 {
        let (last, moves) = random_moves(seed);
        let transitions = moves.iter().sorted().map(|((state, read), (write, head, next))| {
            format!("{state} {read} {write} {} {next}", ["L", "S", "R"][(head + 1) as usize])
        });
        let transitions = transitions.collect_vec().join(";");
        let imported = match read_with(tm(last + 1, &transitions), over("ab")) {
            Ok(parsed) => parsed.value,
            Err(errors) => {
                let message = &errors.iter().next().unwrap().message;
                assert!(message.contains("needs more tape"), "{transitions}: {message}");
                let word = message.split('`').nth(1).unwrap_or("");
                assert!(accepts_within(30_000, &moves, last, word), "{transitions}: {message}");
                refused += 1;
                continue;
            }
        };
        let lba = machine(&imported);
        // Where there is a caveat, the import has tried these words itself.
        for word in all_words("ab", 4) {
            let expected = accepts_within(300, &moves, last, &word);
            assert_eq!(lba_accepts(&lba, &word), expected, "`{word}` in {transitions}");
        }
        *if imported.caveat.is_some() { &mut doubtful } else { &mut exact } += 1;
        with_margins += usize::from(lba.states().any(|state| lba.state_name(state).contains('[')));
    }
    let counts = [exact, with_margins, doubtful, refused];
    assert!(exact > 400 && with_margins > 100 && doubtful > 20, "{counts:?}");
}
