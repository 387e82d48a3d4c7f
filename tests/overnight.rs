//! `fuzz/overnight` must fail whenever a target did not really pass. Shell scripts stand in for the
//! targets and for cargo, so nothing is built.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use tempfile::TempDir;

/// What libFuzzer and `wtl_fuzz::check` leave after 7 cases.
const RAN: &str = "echo '#7 DONE cov: 5'; echo 'stat::number_of_executed_units: 7'
                   echo '21 1' >$WTL_FUZZ_COUNTS";

fn write_script(path: &Path, body: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    // A file that this process has open for writing could not be run from another test's child.
    let script = r#"printf '#!/bin/sh\n%s\n' "$1" >"$2" && chmod +x "$2""#;
    assert!(
        Command::new("sh").args(["-c", script, "sh", body]).arg(path).status().unwrap().success()
    );
}

struct Night {
    root: TempDir,
}

impl Night {
    fn with(targets: &[(&str, &str)]) -> Self {
        let root = TempDir::new().unwrap();
        let fuzz = root.path().join("fuzz");
        fs::create_dir_all(fuzz.join("fuzz_targets")).unwrap();
        fs::write(fuzz.join("overnight"), include_str!("../fuzz/overnight")).unwrap();
        write_script(&root.path().join("bin/cargo"), "");
        write_script(&root.path().join("bin/rustc"), "echo 'host: any'");
        for (name, body) in targets {
            fs::write(fuzz.join(format!("fuzz_targets/{name}.rs")), "").unwrap();
            write_script(&fuzz.join("target/any/release").join(name), body);
        }
        Self { root }
    }

    /// Its status and its report, after a night of a second on two cores. A process has 5 more to end.
    fn run(&self) -> (Option<i32>, String) {
        let path = format!("{}/bin:{}", self.root.path().display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("bash");
        command.arg(self.root.path().join("fuzz/overnight")).arg("1s");
        command.env("PATH", path).env("JOBS", "2").env("GRACE", "5");
        let Output { status, stdout, .. } = command.output().unwrap();
        (status.code(), String::from_utf8(stdout).unwrap())
    }
}

/// Requires a target with this `body` to fail the night for this `reason`, and no other target.
#[track_caller]
fn assert_fails(body: &str, reason: &str) {
    let (status, report) = Night::with(&[("bad", body), ("bad_not", RAN), ("good", RAN)]).run();
    let failed = report.split_once("\nFailed:\n").map_or("", |(_, failed)| failed);
    assert!(
        failed.starts_with(&format!("bad: {reason}")) && failed.lines().count() == 1,
        "{report}"
    );
    assert_eq!(status, Some(1));
}

#[test]
fn many_targets_all_get_a_turn_in_a_short_night() {
    let names: Vec<_> = (0..24).map(|number| format!("t{number}")).collect();
    let (status, report) =
        Night::with(&Vec::from_iter(names.iter().map(|name| (&**name, RAN)))).run();
    let rows = report.lines().skip(1).map(|row| Vec::from_iter(row.split_whitespace().skip(1)));
    assert_eq!(Vec::from_iter(rows), [["7", "5", "0", "21", "1", "0"]; 24], "{report}");
    assert_eq!(status, Some(0));
}

#[test]
fn a_planted_fault_is_shown_by_its_file() {
    let crash = "echo 'Test unit written to artifacts/bad/crash-1'; exit 77";
    let saved = format!("{RAN}; echo 'finding saved: fuzz/findings/bad-1.wtl'; {crash}");
    assert_fails(&saved, "has a finding: fuzz/findings/bad-1.wtl\n");
    assert_fails(crash, "has a finding: fuzz/artifacts/bad/crash-1\n");
    assert_fails(&format!("{RAN}; echo 'ERROR: libFuzzer: timeout'"), "reported an error");
}

#[test]
fn a_target_that_dies_fails_though_its_log_is_clean() {
    assert_fails(&format!("{RAN}; kill -KILL $$"), "was killed by signal 9: fuzz/logs/bad.0.log");
    assert_fails(&format!("{RAN}; kill -TERM $$"), "was killed by signal 15");
    assert_fails(&format!("{RAN}; exit 72"), "ended with status 72");
}

#[test]
fn a_target_that_runs_no_case_fails() {
    assert_fails("", "ran no case");
    assert_fails(&format!("{RAN}; rm $WTL_FUZZ_COUNTS"), "ran no case to a verdict");
    assert_fails(&format!("{RAN}; echo '9 9' >$WTL_FUZZ_COUNTS"), "ran no case to a verdict");
}

#[test]
fn a_target_that_hangs_is_ended_and_fails() {
    assert_fails(&format!("{RAN}; exec sleep 600"), "did not end when its turn was over");
}

#[test]
fn a_target_that_was_not_built_fails() {
    let night = Night::with(&[("missing", RAN)]);
    fs::remove_file(night.root.path().join("fuzz/target/any/release/missing")).unwrap();
    let (status, report) = night.run();
    assert!(status == Some(1) && report.contains("missing: ended with status 127"), "{report}");
    write_script(&night.root.path().join("bin/cargo"), r#"[ "$2" != build ]"#);
    assert_eq!(night.run(), (Some(2), String::new()));
}

#[test]
fn a_night_that_is_stopped_passes_only_if_every_target_has_run() {
    let stops_the_night = format!("{RAN}; kill -TERM $PPID; exec sleep 600");
    assert_eq!(Night::with(&[("a", &stops_the_night)]).run().0, Some(0));
    let stopping = &*stops_the_night;
    let (status, report) = Night::with(&[("a", stopping), ("b", stopping), ("c", RAN)]).run();
    assert!(status == Some(1) && report.contains("\nc: ran no case"), "{report}");
}
