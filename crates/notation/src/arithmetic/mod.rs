//! The numbers of a definition: terms, conditions on them, and the search for values that fit.

mod interval;
mod narrow;
mod search;
mod term;
mod value;

pub(crate) use interval::{INFINITY, Interval};
pub(crate) use narrow::narrow_all;
pub(crate) use search::{Doubt, Order, Search};
pub(crate) use term::{Operation, Slot, Term, Test};
pub(crate) use value::NoValue;
