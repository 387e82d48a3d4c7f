//! Memory that is kept from word to word.

/// The first `length` places of `buffer`, which hold zeros or what an earlier word left there.
pub(super) fn scratch<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) -> &mut [T] {
    if buffer.len() < length {
        // For plain numbers, fresh zeros cost nothing until they are touched. `resize` touches all.
        *buffer = vec![T::default(); length];
    }
    &mut buffer[..length]
}
