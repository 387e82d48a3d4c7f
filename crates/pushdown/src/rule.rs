//! The parts of a rule `STATE LETTER TOP -> STATE SYMBOLS`.

use wtl_engine::{Letter, StackSymbol, State, Top, Tops};

/// What a rule reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Read {
    /// The first letter right of the head that is not translucent. The move consumes it.
    Letter(Letter),
    /// The endmarker ◁, when there is no such letter. The move puts the head at the left end.
    Endmarker,
    /// Nothing. The move is possible whatever the head sees, and leaves it where it is.
    Lambda,
}

impl From<Letter> for Read {
    fn from(letter: Letter) -> Self {
        Self::Letter(letter)
    }
}

impl From<wtl_engine::Read> for Read {
    fn from(seen: wtl_engine::Read) -> Self {
        match seen {
            wtl_engine::Read::Letter(letter) => Self::Letter(letter),
            wtl_engine::Read::Endmarker => Self::Endmarker,
        }
    }
}

/// One choice on the right side of a rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Target {
    /// Accept at once, however much input is left.
    Accept,
    /// Enter a state and write these symbols, of which the first is the new top.
    ///
    /// They replace the top if the rule is for one stack symbol. If it is for ⊥ or for every top
    /// they go above it, so `p a * -> q A *` and `p a ⊥ -> q A ⊥` both have just `A` here.
    Go(State, Vec<StackSymbol>),
}

impl Target {
    /// The state entered, unless this accepts.
    pub fn state(&self) -> Option<State> {
        match self {
            Self::Accept => None,
            Self::Go(state, _) => Some(*state),
        }
    }

    /// The symbols written, new top first.
    pub fn symbols(&self) -> &[StackSymbol] {
        match self {
            Self::Accept => &[],
            Self::Go(_, symbols) => symbols,
        }
    }
}

/// The statement `target ∈ δ(state, read, top)` for each of `tops`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Rule {
    /// The state that the automaton is in.
    pub state: State,
    /// What it reads.
    pub read: Read,
    /// What is on top of the stack.
    pub tops: Tops,
    /// What the automaton may do.
    pub target: Target,
}

impl Rule {
    /// Whether the top stays under the target's symbols: the rule is for ⊥ or for every top, or
    /// it accepts.
    pub fn keeps_top(&self) -> bool {
        self.target == Target::Accept || !matches!(self.tops, Tops::Only(Top::Symbol(_)))
    }

    /// What takes the place of `top`, new top first.
    pub fn replacement(&self, top: Top) -> impl DoubleEndedIterator<Item = Top> + Clone {
        let symbols = self.target.symbols().iter().copied().map(Top::Symbol);
        symbols.chain(self.keeps_top().then_some(top))
    }

    /// Makes the move on a stack that is written bottom first, without ⊥.
    pub fn apply(&self, stack: &mut Vec<StackSymbol>) {
        if !self.keeps_top() {
            stack.pop();
        }
        stack.extend(self.target.symbols().iter().rev());
    }
}
