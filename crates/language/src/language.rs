//! The trait.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use crate::{Answer, Budget, Judge, Letter, Random, Word, defaults};

/// The lengths that words may have.
pub type Lengths = RangeInclusive<usize>;

/// Members in length-then-alphabet order, each once. An error ends them: those before it are all
/// the members up to the last of them, and nothing is known of the rest.
pub type Members<'a> = Box<dyn Iterator<Item = Answer<Word>> + 'a>;

/// Draws a word each time it is called. `None` says that a search found none.
pub type Sampler<'a> = Box<dyn FnMut(&mut Random) -> Answer<Option<Word>> + 'a>;

/// The nearest smaller and the nearest greater length at which a member was found.
pub type Nearest = [Option<usize>; 2];

/// A set of words.
///
/// A kind of language must give [`alphabet`](Self::alphabet) and [`contains`](Self::contains). The
/// other methods fall back on trying words, and a kind overrides those that it can do better.
pub trait Language: Send + Sync {
    /// The letters' names, in order. A [`Letter`] is an index into them.
    fn alphabet(&self) -> &[String];

    /// Whether `word` is a member.
    ///
    /// # Errors
    /// If that cannot be told within `budget`, or `word` is not over the alphabet.
    fn contains(&self, word: &[Letter], budget: Budget) -> Answer<bool>;

    /// Answers as [`contains`](Self::contains) does, with `budget` for each of many words.
    fn judge(&self, budget: Budget) -> Box<dyn Judge + '_> {
        Box::new(move |word: &[Letter]| self.contains(word, budget))
    }

    /// The members with these `lengths`, if this kind can find them without trying every word.
    /// `budget` bounds the work from one member to the next.
    fn list(&self, _lengths: Lengths, _budget: Budget) -> Option<Members<'_>> {
        None
    }

    /// The members with these `lengths`: by [`list`](Self::list), or else by trying every word.
    fn members(&self, lengths: Lengths, budget: Budget) -> Members<'_> {
        defaults::members(self, lengths, budget)
    }

    /// The exact number of members of `length` letters. By default they are listed.
    ///
    /// # Errors
    /// If they cannot be counted within `budget`.
    fn count(&self, length: usize, budget: Budget) -> Answer<BigUint> {
        defaults::count(self, length, budget)
    }

    /// Draws members with these `lengths`, with `budget` for each. `None` says that there
    /// certainly is none. By default it picks from a list, or tries random words.
    ///
    /// # Errors
    /// If the budget runs out before drawing can start.
    fn draw_members(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        defaults::draw_members(self, lengths, budget)
    }

    /// Draws words with these `lengths` that are close to a member and confirmed to be none.
    /// `None` says that no member has a length near these. By default they are members with one
    /// or two [edits](crate::near_miss()).
    ///
    /// # Errors
    /// If the budget runs out before drawing can start.
    fn draw_near_misses(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        defaults::draw_near_misses(self, lengths, budget)
    }

    /// Where to point a user who asked for a `length` that has no member. It takes about a second
    /// at most.
    fn nearest_lengths(&self, length: usize) -> Nearest {
        defaults::nearest_lengths(self, length)
    }

    /// A member or a near miss of at most `max_length` letters, for telling this language from
    /// another. It must be quick, and should favour odd shapes over typical ones.
    fn test_word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        defaults::test_word(self, max_length, random)
    }
}
