//! What all LaTeX files share. They are ASCII, and need only `amssymb`, `graphicx` and TikZ.

use itertools::Itertools;

use crate::characters;
use crate::label::{Line, Piece};
use crate::names::as_variable;

pub(crate) const TIKZ: &str = r"\usepackage{amssymb,tikz}";

/// A file that compiles alone, and gives just `body` when it is `\input`. Alone, the preamble
/// ends with `setup`, and `body` stands between `before` and `after`.
pub(crate) fn file(preamble: &[&str], [setup, before, after]: [&str; 3], body: &str) -> String {
    format!(
        r"% Compile this with pdflatex, or \input it in a document that has
%   {}
\ifx\documentclass\usepackage\else % they are equal only inside a document
  \documentclass{{article}}
  {}{setup}
  \def\wtlfinish{{{after}\end{{document}}}}
  \begin{{document}}{before}
\fi
{body}%
\csname wtlfinish\endcsname
",
        preamble.join(" "),
        preamble.join("\n  ")
    )
}

/// A [`file`] with one picture. Alone, it makes a page of just the picture's size.
pub(crate) fn picture(libraries: &[&str], options: &[String], body: &str) -> String {
    let cropped = [
        "",
        r"\setbox0=\hbox\bgroup%",
        r"\egroup\hoffset=-1in \voffset=-1in \advance\hoffset4pt \advance\voffset4pt
    \pdfpagewidth=\dimexpr\wd0+8pt\relax \pdfpageheight=\dimexpr\ht0+\dp0+8pt\relax
    \shipout\box0 ",
    ];
    let options = options.iter().map(|option| format!("    {option},\n")).join("");
    let body = format!("\\begin{{tikzpicture}}[\n{options}  ]\n{body}\\end{{tikzpicture}}");
    file(&[&[TIKZ], libraries].concat(), cropped, &body)
}

/// A line for text mode.
pub(crate) fn line(line: &Line) -> String {
    let stretches =
        line.0.iter().chunk_by(|piece| matches!(piece, Piece::Words(_) | Piece::Indent));
    let stretches = stretches.into_iter().map(|(is_text, pieces)| {
        let mut pieces = pieces.map(|piece| match piece {
            Piece::Name(text) => name(text),
            Piece::Signs(signs) => signs.chars().map(characters::sign).collect(),
            Piece::Words(words) => words.clone(),
            Piece::Index(digits) => format!("_{{{digits}}}"),
            Piece::Indent => r"\quad".to_owned(),
        });
        if is_text { pieces.join("") } else { format!("${}$", pieces.join("").trim_end()) }
    });
    stretches.collect()
}

/// A [spelled](crate::names::spell) name for math mode.
pub(crate) fn name(name: &str) -> String {
    match as_variable(name) {
        Some((_, "", _)) => name.to_owned(),
        Some((letter, index, primes)) => format!("{letter}_{{{index}}}{primes}"),
        None if name.bytes().all(|c| c.is_ascii_digit()) => name.to_owned(),
        None => characters::in_math(name),
    }
}
