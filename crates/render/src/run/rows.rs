//! Replays a run, at constant cost for each step that is not shown.

use std::iter::successors;

use wtl_engine::{Letter, LetterKind, Read, Signature, Situation, StackSymbol, Step, Target};

use super::Run;
use crate::numbering::Numbering;

/// A short trace has this many rows, half from either end of the run.
const SHORT_ROWS: usize = 60;

/// A short trace has this many letters of each part of the input, and as many stack symbols.
const SHORT_SYMBOLS: usize = 16;

/// How much of a run is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// The first and the last 30 rows, with the 16 symbols nearest to the head or the top.
    Short,
    /// Everything, which is quadratic in the length of the word.
    Full,
}

/// A part of the input or the stack, perhaps cut short at its far end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt<T> {
    /// The symbols shown, from left to right.
    pub symbols: Vec<T>,
    /// Whether there are more.
    pub cut: bool,
}

/// A configuration (u q x a y◁, γ⊥) and what the automaton does in it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The number of the step, counted from 1.
    pub step: usize,
    /// The number of its sweep, counted from 1.
    pub sweep: usize,
    /// The state q, the letter a and the top of the stack.
    pub situation: Situation,
    /// u, the letters left of the head. It is cut on the left, and the others on the right.
    pub behind: Excerpt<Letter>,
    /// x, the translucent letters that the head looks through.
    pub through: Excerpt<Letter>,
    /// y, the letters right of the one that it sees.
    pub ahead: Excerpt<Letter>,
    /// γ, top first.
    pub stack: Excerpt<StackSymbol>,
    /// The length of γ.
    pub height: usize,
    /// The rule's number in the [δ table](crate::latex_table), and the target taken. It is `None`
    /// in the last row of a run that stops for want of a rule.
    pub rule: Option<(usize, Target)>,
}

impl Run<'_> {
    /// Whether [`Detail::Short`] leaves anything out.
    pub fn is_long(&self) -> bool {
        let is_cut = |row: Row| row.behind.cut || row.through.cut || row.ahead.cut || row.stack.cut;
        self.look_count() > SHORT_ROWS || self.rows(Detail::Short).any(is_cut)
    }

    /// A row for each step, and one more if the run stops for want of a rule.
    pub fn rows(&self, detail: Detail) -> impl Iterator<Item = Row> {
        let (hidden, symbols) = match detail {
            Detail::Short => {
                (SHORT_ROWS / 2..self.look_count().saturating_sub(SHORT_ROWS / 2), SHORT_SYMBOLS)
            }
            Detail::Full => (0..0, usize::MAX),
        };
        let numbering = Numbering::of(&self.automaton);
        let (mut input, mut stack, mut sweep) = (Input::new(self.word), Vec::new(), 1);
        self.looks().enumerate().filter_map(move |(index, (situation, target))| {
            let place = situation.position + 1;
            let row = (!hidden.contains(&index)).then(|| {
                let [behind, through, ahead] = input.around(place, symbols);
                let rule = target.and_then(|target| {
                    Some((numbering.rule_of(Step { from: situation, target })?.0, target))
                });
                let (step, height) = (index + 1, stack.len());
                let stack = excerpt(stack.iter().rev().copied(), symbols);
                Row { step, sweep, situation, behind, through, ahead, stack, height, rule }
            });
            if situation.read != Read::Endmarker {
                input.remove(place);
            }
            if self.head_returns(situation) {
                (input.head, sweep) = (0, sweep + 1);
            }
            move_stack(&mut stack, self.automaton.signature(), situation.read, target);
            row
        })
    }
}

pub(super) fn move_stack(
    stack: &mut Vec<StackSymbol>,
    signature: &Signature,
    read: Read,
    target: Option<Target>,
) {
    match (read, target) {
        (_, Some(Target::Push(_, symbol))) => stack.push(symbol),
        (Read::Letter(letter), Some(Target::Go(_)))
            if signature.kind(letter) == LetterKind::Pop =>
        {
            stack.pop();
        }
        _ => {}
    }
}

fn excerpt<T>(mut symbols: impl Iterator<Item = T>, limit: usize) -> Excerpt<T> {
    Excerpt { symbols: symbols.by_ref().take(limit).collect(), cut: symbols.next().is_some() }
}

/// The remaining letters as a doubly linked list. Place 0 is the left end, the letters follow, and
/// ◁ is last. The engine takes no word whose places would not fit in 32 bits.
struct Input<'a> {
    word: &'a [Letter],
    next: Vec<u32>,
    previous: Vec<u32>,
    /// The head stands just right of this place.
    head: usize,
}

impl<'a> Input<'a> {
    fn new(word: &'a [Letter]) -> Self {
        let places = 0..word.len() as u32 + 2;
        let next = places.clone().map(|place| place + 1).collect();
        Self {
            word,
            next,
            previous: places.map(|place| place.saturating_sub(1)).collect(),
            head: 0,
        }
    }

    fn remove(&mut self, place: usize) {
        let (previous, next) = (self.previous[place], self.next[place]);
        self.next[previous as usize] = next;
        self.previous[next as usize] = previous;
        self.head = previous as usize;
    }

    /// The letters left of the head, those from there to `place`, and those right of `place`.
    fn around(&self, place: usize, limit: usize) -> [Excerpt<Letter>; 3] {
        let walk = |links: &[u32], from: usize, end: usize| {
            let places = successors(Some(from), |&place| links.get(place).map(|&to| to as usize));
            let letters = (places.take_while(|&place| place != end))
                .map_while(|place| self.word.get(place - 1).copied());
            excerpt(letters, limit)
        };
        let mut behind = walk(&self.previous, self.head, 0);
        behind.symbols.reverse();
        let through = walk(&self.next, self.next[self.head] as usize, place);
        [behind, through, walk(&self.next, self.next[place] as usize, 0)]
    }
}
