//! The layout for any size: a panel for each state.
//!
//! A trunk runs down from the state, and for each arrow a branch runs right, under its label, to a
//! copy of the target. Each branch has a strip of the panel to itself, so nothing can overlap.
//! Units are points from the panel's top left corner, and the y axis points down.

pub(super) mod svg;
#[cfg(test)]
mod tests;
pub(super) mod tikz;

use itertools::Itertools;
use kurbo::{Rect, Size};

use super::geometry::LABEL_PADDING;
use super::graph::Graph;
use crate::Format;
use crate::label::{self, Line};

/// Where a label goes on in a new line. With a target, that fits the text of a paper.
const LABEL_WIDTH: f64 = 180.0;

/// Where a translucent set or a line of the key goes on in a new line.
const TEXT_WIDTH: f64 = 290.0;

/// A state with more arrows than fit in this height goes on in another panel, so that columns and
/// pages can end there.
const PANEL_HEIGHT: f64 = 330.0;

/// Likewise, a label with more lines is shared out among several arrows.
const LABEL_LINES: usize = 12;

/// From a panel's left edge to its trunk.
const TRUNK: f64 = 10.0;

/// Between the end of a label and the target, for the arrow's head.
const HEAD_ROOM: f64 = 10.0;

const BOX_PADDING: Size = Size::new(10.0, 5.0);
const CORNER_RADIUS: f64 = 7.0;
const COPY_GAP: f64 = 3.0;

/// Above a label. It is wider than the padding below, so that the label is seen to be on its arrow.
const LABEL_GAP: f64 = 7.0;
const PANEL_GAP: f64 = 12.0;

#[derive(Debug)]
struct Text {
    rect: Rect,
    lines: Vec<Line>,
}

#[derive(Debug)]
struct Panel {
    /// `None` in a part of the key, which is just text.
    node: Option<usize>,
    /// Whether an earlier panel has the same state.
    continues: bool,
    head: Text,
    branches: Vec<Branch>,
}

#[derive(Debug)]
struct Branch {
    label: Text,
    to: usize,
    /// The branch runs at the height of its middle.
    copy: Text,
}

impl Panel {
    fn texts(&self) -> impl Iterator<Item = &Text> {
        let of_branches = self.branches.iter().flat_map(|branch| [&branch.label, &branch.copy]);
        [&self.head].into_iter().chain(of_branches)
    }

    fn size(&self) -> Size {
        self.texts().fold(Rect::ZERO, |bounds, text| bounds.union(text.rect)).size()
    }

    fn is_start(&self, graph: &Graph) -> bool {
        self.node == Some(graph.start) && !self.continues
    }

    /// The branch that would come next, for a trunk that is `reach` away from the copies.
    fn next_branch(
        &self,
        label: Vec<Line>,
        to: usize,
        copy: Text,
        reach: f64,
        format: Format,
    ) -> Branch {
        let size = label::size(&label, format);
        let half = copy.rect.height() / 2.0;
        let above = self.branches.last().map(|last| last.copy.rect.center().y);
        // A label may stand beside the lower half of the copy above it.
        let label_top = above.map_or(self.head.rect.y1 + LABEL_PADDING, |y| y + LABEL_GAP);
        let under_label = label_top + size.height + LABEL_PADDING;
        let under_copy = self.branches.last().map_or(self.head.rect.y1, |last| last.copy.rect.y1);
        let y = under_label.max(under_copy + COPY_GAP + half);
        let corner = (TRUNK + LABEL_PADDING, y - LABEL_PADDING - size.height);
        Branch {
            label: Text { rect: Rect::from_origin_size(corner, size), lines: label },
            to,
            copy: Text { rect: copy.rect.with_origin((TRUNK + reach, y - half)), ..copy },
        }
    }
}

/// The key, then the start state, then the other states in their order.
fn arrange(graph: &Graph, format: Format) -> Vec<Panel> {
    let part_of_key = |lines: &[Line]| {
        let head = Text { rect: label::size(lines, format).to_rect(), lines: lines.to_vec() };
        Panel { node: None, continues: false, head, branches: Vec::new() }
    };
    let lines_in_a_panel = (PANEL_HEIGHT / label::LINE_HEIGHT) as usize;
    let key = paragraphs(&graph.key, TEXT_WIDTH, lines_in_a_panel, format);
    let key = key.iter().flat_map(|lines| lines.chunks(lines_in_a_panel));
    let mut panels = key.map(part_of_key).collect_vec();

    let mut labels = vec![Vec::new(); graph.nodes.len()];
    for arrow in &graph.arrows {
        let parts = paragraphs(&arrow.lines, LABEL_WIDTH, LABEL_LINES, format);
        labels[arrow.from].extend(parts.into_iter().map(|label| (label, arrow.to)));
    }
    let width = |(label, _): &(Vec<Line>, usize)| label::size(label, format).width;
    // Copies line up from panel to panel, except where a long name has widened a label.
    let usual = labels.iter().flatten().map(width).fold(0.0, f64::max).min(LABEL_WIDTH);
    for node in graph.states().sorted_by_key(|&node| node != graph.start) {
        let own = std::mem::take(&mut labels[node]);
        let reach = (own.iter().map(width).fold(usual, f64::max) + HEAD_ROOM).ceil();
        add_state(&mut panels, graph, node, own, reach, format);
    }
    panels
}

fn add_state(
    panels: &mut Vec<Panel>,
    graph: &Graph,
    node: usize,
    labels: Vec<(Vec<Line>, usize)>,
    reach: f64,
    format: Format,
) {
    let name = |node: usize| graph.nodes[node].lines[0].clone();
    let empty = |lines, continues| Panel {
        node: Some(node),
        continues,
        head: boxed(lines, format),
        branches: Vec::new(),
    };
    let lines = graph.nodes[node].lines.iter().flat_map(|line| line.wrapped(TEXT_WIDTH, format));
    let mut panel = empty(lines.collect(), false);
    for (label, to) in labels {
        let mut branch = panel.next_branch(label, to, boxed(vec![name(to)], format), reach, format);
        if branch.copy.rect.y1 > PANEL_HEIGHT && !panel.branches.is_empty() {
            let next = empty(vec![name(node).words(" (continued)")], true);
            panels.push(std::mem::replace(&mut panel, next));
            branch = panel.next_branch(branch.label.lines, to, branch.copy, reach, format);
        }
        panel.branches.push(branch);
    }
    panels.push(panel);
}

/// `lines` wrapped, in groups of at most `most` lines unless a single one makes more.
fn paragraphs(lines: &[Line], width: f64, most: usize, format: Format) -> Vec<Vec<Line>> {
    let join = |mut group: Vec<Line>, next: Vec<Line>| {
        if group.len() + next.len() > most {
            return Err((group, next));
        }
        group.extend(next);
        Ok(group)
    };
    lines.iter().map(|line| line.wrapped(width, format)).coalesce(join).collect()
}

fn boxed(lines: Vec<Line>, format: Format) -> Text {
    let Size { width, height } = (label::size(&lines, format) + BOX_PADDING).ceil();
    Text { rect: Size::new(width.max(2.0 * TRUNK), height).to_rect(), lines }
}
