//! A language as text.

use wtl_formats::{json, lba, wtl};

use crate::{Error, Form, Loaded};

/// How to [show](Loaded::show) a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// As a file of its [own format](Loaded::extension).
    File,
    /// As JSON.
    Json,
    /// As LaTeX for a paper: an automaton's numbered δ table, or a definition.
    Latex,
}

impl Loaded {
    /// Its automaton or definition as text. All but LaTeX can be loaded again.
    ///
    /// # Errors
    /// If it has no such form.
    pub fn show(&self, notation: Notation) -> Result<String, Error> {
        match notation {
            Notation::File => self.as_file(),
            Notation::Json => self.as_json(),
            Notation::Latex => self.as_latex(),
        }
    }

    /// The extension of its own format: `wtl`, `lba` or `lang`.
    pub fn extension(&self) -> &'static str {
        match self.form() {
            Form::Lba(_) => "lba",
            Form::Definition(_) => "lang",
            _ => "wtl",
        }
    }

    fn as_file(&self) -> Result<String, Error> {
        let stated = self.stated.as_ref().map(|stated| wtl::write_language(&stated.text));
        let stated = stated.unwrap_or_default();
        if let Form::Lba(machine) = self.form() {
            return Ok(lba::write(machine));
        }
        if let Form::Definition(definition) = self.form() {
            return Ok(definition.to_string());
        }
        if let Form::Pushdown(automaton) = self.form() {
            let size = size(automaton.family(), automaton.states().len(), automaton.rules().len());
            return Ok(size + &stated + &wtl::write_pushdown(automaton));
        }
        let automaton = self.automaton()?;
        let title = match self.form() {
            Form::Witness(witness) | Form::Oracle(witness) => match witness.file() {
                Some(file) => return Ok(file.to_owned()),
                None => comment(witness.definition()),
            },
            _ => String::new(),
        };
        let size = size(automaton.family(), automaton.states().len(), automaton.rules().len());
        Ok(title + &size + &stated + &wtl::write(automaton))
    }

    fn as_json(&self) -> Result<String, Error> {
        let value = match self.form() {
            Form::Lba(machine) => json::lba(machine),
            Form::Definition(definition) => {
                let (alphabet, text) = (self.alphabet(), definition.to_string());
                let value = serde_json::json!({ "class": "definition", "alphabet": alphabet, "definition": text });
                return Ok(format!("{value:#}\n"));
            }
            Form::Pushdown(automaton) => json::pushdown(automaton),
            _ => json::automaton(self.automaton()?),
        };
        let value = self.stated.iter().fold(value, |it, stated| it.with("language", &*stated.text));
        Ok(format!("{value:#}\n"))
    }

    fn as_latex(&self) -> Result<String, Error> {
        match self.form() {
            Form::Lba(_) => Err(Error::Unsuitable(
                "LaTeX is for automata and definitions, and this is an LBA".into(),
            )),
            Form::Definition(definition) => Ok(definition.latex()),
            Form::Pushdown(automaton) => Ok(wtl_render::pushdown::latex_table(automaton)),
            _ => Ok(wtl_render::latex_table(self.automaton()?)),
        }
    }
}

fn size(family: impl std::fmt::Display, states: usize, rules: usize) -> String {
    let [states, rules] = [(states, "state"), (rules, "rule")]
        .map(|(count, noun)| wtl_checks::counted(count as u64, noun));
    comment(&format!("{family}, {states}, {rules}"))
}

/// `text` as comment lines, whatever it holds.
fn comment(text: &str) -> String {
    text.split(char::is_control).map(|line| format!("// {line}\n")).collect()
}
