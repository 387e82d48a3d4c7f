//! Builds an automaton of either model, so that each format needs only one reader.

use wtl_engine::{BuildError, Letter, Mode, Signature, StackSymbol, State, Tops};
use wtl_pushdown::{Read, Target};

use crate::{Fault, Machine};

/// Whether the letters decide what happens to the stack, or the rules do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Model {
    #[default]
    InputDriven,
    Pushdown,
}

pub(crate) enum Builder {
    InputDriven(wtl_engine::Builder),
    Pushdown(wtl_pushdown::Builder),
}

/// Calls a method that both builders have.
macro_rules! either {
    ($builder:expr, $method:ident($($argument:expr),*)) => {
        match $builder {
            Builder::InputDriven(builder) => builder.$method($($argument),*),
            Builder::Pushdown(builder) => builder.$method($($argument),*),
        }
    };
}

impl Builder {
    pub(crate) fn new(model: Model, mode: Mode, signature: &Signature) -> Result<Self, Fault> {
        Ok(match model {
            Model::InputDriven => {
                Self::InputDriven(wtl_engine::Builder::new(mode, signature.clone()))
            }
            Model::Pushdown => {
                Self::Pushdown(wtl_pushdown::Builder::new(mode, signature.names()).map_err(fault)?)
            }
        })
    }

    pub(crate) fn state(&mut self, name: &str) -> State {
        either!(self, state(name))
    }

    pub(crate) fn stack_symbol(&mut self, name: &str) -> StackSymbol {
        either!(self, stack_symbol(name))
    }

    pub(crate) fn translucent(&mut self, state: State, letters: Vec<Letter>) {
        either!(self, translucent(state, letters));
    }

    /// For the input-driven model, the caller has refused λ and more than one symbol.
    pub(crate) fn rule(&mut self, state: State, read: Read, tops: Tops, target: &Target) {
        use wtl_engine::{Read as Seen, Target as Move};
        match self {
            Self::Pushdown(builder) => builder.rule(state, read, tops, target.clone()),
            Self::InputDriven(builder) => {
                debug_assert!(read != Read::Lambda && target.symbols().len() <= 1);
                let seen = if let Read::Letter(it) = read { it.into() } else { Seen::Endmarker };
                let target = match (target.state(), target.symbols().first()) {
                    (None, _) => Move::Accept,
                    (Some(next), None) => Move::Go(next),
                    (Some(next), Some(&symbol)) => Move::Push(next, symbol),
                };
                builder.rule(state, seen, tops, target);
            }
        }
    }

    /// The machine, and an input-driven automaton with the same names and translucent letters.
    pub(crate) fn build(self, start: State) -> Result<(Machine, wtl_engine::Automaton), Fault> {
        match self {
            Self::InputDriven(builder) => {
                let automaton = builder.build(start).map_err(fault)?;
                Ok((Machine::InputDriven(automaton.clone()), automaton))
            }
            Self::Pushdown(builder) => {
                let automaton = builder.build(start).map_err(fault)?;
                let parts = automaton.without_rules().clone();
                Ok((Machine::Pushdown(automaton), parts))
            }
        }
    }
}

#[allow(clippy::needless_pass_by_value, reason = "it is made for `map_err`")]
pub(crate) fn fault(error: BuildError) -> Fault {
    Fault::in_file(error.to_string())
}
