//! `wtl import`.

mod grammars;
mod public;
mod pushdown;

use itertools::Itertools;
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

/// A JFLAP file from `FROM X Y Z TO, …`, where a part may be empty. Its last state is final.
fn jff(kind: &str, [a, b, c]: [&str; 3], count: usize, moves: &str) -> String {
    let states = (0..count).map(|id| {
        let initial = if id == 0 { "<initial/>" } else { "" };
        format!(
            "<state id=\"{id}\">{initial}{}</state>\n",
            if id + 1 == count { "<final/>" } else { "" }
        )
    });
    let transitions = moves.split(", ").map(|text| {
        let [from, x, y, z, to] = text.split(' ').collect_array().unwrap();
        let label = format!("<{a}>{x}</{a}><{b}>{y}</{b}><{c}>{z}</{c}>");
        format!("<transition><from>{from}</from><to>{to}</to>{label}</transition>\n")
    });
    format!("<structure><type>{kind}</type>{}</structure>", states.chain(transitions).join(""))
}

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
fn a_stored_import_draws_no_warnings_about_typing_mistakes() {
    let sandbox = sandbox();
    let trap = r##"<state id="1" name="qq0"/><state id="2"/>
        <transition><from>0</from><to>1</to><read>#</read></transition>
        <transition><from>0</from><to>2</to><read>b</read></transition>
        <transition><from>2</from><to>2</to><read>b</read></transition></structure>"##;
    sandbox.write("trap.jff", FINITE.replace("</structure>", trap));
    for stored in ["trap.wtl", "trap.json"] {
        let ran = sandbox.run(&format!("wtl import trap.jff -o {stored} && wtl run {stored} aa"));
        assert_eq!((ran.exits(0), &*ran.stderr), ("accept\taa\n", ""));
    }
}

#[test]
fn every_command_says_that_an_lba_may_accept_fewer_words() {
    let sandbox = Sandbox::new();
    // Its margin would grow on `Z`, which no run finds under the head.
    let moves = "0 a a R 0, 0  Z L 1, 1 a a S 3, 1 Z Z R 2, 2 ! Z R 2, 2  Z L 1";
    sandbox.write("tm.jff", jff("turing", ["read", "write", "move"], 4, moves));
    sandbox.run("wtl import tm.jff -o tm.lba && wtl import tm.jff -o tm.json").exits(0);
    for file in ["tm.jff", "tm.lba", "tm.json"] {
        for command in ["run @ a", "show @", "count @ --length 2", "sample valc:@ --input a"] {
            let ran = sandbox.run(&format!("wtl {}", command.replace('@', file)));
            ran.says(0, "so it may accept fewer words");
        }
    }
}

#[test]
fn control_characters_in_names_do_not_reach_the_terminal() {
    let sandbox = sandbox();
    let script = SCRIPT.replace("all", "\"a\u{9b}\"").replace('q', "\"\\t\u{9b}\"");
    sandbox.write("odd\u{9b}.ats", script).write("main.ats", "parseAutomata(\"odd\u{9b}.ats\");");
    sandbox.write("odd.jff", FINITE.replace("id=\"0\"", "id=\"0\" name=\"&#x9b;2J\""));
    for (arguments, status) in
        [("main.ats --name a\u{9b}", 0), ("main.ats", 2), ("odd\u{9b}.ats", 2), ("odd.jff", 0)]
    {
        let ran = sandbox.run(&format!("wtl import {arguments}"));
        let printed = format!("{}{}", ran.exits(status), ran.stderr);
        assert!(printed.contains(r"\u{9b}") && !printed.contains('\u{9b}'), "{printed}");
    }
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
    sandbox
        .run("ln -s in/two.ats link; wtl import in/main.ats --name all -o link")
        .says(2, "an input");
}

#[test]
fn a_refusal_leaves_every_file_as_it_was() {
    let sandbox = sandbox();
    sandbox.write("out.jff", FINITE.replace(">fa<", ">mealy<")).write("old.wtl", "old");
    sandbox.run("wtl import out.jff -o old.wtl").says(2, "out.jff:1:12");
    sandbox.run("wtl import tm.jff -o old.wtl").says(2, "the result is an LBA; write -o old.lba");
    sandbox.run("wtl import even.jff -o ./even.jff").says(2, "is an input of this command");
    sandbox.run("wtl import gone.jff -o old.wtl").says(2, "cannot read gone.jff");
    assert_eq!([sandbox.read("old.wtl"), sandbox.read("even.jff")], ["old", FINITE]);
}
