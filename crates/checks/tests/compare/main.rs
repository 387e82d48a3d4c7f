//! The searches for a counterexample.

#[cfg(unix)]
mod command;
mod every_word;
mod exact;
mod long_words;

use wtl_checks::compare::{Comparison, Counterexample, Plan, Searches, Side};
use wtl_engine::Automaton;
use wtl_formats::Alphabet;

/// Lines are separated by `;`.
fn read(text: &str) -> Automaton {
    wtl_formats::wtl::read(text.replace(';', "\n")).unwrap().value
}

fn side(text: &str) -> Side {
    Side::automaton(&read(text), Plan::WORD_BUDGET)
}

fn compare(left: Side, right: Side) -> Comparison {
    Comparison::new(left, right).unwrap()
}

fn up_to(max_length: usize, comparison: &Comparison) -> Searches {
    let mut plan = Plan::default();
    (plan.max_length, plan.default_words) = (Some(max_length), 3_000);
    plan.run(comparison).unwrap()
}

fn spelled(comparison: &Comparison, found: Option<&Counterexample>) -> Option<String> {
    found.map(|found| Alphabet::new(comparison.alphabet()).write(&found.word))
}

fn account(searches: &Searches) -> Vec<String> {
    searches.in_words().map(|(key, text)| format!("{key}: {text}")).collect()
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// Balanced words over ( ) and [ ], with the depth up to `deepest` in the stack symbols.
fn dyck(deepest: usize) -> String {
    let mut text =
        "push: ( [; pop: ) ]; start: q; q ◁ ⊥ -> accept; q ( ⊥ -> q R1; q [ ⊥ -> q S1; stack:"
            .to_owned();
    text.extend((1..=deepest).map(|depth| format!(" R{depth} S{depth}")));
    for depth in 1..=deepest {
        let next = deepest.min(depth + 1);
        for (symbol, pop) in [('R', ')'), ('S', ']')] {
            let top = format!("{symbol}{depth}");
            text +=
                &format!("; q ( {top} -> q R{next}; q [ {top} -> q S{next}; q {pop} {top} -> q");
        }
    }
    text + ";"
}

/// One sweep for each n, so that it accepts aⁿbⁿcⁿdⁿ for these n only.
fn abcd(accepted: impl IntoIterator<Item = usize>) -> String {
    let mut text = "mode: non-returning; neutral: a b c d; start: s0".to_owned();
    let mut sweeps = 0;
    for n in accepted {
        text += &format!("; s{n} ◁ ⊥ -> accept");
        sweeps = n;
    }
    for n in 0..sweeps {
        text.extend("abcd".chars().map(|x| format!("; translucent {x}{n}: {x}")));
        text +=
            &format!("; s{n} a ⊥ -> a{n}; a{n} b ⊥ -> b{n}; b{n} c ⊥ -> c{n}; c{n} d ⊥ -> d{n}");
        text += &format!("; d{n} ◁ ⊥ -> s{}", n + 1);
    }
    text
}

fn abcd_word(n: usize) -> String {
    ["a", "b", "c", "d"].map(|letter| letter.repeat(n)).concat()
}
