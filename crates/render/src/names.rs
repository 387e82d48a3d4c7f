//! Names as every trace and picture spells them.

use wtl_engine::{Letter, StackSymbol, State, Top};
use wtl_pushdown::Read;

use crate::machine::{Action, Machine};

/// Traces and pictures give these a meaning of their own.
const MARKS: [&str; 8] = ["accept", "◁", "⊥", "*", "∗", "∅", "▸", "…"];

/// `name` with its invisible characters spelled out, and in quotes if it could be taken for a mark
/// or for several names.
pub(crate) fn spell(name: &str) -> String {
    let visible = |c: char| if is_visible(c) { c.to_string() } else { code_point(c) };
    let text: String = name.chars().map(visible).collect();
    let is_index = |rest: &str| rest.chars().all(char::is_numeric);
    let is_mark = MARKS.contains(&name) || name.strip_prefix(['Σ', 'Γ']).is_some_and(is_index);
    if is_mark || name.contains([' ', ',']) { format!("\"{text}\"") } else { text }
}

/// Stands for a character that cannot be shown.
pub(crate) fn code_point(c: char) -> String {
    format!("<U+{:04X}>", u32::from(c))
}

fn is_visible(c: char) -> bool {
    // The standard library's table of printable characters is reached only through escaping. The
    // letter in front keeps an accent from being escaped.
    c == ' ' || c.is_ascii_graphic() || format!("a{c}").escape_debug().count() == 2
}

/// The spellings of one automaton's names.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    states: Vec<String>,
    pub(crate) letters: Vec<String>,
    pub(crate) stack_symbols: Vec<String>,
    input_driven: bool,
}

impl Names {
    pub(crate) fn of(machine: &Machine) -> Self {
        let (automaton, input_driven) = (machine.parts(), machine.is_input_driven());
        // λ is a mark only where there can be λ-moves.
        let spell =
            |name: &str| if name == "λ" && !input_driven { "\"λ\"".into() } else { spell(name) };
        let symbols = automaton.stack_symbols().map(|symbol| automaton.stack_symbol_name(symbol));
        Self {
            states: automaton.states().map(|state| spell(automaton.state_name(state))).collect(),
            letters: automaton.signature().names().iter().map(|name| spell(name)).collect(),
            stack_symbols: symbols.map(spell).collect(),
            input_driven,
        }
    }

    pub(crate) fn state(&self, state: State) -> &str {
        &self.states[state.index()]
    }

    pub(crate) fn letter(&self, letter: Letter) -> &str {
        &self.letters[usize::from(letter)]
    }

    pub(crate) fn stack_symbol(&self, symbol: StackSymbol) -> &str {
        &self.stack_symbols[symbol.index()]
    }

    pub(crate) fn read(&self, read: impl Into<Read>) -> &str {
        match read.into() {
            Read::Letter(letter) => self.letter(letter),
            Read::Endmarker => "◁",
            Read::Lambda => "λ",
        }
    }

    pub(crate) fn top(&self, top: Top) -> &str {
        match top {
            Top::Bottom => "⊥",
            Top::Symbol(symbol) => self.stack_symbol(symbol),
        }
    }

    /// What follows the state in a target: the symbol pushed or, in an automaton that is not
    /// input-driven, all that replaces `top`.
    pub(crate) fn written<'a>(&'a self, action: Action<'_>, top: &'a str) -> Vec<&'a str> {
        let pushed = action.pushed.iter().map(|&symbol| self.stack_symbol(symbol));
        let last = match action.pops {
            _ if self.input_driven => None,
            true => action.pushed.is_empty().then_some("λ"),
            false => Some(top),
        };
        pushed.chain(last).collect()
    }
}

/// Splits a name such as `q12'` into its letter, its index and its primes.
pub(crate) fn as_variable(name: &str) -> Option<(&str, &str, &str)> {
    let (letter, rest) = name.split_at_checked(1)?;
    let index = rest.trim_end_matches('\'');
    (letter.bytes().all(|c| c.is_ascii_alphabetic()) && index.bytes().all(|c| c.is_ascii_digit()))
        .then(|| (letter, index, &rest[index.len()..]))
}
