//! Ellipses, and arrows shaped as TikZ shapes them. Units are points, and the y axis points down.

use kurbo::{CubicBez, Line, ParamCurve, ParamCurveDeriv, Point, Rect, Vec2};

/// How far a loop's control points are from its node.
pub(super) const LOOP_DISTANCE: f64 = 22.0;

/// Half the angle between the ends of a loop, in degrees.
pub(super) const LOOP_SPREAD: i32 = 15;

/// The length of the arrow into the start state.
pub(super) const INITIAL_DISTANCE: f64 = 14.0;

/// Between the caption and the picture under it.
pub(super) const CAPTION_GAP: f64 = 6.0;

/// The blank around a label's text.
pub(super) const LABEL_PADDING: f64 = 3.0;

/// TikZ puts control points at this share of the distance between a curve's ends.
const LOOSENESS: f64 = 0.3915;

const SEGMENTS: usize = 12;

#[derive(Clone, Copy, Debug)]
pub(super) struct Oval {
    pub(super) centre: Point,
    pub(super) radii: Vec2,
}

impl Oval {
    pub(super) fn bounds(self) -> Rect {
        Rect::from_points(self.centre - self.radii, self.centre + self.radii)
    }

    fn border(self, direction: Vec2) -> Point {
        self.centre + direction / (direction.x / self.radii.x).hypot(direction.y / self.radii.y)
    }

    /// Where `point` is when the oval, grown by `margin`, is taken for the unit circle.
    fn normalised(self, point: Point, margin: f64) -> Vec2 {
        let offset = point - self.centre;
        Vec2::new(offset.x / (self.radii.x + margin), offset.y / (self.radii.y + margin))
    }

    pub(super) fn touches(self, rect: Rect, margin: f64) -> bool {
        let Point { x, y } = self.centre;
        let nearest = Point::new(x.clamp(rect.x0, rect.x1), y.clamp(rect.y0, rect.y1));
        self.normalised(nearest, margin).hypot2() < 1.0
    }
}

/// The shape of an arrow. Angles are degrees anticlockwise, as in TikZ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    /// Between two nodes, bent to the left by this angle.
    Bend(i32),
    /// From a node to itself, on the side with this angle.
    Loop(i32),
    /// Into the start state, from the side with this angle.
    Initial(i32),
}

#[derive(Clone, Debug)]
pub(super) struct Curve {
    pub(super) bezier: CubicBez,
    points: [Point; SEGMENTS + 1],
    pub(super) bounds: Rect,
}

impl Curve {
    pub(super) fn new(shape: Shape, from: Oval, to: Oval) -> Self {
        let east = Vec2::new(1.0, 0.0);
        let bezier = match shape {
            Shape::Bend(angle) => {
                let start = from.border(turn(to.centre - from.centre, angle));
                let end = to.border(turn(from.centre - to.centre, -angle));
                let reach = (end - start) * LOOSENESS;
                CubicBez::new(start, start + turn(reach, angle), end - turn(reach, -angle), end)
            }
            Shape::Loop(angle) => {
                let [out, back] = [angle + LOOP_SPREAD, angle - LOOP_SPREAD].map(|a| turn(east, a));
                let (start, end) = (from.border(out), from.border(back));
                CubicBez::new(start, start + out * LOOP_DISTANCE, end + back * LOOP_DISTANCE, end)
            }
            Shape::Initial(angle) => {
                let end = to.border(turn(east, angle));
                let start = end + turn(east, angle) * INITIAL_DISTANCE;
                CubicBez::new(start, start.lerp(end, 0.3), start.lerp(end, 0.7), end)
            }
        };
        let points = std::array::from_fn(|index| bezier.eval(index as f64 / SEGMENTS as f64));
        let first = Rect::from_points(bezier.p0, bezier.p0);
        let bounds = points.iter().fold(first, |bounds, &point| bounds.union_pt(point));
        Self { bezier, points, bounds }
    }

    /// The unit vector along the curve.
    pub(super) fn direction(&self, time: f64) -> Vec2 {
        self.bezier.deriv().eval(time).to_vec2().normalize()
    }

    pub(super) fn middle(&self) -> Point {
        self.points[SEGMENTS / 2]
    }

    fn segments(&self) -> impl Iterator<Item = Line> {
        self.points.windows(2).map(|ends| Line::new(ends[0], ends[1]))
    }

    pub(super) fn crosses(&self, other: &Self) -> bool {
        let parts = |a: Line, b: Line| side(a, b.p0) * side(a, b.p1) <= 0.0;
        let mut near = self.segments().filter(|&own| span(own).overlaps(other.bounds));
        self.bounds.overlaps(other.bounds)
            && near.any(|own| {
                let meets = |theirs| parts(own, theirs) && parts(theirs, own);
                other.segments().any(|theirs| span(own).overlaps(span(theirs)) && meets(theirs))
            })
    }

    pub(super) fn enters_rect(&self, rect: Rect) -> bool {
        let Rect { x0, y0, x1, y1 } = rect;
        let enters = |segment: Line| {
            let sides = [(x0, y0), (x0, y1), (x1, y0), (x1, y1)].map(|at| side(segment, at.into()));
            sides.iter().any(|&side| side <= 0.0) && sides.iter().any(|&side| side >= 0.0)
        };
        self.bounds.overlaps(rect)
            && self.segments().any(|segment| span(segment).overlaps(rect) && enters(segment))
    }

    pub(super) fn enters_oval(&self, oval: Oval, margin: f64) -> bool {
        self.bounds.overlaps(oval.bounds().inflate(margin, margin))
            && self.segments().any(|segment| {
                let [a, b] = [segment.p0, segment.p1].map(|end| oval.normalised(end, margin));
                let nearest = (-a.dot(b - a) / (b - a).hypot2()).clamp(0.0, 1.0);
                a.lerp(b, nearest).hypot2() < 1.0
            })
    }
}

/// `vector` turned anticlockwise on the page.
pub(super) fn turn(vector: Vec2, degrees: i32) -> Vec2 {
    let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
    Vec2::new(vector.x * cos + vector.y * sin, vector.y * cos - vector.x * sin)
}

fn side(line: Line, point: Point) -> f64 {
    (line.p1 - line.p0).cross(point - line.p0)
}

fn span(line: Line) -> Rect {
    Rect::from_points(line.p0, line.p1)
}
