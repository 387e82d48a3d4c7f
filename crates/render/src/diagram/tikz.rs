//! A laid-out diagram in the words of TikZ's `automata` library. Only nodes have coordinates, so
//! arrows and labels follow a node that is moved.

use itertools::Itertools;

use super::geometry::{CAPTION_GAP, INITIAL_DISTANCE, LABEL_PADDING};
use super::geometry::{LOOP_DISTANCE, LOOP_SPREAD, Shape};
use super::graph::{Graph, Kind};
use super::layout::Layout;
use super::routes::Label;
use crate::label::Line;
use crate::tex;

pub(super) const LIBRARIES: &str = r"\usetikzlibrary{automata,arrows.meta,shapes.geometric}";

/// The options that both layouts have.
pub(super) fn common_options() -> Vec<String> {
    vec![
        r"x=1pt, y=1pt, font=\small, line width=0.5pt, >={Stealth[length=5pt]}".to_owned(),
        format!("initial text={{}}, initial distance={INITIAL_DISTANCE}pt"),
        "size/.style 2 args={minimum width=#1pt, minimum height=#2pt}".to_owned(),
        "translucent/.style={fill=cyan!60!blue!12}".to_owned(),
    ]
}

pub(super) fn write(graph: &Graph, layout: &Layout) -> String {
    let mut options = common_options();
    options.extend([
        format!("every node/.style={{align=center, inner sep={LABEL_PADDING}pt}}"),
        "every state/.style={ellipse, inner sep=0pt}".to_owned(),
        format!("every loop/.style={{distance={LOOP_DISTANCE}pt}}"),
    ]);
    let ids = identifiers(graph);
    let mut body = String::new();
    for (index, (node, oval)) in graph.nodes.iter().zip(&layout.ovals).enumerate() {
        let kind = style(node.kind);
        let initial = match layout.routes.last().map(|route| route.shape) {
            Some(Shape::Initial(angle)) if index == graph.start => {
                format!(", initial {}", side(angle).unwrap_or("left"))
            }
            _ => String::new(),
        };
        let (size, id, text) = (oval.radii * 2.0, &ids[index], text(&node.lines));
        body += &format!(
            "  \\node[state{initial}{kind}, size={{{}}}{{{}}}] ({id}) at ({}, {}) {{{text}}};\n",
            size.x,
            size.y,
            oval.centre.x,
            0.0 - oval.centre.y
        );
    }
    for (arrow, route) in graph.arrows.iter().zip(&layout.routes) {
        let (from, to) = (&ids[arrow.from], &ids[arrow.to]);
        let (shape, place) = (shape(route.shape), route.label.map(place).unwrap_or_default());
        let text = text(&arrow.lines);
        body += &format!("  \\path[->] ({from}) edge{shape} node[{place}] {{{text}}} ({to});\n");
    }
    body += &format!(
        "  \\node[above right, inner sep=0pt, yshift={CAPTION_GAP}pt] at (current bounding box.north west) {{{}}};\n",
        tex::line(&graph.caption)
    );
    tex::picture(&[LIBRARIES], &options, &body)
}

pub(super) fn style(kind: Kind) -> &'static str {
    match kind {
        Kind::Opaque => "",
        Kind::Translucent => ", translucent",
        Kind::Accept => ", accepting",
    }
}

/// The nodes' own names as far as TikZ allows, and told apart by numbers where that is needed.
fn identifiers(graph: &Graph) -> Vec<String> {
    let stems = graph.nodes.iter().map(|node| {
        let name = node.lines.iter().take(1).map(Line::plain).join("");
        name.chars().filter(char::is_ascii_alphanumeric).collect::<String>()
    });
    let stems = stems.collect_vec();
    let counts = stems.iter().counts();
    let id = |(index, stem): (usize, &String)| match stem.is_empty() || counts[stem] > 1 {
        true => format!("{stem}_{index}"),
        false => stem.clone(),
    };
    stems.iter().enumerate().map(id).collect()
}

fn side(angle: i32) -> Option<&'static str> {
    let sides = [(0, "right"), (90, "above"), (180, "left"), (270, "below")];
    sides.into_iter().find(|&(own, _)| own == angle).map(|(_, side)| side)
}

fn shape(shape: Shape) -> String {
    match shape {
        Shape::Bend(0) | Shape::Initial(_) => String::new(),
        Shape::Bend(angle @ 1..) => format!("[bend left={angle}]"),
        Shape::Bend(angle) => format!("[bend right={}]", -angle),
        Shape::Loop(angle) => match side(angle) {
            Some(side) => format!("[loop {side}]"),
            None => format!("[out={}, in={}, loop]", angle + LOOP_SPREAD, angle - LOOP_SPREAD),
        },
    }
}

fn place(Label { time, side: (right, down), .. }: Label) -> String {
    let word = |words: [&'static str; 3], sign: i8| words[(sign + 1) as usize];
    let side =
        format!("{} {}", word(["above", "", "below"], down), word(["left", "", "right"], right));
    match time {
        50 => side.trim().to_owned(),
        _ => format!("pos=0.{time}, {}", side.trim()),
    }
}

pub(super) fn text(lines: &[Line]) -> String {
    lines.iter().map(tex::line).join("\\\\\n    ")
}
