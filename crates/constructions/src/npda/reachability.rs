//! Which pairs of a control and a top can occur, found without looking at lengths.
//!
//! The *exits* of a head are the controls that the machine can be in right after it pops that
//! head's top. A push leads to the head it makes and, on the old top, to each of that head's exits.
//!
//! Passing on one exit at a time takes linear time where heads have few exits. Where nearly every
//! state can reach nearly every other, it is far quicker to join bit sets, in rounds.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};
use wtl_engine::{Exhausted, Top};
use wtl_language::Meter;

use super::machine::{ControlId, HeadId, Machine, Move};
use super::types::StackEffect;

/// Joining two sets of this many controls takes about as long as a step, and is charged as one.
const CONTROLS_PER_STEP: usize = 8192;

/// Up to this many rules, the bit sets are small and the rounds are few.
const FEW_RULES: usize = 200;

/// Exits are passed on one at a time while that takes at most this many steps a head or move.
const SPARSE_STEPS: usize = 32;

/// Explores a finite `machine` until its heads are just those that some run reaches.
pub(crate) fn saturate(machine: &mut Machine, meter: &mut Meter) -> Result<(), Exhausted> {
    if machine.rules.count() > FEW_RULES && exit_by_exit(machine, meter)? {
        return Ok(());
    }
    in_rounds(machine, meter)
}

/// What a head's exits mean for another head.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Link {
    /// They are exits of that one too.
    SameLevel(HeadId),
    /// That one pushed, and goes on from them.
    Caller(HeadId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    Exit(HeadId, ControlId),
    Link(HeadId, Link),
}

/// Tells whether it has finished. It gives up on a machine that turns out to be dense.
fn exit_by_exit(machine: &mut Machine, meter: &mut Meter) -> Result<bool, Exhausted> {
    let (mut known, mut pending) = (FxHashSet::default(), Vec::new());
    let mut by_head: Vec<(Vec<ControlId>, Vec<Link>)> = Vec::new();
    let (mut explored, mut steps) = (0, 0);
    loop {
        while (explored as usize) < machine.heads.len() {
            let (head, (_, top)) = (explored, machine.parts(explored));
            for id in machine.moves_of(head, meter) {
                let Move { effect, to, .. } = machine.moves[id as usize];
                let link = if effect == StackEffect::Keep { Link::SameLevel } else { Link::Caller };
                pending.push(match effect.new_top(top) {
                    Some(top) => Fact::Link(machine.head(to, top), link(head)),
                    None => Fact::Exit(head, to),
                });
            }
            meter.check()?;
            by_head.push(Default::default());
            explored += 1;
        }
        let Some(fact) = pending.pop() else { return Ok(true) };
        steps += 1;
        if steps + pending.len() > SPARSE_STEPS * (machine.heads.len() + machine.moves.len()) {
            return Ok(false);
        }
        let mut combine = |exit, link| match link {
            Link::SameLevel(head) => Fact::Exit(head, exit),
            Link::Caller(head) => {
                Fact::Link(machine.head(exit, machine.parts(head).1), Link::SameLevel(head))
            }
        };
        match fact {
            _ if !known.insert(fact) => {}
            Fact::Exit(head, exit) => {
                let (exits, links) = &mut by_head[head as usize];
                exits.push(exit);
                pending.extend(links.iter().map(|&link| combine(exit, link)));
            }
            Fact::Link(head, link) => {
                let (exits, links) = &mut by_head[head as usize];
                links.push(link);
                pending.extend(exits.iter().map(|&exit| combine(exit, link)));
            }
        }
    }
}

fn in_rounds(machine: &mut Machine, meter: &mut Meter) -> Result<(), Exhausted> {
    let mut exits: Vec<FixedBitSet> = Vec::new();
    loop {
        let mut changed = false;
        // In a dense automaton most heads have the same exits, so this is worked out once a round.
        let mut after_return = FxHashMap::<(FixedBitSet, Top), FixedBitSet>::default();
        // Later heads tend to be successors of earlier ones, and exits flow backwards.
        let mut pending: Vec<HeadId> = (0..machine.heads.len() as HeadId).collect();
        while let Some(head) = pending.pop() {
            let known_heads = machine.heads.len() as HeadId;
            exits.resize(known_heads as usize, FixedBitSet::new());
            let (_, top) = machine.parts(head);
            let mut found = exits[head as usize].clone();
            for id in machine.moves_of(head, meter) {
                let (effect, to) =
                    (machine.moves[id as usize].effect, machine.moves[id as usize].to);
                match effect {
                    StackEffect::Pop => found.grow_and_insert(to as usize),
                    StackEffect::Keep => {
                        join(&mut found, exits.get(machine.head(to, top) as usize), meter);
                    }
                    StackEffect::Push(symbol) => {
                        let Some(returns) =
                            exits.get(machine.head(to, Top::Symbol(symbol)) as usize)
                        else {
                            continue;
                        };
                        let onward =
                            after_return.entry((returns.clone(), top)).or_insert_with(|| {
                                let mut onward = FixedBitSet::new();
                                for control in returns.ones() {
                                    join(
                                        &mut onward,
                                        exits.get(machine.head(control as ControlId, top) as usize),
                                        meter,
                                    );
                                }
                                onward
                            });
                        join(&mut found, Some(onward), meter);
                    }
                }
            }
            let old = &mut exits[head as usize];
            changed |= !found.is_subset(old) || machine.heads.len() as HeadId > known_heads;
            meter.charge(0, found.len() / 8 - old.len() / 8);
            *old = found;
            pending.extend(known_heads..machine.heads.len() as HeadId);
            meter.check()?;
        }
        if !changed {
            return Ok(());
        }
    }
}

fn join(set: &mut FixedBitSet, other: Option<&FixedBitSet>, meter: &mut Meter) {
    if let Some(other) = other {
        meter.charge(1 + other.len() / CONTROLS_PER_STEP, 0);
        set.union_with(other);
    }
}

/// By control of a [saturated](saturate) machine, a lower bound on the letters that it takes to
/// accept, or `None` if nothing does. The bound ignores the stack.
pub(crate) fn distances_to_acceptance(machine: &Machine) -> Vec<Option<usize>> {
    let mut incoming = vec![Vec::new(); machine.controls.len()];
    for step in &machine.moves {
        incoming[step.to as usize].push(step);
    }
    let mut distances = vec![None; incoming.len()];
    let finals = (0..incoming.len() as ControlId).filter(|&control| machine.is_final(control));
    let mut pending: VecDeque<_> = finals.map(|control| (control, 0)).collect();
    while let Some((control, distance)) = pending.pop_front() {
        if distances[control as usize].is_some() {
            continue;
        }
        distances[control as usize] = Some(distance);
        for step in &incoming[control as usize] {
            match step.length() {
                0 => pending.push_front((step.from, distance)),
                _ => pending.push_back((step.from, distance + 1)),
            }
        }
    }
    distances
}
