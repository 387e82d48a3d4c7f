//! The automaton in the notation of the paper's examples.

use std::collections::HashSet;

use indexmap::IndexMap;
use itertools::Itertools;
use wtl_engine::{Automaton, LetterKind, State, Tops};
use wtl_pushdown::Read;

use crate::label::Line;
use crate::machine::{Action, Machine};
use crate::names::{Names, as_variable};
use crate::numbering::Numbering;
use crate::{Format, tex};

/// A table cannot be broken, so none has more rows than fit on a page.
const ROWS_IN_A_COLUMN: usize = 30;

/// In points, the width of an article's text and what a row needs besides its names.
const TEXT_WIDTH: f64 = 345.0;
const ROW_FRAME: f64 = 75.0;

const SHRINK_TO_FIT: &str = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}";
const ACCEPT: &str = r"\texttt{accept}";

/// A LaTeX file with the parts of `automaton` and its numbered δ table. It compiles alone, and can
/// be `\input` as well.
///
/// Rules have the numbers that traces give them.
pub fn latex_table(automaton: &Automaton) -> String {
    of(&Machine::InputDriven(automaton.clone()))
}

pub(crate) fn of(machine: &Machine) -> String {
    let table = Table { machine, names: Names::of(machine) };
    let numbering = Numbering::of(machine);
    let every_top = table.unused_variable();
    let own_tops = (numbering.left_sides())
        .filter_map(|(state, read, tops)| match tops {
            Tops::Only(top) => Some(((state, read), tex::name(table.names.top(top)))),
            Tops::Every => None,
        })
        .into_group_map();
    let equations = numbering.left_sides().zip(1..).map(|((state, read, tops), number)| {
        // A rule for every top adds to those for one, and each equation must hold by itself.
        let shared = numbering.actions((state, read, Tops::Every));
        let targets = numbering.actions((state, read, tops)).iter().chain(shared).unique();
        let (top, except) = match tops {
            Tops::Only(top) => (table.names.top(top), None),
            Tops::Every => (every_top.as_str(), own_tops.get(&(state, read))),
        };
        table.equation(number, (state, read, top), &targets.copied().collect_vec(), except)
    });
    let equations = equations.collect_vec();

    let mut text = table.parts();
    text += match machine.is_input_driven() {
        true => "The transition functions are",
        false => "The transition function is",
    };
    if equations.is_empty() {
        text += " undefined everywhere";
    }
    if numbering.left_sides().any(|(.., tops)| tops == Tops::Every) {
        text += &format!(", for ${} \\in \\Gamma \\cup \\{{\\bot\\}}$", tex::name(&every_top));
    }
    text += if equations.is_empty() { "." } else { ":" };
    text += &columns(&equations);
    tex::file(&[r"\usepackage{amssymb,graphicx}"], ["", r"\noindent", ""], &text)
}

struct Table<'a> {
    machine: &'a Machine,
    names: Names,
}

struct Equation {
    rows: Vec<String>,
    left_width: f64,
    right_width: f64,
}

impl Table<'_> {
    fn parts(&self) -> String {
        let (automaton, names) = (self.machine.parts(), &self.names);
        let mut by_translucent = IndexMap::<_, Vec<_>>::new();
        // Names such as q2 and q10 go by their numbers; others keep their order, behind those.
        let states = automaton.states().sorted_by_key(|&state| {
            let variable = as_variable(names.state(state)).filter(|parts| !parts.1.is_empty());
            variable.map(|(letter, index, _)| (letter, index.len(), index)).ok_or(())
        });
        for state in states.clone() {
            let tau = format!("\\tau({})", tex::name(names.state(state)));
            by_translucent.entry(automaton.translucent(state)).or_default().push(tau);
        }
        let translucent = by_translucent.iter().map(|(letters, states)| {
            let letters = set(letters.iter().map(|&letter| names.letter(letter)));
            format!("${} = {letters}$", joined(states, " ="))
        });
        let functions = match self.machine.is_input_driven() {
            true => r"\delta_D, \delta_R, \delta_N",
            false => r"\delta",
        };
        format!(
            r"The \textsf{{{}}}
$M = \langle Q, \Sigma, \Gamma, {}, {{\vartriangleleft}}, \bot, \tau, {functions} \rangle$ has
\begin{{itemize}}\raggedright
\item $Q = {}$,
\item {},
\item $\Gamma = {}$,
\item {}.
\end{{itemize}}
",
            self.machine.family(),
            tex::name(names.state(automaton.start())),
            set(states.map(|state| names.state(state))),
            self.alphabet(),
            set(names.stack_symbols.iter().map(String::as_str)),
            translucent.format(",\\quad\n  "),
        )
    }

    fn alphabet(&self) -> String {
        let signature = self.machine.parts().signature();
        let part = |kind| {
            let letters = signature.letters().filter(|&letter| signature.kind(letter) == kind);
            let letters = set(letters.map(|letter| self.names.letter(letter)));
            format!("$\\Sigma{} = {letters}$", self.subscript(kind))
        };
        match self.machine.is_input_driven() {
            true => [LetterKind::Push, LetterKind::Pop, LetterKind::Neutral].map(part).join(", "),
            false => part(LetterKind::Neutral),
        }
    }

    /// Of Σ and δ, which only an input-driven automaton has in parts.
    fn subscript(&self, kind: LetterKind) -> &'static str {
        match kind {
            _ if !self.machine.is_input_driven() => "",
            LetterKind::Push => "_D",
            LetterKind::Pop => "_R",
            LetterKind::Neutral => "_N",
        }
    }

    /// The paper's Z, unless that is a stack symbol.
    fn unused_variable(&self) -> String {
        let taken: HashSet<_> = self.names.stack_symbols.iter().collect();
        let candidates = ["Z".to_owned()].into_iter().chain((0..).map(|index| format!("Z{index}")));
        candidates.into_iter().find(|name| !taken.contains(name)).unwrap_or_default()
    }

    fn equation(
        &self,
        number: usize,
        (state, read, top): (State, Read, &str),
        targets: &[Action<'_>],
        except: Option<&Vec<String>>,
    ) -> Equation {
        let names = &self.names;
        let function = self.subscript(match read {
            Read::Letter(letter) => self.machine.parts().signature().kind(letter),
            Read::Endmarker | Read::Lambda => LetterKind::Neutral,
        });
        let arguments = [names.state(state), names.read(read), top];
        let left = format!(
            "({number}) & $\\delta{function}({})$ &=&",
            arguments.map(tex::name).join(", ")
        );
        let left_width = ROW_FRAME + arguments.into_iter().map(width).sum::<f64>();

        let (mut lines, mut widths) = (vec![String::new()], vec![left_width]);
        for (index, &target) in targets.iter().enumerate() {
            let (text, width) = self.target(target, top);
            if index > 0 && widths[lines.len() - 1] + width > TEXT_WIDTH {
                lines.push(String::new());
                widths.push(left_width);
            }
            let last = lines.len() - 1;
            let is_set = !matches!(targets, [Action { to: None, .. }]);
            let open = if index == 0 && is_set { "\\{" } else { "" };
            let close = if index + 1 < targets.len() { ", " } else { "\\}" };
            lines[last] += &format!("{open}{text}{}", if is_set { close } else { "" });
            widths[last] += width;
        }
        let mut rows = (lines.iter().enumerate())
            .map(|(index, line)| format!("{} ${line}$", if index == 0 { &left } else { "&&&" }))
            .collect_vec();
        for (index, tops) in except.into_iter().flat_map(|tops| tops.chunks(3)).enumerate() {
            let tops = format!("{} \\neq {}", tex::name(top), tops.join(", "));
            rows.push(format!("&&& {} ${tops}$", if index == 0 { "if" } else { "and" }));
        }
        Equation {
            rows,
            left_width,
            right_width: widths.into_iter().fold(0.0, f64::max) - left_width,
        }
    }

    /// A target and its width.
    fn target(&self, action: Action<'_>, top: &str) -> (String, f64) {
        let Some(state) = action.to.map(|state| self.names.state(state)) else {
            return (ACCEPT.to_owned(), width("accept"));
        };
        let symbols = self.names.written(action, top);
        if symbols.is_empty() {
            return (tex::name(state), width(state) + 4.0);
        }
        let length: f64 = symbols.iter().map(|symbol| width(symbol) + 2.0).sum();
        let symbols = joined(&symbols.into_iter().map(tex::name).collect_vec(), "\\,");
        (format!("({}, {symbols})", tex::name(state)), width(state) + length + 14.0)
    }
}

/// The equations in two columns as in the paper, or in one if they are few or too wide.
fn columns(equations: &[Equation]) -> String {
    let widest = |equations: &[Equation]| {
        let of = |side: fn(&Equation) -> f64| equations.iter().map(side).fold(0.0, f64::max);
        of(|equation| equation.left_width) + of(|equation| equation.right_width)
    };
    let may_overflow = widest(equations) > TEXT_WIDTH;
    let mut rows = Vec::new();
    for (index, equation) in equations.iter().enumerate() {
        rows.extend(equation.rows.iter().map(String::clone));
        if let Some(last) = rows.last_mut() {
            last.push(if index + 1 < equations.len() { ',' } else { '.' });
        }
    }
    let (first, second) = equations.split_at(equations.len().div_ceil(2));
    let pages: Vec<Vec<&[String]>> = if (8..=2 * ROWS_IN_A_COLUMN).contains(&rows.len())
        && widest(first) + widest(second) <= TEXT_WIDTH
    {
        let (left, right) = rows.split_at(first.iter().map(|equation| equation.rows.len()).sum());
        vec![vec![left, right]]
    } else {
        rows.chunks(ROWS_IN_A_COLUMN).map(|column| vec![column]).collect()
    };
    let tabular = |rows: &[String]| {
        let rows = rows.join(" \\\\\n");
        let tabular = format!("\\begin{{tabular}}[t]{{rccl}}\n{rows} \\\\\n\\end{{tabular}}");
        if may_overflow { format!("{SHRINK_TO_FIT}{{%\n{tabular}}}") } else { tabular }
    };
    let page = |columns: Vec<&[String]>| {
        format!(
            "\n\\begin{{center}}\n\\renewcommand{{\\arraystretch}}{{1.1}}\\setlength{{\\tabcolsep}}{{2pt}}\n{}\n\\end{{center}}",
            columns.into_iter().map(tabular).join("\\quad\n")
        )
    };
    pages.into_iter().map(page).collect()
}

fn width(name: &str) -> f64 {
    Line::new().name(name).width(Format::Tikz)
}

fn set<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let names = names.map(tex::name).collect_vec();
    match names.iter().map(String::len).sum() {
        0 => "\\emptyset".to_owned(),
        1..=50 => format!("\\{{{}\\}}", names.join(", ")),
        _ => format!("\\{{{}\\}}", joined(&names, ",\\allowbreak")),
    }
}

/// Joins `items` on several lines, because TeX reads no line of more than 200,000 characters.
fn joined(items: &[String], separator: &str) -> String {
    let lines = items.chunks(5).map(|line| line.join(&format!("{separator} ")));
    lines.collect_vec().join(&format!("{separator}\n  "))
}
