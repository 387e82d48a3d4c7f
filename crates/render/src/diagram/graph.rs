//! The nodes and arrows of a diagram and what is written on them, apart from where they go.

use indexmap::IndexMap;
use itertools::Itertools;
use wtl_engine::{Automaton, Mode, State, Top, Tops};
use wtl_pushdown::Read;

use super::sets::{Notation, Set};
use crate::Format;
use crate::label::Line;
use crate::machine::{Action, Machine, Rule};
use crate::names::Names;

/// The width in points at which a label among arrows goes on in a new line.
const LABEL_WIDTH: f64 = 130.0;

/// Nodes are numbered as the states are. `accept` comes last, if any rule has it.
#[derive(Debug)]
pub(super) struct Graph {
    pub(super) title: String,
    /// The family and the mode.
    pub(super) caption: Line,
    pub(super) nodes: Vec<Node>,
    pub(super) start: usize,
    pub(super) arrows: Vec<Arrow>,
    /// The definitions of the sets that the labels call by name.
    pub(super) key: Vec<Line>,
}

#[derive(Debug)]
pub(super) struct Node {
    pub(super) kind: Kind,
    /// The name, and then the translucent set unless that is empty.
    pub(super) lines: Vec<Line>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// A state that sees every letter.
    Opaque,
    Translucent,
    Accept,
}

/// All rules from one node to another.
#[derive(Debug)]
pub(super) struct Arrow {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) lines: Vec<Line>,
}

/// Whether long sets that recur get a name, which needs room for a key.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LongSets {
    InPlace,
    Named,
}

/// A rule for each of `reads` and each of `tops`.
struct Product<'a> {
    reads: Set,
    /// `None` for every top.
    tops: Option<Set>,
    action: Action<'a>,
}

impl Graph {
    /// Its lines are as long as they come.
    pub(super) fn of(machine: &Machine, long_sets: LongSets) -> Self {
        let (automaton, names) = (machine.parts(), Names::of(machine));
        let accept = automaton.states().len();
        let by_ends =
            grouped(machine.rules().map(|rule| {
                ((rule.state.index(), rule.action.to.map_or(accept, State::index)), rule)
            }));
        let labels = by_ends.values().map(|rules| products(automaton, rules)).collect_vec();
        let translucent = |state| automaton.translucent(state).iter().map(|&a| usize::from(a));
        let translucent: Vec<Set> = automaton.states().map(|q| translucent(q).collect()).collect();

        let mut letters = Notation::new("Σ", &names.letters, &["◁", "λ"]);
        let mut tops = Notation::new("Γ", &names.stack_symbols, &["⊥"]);
        if long_sets == LongSets::Named {
            let reads = labels.iter().flatten().map(|product| &product.reads);
            letters.name_common_sets(translucent.iter().chain(reads).map(|set| vec![set]));
            let by_label =
                labels.iter().map(|label| label.iter().flat_map(|it| &it.tops).collect());
            tops.name_common_sets(by_label);
        }

        let node = |(state, set): (State, &Set)| {
            let (name, tau) = (Line::new().name(names.state(state)), Line::new().signs("τ = "));
            let tau = match set.len() {
                0 => return Node { kind: Kind::Opaque, lines: vec![name] },
                all if all == names.letters.len() => tau.signs("Σ"),
                _ => letters.set(tau, set),
            };
            Node { kind: Kind::Translucent, lines: vec![name, tau] }
        };
        let mut nodes = automaton.states().zip(&translucent).map(node).collect_vec();
        if by_ends.keys().any(|&(_, to)| to == accept) {
            nodes.push(Node { kind: Kind::Accept, lines: vec![Line::new().words("accept")] });
        }
        let arrows = by_ends.keys().zip(&labels).map(|(&(from, to), label)| {
            let lines = label.iter().map(|product| product.line(&names, &letters, &tops));
            Arrow { from, to, lines: lines.collect() }
        });
        let mode = if automaton.mode() == Mode::Returning { "returning" } else { "non-returning" };
        Self {
            title: format!("The state diagram of an automaton of type {}", machine.family()),
            caption: Line::new().words(format!("{}, {mode}", machine.family())),
            nodes,
            start: automaton.start().index(),
            arrows: arrows.collect(),
            key: [letters.key(), tops.key()].concat(),
        }
    }

    /// Every node but `accept`.
    pub(super) fn states(&self) -> impl Iterator<Item = usize> {
        self.nodes.iter().positions(|node| node.kind != Kind::Accept)
    }

    /// With the lines of nodes and arrows short enough to stand among arrows.
    pub(super) fn wrapped(mut self, format: Format) -> Self {
        let of_nodes = self.nodes.iter_mut().map(|node| &mut node.lines);
        for lines in of_nodes.chain(self.arrows.iter_mut().map(|arrow| &mut arrow.lines)) {
            *lines = lines.iter().flat_map(|line| line.wrapped(LABEL_WIDTH, format)).collect();
        }
        self
    }
}

impl Product<'_> {
    /// `LETTERS, TOPS / ACTION`, without the parts that say nothing.
    fn line(&self, names: &Names, letters: &Notation<'_>, tops: &Notation<'_>) -> Line {
        let mut line = letters.one_or_set(Line::new(), &self.reads);
        if let Some(set) = &self.tops {
            line = tops.one_or_set(line.signs(", "), set);
        }
        let Action { pops, pushed, .. } = self.action;
        let line = match (pops, pushed.is_empty()) {
            (false, true) => line,
            (false, false) => line.words(" / push"),
            (true, true) => line.words(" / pop"),
            (true, false) => line.words(" / pop, push"),
        };
        pushed.iter().fold(line, |line, &symbol| line.words(" ").name(names.stack_symbol(symbol)))
    }
}

/// Merges the letters that have the same tops and do the same.
fn products<'a>(automaton: &Automaton, rules: &[Rule<'a>]) -> Vec<Product<'a>> {
    let letter_count = automaton.signature().names().len();
    let top_number = |tops| match tops {
        Tops::Every => None,
        Tops::Only(Top::Symbol(symbol)) => Some(symbol.index()),
        Tops::Only(Top::Bottom) => Some(automaton.stack_symbols().len()),
    };
    let tops_of = grouped(rules.iter().map(|rule| ((rule.read, rule.action), rule.tops)));
    let reads_of = grouped(tops_of.into_iter().map(|((read, action), tops)| {
        let tops: Option<Set> = tops.into_iter().map(top_number).sorted().collect();
        let number = match read {
            Read::Letter(letter) => usize::from(letter),
            Read::Endmarker => letter_count,
            Read::Lambda => letter_count + 1,
        };
        ((tops, action), number)
    }));
    let product = |((tops, action), mut reads): (_, Set)| {
        reads.sort_unstable();
        Product { reads, tops, action }
    };
    reads_of.into_iter().map(product).collect()
}

/// Keys stay in the order in which they first occur.
fn grouped<K: Eq + std::hash::Hash, V>(pairs: impl Iterator<Item = (K, V)>) -> IndexMap<K, Vec<V>> {
    let mut groups = IndexMap::<K, Vec<V>>::new();
    pairs.for_each(|(key, value)| groups.entry(key).or_default().push(value));
    groups
}
