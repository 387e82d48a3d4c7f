//! The simulation at the end of Section 2, for pushdown automata.

use wtl_pushdown::{Automaton, Builder, Mode, Read, Rule, Target, Tops};

use crate::Error;
use crate::error::check_size;

/// A non-returning automaton with the same language and determinism.
///
/// A move on a letter enters a primed copy of its target. That state sees no letter, so it meets the
/// endmarker, which takes the head to the left end. The other moves leave the head there anyway. A
/// non-returning automaton is given back as is.
///
/// # Errors
/// If the result would be too large.
pub fn non_returning(automaton: &Automaton) -> Result<Automaton, Error> {
    if automaton.mode() == Mode::NonReturning {
        return Ok(automaton.clone());
    }
    let (letters, states) = (automaton.signature().letters(), automaton.states());
    check_size(automaton.rules().len() + states.len().saturating_mul(letters.len()))?;
    let mut builder = Builder::with_names_of(Mode::NonReturning, automaton);
    let mut primed = vec![None; states.len()];
    for Rule { state, read, tops, target, .. } in automaton.rules() {
        let mut target = target.clone();
        if let (Read::Letter(_), Target::Go(next, _)) = (read, &mut target) {
            *next = *primed[next.index()]
                .get_or_insert_with(|| builder.fresh_state(automaton.state_name(*next)));
        }
        builder.rule(*state, *read, *tops, target);
    }
    for (state, primed) in states.zip(primed) {
        builder.translucent(state, automaton.translucent(state).iter().copied());
        if let Some(primed) = primed {
            builder.translucent(primed, letters.clone());
            builder.rule(primed, Read::Endmarker, Tops::Every, Target::Go(state, Vec::new()));
        }
    }
    Ok(builder.build(automaton.start())?)
}
