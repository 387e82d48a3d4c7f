//! Automata as people type them.

use wtl_formats::wtl::{read, read_all, write};

use crate::common::{accepts, all_words, brief, clean, refused, warned};

const FILE: &str = "push: a
pop: b c
stack: A B
start: p
p a * -> p A | q B
p b A -> p | q
p c A -> p | q
q ◁ ⊥ -> accept
";

fn rewritten(file: &str) -> String {
    clean(read_all(file)).to_text()
}

#[test]
fn spellings_from_papers() {
    for (from, spellings) in [
        ("p A | q B", &["{(p, A), (q, B)}", "{ (p,A),(q,B) }", "(p, A) | (q B)", "p A, q B"][..]),
        ("p A | q B", &["p, A | q, B", "{p A, q B}", "(\"p\", \"A\"), (q, B)", "{p,A,q,B}"]),
        ("p | q\n", &["p, q\n", "p,q\n", "{p, q}\n", "{p} | {q}\n", "{(p), (q)}\n"]),
        ("accept", &["{accept}", "(accept)", "accept ;", "accept\nq b A -> {}\nq c A -> ∅"]),
        ("->", &["-->", "⟶", "—>"]),
        (" -> ", &["-->"]),
        ("\n", &[";\n", " ; // so\n"]),
        ("p b A -> p | q\np c", &["p {b, c}", "p b,c", "p b, c", "p b|c", "p {b c}"]),
    ] {
        for to in spellings {
            for sets in [FILE.to_owned(), FILE.replace("b c", "{b, c}").replace("A B", "{A, B}")] {
                assert_eq!(rewritten(&sets.replace(from, to)), rewritten(FILE), "{to}");
            }
        }
    }
}

#[test]
fn names_that_look_like_punctuation_keep_their_meaning() {
    let file = "push: ; a;\nneutral: (\nstack: - A;\nstart: {p}\n{p} ; * -> (p,1) -
        (p,1) a; * -> p; A;\n(p,1) ( --> {(p,1), {p}}\np; ◁ A; -> accept";
    let automaton = clean(read(file));
    assert_eq!(automaton.signature().names(), [";", "a;", "("]);
    assert!(accepts(&automaton, "; ( ( ; a;"));
    assert_eq!(rewritten(&rewritten(file)), rewritten(file));

    let commas = clean(read("push: a\nstack: A B,\nstart: p,\np, a * -> p, B, | accept"));
    assert!(write(&commas).ends_with("\"p,\" a * -> \"p,\" \"B,\" | accept\n"));

    let closed = clean(read("neutral: a ;\nstart: p;\np ; * -> accept;"));
    assert_eq!(closed.signature().names(), ["a", ";"]);
    for trap in ["(dead,0)", "(x)", "{x}"] {
        let message = format!("9:14 the state `{trap}` has no rules");
        warned(read(format!("{FILE}q b A -> q | {trap}")), &[&message]);
    }
    let quoted = warned(read(format!("{FILE}q b A -> \"(q)\" | \"q;\"")), &["9:10", "9:18"]);
    assert!(write(&quoted).ends_with("q b A -> \"(q)\" | \"q;\"\n"));
}

#[test]
fn a_remark_on_a_declaration_is_still_letters_but_gets_a_warning() {
    for remark in ["# opens", "% opens a block", "; it opens", "#opens", "  # +1"] {
        let file = FILE.replace("push: a", &format!("push: a {remark}"));
        let automaton = warned(read(file), &["1:…looks like a remark…a comment starts with `//`"]);
        assert!(automaton.signature().names().len() > 3);
    }
    for letters in ["#", "# $ %", "x # y", "#1 #2", "\"#\" spare"] {
        clean(read(format!("{FILE}neutral: {letters}")));
    }
    clean(read(format!("{FILE}neutral: # spare\nq # * -> q")));
    clean(read(format!("{FILE}neutral: # call\nq call * -> q")));
    warned(read(format!("{FILE}neutral: # # separates\nq # * -> q")), &["9:12 …remark"]);
    warned(read(format!("{FILE}neutral: d;")), &["9:10 the `;` is read as part of the name"]);
}

#[test]
fn a_remark_that_breaks_a_line_is_its_one_error() {
    for (from, to, place) in [
        ("start: p", "start: p # the first state", "4:10"),
        ("start: p", "start: p; first", "4:9"),
        ("start: p", "start: p\ntranslucent q: a % all of them", "5:18"),
        ("-> accept", "-> accept # at the end", "8:17"),
        ("q B", "q B ; or p", "5:20"),
        ("push: a", "push: a # until the end", "1:9"),
        ("push: a", "push: a # one for each b", "1:9"),
        ("push: a", "# p on a -> push\npush: a", "1:1"),
    ] {
        refused(read(FILE.replace(from, to)), &[&format!("{place} …remark…starts with `//`")]);
    }
}

#[test]
fn a_first_guess_gets_the_line_to_write() {
    for (line, help) in [
        ("final: p, q", "write `p ◁ * -> accept` and `q ◁ * -> accept`"),
        ("Final states: {q}", "write `q ◁ * -> accept`"),
        ("accept: q", "write `q ◁ * -> accept`"),
        ("F = {q}", "write `q ◁ * -> accept`"),
        ("states: p q", "remove this line"),
        ("p b -> q", "`p b * -> q`"),
        ("p {b, c} -> q", "`p {b, c} * -> q`"),
        ("(p, a, A) -> (q, B)", "write `p a A -> (q, B)`"),
        ("p, b, A -> q", "write `p b A -> q`"),
        ("δ(p, a, A) = {(q, B)}", "write `p a A -> {(q, B)}`"),
    ] {
        refused(read(format!("{FILE}{line}")), &[&format!("9:1 …{help}")]);
    }
}

#[test]
fn the_lines_shown_for_several_start_states_accept_the_union() {
    for mode in ["returning", "non-returning"] {
        let file = |start: &str| format!("mode: {mode}\n{}", FILE.replace("start: p", start));
        let help = brief(&read(file("start: {p, q}")).unwrap_err()).concat();
        let lines: Vec<_> =
            help.split_once(", write").unwrap().1.split('`').skip(1).step_by(2).collect();
        let union = clean(read(file(&lines.join("\n"))));
        let parts = ["start: p", "start: q"].map(|start| read(file(start)).unwrap().value);
        for word in all_words("abc", 5) {
            assert_eq!(accepts(&union, &word), parts.iter().any(|it| accepts(it, &word)), "{word}");
        }
    }
}

#[test]
fn an_error_brings_no_others_after_it() {
    for (from, to) in [
        ("push:", "psuh:"),
        ("pop:", "pop"),
        ("stack:", "stack ="),
        ("start:", "initial:"),
        ("start:", "strat:"),
        ("p a * ->", "p a * =>"),
        ("p b A -> p | q", "p {b, c} {A, B} -> p A"),
        ("start: p", "start: p\nneutral: # call\np call * => p"),
    ] {
        assert_eq!(read_all(FILE.replace(from, to)).unwrap_err().iter().len(), 1, "{to}");
    }
}

#[test]
fn states_from_which_nothing_is_accepted() {
    let trap = format!("{FILE}q b * -> trap\ntrap b * -> trap");
    warned(read_all(&trap), &["9:10 the state `trap` never leads to `accept`"]);
    clean(read_all(format!("// Imported from a JFLAP finite automaton\n{trap}")));
    let nothing = FILE.replace("accept", "q");
    warned(read_all(nothing), &["4:8 the initial state `p` never…no word is accepted"]);
}

#[test]
fn names_that_are_not_what_they_seem() {
    let set = "neutral: a,b\nstart: p\np a,b * -> accept";
    warned(read_all(set), &["1:10 `a,b` is read as one letter"]);
    warned(
        read_all(format!("{FILE}neutral: x\u{202e}")),
        &["9:10 the name `x\\u{202e}` holds an invisible"],
    );
}
