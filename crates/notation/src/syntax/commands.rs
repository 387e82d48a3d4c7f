//! The LaTeX commands that are understood.

use super::tokens::{Kind, kind_of};
use crate::diagnostic::{Diagnostic, Span};

pub(super) enum Command {
    Token(Kind),
    Space,
    Newline,
    /// `\left` and its like, after which a `.` stands for no bracket.
    Delimiter,
    /// It goes, and so does its argument.
    Dropped,
    /// It goes, and its argument stays.
    Font,
    /// The same, for words between formulas.
    Text,
    Typewriter,
    Blackboard,
    Pmod,
}

/// The commands that stand for a character. The first for each is the one that is printed.
const CHARACTERS: &str = "{ { } } lbrace { rbrace } mid | vert | lvert | rvert | colon : in ∈ \
    notin ∉ geq ≥ ge ≥ geqslant ≥ leq ≤ le ≤ leqslant ≤ neq ≠ ne ≠ lt < gt > equiv ≡ cup ∪ cap ∩ \
    setminus ∖ smallsetminus ∖ backslash ∖ shuffle ⧢ cdot · circ · ast * star * Sigma Σ lambda λ \
    varepsilon ε epsilon ε emptyset ∅ varnothing ∅ land ∧ wedge ∧ lor ∨ vee ∨ neg ¬ lnot ¬ not ¬ \
    to → rightarrow → longrightarrow → mapsto ↦ coloneqq = ldots … cdots … dots … prod ∏ prime ' \
    # # $ $ _ _ & & % % lbrack [ rbrack ] textcent ¢ langle ⟨ rangle ⟩ alpha α beta β gamma γ \
    delta δ mu μ pi π sigma σ tau τ omega ω";

const SPACES: &str = ", ; : ! > [ ] ( ) quad qquad enspace thinspace displaystyle nonumber notag";
const DELIMITERS: &str = "left right middle big Big bigg Bigg bigl bigr bigm Bigl Bigr Bigm";
const FONTS: &str =
    "mathrm mathit mathsf mathbf mathtt mathcal mathord textsl textit textsf textbf";

/// What `\texttt{…}` has for the characters that LaTeX would not print.
const ESCAPES: [(char, &str); 11] = [
    ('\\', "\\textbackslash{}"),
    ('^', "\\textasciicircum{}"),
    ('~', "\\textasciitilde{}"),
    ('¢', "\\textcent{}"),
    ('{', "\\{"),
    ('}', "\\}"),
    ('#', "\\#"),
    ('$', "\\$"),
    ('%', "\\%"),
    ('&', "\\&"),
    ('_', "\\_"),
];

fn characters() -> impl Iterator<Item = (&'static str, char)> {
    let mut parts = CHARACTERS.split(' ');
    std::iter::from_fn(move || Some((parts.next()?, parts.next()?.chars().next()?)))
}

pub(super) fn meaning(name: &str) -> Option<Command> {
    let is_among = |names: &str| names.split(' ').any(|known| known == name);
    Some(match name {
        "\\" => Command::Newline,
        "bmod" | "mod" => Command::Token(Kind::Mod),
        "pmod" => Command::Pmod,
        "overline" => Command::Token(Kind::Overline),
        "mathbb" => Command::Blackboard,
        "texttt" => Command::Typewriter,
        "text" | "mbox" | "textrm" | "operatorname" => Command::Text,
        "begin" | "end" | "hspace" | "label" => Command::Dropped,
        " " | "\t" | "\n" | "\r" => Command::Space,
        _ if is_among(SPACES) => Command::Space,
        _ if is_among(DELIMITERS) => Command::Delimiter,
        _ if is_among(FONTS) => Command::Font,
        _ => Command::Token(kind_of(characters().find(|(known, _)| *known == name)?.1)),
    })
}

/// The command that prints `character` in a formula.
pub(super) fn for_character(character: char) -> Option<&'static str> {
    characters().find(|(_, known)| *known == character).map(|(name, _)| name)
}

pub(super) fn unknown(name: &str, span: Span) -> Diagnostic {
    let known = characters().map(|(known, _)| known).chain(["bmod", "overline", "mathbb"]);
    let similar = known
        .filter(|known| known.len() > 2 && (3..20).contains(&name.len()))
        .find(|known| strsim::damerau_levenshtein(known, name) == 1);
    let help = match (name, similar) {
        ("bar" | "hat" | "tilde" | "underline" | "dot", _) => {
            "for a marked copy of a letter write a prime, as in `a'`".into()
        }
        ("exists", _) => "leave it out: a variable needs only some value that fits".into(),
        ("forall", _) => "say it with a complement: no factor, prefix or block is wrong".into(),
        ("frac" | "lfloor" | "lceil", _) => "multiply instead: for `k = n/2` write `2k = n`".into(),
        ("times", _) => "write `\\cdot`".into(),
        ("", _) => r#"the backslash itself is the letter `"\\"`"#.into(),
        (_, Some(similar)) => format!("did you mean `\\{similar}`?"),
        _ => "if it is a macro of your paper, write what it stands for, such as `\\#`".into(),
    };
    Diagnostic::new(span, format!("the command `\\{name}` is not known")).with_help(help)
}

/// `letter` as the argument of `\texttt`.
pub(super) fn escape(letter: &str) -> String {
    let mut escaped = String::new();
    for character in letter.chars() {
        match ESCAPES.iter().find(|(special, _)| *special == character) {
            Some((_, command)) => escaped += command,
            None => escaped.push(character),
        }
    }
    escaped
}

/// The inverse of [`escape`]. The `{}` after a command may be missing.
pub(super) fn unescape(mut argument: &str) -> String {
    let mut letter = String::new();
    while let Some(first) = argument.chars().next() {
        let escape = ESCAPES.iter().find_map(|&(character, command)| {
            let rest = argument.strip_prefix(command);
            Some((character, rest.or_else(|| argument.strip_prefix(command.strip_suffix("{}")?))?))
        });
        let (character, rest) = escape.unwrap_or((first, &argument[first.len_utf8()..]));
        letter.push(character);
        argument = rest;
    }
    letter
}
