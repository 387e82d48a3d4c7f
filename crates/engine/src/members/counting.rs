//! Counting the members of one length without writing them down.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use wtl_language::{BigUint, Meter};

use super::graph::{Graph, Node};
use super::needs::Needs;
use super::paths::{Goal, Paths};
use crate::grammar::{Grammar, Production};
use crate::{Automaton, Budget, Exhausted, Top};

/// How many words a variable has of each length, in order and without the zeros.
type Counts = Vec<(usize, BigUint)>;

/// For a deterministic automaton without translucent letters, whose [`Grammar`] derives each member
/// in one way. Every production but X → λ starts with a letter, so the counts for one length follow
/// from those for shorter ones: `X → a Y Z` gives X the sum of Y(i)·Z(j) over 1 + i + j = length.
pub(super) fn by_grammar(
    automaton: &Automaton,
    length: usize,
    budget: Budget,
) -> Result<BigUint, Exhausted> {
    let meter = &mut Meter::new(budget);
    let grammar = Grammar::new(automaton, meter)?;
    let &[(_, start)] = grammar.exits((automaton.start(), Top::Bottom)) else {
        return Ok(BigUint::ZERO);
    };
    let productions = grammar.productions_under(start);
    let mut counts = vec![Counts::new(); grammar.variable_count()];
    for length in 0..=length {
        for of_one in productions.chunk_by(|one, other| one.left == other.left) {
            let terms =
                of_one.iter().map(|production| words_of(production, length, &counts, meter));
            let sum: BigUint = terms.sum();
            if sum != BigUint::ZERO {
                meter.charge(0, 64 + sum.bits() as usize / 8);
                counts[of_one[0].left.0].push((length, sum));
            }
            meter.spend(of_one.len())?;
        }
    }
    Ok(at(&counts[start.0], length).cloned().unwrap_or_default())
}

fn words_of(
    production: &Production,
    length: usize,
    counts: &[Counts],
    meter: &mut Meter,
) -> BigUint {
    let Some(rest) = length.checked_sub(1).filter(|_| production.letters > 0) else {
        debug_assert!(production.letters > 0 || production.parts == [None; 2], "only X → λ");
        return u8::from(length == 0 && production.letters == 0).into();
    };
    let after_letter = match production.parts.map(|part| part.map(|part| &counts[part.0])) {
        [Some(one), Some(other)] => {
            let (sparser, denser) =
                if one.len() < other.len() { (one, other) } else { (other, one) };
            let mut sum = BigUint::ZERO;
            for (part, count) in sparser.iter().take_while(|(part, _)| *part <= rest) {
                meter.charge(1, 0);
                if let Some(factor) = at(denser, rest - part) {
                    meter.charge(2 + (count.bits() / 256 * factor.bits() / 256) as usize, 0);
                    sum += count * factor;
                }
            }
            sum
        }
        [Some(only), None] | [None, Some(only)] => at(only, rest).cloned().unwrap_or_default(),
        [None, None] => u8::from(rest == 0).into(),
    };
    meter.charge(after_letter.bits() as usize / 256, 0);
    after_letter * production.letters
}

fn at(counts: &Counts, length: usize) -> Option<&BigUint> {
    counts.binary_search_by_key(&length, |entry| entry.0).ok().map(|place| &counts[place].1)
}

/// For any automaton. Prefixes after which the runs are at the same nodes have the same tails, so
/// it is enough to know how many of them there are.
pub(super) fn by_prefixes(
    automaton: &Automaton,
    length: usize,
    budget: Budget,
) -> Result<BigUint, Exhausted> {
    let mut graph = Graph::new(automaton, Needs::new(automaton).map(Rc::new), budget);
    let mut paths = Paths::new(1);
    let mut hopeful = |graph: &mut Graph, roots: Vec<Node>, tail| {
        let mut kept = Vec::new();
        for node in roots {
            if paths.count(graph, Goal { node, tail }, u64::MAX)? != Some(0) {
                kept.push(node);
            }
        }
        Ok::<_, Exhausted>((!kept.is_empty()).then_some(kept))
    };
    let start = Vec::from_iter(graph.start());
    let start = hopeful(&mut graph, start, length)?;
    let mut prefixes = FxHashMap::from_iter(start.map(|roots| (roots, BigUint::from(1_u8))));
    let mut held = 0;
    for tail in (0..length).rev() {
        let (mut longer, mut bytes) = (FxHashMap::<_, BigUint>::default(), 0);
        for (roots, count) in &prefixes {
            for letter in automaton.signature().letters() {
                let roots = graph.fix(roots, letter)?;
                if let Some(roots) = hopeful(&mut graph, roots, tail)? {
                    let size = 96 + size_of_val(&*roots) + count.bits() as usize / 8;
                    graph.meter.charge(size / 16, size);
                    bytes += size;
                    *longer.entry(roots).or_default() += count;
                }
            }
        }
        graph.meter.release(std::mem::replace(&mut held, bytes));
        graph.meter.spend(1)?;
        prefixes = longer;
    }
    Ok(prefixes.into_values().sum())
}
