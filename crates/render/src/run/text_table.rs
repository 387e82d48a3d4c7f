//! The columns of a trace. It is written page by page and has headings between its rows, for which
//! the crates for tables make no provision.

use std::fmt::{self, Display, Write};

use anstyle::Style;
use itertools::Itertools;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

const GAP: &str = "  ";

pub(super) struct Cell {
    pub(super) text: String,
    pub(super) style: Style,
    pub(super) right_aligned: bool,
}

pub(super) enum Entry {
    Cells(Vec<Cell>),
    Heading(String, Style),
}

/// All rows have as many cells as the first.
pub(super) struct Page(pub(super) Vec<Entry>);

impl Page {
    pub(super) fn width(&self) -> usize {
        total(&self.column_widths())
    }

    /// Takes from the widest columns until the page fits in `width`, or each is a single `…`.
    pub(super) fn clip(&mut self, width: usize) {
        let widths = self.column_widths();
        let capped = |cap: usize| widths.iter().map(|&own| own.min(cap)).collect_vec();
        let cap = (1..=width).rev().find(|&cap| total(&capped(cap)) <= width).unwrap_or(1);
        for entry in &mut self.0 {
            match entry {
                Entry::Cells(cells) => cells.iter_mut().for_each(|it| clip(&mut it.text, cap)),
                Entry::Heading(text, _) => clip(text, width),
            }
        }
    }

    pub(super) fn write(&self, out: &mut impl Write, colour: bool) -> fmt::Result {
        let widths = self.column_widths();
        for entry in &self.0 {
            let line = match entry {
                Entry::Heading(text, style) => styled(text, *style, colour).to_string(),
                Entry::Cells(cells) => {
                    let padded = cells.iter().zip(&widths).map(|(cell, width)| {
                        let padding = " ".repeat(width - cell.text.width());
                        match styled(&cell.text, cell.style, colour) {
                            text if cell.right_aligned => format!("{padding}{text}"),
                            text => format!("{text}{padding}"),
                        }
                    });
                    padded.collect_vec().join(GAP)
                }
            };
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }

    fn column_widths(&self) -> Vec<usize> {
        let mut widths = Vec::new();
        for entry in &self.0 {
            if let Entry::Cells(cells) = entry {
                widths.resize(cells.len(), 0);
                for (width, cell) in widths.iter_mut().zip(cells) {
                    *width = cell.text.width().max(*width);
                }
            }
        }
        widths
    }
}

pub(super) fn styled(text: &str, style: Style, colour: bool) -> impl Display {
    let style = if colour && !text.is_empty() { style } else { Style::new() };
    fmt::from_fn(move |f| write!(f, "{style}{text}{style:#}"))
}

fn total(widths: &[usize]) -> usize {
    widths.iter().sum::<usize>() + GAP.len() * widths.len().saturating_sub(1)
}

fn clip(text: &mut String, width: usize) {
    if text.width() > width {
        let mut used = 0;
        let fits = |c: &char| {
            used += c.width().unwrap_or(0);
            used < width
        };
        *text = text.chars().take_while(fits).chain(['…']).collect();
    }
}
