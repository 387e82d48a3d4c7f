//! Tables that fit the terminal.

use comfy_table::{Attribute, Cell, ContentArrangement, Row, Table, presets};

use crate::output::Output;

/// Lays out `rows` under `titles`. On a terminal cells are wrapped until the table fits; elsewhere
/// a row stays one line, for `grep`.
pub(crate) fn table(
    titles: &[&str],
    rows: impl IntoIterator<Item = Row>,
    output: &Output,
) -> String {
    let mut table = Table::new();
    table.load_style(presets::NOTHING).force_no_tty().set_truncation_indicator("…");
    table.set_header(titles.iter().map(|title| Cell::new(title).add_attribute(Attribute::Bold)));
    table.add_rows(rows);
    for column in table.column_iter_mut() {
        column.set_padding((0, if column.index + 1 < titles.len() { 2 } else { 0 }));
    }
    if let Some(width) = output.width() {
        table.set_content_arrangement(ContentArrangement::Dynamic).set_width(width);
    }
    if output.has_colour() {
        table.enforce_styling().style_text_only();
    }
    table.trim_fmt() + "\n"
}
