//! The nodes and arrows of a diagram and what is written on them, apart from where they go.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use itertools::Itertools;
use wtl_engine::{Automaton, LetterKind, Read, Rule, State, Target, Tops};

use crate::label::{Line, Piece};
use crate::names::Names;

/// A set goes on in a new line after about this many characters.
const LINE_CHARACTERS: usize = 28;

/// A translucent set with more letters may be written as Σ without the others.
const LISTED_LETTERS: usize = 4;

/// Nodes are numbered as the states are. `accept` comes last, if any rule has it.
#[derive(Debug)]
pub(super) struct Graph {
    pub(super) title: String,
    pub(super) nodes: Vec<Node>,
    pub(super) start: usize,
    pub(super) arrows: Vec<Arrow>,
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

impl Graph {
    pub(super) fn of(automaton: &Automaton) -> Self {
        let names = Names::of(automaton);
        let mut nodes =
            automaton.states().map(|state| node(automaton, &names, state)).collect_vec();
        let accept = nodes.len();
        let mut rules = IndexMap::<_, Vec<_>>::new();
        for rule in automaton.rules() {
            let to = rule.target.state().map_or(accept, State::index);
            rules.entry((rule.state.index(), to)).or_default().push(rule);
        }
        if rules.keys().any(|&(_, to)| to == accept) {
            nodes.push(Node { kind: Kind::Accept, lines: vec![Line::new().words("accept")] });
        }
        let arrows = (rules.into_iter()).map(|((from, to), rules)| Arrow {
            from,
            to,
            lines: label(automaton, &names, &rules),
        });
        let title = format!("The state diagram of an automaton of type {}", automaton.family());
        Self { title, nodes, start: automaton.start().index(), arrows: arrows.collect() }
    }
}

fn node(automaton: &Automaton, names: &Names, state: State) -> Node {
    let (signature, translucent) = (automaton.signature(), automaton.translucent(state));
    let mut lines = vec![Line::new().name(names.state(state))];
    if translucent.is_empty() {
        return Node { kind: Kind::Opaque, lines };
    }
    let visible = signature.names().len() - translucent.len();
    if visible == 0 {
        lines.push(Line::new().signs("τ = Σ"));
    } else if translucent.len() > LISTED_LETTERS.max(visible) {
        lines.push(Line::new().signs("τ = Σ ∖ "));
        let visible =
            signature.letters().filter(|&letter| !automaton.is_translucent(state, letter));
        add_set(&mut lines, visible.map(|letter| names.letter(letter)));
    } else {
        lines.push(Line::new().signs("τ = "));
        add_set(&mut lines, translucent.iter().map(|&letter| names.letter(letter)));
    }
    Node { kind: Kind::Translucent, lines }
}

/// Lines `LETTERS, TOPS / ACTION`, each of which stands for a rule for each letter and each top.
fn label(automaton: &Automaton, names: &Names, rules: &[&Rule]) -> Vec<Line> {
    let mut tops_of = IndexMap::<_, BTreeSet<Tops>>::new();
    for rule in rules {
        tops_of.entry((rule.read, rule.target)).or_default().insert(rule.tops);
    }
    let mut reads_of = IndexMap::<_, Vec<Read>>::new();
    for ((read, target), mut tops) in tops_of {
        if tops.contains(&Tops::Every) {
            tops = [Tops::Every].into();
        }
        let pops = target != Target::Accept
            && matches!(read, Read::Letter(a) if automaton.signature().kind(a) == LetterKind::Pop);
        reads_of.entry((tops, target, pops)).or_default().push(read);
    }

    let mut lines = Vec::new();
    for ((tops, target, pops), reads) in reads_of {
        lines.push(Line::new());
        add_one_or_set(&mut lines, reads.iter().sorted().map(|&read| names.read(read)));
        add(&mut lines, Piece::Signs(", "));
        let tops = tops.iter().map(|&tops| match tops {
            Tops::Every => "∗",
            Tops::Only(top) => names.top(top),
        });
        add_one_or_set(&mut lines, tops);
        if let Target::Push(_, symbol) = target {
            add(&mut lines, Piece::Words(" / push ".into()));
            add(&mut lines, Piece::Name(names.stack_symbol(symbol).into()));
        } else if pops {
            add(&mut lines, Piece::Words(" / pop".into()));
        }
    }
    lines
}

fn add(lines: &mut [Line], piece: Piece) {
    if let Some(line) = lines.last_mut() {
        line.0.push(piece);
    }
}

fn add_one_or_set<'a>(lines: &mut Vec<Line>, names: impl Iterator<Item = &'a str>) {
    match names.exactly_one() {
        Ok(name) => add(lines, Piece::Name(name.into())),
        Err(names) => add_set(lines, names),
    }
}

fn add_set<'a>(lines: &mut Vec<Line>, names: impl Iterator<Item = &'a str>) {
    add(lines, Piece::Signs("{"));
    for (index, name) in names.enumerate() {
        let length = lines.last().map_or(0, |line| line.plain().chars().count());
        if index > 0 && length + name.chars().count() > LINE_CHARACTERS {
            add(lines, Piece::Signs(","));
            lines.push(Line::new());
        } else if index > 0 {
            add(lines, Piece::Signs(", "));
        }
        add(lines, Piece::Name(name.into()));
    }
    add(lines, Piece::Signs("}"));
}
