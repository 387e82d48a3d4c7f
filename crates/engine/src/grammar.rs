//! What an automaton's runs read, as a context-free grammar.
//!
//! The stack is what makes runs hard to count. But while a symbol is on the stack, a run cannot see
//! below it. So the variable [q, Z, p] can stand for what is read from state q with Z on top until
//! that Z is popped into state p, and [q, Z, accept] for what is read if the run accepts before.
//!
//! With the rules `q a * -> q A` and `q b A -> q`, the productions of [q, A, q] are
//!
//! ```text
//! [q, A, q] → b                         pop the A at once
//! [q, A, q] → a [q, A, q] [q, A, q]     push another A, pop that, then pop this one
//! ```
//!
//! Without translucent letters the grammar gives just the members, and if the automaton is also
//! deterministic it gives each in one way. With translucent letters it forgets where the letters
//! stood, so it may give too much: it still has a word as long as each member.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use wtl_language::Meter;

use crate::{Automaton, Exhausted, LetterKind, Mode, Read, State, Target, Top};

/// What a production takes while the grammar is built, in steps and in bytes.
const PRODUCTION_COST: (usize, usize) = (8, 96);

/// A state and the top of the stack.
pub(crate) type Site = (State, Top);

/// How a run is done with the symbol on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Exit {
    Accepts,
    PopsInto(State),
}

/// A variable's place in the [`Grammar`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variable(pub(crate) usize);

impl Variable {
    /// Σ\*: what is left unread when a run accepts early.
    const ANYTHING: Self = Self(0);
}

/// `left → x parts`, where x is any of so many `letters`, or nothing if they are 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Production {
    pub(crate) left: Variable,
    pub(crate) letters: usize,
    pub(crate) parts: [Option<Variable>; 2],
}

/// The variables that derive something, of the sites that a run may reach.
#[derive(Debug)]
pub(crate) struct Grammar {
    sites: IndexSet<Site, FxBuildHasher>,
    /// By site.
    exits: Vec<Vec<(Exit, Variable)>>,
    /// All but [`Variable::ANYTHING`], by site and exit.
    variables: IndexSet<(usize, Exit), FxBuildHasher>,
    pub(crate) productions: Vec<Production>,
}

impl Grammar {
    pub(crate) fn new(automaton: &Automaton, meter: &mut Meter) -> Result<Self, Exhausted> {
        let (sites, exits, variables, productions) = Default::default();
        let mut maker = Maker {
            automaton,
            leaves_letters: automaton.has_translucent_letters(),
            grammar: Self { sites, exits, variables, productions },
            waiting: Vec::new(),
            ready: Vec::new(),
        };
        let (left, letters) = (Variable::ANYTHING, automaton.signature().names().len());
        maker.grammar.productions.push(Production { left, letters: 0, parts: [None; 2] });
        if letters > 0 {
            maker.grammar.productions.push(Production { left, letters, parts: [Some(left), None] });
        }
        maker.site((automaton.start(), Top::Bottom));
        let mut visited = 0;
        loop {
            if let Some((begun, exit, variable)) = maker.ready.pop() {
                meter.charge(PRODUCTION_COST.0, PRODUCTION_COST.1);
                maker.proceed(begun, exit, variable);
            } else if visited < maker.grammar.sites.len() {
                maker.visit(visited, meter);
                visited += 1;
            } else {
                return Ok(maker.grammar);
            }
            meter.check()?;
        }
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.variables.len() + 1
    }

    /// The ways in which a run from `site` can end, each with what it reads until then.
    pub(crate) fn exits(&self, site: Site) -> &[(Exit, Variable)] {
        self.sites.get_index_of(&site).map_or(&[], |site| &self.exits[site])
    }

    /// The productions that derivations from `start` can use, those of one variable together.
    pub(crate) fn productions_under(&self, start: Variable) -> Vec<Production> {
        let mut by_left = vec![Vec::new(); self.variable_count()];
        self.productions.iter().for_each(|&production| by_left[production.left.0].push(production));
        let (mut pending, mut used) = (vec![start], Vec::new());
        while let Some(variable) = pending.pop() {
            for production in std::mem::take(&mut by_left[variable.0]) {
                pending.extend(production.parts.into_iter().flatten());
                used.push(production);
            }
        }
        used
    }

    /// Every site's top with a state into which it can be popped.
    pub(crate) fn pops(&self) -> impl Iterator<Item = (Top, State)> {
        self.variables.iter().filter_map(|&(site, exit)| match exit {
            Exit::Accepts => None,
            Exit::PopsInto(state) => Some((self.sites[site].1, state)),
        })
    }
}

/// A production of the site `from` that lacks its last part: any variable of a later site.
#[derive(Clone, Copy)]
struct Begun {
    from: usize,
    letters: usize,
    first: First,
}

/// What stands between the letter and that part.
#[derive(Clone, Copy)]
enum First {
    Nothing,
    /// The letter pushed, and the later site has the new symbol on top.
    StillPushed,
    /// What was read until that symbol was popped again.
    Popped(Variable),
}

struct Maker<'a> {
    automaton: &'a Automaton,
    leaves_letters: bool,
    grammar: Grammar,
    /// By site, the productions that go on with each of its variables.
    waiting: Vec<Vec<Begun>>,
    /// Each pair of those that has not been joined yet.
    ready: Vec<(Begun, Exit, Variable)>,
}

impl Maker<'_> {
    /// Begins a production for each rule that applies at a site.
    fn visit(&mut self, from: usize, meter: &mut Meter) {
        let (automaton, (state, top)) = (self.automaton, self.grammar.sites[from]);
        let signature = automaton.signature();
        meter.charge(signature.names().len() + 1, 0);
        let mut moves = BTreeMap::new();
        for letter in signature.letters().filter(|&x| !automaton.is_translucent(state, x)) {
            let pops = signature.kind(letter) == LetterKind::Pop && top != Top::Bottom;
            for target in automaton.targets(state, letter.into(), top) {
                *moves.entry((target, pops)).or_insert(0) += 1;
            }
        }
        let nothing_is_left = !self.leaves_letters
            || automaton.mode() == Mode::Returning && automaton.translucent(state).is_empty();
        for target in automaton.targets(state, Read::Endmarker, top) {
            if !nothing_is_left {
                self.begin(from, 0, target, false);
            } else if let Some(next) = target.state() {
                // No production leads there, but a run does.
                self.site((next, top));
            }
        }
        if nothing_is_left && accepts_at_the_end(automaton, (state, top), meter) {
            self.finish(from, Exit::Accepts, 0, [None; 2]);
        }
        for ((target, pops), letters) in moves {
            self.begin(from, letters, target, pops);
        }
    }

    fn begin(&mut self, from: usize, letters: usize, target: Target, pops: bool) {
        let top = self.grammar.sites[from].1;
        match target {
            Target::Accept => {
                self.finish(from, Exit::Accepts, letters, [Some(Variable::ANYTHING), None]);
            }
            Target::Go(next) if pops => self.finish(from, Exit::PopsInto(next), letters, [None; 2]),
            Target::Go(next) => {
                self.wait((next, top), Begun { from, letters, first: First::Nothing });
            }
            Target::Push(next, symbol) => {
                let begun = Begun { from, letters, first: First::StillPushed };
                self.wait((next, Top::Symbol(symbol)), begun);
            }
        }
    }

    fn proceed(&mut self, begun: Begun, exit: Exit, variable: Variable) {
        let Begun { from, letters, first } = begun;
        match (first, exit) {
            (First::StillPushed, Exit::PopsInto(state)) => {
                let top = self.grammar.sites[from].1;
                self.wait((state, top), Begun { first: First::Popped(variable), ..begun });
            }
            (First::Popped(inner), _) => {
                self.finish(from, exit, letters, [Some(inner), Some(variable)]);
            }
            _ => self.finish(from, exit, letters, [Some(variable), None]),
        }
    }

    fn wait(&mut self, site: Site, begun: Begun) {
        let site = self.site(site);
        self.waiting[site].push(begun);
        let known = self.grammar.exits[site].iter();
        self.ready.extend(known.map(|&(exit, variable)| (begun, exit, variable)));
    }

    fn finish(&mut self, site: usize, exit: Exit, letters: usize, parts: [Option<Variable>; 2]) {
        let (index, is_new) = self.grammar.variables.insert_full((site, exit));
        let left = Variable(index + 1);
        self.grammar.productions.push(Production { left, letters, parts });
        if is_new {
            self.grammar.exits[site].push((exit, left));
            self.ready.extend(self.waiting[site].iter().map(|&begun| (begun, exit, left)));
        }
    }

    fn site(&mut self, site: Site) -> usize {
        let (index, is_new) = self.grammar.sites.insert_full(site);
        if is_new {
            self.grammar.exits.push(Vec::new());
            self.waiting.push(Vec::new());
        }
        index
    }
}

/// Whether moves on the endmarker alone lead from `site` to acceptance.
fn accepts_at_the_end(automaton: &Automaton, (state, top): Site, meter: &mut Meter) -> bool {
    let (mut pending, mut seen) = (vec![state], FxHashSet::default());
    while let Some(state) = pending.pop() {
        for target in automaton.targets(state, Read::Endmarker, top) {
            meter.charge(1, 0);
            match target.state() {
                None => return true,
                Some(next) if seen.insert(next) => pending.push(next),
                Some(_) => {}
            }
        }
    }
    false
}
