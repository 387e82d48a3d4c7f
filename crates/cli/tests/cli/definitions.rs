//! Definitions wherever a language can go, and `language:` lines.

use crate::sandbox::{Sandbox, run};

const ANBN: &str = "push: a\npop: b\nstack: A\nstart: p
p a * -> p A\np b A -> q\nq b A -> q\nq ◁ ⊥ -> accept\n";

#[test]
fn an_argument_is_a_definition_in_any_of_its_spellings() {
    for definition in [
        "{ a^n b^n | n >= 1 }",
        r"\{\, a^n b^n \mid n \geq 1 \,\}",
        r"$\left\{ a^n b^n \mid n \geq 1 \right\}$",
        "lang:S -> a S b | ab",
    ] {
        let ran = run(&format!("wtl run '{definition}' aabb aab"));
        assert_eq!(ran.exits(1), "accept\taabb\nreject\taab\n", "{definition}");
    }
    run("wtl run 'a*b*' ab").says(2, "a definition starts with");
}

#[test]
fn a_file_of_that_name_comes_first() {
    let sandbox = Sandbox::new();
    sandbox.write("lang:b", ANBN);
    sandbox.run("wtl run lang:b ab").exits(0);
}

#[test]
fn a_file_is_read_in_any_encoding_and_from_a_pipe() {
    let (sandbox, text) = (Sandbox::new(), "// ¢ twice\r\nL = { ¢^{2n} | n >= 1 }\r\n");
    let wide: Vec<_> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    let legacy: Vec<_> = text.replace('\n', "").chars().map(|it| it as u8).collect();
    sandbox.write("a.lang", text).write("b.LANG", wide).write("c.lang", legacy);
    for file in ["a.lang", "b.LANG", "c.lang", "- < a.lang"] {
        assert_eq!(
            sandbox.run(&format!("wtl sample {file} --max-length 5 --all")).exits(0),
            "¢¢\n¢¢¢¢\n"
        );
    }
}

#[test]
fn what_show_prints_reads_back() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.lang", "alphabet: b a c\nh: a -> c\n{ w h(w^R) | w in {a,b}^+ }");
    let members = |file| sandbox.run(&format!("wtl sample {file} --max-length 4 --all")).stdout;
    for file in ["shown.lang", "shown.json"] {
        sandbox.run(&format!("wtl show mine.lang -o {file}")).exits(0);
        assert_eq!(members(file), "bb\nac\nbbbb\nbacb\nabbc\naacc\n");
    }
    assert!(sandbox.run("wtl show mine.lang --latex").exits(0).contains(r"\mid"));
    sandbox.run("wtl show mine.lang -o mine.wtl").says(2, "a definition; write -o mine.lang");
    sandbox.run("wtl draw mine.lang --format svg").says(2, "is a definition");
}

#[test]
fn a_definition_knows_the_letters_of_the_other_side() {
    let sandbox = Sandbox::new();
    sandbox.write("no-a.wtl", "neutral: a bb\nstart: p\np bb * -> p\np ◁ * -> accept");
    for sides in ["no-a.wtl --against \"$L\"", "\"$L\" --against no-a.wtl"] {
        let check = format!("L='lang:complement(Σ* a Σ*)'; wtl check {sides} --max-length 6");
        assert_eq!(sandbox.run(&check).stderr, "");
        sandbox.run(&check).exits(0);
    }
}

#[test]
fn a_file_that_states_its_language_is_checked_alone() {
    let sandbox = Sandbox::new();
    sandbox.write("right.wtl", format!("language: {{ a^n b^n | n >= 1 }}\n{ANBN}"));
    sandbox.write("wrong.wtl", format!("language: S -> a S b | λ\n{ANBN}")).write("mute.wtl", ANBN);
    sandbox.run("wtl check right.wtl --max-length 12").exits(0);
    assert!(sandbox.run("wtl check wrong.wtl").exits(1).starts_with("counterexample: λ\n"));
    sandbox.run("wtl check mute.wtl").says(2, "--against");

    let rows = sandbox.run("wtl verify right.wtl wrong.wtl --json").json(1);
    assert_eq!([&rows[0]["outcome"], &rows[1]["outcome"]], ["agrees", "fails"]);
    assert_eq!(rows[1]["tried"], "the automaton rejects `λ`, which the language has");
    sandbox.run("wtl verify right.wtl mute.wtl").says(2, "`mute.wtl` does not say");
    for copy in ["copy.wtl", "copy.json"] {
        sandbox.run(&format!("wtl show wrong.wtl -o {copy} && wtl check {copy}")).exits(1);
    }
}

#[test]
fn an_error_points_into_the_argument_or_the_file() {
    run("wtl run 'lang:a+b' a").says(2, "the definition:1:2");
    let sandbox = Sandbox::new();
    sandbox.write("bad.wtl", format!("{ANBN}language: a+b\n"));
    sandbox.run("wtl check bad.wtl").says(2, "bad.wtl:9:12");
}
