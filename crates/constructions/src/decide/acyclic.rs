//! A longest word, for a machine in which no head leads back to itself.
//!
//! Such a language is finite, but its [grammar](crate::grammar) can have a production for every
//! triple of states. This takes as many additions, eight at a time, and stores only the pairs.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use wtl_engine::{Exhausted, Letter, Top};
use wtl_language::Meter;

use super::{Evidence, Size};
use crate::npda::StackEffect;
use crate::npda::machine::{ControlId, HeadId, Machine, MoveId};

/// Adding up this many lengths takes about as long as a step, and is charged as one.
const LENGTHS_PER_STEP: usize = 256;

/// By column, the most letters that a run from one head reads, or a negative number for no run.
type Row = Vec<i16>;

/// Where such a run ends: in acceptance, or else in a control right after the head's top is popped.
type End = Option<ControlId>;
const ACCEPTANCE: usize = 0;

/// The size of the language, or `None` if the machine has a cycle or the lengths outgrow a [`Row`].
/// Controls without an estimate cannot lead to acceptance, and are left out.
pub(super) fn size(
    machine: &mut Machine,
    estimates: &[Option<usize>],
    meter: &mut Meter,
) -> Result<Option<Size>, Exhausted> {
    let (rows, after_pushes) = Default::default();
    let columns = IndexSet::from_iter([None]);
    let mut table = Table { machine, estimates, meter, columns, rows, after_pushes };
    // Depth first: a head is open while the heads that it leads to are worked out.
    let (mut pending, mut open) = (vec![Machine::START], FxHashSet::default());
    while let Some(&head) = pending.last() {
        if table.rows.contains_key(&head) {
            pending.pop();
            continue;
        }
        open.insert(head);
        let missing = table.missing_successors(head);
        if missing.iter().any(|next| open.contains(next)) {
            return Ok(None);
        }
        if missing.is_empty() && table.add_row(head).contains(&i16::MAX) {
            return Ok(None);
        }
        pending.extend(missing);
        table.meter.check()?;
    }
    Ok(Some(match length_in(&table.rows[&Machine::START], ACCEPTANCE) {
        Some(length) => {
            Size::Finite(Evidence::new((length as u16).into(), || table.longest_word()))
        }
        None => Size::Empty,
    }))
}

struct Table<'a> {
    machine: &'a mut Machine,
    estimates: &'a [Option<usize>],
    meter: &'a mut Meter,
    columns: IndexSet<End, FxBuildHasher>,
    rows: FxHashMap<HeadId, Row>,
    /// The rows from right after a push, by the head that it makes and the top that it covers.
    after_pushes: FxHashMap<(HeadId, Top), Row>,
}

/// What follows a move.
#[derive(Clone, Copy)]
enum Sequel {
    Popped(ControlId),
    Kept(HeadId),
    Pushed(HeadId, Top),
}

impl Table<'_> {
    fn sequels(&mut self, head: HeadId) -> Vec<(MoveId, i16, Sequel)> {
        let (_, top) = self.machine.parts(head);
        let moves = self.machine.moves_of(head, self.meter);
        let sequel = |id| {
            let step = &self.machine.moves[id as usize];
            let (to, effect, length) = (step.to, step.effect, step.length() as i16);
            self.estimates[to as usize]?;
            let sequel = match effect {
                StackEffect::Pop => Sequel::Popped(to),
                StackEffect::Keep => Sequel::Kept(self.machine.head(to, top)),
                StackEffect::Push(symbol) => {
                    Sequel::Pushed(self.machine.head(to, Top::Symbol(symbol)), top)
                }
            };
            Some((id, length, sequel))
        };
        moves.filter_map(sequel).collect()
    }

    /// The heads that popping the top of `entry` uncovers, with the column and length of the way there.
    fn returns(&mut self, entry: HeadId, top: Top) -> Vec<(HeadId, usize, i16)> {
        let row = self.rows.get(&entry).map_or(&[][..], Vec::as_slice);
        let returned = |(column, end): (usize, &End)| {
            let length = length_in(row, column)?;
            Some((self.machine.head((*end)?, top), column, length))
        };
        self.columns.iter().enumerate().filter_map(returned).collect()
    }

    fn missing_successors(&mut self, head: HeadId) -> Vec<HeadId> {
        let mut successors = Vec::new();
        for (_, _, sequel) in self.sequels(head) {
            match sequel {
                Sequel::Kept(next) => successors.push(next),
                Sequel::Pushed(entry, top) if !self.after_pushes.contains_key(&(entry, top)) => {
                    successors.push(entry);
                    successors.extend(self.returns(entry, top).into_iter().map(|(next, ..)| next));
                }
                _ => {}
            }
        }
        successors.retain(|next| !self.rows.contains_key(next));
        successors
    }

    fn add_row(&mut self, head: HeadId) -> &Row {
        let mut row =
            vec![if self.machine.is_final(self.machine.parts(head).0) { 0 } else { i16::MIN }];
        for (_, length, sequel) in self.sequels(head) {
            match sequel {
                Sequel::Popped(control) => {
                    let mut popped = vec![i16::MIN; self.columns.insert_full(Some(control)).0];
                    popped.push(0);
                    raise(&mut row, &popped, length, self.meter);
                }
                Sequel::Kept(next) => raise(&mut row, &self.rows[&next], length, self.meter),
                Sequel::Pushed(entry, top) => {
                    self.add_row_after_push(entry, top);
                    raise(&mut row, &self.after_pushes[&(entry, top)], length, self.meter);
                }
            }
        }
        self.rows.entry(head).or_insert(finished(row, self.meter))
    }

    fn add_row_after_push(&mut self, entry: HeadId, top: Top) {
        if !self.after_pushes.contains_key(&(entry, top)) {
            let mut row = vec![self.rows[&entry][ACCEPTANCE]];
            for (next, _, length) in self.returns(entry, top) {
                raise(&mut row, &self.rows[&next], length, self.meter);
            }
            self.after_pushes.insert((entry, top), finished(row, self.meter));
        }
    }

    fn longest_word(&mut self) -> Vec<Letter> {
        let (mut word, mut pending) = (Vec::new(), vec![(Machine::START, ACCEPTANCE)]);
        while let Some((head, column)) = pending.pop() {
            let longest = self.rows[&head][column];
            if longest == 0 {
                // A run without letters may still be exponentially long.
                continue;
            }
            let best = self.sequels(head).into_iter().find_map(|(id, length, sequel)| {
                Some((id, self.parts_with(sequel, column, longest - length)?))
            });
            if let Some((id, parts)) = best {
                word.extend(self.machine.moves[id as usize].letters.first());
                pending.extend(parts);
            }
        }
        word
    }

    /// The runs, last first, by which `sequel` gets to `column` with just this many letters.
    fn parts_with(
        &mut self,
        sequel: Sequel,
        column: usize,
        letters: i16,
    ) -> Option<Vec<(HeadId, usize)>> {
        let reads =
            |table: &Self, head, letters| length_in(&table.rows[&head], column) == Some(letters);
        match sequel {
            Sequel::Popped(control) => {
                (letters == 0 && self.columns[column] == Some(control)).then(Vec::new)
            }
            Sequel::Kept(next) => reads(self, next, letters).then(|| vec![(next, column)]),
            Sequel::Pushed(entry, _) if column == ACCEPTANCE && reads(self, entry, letters) => {
                Some(vec![(entry, column)])
            }
            Sequel::Pushed(entry, top) => (self.returns(entry, top).into_iter())
                .find(|&(next, _, before)| reads(self, next, letters - before))
                .map(|(next, exit, _)| vec![(next, column), (entry, exit)]),
        }
    }
}

fn length_in(row: &[i16], column: usize) -> Option<i16> {
    row.get(column).copied().filter(|&length| length >= 0)
}

/// Raises each length to that of `other` plus `extra`, if that is more.
fn raise(row: &mut Row, other: &[i16], extra: i16, meter: &mut Meter) {
    meter.charge(other.len().div_ceil(LENGTHS_PER_STEP), 0);
    row.resize(row.len().max(other.len()), i16::MIN);
    for (length, other) in row.iter_mut().zip(other) {
        *length = (*length).max(other.saturating_add(extra));
    }
}

/// Resets the marks for no run, so that further additions cannot make lengths of them.
fn finished(row: Row, meter: &mut Meter) -> Row {
    meter.charge(0, size_of_val(&*row));
    row.into_iter().map(|length| if length.is_negative() { i16::MIN } else { length }).collect()
}
