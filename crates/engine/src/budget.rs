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
