//! Shallow features of words, and how far they tell members from non-members.
//!
//! Take the rule "a member has at most 3 blocks". If 60 of 100 members and 50 of 100 non-members have
//! at most 3, it is right on 60 + 50 of 200 words: on half, and the *lead* of 10. A [`Balance`] keeps
//! that lead for every feature and threshold. The greatest names the best rule, and a twin is chosen
//! so as to make none great.

use wtl_language::Letter;

use super::ShallowRule;

/// Only the first so many letters have features of their own.
const MAX_LETTERS: usize = 256;

/// A lead of one in so many pairs is left alone, which leaves room for all sorts of twins. It makes a
/// rule right on 51.6% of the words.
const TOLERANCE: usize = 32;

/// Where not all features can be level, the number of blocks comes first.
const WEIGHT_OF_BLOCKS: i64 = 16;

/// Rules about the length's remainder, as (modulus, remainder).
const REMAINDERS: [(usize, usize); 4] = [(2, 0), (3, 0), (3, 1), (3, 2)];

/// Where the features stand in a [`Profile`]. Each letter has three: its count, and whether it is the
/// first and whether the last.
const LENGTH: usize = 0;
const BLOCKS: usize = 1;
const FIRST_REMAINDER: usize = 2;
const FIRST_LETTER: usize = FIRST_REMAINDER + REMAINDERS.len();

/// The number of maximal stretches of equal letters.
pub(super) fn blocks(word: &[Letter]) -> usize {
    let changes = word.iter().zip(word.iter().skip(1)).map(|(one, next)| u32::from(one != next));
    changes.sum::<u32>() as usize + usize::from(!word.is_empty())
}

/// A word's value for each feature.
#[derive(Clone)]
pub(super) struct Profile(Vec<usize>);

impl Profile {
    pub(super) fn of(word: &[Letter], alphabet_size: usize) -> Self {
        let mut values = vec![0; FIRST_LETTER + 3 * alphabet_size.min(MAX_LETTERS)];
        (values[LENGTH], values[BLOCKS]) = (word.len(), blocks(word));
        for (value, (modulus, remainder)) in values[FIRST_REMAINDER..].iter_mut().zip(REMAINDERS) {
            *value = usize::from(word.len() % modulus == remainder);
        }
        let mut count = |letter: &Letter, offset| {
            if let Some(value) = values.get_mut(FIRST_LETTER + 3 * usize::from(*letter) + offset) {
                *value += 1;
            }
        };
        word.iter().for_each(|letter| count(letter, 0));
        word.first().into_iter().for_each(|letter| count(letter, 1));
        word.last().into_iter().for_each(|letter| count(letter, 2));
        Self(values)
    }

    /// Whether each letter is as frequent in both words.
    pub(super) fn has_letters_of(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|it| it.0[FIRST_LETTER..].iter().step_by(3));
        own.eq(others)
    }
}

/// By feature and threshold, how many more members than non-members are at most at the threshold.
#[derive(Default)]
pub(super) struct Balance {
    leads: Vec<Vec<i64>>,
    pairs: usize,
}

impl Balance {
    pub(super) fn add(&mut self, member: &Profile, other: &Profile) {
        self.pairs += 1;
        self.leads.resize_with(member.0.len(), Vec::new);
        for (feature, thresholds, change) in changes(member, other) {
            let leads = &mut self.leads[feature];
            leads.resize(leads.len().max(thresholds.end), 0);
            leads[thresholds].iter_mut().for_each(|lead| *lead += change);
        }
    }

    /// How much adding this pair would raise the leads that are beyond the tolerance.
    pub(super) fn cost(&self, member: &Profile, other: &Profile) -> i64 {
        let tolerated = (1 + self.pairs / TOLERANCE) as i64;
        let penalty = |lead: i64| (lead.abs() - tolerated).max(0).pow(2);
        let costs = changes(member, other).flat_map(|(feature, thresholds, change)| {
            let leads = self.leads.get(feature).map_or(&[][..], Vec::as_slice);
            let touched = thresholds.map_while(move |threshold| leads.get(threshold));
            let weight = if feature == BLOCKS { WEIGHT_OF_BLOCKS } else { 1 };
            touched.map(move |&lead| weight * (penalty(lead + change) - penalty(lead)))
        });
        costs.sum()
    }

    pub(super) fn best_rule(&self, alphabet: &[String]) -> ShallowRule {
        let mut best = (0, LENGTH, 0);
        for (feature, leads) in self.leads.iter().enumerate() {
            for (threshold, &lead) in leads.iter().enumerate() {
                if lead.abs() > i64::abs(best.0) {
                    best = (lead, feature, threshold);
                }
            }
        }
        let (lead, feature, threshold) = best;
        ShallowRule {
            accuracy: 0.5 + lead.abs() as f64 / (2 * self.pairs.max(1)) as f64,
            members: (lead != 0).then(|| describe(feature, threshold, lead > 0, alphabet)),
        }
    }
}

/// The thresholds that lie between the two words, by feature, and what the pair adds to their leads.
fn changes<'a>(
    member: &'a Profile,
    other: &'a Profile,
) -> impl Iterator<Item = (usize, std::ops::Range<usize>, i64)> + 'a {
    let values = member.0.iter().zip(&other.0).enumerate();
    values.filter(|(_, (member, other))| member != other).map(|(feature, (&member, &other))| {
        if member < other { (feature, member..other, 1) } else { (feature, other..member, -1) }
    })
}

/// What a rule says of members.
fn describe(feature: usize, threshold: usize, at_most: bool, alphabet: &[String]) -> String {
    let (bound, not) = if at_most { ("at most", "do not ") } else { ("more than", "") };
    match feature {
        LENGTH => format!("have {bound} {threshold} letters"),
        BLOCKS => format!("have {bound} {threshold} blocks of equal letters"),
        FIRST_REMAINDER..FIRST_LETTER => {
            let (modulus, remainder) = REMAINDERS[feature - FIRST_REMAINDER];
            format!("{not}have a length of {remainder} mod {modulus}")
        }
        _ => {
            let letter = &alphabet[(feature - FIRST_LETTER) / 3];
            match (feature - FIRST_LETTER) % 3 {
                0 => format!("have {bound} {threshold} `{letter}`"),
                1 => format!("{not}start with `{letter}`"),
                _ => format!("{not}end with `{letter}`"),
            }
        }
    }
}
