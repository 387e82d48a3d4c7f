//! Inclusion and equivalence without translucent letters.

pub(crate) fn print() -> anyhow::Result<()> {
    anyhow::bail!("this table is not written yet")
}
