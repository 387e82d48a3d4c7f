mod meaning;

use std::fs;
use std::process::Command;

use itertools::Itertools;
use kurbo::{Ellipse, ParamCurve, Point, Rect, Shape};
use wtl_engine::Automaton;
use wtl_witnesses::Witness;

use super::geometry::LABEL_PADDING;
use super::graph::{Graph, LongSets};
use super::layout::Layout;
use super::{WhyPanels, diagram, on_a_grid, tikz};
use crate::machine::Machine;
use crate::{Format, label};

/// The witnesses that come as files. Those built from LBAs have panels.
fn witnesses(format: Format) -> impl Iterator<Item = (String, Graph)> {
    let names = Witness::names().filter(|name| !name.contains(':'));
    let witnesses = names.map(|name| Witness::named(&name).unwrap());
    let graph =
        move |it: &Witness| Graph::of(&machine(it.automaton()), LongSets::InPlace).wrapped(format);
    witnesses.map(move |witness| (witness.name().to_owned(), graph(&witness)))
}

pub(super) fn lba_witnesses() -> impl Iterator<Item = Witness> {
    let names = Witness::names().filter(|name| name.starts_with("invalc:"));
    names.map(|name| Witness::named(&name).unwrap())
}

pub(super) fn automaton(file: &str) -> Automaton {
    wtl_formats::wtl::read(file).unwrap().value
}

pub(super) fn machine(automaton: &Automaton) -> Machine {
    Machine::InputDriven(automaton.clone())
}

/// With an arrow from each state to each.
pub(super) fn complete(states: usize) -> Automaton {
    let targets = (0..states).map(|to| format!("q{to} A")).join(" | ");
    let rules = (0..states).map(|from| format!("q{from} a * -> {targets}\n")).join("");
    automaton(&format!("push: a\nstack: A\nstart: q0\n{rules}"))
}

fn graph_of(file: &str) -> Graph {
    Graph::of(&machine(&automaton(file)), LongSets::InPlace)
}

fn labels(layout: &Layout) -> Vec<Rect> {
    layout.routes.iter().filter_map(|route| Some(route.label?.rect)).collect()
}

/// Judges by sampling points, and so shares no test with the layout.
fn assert_nothing_is_hidden(name: &str, layout: &Layout, labels: &[Rect]) {
    let nodes = layout.ovals.iter().map(|oval| Ellipse::from_rect(oval.bounds().inset(-0.1)));
    let nodes = nodes.collect_vec();
    let is_free = |point: Point| !nodes.iter().any(|node| node.contains(point));
    for (index, label) in labels.iter().enumerate() {
        assert!(!labels[..index].iter().any(|other| other.overlaps(*label)), "{name}: two labels");
        let mut points = (0..=20).cartesian_product(0..=6).map(|(x, y)| {
            label.origin()
                + (label.width() * f64::from(x) / 20., label.height() * f64::from(y) / 6.)
        });
        assert!(points.all(is_free), "{name}: a label and a state");
    }
    for route in &layout.routes {
        for point in (0..=200).map(|time| route.curve.bezier.eval(f64::from(time) / 200.0)) {
            assert!(is_free(point), "{name}: an arrow and a state");
            assert!(!labels.iter().any(|label| label.contains(point)), "{name}: arrow and label");
        }
    }
    for (index, node) in nodes.iter().enumerate() {
        let meets = |other: &Ellipse| other.bounding_box().overlaps(node.bounding_box());
        assert!(!nodes[..index].iter().any(meets), "{name}: two states");
    }
}

#[test]
fn no_witness_has_anything_hidden() {
    for (name, graph) in witnesses(Format::Svg) {
        let layout = Layout::of(&graph, Format::Svg);
        assert_eq!(labels(&layout).len(), graph.arrows.len());
        assert_nothing_is_hidden(&name, &layout, &labels(&layout));
        assert!(!layout.overlaps() && layout.bounds().width() < 520.0, "{name}");
        for (node, oval) in graph.nodes.iter().zip(&layout.ovals) {
            let corner = oval.centre + label::size(&node.lines, Format::Svg).to_vec2() / 2.0;
            assert!(Ellipse::from_rect(oval.bounds()).contains(corner), "{name}: text sticks out");
        }
    }
}

#[test]
fn a_complete_graph_has_nothing_hidden() {
    let (_, layout) = on_a_grid(&machine(&complete(4)), Format::Tikz).unwrap();
    assert_nothing_is_hidden("complete", &layout, &labels(&layout));
}

#[test]
fn panels_take_over_where_a_grid_would_not_do() {
    let chain = |states: usize| {
        let rules = (1..states).map(|to| format!("q{} a * -> q{to}\n", to - 1)).join("");
        automaton(&format!("neutral: a\nstart: q0\n{rules}"))
    };
    let wide = automaton(&format!("start: {}", "w".repeat(200)));
    for (automaton, why) in [
        (complete(3), None),
        (chain(41), Some(WhyPanels::States)),
        (complete(9), Some(WhyPanels::Arrows)),
        (complete(7), Some(WhyPanels::Crowded)),
        (wide, Some(WhyPanels::Crowded)),
    ] {
        assert_eq!(diagram(&automaton, Format::Svg).unwrap().panels, why);
    }
}

#[test]
fn labels_merge_only_what_makes_a_product() {
    let graph = graph_of(
        "push: a b \n pop: c d e \n neutral: n \n stack: A B \n start: p
        translucent q: a b c d e \n translucent r: a b c d e n
        p b * -> q A \n p a * -> q A \n p a B -> q A \n p a B -> q B
        p c A -> q \n p c B -> q \n p d A -> q \n p d B -> q \n p e A -> q
        p n A -> q \n p ◁ A -> q \n p c ⊥ -> accept",
    );
    let plain = |lines: &[label::Line]| lines.iter().map(label::Line::plain).join("; ");
    assert_eq!(
        graph.arrows.iter().map(|arrow| plain(&arrow.lines)).collect_vec(),
        ["{a, b} / push A; a, B / push B; {c, d}, {A, B} / pop; e, A / pop; {n, ◁}, A", "c, ⊥"]
    );
    assert_eq!(
        graph.nodes.iter().map(|node| plain(&node.lines)).collect_vec(),
        ["p", "q; τ = Σ ∖ {n}", "r; τ = Σ", "accept"]
    );
}

/// The boxes that TeX gives the nodes that are `named` in a picture, at the end of each picture.
pub(super) fn boxes_as_typeset(file: &str, named: impl Fn(&str) -> Vec<String>) -> Vec<Rect> {
    const END: &str = r"\end{tikzpicture}";
    let with_report = |picture: &str| {
        let corners = named(picture).into_iter().cartesian_product(["north west", "south east"]);
        let mut report = corners.map(|(node, corner)| {
            format!(
                r"\pgfpointanchor{{{node}}}{{{corner}}}\pgfgetlastxy\x\y\typeout{{corner \x\y}}"
            )
        });
        picture.to_owned() + &report.join("\n")
    };
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.tex"), file.split(END).map(with_report).join(END)).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    let ran = pdflatex.args(["-interaction=nonstopmode", "a.tex"]).current_dir(&folder).output();
    let ran = ran.unwrap();
    let log = String::from_utf8_lossy(&ran.stdout);
    assert!(ran.status.success() && !log.contains("Overfull"), "{log}");
    let corners = log.lines().filter_map(|line| {
        let (x, y) = line.strip_prefix("corner ")?.strip_suffix("pt")?.split_once("pt")?;
        Some(Point::new(x.parse().ok()?, -y.parse::<f64>().ok()?))
    });
    corners.tuples().map(|(a, b)| Rect::from_points(a, b)).collect()
}

/// The boxes that TeX gives the labels' text.
fn labels_as_typeset(file: &str) -> Vec<Rect> {
    let parts = file.split(" node[").enumerate();
    let named = parts.map(|(index, part)| match index {
        0 => part.to_owned(),
        _ => format!(" node[name=label-{index}, {part}"),
    });
    let names = |picture: &str| {
        (1..=picture.matches(" node[").count()).map(|index| format!("label-{index}")).collect()
    };
    let boxes = boxes_as_typeset(&named.collect::<String>(), names);
    boxes.into_iter().map(|rect| rect.inset(-LABEL_PADDING)).collect()
}

#[test]
#[ignore = "needs pdflatex"]
fn tex_puts_the_labels_where_the_layout_expects_them() {
    for (name, graph) in witnesses(Format::Tikz) {
        let layout = Layout::of(&graph, Format::Tikz);
        let typeset = labels_as_typeset(&tikz::write(&graph, &layout));
        assert_nothing_is_hidden(&name, &layout, &typeset);
        for (real, planned) in typeset.into_iter().zip_eq(labels(&layout)) {
            assert!(planned.inset(1.5).contains_rect(real), "{name}: {real:?} for {planned:?}");
        }
    }
}
