//! Words that are an edit or two from a member and are not members.

use crate::{Letter, Random, Word};

/// Members tried before giving up, or fewer if they are long.
const MAX_TRIES: usize = 1_000;
const MAX_LETTERS_TRIED: usize = 50_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Edit {
    Insert,
    Delete,
    Replace,
    Swap,
}

const EDITS: [Edit; 4] = [Edit::Insert, Edit::Delete, Edit::Replace, Edit::Swap];

/// A word of `length` letters that `is_outside` the language and is one or two edits from a word
/// that `member` draws for a length. Gives `None` if many tries find none.
///
/// An edit inserts, deletes or replaces a letter, or swaps two neighbours. Half of the edits are
/// next to a place where the letter changes, because those are rare in long words and matter most.
pub fn near_miss(
    length: usize,
    alphabet_size: usize,
    random: &mut Random,
    mut member: impl FnMut(usize, &mut Random) -> Option<Word>,
    mut is_outside: impl FnMut(&[Letter]) -> bool,
) -> Option<Word> {
    let mut letters_tried = 0;
    for _ in 0..MAX_TRIES {
        let edits: Vec<Edit> =
            (0..=random.below(2)).map(|_| EDITS[random.below(EDITS.len())]).collect();
        let count = |kind| edits.iter().filter(|&&edit| edit == kind).count();
        let member_length = (length + count(Edit::Delete)).checked_sub(count(Edit::Insert));
        let Some(mut word) = member_length.and_then(|length| member(length, random)) else {
            continue;
        };
        edits.iter().for_each(|&edit| apply(edit, &mut word, alphabet_size, random));
        if word.len() == length && is_outside(&word) {
            return Some(word);
        }
        letters_tried += length;
        if letters_tried > MAX_LETTERS_TRIED.max(20 * length) {
            break;
        }
    }
    None
}

/// Makes one random edit of the kind that [`near_miss`] makes.
pub fn edit(word: &mut Word, alphabet_size: usize, random: &mut Random) {
    apply(EDITS[random.below(EDITS.len())], word, alphabet_size, random);
}

/// An edit that does not fit the word leaves it as it is.
fn apply(edit: Edit, word: &mut Word, alphabet_size: usize, random: &mut Random) {
    let mut at = random.below(word.len() + 1);
    if random.one_in(2) {
        let inner = (1..word.len()).filter(|&at| word[at - 1] != word[at]);
        let borders: Vec<_> = [0, word.len()].into_iter().chain(inner).collect();
        at = borders[random.below(borders.len())].saturating_sub(random.below(2));
    }
    let letter = random.below(alphabet_size) as Letter;
    match edit {
        Edit::Insert if alphabet_size > 0 => word.insert(at, letter),
        Edit::Delete if at < word.len() => drop(word.remove(at)),
        Edit::Replace if at < word.len() => word[at] = letter,
        Edit::Swap if at + 1 < word.len() => word.swap(at, at + 1),
        _ => {}
    }
}
