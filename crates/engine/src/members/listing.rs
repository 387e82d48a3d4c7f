//! The members in order, without holding more than a few thousand at a time.
//!
//! For each length it starts with the empty prefix. If a prefix has no member it is dropped, and if
//! it has few they are [collected](backwards) and sorted. If it has many, each letter is appended in
//! turn. Where so many words are members that running them all is quicker, they are run.

use std::rc::Rc;

use wtl_language::{Answer, Lengths, Meter, NoAnswer, Word, words};

use super::backwards;
use super::graph::{Graph, Node};
use super::needs::Needs;
use super::paths::{Goal, Paths};
use super::pattern::LetterSet;
use crate::{Automaton, Budget, Exhausted, Letter, Runner};

/// The most members that are collected at once.
const BATCH: usize = 4_096;

/// Collecting a member takes about as long as running this many words.
const WORDS_PER_MEMBER: usize = 16;

/// The graph may always take this many steps, even if running every word would take fewer.
const PATIENCE: u64 = 100_000;

/// A graph that has grown by this many bytes is dropped: most of it is for prefixes that are done.
const MAX_GROWTH: usize = 128 << 20;

/// The tails that are still to come after the current prefix.
enum Batch {
    Members(std::vec::IntoIter<Word>),
    Candidates(Box<dyn Iterator<Item = Word>>),
}

/// A prefix whose members are too many to collect.
struct Split {
    roots: Vec<Node>,
    untried: std::ops::Range<Letter>,
}

pub(super) struct Listing {
    needs: Option<Rc<Needs>>,
    graph: Graph,
    paths: Paths,
    /// The size of the graph after its first prefix.
    first_bytes: Option<usize>,
    /// Made when first wanted.
    runner: Option<Runner>,
    /// The lengths that are not begun.
    lengths: Option<Lengths>,
    length: usize,
    prefix: Word,
    /// By length, the prefixes of `prefix` that are split.
    splits: Vec<Split>,
    batch: Option<Batch>,
}

impl Listing {
    pub(super) fn new(automaton: &Automaton, lengths: Lengths, budget: Budget) -> Self {
        let needs = Needs::new(automaton).map(Rc::new);
        // Without translucent letters a split costs nothing, so one path is reason enough.
        let many = if automaton.has_translucent_letters() { room(budget, 0) / 16 + 2 } else { 1 };
        Self {
            graph: Graph::new(automaton, needs.clone(), budget),
            needs,
            paths: Paths::new(many as u32),
            first_bytes: None,
            runner: None,
            lengths: Some(lengths),
            length: 0,
            prefix: Word::new(),
            splits: Vec::new(),
            batch: None,
        }
    }

    pub(super) fn meter(&mut self) -> &mut Meter {
        &mut self.graph.meter
    }

    /// The next member. The steps add up from call to call.
    pub(super) fn advance(&mut self) -> Answer<Option<Word>> {
        loop {
            if let Some(member) = self.next_of_batch()? {
                return Ok(Some(member));
            }
            self.meter().spend(1)?;
            let (bytes, memory) = (self.meter().bytes(), self.meter().budget().memory);
            if self.first_bytes.is_some_and(|first| bytes - first > MAX_GROWTH.min(memory / 4)) {
                self.forget()?;
            }
            let depth = self.splits.len().saturating_sub(1);
            self.prefix.truncate(depth);
            let roots = if let Some(split) = self.splits.last_mut() {
                let Some(letter) = split.untried.next() else {
                    self.splits.pop();
                    continue;
                };
                self.prefix.push(letter);
                self.graph.fix(&split.roots, letter)?
            } else {
                let Some(start) = self.next_length() else { return Ok(None) };
                vec![start]
            };
            self.visit(roots)?;
            self.first_bytes.get_or_insert(self.graph.meter.bytes());
        }
    }

    /// Moves on to the next length that may have members, and gives the initial node.
    fn next_length(&mut self) -> Option<Node> {
        let (start, lengths) = (self.graph.start()?, self.lengths.take()?);
        let first = self.graph.need(start).first_from(*lengths.start());
        self.length = first.filter(|length| lengths.contains(length))?;
        self.lengths = self.length.checked_add(1).map(|next| next..=*lengths.end());
        Some(start)
    }

    fn next_of_batch(&mut self) -> Answer<Option<Word>> {
        let Self { graph, runner, prefix, .. } = self;
        match &mut self.batch {
            None => return Ok(None),
            Some(Batch::Members(tails)) => {
                if let Some(tail) = tails.next() {
                    return Ok(Some([&prefix[..], &tail].concat()));
                }
            }
            Some(Batch::Candidates(tails)) => {
                let budget = graph.meter.budget();
                let runner =
                    runner.get_or_insert_with(|| Runner::new(&graph.automaton).with_budget(budget));
                let mut word = prefix.clone();
                for tail in tails {
                    word.truncate(prefix.len());
                    word.extend(tail);
                    graph.meter.spend(word.len())?;
                    if runner.decide(&word).map_err(NoAnswer::failed)?.answer()? {
                        return Ok(Some(word));
                    }
                }
            }
        }
        self.batch = None;
        Ok(None)
    }

    /// Settles what to do with the current prefix, after which the runs are at `roots`.
    fn visit(&mut self, roots: Vec<Node>) -> Result<(), Exhausted> {
        let (letters, tail) =
            (self.graph.automaton.signature().letters(), self.length - self.prefix.len());
        let size = letters.len();
        let words = size.saturating_pow(tail.try_into().unwrap_or(u32::MAX));
        let every_word = || Some(Batch::Candidates(Box::new(words::all(size, tail..=tail))));

        let to_run_all = (words as u64).saturating_mul(self.length as u64);
        let deadline = self.meter().steps().saturating_add(to_run_all.max(PATIENCE));
        let mut paths = 0;
        for &node in &roots {
            let Some(count) = self.paths.count(&mut self.graph, Goal { node, tail }, deadline)?
            else {
                self.batch = every_word();
                return Ok(());
            };
            paths += count;
            if paths >= self.paths.many {
                break;
            }
        }
        if paths == 0 {
            return Ok(());
        }
        if tail == 0 {
            self.batch = Some(Batch::Members(vec![Word::new()].into_iter()));
            return Ok(());
        }
        // While no head skips a letter, the longer prefixes' roots are in the graph already.
        if roots.iter().any(|&root| self.graph.translucent(root) != LetterSet::EMPTY) {
            let room = room(self.meter().budget(), tail);
            let goals = Vec::from_iter(roots.iter().map(|&node| Goal { node, tail }));
            if paths < self.paths.many
                && let Some(tails) = backwards::tails(&mut self.graph, &self.paths, &goals, room)?
            {
                self.batch = Some(Batch::Members(tails.into_iter()));
                return Ok(());
            }
            let at_least = if paths < self.paths.many { room } else { paths as usize };
            if words <= at_least * WORDS_PER_MEMBER {
                self.batch = every_word();
                return Ok(());
            }
        }
        self.splits.push(Split { roots, untried: letters });
        Ok(())
    }

    /// Starts a new graph, with only the way to the current prefix in it.
    fn forget(&mut self) -> Result<(), Exhausted> {
        let (budget, steps) = (self.meter().budget(), self.meter().steps());
        self.graph = Graph::new(&self.graph.automaton, self.needs.clone(), budget);
        self.graph.meter.charge(steps.try_into().unwrap_or(usize::MAX), 0);
        (self.paths, self.first_bytes) = (Paths::new(self.paths.many), None);
        let mut roots = Vec::from_iter(self.graph.start());
        for (depth, split) in self.splits.iter_mut().enumerate() {
            if depth > 0 {
                roots = self.graph.fix(&roots, self.prefix[depth - 1])?;
            }
            split.roots.clone_from(&roots);
        }
        Ok(())
    }
}

/// How many tails of this length may be collected at once: a small share of the memory.
fn room(budget: Budget, tail: usize) -> usize {
    (budget.memory / tail.saturating_mul(16).max(1 << 16)).clamp(2, BATCH)
}
