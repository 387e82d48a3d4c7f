//! A definition as it was written.

use crate::diagnostic::Span;

/// A whole text.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub(crate) alphabet: Vec<String>,
    pub(crate) declares_alphabet: bool,
    pub(crate) morphisms: Vec<Morphism>,
    pub(crate) names: Vec<Named>,
    pub(crate) language: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct Morphism {
    pub(crate) name: String,
    pub(crate) images: Vec<(String, Vec<String>)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Named {
    pub(crate) name: String,
    pub(crate) body: Expr,
    /// Whether it was written with an arrow.
    pub(crate) is_rule: bool,
    /// Names that use each other have one group. A name uses no group above its own.
    pub(crate) group: usize,
    pub(crate) is_recursive: bool,
    /// Whether its group uses itself under a morphism, as in `S = a ∪ h(S)`.
    pub(crate) iterates_morphism: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) span: Span,
}

/// A language.
#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) shape: Shape,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Letter(String),
    Lambda,
    Sigma,
    Name(usize),
    Variable(String),
    /// `{ X, Y }`, and `∅` if there is no item.
    Set(Vec<Expr>),
    Chain(Operator, Vec<Expr>),
    Complement(Box<Expr>),
    Star(Box<Expr>),
    Plus(Box<Expr>),
    Reversal(Box<Expr>),
    Power(Box<Expr>, Box<Number>),
    Image(usize, Box<Expr>),
    Product(Box<Product>),
    Builder(Box<Builder>),
}

/// Loosest first. A difference has just two operands, and is as loose as a union.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Operator {
    Difference,
    Union,
    Intersection,
    Shuffle,
    Concatenation,
}

#[derive(Clone, Debug)]
pub(crate) struct Product {
    pub(crate) index: Variable,
    pub(crate) from: Number,
    pub(crate) to: Number,
    pub(crate) body: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct Builder {
    pub(crate) pattern: Expr,
    /// They must all hold.
    pub(crate) conditions: Vec<Condition>,
    /// Whether the first condition stood in front, as in `{ w ∈ X | … }`.
    pub(crate) has_domain_in_front: bool,
    /// The number variables that belong to it.
    pub(crate) numbers: Vec<String>,
    /// The word variables that belong to it.
    pub(crate) words: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum Number {
    Numeral(i64),
    Variable(Variable),
    /// Each part with whether it is subtracted.
    Sum(Vec<(bool, Number)>),
    Binary(Arithmetic, Box<Number>, Box<Number>),
    Factorial(Box<Number>),
    /// `|w|`, or `|w|_a`.
    Length(Box<Expr>, Option<String>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Times,
    Power,
    Mod,
}

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    /// `m, n < i <= k`: each of the first numbers starts the chain.
    Numbers(Vec<Number>, Vec<(Relation, Number)>),
    /// The same for words, with `=` and `≠` only.
    Words(Vec<Expr>, Vec<(Relation, Expr)>),
    /// `u, v ∈ X`, or `u, v ∉ X` if `negated`.
    In {
        words: Vec<Expr>,
        negated: bool,
        language: Expr,
    },
    Prime(Number),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Relation {
    /// Whether it holds between two things that are in this `order`.
    pub(crate) fn holds(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::AtLeast => Self::Less,
        }
    }
}

/// Any piece of a tree, so that one walk serves for all.
#[derive(Clone, Copy)]
pub(crate) enum Piece<'a> {
    Expr(&'a Expr),
    Number(&'a Number),
    Condition(&'a Condition),
}

/// A [`Piece`] that may be changed.
pub(crate) enum PieceMut<'a> {
    Expr(&'a mut Expr),
    Number(&'a mut Number),
    Condition(&'a mut Condition),
}

macro_rules! children {
    ($piece:ident, $iter:ident $(, $mutable:tt)?) => {
        impl<'a> $piece<'a> {
            /// The pieces directly inside it, from left to right.
            pub(crate) fn children(self) -> Vec<Self> {
                match self {
                    Self::Expr(expr) => match &$($mutable)? expr.shape {
                        Shape::Letter(_) | Shape::Lambda | Shape::Sigma => Vec::new(),
                        Shape::Name(_) | Shape::Variable(_) => Vec::new(),
                        Shape::Set(items) | Shape::Chain(_, items) => {
                            items.$iter().map(Self::Expr).collect()
                        }
                        Shape::Complement(inner) | Shape::Star(inner) | Shape::Plus(inner)
                        | Shape::Reversal(inner) | Shape::Image(_, inner) => vec![Self::Expr(inner)],
                        Shape::Power(base, times) => vec![Self::Expr(base), Self::Number(times)],
                        Shape::Product(product) => {
                            let Product { from, to, body, .. } = &$($mutable)? **product;
                            vec![Self::Number(from), Self::Number(to), Self::Expr(body)]
                        }
                        Shape::Builder(builder) => {
                            let Builder { pattern, conditions, .. } = &$($mutable)? **builder;
                            let conditions = conditions.$iter().map(Self::Condition);
                            [Self::Expr(pattern)].into_iter().chain(conditions).collect()
                        }
                    },
                    Self::Number(number) => match number {
                        Number::Numeral(_) | Number::Variable(_) => Vec::new(),
                        Number::Sum(parts) => {
                            parts.$iter().map(|(_, part)| Self::Number(part)).collect()
                        }
                        Number::Binary(_, left, right) => vec![Self::Number(left), Self::Number(right)],
                        Number::Factorial(inner) => vec![Self::Number(inner)],
                        Number::Length(word, _) => vec![Self::Expr(word)],
                    },
                    Self::Condition(condition) => match condition {
                        Condition::All(parts) | Condition::Any(parts) => {
                            parts.$iter().map(Self::Condition).collect()
                        }
                        Condition::Not(inner) => vec![Self::Condition(inner)],
                        Condition::Numbers(firsts, chain) => {
                            firsts.$iter().chain(chain.$iter().map(|(_, next)| next)).map(Self::Number).collect()
                        }
                        Condition::Words(firsts, chain) => {
                            firsts.$iter().chain(chain.$iter().map(|(_, next)| next)).map(Self::Expr).collect()
                        }
                        Condition::In { words, language, .. } => {
                            words.$iter().chain([language]).map(Self::Expr).collect()
                        }
                        Condition::Prime(number) => vec![Self::Number(number)],
                    },
                }
            }
        }
    };
}
children!(Piece, iter);
children!(PieceMut, iter_mut, mut);

impl<'a> Piece<'a> {
    /// This piece and all inside it, outer ones first.
    pub(crate) fn descendants(self) -> impl Iterator<Item = Piece<'a>> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let piece = waiting.pop()?;
            waiting.extend(piece.children().into_iter().rev());
            Some(piece)
        })
    }

    pub(crate) fn shape(self) -> Option<&'a Shape> {
        if let Self::Expr(expr) = self { Some(&expr.shape) } else { None }
    }

    /// The variable that it is, of a word or of a number.
    pub(crate) fn variable(self) -> Option<(&'a str, &'a Span)> {
        match self {
            Self::Expr(Expr { shape: Shape::Variable(name), span })
            | Self::Number(Number::Variable(Variable { name, span })) => Some((name, span)),
            _ => None,
        }
    }
}

impl Tree {
    /// The named languages, and then the language itself.
    pub(crate) fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.names.iter().map(|named| &named.body).chain([&self.language])
    }

    pub(crate) fn expressions_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.names.iter_mut().map(|named| &mut named.body).chain([&mut self.language])
    }
}

impl Expr {
    /// The first part that keeps it from being one word, once its variables have values.
    pub(crate) fn first_non_word(&self) -> Option<&Self> {
        match &self.shape {
            Shape::Letter(_) | Shape::Lambda | Shape::Variable(_) => None,
            Shape::Set(items) if items.len() == 1 => items[0].first_non_word(),
            Shape::Chain(Operator::Concatenation, items) => {
                items.iter().find_map(Self::first_non_word)
            }
            Shape::Reversal(inner) | Shape::Image(_, inner) | Shape::Power(inner, _) => {
                inner.first_non_word()
            }
            Shape::Product(product) => product.body.first_non_word(),
            _ => Some(self),
        }
    }

    /// Whether it is a word whose length is a sum over its parts, whatever its variables are.
    pub(crate) fn is_plain_word(&self) -> bool {
        self.first_non_word().is_none()
            && Piece::Expr(self).descendants().all(|piece| {
                !matches!(piece.shape(), Some(Shape::Product(_)))
                    && !matches!(piece, Piece::Number(Number::Binary(Arithmetic::Mod, ..)))
                    && !matches!(piece, Piece::Number(Number::Sum(parts))
                        if parts.iter().any(|(subtracted, _)| *subtracted))
            })
    }
}
