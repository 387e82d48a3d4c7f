//! What the comments at the head of an imported file mean to its readers.

use crate::source::{Fault, Report};
use crate::syntax::lines;

/// Adds the faults `found` in `text` to `report`.
///
/// An imported file has no typing mistakes, so it gets no warnings of them. But if the import has
/// left a caution in it, everyone who reads the file must hear of that.
pub(crate) fn review(text: &str, mut found: Report, report: &mut Report) {
    let head = lines(text).filter(|(_, line)| !line.trim().is_empty());
    let mut head = head.map_while(|(start, line)| {
        Some((start..start + line.len(), line.trim().strip_prefix("//")?.trim()))
    });
    if head.any(|(_, comment)| comment.starts_with("Imported from ")) {
        if !found.has_errors() {
            found = Report::default();
        }
        for (span, comment) in head {
            if let Some(caution) = comment.strip_prefix("Caution: ") {
                found.warn(Fault::at(&span, caution.trim_end_matches('.')));
            }
        }
    }
    report.append(found);
}
