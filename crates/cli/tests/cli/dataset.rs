//! `wtl dataset`. What the rows are like is tested with the library, in the package of tests.

use itertools::Itertools;
use serde_json::Value;

use crate::sandbox::{Sandbox, run};

const DYCK: &str =
    "push: (\npop: )\nstack: X\nstart: q\nq ( * -> q X\nq ) X -> q\nq ◁ ⊥ -> accept\n";

fn rows(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn rows_go_to_standard_output_and_a_summary_to_standard_error() {
    let command = "wtl dataset equal-abc --count 4000 --min-length 30 --max-length 120 --seed 3";
    let ran = run(command);
    ran.says(0, "4,000 words, 2,000 members; lengths 30 to 120, mean ");
    ran.says(0, "\n  best shallow rule: 5");
    ran.says(0, "\nseed 3; 0 undecided words left out\n");
    let rows = rows(&ran.stdout);
    for row in &rows {
        let word = row["word"].as_str().unwrap();
        let is_member =
            ["a", "b", "c"].map(|letter| word.matches(letter).count()).iter().all_equal();
        assert_eq!(row["letters"], Value::from_iter(word.chars().map(String::from)));
        assert!(row["label"] == u8::from(is_member) && row["length"] == word.len(), "{row}");
        assert_eq!(row["edits"] == 0, is_member);
    }
    assert_eq!(rows.len(), 4_000);
    for threads in [1, 7] {
        assert!(run(&format!("{command} --threads {threads}")).stdout == ran.stdout);
    }
}

#[test]
fn a_random_seed_is_named_and_gives_the_set_again() {
    let ran = run("wtl dataset rep --count 20");
    let seed = ran.stderr.split_once("seed ").and_then(|(_, rest)| rest.split_once(';')).unwrap().0;
    assert_eq!(run(&format!("wtl dataset rep --count 20 --seed {seed}")).exits(0), ran.stdout);
}

#[test]
fn each_format_has_its_files_and_run_confirms_their_labels() {
    let sandbox = Sandbox::new();
    for (options, files, list) in [
        ("", "./data.jsonl ./manifest.json", "data.jsonl"),
        ("--format flare", "./labels.txt ./main.tok ./manifest.json", "main.tok"),
        ("--format csv --split 9/1", "./manifest.json ./test.csv ./train.csv", "test.csv"),
        (
            "--format flare --split 1/1/0",
            "./manifest.json ./train/labels.txt ./train/main.tok ./validation/labels.txt \
             ./validation/main.tok",
            "train/main.tok",
        ),
    ] {
        let make =
            format!("rm -rf d; wtl dataset mirror-union --count 200 --seed 1 -o d {options}");
        let listed = sandbox.run(&format!("{make} && cd d && find . -type f"));
        assert_eq!(listed.exits(0).lines().sorted().join(" "), files);
        sandbox.run(&format!("wtl run mirror-union --words d/{list}")).exits(0);
    }
}

#[test]
fn a_split_shares_no_word_and_may_test_on_longer_ones() {
    let sandbox = Sandbox::new();
    let options = "--split 80/10/10 --max-length 20 --test-max-length 60";
    sandbox.run(&format!("wtl dataset first-block -o d {options}")).says(0, "test: 100 words");
    let parts =
        ["train", "validation", "test"].map(|it| rows(&sandbox.read(&format!("d/{it}.jsonl"))));
    assert_eq!(parts.each_ref().map(Vec::len), [800, 100, 100]);
    assert!(parts.iter().flatten().map(|row| row["word"].as_str()).all_unique());
    for (part, lengths) in parts.iter().zip([0..=20, 0..=20, 21..=60]) {
        assert!(part.iter().all(|row| lengths.contains(&row["length"].as_u64().unwrap())));
    }
}

#[test]
fn a_manifest_makes_the_set_again_without_the_languages_file() {
    let utf_16: Vec<u8> =
        "\u{feff}".encode_utf16().chain(DYCK.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for (file, language) in [(DYCK.as_bytes(), "mine.wtl"), (&utf_16, "- <mine.wtl")] {
        let sandbox = Sandbox::new();
        let options = "--split 8/1/1 --test-max-length 50 --negatives mix --format csv --repeats";
        sandbox
            .write("mine.wtl", file)
            .run(&format!("wtl dataset -o d {options} {language}"))
            .exits(0);
        sandbox.write("mine.wtl", "changed since");
        sandbox.run("wtl dataset --manifest d/manifest.json -o again && diff -r d again").exits(0);
    }
}

#[test]
fn a_manifest_that_is_edited_or_wrong_is_named() {
    let sandbox = Sandbox::new();
    sandbox.run("wtl dataset rep --count 20 --seed 1 -o d").exits(0);
    let manifest = sandbox.read("d/manifest.json");
    let edited = |old: &str, new: &str| {
        sandbox.write("m.json", manifest.replace(old, new)).run("wtl dataset --manifest m.json")
    };
    assert_eq!(edited("{\n", "\u{feff}{\r\n").exits(0), sandbox.read("d/data.jsonl"));
    edited("\"seed\": 1", "\"seed\": 2").says(1, "other rows than the manifest's checksum");
    edited("\"seed\": 1", "\"seed\": -1").says(2, "m.json: `seed` must be a whole number");
    edited("\"manifest\": 1", "\"manifest\": 2").says(2, "layout 2");
    sandbox.run("wtl dataset --manifest d/data.jsonl").says(2, "no manifest of a data set");
    sandbox.run("wtl dataset --manifest d --seed 2").says(2, "cannot be used with");
}

#[test]
fn too_few_words_are_counted_and_nothing_is_written() {
    let (sandbox, lengths) = (Sandbox::new(), "--min-length 30 --max-length 120");
    let ran = sandbox.run(&format!("wtl dataset nsl {lengths} -o d"));
    ran.says(1, "only 4 members of lengths 30 to 120, and the data set needs 500; allow --repeats");
    assert!(!sandbox.path("d").exists());
    sandbox
        .run(&format!("wtl dataset nsl {lengths} --repeats"))
        .says(0, "1,000 words, 500 members, ");
    let uniform = sandbox.run(&format!("wtl dataset rep-complement {lengths} --negatives uniform"));
    uniform.says(3, "try --negatives near-miss");
    assert_eq!(uniform.stdout, "");
}

#[test]
fn an_unfair_set_is_pointed_out() {
    run("wtl dataset abc-star --seed 1").says(0, "no fairer non-members were found");
    run("wtl dataset rep --negatives uniform --seed 1").says(0, "near-miss may be fairer");
    assert!(!run("wtl dataset rep --seed 1").stderr.contains("note"));
}

#[test]
fn output_loses_nothing_and_keeps_its_extension_true() {
    let sandbox = Sandbox::new();
    sandbox
        .run("mkdir d app; echo {} > app/manifest.json; wtl dataset rep --count 4 -o one.csv")
        .exits(0);
    assert!(sandbox.read("one.csv").starts_with("word,label,length,edits\n\"["));
    sandbox.write("d/data.jsonl", DYCK);
    for (arguments, refusal) in [
        ("d/data.jsonl -o d", "is an input"),
        ("d/data.jsonl -o ./d/data.jsonl", "is an input"),
        ("rep -o d", "data.jsonl is not from a data set"),
        ("rep -o app", "manifest.json is not from a data set"),
        ("rep -o one.csv --format jsonl", "write -o one.jsonl"),
        ("rep -o new.json", "write -o new.jsonl"),
        ("rep -o one.csv --split 1/1", "name a folder"),
        ("rep --format flare", "name a folder"),
        ("rep -o one.csv/d", "cannot write"),
        ("rep --count 7", "must be even"),
        ("rep --split 0.8/0.2 -o d", "such as 80/10/10"),
    ] {
        sandbox.run(&format!("wtl dataset {arguments}")).says(2, refusal);
    }
    sandbox.run("wtl dataset nsl -o d --format csv").exits(1);
    assert_eq!(
        (sandbox.read("d/data.jsonl"), sandbox.read("one.csv").lines().count()),
        (DYCK.into(), 5)
    );
    sandbox.run("wtl dataset rep -o d --format csv").says(0, "data.jsonl is no part of this set");
    sandbox.run("wtl dataset rep -o d --format csv").exits(0);
    sandbox.run("wtl run rep --words d").says(2, "d is a folder; name one of its files");
}

#[test]
fn a_huge_set_starts_at_once_and_ends_with_its_reader() {
    let ran = run("wtl dataset first-block --count 2_000_000_000 --length 100 | head -n 3");
    assert_eq!((ran.exits(0).lines().count(), &*ran.stderr), (3, ""));
}
