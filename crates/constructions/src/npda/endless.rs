//! Where a deterministic automaton goes on for ever without reading.
//!
//! Whether it does depends on the state, on the stack, and on the input only through what the
//! moves on the endmarker look through. The [`Pattern`] records just that, so a *spot* of a state,
//! a pattern and a top has at most one move that reads nothing. Those moves are followed from a push
//! to its pop. The run is endless just if it meets a spot again before that spot's top is popped.

use rustc_hash::FxHashMap;
use wtl_engine::{State, Top};
use wtl_language::Meter;

use super::pattern::Pattern;
use super::types::StackEffect;

/// What an entry of the table takes, with its share of the empty places.
const ENTRY_BYTES: usize = 200;

type Surface = (State, Pattern);
type Spot = (Surface, Top);

/// What the moves that read nothing do from a spot.
#[derive(Clone, Debug, PartialEq)]
enum Fate {
    /// They are being followed, and the top is not popped yet.
    Open,
    Pops(Surface),
    /// They come back to this spot.
    Recurs,
    /// They end, or go on to a spot that recurs, with the top still there.
    Stays,
}

#[derive(Debug, Default)]
pub(super) struct EndlessRuns {
    fates: FxHashMap<Spot, Fate>,
}

impl EndlessRuns {
    /// Holds for one spot of each endless loop, and for no other. `idle_move` gives a spot's move
    /// that neither reads nor accepts.
    pub(super) fn recurs(
        &mut self,
        start: &Spot,
        mut idle_move: impl FnMut(&Spot) -> Option<(Surface, StackEffect)>,
        meter: &mut Meter,
    ) -> bool {
        // The open spots, each with whether its move pushed a symbol that is still there.
        let mut open: Vec<(Spot, bool)> = Vec::new();
        let mut spot = start.clone();
        loop {
            meter.charge(1, 0);
            let popped = match self.fates.get_mut(&spot) {
                Some(fate @ Fate::Open) => {
                    *fate = Fate::Recurs;
                    break;
                }
                Some(Fate::Recurs | Fate::Stays) => break,
                Some(Fate::Pops(surface)) => surface.clone(),
                None => {
                    let Some((next, effect)) = idle_move(&spot) else { break };
                    meter.charge(0, ENTRY_BYTES);
                    self.fates.insert(spot.clone(), Fate::Open);
                    let top = spot.1;
                    open.push((spot, matches!(effect, StackEffect::Push(_))));
                    if let Some(top) = effect.new_top(top) {
                        spot = (next, top);
                        continue;
                    }
                    next
                }
            };
            while let Some((closed, _)) = open.pop_if(|(_, pushed)| !*pushed) {
                self.fates.insert(closed, Fate::Pops(popped.clone()));
            }
            let Some(((_, top), pushed)) = open.last_mut() else { break };
            (spot, *pushed) = ((popped, *top), false);
        }
        for (spot, _) in open {
            if let Some(fate @ Fate::Open) = self.fates.get_mut(&spot) {
                *fate = Fate::Stays;
            }
        }
        self.fates.get(start) == Some(&Fate::Recurs)
    }
}
