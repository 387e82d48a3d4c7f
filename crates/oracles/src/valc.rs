//! VALC′(M), by running M on the input that a word starts with.

use std::collections::HashMap;

use wtl_lba::{Lba, Move};

/// Membership in VALC′(M): the words
/// w₀ # w₂ # ⋯ # w₂ₘ c (h′(w₂ₘ₊₁ᴿ #) ⧢ h″(w₂ₘ₋₁ᴿ # ⋯ # w₁ᴿ)), m ≥ 1,
/// where w₀, …, w₂ₘ₊₁ is a halting computation of M.
///
/// It takes only M's table from [`Lba`], and makes the moves itself by rewriting strings.
#[derive(Clone, Debug)]
pub struct ValidComputations {
    lba: Lba,
    alphabet: Vec<String>,
    /// (state, read) to (state, write, move)
    table: HashMap<(String, String), (String, String, Move)>,
}

impl ValidComputations {
    /// For an `lba` in the paper's form whose names are [apart](Lba::renamed_apart), and words
    /// whose letters are indices into `alphabet`.
    pub fn new(lba: &Lba, alphabet: &[String]) -> Self {
        let names =
            |state, symbol| (lba.state_name(state).to_owned(), lba.symbol_name(symbol).to_owned());
        let table = lba.rules().map(|(state, read, action)| {
            let (next, write) = names(action.next, action.write);
            (names(state, read), (next, write, action.head))
        });
        Self { lba: lba.clone(), alphabet: alphabet.to_vec(), table: table.collect() }
    }

    /// Whether `word` is a valid computation.
    pub fn contains(&self, word: &[u16]) -> bool {
        let names =
            word.iter().map(|&letter| self.alphabet.get(usize::from(letter)).map(String::as_str));
        names.collect::<Option<Vec<_>>>().and_then(|word| self.is_valid(&word)).unwrap_or(false)
    }

    fn is_valid(&self, word: &[&str]) -> Option<bool> {
        let w0 = &word[..word.iter().position(|&name| name == "#")?];
        let w = self.computation(w0, word.len() / w0.len().max(1))?;
        let moves = w.len() - 1;
        if moves % 2 == 0 || moves < 3 {
            return None;
        }
        let even: Vec<_> = w.iter().step_by(2).cloned().collect();
        let shuffled = word.strip_prefix(&even.join(&"#")[..])?.strip_prefix(&["c"])?;

        let reversed =
            |configuration: &Vec<_>| configuration.iter().rev().copied().collect::<Vec<_>>();
        let odd: Vec<_> = w.iter().rev().step_by(2).map(reversed).collect();
        let mut once = [&odd[0][..], &["#"]].concat().into_iter().peekable();
        let mut twice = odd[1..].join(&"#").into_iter().peekable();
        // The two parts have no letter in common, so each letter can continue only one of them.
        let is_shuffle = shuffled.iter().all(|name| {
            once.next_if(|&next| name.strip_suffix("'") == Some(next)).is_some()
                || twice.next_if(|&next| name.strip_suffix("''") == Some(next)).is_some()
        });
        Some(is_shuffle && once.next().is_none() && twice.next().is_none())
    }

    /// The configurations from `w0` on, if it is initial and the machine halts within `most`.
    fn computation<'a>(&'a self, w0: &[&'a str], most: usize) -> Option<Vec<Vec<&'a str>>> {
        let lba = &self.lba;
        let input = w0.strip_prefix(&["[", lba.state_name(lba.start())])?.strip_suffix(&["]"])?;
        let is_letter =
            |name: &&str| lba.input_letters().iter().any(|&a| lba.symbol_name(a) == *name);
        if !input.iter().all(is_letter) {
            return None;
        }
        let (mut w, mut current, mut at) = (vec![w0.to_vec()], w0.to_vec(), 1);
        while let Some((p, b, head)) = self.table.get(&(current[at].into(), current[at + 1].into()))
        {
            // q a becomes p b, and then the state changes places with a neighbour.
            (current[at], current[at + 1]) = (p, b);
            let to = match head {
                Move::Left => at - 1,
                Move::Right => at + 1,
                Move::Stay => at,
            };
            current.swap(at, to);
            at = to;
            w.push(current.clone());
            if w.len() > most {
                return None;
            }
        }
        Some(w)
    }
}
