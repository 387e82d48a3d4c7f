//! Words with one flaw, each aimed at one thing that the automaton must check.

use itertools::Itertools;
use wtl_constructions::pcp::{Instance, Mark, Sign, Track};
use wtl_language::{Lengths, Random, Word};

use super::Solutions;
use super::drawing::Stock;
use super::overhangs::{Overhang, length_of};

/// Tries before giving up, or fewer if the words are long.
const MAX_TRIES: usize = 400;
const MIN_TRIES: usize = 40;
const MAX_LETTERS_TRIED: usize = 20_000_000;

/// No flaw changes the length of a word by more.
const MAX_CHANGE: usize = 2;

/// What is wrong with a word. A *mark* is a letter such as `a_u0`, and stands in the *gap* after a
/// `•`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// It is well formed, but its sequence of tiles is no solution.
    NoSolution,
    /// One tile letter is another tile's.
    WrongTile,
    /// One `•` is missing.
    MissingBullet,
    /// One mark has another letter of the tiles.
    WrongLetter,
    /// One mark has the other parity.
    WrongParity,
    /// One mark is on the other track.
    WrongTrack,
    /// One gap is empty.
    EmptyGap,
    /// One gap has its mark twice.
    DoubledMark,
    /// Both tracks have another letter at one place. They still agree, but not with the tiles.
    ForgedPair,
    /// Both tracks lack their last mark. They still agree, and only the stack shows the empty gaps.
    MissingPair,
    /// Both tracks have one mark twice and lack the last. They agree, and have as many marks as
    /// there are gaps, so only the parities show it.
    MovedPair,
}

impl Flaw {
    /// Every flaw.
    pub const ALL: &[Self] = &[
        Self::NoSolution,
        Self::WrongTile,
        Self::MissingBullet,
        Self::WrongLetter,
        Self::WrongParity,
        Self::WrongTrack,
        Self::EmptyGap,
        Self::DoubledMark,
        Self::ForgedPair,
        Self::MissingPair,
        Self::MovedPair,
    ];

    /// How many letters longer it makes a word.
    fn change(self) -> isize {
        match self {
            Self::MissingPair => -2,
            Self::MissingBullet | Self::EmptyGap => -1,
            Self::DoubledMark => 1,
            _ => 0,
        }
    }
}

/// The lengths from which a flaw can lead to these.
pub(super) fn near(lengths: &Lengths) -> Lengths {
    lengths.start().saturating_sub(MAX_CHANGE)..=lengths.end().saturating_add(MAX_CHANGE)
}

pub(super) fn draw(
    solutions: &Solutions,
    stock: Option<&Stock<'_>>,
    flaws: &[Flaw],
    lengths: &Lengths,
    random: &mut Random,
) -> Option<Word> {
    let instance = solutions.instance();
    let tries = (MAX_LETTERS_TRIED / lengths.end().max(&1)).clamp(MIN_TRIES, MAX_TRIES);
    (0..tries).find_map(|attempt| {
        let flaw = *random.pick(flaws)?;
        let before = |length: &usize| length.saturating_add_signed(-flaw.change());
        let wanted = before(lengths.start())..=before(lengths.end());
        // A flaw in a sequence that is no solution would be a second one, so it is a last resort.
        let sequence = match stock {
            Some(stock) if flaw == Flaw::NoSolution && random.one_in(2) => {
                rearranged(stock.draw(&wanted, random)?, random)
            }
            Some(stock) if flaw != Flaw::NoSolution => stock.draw(&wanted, random)?,
            _ if flaw == Flaw::NoSolution || 2 * attempt >= tries => {
                any_sequence(instance, &wanted, random)
            }
            _ => return None,
        };
        let word = spoil(instance, &sequence, flaw, random)?;
        (lengths.contains(&word.len()) && !solutions.oracle().contains(&word)).then_some(word)
    })
}

/// The same tiles, with two of them swapped.
fn rearranged(mut sequence: Vec<usize>, random: &mut Random) -> Vec<usize> {
    let first = random.below(sequence.len());
    let second = if random.one_in(2) { first + 1 } else { random.below(sequence.len()) };
    let second = second % sequence.len();
    sequence.swap(first, second);
    sequence
}

/// Tiles whose tracks agree for a while, and that mostly have one of the `lengths`.
fn any_sequence(instance: &Instance, lengths: &Lengths, random: &mut Random) -> Vec<usize> {
    /// The overhang is copied for each tile, so it is not followed for ever.
    const MAX_AGREEING: usize = 200;
    let tiles = instance.tiles();
    let mut rest = random.between_favouring_ends(*lengths.start(), *lengths.end());
    let (mut sequence, mut overhang) = (Vec::new(), Some(Overhang::default()));
    let sizes = tiles.iter().map(length_of).collect_vec();
    let shortest = sizes.iter().copied().min().unwrap_or(0);
    loop {
        let first = random.below(tiles.len());
        let order = (first..tiles.len()).chain(0..first);
        let mut fitting = order.filter(|&tile| sizes[tile] <= rest);
        let agrees = |from: &Overhang| fitting.clone().find(|&it| from.with(&tiles[it]).is_some());
        let choice = if rest < 2 * shortest {
            fitting.max_by_key(|&tile| sizes[tile])
        } else {
            overhang.as_ref().and_then(agrees).or_else(|| fitting.next())
        };
        let Some(tile) = choice else { return sequence };
        sequence.push(tile);
        rest -= sizes[tile];
        overhang = overhang.and_then(|it| it.with(&tiles[tile]));
        overhang.take_if(|_| sequence.len() >= MAX_AGREEING);
    }
}

/// The word of `sequence`, with `flaw` at a place that is often the first or the last.
fn spoil(instance: &Instance, sequence: &[usize], flaw: Flaw, random: &mut Random) -> Option<Word> {
    let (mut word, signs) = (instance.spell(sequence), instance.signs().collect_vec());
    let sign = |at: usize| signs[usize::from(word[at])];
    let mark = |at| if let Sign::Mark(mark) = sign(at) { Some((at, mark)) } else { None };
    let tracks = Track::BOTH.map(|track| {
        (0..word.len()).filter_map(mark).filter(|(_, mark)| mark.track == track).collect_vec()
    });
    let last = tracks[0].len().min(tracks[1].len()).checked_sub(1)?;
    let place = random.between_favouring_ends(0, last);
    let pair = |place: usize| tracks.each_ref().map(|track| track[place]);
    let (at, mark) = pair(place)[random.below(2)];
    let tile = random.pick(instance.tiles())?;
    let letter = *random.pick(&tile.concat())?;
    let marked =
        |letter, track, is_odd| instance.letter(Sign::Mark(Mark::new(letter, track, is_odd)));

    // How many times a letter is to stand, where that is not once.
    let mut copies = Vec::new();
    match flaw {
        Flaw::NoSolution => {}
        Flaw::WrongTile => {
            let at = (0..at).rfind(|&at| matches!(sign(at), Sign::Tile(_)))?;
            word[at] = instance.letter(Sign::Tile(random.below(instance.tiles().len())));
        }
        Flaw::MissingBullet => copies.push((at - 1, 0)),
        Flaw::WrongLetter => word[at] = marked(letter, mark.track, mark.is_odd),
        Flaw::WrongParity => word[at] = marked(mark.letter, mark.track, !mark.is_odd),
        Flaw::WrongTrack => {
            word[at] = marked(mark.letter, Track::BOTH[1 - mark.track as usize], mark.is_odd);
        }
        Flaw::EmptyGap => copies.push((at, 0)),
        Flaw::DoubledMark => copies.push((at, 2)),
        Flaw::ForgedPair => {
            pair(place).iter().for_each(|(at, it)| word[*at] = marked(letter, it.track, it.is_odd));
        }
        Flaw::MissingPair => copies.extend(pair(last).map(|(at, _)| (at, 0))),
        Flaw::MovedPair if place == last => return None,
        Flaw::MovedPair => {
            copies.extend(pair(last).map(|(at, _)| (at, 0)));
            copies.extend(pair(place).map(|(at, _)| (at, 2)));
        }
    }
    for (at, times) in copies.into_iter().sorted().rev() {
        word.splice(at..=at, vec![word[at]; times]);
    }
    Some(word)
}
