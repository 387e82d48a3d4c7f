//! Looks for a solution of an instance of Post's problem, which shows that its language is infinite.

use itertools::Itertools;
use wtl_constructions::Evidence;
use wtl_engine::Verdict;
use wtl_generators::pcp::Solutions;

use super::bounded::RUNS_BUDGET;
use super::decision::Decision;
use super::exact::FAMILY_MEMBERS;
use super::question::{Options, Question};

/// Searching the tiles goes much further than following the automaton's runs.
pub(super) fn search(question: Question, solutions: &Solutions, options: &Options) -> Decision {
    let max_length = options.max_length.unwrap_or(Evidence::MAX_BUILT);
    let undecided = Decision::new(None);
    let sequence = match solutions.shortest(max_length, options.budget_or(RUNS_BUDGET)) {
        Ok(Some(sequence)) => sequence,
        Ok(None) => {
            let tried =
                format!("every sequence of tiles whose word has up to {max_length} letters");
            return undecided.with("tried", tried);
        }
        Err(exhausted) => {
            return undecided.with_spent(
                "tried",
                "the shortest sequences of tiles, until ",
                exhausted,
            );
        }
    };
    let repeated = |times| solutions.instance().spell(&sequence.repeat(times));
    let decision = if question == Question::Empty {
        Decision::refuted(repeated(1), Verdict::Accept, "a shortest accepted word")
    } else {
        (1..=FAMILY_MEMBERS)
            .fold(Decision::new(Some(false)), |it, i| it.with_witness(repeated(i), Verdict::Accept))
            .with("evidence", "a solution can be repeated any number of times")
    };
    decision.with("solution", sequence.iter().map(|tile| tile + 1).join(", "))
}
