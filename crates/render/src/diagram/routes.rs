//! Chooses each arrow's shape and the place of its label, once the nodes stand.
//!
//! Only shapes that TikZ has words for are tried, so that its picture stays easy to edit. Each
//! arrow in turn takes what suits it best among the others, for a few rounds.

use kurbo::{ParamCurve, Rect, Size, Vec2};

use super::geometry::{Curve, LABEL_PADDING, Oval, Shape, turn};
use super::graph::Graph;

const ROUNDS: usize = 3;

const BENDS: [i32; 11] = [0, 15, -15, 30, -30, 45, -45, 60, -60, 80, -80];
const LOOPS: [(i32, u32); 8] =
    [(90, 0), (270, 1), (0, 4), (180, 4), (135, 10), (45, 11), (225, 11), (315, 12)];
const INITIALS: [(i32, u32); 4] = [(180, 0), (90, 12), (270, 14), (0, 16)];

/// Where along an arrow its label may be, in hundredths.
const LABEL_TIMES: [u32; 5] = [50, 40, 60, 28, 72];

/// The cost of something that hides something else. Mere blemishes never add up to it.
pub(super) const OVERLAP: u32 = 100_000;
const CROSSING: u32 = 40;
const CROWDED_ENDS: u32 = 25;
const LABEL_NEAR_ANOTHER_ARROW: u32 = 14;
const LABEL_NEAR_ANOTHER_LABEL: u32 = 10;
const NEEDLESS_BEND: u32 = 16;

#[derive(Clone, Debug)]
pub(super) struct Route {
    pub(super) shape: Shape,
    pub(super) curve: Curve,
    /// Only the arrow into the start state has none.
    pub(super) label: Option<Label>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    /// Where along the curve it is attached, in hundredths.
    pub(super) time: u32,
    /// Where it lies from there: -1, 0 or 1 to the right, and likewise down.
    pub(super) side: (i8, i8),
    /// Its text, without padding.
    pub(super) rect: Rect,
}

/// A route for each arrow and then one into the start state, and the cost of them all.
pub(super) fn route(graph: &Graph, ovals: &[Oval], labels: &[Size]) -> (Vec<Route>, u64) {
    let router = Router { graph, ovals, labels };
    let count = graph.arrows.len() + 1;
    let mut routes: Vec<Route> = Vec::new();
    let mut total = 0;
    for _ in 0..ROUNDS {
        total = 0;
        for index in 0..count {
            let others = routes.iter().enumerate().filter(|&(other, _)| other != index);
            let others: Vec<&Route> = others.map(|(_, route)| route).collect();
            let Some((route, cost)) = router.best(index, &others) else { continue };
            total += u64::from(cost);
            match routes.get_mut(index) {
                Some(old) => *old = route,
                None => routes.push(route),
            }
        }
    }
    (routes, total)
}

struct Router<'a> {
    graph: &'a Graph,
    ovals: &'a [Oval],
    labels: &'a [Size],
}

impl Router<'_> {
    fn best(&self, index: usize, others: &[&Route]) -> Option<(Route, u32)> {
        let (ends, shapes) = self.shapes(index);
        let mut best: Option<(Route, u32)> = None;
        for (shape, cost) in shapes {
            let beats =
                |best: &Option<(Route, u32)>, cost| best.as_ref().is_none_or(|b| cost < b.1);
            if !beats(&best, cost) {
                continue;
            }
            let curve = Curve::new(shape, self.ovals[ends[0]], self.ovals[ends[1]]);
            let cost = cost + self.curve_cost(&curve, ends, others);
            let Some(&size) = self.labels.get(index) else {
                if beats(&best, cost) {
                    best = Some((Route { shape, curve, label: None }, cost));
                }
                continue;
            };
            for (label, dislike) in places(shape, &curve, size) {
                if beats(&best, cost + dislike) {
                    let cost = cost + dislike + self.label_cost(label.rect, &curve, others);
                    if beats(&best, cost) {
                        let route = Route { shape, curve: curve.clone(), label: Some(label) };
                        best = Some((route, cost));
                    }
                }
            }
        }
        best
    }

    /// The nodes at an arrow's ends, and the shapes that it may have with their costs.
    fn shapes(&self, index: usize) -> ([usize; 2], Vec<(Shape, u32)>) {
        let Graph { arrows, start, .. } = self.graph;
        let Some(arrow) = arrows.get(index) else {
            return ([*start; 2], INITIALS.map(|(at, cost)| (Shape::Initial(at), cost)).into());
        };
        let shapes = if arrow.from == arrow.to {
            LOOPS.map(|(at, cost)| (Shape::Loop(at), cost)).into()
        } else {
            // Arrows there and back look best when both are bent.
            let is_paired =
                arrows.iter().any(|back| (back.to, back.from) == (arrow.from, arrow.to));
            let cost = |bend: i32| match bend {
                ..=0 if is_paired => 12 + bend.unsigned_abs() / 3,
                _ if bend == 0 || is_paired => bend.unsigned_abs() / 3,
                _ => NEEDLESS_BEND + bend.unsigned_abs() / 3,
            };
            BENDS.map(|bend| (Shape::Bend(bend), cost(bend))).into()
        };
        ([arrow.from, arrow.to], shapes)
    }

    fn curve_cost(&self, curve: &Curve, ends: [usize; 2], others: &[&Route]) -> u32 {
        let passed = self.ovals.iter().enumerate().filter(|(node, _)| !ends.contains(node));
        let hit = passed.filter(|&(_, &oval)| curve.enters_oval(oval, 4.0)).count();
        let mut cost = 2 * OVERLAP * hit as u32;
        let tips = |curve: &Curve| [curve.bezier.p0, curve.bezier.p3];
        for other in others {
            if curve.bounds.inflate(6.0, 6.0).overlaps(other.curve.bounds) {
                let crowded = (tips(curve).into_iter())
                    .any(|own| tips(&other.curve).iter().any(|tip| (*tip - own).hypot2() < 25.0));
                let along = crowded && (curve.middle() - other.curve.middle()).hypot2() < 36.0;
                cost += CROSSING * u32::from(curve.crosses(&other.curve));
                cost += CROWDED_ENDS * u32::from(crowded) + OVERLAP * u32::from(along);
            }
            cost += other.label.map_or(0, |label| passing_cost(curve, label.rect));
        }
        cost
    }

    fn label_cost(&self, rect: Rect, own: &Curve, others: &[&Route]) -> u32 {
        let hit = self.ovals.iter().filter(|oval| oval.touches(rect, 2.0)).count();
        let mut cost = 2 * OVERLAP * hit as u32 + OVERLAP * u32::from(own.enters_rect(rect));
        for other in others {
            cost += passing_cost(&other.curve, rect);
            cost += match other.label {
                Some(label) if label.rect.overlaps(rect.inflate(4.0, 1.0)) => 2 * OVERLAP,
                Some(label) if label.rect.overlaps(rect.inflate(12.0, 8.0)) => {
                    LABEL_NEAR_ANOTHER_LABEL
                }
                _ => 0,
            };
        }
        cost
    }
}

/// The cost of a curve passing the label of another.
fn passing_cost(curve: &Curve, label: Rect) -> u32 {
    if !curve.enters_rect(label.inflate(7.0, 7.0)) {
        0
    } else if curve.enters_rect(label.inflate(LABEL_PADDING, LABEL_PADDING)) {
        OVERLAP
    } else {
        LABEL_NEAR_ANOTHER_ARROW
    }
}

/// The places beside a curve for a label of this size, with their costs.
fn places(shape: Shape, curve: &Curve, size: Size) -> Vec<(Label, u32)> {
    let label = |time: u32, away: Vec2| {
        let sign = |part: f64| if part.abs() < 0.06 { 0 } else { part.signum() as i8 };
        let side = (sign(away.x), sign(away.y));
        let reach = |length: f64, side: i8| (length / 2.0 + LABEL_PADDING) * f64::from(side);
        let offset = Vec2::new(reach(size.width, side.0), reach(size.height, side.1));
        let centre = curve.bezier.eval(f64::from(time) / 100.0) + offset;
        Label { time, side, rect: Rect::from_center_size(centre, size) }
    };
    match shape {
        Shape::Bend(bend) => (LABEL_TIMES.into_iter())
            .flat_map(|time| [(time, 90), (time, -90)])
            .map(|(time, angle)| {
                let label = label(time, turn(curve.direction(f64::from(time) / 100.0), angle));
                let is_inside = bend * angle < 0;
                let is_below_or_left = label.side.1 > 0 || label.side == (-1, 0);
                (
                    label,
                    time.abs_diff(50) / 3 + 4 * u32::from(is_inside) + u32::from(is_below_or_left),
                )
            })
            .collect(),
        Shape::Loop(angle) | Shape::Initial(angle) => {
            vec![(label(50, turn(Vec2::new(1.0, 0.0), angle)), 0)]
        }
    }
}
