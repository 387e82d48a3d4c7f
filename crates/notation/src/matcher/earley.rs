//! Earley's algorithm (1970), which parses with any context-free grammar in cubic time at worst.
//!
//! At each place in the word it keeps the items: how far into which rule a derivation can be, and
//! where that rule began. Here one item holds 64 beginnings as bits. A rule is completed only if the
//! next letter can follow it, which makes `D -> ( D ) D | λ` linear.

use std::collections::BTreeMap;

use super::grammar::{Grammar, Symbol};
use super::ground::Places;
use super::state::{Matcher, Run};
use crate::form::Id;

const BITS: usize = u64::BITS as usize;

#[derive(Clone, Copy)]
struct Item {
    /// Its place in [`Grammar::symbols`].
    dot: usize,
    /// Bit `b` of `origins` says that the rule began at column `64 · block + b`.
    block: usize,
    origins: u64,
}

impl Item {
    fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }
}

/// The items of the column in hand.
struct Column {
    /// For each dot, its origins so far.
    origins: Vec<Vec<u64>>,
    /// The dots and blocks that have any.
    used: Vec<(usize, usize)>,
    /// The origins that have not been looked at.
    fresh: Vec<Item>,
    bytes: usize,
}

impl Column {
    #[inline]
    fn add(&mut self, item: Item) {
        let blocks = &mut self.origins[item.dot];
        if blocks.len() <= item.block {
            self.bytes += size_of::<u64>() * (item.block + 1 - blocks.len());
            blocks.resize(item.block + 1, 0);
        }
        let (old, origins) = (blocks[item.block], item.origins & !blocks[item.block]);
        if origins != 0 {
            blocks[item.block] |= origins;
            self.used.extend((old == 0).then_some((item.dot, item.block)));
            self.fresh.push(Item { origins, ..item });
        }
    }
}

struct Chart<'g> {
    grammar: &'g Grammar,
    column: Column,
    /// The items of all closed columns that wait for a nonterminal, by column and then by it.
    waiting: Vec<(usize, Item)>,
    /// Where each column starts in `waiting`.
    offsets: Vec<usize>,
    /// For each nonterminal, the items of this column that wait for it.
    waiting_here: Vec<Vec<Item>>,
    /// For each nonterminal, the last column in which it was predicted, and in which it was empty.
    predicted: Vec<usize>,
    emptied: Vec<usize>,
    steps: usize,
}

impl Chart<'_> {
    fn predict(&mut self, nonterminal: usize, column: usize) {
        if std::mem::replace(&mut self.predicted[nonterminal], column) != column {
            for &dot in &self.grammar.nonterminals[nonterminal].rules {
                self.column.add(Item { dot, block: column / BITS, origins: 1 << (column % BITS) });
            }
        }
    }

    fn wait(&mut self, item: Item, nonterminal: usize, column: usize) {
        self.predict(nonterminal, column);
        self.waiting_here[nonterminal].push(item);
        if self.emptied[nonterminal] == column {
            self.column.add(item.advanced());
        }
    }

    fn complete(&mut self, nonterminal: usize, origin: usize, column: usize) {
        if origin == column {
            self.emptied[nonterminal] = column;
            self.waiting_here[nonterminal].iter().for_each(|item| self.column.add(item.advanced()));
            return;
        }
        let items = &self.waiting[self.offsets[origin]..self.offsets[origin + 1]];
        let items = &items[items.partition_point(|(awaited, _)| *awaited < nonterminal)..];
        for (_, item) in items.iter().take_while(|(awaited, _)| *awaited == nonterminal) {
            self.column.add(item.advanced());
            self.steps += 1;
        }
    }

    /// Files the waiting items, and gives all others to `scan`.
    fn close(&mut self, mut scan: impl FnMut(Symbol, Item)) {
        let start = self.waiting.len();
        for (dot, block) in self.column.used.drain(..) {
            let item =
                Item { dot, block, origins: std::mem::take(&mut self.column.origins[dot][block]) };
            match self.grammar.symbols[dot] {
                Symbol::Nonterminal(awaited) => {
                    self.waiting.push((awaited, item));
                    self.waiting_here[awaited].clear();
                }
                symbol => scan(symbol, item),
            }
        }
        self.waiting[start..]
            .sort_unstable_by_key(|(awaited, item)| (*awaited, item.dot, item.block));
        self.column.bytes += size_of_val(&self.waiting[start..]) + size_of::<usize>();
        self.offsets.push(self.waiting.len());
    }
}

impl Matcher<'_> {
    /// The ends of the grammar `node`. If `only_limit`, any end but `limit` may be missing.
    pub(super) fn parse(
        &mut self,
        node: Id,
        starts: &[usize],
        limit: usize,
        only_limit: bool,
    ) -> Run<Places> {
        let grammar = &self.program.grammar;
        let (Some(goal), [first, ..]) = (grammar.entries[node], starts) else {
            return Ok(Vec::new());
        };
        let (first, count) = (*first, grammar.nonterminals.len());
        self.meter.spend(64 + grammar.symbols.len())?;
        let mut chart = Chart {
            grammar,
            column: Column {
                origins: vec![Vec::new(); grammar.symbols.len()],
                used: Vec::new(),
                fresh: Vec::new(),
                bytes: 0,
            },
            waiting: Vec::new(),
            offsets: vec![0],
            waiting_here: vec![Vec::new(); count],
            predicted: vec![usize::MAX; count],
            emptied: vec![usize::MAX; count],
            steps: 0,
        };
        let (mut ends, mut scanned, mut charged) = (Vec::new(), Vec::new(), 0);
        let mut later: BTreeMap<usize, Vec<Item>> = BTreeMap::new();
        for (column, at) in (first..=limit).enumerate() {
            if scanned.is_empty() && later.is_empty() && starts.last() < Some(&at) {
                break;
            }
            scanned
                .drain(..)
                .chain(later.remove(&at).into_iter().flatten())
                .for_each(|item| chart.column.add(item));
            if starts.binary_search(&at).is_ok() {
                chart.predict(goal, column);
            }
            let next = (at < limit).then(|| self.tape[at]);
            while let Some(item) = chart.column.fresh.pop() {
                self.meter.spend(2 + std::mem::take(&mut chart.steps))?;
                match grammar.symbols[item.dot] {
                    Symbol::Letter(_) => {}
                    Symbol::Nonterminal(awaited) => chart.wait(item, awaited, column),
                    Symbol::Other(other) => {
                        for end in self.ends(other, &[at], limit)? {
                            chart.column.bytes += size_of::<Item>();
                            if end == at {
                                chart.column.add(item.advanced());
                            } else {
                                later.entry(end).or_default().push(item.advanced());
                            }
                        }
                    }
                    Symbol::End(done) => {
                        let own = &grammar.nonterminals[done];
                        if only_limit && next.is_some_and(|next| !own.follow.contains(next.into()))
                        {
                            continue;
                        }
                        // All rules complete through the last one's end, so each origin does once.
                        if item.dot != own.end {
                            chart.column.add(Item { dot: own.end, ..item });
                            continue;
                        }
                        let bits = std::iter::successors(Some(item.origins), |bits| {
                            Some(bits & (bits - 1)).filter(|&rest| rest != 0)
                        });
                        for origin in
                            bits.map(|bits| item.block * BITS + bits.trailing_zeros() as usize)
                        {
                            chart.complete(done, origin, column);
                            let is_end = done == goal
                                && ends.last() != Some(&at)
                                && starts.binary_search(&(first + origin)).is_ok();
                            ends.extend(is_end.then_some(at));
                        }
                    }
                }
            }
            chart.close(|symbol, item| {
                scanned.extend(
                    matches!(symbol, Symbol::Letter(letter) if Some(letter) == next)
                        .then(|| item.advanced()),
                );
            });
            self.meter.charge(
                1,
                chart.column.bytes - std::mem::replace(&mut charged, chart.column.bytes),
            );
        }
        self.meter.release(charged);
        Ok(ends)
    }
}
