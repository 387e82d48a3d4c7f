//! One line on a terminal that shows that work is going on.
//!
//! It appears once nothing has been printed there for a moment, and goes before anything is.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use wtl::Watch;
use wtl_checks::counted;

const QUIET_TIME: Duration = Duration::from_millis(700);
const BAR_STEPS: u64 = 1_000;

/// How much is done from 0 to 1, if that is known, and what to say.
type Report = Box<dyn Fn() -> (Option<f64>, String) + Send>;

struct Line {
    report: Report,
    started: Instant,
    quiet_since: Instant,
    bar: Option<ProgressBar>,
}

static LINE: Mutex<Option<Line>> = Mutex::new(None);

fn line() -> MutexGuard<'static, Option<Line>> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts the line, with what `report` says.
pub(crate) fn follow(report: impl Fn() -> (Option<f64>, String) + Send + 'static) {
    end();
    if io::stderr().is_terminal() {
        let now = Instant::now();
        *line() =
            Some(Line { report: Box::new(report), started: now, quiet_since: now, bar: None });
    }
}

/// Changes what the line says, while its clock runs on.
pub(crate) fn show(report: impl Fn() -> (Option<f64>, String) + Send + 'static) {
    if let Some(line) = &mut *line() {
        line.report = Box::new(report);
    }
}

/// For work that cannot tell how far it is.
pub(crate) fn doing(what: &'static str) {
    follow(move || (None, what.to_owned()));
}

pub(crate) fn follow_search(watch: &Watch) {
    let watch = watch.clone();
    follow(move || match watch.words() {
        0 => (None, "searching".to_owned()),
        words => (Some(watch.fraction_done()), counted(words, "word")),
    });
}

/// Runs `print`, which writes to the terminal, with the line out of the way.
pub(crate) fn make_way<T>(print: impl FnOnce() -> T) -> T {
    let mut line = line();
    if let Some(line) = &mut *line {
        line.quiet_since = Instant::now();
        line.bar.take().inspect(|bar| bar.finish_and_clear());
    }
    print()
}

pub(crate) fn end() {
    line().take().and_then(|line| line.bar).inspect(|bar| bar.finish_and_clear());
}

/// Brings the line up to date.
pub(crate) fn tick() {
    let mut line = line();
    let Some(line) = line.as_mut().filter(|line| line.quiet_since.elapsed() > QUIET_TIME) else {
        return;
    };
    let (fraction, message) = (line.report)();
    let template = match fraction {
        Some(_) => "{bar:30} {percent:>3}%  about {eta} left  {wide_msg}",
        None => "{spinner} {elapsed}  {wide_msg}",
    };
    let elapsed = line.started.elapsed();
    let bar = line.bar.get_or_insert_with(|| ProgressBar::new(BAR_STEPS).with_elapsed(elapsed));
    bar.set_style(ProgressStyle::with_template(template).unwrap_or_else(|_| bar.style()));
    bar.set_position((fraction.unwrap_or(0.0) * BAR_STEPS as f64) as u64);
    bar.set_message(message);
    bar.tick();
}
