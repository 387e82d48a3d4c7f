//! Automata without translucent letters, Post's problem, and the other kinds of language.

use crate::sandbox::{Sandbox, run};

const BRACKETS: &str = "push: (; pop: ); stack: A U; start: p; p ( * -> p A";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    let guess = "p ( * -> q U; p ) * -> p; q ( * -> q A; q ) A -> q; q ◁ * -> accept";
    let sweep = "mode: non-returning; translucent p: b; p a ⊥ -> p; p ◁ ⊥ -> accept";
    let doubling = "input: a b; stack: A; start: p; p a * -> p A A *; p b A -> q λ; q b A -> q λ";
    for (name, text) in [
        ("unclosed", format!("{BRACKETS}; {guess}")),
        ("all", format!("mode: non-returning; {BRACKETS}; {guess}; p ◁ ⊥ -> accept")),
        ("balanced", format!("{BRACKETS}; p ) A -> p; p ◁ ⊥ -> accept")),
        ("wider", format!("neutral: x; {BRACKETS}; p ) A -> p; p x A -> p; p ◁ ⊥ -> accept")),
        ("flat", "neutral: ( ); start: p; p ( * -> p; p ) * -> p; p ◁ * -> accept".into()),
        ("sweeping", format!("neutral: a b; start: p; {sweep}")),
        ("doubling", format!("model: pushdown; {doubling}; q ◁ ⊥ -> accept")),
        (
            "skipping",
            format!(
                "model: pushdown; mode: non-returning; {doubling}; translucent q: a; q ◁ ⊥ -> accept"
            ),
        ),
    ] {
        sandbox.write(&format!("{name}.wtl"), text.replace(';', "\n"));
    }
    sandbox
}

#[test]
fn without_translucent_letters_every_answer_is_exact_and_cites_no_lower_bound() {
    let sandbox = sandbox();
    for (question, status, start) in [
        ("universal all.wtl", 0, "yes\n"),
        ("universal unclosed.wtl", 1, "no\nwitness: λ\n"),
        ("empty all.wtl", 1, "no\nwitness: λ\n"),
        ("finite all.wtl", 1, "no\n"),
        ("included unclosed.wtl all.wtl", 0, "yes\n"),
        ("included all.wtl balanced.wtl", 1, "no\nwitness: (\n"),
        ("included balanced.wtl wider.wtl", 0, "yes\n"),
        ("equivalent balanced.wtl wider.wtl", 1, "no\nwitness: (x)\nlength: 3\n"),
    ] {
        let ran = sandbox.run(&format!("wtl decide {question}"));
        assert!(ran.exits(status).starts_with(start), "{question}: {ran:?}");
        assert!(!ran.stdout.contains("note:") && !ran.stdout.contains("Theorem"), "{ran:?}");
    }
}

#[test]
fn the_constructions_can_be_chained() {
    let sandbox = sandbox();
    for conversion in ["deterministic", "complement"] {
        let result = sandbox.run(&format!("wtl convert {conversion} unclosed.wtl --json")).json(0);
        assert_eq!(result["class"], "DIDPDAwtl");
    }
    for chain in [
        "deterministic unclosed.wtl | wtl decide equivalent - unclosed.wtl",
        "complement unclosed.wtl | wtl convert intersection - unclosed.wtl | wtl decide empty -",
        "complement unclosed.wtl | wtl convert union - unclosed.wtl | wtl decide universal -",
        "intersection all.wtl wider.wtl all.wtl | wtl decide equivalent balanced.wtl -",
    ] {
        let ran = sandbox.run(&format!("wtl convert {chain}"));
        assert!(ran.exits(0).starts_with("yes\n"), "{chain}: {ran:?}");
    }
    assert!(sandbox.run("wtl convert npda all.wtl").exits(0).contains("<type>pda</type>"));
}

#[test]
fn a_spent_budget_is_undecided() {
    let sandbox = sandbox();
    for question in ["universal all.wtl", "equivalent all.wtl unclosed.wtl"] {
        let ran = sandbox.run(&format!("wtl decide {question} --max-steps 3"));
        assert!(ran.exits(3).starts_with("undecided\n") && ran.stdout.contains("--max-steps"));
    }
    sandbox.run("wtl convert deterministic unclosed.wtl --max-steps 3").says(3, "--max-steps");
}

#[test]
fn what_is_refused_has_its_cause() {
    let sandbox = sandbox();
    for (command, cause) in [
        ("convert deterministic either-block", "Theorem 3"),
        ("convert intersection abc-star equal-abc", "in `equal-abc`, the state"),
        ("convert intersection all.wtl flat.wtl", "`(` is a push letter in one automaton"),
        ("convert intersection all.wtl", "two machines or more"),
        ("convert complement doubling.wtl", "no input-driven automaton"),
        ("convert npda skipping.wtl", "returning automata only"),
        ("decide included all.wtl", "two languages"),
        ("decide empty all.wtl all.wtl", "one language"),
        ("decide empty pcp:a/b,ab", "tile 2, `ab`, has no `/`"),
    ] {
        sandbox.run(&format!("wtl {command}")).says(2, cause);
    }
}

#[test]
fn the_bounded_search_cites_only_what_applies() {
    let sandbox = sandbox();
    for (question, status, note) in [
        ("included first-block either-block", 3, "Theorem 14"),
        ("equivalent first-block either-block", 1, "Theorem 14"),
        ("included first-block second-block", 1, "undecidable with translucent letters"),
        ("equivalent first-block first-block", 3, "an open question (Table 1)"),
        ("equivalent unclosed.wtl first-block", 1, "an open question (Table 1)"),
        ("equivalent sweeping.wtl sweeping.wtl", 3, "unrefereed reduction from Post's problem"),
        ("included unclosed.wtl flat.wtl", 3, "the signatures differ"),
        ("included flat.wtl unclosed.wtl", 1, "the signatures differ"),
        ("equivalent rep rep", 3, "`rep` is none"),
        ("included doubling.wtl sweeping.wtl", 3, "`doubling.wtl` is none"),
    ] {
        let answer =
            sandbox.run(&format!("wtl decide {question} --max-length 6 --json")).json(status);
        let text = answer["note"].as_str().unwrap();
        assert!(text.contains(note), "{question}: {answer}");
        assert_eq!(text.contains("Theorem"), note.contains("Theorem"), "{question}: {answer}");
        assert_eq!(answer["witnesses"].as_array().unwrap().is_empty(), status == 3, "{answer}");
    }
}

#[test]
fn a_solution_of_posts_problem_is_a_real_no_and_none_is_undecided() {
    let classic =
        |question| run(&format!("wtl decide {question} pcp:a/baa,ab/aa,bba/bb --json")).json(1);
    let (empty, finite) = (classic("empty"), classic("finite"));
    assert_eq!([&empty["solution"], &finite["solution"]], ["3, 2, 3, 1"; 2]);
    assert_eq!(finite["witnesses"][0], empty["witnesses"][0]);
    assert_eq!(classic("universal")["length"], "0");
    for rest in ["a/b", "a/aa,bb/b --max-steps 9999", "a/baa,ab/aa,bba/bb --max-length 39"] {
        let ran = run(&format!("wtl decide empty pcp:{rest}"));
        assert!(ran.exits(3).starts_with("undecided\ntried: ") && ran.stdout.contains("Post"));
    }
}

#[test]
fn other_kinds_of_language_are_decided_as_far_as_they_can_be() {
    let sandbox = sandbox();
    for (question, status, start) in [
        ("empty doubling.wtl", 1, "no\nwitness: abb\n"),
        ("finite doubling.wtl", 1, "no\nwitness: abb\nwitness: aabbbb\n"),
        ("universal doubling.wtl", 1, "no\nwitness: λ\n"),
        ("empty skipping.wtl", 1, "no\nwitness: abb\n"),
        ("universal skipping.wtl", 1, "no\nwitness: λ\n"),
        ("finite skipping.wtl", 3, "undecided\n"),
        ("empty lba:tiny", 1, "no\nwitness: a\n"),
        ("empty lba:nothing --max-length 5", 3, "undecided\n"),
    ] {
        let ran = sandbox.run(&format!("wtl decide {question}"));
        assert!(ran.exits(status).starts_with(start), "{question}: {ran:?}");
    }
    let twin = "wtl convert non-returning doubling.wtl | wtl run - abb";
    assert!(sandbox.run(twin).exits(0).starts_with("accept"));
    assert!(sandbox.run("wtl convert npda doubling.wtl").exits(0).contains("<type>pda</type>"));
}
