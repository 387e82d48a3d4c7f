//! The alphabet of the reduction, and the word of a sequence of tiles.
//!
//! The letters are `t1` to `tk`, then `•`, then `x_u0`, `x_u1`, `x_v0` and `x_v1` for each x.

use std::fmt;

use itertools::iproduct;
use wtl_engine::{Letter, LetterKind};
use wtl_language::Word;

use super::Instance;

/// One side of the tiles. It displays as `upper` or `lower`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Track {
    /// The first word of each tile, u.
    Upper,
    /// The second, v.
    Lower,
}

impl Track {
    /// The upper track, then the lower.
    pub const BOTH: [Self; 2] = [Self::Upper, Self::Lower];
}

impl fmt::Display for Track {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["upper", "lower"][*self as usize])
    }
}

/// A letter of the tiles as it stands on a track. It displays as in `a_u0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Mark {
    /// The letter of the tiles.
    pub letter: char,
    /// Its track.
    pub track: Track,
    /// Whether its place on that track is odd, counting from 0.
    pub is_odd: bool,
}

impl Mark {
    /// `letter` on `track`, at an odd place or an even one.
    pub fn new(letter: char, track: Track, is_odd: bool) -> Self {
        Self { letter, track, is_odd }
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}_{}{}", self.letter, ['u', 'v'][self.track as usize], u8::from(self.is_odd))
    }
}

/// What a letter of the reduction stands for. It displays as the letter's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    /// The tile with this index, from 0. It is neutral.
    Tile(usize),
    /// `•`, which pushes.
    Bullet,
    /// A letter on a track, which pops.
    Mark(Mark),
}

impl Sign {
    pub(super) fn kind(self) -> LetterKind {
        match self {
            Self::Tile(_) => LetterKind::Neutral,
            Self::Bullet => LetterKind::Push,
            Self::Mark(_) => LetterKind::Pop,
        }
    }
}

impl fmt::Display for Sign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tile(index) => write!(f, "t{}", index + 1),
            Self::Bullet => f.write_str("•"),
            Self::Mark(mark) => mark.fmt(f),
        }
    }
}

impl Instance {
    /// The alphabet of the reduction, in order.
    pub fn signs(&self) -> impl Iterator<Item = Sign> + Clone {
        let tiles = (0..self.tiles().len()).map(Sign::Tile);
        tiles.chain([Sign::Bullet]).chain(self.marks().map(Sign::Mark))
    }

    /// The number of one of the [`signs`](Self::signs). Like indexing, it expects this instance's.
    pub fn letter(&self, sign: Sign) -> Letter {
        let tiles = self.tiles().len();
        (match sign {
            Sign::Tile(index) => index,
            Sign::Bullet => tiles,
            Sign::Mark(Mark { letter, track, is_odd }) => {
                let index = self.letters.partition_point(|&other| other < letter);
                tiles + 1 + 4 * index + 2 * track as usize + usize::from(is_odd)
            }
        }) as Letter
    }

    /// The word of a sequence of tiles, whether or not it is a solution. Like indexing, it panics
    /// on an index that is no tile's.
    pub fn spell(&self, sequence: &[usize]) -> Word {
        let (mut word, mut is_odd) = (Word::new(), [false; 2]);
        for &tile in sequence {
            word.push(self.letter(Sign::Tile(tile)));
            for (letter, track) in self.cells(tile) {
                let mark = Mark { letter, track, is_odd: is_odd[track as usize] };
                word.extend([Sign::Bullet, Sign::Mark(mark)].map(|sign| self.letter(sign)));
                is_odd[track as usize] ^= true;
            }
        }
        word
    }

    pub(super) fn marks(&self) -> impl Iterator<Item = Mark> + Clone {
        let all = iproduct!(&self.letters, Track::BOTH, [false, true]);
        all.map(|(&letter, track, is_odd)| Mark { letter, track, is_odd })
    }

    /// The letters of a tile in the order in which they are written.
    pub(super) fn cells(&self, tile: usize) -> impl Iterator<Item = (char, Track)> {
        let words = self.tiles()[tile].iter().zip(Track::BOTH);
        words.flat_map(|(word, track)| word.iter().map(move |&letter| (letter, track)))
    }
}
