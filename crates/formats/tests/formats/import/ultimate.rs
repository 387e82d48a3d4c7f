//! The syntax of Ultimate's scripts.

use wtl_formats::import::outline;
use wtl_formats::wtl;

use super::{Outcome, automaton, read, read_with};
use crate::common::{accepts, as_saved, clean, refused, warned};

const CALLS: &str = "NestedWordAutomaton calls = (
callAlphabet = {c}, internalAlphabet = {é}, returnAlphabet = {r},
states = {p q}, initialStates = {p}, finalStates = {q},
callTransitions = {(p c p)},
internalTransitions = {(p é q)},
returnTransitions = {(q p r q)}
);
";

const FINITE: &str = "FiniteAutomaton one = (alphabet = {a}, states = {p q}, initialStates = {p},
finalStates = {q}, transitions = {(p a q)});
";

fn text_of(file: impl AsRef<[u8]>) -> String {
    wtl::write(&automaton(&clean(read(file))))
}

fn named(file: &str, name: &str) -> Outcome {
    read_with(file, |options| options.name = Some(name.into()))
}

#[test]
fn calls_may_stay_open_but_a_return_needs_one() {
    let calls = automaton(&clean(read(CALLS)));
    assert_eq!(calls.signature().names(), ["c<", "é", ">r"]);
    let verdicts = ["c< é >r", "c< c< é >r", "é >r", "c<"].map(|word| accepts(&calls, word));
    assert_eq!(verdicts, [true, true, false, false]);
}

#[test]
fn any_way_of_saving_and_spelling_a_script() {
    for (way, file) in as_saved(CALLS) {
        assert_eq!(text_of(file), text_of(CALLS), "{way}");
    }
    for (from, to) in [
        ("{p q}", "{\"p\" q p}"),
        ("{p q}", "{p, q}"),
        ("(p c p)", "(p,c,p), (p c p)"),
        (" = ", "/* ) \" */=// }\n"),
        (" ", "\u{a0}"),
        ("States", "states"),
        ("\n);", ",)"),
    ] {
        assert_eq!(text_of(CALLS.replace(from, to)), text_of(CALLS), "{to}");
    }
    let statements = "print(\"FiniteAutomaton x = (\"); for (int i = 0; i < 4 / 2; i++) { }
        NestedWord w = [c< >r]; NestedWordAutomaton d = determinize(calls); // PetriNet n = (\n";
    assert_eq!(text_of(format!("{statements}{CALLS}{statements}")), text_of(CALLS));
}

#[test]
fn quoted_names_keep_their_text() {
    let file = FINITE.replace("{a}", r#"{"x := \"1\"; // \\ \n"}"#);
    let file = file.replace(" a ", r#" "x := \"1\"; // \\ \n" "#);
    assert_eq!(automaton(&clean(read(file))).signature().names(), [r#"x := "1"; // \ \n"#]);
}

#[test]
fn escapes_are_resolved() {
    let script = |letters: &str, used: &str| FINITE.replace("{a}", letters).replace(" a ", used);
    let tab = clean(read(script(r#"{"a\tb" "\b\f\r\'\x"}"#, " \"a\tb\" ")));
    assert_eq!(automaton(&tab).signature().names(), [r"a\tb", r"\b\f\r'\x"]);
    assert!(accepts(&automaton(&tab), r"a\tb") && tab.notes[0].contains("is spelled out"));

    let alike = read(script(r#"{"\n" "\\n"}"#, r#" "\n" "#));
    let alike = automaton(&warned(alike, &[r"the letter `\u{a}` is renamed to `\n_2`"]));
    assert!(accepts(&alike, r"\n_2") && !accepts(&alike, r"\n"));

    let states = FINITE.replace("{p", r#"{"\n""#).replace("(p", r#"("\n""#);
    let states = clean(read(states.replace('q', r#""\\n""#)));
    assert_eq!(states.notes, [r"the state `\u{a}` is renamed to `\n_2`"]);
    assert!(accepts(&automaton(&states), "a") && !accepts(&automaton(&states), ""));
}

#[test]
fn the_older_form_has_one_alphabet() {
    let older = FINITE.replace("Finite", "NestedWord");
    assert_eq!(text_of(&older), text_of(FINITE));
    let with_lambda = older.replace("Nested", "EpsilonNested");
    let with_lambda = with_lambda.replace("});", "}, epsilonTransitions = {(q p)});");
    assert!(accepts(&automaton(&clean(read(with_lambda))), "aaa"));
    refused(read(older.replace(", transitions = {(p a q)}", "")), &["…has no `transitions`"]);
    refused(read(CALLS.replace("\n);", ", alphabet = {})")), &["…`alphabet` is no field"]);
}

#[test]
fn letters_that_would_collide_are_renamed() {
    let imported =
        warned(read(CALLS.replace('é', "\"c<\"")), &["the letter `c<` is renamed to `c<_2`"]);
    assert!(accepts(&automaton(&imported), "c< c<_2 >r"));
}

#[test]
fn one_of_several_is_chosen_by_name() {
    let file = format!(
        "{CALLS}{FINITE}PetriNet net = (places = {{}});\nFiniteAutomaton two = complement(one);
         parseAutomata(\"more.ats\");"
    );
    assert_eq!(outline(&file).automata, ["calls", "one", "net", "two"]);
    assert_eq!(outline(&file).includes, ["more.ats"]);
    assert!(accepts(&automaton(&clean(named(&file, "one"))), "a"));
    refused(read(&file), &["the file has 2 automata | choose with `--name`: `calls`, `one`, or"]);
    refused(named(&file, "One"), &["the file declares no automaton `One`…`one`"]);
    refused(named(&file, "net"), &["10:1 `net` is of the type `PetriNet`"]);
    refused(named(&file, "two"), &["11:17 `two` is computed by an operation"]);
    refused(named(&FINITE.repeat(2), "one"), &["3:17 `one` is declared twice"]);
}

#[test]
fn faults_have_their_places() {
    for (from, to, messages) in [
        (
            "(p c p)",
            "(p r x)",
            &["4:23 `r` is not declared | add it to `callAlphabet`", "4:25 `x`"][..],
        ),
        ("(q p r q)", "(q x r q)", &["6:25 `x` is not declared | add it to `states`"]),
        ("(q p r q)", "(q r q)", &["6:22 …has 4 names | write `(FROM CALLER LETTER TO)`"]),
        ("(p c p)", "p c p", &["4:20 expected `(FROM LETTER TO)` or `}`, but found `p`"]),
        ("finalStates", "finalState", &["1:21 `calls` has no `finalStates`", "3:38 …did you mean"]),
        ("{q},", "{q}, states = {},", &["3:57 `states` is given twice"]),
        ("{p q}", "{p q", &["3:30 expected `}`, but found `=`"]),
        ("{p q}", "{p \"q}", &["3:13 this name is never closed"]),
        (");", "/*", &["7:1 this comment is never closed"]),
        (");", "", &["the file ends where"]),
    ] {
        refused(read(CALLS.replace(from, to)), messages);
    }
    refused(read("start: q\n"), &["this file is in wtl's own format already"]);
    refused(
        read("digraph { a -> b }"),
        &["the file declares no automaton in JFLAP's or Ultimate's"],
    );
}

#[test]
fn deep_nesting_is_harmless() {
    let deep = "({[".repeat(50_000);
    assert_eq!(text_of(format!("assert{deep}{CALLS}")), text_of(CALLS));
    refused(read(CALLS.replace("(p c p)", &"(".repeat(100_000))), &["4:21 expected a name or `)`"]);
}
