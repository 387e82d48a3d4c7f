//! A random accepting run through one production.

use itertools::Itertools;
use wtl_language::Random;

use super::Aim;
use super::contexts::{Contexts, Parent, Site};
use crate::grammar::{Grammar, NodeId, Production};
use crate::npda::machine::MoveId;

/// A run takes a detour at one choice in so many. Each run draws one of these.
const DETOUR_RARITIES: [usize; 4] = [2, 4, 16, 64];

/// How many parents or productions are looked at for one choice.
const TRIES: usize = 8;

#[derive(Clone, Copy)]
enum Part {
    Move(MoveId),
    Node(NodeId),
}

/// The moves of a run through `site`, and the place of the site's own move among them.
pub(super) fn through(
    grammar: &Grammar,
    contexts: &Contexts,
    site: Site,
    aim: Aim,
    random: &mut Random,
) -> (Vec<MoveId>, usize) {
    let rarity = DETOUR_RARITIES[random.below(DETOUR_RARITIES.len())];
    let mut builder = RunBuilder { grammar, contexts, random, slack: aim.slack, rarity };
    let (mut before, after) = builder.climb(site.node, aim.depth);
    before.extend(parts(site.production));
    let mut run = builder.expand(before);
    let place = run.len() - 1;
    run.extend(builder.expand(after));
    (run, place)
}

fn parts(production: Production) -> impl Iterator<Item = Part> {
    let step = if let Production::Move(_, step) = production { Some(step) } else { None };
    production.children().map(Part::Node).chain(step.map(Part::Move))
}

struct RunBuilder<'a> {
    grammar: &'a Grammar,
    contexts: &'a Contexts,
    random: &'a mut Random,
    slack: usize,
    rarity: usize,
}

impl RunBuilder<'_> {
    /// What stands before and after `node` in a derivation from the start symbol.
    fn climb(&mut self, mut node: NodeId, mut depth: usize) -> (Vec<Part>, Vec<Part>) {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        while let Some(parent) = self.parent(node, depth) {
            let mut parts = parts(parent.site.production);
            if parent.is_second {
                before.extend(parts.next());
            } else {
                after.extend(parts.nth(1));
            }
            (node, depth) = (parent.site.node, depth.saturating_sub(parent.pops.into()));
        }
        before.reverse();
        (before, after)
    }

    /// A parent from which `depth` can still be reached, and if possible one that pops.
    fn parent(&mut self, node: NodeId, depth: usize) -> Option<Parent> {
        let (contexts, context) = (self.contexts, self.contexts.of(node));
        let shortest = *context.parents.get(context.shortest)?;
        let depth = depth.min(context.height);
        let is_high_enough = |parent: &Parent| {
            contexts.of(parent.site.node).height.saturating_add(parent.pops.into()) >= depth
        };
        let wanders = self.random.one_in(self.rarity);
        let tried = (0..TRIES).filter_map(|_| self.random.pick(&context.parents).copied());
        let mut tried = tried.filter(is_high_enough).collect_vec();
        if depth > 0 && !wanders {
            tried.sort_by_key(|parent| (!parent.pops, parent.site.length));
        }
        let may_spend = depth > 0 || wanders;
        let chosen = tried.into_iter().find(|parent| {
            self.affords(
                parent.site.production,
                parent.site.length - shortest.site.length,
                may_spend,
            )
        });
        Some(chosen.unwrap_or(shortest))
    }

    /// The moves that `parts` derive.
    fn expand(&mut self, mut parts_left: Vec<Part>) -> Vec<MoveId> {
        let mut run = Vec::new();
        while let Some(part) = parts_left.pop() {
            match part {
                Part::Move(step) => run.push(step),
                Part::Node(node) => parts_left.extend(parts(self.production(node))),
            }
        }
        run.reverse();
        run
    }

    fn production(&mut self, node: NodeId) -> Production {
        let (grammar, contexts) = (self.grammar, self.contexts);
        let (productions, shortest) =
            (&grammar.node(node).productions, grammar.node(node).shortest);
        if productions.len() > 1 {
            let production = productions[self.random.below(productions.len())];
            let extra = contexts.inside(grammar, production) - contexts.of(node).inside;
            let may_spend = self.random.one_in(self.rarity / 2);
            if contexts.is_site(grammar, node, production)
                && self.affords(production, extra, may_spend)
            {
                return production;
            }
        }
        shortest
    }

    /// Pays for a choice that reads `extra` letters more than the shortest.
    fn affords(&mut self, production: Production, extra: usize, may_spend: bool) -> bool {
        // Moves on the endmarker are not free, or a loop of them might go on for ever.
        let reads_nothing = matches!(production, Production::Move(_, step)
            if self.grammar.machine.moves[step as usize].length() == 0);
        let cost = extra.max(reads_nothing.into());
        let affords = cost == 0 || (may_spend && cost <= self.slack);
        self.slack -= if affords { cost } else { 0 };
        affords
    }
}
