//! A deterministic automaton compiled for look-up without hashing.

use rustc_hash::FxHashSet;
use wtl_engine::{Letter, State, Top, Tops};

use crate::automaton::Automaton;
use crate::rule::{Read, Rule};

/// The most entries in each of the two indices.
const MAX_ENTRIES: usize = 1 << 24;

/// So many symbols are written at once, whether or not a rule has that many.
const SHORT: usize = 4;

/// What an [`Action`] does besides changing the state and the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Consume,
    Stay,
    Rewind,
    Accept,
    Reject,
}

/// A compiled rule. Tops are numbered by [`Top::index`].
#[derive(Clone, Debug)]
pub(super) struct Action {
    pub(super) kind: Kind,
    pub(super) next: State,
    /// 1 if the symbols go above the top, and 0 if they replace it.
    above: u8,
    count: u32,
    /// The symbols, new top last: in `short` if they fit, and otherwise in `long`.
    short: [u32; SHORT],
    long: Box<[u32]>,
}

impl Action {
    fn new(rule: &Rule) -> Self {
        let written = rule.target.symbols().iter().rev();
        let symbols: Vec<u32> = written.map(|&symbol| Top::Symbol(symbol).index() as u32).collect();
        Self {
            kind: match (rule.target.state(), rule.read) {
                (None, _) => Kind::Accept,
                (_, Read::Letter(_)) => Kind::Consume,
                (_, Read::Endmarker) => Kind::Rewind,
                (_, Read::Lambda) => Kind::Stay,
            },
            next: rule.target.state().unwrap_or(rule.state),
            above: rule.keeps_top().into(),
            count: symbols.len() as u32,
            short: std::array::from_fn(|index| symbols.get(index).copied().unwrap_or(0)),
            long: if symbols.len() > SHORT { symbols.into() } else { Box::default() },
        }
    }

    /// Changes a stack whose top is at `height`, and gives the new height. Place 0 is ⊥.
    #[inline]
    pub(super) fn apply(&self, stack: &mut Vec<u32>, height: usize) -> usize {
        let start = height + usize::from(self.above);
        match stack.get_mut(start..start + SHORT) {
            // Writing too much saves an unpredictable branch.
            Some(places) if self.long.is_empty() => places.copy_from_slice(&self.short),
            _ => self.write_slowly(stack, start),
        }
        start + self.count as usize - 1
    }

    #[cold]
    fn write_slowly(&self, stack: &mut Vec<u32>, start: usize) {
        let symbols = if self.long.is_empty() { &self.short[..] } else { &self.long };
        let end = start + symbols.len();
        if stack.len() < end {
            stack.resize(2 * end, 0);
        }
        stack[start..end].copy_from_slice(symbols);
    }
}

/// Where the actions for a state and a letter are listed: one for each top, or one for all.
#[derive(Clone, Copy, Debug)]
struct Slot {
    start: u32,
    top_mask: u32,
}

#[derive(Debug)]
pub(in crate::runner) struct Table {
    /// The letters, then ◁. A λ-rule stands in every column.
    columns: usize,
    /// By state, then column.
    slots: Vec<Slot>,
    /// Indices into `actions`.
    entries: Vec<u32>,
    /// By rule, and last the one for no rule.
    actions: Vec<Action>,
}

impl Table {
    /// Gives `None` if the automaton is not deterministic, or the table would be too large.
    pub(in crate::runner) fn new(automaton: &Automaton) -> Option<Self> {
        let (rules, letters) = (automaton.rules(), automaton.signature().letters());
        let columns = letters.len() + 1;
        if !automaton.family().deterministic
            || automaton.states().len().saturating_mul(columns) > MAX_ENTRIES
        {
            return None;
        }
        let particular = rules.iter().filter(|rule| rule.tops != Tops::Every);
        let looks_at_top: FxHashSet<_> = particular.map(|rule| (rule.state, rule.read)).collect();
        let (mut slots, mut entries) = (Vec::new(), Vec::new());
        for state in automaton.states() {
            for seen in letters.clone().map(Into::into).chain([wtl_engine::Read::Endmarker]) {
                let by_top =
                    [seen.into(), Read::Lambda].iter().any(|&r| looks_at_top.contains(&(state, r)));
                let (top_mask, tops) = if by_top { (u32::MAX, usize::MAX) } else { (0, 1) };
                slots.push(Slot { start: entries.len() as u32, top_mask });
                entries.extend(automaton.tops().take(tops).map(|top| {
                    automaton.choices(state, top).seeing(seen).next().unwrap_or(rules.len()) as u32
                }));
                if entries.len() > MAX_ENTRIES {
                    return None;
                }
            }
        }
        let (short, long) = Default::default();
        let no_rule =
            Action { kind: Kind::Reject, next: automaton.start(), above: 1, count: 0, short, long };
        let actions = rules.iter().map(Action::new).chain([no_rule]).collect();
        Some(Self { columns, slots, entries, actions })
    }

    /// What `state` does when it sees `letter`, or ◁ for `None`.
    #[inline]
    pub(super) fn action(&self, state: State, letter: Option<Letter>, top: u32) -> &Action {
        let column = letter.map_or(self.columns - 1, usize::from);
        let slot = self.slots[state.index() * self.columns + column];
        &self.actions[self.entries[(slot.start + (top & slot.top_mask)) as usize] as usize]
    }
}
