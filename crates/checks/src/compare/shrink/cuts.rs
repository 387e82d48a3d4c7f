//! Ways to make a word shorter. Each gives its boldest cuts first.

use itertools::Itertools;
use wtl_language::{Letter, Word};

use crate::compare::nesting::Pair;

/// Up to these lengths, every way of cutting in three places is tried, and in two.
const SHORT: usize = 24;
const MEDIUM: usize = 128;

/// With up to this many groups, every choice of them is cut.
const FEW_GROUPS: usize = 6;

/// `count`, its half, its quarter and so on down to 1.
fn halving(count: usize) -> impl Iterator<Item = usize> + Clone {
    itertools::iterate(count, |size| size / 2).take_while(|&size| size > 0)
}

fn without(word: &[Letter], places: impl IntoIterator<Item = usize>) -> Word {
    let mut is_kept = vec![true; word.len()];
    places.into_iter().for_each(|place| is_kept[place] = false);
    word.iter().zip(is_kept).filter_map(|(&letter, is_kept)| is_kept.then_some(letter)).collect()
}

/// `word` without a half, a quarter, and so on down to a letter.
pub(crate) fn without_a_stretch<T: Clone>(word: &[T]) -> impl Iterator<Item = Vec<T>> {
    halving(word.len()).flat_map(move |size| {
        (0..word.len())
            .step_by(size)
            .map(move |start| [&word[..start], &word[word.len().min(start + size)..]].concat())
    })
}

/// Without half of the pushes and their pops, a quarter, and so on.
pub(super) fn without_pairs(word: &[Letter], pairs: Vec<Pair>) -> impl Iterator<Item = Word> {
    let count = pairs.len();
    let chunks = halving(count).flat_map(move |size| {
        (0..count).step_by(size).map(move |start| start..count.min(start + size))
    });
    chunks.map(move |chunk| without(word, pairs[chunk].iter().flat_map(|&(push, pop)| [push, pop])))
}

/// Without a push, its pop and all between them, or without all that is round these.
pub(super) fn without_a_nest(word: &[Letter], pairs: Vec<Pair>) -> impl Iterator<Item = Word> {
    let nests = pairs.into_iter().map(|(push, pop)| push.min(pop)..push.max(pop) + 1);
    let cuts = nests.flat_map(|nest| {
        [(nest.len(), nest.clone(), true), (word.len() - nest.len(), nest, false)]
    });
    cuts.sorted_by_key(|&(left, ..)| left)
        .map(|(_, nest, is_kept)| if is_kept { word[nest].to_vec() } else { without(word, nest) })
}

/// Takes letters from several blocks at once, as aⁿbⁿcⁿ needs it.
pub(super) fn with_shorter_blocks(word: &[Letter]) -> impl Iterator<Item = Word> {
    let blocks = (0..word.len()).chunk_by(|&place| word[place]);
    let blocks = blocks.into_iter().map(|(_, places)| places.collect_vec()).collect_vec();
    let long_blocks = blocks.iter().filter(|block| block.len() > 1).cloned().collect();
    let by_letter = (0..word.len()).into_group_map_by(|&place| word[place]);
    let firsts = by_letter.into_values().sorted().collect_vec();
    let lasts = firsts.iter().map(|places| places.iter().rev().copied().collect()).collect();
    [long_blocks, blocks, firsts, lasts]
        .into_iter()
        .unique()
        .flat_map(|groups| from_groups(word, groups))
}

/// Takes equally many places from each of some `groups`, or equal shares.
fn from_groups(word: &[Letter], groups: Vec<Vec<usize>>) -> impl Iterator<Item = Word> {
    let sizes = match groups.len() {
        count @ ..=FEW_GROUPS => (1..=count).rev().collect_vec(),
        count @ ..=SHORT => vec![count, 2],
        count => vec![count],
    };
    let choices =
        sizes.into_iter().flat_map(move |size| groups.clone().into_iter().combinations(size));
    choices.flat_map(move |chosen| {
        let smallest = chosen.iter().map(Vec::len).min().unwrap_or(0);
        // A fault may show only for every seventh n, so no small number is left out.
        let counts = (1..=smallest)
            .rev()
            .filter(move |&count| count.min(smallest - count) <= SHORT || count.is_power_of_two());
        let cuts = counts.cartesian_product([false, true]).map(move |(count, is_share)| {
            let share = |group: &Vec<usize>| (group.len() * count + smallest / 2) / smallest;
            let counts = chosen.iter().map(|group| if is_share { share(group) } else { count });
            let places = chosen.iter().zip(counts).flat_map(|(group, count)| &group[..count]);
            without(word, places.copied())
        });
        cuts.dedup()
    })
}

/// Cuts the same stretch from each half or third, or a stretch and its mirror image.
pub(super) fn without_twins(word: &[Letter]) -> impl Iterator<Item = Word> {
    let length = word.len();
    let stretches = move |part: usize| {
        halving(part)
            .flat_map(move |size| (0..=part - size).step_by(size).map(move |at| at..at + size))
    };
    let mirrored = stretches(length / 2)
        .map(move |stretch| without(word, stretch.flat_map(|at| [at, length - 1 - at])));
    let repeated = (2..=3).flat_map(move |parts| {
        let period = length.div_ceil(parts);
        stretches(length / parts)
            .map(move |stretch| without(word, stretch.flat_map(|at| (at..length).step_by(period))))
    });
    mirrored.chain(repeated)
}

/// Any short stretch, any two letters, any three.
pub(super) fn without_a_few(word: &[Letter]) -> impl Iterator<Item = Word> {
    let up_to = |limit| if word.len() <= limit { word.len() } else { 0 };
    // Within a block it is the same which letter goes.
    let places =
        |limit| (0..up_to(limit)).filter(|&at| at < 3 || !word[at - 3..=at].iter().all_equal());
    let stretches = (2..=SHORT.min(word.len())).rev().flat_map(move |size| {
        (size..=up_to(4 * MEDIUM)).map(move |end| (end - size..end).collect_vec())
    });
    let cuts = stretches.chain(places(MEDIUM).combinations(2)).chain(places(SHORT).combinations(3));
    cuts.map(|places| without(word, places)).dedup()
}

/// As long, but earlier in the alphabet's order.
pub(super) fn with_an_earlier_letter(word: &[Letter]) -> impl Iterator<Item = Word> {
    (0..word.len().min(SHORT)).flat_map(move |place| {
        (0..word[place].min(SHORT as Letter))
            .map(move |letter| [&word[..place], &[letter], &word[place + 1..]].concat())
    })
}

/// With a pair's letters replaced by the word's earliest, which makes it easier to read.
pub(super) fn with_earlier_pairs(word: &[Letter], pairs: Vec<Pair>) -> impl Iterator<Item = Word> {
    let earliest = pairs.iter().map(|&(push, pop)| (word[push], word[pop])).min();
    pairs.into_iter().filter_map(move |(push, pop)| {
        let mut other = word.to_vec();
        (other[push], other[pop]) = earliest?;
        Some(other)
    })
}
