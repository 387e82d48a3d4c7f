//! A diagram for Graphviz to lay out.

use itertools::Itertools;

use super::TINT;
use super::graph::{Graph, Kind};
use crate::Format;
use crate::label::Line;

/// Graphviz reads no quoted string of more than 16 KiB, but joins strings with `+`.
const STRING_CHARACTERS: usize = 2_000;

/// In points.
const KEY_WIDTH: f64 = 400.0;

pub(super) fn write(graph: &Graph) -> String {
    let mut text = format!(
        r#"// {}
digraph automaton {{
  graph [rankdir=LR, nodesep=0.55, ranksep=0.6, fontname="serif", fontsize=11, label={}]
  node [shape=ellipse, fontname="serif", fontsize=12, width=0.5, margin=0.03]
  edge [fontname="serif", fontsize=11, arrowsize=0.7]
  initial [shape=none, label="", width=0, height=0]
"#,
        graph.title,
        quoted(std::slice::from_ref(&graph.caption))
    );
    for (index, node) in graph.nodes.iter().enumerate() {
        let style = match node.kind {
            Kind::Opaque => String::new(),
            Kind::Translucent => format!(", style=filled, fillcolor=\"{TINT}\""),
            Kind::Accept => ", peripheries=2".to_owned(),
        };
        text += &format!("  n{index} [label={}{style}]\n", quoted(&node.lines));
    }
    if !graph.key.is_empty() {
        let key = graph.key.iter().flat_map(|line| line.wrapped(KEY_WIDTH, Format::Dot));
        text += &format!("  key [shape=box, label={}]\n", quoted(&key.collect_vec()));
    }
    text += &format!("  initial -> n{}\n", graph.start);
    for arrow in &graph.arrows {
        text += &format!("  n{} -> n{} [label={}]\n", arrow.from, arrow.to, quoted(&arrow.lines));
    }
    text + "}\n"
}

fn quoted(lines: &[Line]) -> String {
    let text = lines.iter().map(Line::plain).join("\n");
    let escape = |part: String| {
        // Graphviz expands entities even in plain labels.
        let part = part.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
        format!("\"{}\"", part.replace('\n', r"\n"))
    };
    let parts = text.chars().chunks(STRING_CHARACTERS);
    parts.into_iter().map(|part| escape(part.collect())).join(" + ")
}
