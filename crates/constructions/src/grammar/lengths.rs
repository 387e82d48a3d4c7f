//! The lengths, up to a bound, of the words that each useful nonterminal derives.

use wtl_engine::Exhausted;
use wtl_language::Meter;

use super::{Grammar, NodeId, Production};

const BITS: usize = u64::BITS as usize;

/// Shifting this many machine words takes about as long as a step, and is charged as one.
const WORDS_PER_STEP: usize = 32;

/// A set of lengths as bits, which can be shifted to add a number to every member.
#[derive(Clone, Debug, Default)]
pub(crate) struct LengthSet {
    words: Vec<u64>,
    pub(crate) count: usize,
}

impl LengthSet {
    pub(crate) fn contains(&self, length: usize) -> bool {
        self.words.get(length / BITS).is_some_and(|word| word >> (length % BITS) & 1 == 1)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        self.words.iter().enumerate().flat_map(|(index, &word)| ones(index, word))
    }

    /// The set of this one length.
    pub(crate) fn only(length: usize) -> Self {
        let mut set = Self::default();
        set.add_shifted(&[1], length, length, drop);
        set
    }

    /// The set of all lengths up to `bound`.
    pub(crate) fn up_to(bound: usize) -> Self {
        let mut set = Self::default();
        set.add_shifted(&vec![u64::MAX; bound / BITS + 1], 0, bound, drop);
        set
    }

    /// Adds the members of `other`, and gives those that are new.
    pub(crate) fn add_all(&mut self, other: &Self) -> Self {
        self.words.resize(self.words.len().max(other.words.len()), 0);
        let pairs = self.words.iter_mut().zip(&other.words);
        let words: Vec<_> =
            pairs.map(|(own, &other)| other & !std::mem::replace(own, *own | other)).collect();
        let count = words.iter().map(|word| word.count_ones() as usize).sum();
        self.count += count;
        Self { words, count }
    }

    /// The sums up to `bound` of a member of each set and `shift`, and the steps that they took.
    pub(crate) fn sums(&self, other: &Self, shift: usize, bound: usize) -> (Self, usize) {
        let (fewer, more) = if self.count < other.count { (self, other) } else { (other, self) };
        let mut sums = Self::default();
        fewer.iter().for_each(|length| sums.add_shifted(&more.words, length + shift, bound, drop));
        let words = fewer.count * more.words.len() + self.words.len() + other.words.len();
        (sums, 1 + words / WORDS_PER_STEP)
    }

    /// Adds each member of `words` plus `shift` that is at most `bound`, and reports the new ones.
    fn add_shifted(
        &mut self,
        words: &[u64],
        shift: usize,
        bound: usize,
        mut new: impl FnMut(usize),
    ) {
        let mut carry = 0;
        for (index, &word) in (shift / BITS..=bound / BITS).zip(words.iter().chain([&0])) {
            let wide = u128::from(word) << (shift % BITS);
            let mut bits = wide as u64 | std::mem::replace(&mut carry, (wide >> BITS) as u64);
            if index == bound / BITS {
                bits &= u64::MAX >> (BITS - 1 - bound % BITS);
            }
            bits &= !self.words.get(index).unwrap_or(&0);
            if bits != 0 {
                self.words.resize(self.words.len().max(index + 1), 0);
                self.words[index] |= bits;
                self.count += bits.count_ones() as usize;
                ones(index, bits).for_each(&mut new);
            }
        }
    }
}

fn ones(index: usize, word: u64) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(move |rest| index * BITS + rest.trailing_zeros() as usize)
}

/// By nonterminal, the lengths up to `bound`. Each length of each nonterminal is passed on once to
/// each production that it stands in.
pub(crate) fn lengths(
    grammar: &Grammar,
    goal: NodeId,
    bound: usize,
    meter: &mut Meter,
) -> Result<Vec<LengthSet>, Exhausted> {
    const ZERO: &[u64] = &[1];
    let mut sets = vec![LengthSet::default(); grammar.node_count()];
    let mut uses = vec![Vec::new(); sets.len()];
    let mut pending = Vec::new();
    for node in grammar.useful(goal) {
        for &production in &grammar.node(node).productions {
            production.children().for_each(|child| uses[child as usize].push((node, production)));
            if let Production::Empty = production {
                sets[node as usize]
                    .add_shifted(ZERO, 0, bound, |length| pending.push((node, length)));
            }
        }
    }
    while let Some((child, length)) = pending.pop() {
        for &(node, production) in &uses[child as usize] {
            // The other part may be the left side itself, as in Reach(e) → Reach(e) Call(e, e).
            let mut set = std::mem::take(&mut sets[node as usize]);
            let own_words;
            let (words, shift) = match production {
                Production::Move(_, step) => {
                    (ZERO, length + grammar.machine.moves[step as usize].length())
                }
                Production::Pair(first, second) => {
                    let other = if first == child { second } else { first };
                    own_words = (other == node).then(|| set.words.clone());
                    (&own_words.as_ref().unwrap_or(&sets[other as usize].words)[..], length)
                }
                Production::Empty => (&[][..], 0),
            };
            let size = set.words.len();
            set.add_shifted(words, shift, bound, |length| pending.push((node, length)));
            meter.charge(
                1 + words.len() / WORDS_PER_STEP,
                (set.words.len() - size) * size_of::<u64>(),
            );
            sets[node as usize] = set;
        }
        meter.check()?;
    }
    Ok(sets)
}
