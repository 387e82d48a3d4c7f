//! A laid-out diagram as SVG.

use kurbo::{CubicBez, Point, Rect, Vec2};

use super::TINT;
use super::geometry::{CAPTION_GAP, Curve, Oval, turn};
use super::graph::{Graph, Kind};
use super::layout::Layout;
use crate::label::{LINE_HEIGHT, Line};
use crate::{Format, svg};

pub(super) const PEN: &str = r#"stroke="black" stroke-width="0.6""#;

/// How far before its tip an arrow's line ends, inside the head.
pub(super) const NOTCH: f64 = 3.6;

pub(super) fn write(graph: &Graph, layout: &Layout) -> String {
    let mut body = String::new();
    for (index, route) in layout.routes.iter().enumerate() {
        let label = (route.label.zip(graph.arrows.get(index)))
            .map(|(label, arrow)| text(label.rect.center(), &arrow.lines));
        let (arrow, label) = (arrow(&route.curve), label.unwrap_or_default());
        body += &format!("<g class=\"arrow\">\n{arrow}{label}</g>\n");
    }
    for (node, &oval) in graph.nodes.iter().zip(&layout.ovals) {
        let shape = match node.kind {
            Kind::Opaque => ellipse(oval, "white"),
            Kind::Translucent => ellipse(oval, TINT),
            Kind::Accept => {
                let inner = Oval { radii: oval.radii - Vec2::splat(1.6), ..oval };
                ellipse(oval, "white") + &ellipse(inner, "none")
            }
        };
        body += &format!("<g class=\"state\">\n{shape}{}</g>\n", text(oval.centre, &node.lines));
    }
    captioned(graph, layout.bounds(), &body)
}

/// The file with `body`, which lies within `bounds`, and the caption above that.
pub(super) fn captioned(graph: &Graph, bounds: Rect, body: &str) -> String {
    let corner = Point::new(bounds.x0, bounds.y0 - CAPTION_GAP - LINE_HEIGHT);
    let rect = Rect::from_origin_size(corner, (graph.caption.width(Format::Svg), LINE_HEIGHT));
    let at = Point::new(rect.x0, rect.center().y);
    let caption = svg::text(at, r#" text-anchor="start""#, &graph.caption);
    svg::file(&graph.title, bounds.union(rect), &(caption + body))
}

fn ellipse(Oval { centre: Point { x, y }, radii }: Oval, fill: &str) -> String {
    format!(
        "<ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{:.1}\" ry=\"{:.1}\" fill=\"{fill}\" {PEN}/>\n",
        radii.x, radii.y
    )
}

fn arrow(curve: &Curve) -> String {
    let CubicBez { p0, p1, p2, p3: tip } = curve.bezier;
    let back = -curve.direction(0.97);
    let [p0, p1, p2, notch] = [p0, p1, p2, tip + back * NOTCH].map(coordinates);
    format!("<path d=\"M{p0} C{p1} {p2} {notch}\" fill=\"none\" {PEN}/>\n{}", head(tip, back))
}

/// An arrow's head is a path of its own, because not every program that imports SVG knows markers.
pub(super) fn head(tip: Point, back: Vec2) -> String {
    let corners = [Vec2::ZERO, turn(back, 22) * 5.4, back * NOTCH, turn(back, -22) * 5.4];
    let [tip, left, notch, right] = corners.map(|corner| coordinates(tip + corner));
    format!("<path d=\"M{tip} L{left} L{notch} L{right} Z\"/>\n")
}

pub(super) fn coordinates(Point { x, y }: Point) -> String {
    format!("{x:.1},{y:.1}")
}

pub(super) fn text(centre: Point, lines: &[Line]) -> String {
    let first = centre.y - LINE_HEIGHT * (lines.len() as f64 - 1.0) / 2.0;
    let at = |index: usize| Point::new(centre.x, first + LINE_HEIGHT * index as f64);
    lines.iter().enumerate().map(|(index, line)| svg::text(at(index), "", line)).collect()
}
