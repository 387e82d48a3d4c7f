//! A run as a table of text.

use std::fmt::{self, Display, Formatter};

use anstyle::{AnsiColor, Style};
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;
use wtl_engine::{Letter, Mode, Read, Step, Stop, Target, Tops};

use super::{Detail, Excerpt, Row, Run};
use crate::numbering::Numbering;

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

type Cells = [(String, Style); 9];

enum Entry {
    Cells(Box<Cells>),
    Heading(String),
}

impl Run<'_> {
    /// The run as a table with a row for each step, and then the verdict with its reason. Colour
    /// adds no information.
    pub fn trace(&self, detail: Detail, colour: bool) -> impl Display {
        let blank_unless_short = |names: &[String]| {
            let is_short = |name: &String| name.chars().count() == 1 && name.width() > 0;
            if names.iter().all(is_short) { "" } else { " " }
        };
        Trace {
            run: self,
            detail,
            colour,
            numbering: Numbering::of(&self.automaton),
            between_letters: blank_unless_short(&self.names.letters),
            between_symbols: blank_unless_short(&self.names.stack_symbols),
        }
    }
}

struct Trace<'a> {
    run: &'a Run<'a>,
    detail: Detail,
    colour: bool,
    numbering: Numbering,
    between_letters: &'static str,
    between_symbols: &'static str,
}

impl Display for Trace<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.run.negated {
            writeln!(f, "The language is decided by negating an automaton for its complement.\n")?;
        }
        let (mut page, mut bytes) = (Vec::new(), 0);
        let (mut step, mut sweep) = (0, 0);
        for row in self.run.rows(self.detail) {
            if bytes > PAGE_BYTES {
                self.write_page(f, &std::mem::take(&mut page))?;
                bytes = 0;
            }
            let skipped = row.step - step - 1;
            if skipped > 0 {
                page.push(Entry::Heading(format!("… {} left out", counted(skipped, "step"))));
            }
            if row.sweep != sweep && !self.is_returning() {
                page.push(Entry::Heading(format!("sweep {}", row.sweep)));
            }
            (step, sweep) = (row.step, row.sweep);
            let cells = self.cells(&row);
            bytes += cells.iter().map(|(text, _)| text.len()).sum::<usize>();
            page.push(Entry::Cells(Box::new(cells)));
        }
        self.write_page(f, &page)?;
        writeln!(f)?;
        self.write_conclusion(f)
    }
}

impl Trace<'_> {
    fn is_returning(&self) -> bool {
        self.run.automaton.mode() == Mode::Returning
    }

    fn styled<'t>(&self, text: &'t str, style: Style) -> impl Display + use<'t> {
        let style = if self.colour && !text.is_empty() { style } else { PLAIN };
        fmt::from_fn(move |f| write!(f, "{style}{text}{style:#}"))
    }

    fn cells(&self, row: &Row) -> Cells {
        let (names, situation) = (&self.run.names, row.situation);
        let letters = |part: &Excerpt<Letter>| {
            part.symbols.iter().map(|&letter| names.letter(letter)).collect_vec()
        };
        let cut = |is_cut: bool| Vec::from_iter(is_cut.then_some("…"));
        let endmarker = Vec::from_iter((situation.read != Read::Endmarker).then_some("◁"));
        let [behind, through, ahead] = [
            [cut(row.behind.cut), letters(&row.behind)].concat(),
            [letters(&row.through), cut(row.through.cut)].concat(),
            [letters(&row.ahead), cut(row.ahead.cut), endmarker].concat(),
        ]
        .map(|part| part.join(self.between_letters));
        let symbols = row.stack.symbols.iter().map(|&symbol| names.stack_symbol(symbol));
        let mut stack = symbols.chain(cut(row.stack.cut)).chain(["⊥"]).join(self.between_symbols);
        if row.stack.cut {
            stack = format!("({} high) {stack}", row.height);
        }
        let (step, seen, rule) = match row.rule {
            Some((_, target)) => {
                (row.step.to_string(), GOOD, (self.rule(Step { from: situation, target }), PLAIN))
            }
            None => (String::new(), BAD, ("none".to_owned(), BAD)),
        };
        [
            (step, FAINT),
            (names.state(situation.state).to_owned(), PLAIN),
            (behind, FAINT),
            ("▸".to_owned(), BOLD),
            (through, AnsiColor::Cyan.on_default()),
            (names.read(situation.read).to_owned(), seen),
            (ahead, PLAIN),
            (stack, AnsiColor::Magenta.on_default()),
            rule,
        ]
    }

    /// The rule as a `.wtl` file has it, with only the target taken.
    fn rule(&self, step @ Step { from, target }: Step) -> String {
        let names = &self.run.names;
        let (number, top) = match self.numbering.rule_of(step).unwrap_or((0, Tops::Every)) {
            (number, Tops::Every) => (number, "*"),
            (number, Tops::Only(top)) => (number, names.top(top)),
        };
        let target = match target {
            Target::Accept => "accept".to_owned(),
            Target::Go(state) => names.state(state).to_owned(),
            Target::Push(state, symbol) => {
                format!("{} {}", names.state(state), names.stack_symbol(symbol))
            }
        };
        let (state, read) = (names.state(from.state), names.read(from.read));
        format!("{:>4} {state} {read} {top} -> {target}", format!("({number})"))
    }

    fn write_page(&self, f: &mut Formatter<'_>, page: &[Entry]) -> fmt::Result {
        let titles = Entry::Cells(Box::new(TITLES.map(|title| (title.to_owned(), BOLD))));
        let entries = || [&titles].into_iter().chain(page);
        let mut widths = [0; 9];
        for entry in entries() {
            if let Entry::Cells(cells) = entry {
                widths = std::array::from_fn(|column| widths[column].max(cells[column].0.width()));
            }
        }
        for entry in entries() {
            let cells = match entry {
                Entry::Heading(text) => {
                    writeln!(f, "{}", self.styled(text, BOLD))?;
                    continue;
                }
                Entry::Cells(cells) => cells,
            };
            // In returning mode nothing is ever behind the head.
            let columns = (0..cells.len()).filter(|&at| at != BEHIND || !self.is_returning());
            let mut columns = columns.map(|column| {
                let (text, style) = &cells[column];
                let padding = " ".repeat(widths[column] - text.width());
                match self.styled(text, *style) {
                    text if RIGHT_ALIGNED.contains(&column) => format!("{padding}{text}"),
                    text => format!("{text}{padding}"),
                }
            });
            writeln!(f, "{}", columns.join("  ").trim_end())?;
        }
        Ok(())
    }

    fn write_conclusion(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Run { automaton, names, word, steps, stop, negated } = self.run;
        let sweeps = match self.is_returning() {
            true => " (in returning mode each is a sweep)".to_owned(),
            false => format!(" in {}", counted(self.run.sweeps(), "sweep")),
        };
        if stop.is_some() && !automaton.family().deterministic {
            writeln!(f, "No run accepts, and none reads more letters than this one.")?;
        }
        let (read, letters) = (self.run.letters_read(), counted(word.len(), "letter"));
        writeln!(
            f,
            "It reads {read} of {letters}, with {}{sweeps}.",
            counted(steps.len(), "step")
        )?;
        match *stop {
            None => {}
            Some(Stop::NoRule(at)) => writeln!(
                f,
                "It stops: there is no rule for state {}, {} {} and top {}.",
                names.state(at.state),
                if at.read == Read::Endmarker { "the endmarker" } else { "letter" },
                names.read(at.read),
                names.top(at.top)
            )?,
            Some(Stop::EndmarkerLoop { period }) => {
                let first = steps.len().saturating_sub(period);
                let round = match period {
                    1 => format!("step {} repeats", first + 1),
                    _ => format!("steps {} to {} repeat", first + 1, steps.len()),
                };
                writeln!(f, "It is in an endmarker loop: {round} for ever.")?;
            }
        }
        let verdict = self.run.verdict();
        let style = if verdict.accepted() == Some(true) { GOOD } else { BAD };
        let why = match (negated, stop) {
            (false, _) => "",
            (true, None) => ", because the automaton for the complement accepts",
            (true, Some(_)) => ", because the automaton for the complement rejects",
        };
        writeln!(f, "{}{why}", self.styled(&verdict.to_string(), style))
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
