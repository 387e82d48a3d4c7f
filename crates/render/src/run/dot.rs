//! The picture of a run for Graphviz: one node, whose label is a table.

use itertools::Itertools;

use super::picture::{GONE, HEIGHT, PEAK, Sweep, legend};
use super::sheet::Paint;
use super::transcript::Transcript;
use crate::svg;

/// Graphviz reads no more than 16 KiB between two tags.
const STRETCH_CHARACTERS: usize = 2_000;

/// The bar of the highest stack has no more boxes than this.
const LONGEST_BAR: usize = 12;

const TABLE: &str = r#"<table border="0" cellspacing="2" cellpadding="2">"#;

impl Transcript<'_> {
    pub(super) fn dot(&self) -> String {
        let sweeps = self.sweep_rows();
        let letters = self.word.iter().map(|&letter| self.names.letter(letter)).chain(["◁"]);
        let highest = sweeps.iter().map(|sweep| sweep.peak).max().unwrap_or(0);
        let input = self.word.len() + 1;
        let titles = [("sweep", 1), ("starts in", 1), ("input", input), ("stack", 2)];
        let mut rows = vec![titles.map(|(title, columns)| words(title, columns)).concat()];
        for (number, sweep) in (1..).zip(&sweeps) {
            let cells = letters.clone().zip(&sweep.cells).map(|(name, &paint)| cell(paint, name));
            rows.push(format!(
                r#"<td align="right">{number}</td>{}{}<td align="right" width="20">{}</td>{}"#,
                words(self.names.state(sweep.state), 1),
                cells.format(""),
                sweep.height,
                bar(sweep, highest)
            ));
        }
        let explained =
            legend(&sweeps).into_iter().map(|(paint, it)| cell(paint, "x") + &words(it, 1));
        let explained = explained.chunks(3).into_iter().map(Iterator::collect).collect_vec();
        let ending = self.ending().into_iter().map(|sentence| words(&sentence.plain(), 1));
        let parts = [table(&rows), table(&ending.collect_vec()), table(&explained)];
        let label = table(&parts.map(|part| format!("<td>{part}</td>")));
        format!(
            "// The run on a word, with a row for each sweep\ndigraph run {{\n  \
             run [shape=none, margin=0, fontname=\"serif\", fontsize=11, label=<{label}>]\n}}\n"
        )
    }
}

fn table(rows: &[String]) -> String {
    let rows = rows.iter().map(|row| format!("    <tr>{row}</tr>\n"));
    format!("{TABLE}\n{}  </table>", rows.format(""))
}

fn words(text: &str, columns: usize) -> String {
    format!(r#"<td align="left" colspan="{columns}">{}</td>"#, escape(text))
}

fn cell(paint: Paint, letter: &str) -> String {
    let [fill, border, text] = paint.in_hex();
    match paint {
        GONE => format!(r#"<td><font color="{fill}">·</font></td>"#),
        HEIGHT | PEAK => format!("<td>{}</td>", boxes(paint, 1)),
        _ => format!(
            r#"<td width="16" border="1" color="{border}" bgcolor="{fill}"><font color="{text}">{}</font></td>"#,
            escape(letter)
        ),
    }
}

fn bar(sweep: &Sweep, highest: usize) -> String {
    let scaled = |height: usize| (height * LONGEST_BAR).div_ceil(highest.max(LONGEST_BAR));
    let (height, peak) = (scaled(sweep.height), scaled(sweep.peak));
    format!(r#"<td align="left">{}{}</td>"#, boxes(HEIGHT, height), boxes(PEAK, peak - height))
}

/// Graphviz refuses an empty `font` element.
fn boxes(paint: Paint, count: usize) -> String {
    let [fill, ..] = paint.in_hex();
    match count {
        0 => String::new(),
        _ => format!(r#"<font color="{fill}">{}</font>"#, "■".repeat(count)),
    }
}

/// Graphviz expands `\N` even here, and loses a `]` that stands alone.
fn escape(text: &str) -> String {
    let escape = |part: String| svg::escape(&part).replace('\\', r"\\").replace(']', "&#93;");
    let parts = text.chars().chunks(STRETCH_CHARACTERS);
    parts.into_iter().map(|part| escape(part.collect())).join("<!-- -->")
}
