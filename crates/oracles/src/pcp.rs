//! The solutions of an instance of Post's correspondence problem, written as words.

use std::collections::BTreeSet;

use crate::count;

/// The words of the non-empty sequences of tiles whose upper and lower words agree.
///
/// Each tile is written as `ti`, then `• x_up` for each letter x of its upper word, then `• x_vp`
/// for each of its lower word, where p is the parity of that letter's place on its whole track.
#[derive(Clone, Debug)]
pub struct PostSolutions {
    tiles: Vec<[Vec<char>; 2]>,
    letters: Vec<char>,
    alphabet: Vec<String>,
}

impl PostSolutions {
    /// The language of these tiles, each an upper and a lower word.
    pub fn new(tiles: &[[Vec<char>; 2]]) -> Self {
        let letters =
            Vec::from_iter(BTreeSet::from_iter(tiles.iter().flatten().flatten().copied()));
        let mut alphabet: Vec<String> = (1..=tiles.len()).map(|i| format!("t{i}")).collect();
        alphabet.push("•".to_owned());
        for x in &letters {
            alphabet.extend(["u0", "u1", "v0", "v1"].map(|place| format!("{x}_{place}")));
        }
        Self { tiles: tiles.to_vec(), letters, alphabet }
    }

    /// The letters' names, in order.
    pub fn alphabet(&self) -> &[String] {
        &self.alphabet
    }

    /// Whether `word` is in the language. Its tile letters name the one sequence that it can be.
    pub fn contains(&self, word: &[u16]) -> bool {
        let mut rest = word.iter().map(|&letter| usize::from(letter));
        let (bullet, mut tracks) = (self.tiles.len(), [Vec::new(), Vec::new()]);
        while let Some(index) = rest.next() {
            let Some(tile) = self.tiles.get(index) else { return false };
            for (side, (track, part)) in tracks.iter_mut().zip(tile).enumerate() {
                for x in part {
                    let first = bullet + 1 + 4 * self.letters.partition_point(|other| other < x);
                    let expected = [bullet, first + 2 * side + track.len() % 2];
                    if !rest.by_ref().take(2).eq(expected) {
                        return false;
                    }
                    track.push(*x);
                }
            }
        }
        !word.is_empty() && tracks[0] == tracks[1]
    }

    /// Whether `word` is a shuffle of a member and a word with equally many `d` and `e`, which are
    /// the two letters after the [alphabet](Self::alphabet).
    pub fn contains_with_pairs(&self, word: &[u16]) -> bool {
        let is_pair = |&letter: &u16| {
            usize::from(letter).checked_sub(self.alphabet.len()).is_some_and(|past| past < 2)
        };
        let (pairs, rest): (Vec<u16>, Vec<u16>) = word.iter().copied().partition(is_pair);
        2 * count(&pairs, self.alphabet.len() as u16) == pairs.len() && self.contains(&rest)
    }
}
