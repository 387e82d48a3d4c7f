//! The checked form of a definition, which the matcher, the lister and the sampler read.
//!
//! Names and variables are numbers in it, reversals and morphisms have moved down to the letters
//! wherever they can, and each node has its [`Facts`].

mod build;
mod builders;
mod extent;
mod facts;
mod lower;
mod nodes;
mod outline;
mod remainders;
mod shortcuts;

pub(crate) use facts::as_lengths;
pub(crate) use nodes::{Builder, Facts, Form, Id, Node};

use crate::diagnostic::Read;
use crate::syntax::tree::Tree;

pub(crate) fn checked(tree: &Tree) -> Read<Form> {
    let mut form = lower::lower(tree)?;
    facts::gather(&mut form);
    outline::draw(&mut form);
    extent::imply(&mut form);
    Ok(form)
}
