//! The subset construction for input-driven automata, built only as far as it is asked.
//!
//! A set of states is not enough here. After `a` one run may be in p with X on the stack and another
//! in q with Y, and at the matching pop each must get its own symbol back. But all runs push and
//! pop at the same letters. So cut the word at its last unmatched push, and call the symbol that a
//! run pushed there, with the state that it entered, its *entry*. Then three relations say all:
//!
//! - *inside*, the pairs (entry, state) of the runs since that push;
//! - the *link* that a push letter makes, the pairs (entry before it, entry after it);
//! - the *exit* that a pop letter makes, the pairs (entry, state after the pop).
//!
//! After the pop, the relation inside is the link composed with the exit. The symbol on top is that
//! of the entry, so rules may look at it.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use wtl_engine::Letter;
use wtl_language::Meter;

use super::parts::Parts;
use super::rows::{BOTTOM, State, Symbol};

/// In an entry whose symbol will never be popped, so that the state does not matter.
const NO_STATE: State = State::MAX;

/// What a hash table spends on one small item, with its slack.
pub(super) const SLOT_BYTES: usize = 48;

/// The number of an entry, and a state or the number of another entry.
type Pair = (u32, u32);

/// Equal relations have equal numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Relation(u32);

impl Relation {
    /// Every run has stopped.
    pub(super) const EMPTY: Self = Self(0);
    /// Some run has accepted, whatever follows. Nothing is computed from this.
    pub(super) const SURE: Self = Self(1);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Read(Relation, Letter),
    Enter(Relation),
    EnterForGood(Relation),
    Compose(Relation, Relation),
}

/// The operations charge a [`Meter`], which the caller checks.
pub(super) struct Relations<'a> {
    parts: &'a Parts,
    entries: IndexSet<(Symbol, State), FxBuildHasher>,
    /// Each is sorted.
    relations: IndexSet<Box<[Pair]>, FxBuildHasher>,
    results: FxHashMap<Operation, Relation>,
    scratch: Vec<Pair>,
}

impl<'a> Relations<'a> {
    pub(super) fn new(parts: &'a Parts) -> Self {
        let (empty, sure) = (Box::default(), Box::from([(u32::MAX, NO_STATE)]));
        Self {
            parts,
            entries: IndexSet::from_iter([(BOTTOM, NO_STATE)]),
            relations: IndexSet::from_iter([empty, sure]),
            results: FxHashMap::default(),
            scratch: Vec::new(),
        }
    }

    /// The one run that is in `state` with an empty stack.
    pub(super) fn start(&mut self, state: State) -> Relation {
        Relation(self.relations.insert_full([(0, state)].into()).0 as u32)
    }

    pub(super) fn pairs(&self, relation: Relation) -> &[Pair] {
        &self.relations[relation.0 as usize]
    }

    /// The symbol and the state of an entry.
    pub(super) fn entry(&self, number: u32) -> (Symbol, State) {
        self.entries[number as usize]
    }

    /// Whether one of the runs `inside` accepts if the word ends here.
    pub(super) fn accepts(&self, inside: Relation) -> bool {
        let is_final = |&(entry, state): &Pair| self.parts.is_final(state, self.entry(entry).0);
        self.pairs(inside).iter().any(is_final)
    }

    /// The link for a push letter, the exit for a pop letter, and the next relation inside for a
    /// neutral letter. On ⊥ a pop letter acts as a neutral one.
    pub(super) fn read(&mut self, inside: Relation, letter: Letter, meter: &mut Meter) -> Relation {
        self.remembered(Operation::Read(inside, letter), meter, |this, meter| {
            for &(entry, state) in &this.relations[inside.0 as usize] {
                let top = this.entries[entry as usize].0;
                for step in this.parts.moves(state, letter, top) {
                    if this.parts.row(step.state).is_sure {
                        return Some(Relation::SURE);
                    }
                    let second = match step.pushed {
                        BOTTOM => step.state,
                        pushed => this.entries.insert_full((pushed, step.state)).0 as u32,
                    };
                    this.scratch.push((entry, second));
                }
                if this.is_past_budget(meter) {
                    return Some(Relation::EMPTY);
                }
            }
            None
        })
    }

    /// The relation inside, just after the push that made `link`.
    pub(super) fn enter(&mut self, link: Relation, meter: &mut Meter) -> Relation {
        self.remembered(Operation::Enter(link), meter, |this, _| {
            for &(_, entry) in &this.relations[link.0 as usize] {
                this.scratch.push((entry, this.entries[entry as usize].1));
            }
            None
        })
    }

    /// The same for a push that is never popped, where an entry need only tell the top.
    pub(super) fn enter_for_good(&mut self, link: Relation, meter: &mut Meter) -> Relation {
        self.remembered(Operation::EnterForGood(link), meter, |this, _| {
            for &(_, entry) in &this.relations[link.0 as usize] {
                let (top, state) = this.entries[entry as usize];
                this.scratch.push((this.entries.insert_full((top, NO_STATE)).0 as u32, state));
            }
            None
        })
    }

    /// The relation inside, after the push that made `link` and the pop that made `exit`.
    pub(super) fn compose(
        &mut self,
        link: Relation,
        exit: Relation,
        meter: &mut Meter,
    ) -> Relation {
        self.remembered(Operation::Compose(link, exit), meter, |this, meter| {
            let exit = &this.relations[exit.0 as usize];
            for &(outer, inner) in &this.relations[link.0 as usize] {
                let row = &exit[exit.partition_point(|&(entry, _)| entry < inner)..];
                let row = row.iter().take_while(|&&(entry, _)| entry == inner);
                this.scratch.extend(row.map(|&(_, state)| (outer, state)));
                if this.is_past_budget(meter) {
                    return Some(Relation::EMPTY);
                }
            }
            None
        })
    }

    /// A bit for each pair, by its hash. A subset's bits are a subset, which is quick to refute.
    pub(super) fn fingerprint(&self, relation: Relation) -> u128 {
        let bit = |&(first, second): &Pair| {
            let mixed = first.wrapping_mul(0x85EB_CA6B) ^ second;
            1 << (mixed.wrapping_mul(0x9E37_79B1) >> 25)
        };
        self.pairs(relation).iter().map(bit).fold(0, |bits, bit: u128| bits | bit)
    }

    pub(super) fn is_subset(&self, small: Relation, large: Relation, meter: &mut Meter) -> bool {
        let (small, large) = (self.pairs(small), self.pairs(large));
        let mut rest = large.iter();
        let is_subset = small.len() <= large.len()
            && small.iter().all(|pair| rest.find(|&other| other >= pair) == Some(pair));
        meter.charge(1 + (large.len() - rest.len()) / 8, 0);
        is_subset
    }

    /// Charges one row of work. Once this is true the meter stays spent, so that whatever the
    /// operation then gives is never used for an answer.
    fn is_past_budget(&self, meter: &mut Meter) -> bool {
        meter.charge(1, 0);
        let (steps, bytes) = (self.scratch.len(), size_of_val(self.scratch.as_slice()));
        let (spent, used) = (meter.steps() + steps as u64, meter.bytes() + bytes);
        let is_past = meter.budget().allows(spent, used).is_err();
        if is_past {
            meter.charge(steps, bytes);
        }
        is_past
    }

    /// `compute` gives the result, or else leaves its pairs in the scratch list.
    fn remembered(
        &mut self,
        operation: Operation,
        meter: &mut Meter,
        compute: impl FnOnce(&mut Self, &mut Meter) -> Option<Relation>,
    ) -> Relation {
        meter.charge(1, 0);
        if let Some(&result) = self.results.get(&operation) {
            return result;
        }
        self.scratch.clear();
        let result = compute(self, meter).unwrap_or_else(|| self.intern_scratch(meter));
        meter.charge(12, SLOT_BYTES);
        self.results.insert(operation, result);
        result
    }

    fn intern_scratch(&mut self, meter: &mut Meter) -> Relation {
        meter.charge(self.scratch.len(), 0);
        self.scratch.sort_unstable();
        self.scratch.dedup();
        let pairs = self.scratch.as_slice();
        let index = self.relations.get_index_of(pairs).unwrap_or_else(|| {
            meter.charge(0, 2 * SLOT_BYTES + size_of_val(pairs));
            self.relations.insert_full(pairs.into()).0
        });
        Relation(index as u32)
    }
}
