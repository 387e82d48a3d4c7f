//! Ultimate's automata scripts. Only declarations are read; no statement is run.

mod definition;
mod fields;
mod tokens;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use self::definition::Form;
use self::tokens::{Kind, Token, Tokens};
use super::names::{self, Names, listed};
use super::nested::Nested;
use super::result::{Import, Note};
use crate::source::{Fault, Report, printable};
use crate::{ImportOption, limits};

/// What an Ultimate file names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outline {
    /// The automata that it declares, whether they can be imported or not.
    pub automata: Vec<String>,
    /// The files from which it takes more with `parseAutomata`, relative to its own folder.
    pub includes: Vec<String>,
}

/// `TYPE NAME = …`
struct Declaration<'a> {
    kind: Token<'a>,
    name: Token<'a>,
    /// What follows `= (`, unless the automaton is computed.
    body: Option<Tokens<'a>>,
}

#[derive(Default)]
struct Script<'a> {
    declarations: Vec<Declaration<'a>>,
    includes: Vec<String>,
}

pub(super) fn outline(text: &str) -> Result<Outline, Fault> {
    let Script { declarations, includes } = Script::scan(text)?;
    let automata = declarations.into_iter().map(|it| it.name.text.into_owned()).collect();
    Ok(Outline { automata, includes })
}

pub(super) fn import(
    text: &str,
    name: Option<&str>,
    report: &mut Report,
) -> Result<Option<Import>, Fault> {
    if text.lines().any(|line| line.trim_start().starts_with("start:")) && !text.contains(';') {
        let help = "give it to the other commands as it is";
        return Err(Fault::in_file("this file is in wtl's own format already").help(help));
    }
    let script = Script::scan(text)?;
    let Declaration { kind, name, body } = match name {
        Some(name) => script.named(&name.nfc().collect::<String>())?,
        None => script.only()?,
    };
    let Some(form) = Form::of(kind) else {
        let message =
            format!("`{}` is of the type `{}`, which is outside the model", name.text, kind.text);
        let help = "nested word automata and finite automata can be imported";
        return Err(Fault::at(&kind.span, message).help(help));
    };
    let Some(body) = *body else {
        let message = format!("`{}` is computed by an operation, and no script is run", name.text);
        let help = "have Ultimate `print` it, and import what it prints";
        return Err(Fault::at(&name.span, message).help(help));
    };
    let mut nested = definition::read(form, name, body, report)?;
    if report.has_errors() {
        return Ok(None);
    }
    let renamings = name_apart(&mut nested);
    let origin = printable(&format!("Ultimate's {} {}", kind.text, name.text));
    let import = nested.import(origin, report)?;
    Ok(Some(Import { notes: [renamings, import.notes].concat(), ..import }))
}

/// The states' names differ, but may be empty or hold control characters.
fn name_apart(nested: &mut Nested) -> Vec<Note> {
    let wanted = nested.states.iter().map(|state| state.name.as_str()).collect_vec();
    let new_names = Names::default().for_all(&wanted);
    let renamed = wanted.into_iter().zip(&new_names).filter(|(old, new)| old != new);
    let notes = names::renamings(renamed.map(|(old, new)| (format!("`{old}`"), new.as_str())));
    nested.states.iter_mut().zip(new_names).for_each(|(state, name)| state.name = name);
    notes
}

impl<'a> Script<'a> {
    fn scan(text: &'a str) -> Result<Self, Fault> {
        let (mut script, mut tokens) = (Self::default(), Tokens::new(text));
        loop {
            let token = tokens.next()?;
            let mut ahead = tokens;
            if token.kind == Kind::End {
                return Ok(script);
            } else if token.is("parseAutomata") && ahead.eat("(")? {
                let file = Some(ahead.next()?).filter(|file| file.kind == Kind::Quoted);
                script.includes.extend(file.map(|file| file.text.into_owned()));
            } else if is_automaton_type(&token) {
                let name = ahead.next()?;
                if name.is_name() && ahead.eat("=")? {
                    let body = ahead.eat("(")?.then_some(ahead);
                    script.declarations.push(Declaration { kind: token, name, body });
                }
            }
            let count = script.declarations.len() + script.includes.len();
            limits::check("automata and included files", count, limits::AUTOMATA)?;
        }
    }

    fn named(&self, name: &str) -> Result<&Declaration<'a>, Fault> {
        let mut namesakes = self.declarations.iter().filter(|it| it.name.text == name);
        match (namesakes.next(), namesakes.next()) {
            (Some(only), None) => Ok(only),
            (_, Some(second)) => {
                let fault = Fault::at(&second.name.span, format!("`{name}` is declared twice"));
                Err(fault.help("rename one of the two"))
            }
            _ => Err(self.choose(format!("the file declares no automaton `{name}`"))),
        }
    }

    fn only(&self) -> Result<&Declaration<'a>, Fault> {
        match (&self.importable().collect_vec()[..], self.declarations.first()) {
            ([only], _) => Ok(only),
            // Trying it names the cause.
            ([], Some(first)) => Ok(first),
            ([], None) if self.includes.is_empty() => {
                let message = "the file declares no automaton in JFLAP's or Ultimate's format";
                Err(Fault::in_file(message).help(
                    "a JFLAP file is XML, and an Ultimate file has `NestedWordAutomaton NAME = (…);`",
                ))
            }
            ([], None) => Err(self.choose("the file declares no automaton of its own".into())),
            (several, _) => Err(self.choose(format!("the file has {} automata", several.len()))),
        }
    }

    fn importable(&self) -> impl Iterator<Item = &Declaration<'a>> {
        self.declarations.iter().filter(|it| it.body.is_some() && Form::of(&it.kind).is_some())
    }

    fn choose(&self, message: String) -> Fault {
        let (own, files) =
            (listed(self.importable().map(|it| &it.name.text)), listed(&self.includes));
        let choices = match (own.is_empty(), files.is_empty()) {
            (true, true) => return Fault::in_file(message),
            (false, true) => own,
            (true, false) => format!("an automaton from {files}"),
            (false, false) => format!("{own}, or an automaton from {files}"),
        };
        let help = format!("choose with the option `name`: {choices}");
        Fault::in_file(message).help(help).about(ImportOption::Name)
    }
}

fn is_automaton_type(token: &Token<'_>) -> bool {
    let ends_with = |end: &str| {
        let start = token.text.len().checked_sub(end.len());
        start.and_then(|at| token.text.get(at..)).is_some_and(|own| own.eq_ignore_ascii_case(end))
    };
    token.kind == Kind::Word
        && ["Automaton", "PetriNet", "BranchingProcess"].into_iter().any(ends_with)
}
