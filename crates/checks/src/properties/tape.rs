//! The semantics once more, on a tape whose letters are crossed out, for words that are too long
//! for the reference.
//!
//! It shares nothing with the fast runners, and is checked against the reference on short words.

use wtl_engine::reference::Replayed;
use wtl_engine::{
    Automaton, Budget, Letter, LetterKind, Mode, Read, Situation, StackSymbol, State, Step, Target,
    Top, Verdict,
};
use wtl_language::Meter;

use super::{Problem, require};

/// A set of positions, 64 to a number.
type Positions = Vec<u64>;

/// A configuration, but for the letters that are left.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Control {
    state: State,
    head: usize,
    /// The top's place in [`Tape::cells`].
    stack: Option<usize>,
}

struct Tape<'a> {
    automaton: &'a Automaton,
    word: &'a [Letter],
    unread: Positions,
    /// By state, where the letters are that it does not look through.
    opaque: Vec<Positions>,
    /// Every symbol that was ever pushed, with the place of the one below it.
    cells: Vec<(StackSymbol, Option<usize>)>,
}

impl<'a> Tape<'a> {
    fn new(automaton: &'a Automaton, word: &'a [Letter]) -> (Self, Control) {
        let opaque = automaton.states().map(|state| {
            let letters = automaton.signature().letters();
            let sees: Vec<_> = letters.map(|a| !automaton.is_translucent(state, a)).collect();
            let bit = |bits, &letter: &Letter| bits << 1 | u64::from(sees[usize::from(letter)]);
            word.chunks(64).map(|letters| letters.iter().rev().fold(0, bit)).collect()
        });
        let (unread, opaque) = (vec![u64::MAX; word.len().div_ceil(64)], opaque.collect());
        let start = Control { state: automaton.start(), head: 0, stack: None };
        (Self { automaton, word, unread, opaque, cells: Vec::new() }, start)
    }

    fn situation(&self, Control { state, head, stack }: Control) -> Situation {
        let (opaque, mut ahead) = (&self.opaque[state.index()], u64::MAX << (head % 64));
        let seen = (head / 64..opaque.len()).find_map(|index| {
            let bits = opaque[index] & self.unread[index] & std::mem::replace(&mut ahead, u64::MAX);
            (bits != 0).then(|| 64 * index + bits.trailing_zeros() as usize)
        });
        Situation {
            state,
            read: seen.map_or(Read::Endmarker, |position| self.word[position].into()),
            position: seen.unwrap_or(self.word.len()),
            top: stack.map_or(Top::Bottom, |cell| Top::Symbol(self.cells[cell].0)),
        }
    }

    /// Crosses out the letter that is read, or restores it.
    fn toggle(&mut self, situation: Situation) {
        if situation.read != Read::Endmarker {
            self.unread[situation.position / 64] ^= 1 << (situation.position % 64);
        }
    }

    /// `None` is `accept`.
    fn after(&mut self, control: Control, Step { from, target }: Step) -> Option<Control> {
        let (state, mut stack) = (target.state()?, control.stack);
        let Read::Letter(letter) = from.read else {
            return Some(Control { state, head: 0, stack });
        };
        if let Target::Push(_, symbol) = target {
            self.cells.push((symbol, stack));
            stack = Some(self.cells.len() - 1);
        } else if self.automaton.signature().kind(letter) == LetterKind::Pop {
            stack = stack.and_then(|cell| self.cells[cell].1);
        }
        let head = if self.automaton.mode() == Mode::Returning { 0 } else { from.position + 1 };
        Some(Control { state, head, stack })
    }
}

/// Tries one run after another. `word` must be over the alphabet.
pub(super) fn decide(automaton: &Automaton, word: &[Letter], budget: Budget) -> Verdict {
    let ((mut tape, start), mut meter) = (Tape::new(automaton, word), Meter::new(budget));
    let (mut run, mut pending) = (Vec::<(Control, Situation)>::new(), vec![(0, start)]);
    while let Some((depth, control)) = pending.pop() {
        if let Err(exhausted) = meter.spend(1) {
            return Verdict::Undecided(exhausted);
        }
        run.drain(depth..).for_each(|(_, undone)| tape.toggle(undone));
        let mut idle = run.iter().rev().take_while(|(_, from)| from.read == Read::Endmarker);
        if idle.any(|&(earlier, _)| earlier == control) {
            continue;
        }
        let from = tape.situation(control);
        tape.toggle(from);
        run.push((control, from));
        for target in automaton.targets(from.state, from.read, from.top) {
            let Some(next) = tape.after(control, Step { from, target }) else {
                return Verdict::Accept;
            };
            pending.push((depth + 1, next));
        }
    }
    Verdict::Reject
}

/// Confirms that `steps` are a run, and tells where it ends.
pub(super) fn replay(
    automaton: &Automaton,
    word: &[Letter],
    steps: &[Step],
) -> Result<Replayed, Problem> {
    let (mut tape, start) = Tape::new(automaton, word);
    let mut current = Some(start);
    for (index, &step) in steps.iter().enumerate() {
        let (control, from) = (current.ok_or("the run goes on after `accept`")?, step.from);
        let is_legal = tape.situation(control) == from
            && automaton.targets(from.state, from.read, from.top).any(|other| other == step.target);
        require!(is_legal, "the step at index {index} does not follow from the steps before it");
        tape.toggle(from);
        current = tape.after(control, step);
    }
    Ok(current.map_or(Replayed::Accepted, |last| Replayed::At(tape.situation(last))))
}
