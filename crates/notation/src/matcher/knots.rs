//! Recursion that is no context-free grammar, such as `S = a ∪ { ww | w ∈ S }`.
//!
//! "Is this word in that name?" is first answered with no. Matching the name's body raises further
//! such questions, and whenever one turns to yes, those that asked it are tried again. What is
//! left in the end is the least solution, and no question waits on the stack for another.

use std::collections::VecDeque;

use super::state::{Knot, Matcher, Run};

/// What a question is charged beside its letters.
const QUESTION_BYTES: usize = 128;

impl Matcher<'_> {
    pub(super) fn ask_knot(&mut self, name: usize, from: usize, to: usize) -> Run<bool> {
        let group = self.form.names[name].group;
        if self.knots.last().is_some_and(|knot| knot.group == group) {
            return self.look_up(name, from, to);
        }
        // The name may use the very builder that is asking.
        let (values, bytes) = (self.values.clone(), self.meter.bytes());
        self.meter.spend(values.len())?;
        self.knots.push(Knot { group, ..Knot::default() });
        self.look_up(name, from, to)?;
        let is_member = self.untie()?;
        self.knots.pop();
        self.values = values;
        self.meter.release(self.meter.bytes().saturating_sub(bytes));
        Ok(is_member)
    }

    fn knot(&mut self) -> &mut Knot {
        self.knots.last_mut().expect("a knot is being untied")
    }

    /// The answer so far.
    fn look_up(&mut self, name: usize, from: usize, to: usize) -> Run<bool> {
        let word = self.tape[from..to].to_vec();
        let Knot { questions, current, .. } = self.knot();
        let (known, current) = (questions.len(), *current);
        let (is_member, askers) = questions.entry((name, word)).or_default();
        let is_member = *is_member;
        askers.extend((!is_member && askers.last() != Some(&current)).then_some(current));
        let bytes = (questions.len() - known) * (QUESTION_BYTES + 2 * (to - from));
        self.meter.charge(32 + (to - from) / 8, bytes + size_of::<usize>());
        self.meter.check().map(|()| is_member)
    }

    /// Whether the first question comes out as yes.
    fn untie(&mut self) -> Run<bool> {
        let (mut waiting, mut is_waiting) = (VecDeque::new(), Vec::new());
        loop {
            let (mark, knot) = (self.tape.len(), self.knot());
            waiting.extend(is_waiting.len()..knot.questions.len());
            is_waiting.resize(knot.questions.len(), true);
            let Some(question) = waiting.pop_front() else { return Ok(false) };
            (knot.current, is_waiting[question]) = (question, false);
            let Some(((name, word), (false, _))) = knot.questions.get_index(question) else {
                continue;
            };
            let (name, word) = (*name, word.clone());
            self.reserve(word.len())?;
            self.tape.extend(&word);
            let is_member = self.matches(self.form.names[name].body, mark, mark + word.len())?;
            self.tape.truncate(mark);
            if is_member && question == 0 {
                return Ok(true);
            } else if is_member {
                let (_, askers) =
                    std::mem::replace(&mut self.knot().questions[question], (true, Vec::new()));
                for asker in askers {
                    if !std::mem::replace(&mut is_waiting[asker], true) {
                        waiting.push_back(asker);
                    }
                }
            }
        }
    }
}
