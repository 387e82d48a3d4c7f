//! Words that an automaton would accept if it had one more rule.
//!
//! A rule that is missing, or leads to the wrong state, is on no accepting run, so no accepted word
//! shows it. Here rules are guessed, and added to the automaton so that a run must use exactly one:
//! they lead from a first copy of the states, which never accepts, into a second. If a guess is the
//! rule that should be there, the words through it are counterexamples.

use itertools::Itertools;
use rustc_hash::FxHashSet;
use wtl_constructions::aimed::{Aim, AimedWords};
use wtl_engine::{
    Automaton, Builder, LetterKind, Read, Rule, StackSymbol, State, Target, Top, Tops,
};
use wtl_language::{Budget, Random, Word};

use crate::compare::guide::{Guide, MAX_LETTERS, RUNS_BUDGET};

/// How many rules are guessed at a time. With fewer, the budget reaches longer runs.
const COUNTS: [usize; 3] = [32, 256, 1024];

/// How much longer than needed every other word may be.
const SLACK: usize = 24;

/// Words through guessed rules, in the automaton's own letters.
pub(super) fn words(guide: &Guide, random: &mut Random) -> Vec<Word> {
    let guesser = Guesser::new(guide);
    let count = COUNTS[random.below(COUNTS.len())];
    let guesses = (0..count).filter_map(|_| guesser.guess(random)).unique().collect_vec();
    let Some(mended) = with_guesses(&guide.automaton, &guesses, random) else { return Vec::new() };
    let budget = Budget { steps: RUNS_BUDGET.steps / 4, ..RUNS_BUDGET };
    let runs = AimedWords::search(&mended, MAX_LETTERS / 10, budget);
    let draw = |rule| {
        let aim = Aim::new(0, random.below(2) * SLACK);
        Some(runs.draw(rule, aim, random)?.word)
    };
    (0..guesses.len()).filter_map(draw).collect()
}

/// The `guesses` are its first rules.
fn with_guesses(automaton: &Automaton, guesses: &[Rule], random: &mut Random) -> Option<Automaton> {
    let mut builder = Builder::with_names_of(automaton.mode(), automaton);
    let copy = |state| builder.fresh_state(automaton.state_name(state));
    let second = automaton.states().map(copy).collect_vec();
    let into_second = |target: Target| target.map_state(|state| second[state.index()]);
    for rule in guesses {
        builder.rule(rule.state, rule.read, rule.tops, into_second(rule.target));
    }
    for rule in automaton.rules() {
        builder.rule(second[rule.state.index()], rule.read, rule.tops, into_second(rule.target));
        if rule.target != Target::Accept {
            builder.rule(rule.state, rule.read, rule.tops, rule.target);
        }
    }
    for state in automaton.states() {
        for copy in [state, second[state.index()]] {
            builder.translucent(copy, automaton.translucent(state).iter().copied());
        }
    }
    // What is missing may be a translucent letter. Then a state reads on as it does, and the guess
    // is only that the letter may stand in its way.
    let states = automaton.states().collect_vec();
    for rule in guesses.iter().filter(|rule| is_present(automaton, rule)) {
        let letters = automaton.translucent(*random.pick(&states)?).iter().copied();
        let has_no_rule = |&letter: &u16| {
            automaton
                .tops()
                .all(|top| automaton.targets(rule.state, letter.into(), top).next().is_none())
        };
        builder.translucent(rule.state, letters.filter(has_no_rule));
    }
    builder.build(automaton.start()).ok()
}

fn is_present(automaton: &Automaton, rule: &Rule) -> bool {
    let Tops::Only(top) = rule.tops else { return false };
    automaton.targets(rule.state, rule.read, top).contains(&rule.target)
}

struct Guesser<'a> {
    automaton: &'a Automaton,
    states: Vec<State>,
    symbols: Vec<StackSymbol>,
    reached: Vec<(State, Top)>,
    /// By state, those that a rule leads to or comes from.
    neighbours: Vec<Vec<State>>,
    /// What has rules, though no rule from elsewhere leads to it. A missing rule often did.
    orphan_states: Vec<State>,
    orphan_symbols: Vec<StackSymbol>,
}

impl<'a> Guesser<'a> {
    fn new(guide: &'a Guide) -> Self {
        let automaton = &guide.automaton;
        let mut neighbours = vec![Vec::new(); automaton.states().len()];
        let (mut entered, mut pushed) =
            (FxHashSet::from_iter([automaton.start()]), FxHashSet::default());
        for rule in automaton.rules() {
            if let Some(next) = rule.target.state().filter(|&next| next != rule.state) {
                neighbours[rule.state.index()].push(next);
                neighbours[next.index()].push(rule.state);
                entered.insert(next);
            }
            if let Target::Push(_, symbol) = rule.target
                && rule.tops != symbol.into()
            {
                pushed.insert(symbol);
            }
        }
        Self {
            automaton,
            states: automaton.states().collect(),
            symbols: automaton.stack_symbols().collect(),
            reached: guide.runs().words.reached().collect(),
            neighbours,
            orphan_states: automaton.states().filter(|state| !entered.contains(state)).collect(),
            orphan_symbols: automaton.stack_symbols().filter(|it| !pushed.contains(it)).collect(),
        }
    }

    /// A rule for a situation that a run comes to, mostly for one that has none.
    fn guess(&self, random: &mut Random) -> Option<Rule> {
        let (automaton, wants_hole) = (self.automaton, !random.one_in(3));
        let letters = automaton.signature().letters();
        let mut situation = || {
            let &(state, top) = random.pick(&self.reached)?;
            let read = letters.clone().nth(random.below(letters.len() + 1));
            let is_seen = read.is_none_or(|letter| !automaton.is_translucent(state, letter));
            let read = read.map_or(Read::Endmarker, Read::Letter);
            let is_hole = automaton.targets(state, read, top).next().is_none();
            (is_seen && is_hole == wants_hole).then_some((state, read, top))
        };
        let (state, read, top) = (0..16).find_map(|_| situation())?;
        let pushes = matches!(read, Read::Letter(letter) if automaton.signature().kind(letter) == LetterKind::Push);
        let present = automaton.targets(state, read, top).next();
        let model =
            (0..16).find_map(|_| random.pick(automaton.rules()).filter(|it| it.read == read));
        let target = match present {
            Some(present) if random.one_in(3) => present,
            _ if random.one_in(if read == Read::Endmarker { 4 } else { 32 }) => Target::Accept,
            _ if pushes => Target::Push(
                self.next_state(state, model, random)?,
                self.symbol(top, model, random)?,
            ),
            _ => Target::Go(self.next_state(state, model, random)?),
        };
        Some(Rule { state, read, tops: top.into(), target })
    }

    /// `model` is a rule for the same letter. In a long row of states that were numbered in order,
    /// the missing rule goes as far along the row as that one does.
    fn next_state(&self, state: State, model: Option<&Rule>, random: &mut Random) -> Option<State> {
        let model = model.and_then(|rule| Some((rule.state, rule.target.state()?)));
        let neighbour = |state: State, random: &mut Random| {
            random.pick(&self.neighbours[state.index()]).copied()
        };
        let guess = match random.below(10) {
            0..3 => random.pick(&self.orphan_states).copied(),
            3..6 => model.and_then(|(from, to)| {
                shifted(&self.states, state.index(), from.index(), to.index())
            }),
            6 => model.map(|(_, to)| to),
            7 => neighbour(state, random),
            8 => neighbour(state, random).and_then(|near| neighbour(near, random)),
            _ => random.pick(&self.states).copied(),
        };
        guess.or(Some(state))
    }

    fn symbol(&self, top: Top, model: Option<&Rule>, random: &mut Random) -> Option<StackSymbol> {
        let model = model.and_then(|rule| match rule.target {
            Target::Push(_, symbol) => Some((rule.tops, symbol)),
            _ => None,
        });
        let guess = match (random.below(4), top, model) {
            (0, ..) => random.pick(&self.orphan_symbols).copied(),
            (1 | 2, Top::Symbol(top), Some((Tops::Only(Top::Symbol(from)), to))) => {
                shifted(&self.symbols, top.index(), from.index(), to.index())
            }
            _ => model.map(|(_, symbol)| symbol),
        };
        guess.or_else(|| random.pick(&self.symbols).copied())
    }
}

/// The item that is as far from `start` as `to` is from `from`.
fn shifted<T: Copy>(items: &[T], start: usize, from: usize, to: usize) -> Option<T> {
    items.get((start + to).checked_sub(from)?).copied()
}
