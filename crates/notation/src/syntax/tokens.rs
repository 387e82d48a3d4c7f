//! Tokens, and the characters that stand for them.
//!
//! Whether `ab` is a name, a letter or two letters depends on the rest of the text, so each
//! character that is no operator is a token of its own, and knows whether it touches the one before.

use unicode_normalization::UnicodeNormalization;

use super::tree::Relation;
use crate::diagnostic::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Char(char),
    Quoted(String),
    /// `\texttt{…}`: one letter if the alphabet has it, and otherwise its characters.
    Typed(String),
    OpenParen,
    CloseParen,
    OpenBrace,
    CloseBrace,
    Bar,
    Colon,
    Comma,
    Caret,
    Star,
    Plus,
    Dot,
    Shuffle,
    Cap,
    Cup,
    Without,
    Lambda,
    Empty,
    Sigma,
    Naturals,
    In,
    NotIn,
    Relation(Relation),
    Congruent,
    Arrow,
    Dots,
    And,
    Or,
    Not,
    Mod,
    Overline,
    Prod,
    /// A `$` in LaTeX, which may go round a formula.
    Dollar,
    Newline,
    End,
}

pub(super) const EQUALS: Kind = Kind::Relation(Relation::Equal);

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
    /// Whether no space parts it from the token before.
    pub(super) glued: bool,
}

impl Token {
    /// Its character, if it goes on the text of the token before.
    pub(super) fn glued_char(&self) -> Option<char> {
        match self.kind {
            Kind::Char(character) if self.glued => Some(character),
            _ => None,
        }
    }
}

pub(super) fn kind_of(character: char) -> Kind {
    match character {
        '(' => Kind::OpenParen,
        ')' => Kind::CloseParen,
        '{' => Kind::OpenBrace,
        '}' => Kind::CloseBrace,
        '|' | '∣' | '│' => Kind::Bar,
        ':' | '∶' => Kind::Colon,
        ',' => Kind::Comma,
        '^' | 'ˆ' => Kind::Caret,
        '*' | '∗' | '⋆' => Kind::Star,
        '+' => Kind::Plus,
        '·' | '⋅' | '∙' | '∘' => Kind::Dot,
        '⧢' => Kind::Shuffle,
        '∩' => Kind::Cap,
        '∪' => Kind::Cup,
        '∖' | '⧵' => Kind::Without,
        'λ' | 'ε' | 'ϵ' | 'ɛ' => Kind::Lambda,
        '∅' | '⌀' => Kind::Empty,
        'Σ' | '∑' => Kind::Sigma,
        'ℕ' => Kind::Naturals,
        '∈' | '∊' => Kind::In,
        '∉' => Kind::NotIn,
        '=' | '≔' => EQUALS,
        '≠' => Kind::Relation(Relation::Unequal),
        '<' => Kind::Relation(Relation::Less),
        '≤' | '⩽' | '≦' => Kind::Relation(Relation::AtMost),
        '>' => Kind::Relation(Relation::Greater),
        '≥' | '⩾' | '≧' => Kind::Relation(Relation::AtLeast),
        '≡' => Kind::Congruent,
        '→' | '⟶' | '↦' => Kind::Arrow,
        '…' | '⋯' => Kind::Dots,
        '∧' => Kind::And,
        '∨' => Kind::Or,
        '¬' => Kind::Not,
        '∏' => Kind::Prod,
        '−' | '–' => Kind::Char('-'),
        '′' | '’' => Kind::Char('\''),
        // Text copied from a PDF has its own code points for italic letters.
        '\u{1D400}'..='\u{1D7FF}' | 'ℎ' => character.nfkc().next().map_or(Kind::End, kind_of),
        _ => Kind::Char(character),
    }
}

/// The character that a raised one stands for.
pub(super) fn raised(character: char) -> Option<char> {
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴿᴷᴹᴺ";
    (!character.is_ascii() && RAISED.contains(character)).then(|| character.nfkc().next())?
}

/// The character that a lowered one stands for.
pub(super) fn lowered(character: char) -> Option<char> {
    const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    (!character.is_ascii() && LOWERED.contains(character)).then(|| character.nfkc().next())?
}
