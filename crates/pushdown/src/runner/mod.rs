//! The fast runner.
//!
//! A [`deterministic`] automaton has its one run followed through a table. Any other has all its
//! runs searched with [`summaries`]. Both decide the runs that never end. The run behind a verdict
//! is [written down](record) afterwards.

mod deterministic;
mod loops;
mod record;
mod summaries;
mod tape;
mod views;

use std::sync::Arc;

use wtl_engine::{Mode, WordError};
use wtl_language::{Budget, Exhausted, Letter, Verdict};

use self::deterministic::Table;
use self::summaries::Search;
use self::summaries::rests::{Fronts, Suffixes, Zippers};
use self::tape::{Buffers, Chunks, Queues, Scanned, Suffix};
use self::views::Views;
use crate::automaton::Automaton;
use crate::outcome::Outcome;

/// Decides words for one automaton.
///
/// It keeps its scratch memory from word to word. A clone shares the compiled tables and has its
/// own scratch memory, so give each thread one.
#[derive(Debug)]
pub struct Runner {
    program: Arc<Program>,
    budget: Budget,
    buffers: Buffers,
    stack: Vec<u32>,
    search: Box<Search>,
}

#[derive(Debug)]
struct Program {
    automaton: Automaton,
    input: Input,
    table: Option<Table>,
}

/// How the next visible letter is found.
#[derive(Debug)]
enum Input {
    NothingTranslucent,
    Returning(Views),
    NonReturning(Views),
    TooManyClasses,
}

/// Evaluates `$body` with the [`tape::Tape`] that suits the program. Each kind of tape gets code of
/// its own, which a closure could not have.
macro_rules! with_tape {
    ($program:expr, $word:expr, $buffers:expr, |$tape:ident| $body:expr) => {
        match &$program.input {
            Input::NothingTranslucent => {
                let $tape = Suffix(0);
                $body
            }
            Input::Returning(views) => {
                let $tape = Queues::new(views, $word, $buffers);
                $body
            }
            Input::NonReturning(views) if Chunks::fit(views, $word) => {
                let $tape = Chunks::new(views, $word, $buffers);
                $body
            }
            _ => {
                let $tape = Scanned::new(&$program.automaton, $word);
                $body
            }
        }
    };
}

impl Clone for Runner {
    fn clone(&self) -> Self {
        Self::of(Arc::clone(&self.program), self.budget)
    }
}

impl Runner {
    /// Compiles `automaton`, with the default [`Budget`].
    pub fn new(automaton: &Automaton) -> Self {
        let input = if automaton.states().all(|state| automaton.translucent(state).is_empty()) {
            Input::NothingTranslucent
        } else {
            match (Views::new(automaton), automaton.mode()) {
                (Some(views), Mode::Returning) => Input::Returning(views),
                (Some(views), Mode::NonReturning) => Input::NonReturning(views),
                (None, _) => Input::TooManyClasses,
            }
        };
        let program = Program { automaton: automaton.clone(), input, table: Table::new(automaton) };
        Self::of(Arc::new(program), Budget::default())
    }

    fn of(program: Arc<Program>, budget: Budget) -> Self {
        let (buffers, stack, search) = Default::default();
        Self { program, budget, buffers, stack, search }
    }

    /// Sets the budget for each word. Deciding a word for a deterministic automaton is no search
    /// and needs none, unless its table would have more than 2²⁴ entries.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// The automaton that it runs.
    pub fn automaton(&self) -> &Automaton {
        &self.program.automaton
    }

    /// Decides whether some run accepts `word`.
    ///
    /// # Errors
    /// If `word` is not over the automaton's alphabet.
    pub fn decide(&mut self, word: &[Letter]) -> Result<Verdict, WordError> {
        self.automaton().signature().check(word)?;
        Ok(self.accepts(word, false).map_or_else(Verdict::Undecided, Verdict::from))
    }

    /// Like [`Self::decide`], with an accepting run or a rejecting run that gets furthest.
    /// Recording takes memory, so a budget that is just enough for `decide` may run out here.
    ///
    /// # Errors
    /// If `word` is not over the automaton's alphabet.
    pub fn run(&mut self, word: &[Letter]) -> Result<Outcome, WordError> {
        self.automaton().signature().check(word)?;
        let accepted = match self.accepts(word, true) {
            Ok(accepted) => accepted,
            Err(exhausted) => return Ok(Outcome::Undecided(exhausted)),
        };
        let Self { program, budget, buffers, search, .. } = self;
        let plan = match program.table {
            Some(_) => Some(Vec::new()),
            None => search.plan(record::max_steps(*budget)),
        };
        let recorded = plan.and_then(|plan| {
            with_tape!(program, word, buffers, |tape| {
                record::record(&program.automaton, word, tape, &plan, *budget)
            })
        });
        Ok(recorded.unwrap_or(Outcome::TooLong { accepted }))
    }

    fn accepts(&mut self, word: &[Letter], keeps_history: bool) -> Result<bool, Exhausted> {
        let Self { program, budget, buffers, stack, search } = self;
        let (automaton, budget) = (&program.automaton, *budget);
        if let Some(table) = &program.table {
            return Ok(with_tape!(program, word, buffers, |tape| {
                deterministic::accepts(table, automaton.start(), word, tape, stack)
            }));
        }
        match &program.input {
            Input::NothingTranslucent => {
                search.accepts(automaton, Suffixes(word), budget, keeps_history)
            }
            Input::Returning(views) => {
                search.accepts(automaton, Fronts::new(views, word), budget, keeps_history)
            }
            _ => search.accepts(automaton, Zippers::new(automaton, word), budget, keeps_history),
        }
    }
}
