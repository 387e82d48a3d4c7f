//! Words on which an arbitrary automaton has something to do.

use wtl_constructions::AcceptedWords;
use wtl_engine::{Automaton, Budget, Letter};
use wtl_language::edit;

use crate::{Random, Word};

/// Enough for nearly all arbitrary automata, and little for the rest to waste.
pub(super) const BUDGET: Budget = Budget { steps: 4_000, memory: 16 << 20 };

/// Accepted words are looked for up to this length; longer ones repeat a stretch of one.
pub(super) const MAX_SEARCHED: usize = 24;

/// `count` words of at most `max_length` letters, from a seed. A fuzzer is better served by
/// [`steered_words`](super::steered_words).
///
/// Where the automaton accepts anything, three in four start from a word built along an accepting
/// run, and half of these get an edit. The others are random blocks of equal letters.
pub fn words(
    automaton: &Automaton,
    count: usize,
    max_length: usize,
    random: &mut Random,
) -> Vec<Word> {
    let alphabet_size = automaton.signature().names().len();
    let accepted = AcceptedWords::search(automaton, 0..=max_length.min(MAX_SEARCHED), BUDGET).ok();
    let lengths: Vec<usize> = accepted.iter().flat_map(AcceptedWords::lengths).collect();
    let word = |_| {
        let length = if random.one_in(2) { max_length } else { random.below(max_length + 1) };
        let along_a_run = accepted.as_ref().filter(|_| !random.one_in(4)).and_then(|accepted| {
            accepted.draw(*random.pick(&lengths[lengths.len() / 3..])?, |bound| random.below(bound))
        });
        let Some(mut word) = along_a_run else {
            return random_blocks(alphabet_size, length, random);
        };
        if length > MAX_SEARCHED {
            stretch(&mut word, length, random);
        }
        if random.one_in(2) {
            edit(&mut word, alphabet_size, random);
        }
        word.truncate(max_length);
        word
    };
    (0..count).map(word).collect()
}

fn random_blocks(alphabet_size: usize, length: usize, random: &mut Random) -> Word {
    let longest_block = 1 << random.below(4);
    let mut word = Vec::new();
    while word.len() < length && alphabet_size > 0 {
        let letter = random.below(alphabet_size) as Letter;
        word.extend(std::iter::repeat_n(letter, 1 + random.below(longest_block)));
    }
    word.truncate(length);
    word
}

/// Repeats two factors equally often, as pumping does, to come close to `length`.
fn stretch(word: &mut Word, length: usize, random: &mut Random) {
    let mut cuts = [(); 4].map(|()| random.below(word.len() + 1));
    cuts.sort_unstable();
    let [a, b, c, d] = cuts;
    let times = 1 + (length - word.len()).checked_div(b - a + d - c).unwrap_or(0);
    *word =
        [&word[..a], &word[a..b].repeat(times), &word[b..c], &word[c..d].repeat(times), &word[d..]]
            .concat();
}
