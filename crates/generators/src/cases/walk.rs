//! A word made by walking along a run, with every step chosen from outside.
//!
//! The word does not exist yet when the run starts: each step invents the letter that it reads. That
//! letter may stand anywhere that earlier steps would not have seen it. If a state has read b while
//! looking through a, then an a that is read later may stand before that b, and nothing else may. So
//! each gap between letters remembers which letters it could still hide.

use wtl_engine::{Automaton, Letter, LetterKind, Mode, Read, StackSymbol, State, Target, Top};

use crate::Word;

/// The choice of one step: what to read and which rule to take, and where to put the letter.
pub type Choice = [u8; 2];

/// One choice in so many ends the sweep, if the run can read on after that.
const SWEEPS_END: u8 = 4;

/// In a long word, so many choices in a row are repeated as a group.
const GROUP: usize = 3;

const MAX_GAPS: usize = 12;
const MAX_ENDMARKER_MOVES: usize = 3;

/// A set of letters. Only the first 128 of an alphabet are ever read.
type Letters = u128;

/// A word of at most `length` letters on which `automaton` has a run that reads them all.
///
/// With fewer `choices` than letters, groups of them are repeated. The word is cut at the last point
/// at which the run could accept, if that keeps at least half of it.
pub fn walk(automaton: &Automaton, choices: &[Choice], length: usize) -> Word {
    let mut walk = Walk::new(automaton);
    let (rounds, mut accepted) = (length.div_ceil(choices.len().max(1)), None);
    let groups =
        choices.chunks(GROUP).flat_map(|group| (0..rounds).map(move |round| (group, round)));
    let steps = groups.flat_map(|(group, round)| group.iter().map(move |&choice| (choice, round)));
    for ([what, place], round) in steps.take(length) {
        let ends_sweep = what % SWEEPS_END == SWEEPS_END - 1 && round + 1 == rounds;
        let (what, place) = (usize::from(what / SWEEPS_END), usize::from(place));
        let has_read = ends_sweep && walk.read_in_next_sweep(what, place)
            || walk.read(what, place)
            || walk.read_in_next_sweep(what, place);
        if !has_read {
            break;
        }
        if walk.could_accept(walk.at.state, MAX_ENDMARKER_MOVES) {
            accepted = Some(walk.letters_read());
        }
    }
    let all = walk.letters_read();
    walk.word(accepted.filter(|kept| 2 * kept >= all).unwrap_or(all))
}

#[derive(Clone, Copy)]
struct Gap {
    /// The link that it follows.
    after: usize,
    hides: Letters,
}

/// What a move on the endmarker changes.
#[derive(Clone)]
struct Position {
    state: State,
    /// The gaps that can still take a letter, from left to right.
    gaps: Vec<Gap>,
    /// The first of them that is not behind the head.
    head: usize,
}

impl Position {
    /// Records that the head has passed over the gaps up to `end`.
    fn pass(&mut self, end: usize, translucent: Letters) {
        self.gaps[self.head..end].iter_mut().for_each(|gap| gap.hides &= translucent);
    }

    fn close_full_gaps(&mut self) {
        self.head -= self.gaps[..self.head].iter().filter(|gap| gap.hides == 0).count();
        self.gaps.retain(|gap| gap.hides != 0);
    }
}

struct Walk<'a> {
    automaton: &'a Automaton,
    at: Position,
    stack: Vec<StackSymbol>,
    /// The letters in the order of reading, each with the link that follows it in the word. Link 0
    /// stands before the word and after it.
    links: Vec<(Letter, usize)>,
}

impl<'a> Walk<'a> {
    fn new(automaton: &'a Automaton) -> Self {
        let gaps = vec![Gap { after: 0, hides: set_of(automaton.signature().letters()) }];
        let at = Position { state: automaton.start(), gaps, head: 0 };
        Self { automaton, at, stack: Vec::new(), links: vec![(0, 0)] }
    }

    fn letters_read(&self) -> usize {
        self.links.len() - 1
    }

    fn translucent(&self) -> Letters {
        set_of(self.automaton.translucent(self.at.state).iter().copied())
    }

    /// A target other than `accept`, and the state that it enters.
    fn target(&self, read: Read, choice: usize) -> Option<(Target, State)> {
        let targets = self.automaton.targets(self.at.state, read, Top::of(&self.stack));
        let mut going_on = targets.filter_map(|target| Some((target, target.state()?)));
        going_on.nth(choice.checked_rem(going_on.clone().count())?)
    }

    /// Reads a letter, unless there is none to read in this sweep.
    fn read(&mut self, what: usize, place: usize) -> bool {
        let (translucent, ahead) = (self.translucent(), &self.at.gaps[self.at.head..]);
        let visible = ahead.iter().fold(0, |letters, gap| letters | gap.hides) & !translucent;
        let size = (Letters::BITS - visible.leading_zeros()) as usize;
        let letters = (0..size).map(|shift| ((what + shift) % size) as Letter);
        let mut steps = letters.filter(|letter| visible >> letter & 1 == 1).filter_map(|letter| {
            let mut places = (0..ahead.len()).map(|shift| (place + shift) % ahead.len());
            let gap = places.find(|&gap| ahead[gap].hides >> letter & 1 == 1)?;
            Some((letter, self.at.head + gap, self.target(letter.into(), what / size)?))
        });
        let Some((letter, gap, (target, state))) = steps.next() else { return false };

        let (link, Gap { after, hides }) = (self.links.len(), self.at.gaps[gap]);
        let next = std::mem::replace(&mut self.links[after].1, link);
        self.links.push((letter, next));
        self.at.gaps.insert(gap + 1, Gap { after: link, hides });
        self.at.pass(gap + 1, translucent);
        self.at.head = if self.automaton.mode() == Mode::Returning { 0 } else { gap + 1 };
        if self.at.gaps.len() > MAX_GAPS {
            self.at.gaps[link % MAX_GAPS].hides = 0;
        }
        self.at.close_full_gaps();

        self.at.state = state;
        if let Target::Push(_, symbol) = target {
            self.stack.push(symbol);
        } else if self.automaton.signature().kind(letter) == LetterKind::Pop {
            self.stack.pop();
        }
        true
    }

    /// Moves on the endmarker until it can read a letter, or else changes nothing.
    fn read_in_next_sweep(&mut self, what: usize, place: usize) -> bool {
        let before = self.at.clone();
        for _ in 0..MAX_ENDMARKER_MOVES {
            let Some((_, state)) = self.target(Read::Endmarker, what) else { break };
            self.at.pass(self.at.gaps.len(), self.translucent());
            (self.at.state, self.at.head) = (state, 0);
            self.at.close_full_gaps();
            if self.read(what, place) {
                return true;
            }
        }
        self.at = before;
        false
    }

    /// Whether so many moves on the endmarker can lead to `accept`.
    fn could_accept(&self, state: State, moves: usize) -> bool {
        let mut targets = self.automaton.targets(state, Read::Endmarker, Top::of(&self.stack));
        targets.any(|target| {
            target.state().is_none_or(|next| moves > 1 && self.could_accept(next, moves - 1))
        })
    }

    /// The word of the first so many letters that were read.
    fn word(&self, letters: usize) -> Word {
        let links = itertools::iterate(self.links[0].1, |&link| self.links[link].1);
        let kept = links.take_while(|&link| link != 0).filter(|&link| link <= letters);
        kept.map(|link| self.links[link].0).collect()
    }
}

fn set_of(letters: impl Iterator<Item = Letter>) -> Letters {
    letters.fold(0, |set, letter| set | Letters::checked_shl(1, letter.into()).unwrap_or(0))
}
