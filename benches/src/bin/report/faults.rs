//! Planted faults in automata that are no witnesses.
//!
//! Each fault is one changed, dropped or added rule or translucent letter, which counts only at one
//! level: a height of the stack, or a number of letters read. The search among long words has to
//! find it, without the exact procedure.

mod planting;

use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::Result;
use wtl_checks::compare::{Comparison, Plan, Side, Until};
use wtl_engine::Automaton;
use wtl_generators::{AutomatonLanguage, mutants};
use wtl_language::{Language, Predicate, Random};

use self::planting::{Level, plant, with_an_extra_rule};
use crate::{flag, print_head};

const TIME: Duration = Duration::from_secs(2);
const FAULTS_PER_ROW: usize = 8;
const LEVELS: [usize; 4] = [120, 15, 40, 77];

/// Up to this length, all words are covered to find a fault's shortest word at the first levels.
const SHORT: usize = 17;

/// Kinds of level, with their names.
type Levels = &'static [(&'static str, Level)];

const DEPTHS: Levels =
    &[("depth, in symbols", Level::DepthInSymbols), ("depth, in states", Level::DepthInStates)];
const COUNT: Levels = &[("first letters read", Level::Count(0))];

const AUTOMATA: [(&str, &str, Levels); 6] = [
    ("dyck", include_str!("../../../automata/dyck.wtl"), DEPTHS),
    ("sums", include_str!("../../../automata/sums.wtl"), DEPTHS),
    ("sums", include_str!("../../../automata/sums.wtl"), COUNT),
    ("shuffled-mirror", include_str!("../../../automata/shuffled-mirror.wtl"), DEPTHS),
    ("two-sweeps", include_str!("../../../automata/two-sweeps.wtl"), DEPTHS),
    ("four-blocks", include_str!("../../../automata/four-blocks.wtl"), COUNT),
];

struct Fault {
    automaton: Automaton,
    shortest: usize,
}

pub(crate) fn print() -> Result<()> {
    print_head(&[
        "automaton",
        "level",
        "against",
        "found",
        "slowest, s",
        "letters found",
        "shortest",
    ]);
    for (name, file, kinds) in AUTOMATA {
        let right = wtl_formats::wtl::read(file)?.value;
        for &(level, kind) in kinds {
            let faults = faults(&right, kind)?;
            let as_automaton = || Side::automaton(&right, Plan::WORD_BUDGET);
            println!("| `{name}` | {level} | the automaton | {} |", search(&faults, as_automaton)?);
            println!("| | | its verdicts | {} |", search(&faults, || verdicts_only(&right))?);
        }
    }
    Ok(())
}

/// Like an oracle command, it offers no words of its own.
fn verdicts_only(automaton: &Automaton) -> Side {
    let language = AutomatonLanguage::new(automaton);
    let contains =
        move |word: &[u16]| language.contains(word, Plan::WORD_BUDGET).is_ok_and(|it| it);
    Side::new(Arc::new(Predicate::new(automaton.signature().names(), contains)), Plan::WORD_BUDGET)
}

/// A seeded choice of the faults whose shortest word grows evenly over the levels 2, 3 and 4. From
/// that follows its length at any level.
fn faults(right: &Automaton, kind: Level) -> Result<Vec<Fault>> {
    let mut changes: Vec<_> = mutants(right).map(|mutant| mutant.automaton).collect();
    changes.extend(with_an_extra_rule(right)?);
    Random::new(1).shuffle(&mut changes);
    let mut faults = Vec::new();
    for wrong in changes {
        let shortest_at = |level| -> Result<Option<usize>> {
            let sides = [&plant(right, &wrong, kind, level)?, right];
            let [left, right] = sides.map(|it| Side::automaton(it, Plan::WORD_BUDGET));
            let report = Comparison::new(left, right)?.by_listing(SHORT, 30_000)?;
            Ok(report.and_then(|report| Some(report.counterexample?.word.len())))
        };
        if faults.len() < FAULTS_PER_ROW
            && let Some(at_2) = shortest_at(2)?
            && let Some(at_3) = shortest_at(3)?.filter(|&at_3| at_3 > at_2)
            && shortest_at(4)? == Some(2 * at_3 - at_2)
        {
            let level = LEVELS[faults.len() % LEVELS.len()];
            let shortest = at_2 + (level - 2) * (at_3 - at_2);
            faults.push(Fault { automaton: plant(right, &wrong, kind, level)?, shortest });
        }
    }
    Ok(faults)
}

/// The cells of a row. The time includes shrinking, and lengths are added up over the faults found.
fn search(faults: &[Fault], right: impl Fn() -> Side) -> Result<String> {
    let (mut found, mut slowest, mut letters, mut shortest) = (0, Duration::ZERO, 0, 0);
    for fault in faults {
        let start = Instant::now();
        let comparison =
            Comparison::new(Side::automaton(&fault.automaton, Plan::WORD_BUDGET), right())?;
        let report = comparison.aimed(1, Until::Deadline(start + TIME))?;
        slowest = slowest.max(start.elapsed());
        if let Some(counterexample) = report.counterexample {
            (found, letters, shortest) =
                (found + 1, letters + counterexample.word.len(), shortest + fault.shortest);
        }
    }
    let (count, time) = (faults.len(), slowest.as_secs_f64());
    Ok(format!(
        "{found} of {count} | {time:.2}{} | {letters} | {shortest}",
        flag(found == count && slowest < TIME)
    ))
}
