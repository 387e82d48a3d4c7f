//! The sampler's memory.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;
use wtl_language::{Budget, Word};

use crate::by_length::{Paths, Table};
use crate::form::Id;
use crate::matcher::{Matcher, Program};
use crate::slices::Slices;

/// Tables that have grown past these are not kept.
const MAX_ENTRIES: usize = 500_000;
const MAX_PATH_BYTES: usize = 64 << 20;

/// What holds for every draw from one program.
#[derive(Default)]
pub(super) struct Tables {
    pub(super) may_have: Table<bool>,
    pub(super) paths: Paths,
    /// The lengths of which it is known whether they have a member.
    pub(super) has_member: FxHashMap<usize, bool>,
    /// Whether these names surely have λ.
    pub(super) has_lambda: FxHashMap<Id, bool>,
}

impl Tables {
    pub(super) fn is_large(&self) -> bool {
        self.may_have.len() > MAX_ENTRIES || self.paths.bytes() > MAX_PATH_BYTES
    }
}

/// A program, with the tables that earlier samplers have left.
pub(crate) struct Source {
    pub(crate) program: Program,
    spare: Mutex<Vec<Tables>>,
}

impl Source {
    pub(crate) fn new(program: Program) -> Self {
        Self { program, spare: Mutex::default() }
    }
}

/// How a word is drawn.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    /// Whether to favour ends of ranges and long runs over typical words.
    pub(super) is_odd: bool,
    /// Whether one letter of a word variable is still to be changed where the variable is written.
    pub(super) spoils_copy: bool,
}

pub(super) struct Drawer<'a> {
    pub(super) source: &'a Source,
    pub(super) matcher: Matcher<'a>,
    pub(super) tables: Tables,
    pub(super) slices: Option<Slices<'a>>,
    /// The word so far.
    pub(super) word: Word,
    pub(super) style: Style,
    /// How many more parts may fail, or names be entered, before this word is given up.
    pub(super) failures: usize,
    pub(super) fuel: usize,
}

impl<'a> Drawer<'a> {
    pub(super) fn new(source: &'a Source, budget: Budget) -> Self {
        let tables =
            source.spare.lock().unwrap_or_else(PoisonError::into_inner).pop().unwrap_or_default();
        let matcher = Matcher::new(&source.program, budget);
        Self {
            source,
            matcher,
            tables,
            slices: None,
            word: Vec::new(),
            style: Style::default(),
            failures: 0,
            fuel: 0,
        }
    }

    /// Gives it its whole budget again.
    pub(super) fn renew(&mut self) {
        // A number that could not be worked out was taken to give no word.
        if self.tables.is_large() || self.matcher.doubt.is_some() {
            self.tables = Tables::default();
        }
        self.tables.may_have.abandon();
        self.matcher.reset();
    }
}

impl Drop for Drawer<'_> {
    fn drop(&mut self) {
        self.renew();
        self.source
            .spare
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(std::mem::take(&mut self.tables));
    }
}
