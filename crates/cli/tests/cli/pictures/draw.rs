use std::collections::HashSet;
use std::fs;

use super::{AWKWARD_WORD, assert_awkward_letters_are_text, assert_awkward_names_are_text};
use super::{awkward, chain, texts};
use crate::sandbox::{Sandbox, checkout, run};

#[test]
fn the_extension_chooses_the_format() {
    let sandbox = Sandbox::new();
    for (file, start) in [("a.svg", "<svg"), ("a.DOT", "// The state"), ("a.tex", "% Compile")] {
        // Without a path, Graphviz cannot have had a part in it.
        let draw = format!("wtl=$(command -v wtl); PATH= \"$wtl\" draw first-block -o {file}");
        assert_eq!(sandbox.run(&draw).exits(0), "");
        assert!(sandbox.read(file).starts_with(start));
    }
    assert_eq!(sandbox.run("wtl draw first-block --format svg").exits(0), sandbox.read("a.svg"));
    assert!(sandbox.read("a.tex").contains(r"\path[->] (count) edge[loop above] node[above]"));
    sandbox.run("wtl draw first-block -o a.png").says(2, ".svg, .dot or .tex");
    assert!(!sandbox.path("a.png").exists());
    sandbox.run("wtl draw first-block --word ab -o b.dot").exits(0);
    assert!(sandbox.read("b.dot").contains("digraph run {"));
}

#[test]
fn the_readme_has_the_picture_that_is_drawn_today() {
    let drawn = run("wtl sample nsl --length 39 | wtl draw nsl --word - --format svg");
    assert!(
        drawn.exits(0) == fs::read_to_string(checkout().join("docs/nsl-run.svg")).unwrap(),
        "run: wtl sample nsl --length 39 | wtl draw nsl --word - -o docs/nsl-run.svg"
    );
}

#[test]
fn the_manual_has_the_diagram_that_is_drawn_today() {
    let stored = fs::read_to_string(checkout().join("docs/first-block.svg")).unwrap();
    let drawn = run("wtl draw first-block --format svg");
    assert!(drawn.exits(0) == stored, "run: wtl draw first-block -o docs/first-block.svg");
}

#[test]
fn a_diagram_says_its_mode_and_no_top_that_a_rule_ignores() {
    for (machine, caption) in [
        ("first-block", "DIDPDAwtl, returning"),
        ("anbncn", "nrDIDPDAwtl, non-returning"),
        ("invalc:tiny", "NIDPDAwtl, returning"),
    ] {
        for format in ["svg", "tex", "dot"] {
            let ran = run(&format!("wtl draw {machine} --format {format}"));
            let text = ran.exits(0);
            assert!(text.contains(caption) && !text.contains('∗') && !text.contains(r"\ast"));
        }
    }
}

#[test]
fn names_stay_text() {
    let sandbox = awkward();
    assert_awkward_names_are_text(sandbox.run("wtl draw awkward.wtl --format svg").exits(0));
    let picture = sandbox.run(&format!("wtl draw awkward.wtl --word {AWKWARD_WORD} --format svg"));
    assert_awkward_letters_are_text(picture.exits(0));
    sandbox.write("large.wtl", sandbox.read("awkward.wtl") + &chain(40));
    assert_awkward_names_are_text(sandbox.run("wtl draw large.wtl --format svg").exits(0));
}

#[test]
fn a_large_automaton_has_a_panel_for_each_state() {
    let sandbox = Sandbox::new();
    sandbox.write("large.wtl", format!("start: s0\n{}", chain(1_000)));
    for (machine, states) in [("large.wtl", 1_000), ("invalc:tiny", 54)] {
        let ran = sandbox.run(&format!("wtl draw {machine} --format svg"));
        ran.says(0, "there are more than 40 states, so each state has a panel");
        let document = roxmltree::Document::parse(&ran.stdout).unwrap();
        let all = |name| document.descendants().filter_map(move |node| node.attribute(name));
        let ids: HashSet<_> = all("id").collect();
        assert_eq!((ids.len(), all("id").count()), (states, states));
        assert!(all("href").count() >= states - 1);
        assert!(all("href").all(|link| ids.contains(&link[1..])));
    }
    assert_eq!(sandbox.run("wtl draw anbncn -o small.svg").stderr, "");
}

#[test]
fn the_picture_of_a_run_says_how_it_ends() {
    for (arguments, ending) in [
        ("anbncn --word abc", "Accepted."),
        ("anbncn --word ac", "The run has no rule for (past-a, c, ⊥)."),
        ("rep --word abb", "Rejected, as the automaton for the complement accepts."),
    ] {
        let texts = texts(run(&format!("wtl draw {arguments} --format svg")).exits(0));
        assert!(texts.iter().any(|text| text == ending), "{texts:?}");
    }
    run("wtl draw rep --format svg").says(2, "`rep` has no automaton");
}

#[test]
fn a_refusal_names_the_limit_and_leaves_the_old_file() {
    let sandbox = Sandbox::new();
    sandbox.write("huge.wtl", format!("start: s0\n{}", chain(16_668)));
    sandbox.write("wide.wtl", format!("start: {}", "w".repeat(5_000))).write("a.svg", "old");
    let [long, many_sweeps] = [100, 60].map(|n| format!("equal-abc --word {}", "abc".repeat(n)));
    for (arguments, status, message) in [
        ("huge.wtl --format tex", 2, "50002 lines of text, and the limit is 50000; a diagram as"),
        ("wide.wtl --format tex", 2, "points from side to side, and the limit is 10000"),
        (&long, 2, "300 letters, and the limit is 200"),
        (&many_sweeps, 2, "cells (letters times sweeps), and the limit is 20000"),
        ("either-block --word 'ab#b' --max-steps 1", 3, "raise it with --max-steps"),
    ] {
        sandbox.run(&format!("wtl draw {arguments} -o a.svg")).says(status, message);
        assert_eq!(sandbox.read("a.svg"), "old");
    }
    assert!(sandbox.run("wtl draw invalc:tiny --format dot").exits(0).ends_with("]\n}\n"));
    sandbox.run("wtl draw anbncn -o missing/a.svg").says(2, "cannot write missing/a.svg");
}
