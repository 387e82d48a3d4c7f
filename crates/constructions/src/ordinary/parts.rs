//! Several ordinary automata side by side, over one alphabet and in a plain form.
//!
//! In this form every move reads a letter, and a word is accepted if a run on all of it ends in a
//! state that is final for the top of the stack. Moves on the endmarker only decide what is final.
//! `accept` on a letter becomes a move to a final state that reads on to the end.

use indexmap::IndexSet;
use wtl_engine::{
    Automaton, Exhausted, Letter, LetterKind, Read, Rule, Signature, Target, Top, Tops,
};
use wtl_language::Meter;

use super::rows::{self, BOTTOM, EVERY, Endings, FILLER, Move, Row, State, Symbol};
use super::sharing::Sharing;
use crate::Error;

/// Whether no state of `automaton` has a translucent letter.
pub fn is_ordinary(automaton: &Automaton) -> bool {
    require_ordinary(automaton).is_ok()
}

pub(super) fn require_ordinary(automaton: &Automaton) -> Result<(), Error> {
    let looking = |state| Some((state, *automaton.translucent(state).first()?));
    automaton.states().find_map(looking).map_or(Ok(()), |(state, letter)| {
        Err(Error::Translucent {
            state: automaton.state_name(state).to_owned(),
            letter: automaton.signature().name(letter).to_owned(),
        })
    })
}

/// The letters of the first automaton, then those that each later one adds.
///
/// # Errors
/// Just if the automata cannot be compared exactly: one has a translucent letter, or a letter has
/// two kinds.
pub fn joint_signature(automata: &[Automaton]) -> Result<Signature, Error> {
    automata.iter().try_for_each(require_ordinary)?;
    crate::union::joint_signature(automata).map_err(|error| match error {
        Error::SignatureClash { letter, first, second } => {
            Error::KindsDiffer { letter, first, second }
        }
        other => other,
    })
}

pub(super) struct Parts {
    pub(super) signature: Signature,
    /// Each part's start state.
    pub(super) starts: Vec<State>,
    /// Each part's state for `accept`. It accepts every word over that part's letters.
    pub(super) accepted: Vec<State>,
    rows: Vec<Row>,
    /// The stack symbols that follow [`BOTTOM`] and [`FILLER`].
    symbols: IndexSet<String>,
}

impl Parts {
    pub(super) fn new(automata: &[Automaton], meter: &mut Meter) -> Result<Self, Error> {
        Self::sharing(Sharing::Name, automata, meter)
    }

    pub(super) fn sharing(
        sharing: Sharing,
        automata: &[Automaton],
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let mut parts = Self {
            signature: joint_signature(automata)?,
            starts: Vec::new(),
            accepted: Vec::new(),
            rows: Vec::new(),
            symbols: IndexSet::new(),
        };
        automata.iter().try_for_each(|automaton| parts.add(automaton, sharing, meter))?;
        Ok(parts)
    }

    pub(super) fn row(&self, state: State) -> &Row {
        &self.rows[state as usize]
    }

    pub(super) fn symbol_name(&self, symbol: Symbol) -> &str {
        let index = symbol.checked_sub(FILLER + 1);
        index.map_or("done", |index| &self.symbols[index as usize])
    }

    /// With [`EVERY`] as the `top`, the moves that there are whatever the top.
    pub(super) fn moves(
        &self,
        state: State,
        letter: Letter,
        top: Symbol,
    ) -> impl Iterator<Item = Move> + Clone + use<'_> {
        let moves = &self.row(state).moves;
        let written_for = move |top| {
            let first = moves.partition_point(|&(read, seen, _)| (read, seen) < (letter, top));
            moves[first..].iter().take_while(move |&&(read, seen, _)| (read, seen) == (letter, top))
        };
        written_for(top).chain(written_for(EVERY)).map(|&(_, _, step)| step)
    }

    pub(super) fn is_final(&self, state: State, top: Symbol) -> bool {
        let tops = &self.row(state).final_tops;
        tops == &[EVERY] || tops.binary_search(&top).is_ok()
    }

    fn add(
        &mut self,
        automaton: &Automaton,
        sharing: Sharing,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        meter.spend(automaton.rules().len())?;
        let first = self.rows.len();
        let number = |state: wtl_engine::State| (first + state.index()) as State;
        let accepted = (first + automaton.states().len()) as State;
        let names = automaton.states().map(|state| automaton.state_name(state)).chain(["done"]);
        self.rows.extend(names.map(|name| Row { name: name.to_owned(), ..Row::default() }));
        self.starts.push(number(automaton.start()));
        self.accepted.push(accepted);

        let names = automaton.signature().names().iter();
        let letters: Vec<Letter> = names.filter_map(|name| self.signature.letter(name)).collect();
        let symbols: Vec<Symbol> = (sharing.keys(automaton).into_iter())
            .map(|name| self.symbols.insert_full(name).0 as Symbol + FILLER + 1)
            .collect();
        let accepting = |letter| {
            let pushes = self.signature.kind(letter) == LetterKind::Push;
            Move { state: accepted, pushed: if pushes { FILLER } else { BOTTOM } }
        };

        self.rows[accepted as usize].moves =
            letters.iter().map(|&letter| (letter, EVERY, accepting(letter))).collect();
        let mut endings = Endings::default();
        for &Rule { state, read, tops, target } in automaton.rules() {
            let top = match tops {
                Tops::Every => EVERY,
                Tops::Only(Top::Bottom) => BOTTOM,
                Tops::Only(Top::Symbol(symbol)) => symbols[symbol.index()],
            };
            let Read::Letter(letter) = read else {
                endings.add(number(state), top, target.state().map_or(accepted, number));
                continue;
            };
            let letter = letters[usize::from(letter)];
            let step = match target {
                Target::Accept => accepting(letter),
                Target::Go(next) => Move { state: number(next), pushed: BOTTOM },
                Target::Push(next, symbol) => {
                    Move { state: number(next), pushed: symbols[symbol.index()] }
                }
            };
            self.rows[number(state) as usize].moves.push((letter, top, step));
        }
        endings.mark_final(accepted, &mut self.rows, meter)?;
        rows::tidy(&mut self.rows[first..], first, self.signature.names().len(), meter)
    }
}
