//! A run as a table of text.

use std::fmt::{self, Display, Write};

use anstyle::{AnsiColor, Style};
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;
use wtl_engine::{Letter, Read, Tops};

use super::rows::{Detail, Excerpt, Frame, SHORT_SYMBOLS};
use super::text_table::{Cell, Entry, Page, styled};
use super::transcript::{End, Transcript};

/// Rows are aligned in pages of about this many bytes, so that a full trace is never held whole.
const PAGE_BYTES: usize = 4 << 20;

const PLAIN: Style = Style::new();
const BOLD: Style = Style::new().bold();
const FAINT: Style = Style::new().dimmed();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();

const TITLES: [&str; 9] =
    ["step", "state", "behind", "", "through", "sees", "ahead", "stack", "rule"];
const BEHIND: usize = 2;
const RIGHT_ALIGNED: [usize; 3] = [0, BEHIND, 7];

/// A trace that has been made to fit a width.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FittedTrace {
    /// Its lines.
    pub text: String,
    /// Whether it lacks anything that the full trace tells.
    pub shortened: bool,
}

impl Transcript<'_> {
    /// The run as a table with a row for each step, and then the verdict with its reason. Colour
    /// adds no information.
    pub fn trace(&self, detail: Detail, colour: bool) -> impl Display {
        let trace = Trace::new(self, colour);
        fmt::from_fn(move |f| {
            f.write_str(trace.preface())?;
            let (mut frames, mut previous) = (self.frames(detail).peekable(), (0, 0));
            loop {
                trace.page(&mut frames, &mut previous, PAGE_BYTES).write(f, colour)?;
                if frames.peek().is_none() {
                    return trace.write_conclusion(f);
                }
            }
        })
    }

    /// The [short](Detail::Short) trace in lines of at most `width` columns, if that is 25 or more.
    ///
    /// To make room it first leaves out the rules' left sides, which the rows repeat, then symbols
    /// far from the head and the top, and at last the ends of long names.
    pub fn trace_within(&self, width: usize, colour: bool) -> FittedTrace {
        let mut trace = Trace::new(self, colour);
        let mut frames = self.frames(Detail::Short).collect_vec();
        let page_of = |trace: &Trace<'_>, frames: &[Frame<'_>]| {
            trace.page(&mut frames.iter().cloned(), &mut (0, 0), usize::MAX)
        };
        trace.left_sides = page_of(&trace, &frames).width() <= width;
        for symbols in (1..SHORT_SYMBOLS).rev() {
            if page_of(&trace, &frames).width() > width {
                frames.iter_mut().for_each(|frame| frame.shorten(symbols));
            }
        }
        let mut page = page_of(&trace, &frames);
        let shortened = page.width() > width
            || frames.len() < self.look_count()
            || frames.iter().any(Frame::is_cut);
        page.clip(width);
        let conclusion = fmt::from_fn(|f| trace.write_conclusion(f)).to_string();
        let table = fmt::from_fn(|f| page.write(f, colour));
        let [preface, conclusion] =
            [trace.preface(), &conclusion].map(|it| textwrap::fill(it, width));
        FittedTrace { text: format!("{preface}{table}{conclusion}"), shortened }
    }
}

struct Trace<'a> {
    run: &'a Transcript<'a>,
    colour: bool,
    /// Whether a rule is shown whole.
    left_sides: bool,
    between_letters: &'static str,
    between_symbols: &'static str,
}

impl<'a> Trace<'a> {
    fn new(run: &'a Transcript<'a>, colour: bool) -> Self {
        let blank_unless_short = |names: &[String]| {
            let is_short = |name: &String| name.chars().count() == 1 && name.width() > 0;
            if names.iter().all(is_short) { "" } else { " " }
        };
        Self {
            run,
            colour,
            left_sides: true,
            between_letters: blank_unless_short(&run.names.letters),
            between_symbols: blank_unless_short(&run.names.stack_symbols),
        }
    }

    fn preface(&self) -> &'static str {
        match self.run.negated {
            true => "The language is decided by negating an automaton for its complement.\n\n",
            false => "",
        }
    }

    /// The titles and about `max_bytes` of rows. `previous` is the step and the sweep of the row
    /// before them.
    fn page<'f>(
        &self,
        frames: &mut impl Iterator<Item = Frame<'f>>,
        previous: &mut (usize, usize),
        max_bytes: usize,
    ) -> Page {
        let mut entries = vec![self.row(TITLES.map(|title| (title.to_owned(), BOLD)))];
        let mut bytes = 0;
        while bytes <= max_bytes
            && let Some(frame) = frames.next()
        {
            let (step, sweep) = std::mem::replace(previous, (frame.step, frame.sweep));
            if frame.step > step + 1 {
                let skipped = counted(frame.step - step - 1, "step");
                entries.push(Entry::Heading(format!("… {skipped} left out"), BOLD));
            }
            if frame.sweep != sweep && !self.run.is_returning() {
                entries.push(Entry::Heading(format!("sweep {}", frame.sweep), BOLD));
            }
            let cells = self.cells(&frame);
            bytes += cells.iter().map(|(text, _)| text.len()).sum::<usize>();
            entries.push(self.row(cells));
        }
        Page(entries)
    }

    fn row(&self, cells: [(String, Style); 9]) -> Entry {
        // In returning mode nothing is ever behind the head.
        let is_shown = |column: usize| column != BEHIND || !self.run.is_returning();
        let cells = cells.into_iter().enumerate().filter(|(column, _)| is_shown(*column));
        let cell = |(column, (text, style))| Cell {
            text,
            style,
            right_aligned: RIGHT_ALIGNED.contains(&column),
        };
        Entry::Cells(cells.map(cell).collect())
    }

    fn cells(&self, frame: &Frame<'_>) -> [(String, Style); 9] {
        let (names, at) = (&self.run.names, frame.look.at);
        let letters = |part: &Excerpt<Letter>| {
            part.symbols.iter().map(|&letter| names.letter(letter)).collect_vec()
        };
        let cut = |is_cut: bool| Vec::from_iter(is_cut.then_some("…"));
        let endmarker = Vec::from_iter((at.read != Read::Endmarker).then_some("◁"));
        let [behind, through, ahead] = [
            [cut(frame.behind.cut), letters(&frame.behind)].concat(),
            [letters(&frame.through), cut(frame.through.cut)].concat(),
            [letters(&frame.ahead), cut(frame.ahead.cut), endmarker].concat(),
        ]
        .map(|part| part.join(self.between_letters));
        let symbols = frame.stack.symbols.iter().map(|&symbol| names.stack_symbol(symbol));
        let mut stack = symbols.chain(cut(frame.stack.cut)).chain(["⊥"]).join(self.between_symbols);
        if frame.stack.cut {
            stack = format!("({} high) {stack}", frame.height);
        }
        let (step, seen, rule) = match self.rule(frame) {
            Some(rule) => {
                let seen = if frame.look.is_lambda_move() { PLAIN } else { GOOD };
                (frame.step.to_string(), seen, (rule, PLAIN))
            }
            None => (String::new(), BAD, ("none".to_owned(), BAD)),
        };
        [
            (step, FAINT),
            (names.state(at.state).to_owned(), PLAIN),
            (behind, FAINT),
            ("▸".to_owned(), BOLD),
            (through, AnsiColor::Cyan.on_default()),
            (names.read(at.read).to_owned(), seen),
            (ahead, PLAIN),
            (stack, AnsiColor::Magenta.on_default()),
            rule,
        ]
    }

    /// The rule as a `.wtl` file has it, with only the target taken.
    fn rule(&self, frame: &Frame<'_>) -> Option<String> {
        let names = &self.run.names;
        let ((number, tops), (read, action)) = frame.rule.zip(frame.look.taken)?;
        let top = if let Tops::Only(top) = tops { names.top(top) } else { "*" };
        let left = match self.left_sides {
            true => format!("{} {} {top} ", names.state(frame.look.at.state), names.read(read)),
            false if frame.look.is_lambda_move() => "λ ".to_owned(),
            false => String::new(),
        };
        let target = match action.to {
            Some(state) => [names.state(state)].iter().chain(&names.written(action, top)).join(" "),
            None => "accept".to_owned(),
        };
        Some(format!("{:>4} {left}-> {target}", format!("({number})")))
    }

    fn write_conclusion(&self, out: &mut impl Write) -> fmt::Result {
        let run = self.run;
        writeln!(out)?;
        if run.end.is_some() && !run.machine.is_deterministic() {
            writeln!(out, "No run accepts, and none reads more letters than this one.")?;
        }
        let lambda_moves = run.looks().filter(|look| look.is_lambda_move()).count();
        let sweeps = match (run.is_returning(), lambda_moves) {
            (true, 0) => " (in returning mode each is a sweep)".to_owned(),
            (true, _) => String::new(),
            (false, _) => format!(" in {}", counted(run.sweeps(), "sweep")),
        };
        let (letters, steps) =
            (counted(run.word.len(), "letter"), counted(run.step_count(), "step"));
        write!(out, "It reads {} of {letters}, with {steps}{sweeps}", run.letters_read())?;
        match lambda_moves {
            0 => writeln!(out, ".")?,
            count => writeln!(out, ", including {}.", counted(count, "λ-move"))?,
        }
        if let Some(end) = run.end {
            writeln!(out, "{}.", self.reason(end))?;
        }
        let verdict = run.verdict();
        let style = if verdict.accepted() == Some(true) { GOOD } else { BAD };
        let why = match (run.negated, run.end) {
            (false, _) => "",
            (true, None) => ", because the automaton for the complement accepts",
            (true, Some(_)) => ", because the automaton for the complement rejects",
        };
        writeln!(out, "{}{why}", styled(&verdict.to_string(), style, self.colour))
    }

    fn reason(&self, end: End) -> String {
        let (names, last) = (&self.run.names, self.run.step_count());
        let round = |period: usize| match period {
            1 => format!("step {last} repeats for ever"),
            _ => format!("steps {} to {last} repeat for ever", last.saturating_sub(period) + 1),
        };
        match end {
            End::NoRule(at) => format!(
                "It stops: there is no rule for state {}, {} {} and top {}",
                names.state(at.state),
                if at.read == Read::Endmarker { "the endmarker" } else { "letter" },
                names.read(at.read),
                names.top(at.top)
            ),
            End::EndmarkerLoop { period } => {
                format!("It is in an endmarker loop: {}", round(period))
            }
            End::Loop { period, growth: 0 } => format!("It is in a loop: {}", round(period)),
            End::Loop { period, growth } => format!(
                "It is in a loop: {}, and the stack grows by {} each time",
                round(period),
                counted(growth, "symbol")
            ),
        }
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
