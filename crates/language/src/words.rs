//! The one order of words: by length, then as in a dictionary. Over a, b it runs λ, a, b, aa, ab, …

use crate::{Lengths, Letter, Word};

/// Every word with one of these `lengths`, in order.
///
/// ```
/// let words: Vec<_> = wtl_language::words::all(2, 1..=2).collect();
/// assert_eq!(words, [&[0][..], &[1], &[0, 0], &[0, 1], &[1, 0], &[1, 1]]);
/// ```
pub fn all(alphabet_size: usize, lengths: Lengths) -> impl Iterator<Item = Word> + Clone {
    let (shortest, longest) = lengths.into_inner();
    let first =
        (shortest <= longest && (alphabet_size > 0 || shortest == 0)).then(|| vec![0; shortest]);
    std::iter::successors(first, move |word| {
        let mut next = word.clone();
        advance(&mut next, alphabet_size, 1);
        (alphabet_size > 0 && next.len() <= longest).then_some(next)
    })
}

/// How many words of at most `max_length` letters an alphabet has, if that fits.
pub fn words_up_to(alphabet_size: usize, max_length: usize) -> Option<u64> {
    match alphabet_size as u64 {
        0 => Some(1),
        1 => (max_length as u64).checked_add(1),
        size => (0..max_length).try_fold(1_u64, |words, _| words.checked_mul(size)?.checked_add(1)),
    }
}

/// Moves `word` on by `places` in the order, without allocating unless it gets longer.
///
/// A word's place is the word read as a numeral in bijective base `alphabet_size`, so this is an
/// addition with carry.
#[inline]
pub fn advance(word: &mut Word, alphabet_size: usize, places: u64) {
    let (size, mut carry) = (alphabet_size as u64, places);
    if size == 0 {
        return;
    }
    for letter in word.iter_mut().rev() {
        let sum = u64::from(*letter).saturating_add(carry);
        if sum < size {
            *letter = sum as Letter;
            return;
        }
        (*letter, carry) = ((sum % size) as Letter, sum / size);
    }
    // What is left over makes the word longer. It is built backwards, which matters for one letter.
    word.reverse();
    while carry > 0 {
        word.push(((carry - 1) % size) as Letter);
        carry = (carry - 1) / size;
    }
    word.reverse();
}

/// The words of `length` each of whose letters `extend` allows, in order.
///
/// `extend` gets a summary of a prefix, the prefix and a letter, and gives the summary of the longer
/// prefix if some member starts with it. So the time between two words is linear in their length.
///
/// ```
/// // At most one b: the summary is whether there has been one.
/// let extend = |has_b: bool, _: &[u16], letter| {
///     (!has_b || letter == 0).then_some(has_b || letter == 1)
/// };
/// let words: Vec<_> = wtl_language::words::in_order(2, 2, false, extend).collect();
/// assert_eq!(words, [[0, 0], [0, 1], [1, 0]]);
/// ```
pub fn in_order<'a, Summary: Clone + 'a>(
    alphabet_size: Letter,
    length: usize,
    empty: Summary,
    mut extend: impl FnMut(Summary, &[Letter], Letter) -> Option<Summary> + 'a,
) -> Box<dyn Iterator<Item = Word> + 'a> {
    let (mut word, mut summaries) = (Vec::new(), vec![empty]);
    let mut untried = 0;
    Box::new(std::iter::from_fn(move || {
        loop {
            let summary = summaries.last()?;
            let complete = (word.len() == length).then(|| word.clone());
            let mut letters = if complete.is_some() { 0..0 } else { untried..alphabet_size };
            if let Some((letter, summary)) =
                letters.find_map(|letter| Some((letter, extend(summary.clone(), &word, letter)?)))
            {
                word.push(letter);
                summaries.push(summary);
                untried = 0;
            } else {
                summaries.pop();
                untried = word.pop().map_or(0, |letter| letter + 1);
            }
            if complete.is_some() {
                return complete;
            }
        }
    }))
}
