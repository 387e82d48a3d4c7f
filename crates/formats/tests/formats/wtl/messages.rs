//! What is said about a faulty `.wtl` file.

use wtl_formats::wtl::read;

use crate::common::{refused, warned};

/// Six good lines, so that the line under test is the seventh.
const HEAD: &str = "push: a\npop: b\nneutral: c\nstack: A\nstart: p\np a * -> p A\n";

#[test]
fn each_fault_has_its_place_and_its_remedy() {
    for (line, message) in [
        ("p x * -> p", "7:3 the letter `x` is not declared | add it to `push:`, `pop:` or"),
        ("p C * -> p", "7:3 the letter `C` is not declared | did you mean `c`?"),
        ("p λ * -> p", "7:3 …no λ-moves"),
        ("p ⊲ * -> p", "7:3 …the endmarker is written `◁` or `end`"),
        ("p c Z -> p", "7:5 the stack symbol `Z` is not declared | add it to `stack:`"),
        ("p c ⟂ -> p", "7:5 …written `⊥` or `bottom`"),
        ("p a * -> p Z", "7:12 the stack symbol `Z` is not declared"),
        ("p a * -> p ⊥", "7:12 …only a symbol from `stack:` can be pushed"),
        ("p a * -> p", "7:10 `a` is a push letter…no symbol to push | write `p SYMBOL`"),
        ("p b * -> p A", "7:12 `b` is a pop letter, so this rule cannot push `A` | remove `A`"),
        ("p ◁ * -> p A", "7:12 `◁` is the endmarker, so this rule cannot push"),
        ("p a * -> p A A", "7:14 this target has too many names"),
        ("p c * ->", "7:1 a target is missing"),
        ("p c * -> p |", "7:1 a target is missing"),
        ("p c -> p", "7:1 a rule has 3 names…has 2…write `*` for any top"),
        ("my state c * -> p", "7:1 …has 4…double quotes"),
        ("accept c * -> p", "7:1 `accept` is reserved…write `\"accept\"`"),
        ("p c * => p", "7:1 this line is neither…`STATE LETTER TOP -> TARGET`"),
        ("# note", "7:1 …a comment starts with `//`"),
        ("p \"\" * -> p", "7:3 a name cannot be empty"),
        ("neutral: a", "7:10 the letter `a` is in both `push:` and `neutral:` | …one part"),
        ("neutral: end", "7:10 `end` is the endmarker"),
        ("stack: ⊥", "7:8 `⊥` is reserved"),
        ("stak: B", "7:1 there is no declaration `stak` | did you mean `stack`?"),
        ("final: p", "7:1 there is no declaration `final` | the declarations are `mode`"),
        ("stack B", "7:1 …put a colon after `stack`"),
        ("stack p: B", "7:1 `stack` takes nothing before its colon"),
        ("mode: sweeping", "7:7 there is no mode `sweeping` | write `returning` or"),
        ("start: q", "7:8 `start:` was already declared as `p`"),
        ("start: p q", "7:1 `start:` takes one state, but has 2"),
        ("translucent: b", "7:1 `translucent` takes one state before its colon"),
        ("translucent p: x", "7:16 the letter `x` is not declared"),
        ("translucent p: ◁", "7:16 …the endmarker is always visible"),
    ] {
        refused(read(format!("{HEAD}{line}")), &[message]);
    }
}

#[test]
fn all_errors_come_at_once_in_the_order_of_the_lines() {
    refused(
        read("p é Z -> p\r\n\r\npush: a\r\npop: a\r\nnonsense\r\np a * -> p\r\n"),
        &["1:3 …`é`", "1:5 …`Z`", "4:6 …in both", "5:1 …neither", "6:10 …push", "…no `start:`"],
    );
}

#[test]
fn an_error_shows_its_file_and_line() {
    let shown = read(format!("{HEAD}p x * -> p")).unwrap_err().render("mine.wtl", false);
    let expected = "\
error: the letter `x` is not declared
 --> mine.wtl:7:3
  |
7 | p x * -> p
  |   ^
  |
  = help: add it to `push:`, `pop:` or `neutral:`
";
    assert_eq!(shown, expected);
}

#[test]
fn a_place_far_into_a_line_is_still_exact() {
    let file = format!("{HEAD}translucent p: {}x y", "c ".repeat(1000));
    refused(read(file), &["7:2016 …`x`", "7:2018 …`y`"]);
}

#[test]
fn doubtful_lines_get_warnings() {
    for (lines, message) in [
        ("translucent p: a", "6:1 this rule can never fire: `a` is translucent in `p`"),
        ("stack: B\np b B -> p", "8:1 this rule can never fire: no rule pushes `B`"),
        ("p c * -> acept", "7:10 the state `acept` has no rules…`accept` is spelled much the same"),
        ("P c * -> p", "7:1 the state `P` is never reached…`p` is spelled much the same"),
        ("translucent other: c", "7:13 the state `other` is never reached"),
        ("neutral: ε", "7:10 `ε` is an ordinary letter here"),
    ] {
        warned(read(format!("{HEAD}{lines}")), &[message]);
    }
}
