//! Counts the words of a slice.
//!
//! All words of a slice have one length, so a concatenation has each word in just one way, and its
//! count is a product. A union may have a word twice, so it is counted by its first letters.

use num_integer::binomial;
use num_traits::Pow;
use wtl_language::{BigUint, Letter};

use super::terms::{LAMBDA, NOTHING, Slice, Slices, TERM_BYTES, Term};
use super::walk::Walk;
use crate::form::Node;
use crate::matcher::Run;
use crate::stack::{FRAME_BYTES, deeper};

impl Slices<'_> {
    pub(super) fn count(&mut self, slice: Slice) -> Run<BigUint> {
        if slice == NOTHING || slice == LAMBDA {
            return Ok(u8::from(slice == LAMBDA).into());
        } else if let Some(count) = self.counts.get(&slice) {
            self.matcher.meter.spend(4 + count.bits() as usize / 64)?;
            return Ok(count.clone());
        }
        self.matcher.meter.charge(8, FRAME_BYTES);
        let count = deeper(|| self.new_count(slice))?;
        self.matcher.meter.release(FRAME_BYTES);
        self.matcher.meter.charge(0, TERM_BYTES + count.bits() as usize / 8);
        self.counts.insert(slice, count.clone());
        Ok(count)
    }

    fn new_count(&mut self, slice: Slice) -> Run<BigUint> {
        let (size, length) = (self.matcher.form.alphabet_size, self.length(slice));
        Ok(match self.term(slice).clone() {
            Term::Run(_) | Term::Text(_) => 1_u8.into(),
            Term::Concatenation(first, second) => self.count(first)? * self.count(second)?,
            Term::Complement(inside) => self.power(size, length)? - self.count(inside)?,
            Term::Shuffle(first, second, true) => {
                self.count(first)?
                    * self.count(second)?
                    * self.choices(length, self.length(first))?
            }
            Term::Counts(counts) => {
                let (mut words, mut room) = (BigUint::from(1_u8), length);
                for &(_, count) in &counts {
                    words *= self.choices(room, count)?;
                    room -= count;
                }
                words * self.power(size - counts.len(), room)?
            }
            Term::Capture { frame, domain, .. } if self.is_only_copied(frame) => {
                let Some(value) = Walk::new(domain).next(self, None)? else {
                    return Ok(BigUint::ZERO);
                };
                let rest = value
                    .into_iter()
                    .try_fold(slice, |slice, letter| self.derivative(slice, letter))?;
                self.count(domain)? * self.count(rest)?
            }
            _ => {
                let mut words = BigUint::ZERO;
                for letter in 0..size as Letter {
                    let derivative = self.derivative(slice, letter)?;
                    words += self.count(derivative)?;
                }
                words
            }
        })
    }

    /// The same words as branches only, if those are asked for. That is the minimal automaton, so
    /// the many derivations of an ambiguous grammar become one.
    pub(super) fn branches(&mut self, slice: Slice) -> Run<Slice> {
        let Some(known) = self.as_branches.as_ref().filter(|_| slice != NOTHING && slice != LAMBDA)
        else {
            return Ok(slice);
        };
        if let Some(&branches) = known.get(&slice) {
            return Ok(branches);
        }
        let letters = 0..self.matcher.form.alphabet_size as Letter;
        let next = letters.map(|letter| {
            self.derivative(slice, letter).and_then(|rest| deeper(|| self.branches(rest)))
        });
        let next = next.collect::<Run<Box<[_]>>>()?;
        let is_empty = next.iter().all(|&rest| rest == NOTHING);
        let branches =
            if is_empty { NOTHING } else { self.intern(Term::Branch(next), self.length(slice)) };
        self.as_branches.get_or_insert_default().extend([(slice, branches), (branches, branches)]);
        Ok(branches)
    }

    fn power(&mut self, base: usize, exponent: usize) -> Run<BigUint> {
        self.matcher.meter.spend(if base > 1 {
            exponent.saturating_mul(exponent.isqrt() / 64 + 1)
        } else {
            1
        })?;
        Ok(BigUint::from(base).pow(exponent))
    }

    fn choices(&mut self, places: usize, chosen: usize) -> Run<BigUint> {
        self.matcher.meter.spend(chosen.min(places - chosen).saturating_mul(places / 16 + 16))?;
        Ok(binomial(places.into(), chosen.into()))
    }

    /// Whether a captured variable has as many words after it whatever its letters are, because they
    /// are tested no further and only written again.
    fn is_only_copied(&self, frame: usize) -> bool {
        let (form, frame) = (self.matcher.form, &self.frames[frame]);
        let (builder, variable) = (&form.builders[frame.rest.builder], &form.words[frame.word]);
        let is_tested =
            |test| form.as_domain(test).is_none() && form.slots_of(test).contains(&variable.start);
        let is_copy = |&factor: &usize| {
            let facts = &form.facts[factor];
            !facts.free.contains(&variable.start)
                || matches!(form.nodes[factor], Node::Variable { .. })
                || facts.is_word && form.rigid_length(&[factor]).is_some()
        };
        !frame.reversed
            && !variable.domains.iter().any(|&domain| form.is_tangled(domain))
            && !builder.tests.iter().any(is_tested)
            && {
                // A factor of varying length could move a copy, and two ways could then give one word.
                let rest = &form.factors(&builder.pattern)[frame.rest.first..];
                rest.iter().all(is_copy)
                    && rest.iter().filter(|&&factor| form.rigid_length(&[factor]).is_none()).count()
                        <= 1
            }
    }
}
