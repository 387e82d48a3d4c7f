//! Definitions: as arguments, as files, and as the `language:` lines of an automaton's file.

use std::sync::Arc;

use wtl_formats::{Diagnostics, Fault, LanguageLines, Severity};
use wtl_notation::{Definition, Diagnostic};

use super::files::shown;
use super::{Loader, Note};
use crate::loaded::Stated;
use crate::{Error, Form, Loaded};

/// What is wrong with a text, by byte spans of it.
type Faults = Vec<(Severity, Fault)>;

impl Loader {
    /// The text of the definition that `argument` is, unless it is none or a file has that name.
    pub(super) fn inline_definition<'a>(&self, argument: &'a str) -> Option<&'a str> {
        let start = argument.trim_start();
        let is_latex = start.starts_with(['$', '\\']) && start.contains("\\{");
        let text = argument.strip_prefix("lang:");
        text.or((start.starts_with('{') || is_latex).then_some(argument))
            .filter(|_| !self.has_file(argument))
    }

    /// The language called `name` that `text` defines. Errors say that they are in `source`.
    pub(super) fn definition(
        &mut self,
        name: &str,
        source: &str,
        text: &str,
        letters: &[String],
    ) -> Result<Loaded, Error> {
        let definition =
            self.read(source, text, letters, |faults| Diagnostics::new(text, faults))?;
        Ok(loaded(name, definition))
    }

    pub(super) fn stated(
        &mut self,
        path: &str,
        lines: &LanguageLines,
        letters: &[String],
    ) -> Result<Stated, Error> {
        let text = lines.text();
        let definition =
            self.read(shown(path), text, letters, |faults| lines.diagnostics(faults))?;
        Ok(Stated { language: loaded("its `language:`", definition), text: text.to_owned() })
    }

    fn read(
        &mut self,
        source: &str,
        text: &str,
        letters: &[String],
        placed: impl Fn(Faults) -> Diagnostics,
    ) -> Result<Definition, Error> {
        let definition = Definition::read_with_letters(text, letters).map_err(|error| {
            let diagnostics = placed(vec![(Severity::Error, fault(&error))]);
            Error::Invalid { name: source.into(), diagnostics }
        })?;
        let warnings: Faults = definition
            .warnings()
            .iter()
            .map(|warning| (Severity::Warning, fault(warning)))
            .collect();
        if !warnings.is_empty() {
            self.notes.push(Note::Warnings(source.into(), placed(warnings)));
        }
        Ok(definition)
    }
}

fn fault(diagnostic: &Diagnostic) -> Fault {
    let fault = Fault::at(&diagnostic.span, diagnostic.message.as_str());
    diagnostic.help.iter().fold(fault, |fault, help| fault.help(help.as_str()))
}

fn loaded(name: &str, definition: Definition) -> Loaded {
    // A definition may run over several lines, and a name should not.
    let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
    Loaded::of_parts(&name, Form::Definition(definition.clone()), Arc::new(definition))
}
