//! `wtl import`.

mod public;

use serde_json::json;

use crate::sandbox::Sandbox;

/// Even numbers of `a`.
const FINITE: &str = r#"<structure><type>fa</type><state id="0"><initial/><final/></state>
<transition><from>0</from><to>0</to><read>aa</read></transition></structure>"#;

/// Crosses out every `a`, and steps past the blank to accept.
const TURING: &str = r#"<structure><type>turing</type>
<state id="0"><initial/></state><state id="1"><final/></state>
<transition><from>0</from><to>0</to><read>a</read><write>X</write><move>R</move></transition>
<transition><from>0</from><to>1</to><read/><write/><move>R</move></transition></structure>"#;

const SCRIPT: &str = "FiniteAutomaton none = (alphabet = {a}, states = {q}, initialStates = {},
    finalStates = {q}, transitions = {});
FiniteAutomaton all = (alphabet = {a}, states = {q}, initialStates = {q},
    finalStates = {q}, transitions = {(q a q)});";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("even.jff", FINITE).write("tm.jff", TURING).write("two.ats", SCRIPT);
    sandbox
}

#[test]
fn a_finite_automaton_runs() {
    let sandbox = sandbox();
    let ran = sandbox.run("wtl import even.jff -o even.wtl && wtl run even.wtl λ a aa");
    assert_eq!((ran.exits(1), &*ran.stderr), ("accept\tλ\nreject\ta\naccept\taa\n", ""));
    assert_eq!(sandbox.run("wtl import - < even.jff").exits(0), sandbox.read("even.wtl"));
}

#[test]
fn a_turing_machine_feeds_invalc() {
    let sandbox = sandbox();
    sandbox.run("wtl import tm.jff -o tm.lba").says(0, "the input letters are inferred to be `a`");
    let computation = "wtl sample valc:tm.lba --input aa | wtl run invalc:tm.lba --words -";
    assert!(sandbox.run(computation).exits(1).starts_with("reject\t"));
    sandbox.run("wtl import tm.jff --alphabet ab -o tm.lba").exits(0);
    assert_eq!(sandbox.run("wtl sample valc:tm.lba --input ab").exits(1), "");
}

#[test]
fn an_alphabet_can_be_written_in_several_ways() {
    let sandbox = sandbox();
    let run = |letters| sandbox.run(&format!("wtl import tm.jff --json --alphabet '{letters}'"));
    for letters in ["aé", "a é", "a,é", "{a, é}", "{a é}", "ae\u{301}"] {
        assert_eq!(run(letters).json(0)["input"], json!(["a", "é"]), "{letters}");
    }
    assert_eq!(run("{ , }").json(0)["input"], json!(["{", ",", "}"]));
    run("aa bb").says(2, "letters of one character");
}

#[test]
fn json_has_the_machine_and_its_origin() {
    let sandbox = sandbox();
    assert_eq!(
        sandbox.run("wtl import tm.jff --json").json(0),
        json!({
            "class": "LBA", "input": ["a"], "tape": ["X"], "states": ["q0", "q1"],
            "start": "q0", "accept": ["q1"],
            "rules": [
                { "state": "q0", "read": "a", "target": "q0", "write": "X", "move": "R" },
                { "state": "q0", "read": "]", "target": "q1", "write": "]", "move": "S" },
            ],
            "origin": "a JFLAP Turing machine", "caveat": null,
        })
    );
    let shown = sandbox.run("wtl import even.jff | wtl show - --json").json(0);
    assert_eq!(sandbox.run("wtl import even.jff --json").json(0)["rules"], shown["rules"]);
}

#[test]
fn a_name_chooses_from_the_file_or_those_it_includes() {
    let sandbox = sandbox();
    sandbox.run("wtl import two.ats").says(2, "choose with `--name`: `none`, `all`");
    sandbox.run("wtl import two.ats --name none | wtl decide empty -").exits(0);
    sandbox.write("main.ats", "parseAutomata(\"gone.ats\"); parseAutomata(\"two.ats\");");
    let included =
        sandbox.run("mkdir in; mv *.ats in; wtl import in/main.ats --name all -o all.wtl");
    included.says(0, "`all` is taken from in/two.ats");
    sandbox.run("wtl decide universal all.wtl").exits(0);
    sandbox.run("wtl import in/main.ats --name other").says(2, "declares no automaton `other`");
}

#[test]
fn a_refusal_leaves_every_file_as_it_was() {
    let sandbox = sandbox();
    sandbox.write("pda.jff", FINITE.replace(">fa<", ">pda<")).write("old.wtl", "old");
    sandbox.run("wtl import pda.jff -o old.wtl").says(2, "pda.jff:1:12");
    sandbox.run("wtl import tm.jff -o old.wtl").says(2, "the result is an LBA; write -o old.lba");
    sandbox.run("wtl import even.jff -o ./even.jff").says(2, "is the file being imported");
    sandbox.run("wtl import gone.jff -o old.wtl").says(2, "cannot read gone.jff");
    assert_eq!([sandbox.read("old.wtl"), sandbox.read("even.jff")], ["old", FINITE]);
}
