//! A remaining input of which only the first letters are known.
//!
//! The rest, the *tail*, is a row of *gaps*. A gap is a set of letters, and stands for any word
//! over them. At first the tail is Σ\*. Suppose that a state looks through a and reads a b. Then the
//! tail was a\* b Σ\*, and a\* Σ\* is left, with the head between the two if it does not return.
//! How many a there were stays open until a later step reads there.

use std::ops::RangeInclusive;

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use wtl_language::Meter;

use super::store;
use crate::{Letter, Mode};

/// A set of letters, as its place in the [`LetterSets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct LetterSet(u32);

impl LetterSet {
    pub(super) const EMPTY: Self = Self(0);
}

/// Each set of letters once.
pub(super) struct LetterSets {
    sets: IndexSet<FixedBitSet, FxBuildHasher>,
    intersections: FxHashMap<[LetterSet; 2], LetterSet>,
}

impl LetterSets {
    pub(super) fn new(alphabet_size: usize) -> Self {
        let sets = IndexSet::from_iter([FixedBitSet::with_capacity(alphabet_size)]);
        Self { sets, intersections: FxHashMap::default() }
    }

    pub(super) fn of(
        &mut self,
        letters: impl IntoIterator<Item = Letter>,
        meter: &mut Meter,
    ) -> LetterSet {
        let mut set = self.sets[0].clone();
        set.extend(letters.into_iter().map(usize::from));
        self.number(set, meter)
    }

    fn number(&mut self, set: FixedBitSet, meter: &mut Meter) -> LetterSet {
        let bytes = 64 + set.len() / 8;
        let (index, is_new) = self.sets.insert_full(set);
        store(meter, if is_new { bytes } else { 0 });
        LetterSet(index as u32)
    }

    fn bits(&self, set: LetterSet) -> &FixedBitSet {
        &self.sets[set.0 as usize]
    }

    fn intersection(&mut self, one: LetterSet, other: LetterSet, meter: &mut Meter) -> LetterSet {
        if let Some(&known) = self.intersections.get(&[one, other]) {
            return known;
        }
        let mut common = self.bits(one).clone();
        common.intersect_with(self.bits(other));
        let common = self.number(common, meter);
        store(meter, 32);
        self.intersections.insert([one, other], common);
        common
    }

    /// Appends `gap`, keeping the row short: G\* H\* is H\* if G ⊆ H, and G\* if H ⊆ G. This is what
    /// lets different runs come to the same pattern. Tells whether the row allows more than before.
    fn append(&self, row: &mut Vec<LetterSet>, gap: LetterSet) -> bool {
        let within = |part, whole| part == whole || self.bits(part).is_subset(self.bits(whole));
        if gap == LetterSet::EMPTY || row.last().is_some_and(|&last| within(gap, last)) {
            return false;
        }
        while row.pop_if(|last| within(*last, gap)).is_some() {}
        row.push(gap);
        true
    }

    /// How many of `letters`, from the first on, fit into `gaps`.
    fn fitting<'a>(
        &self,
        gaps: impl Iterator<Item = &'a LetterSet>,
        mut letters: impl ExactSizeIterator<Item = &'a Letter> + Clone,
    ) -> usize {
        let total = letters.len();
        for set in gaps.map(|&gap| self.bits(gap)) {
            match letters.clone().position(|&letter| !set.contains(letter.into())) {
                None => return total,
                Some(0) => {}
                Some(inside) => _ = letters.nth(inside - 1),
            }
        }
        total - letters.len()
    }

    /// How many letters at the start of `word` are in `set`.
    pub(super) fn span(&self, set: LetterSet, word: &[Letter]) -> usize {
        self.fitting([set].iter(), word.iter())
    }
}

/// The words `fixed` G₁\* G₂\* … with a head.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Pattern {
    pub(super) fixed: Vec<Letter>,
    gaps: Vec<LetterSet>,
    /// How many fixed letters and gaps are left of the head.
    head: usize,
}

impl Pattern {
    /// Every word over `letters`.
    pub(super) fn anything(letters: LetterSet) -> Self {
        Self { fixed: Vec::new(), gaps: vec![letters], head: 0 }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.fixed) + size_of_val(&*self.gaps)
    }

    /// The place of the fixed letter that the head sees when it looks through `translucent`.
    pub(super) fn fixed_in_sight(
        &self,
        translucent: LetterSet,
        sets: &LetterSets,
    ) -> Option<usize> {
        let place = self.head + sets.span(translucent, self.fixed.get(self.head..)?);
        (place < self.fixed.len()).then_some(place)
    }

    /// What is left when the fixed letter at `place` is read.
    pub(super) fn without_fixed(&self, place: usize, mode: Mode) -> Self {
        Self {
            fixed: [&self.fixed[..place], &self.fixed[place + 1..]].concat(),
            gaps: self.gaps.clone(),
            head: if mode == Mode::Returning { 0 } else { place },
        }
    }

    /// If no fixed letter is in sight: the letters that can be read from the tail, with what each
    /// leaves.
    pub(super) fn after_tail_letters(
        &self,
        translucent: LetterSet,
        mode: Mode,
        sets: &mut LetterSets,
        meter: &mut Meter,
    ) -> Vec<(Vec<Letter>, Self)> {
        let (left, right) = self.gaps_around_head();
        let (mut passed, mut reads) = (left.to_vec(), Vec::new());
        let mut done = sets.bits(translucent).clone();
        for (index, &gap) in right.iter().enumerate() {
            // Reading the same letter from a later gap leaves less on the right, so it is news
            // only if it leaves more on the left.
            let skipped = sets.intersection(gap, translucent, meter);
            if sets.append(&mut passed, skipped) {
                done.clone_from(sets.bits(translucent));
            }
            let letters = Vec::from_iter(sets.bits(gap).difference(&done).map(|x| x as Letter));
            done.union_with(sets.bits(gap));
            meter.charge(1 + done.len() / 64, 0);
            if letters.is_empty() {
                continue;
            }
            let mut gaps = passed.clone();
            let head = if mode == Mode::Returning {
                right[index..].iter().for_each(|&gap| _ = sets.append(&mut gaps, gap));
                0
            } else {
                gaps.extend(&right[index..]);
                self.fixed.len() + passed.len()
            };
            reads.push((letters, Self { fixed: self.fixed.clone(), gaps, head }));
        }
        reads
    }

    /// If no fixed letter is in sight: what is left after a step on the endmarker. The head has
    /// seen nothing on its way there, so those gaps hold only translucent letters.
    pub(super) fn after_endmarker(
        &self,
        translucent: LetterSet,
        sets: &mut LetterSets,
        meter: &mut Meter,
    ) -> Self {
        let (left, right) = self.gaps_around_head();
        let mut gaps = left.to_vec();
        for &gap in right {
            let skipped = sets.intersection(gap, translucent, meter);
            sets.append(&mut gaps, skipped);
        }
        Self { fixed: self.fixed.clone(), gaps, head: 0 }
    }

    /// Where in `tail` the head can stand, if `tail` is to fit this pattern and the head is to look
    /// through everything up to the place `seen`.
    pub(super) fn heads(
        &self,
        tail: &[Letter],
        seen: usize,
        translucent: LetterSet,
        sets: &LetterSets,
    ) -> RangeInclusive<usize> {
        let (left, right) = self.gaps_around_head();
        let in_sight = seen - sets.fitting([translucent].iter(), tail[..seen].iter().rev());
        let first = tail.len() - sets.fitting(right.iter().rev(), tail.iter().rev());
        first.max(in_sight)..=sets.fitting(left.iter(), tail[..seen].iter())
    }

    fn gaps_around_head(&self) -> (&[LetterSet], &[LetterSet]) {
        self.gaps.split_at(self.head.saturating_sub(self.fixed.len()))
    }
}
