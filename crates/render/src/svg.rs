//! What all SVG pictures share. Their y axis points down.

use kurbo::{Point, Rect};

use crate::label::{FONT_SIZE, Line, Piece};
use crate::names::as_variable;
use crate::tex;

/// Pixels to a point, which makes the type about as large as a web page's.
const ZOOM: f64 = 1.6;

const MARGIN: f64 = 8.0;

/// From the middle of a line down to its baseline.
pub(crate) const BASELINE: f64 = 0.3 * FONT_SIZE;

const FONTS: &str = "'Latin Modern Roman', 'Times New Roman', 'Liberation Serif', Times, serif";

/// A file with `body`, which lies within `bounds`. Its own ground keeps it readable on dark pages.
pub(crate) fn file(title: &str, bounds: Rect, body: &str) -> String {
    let bounds = bounds.inflate(MARGIN, MARGIN).expand();
    let (x, y, width, height) = (bounds.x0, bounds.y0, bounds.width(), bounds.height());
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{:.0}" height="{:.0}" viewBox="{x} {y} {width} {height}" font-family="{FONTS}" font-size="{FONT_SIZE}" text-anchor="middle" xml:space="preserve">
<title>{}</title>
<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="4" fill="white"/>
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
    let italic = |text: &str| format!(r#"<tspan font-style="italic">{}</tspan>"#, escape(text));
    match piece {
        Piece::Name(name) => match as_variable(name) {
            // The span for the primes climbs back to the baseline, so it needs a character.
            Some((letter, index, primes)) if !index.is_empty() => format!(
                r#"{}<tspan dy="1.5" font-size="6.5">{index}</tspan><tspan dy="-1.5">{}</tspan>"#,
                italic(letter),
                if primes.is_empty() { "&#8203;" } else { primes }
            ),
            _ if name.contains(char::is_alphabetic) => italic(name),
            _ if name.chars().all(tex::is_typed) => {
                format!(r#"<tspan font-family="monospace">{}</tspan>"#, escape(name))
            }
            _ => escape(name),
        },
        _ => escape(piece.text()),
    }
}

/// `text` as XML.
pub(crate) fn escape(text: &str) -> String {
    let text = text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
