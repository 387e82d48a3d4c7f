//! `convert` and `decide`.

mod beyond_table_1;
mod public;

use itertools::Itertools;

use crate::sandbox::{Sandbox, all_words, run};
use crate::words::EXPONENTIAL;

#[test]
fn converted_automata_read_back_with_the_right_language() {
    for (conversion, language) in [
        ("non-returning equal-abc", "equal-abc"),
        ("union first-block second-block", "either-block"),
        ("complement nsl | wtl convert complement -", "nsl"),
    ] {
        let ran = run(&format!(
            "wtl convert {conversion} | wtl check - --against {language} --max-length 8"
        ));
        assert!(ran.exits(0).starts_with("no counterexample"), "{conversion}");
        assert_eq!(ran.stderr, "");
    }
}

#[test]
fn what_cannot_be_converted_is_refused_with_its_place_in_the_paper() {
    run("wtl convert complement either-block").says(2, "Theorem 8");
    run("wtl convert npda nsl").says(2, "Theorem 4");
    run("wtl convert union first-block rep-complement").says(2, "`a` is a push letter in one");
    run("wtl convert non-returning rep").says(2, "`rep` has no automaton");
    run("wtl convert npda first-block --max-steps 3").says(3, "--max-steps");
}

/// Runs a `.jff` pushdown automaton as JFLAP does, which starts with `Z` on the stack.
fn jflap_accepts(file: &str, word: &str) -> bool {
    let document = roxmltree::Document::parse(file).unwrap();
    let all = |tag: &'static str| document.descendants().filter(move |node| node.has_tag_name(tag));
    let marked = |tag| all(tag).map(|mark| mark.parent().unwrap().attribute("id").unwrap());
    let mut pending = vec![(marked("initial").exactly_one().ok().unwrap(), word, "Z".to_owned())];
    while let Some((state, rest, stack)) = pending.pop() {
        if rest.is_empty() && marked("final").contains(&state) {
            return true;
        }
        for transition in all("transition") {
            let [from, to, read, pop, push] = ["from", "to", "read", "pop", "push"].map(|tag| {
                transition
                    .children()
                    .find(|node| node.has_tag_name(tag))
                    .unwrap()
                    .text()
                    .unwrap_or("")
            });
            if from == state
                && let Some((rest, below)) = rest.strip_prefix(read).zip(stack.strip_prefix(pop))
            {
                pending.push((to, rest, format!("{push}{below}")));
            }
        }
    }
    false
}

#[test]
fn the_jflap_file_accepts_the_words_in_the_order_of_reading() {
    let ran = run("wtl convert npda first-block");
    let accepted =
        all_words("ab#", 6, "").into_iter().filter(|word| jflap_accepts(ran.exits(0), word));
    assert_eq!(accepted.collect_vec(), ["ab#b", "ab#bb", "aabb#b", "ab#bbb"]);
}

#[test]
fn awkward_names_stay_text_in_a_jflap_file_and_states_lie_apart() {
    let sandbox = Sandbox::new();
    sandbox.write("odd.wtl", "push: <\npop: &\nstack: Z\nstart: \"<q \\\"0\\\">\"\n\"<q \\\"0\\\">\" < * -> r Z\nr & Z -> s\ns ◁ ⊥ -> accept");
    let file = sandbox.run("wtl convert npda odd.wtl").stdout;
    assert!(jflap_accepts(&file, "<&") && !jflap_accepts(&file, "<"), "{file}");

    let file = run("wtl convert npda either-block").stdout;
    let document = roxmltree::Document::parse(&file).unwrap();
    let numbers = |tag: &'static str| {
        let nodes = document.descendants().filter(move |node| node.has_tag_name(tag));
        nodes.map(|node| node.text().unwrap().parse::<f64>().unwrap())
    };
    let places = numbers("x").zip(numbers("y")).collect_vec();
    let apart =
        |pair: Vec<&(f64, f64)>| (pair[0].0 - pair[1].0).hypot(pair[0].1 - pair[1].1) >= 80.0;
    assert!(places.len() > 8 && places.iter().combinations(2).all(apart));
}

#[test]
fn decide_puts_its_answer_alone_on_the_first_line() {
    let sandbox = Sandbox::new();
    sandbox.write("none.wtl", "neutral: a\nstart: p\np a ⊥ -> p");
    sandbox.write("one.wtl", "neutral: a\nstart: p\np a ⊥ -> q\nq ◁ ⊥ -> accept");
    sandbox.run("wtl convert complement none.wtl -o all.wtl").exits(0);
    for (question, status, start) in [
        ("empty none.wtl", 0, "yes\n"),
        ("empty one.wtl", 1, "no\nwitness: a\n"),
        ("finite one.wtl", 0, "yes\nwitness: a\nlength: 1\n"),
        ("finite all.wtl", 1, "no\nwitness: λ\nwitness: a\nwitness: aa\n"),
        ("universal all.wtl", 0, "yes\n"),
        ("universal abc-star", 1, "no\nwitness: ba\n"),
        ("empty first-block --max-steps 3", 3, "undecided\n"),
    ] {
        let ran = sandbox.run(&format!("wtl decide {question}"));
        assert!(ran.exits(status).starts_with(start), "{question}: {ran:?}");
    }
}

#[test]
fn without_a_procedure_a_word_is_a_real_no_and_all_else_is_undecided() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "none.wtl",
        "mode: non-returning\nneutral: a b\nstart: p\ntranslucent p: b\np a ⊥ -> p",
    );
    sandbox.write("many-runs.wtl", format!("{EXPONENTIAL}\nq ◁ * -> accept"));
    for (question, status, place) in [
        ("empty many-runs.wtl --max-steps 500000", 1, "open question"),
        ("universal either-block --max-length 100", 1, "Theorem 14"),
        ("empty valc:tiny --max-length 19", 1, "no automaton"),
        ("empty nsl", 1, "open question"),
        ("empty none.wtl", 3, "open question"),
        ("finite nsl", 3, "open question"),
        ("universal anbncn", 1, "open question"),
        ("universal rep-complement", 1, "Theorem 14"),
        ("universal invalc:tiny", 1, "Theorem 14"),
        ("universal invalc:nothing --max-length 3", 3, "Theorem 14"),
    ] {
        let answer = sandbox.run(&format!("wtl decide {question} --json")).json(status);
        assert!(answer["note"].as_str().unwrap().contains(place), "{answer}");
        assert_eq!(answer["witnesses"].as_array().unwrap().is_empty(), status == 3, "{answer}");
    }
}
