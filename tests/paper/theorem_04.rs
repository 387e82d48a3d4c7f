//! Theorem 4: L_nsl, which is not semilinear, has an nrDIDPDAwtl.

use itertools::Itertools;
use wtl_generators::Language;
use wtl_oracles::Oracle;

use crate::{assert_witness, witness};

#[test]
fn l_nsl_is_accepted() {
    assert_witness(
        "nsl",
        "nrDIDPDAwtl",
        &["a", "a$¢aaa", "a$#aaa$¢¢aaaaa", "a$#aaa$##aaaaa$¢¢¢aaaaaaa"],
        &["", "aa", "a$#aaa", "a$¢aa", "a$#aaa$¢aaaaa", "a$#aa$¢¢aaaaaa", "a$¢aaa$¢¢aaaaa"],
    );
}

#[test]
fn its_lengths_grow_quadratically() {
    let lengths = (0..60).filter(|&length| Language::NSL.has_member(length));
    assert_eq!(lengths.collect_vec(), [1, 6, 14, 25, 39, 56]);
}

/// Blocks that run out early let their neighbours merge, which is the design's weak point.
#[test]
fn no_other_lengths_of_blocks_are_accepted() {
    let [a, hash, dollar, cent] = [0, 1, 2, 3];
    let mut runner = witness("nsl").runner();
    let shape = [(a, 2), (hash, 3), (a, 6), (hash, 4), (a, 8), (cent, 5), (a, 10)];
    let mut accepted = 0;
    for counts in shape.iter().map(|&(_, most)| 0..=most).multi_cartesian_product() {
        let mut word = Vec::new();
        for (&(letter, _), count) in shape.iter().zip(counts) {
            word.extend((letter != a).then_some(dollar));
            word.extend(std::iter::repeat_n(letter, count));
        }
        let member = Oracle::NSL.contains(&word);
        assert_eq!(runner.decide(&word), Ok(member.into()), "{word:?}");
        accepted += usize::from(member);
    }
    assert_eq!(accepted, 1);
}
