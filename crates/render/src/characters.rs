//! Any character in plain pdflatex, which has Latin letters and mathematical symbols only.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use crate::names::code_point;

#[rustfmt::skip]
const SYMBOLS: [(char, &str); 72] = [
    ('◁', "vartriangleleft"), ('▷', "vartriangleright"), ('▸', "blacktriangleright"),
    ('⊥', "bot"), ('⊤', "top"), ('⊢', "vdash"), ('⊣', "dashv"), ('•', "bullet"), ('∘', "circ"),
    ('·', "cdot"), ('…', "ldots"), ('∗', "ast"), ('⋆', "star"), ('∅', "emptyset"), ('∞', "infty"),
    ('→', "rightarrow"), ('←', "leftarrow"), ('↑', "uparrow"), ('↓', "downarrow"),
    ('⟨', "langle"), ('⟩', "rangle"), ('∖', "setminus"), ('×', "times"), ('±', "pm"),
    ('¬', "neg"), ('∧', "wedge"), ('∨', "vee"), ('∪', "cup"), ('∩', "cap"), ('□', "square"),
    ('≤', "leq"), ('≥', "geq"), ('≠', "neq"), ('⊔', "sqcup"), ('†', "dagger"), ('♯', "sharp"),
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"),
    ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"),
    ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"),
    ('ς', "varsigma"), ('τ', "tau"), ('υ', "upsilon"), ('φ', "varphi"), ('χ', "chi"),
    ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"),
    ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"),
    ('Ψ', "Psi"), ('Ω', "Omega"), ('ℓ', "ell"),
];

#[rustfmt::skip]
const ACCENTS: [(char, char); 12] = [
    ('\u{300}', '`'), ('\u{301}', '\''), ('\u{302}', '^'), ('\u{303}', '~'), ('\u{304}', '='),
    ('\u{305}', '='), ('\u{306}', 'u'), ('\u{307}', '.'), ('\u{308}', '"'), ('\u{30a}', 'r'),
    ('\u{30c}', 'v'), ('\u{327}', 'c'),
];

const LATIN: [(char, &str); 7] =
    [('ß', "ss"), ('æ', "ae"), ('Æ', "AE"), ('ø', "o"), ('Ø', "O"), ('ł', "l"), ('Ł', "L")];

#[derive(Clone, Copy, PartialEq)]
enum Font {
    Math,
    Italic,
    /// As the paper sets `#`, `$` and `¢`.
    Typewriter,
}

/// Any text for math mode.
pub(crate) fn in_math(text: &str) -> String {
    let mut parts: Vec<(Font, String)> = Vec::new();
    for c in text.chars() {
        match (parts.last_mut(), find(&ACCENTS, c)) {
            (Some((Font::Italic, last)), Some(accent)) => *last = format!("\\{accent}{{{last}}}"),
            _ => parts.push(known(c).unwrap_or_else(|| (Font::Typewriter, code_point(c)))),
        }
    }
    let stretches = parts.into_iter().chunk_by(|(font, _)| *font);
    let stretches = stretches.into_iter().map(|(font, parts)| {
        let text: String = parts.map(|(_, text)| text).collect();
        match font {
            Font::Math => text,
            Font::Italic => format!("\\textit{{{}}}", text.replace("--", "-{}-{}")),
            Font::Typewriter => format!("\\texttt{{{text}}}"),
        }
    });
    stretches.collect()
}

/// One of our own signs, for math mode.
pub(crate) fn sign(c: char) -> String {
    match find(&SYMBOLS, c) {
        Some(command) => format!("\\{command}"),
        None if "{}".contains(c) => format!("\\{c}"),
        None => c.into(),
    }
}

/// Whether a name has this character in typewriter type.
pub(crate) fn is_typed(c: char) -> bool {
    known(c).is_some_and(|(font, _)| font == Font::Typewriter)
}

/// The width of a character that TeX does not set as itself.
pub(crate) fn unusual_ems(c: char) -> Option<f64> {
    known(c).is_none().then(|| 0.53 * code_point(c).len() as f64)
}

fn known(c: char) -> Option<(Font, String)> {
    Some(match c {
        '\'' | '′' => (Font::Math, "'".into()),
        '″' => (Font::Math, "''".into()),
        ' ' => (Font::Italic, "\\ ".into()),
        '-' | '.' | '0'..='9' | 'a'..='z' | 'A'..='Z' => (Font::Italic, c.into()),
        '¢' => (Font::Typewriter, "\\textcent{}".into()),
        '#' | '$' | '%' | '&' => (Font::Typewriter, format!("\\{c}")),
        '(' | ')' | '[' | ']' | '*' | '+' | '/' | '=' | '@' => (Font::Typewriter, c.into()),
        // By number, these can be neither special nor active, and form no ligature.
        _ if c.is_ascii_graphic() => (Font::Typewriter, format!("\\symbol{{{}}}", u32::from(c))),
        _ => match (find(&SYMBOLS, c), find(&LATIN, c)) {
            // The braces take away the space around a relation.
            (Some(command), _) => (Font::Math, format!("{{\\{command}}}")),
            (_, Some(command)) => (Font::Italic, format!("{{\\{command}}}")),
            _ => (Font::Italic, accented(c)?),
        },
    })
}

fn accented(c: char) -> Option<String> {
    let mut parts = c.nfd();
    let letter = parts.next().filter(char::is_ascii_alphabetic)?;
    parts.try_fold(letter.to_string(), |text, mark| {
        Some(format!("\\{}{{{text}}}", find(&ACCENTS, mark)?))
    })
}

fn find<T: Copy>(table: &[(char, T)], c: char) -> Option<T> {
    table.iter().find(|(key, _)| *key == c).map(|&(_, value)| value)
}
