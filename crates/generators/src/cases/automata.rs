//! Arbitrary automata.

use arbitrary::{Error, Result, Unstructured};
use wtl_engine::{
    Automaton, Builder, Letter, LetterKind, Mode, Read, Signature, StackSymbol, State, Target, Top,
    Tops,
};

use super::names::{self, Names};

/// What an arbitrary automaton must be like. What is `None` is left to the bytes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// Its mode.
    pub mode: Option<Mode>,
    /// Whether it must be deterministic.
    pub deterministic: bool,
    /// The kinds of its letters, of which the first 26 count.
    pub kinds: Option<Vec<LetterKind>>,
    /// The most letters, if the kinds are not given; 5 by default.
    pub max_letters: Option<usize>,
    /// What its parts are called.
    pub names: Names,
    /// Whether most automata should start by reading different letters in successive sweeps. Left to
    /// chance, few ever read on after the endmarker.
    pub favours_sweeps: bool,
}

/// Chances in sixteenths, which the bytes choose once for each automaton.
struct Chances {
    translucent: u8,
    rule: u8,
    another_target: u8,
    own_tops: u8,
    accept_on_letter: u8,
    accept_on_endmarker: u8,
}

/// The first few states, each of which reads its own letters, looks through those of the later
/// ones, and hands over to the next on the endmarker.
#[derive(Default)]
struct Sweeps {
    /// The states that hand over. The one after them reads all that is left.
    count: usize,
    /// By letter, the first of the states that sees it.
    first_seen: Vec<usize>,
}

impl Sweeps {
    fn new(states: usize, letters: usize, bytes: &mut Unstructured<'_>) -> Result<Self> {
        let count = (*bytes.choose(&[1, 1, 1, 1, 2, 2, 3, 0])?).min(states.min(letters).max(1) - 1);
        let shift = bytes.int_in_range(0..=4)?;
        let first_seen = (0..letters).map(|letter| (letter + shift) % (count + 1)).collect();
        Ok(Self { count, first_seen })
    }

    fn hides(&self, state: State, letter: Letter) -> Option<bool> {
        (self.count > 0 && state.index() <= self.count)
            .then(|| self.first_seen[usize::from(letter)] > state.index())
    }

    /// The index of the state to enter, where that is not left to chance.
    fn next(
        &self,
        state: State,
        read: Read,
        bytes: &mut Unstructured<'_>,
    ) -> Result<Option<usize>> {
        let is_planned = state.index() < self.count && !happens(2, bytes)?;
        Ok(is_planned.then(|| state.index() + usize::from(read == Read::Endmarker)))
    }
}

/// An automaton of up to 6 states and 3 stack symbols.
///
/// # Errors
/// Never for lack of bytes: then the rest of the automaton is as simple as can be.
pub fn automaton(settings: &Settings, bytes: &mut Unstructured<'_>) -> Result<Automaton> {
    let mode = settings.mode.unwrap_or(*bytes.choose(&[Mode::Returning, Mode::NonReturning])?);
    let signature = signature(settings, bytes)?;
    let mut builder = Builder::new(mode, signature.clone());
    let count = if settings.favours_sweeps {
        *bytes.choose(&[1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 6])?
    } else {
        bytes.int_in_range(1..=6)?
    };
    let states = settings.names.draw(count, names::state, bytes)?;
    let states: Vec<State> = states.iter().map(|name| builder.state(name)).collect();
    let symbols = settings.names.draw(bytes.int_in_range(1..=3)?, names::capital, bytes)?;
    let symbols: Vec<StackSymbol> = symbols.iter().map(|name| builder.stack_symbol(name)).collect();
    let chances = Chances {
        translucent: *bytes.choose(&[0, 3, 5, 6, 8, 10])?,
        rule: *bytes.choose(&[16, 16, 15, 13, 8])?,
        another_target: if settings.deterministic { 0 } else { *bytes.choose(&[0, 0, 1, 3, 6])? },
        own_tops: *bytes.choose(&[0, 6, 12])?,
        accept_on_letter: *bytes.choose(&[0, 0, 0, 1])?,
        accept_on_endmarker: *bytes.choose(&[3, 5, 8])?,
    };
    let sweeps = if settings.favours_sweeps {
        Sweeps::new(states.len(), signature.names().len(), bytes)?
    } else {
        Sweeps::default()
    };

    for &state in &states {
        for read in signature.letters().map(Read::Letter).chain([Read::Endmarker]) {
            let (pushes, accepts) = match read {
                Read::Endmarker => (false, chances.accept_on_endmarker),
                Read::Letter(letter) => {
                    let hidden = sweeps.hides(state, letter);
                    if hidden.map_or_else(|| happens(chances.translucent, bytes), Ok)? {
                        builder.translucent(state, [letter]);
                        // Now and then keep the rules, which must then never fire.
                        if !happens(2, bytes)? {
                            continue;
                        }
                    }
                    (signature.kind(letter) == LetterKind::Push, chances.accept_on_letter)
                }
            };
            for tops in left_sides(&chances, &symbols, bytes)? {
                let mut wanted = happens(chances.rule, bytes)?;
                while wanted {
                    let planned = sweeps.next(state, read, bytes)?;
                    let next =
                        states[planned.map_or_else(|| bytes.choose_index(states.len()), Ok)?];
                    let target = match (planned.is_none() && happens(accepts, bytes)?, pushes) {
                        (true, _) => Target::Accept,
                        (false, true) => Target::Push(next, *bytes.choose(&symbols)?),
                        (false, false) => Target::Go(next),
                    };
                    builder.rule(state, read, tops, target);
                    wanted = happens(chances.another_target, bytes)?;
                }
            }
        }
    }
    builder.build(states[0]).map_err(|_| Error::IncorrectFormat)
}

fn signature(settings: &Settings, bytes: &mut Unstructured<'_>) -> Result<Signature> {
    use LetterKind::{Neutral, Pop, Push};
    let mut kinds = settings.kinds.clone().unwrap_or_default();
    if settings.kinds.is_none() {
        let count = (*bytes.choose(&[2, 3, 3, 3, 4, 4, 5, 1, 2, 3, 4, 0])?)
            .min(settings.max_letters.unwrap_or(5));
        for usual in [Push, Pop, Neutral, Push, Pop].into_iter().take(count) {
            kinds.push(*bytes.choose(&[usual, usual, usual, Push, Pop, Neutral])?);
        }
        // In this order the alphabet is the same after writing and reading.
        kinds.sort_unstable();
    }
    let names = settings.names.draw(kinds.len().min(26), names::letter, bytes)?;
    Signature::new(names.into_iter().zip(kinds)).map_err(|_| Error::IncorrectFormat)
}

fn left_sides(
    chances: &Chances,
    symbols: &[StackSymbol],
    bytes: &mut Unstructured<'_>,
) -> Result<Vec<Tops>> {
    if !happens(chances.own_tops, bytes)? {
        return Ok(vec![Tops::Every]);
    }
    let also_every = happens(chances.another_target, bytes)?.then_some(Tops::Every);
    Ok(symbols
        .iter()
        .map(|&symbol| symbol.into())
        .chain([Top::Bottom.into()])
        .chain(also_every)
        .collect())
}

/// True with a chance of so many sixteenths; false once the bytes have run out, unless certain.
pub(super) fn happens(sixteenths: u8, bytes: &mut Unstructured<'_>) -> Result<bool> {
    Ok(sixteenths > 0 && (sixteenths >= 16 || bytes.int_in_range(0..=15)? >= 16 - sixteenths))
}
