//! Errors and warnings about a file, each with its place and what to change.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::fault::{Fault, ImportOption, Span};
use crate::printable::{is_control, printable};

/// A line is shown up to this many bytes.
const MAX_EXCERPT: usize = 400;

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

impl<T> Parsed<T> {
    /// Changes the value and keeps the warnings.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Parsed<U> {
        Parsed { value: change(self.value), warnings: self.warnings }
    }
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
    /// The option of an import that the message or the help speaks of.
    pub option: Option<ImportOption>,
    place: Option<Place>,
}

#[derive(Clone, Debug)]
struct Place {
    line: usize,
    column: usize,
    /// The line from its start and the bytes to underline, unless the place is far into it.
    excerpt: Option<(String, Range<usize>)>,
}

/// The first line of `text` and the bytes of `span` in it, with no control character left.
fn excerpt(text: &str, span: Span) -> Option<(String, Range<usize>)> {
    let line = text[..text.floor_char_boundary(MAX_EXCERPT)].lines().next().unwrap_or("");
    // Something may be missing just after the line's end.
    let is_shown = span.start < line.len() || !line.is_empty() && line.len() < MAX_EXCERPT - 4;
    let safe = |end: usize| {
        line[..end.min(line.len())].replace(|c| c != '\t' && is_control(c), "\u{fffd}")
    };
    is_shown.then(|| (safe(line.len()), safe(span.start).len()..safe(span.end).len()))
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
    /// Finds the line and column in `text` of each fault. A span past the text's end is cut to it.
    ///
    /// ```
    /// use wtl_formats::{Diagnostics, Fault, Severity};
    ///
    /// let fault = Fault::at(&(4..5), "`n` has no value").help("put it into a set builder");
    /// let errors = Diagnostics::new("b\na^n", [(Severity::Error, fault)]);
    /// assert!(errors.render("mine.lang", false).contains("mine.lang:2:3"));
    /// ```
    pub fn new(text: &str, faults: impl IntoIterator<Item = (Severity, Fault)>) -> Self {
        let mut faults = Vec::from_iter(faults);
        faults.sort_by_key(|(_, fault)| fault.span.as_ref().map_or(usize::MAX, |span| span.start));
        let (mut line, mut column, mut line_start, mut counted) = (1, 1, 0, 0);
        let mut place = |span: Span| {
            let start = text.floor_char_boundary(span.start);
            let end = text.ceil_char_boundary(span.end).max(start);
            for (offset, _) in text[counted..start].match_indices('\n') {
                (line, column, line_start) = (line + 1, 1, counted + offset + 1);
            }
            column += text[counted.max(line_start)..start].chars().count();
            counted = start;
            let excerpt = excerpt(&text[line_start..], start - line_start..end - line_start);
            Place { line, column, excerpt }
        };
        let list = faults.into_iter().map(|(severity, Fault { span, message, help, option })| {
            let (message, help) = (printable(&message), help.as_deref().map(printable));
            Diagnostic { severity, message, help, option, place: span.map(&mut place) }
        });
        Self { list: list.collect(), omitted: 0 }
    }

    /// Calls each option of an import by the `flag` that a program has for it.
    #[must_use]
    pub fn with_flags(mut self, flag: impl Fn(ImportOption) -> String) -> Self {
        for diagnostic in &mut self.list {
            let Some(option) = diagnostic.option else { continue };
            for text in [&mut diagnostic.message].into_iter().chain(&mut diagnostic.help) {
                *text = option.reword(text, &flag(option));
            }
        }
        self
    }

    /// Each error and warning.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Diagnostic> {
        self.list.iter()
    }

    /// Shows each with its line of the file at `path`, in a terminal's colours if `colour`.
    /// Where there is no error, warnings past the twentieth are only counted.
    pub fn render(&self, path: &str, colour: bool) -> String {
        let path = &printable(path);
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
