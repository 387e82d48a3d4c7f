//! The paper's semantics, written to be checked against the page. It judges the fast runners.
//!
//! A configuration is copied whole at every step, so a run on n letters takes time n², and
//! branches that differ anywhere are kept apart. Use a [`Runner`](crate::Runner) for real work.

use std::collections::HashSet;

use crate::{
    Automaton, Budget, Letter, LetterKind, Mode, Read, Situation, StackSymbol, State, Step, Target,
    Top, Verdict, WordError,
};

/// The configuration (u q w◁, γ⊥). In returning mode u is always empty.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    u: Vec<Letter>,
    q: State,
    w: Vec<Letter>,
    /// The stack, with its top last.
    gamma: Vec<StackSymbol>,
}

impl Configuration {
    fn initial(automaton: &Automaton, word: &[Letter]) -> Self {
        Self { u: vec![], q: automaton.start(), w: word.to_vec(), gamma: vec![] }
    }

    /// Splits w◁ into x a y with x ∈ τ(q)* and a ∉ τ(q).
    fn scan(&self, automaton: &Automaton) -> (&[Letter], Read, &[Letter]) {
        match self.w.iter().position(|&letter| !automaton.is_translucent(self.q, letter)) {
            Some(i) => (&self.w[..i], Read::Letter(self.w[i]), &self.w[i + 1..]),
            None => (&self.w, Read::Endmarker, &[]),
        }
    }

    /// The step ⊢ to one of the targets in δ(q, a, z). `None` is the configuration `accept`.
    fn successor(&self, automaton: &Automaton, target: Target) -> Option<Self> {
        let q = target.state()?;
        let (x, a, y) = self.scan(automaton);
        let ux = [&self.u, x].concat();
        let mut gamma = self.gamma.clone();

        let Read::Letter(a) = a else {
            // Rules 7 and 8: (u q x◁, γ) ⊢ (q' ux◁, γ).
            return Some(Self { u: vec![], q, w: ux, gamma });
        };
        if let Target::Push(_, z) = target {
            // Rules 1 and 2: a ∈ Σ_D pushes.
            gamma.push(z);
        } else if automaton.signature().kind(a) == LetterKind::Pop {
            // Rules 3 and 4: a ∈ Σ_R pops, but ⊥ stays.
            gamma.pop();
        } // Rules 5 and 6: a ∈ Σ_N leaves the stack alone.

        Some(match automaton.mode() {
            // (q xay◁, …) ⊢ (q' xy◁, …)
            Mode::Returning => Self { u: vec![], q, w: [x, y].concat(), gamma },
            // (u q xay◁, …) ⊢ (ux q' y◁, …)
            Mode::NonReturning => Self { u: ux, q, w: y.to_vec(), gamma },
        })
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.u)
            + size_of_val(&*self.w)
            + size_of_val(&*self.gamma)
    }
}

/// Decides whether some run of `automaton` accepts `word`, by visiting every configuration.
///
/// # Errors
/// If `word` is not over the automaton's alphabet.
pub fn decide(
    automaton: &Automaton,
    word: &[Letter],
    budget: Budget,
) -> Result<Verdict, WordError> {
    automaton.signature().check(word)?;
    let mut steps = 0;
    // Only configurations with equally many letters left can be equal, so each round keeps those.
    let mut pending = vec![Configuration::initial(automaton, word)];
    while !pending.is_empty() {
        let mut seen = HashSet::new();
        let mut shorter = Vec::new();
        let mut memory = 0;
        while let Some(configuration) = pending.pop() {
            // This also ends endmarker loops.
            if !seen.insert(configuration.clone()) {
                continue;
            }
            let (_, a, _) = configuration.scan(automaton);
            for target in automaton.targets(configuration.q, a, Top::of(&configuration.gamma)) {
                steps += 1;
                memory += configuration.bytes();
                if let Err(exhausted) = budget.allows(steps, memory) {
                    return Ok(Verdict::Undecided(exhausted));
                }
                match (configuration.successor(automaton, target), a) {
                    (None, _) => return Ok(Verdict::Accept),
                    (Some(successor), Read::Endmarker) => pending.push(successor),
                    (Some(successor), Read::Letter(_)) => shorter.push(successor),
                }
            }
        }
        pending = shorter;
    }
    Ok(Verdict::Reject)
}

/// Why a list of steps is no run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReplayError {
    /// The word is not over the automaton's alphabet.
    #[error(transparent)]
    Word(#[from] WordError),
    /// The step with this index, counted from 0, is not possible.
    #[error("the step at index {0} does not follow from the steps before it")]
    IllegalStep(usize),
}

/// Where a replayed run stands after its last step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Replayed {
    /// It has accepted.
    Accepted,
    /// It has not accepted, and has this before it.
    At(Situation),
}

/// Confirms that `steps` are a run of `automaton` on `word`, and tells where it ends.
///
/// # Errors
/// If a step misstates what the automaton sees, takes a target that δ does not offer, or comes
/// after acceptance.
pub fn replay(
    automaton: &Automaton,
    word: &[Letter],
    steps: &[Step],
) -> Result<Replayed, ReplayError> {
    automaton.signature().check(word)?;
    // Where the letters of uw◁ stand in the whole word.
    let mut positions: Vec<usize> = (0..=word.len()).collect();
    let mut current = Some(Configuration::initial(automaton, word));
    let situation = |configuration: &Configuration, positions: &[usize]| {
        let (x, read, _) = configuration.scan(automaton);
        let position = positions[configuration.u.len() + x.len()];
        Situation { state: configuration.q, read, position, top: Top::of(&configuration.gamma) }
    };
    for (index, &Step { from, target }) in steps.iter().enumerate() {
        let configuration = current
            .filter(|configuration| situation(configuration, &positions) == from)
            .filter(|_| automaton.targets(from.state, from.read, from.top).any(|t| t == target))
            .ok_or(ReplayError::IllegalStep(index))?;
        if from.read != Read::Endmarker {
            positions.retain(|&position| position != from.position);
        }
        current = configuration.successor(automaton, target);
    }
    Ok(current.map_or(Replayed::Accepted, |last| Replayed::At(situation(&last, &positions))))
}
