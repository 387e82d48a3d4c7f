//! Charges work and memory against a budget.

use wtl_engine::{Budget, Exhausted};

#[derive(Debug)]
pub(crate) struct Meter {
    pub(crate) budget: Budget,
    pub(crate) steps: u64,
    pub(crate) bytes: usize,
}

impl Meter {
    pub(crate) fn new(budget: Budget) -> Self {
        Self { budget, steps: 0, bytes: 0 }
    }

    pub(crate) fn charge(&mut self, steps: usize, bytes: usize) {
        self.steps += steps as u64;
        self.bytes = self.bytes.saturating_add(bytes);
    }

    pub(crate) fn check(&self) -> Result<(), Exhausted> {
        self.budget.allows(self.steps, self.bytes)
    }
}
