//! Accepted words whose runs use a chosen rule.
//!
//! A rule that first applies with 40 symbols on the stack is on hardly any random run. But in the
//! grammar of runs it is one production. So a run is built outwards from there: up through
//! productions that use it until the start symbol is reached, and then down wherever a nonterminal
//! is left. Taking the shortest way each time gives a shortest word that uses the rule. Climbing
//! through more pops first puts the rule deeper into the stack.
//!
//! ```
//! use wtl_constructions::aimed::{Aim, AimedWords};
//! use wtl_language::{Budget, Random};
//!
//! let text = "push: a \n pop: b \n stack: A \n start: p
//!     p a * -> p A \n p b A -> q \n q b A -> q \n q ◁ ⊥ -> accept";
//! let automaton = wtl_formats::wtl::read(text).unwrap().value;
//! let words = AimedWords::search(&automaton, 100, Budget::default());
//! // The third rule pops for the second time, so it needs aabb.
//! let aimed = words.draw(2, Aim::SHORTEST, &mut Random::new(1)).unwrap();
//! assert_eq!(aimed.word, [0, 0, 1, 1]);
//! ```

mod contexts;
mod runs;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use wtl_engine::{Automaton, Read, Rule, State, Step, Target, Top, Tops};
use wtl_language::{Budget, Meter, Random, Word};

use self::contexts::{Contexts, Site};
use crate::grammar::{Grammar, Keep, Production};
use crate::npda::StackEffect;
use crate::npda::machine::{Control, Machine, Move, MoveId};
use crate::words::placement::word_along;

/// What is wanted of a run, besides its rule. These are wishes: the automaton may not allow them.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Aim {
    /// How many symbols are on the stack when the rule applies.
    pub depth: usize,
    /// How many letters more than the fewest the run may read.
    pub slack: usize,
}

impl Aim {
    /// As few letters as possible.
    pub const SHORTEST: Self = Self::new(0, 0);

    /// At this `depth`, with this `slack`.
    pub const fn new(depth: usize, slack: usize) -> Self {
        Self { depth, slack }
    }
}

/// An accepted word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Aimed {
    /// Its letters.
    pub word: Word,
    /// The rules of an accepting run on it, as indices into [`Automaton::rules`], with repeats.
    pub rules: Vec<usize>,
}

/// The accepting runs of an automaton, by the rules that they use.
#[derive(Debug)]
pub struct AimedWords {
    grammar: Grammar,
    contexts: Contexts,
    rule_numbers: FxHashMap<Rule, usize>,
    /// A move of the grammar stands for several letters, and so for several rules. These are its
    /// copies with one letter each.
    copies: FxHashMap<MoveId, Vec<MoveId>>,
    rules_of_copy: FxHashMap<MoveId, Vec<usize>>,
    /// By rule, where it is used and by which copy, with a shortest run first.
    sites: Vec<Vec<(Site, MoveId)>>,
    complete: bool,
}

impl AimedWords {
    /// Collects the runs on words of up to `max_length` letters, or the shortest of them if
    /// `budget` runs out.
    pub fn search(automaton: &Automaton, max_length: usize, budget: Budget) -> Self {
        let mut grammar =
            Grammar::new(Machine::new(automaton), Meter::new(budget), None, Keep::All);
        let bound = max_length.into();
        let is_enough = |grammar: &Grammar| grammar.frontier().is_none_or(|next| *next > bound);
        let complete = grammar.grow_until(is_enough).is_ok();
        let mut words = Self {
            contexts: Contexts::new(&grammar, max_length),
            grammar,
            rule_numbers: automaton.rules().iter().copied().zip(0..).collect(),
            copies: FxHashMap::default(),
            rules_of_copy: FxHashMap::default(),
            sites: vec![Vec::new(); automaton.rules().len()],
            complete,
        };
        words.find_sites();
        words
    }

    /// Whether it knows all the runs that were asked for.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// The fewest letters in an accepting run that uses `rule`, if one is known.
    pub fn shortest(&self, rule: usize) -> Option<usize> {
        Some(self.sites.get(rule)?.first()?.0.length)
    }

    /// The pairs of a state and a top that runs come to, whether they then accept or not.
    pub fn reached(&self) -> impl Iterator<Item = (State, Top)> {
        let machine = &self.grammar.machine;
        let heads = machine.heads.keys();
        heads.filter_map(|&(control, top)| Some((state_of(machine, control)?, top))).unique()
    }

    /// The rules that allow a `step` of a run.
    pub fn rules_of(&self, step: &Step) -> impl Iterator<Item = usize> {
        self.rules_for(step.from.state, step.from.read, step.from.top, step.target)
    }

    /// An accepted word on which a run uses `rule`, if one is known.
    pub fn draw(&self, rule: usize, aim: Aim, random: &mut Random) -> Option<Aimed> {
        let sites = self.sites.get(rule)?;
        let longest = self.shortest(rule)?.saturating_add(aim.slack);
        let &(site, copy) =
            random.pick(&sites[..sites.partition_point(|(site, _)| site.length <= longest)])?;
        let aim = Aim::new(aim.depth, longest - site.length);
        let (mut run, place) = runs::through(&self.grammar, &self.contexts, site, aim, random);
        for step in &mut run {
            *step = *random.pick(&self.copies[step])?;
        }
        run[place] = copy;
        let rules = run.iter().flat_map(|copy| &self.rules_of_copy[copy]).copied().collect();
        let word = word_along(&self.grammar.machine, &run, &mut |bound| random.below(bound));
        Some(Aimed { word, rules })
    }

    fn find_sites(&mut self) {
        let mut tops = vec![Top::Bottom; self.grammar.machine.moves.len()];
        for (&(_, top), moves) in &self.grammar.machine.heads {
            moves.clone().into_iter().flatten().for_each(|step| tops[step as usize] = top);
        }
        for site in self.contexts.sites(&self.grammar) {
            let Production::Move(_, step) = site.production else { continue };
            if !self.copies.contains_key(&step) {
                let copies = self.copy_for_each_letter(step, tops[step as usize]);
                self.copies.insert(step, copies);
            }
            for &copy in &self.copies[&step] {
                let rules = &self.rules_of_copy[&copy];
                rules.iter().for_each(|&rule| self.sites[rule].push((site, copy)));
            }
        }
        self.sites.iter_mut().for_each(|sites| sites.sort_by_key(|(site, _)| site.length));
    }

    fn copy_for_each_letter(&mut self, step: MoveId, top: Top) -> Vec<MoveId> {
        let machine = &self.grammar.machine;
        let Move { ref letters, sees_endmarker, effect, from, to } = machine.moves[step as usize];
        let target = match (state_of(machine, to), effect) {
            (None, _) => Target::Accept,
            (Some(state), StackEffect::Push(symbol)) => Target::Push(state, symbol),
            (Some(state), _) => Target::Go(state),
        };
        let state = state_of(machine, from);
        let letters = letters.iter().copied().map(Some).pad_using(1, |_| None).collect_vec();
        let copy = |letter: Option<_>| {
            let read = letter.map_or(Read::Endmarker, Read::Letter);
            let rules = state.iter().flat_map(|&state| self.rules_for(state, read, top, target));
            let (rules, copy) = (rules.collect(), self.grammar.machine.moves.len() as MoveId);
            self.rules_of_copy.insert(copy, rules);
            let letters = Vec::from_iter(letter);
            self.grammar.machine.moves.push(Move { letters, sees_endmarker, effect, from, to });
            copy
        };
        letters.into_iter().map(copy).collect()
    }

    fn rules_for(
        &self,
        state: State,
        read: Read,
        top: Top,
        target: Target,
    ) -> impl Iterator<Item = usize> {
        let rules = [Tops::Only(top), Tops::Every].map(|tops| Rule { state, read, tops, target });
        rules.into_iter().filter_map(|rule| self.rule_numbers.get(&rule).copied())
    }
}

/// `None` once the automaton has accepted.
fn state_of(machine: &Machine, control: u32) -> Option<State> {
    match machine.controls[control as usize] {
        Control::Running(state, _) => Some(state),
        Control::Accepted(_) => None,
    }
}
