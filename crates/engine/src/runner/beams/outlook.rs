//! Which configurations cannot accept, told without a search.
//!
//! Suppose that an automaton accepts only on the endmarker with an empty stack, and by then has
//! read every letter. With 3 symbols on the stack and 10 push letters and 11 pop letters to come,
//! it cannot accept, whatever it guesses: 3 + 10 − 11 = 2 symbols will be left.
//!
//! That number is the *surplus*. Reading a letter does not change it, except that a pop on ⊥ raises
//! it by one. So each accepting rule allows certain signs of the surplus, and these are passed
//! backwards along the rules to every state and top that can lead there. The result may allow too
//! much, which costs only time. It never allows too little.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use wtl_language::Meter;

use crate::grammar::Site;
use crate::{Automaton, Budget, LetterKind, Mode, Read, State, Target, Top};

/// An automaton for which the outlook takes more than this is searched without one.
const EFFORT: Budget = Budget { steps: 4_000_000, memory: usize::MAX };

/// A set of the signs −, 0 and +.
type Signs = u8;

const NEGATIVE: Signs = 1;
const ZERO: Signs = 2;
const POSITIVE: Signs = 4;

/// By state and top, the signs of the surplus with which a run may accept.
#[derive(Debug)]
pub(in crate::runner) struct Outlook {
    signs: Vec<Signs>,
    top_count: usize,
}

/// A place in the graph of steps. A pop goes by way of `Uncovered`, which saves an edge for each
/// pair of a rule and a top.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    At(Site),
    /// This state is entered by a pop, so the top may be any.
    Uncovered(State),
}

impl Outlook {
    /// Gives `None` if that is too much work.
    pub(in crate::runner) fn new(automaton: &Automaton) -> Option<Self> {
        let (signature, meter) = (automaton.signature(), &mut Meter::new(EFFORT));
        let top_count = automaton.stack_symbols().len() + 1;
        let sites = automaton.states().len().saturating_mul(top_count);
        meter.spend(sites.saturating_mul(signature.names().len() + 1)).ok()?;

        // For each place, where a run can have been before, and whether it popped ⊥ on the way.
        let mut before: FxHashMap<Place, Vec<(Place, bool)>> = FxHashMap::default();
        let mut pending = Vec::new();
        for state in automaton.states() {
            let visible = signature.letters().filter(|&x| !automaton.is_translucent(state, x));
            let reads = visible.map(Read::Letter).chain([Read::Endmarker]);
            for top in automaton.tops() {
                let here = Place::At((state, top));
                before.entry(here).or_default().push((Place::Uncovered(state), false));
                for read in reads.clone() {
                    let pops =
                        matches!(read, Read::Letter(x) if signature.kind(x) == LetterKind::Pop);
                    for target in automaton.targets(state, read, top) {
                        meter.spend(1).ok()?;
                        let next = match target {
                            Target::Accept => {
                                pending.push((here, on_accepting(automaton, (state, top), read)));
                                continue;
                            }
                            Target::Push(next, symbol) => Place::At((next, Top::Symbol(symbol))),
                            Target::Go(next) if pops && top != Top::Bottom => {
                                Place::Uncovered(next)
                            }
                            Target::Go(next) => Place::At((next, top)),
                        };
                        before.entry(next).or_default().push((here, pops && top == Top::Bottom));
                    }
                }
            }
        }

        let mut signs: FxHashMap<Place, Signs> = FxHashMap::default();
        while let Some((place, allowed)) = pending.pop() {
            let known = signs.entry(place).or_default();
            if allowed & !*known != 0 {
                *known |= allowed;
                pending.extend(before.get(&place).into_iter().flatten().map(
                    |&(earlier, raises)| {
                        (earlier, if raises { one_lower(allowed) } else { allowed })
                    },
                ));
            }
        }
        let places =
            automaton.states().flat_map(|q| automaton.tops().map(move |z| Place::At((q, z))));
        let signs = places.map(|place| signs.get(&place).copied().unwrap_or(0)).collect();
        Some(Self { signs, top_count })
    }

    /// Whether a run may accept from this state and top with a surplus in this range.
    pub(super) fn may_accept(&self, (state, top): Site, surplus: RangeInclusive<i64>) -> bool {
        let allowed = self.signs[state.index() * self.top_count + top.index()];
        let allows = |sign| allowed & sign != 0;
        allows(NEGATIVE) && *surplus.start() < 0
            || allows(ZERO) && surplus.contains(&0)
            || allows(POSITIVE) && *surplus.end() > 0
    }
}

/// The signs that the surplus can have when a rule accepts: it is the height of the stack, plus
/// the push letters that stay unread, less the pop letters that do.
fn on_accepting(automaton: &Automaton, (state, top): Site, read: Read) -> Signs {
    let may_stay = |kind| {
        let skips = |state| {
            automaton.translucent(state).iter().any(|&x| automaton.signature().kind(x) == kind)
        };
        match (read, automaton.mode()) {
            (Read::Letter(_), _) => true,
            (Read::Endmarker, Mode::Returning) => skips(state),
            (Read::Endmarker, Mode::NonReturning) => automaton.states().any(skips),
        }
    };
    let of_height = if top == Top::Bottom { ZERO } else { POSITIVE };
    let higher = if may_stay(LetterKind::Push) { POSITIVE } else { 0 };
    let lower = if may_stay(LetterKind::Pop) { NEGATIVE | ZERO } else { 0 };
    of_height | higher | lower
}

/// The signs of the numbers that are one less than a number with one of `signs`.
fn one_lower(signs: Signs) -> Signs {
    let negative = if signs & (NEGATIVE | ZERO) != 0 { NEGATIVE } else { 0 };
    negative | if signs & POSITIVE != 0 { ZERO | POSITIVE } else { 0 }
}
