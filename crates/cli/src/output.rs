//! Results to standard output, and everything else to standard error.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, ErrorKind, Stdout, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};
use serde_json::Value;

/// Standard output. Once its reader has gone it takes anything and says that it [is
/// closed](Self::is_closed), so that a command ends quietly and with its own status.
pub(crate) struct Output {
    writer: BufWriter<Stdout>,
    closed: bool,
}

impl Output {
    pub(crate) fn new() -> Self {
        Self { writer: BufWriter::with_capacity(1 << 16, io::stdout()), closed: false }
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.closed
    }

    /// Whether it is a terminal that wants colours.
    pub(crate) fn has_colour(&self) -> bool {
        AutoStream::choice(self.writer.get_ref()) != ColorChoice::Never
    }

    pub(crate) fn text(&mut self, text: impl Display) -> Result<()> {
        let result = write!(self.writer, "{text}");
        self.check(result)
    }

    pub(crate) fn line(&mut self, line: impl Display) -> Result<()> {
        self.text(format_args!("{line}\n"))
    }

    pub(crate) fn json(&mut self, value: &Value) -> Result<()> {
        self.line(format_args!("{value:#}"))
    }

    pub(crate) fn flush(&mut self) -> Result<()> {
        let result = self.writer.flush();
        self.check(result)
    }

    fn check(&mut self, result: io::Result<()>) -> Result<()> {
        self.closed |= result.as_ref().is_err_and(|error| error.kind() == ErrorKind::BrokenPipe);
        if self.closed { Ok(()) } else { result.context("cannot write to standard output") }
    }
}

/// Results that are written as they come: a line each, or the elements of one JSON array.
pub(crate) struct Stream<'a> {
    pub(crate) output: &'a mut Output,
    json: bool,
    started: bool,
}

impl<'a> Stream<'a> {
    pub(crate) fn new(output: &'a mut Output, json: bool) -> Self {
        Self { output, json, started: false }
    }

    pub(crate) fn item(&mut self, line: impl Display, json: impl FnOnce() -> Value) -> Result<()> {
        if !self.json {
            return self.output.line(line);
        }
        let before = if std::mem::replace(&mut self.started, true) { "," } else { "[" };
        self.output.text(format_args!("{before}\n  {}", json()))
    }

    pub(crate) fn finish(self) -> Result<()> {
        match (self.json, self.started) {
            (false, _) => Ok(()),
            (true, false) => self.output.line("[]"),
            (true, true) => self.output.line("\n]"),
        }
    }
}

/// An error that is laid out already, with the lines of the file that it is about.
#[derive(Debug)]
pub(crate) struct Rendered(pub(crate) String);

impl Display for Rendered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Rendered {}

pub(crate) fn error(error: &anyhow::Error) {
    match error.downcast_ref::<Rendered>() {
        Some(rendered) => to_standard_error(rendered),
        None => labelled("error", AnsiColor::Red, format_args!("{error:#}")),
    }
}

pub(crate) fn note(message: impl Display) {
    labelled("note", AnsiColor::Cyan, message);
}

/// Colours in `text` are dropped where they are not wanted.
pub(crate) fn to_standard_error(text: impl Display) {
    // If standard error fails too, there is nowhere left to say so.
    drop(write!(anstream::stderr(), "{text}"));
}

fn labelled(label: &str, colour: AnsiColor, message: impl Display) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    to_standard_error(format_args!("{style}{label}{style:#}: {message}\n"));
}

/// `text` as comment lines of a `.wtl` or `.lba` file, whatever it holds.
pub(crate) fn comment(text: &str) -> String {
    text.split(char::is_control).map(|line| format!("// {line}\n")).collect()
}

/// A count with its noun, such as `1 word` or `797,161 words`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", indicatif::HumanCount(count), if count == 1 { "" } else { "s" })
}
