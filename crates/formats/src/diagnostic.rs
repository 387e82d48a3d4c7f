//! Errors and warnings about a file, each with its place and what to change.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// A valid file is read by command after command, and its warnings must not bury their results.
const MAX_WARNINGS_SHOWN: usize = 20;

/// A value that was read, with the warnings about its file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<T> {
    /// What the file holds.
    pub value: T,
    /// What looks wrong but did not stop the reading.
    pub warnings: Diagnostics,
}

/// Whether a [`Diagnostic`] stops the file from being used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// One error or warning.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// What to change.
    pub help: Option<String>,
    pub(crate) place: Option<Place>,
}

#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(crate) line: usize,
    pub(crate) column: usize,
    /// The line from its start and the bytes to underline, unless the place is far into it.
    pub(crate) excerpt: Option<(String, Range<usize>)>,
}

impl Diagnostic {
    /// Its line and column, counted from 1, unless it is about the whole file.
    pub fn line_and_column(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.column))
    }

    fn group<'a>(&'a self, path: &'a str) -> Group<'a> {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let title = level.primary_title(&self.message);
        let origin = annotate_snippets::Origin::path(path);
        let group = match &self.place {
            Some(Place { line, excerpt: Some((text, underlined)), .. }) => title.element(
                Snippet::source(text)
                    .path(path)
                    .line_start(*line)
                    .annotation(AnnotationKind::Primary.span(underlined.clone())),
            ),
            Some(place) => title.element(origin.line(place.line).char_column(place.column)),
            None => title.element(origin),
        };
        group.elements(self.help.iter().map(|help| Level::HELP.message(help)))
    }
}

/// All errors and warnings about one file, in the order of its lines.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    pub(crate) list: Vec<Diagnostic>,
    /// How many more there were than are worth keeping.
    pub(crate) omitted: usize,
}

impl Diagnostics {
    /// Each error and warning.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Diagnostic> {
        self.list.iter()
    }

    /// Shows each with its line of the file at `path`, in a terminal's colours if `colour`.
    /// Where there is no error, warnings past the twentieth are only counted.
    pub fn render(&self, path: &str, colour: bool) -> String {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let only_warnings = self.iter().all(|diagnostic| diagnostic.severity == Severity::Warning);
        let shown = self.iter().take(if only_warnings { MAX_WARNINGS_SHOWN } else { usize::MAX });
        let omitted = self.omitted + self.list.len() - shown.len();
        let shown = shown.map(|diagnostic| renderer.render(&[diagnostic.group(path)]) + "\n");
        let rest = (omitted > 0).then(|| format!("and {omitted} more\n"));
        shown.chain(rest).collect::<Vec<_>>().join("\n")
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.render("input", false).trim_end())
    }
}

impl std::error::Error for Diagnostics {}
