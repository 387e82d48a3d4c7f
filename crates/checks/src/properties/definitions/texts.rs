//! Arbitrary definitions on which the naive evaluator is exact.
//!
//! It tries only short words and small numbers for the variables. So each variable here is bounded
//! by a condition, or stands in every word, or is used only where all large values are alike.

use itertools::Itertools;

const MORPHISMS: &str = "g: a -> b, b -> a\nh: a -> ab\ne: a -> λ, b -> ba\n";

/// Gives a number below its argument.
pub(super) type Chooser<'a> = &'a mut dyn FnMut(usize) -> usize;

/// What may be used at some place.
#[derive(Clone, Default)]
struct Scope {
    names: Vec<&'static str>,
    /// The names that may be used only where more of them makes more.
    recursive: Vec<&'static str>,
    numbers: Vec<&'static str>,
    words: Vec<&'static str>,
    /// Variables without a bound, which may only be a whole exponent or a whole factor.
    loose_numbers: Vec<&'static str>,
    loose_words: Vec<&'static str>,
}

impl Scope {
    fn negated(&self) -> Self {
        Self { recursive: Vec::new(), ..self.clone() }
    }

    fn in_conditions(&self) -> Self {
        Self { loose_numbers: Vec::new(), loose_words: Vec::new(), ..self.clone() }
    }
}

struct Writer<'a> {
    below: Chooser<'a>,
    letters: &'static [&'static str],
    unused_numbers: Vec<&'static str>,
    unused_words: Vec<&'static str>,
}

pub(super) fn definition(below: Chooser<'_>) -> String {
    let letters: &[&str] = if below(4) == 3 { &["a", "b", "c"] } else { &["a", "b"] };
    let (unused_numbers, unused_words) = (vec!["l", "k", "j", "i", "m", "n"], vec!["u", "w"]);
    let mut writer = Writer { below, letters, unused_numbers, unused_words };
    let (mut text, mut scope) = (format!("alphabet: {}\n", letters.join(" ")), Scope::default());
    if writer.one_in(3) {
        scope.recursive = ["S", "T"][..=writer.below(2)].to_vec();
        for name in scope.recursive.clone() {
            let alternatives =
                (0..2 + writer.below(2)).map(|_| writer.alternative(&scope)).join(" | ");
            text += &format!("{name} -> {alternatives}\n");
        }
        scope.names = std::mem::take(&mut scope.recursive);
    }
    text += &match writer.below(4) {
        0 | 1 if !scope.names.is_empty() => "S".into(),
        0..=2 => writer.builder(&scope, 2),
        _ => writer.language(&scope, 3),
    };
    let used = MORPHISMS.lines().filter(|line| text.contains(&format!("{}(", &line[..1])));
    used.map(|line| format!("{line}\n")).collect::<String>() + &text + "\n"
}

impl Writer<'_> {
    fn below(&mut self, bound: usize) -> usize {
        (self.below)(bound)
    }

    fn one_in(&mut self, outcomes: usize) -> bool {
        self.below(outcomes) == outcomes - 1
    }

    fn pick(&mut self, lists: &[&[&'static str]]) -> String {
        let items = lists.concat();
        items[self.below(items.len())].into()
    }

    fn alternative(&mut self, scope: &Scope) -> String {
        if self.one_in(4) {
            return self.language(scope, 2);
        }
        (0..=self.below(3))
            .map(|_| self.pick(&[&["λ"], self.letters, &scope.recursive, &scope.recursive]))
            .join(" ")
    }

    fn language(&mut self, scope: &Scope, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            let Scope { names, recursive, words, loose_words, .. } = scope;
            return self.pick(&[
                self.letters,
                self.letters,
                &["λ", "Σ", "a*"],
                names,
                recursive,
                words,
                loose_words,
            ]);
        };
        let choice = self.below(20);
        let mut inner = |scope: &Scope| self.language(scope, depth);
        match choice {
            0 | 1 => inner(scope),
            2..=4 => format!("({} {})", inner(scope), inner(scope)),
            5 | 6 => format!("({} ∪ {})", inner(scope), inner(scope)),
            7 => format!("({} ∩ {})", inner(scope), inner(scope)),
            8 => format!("({} ⧢ {})", inner(scope), inner(scope)),
            9 => format!("({} ∖ {})", inner(scope), inner(&scope.negated())),
            10 => format!("complement({})", inner(&scope.negated())),
            11 | 12 => format!("({}){}", inner(scope), self.pick(&[&["*", "^+", "^R"]])),
            13 => format!("{1}({0})", inner(scope), self.pick(&[&["g", "h"]])),
            14 => self.word(scope, 2),
            15 if let Some(index) = self.unused_numbers.pop() => {
                let (from, to) = (self.below(2), self.pick(&[&["2"], &scope.numbers]));
                let inside =
                    Scope { numbers: [&scope.numbers[..], &[index]].concat(), ..scope.clone() };
                format!("prod({index} = {from}..{to}, {})", self.language(&inside, depth))
            }
            16 | 17 => self.builder(scope, depth),
            _ => format!("({})^{{{}}}", self.language(scope, depth), self.exponent(scope)),
        }
    }

    fn exponent(&mut self, scope: &Scope) -> String {
        if self.one_in(3) {
            self.number(scope, 1)
        } else {
            self.pick(&[&["2"], &scope.numbers, &scope.loose_numbers, &scope.numbers])
        }
    }

    fn word(&mut self, scope: &Scope, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return self.pick(&[self.letters, &scope.words, &scope.words, &scope.words]);
        };
        match self.below(8) {
            0..=2 => self.word(scope, depth),
            3 | 4 => format!("({} {})", self.word(scope, depth), self.word(scope, depth)),
            5 => format!("({})^R", self.word(scope, depth)),
            6 => format!("{}({})", self.pick(&[&["g", "h", "e"]]), self.word(scope, depth)),
            _ => format!("({})^{{{}}}", self.word(scope, depth), self.number(scope, 1)),
        }
    }

    fn number(&mut self, scope: &Scope, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            if !scope.words.is_empty() && self.one_in(2) {
                let word = self.pick(&[&scope.words]);
                let word = if self.one_in(6) { format!("h({word}) a") } else { word };
                return format!("|{word}|{}", self.pick(&[&["", "_a", "_b"]]));
            }
            return self.pick(&[
                &["1", "0", "2", "3"],
                &scope.numbers,
                &scope.numbers,
                &scope.numbers,
            ]);
        };
        match self.pick(&[&["", "", "", "+", "+", "-", "-", "*", "mod", "^"]]).as_str() {
            "" => self.number(scope, depth),
            sign => format!("({} {sign} {})", self.number(scope, depth), self.number(scope, depth)),
        }
    }

    fn condition(&mut self, scope: &Scope, depth: usize) -> String {
        let relations: &[&str] = &["=", "=", "≠", "<", "<=", ">", ">="];
        let variable = scope.words.first().map(|_| self.pick(&[&scope.words]));
        match (self.below(12), variable) {
            (4 | 5, Some(word)) => {
                format!("{word} {} {}", self.pick(&[&["=", "=", "≠"]]), self.word(scope, 2))
            }
            (6, Some(word)) => format!(
                "{} {word} ∈ {}",
                self.pick(&[&["λ", "a"], &scope.words]),
                self.language(scope, 1)
            ),
            (7, Some(word)) => format!("{word} ∉ {}", self.language(&scope.negated(), 1)),
            (8 | 9, _) if depth > 0 => {
                format!(
                    "({} {} {})",
                    self.condition(scope, depth - 1),
                    self.pick(&[&["or", "or", "and"]]),
                    self.condition(scope, depth - 1)
                )
            }
            (10, _) if depth > 0 => format!("not {}", self.condition(&scope.negated(), depth - 1)),
            _ => format!(
                "{} {} {}",
                self.number(scope, 1),
                self.pick(&[relations]),
                self.number(scope, 1)
            ),
        }
    }

    fn builder(&mut self, outer: &Scope, depth: usize) -> String {
        let (mut scope, mut factors, mut conditions) = (outer.clone(), Vec::new(), Vec::new());
        for _ in 0..=self.below(3) {
            if self.one_in(3)
                && let Some(word) = self.unused_words.pop()
            {
                let domain = if self.one_in(2) {
                    self.language(&scope.in_conditions(), 2)
                } else {
                    "Σ*".into()
                };
                conditions.push(format!("{word} ∈ {domain}"));
                match self.below(6) {
                    0..=3 => factors
                        .push(self.pick(&[&["W", "W", "W", "W^R", "h(W)"]]).replace('W', word)),
                    4 => conditions.push(format!("|{word}| <= 2")),
                    _ if !domain.ends_with("Σ*") => conditions.push(format!("|{word}| < 4")),
                    _ => {
                        scope.loose_words.push(word);
                        continue;
                    }
                }
                scope.words.push(word);
            } else if let Some(number) = self.unused_numbers.pop() {
                conditions.push(format!("{number} >= {}", self.below(2)));
                match self.below(4) {
                    0 | 1 => factors
                        .push(format!("{}^{number}", self.pick(&[self.letters, &["(ab)", "Σ"]]))),
                    2 => conditions.push(format!("{number} <= {}", 1 + self.below(4))),
                    _ => {
                        scope.loose_numbers.push(number);
                        continue;
                    }
                }
                scope.numbers.push(number);
            }
        }
        for _ in 0..self.below(3) + usize::from(factors.is_empty()) {
            let (at, factor) = (self.below(factors.len() + 1), self.language(&scope, depth));
            factors.insert(at, factor);
        }
        for _ in 0..self.below(3).max(conditions.is_empty().into()) {
            conditions.push(self.condition(&scope.in_conditions(), 1));
        }
        let pattern = factors.join(if self.one_in(6) { " ⧢ " } else { " " });
        format!("{{ {pattern} | {} }}", conditions.join(", "))
    }
}
