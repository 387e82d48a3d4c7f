//! Collects an LBA's parts and validates them.

use crate::{Action, Lba, Move, State, Symbol};

/// Why a part does not fit an LBA.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A name could not be shown or written on one line.
    #[error("the name {0:?} is empty or holds a control character")]
    BadName(String),
    /// A tape symbol was added twice, or has a marker's name.
    #[error("`{0}` is a tape symbol already")]
    RepeatedSymbol(String),
    /// A rule replaces a marker.
    #[error("this rule overwrites a marker")]
    OverwritesMarker,
    /// A rule puts a marker where there was none.
    #[error("this rule writes a marker")]
    WritesMarker,
    /// A rule moves left from `[` or right from `]`.
    #[error("this rule moves the head past a marker")]
    PassesMarker,
    /// A state has two different rules for one symbol.
    #[error("state `{state}` has another rule for `{read}`, but an LBA is deterministic")]
    Nondeterministic {
        /// The state's name.
        state: String,
        /// The symbol's name.
        read: String,
    },
    /// The product of states and tape symbols is too large.
    #[error("the LBA has {pairs} pairs of a state and a tape symbol, and the limit is {limit}")]
    TooLarge {
        /// The product.
        pairs: usize,
        /// The most allowed.
        limit: usize,
    },
    /// A state or a symbol belongs to another machine, or an input holds a non-letter.
    #[error("a state or a symbol is not one that this LBA allows here")]
    ForeignPart,
}

/// The normal form has up to two rules for every pair of a state and a tape symbol.
const MAX_PAIRS: usize = 500_000;

/// An LBA in the making. A part that does not fit is refused and leaves it unchanged.
#[derive(Clone, Debug)]
pub struct Builder(Lba);

impl Default for Builder {
    fn default() -> Self {
        Self::new()
    }
}

impl Builder {
    /// Starts a machine that has only the two markers.
    pub fn new() -> Self {
        Self(Lba {
            states: Default::default(),
            symbols: ["[", "]"].map(String::from).into(),
            input_letters: Vec::new(),
            start: State(0),
            accepting: None,
            rules: Default::default(),
        })
    }

    /// Adds a tape symbol that may stand in the input.
    ///
    /// # Errors
    /// As for [`Self::work_symbol`].
    pub fn input_letter(&mut self, name: &str) -> Result<Symbol, Error> {
        self.work_symbol(name).inspect(|&symbol| self.0.input_letters.push(symbol))
    }

    /// Adds a tape symbol that only the machine writes.
    ///
    /// # Errors
    /// If the name is taken, is empty or holds a control character.
    pub fn work_symbol(&mut self, name: &str) -> Result<Symbol, Error> {
        match self.0.symbols.insert_full(checked(name)?) {
            (index, true) => Ok(Symbol(index)),
            (_, false) => Err(Error::RepeatedSymbol(name.to_owned())),
        }
    }

    /// The tape symbol with this name, the markers `[` and `]` included.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        self.0.symbols.get_index_of(name).map(Symbol)
    }

    /// The state with this name, which is added if it is new.
    ///
    /// # Errors
    /// If the name is empty or holds a control character.
    pub fn state(&mut self, name: &str) -> Result<State, Error> {
        Ok(State(self.0.states.insert_full(checked(name)?).0))
    }

    /// Adds the rule for `state` on `read`.
    ///
    /// # Errors
    /// If it overwrites, writes or passes a marker, or there is a different one already.
    pub fn rule(&mut self, state: State, read: Symbol, action: Action) -> Result<(), Error> {
        let lba = &mut self.0;
        if state.max(action.next).0 >= lba.states.len()
            || read.max(action.write).0 >= lba.symbols.len()
        {
            return Err(Error::ForeignPart);
        }
        if read != action.write && read.is_marker() {
            return Err(Error::OverwritesMarker);
        }
        if read != action.write && action.write.is_marker() {
            return Err(Error::WritesMarker);
        }
        if let (Symbol::LEFT_MARKER, Move::Left) | (Symbol::RIGHT_MARKER, Move::Right) =
            (read, action.head)
        {
            return Err(Error::PassesMarker);
        }
        if *lba.rules.entry((state, read)).or_insert(action) != action {
            let (state, read) = (lba.state_name(state).into(), lba.symbol_name(read).into());
            return Err(Error::Nondeterministic { state, read });
        }
        Ok(())
    }

    /// Finishes the machine. With `accepting` states it accepts on entering one; with `None` it
    /// is in the paper's form, and accepts by halting.
    ///
    /// # Errors
    /// If a state is not this builder's, or states times tape symbols exceed 500,000.
    pub fn build(self, start: State, mut accepting: Option<Vec<State>>) -> Result<Lba, Error> {
        let state_count = self.0.states.len();
        if accepting.iter().flatten().chain([&start]).any(|state| state.0 >= state_count) {
            return Err(Error::ForeignPart);
        }
        let pairs = state_count.saturating_mul(self.0.symbols.len());
        if pairs > MAX_PAIRS {
            return Err(Error::TooLarge { pairs, limit: MAX_PAIRS });
        }
        if let Some(states) = &mut accepting {
            states.sort_unstable();
            states.dedup();
        }
        Ok(Lba { start, accepting, ..self.0 })
    }
}

fn checked(name: &str) -> Result<String, Error> {
    if name.is_empty() || name.chars().any(char::is_control) {
        return Err(Error::BadName(name.to_owned()));
    }
    Ok(name.to_owned())
}
