//! Long words of the shapes that make a runner work hardest.

use wtl_engine::Letter;
use wtl_generators::{Random, Word};
use wtl_witnesses::Witness;

const SEED: u64 = 4;

/// A random Dyck word over `( [ ) ]` of about `length` letters.
pub fn random_dyck(length: usize) -> Word {
    let (mut random, mut open, mut word) = (Random::new(SEED), Vec::new(), Vec::new());
    while word.len() + open.len() + 1 < length {
        let closed = (random.below(2) == 0).then(|| open.pop()).flatten();
        word.push(closed.unwrap_or_else(|| {
            let kind = random.below(2) as Letter;
            open.push(kind + 2);
            kind
        }));
    }
    word.extend(open.iter().rev());
    word
}

/// The word with these blocks of equal letters.
pub(crate) fn blocks(blocks: &[(Letter, usize)]) -> Word {
    blocks.iter().flat_map(|&(letter, count)| std::iter::repeat_n(letter, count)).collect()
}

/// The same letters in a random order.
pub(crate) fn shuffled(mut word: Word) -> Word {
    let mut random = Random::new(SEED);
    (1..word.len()).rev().for_each(|last| word.swap(last, random.below(last + 1)));
    word
}

/// `word` with `count` copies of `letter` put in at random places.
pub(crate) fn sprinkled(word: Word, letter: Letter, count: usize) -> Word {
    let places = shuffled(blocks(&[(0, word.len()), (1, count)]));
    let mut rest = word.into_iter();
    places
        .into_iter()
        .filter_map(|mark| if mark == 1 { Some(letter) } else { rest.next() })
        .collect()
}

/// A uniform member of a witness language, of the greatest length up to `length` that has one.
pub(crate) fn member(name: &str, length: usize) -> Word {
    let language = witness(name).language().expect("the witness is not about an LBA");
    let word = (0..=length).rev().find_map(|n| language.uniform(n, &mut Random::new(SEED)));
    word.expect("the language has a shorter member")
}

/// bⁿ(#bⁿ)ᵏ over `a b #`, with this many blocks.
pub(crate) fn equal_blocks(n: usize, count: usize) -> Word {
    vec![blocks(&[(1, n)]); count].join(&2)
}

/// w h₁(wᴿ) v over `a b a' b' a'' b''`, with one letter of v replaced so that it fails last.
pub(crate) fn mirrored_then_spoilt(length: usize) -> Word {
    let w = Random::new(SEED).word(2, length / 3);
    let mirrored = w.iter().rev().map(|letter| letter + 2);
    let v = w.iter().map(|letter| letter + 4);
    w.iter().copied().chain(mirrored).chain(v).chain([0]).collect()
}

/// w v h₂(wᴿ) over the same letters, with the last letter wrong.
pub(crate) fn mirrored_across_and_spoilt(length: usize) -> Word {
    let w = Random::new(SEED).word(2, length / 3);
    let v = w.iter().rev().map(|letter| letter + 2);
    let mirrored = w.iter().rev().map(|letter| letter + 4);
    w.iter().copied().chain(v).chain(mirrored).chain([2]).collect()
}

/// The valid computation on aⁿbⁿcⁿ whose length is nearest to `length`.
pub(crate) fn valid_computation(length: usize) -> Word {
    let witness = witness("valc:anbncn");
    let language = witness.lba_language().expect("the witness is about an LBA");
    let on_size = |n| {
        let letters = language.lba().input_letters().iter();
        let input: Vec<_> = letters.flat_map(|&letter| std::iter::repeat_n(letter, n)).collect();
        language.computations().on_input(&input, 2 * length, &mut Random::new(SEED)).found()
    };
    let nearest = (1..).map_while(on_size).min_by_key(|word| word.len().abs_diff(length));
    nearest.expect("the shortest computation fits")
}

pub(crate) fn witness(name: &str) -> Witness {
    Witness::named(name).expect("the name is in the catalogue")
}
