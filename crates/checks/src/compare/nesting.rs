//! Which pop of a word belongs to which push.

use itertools::Itertools;
use wtl_engine::{LetterKind, Outcome, Runner};
use wtl_language::Letter;

use super::{Comparison, Side};

/// The places of a push and of its pop. With translucent letters the pop may stand first.
pub(super) type Pair = (usize, usize);

/// Finds pairs by running the comparison's automata.
pub(super) struct Nesting<'a> {
    runners: Vec<(&'a Side, Runner)>,
}

impl<'a> Nesting<'a> {
    pub(super) fn new(comparison: &'a Comparison) -> Self {
        let sides = comparison.sides.iter();
        Self { runners: sides.filter_map(|side| Some((side, side.guide()?.runner()))).collect() }
    }

    /// The pairs in the run that gets furthest, in the order of their pushes. Letters that it
    /// leaves are taken from left to right.
    pub(super) fn by_run(&mut self, word: &[Letter]) -> Vec<Pair> {
        let mut best: Option<(Vec<usize>, Vec<LetterKind>)> = None;
        for (side, runner) in &mut self.runners {
            let Some(own) = side.own(word) else { continue };
            let steps = match runner.run(&own) {
                Ok(Outcome::Accept(steps) | Outcome::Reject(steps, _)) => steps,
                _ => Vec::new(),
            };
            let read = steps.iter().map(|step| step.from.position).filter(|&at| at < word.len());
            let read = read.collect_vec();
            let is_whole = read.len() == word.len();
            if best.as_ref().is_none_or(|(best, _)| read.len() > best.len()) {
                let signature = runner.automaton().signature();
                best = Some((read, own.iter().map(|&letter| signature.kind(letter)).collect()));
            }
            if is_whole {
                break;
            }
        }
        let Some((mut order, kinds)) = best else { return Vec::new() };
        let mut is_read = vec![false; word.len()];
        order.iter().for_each(|&at| is_read[at] = true);
        order.extend(is_read.iter().positions(|is_read| !is_read));
        matched(order.into_iter().map(|at| (at, kinds[at])))
    }
}

/// The pairs if two letters are taken for brackets, for languages that have no signature.
pub(super) fn by_letters(word: &[Letter], push: Letter, pop: Letter) -> Vec<Pair> {
    let kind = |&letter: &Letter| match letter {
        _ if letter == push => LetterKind::Push,
        _ if letter == pop => LetterKind::Pop,
        _ => LetterKind::Neutral,
    };
    matched(word.iter().map(kind).enumerate())
}

/// Pops on the empty stack are paired with the pushes that are left at the end.
fn matched(letters: impl Iterator<Item = (usize, LetterKind)>) -> Vec<Pair> {
    let (mut pushes, mut open, mut early_pops) = (Vec::new(), Vec::new(), Vec::new());
    for (at, kind) in letters {
        match kind {
            LetterKind::Push => {
                open.push(pushes.len());
                pushes.push((at, None));
            }
            LetterKind::Pop => match open.pop() {
                Some(push) => pushes[push].1 = Some(at),
                None => early_pops.push(at),
            },
            LetterKind::Neutral => {}
        }
    }
    pushes
        .into_iter()
        .filter_map(|(push, pop)| Some((push, pop.or_else(|| early_pops.pop())?)))
        .collect()
}
