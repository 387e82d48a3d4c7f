//! Errors and warnings about a definition's text.

use std::ops::Range;

/// Bytes of the text.
pub(crate) type Span = Range<usize>;

/// What reading gives, unless the text is wrong.
pub(crate) type Read<T> = Result<T, Diagnostic>;

/// What is wrong with a definition, or looks wrong.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is wrong.
    pub message: String,
    /// What to change.
    pub help: Option<String>,
    /// The bytes of the text that it is about. It is empty where something is missing.
    pub span: Range<usize>,
}

impl Diagnostic {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None, span }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub(crate) fn past_limit(span: Span, what: &str, limit: impl std::fmt::Display) -> Self {
        Self::new(span, format!("{what}: the limit is {limit}"))
    }
}

/// Fails with a message and what to change.
pub(crate) fn refuse<T>(
    span: Span,
    message: impl Into<String>,
    help: impl Into<String>,
) -> Read<T> {
    Err(Diagnostic::new(span, message).with_help(help))
}
