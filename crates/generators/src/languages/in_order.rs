//! Lists the words of one length in the alphabet's order, without trying the hopeless ones.

use wtl_engine::Letter;

use super::Members;

/// All words of `length` each of whose letters `extend` allows.
///
/// `extend` gets a summary of a prefix, the prefix and a letter, and gives the summary of the longer
/// prefix if some member starts with it. So the time between two words is linear in their length.
pub(super) fn in_order<Summary: Copy + 'static>(
    alphabet_size: Letter,
    length: usize,
    empty: Summary,
    extend: impl Fn(Summary, &[Letter], Letter) -> Option<Summary> + 'static,
) -> Members {
    let (mut word, mut summaries) = (Vec::new(), vec![empty]);
    let mut untried = 0;
    Box::new(std::iter::from_fn(move || {
        loop {
            let summary = *summaries.last()?;
            let complete = (word.len() == length).then(|| word.clone());
            let mut letters = if complete.is_some() { 0..0 } else { untried..alphabet_size };
            if let Some((letter, summary)) =
                letters.find_map(|letter| Some((letter, extend(summary, &word, letter)?)))
            {
                word.push(letter);
                summaries.push(summary);
                untried = 0;
            } else {
                summaries.pop();
                untried = word.pop().map_or(0, |letter| letter + 1);
            }
            if complete.is_some() {
                return complete;
            }
        }
    }))
}
