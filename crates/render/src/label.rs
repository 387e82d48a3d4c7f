//! Lines of text that every format can set.

use kurbo::Size;
use unicode_width::UnicodeWidthChar;

use crate::names::as_variable;
use crate::{Format, characters};

/// The size of all type in points, which is LaTeX's `\small`.
pub(crate) const FONT_SIZE: f64 = 9.0;

/// The distance between baselines in points.
pub(crate) const LINE_HEIGHT: f64 = 11.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Piece {
    /// A [spelled](crate::names::spell) name, or one of the marks ◁, ⊥ and λ.
    Name(String),
    /// Our own signs, such as `τ = {`.
    Signs(&'static str),
    /// Our own words and numbers, which no format needs to escape.
    Words(String),
    /// Digits set low, after one of our own signs.
    Index(String),
    /// Marks a line that continues the one above.
    Indent,
}

impl Piece {
    pub(crate) fn text(&self) -> &str {
        match self {
            Self::Name(text) | Self::Words(text) | Self::Index(text) => text,
            Self::Signs(text) => text,
            Self::Indent => "\u{2003}",
        }
    }

    /// In points. The reader's font is not known, so this errs on the wide side.
    fn width(&self, format: Format) -> f64 {
        let ems = |c: char| match format {
            Format::Tikz => characters::unusual_ems(c).unwrap_or_else(|| ems(c)),
            _ => ems(c),
        };
        let sum = |text: &str| text.chars().map(ems).sum::<f64>();
        let total = match self {
            Self::Name(name) => match as_variable(name) {
                Some((letter, index, primes)) => sum(letter) + 0.8 * sum(index) + sum(primes),
                // Punctuation in names is in typewriter type.
                None => (name.chars())
                    .map(|c| if characters::is_typed(c) { ems(c).max(0.6) } else { ems(c) })
                    .sum(),
            },
            Self::Indent => 1.0,
            _ => sum(self.text()),
        };
        FONT_SIZE * total
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Line(pub(crate) Vec<Piece>);

impl Line {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    pub(crate) fn name(self, name: &str) -> Self {
        self.with(Piece::Name(name.to_owned()))
    }

    pub(crate) fn signs(self, signs: &'static str) -> Self {
        self.with(Piece::Signs(signs))
    }

    pub(crate) fn words(self, words: impl Into<String>) -> Self {
        self.with(Piece::Words(words.into()))
    }

    pub(crate) fn with(mut self, piece: Piece) -> Self {
        self.0.push(piece);
        self
    }

    pub(crate) fn plain(&self) -> String {
        self.0.iter().map(Piece::text).collect()
    }

    pub(crate) fn width(&self, format: Format) -> f64 {
        self.0.iter().map(|piece| piece.width(format)).sum()
    }

    /// Broken after commas and ∪ to stay within `width`, as far as its names allow.
    pub(crate) fn wrapped(&self, width: f64, format: Format) -> Vec<Self> {
        let (mut lines, mut line, mut used) = (Vec::new(), Self::new(), 0.0);
        for part in self.0.split_inclusive(|piece| matches!(piece, Piece::Signs(", " | " ∪ "))) {
            let length: f64 = part.iter().map(|piece| piece.width(format)).sum();
            if !line.0.is_empty() && used + length > width {
                lines.push(std::mem::replace(&mut line, Self::new().with(Piece::Indent)));
                used = line.width(format);
            }
            line.0.extend_from_slice(part);
            used += length;
        }
        lines.push(line);
        lines
    }
}

/// The size of lines that stand one below the other.
pub(crate) fn size(lines: &[Line], format: Format) -> Size {
    let width = lines.iter().map(|line| line.width(format)).fold(0.0, f64::max);
    Size::new(width, LINE_HEIGHT * lines.len() as f64)
}

fn ems(c: char) -> f64 {
    match c {
        ' ' | ',' | '.' | ':' | ';' | '\'' | '!' | '|' | 'i' | 'j' | 'l' => 0.33,
        '-' | '(' | ')' | '[' | ']' | '/' | 'f' | 'r' | 't' => 0.43,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '&' => 0.98,
        'A'..='Z' | '#' | '+' | '<' | '=' | '>' | '^' | '~' => 0.8,
        'τ' | '¢' | '•' => 0.58,
        _ if c.is_ascii() => 0.58,
        _ => [0.0, 0.87, 1.1][c.width().unwrap_or(1).min(2)],
    }
}
