//! A decoded file, and the faults found in it so far.

pub(crate) use crate::fault::{Fault, Span};
use crate::lines::{Lines, is_blank};
pub(crate) use crate::printable::printable;
use crate::{Diagnostics, Parsed, Severity, limits};

/// Past this many errors, or warnings, only their number is of use.
const MAX_KEPT: usize = 500;

/// Past this many, the file is something else, and reading on would only take time.
const MAX_COUNTED: usize = 10_000;

#[derive(Default)]
pub(crate) struct Report {
    errors: Faults,
    warnings: Faults,
    /// Warnings that are no reason to look for another reading of the file.
    advice: Faults,
}

#[derive(Default)]
struct Faults {
    kept: Vec<Fault>,
    omitted: usize,
}

impl Faults {
    fn add(&mut self, fault: Fault) {
        if self.kept.len() < MAX_KEPT {
            self.kept.push(fault);
        } else {
            self.omitted += 1;
        }
    }

    fn count(&self) -> usize {
        self.kept.len() + self.omitted
    }
}

impl Report {
    pub(crate) fn error(&mut self, fault: Fault) {
        self.errors.add(fault);
    }

    /// Notes an error after which reading cannot go on. It is kept however many there are.
    pub(crate) fn stop(&mut self, fault: Fault) {
        self.errors.kept.push(fault);
    }

    pub(crate) fn warn(&mut self, fault: Fault) {
        self.warnings.add(fault);
    }

    pub(crate) fn advise(&mut self, fault: Fault) {
        self.advice.add(fault);
    }

    /// Turns the advice about `span` into an error, since it is the cause of one.
    pub(crate) fn insist(&mut self, span: &Span) {
        let is_there = |fault: &Fault| fault.span.as_ref() == Some(span);
        match self.advice.kept.iter().position(is_there) {
            Some(index) => self.errors.add(self.advice.kept.remove(index)),
            None if self.has_errors() => {}
            None => self.error(Fault::at(span, "these names clash with others")),
        }
    }

    /// Puts their `cause` in place of the errors after the first `count`.
    pub(crate) fn replace_errors(&mut self, count: usize, cause: Fault) {
        if count < self.errors.kept.len() {
            self.errors.kept.truncate(count);
            self.errors.omitted = 0;
            self.error(cause);
        }
    }

    pub(crate) fn append(&mut self, other: Self) {
        for (own, others) in [
            (&mut self.errors, other.errors),
            (&mut self.warnings, other.warnings),
            (&mut self.advice, other.advice),
        ] {
            own.kept.extend(others.kept);
            own.omitted += others.omitted;
        }
    }

    /// How many errors and how many warnings there are.
    pub(crate) fn badness(&self) -> (usize, usize) {
        (self.errors.count(), self.warnings.count())
    }

    /// Notes the error in `result`, so that reading can go on to the next one.
    pub(crate) fn ok<T>(&mut self, result: Result<T, Fault>) -> Option<T> {
        result.map_err(|fault| self.error(fault)).ok()
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors.count() > 0
    }

    /// Whether further errors will only be counted, so that looking for advice is wasted.
    pub(crate) fn is_full(&self) -> bool {
        self.errors.kept.len() >= MAX_KEPT
    }

    /// Fails once there are so many errors that reading on is of no use.
    pub(crate) fn check_patience(&self) -> Result<(), Fault> {
        if self.errors.omitted >= MAX_COUNTED {
            return Err(Fault::in_file("there are too many errors, so the rest was not read"));
        }
        Ok(())
    }

    fn locate(self, text: &str) -> Diagnostics {
        let omitted = self.errors.omitted + self.warnings.omitted + self.advice.omitted;
        let errors = self.errors.kept.into_iter().map(|fault| (Severity::Error, fault));
        let warnings = self.warnings.kept.into_iter().chain(self.advice.kept);
        let warnings = warnings.map(|fault| (Severity::Warning, fault));
        Diagnostics { omitted, ..Diagnostics::new(text, errors.chain(warnings)) }
    }
}

/// A file's text as the readers see it: in Unicode's composed form, with LF for every line end.
///
/// # Errors
/// If it is too large, or is not text in UTF-8, UTF-16 or Windows-1252.
pub fn decode(file: &[u8]) -> Result<Parsed<String>, Diagnostics> {
    read_file(file, |text, _| Ok(Some(text.to_owned())))
}

/// Decodes a file and hands its text, with LF for every line end, to `read`.
///
/// `read` gives `Err` for a fault after which reading cannot go on, and `Ok(None)` only if it has
/// reported an error.
pub(crate) fn read_file<T>(
    bytes: &[u8],
    read: impl FnOnce(&str, &mut Report) -> Result<Option<T>, Fault>,
) -> Result<Parsed<T>, Diagnostics> {
    let (mut text, mut report) = (String::new(), Report::default());
    let result = decode_into(bytes, &mut text, &mut report).and_then(|()| read(&text, &mut report));
    let value = result.unwrap_or_else(|fault| {
        report.stop(fault);
        None
    });
    match value.filter(|_| !report.has_errors()) {
        Some(value) => Ok(Parsed { value, warnings: report.locate(&text) }),
        None => Err(report.locate(&text)),
    }
}

/// A failed export leaves an empty file, and that is more worth saying than what it lacks.
pub(crate) fn check_not_empty(text: &str) -> Result<(), Fault> {
    if text.chars().all(is_blank) { Err(Fault::in_file("the file is empty")) } else { Ok(()) }
}

fn decode_into(bytes: &[u8], text: &mut String, report: &mut Report) -> Result<(), Fault> {
    if bytes.len() > limits::FILE_BYTES {
        let limit = limits::FILE_BYTES >> 20;
        return Err(Fault::in_file(format!("the file is too large: the limit is {limit} MiB")));
    }
    let lines = Lines::new(bytes, limits::FILE_BYTES);
    let mut warned = false;
    for line in lines.map_err(|error| Fault::in_file(error.to_string()))? {
        let start = text.len();
        let line = line.map_err(|error| Fault::at(&(start..start), error.to_string()))?;
        text.push_str(&line.text);
        if line.guessed && !std::mem::replace(&mut warned, true) {
            let message = "this line is not UTF-8, so it was read as Windows-1252";
            let help = "if its characters look wrong, save the file as UTF-8";
            report.warn(Fault::at(&(start..text.len()), message).help(help));
        }
        text.push('\n');
    }
    Ok(())
}
