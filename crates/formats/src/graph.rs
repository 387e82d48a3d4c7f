//! Reachability.

/// For each of `count` nodes, whether `edges` lead to it from one of `starts`.
pub(crate) fn reachable(
    count: usize,
    starts: impl IntoIterator<Item = usize>,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<bool> {
    let mut successors = vec![Vec::new(); count];
    edges.into_iter().for_each(|(from, to)| successors[from].push(to));
    let (mut reached, mut pending) = (vec![false; count], Vec::from_iter(starts));
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut reached[node], true) {
            pending.extend(&successors[node]);
        }
    }
    reached
}
