//! The picture of a run: a row for each sweep and a column for each letter of the word.

use std::cmp::Ordering;

use itertools::Itertools;
use kurbo::{Point, Size};
use wtl_engine::State;

use super::sheet::{Align, Paint, Sheet};
use super::transcript::{End, Look, Transcript};
use crate::label::{LINE_HEIGHT, Line};
use crate::{DrawError, Format, limits};

const CELL_HEIGHT: f64 = 12.0;
const ROW_PITCH: f64 = 15.0;
const CELL_GAP: f64 = 1.5;
const GUTTER: f64 = 10.0;

/// The bar of the highest stack is no longer than this.
const LONGEST_BAR: f64 = 84.0;
const BAR_UNIT: f64 = 7.0;

/// The legend may be this wide under a narrower picture.
const LEGEND_WIDTH: f64 = 280.0;

const WHITE: [u8; 3] = [255; 3];
const INK: [u8; 3] = [32; 3];

// Letters that are read are white on dark and the others dark on light, which survives grey print.
const PUSH: Paint = solid("read-push", [0, 94, 166]);
const POP: Paint = solid("read-pop", [190, 78, 0]);
const NEUTRAL: Paint = solid("read", [72, 80, 92]);
const THROUGH: Paint =
    Paint { name: "through", fill: [220, 236, 249], border: [150, 186, 216], text: INK };
const UNSEEN: Paint = Paint { name: "unseen", fill: WHITE, border: WHITE, text: [110; 3] };
const STUCK: Paint =
    Paint { name: "stuck", fill: [255, 232, 232], border: [200, 0, 0], text: [170, 0, 0] };
pub(super) const GONE: Paint = solid("gone", [176; 3]);
pub(super) const HEIGHT: Paint = Paint { border: WHITE, ..solid("stack-end", [104, 82, 160]) };
pub(super) const PEAK: Paint = Paint { border: WHITE, ..solid("stack-peak", [210, 201, 232]) };

const LEGEND: [(Paint, &str); 9] = [
    (NEUTRAL, "read"),
    (PUSH, "read, push"),
    (POP, "read, pop"),
    (THROUGH, "looked through"),
    (GONE, "already gone"),
    (UNSEEN, "not reached"),
    (STUCK, "no rule"),
    (HEIGHT, "stack after the sweep"),
    (PEAK, "stack at its highest"),
];

const fn solid(name: &'static str, fill: [u8; 3]) -> Paint {
    Paint { name, fill, border: fill, text: WHITE }
}

pub(super) struct Sweep {
    /// The state in which it begins.
    pub(super) state: State,
    /// One for each letter of the word, and one for ◁.
    pub(super) cells: Vec<Paint>,
    /// The stack's height at the end.
    pub(super) height: usize,
    /// The stack's greatest height after any step.
    pub(super) peak: usize,
}

impl Transcript<'_> {
    /// A picture with a row for each sweep, which shows the letters that are read, looked through
    /// and already gone, beside the height of the stack.
    ///
    /// # Errors
    /// If the picture would exceed the [`limits`].
    pub fn picture(&self, format: Format) -> Result<String, DrawError> {
        limits::check_word(self.word.len())?;
        let cells = self.sweeps().saturating_mul(self.word.len() + 1);
        let limit = if format == Format::Tikz { limits::TIKZ_CELLS } else { limits::CELLS };
        limits::check("cells (letters times sweeps)", cells, limit)?;
        if format == Format::Dot {
            return Ok(self.dot());
        }
        let word = self.word.iter().map(|&letter| self.names.letter(letter)).join(" ");
        let title = format!("The run on {}", if word.is_empty() { "λ" } else { &word });
        self.sheet(format).write(&title)
    }

    pub(super) fn sweep_rows(&self) -> Vec<Sweep> {
        let mut fresh = vec![UNSEEN; self.word.len() + 1];
        let (mut sweeps, mut stack, mut begins) = (Vec::new(), Vec::new(), true);
        for look @ Look { at, taken } in self.looks() {
            if std::mem::replace(&mut begins, self.head_returns(look)) {
                sweeps.push(Sweep { state: at.state, cells: fresh.clone(), height: 0, peak: 0 });
            }
            let Some(sweep) = sweeps.last_mut() else { continue };
            // A λ-move shows only in the stack.
            if !look.is_lambda_move() {
                let passed = sweep.cells[..at.position].iter_mut().filter(|cell| **cell == UNSEEN);
                passed.for_each(|cell| *cell = THROUGH);
                let growth = taken.map(|(_, it)| it.pushed.len().cmp(&usize::from(it.pops)));
                sweep.cells[at.position] = match growth {
                    None => STUCK,
                    Some(Ordering::Greater) => PUSH,
                    Some(Ordering::Less) => POP,
                    Some(Ordering::Equal) => NEUTRAL,
                };
            }
            if look.reads_letter() {
                fresh[at.position] = GONE;
            }
            if let Some((_, action)) = taken {
                action.apply(&mut stack);
            }
            (sweep.height, sweep.peak) = (stack.len(), sweep.peak.max(stack.len()));
        }
        sweeps
    }

    pub(super) fn sheet(&self, format: Format) -> Sheet {
        let mut sheet = Sheet { format, items: Vec::new() };
        let sweeps = self.sweep_rows();
        let rows = || (1..).map(|row| f64::from(row) * ROW_PITCH).zip(&sweeps);
        let words = |text: &str| Line::new().words(text);

        let left = -sheet.add_text(Point::ZERO, Align::Right, words("sweep"));
        let mut widest = sheet.add_text(Point::new(GUTTER, 0.0), Align::Left, words("starts in"));
        for (index, (y, sweep)) in rows().enumerate() {
            sheet.add_text(Point::new(0.0, y), Align::Right, words(&(index + 1).to_string()));
            let state = Line::new().name(self.names.state(sweep.state));
            widest = widest.max(sheet.add_text(Point::new(GUTTER, y), Align::Left, state));
        }

        let mut x = (widest + 2.0 * GUTTER).ceil();
        let input_end = x + sheet.add_text(Point::new(x, 0.0), Align::Left, words("input"));
        let letters = self.word.iter().map(|&letter| self.names.letter(letter)).chain(["◁"]);
        for (position, name) in letters.enumerate() {
            let line = Line::new().name(name);
            let width = (line.width(format) + 2.0).ceil().max(10.0);
            for (y, sweep) in rows() {
                let centre = Point::new(x + width / 2.0, y);
                add_cell(&mut sheet, centre, width, sweep.cells[position], line.clone());
            }
            x += width + CELL_GAP;
        }
        let right = add_stacks(&mut sheet, x.max(input_end) + GUTTER, &sweeps);

        let mut at = Point::new(left, (sweeps.len() as f64 + 1.3) * ROW_PITCH);
        for sentence in self.ending() {
            sheet.add_text(at, Align::Left, sentence);
            at.y += LINE_HEIGHT + 1.0;
        }
        add_legend(&mut sheet, at + (0.0, 5.0), right, &sweeps);
        sheet
    }

    /// The verdict, and why the run stops unless it accepts.
    pub(super) fn ending(&self) -> Vec<Line> {
        let verdict = match (self.negated, self.end) {
            (false, None) => "Accepted.",
            (false, Some(_)) => "Rejected.",
            (true, None) => "Rejected, as the automaton for the complement accepts.",
            (true, Some(_)) => "Accepted, as the automaton for the complement rejects.",
        };
        let furthest = match self.machine.is_deterministic() {
            true => "The run",
            false => "The run that gets furthest",
        };
        let names = &self.names;
        let reason = self.end.map(|end| match end {
            End::NoRule(at) => {
                let line = Line::new().words(format!("{furthest} has no rule for "));
                let line = line.signs("(").name(names.state(at.state)).signs(", ");
                line.name(names.read(at.read)).signs(", ").name(names.top(at.top)).signs(").")
            }
            End::EndmarkerLoop { .. } => {
                Line::new().words(format!("{furthest} is in an endmarker loop."))
            }
            End::Loop { .. } => {
                Line::new().words(format!("{furthest} is in a loop that reads no letter."))
            }
        });
        [Line::new().words(verdict)].into_iter().chain(reason).collect()
    }
}

fn add_cell(sheet: &mut Sheet, centre: Point, width: f64, paint: Paint, letter: Line) {
    match paint {
        GONE => sheet.add_box(centre, Size::new(1.5, 1.5), paint, Line::new()),
        HEIGHT | PEAK => sheet.add_box(centre, Size::new(BAR_UNIT, 8.0), paint, Line::new()),
        _ => sheet.add_box(centre, Size::new(width, CELL_HEIGHT), paint, letter),
    }
}

/// Adds a number and a bar for each sweep, and gives their right edge.
fn add_stacks(sheet: &mut Sheet, left: f64, sweeps: &[Sweep]) -> f64 {
    let title = sheet.add_text(Point::new(left, 0.0), Align::Left, Line::new().words("stack"));
    let highest = sweeps.iter().map(|sweep| sweep.peak).max().unwrap_or(0);
    let unit = BAR_UNIT.min(LONGEST_BAR / highest.max(1) as f64);
    let numbers = left + Line::new().words(highest.to_string()).width(sheet.format);
    let bars = numbers + 4.0;
    for (row, sweep) in (1..).zip(sweeps) {
        let y = f64::from(row) * ROW_PITCH;
        let number = Line::new().words(sweep.height.to_string());
        sheet.add_text(Point::new(numbers, y), Align::Right, number);
        for (paint, symbols) in [(HEIGHT, 0..sweep.height), (PEAK, sweep.height..sweep.peak)] {
            // While there is room, each symbol has a box of its own.
            let in_a_box = if unit == BAR_UNIT { 1 } else { symbols.len().max(1) };
            for first in symbols.step_by(in_a_box) {
                let size = Size::new(unit * in_a_box as f64, 8.0);
                let centre = Point::new(bars + unit * first as f64 + size.width / 2.0, y);
                sheet.add_box(centre, size, paint, Line::new());
            }
        }
    }
    (left + title).max(bars + unit * highest as f64)
}

/// The paints that occur, with their meanings.
pub(super) fn legend(sweeps: &[Sweep]) -> Vec<(Paint, &'static str)> {
    let occurs = |paint| {
        sweeps.iter().any(|sweep| match paint {
            HEIGHT => sweep.height > 0,
            PEAK => sweep.peak > sweep.height,
            _ => sweep.cells.contains(&paint),
        })
    };
    LEGEND.into_iter().filter(|&(paint, _)| occurs(paint)).collect()
}

/// Sets the legend in as few rows as end near `right`, column by column.
fn add_legend(sheet: &mut Sheet, start: Point, right: f64, sweeps: &[Sweep]) {
    let entries = legend(sweeps).into_iter().map(|(paint, text)| (paint, Line::new().words(text)));
    let (entries, format) = (entries.collect_vec(), sheet.format);
    let width = |column: &[(Paint, Line)]| {
        column.iter().map(|(_, meaning)| meaning.width(format) + 20.0).fold(0.0, f64::max)
    };
    let room = (right - start.x).max(LEGEND_WIDTH);
    let fits = |&rows: &usize| entries.chunks(rows).map(width).sum::<f64>() <= room;
    let mut top = start;
    for column in entries.chunks((1..LEGEND.len()).find(fits).unwrap_or(LEGEND.len())) {
        for (row, (paint, meaning)) in column.iter().enumerate() {
            let at = top + (0.0, ROW_PITCH * row as f64);
            add_cell(sheet, at + (5.0, 0.0), 10.0, *paint, Line::new().name("x"));
            sheet.add_text(at + (14.0, 0.0), Align::Left, meaning.clone());
        }
        top.x += width(column);
    }
}
