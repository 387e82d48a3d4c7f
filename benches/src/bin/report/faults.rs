//! Planted faults in automata that are no witnesses.

pub(crate) fn print() -> anyhow::Result<()> {
    anyhow::bail!("this table is not written yet")
}
