//! Reading the user's files and word lists, and writing files.

#[cfg(target_os = "linux")]
mod limits;

use std::fs;

use crate::sandbox::Sandbox;

const CENTS: &str = "neutral: a ¢\nstart: q\nq ¢ * -> q\nq end * -> accept\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("cents.wtl", CENTS);
    sandbox
}

#[test]
fn a_machine_and_a_list_in_different_encodings_agree() {
    let sandbox = sandbox();
    let utf16: Vec<_> =
        format!("\u{feff}{CENTS}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    sandbox.write("wide.WTL", utf16).write("words", b"\xa2\xa0\xa2\ra");
    for list in ["words", "- < words"] {
        let ran = sandbox.run(&format!("wtl run wide.WTL --words {list}"));
        assert_eq!(ran.exits(1), "accept\t¢¢\nreject\ta\n");
    }
}

#[test]
fn a_bad_line_has_its_number_and_the_others_are_answered() {
    let sandbox = sandbox();
    sandbox.write("words", "¢\n\nax\na\n");
    let ran = sandbox.run("wtl run cents.wtl --words words");
    assert_eq!(ran.exits(2), "accept\t¢\nreject\ta\n");
    assert_eq!(ran.stderr, "error: words: line 3: `x` is not a letter of the alphabet {a, ¢}\n");
    let answers = sandbox.run("wtl run cents.wtl --words words --json").json(2);
    assert_eq!(answers.as_array().unwrap().len(), 2);
}

#[test]
fn words_as_arguments() {
    let ran = sandbox().run("wtl run cents.wtl '' x ε");
    assert_eq!(ran.exits(2), "accept\tλ\naccept\tλ\n");
    ran.says(2, "word 2: `x` is not a letter");
}

#[test]
fn a_list_that_is_empty_or_unreadable_is_said_to_be() {
    let sandbox = sandbox();
    sandbox.run("echo | wtl run cents.wtl --words -").says(0, "the list has no words");
    sandbox.run("wtl run cents.wtl --words gone").says(2, "cannot read gone");
    sandbox.run("mkdir folder; wtl run cents.wtl --words folder").says(2, "folder");
    sandbox.run("wtl run - --words -").says(2, "cannot both come from standard input");
}

#[test]
fn errors_and_warnings_name_the_file_on_standard_error() {
    let sandbox = sandbox();
    sandbox.write("bad.wtl", format!("{CENTS}q x * -> q\nq y * -> q"));
    let ran = sandbox.run("wtl run bad.wtl a");
    assert_eq!(ran.exits(2), "");
    ran.says(2, "--> bad.wtl:5:3");
    ran.says(2, "--> bad.wtl:6:3");
    sandbox.write("odd.wtl", format!("{CENTS}Q a * -> q"));
    let ran = sandbox.run("wtl run - ¢ < odd.wtl");
    assert_eq!(ran.exits(0), "accept\t¢\n");
    ran.says(0, "--> standard input:5:1");
}

#[test]
fn a_failed_write_leaves_no_part_of_a_file() {
    let sandbox = sandbox();
    // The size limit makes the write fail partway, as a full disk would.
    for name in ["cents.wtl", "new.wtl"] {
        let ran =
            sandbox.run(&format!("trap '' XFSZ; ulimit -f 1; wtl show invalc:tiny -o {name}"));
        ran.says(2, &format!("cannot write {name}"));
    }
    sandbox.run("wtl show nsl -o gone/new.wtl").says(2, "cannot write gone/new.wtl");
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 1);
    // Even killed in the middle, it has not touched the old file.
    assert_ne!(sandbox.run("ulimit -f 1; wtl show invalc:tiny -o cents.wtl").status, 0);
    assert_eq!(sandbox.read("cents.wtl"), CENTS);
}

#[test]
fn a_file_is_replaced_behind_its_link_with_its_permissions() {
    let sandbox = sandbox();
    let shown = sandbox.run("wtl show nsl").stdout;
    let ran = sandbox
        .run("chmod 640 cents.wtl; ln -s cents.wtl link; wtl show nsl -o link; ls -l cents.wtl");
    assert!(ran.exits(0).starts_with("-rw-r-----"));
    sandbox.run("chmod 444 cents.wtl; wtl show anbncn -o cents.wtl").says(2, "read-only");
    assert_eq!(sandbox.read("cents.wtl"), shown);
}

#[test]
fn an_input_is_not_overwritten_by_any_path() {
    let sandbox = sandbox();
    sandbox.run("ln -s cents.wtl soft; ln cents.wtl hard; mkdir d; echo a > word").exits(0);
    for command in [
        "show cents.wtl --latex -o cents.wtl",
        "show cents.wtl -o d/../cents.wtl",
        "show cents.wtl -o soft",
        "show soft -o hard",
        "show - -o cents.wtl < cents.wtl",
        "convert union abc-star cents.wtl -o hard",
        "draw cents.wtl --word-file word --format svg -o word",
    ] {
        sandbox.run(&format!("wtl {command}")).says(2, "is an input of this command");
    }
    assert_eq!((sandbox.read("cents.wtl"), sandbox.read("word")), (CENTS.into(), "a\n".into()));
}

#[test]
fn no_format_is_written_under_another_extension() {
    let sandbox = sandbox();
    for (command, advice) in [
        ("show cents.wtl -o a.SVG", "`wtl draw`"),
        ("show cents.wtl --latex -o a.json", "write -o a.tex"),
        ("show cents.wtl --json -o a.wtl", "write -o a.json"),
        ("show lba:tiny -o a.wtl", "write -o a.lba"),
        ("convert npda cents.wtl -o a.wtl", "write -o a.jff"),
        ("convert complement cents.wtl -o a.jff", "write -o a.wtl"),
        ("draw cents.wtl --format dot -o a.svg", "write -o a.dot"),
    ] {
        sandbox.run(&format!("wtl {command}")).says(2, advice);
    }
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 1);
    sandbox
        .run("wtl show cents.wtl -o a.txt && wtl show a.txt -o a.json && wtl run a.json ¢")
        .exits(0);
}

#[test]
fn control_characters_in_an_argument_do_not_reach_the_terminal() {
    let sandbox = Sandbox::new();
    sandbox.write("a\u{9b}31m.wtl", CENTS).write("b\u{9b}31m.wtl", "start q");
    for command in
        ["check a* --against abc-star", "show b*", "run '\u{9b}' a", "verify a*", "run a* '\u{9b}'"]
    {
        let ran = sandbox.run(&format!("wtl {command} 2>&1"));
        assert!(ran.stdout.contains(r"\u{9b}") && !ran.stdout.contains('\u{9b}'), "{ran:?}");
    }
}
