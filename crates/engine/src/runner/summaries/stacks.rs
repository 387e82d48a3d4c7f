//! The stacks of all branches as one graph (Tomita's graph-structured stack).
//!
//! A node has a top, and links to the nodes that can lie under it. It stands for every stack that
//! is spelt by a path down to ⊥. After three pushes of X or Y, six nodes hold all eight stacks:
//!
//! ```text
//!       ┌─ X ←┬─ X ←┬─ X
//!   ⊥ ←─┤     ╳     ╳
//!       └─ Y ←┴─ Y ←┴─ Y
//! ```

use crate::{StackSymbol, Top};

/// A node's place in the [`Stacks`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node(u32);

impl Node {
    pub(super) const BOTTOM: Self = Self(0);
}

/// A link's place in the [`Stacks`]. Links are numbered from 0 as they are made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Link(u32);

impl Link {
    const NONE: Self = Self(u32::MAX);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

struct NodeData {
    symbol: StackSymbol,
    latest: Link,
}

struct LinkData {
    below: Node,
    /// The link that the same node got before this one.
    earlier: Link,
}

pub(super) struct Stacks {
    nodes: Vec<NodeData>,
    links: Vec<LinkData>,
    /// The first node of the level that is being made.
    level_start: usize,
}

impl Stacks {
    /// With no more bytes than this, places fit into 32 bits.
    pub(super) const MAX_BYTES: usize = (u32::MAX as usize).saturating_mul(7);

    pub(super) fn new() -> Self {
        let bottom = NodeData { symbol: StackSymbol(0), latest: Link::NONE };
        Self { nodes: vec![bottom], links: Vec::new(), level_start: 1 }
    }

    /// The nodes made from now on are those of the next level.
    pub(super) fn begin_level(&mut self) {
        self.level_start = self.nodes.len();
    }

    /// That level's node with this number, counted from 0. It is made if it is the next.
    #[inline]
    pub(super) fn node_of_level(&mut self, number: usize, symbol: StackSymbol) -> Node {
        let index = self.level_start + number;
        if index == self.nodes.len() {
            self.nodes.push(NodeData { symbol, latest: Link::NONE });
        }
        debug_assert_eq!(self.nodes[index].symbol, symbol);
        Node(index as u32)
    }

    /// Lets `node` lie on `below`.
    #[inline]
    pub(super) fn link(&mut self, node: Node, below: Node) -> Link {
        debug_assert!(
            (below.0 as usize) < self.level_start,
            "a node lies on those of earlier levels"
        );
        debug_assert!(node.0 as usize >= self.level_start, "a node gets no link once it is in use");
        let link = Link(self.links.len() as u32);
        let earlier = std::mem::replace(&mut self.nodes[node.0 as usize].latest, link);
        self.links.push(LinkData { below, earlier });
        link
    }

    pub(super) fn top(&self, node: Node) -> Top {
        if node == Node::BOTTOM {
            Top::Bottom
        } else {
            Top::Symbol(self.nodes[node.0 as usize].symbol)
        }
    }

    /// What a pop can uncover, each with the link to it.
    pub(super) fn below(&self, node: Node) -> impl Iterator<Item = (Node, Link)> {
        let mut next = self.nodes[node.0 as usize].latest;
        std::iter::from_fn(move || {
            let link = self.links.get(next.index())?;
            Some((link.below, std::mem::replace(&mut next, link.earlier)))
        })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.nodes) + size_of_val(&*self.links)
    }
}
