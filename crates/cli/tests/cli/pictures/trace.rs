use serde_json::json;

use super::{AWKWARD_WORD, awkward};
use crate::sandbox::{Sandbox, run};

const LOOPING: &str = "neutral: a \n start: p \n p a ⊥ -> q \n q ◁ ⊥ -> r \n r ◁ * -> q";

#[test]
fn steps_are_grouped_into_sweeps() {
    assert_eq!(
        run("wtl trace anbncn aabbc").exits(1),
        "\
step  state   behind     through  sees  ahead  stack  rule
sweep 1
   1  sweep           ▸           a     abbc◁      ⊥   (2) sweep a ⊥ -> past-a
   2  past-a          ▸  a        b     bc◁        ⊥   (3) past-a b ⊥ -> past-b
   3  past-b       a  ▸  b        c     ◁          ⊥   (4) past-b c ⊥ -> past-c
   4  past-c      ab  ▸           ◁                ⊥   (5) past-c ◁ ⊥ -> sweep
sweep 2
   5  sweep           ▸           a     b◁         ⊥   (2) sweep a ⊥ -> past-a
   6  past-a          ▸           b     ◁          ⊥   (3) past-a b ⊥ -> past-b
      past-b          ▸           ◁                ⊥  none

It reads 5 of 5 letters, with 6 steps in 2 sweeps.
It stops: there is no rule for state past-b, the endmarker ◁ and top ⊥.
reject
"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn on_a_terminal_it_fits_the_width() {
    let on_terminal = |columns: usize, arguments: &str| {
        let command = format!("stty cols {columns} rows 50; NO_COLOR=1 wtl trace {arguments}");
        let shown = run(&format!("script -qec '{command}' /dev/null")).stdout.replace('\r', "");
        anstream::adapter::strip_str(&shown).to_string()
    };
    let arguments = "anbncn aaaaaaaaabbbbbbbbbccccccccc";
    let piped = run(&format!("wtl trace {arguments}")).stdout;
    assert!(on_terminal(200, arguments).contains(&piped));
    assert!(on_terminal(50, &format!("{arguments} --full")).contains("(2) sweep a ⊥ -> past-a"));
    let narrow = on_terminal(70, arguments);
    assert!(narrow.lines().all(|line| line.chars().count() <= 70), "{narrow}");
    assert!(narrow.contains("(2) -> past-a") && narrow.contains("--full shows all"), "{narrow}");
}

#[test]
fn colour_adds_nothing_but_colour() {
    let command = "wtl trace first-block 'abba#a'";
    let coloured = run(&format!("unset NO_COLOR; CLICOLOR_FORCE=1 {command}"));
    assert!(coloured.exits(1).contains('\x1b'));
    assert_eq!(anstream::adapter::strip_str(&coloured.stdout).to_string(), run(command).exits(1));
}

#[test]
fn an_endmarker_loop_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("loop.wtl", LOOPING);
    let ran = sandbox.run("wtl trace loop.wtl a");
    assert!(ran.exits(1).ends_with("endmarker loop: steps 2 to 3 repeat for ever.\nreject\n"));
    let json = sandbox.run("wtl trace loop.wtl a --json").json(1);
    assert_eq!(json["stop"], json!({ "reason": "endmarker loop", "period": 2 }));
}

#[test]
fn a_negated_witness_has_the_verdict_of_its_language() {
    let member = run("wtl trace rep 'ab#b'");
    assert!(
        member.exits(0).ends_with("accept, because the automaton for the complement rejects\n")
    );
    let other = run("wtl trace rep 'ab#bb' --json").json(1);
    assert_eq!([&other["verdict"], &other["negated"]], [&json!("reject"), &json!(true)]);
    assert!(other["stop"].is_null());
    run("wtl sample valc:tiny --max-length 200 --count 1 | wtl trace valc:tiny -").exits(0);
    run("wtl trace valc:tiny c").exits(1);
}

#[test]
fn a_long_run_is_shortened_unless_asked_for_whole() {
    let sandbox = Sandbox::new();
    let word = |n: usize| format!("{}#b{}", "b".repeat(n), "a".repeat(n));
    sandbox.write("long", word(500_000)).write("medium", word(50));

    let long = sandbox.run("wtl trace first-block --word-file long");
    long.says(0, "--full shows all of it");
    assert!(long.stdout.contains("… 999944 steps left out") && long.stdout.len() < 10_000);

    let json = sandbox.run("wtl trace first-block - --json < medium").json(0);
    assert_eq!([&json["shortened"], &json["step_count"]], [&json!(true), &json!(104)]);
    assert_eq!(json["steps"][29]["cut"], json!(["through", "ahead", "stack"]));
    assert_eq!(json["steps"][30]["step"], 75);

    let full = sandbox.run("wtl trace first-block - --full < medium");
    assert!(!full.exits(0).contains('…') && full.stderr.is_empty());
    assert_eq!(full.stdout.matches('▸').count(), 104);
    assert!(full.stdout.contains(&format!("{}⊥", "A".repeat(50))));
}

#[test]
fn a_full_trace_of_gigabytes_ends_with_its_reader() {
    let sandbox = Sandbox::new();
    sandbox.write("long", "abc".repeat(40_000));
    for flags in ["--full", "--full --json"] {
        let ran = sandbox.run(&format!("wtl trace equal-abc - {flags} < long | head -n 2"));
        assert_eq!((ran.exits(0).lines().count(), ran.stderr.as_str()), (2, ""));
    }
}

#[test]
fn an_exhausted_budget_is_undecided() {
    let command = "wtl trace mirror-union \"a b b' a' a''\" --max-steps 2";
    let ran = run(command);
    ran.says(3, "raise it with --max-steps");
    assert_eq!(ran.stdout, "undecided\n");
    let json = run(&format!("{command} --json")).json(3);
    assert_eq!([&json["verdict"], &json["steps"]], [&json!("undecided"), &json!([])]);
}

#[test]
fn a_budget_that_is_enough_only_to_decide_gives_the_verdict_without_a_run() {
    // After a rejection, the run that gets furthest takes a second and dearer search.
    let mut budgets =
        (1..100).map(|steps| format!("either-block 'aaaabbbbb#bbbbb' --max-steps {steps}"));
    let arguments = budgets.find(|it| run(&format!("wtl run {it}")).status == 1).unwrap();
    let ran = run(&format!("wtl trace {arguments}"));
    ran.says(1, "there is no run to show");
    ran.says(1, "raise it with --max-steps");
    assert_eq!(ran.stdout, "reject\n");
    let json = run(&format!("wtl trace {arguments} --json")).json(1);
    assert_eq!([&json["verdict"], &json["steps"]], [&json!("reject"), &json!([])]);
    assert!(json["step_count"].is_null());
}

#[test]
fn the_word_must_be_one_word_of_the_alphabet() {
    run("wtl trace nsl ax").says(2, "`x` is not a letter");
    run("wtl trace nsl -").says(2, "standard input has no word");
    run("printf 'a\\na\\n' | wtl trace nsl -").says(2, "more than one word");
    run("wtl show nsl | wtl trace - -").says(2, "cannot both come from standard input");
    run("wtl trace nsl --word-file missing").says(2, "cannot read missing");
    run("wtl trace anbncn ''").exits(0);
    run("printf 'neutral: -\\nstart: q\\nq - ⊥ -> accept' | wtl trace - -").exits(0);
}

#[test]
fn names_cannot_be_taken_for_marks_or_disturb_the_terminal() {
    let sandbox = awkward();
    let ran = sandbox.run(&format!("wtl trace awkward.wtl {AWKWARD_WORD}"));
    assert!(ran.exits(1).contains(r#""x y" 中  é "#), "{}", ran.stdout);
    let ran = sandbox.run("wtl trace awkward.wtl \"# a' a''\"");
    assert!(ran.exits(0).contains("r<U+202E><U+FFFE>") && !ran.stdout.contains('\u{202e}'));
}
