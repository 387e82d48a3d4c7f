//! Runs the machine on its shortest inputs, to see how wide a margin the accepted ones need.

use wtl_language::words;
use wtl_lba::Move;

use super::excursion::{Margin, Outcome, Side, follow};
use super::table::{Symbol, Table};

const MAX_INPUTS: usize = 20_000;
const MOVES_PER_INPUT: usize = 10_000;
const MOVES_IN_ALL: usize = 2_000_000;

pub(super) struct Found {
    /// The widest margin of an accepting run.
    pub(super) margin: usize,
    /// How many inputs were tried.
    pub(super) inputs: usize,
}

/// Fails with the first accepted input that needs more than `max_margin`, and what it needs.
pub(super) fn probe(table: &Table, max_margin: usize) -> Result<Found, (Vec<Symbol>, usize)> {
    let (mut found, mut spent) = (Found { margin: 0, inputs: 0 }, 0);
    for word in words::all(table.letter_count, 0..=usize::MAX).take(MAX_INPUTS) {
        // Among the table's symbols the letters follow the blank.
        let input: Vec<Symbol> = word.into_iter().map(|letter| usize::from(letter) + 1).collect();
        let mut moves = 0;
        match margin_to_accept(table, &input, &mut moves) {
            Some(margin) if margin > max_margin => return Err((input, margin)),
            margin => found.margin = found.margin.max(margin.unwrap_or(0)),
        }
        found.inputs += 1;
        spent += input.len() + moves;
        if spent >= MOVES_IN_ALL {
            break;
        }
    }
    Ok(found)
}

/// The widest margin that the run comes back from, if it accepts in time.
fn margin_to_accept(table: &Table, input: &[Symbol], moves: &mut usize) -> Option<usize> {
    let (mut tape, mut margins) = (input.to_vec(), <[Margin; 2]>::default());
    // As on the LBA's tape, the input starts at 1.
    let (mut state, mut head, mut widest) = (table.start, 1, 0);
    while !table.is_final[state] {
        if *moves > MOVES_PER_INPUT {
            return None;
        }
        let way = if (1..=tape.len()).contains(&head) {
            let step = table.step(state, tape[head - 1])?;
            (state, tape[head - 1]) = (step.next, step.write);
            *moves += 1;
            step.head
        } else {
            let side = if head == 0 { Side::Left } else { Side::Right };
            let (outcome, made) = follow(table, side, state, &margins[side as usize]);
            *moves += made;
            match outcome {
                Outcome::Returns(next, margin) => {
                    widest = widest.max(margin.len());
                    (state, margins[side as usize]) = (next, margin);
                }
                Outcome::Accepts(_) => break,
                Outcome::NeverAccepts | Outcome::Unknown => return None,
            }
            side.inwards()
        };
        head = head + usize::from(way == Move::Right) - usize::from(way == Move::Left);
    }
    Some(widest)
}
