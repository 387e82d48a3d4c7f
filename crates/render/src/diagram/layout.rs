//! Turns arrangements on the grid into places on the page, and keeps the best.

use std::f64::consts::SQRT_2;

use itertools::Itertools;
use kurbo::{Point, Rect, Size, Vec2};

use super::geometry::Oval;
use super::graph::{Graph, Kind, Node};
use super::grid::{self, Cell};
use super::routes::{self, OVERLAP, Route};
use crate::{Format, label};

/// The width of a paper's text in points, which a diagram tries to stay within.
const TEXT_WIDTH: f64 = 450.0;

const SMALLEST_RADIUS: f64 = 12.0;
const SMALLEST_GAP: f64 = 30.0;

/// What is added to the gaps between columns and between rows, until nothing overlaps.
const SPREADS: [(f64, f64); 6] =
    [(0., 0.), (0., 14.), (18., 14.), (40., 30.), (70., 55.), (110., 90.)];

/// Arrangements are tried until they have this many nodes and arrows together.
const EFFORT: usize = 400;
const MOST_ARRANGEMENTS: usize = 18;

#[derive(Debug)]
pub(super) struct Layout {
    /// By node.
    pub(super) ovals: Vec<Oval>,
    /// By arrow, and then the one into the start state.
    pub(super) routes: Vec<Route>,
    cost: u64,
}

impl Layout {
    pub(super) fn of(graph: &Graph, format: Format) -> Self {
        let radii = graph.nodes.iter().map(|node| radii(node, format)).collect_vec();
        let labels =
            graph.arrows.iter().map(|arrow| label::size(&arrow.lines, format)).collect_vec();
        let mean = |sum: f64, count: usize| sum / count.max(1) as f64;
        let pitch = mean(radii.iter().map(|radii| 2.0 * radii.x).sum(), radii.len())
            + mean(labels.iter().map(|size| size.width).sum(), labels.len())
            + 20.0;
        let columns = ((TEXT_WIDTH / pitch) as usize).max(radii.len().isqrt()).max(2);

        let attempt = |seed: usize| {
            let cells = grid::arrange(graph, columns + seed % 3, seed as u64);
            let spread_by = |spread| {
                let ovals = ovals(graph, &cells, &radii, &labels, spread);
                let (routes, cost) = routes::route(graph, &ovals, &labels);
                Self { ovals, routes, cost }
            };
            let tight = spread_by(SPREADS[0]);
            // More room undoes few crossings, and trying it is what takes the time.
            if 4 * tight.crossings() > 3 * graph.arrows.len() {
                return tight;
            }
            let looser = SPREADS[1..].iter().map(|&spread| spread_by(spread));
            looser.take_while_inclusive(Self::overlaps).fold(tight, Self::better)
        };
        let attempts = (EFFORT / (radii.len() + labels.len())).min(MOST_ARRANGEMENTS);
        (1..attempts).map(attempt).fold(attempt(0), Self::better)
    }

    /// Whether a label or a node is partly hidden.
    pub(super) fn overlaps(&self) -> bool {
        self.cost >= u64::from(OVERLAP)
    }

    /// How many pairs of arrows cross.
    pub(super) fn crossings(&self) -> usize {
        self.routes.iter().array_combinations().filter(|[a, b]| a.curve.crosses(&b.curve)).count()
    }

    pub(super) fn bounds(&self) -> Rect {
        let curves = self.routes.iter().map(|route| route.curve.bounds);
        let labels = self.routes.iter().filter_map(|route| Some(route.label?.rect));
        let all = self.ovals.iter().map(|oval| oval.bounds()).chain(curves).chain(labels);
        all.reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    fn better(self, other: Self) -> Self {
        if other.demerits() < self.demerits() { other } else { self }
    }

    /// Adds to the routes' cost what can be judged only on the whole. The eye wants a small
    /// picture that starts on the left and runs right and down.
    fn demerits(&self) -> f64 {
        let Size { width, height } = self.bounds().size();
        let of_arrow = |route: &Route| {
            let way = route.curve.bezier.p3 - route.curve.bezier.p0;
            way.hypot() / 15.0 + if way.x.min(way.y) < -SMALLEST_GAP / 2.0 { 3.0 } else { 0.0 }
        };
        let indent = self.routes.last().map_or(0.0, |initial| initial.curve.bounds.x0.max(0.0));
        let too_wide = (width - TEXT_WIDTH).max(0.0);
        let arrows: f64 = self.routes.iter().map(of_arrow).sum();
        self.cost as f64 + arrows + height / 8.0 + (too_wide + indent) / 3.0
    }
}

/// Those of an ellipse through the corners of the text, or of a circle for a short name.
fn radii(node: &Node, format: Format) -> Vec2 {
    let text = label::size(&node.lines, format).to_vec2();
    let ring = if node.kind == Kind::Accept { 1.0 } else { 0.0 };
    let radius = |length: f64| (length / SQRT_2 + ring).ceil().max(SMALLEST_RADIUS);
    Vec2::new(radius(text.x).max(radius(text.y)), radius(text.y))
}

/// Spaces the columns and rows so that the labels between neighbours have room.
fn ovals(
    graph: &Graph,
    cells: &[Cell],
    radii: &[Vec2],
    labels: &[Size],
    spread: (f64, f64),
) -> Vec<Oval> {
    let axis = |line: fn(Cell) -> i32, length: fn(Vec2) -> f64, room: f64, spread: f64| {
        let lines = cells.iter().map(|&cell| line(cell)).max().unwrap_or(0);
        let half = |at: i32| {
            let nodes = cells.iter().zip(radii).filter(|&(&cell, _)| line(cell) == at);
            nodes.map(|(_, &radii)| length(radii)).fold(0.0, f64::max)
        };
        let mut places = vec![0.0];
        for at in 0..lines {
            let spans = graph.arrows.iter().zip(labels).filter_map(|(arrow, size)| {
                let (a, b) = (line(cells[arrow.from]), line(cells[arrow.to]));
                let nodes = length(radii[arrow.from]) + length(radii[arrow.to]);
                ((a.min(b), a.max(b)) == (at, at + 1))
                    .then(|| nodes + length(size.to_vec2()) + room)
            });
            let pitch = spans.fold(half(at) + half(at + 1) + SMALLEST_GAP, f64::max);
            places.push(places[at as usize] + (pitch + spread).ceil());
        }
        places
    };
    let xs = axis(|cell| cell.0, |size| size.x, 18.0, spread.0);
    let ys = axis(|cell| cell.1, |size| size.y, 22.0, spread.1);
    let centre = |(column, row): Cell| Point::new(xs[column as usize], ys[row as usize]);
    cells.iter().zip(radii).map(|(&cell, &radii)| Oval { centre: centre(cell), radii }).collect()
}
