//! Results to standard output, and everything else to standard error.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};
use itertools::Itertools;
use serde_json::Value;
use wtl_checks::counted;
use wtl_formats::printable;

use crate::progress;

/// Results wait in the buffer for this long at most, however slow the next one is.
const FLUSH_INTERVAL: Duration = Duration::from_millis(100);

struct Buffer {
    writer: BufWriter<AroundProgress>,
    /// What makes the text so far whole, if it is cut short.
    ending: &'static str,
}

static BUFFER: LazyLock<Mutex<Buffer>> = LazyLock::new(|| {
    let stdout = AroundProgress { stdout: io::stdout(), is_terminal: io::stdout().is_terminal() };
    Mutex::new(Buffer { writer: BufWriter::with_capacity(1 << 16, stdout), ending: "" })
});

fn buffer() -> MutexGuard<'static, Buffer> {
    BUFFER.lock().unwrap_or_else(PoisonError::into_inner)
}

struct AroundProgress {
    stdout: Stdout,
    is_terminal: bool,
}

impl Write for AroundProgress {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut write = || self.stdout.write(bytes);
        if self.is_terminal { progress::make_way(write) } else { write() }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }
}

/// Standard output. Once its reader has gone it takes anything and says that it [is
/// closed](Self::is_closed), so that a command ends quietly and with its own status.
pub(crate) struct Output {
    closed: bool,
}

impl Output {
    pub(crate) fn new() -> Self {
        thread::spawn(|| {
            loop {
                thread::sleep(FLUSH_INTERVAL);
                // The text stays in the buffer if this fails, so the command's own flush fails too.
                drop(buffer().writer.flush());
                progress::tick();
            }
        });
        Self { closed: false }
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.closed
    }

    /// Whether it is a terminal that wants colours.
    pub(crate) fn has_colour(&self) -> bool {
        AutoStream::choice(&io::stdout()) != ColorChoice::Never
    }

    /// How many columns it has, if it is a terminal.
    pub(crate) fn width(&self) -> Option<u16> {
        let width = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0);
        io::stdout().is_terminal().then(|| width.unwrap_or(80))
    }

    pub(crate) fn text(&mut self, text: impl Display) -> Result<()> {
        self.text_ending_in(text, "")
    }

    pub(crate) fn line(&mut self, line: impl Display) -> Result<()> {
        self.text(format_args!("{line}\n"))
    }

    pub(crate) fn json(&mut self, value: &Value) -> Result<()> {
        self.line(format_args!("{value:#}"))
    }

    pub(crate) fn flush(&mut self) -> Result<()> {
        let result = buffer().writer.flush();
        self.check(result)
    }

    fn text_ending_in(&mut self, text: impl Display, ending: &'static str) -> Result<()> {
        let mut buffer = buffer();
        buffer.ending = ending;
        self.check(write!(buffer.writer, "{text}"))
    }

    fn check(&mut self, result: io::Result<()>) -> Result<()> {
        self.closed |= result.as_ref().is_err_and(|error| error.kind() == ErrorKind::BrokenPipe);
        if self.closed { Ok(()) } else { result.context("cannot write to standard output") }
    }
}

/// Makes what was written whole, flushes it, and calls `exit` before more can be written.
pub(crate) fn cut_short(exit: impl FnOnce()) {
    let Buffer { writer, ending } = &mut *buffer();
    drop(writer.write_all(ending.as_bytes()).and_then(|()| writer.flush()));
    exit();
}

/// Results that are written as they come: a line each, or the elements of one JSON array.
pub(crate) struct Stream<'a> {
    pub(crate) output: &'a mut Output,
    json: bool,
}

static STREAMED: AtomicU64 = AtomicU64::new(0);

impl<'a> Stream<'a> {
    pub(crate) fn new(output: &'a mut Output, json: bool) -> Self {
        STREAMED.store(0, Relaxed);
        buffer().ending = if json { "[]\n" } else { "" };
        progress::follow(|| (None, counted(STREAMED.load(Relaxed), "word") + " so far"));
        Self { output, json }
    }

    pub(crate) fn item(&mut self, line: impl Display, json: impl FnOnce() -> Value) -> Result<()> {
        let before = if STREAMED.fetch_add(1, Relaxed) > 0 { "," } else { "[" };
        if !self.json {
            return self.output.line(line);
        }
        self.output.text_ending_in(format_args!("{before}\n  {}", json()), "\n]\n")
    }

    pub(crate) fn finish(self) -> Result<()> {
        progress::end();
        let ending = buffer().ending;
        self.output.text(ending)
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
    drop(progress::make_way(|| write!(anstream::stderr(), "{text}")));
}

fn labelled(label: &str, colour: AnsiColor, message: impl Display) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    // Paths and arguments come into messages as the user gave them.
    let message = message.to_string().split('\n').map(printable).join("\n");
    to_standard_error(format_args!("{style}{label}{style:#}: {message}\n"));
}
