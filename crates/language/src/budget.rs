//! How far a search may go before it answers `undecided`.

/// The most that the search on one word may spend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// Steps, summed over all branches.
    pub steps: u64,
    /// Bytes that the search's own records may fill. It is an estimate, and leaves out the
    /// automaton and the index of the word.
    pub memory: usize,
}

impl Default for Budget {
    /// 200 million steps and 1 GiB.
    fn default() -> Self {
        Self { steps: 200_000_000, memory: 1 << 30 }
    }
}

impl Budget {
    /// Confirms that a search may go on after these steps, with this much memory in use.
    ///
    /// # Errors
    /// The part of the budget that is exceeded.
    #[inline]
    pub fn allows(self, steps: u64, memory: usize) -> Result<(), Exhausted> {
        if steps > self.steps {
            Err(Exhausted::Steps(self.steps))
        } else if memory > self.memory {
            Err(Exhausted::Memory(self.memory))
        } else {
            Ok(())
        }
    }
}

/// The part of a [`Budget`] that ran out, with its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Exhausted {
    /// The steps ran out.
    #[error("the search used up its budget of {0} steps")]
    Steps(u64),
    /// The memory ran out.
    #[error("the search used up its budget of {0} bytes")]
    Memory(usize),
}

/// Adds up what a search spends of its [`Budget`].
#[derive(Clone, Debug)]
pub struct Meter {
    budget: Budget,
    steps: u64,
    bytes: usize,
}

impl Meter {
    /// A meter on which nothing is spent yet.
    pub fn new(budget: Budget) -> Self {
        Self { budget, steps: 0, bytes: 0 }
    }

    /// The whole budget.
    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// The steps spent so far.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The bytes in use.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Records work and memory, for a search that can stop only at the next [`Self::check`].
    #[inline]
    pub fn charge(&mut self, steps: usize, bytes: usize) {
        self.steps = self.steps.saturating_add(steps as u64);
        self.bytes = self.bytes.saturating_add(bytes);
    }

    /// Records that memory was given back.
    #[inline]
    pub fn release(&mut self, bytes: usize) {
        self.bytes = self.bytes.saturating_sub(bytes);
    }

    /// Confirms that the search may go on.
    ///
    /// # Errors
    /// The part of the budget that is exceeded.
    #[inline]
    pub fn check(&self) -> Result<(), Exhausted> {
        self.budget.allows(self.steps, self.bytes)
    }

    /// Records `steps` and confirms that the search may go on.
    ///
    /// # Errors
    /// The part of the budget that is exceeded.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.charge(steps, 0);
        self.check()
    }
}
