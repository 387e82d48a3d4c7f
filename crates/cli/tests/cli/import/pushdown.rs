//! JFLAP's pushdown automata, from the file to a mark.

use super::jff;
use crate::sandbox::Sandbox;

const ANBN: &str = "0 a Z AZ 0, 0 a A AA 0, 0 b A  1, 1 b A  1, 1  Z Z 2";
const PALINDROMES: &str = "0 a  a 0, 0 b  b 0, 0    1, 1 a a  1, 1 b b  1, 1  Z  2";

fn pda(moves: &str) -> String {
    jff("pda", ["read", "pop", "push"], 3, moves)
}

#[test]
fn homework_is_marked_in_one_line() {
    let sandbox = Sandbox::new();
    let mark = |moves: &str, language: &str| {
        sandbox.write("homework.jff", pda(moves));
        sandbox.run(&format!("wtl check homework.jff --against '{language}' --max-length 10"))
    };
    let (anbn, palindromes) = ("{ a^n b^n | n >= 1 }", "{ w w^R | w ∈ {a,b}* }");
    mark(ANBN, anbn).exits(0);
    assert!(mark(&ANBN.replace("Z Z", " "), anbn).exits(1).contains("aab"));
    mark(PALINDROMES, palindromes).exits(0);
    assert!(mark(&PALINDROMES.replace("0 b  b", "0 b a ba"), palindromes).exits(1).contains("bb"));
}

#[test]
fn only_one_that_is_not_input_driven_needs_the_general_model() {
    let sandbox = Sandbox::new();
    sandbox.write("anbn.jff", pda(ANBN)).write("mirror.jff", pda(PALINDROMES));
    assert_eq!(sandbox.run("wtl import anbn.jff --json").json(0)["class"], "DIDPDAwtl");
    let ran = sandbox.run("wtl import mirror.jff -o mirror.wtl && wtl run mirror.wtl abba ab");
    assert_eq!((ran.exits(1), &*ran.stderr), ("accept\tabba\nreject\tab\n", ""));
    assert!(sandbox.read("mirror.wtl").contains("model: pushdown"));
    sandbox.run("wtl import mirror.jff -o mirror.json && wtl run mirror.json abba").exits(0);
}

#[test]
fn the_flag_for_the_empty_stack_is_pointed_to() {
    let sandbox = Sandbox::new();
    sandbox.write("none.jff", pda(PALINDROMES).replace("<final/>", ""));
    sandbox.run("wtl import none.jff").says(0, "add `--accept empty-stack`");
    sandbox.run("wtl run none.jff abba").says(1, "add `--accept empty-stack`");
    let ran = sandbox.run("wtl import none.jff --accept empty-stack | wtl run - abba");
    assert_eq!((ran.exits(0), &*ran.stderr), ("accept\tabba\n", ""));

    sandbox.write("both.jff", pda("0 a Z  1, 0 b Z Z 2"));
    sandbox.run("wtl run both.jff b").says(0, "instead, add --accept empty-stack");
    assert_eq!(sandbox.run("wtl run both.jff b --accept final-state").stderr, "");
    sandbox.run("wtl run both.jff a --accept empty-stack").exits(0);
}
