//! A search that runs out says `undecided`, and the budget means what it says.

use wtl_engine::{Budget, Exhausted, Letter, Method, Runner, Verdict, reference};

use crate::cases::{GUESSES_EVERY_PUSH, LEAVES_ANY_SUBSEQUENCE};
use crate::{automaton, runners, word};

fn steps(steps: u64) -> Budget {
    Budget { steps, ..Budget::default() }
}

fn memory(memory: u64) -> Budget {
    Budget { memory: memory as usize, ..Budget::default() }
}

/// The least amount with which `decide` is not undecided.
fn least(budget: fn(u64) -> Budget, mut decide: impl FnMut(Budget) -> Verdict) -> u64 {
    let (mut low, mut high) = (0, 1 << 26);
    while low < high {
        let middle = (low + high) / 2;
        match decide(budget(middle)) {
            Verdict::Undecided(_) => low = middle + 1,
            _ => high = middle,
        }
    }
    low
}

fn least_steps(file: &str, method: Method, word: &[Letter]) -> u64 {
    let runner = Runner::new(&automaton(file)).with_method(method);
    least(steps, |budget| runner.clone().with_budget(budget).decide(word).unwrap())
}

#[test]
fn the_default_budget_is_as_documented_and_inclusive() {
    let budget = Budget::default();
    assert_eq!(budget.allows(200_000_000, 1 << 30), Ok(()));
    assert_eq!(budget.allows(200_000_001, 0), Err(Exhausted::Steps(200_000_000)));
    assert_eq!(budget.allows(0, (1 << 30) + 1), Err(Exhausted::Memory(1 << 30)));
}

#[test]
fn an_exponential_search_is_undecided_and_never_rejects() {
    // It sweeps again and again, and might accept for all that its rules show at a glance.
    let sweeping = "p ◁ ⊥ -> p | r; q ◁ ⊥ -> p; r c ⊥ -> accept";
    let file = format!("{LEAVES_ANY_SUBSEQUENCE}; {sweeping}").replace("a b;", "a b c;");
    let (automaton, word) = (automaton(&file), [0, 1].repeat(40));
    for (budget, exhausted) in
        [(steps(5_000), Exhausted::Steps(5_000)), (memory(500), Exhausted::Memory(500))]
    {
        let undecided = Verdict::Undecided(exhausted);
        assert_eq!(reference::decide(&automaton, &word, budget), Ok(undecided));
        for mut runner in runners(&automaton).map(|runner| runner.with_budget(budget)) {
            assert_eq!(runner.decide(&word), Ok(undecided));
            assert_eq!(runner.run(&word).unwrap().verdict(), undecided);
        }
    }
}

#[test]
fn a_deterministic_run_needs_no_budget() {
    let file = "neutral: a; start: q; q a ⊥ -> q; q ◁ ⊥ -> accept";
    assert_eq!(least_steps(file, Method::Automatic, &[0; 9]), 0);
    assert_eq!(least_steps(file, Method::Backtracking, &[0; 9]), 9);
    assert_eq!(least_steps(file, Method::Summaries, &[0; 9]), 9);
}

#[test]
fn steps_are_counted_over_all_branches() {
    // Backtracking meets 2 + 4 + … + 2¹⁰ stacks. Summaries take two pushes from each of two nodes.
    let pushes = [0; 10];
    assert_eq!(least_steps(GUESSES_EVERY_PUSH, Method::Backtracking, &pushes), 2_046);
    assert_eq!(least_steps(GUESSES_EVERY_PUSH, Method::Summaries, &pushes), 2 + 9 * 4);
    // It gives backtracking 32 steps for each letter and the endmarker first.
    assert_eq!(least_steps(GUESSES_EVERY_PUSH, Method::Automatic, &pushes), 32 * 11 + 38);
    // The pop is a step, and so is each of the two links that it follows.
    assert_eq!(least_steps(GUESSES_EVERY_PUSH, Method::Summaries, &[0, 0, 1]), 2 + 4 + 3);
}

#[test]
fn looking_back_for_a_loop_is_charged() {
    let chain = "start: p; p ◁ ⊥ -> q; q ◁ ⊥ -> r; r ◁ ⊥ -> s; s ◁ ⊥ -> t";
    assert_eq!(least_steps(chain, Method::Backtracking, &[]), 4 + (1 + 2 + 3));
}

#[test]
fn copying_a_ragged_remainder_is_charged() {
    let every_other_a = "mode: non-returning; neutral: a b; start: p; translucent p: a
        p b ⊥ -> q; q a ⊥ -> p";
    let word = [1, 0, 0].repeat(128);
    // After i rounds the remainder has about 2i bounds, and 64 of them cost a step.
    let charged = least_steps(every_other_a, Method::Summaries, &word) - 256;
    assert!((384..=416).contains(&charged), "{charged}");
}

#[test]
fn the_memory_charged_is_close_to_what_is_allocated() {
    let deep = format!("{}b", "a".repeat(500));
    for (file, text) in [(GUESSES_EVERY_PUSH, &*deep), (LEAVES_ANY_SUBSEQUENCE, &"ab".repeat(9))] {
        let automaton = automaton(file);
        let word = word(&automaton, text);
        let runner = Runner::new(&automaton).with_method(Method::Summaries);
        let decide = |budget| runner.clone().with_budget(budget).decide(&word).unwrap();
        let run = |budget| runner.clone().with_budget(budget).run(&word).unwrap().verdict();
        assert_charge_is_close(&decide);
        assert_charge_is_close(&run);
    }
    let automaton = automaton(GUESSES_EVERY_PUSH);
    let word = [vec![0; 6], vec![1; 300]].concat();
    assert_charge_is_close(&|budget| reference::decide(&automaton, &word, budget).unwrap());
}

#[test]
fn the_reference_is_charged_for_each_part_of_a_configuration() {
    let automaton = automaton(
        "mode: non-returning; push: a; neutral: b c; stack: A; start: q; translucent q: b
         q a * -> q A; q c * -> q",
    );
    let charge = |text: String| {
        let word = word(&automaton, &text);
        least(memory, |budget| reference::decide(&automaton, &word, budget).unwrap())
    };
    let (short, a, b) = (charge("cc".into()), "a".repeat(100), "b".repeat(100));
    // A letter takes two bytes and a stack symbol four.
    assert_eq!(charge(format!("{b}cc")), short + 200);
    assert_eq!(charge(format!("{a}cc")), short + 400);
    assert_eq!(charge(format!("{b}c{a}cc")), short + 600);
}

/// Growing vectors and hash tables hold up to three times what they use.
#[track_caller]
fn assert_charge_is_close(decide: &dyn Fn(Budget) -> Verdict) {
    let charged = least(memory, decide);
    let allocated = allocation_counter::measure(|| _ = decide(Budget::default())).bytes_max;
    assert!(charged <= 2 * allocated && allocated <= 4 * charged, "{charged} for {allocated}");
}
