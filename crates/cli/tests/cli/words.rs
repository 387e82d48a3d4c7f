//! `run`, `sample` and `count`.

use itertools::Itertools;

use crate::sandbox::{Sandbox, run};

pub(crate) const EXPONENTIAL: &str = "mode: non-returning\nneutral: a b\nstart: p\ntranslucent p: b
translucent q: a\np a * -> p | q\nq b * -> p | q";

#[test]
fn run_answers_in_order_and_its_status_sums_up() {
    assert_eq!(run("wtl run equal-abc cab ''").exits(0), "accept\tcab\naccept\tλ\n");
    assert_eq!(run("wtl run rep 'a b' b").exits(1), "accept\tab\nreject\tb\n");
    assert_eq!(run("wtl run nsl a --json").json(0)[0]["verdict"], "accept");
    run("wtl run nsl ax").says(2, "`x`");
}

#[test]
fn a_spent_budget_is_undecided_and_can_be_raised() {
    let (sandbox, word) = (Sandbox::new(), "ab".repeat(10));
    sandbox.write("hard.wtl", EXPONENTIAL);
    let ran = sandbox.run(&format!("wtl run hard.wtl {word} --max-steps 100"));
    ran.says(3, "--max-steps");
    assert_eq!(ran.stdout, format!("undecided\t{word}\n"));
    sandbox.run(&format!("wtl run hard.wtl {word} --max-memory 1KiB")).says(3, "--max-memory");
    sandbox.run(&format!("wtl run hard.wtl {word}")).exits(1);
}

#[test]
fn samples_are_accepted_and_near_misses_rejected() {
    let sandbox = Sandbox::new();
    sandbox.run("wtl show nsl > nsl.wtl; wtl show mirror-union > mirror.wtl").exits(0);
    for (machine, length) in
        [("rep", 12), ("nsl.wtl", 76), ("mirror.wtl", 31), ("valc:tiny", 23), ("invalc:ww", 90)]
    {
        for (flag, status, verdict) in [("", 0, "accept"), ("--near-miss", 1, "reject")] {
            let sample =
                format!("wtl sample {machine} --length {length} --count 5 --seed 1 {flag}");
            if machine == "invalc:ww" && status == 1 {
                sandbox.run(&sample).says(1, "no valid computation of length 90; the nearest");
                continue;
            }
            let ran = sandbox.run(&format!("{sample} | wtl run {machine} --words -"));
            let verdicts = ran.exits(status).lines().filter(|line| line.starts_with(verdict));
            assert_eq!(verdicts.count(), 5, "{sample}");
        }
    }
}

#[test]
fn all_members_come_in_length_then_alphabet_order() {
    let sandbox = Sandbox::new();
    sandbox.run("wtl show abc-star > mine.wtl").exits(0);
    for machine in ["abc-star", "mine.wtl"] {
        let ran = sandbox.run(&format!("wtl sample {machine} --max-length 2 --all"));
        assert_eq!(ran.exits(0).lines().join(" "), "λ a b c aa ab ac bb bc cc");
    }
}

#[test]
fn a_length_without_a_member_names_the_nearest() {
    let nearest = "the nearest lengths with a member are 14 and 25";
    run("wtl sample nsl --length 20").says(1, nearest);
    run("wtl show nsl | wtl sample - --length 20").says(1, nearest);
    let count = run("wtl count nsl --length 20");
    count.says(0, nearest);
    assert_eq!(count.stdout, "0\n");
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    let ran = run("(wtl sample equal-abc --length 60 --all; echo $? >&2) | head -n 1");
    assert_eq!((ran.stdout.len(), &*ran.stderr), (61, "0\n"));
}

#[test]
fn a_million_letters_are_sampled_and_run() {
    let ran = run("wtl sample either-block --length 1000000 | wtl run either-block --words -");
    assert_eq!(ran.exits(0).len(), "accept\t\n".len() + 1_000_000);
}

#[test]
fn an_lba_gives_its_computation_or_says_why_not() {
    let ran = run("wtl sample valc:anbncn --input abc --seed 1");
    ran.says(0, "`c` is renamed to `c_`");
    assert!(ran.stdout.starts_with("[ find-a.0 a b c_ ] # "), "{ran:?}");
    run("wtl sample valc:anbncn --input ab").says(1, "the LBA rejects it");
    run("wtl sample valc:nothing").says(1, "no valid computation");
}

#[test]
fn computations_are_listed_and_counted() {
    // One input has 19 letters: 5 primed letters are shuffled with 4 doubly primed ones.
    assert_eq!(run("wtl count valc:tiny --length 19").exits(0), "126\n");
    let ran = run("wtl sample valc:tiny --length 19 --all | wtl run valc:tiny --words -");
    assert_eq!(ran.exits(0).lines().unique().count(), 126);
    let letters = run("wtl show invalc:tiny --json").json(0)["alphabet"].as_array().unwrap().len();
    let others = (letters as u128).pow(19) - 126;
    assert_eq!(run("wtl count invalc:tiny --length 19").exits(0), format!("{others}\n"));
}

#[test]
fn an_lba_is_sampled_counted_and_compared_like_any_language() {
    assert_eq!(run("wtl count lba:ww --length 10").exits(0), "32\n");
    let long = run("wtl sample lba:anbncn --length 30").exits(0).to_owned();
    assert_eq!(long.trim(), ["a", "b", "c"].map(|letter| letter.repeat(10)).concat());
    run("wtl sample lba:anbncn --length 7").says(1, "are 6 and 9");
    run("wtl sample lba:ww --max-length 30 --all --max-steps 50").says(3, "the list stops here");
    run("wtl check anbncn --against lba:anbncn --max-length 9").exits(0);
    assert!(
        run("wtl check lba:anbncn --against equal-abc").exits(1).starts_with("counterexample: acb")
    );
}

#[test]
fn a_file_is_counted_or_the_count_is_undecided() {
    assert_eq!(run("wtl show anbncn | wtl count - --length 30").exits(0), "1\n");
    let ran = run("wtl show equal-abc | wtl count - --length 300 --max-steps 100 --json");
    ran.says(3, "--max-steps");
    assert!(ran.json(3)["count"].is_null());
}

#[test]
fn lengths_have_a_lower_bound_and_words_can_be_distinct() {
    let ran = run("wtl sample abc-star --min-length 2 --max-length 3 --count 17 --distinct");
    ran.says(1, "has only 16 distinct members of length 2 to 3");
    assert_eq!(
        ran.stdout.lines().filter(|word| (2..=3).contains(&word.len())).unique().count(),
        16
    );
    let long = run("wtl sample equal-abc --min-length 100 --count 50").exits(0).to_owned();
    assert!(long.lines().all(|word| (100..=200).contains(&word.len())));
    run("wtl sample nsl --min-length 5 --max-length 4").says(2, "is more than --max-length");
}

#[test]
fn labels_are_compared_with_the_verdicts() {
    let right = run("printf 'abc\\t1\\nab\\t0\\n' | wtl run anbncn --words -");
    right.says(0, "agrees with the label on 2 labelled words");
    let wrong = run("printf 'abc\\t0\\nab\\t0\\n' | wtl run anbncn --words -");
    assert_eq!(wrong.exits(1), "accept\tabc\tdiffers from its label 0\nreject\tab\n");
}

/// Each line of the file is the arguments of `sample`, and the words that the first release gave.
#[test]
fn seeds_give_the_words_that_they_always_gave() {
    let sandbox = Sandbox::new();
    sandbox
        .run("for it in nsl either-block mirror-union; do wtl show $it > $it.wtl; done")
        .exits(0);
    for line in include_str!("seeds.txt").lines() {
        let (arguments, words) = line.split_once('\t').unwrap();
        let ran = sandbox.run(&format!("wtl sample {arguments} --count 3 --seed 7"));
        assert_eq!(ran.exits(0).lines().join("\t"), words, "{arguments}");
    }
}

#[test]
fn a_count_is_a_string_in_json() {
    let count = run("wtl count equal-abc --length 60 --json").json(0);
    assert_eq!(count["count"], "577831214478475823831865900");
}
