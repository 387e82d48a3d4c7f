//! `verify`, `list`, `show`, `replay` and `completions`.

use crate::sandbox::{Sandbox, checkout, run};

#[test]
fn verify_finds_the_two_errata_and_nothing_else_wrong() {
    let rows = run("wtl verify --json").json(0);
    let with = |outcome: &str, key: &str| -> Vec<String> {
        let rows = rows.as_array().unwrap().iter().filter(|row| row["outcome"] == outcome);
        rows.map(|row| row[key].as_str().unwrap().to_owned()).collect()
    };
    assert_eq!(with("erratum", "witness"), ["example-1", "example-2"]);
    let untestable = with("not testable", "place");
    assert!(
        ["Theorem 8", "Theorem 14"].iter().all(|place| untestable.contains(&place.to_string()))
    );
    assert_eq!(
        with("agrees", "place").len() + untestable.len() + 2,
        rows.as_array().unwrap().len()
    );
}

#[test]
fn verify_takes_witnesses_and_says_that_it_proves_nothing() {
    let ran = run("wtl verify abc-star");
    assert!(
        ran.exits(0)
            .ends_with("agrees 1.\nEvery check is bounded: agreement is evidence, not a proof.\n")
    );
    run("wtl verify nls").says(2, "did you mean `nsl`?");
}

#[test]
fn every_listed_automaton_shows_as_a_file_that_reads_without_a_warning() {
    let sandbox = Sandbox::new();
    for witness in run("wtl list --json").json(0).as_array().unwrap() {
        let (name, class) = (witness["name"].as_str().unwrap(), witness["class"].as_str().unwrap());
        let shown = sandbox.run(&format!("wtl show {name} > shown.wtl"));
        if witness["negated"] == true {
            shown.says(2, "decided by negating");
            continue;
        }
        shown.exits(0);
        let reread = sandbox.run("wtl show shown.wtl --json");
        assert!(class.ends_with(reread.json(0)["class"].as_str().unwrap()), "{name}");
        assert_eq!(reread.stderr, "", "{name}");
    }
}

#[test]
fn a_saved_finding_is_replayed_and_is_an_ordinary_file() {
    let (sandbox, path) = (Sandbox::new(), checkout().join("tests/regressions/runners.wtl"));
    let finding = std::fs::read_to_string(path).unwrap();
    sandbox
        .write("found.wtl", &finding)
        .write("later.wtl", finding.replace("finding: 1", "finding: 2"));
    assert_eq!(
        sandbox.run("wtl replay found.wtl").exits(0),
        "the check `runners` holds on this case\n"
    );
    sandbox.run("wtl show found.wtl").exits(0);
    sandbox.run("wtl replay later.wtl").says(2, "has format 2");
    sandbox
        .write("fails.wtl", "// finding: 1\n// check: complement\nstart: p\np ◁ * -> p | accept");
    assert!(sandbox.run("wtl replay fails.wtl").exits(1).contains("Theorem 8"));
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&format!("wtl completions {shell}")).exits(0).contains("near-miss"));
    }
}

#[test]
fn every_command_has_an_example_in_its_help() {
    let help = run("wtl --help").stdout;
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands =
        lines.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let names: Vec<_> = commands.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(names.len() > 12);
    for name in names.into_iter().filter(|&name| name != "help") {
        let help = run(&format!("wtl {name} --help")).stdout;
        assert!(help.split("Example").nth(1).is_some_and(|text| text.contains(name)), "{name}");
    }
}

#[test]
fn an_lba_shows_as_json_in_either_form() {
    assert_eq!(run("wtl show lba:anbncn --json").json(0)["accept"][0], "done");
    assert!(run("wtl convert normal-form anbncn --json").json(0)["accept"].is_null());
}

#[test]
fn a_flood_of_warnings_is_counted() {
    let rules: String =
        (0..25).map(|target| format!("q a ⊥ -> q | accept // {target}\n")).collect();
    let sandbox = Sandbox::new();
    sandbox.write(
        "dead.wtl",
        format!("neutral: a\nstart: q\ntranslucent q: a\nq ◁ ⊥ -> accept\n{rules}"),
    );
    let ran = sandbox.run("wtl run dead.wtl a");
    ran.says(0, "and 5 more");
    assert_eq!(ran.stderr.matches("warning:").count(), 20);
}

#[test]
fn standard_input_can_be_an_lba_and_can_be_named_twice() {
    assert_eq!(run("wtl show lba:tiny | wtl run - ab b").exits(1), "accept\tab\nreject\tb\n");
    run("wtl show lba:tiny | wtl trace - a").says(2, "is an LBA");
    run("wtl show nsl | wtl check - --against - --max-length 3").exits(0);
}

#[test]
fn the_extension_of_the_output_chooses_its_format() {
    let sandbox = Sandbox::new();
    sandbox.run("wtl show nsl -o nsl.tex && wtl convert complement nsl -o nsl.json").exits(0);
    assert_eq!(sandbox.read("nsl.tex"), run("wtl show nsl --latex").stdout);
    assert_eq!(sandbox.run("cat nsl.json").json(0)["class"], "nrDIDPDAwtl");
}
