//! Whether a language is empty, finite or universal.
//!
//! Where there is a decision procedure the answer is exact. Elsewhere a bounded search may still
//! find a word that shows `no`, and otherwise the answer is undecided.
//!
//! ```
//! use wtl::decide::{Options, Question, decide};
//!
//! let decision = decide(Question::Empty, &wtl::load("first-block")?, &Options::default())?;
//! assert_eq!(decision.answer(), Some(false));
//! assert!(decision.lines(|why| why.to_string()).any(|line| line == ("witness", "ab#b".into())));
//! # Ok::<(), wtl::Error>(())
//! ```

mod bounded;
mod decision;
mod exact;
mod question;

pub use self::decision::Decision;
pub use self::question::{Options, Question};
use crate::{Budget, Error, Loaded};

/// Answers `question` about `language`. Every word that is given as evidence has been run.
///
/// # Errors
/// If the language fails, or a construction would be too large.
pub fn decide(question: Question, language: &Loaded, options: &Options) -> Result<Decision, Error> {
    use wtl_constructions::Error::{Exhausted, NoProcedure};

    let bounded =
        |why: &str| Ok::<_, Error>(bounded::search(question, language, options)?.because(why));
    let budget = options.budget_or(Budget::default());
    let decision = match language.automaton().map(|it| exact::answer(question, it, budget)) {
        Ok(Ok(decision)) => decision,
        Ok(Err(Exhausted(exhausted))) => Decision::new(None).with_spent("note", "", exhausted),
        Ok(Err(NoProcedure(why))) => bounded(why)?,
        Ok(Err(error)) => return Err(error.into()),
        Err(no_automaton) => bounded(&no_automaton.to_string())?,
    };
    decision.confirmed_by(language)
}
