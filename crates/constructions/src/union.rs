//! Union, for compatible signatures (end of Section 5).

use indexmap::IndexMap;
use wtl_engine::{
    Automaton, Builder, Letter, Mode, Read, Rule, Signature, State, Target, Top, Tops,
};

use crate::error::check_size;
use crate::{Error, non_returning};

/// An automaton for the union of the languages, over the union of the alphabets.
///
/// A new start state that sees no letter chooses among the parts on the endmarker. If any part is
/// non-returning, so is the result. Part i has its states renamed to `i.NAME`, counting from 1.
///
/// # Errors
/// If a letter has different kinds in two parts, or the result would be too large.
pub fn union(parts: &[Automaton]) -> Result<Automaton, Error> {
    let signature = joint_signature(parts)?;
    let returning = parts.iter().all(|part| part.mode() == Mode::Returning);
    let mode = if returning { Mode::Returning } else { Mode::NonReturning };
    let mut builder = Builder::new(mode, signature.clone());
    let start = builder.state("choose");
    builder.translucent(start, signature.letters());
    let in_mode = |part: &Automaton| if returning { Ok(part.clone()) } else { non_returning(part) };
    let parts = parts.iter().map(in_mode).collect::<Result<Vec<_>, _>>()?;
    check_size(parts.iter().map(|part| part.rules().len()).sum())?;
    for (part, number) in parts.iter().zip(1..) {
        let names = part.signature().names().iter();
        let letters: Vec<Letter> = names.filter_map(|name| signature.letter(name)).collect();
        let mut entry = copy(part, number, &letters, &mut builder);
        // `accept` does not look at the rest of the input, which may hold another part's letters.
        if letters.len() < signature.names().len() {
            let guard = builder.state(&format!("alphabet-{number}"));
            builder.translucent(guard, letters);
            builder.rule(guard, Read::Endmarker, Top::Bottom, Target::Go(entry));
            entry = guard;
        }
        builder.rule(start, Read::Endmarker, Top::Bottom, Target::Go(entry));
    }
    Ok(builder.build(start)?)
}

pub(crate) fn joint_signature(parts: &[Automaton]) -> Result<Signature, Error> {
    let mut kinds = IndexMap::new();
    for signature in parts.iter().map(Automaton::signature) {
        for letter in signature.letters() {
            let (name, second) = (signature.name(letter), signature.kind(letter));
            let first = *kinds.entry(name).or_insert(second);
            if first != second {
                return Err(Error::SignatureClash { letter: name.to_owned(), first, second });
            }
        }
    }
    Ok(Signature::new(kinds)?)
}

/// Adds `part`, whose letter i becomes `letters[i]`, and gives its start state.
fn copy(part: &Automaton, number: usize, letters: &[Letter], builder: &mut Builder) -> State {
    let states: Vec<_> = part
        .states()
        .map(|state| builder.state(&format!("{number}.{}", part.state_name(state))))
        .collect();
    // No run is in two parts, so they can share stack symbols.
    let symbols: Vec<_> = part
        .stack_symbols()
        .map(|symbol| builder.stack_symbol(part.stack_symbol_name(symbol)))
        .collect();
    for state in part.states() {
        let translucent =
            part.translucent(state).iter().map(|&letter| letters[usize::from(letter)]);
        builder.translucent(states[state.index()], translucent);
    }
    for &Rule { state, read, tops, target } in part.rules() {
        let read = match read {
            Read::Letter(letter) => letters[usize::from(letter)].into(),
            Read::Endmarker => read,
        };
        let tops = match tops {
            Tops::Only(Top::Symbol(symbol)) => symbols[symbol.index()].into(),
            _ => tops,
        };
        let target = match target {
            Target::Push(next, symbol) => {
                Target::Push(states[next.index()], symbols[symbol.index()])
            }
            _ => target.map_state(|next| states[next.index()]),
        };
        builder.rule(states[state.index()], read, tops, target);
    }
    states[part.start().index()]
}
