//! What may follow a letter.

use wtl_language::Letter;

use super::terms::{NOTHING, Slice, Slices, TERM_BYTES, Term};
use crate::matcher::Run;
use crate::stack::{FRAME_BYTES, deeper};

impl Slices<'_> {
    /// The words of `slice` that start with `letter`, without it.
    #[inline]
    pub(super) fn derivative(&mut self, slice: Slice, letter: Letter) -> Run<Slice> {
        self.matcher.meter.spend(1)?;
        match self.derivatives.get(&(slice, letter)) {
            Some(&known) => Ok(known),
            None => self.new_derivative(slice, letter),
        }
    }

    fn new_derivative(&mut self, slice: Slice, letter: Letter) -> Run<Slice> {
        let Some(length) = self.length(slice).checked_sub(1) else { return Ok(NOTHING) };
        self.matcher.meter.charge(4, FRAME_BYTES);
        let derivative = deeper(|| self.derive(self.term(slice).clone(), length, letter))?;
        self.matcher.meter.release(FRAME_BYTES - TERM_BYTES / 4);
        self.derivatives.insert((slice, letter), derivative);
        Ok(derivative)
    }

    /// `length` is that of the result.
    fn derive(&mut self, term: Term, length: usize, letter: Letter) -> Run<Slice> {
        Ok(match term {
            Term::Run(own) if own == letter => self.run(letter, length),
            Term::Text(start) if self.matcher.tape[start] == letter => self.text(start + 1, length),
            Term::Nothing | Term::Run(_) | Term::Text(_) => NOTHING,
            Term::Branch(branches) => branches[usize::from(letter)],
            Term::Outline(node, state) => {
                self.outline(node, self.matcher.form.outlines[node].step(state, letter), length)?
            }
            Term::Counts(mut counts) => {
                match counts.iter_mut().find(|(counted, _)| *counted == letter) {
                    Some((_, 0)) => return Ok(NOTHING),
                    Some((_, count)) => *count -= 1,
                    None => {}
                }
                self.with_counts(counts, length)
            }
            Term::Concatenation(first, second) => {
                let first = self.derivative(first, letter)?;
                self.concatenation(first, second)
            }
            Term::Union(items) => {
                let items = items
                    .iter()
                    .map(|&item| self.derivative(item, letter))
                    .collect::<Run<Vec<_>>>()?;
                self.any(items)
            }
            Term::Intersection(first, second) => match self.derivative(first, letter)? {
                NOTHING => NOTHING,
                first => self
                    .derivative(second, letter)
                    .map(|second| self.intersection(first, second))?,
            },
            Term::Complement(inside) => {
                self.derivative(inside, letter).map(|inside| self.complement(inside, length))?
            }
            Term::Shuffle(first, second, are_disjoint) => {
                let ways = [
                    (self.derivative(first, letter)?, second),
                    (first, self.derivative(second, letter)?),
                ];
                let ways = ways.map(|(first, second)| self.shuffle(first, second, are_disjoint));
                self.any(ways)
            }
            Term::Capture { frame, domain, read } => match self.derivative(domain, letter)? {
                NOTHING => NOTHING,
                domain => {
                    let read = self.prefixes.insert_full((read, letter)).0 + 1;
                    self.capture(frame, domain, read)?
                }
            },
        })
    }
}
