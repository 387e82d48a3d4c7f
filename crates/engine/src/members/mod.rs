//! An automaton's members, without trying every word.
//!
//! Of the 3³⁰ words of 30 letters, one is in aⁿbⁿcⁿ. Fixing letters from left to right until the run
//! fails does not find it soon enough, because a state that looks through the a does not care how
//! many there are. So the automaton is run on a [`pattern`], in which such a stretch stays open.
//! Those runs form a [`graph`]. Its accepting [`paths`] are found forwards, turned into words
//! [`backwards`], and handed out in order by the [`listing`].

mod backwards;
mod branches;
mod counting;
mod graph;
mod listing;
mod needs;
mod paths;
mod pattern;

use wtl_language::{Answer, BigUint, Lengths, Members, Meter};

use self::listing::Listing;
use crate::{Automaton, Budget};

/// Up to this many members are counted one by one.
const FEW_MEMBERS: u64 = 2_000;

/// The words with these `lengths` that `automaton` accepts, by length and then in the alphabet's
/// order. They come as they are found, and `budget` bounds the work from one to the next.
///
/// ```
/// use wtl_engine::{Budget, Builder, LetterKind, Mode, Read, Signature, Target, Top, Tops};
///
/// // aⁿbⁿ for n ≥ 1
/// let signature = Signature::new([("a", LetterKind::Push), ("b", LetterKind::Pop)])?;
/// let mut builder = Builder::new(Mode::Returning, signature);
/// let (up, down, token) = (builder.state("up"), builder.state("down"), builder.stack_symbol("A"));
/// builder.rule(up, 0, Tops::Every, Target::Push(up, token));
/// builder.rule(up, 1, token, Target::Go(down));
/// builder.rule(down, 1, token, Target::Go(down));
/// builder.rule(down, Read::Endmarker, Top::Bottom, Target::Accept);
/// let automaton = builder.build(up)?;
///
/// let members = wtl_engine::list_members(&automaton, 0..=5, Budget::default());
/// assert_eq!(members.collect::<Result<Vec<_>, _>>()?, [vec![0, 1], vec![0, 0, 1, 1]]);
/// assert_eq!(wtl_engine::count_members(&automaton, 1_000, Budget::default())?, 1_u8.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn list_members(automaton: &Automaton, lengths: Lengths, budget: Budget) -> Members<'static> {
    let mut listing = Some(Listing::new(automaton, lengths, budget));
    Box::new(std::iter::from_fn(move || {
        let meter = listing.as_mut()?.meter();
        let bytes = std::mem::replace(meter, Meter::new(budget)).bytes();
        meter.charge(0, bytes);
        let member = listing.as_mut()?.advance().transpose();
        if !matches!(member, Some(Ok(_))) {
            listing = None;
        }
        member
    }))
}

/// The exact number of words of `length` letters that `automaton` accepts.
///
/// For a deterministic automaton without translucent letters this takes polynomial time. For others
/// it can take as long as listing the words.
///
/// # Errors
/// If the budget runs out.
pub fn count_members(automaton: &Automaton, length: usize, budget: Budget) -> Answer<BigUint> {
    if automaton.family().deterministic && !automaton.has_translucent_letters() {
        return Ok(counting::by_grammar(automaton, length, budget)?);
    }
    let (mut listing, mut count) = (Listing::new(automaton, length..=length, budget), 0_u64);
    while listing.advance()?.is_some() {
        count += 1;
        if count == FEW_MEMBERS {
            // If too few prefixes are alike, the other half of the budget is for listing on.
            let half = Budget { steps: budget.steps / 2, memory: budget.memory / 2 };
            match counting::by_prefixes(automaton, length, half) {
                Ok(count) => return Ok(count),
                Err(_) => {
                    listing.meter().charge(half.steps.try_into().unwrap_or(usize::MAX), 0);
                }
            }
        }
        listing.meter().spend(length / 8 + 1)?;
    }
    Ok(count.into())
}

/// Charges for `bytes` that are kept, and for the time that it takes to fill them.
fn store(meter: &mut Meter, bytes: usize) {
    meter.charge(bytes / 4, bytes);
}
