//! A rule for each step.
//!
//! ⊥ cannot be popped. So it stands for `Z` only where that always lies at the bottom and nowhere
//! else. Otherwise a new start state pushes `Z`, and ⊥ is JFLAP's empty stack.

use wtl_engine::{Mode, StackSymbol, Top, Tops};
use wtl_pushdown::{Automaton, Builder, Read, Target};

use super::BOTTOM;
use super::steps::{Accepts, Step, Stepwise};
use crate::import::size::{Meter, check_written};
use crate::source::Fault;
use crate::{limits, wtl};

pub(super) fn build(pda: &Stepwise) -> Result<Automaton, Fault> {
    let refused = |error: wtl_engine::BuildError| Fault::in_file(error.to_string());
    let letters = pda.letters.iter().map(char::to_string);
    let mut builder = Builder::new(Mode::Returning, letters).map_err(refused)?;
    let is_bottom = pda.steps().all(leaves_just_the_bottom);
    let start = start(pda, is_bottom, &mut builder);

    let mut meter = Meter::default();
    let entered = pda.entered();
    for (state, _) in pda.states.iter().zip(entered).filter(|&(_, is_entered)| is_entered) {
        let from = builder.state(&state.name);
        for step in &state.steps {
            let to = &pda.states[step.to].name;
            meter.rule(&[&state.name, to])?;
            let (tops, push) = match step.pop {
                None => (Tops::Every, &step.push[..]),
                Some(BOTTOM) if is_bottom => {
                    (Top::Bottom.into(), &step.push[..step.push.len() - 1])
                }
                Some(top) => (symbol(top, &mut builder).into(), &step.push[..]),
            };
            let push = push.iter().map(|&it| symbol(it, &mut builder)).collect();
            let target = Target::Go(builder.state(to), push);
            builder.rule(from, step.read.map_or(Read::Lambda, Read::Letter), tops, target);
        }
        let tops = match state.accepts {
            Accepts::Always => Tops::Every,
            Accepts::OnEmptyStack if !is_bottom => Top::Bottom.into(),
            _ => continue,
        };
        builder.rule(from, Read::Endmarker, tops, Target::Accept);
    }
    let automaton = builder.build(start).map_err(refused)?;
    check_size(&automaton)?;
    Ok(automaton)
}

fn leaves_just_the_bottom(step: &Step) -> bool {
    let first = step.push.iter().position(|&symbol| symbol == BOTTOM);
    first.map(|index| index + 1) == (step.pop == Some(BOTTOM)).then_some(step.push.len())
}

fn start(pda: &Stepwise, is_bottom: bool, builder: &mut Builder) -> wtl_engine::State {
    let own = &pda.states[pda.start].name;
    if is_bottom {
        return builder.state(own);
    }
    let start = builder.state(&pda.names.clone().fresh("initial"));
    let target = Target::Go(builder.state(own), vec![symbol(BOTTOM, builder)]);
    builder.rule(start, Read::Lambda, Top::Bottom, target);
    start
}

fn symbol(name: char, builder: &mut Builder) -> StackSymbol {
    builder.stack_symbol(name.encode_utf8(&mut [0; 4]))
}

/// Confirms that the reader will take the automaton back.
fn check_size(automaton: &Automaton) -> Result<(), Fault> {
    let (symbols, rules) = (automaton.stack_symbols().len(), automaton.rules());
    limits::check("states", automaton.states().len(), limits::STATES)?;
    limits::check("stack symbols", symbols, limits::LETTERS)?;
    limits::check("rules", rules.len(), limits::RULES)?;
    let for_every_top = rules.iter().filter(|rule| rule.tops == Tops::Every).count();
    let expanded = for_every_top.saturating_mul(symbols).saturating_add(rules.len());
    limits::check("rules after `*` is expanded", expanded, limits::EXPANDED_RULES)?;
    check_written(&wtl::write_pushdown(automaton))
}
