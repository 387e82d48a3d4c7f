//! Small minimal finite automata, for the regular parts of a definition and the outlines of the rest.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use wtl_language::{Letter, Word};

pub(crate) type State = u16;

/// The state from which no word is accepted.
pub(crate) const DEAD: State = 0;

const MAX_STATES: usize = 1_100;

/// The work that all the automata of one definition may take. Without one, a part is only slower.
const MAX_WORK: usize = 3_000_000;

#[derive(Debug)]
pub(crate) struct Dfa {
    letters: usize,
    pub(crate) start: State,
    /// Whether it accepts every word, so that running it tells nothing.
    pub(crate) is_everything: bool,
    next: Vec<State>,
    accepting: Vec<bool>,
}

impl Dfa {
    fn new(letters: usize, start: State, next: Vec<State>, accepting: Vec<bool>) -> Self {
        let is_everything =
            accepting == [false, true] && start == 1 && !next[letters..].contains(&DEAD);
        Self { letters, start, is_everything, next, accepting }
    }

    pub(crate) fn everything(letters: usize) -> Self {
        Self::new(letters, 1, [vec![DEAD; letters], vec![1; letters]].concat(), vec![false, true])
    }

    pub(crate) fn states(&self) -> usize {
        self.accepting.len()
    }

    #[inline]
    pub(crate) fn step(&self, state: State, letter: Letter) -> State {
        self.next[usize::from(state) * self.letters + usize::from(letter)]
    }

    /// The state that each letter leads to.
    pub(crate) fn row(&self, state: State) -> &[State] {
        &self.next[usize::from(state) * self.letters..][..self.letters]
    }

    #[inline]
    pub(crate) fn is_accepting(&self, state: State) -> bool {
        self.accepting[usize::from(state)]
    }

    #[inline]
    pub(crate) fn accepts(&self, word: &[Letter]) -> bool {
        let live = |state, &letter| Some(self.step(state, letter)).filter(|&next| next != DEAD);
        self.is_everything
            || word.iter().try_fold(self.start, live).is_some_and(|state| self.is_accepting(state))
    }
}

/// Builds automata. Each method gives `None` if the result would be too large.
pub(crate) struct Workshop {
    letters: usize,
    work: usize,
}

fn set_of<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut set: Vec<_> = items.into_iter().collect();
    set.sort_unstable();
    set.dedup();
    set
}

impl Workshop {
    pub(crate) fn new(letters: usize) -> Self {
        Self { letters, work: 0 }
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work += work;
        (self.work < MAX_WORK).then_some(())
    }

    /// The automaton whose states are the sets that can be reached. The empty set is dead.
    fn explore<T: Ord + Hash>(
        &mut self,
        start: Vec<T>,
        step: impl Fn(&T, Letter, &mut Vec<T>),
        is_accepting: impl Fn(&T) -> bool,
    ) -> Option<Dfa> {
        self.spend(1)?;
        let mut sets = IndexSet::<_, FxBuildHasher>::from_iter([Vec::new()]);
        let (start, mut next) = (sets.insert_full(set_of(start)).0 as State, Vec::new());
        for state in 0.. {
            let Some(size) = sets.get_index(state).map(Vec::len) else { break };
            self.spend((size + 1) * (self.letters + 1)).filter(|()| sets.len() <= MAX_STATES)?;
            for letter in 0..self.letters as Letter {
                let mut targets = Vec::new();
                sets[state].iter().for_each(|item| step(item, letter, &mut targets));
                next.push(sets.insert_full(set_of(targets)).0 as State);
            }
        }
        let accepting = sets.iter().map(|set| set.iter().any(&is_accepting)).collect();
        self.minimal(&Dfa::new(self.letters, start, next, accepting))
    }

    /// Splits classes of states until all in a class agree on the classes that they lead to.
    fn minimal(&mut self, dfa: &Dfa) -> Option<Dfa> {
        let mut class: Vec<State> =
            dfa.accepting.iter().map(|&accepting| accepting.into()).collect();
        let mut classes = 0;
        loop {
            self.spend(dfa.next.len() + dfa.states())?;
            let mut rows = IndexSet::<Vec<State>, FxBuildHasher>::default();
            let row = |state: State| {
                dfa.row(state).iter().chain([&state]).map(|&to| class[usize::from(to)]).collect()
            };
            let finer: Vec<_> = (0..dfa.states() as State)
                .map(|state| rows.insert_full(row(state)).0 as State)
                .collect();
            class = finer;
            if std::mem::replace(&mut classes, rows.len()) == rows.len() {
                break;
            }
        }
        let (mut next, mut accepting) = (Vec::new(), Vec::new());
        for state in 0..dfa.states() {
            if usize::from(class[state]) == accepting.len() {
                next.extend(dfa.row(state as State).iter().map(|&to| class[usize::from(to)]));
                accepting.push(dfa.accepting[state]);
            }
        }
        Some(Dfa::new(self.letters, class[usize::from(dfa.start)], next, accepting))
    }

    pub(crate) fn word(&mut self, word: &[Letter]) -> Option<Dfa> {
        let step = |&at: &usize, letter, to: &mut Vec<_>| {
            to.extend((word.get(at) == Some(&letter)).then_some(at + 1));
        };
        (word.len() <= 64).then(|| self.explore(vec![0], step, |&at| at == word.len()))?
    }

    /// The words of these letters that have at least `least` of them, and just as many unless `or_more`.
    pub(crate) fn letters(
        &mut self,
        has: impl Fn(Letter) -> bool,
        least: usize,
        or_more: bool,
    ) -> Option<Dfa> {
        let step = |&at: &usize, letter, to: &mut Vec<_>| {
            to.extend((has(letter) && (or_more || at < least)).then_some(least.min(at + 1)));
        };
        self.explore(vec![0], step, |&at| at == least)
    }

    /// Runs both, and accepts where `combine` does.
    pub(crate) fn product(
        &mut self,
        left: &Dfa,
        right: &Dfa,
        combine: fn(bool, bool) -> bool,
    ) -> Option<Dfa> {
        self.explore(
            vec![(left.start, right.start)],
            |&(p, q), letter, to| to.push((left.step(p, letter), right.step(q, letter))),
            |&(p, q)| combine(left.is_accepting(p), right.is_accepting(q)),
        )
    }

    pub(crate) fn concatenation(&mut self, first: &Dfa, second: &Dfa) -> Option<Dfa> {
        let enter = |is_second: bool, state, to: &mut Vec<_>| {
            to.extend((state != DEAD).then_some((is_second, state)));
            to.extend((!is_second && first.is_accepting(state)).then_some((true, second.start)));
        };
        let mut start = Vec::new();
        enter(false, first.start, &mut start);
        self.explore(
            start,
            |&(is_second, state), letter, to| {
                enter(is_second, [first, second][usize::from(is_second)].step(state, letter), to);
            },
            |&(is_second, state)| is_second && second.is_accepting(state),
        )
    }

    pub(crate) fn star(&mut self, body: &Dfa) -> Option<Dfa> {
        // `None` is the place between two factors.
        let step = |state: &Option<State>, letter, to: &mut Vec<_>| {
            let next = body.step(state.unwrap_or(body.start), letter);
            to.extend((next != DEAD).then_some(Some(next)));
            to.extend(body.is_accepting(next).then_some(None));
        };
        self.explore(vec![None], step, Option::is_none)
    }

    /// `copies` of `body`, and any number more if `or_more`.
    pub(crate) fn power(&mut self, body: &Dfa, copies: usize, or_more: bool) -> Option<Dfa> {
        let last = if or_more { self.star(body) } else { self.word(&[]) };
        (0..copies).try_fold(last?, |rest, _| self.concatenation(body, &rest))
    }

    pub(crate) fn shuffle(&mut self, left: &Dfa, right: &Dfa) -> Option<Dfa> {
        let step = |&(p, q): &(State, State), letter, to: &mut Vec<_>| {
            let moves = [(left.step(p, letter), q), (p, right.step(q, letter))];
            to.extend(moves.into_iter().filter(|&(p, q)| p != DEAD && q != DEAD));
        };
        self.explore(vec![(left.start, right.start)], step, |&(p, q)| {
            left.is_accepting(p) && right.is_accepting(q)
        })
    }

    pub(crate) fn image<'w>(&mut self, body: &Dfa, images: &'w [Word]) -> Option<Dfa> {
        // For each state: the states that erased letters lead to.
        let mut closures = Vec::new();
        for state in 0..body.states() as State {
            let mut reached = IndexSet::<_, FxBuildHasher>::from_iter([state]);
            for index in 0.. {
                let Some(&from) = reached.get_index(index) else { break };
                self.spend(self.letters)?;
                reached.extend(
                    body.row(from)
                        .iter()
                        .zip(images)
                        .filter(|(_, image)| image.is_empty())
                        .map(|(&to, _)| to),
                );
            }
            closures.push(reached);
        }
        // An item is a state of `body`, and what must be read before it is reached.
        let enter = |state: State, rest: &'w [Letter], to: &mut Vec<_>| match rest {
            _ if state == DEAD => {}
            [] => to.extend(closures[usize::from(state)].iter().map(|&state| (state, rest))),
            _ => to.push((state, rest)),
        };
        let mut start = Vec::new();
        enter(body.start, &[][..], &mut start);
        self.spend(self.letters * self.letters)?;
        self.explore(
            start,
            |&(state, rest), letter, to| match rest.split_first() {
                Some((&first, rest)) if first == letter => enter(state, rest, to),
                Some(_) => {}
                None => {
                    let moves = body
                        .row(state)
                        .iter()
                        .zip(images)
                        .filter(|(_, image)| image.first() == Some(&letter));
                    moves.for_each(|(&next, image)| enter(next, &image[1..], to));
                }
            },
            |&(state, rest)| rest.is_empty() && body.is_accepting(state),
        )
    }
}
