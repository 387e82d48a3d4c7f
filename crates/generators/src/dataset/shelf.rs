//! Shares the pairs out among the parts, and remembers which words are used.

use rustc_hash::FxHashMap;

use super::balance::Balance;
use super::pairs::{Fingerprint, Pair};
use super::settings::Order;
use super::{Part, PartSummary, Row, Summary};

/// A part keeps its pairs for repeating until it has so many letters.
const KEPT_LETTERS: u64 = 1 << 25;

#[derive(Default)]
struct Compartment {
    size: usize,
    pairs: usize,
    repeated: usize,
    letters: u64,
    /// The least and the greatest length.
    lengths: Option<(usize, usize)>,
    balance: Balance,
    kept: Vec<Pair>,
}

pub(super) struct Shelf {
    /// By part. Those of orders still to come have the size 0.
    compartments: [Compartment; 3],
    pairs_of_earlier_orders: usize,
    owners: FxHashMap<Fingerprint, Part>,
    keeps_pairs: bool,
    rows: Vec<Row>,
    letters_in_rows: usize,
    pub(super) undecided: u64,
}

impl Shelf {
    pub(super) fn new(keeps_pairs: bool) -> Self {
        let (compartments, owners, rows) = Default::default();
        let (pairs_of_earlier_orders, letters_in_rows, undecided) = (0, 0, 0);
        Self {
            compartments,
            pairs_of_earlier_orders,
            owners,
            keeps_pairs,
            rows,
            letters_in_rows,
            undecided,
        }
    }

    /// Starts on the next order, once the last is complete.
    pub(super) fn open(&mut self, order: &Order) {
        self.pairs_of_earlier_orders = self.words() / 2;
        for &(part, size) in &order.parts {
            self.compartments[part as usize].size = size;
        }
    }

    /// The pairs that the order still lacks.
    pub(super) fn wanted(&self) -> usize {
        self.compartments.iter().map(|compartment| compartment.size - compartment.pairs).sum()
    }

    pub(super) fn pairs_of_order(&self) -> usize {
        self.words() / 2 - self.pairs_of_earlier_orders
    }

    pub(super) fn words(&self) -> usize {
        self.compartments.iter().map(|compartment| 2 * compartment.pairs).sum()
    }

    pub(super) fn owner(&self, word: Fingerprint) -> Option<Part> {
        self.owners.get(&word).copied()
    }

    /// The part that is least full. Filling the parts one after another would leave the last
    /// without short words, which run out first.
    pub(super) fn neediest(&self) -> Option<Part> {
        let fill = |part: &Part| {
            let Compartment { pairs, size, .. } = self.compartments[*part as usize];
            (pairs as u128, size as u128)
        };
        let open = Part::ALL.into_iter().filter(|part| fill(part).0 < fill(part).1);
        open.min_by(|one, other| (fill(one).0 * fill(other).1).cmp(&(fill(other).0 * fill(one).1)))
    }

    /// Takes the pair if one is wanted and both words are unused.
    pub(super) fn add_if_new(&mut self, pair: Pair) {
        let used = self.owner(pair.anchor.fingerprint).or(self.owner(pair.twin.fingerprint));
        let (None, Some(part)) = (used, self.neediest()) else { return };
        let compartment = &mut self.compartments[part as usize];
        if self.keeps_pairs && compartment.letters < KEPT_LETTERS {
            compartment.kept.push(pair.clone());
        }
        self.add(pair, part);
    }

    pub(super) fn add(&mut self, pair: Pair, part: Part) {
        let compartment = &mut self.compartments[part as usize];
        compartment.pairs += 1;
        pair.add_to(&mut compartment.balance);
        for labelled in [pair.anchor, pair.twin] {
            let (length, member) = (labelled.word.len(), labelled.member);
            let is_repeat = self.owners.insert(labelled.fingerprint, part).is_some();
            let (shortest, longest) = compartment.lengths.unwrap_or((length, length));
            compartment.lengths = Some((shortest.min(length), longest.max(length)));
            compartment.repeated += usize::from(is_repeat);
            compartment.letters += length as u64;
            self.letters_in_rows += length;
            let edits = if member { Some(0) } else { pair.edits };
            self.rows.push(Row { word: labelled.word, member, edits, part });
        }
    }

    pub(super) fn take_kept(&mut self, part: Part) -> Vec<Pair> {
        std::mem::take(&mut self.compartments[part as usize].kept)
    }

    /// Whether so many rows, or rows with so many letters, wait to be taken.
    pub(super) fn holds(&self, rows: usize, letters: usize) -> bool {
        self.rows.len() >= rows || self.letters_in_rows >= letters
    }

    pub(super) fn take_rows(&mut self) -> Vec<Row> {
        self.letters_in_rows = 0;
        std::mem::take(&mut self.rows)
    }

    pub(super) fn summary(&self, alphabet: &[String]) -> Summary {
        let parts = Part::ALL.into_iter().zip(&self.compartments);
        let parts = parts.filter_map(|(part, compartment)| {
            let ((shortest, longest), words) = (compartment.lengths?, 2 * compartment.pairs);
            Some(PartSummary {
                part,
                words,
                repeated: compartment.repeated,
                lengths: shortest..=longest,
                mean_length: compartment.letters as f64 / words as f64,
                best_rule: compartment.balance.best_rule(alphabet),
            })
        });
        Summary { parts: parts.collect(), undecided: self.undecided }
    }
}
