//! Draws letters: along an outline, and for word variables.

use wtl_language::{Letter, Random};

use super::drawer::Drawer;
use crate::arithmetic::Test;
use crate::by_length::Part;
use crate::form::{Builder, Id};
use crate::matcher::Run;

/// A place in `weights`, in proportion to them, unless all are 0.
fn weighted(weights: &[f32], random: &mut Random) -> Option<usize> {
    const STEPS: usize = 1 << 24;
    let mut point = weights.iter().sum::<f32>() * (random.below(STEPS) as f32 / STEPS as f32);
    let chosen = weights.iter().position(|weight| {
        point -= weight;
        point < 0.0
    });
    chosen.or_else(|| weights.iter().rposition(|&weight| weight > 0.0))
}

impl Drawer<'_> {
    /// Appends the one word of `node`, which must have `length` letters.
    pub(super) fn write(&mut self, node: Id, length: usize) -> Run<bool> {
        let from = self.matcher.tape.len();
        let fits = self.matcher.write(node)? && self.matcher.tape.len() - from == length;
        self.word.extend(self.matcher.tape.drain(from..));
        Ok(fits)
    }

    pub(super) fn may_spoil(&self, node: Id) -> bool {
        let form = self.matcher.form;
        self.style.spoils_copy
            && form.facts[node].free.iter().any(|&slot| form.word_starting_at(slot).is_some())
    }

    /// Writes a copy of a word variable, perhaps with another of its letters in one place.
    pub(super) fn write_spoiled(
        &mut self,
        node: Id,
        length: usize,
        random: &mut Random,
    ) -> Run<bool> {
        let (mark, fits) = (self.word.len(), self.write(node, length)?);
        if fits && length > 0 && self.may_spoil(node) && random.one_in(2) {
            let letter = &mut self.word[mark + random.between_favouring_ends(0, length - 1)];
            let others: Vec<_> = self.matcher.form.facts[node]
                .letters
                .ones()
                .filter(|&other| other != usize::from(*letter))
                .collect();
            *letter = random.pick(&others).map_or(*letter, |&other| other as Letter);
            self.style.spoils_copy = false;
        }
        Ok(fits)
    }

    /// Appends a word that the outline of `node` accepts, with just `counts` of some letters.
    ///
    /// Without counts all such words are equally likely, unless the style is odd. With counts the
    /// walk may get stuck, if the outline is more than a set of letters.
    pub(super) fn draw_outline(
        &mut self,
        node: Id,
        length: usize,
        counts: &mut [(Letter, usize)],
        random: &mut Random,
    ) -> Run<bool> {
        let form = self.matcher.form;
        let (outline, size) = (&form.outlines[node], form.alphabet_size);
        self.matcher.reserve(length)?;
        self.matcher.meter.spend(length.saturating_mul(size))?;
        let rows = self.tables.paths.rows(form, node, length, &mut self.matcher.meter)?;
        let Some(mut others) = length.checked_sub(counts.iter().map(|(_, count)| count).sum())
        else {
            return Ok(false);
        };
        // An odd word has runs of about this length, or repeats what came so many letters before.
        let (run, period) = if self.style.is_odd {
            (1 << random.below(length.max(1).ilog2() as usize + 2), 1 + random.below(5) / 3)
        } else {
            (1, 1)
        };
        let (mut state, mut weights, mark) = (outline.start, vec![0.0; size], self.word.len());
        for left in (0..length).rev() {
            let row = &rows[left * outline.states()..];
            weights
                .iter_mut()
                .zip(outline.row(state))
                .for_each(|(weight, &next)| *weight = row[usize::from(next)]);
            if self.style.is_odd || !counts.is_empty() {
                weights.iter_mut().for_each(|weight| *weight = f32::from(*weight > 0.0));
            }
            if !counts.is_empty() {
                let counted: Vec<_> = counts
                    .iter()
                    .map(|&(letter, count)| weights[usize::from(letter)] * count as f32)
                    .collect();
                counts.iter().for_each(|&(letter, _)| weights[usize::from(letter)] = 0.0);
                let each = others as f32 / weights.iter().sum::<f32>().max(1.0);
                weights.iter_mut().for_each(|weight| *weight *= each);
                counts
                    .iter()
                    .zip(counted)
                    .for_each(|(&(letter, _), weight)| weights[usize::from(letter)] = weight);
            }
            let earlier =
                self.word[mark..].iter().nth_back(period - 1).map(|&letter| usize::from(letter));
            let repeated =
                earlier.filter(|&letter| run > 1 && weights[letter] > 0.0 && !random.one_in(run));
            let Some(letter) =
                repeated.or_else(|| weighted(&weights, random)).map(|letter| letter as Letter)
            else {
                return Ok(false);
            };
            let count = counts.iter_mut().find(|(counted, _)| *counted == letter);
            *count.map_or(&mut others, |(_, count)| count) -= 1;
            self.word.push(letter);
            state = outline.step(state, letter);
        }
        Ok(outline.is_accepting(state))
    }

    /// Gives letters to the builder's word variables, whose lengths and counts are solved for, and
    /// tells whether its tests hold then.
    pub(super) fn fill_in_words(&mut self, builder: &Builder, random: &mut Random) -> Run<bool> {
        let (form, mut met) = (self.matcher.form, Vec::new());
        let spoils_copy = std::mem::take(&mut self.style.spoils_copy);
        for &word in &builder.words {
            let (variable, mark) = (&form.words[word], self.word.len());
            let length = self.matcher.place(variable.length);
            let mut counts: Vec<_> = variable
                .counts
                .iter()
                .map(|&(letter, slot)| (letter, self.matcher.place(slot)))
                .collect();
            let is_drawn = match variable.domains.first() {
                Some(&domain)
                    if counts.is_empty() || !form.facts[domain].is_regular && random.one_in(2) =>
                {
                    met.push((word, domain));
                    self.may_have(domain, length)?
                        && self.draw(Part::Node(domain), length, random)?
                }
                Some(&domain) => self.draw_outline(domain, length, &mut counts, random)?,
                None => self.draw_outline(form.everything, length, &mut counts, random)?,
            };
            if !is_drawn {
                self.style.spoils_copy = spoils_copy;
                return Ok(false);
            }
            for &(letter, slot) in &variable.counts {
                self.matcher.values[slot] =
                    self.word[mark..].iter().filter(|&&other| other == letter).count() as i64;
            }
            self.matcher.values[variable.start] = self.matcher.tape.len() as i64;
            self.matcher.tape.extend(self.word.drain(mark..));
        }
        self.style.spoils_copy = spoils_copy;
        // A domain that reads a count may have changed since its word was drawn.
        let is_met = |test: &Test| {
            form.as_domain(test)
                .is_some_and(|domain| met.contains(&domain) && form.facts[domain.1].free.is_empty())
        };
        for test in builder.tests.iter().filter(|test| !is_met(test)) {
            if self.matcher.truth(|matcher| matcher.holds(test))? != Ok(true) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
