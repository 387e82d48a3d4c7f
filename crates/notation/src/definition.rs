//! The one type that users of this crate need.

use std::fmt;
use std::sync::Arc;

use wtl_language::{
    Answer, BigUint, Budget, Judge, Language, Lengths, Letter, Members, Nearest, Random, Sampler,
    Word,
};

use crate::diagnostic::Diagnostic;
use crate::draw::{self, Source, Variants};
use crate::matcher::{Matcher, Program};
use crate::slices::{self, Listing};
use crate::syntax::tree::Tree;
use crate::syntax::{self, print};
use crate::{form, naive};

/// A language, read from the text that defines it.
///
/// It displays as a text that reads back to the same language, starting with its `alphabet:` line.
#[derive(Clone)]
pub struct Definition(Arc<Parts>);

struct Parts {
    tree: Tree,
    warnings: Vec<Diagnostic>,
    source: Source,
    variants: Variants,
}

impl Definition {
    /// Reads the lines of a `.lang` file. They may end in LF, CRLF or CR.
    ///
    /// # Errors
    /// The first thing that is wrong, or past one of the [`limits`](crate::limits).
    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        Self::read_with_letters(text, &[])
    }

    /// Reads a definition that is to be compared with an automaton over `letters`.
    ///
    /// Unless the text declares its alphabet, these are its first letters, and need no quotes. One
    /// that is spelled like a name or a word variable is hidden by it, and does need them.
    ///
    /// # Errors
    /// As for [`Self::read`].
    pub fn read_with_letters(text: &str, letters: &[String]) -> Result<Self, Diagnostic> {
        let (tree, warnings) = syntax::read(text, letters)?;
        let source = Source::new(Program::new(form::checked(&tree)?)?);
        Ok(Self(Arc::new(Parts { variants: Variants::of(&tree), tree, warnings, source })))
    }

    /// What was read by the rules but was likely meant otherwise.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.0.warnings
    }

    /// Whether the text has an `alphabet:` line.
    pub fn declares_alphabet(&self) -> bool {
        self.0.tree.declares_alphabet
    }

    /// The definition for a paper: an `align*` block, which also reads back.
    pub fn latex(&self) -> String {
        print::latex(&self.0.tree)
    }

    /// The members of at most `max_length` letters in order, by a naive evaluator that shares only
    /// the parser with the rest. It is there to test the rest, and gives `None` if that is too much work.
    ///
    /// It tries numbers up to `max_number` and words up to `max_length` for the variables, so its
    /// answer is right only if no verdict depends on more.
    pub fn naive_members(&self, max_length: usize, max_number: usize) -> Option<Vec<Word>> {
        naive::members(&self.0.tree, max_length, max_number)
    }
}

impl fmt::Display for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&print::plain(&self.0.tree))
    }
}

impl fmt::Debug for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Definition").field(&self.to_string()).finish()
    }
}

impl Language for Definition {
    fn alphabet(&self) -> &[String] {
        &self.0.tree.alphabet
    }

    fn contains(&self, word: &[Letter], budget: Budget) -> Answer<bool> {
        Matcher::new(&self.0.source.program, budget).contains(word)
    }

    fn judge(&self, budget: Budget) -> Box<dyn Judge + '_> {
        Box::new(Matcher::new(&self.0.source.program, budget))
    }

    fn list(&self, lengths: Lengths, budget: Budget) -> Option<Members<'_>> {
        Some(Box::new(Listing::new(&self.0.source.program, &lengths, budget)))
    }

    fn count(&self, length: usize, budget: Budget) -> Answer<BigUint> {
        slices::count(&self.0.source.program, length, budget)
    }

    fn draw_members(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        draw::members(&self.0.source, lengths, budget)
    }

    fn draw_near_misses(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        draw::near_misses(&self.0.tree, &self.0.source, &self.0.variants, lengths, budget)
    }

    fn nearest_lengths(&self, length: usize) -> Nearest {
        draw::nearest_lengths(&self.0.source, length)
    }

    fn test_word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        draw::test_word(&self.0.tree, &self.0.source, &self.0.variants, max_length, random)
    }
}
