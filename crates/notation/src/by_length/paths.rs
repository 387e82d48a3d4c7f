//! How many words of each length an outline accepts from each state.

use rustc_hash::FxHashMap;
use wtl_language::Meter;

use crate::dfa::State;
use crate::form::{Form, Id};
use crate::matcher::Run;

/// For some nodes, a row for each length with a weight for each state. The weights in a row are in
/// proportion to the numbers of words, and 0 just where there is none.
#[derive(Default)]
pub(crate) struct Paths(FxHashMap<Id, Vec<f32>>);

impl Paths {
    /// The rows up to `length`, one after another.
    pub(crate) fn rows(
        &mut self,
        form: &Form,
        node: Id,
        length: usize,
        meter: &mut Meter,
    ) -> Run<&[f32]> {
        let (outline, rows) = (&form.outlines[node], self.0.entry(node).or_default());
        let states = 0..outline.states() as State;
        let missing =
            length.saturating_add(1).saturating_mul(states.len()).saturating_sub(rows.len());
        if missing == 0 {
            return Ok(rows);
        }
        meter.charge(
            missing.saturating_mul(form.alphabet_size + 1),
            missing.saturating_mul(size_of::<f32>()),
        );
        meter.check()?;
        let wanted = rows.len() + missing;
        if rows.is_empty() {
            rows.extend(states.clone().map(|state| f32::from(outline.is_accepting(state))));
        }
        while rows.len() < wanted {
            let (before, start) = (rows.len() - states.len(), rows.len());
            for state in states.clone() {
                rows.push(
                    outline.row(state).iter().map(|&next| rows[before + usize::from(next)]).sum(),
                );
            }
            let greatest = rows[start..].iter().copied().fold(0.0, f32::max);
            for weight in rows[start..].iter_mut().filter(|weight| **weight > 0.0) {
                *weight = (*weight / greatest).max(1e-30);
            }
        }
        Ok(rows)
    }

    /// Whether the outline of `node` accepts a word of `length` from `state`.
    pub(crate) fn leads_on(
        &mut self,
        form: &Form,
        node: Id,
        state: State,
        length: usize,
        meter: &mut Meter,
    ) -> Run<bool> {
        Ok(self.rows(form, node, length, meter)?
            [length * form.outlines[node].states() + usize::from(state)]
            > 0.0)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.0.values().map(|rows| size_of_val(&rows[..])).sum()
    }
}
