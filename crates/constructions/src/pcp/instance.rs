//! The tiles, and how they are written: `a/baa,ab/aa,bba/bb`.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use super::Track;

/// These keep the automaton below a million rules and translucent letters.
const MAX_TILES: usize = 1_000;
const MAX_LETTERS: usize = 20_000;
const MAX_DIFFERENT_LETTERS: usize = 100;

/// An error shows this much of a tile.
const MAX_SHOWN_CHARS: usize = 40;

/// An instance of Post's correspondence problem: one tile or more, of two non-empty words each.
///
/// It is read and displayed as `UPPER/LOWER,UPPER/LOWER,…`, in which each character is a letter.
/// There may be 1,000 tiles, with 20,000 letters in all and 100 different ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    tiles: Vec<[Vec<char>; 2]>,
    /// Those that occur, sorted.
    pub(super) letters: Vec<char>,
}

/// Why a text is no [`Instance`]. Tiles are numbered from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TileError {
    /// The text is empty.
    #[error("there are no tiles; write them as in `a/baa,ab/aa,bba/bb`")]
    NoTiles,
    /// Nothing stands before or after a comma.
    #[error("tile {0} is empty; a comma goes between two tiles, as in `a/ab,ba/a`")]
    Missing(usize),
    /// A tile does not have just one `/`.
    #[error(
        "tile {number}, `{text}`, has {} `/`; a tile is two words with a `/` between them, and commas separate the tiles, as in `a/ab,ba/a`",
        if *slashes == 0 { "no" } else { "more than one" }
    )]
    NotTwoWords {
        /// The tile's number.
        number: usize,
        /// The start of its text.
        text: String,
        /// How many `/` it has.
        slashes: usize,
    },
    /// One of a tile's words is empty.
    #[error("the {track} word of tile {number}, `{text}`, is empty; both words need a letter")]
    EmptyWord {
        /// The tile's number.
        number: usize,
        /// The start of its text.
        text: String,
        /// Which word.
        track: Track,
    },
    /// A character cannot be a letter.
    #[error(
        "tile {number} has {character:?} within a word; each character is a letter, and none may be a space, invisible, `λ` or `ε`"
    )]
    BadLetter {
        /// The tile's number.
        number: usize,
        /// The character.
        character: char,
    },
    /// The text has brackets round its tiles, or a power, which would be taken for letters.
    #[error(
        "`{0}` would be read letter by letter; write the tiles in full and without brackets, as in `a/baa,ab/aa,bba/bb`"
    )]
    Notation(String),
    /// The instance is too large.
    #[error("there are {count} {what}, and the limit is {limit}")]
    TooMany {
        /// What there are too many of, such as `tiles`.
        what: &'static str,
        /// How many there are.
        count: usize,
        /// The most allowed.
        limit: usize,
    },
}

impl Instance {
    /// Each tile's upper and lower word.
    pub fn tiles(&self) -> &[[Vec<char>; 2]] {
        &self.tiles
    }
}

impl FromStr for Instance {
    type Err = TileError;

    fn from_str(text: &str) -> Result<Self, TileError> {
        if text.trim().is_empty() {
            return Err(TileError::NoTiles);
        }
        at_most("tiles", text.split(',').count(), MAX_TILES)?;
        let letters = text.chars().filter(|&it| !matches!(it, ',' | '/') && !it.is_whitespace());
        at_most("letters on the tiles", letters.clone().count(), MAX_LETTERS)?;
        if let Some(part) = text.split(',').chain([text]).find(|part| is_notation(part.trim())) {
            return Err(TileError::Notation(shown(part.trim())));
        }
        let tiles = text.split(',').zip(1..).map(|(text, number)| tile(text.trim(), number));
        let (tiles, letters) = (tiles.try_collect()?, letters.sorted().dedup().collect_vec());
        at_most("different letters", letters.len(), MAX_DIFFERENT_LETTERS)?;
        Ok(Self { tiles, letters })
    }
}

impl fmt::Display for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tile = |words: &[Vec<char>; 2]| words.iter().map(String::from_iter).join("/");
        f.pad(&self.tiles.iter().map(tile).join(","))
    }
}

fn tile(text: &str, number: usize) -> Result<[Vec<char>; 2], TileError> {
    if text.is_empty() {
        return Err(TileError::Missing(number));
    }
    let Some((upper, lower)) = text.split('/').collect_tuple() else {
        let slashes = text.matches('/').count();
        return Err(TileError::NotTwoWords { number, text: shown(text), slashes });
    };
    let word = |word: &str, track| match word.trim() {
        "" | "λ" | "ε" => Err(TileError::EmptyWord { number, text: shown(text), track }),
        word => match word.chars().find(|&character| !is_letter(character)) {
            Some(character) => Err(TileError::BadLetter { number, character }),
            None => Ok(word.chars().collect()),
        },
    };
    Ok([word(upper, Track::Upper)?, word(lower, Track::Lower)?])
}

/// `(/)` and `(a/)` are tiles over brackets, but `(a/b)` is how a book writes the tile `a/b`.
fn is_notation(text: &str) -> bool {
    let is_bracketed =
        [('[', ']'), ('{', '}'), ('(', ')'), ('⟨', '⟩')].iter().any(|&(open, close)| {
            let inside = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
            inside.is_some_and(|it| {
                !it.starts_with(['/', open, close]) && !it.ends_with(['/', open, close])
            })
        });
    let has_power =
        text.split('^').skip(1).any(|it| it.starts_with(|c: char| c.is_ascii_digit() || c == '{'));
    is_bracketed || has_power
}

fn is_letter(character: char) -> bool {
    is_visible(character) && !character.is_whitespace() && !matches!(character, 'λ' | 'ε')
}

/// `escape_debug` knows which characters have no shape of their own, such as accents.
fn is_visible(character: char) -> bool {
    character.is_ascii_graphic() || character.escape_debug().len() == 1
}

fn shown(text: &str) -> String {
    let mut characters = text.chars().map(|it| if is_visible(it) { it } else { '\u{fffd}' });
    let start: String = characters.by_ref().take(MAX_SHOWN_CHARS).collect();
    if characters.next().is_some() { start + "…" } else { start }
}

fn at_most(what: &'static str, count: usize, limit: usize) -> Result<(), TileError> {
    if count <= limit { Ok(()) } else { Err(TileError::TooMany { what, count, limit }) }
}
