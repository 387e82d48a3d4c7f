//! What each procedure charges to its budget. The counts do not depend on the machine, so they
//! show a change in speed without a clock. `SNAPSHOTS=overwrite cargo test` renews them.

#![cfg(target_pointer_width = "64")]

use wtl_constructions::{AcceptedWords, npda, shortest_accepted, size};
use wtl_engine::Budget;

use crate::{automaton, samples};

/// The least steps and the least bytes with which `succeeds` does.
fn cost(name: &str, succeeds: impl Fn(Budget) -> bool) -> String {
    let least = |budget: &dyn Fn(usize) -> Budget| {
        let amounts = Vec::from_iter(0..1 << 18);
        amounts.partition_point(|&amount| !succeeds(budget(amount)))
    };
    let steps = least(&|steps| Budget { steps: steps as u64, ..Budget::default() });
    let memory = least(&|memory| Budget { memory, ..Budget::default() });
    format!("{name}: {steps} steps, {memory} bytes\n")
}

#[test]
fn the_procedures_cost_what_they_did() {
    let (blocks, doubling) = (automaton(samples::FIRST_BLOCK), samples::doubling(12));
    let counter = automaton("neutral: a; start: q; q a ⊥ -> q; q ◁ ⊥ -> accept");
    let long_chain: String = (0..60).map(|n| format!("q{n} b ⊥ -> q{};", n + 1)).collect();
    let early_cycle = automaton(&format!(
        "neutral: a b; start: q0; q0 a ⊥ -> q0; q0 ◁ ⊥ -> accept; {long_chain}"
    ));
    let costs = [
        cost("npda", |budget| npda(&doubling, budget).is_ok()),
        cost("shortest", |budget| shortest_accepted(&doubling, budget).is_ok()),
        cost("finite", |budget| size(&doubling, budget).is_ok()),
        cost("infinite", |budget| size(&early_cycle, budget).is_ok()),
        cost("lengths of blocks", |budget| AcceptedWords::search(&blocks, 0..=200, budget).is_ok()),
        cost("lengths of a*", |budget| AcceptedWords::search(&counter, 0..=300, budget).is_ok()),
    ];
    snapbox::assert_data_eq!(
        costs.concat(),
        snapbox::str![[r#"
npda: 1590 steps, 16328 bytes
shortest: 472 steps, 49699 bytes
finite: 473 steps, 17670 bytes
infinite: 12 steps, 1620 bytes
lengths of blocks: 1097 steps, 4860 bytes
lengths of a*: 904 steps, 1176 bytes

"#]]
    );
}
