//! The form that the paper assumes: accept by halting, after an odd number of moves, at least 3.

use indexmap::IndexSet;

use crate::{Action, Lba, Move, State, Symbol};

/// A state of the normal form.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// The original machine is in this state, after an odd or an even number of moves.
    Running { state: State, odd: bool },
    /// It has accepted, and this many moves are left to make the count right.
    HaltingIn(u8),
    /// It has halted without accepting, so the normal form must never halt.
    Rejected,
}

impl Lba {
    /// A machine in the paper's form with the same language and the same tape symbols. It halts
    /// only after an odd number of moves, three or more, and loops where this one rejects.
    ///
    /// A machine without accepting states is in the paper's form by definition, and is returned
    /// unchanged. Otherwise a state `q` becomes `q.0` and `q.1`, after an even and an odd number
    /// of moves, as far as these are reachable, and at most five states are added.
    #[must_use]
    pub fn normal_form(&self) -> Self {
        if self.accepting.is_none() {
            return self.clone();
        }
        let start = if self.is_accepting(self.start) {
            Phase::HaltingIn(3)
        } else {
            Phase::Running { state: self.start, odd: false }
        };
        let mut phases = IndexSet::from([start]);
        let mut normal = Self {
            states: IndexSet::new(),
            start: State(0),
            accepting: None,
            rules: Default::default(),
            ..self.clone()
        };
        while let Some(&phase) = phases.get_index(normal.states.len()) {
            let state = State(normal.states.insert_full(self.phase_name(phase)).0);
            for read in self.symbols() {
                if let Some((next, write, head)) = self.phase_move(phase, read) {
                    let next = State(phases.insert_full(next).0);
                    normal.rules.insert((state, read), Action { next, write, head });
                }
            }
        }
        normal
    }

    fn phase_move(&self, phase: Phase, read: Symbol) -> Option<(Phase, Symbol, Move)> {
        let wait_for = |next| Some((next, read, Move::Stay));
        match phase {
            Phase::HaltingIn(moves) => wait_for(Phase::HaltingIn(moves.checked_sub(1)?)),
            Phase::Rejected => wait_for(Phase::Rejected),
            Phase::Running { state, odd } => {
                let Some(action) = self.action(state, read) else {
                    return wait_for(Phase::Rejected);
                };
                let next = match (self.is_accepting(action.next), odd) {
                    (false, _) => Phase::Running { state: action.next, odd: !odd },
                    // This move makes the count even and at least 2, or odd and perhaps only 1.
                    (true, true) => Phase::HaltingIn(1),
                    (true, false) => Phase::HaltingIn(2),
                };
                Some((next, action.write, action.head))
            }
        }
    }

    /// Only running states have a dot in their names, so no two phases share a name.
    fn phase_name(&self, phase: Phase) -> String {
        match phase {
            Phase::Running { state, odd } => {
                format!("{}.{}", self.state_name(state), u8::from(odd))
            }
            Phase::HaltingIn(0) => "halt".to_owned(),
            Phase::HaltingIn(moves) => format!("halt-{moves}"),
            Phase::Rejected => "reject".to_owned(),
        }
    }
}
