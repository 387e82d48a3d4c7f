//! Words of which each byte decides one small thing, so that a fuzzer's mutations can steer them.

use arbitrary::{Result, Unstructured};
use wtl_constructions::AcceptedWords;
use wtl_engine::{Automaton, Letter};

use super::walk::walk;
use super::words::{BUDGET, MAX_SEARCHED};
use crate::Word;

const MAX_CHOICES: usize = 24;

/// A derivation asks for hundreds of numbers, and gets these bytes over and over.
const DERIVATION_BYTES: usize = 23;

/// `count` words of at most `max_length` letters. Three in four are [walks](walk), and the others
/// are derived from accepting runs where there are any. A third get an [edit](steered_edit).
///
/// # Errors
/// Never for lack of bytes: then the words are short.
pub fn steered_words(
    automaton: &Automaton,
    count: usize,
    max_length: usize,
    bytes: &mut Unstructured<'_>,
) -> Result<Vec<Word>> {
    let accepted = std::cell::LazyCell::new(|| {
        AcceptedWords::search(automaton, 0..=max_length.min(MAX_SEARCHED), BUDGET).ok()
    });
    let word = |index| {
        let derived = match (index % 4 == 3).then(|| accepted.as_ref()).flatten() {
            Some(accepted) => derived(accepted, bytes)?,
            None => None,
        };
        let mut word = derived.map_or_else(|| walked(automaton, max_length, bytes), Ok)?;
        if bytes.int_in_range(0..=2)? == 2 {
            steered_edit(&mut word, automaton.signature().names().len(), bytes)?;
        }
        word.truncate(max_length);
        Ok(word)
    };
    (0..count).map(word).collect()
}

/// Inserts, deletes or replaces a letter, or swaps two neighbours.
///
/// # Errors
/// Never for lack of bytes.
pub fn steered_edit(
    word: &mut Word,
    alphabet_size: usize,
    bytes: &mut Unstructured<'_>,
) -> Result<()> {
    let Some(last) = alphabet_size.checked_sub(1) else { return Ok(()) };
    let (kind, letter) = (bytes.int_in_range(0..=3)?, bytes.int_in_range(0..=last)? as Letter);
    // Always two bytes, so that the bytes after them keep their meaning when the word grows.
    let at = usize::from(bytes.arbitrary::<u16>()?) % (word.len() + 1);
    match kind {
        1 if at < word.len() => _ = word.remove(at),
        2 if at < word.len() => word[at] = letter,
        3 if at + 1 < word.len() => word.swap(at, at + 1),
        _ => word.insert(at, letter),
    }
    Ok(())
}

fn walked(automaton: &Automaton, max_length: usize, bytes: &mut Unstructured<'_>) -> Result<Word> {
    let eighths: u8 = *bytes.choose(&[8, 8, 8, 8, 7, 6, 4, 2])?;
    let length = (max_length * usize::from(eighths)).div_ceil(8);
    let choices = (0..max_length.min(MAX_CHOICES)).map(|_| bytes.arbitrary());
    Ok(walk(automaton, &choices.collect::<Result<Vec<_>>>()?, length))
}

fn derived(accepted: &AcceptedWords, bytes: &mut Unstructured<'_>) -> Result<Option<Word>> {
    let lengths: Vec<usize> = accepted.lengths().collect();
    let Ok(&length) = bytes.choose(&lengths[lengths.len() / 3..]) else { return Ok(None) };
    let mut numbers = bytes.arbitrary::<[u8; DERIVATION_BYTES]>()?.into_iter().cycle();
    Ok(accepted.draw(length, |bound| usize::from(numbers.next().unwrap_or(0)) * bound / 256))
}
