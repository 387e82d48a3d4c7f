//! Arbitrary LBAs.

use arbitrary::{Error, Result, Unstructured};
use wtl_lba::{Action, Builder, Lba, Move, Symbol};

use super::automata::happens;
use super::names::{self, Names};

/// An LBA of up to 4 states, 3 input letters and a work symbol, in the paper's form or with
/// accepting states. With three letters one is `c`, which collides with the middle marker.
///
/// # Errors
/// Never for lack of bytes: then the rest of the machine is as simple as can be.
pub fn lba(style: Names, bytes: &mut Unstructured<'_>) -> Result<Lba> {
    let refused = |_| Error::IncorrectFormat;
    let mut builder = Builder::new();
    let letter_count = *bytes.choose(&[1, 2, 2, 2, 3, 0])?;
    let mut symbols = Vec::new();
    for name in style.draw(letter_count + bytes.int_in_range(0..=1)?, names::letter, bytes)? {
        // A name that a marker has is refused.
        let added = if symbols.len() < letter_count {
            builder.input_letter(&name)
        } else {
            builder.work_symbol(&name)
        };
        symbols.extend(added.ok());
    }
    let states = style.draw(*bytes.choose(&[2, 3, 3, 4, 4, 1])?, names::state, bytes)?;
    let states = states
        .iter()
        .map(|name| builder.state(name))
        .collect::<Result<Vec<_>, _>>()
        .map_err(refused)?;
    let has_accepting = bytes.arbitrary()?;
    let gaps = *bytes.choose(if has_accepting { &[0, 1, 2] } else { &[2, 3, 4] })?;

    for &state in &states {
        for &read in [Symbol::LEFT_MARKER, Symbol::RIGHT_MARKER].iter().chain(&symbols) {
            if happens(gaps, bytes)? {
                continue;
            }
            let (write, moves): (_, &[Move]) = match read {
                Symbol::LEFT_MARKER => (read, &[Move::Right, Move::Right, Move::Stay]),
                Symbol::RIGHT_MARKER => (read, &[Move::Left, Move::Left, Move::Stay]),
                _ => (
                    *bytes.choose(&symbols)?,
                    &[Move::Right, Move::Left, Move::Right, Move::Left, Move::Stay],
                ),
            };
            let action =
                Action { next: *bytes.choose(&states)?, write, head: *bytes.choose(moves)? };
            builder.rule(state, read, action).map_err(refused)?;
        }
    }
    let accepting = match bytes.int_in_range(0..=15)? {
        14 => &states[..1],
        15 => &[],
        _ => &states[states.len() - 1..],
    };
    builder.build(states[0], has_accepting.then(|| accepting.to_vec())).map_err(refused)
}
