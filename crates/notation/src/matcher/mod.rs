//! Decides whether a word is in the language of a node.
//!
//! A node whose variables all have values is matched by its kind: by its automaton if it is
//! regular, by [`earley`] if it is a grammar, and otherwise from its children, in [`ground`]. A
//! builder must find values first. It follows a plan, made once by [`planner`].
//!
//! Only members are ever reported. Where a search is cut short, a doubt is noted, which turns
//! the final "no" into "undecided".

mod earley;
mod goals;
mod grammar;
mod ground;
mod guesses;
mod knots;
mod leftovers;
mod pieces;
mod planner;
mod plans;
mod program;
mod state;
mod steps;
mod straight;

pub(crate) use program::Program;
pub(crate) use state::{Matcher, Run};
