//! Something wrong in a text, as a reader finds it.

use std::fmt;
use std::ops::Range;

/// Bytes of the decoded text.
pub(crate) type Span = Range<usize>;

/// Something wrong in a text. [`Diagnostics::new`](crate::Diagnostics::new) finds its line.
#[derive(Clone, Debug)]
pub struct Fault {
    pub(crate) span: Option<Span>,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    pub(crate) option: Option<ImportOption>,
}

impl Fault {
    /// A fault in these bytes of the text.
    pub fn at(span: &Range<usize>, message: impl Into<String>) -> Self {
        Self { span: Some(span.clone()), ..Self::in_file(message) }
    }

    /// A fault of the text as a whole.
    pub fn in_file(message: impl Into<String>) -> Self {
        Self { span: None, message: message.into(), help: None, option: None }
    }

    /// Adds what to change.
    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Says that the message or the help speaks of `option`, as in "the option `name`".
    #[must_use]
    pub fn about(self, option: ImportOption) -> Self {
        Self { option: Some(option), ..self }
    }
}

/// A field of [`import::Options`](crate::import::Options) that a message is about. It shows as the
/// field's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ImportOption {
    /// Which of a file's automata to take.
    Name,
    /// The input letters.
    Alphabet,
    /// The symbol that stands for the blank.
    Blank,
    /// How a pushdown automaton accepts.
    Accept,
}

impl ImportOption {
    /// `text` with this option called as a program's users know it.
    ///
    /// ```
    /// let text = wtl_formats::ImportOption::Blank.reword("add the option `blank '#'`", "/b");
    /// assert_eq!(text, "add `/b '#'`");
    /// ```
    pub fn reword(self, text: &str, flag: &str) -> String {
        text.replacen(&format!("the option `{self}"), &format!("`{flag}"), 1)
    }
}

impl fmt::Display for ImportOption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Name => "name",
            Self::Alphabet => "alphabet",
            Self::Blank => "blank",
            Self::Accept => "accept",
        })
    }
}
