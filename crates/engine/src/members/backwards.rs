//! From the accepting paths of the [`Graph`] to their words.
//!
//! A path says which letters are read, but not where they stood. So it is walked backwards from
//! the empty word, putting each letter back wherever the step could have found it. If a returning
//! state that looks through a has read a b and left aa, then the input was baa, aba or aab.
//!
//! Every word met on the way grows into a member. So when there get to be many, the members are
//! many too, and the walk gives up.

use rustc_hash::{FxHashMap, FxHashSet};
use wtl_language::Word;

use super::graph::{Edge, Graph, Node};
use super::paths::{Goal, Paths};
use crate::{Exhausted, Mode};

/// A tail, and how many of its letters are left of the head.
type Tail = (Word, usize);

/// The tails with which one of `roots` accepts, in order, unless there are more than about `room`.
/// Their paths must have been counted, and be fewer than many.
pub(super) fn tails(
    graph: &mut Graph,
    paths: &Paths,
    roots: &[Goal],
    room: usize,
) -> Result<Option<Vec<Word>>, Exhausted> {
    let goals = on_accepting_paths(graph, paths, roots)?;
    let (mut words, mut shorter) = (Vec::new(), FxHashMap::<Goal, Vec<Tail>>::default());
    for level in goals.chunk_by(|one, other| one.0 == other.0) {
        let (mut longer, mut held) = (FxHashMap::default(), 0);
        for &(_, goal) in level {
            let (edges, accepts) = graph.expand(goal.node)?;
            let mut tails = Vec::from_iter((accepts && goal.tail == 0).then(Tail::default));
            for place in edges {
                let edge = graph.edge(place);
                for tail in
                    goal.after(edge).and_then(|next| shorter.get(&next)).into_iter().flatten()
                {
                    let before = tails.len();
                    let is_all = put_back(graph, goal.node, edge, tail, &mut tails, room - held);
                    graph.meter.spend((tails.len() - before + 1) * (4 + goal.tail / 8))?;
                    if !is_all {
                        return Ok(None);
                    }
                }
            }
            tails.sort_unstable();
            tails.dedup();
            held = room.min(held + tails.len());
            if roots.contains(&goal) {
                words.extend(tails.iter().map(|(word, _)| word.clone()));
            }
            longer.insert(goal, tails);
        }
        shorter = longer;
    }
    words.sort_unstable();
    words.dedup();
    Ok(Some(words))
}

/// The goals on those paths, sorted by the letters that they have left.
fn on_accepting_paths(
    graph: &mut Graph,
    paths: &Paths,
    roots: &[Goal],
) -> Result<Vec<(usize, Goal)>, Exhausted> {
    let (mut pending, mut seen, mut goals) = (roots.to_vec(), FxHashSet::default(), Vec::new());
    while let Some(goal) = pending.pop() {
        graph.meter.spend(2)?;
        let count = paths.known(graph, goal);
        debug_assert!(count.is_some_and(|count| count < paths.many), "the count is exact");
        if count != Some(0) && seen.insert(goal) {
            goals.push((goal.letters_left(graph), goal));
            let edges = graph.expand(goal.node)?.0;
            pending.extend(edges.filter_map(|place| goal.after(graph.edge(place))));
        }
    }
    goals.sort_unstable();
    Ok(goals)
}

/// Adds to `tails` those of `from` that `edge` turns into `tail`. Tells whether they fit in `room`.
fn put_back(
    graph: &Graph,
    from: Node,
    edge: Edge,
    (tail, head): &Tail,
    tails: &mut Vec<Tail>,
    room: usize,
) -> bool {
    let heads = |node, word: &[_], seen| {
        graph.pattern(node).heads(word, seen, graph.translucent(node), &graph.sets)
    };
    let places = match (edge.tail_letter, graph.automaton.mode()) {
        (Some(_), Mode::Returning) => 0..=graph.sets.span(graph.translucent(edge.reader), tail),
        _ => *head..=*head,
    };
    for place in places {
        let word = [&tail[..place], edge.tail_letter.as_slice(), &tail[place..]].concat();
        let mut earlier = heads(edge.reader, &word, place);
        if edge.reader != from && !earlier.is_empty() {
            earlier = heads(from, &word, word.len());
        }
        let count = earlier.size_hint().0;
        if tails.len() + count > room {
            return false;
        }
        tails.extend(std::iter::repeat_n(word, count).zip(earlier));
    }
    true
}
