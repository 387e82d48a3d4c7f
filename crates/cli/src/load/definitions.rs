//! Definitions: as arguments, as files, and as the `language:` lines of an automaton's file.

use wtl_formats::LanguageLines;

use super::Loader;
use crate::loaded::Stated;
use crate::{Error, Loaded};

impl Loader {
    /// The text of the definition that `argument` is, unless it is none or a file has that name.
    pub(super) fn inline_definition<'a>(&self, argument: &'a str) -> Option<&'a str> {
        let start = argument.trim_start();
        let is_latex = start.starts_with(['$', '\\']) && start.contains("\\{");
        let text = argument.strip_prefix("lang:");
        text.or((start.starts_with('{') || is_latex).then_some(argument))
            .filter(|_| !self.has_file(argument))
    }

    pub(super) fn definition(
        &mut self,
        _: &str,
        _: &str,
        _: &str,
        _: &[String],
    ) -> Result<Loaded, Error> {
        Err(Error::Unsuitable("definitions cannot be read yet".into()))
    }

    pub(super) fn stated(
        &mut self,
        path: &str,
        lines: &LanguageLines,
        letters: &[String],
    ) -> Result<Stated, Error> {
        let text = lines.text().to_owned();
        Ok(Stated { language: self.definition(path, path, &text, letters)?, text })
    }
}
