//! How many runs of random nondeterministic automata stay undecided.

pub(crate) fn print() -> anyhow::Result<()> {
    anyhow::bail!("this table is not written yet")
}
