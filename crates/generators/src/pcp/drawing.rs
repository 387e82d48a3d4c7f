//! Random solutions.
//!
//! Up to a horizon any solution can be drawn. Longer ones are made by putting solutions one after
//! another, because the graph of overhangs may grow exponentially with the length.

use wtl_constructions::pcp::Instance;
use wtl_language::{Budget, Exhausted, Lengths, Meter, Random};

use super::endings::Endings;
use super::overhangs::{Overhangs, START};

/// The horizon stops growing after this many steps, once a length that is asked for can be had.
pub(super) const MODEST_STEPS: u64 = 2_000_000;

pub(super) struct Stock<'a> {
    graph: Overhangs<'a>,
    endings: Endings,
    /// The lengths of the solutions up to the horizon, ascending. There is at least one.
    lengths: Vec<usize>,
    /// For each remainder modulo the shortest of them, the least sum of them that has it.
    least_sums: Vec<usize>,
}

impl<'a> Stock<'a> {
    /// A stock that has one of the `wanted` lengths, or `None` if no solution has.
    pub(super) fn new(
        instance: &'a Instance,
        wanted: &Lengths,
        budget: Budget,
    ) -> Result<Option<Self>, Exhausted> {
        let (mut graph, meter) = (Overhangs::new(instance), &mut Meter::new(budget));
        let Some(mut horizon) = graph.shortest(*wanted.end(), meter)? else { return Ok(None) };
        let (endings, lengths, least_sums) = Default::default();
        let mut stock = Self { graph, endings, lengths, least_sums };
        loop {
            let grown = stock.grow_to(horizon, meter);
            let suffices = stock.first_within(wanted.clone()).is_some();
            let is_enough = meter.steps() > MODEST_STEPS.min(budget.steps) / 4 && suffices;
            match grown {
                Err(exhausted) if !suffices => return Err(exhausted),
                Ok(()) if horizon < *wanted.end() && !is_enough => {
                    horizon = horizon.saturating_add(horizon / 4 + 1).min(*wanted.end());
                }
                _ => return Ok(suffices.then_some(stock)),
            }
        }
    }

    fn grow_to(&mut self, horizon: usize, meter: &mut Meter) -> Result<(), Exhausted> {
        self.graph.grow_to(horizon, meter)?;
        self.endings.extend_to(horizon, &self.graph, meter)?;
        for length in self.lengths.last().map_or(1, |last| last + 1)..=horizon {
            if self.endings.has_solution(length) {
                self.add_length(length, meter);
            }
        }
        meter.spend(horizon)
    }

    fn add_length(&mut self, length: usize, meter: &mut Meter) {
        self.lengths.push(length);
        let modulus = self.lengths[0];
        if self.least_sums.is_empty() {
            self.least_sums = (0..modulus).map(|it| if it == 0 { 0 } else { usize::MAX }).collect();
        }
        if self.is_sum(length) {
            return;
        }
        meter.charge(modulus, 0);
        for remainder in 0..modulus {
            let mut sum = self.least_sums[remainder].saturating_add(length);
            while sum < self.least_sums[sum % modulus] {
                self.least_sums[sum % modulus] = sum;
                sum += length;
            }
        }
    }

    fn is_sum(&self, length: usize) -> bool {
        !self.least_sums.is_empty() && self.least_sums[length % self.least_sums.len()] <= length
    }

    fn first_within(&self, lengths: Lengths) -> Option<usize> {
        let (from, to) = lengths.into_inner();
        // Of any so many lengths in a row, one is a multiple of the shortest.
        let mut candidates = (from.max(*self.lengths.first()?)..=to).take(self.least_sums.len());
        candidates.find(|&length| self.is_sum(length))
    }

    /// A solution with one of these `lengths`, if the stock has one.
    pub(super) fn draw(&self, lengths: &Lengths, random: &mut Random) -> Option<Vec<usize>> {
        let (first, last) = (self.first_within(lengths.clone())?, *lengths.end());
        let aim = first + random.below((last - first).saturating_add(1));
        let mut rest = (first..=aim).rev().find(|&length| self.is_sum(length))?;
        let mut sequence = Vec::new();
        while rest > 0 {
            let fits = |&part: &usize| part <= rest && self.is_sum(rest - part);
            let (before, after) = self.lengths.split_at(random.below(self.lengths.len()));
            let part = if self.endings.has_solution(rest) {
                rest
            } else {
                after.iter().chain(before).copied().find(fits)?
            };
            self.append(part, &mut sequence, random)?;
            rest -= part;
        }
        Some(sequence)
    }

    fn append(
        &self,
        mut rest: usize,
        sequence: &mut Vec<usize>,
        random: &mut Random,
    ) -> Option<()> {
        let mut node = START;
        while rest > 0 {
            let mut edges = self.endings.onward(&self.graph, node, rest);
            let edge = edges.nth(random.below(edges.clone().count()))?;
            sequence.push(edge.tile);
            (node, rest) = (edge.node, rest - edge.length);
        }
        Some(())
    }
}
