//! Files of linear bounded automata (`.lba`).

use std::borrow::Cow;

use rustc_hash::FxHashSet;
use wtl_lba::{Action, Builder, Error, Lba, Move, State, Symbol};

use crate::source::{Fault, Report, Span, read_file};
use crate::syntax::{
    Declaration, Grammar, RuleLine, Statement, Token, declaration, members, no_start, quote,
    set_once,
};
use crate::{Diagnostics, Parsed, limits};

const GRAMMAR: Grammar = Grammar {
    keywords: &["input", "tape", "start", "accept"],
    with_subject: None,
    rule_form: "STATE READ -> STATE WRITE MOVE",
};

const MOVES: [(&str, Move); 3] = [("L", Move::Left), ("R", Move::Right), ("S", Move::Stay)];

/// Reads an LBA.
///
/// # Errors
/// All that is wrong with the file, each fault with its place and what to change.
pub fn read(file: impl AsRef<[u8]>) -> Result<Parsed<Lba>, Diagnostics> {
    read_file(file.as_ref(), lba)
}

/// Writes `lba` so that [`read`] gives it back. A state that no rule or declaration mentions is
/// left out.
pub fn write(lba: &Lba) -> String {
    let is_work = |symbol: &Symbol| !symbol.is_marker() && !lba.input_letters().contains(symbol);
    let mut text = declaration("input", lba.input_letters().iter().map(|&a| lba.symbol_name(a)));
    text +=
        &declaration("tape", lba.symbols().filter(is_work).map(|symbol| lba.symbol_name(symbol)));
    text += &declaration("start", [lba.state_name(lba.start())]);
    text += &match lba.accepting() {
        // Without the line, the machine would accept by halting.
        Some([]) => "accept:\n".to_owned(),
        states => {
            declaration("accept", states.into_iter().flatten().map(|&state| lba.state_name(state)))
        }
    };
    let mut last_state = None;
    for (state, read, Action { next, write, head }) in lba.rules() {
        if last_state.replace(state) != Some(state) {
            text.push('\n');
        }
        let [state, next] = [state, next].map(|state| quote(lba.state_name(state)));
        let [read, write] = [read, write].map(|symbol| quote(lba.symbol_name(symbol)));
        let head =
            MOVES.iter().find_map(|&(name, way)| (way == head).then_some(name)).unwrap_or_default();
        text += &format!("{state} {read} -> {next} {write} {head}\n");
    }
    text
}

fn lba<'a>(text: &'a str, report: &mut Report) -> Result<Option<Lba>, Fault> {
    let (mut lines, used) = survey(text, report)?;
    if !lines.iter().any(|line| line.keyword == "start") {
        report.error(no_start());
    }
    // `tape:` may repeat the input letters, so these must be known first.
    lines.sort_by_key(|line| line.keyword != "input");
    let (mut builder, mut start, mut accepting) = (Builder::new(), None, None::<Vec<Token<'_>>>);
    for line in lines {
        let names = |line: Declaration<'a>| members(line.values, |name| used.contains(name));
        match line.keyword {
            "start" => drop(report.ok(set_once(&mut start, line, "state"))),
            "accept" => accepting.get_or_insert_default().extend(names(line)),
            keyword => {
                for name in names(line) {
                    if let Some(symbol) = report.ok(add_symbol(&mut builder, keyword, &name)) {
                        limits::check("tape symbols", symbol.index() + 1, limits::LETTERS)?;
                    }
                }
            }
        }
    }

    let start = start.and_then(|name| report.ok(state(&mut builder, &name)));
    for statement in GRAMMAR.statements(text) {
        if let Ok(Statement::Rule(line)) = statement {
            add_rule(&mut builder, &line, report);
        }
    }
    let accepting = accepting.map(|names| {
        let accepting_state = |name: &Token<'_>| {
            let state = report.ok(state(&mut builder, name))?;
            if !used.contains(&*name.text) && Some(state) != start {
                let fault =
                    Fault::at(&name.span, format!("no rule enters the accepting state `{name}`"));
                report.warn(fault.help("check its name for a typo"));
            }
            Some(state)
        };
        names.iter().filter_map(accepting_state).collect()
    });
    let lba = start.map(|start| builder.build(start, accepting)).transpose();
    lba.map_err(|error| Fault::in_file(error.to_string()))
}

/// Gives the declarations, and the names that rules use.
fn survey<'a>(
    text: &'a str,
    report: &mut Report,
) -> Result<(Vec<Declaration<'a>>, FxHashSet<Cow<'a, str>>), Fault> {
    let (mut lines, mut used) = (Vec::new(), FxHashSet::default());
    let (mut declared, mut rules) = (0, 0);
    for statement in GRAMMAR.statements(text) {
        match report.ok(statement) {
            Some(Statement::Declaration(line)) => {
                declared += line.values.len() + 1;
                lines.push(line);
            }
            Some(Statement::Rule(line)) => {
                rules += 1;
                used.extend(line.left.into_iter().chain(line.right).map(|token| token.text));
            }
            None => {}
        }
        limits::check("names in declarations", declared, limits::DECLARED_NAMES)?;
        limits::check("states and tape symbols", used.len(), limits::STATES)?;
        limits::check("rules", rules, limits::RULES)?;
    }
    Ok((lines, used))
}

fn add_symbol(builder: &mut Builder, keyword: &str, name: &Token<'_>) -> Result<Symbol, Fault> {
    match (builder.symbol(&name.text), keyword) {
        (Some(symbol), "input") if symbol.is_marker() => {
            let fault = Fault::at(
                &name.span,
                format!("`{name}` is a marker, so it cannot be an input letter"),
            );
            Err(fault.help("give the letter another name"))
        }
        (Some(symbol), _) => Ok(symbol),
        (None, "input") => {
            builder.input_letter(&name.text).map_err(|error| refused(&name.span, &error))
        }
        (None, _) => builder.work_symbol(&name.text).map_err(|error| refused(&name.span, &error)),
    }
}

fn state(builder: &mut Builder, name: &Token<'_>) -> Result<State, Fault> {
    builder.state(&name.text).map_err(|error| refused(&name.span, &error))
}

fn add_rule(builder: &mut Builder, line: &RuleLine<'_>, report: &mut Report) -> Option<()> {
    let ([from, read], [next, write, head]) = (&line.left[..], &line.right[..]) else {
        let message = "a rule has 2 names before its arrow and 3 after it";
        report.error(Fault::at(&line.span, message).help(format!("write `{}`", GRAMMAR.rule_form)));
        return None;
    };
    let [from, next] = [from, next].map(|name| report.ok(state(builder, name)));
    let [read, write] = [read, write].map(|name| {
        report.ok(builder.symbol(&name.text).ok_or_else(|| {
            Fault::at(&name.span, format!("the symbol `{name}` is not declared"))
                .help("add it to `input:` or `tape:`")
        }))
    });
    let head = report.ok(MOVES.iter().find(|(name, _)| head.is(name)).ok_or_else(|| {
        Fault::at(&head.span, format!("there is no move `{head}`")).help("write `L`, `R` or `S`")
    }));
    let added = builder.rule(from?, read?, Action { next: next?, write: write?, head: head?.1 });
    report.ok(added.map_err(|error| refused(&line.span, &error)))
}

fn refused(span: &Span, error: &Error) -> Fault {
    Fault::at(span, error.to_string()).help(match error {
        Error::OverwritesMarker => "a rule that reads `[` or `]` must write it back",
        Error::WritesMarker => "write a symbol from `input:` or `tape:`",
        Error::PassesMarker => "on `[` move `R` or `S`, and on `]` move `L` or `S`",
        Error::Nondeterministic { .. } => "keep only one of the two rules",
        _ => "choose another name",
    })
}
