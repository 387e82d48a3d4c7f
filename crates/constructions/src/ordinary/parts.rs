//! Several ordinary automata side by side, over one alphabet and in a plain form.
//!
//! In this form every move reads a letter, and a word is accepted if a run on all of it ends in a
//! state that is final for the top of the stack. Moves on the endmarker only decide what is final.
//! `accept` on a letter becomes a move to a final state that reads on to the end.

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use wtl_engine::{
    Automaton, Exhausted, Letter, LetterKind, Read, Rule, Signature, Target, Top, Tops,
};
use wtl_language::Meter;

use crate::Error;

/// A state of any of the parts.
pub(super) type State = u32;

/// A stack symbol, or ⊥. Parts share those of one name, since no run is in two parts.
pub(super) type Symbol = u32;

pub(super) const BOTTOM: Symbol = 0;

/// What is pushed once the word is accepted.
const FILLER: Symbol = 1;

/// In place of a top: every top.
pub(super) const EVERY: Symbol = Symbol::MAX;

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

/// Where a letter leads. `pushed` is [`BOTTOM`] unless it is a push letter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Move {
    pub(super) state: State,
    pub(super) pushed: Symbol,
}

/// All that is known of one state.
#[derive(Default)]
pub(super) struct Row {
    pub(super) name: String,
    /// Its moves by letter and top, sorted. None leads to a state that is plainly dead.
    pub(super) moves: Vec<(Letter, Symbol, Move)>,
    /// The letters that have a move, in order.
    pub(super) letters: Vec<Letter>,
    /// The tops for which it is final, sorted, or else just [`EVERY`].
    pub(super) final_tops: Vec<Symbol>,
    /// Whether it stands for `accept` in a part that has every letter, so that nothing can fail.
    pub(super) is_sure: bool,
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
        let mut parts = Self {
            signature: joint_signature(automata)?,
            starts: Vec::new(),
            accepted: Vec::new(),
            rows: Vec::new(),
            symbols: IndexSet::new(),
        };
        automata.iter().try_for_each(|automaton| parts.add(automaton, meter))?;
        parts.tidy();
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

    fn add(&mut self, automaton: &Automaton, meter: &mut Meter) -> Result<(), Exhausted> {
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
        let symbols: Vec<Symbol> = (automaton.stack_symbols())
            .map(|symbol| self.symbols.insert_full(automaton.stack_symbol_name(symbol).into()).0)
            .map(|index| index as Symbol + FILLER + 1)
            .collect();
        let accepting = |letter| {
            let pushes = self.signature.kind(letter) == LetterKind::Push;
            Move { state: accepted, pushed: if pushes { FILLER } else { BOTTOM } }
        };

        let row = &mut self.rows[accepted as usize];
        row.moves = letters.iter().map(|&letter| (letter, EVERY, accepting(letter))).collect();
        row.is_sure = letters.len() == self.signature.names().len();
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
        endings.mark_final(accepted, &mut self.rows, meter)
    }

    /// Sorts the rows, and drops the moves to states from which no path leads to a final one.
    fn tidy(&mut self) {
        let mut sources = vec![Vec::new(); self.rows.len()];
        for (state, row) in self.rows.iter().enumerate() {
            row.moves.iter().for_each(|(_, _, step)| sources[step.state as usize].push(state));
        }
        let mut is_live = vec![false; self.rows.len()];
        let mut pending: Vec<usize> =
            (0..self.rows.len()).filter(|&state| !self.rows[state].final_tops.is_empty()).collect();
        while let Some(state) = pending.pop() {
            is_live[state] = true;
            pending.append(&mut sources[state]);
        }
        for row in &mut self.rows {
            row.moves.retain(|(_, _, step)| is_live[step.state as usize]);
            row.moves.sort_by_key(|&(letter, top, _)| (letter, top));
            row.letters = row.moves.iter().map(|&(letter, ..)| letter).collect();
            row.letters.dedup();
            row.final_tops.sort_unstable();
        }
    }
}

/// One part's moves on the endmarker, backwards.
#[derive(Default)]
struct Endings {
    sources: FxHashMap<(State, Symbol), Vec<State>>,
}

impl Endings {
    fn add(&mut self, state: State, top: Symbol, next: State) {
        self.sources.entry((next, top)).or_default().push(state);
    }

    /// The top cannot change on the endmarker, so each top is a search by itself.
    fn mark_final(
        &self,
        accepted: State,
        rows: &mut [Row],
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let sources = |state, top| self.sources.get(&(state, top)).into_iter().flatten();
        let (mut always, mut pending) = (FxHashSet::default(), vec![accepted]);
        while let Some(state) = pending.pop() {
            if always.insert(state) {
                rows[state as usize].final_tops = vec![EVERY];
                pending.extend(sources(state, EVERY));
            }
        }
        let mut pending: Vec<(State, Symbol)> = (self.sources.keys().copied())
            .filter(|&(state, top)| top != EVERY && always.contains(&state))
            .flat_map(|(state, top)| sources(state, top).map(move |&source| (source, top)))
            .collect();
        let mut seen = FxHashSet::default();
        while let Some((state, top)) = pending.pop() {
            meter.spend(1)?;
            if !always.contains(&state) && seen.insert((state, top)) {
                meter.charge(0, 24);
                rows[state as usize].final_tops.push(top);
                let earlier = sources(state, top).chain(sources(state, EVERY));
                pending.extend(earlier.map(|&source| (source, top)));
            }
        }
        Ok(())
    }
}
