//! Whole members.

use wtl_language::{Answer, Budget, Lengths, Nearest, Random, Sampler, Word};

use super::drawer::{Drawer, Source, Style};
use crate::by_length::Part;
use crate::matcher::Run;
use crate::slices::Slices;

/// How often a word is built from the top before its slice is walked.
const TRIES: usize = 3;

/// How many parts may fail in one try, beyond one for every two letters.
const FAILURES: usize = 12;

/// For each of the two nearest lengths.
const COURTESY: Budget = Budget { steps: 40_000_000, memory: 256 << 20 };

impl Drawer<'_> {
    /// Builds a word from the top down. Unless the style spoils it, it is a member.
    pub(super) fn build(
        &mut self,
        length: usize,
        style: Style,
        random: &mut Random,
    ) -> Run<Option<Word>> {
        let form = self.matcher.form;
        for _ in 0..TRIES {
            (self.style, self.failures) = (style, FAILURES + length / 2);
            self.fuel = length.saturating_add(8).saturating_mul(16 * (form.names.len() + 1));
            self.word.clear();
            if self.draw(Part::Node(form.root), length, random)? {
                return Ok(Some(std::mem::take(&mut self.word)));
            }
        }
        Ok(None)
    }

    /// A member of `length` letters, unless there certainly is none.
    pub(super) fn member(
        &mut self,
        length: usize,
        style: Style,
        random: &mut Random,
    ) -> Answer<Option<Word>> {
        // The numbers that are used up must not depend on what is remembered.
        let random = &mut Random::new(random.below(u32::MAX as usize) as u64);
        if self.tables.has_member.get(&length) == Some(&false)
            || !self.may_have(self.matcher.form.root, length)?
        {
            return self.matcher.without_doubt().map(|()| None);
        }
        let member = match self.build(length, style, random)? {
            Some(member) => Some(member),
            None => self.walk(length, random)?,
        };
        self.tables.has_member.insert(length, member.is_some());
        Ok(member)
    }

    /// Follows a random word through the slice, and leaves it only where it must.
    fn walk(&mut self, length: usize, random: &mut Random) -> Answer<Option<Word>> {
        let (size, meter) = (self.matcher.form.alphabet_size, &mut self.matcher.meter);
        meter.spend(length)?;
        let (run, mut wish) =
            (1 + random.below(length.max(1)) * random.below(2), random.word(size, length));
        wish.resize(length, 0);
        for at in (1..length).filter(|_| !random.one_in(run)) {
            wish[at] = wish[at - 1];
        }
        let is_small =
            |slices: &Slices<'_>| slices.matcher.meter.bytes() < meter.budget().memory / 8;
        let mut slices = self
            .slices
            .take()
            .filter(is_small)
            .unwrap_or_else(|| Slices::new(&self.source.program, meter.budget()));
        slices.renew_steps();
        let member = slices.member_like(&wish);
        meter.charge(usize::try_from(slices.matcher.meter.steps()).unwrap_or(usize::MAX), 0);
        self.slices = member.is_ok().then_some(slices);
        member
    }

    /// Whether there is a member of `length` letters.
    fn has_member(&mut self, length: usize) -> Answer<bool> {
        match self.tables.has_member.get(&length).copied() {
            Some(known) => self.matcher.meter.spend(1).map(|()| known).map_err(Into::into),
            None if !self.may_have(self.matcher.form.root, length)? => {
                self.matcher.without_doubt().map(|()| false)
            }
            None => Ok(self.member(length, Style::default(), &mut Random::new(0))?.is_some()),
        }
    }

    /// The first of `lengths` that has a member, or of which that cannot be told.
    pub(super) fn first_length(&mut self, lengths: &Lengths) -> Answer<Option<usize>> {
        for length in self.matcher.form.possible_lengths(lengths) {
            match self.has_member(length) {
                Ok(false) => {}
                Err(why) if self.matcher.meter.check().is_err() => return Err(why),
                _ => return Ok(Some(length)),
            }
        }
        Ok(None)
    }

    /// One of `lengths` that may have a member. They are about equally likely, unless `favours_ends`.
    pub(super) fn some_length(
        &mut self,
        lengths: &Lengths,
        favours_ends: bool,
        random: &mut Random,
    ) -> Run<Option<usize>> {
        let form = self.matcher.form;
        self.choose(form.possible_lengths(lengths), favours_ends, random, |drawer, length| {
            drawer.may_have(form.root, length)
        })
    }

    /// A member with one of `lengths`, if some tries find one.
    pub(super) fn some_member(
        &mut self,
        lengths: &Lengths,
        random: &mut Random,
    ) -> Answer<Option<Word>> {
        const LENGTH_TRIES: usize = 30;
        let mut doubt = None;
        for attempt in 0..=LENGTH_TRIES {
            let length = if attempt < LENGTH_TRIES {
                self.some_length(lengths, false, random)?
            } else {
                self.first_length(lengths)?
            };
            let Some(length) = length else { break };
            match self.member(length, Style::default(), random) {
                Ok(None) => {}
                Err(why) if self.matcher.meter.check().is_ok() => doubt = Some(why),
                member => return member,
            }
        }
        self.matcher.without_doubt()?;
        doubt.map_or(Ok(None), Err)
    }
}

pub(crate) fn members(
    source: &Source,
    lengths: Lengths,
    budget: Budget,
) -> Answer<Option<Sampler<'_>>> {
    let mut drawer = Drawer::new(source, budget);
    let Some(shortest) = drawer.first_length(&lengths)? else { return Ok(None) };
    let lengths = shortest..=lengths.into_inner().1;
    Ok(Some(Box::new(move |random| {
        drawer.renew();
        drawer.some_member(&lengths, random)
    })))
}

pub(crate) fn nearest_lengths(source: &Source, length: usize) -> Nearest {
    let mut drawer = Drawer::new(source, COURTESY);
    let mut first = |lengths: &mut dyn Iterator<Item = usize>| {
        drawer.renew();
        let answers = lengths.map_while(|length| Some((length, drawer.has_member(length).ok()?)));
        answers.filter(|(_, has_member)| *has_member).map(|(length, _)| length).next()
    };
    let form = &source.program.form;
    [
        length
            .checked_sub(1)
            .and_then(|below| first(&mut form.possible_lengths(&(0..=below)).rev())),
        length
            .checked_add(1)
            .and_then(|above| first(&mut form.possible_lengths(&(above..=usize::MAX)))),
    ]
}
