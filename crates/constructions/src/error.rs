//! Why a construction or a decision cannot be had.

use wtl_engine::{BuildError, Exhausted, Family, LetterKind};

/// The most rules and translucent letters that a constructed automaton may have. A `.wtl` file may
/// have as many rules.
pub(crate) const MAX_RULES: usize = 2_000_000;

/// Why a construction or a decision cannot be had.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Proposition 9 is about deterministic automata. For a nondeterministic one without
    /// translucent letters there is [`ordinary::complement`](crate::ordinary::complement).
    #[error(
        "this is an {0}, and Proposition 9 holds for deterministic automata only: with translucent letters, the nondeterministic families are not closed under complement (Theorem 8)"
    )]
    Nondeterministic(Family),
    /// Proposition 5 is about returning automata.
    #[error(
        "this is an {0}, and Proposition 5 holds for returning automata only: a non-returning one with translucent letters can accept a language that is not semilinear (Theorem 4)"
    )]
    NonReturning(Family),
    /// Two signatures disagree about a letter.
    #[error("the signatures clash: `{letter}` is a {} letter in one automaton and a {} letter in another, and closure under union is open for that case (end of Section 5)", kind_name(*.first), kind_name(*.second))]
    SignatureClash {
        /// The letter's name.
        letter: String,
        /// Its kind in the earlier automaton.
        first: LetterKind,
        /// Its kind in the later one.
        second: LetterKind,
    },
    /// What was asked for is for [ordinary](crate::ordinary) automata only.
    #[error(
        "the state `{state}` looks through `{letter}`, and this needs an automaton without translucent letters"
    )]
    Translucent {
        /// The first state that has a translucent letter.
        state: String,
        /// That letter's name.
        letter: String,
    },
    /// Two ordinary automata cannot run in step, since their signatures disagree about a letter.
    #[error("the signatures differ: `{letter}` is a {} letter in one automaton and a {} letter in another, so their stacks do not move in step", kind_name(*.first), kind_name(*.second))]
    KindsDiffer {
        /// The letter's name.
        letter: String,
        /// Its kind in the earlier automaton.
        first: LetterKind,
        /// Its kind in the later one.
        second: LetterKind,
    },
    /// The paper gives no decision procedure for this question and family.
    #[error("{0}")]
    NoProcedure(&'static str),
    /// The result would be too large.
    #[error(
        "the result would have more than {limit} rules and translucent letters, which is the limit"
    )]
    TooLarge {
        /// The most allowed.
        limit: usize,
    },
    /// The result would have more of something else than a file may have.
    #[error("the result would have more than {limit} {what}, which is the limit")]
    TooMany {
        /// What it would have too many of, such as `states`.
        what: &'static str,
        /// The most allowed.
        limit: usize,
    },
    /// The budget ran out.
    #[error(transparent)]
    Exhausted(#[from] Exhausted),
    /// The result is no automaton, for instance because it has too many letters.
    #[error(transparent)]
    Build(#[from] BuildError),
}

fn kind_name(kind: LetterKind) -> &'static str {
    match kind {
        LetterKind::Push => "push",
        LetterKind::Pop => "pop",
        LetterKind::Neutral => "neutral",
    }
}

pub(crate) fn check_size(rules: usize) -> Result<(), Error> {
    if rules > MAX_RULES { Err(Error::TooLarge { limit: MAX_RULES }) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_itself_is_allowed() {
        assert_eq!(check_size(2_000_000), Ok(()));
        assert_eq!(check_size(2_000_001), Err(Error::TooLarge { limit: 2_000_000 }));
    }
}
