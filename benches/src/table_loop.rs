//! The baseline: a deterministic visibly pushdown automaton as one table and one loop.

use wtl_engine::{Automaton, Letter, LetterKind, Read, Target};

#[derive(Clone, Copy)]
struct Entry {
    /// Where the next state's entries begin.
    next: u32,
    pushed: u32,
}

const NO_RULE: Entry = Entry { next: u32::MAX, pushed: 0 };

/// A generic table-driven loop that does not branch on a letter's kind.
///
/// It knows no translucent letters, no guesses, and no moves on the endmarker but `accept`.
pub struct TableLoop {
    /// By state, letter and top.
    entries: Vec<Entry>,
    /// By state and top.
    accepting: Vec<bool>,
    stack_moves: Vec<i8>,
    top_count: usize,
    start: u32,
    stack: Vec<u32>,
}

impl TableLoop {
    /// Tabulates the first target of each of the automaton's left sides.
    pub fn new(automaton: &Automaton) -> Self {
        let signature = automaton.signature();
        let top_count = automaton.tops().count();
        let per_state = signature.names().len() * top_count;
        let (mut entries, mut accepting) = (Vec::new(), Vec::new());
        for state in automaton.states() {
            for letter in signature.letters() {
                entries.extend(automaton.tops().map(|top| {
                    let (next, pushed) = match automaton.targets(state, letter.into(), top).next() {
                        Some(Target::Push(next, symbol)) => (next, symbol.index() as u32 + 1),
                        Some(Target::Go(next)) => (next, 0),
                        _ => return NO_RULE,
                    };
                    Entry { next: (next.index() * per_state) as u32, pushed }
                }));
            }
            accepting.extend(automaton.tops().map(|top| {
                automaton.targets(state, Read::Endmarker, top).any(|to| to == Target::Accept)
            }));
        }
        let stack_moves = signature.letters().map(|letter| match signature.kind(letter) {
            LetterKind::Push => 1,
            LetterKind::Pop => -1,
            LetterKind::Neutral => 0,
        });
        Self {
            entries,
            accepting,
            stack_moves: stack_moves.collect(),
            top_count,
            start: (automaton.start().index() * per_state) as u32,
            stack: Vec::new(),
        }
    }

    /// Whether the automaton accepts `word`.
    #[inline(never)]
    pub fn accepts(&mut self, word: &[Letter]) -> bool {
        if self.stack.len() < word.len() + 2 {
            self.stack = vec![0; word.len() + 2];
        }
        let (entries, stack_moves, stack) = (&*self.entries, &*self.stack_moves, &mut *self.stack);
        let (mut state, mut height, mut top) = (self.start as usize, 0_usize, 0);
        for letter in word.iter().copied().map(usize::from) {
            let entry = entries[state + letter * self.top_count + top];
            if entry.next == NO_RULE.next {
                return false;
            }
            stack[height + 1] = entry.pushed;
            height = height.saturating_add_signed(stack_moves[letter].into());
            (state, top) = (entry.next as usize, stack[height] as usize);
        }
        self.accepting[state / stack_moves.len() + top]
    }
}
