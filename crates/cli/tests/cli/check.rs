//! `check`.

use itertools::Itertools;

use crate::sandbox::{Sandbox, all_words, checkout, run};

#[test]
fn the_first_counterexample_is_the_same_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    sandbox
        .run("wtl show equal-abc | sed 's/^take-c c ⊥ -> take-a/& | take-c/' > loose.wtl")
        .exits(0);
    let outputs = [1, 2, 7].map(|threads| {
        let command =
            format!("wtl check loose.wtl --against anbncn --max-length 14 --threads {threads}");
        sandbox.run(&command).exits(1).to_owned()
    });
    assert!(outputs[0].starts_with("counterexample: acb\n  accept\tloose.wtl\n"), "{outputs:?}");
    assert!(outputs.iter().all_equal());
}

#[test]
fn the_random_search_finds_and_shrinks_what_exhaustion_cannot_reach() {
    let sandbox = Sandbox::new();
    sandbox.run("wtl show nsl > nsl.wtl; grep -v '^border  a' nsl.wtl > broken.wtl").exits(0);
    sandbox.run("wtl check broken.wtl --against nsl --max-length 8").exits(0);
    let shortest = run("wtl sample nsl --length 39").stdout;
    for other in ["nsl", "nsl.wtl"] {
        let found =
            sandbox.run(&format!("wtl check broken.wtl --against {other} --time 10m --json"));
        assert_eq!(found.json(1)["counterexample"], shortest.trim());
    }
}

#[test]
fn against_a_witness_it_asks_the_oracle() {
    assert!(
        run("wtl check example-1 --against example-1").exits(1).starts_with("counterexample: b\n")
    );
}

#[test]
fn undecided_words_are_no_agreement() {
    let ran =
        run("wtl check either-block --against either-block --max-length 4 --max-steps 2 --json");
    assert_eq!(ran.json(3)["result"], "undecided");
}

#[test]
fn alphabets_are_matched_by_name() {
    let sandbox = Sandbox::new();
    sandbox.write("ab.wtl", "neutral: a b\nstart: p\np a ⊥ -> accept");
    sandbox.write("ba.wtl", "neutral: b a\nstart: p\np a ⊥ -> accept");
    sandbox.write("abc.wtl", "neutral: a b c\nstart: p\np a ⊥ -> accept");
    sandbox.run("wtl check ab.wtl --against ba.wtl --max-length 5").exits(0);
    let ran = sandbox.run("wtl check ab.wtl --against abc.wtl --max-length 5");
    ran.says(1, "only abc.wtl has the letters {c}");
    assert!(ran.stdout.starts_with("counterexample: ac\n"));
}

#[test]
fn an_oracle_that_misbehaves_gets_a_clear_error() {
    for (oracle, message) in [
        ("no-such-program", "ended (exit status: 127) before it answered the word `λ`"),
        ("read w; echo 1; echo crashed >&2; exit 3", "ended (exit status: 3)"),
        ("exec sleep 20", "hangs"),
        ("sleep 1.2; while read w; do echo 1; done", "--oracle-timeout"),
        ("sed s/.*/1/", "buffers its output"),
        ("while read w; do echo yes; done", "answered \"yes\" for the word `λ`"),
        ("while read w; do echo 1; echo 1; done", "more lines than it was sent words"),
    ] {
        let flags = "--max-length 1 --oracle-timeout 1s";
        run(&format!("wtl check abc-star {flags} --oracle '{oracle}'")).says(2, message);
    }
}

#[test]
#[ignore = "needs Python"]
fn the_example_oracle_knows_equal_abc() {
    let sandbox = Sandbox::new();
    sandbox.write("oracle.py", std::fs::read(checkout().join("examples/oracle.py")).unwrap());
    let check = |machine| {
        sandbox.run(&format!("wtl check {machine} --oracle 'python3 oracle.py' --max-length 7"))
    };
    assert!(check("equal-abc").exits(0).contains("3,280 words"));
    assert!(check("anbncn").exits(1).starts_with("counterexample: acb\n"));
}

/// Runs `spread`, which starts `job.sh` for five shards, and requires every word to be asked once.
fn assert_shards_cover_every_word(spread: &str) {
    let sandbox = Sandbox::new();
    sandbox.write("all.wtl", "neutral: a b c\nstart: p\ntranslucent p: a b c\np ◁ ⊥ -> accept");
    sandbox
        .write("oracle.sh", r#"while read -r word; do echo "$word" >> "asked-$1"; echo 1; done"#);
    sandbox.write(
        "job.sh",
        r#"wtl check all.wtl --oracle "sh oracle.sh $1" --max-length 7 --shard "$1/5""#,
    );
    sandbox.run(spread).exits(0);
    let asked = sandbox.run("cat asked-*").stdout;
    let every = all_words("abc", 7, " ").into_iter().sorted().collect_vec();
    assert_eq!(asked.lines().sorted().collect_vec(), every);
    assert_eq!(sandbox.run("cat asked-1 | wc -l").stdout.trim(), "656");
}

#[test]
fn shards_numbered_from_zero_cover_every_word_once() {
    assert_shards_cover_every_word("for i in 0 1 2 3 4; do sh job.sh $i || exit; done");
    run("wtl check nsl --against nsl --shard 6/5").says(2, "I is at most N");
}

#[test]
#[ignore = "needs GNU parallel"]
fn shards_under_gnu_parallel_cover_every_word_once() {
    assert_shards_cover_every_word("parallel --halt now,fail=1 sh job.sh {} ::: $(seq 5)");
}

#[test]
fn a_bound_past_all_counting_still_finds_a_short_counterexample() {
    let ran = run("wtl check example-2 --against mirror-union --max-length 1000");
    assert!(ran.exits(1).starts_with("counterexample: a a''\n"));
    run("wtl check nsl --against nsl --threads 100000").says(2, "1024");
}

#[test]
fn a_large_bound_is_covered_by_listing_and_keeps_the_first_counterexample() {
    let sandbox = Sandbox::new();
    sandbox.run("wtl show nsl | grep -v '^border  a' > broken.wtl").exits(0);
    let check = |flags| sandbox.run(&format!("wtl check broken.wtl --against nsl --json {flags}"));
    let found = check("--max-length 300").json(1);
    assert_eq!(found["counterexample"], run("wtl sample nsl --length 39").stdout.trim());
    assert_eq!((&found["shortest"], &found["exhaustive"]["length"]), (&true.into(), &39.into()));
    assert_eq!(check("--max-length 38").json(0)["exhaustive"]["listed"]["to"], 38);
    assert_eq!(check("--max-length 300 --subset").json(0)["relation"], "subset");
    assert_eq!(check("--max-length 300 --superset").json(1)["against"], "accept");
    check("--subset --superset").says(2, "cannot be used with");
}

#[test]
fn only_two_automata_without_translucent_letters_get_a_proof() {
    let sandbox = Sandbox::new();
    sandbox.run("wtl show abc-star > sorted.wtl; wtl show anbncn > counted.wtl").exits(0);
    let is_proof = |sides| {
        sandbox.run(&format!("wtl check {sides} --max-length 4 --json")).json(0)["proof"] == true
    };
    assert!(is_proof("sorted.wtl --against sorted.wtl"));
    assert!(!is_proof("sorted.wtl --against abc-star"));
    assert!(!is_proof("counted.wtl --against counted.wtl"));
    let ran = sandbox.run("wtl check sorted.wtl --against sorted.wtl --time 10m");
    assert!(ran.exits(0).starts_with("no counterexample exists\nproof: "));
}

#[test]
fn unused_rules_are_named_without_changing_the_lines_of_a_short_check() {
    let check = |flags| run(&format!("wtl check nsl --against nsl --max-length {flags}"));
    assert!(
        check("30").exits(0).ends_with("2 rules\n  block2 # K -> border\n  border a K -> block1\n")
    );
    assert_eq!(check("1").exits(0).lines().count(), 2);
    assert_eq!(check("1 --json").json(0)["unused_rules"][0], "lone$ $ ⊥ -> front$ K");
}

#[test]
fn a_bound_that_cannot_be_reached_gets_a_note() {
    run("wtl check anbncn --oracle 'while read w; do echo 0; done' --max-length 50")
        .says(1, "2^64");
}

#[test]
fn the_children_of_an_oracle_do_not_outlive_a_check_that_is_interrupted_or_killed() {
    for signal in ["TERM", "KILL"] {
        // Opening the pipe waits for the child to start, and reading it for the child to end.
        let ran = run(&format!(
            "mkfifo pipe
            wtl check anbncn --oracle '(sleep 60; echo survived) > pipe; true' > report &
            exec 3< pipe; kill -s {signal} $!; cat <&3"
        ));
        assert_eq!(ran.exits(0), "", "{signal}");
    }
}
