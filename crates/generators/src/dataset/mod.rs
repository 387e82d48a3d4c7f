//! Labelled words of any language, half of them members, that a shallow rule cannot sort.
//!
//! Members drawn by one method and non-members by another give themselves away. Random edits of
//! aaabbb, say, mostly change its length or its number of blocks, and a learner that notices this
//! never has to count. So words are made in *pairs*: a word, and a twin of the other label that is a
//! few edits away and has the same length and, if possible, as many blocks, such as aaaabb. Among
//! several twins the one is taken that keeps the other shallow features of the two classes level.
//!
//! ```
//! use wtl_generators::dataset::{Dataset, Settings};
//! use wtl_language::{Answer, Budget, Language, Letter};
//!
//! struct Palindromes(Vec<String>);
//!
//! impl Language for Palindromes {
//!     fn alphabet(&self) -> &[String] {
//!         &self.0
//!     }
//!
//!     fn contains(&self, word: &[Letter], _: Budget) -> Answer<bool> {
//!         Ok(word.iter().eq(word.iter().rev()))
//!     }
//! }
//!
//! let palindromes = Palindromes(vec!["a".into(), "b".into()]);
//! let mut dataset = Dataset::new(&palindromes, &Settings::new(100, 8..=14))?;
//! let rows = dataset.by_ref().collect::<Result<Vec<_>, _>>()?;
//! assert_eq!(rows.iter().filter(|row| row.member).count(), 50);
//! assert!(dataset.summary().parts[0].best_rule.accuracy < 0.56);
//! # Ok::<(), wtl_generators::dataset::Error>(())
//! ```

mod balance;
mod census;
mod edits;
mod error;
mod leftovers;
mod pairs;
mod repeats;
mod rounds;
mod settings;
mod shelf;
mod sources;
mod summary;

use wtl_language::{Language, Random, Word};

pub use self::error::{Error, Shortage};
use self::rounds::Rounds;
pub use self::settings::{Negatives, Part, Settings};
use self::settings::{Order, Task};
use self::shelf::Shelf;
pub use self::summary::{PartSummary, ShallowRule, Summary};

/// Rows wait for so many others, so that a small set fails before its first row or not at all.
const HELD_ROWS: usize = 8_192;
const HELD_LETTERS: usize = 1 << 22;

/// One labelled word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The word.
    pub word: Word,
    /// The language's verdict on it.
    pub member: bool,
    /// How many insertions, deletions and replacements are known to make it a member: 0 for a
    /// member. Another member may be nearer.
    pub edits: Option<usize>,
    /// The set that it belongs to. A word and its twin belong to the same.
    pub part: Part,
}

/// The rows of a data set, made as they are asked for. The parts come mixed. An error ends them.
///
/// The work is spread over rayon's current pool, and the rows do not depend on its size.
pub struct Dataset<'a> {
    language: &'a dyn Language,
    settings: Settings,
    /// What is still to be started, last first.
    orders: Vec<Order>,
    current: Option<Rounds<'a>>,
    shelf: Shelf,
    ready: Vec<Row>,
    random: Random,
    progress: Box<dyn FnMut(usize) + 'a>,
}

impl<'a> Dataset<'a> {
    /// Prepares the set.
    ///
    /// # Errors
    /// If the settings make no sense, or a quick count shows that the language is too small.
    pub fn new(language: &'a dyn Language, settings: &Settings) -> Result<Self, Error> {
        let mut orders = settings.orders()?;
        for order in &orders {
            census::check(&Task::new(language, settings, order))?;
        }
        orders.reverse();
        Ok(Self {
            language,
            settings: settings.clone(),
            orders,
            current: None,
            shelf: Shelf::new(settings.repeats),
            ready: Vec::new(),
            random: Random::new(settings.seed),
            progress: Box::new(|_| {}),
        })
    }

    /// Has `report` called now and then with the number of words made so far.
    #[must_use]
    pub fn with_progress(self, report: impl FnMut(usize) + 'a) -> Self {
        Self { progress: Box::new(report), ..self }
    }

    /// Describes the words made so far, which are all once the rows have ended.
    pub fn summary(&self) -> Summary {
        self.shelf.summary(self.language.alphabet())
    }

    fn make_rows(&mut self) -> Result<(), Error> {
        while !self.shelf.holds(HELD_ROWS, HELD_LETTERS) {
            match &mut self.current {
                Some(rounds) if self.shelf.wanted() > 0 => {
                    rounds.advance(&mut self.shelf, &mut self.random)?;
                    (self.progress)(self.shelf.words());
                }
                _ => {
                    let Some(order) = self.orders.pop() else { break };
                    let task = Task::new(self.language, &self.settings, &order);
                    self.shelf.open(&order);
                    self.current = Some(Rounds::new(task, &self.shelf, &mut self.random)?);
                }
            }
        }
        self.ready = self.shelf.take_rows();
        self.random.shuffle(&mut self.ready);
        Ok(())
    }
}

impl Iterator for Dataset<'_> {
    type Item = Result<Row, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty()
            && let Err(error) = self.make_rows()
        {
            (self.orders, self.current) = (Vec::new(), None);
            self.shelf.take_rows();
            return Some(Err(error));
        }
        self.ready.pop().map(Ok)
    }
}
