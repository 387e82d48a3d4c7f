//! The slice of a builder: the union over its solutions, in which only words are still open.
//!
//! A word variable that stands once is replaced by the slice of its values. One that is repeated is
//! captured as it is read, so `{ ww | w ∈ {a,b}* }` lists its first member of 200 letters at once.

use wtl_language::Word;

use super::terms::{Frame, LAMBDA, NOTHING, Place, Slice, Slices, Term};
use super::walk::Walk;
use crate::arithmetic::{Order, Slot};
use crate::by_length::{Part, Recurrence, System};
use crate::form::{Id, Node};
use crate::matcher::Run;
use crate::stack::deeper;

/// In the `start` slot of a word variable that has no letters yet.
const OPEN: i64 = -1;
/// In that of one that needs none, because its slice stands in its place.
const REPLACED: i64 = -2;

impl Slices<'_> {
    pub(super) fn builder(&mut self, node: Id, index: usize, length: usize) -> Run<Slice> {
        let (form, mut slices) = (self.matcher.form, Vec::new());
        let (builder, outer) = (&form.builders[index], self.snapshot(node, index));
        let system = System::new(form, node, builder, length);
        let mut search = system.search(&self.matcher);
        while system.next(&mut search, &mut self.matcher, &mut Order::Rising)? {
            builder
                .words
                .iter()
                .for_each(|&word| self.matcher.values[form.words[word].start] = OPEN);
            slices.push(self.resume(Place { node, builder: index, first: 0, length })?);
        }
        self.restore(&outer);
        if search.doubt.is_some() {
            slices.push(self.estimate(node, length)?);
        }
        Ok(self.any(slices))
    }

    /// The values of all that a builder reads and writes.
    fn snapshot(&self, node: Id, builder: usize) -> Vec<(Slot, i64)> {
        let (form, values) = (self.matcher.form, &self.matcher.values);
        let builder = &form.builders[builder];
        let own = builder
            .unknowns
            .iter()
            .copied()
            .chain(builder.words.iter().map(|&word| form.words[word].start));
        own.chain(form.slots_read(node)).map(|slot| (slot, values[slot])).collect()
    }

    fn restore(&mut self, values: &[(Slot, i64)]) {
        values.iter().for_each(|&(slot, value)| self.matcher.values[slot] = value);
    }

    /// The first word variable that `factors` need and that has no letters yet.
    fn open_word(&self, place: Place, factors: &[Id]) -> Option<usize> {
        let (matcher, builder) = (&self.matcher, &self.matcher.form.builders[place.builder]);
        let is_open = |word: &usize| matcher.values[matcher.form.words[*word].start] == OPEN;
        builder.words.iter().find(|word| is_open(word))?;
        matcher.needed_words(place.node, builder, factors, place.length).into_iter().find(is_open)
    }

    /// The slice of the pattern from `place` on.
    fn resume(&mut self, place: Place) -> Run<Slice> {
        let form = self.matcher.form;
        let pattern = &form.builders[place.builder].pattern;
        let factors = &form.factors(pattern)[place.first..];
        self.matcher.meter.spend(16 + factors.len())?;
        if self.open_word(place, factors).is_none() {
            return if self.passes_tests(place)? {
                self.of(Part::Tail(*pattern, place.first), place.length)
            } else {
                Ok(NOTHING)
            };
        }
        let after = |share| Place { first: place.first + 1, length: place.length - share, ..place };
        let shares = self.matcher.shares(
            Part::Node(factors[0]),
            Part::Tail(*pattern, place.first + 1),
            place.length,
        );
        let (before, mut slices) = (self.snapshot(place.node, place.builder), Vec::new());
        match (self.open_word(place, &factors[..1]), &form.nodes[factors[0]]) {
            _ if shares.is_empty() => {}
            (None, _) => {
                for share in shares {
                    let head = self.of(Part::Node(factors[0]), share)?;
                    let tail = if head == NOTHING {
                        NOTHING
                    } else {
                        deeper(|| self.resume(after(share)))?
                    };
                    slices.push(self.concatenation(head, tail));
                    self.restore(&before);
                }
            }
            (Some(word), &Node::Variable { reversed, .. }) => {
                slices.push(self.variable(word, factors[0], reversed, after(*shares.start()))?);
            }
            (Some(word), _) => {
                let mut walk = Walk::new(self.domain(word)?);
                while let Some(value) = walk.next(self, None)? {
                    if self.bind(word, value, false)? {
                        slices.push(deeper(|| self.resume(place))?);
                    }
                    self.restore(&before);
                }
            }
        }
        Ok(self.any(slices))
    }

    /// The slice of the factor `node`, which is an open word variable, and of the `rest`.
    fn variable(&mut self, word: usize, node: Id, reversed: bool, rest: Place) -> Run<Slice> {
        let form = self.matcher.form;
        let (variable, builder) = (&form.words[word], &form.builders[rest.builder]);
        let length = self.matcher.place(variable.length);
        let domain = if reversed {
            self.whole_outline(node, length).map(|letters| self.with_own_counts(word, letters))?
        } else {
            self.domain(word)?
        };
        let is_in_pattern = form.factors(&builder.pattern)[rest.first..]
            .iter()
            .any(|&factor| form.facts[factor].free.contains(&variable.start));
        let is_in_test = builder.tests.iter().any(|test| {
            form.as_domain(test).is_none() && form.slots_of(test).contains(&variable.start)
        });
        if domain != NOTHING
            && !reversed
            && !is_in_pattern
            && !is_in_test
            && !variable.domains.iter().any(|&domain| form.is_tangled(domain))
        {
            self.matcher.values[variable.start] = REPLACED;
            return deeper(|| self.resume(rest)).map(|rest| self.concatenation(domain, rest));
        }
        let frame = Frame {
            word,
            reversed,
            rest,
            errs_high: self.errs_high,
            values: self.snapshot(rest.node, rest.builder),
        };
        self.matcher.meter.charge(0, size_of_val(&frame.values[..]));
        let frame = self.frames.insert_full(frame).0;
        self.capture(frame, domain, 0)
    }

    /// The values that a word variable can have, with its length and counts. A tangled domain may be
    /// waiting for this very builder, so it is tested later.
    fn domain(&mut self, word: usize) -> Run<Slice> {
        let form = self.matcher.form;
        let length = self.matcher.place(form.words[word].length);
        let mut values = self.everything(length);
        for &domain in &form.words[word].domains {
            let own = if form.is_tangled(domain) {
                self.whole_outline(domain, length)?
            } else {
                self.of(Part::Node(domain), length)?
            };
            values = self.intersection(values, own);
        }
        Ok(self.with_own_counts(word, values))
    }

    fn with_own_counts(&mut self, word: usize, values: Slice) -> Slice {
        let (matcher, variable) = (&self.matcher, &self.matcher.form.words[word]);
        let counts =
            variable.counts.iter().map(|&(letter, slot)| (letter, matcher.place(slot))).collect();
        let counted = self.with_counts(counts, matcher.place(variable.length));
        self.intersection(values, counted)
    }

    /// A captured variable and what follows it. If the variable is complete, that is built now.
    pub(super) fn capture(&mut self, frame: usize, domain: Slice, mut read: usize) -> Run<Slice> {
        if domain == NOTHING {
            return Ok(NOTHING);
        } else if domain != LAMBDA {
            return Ok(self.intern(
                Term::Capture { frame, domain, read },
                self.length(domain) + self.frames[frame].rest.length,
            ));
        }
        let Frame { word, reversed, rest, errs_high, values } = self.frames[frame].clone();
        let mut value = Word::new();
        while let Some(&(shorter, letter)) =
            read.checked_sub(1).map(|prefix| &self.prefixes[prefix])
        {
            value.push(letter);
            read = shorter;
        }
        if !reversed {
            value.reverse();
        }
        let outer = (
            self.snapshot(rest.node, rest.builder),
            std::mem::replace(&mut self.errs_high, errs_high),
        );
        self.restore(&values);
        let slice =
            if self.bind(word, value, reversed)? { deeper(|| self.resume(rest))? } else { NOTHING };
        self.restore(&outer.0);
        self.errs_high = outer.1;
        Ok(slice)
    }

    /// Gives a word variable its letters, and tests the domains that they were not taken from.
    fn bind(&mut self, word: usize, value: Word, tests_all: bool) -> Run<bool> {
        let (form, length) = (self.matcher.form, value.len());
        self.matcher.meter.spend(length)?;
        let start = self.place_of(value);
        self.matcher.values[form.words[word].start] = start as i64;
        for &domain in
            form.words[word].domains.iter().filter(|&&domain| tests_all || form.is_tangled(domain))
        {
            let truth =
                self.matcher.truth(|matcher| matcher.matches(domain, start, start + length))?;
            if !self.believe(truth.ok()) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Runs the tests on words, other than domains.
    fn passes_tests(&mut self, place: Place) -> Run<bool> {
        let form = self.matcher.form;
        let builder = &form.builders[place.builder];
        // A variable that is not in the word would need a search.
        if builder.words.iter().any(|&word| self.matcher.values[form.words[word].start] == OPEN) {
            return Ok(self.believe(None));
        }
        for test in builder.tests.iter().filter(|test| !test.is_numeric()) {
            if form.as_domain(test).is_none_or(|(word, _)| !builder.words.contains(&word)) {
                let truth = self.matcher.truth(|matcher| matcher.holds(test))?;
                if !self.believe(truth.ok()) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn believe(&mut self, truth: Option<bool>) -> bool {
        self.is_inexact |= truth.is_none();
        truth.unwrap_or(self.errs_high)
    }
}
