//! The parts of a rule `STATE LETTER TOP -> TARGET`.

use crate::Letter;

/// A state of one automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct State(pub(crate) u32);

impl State {
    /// Its place among the automaton's states, counted from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A symbol of one automaton's stack alphabet Γ. The bottom ⊥ is not one: see [`Top`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StackSymbol(pub(crate) u32);

impl StackSymbol {
    /// Its place among the automaton's stack symbols, counted from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What the head sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Read {
    /// The first letter right of the head that is not translucent.
    Letter(Letter),
    /// The endmarker ◁, when there is no such letter.
    Endmarker,
}

impl From<Letter> for Read {
    fn from(letter: Letter) -> Self {
        Self::Letter(letter)
    }
}

/// What is on top of the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Top {
    /// ⊥: the stack is empty.
    Bottom,
    /// A stack symbol.
    Symbol(StackSymbol),
}

impl Top {
    /// The top of a stack that is written bottom first, without ⊥.
    pub fn of(stack: &[StackSymbol]) -> Self {
        stack.last().map_or(Self::Bottom, |&symbol| Self::Symbol(symbol))
    }

    /// Its place in [`Automaton::tops`](crate::Automaton::tops): 0 for ⊥, then the symbols.
    pub fn index(self) -> usize {
        match self {
            Self::Bottom => 0,
            Self::Symbol(symbol) => symbol.index() + 1,
        }
    }
}

/// The tops to which a rule applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Tops {
    /// Every top, ⊥ included: the `*` of a `.wtl` file.
    Every,
    /// One top.
    Only(Top),
}

impl From<Top> for Tops {
    fn from(top: Top) -> Self {
        Self::Only(top)
    }
}

impl From<StackSymbol> for Tops {
    fn from(symbol: StackSymbol) -> Self {
        Self::Only(Top::Symbol(symbol))
    }
}

/// One choice on the right side of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Target {
    /// Accept at once, however much input is left.
    Accept,
    /// Enter a state, on a pop letter, a neutral letter or the endmarker.
    Go(State),
    /// Enter a state and push a symbol, on a push letter.
    Push(State, StackSymbol),
}

impl Target {
    /// The state entered, unless this accepts.
    pub fn state(self) -> Option<State> {
        match self {
            Self::Accept => None,
            Self::Go(state) | Self::Push(state, _) => Some(state),
        }
    }

    /// The same target with its state replaced.
    #[must_use]
    pub fn map_state(self, replace: impl FnOnce(State) -> State) -> Self {
        match self {
            Self::Accept => Self::Accept,
            Self::Go(state) => Self::Go(replace(state)),
            Self::Push(state, symbol) => Self::Push(replace(state), symbol),
        }
    }
}

/// The statement `target ∈ δ(state, read, top)` for each of `tops`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rule {
    /// The state that the automaton is in.
    pub state: State,
    /// What the head sees.
    pub read: Read,
    /// What is on top of the stack.
    pub tops: Tops,
    /// What the automaton may do.
    pub target: Target,
}
