//! What pdflatex and Graphviz make of the files.

use serde_json::Value;
use wtl_witnesses::Witness;

use super::{AWKWARD_WORD, assert_awkward_letters_are_text, assert_awkward_names_are_text};
use super::{awkward, chain, texts};
use crate::sandbox::{Sandbox, run};

fn witnesses_with_files() -> impl Iterator<Item = String> {
    Witness::names().filter(|name| !name.contains(':') && name != "rep")
}

/// Gives how many pages there are.
fn compile(sandbox: &Sandbox, file: &str) -> usize {
    let ran = sandbox.run(&format!("pdflatex -interaction=nonstopmode {file}"));
    let log = sandbox.read(&file.replace(".tex", ".log"));
    assert!(ran.status == 0 && !log.contains("Missing character"), "{}", ran.stdout);
    let (_, pages) = log.split_once(".pdf (").unwrap();
    pages.split(' ').next().unwrap().parse().unwrap()
}

#[test]
#[ignore = "needs pdflatex"]
fn files_compile_alone_and_inside_a_document() {
    let sandbox = awkward();
    let printable = ('!'..='~').chain('¡'..='ž').chain('Α'..='Ρ').chain('α'..='ω');
    let letters = printable.map(|c| format!("\"x{}\" ", c.to_string().replace('\\', r"\\")));
    sandbox.write("all.wtl", format!("start: q\nneutral: {}", letters.collect::<String>()));
    sandbox.write("general.wtl", super::pushdown::SHUFFLED);
    sandbox.write("large.wtl", sandbox.read("awkward.wtl") + &chain(34));
    sandbox.run("wtl draw large.wtl -o panels.tex").says(0, "each state has a panel");
    let commands = [
        "draw awkward.wtl".to_owned(),
        format!("draw awkward.wtl --word {AWKWARD_WORD}"),
        "draw nsl --word 'a$#aaa$¢¢aaaaa'".to_owned(),
        "show awkward.wtl --latex".to_owned(),
        "show all.wtl --latex".to_owned(),
        "draw general.wtl".to_owned(),
        "draw general.wtl --word abbc".to_owned(),
        "show general.wtl --latex".to_owned(),
    ];
    let mut inputs = "\\input{panels}\\newpage\n".to_owned();
    for (index, command) in commands.iter().enumerate() {
        sandbox.run(&format!("wtl {command} -o {index}.tex")).exits(0);
        assert_eq!(compile(&sandbox, &format!("{index}.tex")), 1, "{command}");
        inputs += &format!("\\input{{{index}}}\\newpage\n");
    }
    let preamble = r"\documentclass{article}\usepackage{amssymb,tikz}
        \usetikzlibrary{automata,arrows.meta,shapes.geometric}";
    sandbox
        .write("paper.tex", format!("{preamble}\\begin{{document}}{inputs}End\\end{{document}}"));
    assert!(compile(&sandbox, "paper.tex") > commands.len());
}

#[test]
#[ignore = "needs pdflatex"]
fn every_table_fits_its_pages() {
    let sandbox = Sandbox::new();
    for name in witnesses_with_files().chain(["invalc:tiny".to_owned()]) {
        sandbox.run(&format!("wtl show {name} --latex -o table.tex")).exits(0);
        compile(&sandbox, "table.tex");
        assert!(!sandbox.read("table.log").contains("Overfull"), "{name}");
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn the_largest_picture_of_a_run_fits_in_tex() {
    let sandbox = Sandbox::new();
    // Each of 15 sweeps looks through nearly the whole word, which makes 3,000 painted cells.
    sandbox
        .write("a.wtl", "push: a\nneutral: b\nstack: A\nstart: q\ntranslucent q: b\nq a * -> q A");
    let word = "b".repeat(185) + &"a".repeat(14);
    sandbox.run(&format!("wtl draw a.wtl --word {word} -o run.tex")).exits(0);
    assert_eq!(compile(&sandbox, "run.tex"), 1);
    sandbox
        .run(&format!("wtl draw a.wtl --word {} -o run.tex", word.replacen('b', "a", 1)))
        .says(2, "the limit is 3000");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_names_as_text() {
    let sandbox = awkward();
    let ran = sandbox.run("wtl draw awkward.wtl --format dot | dot -Tsvg");
    assert_awkward_names_are_text(ran.exits(0));
    sandbox.write("long.wtl", format!("start: {}", "ж".repeat(9_000)));
    sandbox.run("wtl draw long.wtl --format dot | dot -Tcanon").exits(0);
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_a_run_with_its_names_as_text() {
    let sandbox = awkward();
    let drawn = |arguments: &str| {
        sandbox.run(&format!("wtl draw {arguments} -o a.dot")).exits(0);
        let ran = sandbox.run("dot -Tsvg a.dot");
        assert_eq!(ran.stderr, "");
        ran.exits(0).to_owned()
    };
    assert_awkward_letters_are_text(&drawn(&format!("awkward.wtl --word {AWKWARD_WORD}")));
    let letters = [r"\N", r"\", "&amp;", "</td>", "]", ">"];
    sandbox.write("a.wtl", format!("start: q\nneutral: {}", letters.join(" ")));
    let shown = texts(&drawn(&format!("a.wtl --word '{}'", letters.join(" "))));
    assert!(shown.windows(letters.len()).any(|texts| texts == letters), "{shown:?}");
    let long = "ж".repeat(9_000);
    sandbox.write("long.wtl", format!("start: {long}"));
    sandbox.run("wtl draw long.wtl --word '' -o a.dot && dot -Tcanon a.dot").exits(0);
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_keeps_the_labels_of_every_witness_apart() {
    for name in witnesses_with_files() {
        let drawn = run(&format!("wtl draw {name} --format dot | dot -Tjson")).json(0);
        let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
        let parts = [list(&drawn["objects"]), list(&drawn["edges"])].concat();
        let lines = parts.iter().enumerate().flat_map(|(part, drawing)| {
            let texts = list(&drawing["_ldraw_"]).into_iter().filter(|step| step["op"] == "T");
            let numbers =
                |text: Value| [&text["pt"][0], &text["pt"][1], &text["width"]].map(Value::as_f64);
            texts.map(move |text| (part, numbers(text).map(Option::unwrap)))
        });
        let lines: Vec<_> = lines.collect();
        assert!(lines.len() >= parts.len() - 2, "{name}");
        for (part, [x, y, width]) in &lines {
            for (_, [other_x, other_y, other_width]) in lines.iter().filter(|line| line.0 > *part) {
                let beside = (x - other_x).abs() > (width + other_width) / 2.0;
                assert!(beside || (y - other_y).abs() > 11.0, "{name}");
            }
        }
    }
}
