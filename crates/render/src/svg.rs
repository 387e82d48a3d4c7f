//! What all SVG pictures share. Their y axis points down.

use itertools::Itertools;
use kurbo::{Point, Rect};

use crate::characters::is_typed;
use crate::label::{FONT_SIZE, Line, Piece};
use crate::names::as_variable;

/// Pixels to a point, which makes the type about as large as a web page's.
const ZOOM: f64 = 1.6;

const MARGIN: f64 = 8.0;

/// From the middle of a line down to its baseline.
pub(crate) const BASELINE: f64 = 0.3 * FONT_SIZE;

/// Text fonts lack ⊥, ◁ and ∖, and what a viewer picks for them unasked seldom matches.
const FONTS: &str = "'Latin Modern Roman', 'Latin Modern Math', 'Times New Roman', \
    'Liberation Serif', Times, 'STIX Two Math', 'Cambria Math', serif";
const TYPEWRITER: &str = "'Latin Modern Mono', monospace";

/// A file with `body`, which lies within `bounds`. Its own ground keeps it readable on dark pages.
pub(crate) fn file(title: &str, bounds: Rect, body: &str) -> String {
    let bounds = bounds.inflate(MARGIN, MARGIN).expand();
    let (x, y, width, height) = (bounds.x0, bounds.y0, bounds.width(), bounds.height());
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{:.0}" height="{:.0}" viewBox="{x} {y} {width} {height}" font-family="{FONTS}" font-size="{FONT_SIZE}" text-anchor="middle" xml:space="preserve">
<title>{}</title>
<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="white"/>
{body}</svg>
"#,
        width * ZOOM,
        height * ZOOM,
        escape(title)
    )
}

/// A `text` element whose line has its middle at the height of `at`.
pub(crate) fn text(at: Point, attributes: &str, line: &Line) -> String {
    let spans: String = line.0.iter().map(spans).collect();
    format!("<text x=\"{:.1}\" y=\"{:.1}\"{attributes}>{spans}</text>\n", at.x, at.y + BASELINE)
}

fn spans(piece: &Piece) -> String {
    match piece {
        // Fonts draw it as tall as a line, and the paper as tall as a small letter.
        Piece::Name(name) if name == "◁" => r#"<tspan font-size="7">◁</tspan>"#.to_owned(),
        Piece::Name(name) => match as_variable(name) {
            Some((letter, index, primes)) if !index.is_empty() => {
                italic(letter) + &low(index) + &primes.replace('\'', "′")
            }
            _ => in_fonts(name),
        },
        Piece::Index(digits) => low(digits),
        _ => escape(piece.text()),
    }
}

/// A name in the fonts that it has in LaTeX.
fn in_fonts(name: &str) -> String {
    let has_letters = name.contains(char::is_alphabetic);
    let is_italic = |c: char| has_letters && c != '\'';
    let stretches = name.chars().chunk_by(|&c| (is_typed(c), is_italic(c)));
    let spans = stretches.into_iter().map(|(fonts, characters)| {
        let text: String = characters.collect();
        match fonts {
            (true, _) => format!(r#"<tspan font-family="{TYPEWRITER}">{}</tspan>"#, escape(&text)),
            (_, true) => italic(&text),
            _ => escape(&text.replace('\'', "′")),
        }
    });
    spans.collect()
}

fn italic(text: &str) -> String {
    format!(r#"<tspan font-style="italic">{}</tspan>"#, escape(text))
}

/// The second span climbs back to the baseline, for which it needs a character.
fn low(digits: &str) -> String {
    format!(r#"<tspan dy="1.5" font-size="6.5">{digits}</tspan><tspan dy="-1.5">&#8203;</tspan>"#)
}

/// `text` as XML.
pub(crate) fn escape(text: &str) -> String {
    let text = text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
