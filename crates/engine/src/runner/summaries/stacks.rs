//! The stacks of all branches as one graph (Tomita's graph-structured stack).

use crate::{StackSymbol, Top};

/// A set of stacks with one top: the paths from this node down to [`Node::BOTTOM`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node(usize);

impl Node {
    pub(super) const BOTTOM: Self = Self(0);
}

struct Link {
    below: Node,
    /// The link that the same node got before this one.
    earlier: Option<usize>,
}

pub(super) struct Stacks {
    /// By node, its top and its latest link.
    nodes: Vec<(Top, Option<usize>)>,
    links: Vec<Link>,
}

impl Stacks {
    pub(super) fn new() -> Self {
        Self { nodes: vec![(Top::Bottom, None)], links: Vec::new() }
    }

    pub(super) fn add_node(&mut self, symbol: StackSymbol) -> Node {
        self.nodes.push((Top::Symbol(symbol), None));
        Node(self.nodes.len() - 1)
    }

    /// Lets `node` lie on `below`. Links are numbered from 0 as they are made.
    pub(super) fn link(&mut self, node: Node, below: Node) -> usize {
        let index = self.links.len();
        self.links.push(Link { below, earlier: self.nodes[node.0].1.replace(index) });
        index
    }

    pub(super) fn top(&self, node: Node) -> Top {
        self.nodes[node.0].0
    }

    /// What a pop can uncover, each with its link's number.
    pub(super) fn below(&self, node: Node) -> impl Iterator<Item = (Node, usize)> {
        std::iter::successors(self.nodes[node.0].1, |&link| self.links[link].earlier)
            .map(|link| (self.links[link].below, link))
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.nodes) + size_of_val(&*self.links)
    }
}
