//! Reads a `.lba` file in two passes, since declarations may follow the rules that need them.

use std::borrow::Cow;

use wtl_lba::{Action, Builder, Error, Lba, State, Symbol};

use super::MOVES;
use super::lints::{self, Places};
use crate::limits;
use crate::source::{Fault, Report, Span};
use crate::syntax::{
    Cursor, Grammar, Reading, RuleLine, Statement, Survey, Token, closest, members, remarks,
    set_once, without_braces,
};

const GRAMMAR: Grammar = Grammar {
    keywords: &["input", "tape", "start", "accept"],
    yielding: &[],
    with_subject: None,
    rule_form: "STATE READ -> STATE WRITE MOVE",
    names_before_arrow: 2,
    target_names: 3,
    instead_of,
};

fn instead_of(word: &str, names: &[String]) -> Option<String> {
    let keyword = match word {
        "final" | "finals" | "accepting" | "f" => "accept",
        "initial" | "init" => "start",
        "alphabet" | "letters" | "sigma" | "σ" => "input",
        "gamma" | "γ" => "tape",
        "states" => return Some("states need no declaration, so remove this line".to_owned()),
        _ => return None,
    };
    Some(format!("write `{keyword}: {}`", names.join(" ")))
}

#[derive(Default)]
struct Reader<'a> {
    builder: Builder,
    places: Places,
    symbols: Vec<Cow<'a, str>>,
}

pub(super) fn lba(text: &str, reading: Reading, report: &mut Report) -> Result<Option<Lba>, Fault> {
    let (survey, mut lines) = Survey::of(&GRAMMAR, text, reading, report)?;
    // `tape:` may repeat the input letters, so these must be known first.
    lines.sort_by_key(|line| line.keyword != "input");
    let (mut reader, mut start, mut accepting) = (Reader::default(), None, None::<Vec<Token<'_>>>);
    let is_used = |name: &str| {
        [&survey.sources, &survey.targets, &survey.symbols].iter().any(|set| set.contains(name))
    };
    let mut declared = 0;
    for line in lines {
        if line.keyword == "start" {
            report.ok(set_once(&mut start, without_braces(line, is_used), "state"));
            continue;
        }
        let names = members(line.values, is_used);
        declared += names.len();
        limits::check("names in declarations", declared, limits::DECLARED_NAMES)?;
        let uses = |name: &str| is_used(name) || survey.uses(name);
        let remark = remarks::in_declaration(&names, uses, |mark| survey.needs(mark));
        remarks::advise(&names, remark.as_ref(), uses, report);
        match line.keyword {
            "accept" => accepting.get_or_insert_default().extend(names),
            keyword => reader.add_symbols(keyword, names, report)?,
        }
    }

    let start = start.and_then(|name| report.ok(reader.state(&name)));
    for (_, statement) in GRAMMAR.statements(text) {
        if let Ok(Statement::Rule(line)) = statement {
            reader.add_rule(&line, &survey, report);
            limits::check("states", reader.places.states.len(), limits::STATES)?;
            report.check_patience()?;
        }
    }
    let accepting = accepting
        .map(|names| names.iter().filter_map(|name| report.ok(reader.state(name))).collect());
    let Some(start) = start.filter(|_| !report.has_errors()) else { return Ok(None) };
    let lba = reader.builder.build(start, accepting);
    let lba = lba.map_err(|error| Fault::in_file(error.to_string()))?;
    lints::check(&lba, &reader.places, report);
    Ok(Some(lba))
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

impl<'a> Reader<'a> {
    fn add_symbols(
        &mut self,
        keyword: &str,
        names: Vec<Token<'a>>,
        report: &mut Report,
    ) -> Result<(), Fault> {
        for name in names {
            let symbol = report.ok(add_symbol(&mut self.builder, keyword, &name));
            // The two markers come first.
            if symbol.is_some_and(|symbol| symbol.index() == self.symbols.len() + 2) {
                self.symbols.push(name.text);
                limits::check("tape symbols", self.symbols.len() + 2, limits::LETTERS)?;
            }
        }
        Ok(())
    }

    fn state(&mut self, name: &Token<'_>) -> Result<State, Fault> {
        let state = self.builder.state(&name.text).map_err(|error| refused(&name.span, &error))?;
        if state.index() == self.places.states.len() {
            self.places.states.push(name.span.clone());
        }
        Ok(state)
    }

    fn symbol(&self, name: &Token<'_>, survey: &Survey<'_>, report: &mut Report) -> Option<Symbol> {
        let symbol = self.builder.symbol(&name.text);
        if symbol.is_none() && !survey.is_excused(&name.text) {
            let known = self.symbols.iter().map(|known| &**known);
            let help = match (!report.is_full()).then(|| closest(&name.text, known)).flatten() {
                Some(known) => {
                    format!("did you mean `{known}`? If not, add it to `input:` or `tape:`")
                }
                None => "add it to `input:` or `tape:`".to_owned(),
            };
            let message = format!("the symbol `{name}` is not declared");
            report.error(Fault::at(&name.span, message).help(help));
        }
        symbol
    }

    /// Reads `(p, X, R)` or `p, X, R`, unless the names are right as they stand.
    fn as_in_a_paper<'t>(
        &self,
        right: &[Token<'t>],
        survey: &Survey<'_>,
    ) -> Option<[Token<'t>; 3]> {
        let is_symbol = |name: &str| self.builder.symbol(name).is_some();
        let is_move = |name: &str| MOVES.iter().any(|(it, _)| it.eq_ignore_ascii_case(name));
        if survey.reading == Reading::Literal
            || matches!(right, [_, write, head] if is_symbol(&write.text) && is_move(&head.text))
        {
            return None;
        }
        let is_state = |name: &str| survey.sources.contains(name);
        let mut cursor = Cursor::new(right);
        let bracketed = { cursor }.known_name(is_state).is_none() && cursor.skip(&['(']);
        let next = cursor.name(is_state).filter(|_| cursor.skip(&[',']) || bracketed)?;
        let write = cursor.name(is_symbol)?;
        cursor.skip(&[',']);
        let head = cursor.name(is_move).filter(|_| !bracketed || cursor.skip(&[')']))?;
        cursor.is_at_end().then_some([next, write, head])
    }

    fn add_rule(
        &mut self,
        line: &RuleLine<'_>,
        survey: &Survey<'_>,
        report: &mut Report,
    ) -> Option<()> {
        let triple = self.as_in_a_paper(&line.right, survey);
        let right = triple.as_ref().map_or(&line.right[..], |names| &names[..]);
        let ([from, read], [next, write, head]) = (&line.left[..], right) else {
            let message = "a rule has 2 names before its arrow and 3 after it";
            let help = format!("write `{}`", GRAMMAR.rule_form);
            let remark = remarks::in_faulty_line(&line.right, 3, |_| false);
            report.error(remark.unwrap_or_else(|| Fault::at(&line.span, message).help(help)));
            return None;
        };
        let [from, next] = [from, next].map(|name| report.ok(self.state(name)));
        let [read, write] = [read, write].map(|name| self.symbol(name, survey, report));
        let head = report.ok(MOVES.iter().find(|(name, _)| head.is(name)).ok_or_else(|| {
            Fault::at(&head.span, format!("there is no move `{head}`"))
                .help("write `L`, `R` or `S`")
        }));
        let added =
            self.builder.rule(from?, read?, Action { next: next?, write: write?, head: head?.1 });
        self.places.rules.push((from?, read?, line.span.clone()));
        report.ok(added.map_err(|error| refused(&line.span, &error)))
    }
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
