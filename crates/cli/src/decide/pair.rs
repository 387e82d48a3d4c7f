//! Inclusion and equivalence.

use wtl_checks::compare::{self, Comparison, Plan};
use wtl_constructions::ordinary;
use wtl_engine::{Automaton, Mode, Verdict};

use super::bounded::within_bound;
use super::decision::Decision;
use super::question::{Options, Relation};
use crate::{Budget, Error, Loaded};

/// Answers whether `left` stands in `relation` to `right`. A word with a letter that a language
/// lacks is not in it. Every word that is given as evidence has been run on both.
///
/// The answer is exact for two input-driven automata that have no translucent letters and agree on
/// the kind of each letter.
///
/// ```
/// use wtl::decide::{Options, Relation, relate};
///
/// let (equal, ordered) = wtl::Loader::new().load_both("equal-abc", "anbncn")?;
/// let decision = relate(Relation::Included, &equal, &ordered, &Options::default())?;
/// assert_eq!(decision.witnesses().map(|word| equal.write(word)).collect::<Vec<_>>(), ["acb"]);
/// # Ok::<(), wtl::Error>(())
/// ```
///
/// # Errors
/// If a language fails, or the two have too many letters together.
pub fn relate(
    relation: Relation,
    left: &Loaded,
    right: &Loaded,
    options: &Options,
) -> Result<Decision, Error> {
    let sides = [left, right];
    let automata = match sides.map(Loaded::automaton) {
        [Ok(left), Ok(right)] => [left.clone(), right.clone()],
        [first, _] => {
            let name = if first.is_err() { left.name() } else { right.name() };
            let why =
                format!("an exact answer needs two input-driven automata, and `{name}` is none");
            return Ok(bounded(relation, sides, options)?.because(why));
        }
    };
    match ordinary::joint_signature(&automata) {
        Ok(letters) => exact(relation, sides, &automata, options.budget_or(Budget::default()))?
            .confirmed_by_both(sides, letters.names()),
        Err(obstacle) => {
            let why = in_table_1(relation, &automata).map_or(obstacle.to_string(), str::to_owned);
            Ok(bounded(relation, sides, options)?.because(why))
        }
    }
}

fn exact(
    relation: Relation,
    sides: [&Loaded; 2],
    [left, right]: &[Automaton; 2],
    budget: Budget,
) -> Result<Decision, Error> {
    let difference = match relation {
        Relation::Included => ordinary::included(left, right, budget),
        Relation::Equivalent => ordinary::equivalent(left, right, budget),
    };
    Ok(match difference {
        Ok(None) => Decision::new(Some(true)).with(
            "evidence",
            "neither automaton has translucent letters, so all words were compared at once",
        ),
        Ok(Some(found)) => {
            let is = format!("a shortest word {}", told_apart(sides, found.left_accepts));
            Decision::new(Some(false)).with_evidence(found.evidence, found.left_accepts.into(), &is)
        }
        Err(wtl_constructions::Error::Exhausted(exhausted)) => {
            Decision::new(None).with_spent("note", "", exhausted)
        }
        Err(error) => return Err(error.into()),
    })
}

fn bounded(relation: Relation, sides: [&Loaded; 2], options: &Options) -> Result<Decision, Error> {
    let [left, right] = sides.map(|side| side.side(options.budget_or(Plan::WORD_BUDGET)));
    let comparison = Comparison::new(left, right)?.with_watch(options.watch.clone());
    let comparison = comparison.with_relation(match relation {
        Relation::Included => compare::Relation::Subset,
        Relation::Equivalent => compare::Relation::Equal,
    });
    let searches = within_bound(&comparison, options.max_length)?;
    let decision = match searches.counterexample() {
        Some(found) => {
            let is = format!("a word {}", told_apart(sides, found.left_accepts));
            Decision::refuted(found.word.clone(), Verdict::from(found.left_accepts), &is)
        }
        None => Decision::new(None),
    };
    (searches.in_words().fold(decision, |decision, (key, text)| decision.with(key, text)))
        .confirmed_by_both(sides, comparison.alphabet())
}

fn told_apart([left, right]: [&Loaded; 2], left_accepts: bool) -> String {
    let [has, lacks] = if left_accepts { [left, right] } else { [right, left] }.map(Loaded::name);
    format!("that `{has}` accepts and `{lacks}` does not")
}

/// What is known about the family of the automata that have translucent letters, if any has. The
/// others could be made deterministic and returning, so they do not count.
fn in_table_1(relation: Relation, automata: &[Automaton; 2]) -> Option<&'static str> {
    let translucent = automata.iter().filter(|automaton| !ordinary::is_ordinary(automaton));
    let families: Vec<_> = translucent.map(Automaton::family).collect();
    let is_deterministic = families.iter().all(|family| family.deterministic);
    let is_returning = families.iter().all(|family| family.mode == Mode::Returning);
    (!families.is_empty()).then_some(match (relation, is_deterministic, is_returning) {
        (Relation::Included, false, _) => {
            "inclusion of nondeterministic automata with translucent letters is not semidecidable (Theorem 14)"
        }
        (Relation::Equivalent, false, _) => {
            "equivalence of nondeterministic automata with translucent letters is not semidecidable (Theorem 14)"
        }
        (Relation::Included, true, _) => {
            "inclusion is undecidable with translucent letters, even for deterministic automata (Table 1)"
        }
        (Relation::Equivalent, true, true) => {
            "equivalence of returning deterministic automata with translucent letters is an open question (Table 1)"
        }
        (Relation::Equivalent, true, false) => {
            "equivalence of non-returning deterministic automata is an open question in the paper's Table 1, and undecidable by this project's unrefereed reduction from Post's problem"
        }
    })
}
