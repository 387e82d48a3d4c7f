//! Where the words of each round come from.

use wtl_constructions::aimed::Aim;
use wtl_language::words::advance;
use wtl_language::{Random, Word};

use super::growth::Grower;
use super::pool::{self, Member, Pool};
use super::{guesses, patterns};
use crate::compare::Comparison;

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
                round.words.extend(Vec::from_iter(round.words.iter().map(grow)));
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

    /// The first turns go through the rules with a shortest word for each, the later ones deeper.
    fn aimed_round(&self, side: usize, turn: usize, reach: usize, random: &mut Random) -> Round {
        let mut round = Round::default();
        let Some((side, guide)) =
            [side, 1 - side].into_iter().find_map(|side| Some((side, self.sides[side].guide()?)))
        else {
            return round;
        };
        let stand_in = random.pick(guide.stand_ins());
        for (runs, is_own) in
            [(guide.runs(), true)].into_iter().chain(stand_in.map(|runs| (runs, false)))
        {
            for count in (turn * AIMED_PER_ROUND..).take(AIMED_PER_ROUND) {
                let Some(index) = count.checked_rem(runs.rules.len()) else { break };
                let is_first = count < runs.rules.len();
                let aim =
                    if is_first { Aim::SHORTEST } else { Aim::new(random.below(reach / 2), reach) };
                let Some(aimed) = runs.words.draw(runs.rules[index], aim, random) else { continue };
                round.words.extend(self.sides[side].shared(aimed.word).map(Member::from));
                if is_own && side == 0 {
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
