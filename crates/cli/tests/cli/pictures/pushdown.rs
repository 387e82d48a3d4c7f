//! Automata that are not input-driven.

use serde_json::json;

use super::texts;
use crate::sandbox::{Ran, Sandbox};

/// aⁿb²ⁿ shuffled with cⁿ.
pub(super) const SHUFFLED: &str = "model: pushdown \n input: a b c \n stack: A C \n start: p
    translucent p: c \n translucent q: c \n translucent r: b
    p a * -> p A A C * \n p b A -> q λ \n q b A -> q λ \n q λ C -> r C \n r c C -> q λ
    q λ ⊥ -> s ⊥ \n s ◁ ⊥ -> accept";

fn run(automaton: &str, command: &str) -> Ran {
    Sandbox::new().write("a.wtl", automaton).run(command)
}

fn with_rules(rules: &str) -> String {
    format!("model: pushdown \n input: a b \n stack: A B \n start: p \n {rules}")
}

#[test]
fn a_trace_has_a_row_for_each_lambda_move() {
    assert_eq!(
        run(SHUFFLED, "wtl trace a.wtl acbb").exits(0),
        "\
step  state     through  sees  ahead  stack  rule
   1  p      ▸           a     cbb◁       ⊥   (1) p a * -> p A A C *
   2  p      ▸  c        b     b◁      AAC⊥   (2) p b A -> q λ
   3  q      ▸  c        b     ◁        AC⊥   (3) q b A -> q λ
   4  q      ▸  c        ◁               C⊥   (4) q λ C -> r C
   5  r      ▸           c     ◁         C⊥   (5) r c C -> q λ
   6  q      ▸           ◁                ⊥   (6) q λ ⊥ -> s ⊥
   7  s      ▸           ◁                ⊥   (7) s ◁ ⊥ -> accept

It reads 4 of 4 letters, with 7 steps, including 2 λ-moves.
accept
"
    );
    let json = run(SHUFFLED, "wtl trace a.wtl acbb --json").json(0);
    assert_eq!(
        [0, 3, 4].map(|index| &json["steps"][index]["rule"]),
        [
            &json!({"number": 1, "target": "p", "lambda": false, "pop": false, "pushed": ["A", "A", "C"]}),
            &json!({"number": 4, "target": "r", "lambda": true, "pop": false, "pushed": []}),
            &json!({"number": 5, "target": "q", "lambda": false, "pop": true, "pushed": []}),
        ]
    );
}

#[test]
fn a_loop_is_named_with_its_growth() {
    let growing = with_rules("p a * -> q * \n q λ * -> q A B *");
    let ran = run(&growing, "wtl trace a.wtl ab");
    assert!(
        ran.exits(1).contains("for ever, and the stack grows by 2 symbols each time."),
        "{ran:?}"
    );
    let json = run(&growing, "wtl trace a.wtl ab --json").json(1);
    assert_eq!(json["stop"], json!({ "reason": "loop", "period": 1, "growth": 2 }));
    let picture = run(&growing, "wtl draw a.wtl --word ab --format svg");
    assert!(texts(picture.exits(0)).contains(&"The run is in a loop that reads no letter.".into()));
}

#[test]
fn a_run_that_is_too_long_to_show_still_has_its_verdict() {
    let symbols: String = (0..=50).map(|index| format!(" S{index}")).collect();
    let doublings: String =
        (1..=50).map(|it| format!("q λ S{it} -> q S{0} S{0}\n", it - 1)).collect();
    let automaton = format!(
        "model: pushdown \n input: a \n stack:{symbols} \n start: p \n p a ⊥ -> q S50 ⊥
        {doublings} q λ S0 -> q λ \n q ◁ ⊥ -> accept"
    );
    let ran = run(&automaton, "wtl trace a.wtl a");
    ran.says(0, "there is no run to show");
    assert_eq!(ran.stdout, "accept\n");
    run(&automaton, "wtl draw a.wtl --word a --format svg").says(3, "there is no run to draw");
}

#[test]
fn a_diagram_says_what_each_rule_does_to_the_stack() {
    let automaton = with_rules(
        "p a * -> p A B * \n p b A -> p B B \n p λ B -> q λ \n p ◁ B -> q λ \n q λ A -> q B A
        q a ⊥ -> r ⊥ \n r b * -> accept",
    );
    let shown = texts(run(&automaton, "wtl draw a.wtl --format svg").exits(0));
    for line in [
        "NPDAwtl, returning",
        "a / push A B",
        "b, A / pop, push B B",
        "{◁, λ}, B / pop",
        "λ, A / push B",
        "a, ⊥",
        "b",
    ] {
        assert!(shown.iter().any(|text| text == line), "no {line} in {shown:?}");
    }
}

#[test]
fn a_letter_called_lambda_is_no_lambda_move() {
    let automaton =
        "model: pushdown \n input: \"λ\" \n start: p \n p \"λ\" ⊥ -> q ⊥ \n q λ ⊥ -> accept";
    let ran = run(automaton, "wtl trace a.wtl '\"λ\"'");
    assert!(ran.exits(0).contains("(1) p \"λ\" ⊥ -> q ⊥") && ran.stdout.contains("(2) q λ ⊥ ->"));
}

#[test]
fn the_table_has_one_function_whose_targets_replace_the_top() {
    let ran = run(SHUFFLED, "wtl show a.wtl --latex");
    for part in [
        r"\textsf{DPDAwtl}",
        r"\tau, \delta \rangle",
        r"$\Sigma = \{a, b, c\}$",
        r"(1) & $\delta(p, a, Z)$ &=& $\{(p, A\, A\, C\, Z)\}$",
        r"(2) & $\delta(p, b, A)$ &=& $\{(q, {\lambda})\}$",
        r"(4) & $\delta(q, {\lambda}, C)$ &=& $\{(r, C)\}$",
    ] {
        assert!(ran.exits(0).contains(part), "no {part} in {}", ran.stdout);
    }
}
