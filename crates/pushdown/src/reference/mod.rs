//! The definition, written to be read. It judges the fast runner.
//!
//! A word is accepted if steps ⊢ lead from (q₀ w◁, ⊥) to `accept`. [`search`] says just that, but
//! cannot finish where moves that consume nothing grow the stack for ever. [`decide`] says the same
//! by induction on the stack, and always finishes. Both copy the input at every step, so use a
//! [`Runner`](crate::Runner) for real work.

mod step;

use std::collections::{HashSet, VecDeque};

use indexmap::{IndexMap, IndexSet};
pub use wtl_engine::reference::{ReplayError, Replayed};
use wtl_engine::{Situation, Top, WordError};
use wtl_language::{Budget, Letter, Meter, Verdict};

use self::step::Surface;
use crate::automaton::Automaton;
use crate::outcome::Step;
use crate::rule::Read;

/// Visits every configuration that `automaton` can reach on `word`, nearest first. If there are
/// infinitely many and none accepts, the verdict is undecided.
///
/// # Errors
/// If `word` is not over the automaton's alphabet.
pub fn search(
    automaton: &Automaton,
    word: &[Letter],
    budget: Budget,
) -> Result<Verdict, WordError> {
    automaton.signature().check(word)?;
    let mut pending = VecDeque::from([(Surface::initial(automaton, word), vec![])]);
    let (mut seen, mut meter) = (HashSet::new(), Meter::new(budget));
    while let Some((surface, gamma)) = pending.pop_front() {
        for rule in surface.rules(automaton, Top::of(&gamma)) {
            let rule = &automaton.rules()[rule];
            let Some(surface) = surface.after(automaton, rule) else { return Ok(Verdict::Accept) };
            let mut gamma = gamma.clone();
            rule.apply(&mut gamma);
            meter.charge(0, 2 * (surface.bytes() + size_of_val(&*gamma)));
            if let Err(exhausted) = meter.spend(1) {
                return Ok(Verdict::Undecided(exhausted));
            }
            if seen.insert((surface.clone(), gamma.clone())) {
                pending.push_back((surface, gamma));
            }
        }
    }
    Ok(Verdict::Reject)
}

/// Decides whether some run of `automaton` accepts `word`, however the stack grows.
///
/// Until a run pops its top Z it never looks under it. So let *ends*(s, Z) hold `accept` if a run
/// from the surface s = u q w◁ can accept before it pops Z, and each surface that it can have right
/// after that pop. A step that replaces Z by Y₁ ⋯ Yₖ ends as Y₁ does, then Y₂, and so on. There are
/// finitely many pairs (s, Z), so applying this until nothing changes finds all ends. A run that
/// never ends adds none.
///
/// # Errors
/// If `word` is not over the automaton's alphabet.
pub fn decide(
    automaton: &Automaton,
    word: &[Letter],
    budget: Budget,
) -> Result<Verdict, WordError> {
    const ACCEPT: Option<Surface> = None;
    automaton.signature().check(word)?;
    let start = (Surface::initial(automaton, word), Top::Bottom);
    let mut ends = IndexMap::from([(start.clone(), IndexSet::<Option<Surface>>::new())]);
    let mut meter = Meter::new(budget);
    loop {
        let known = (ends.len(), ends.values().map(IndexSet::len).sum::<usize>());
        let mut pending: Vec<_> = ends.keys().cloned().collect();
        while let Some((surface, top)) = pending.pop() {
            for rule in surface.rules(automaton, top) {
                let rule = &automaton.rules()[rule];
                let mut reached = IndexSet::from([surface.after(automaton, rule)]);
                for symbol in rule.replacement(top) {
                    for end in std::mem::take(&mut reached) {
                        let Some(from) = end else {
                            reached.insert(ACCEPT);
                            continue;
                        };
                        let onward = ends.entry((from, symbol)).or_insert_with_key(|pair| {
                            meter.charge(0, 2 * pair.0.bytes());
                            pending.push(pair.clone());
                            IndexSet::new()
                        });
                        meter.charge(onward.len(), 0);
                        reached.extend(onward.iter().cloned());
                    }
                }
                let own = &mut ends[&(surface.clone(), top)];
                meter.charge(1, reached.difference(own).count() * surface.bytes());
                own.extend(reached);
            }
            if let Err(exhausted) = meter.check() {
                return Ok(Verdict::Undecided(exhausted));
            }
        }
        let accepted = ends[&start].contains(&ACCEPT);
        if accepted || known == (ends.len(), ends.values().map(IndexSet::len).sum()) {
            return Ok(accepted.into());
        }
    }
}

/// Confirms that `steps` are a run of `automaton` on `word`, and tells where it ends.
///
/// # Errors
/// If a step misstates what the automaton sees, takes a rule that does not apply, or comes after
/// acceptance.
pub fn replay(
    automaton: &Automaton,
    word: &[Letter],
    steps: &[Step],
) -> Result<Replayed, ReplayError> {
    automaton.signature().check(word)?;
    let (mut surface, mut gamma) = (Surface::initial(automaton, word), vec![]);
    // Where the letters of uw◁ stand in the whole word.
    let mut positions: Vec<usize> = (0..=word.len()).collect();
    let mut steps = steps.iter().enumerate();
    loop {
        let (x, read, _) = surface.scan(automaton);
        let (place, top) = (surface.u.len() + x.len(), Top::of(&gamma));
        let situation = Situation { state: surface.q, read, position: positions[place], top };
        let Some((index, step)) = steps.next() else { return Ok(Replayed::At(situation)) };
        if step.from != situation || !surface.rules(automaton, top).contains(&step.rule) {
            return Err(ReplayError::IllegalStep(index));
        }
        let rule = &automaton.rules()[step.rule];
        match (surface.after(automaton, rule), steps.len()) {
            (Some(next), _) => surface = next,
            (None, 0) => return Ok(Replayed::Accepted),
            (None, _) => return Err(ReplayError::IllegalStep(index + 1)),
        }
        rule.apply(&mut gamma);
        if let Read::Letter(_) = rule.read {
            positions.remove(place);
        }
    }
}
