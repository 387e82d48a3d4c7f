//! The exported NPDA never runs for ever.

use wtl_constructions::pushdown::npda;
use wtl_constructions::{Npda, StackEffect};
use wtl_language::{Budget, Letter, words};
use wtl_pushdown::Top;

use crate::{TANGLED, automaton, text};

/// Follows every run without noticing a repeated configuration, as JFLAP does.
fn accepts(npda: &Npda, word: &[Letter]) -> bool {
    let (mut pending, mut accepted) = (vec![(0, word, Vec::new())], false);
    for _ in 0..100_000 {
        let Some((state, rest, stack)) = pending.pop() else { return accepted };
        accepted |= rest.is_empty() && npda.finals.contains(&state);
        for step in npda.transitions.iter().filter(|t| (t.from, t.top) == (state, Top::of(&stack)))
        {
            let Some(rest) = rest.strip_prefix(step.read.as_slice()) else { continue };
            let mut stack = stack.clone();
            match step.effect {
                StackEffect::Keep => {}
                StackEffect::Push(symbol) => stack.push(symbol),
                StackEffect::Pop => drop(stack.pop()),
            }
            pending.push((step.to, rest, stack));
        }
    }
    panic!("the NPDA does not finish on {word:?}");
}

fn short_words(npda: &Npda) -> Vec<String> {
    let all = words::all(npda.source.signature().names().len(), 0..=6);
    all.filter(|word| accepts(npda, word)).map(|word| text(&word)).collect()
}

fn of_input_driven(file: &str, budget: Budget) -> Npda {
    let automaton = wtl_formats::wtl::read(file.replace(';', "\n")).unwrap().value;
    wtl_constructions::npda(&automaton, budget).unwrap()
}

#[test]
fn a_loop_on_the_endmarker_leaves_no_cycle() {
    let file =
        "neutral: a; start: p; p a * -> q; p ◁ * -> q; q ◁ * -> p; q a * -> r; r ◁ * -> accept";
    assert_eq!(short_words(&of_input_driven(file, Budget::default())), ["aa"]);
}

#[test]
fn no_cycle_is_drawn_even_where_the_tops_would_break_it() {
    let file = "push: a; stack: X; start: p; translucent p: a; translucent q: a
                p ◁ ⊥ -> q; q ◁ X -> p; q ◁ ⊥ -> r; r a ⊥ -> q X; p ◁ X -> accept";
    let npda = of_input_driven(file, Budget::default());
    assert_eq!(short_words(&npda).len(), 6);
    // After as many λ-moves as there are states, only a cycle could go on.
    let mut states = Vec::from_iter(0..npda.states.len());
    for _ in &npda.states {
        let idle = npda.transitions.iter().filter(|t| t.read.is_none() && states.contains(&t.from));
        states = idle.map(|transition| transition.to).collect();
    }
    assert_eq!(states, [0; 0]);
}

#[test]
fn it_is_rebuilt_only_if_lambda_moves_push_in_a_circle() {
    let tidy = "input: a b; stack: A; start: p; p a * -> p A A *; p λ * -> q *; q λ * -> p *
                q b A -> r λ; r λ A -> s λ; s b A -> r λ; s ◁ ⊥ -> accept";
    for (file, is_rebuilt) in [(tidy, false), (TANGLED, true)] {
        let npda = npda(&automaton(file), Budget::default()).unwrap();
        assert_eq!(npda.is_rebuilt, is_rebuilt);
        assert_eq!(short_words(&npda), ["ab", "aabb", "aaabbb"]);
    }
}

#[test]
fn a_long_chain_of_calls_costs_linear_work() {
    const CALLS: usize = 5_000;
    let shapes: [fn(usize) -> String; 2] = [
        |n| format!("q{n} a * -> r{n} X; r{n} b X -> q{};", n + 1),
        |n| format!("q{n} a * -> q{} X; r{} b X -> r{n};", n + 1, n + 1),
    ];
    for shape in shapes {
        let rules: String = (0..CALLS).map(shape).collect();
        let file = format!(
            "push: a; pop: b; neutral: c; stack: X; start: q0; q{CALLS} c * -> r{CALLS}; {rules}"
        );
        let budget = Budget { steps: 20 * CALLS as u64, memory: 1_000 * CALLS };
        assert_eq!(of_input_driven(&file, budget).transitions.len(), 2 * CALLS + 1);
    }
}
