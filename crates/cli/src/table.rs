//! Tables that fit the terminal.

use anstyle::Style;
use itertools::Itertools;
use terminal_size::{Width, terminal_size_of};
use unicode_width::UnicodeWidthStr;

const NARROWEST_COLUMN: usize = 16;
const GAP: &str = "  ";

pub(crate) type Cell = (String, Style);

/// Lays out `rows` under `titles`. On a terminal the widest columns are wrapped until the table
/// fits; elsewhere a row stays one line, for `grep`.
pub(crate) fn table<const N: usize>(
    titles: [&str; N],
    rows: Vec<[Cell; N]>,
    colour: bool,
) -> String {
    let header = titles.map(|title| (title.to_owned(), Style::new().bold()));
    let rows = [vec![header], rows].concat();
    let available =
        terminal_size_of(std::io::stdout()).map_or(usize::MAX, |(Width(width), _)| width.into());
    let mut widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].0.width()).max().unwrap_or(0)
    });
    while widths.iter().sum::<usize>() + GAP.len() * (N - 1) > available
        && let Some(widest) = widths.iter_mut().max().filter(|widest| **widest > NARROWEST_COLUMN)
    {
        *widest -= 1;
    }

    let mut text = String::new();
    for row in &rows {
        let wrap = |width| {
            textwrap::Options::new(width)
                .word_splitter(textwrap::WordSplitter::NoHyphenation)
                .break_words(false)
        };
        let cells = row
            .iter()
            .zip(widths)
            .map(|((text, _), width)| textwrap::wrap(text, wrap(width)))
            .collect_vec();
        for index in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let mut parts =
                cells.iter().zip(row).zip(widths).map(|((lines, (_, style)), width)| {
                    let line = lines.get(index).map_or("", |line| line);
                    let style = if colour && !line.is_empty() { *style } else { Style::new() };
                    format!(
                        "{style}{line}{style:#}{}",
                        " ".repeat(width.saturating_sub(line.width()))
                    )
                });
            text += parts.join(GAP).trim_end();
            text.push('\n');
        }
    }
    text
}

pub(crate) fn plain(text: impl Into<String>) -> Cell {
    (text.into(), Style::new())
}
