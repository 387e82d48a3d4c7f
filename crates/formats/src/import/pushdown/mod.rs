//! JFLAP's pushdown automata.
//!
//! The stack starts as `Z`, which a move may pop like any other symbol. A move reads, pops and
//! pushes a string each, and can be made on the empty stack if it pops nothing. The moves are first
//! cut into [`steps`]. Those become an [`input_driven`] automaton if they can, and else a
//! [`general`] one.

mod general;
mod input_driven;
mod steps;

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use self::steps::Stepwise;
use super::names::left_out;
use super::options::{Acceptance, Options};
use super::result::{Import, Model, Note};
use super::size::check_written;
use crate::graph::reachable;
use crate::source::{Fault, Report};
use crate::{ImportOption, limits, wtl};

/// What is on the stack at the start.
pub(super) const BOTTOM: char = 'Z';

pub(super) struct Pda {
    /// Each state's name, and whether it is final.
    pub(super) states: Vec<(String, bool)>,
    pub(super) start: usize,
    pub(super) moves: Vec<Move>,
}

/// `pop` and `push` have the top first.
pub(super) struct Move {
    pub(super) from: usize,
    pub(super) read: Vec<char>,
    pub(super) pop: Vec<char>,
    pub(super) push: Vec<char>,
    pub(super) to: usize,
}

impl Pda {
    pub(super) fn import(
        mut self,
        options: &Options,
        report: &mut Report,
    ) -> Result<Import, Fault> {
        let read = self.moves.iter().flat_map(|it| &it.read);
        let letters = BTreeSet::from_iter(read.chain(options.alphabet.iter().flatten()).copied());
        limits::check("letters", letters.len(), limits::LETTERS)?;
        let mut notes = Vec::from_iter(self.drop_useless_moves());
        notes.extend(self.doubt_the_acceptance(options.accept, report));

        let acceptance = options.accept.unwrap_or(Acceptance::FinalState);
        let stepwise = Stepwise::new(&self, letters.into_iter().collect(), acceptance)?;
        let model = match input_driven::build(&stepwise) {
            Some(automaton) => {
                check_written(&wtl::write(&automaton))?;
                Model::Automaton(automaton)
            }
            None => Model::Pushdown(general::build(&stepwise)?),
        };
        let way = if acceptance == Acceptance::FinalState { "final state" } else { "empty stack" };
        let origin = format!("a JFLAP pushdown automaton that accepts by {way}");
        Ok(Import { model, origin, notes, caveat: None })
    }

    /// Those that pop what is never pushed, and those that no path leads to.
    fn drop_useless_moves(&mut self) -> Option<Note> {
        let pushed = self.moves.iter().flat_map(|it| &it.push).copied();
        let pushed: FxHashSet<char> = pushed.chain([BOTTOM]).collect();
        self.moves.retain(|it| it.pop.iter().all(|symbol| pushed.contains(symbol)));
        let edges = self.moves.iter().map(|it| (it.from, it.to));
        let reached = reachable(self.states.len(), [self.start], edges);
        self.moves.retain(|it| reached[it.from]);
        left_out(self.states.iter().zip(reached).filter(|(_, is)| !is).map(|((name, _), _)| name))
    }

    /// The file does not say how the automaton accepts, because JFLAP asks before each run.
    fn doubt_the_acceptance(
        &self,
        chosen: Option<Acceptance>,
        report: &mut Report,
    ) -> Option<Note> {
        let has_final_state = self.states.iter().any(|&(_, is_final)| is_final);
        let may_lose_bottom = !self.moves.iter().all(Move::keeps_bottom);
        let (message, help) = match chosen {
            Some(Acceptance::EmptyStack) if may_lose_bottom => return None,
            Some(Acceptance::EmptyStack) => (
                "no move takes `Z` off the stack, so by empty stack the automaton accepts nothing",
                "for final states, use the option `accept final-state`",
            ),
            _ if !has_final_state => (
                "the automaton has no final state, so it accepts nothing",
                "if it accepts by empty stack, add the option `accept empty-stack`",
            ),
            None if may_lose_bottom && !self.empties_just_in_final_states() => {
                let text = "the automaton is taken to accept by final state; it may also empty its \
                            stack, and to accept that way instead, add";
                return Some(Note::new(text).naming(ImportOption::Accept, " empty-stack"));
            }
            _ => return None,
        };
        report.warn(Fault::in_file(message).help(help).about(ImportOption::Accept));
        None
    }

    /// Whether its moves plainly show that both ways to accept give one language.
    fn empties_just_in_final_states(&self) -> bool {
        let is_final = |state: usize| self.states[state].1;
        let fits = |it: &Move| match is_final(it.to) {
            true => it.push.is_empty() && it.pop.last() == Some(&BOTTOM),
            false => it.keeps_bottom() && it.pop.contains(&BOTTOM) == it.push.contains(&BOTTOM),
        };
        let only_last = |it: &Move| !it.push.iter().rev().skip(1).any(|&symbol| symbol == BOTTOM);
        !is_final(self.start)
            && self.moves.iter().all(|it| !is_final(it.from) && fits(it) && only_last(it))
    }
}

impl Move {
    /// Whether a `Z` at the bottom of the stack is still there afterwards.
    fn keeps_bottom(&self) -> bool {
        self.pop.last() != Some(&BOTTOM) || self.push.last() == Some(&BOTTOM)
    }
}
