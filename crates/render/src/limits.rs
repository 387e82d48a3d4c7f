//! The most that is drawn. Past a limit the picture is refused at once.

use crate::DrawError;

/// Lines of text in a TikZ diagram: names, translucent sets and rules.
pub const TIKZ_LINES: usize = 50_000;

/// Letters of the word in the picture of a run.
pub const LETTERS: usize = 200;

/// Cells in the SVG or DOT picture of a run, one for each letter and ◁ in each sweep.
pub const CELLS: usize = 20_000;

/// Cells in the TikZ picture of a run. TeX's memory holds not many more.
pub const TIKZ_CELLS: usize = 3_000;

/// The width and the height of a TikZ picture or of that of a run, in points. TeX's lengths end at 16,383.
pub const POINTS: usize = 10_000;

/// Tells, before a run is searched for, whether its word is short enough for a picture.
///
/// # Errors
/// If the word has more than [`LETTERS`].
pub fn check_word(length: usize) -> Result<(), DrawError> {
    check("letters", length, LETTERS)
}

pub(crate) fn check(what: &'static str, count: usize, limit: usize) -> Result<(), DrawError> {
    if count > limit { Err(DrawError::TooLarge { what, count, limit }) } else { Ok(()) }
}

pub(crate) fn check_size(size: kurbo::Size) -> Result<(), DrawError> {
    check("points from side to side", size.max_side().ceil() as usize, POINTS)
}
