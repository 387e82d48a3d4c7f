//! The most that is drawn as SVG or TikZ. Past a limit the picture is refused at once.

use crate::DrawError;

/// States in a diagram.
pub const STATES: usize = 40;

/// Arrows in a diagram. All rules from one state to another share an arrow.
pub const ARROWS: usize = 120;

/// Letters of the word in the picture of a run.
pub const LETTERS: usize = 200;

/// Cells in the SVG picture of a run, one for each letter and ◁ in each sweep.
pub const SVG_CELLS: usize = 20_000;

/// Cells in the TikZ picture of a run. TeX's memory holds not many more.
pub const TIKZ_CELLS: usize = 3_000;

/// The width and the height of a picture in points. TeX's lengths end at 16,383.
pub const POINTS: usize = 10_000;

pub(crate) fn check(what: &'static str, count: usize, limit: usize) -> Result<(), DrawError> {
    if count > limit { Err(DrawError::TooLarge { what, count, limit }) } else { Ok(()) }
}

pub(crate) fn check_size(size: kurbo::Size) -> Result<(), DrawError> {
    check("points from side to side", size.max_side().ceil() as usize, POINTS)
}
