//! A checked form with all that is worked out for the matcher in advance.

use super::grammar::Grammar;
use super::planner;
use super::steps::Plans;
use crate::diagnostic::Read;
use crate::form::Form;

#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) form: Form,
    pub(super) plans: Plans,
    pub(super) grammar: Grammar,
}

impl Program {
    pub(crate) fn new(form: Form) -> Read<Self> {
        Ok(Self { plans: planner::plan(&form)?, grammar: Grammar::of(&form), form })
    }
}
