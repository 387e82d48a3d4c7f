//! Pushdown automata that are not input-driven.

pub(crate) fn print() -> anyhow::Result<()> {
    anyhow::bail!("this table is not written yet")
}
