//! `wtl trace`, `wtl draw` and `wtl show --latex`.

mod draw;
mod latex;
mod outside_programs;
mod pushdown;
mod trace;

use crate::sandbox::Sandbox;

/// A word on which `awkward.wtl` looks through letters, pushes and pops.
const AWKWARD_WORD: &str = r#"'_ ж # "x y" 中 é } ¢'"#;

/// A folder with `awkward.wtl`, whose names mean something in one format or another.
fn awkward() -> Sandbox {
    let sandbox = Sandbox::new();
    // The last state's name has a right-to-left override and a character that XML forbids.
    let invisible = "q_1 a' * -> r\u{202e}\u{fffe}\nr\u{202e}\u{fffe} a'' * -> accept\n";
    sandbox.write("awkward.wtl", include_str!("pictures/awkward.wtl").to_owned() + invisible);
    sandbox
}

/// Rules that add this many states, in a chain, to an automaton.
fn chain(states: usize) -> String {
    (1..states).map(|to| format!("s{} ◁ * -> s{to}\n", to - 1)).collect()
}

/// What the `text` elements of an SVG file say, with one sign for all primes.
fn texts(svg: &str) -> Vec<String> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    let elements = document.descendants().filter(|node| node.has_tag_name("text"));
    let text = |element: roxmltree::Node<'_, '_>| {
        let parts = element.descendants().filter(|node| node.is_text());
        parts
            .filter_map(|node| node.text())
            .collect::<String>()
            .replace('\u{200b}', "")
            .replace('\'', "′")
    };
    elements.map(text).collect()
}

/// Requires the letters of [`AWKWARD_WORD`] in the picture of its run.
fn assert_awkward_letters_are_text(svg: &str) {
    let (texts, cells) = (texts(svg), ["_", "ж", "#", "\"x y\"", "中", "é", "}", "¢", "◁"]);
    assert!(texts.windows(cells.len()).any(|texts| texts == cells), "{texts:?}");
}

/// Requires the names of `awkward.wtl` in its diagram.
fn assert_awkward_names_are_text(svg: &str) {
    let texts = texts(svg);
    for expected in [
        "\"q 0\"",
        "\"accept\"",
        "a\"b",
        "q12′",
        "состояние",
        "r<U+202E><U+FFFE>",
        "τ = {_, %, &, ж}",
        r#"τ = {\, {, "x y", 中}"#,
        r"$, ⊥ / push \end{document}",
        "#, Z / push </text>",
        r"{\N, &amp;}",
        "{\"◁\", ◁}",
    ] {
        assert!(texts.iter().any(|text| text == expected), "no {expected} in {texts:#?}");
    }
}
