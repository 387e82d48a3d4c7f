//! The simulation at the end of Section 2.

use wtl_engine::{Automaton, Builder, Mode, Read, Rule, Target, Tops};

use crate::Error;
use crate::error::check_size;

/// A non-returning automaton with the same language, signature and determinism.
///
/// Every move enters a primed copy of its target. That state sees no letter, so it meets the
/// endmarker, which takes the head to the left end. A non-returning automaton is given back as is.
///
/// # Errors
/// If the result would be too large.
pub fn non_returning(automaton: &Automaton) -> Result<Automaton, Error> {
    if automaton.mode() == Mode::NonReturning {
        return Ok(automaton.clone());
    }
    let letters = automaton.signature().letters();
    check_size(automaton.rules().len() + automaton.states().len().saturating_mul(letters.len()))?;
    let mut builder = Builder::with_names_of(Mode::NonReturning, automaton);
    for state in automaton.states() {
        builder.translucent(state, automaton.translucent(state).iter().copied());
    }
    // A state that no rule enters needs no copy.
    let mut primed = vec![None; automaton.states().len()];
    for &Rule { state, read, tops, target } in automaton.rules() {
        let target = target.map_state(|next| {
            *primed[next.index()]
                .get_or_insert_with(|| builder.fresh_state(automaton.state_name(next)))
        });
        builder.rule(state, read, tops, target);
    }
    for (state, primed) in automaton.states().zip(primed) {
        if let Some(primed) = primed {
            builder.translucent(primed, letters.clone());
            builder.rule(primed, Read::Endmarker, Tops::Every, Target::Go(state));
        }
    }
    Ok(builder.build(automaton.start())?)
}
