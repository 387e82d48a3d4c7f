//! Boxes and text at fixed places, for SVG and TikZ alike. The y axis points down.

use kurbo::{Point, Rect, Size};

use crate::label::{LINE_HEIGHT, Line};
use crate::{DrawError, Format, limits, svg, tex};

/// How a box is painted. Each becomes a TikZ style and an SVG class.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Paint {
    pub(super) name: &'static str,
    pub(super) fill: [u8; 3],
    pub(super) border: [u8; 3],
    pub(super) text: [u8; 3],
}

impl Paint {
    /// The colours of fill, border and text as `#rrggbb`.
    pub(super) fn in_hex(self) -> [String; 3] {
        [self.fill, self.border, self.text].map(|[r, g, b]| format!("#{r:02x}{g:02x}{b:02x}"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Align {
    Left,
    Right,
}

#[derive(Debug)]
pub(super) enum Item {
    Box(Rect, Paint, Line),
    Text(Point, Align, Line),
}

#[derive(Debug)]
pub(super) struct Sheet {
    pub(super) format: Format,
    pub(super) items: Vec<Item>,
}

impl Sheet {
    pub(super) fn add_box(&mut self, centre: Point, size: Size, paint: Paint, line: Line) {
        self.items.push(Item::Box(Rect::from_center_size(centre, size), paint, line));
    }

    /// Gives the width of the text.
    pub(super) fn add_text(&mut self, at: Point, align: Align, line: Line) -> f64 {
        let width = line.width(self.format);
        self.items.push(Item::Text(at, align, line));
        width
    }

    pub(super) fn bounds(&self, item: &Item) -> Rect {
        match item {
            Item::Box(rect, ..) => *rect,
            Item::Text(at, align, line) => {
                let width = line.width(self.format);
                let left = if *align == Align::Left { at.x } else { at.x - width };
                Rect::from_origin_size((left, at.y - LINE_HEIGHT / 2.0), (width, LINE_HEIGHT))
            }
        }
    }

    pub(super) fn write(&self, title: &str) -> Result<String, DrawError> {
        let bounds = self.items.iter().map(|item| self.bounds(item)).reduce(|a, b| a.union(b));
        let bounds = bounds.unwrap_or_default();
        limits::check_size(bounds.size())?;
        Ok(match self.format {
            Format::Tikz => self.tikz(),
            _ => svg::file(title, bounds, &self.items.iter().map(svg_of).collect::<String>()),
        })
    }

    fn tikz(&self) -> String {
        let mut options = vec![
            r"x=1pt, y=-1pt, font=\small, line width=0.5pt, rounded corners=1pt".to_owned(),
            "every node/.style={inner sep=0pt, text height=6.5pt, text depth=1.5pt}".to_owned(),
            "box/.style 2 args={minimum width=#1pt, minimum height=#2pt}".to_owned(),
        ];
        let colour = |[r, g, b]: [u8; 3]| format!("{{rgb,255:red,{r};green,{g};blue,{b}}}");
        let mut body = String::new();
        for item in &self.items {
            body += &match item {
                Item::Box(rect, paint, line) => {
                    let [fill, border, text] = [paint.fill, paint.border, paint.text].map(colour);
                    let style = format!(
                        "{}/.style={{fill={fill},\n      draw={border}, text={text}}}",
                        paint.name
                    );
                    if !options.contains(&style) {
                        options.push(style);
                    }
                    let (Point { x, y }, Size { width, height }) = (rect.center(), rect.size());
                    match line.0.is_empty() {
                        true => format!(
                            "  \\path[{}] ({:.1},{:.1}) rectangle +({width:.1},{height:.1});\n",
                            paint.name, rect.x0, rect.y0
                        ),
                        false => format!(
                            "  \\node[{}, box={{{width:.0}}}{{{height:.0}}}] at ({x:.1},{y:.1}) {{{}}};\n",
                            paint.name,
                            tex::line(line)
                        ),
                    }
                }
                Item::Text(Point { x, y }, align, line) => {
                    let side = if *align == Align::Left { "right" } else { "left" };
                    format!("  \\node[{side}] at ({x:.1},{y:.1}) {{{}}};\n", tex::line(line))
                }
            };
        }
        tex::picture(&[], &options, &body)
    }
}

fn svg_of(item: &Item) -> String {
    match item {
        Item::Box(rect, paint, line) => {
            let [fill, border, text] = paint.in_hex();
            let (x, y, Size { width, height }) = (rect.x0, rect.y0, rect.size());
            let shape = format!(
                r#"<rect class="{}" x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="1" fill="{fill}" stroke="{border}" stroke-width="0.5"/>"#,
                paint.name
            );
            match line.0.is_empty() {
                true => shape + "\n",
                false => shape + &svg::text(rect.center(), &format!(r#" fill="{text}""#), line),
            }
        }
        Item::Text(at, Align::Left, line) => svg::text(*at, r#" text-anchor="start""#, line),
        Item::Text(at, Align::Right, line) => svg::text(*at, r#" text-anchor="end""#, line),
    }
}
