//! The cells of a line.

use crate::lines::is_blank;

/// Cuts a line of CSV, in which a cell in quotes may hold the separator, and `""` is a quote.
pub(super) fn cells(line: &str, separator: char) -> Vec<String> {
    const MAX_CELLS: usize = 1_000;
    let (mut cells, mut rest) = (Vec::new(), line);
    loop {
        let mut cell = String::new();
        rest = rest.trim_start_matches(|it| it != separator && is_blank(it));
        while let Some((inside, after)) = rest.strip_prefix('"').and_then(|it| it.split_once('"')) {
            cell.extend([inside, if after.starts_with('"') { "\"" } else { "" }]);
            rest = after;
        }
        let end = rest.find(separator).unwrap_or(rest.len());
        cells.push(cell + rest[..end].trim_end_matches(is_blank));
        if end == rest.len() || cells.len() == MAX_CELLS {
            return cells;
        }
        rest = &rest[end + 1..];
    }
}
