//! Recursion that is as deep as the input makes it.

/// What one level of such recursion is charged to a budget.
pub(crate) const FRAME_BYTES: usize = 512;

/// Runs `work`, on a further piece of stack if little of this one is left.
#[inline]
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, work)
}
