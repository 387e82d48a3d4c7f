//! The states of the [plain form](super::parts), and which of them are final, dead or sure.

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use wtl_engine::{Exhausted, Letter};
use wtl_language::Meter;

/// A state of any of the parts.
pub(super) type State = u32;

/// A stack symbol, or ⊥. Parts can share them, since no run is in two parts.
pub(super) type Symbol = u32;

pub(super) const BOTTOM: Symbol = 0;

/// What is pushed once the word is accepted.
pub(super) const FILLER: Symbol = 1;

/// In place of a top: every top.
pub(super) const EVERY: Symbol = Symbol::MAX;

/// Where a letter leads. `pushed` is [`BOTTOM`] unless it is a push letter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Move {
    pub(super) state: State,
    pub(super) pushed: Symbol,
}

/// All that is known of one state.
#[derive(Default)]
pub(super) struct Row {
    pub(super) name: String,
    /// Its moves by letter and top, sorted. None leads to a state that is plainly dead.
    pub(super) moves: Vec<(Letter, Symbol, Move)>,
    /// The letters that have a move, in order.
    pub(super) letters: Vec<Letter>,
    /// The tops for which it is final, sorted, or else just [`EVERY`].
    pub(super) final_tops: Vec<Symbol>,
    /// Whether it plainly accepts every word over all parts' letters, whatever the stack.
    pub(super) is_sure: bool,
}

/// One part's moves on the endmarker, backwards.
#[derive(Default)]
pub(super) struct Endings {
    sources: FxHashMap<(State, Symbol), Vec<State>>,
}

impl Endings {
    pub(super) fn add(&mut self, state: State, top: Symbol, next: State) {
        self.sources.entry((next, top)).or_default().push(state);
    }

    /// The top cannot change on the endmarker, so each top is a search by itself.
    pub(super) fn mark_final(
        &self,
        accepted: State,
        rows: &mut [Row],
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let sources = |state, top| self.sources.get(&(state, top)).into_iter().flatten();
        let (mut always, mut pending) = (FxHashSet::default(), vec![accepted]);
        while let Some(state) = pending.pop() {
            if always.insert(state) {
                rows[state as usize].final_tops = vec![EVERY];
                pending.extend(sources(state, EVERY));
            }
        }
        let mut pending: Vec<(State, Symbol)> = (self.sources.keys().copied())
            .filter(|&(state, top)| top != EVERY && always.contains(&state))
            .flat_map(|(state, top)| sources(state, top).map(move |&source| (source, top)))
            .collect();
        let mut seen = FxHashSet::default();
        while let Some((state, top)) = pending.pop() {
            meter.spend(1)?;
            if !always.contains(&state) && seen.insert((state, top)) {
                meter.charge(0, 24);
                rows[state as usize].final_tops.push(top);
                let earlier = sources(state, top).chain(sources(state, EVERY));
                pending.extend(earlier.map(|&source| (source, top)));
            }
        }
        Ok(())
    }
}

/// Finishes the `rows` of one part, whose states are numbered from `first` and end with that for
/// `accept`. All parts together have `letters` letters.
pub(super) fn tidy(
    rows: &mut [Row],
    first: usize,
    letters: usize,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    let index = |step: &Move| step.state as usize - first;
    let mut sources = vec![Vec::new(); rows.len()];
    for (state, row) in rows.iter().enumerate() {
        row.moves.iter().for_each(|(_, _, step)| sources[index(step)].push(state));
    }
    let mut is_live = vec![false; rows.len()];
    let mut pending = rows.iter().positions(|row| !row.final_tops.is_empty()).collect_vec();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_live[state], true) {
            pending.extend(&sources[state]);
        }
    }
    for row in rows.iter_mut() {
        row.moves.retain(|(_, _, step)| is_live[index(step)]);
        row.moves.sort_by_key(|&(letter, top, _)| (letter, top));
        row.letters = row.moves.iter().map(|&(letter, ..)| letter).dedup().collect();
        row.final_tops.sort_unstable();
    }

    // The sure states are the largest set of final ones that has a move within it for everything.
    let pushed = rows.iter().flat_map(|row| &row.moves).map(|(_, _, step)| step.pushed);
    let tops: FxHashSet<Symbol> = pushed.filter(|&it| it != FILLER).chain([BOTTOM]).collect();
    let are_all = |sorted: &[Symbol]| {
        sorted.last() == Some(&EVERY)
            || sorted.iter().dedup().filter(|top| tops.contains(top)).count() == tops.len()
    };
    for row in rows.iter_mut() {
        row.is_sure = row.letters.len() == letters && are_all(&row.final_tops);
    }
    let mut doubted: IndexSet<usize> = (0..rows.len()).collect();
    while let Some(state) = doubted.pop() {
        if !rows[state].is_sure {
            continue;
        }
        meter.spend(rows[state].moves.len())?;
        let stays_sure = rows[state].moves.chunk_by(|one, next| one.0 == next.0).all(|moves| {
            let safe = moves.iter().filter(|(_, _, step)| rows[index(step)].is_sure);
            are_all(&safe.map(|&(_, top, _)| top).collect_vec())
        });
        if !stays_sure {
            rows[state].is_sure = false;
            doubted.extend(&sources[state]);
        }
    }
    Ok(())
}
