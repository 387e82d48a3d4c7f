//! Listing an automaton's members.

pub(crate) fn print() -> anyhow::Result<()> {
    anyhow::bail!("this table is not written yet")
}
