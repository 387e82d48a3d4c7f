//! Where the words of each round come from.

use wtl_constructions::aimed::Aim;
use wtl_language::words::advance;
use wtl_language::{Random, Word};

use super::growth::Grower;
use super::pool::{self, Member, Pool};
use super::{guesses, patterns};
use crate::compare::Comparison;
use crate::compare::guide::Runs;

#[derive(Clone, Copy)]
enum Source {
    /// Accepted words through the rules of the left or the right side's automaton.
    Aimed(usize),
    /// Words that a side's automaton would accept with one more rule.
    Guessed,
    /// Words grown from the pool.
    Grown,
    /// The sides' own members and near misses.
    Drawn,
    /// Words that owe nothing to either side: the shortest, and blocks of letters.
    Plain,
}

const SOURCES: [Source; 8] = {
    use Source::{Aimed, Drawn, Grown, Plain};
    [Aimed(0), Plain, Grown, Drawn, Aimed(1), Grown, Drawn, Grown]
};

/// One round in so many guesses rules instead, which takes much longer.
const ROUNDS_PER_GUESS: usize = 256;

/// The most letters in a round of the first pass through the rules.
const FIRST_PASS_LETTERS: usize = 1 << 15;

const AIMED_PER_ROUND: usize = 16;
const GROWN_PER_ROUND: usize = 48;
const PLAIN_PER_ROUND: usize = 128;

/// How long a grown word may be, or how much longer than needed an aimed one.
const REACHES: [usize; 8] = [24, 64, 64, 64, 128, 128, 320, 640];

/// The words of a round.
#[derive(Default)]
pub(super) struct Round {
    pub(super) words: Vec<Member>,
    /// The rules in the accepting runs of the left side that words were built along.
    pub(super) rules: Vec<usize>,
}

impl Comparison {
    /// Once words are to be `shorter_than` a counterexample, the slow sources have had their turn.
    pub(super) fn round(
        &self,
        number: usize,
        pool: &Pool,
        shorter_than: Option<usize>,
        random: &mut Random,
    ) -> Round {
        let is_guess = number % ROUNDS_PER_GUESS == ROUNDS_PER_GUESS / 2 + 1;
        let source = match if is_guess { Source::Guessed } else { SOURCES[number % SOURCES.len()] }
        {
            Source::Guessed | Source::Drawn if shorter_than.is_some() => Source::Grown,
            source => source,
        };
        let reach = REACHES[random.below(REACHES.len())].min(shorter_than.unwrap_or(usize::MAX));
        let turn = number / SOURCES.len();
        let mut grower = Grower::new(self, pool);
        let mut round = Round::default();
        let words: Vec<Word> = match source {
            Source::Aimed(side) => {
                round = self.aimed_round(side, turn, reach, random);
                // A rule that is missing at some depth lies next to those that are there.
                let grow = |member: &Member| grower.grow(member, member.word.len() + reach, random);
                round
                    .words
                    .extend(Vec::from_iter(round.words.iter().chain(&round.words).map(grow)));
                Vec::new()
            }
            Source::Guessed => self.guessed_words(number / ROUNDS_PER_GUESS, random),
            Source::Grown => {
                let grow = |_| Some(grower.grow(pool.pick(reach, random)?, reach, random));
                round.words.extend((0..GROWN_PER_ROUND).filter_map(grow));
                Vec::new()
            }
            Source::Drawn => self.random_round((number / 4) as u64, random).collect(),
            Source::Plain => self.plain_words(turn, reach, random),
        };
        round.words.extend(words.into_iter().map(Member::from));
        round
    }

    /// A side without an automaton leaves its turns to the other, which has had its first pass.
    fn aimed_round(&self, side: usize, turn: usize, reach: usize, random: &mut Random) -> Round {
        let mut round = Round::default();
        let is_own_turn = self.sides[side].guide().is_some();
        let side = if is_own_turn { side } else { 1 - side };
        let Some(guide) = self.sides[side].guide() else { return round };
        let stand_in = random.pick(guide.stand_ins());
        for (index, runs) in [guide.runs()].into_iter().chain(stand_in).enumerate() {
            for (rule, aim) in aims(runs, is_own_turn.then_some(turn), reach, random) {
                let Some(aimed) = runs.words.draw(rule, aim, random) else { continue };
                round.words.extend(self.sides[side].shared(aimed.word).map(Member::from));
                if (side, index) == (0, 0) {
                    round.rules.extend(aimed.rules);
                }
            }
        }
        round
    }

    fn guessed_words(&self, turn: usize, random: &mut Random) -> Vec<Word> {
        // The left side is the one on trial, and gets three turns in four.
        let first = usize::from(turn % 4 == 3);
        let sides = [&self.sides[first], &self.sides[1 - first]];
        let Some((side, guide)) =
            sides.into_iter().find_map(|side| Some((side, side.judging_guide()?)))
        else {
            return Vec::new();
        };
        guesses::words(guide, random).into_iter().filter_map(|word| side.shared(word)).collect()
    }

    /// These give the pool a start where the automaton accepts next to nothing.
    fn plain_words(&self, turn: usize, reach: usize, random: &mut Random) -> Vec<Word> {
        let (size, mut word) = (self.alphabet.len(), Word::new());
        let mut words = Vec::from_iter(
            (0..PLAIN_PER_ROUND / 8).map(|_| patterns::blocks(size, reach.min(64), random)),
        );
        // Over one letter, the words in order soon get long.
        let most = if size < 2 { pool::MAX_LETTERS } else { usize::MAX };
        advance(&mut word, size, (turn * PLAIN_PER_ROUND % most) as u64);
        for _ in 0..PLAIN_PER_ROUND {
            words.push(word.clone());
            advance(&mut word, size, 1);
        }
        words
    }
}

/// The first turns go through all the rules, with a shortest word for each. Later ones go deeper.
fn aims(runs: &Runs, turn: Option<usize>, reach: usize, random: &mut Random) -> Vec<(usize, Aim)> {
    let longest = runs.rules.last().and_then(|&rule| runs.words.shortest(rule)).unwrap_or(0);
    let per_turn = FIRST_PASS_LETTERS.div_ceil(longest + 1);
    if let Some(rules) = turn.and_then(|turn| runs.rules.chunks(per_turn).nth(turn)) {
        return rules.iter().map(|&rule| (rule, Aim::SHORTEST)).collect();
    }
    let deeper = |_| Some((*random.pick(&runs.rules)?, Aim::new(random.below(reach / 2), reach)));
    (0..AIMED_PER_ROUND).filter_map(deeper).collect()
}
