//! Words as blocks of equal letters, and ways to go on as a few members began.

use itertools::Itertools;
use wtl_language::{Letter, Random, Word};

/// A letter and its exponent, which may be negative while it is being worked out.
type Block = (Letter, isize);

fn split(word: &[Letter]) -> Vec<Block> {
    word.iter().dedup_with_count().map(|(count, &letter)| (letter, count as isize)).collect()
}

fn join(blocks: &[Block], max_length: usize) -> Option<Word> {
    let counts = blocks.iter().map(|&(letter, count)| (letter, count.max(0) as usize));
    let length = counts.clone().fold(0, |sum: usize, (_, count)| sum.saturating_add(count));
    let letters = counts.flat_map(|(letter, count)| std::iter::repeat_n(letter, count));
    (length <= max_length).then(|| letters.collect())
}

fn have_same_letters(first: &[Block], second: &[Block]) -> bool {
    first.iter().map(|block| block.0).eq(second.iter().map(|block| block.0))
}

/// How often to repeat something that adds `step` letters: once or twice, or as often as fits.
pub(super) fn times(room: usize, step: usize, random: &mut Random) -> usize {
    let most = room / step.max(1);
    let most = if random.one_in(2) { most.min(2) } else { most };
    1 + random.below(most)
}

/// A word such as aⁿ b c²ⁿ dᵐ.
pub(super) fn blocks(alphabet_size: usize, max_length: usize, random: &mut Random) -> Word {
    let count = 1 + random.below(6);
    let letters = match random.below(3) {
        0 if alphabet_size <= 8 => (0..alphabet_size as Letter).collect(),
        _ => random.word(alphabet_size, count),
    };
    let most = max_length / letters.len().max(1);
    let [n, m] = [(); 2].map(|()| random.between_favouring_ends(1, most.max(1)));
    let choices = [n, n, n, 1, m, 2 * n];
    let kinds = 3 + random.below(4);
    letters.into_iter().flat_map(|letter| vec![letter; choices[random.below(kinds)]]).collect()
}

/// Makes some blocks longer together: all, those of some letters, or any.
pub(super) fn pump_blocks(word: &[Letter], max_length: usize, random: &mut Random) -> Option<Word> {
    let mut blocks = split(word);
    let (which, how, letters) = (random.below(3), random.below(4), random.below(1 << 16));
    let step = |&(letter, count): &Block| {
        let is_pumped = match which {
            0 => true,
            1 => letters >> (letter % 16) & 1 == 1,
            _ => random.one_in(2),
        };
        let step = match how {
            0 => count,
            1 => 1 + random.below(3) as isize,
            _ => 1,
        };
        if is_pumped { step } else { 0 }
    };
    let steps = blocks.iter().map(step).collect_vec();
    let room = max_length.saturating_sub(word.len());
    let times = times(room, steps.iter().sum::<isize>() as usize, random) as isize;
    blocks.iter_mut().zip(steps).for_each(|(block, step)| block.1 += step * times);
    join(&blocks, max_length)
}

/// Takes the exponents of three words for sequences, such as 1, 4, 9 or 2, 4, 8, and goes on.
pub(super) fn continue_exponents(
    words: [&[Letter]; 3],
    max_length: usize,
    random: &mut Random,
) -> Option<Word> {
    let [mut first, mut second, mut third] = words.map(split);
    if !have_same_letters(&first, &second) || !have_same_letters(&second, &third) {
        return None;
    }
    let (kind, mut word) = (random.below(3), None);
    for _ in 0..times(8, 1, random) {
        let next =
            itertools::izip!(&first, &second, &third).map(|(&(letter, x), &(_, y), &(_, z))| {
                let next = match kind {
                    0 if y != x => z + (z - y) * (z - y) / (y - x),
                    1 if z == x + y => y + z,
                    _ => 3 * (z - y) + x,
                };
                (letter, next.max(0))
            });
        let next = next.collect_vec();
        let Some(longer) = join(&next, max_length) else { break };
        (word, first, second, third) = (Some(longer), second, third, next);
    }
    word
}

/// Where a group of blocks comes twice, adds a third that differs as much again: ab aab becomes
/// ab aab aaab. The blocks behind it may grow along.
pub(super) fn continue_groups(
    word: &[Letter],
    max_length: usize,
    random: &mut Random,
) -> Option<Word> {
    let blocks = split(word);
    let size = 1 + random.below(6.min(blocks.len() / 2));
    let ends = (2 * size..=blocks.len()).filter(|&end| {
        have_same_letters(&blocks[end - 2 * size..end - size], &blocks[end - size..end])
    });
    let ends = ends.collect_vec();
    let last = ends.len().checked_sub(1)?;
    let end = ends[random.between_favouring_ends(0, last)];
    let steps = (end - size..end).map(|at| blocks[at].1 - blocks[at - size].1).collect_vec();
    let moved = if random.one_in(3) { size } else { blocks.len() };
    let mut longer = blocks[..end].to_vec();
    let later = blocks[end - size..].iter().zip(steps.iter().cycle()).enumerate();
    longer.extend(later.map(|(index, (&(letter, count), step))| {
        (letter, if index < moved { count + step } else { count })
    }));
    join(&longer, max_length)
}
