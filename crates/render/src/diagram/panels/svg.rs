//! Panels as one SVG picture, in columns. A copy is a link to its state.

use kurbo::{Point, Rect, Vec2};

use super::{Branch, CORNER_RADIUS, PANEL_GAP, PANEL_HEIGHT, Panel, TRUNK, Text, arrange};
use crate::diagram::TINT;
use crate::diagram::geometry::INITIAL_DISTANCE;
use crate::diagram::graph::{Graph, Kind};
use crate::diagram::svg::{NOTCH, PEN, captioned, coordinates, head};
use crate::label::LINE_HEIGHT;
use crate::{Format, svg};

const COLUMN_GAP: f64 = INITIAL_DISTANCE + 12.0;
const DASHED: &str = r#" stroke-dasharray="2 1.5""#;

pub(in crate::diagram) fn write(graph: &Graph) -> String {
    let panels = arrange(graph, Format::Svg);
    let (mut body, mut bounds) = (String::new(), Rect::new(-INITIAL_DISTANCE, 0.0, 0.0, 0.0));
    for (panel, corner) in panels.iter().zip(corners(&panels)) {
        bounds = bounds.union(Rect::from_origin_size(corner, panel.size()));
        let (at, parts) = (coordinates(corner), parts(graph, panel));
        body += &format!("<g class=\"panel\" transform=\"translate({at})\">\n{parts}</g>\n");
    }
    captioned(graph, bounds, &body)
}

/// Where the panels go, in columns of about equal height that make an upright page.
pub(super) fn corners(panels: &[Panel]) -> Vec<Point> {
    let sizes = || panels.iter().map(Panel::size);
    let total: f64 = sizes().map(|size| size.height + PANEL_GAP).sum();
    let width = sizes().map(|size| size.width).fold(0.0, f64::max) + COLUMN_GAP;
    let columns = (total / width / std::f64::consts::SQRT_2).sqrt().round().max(1.0);
    let height = (total / columns).max(PANEL_HEIGHT);
    let (mut next, mut right, mut done, mut column) = (Point::ZERO, 0.0, 0.0, 1.0);
    let place = |size: kurbo::Size| {
        if next.y > 0.0 && done + size.height / 2.0 > column * height {
            (next, column) = (Point::new(right + COLUMN_GAP, 0.0), column + 1.0);
        }
        let corner = next;
        right = f64::max(right, corner.x + size.width).ceil();
        next.y += size.height + PANEL_GAP;
        done += size.height + PANEL_GAP;
        corner
    };
    sizes().map(place).collect()
}

fn parts(graph: &Graph, panel: &Panel) -> String {
    let Some(node) = panel.node else { return flush_left(&panel.head) };
    let fill = if graph.nodes[node].kind == Kind::Translucent { TINT } else { "white" };
    let id = if panel.continues { String::new() } else { format!(" id=\"state-{node}\"") };
    let (shape, text) = (frame(panel.head.rect, fill, ""), centred(&panel.head));
    let mut parts = format!("<g class=\"state\"{id}>\n{shape}{text}</g>\n");
    if panel.is_start(graph) {
        let y = panel.head.rect.center().y;
        parts += &arrow(Point::new(-INITIAL_DISTANCE, y), Point::new(0.0, y));
    }
    let mut fork = Point::new(TRUNK, panel.head.rect.y1);
    for branch in &panel.branches {
        let tip = Point::new(branch.copy.rect.x0, branch.copy.rect.center().y);
        let (line, label, copy) =
            (arrow(fork, tip), flush_left(&branch.label), copy(graph, branch));
        parts += &format!("<g class=\"arrow\">\n{line}{label}{copy}</g>\n");
        fork.y = tip.y;
    }
    parts
}

fn copy(graph: &Graph, Branch { to, copy, .. }: &Branch) -> String {
    let text = centred(copy);
    if graph.nodes[*to].kind == Kind::Accept {
        return frame(copy.rect, "white", "") + &frame(copy.rect.inset(-1.6), "none", "") + &text;
    }
    format!("<a href=\"#state-{to}\">{}{text}</a>\n", frame(copy.rect, "white", DASHED))
}

/// Down from `start`, and then right.
fn arrow(start: Point, tip: Point) -> String {
    let (start, y, x) = (coordinates(start), tip.y, tip.x - NOTCH);
    let head = head(tip, Vec2::new(-1.0, 0.0));
    format!("<path d=\"M{start} V{y:.1} H{x:.1}\" fill=\"none\" {PEN}/>\n{head}")
}

fn frame(rect: Rect, fill: &str, dashes: &str) -> String {
    let (x, y, width, height) = (rect.x0, rect.y0, rect.width(), rect.height());
    let radius = CORNER_RADIUS.min(height / 2.0 - 1.0);
    format!(
        "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"{radius:.1}\" fill=\"{fill}\" {PEN}{dashes}/>\n"
    )
}

fn centred(text: &Text) -> String {
    crate::diagram::svg::text(text.rect.center(), &text.lines)
}

fn flush_left(Text { rect, lines }: &Text) -> String {
    let at = |index: usize| Point::new(rect.x0, rect.y0 + LINE_HEIGHT * (index as f64 + 0.5));
    let line = |(index, line)| svg::text(at(index), r#" text-anchor="start""#, line);
    lines.iter().enumerate().map(line).collect()
}
