//! Whether a language is empty, finite or universal, and whether it is part of another or the same.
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
mod pair;
mod post;
mod question;

pub use self::decision::Decision;
pub use self::pair::relate;
pub use self::question::{Options, Question, Relation};
use crate::{Budget, Error, Form, Loaded};

/// Answers `question` about `language`. Every word that is given as evidence has been run.
///
/// # Errors
/// If the language fails, or a construction would be too large.
pub fn decide(question: Question, language: &Loaded, options: &Options) -> Result<Decision, Error> {
    use wtl_constructions::Error::{Exhausted, NoProcedure};

    let bounded =
        |why: &str| Ok::<_, Error>(bounded::search(question, language, options)?.because(why));
    let budget = options.budget_or(Budget::default());
    let exact = match language.form() {
        Form::Pushdown(automaton) => Ok(exact::of_pushdown(question, automaton, budget)),
        _ => language.automaton().map(|it| exact::of_input_driven(question, it, budget)),
    };
    let decision = match exact {
        Ok(Ok(decision)) => decision,
        Ok(Err(Exhausted(exhausted))) => Decision::new(None).with_spent("note", "", exhausted),
        Ok(Err(NoProcedure(why))) => bounded(why)?,
        Ok(Err(error)) => return Err(error.into()),
        Err(no_automaton) if matches!(language.form(), Form::Witness(_)) => {
            bounded(&no_automaton.to_string())?
        }
        Err(_) => bounded(&format!(
            "exact answers need a pushdown automaton, and `{}` is given without one",
            language.name()
        ))?,
    };
    decision.confirmed_by(language)
}
