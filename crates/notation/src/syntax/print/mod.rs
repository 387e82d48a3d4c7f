//! Prints a tree so that it reads back, as plain text or as LaTeX.

mod conditions;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use self::conditions::Level;
use super::commands;
use super::tokens::{Kind, kind_of, lowered, raised};
use super::tree::{Builder, Expr, Operator, Piece, Product, Shape, Tree};
use crate::stack::deeper;

pub(crate) fn plain(tree: &Tree) -> String {
    let printer = Printer::new(tree, false);
    let letters =
        tree.alphabet.iter().map(|letter| format!(" {}", printer.letter(letter))).join("");
    [format!("alphabet:{letters}")].into_iter().chain(printer.lines()).join("\n") + "\n"
}

pub(crate) fn latex(tree: &Tree) -> String {
    let printer = Printer::new(tree, true);
    let letters = tree.alphabet.iter().map(|letter| printer.letter(letter)).join(", ");
    let lines = [format!("\\Sigma &= \\{{{letters}\\}}")]
        .into_iter()
        .chain(printer.lines())
        .join(" \\\\\n");
    let more = if lines.contains("\\shuffle") { " and shuffle" } else { "" };
    format!("% Needs amsmath{more}.\n\\begin{{align*}}\n{lines}\n\\end{{align*}}\n")
}

struct Printer<'a> {
    tree: &'a Tree,
    is_latex: bool,
    /// What a letter without quotes would be taken for.
    taken: FxHashSet<&'a str>,
}

impl<'a> Printer<'a> {
    fn new(tree: &'a Tree, is_latex: bool) -> Self {
        let pieces = tree.expressions().flat_map(|expr| Piece::Expr(expr).descendants());
        let variables = pieces.filter_map(|piece| match piece.shape() {
            Some(Shape::Variable(name)) => Some(name.as_str()),
            _ => None,
        });
        let names = tree
            .names
            .iter()
            .map(|named| &named.name)
            .chain(tree.morphisms.iter().map(|h| &h.name));
        Self { tree, is_latex, taken: variables.chain(names.map(String::as_str)).collect() }
    }

    /// One of the notation's signs.
    fn sign(&self, sign: char) -> String {
        match commands::for_character(sign) {
            Some(command) if self.is_latex => format!("\\{command}"),
            _ => sign.into(),
        }
    }

    fn either(&self, plain: &'static str, latex: &'static str) -> &'static str {
        if self.is_latex { latex } else { plain }
    }

    fn name(&self, name: &str) -> String {
        let stem = name.trim_end_matches('\'');
        let primes = &name[stem.len()..];
        let set =
            |text: &str| if text.len() > 1 { format!("\\mathit{{{text}}}") } else { text.into() };
        match stem.split_once('_') {
            _ if !self.is_latex => name.into(),
            Some((base, index))
                if !index.is_empty() && index.chars().all(char::is_alphanumeric) =>
            {
                format!("{}_{{{index}}}{primes}", set(base))
            }
            _ => set(&stem.replace('_', "\\_")) + primes,
        }
    }

    fn letter(&self, letter: &str) -> String {
        let mut stem = letter.trim_end_matches('\'').chars();
        let (first, index) = (stem.next().unwrap_or('"'), stem.as_str());
        let is_ordinary =
            kind_of(first) == Kind::Char(first) && raised(first).or(lowered(first)).is_none();
        let is_indexed = first.is_ascii_alphabetic()
            && index.len() > usize::from(index.starts_with('_'))
            && index.strip_prefix('_').unwrap_or(index).chars().all(|c| c.is_ascii_digit());
        let is_bare = is_ordinary
            && (first.is_alphanumeric() || "#$¢[]".contains(first))
            && (index.is_empty() || is_indexed)
            && letter.len() < crate::limits::NAME_CHARACTERS
            && !self.taken.contains(letter);
        match first {
            _ if !self.is_latex && is_bare => letter.into(),
            _ if !self.is_latex => {
                format!("\"{}\"", letter.replace('\\', "\\\\").replace('"', "\\\""))
            }
            'a'..='z' | 'A'..='Z' | '0'..='9' if is_bare => self.name(letter),
            '#' | '$' | 'α'..='ω' if is_bare && commands::for_character(first).is_some() => {
                self.sign(first) + &letter[first.len_utf8()..]
            }
            _ => format!("\\texttt{{{}}}", commands::escape(letter)),
        }
    }

    fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for morphism in &self.tree.morphisms {
            let mut images = morphism.images.iter().map(|(letter, image)| {
                let image = image.iter().map(|letter| self.letter(letter)).join(" ");
                let image = if image.is_empty() { self.sign('λ') } else { image };
                format!("{} {} {image}", self.letter(letter), self.either("->", "\\mapsto"))
            });
            let images = images.join(self.either(", ", ",\\ "));
            lines.push(format!(
                "{}{} {images}",
                self.name(&morphism.name),
                self.either(":", " &\\colon")
            ));
        }
        for named in &self.tree.names {
            let body = match &named.body.shape {
                Shape::Chain(Operator::Union, items) if named.is_rule => items
                    .iter()
                    .map(|item| self.expr(item, None))
                    .join(self.either(" | ", " \\mid ")),
                _ => self.expr(&named.body, None),
            };
            let sign =
                if named.is_rule { self.either("->", "&\\to") } else { self.either("=", "&=") };
            lines.push(format!("{} {sign} {body}", self.name(&named.name)));
        }
        if !matches!((&self.tree.language.shape, &self.tree.names[..]), (Shape::Name(_), [_])) {
            lines.push(format!("{}{}", self.either("", "&"), self.expr(&self.tree.language, None)));
        }
        lines
    }

    /// `expr` as an operand of `outer`.
    fn expr(&self, expr: &Expr, outer: Option<Operator>) -> String {
        deeper(|| match &expr.shape {
            Shape::Letter(letter) => self.letter(letter),
            Shape::Lambda => self.sign('λ'),
            Shape::Sigma => self.sign('Σ'),
            Shape::Name(name) => self.name(&self.tree.names[*name].name),
            Shape::Variable(name) => self.name(name),
            Shape::Set(items) if items.is_empty() => self.sign('∅'),
            Shape::Set(items) => {
                let items = items.iter().map(|item| self.expr(item, None)).join(", ");
                format!("{}{items}{}", self.sign('{'), self.sign('}'))
            }
            Shape::Chain(operator, items) => {
                let text = self.chain(*operator, items);
                let is_loose = outer.is_some_and(|outer| *operator <= outer.max(Operator::Union));
                if is_loose { format!("({text})") } else { text }
            }
            Shape::Complement(inner) if self.is_latex && !is_one_letter(inner) => {
                format!("\\overline{{{}}}", self.expr(inner, None))
            }
            Shape::Complement(inner) => {
                format!(
                    "{}({})",
                    self.either("complement", "\\mathrm{complement}"),
                    self.expr(inner, None)
                )
            }
            Shape::Star(base) => self.base(base) + self.either("*", "^*"),
            Shape::Plus(base) => self.base(base) + "^+",
            Shape::Reversal(base) => self.base(base) + "^R",
            Shape::Power(base, exponent) => self.base(base) + &self.exponent(exponent),
            Shape::Image(morphism, inner) => {
                format!(
                    "{}({})",
                    self.name(&self.tree.morphisms[*morphism].name),
                    self.expr(inner, None)
                )
            }
            Shape::Product(product) => self.product(product),
            Shape::Builder(builder) => self.builder(builder),
        })
    }

    fn chain(&self, operator: Operator, items: &[Expr]) -> String {
        let sign = match operator {
            Operator::Difference => format!(" {} ", self.sign('∖')),
            Operator::Union => format!(" {} ", self.sign('∪')),
            Operator::Intersection => format!(" {} ", self.sign('∩')),
            Operator::Shuffle => format!(" {} ", self.sign('⧢')),
            Operator::Concatenation => " ".into(),
        };
        items.iter().map(|item| self.expr(item, Some(operator))).join(&sign)
    }

    fn base(&self, base: &Expr) -> String {
        match base.shape {
            Shape::Star(_)
            | Shape::Plus(_)
            | Shape::Reversal(_)
            | Shape::Power(..)
            | Shape::Product(_) => {
                format!("({})", self.expr(base, None))
            }
            _ => self.expr(base, Some(Operator::Concatenation)),
        }
    }

    fn product(&self, Product { index, from, to, body }: &Product) -> String {
        let [from, to] = [from, to].map(|end| self.number(end, Level::Sum));
        let (index, body) = (self.name(&index.name), self.expr(body, None));
        if self.is_latex {
            format!("\\prod_{{{index}={from}}}^{{{to}}} ({body})")
        } else {
            format!("prod({index} = {from}..{to}, {body})")
        }
    }

    fn builder(&self, builder: &Builder) -> String {
        let mut conditions =
            builder.conditions.iter().map(|condition| self.condition(condition, 0));
        let front = if builder.has_domain_in_front { conditions.next() } else { None };
        let front = front.unwrap_or_else(|| self.expr(&builder.pattern, None));
        let conditions = conditions.join(self.either(", ", ",\\ "));
        let bar = if conditions.is_empty() { "" } else { self.either(" | ", " \\mid ") };
        format!(
            "{} {front}{bar}{conditions} {}",
            self.either("{", "\\{\\,"),
            self.either("}", "\\,\\}")
        )
    }
}

/// Whether a line over it would be taken for a new letter.
fn is_one_letter(expr: &Expr) -> bool {
    matches!(expr.shape, Shape::Letter(_))
}
