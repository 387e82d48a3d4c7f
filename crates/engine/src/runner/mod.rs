//! The fast runners, and the choice among them.
//!
//! Two things vary independently. The form of the remaining input ([`input`]) follows from the
//! mode and τ. The control is one run ([`deterministic`]), or [`backtracking`] for a number of
//! steps linear in the word and then, if that has not settled it, [`summaries`].

mod answer;
mod backtracking;
mod classes;
mod deterministic;
mod input;
mod summaries;
mod table;

use std::sync::Arc;

use self::answer::Answer;
use self::classes::Classes;
use self::input::{Blocks, BlocksCache, Cursors, CursorsCache, Input, Plain};
use self::table::Table;
use crate::{Automaton, Budget, Letter, Mode, Outcome, Verdict, WordError};

/// Backtracking gets this many steps a letter, about what [`summaries`] takes for a few branches.
const BACKTRACKING_STEPS_PER_LETTER: u64 = 32;

/// How a [`Runner`] searches. All methods give the same verdict when they reach one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The one run of a deterministic automaton; otherwise backtracking for a number of steps
    /// linear in the word, and then summaries.
    #[default]
    Automatic,
    /// Depth-first search, which is quick for each step and exponential at worst.
    Backtracking,
    /// Breadth-first search with shared stacks, which is polynomial in returning mode.
    Summaries,
}

/// Decides words for one automaton.
///
/// It keeps its scratch memory from word to word. A clone shares the compiled tables and has its
/// own scratch memory, so give each thread one.
#[derive(Debug)]
pub struct Runner {
    program: Arc<Program>,
    budget: Budget,
    method: Method,
    cache: Box<Cache>,
}

#[derive(Debug)]
struct Program {
    automaton: Automaton,
    classes: Classes,
    /// `None` if it would be too large. [`summaries`] needs no table.
    table: Option<Table>,
    has_translucent_letters: bool,
}

#[derive(Debug, Default)]
struct Cache {
    cursors: CursorsCache,
    blocks: BlocksCache,
    stack: Vec<u32>,
    moves: Vec<backtracking::Move>,
}

impl Clone for Runner {
    fn clone(&self) -> Self {
        Self { program: Arc::clone(&self.program), cache: Box::default(), ..*self }
    }
}

impl Runner {
    /// Compiles `automaton`, with the default [`Budget`] and [`Method`].
    pub fn new(automaton: &Automaton) -> Self {
        let classes = Classes::new(automaton);
        let program = Program {
            automaton: automaton.clone(),
            table: Table::new(automaton, &classes),
            classes,
            has_translucent_letters: automaton.has_translucent_letters(),
        };
        let (budget, method, cache) = Default::default();
        Self { program: Arc::new(program), budget, method, cache }
    }

    /// Sets the budget for each word. Following a deterministic automaton is no search, and
    /// needs none.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Sets the method. This is for comparing the methods; the default is the one to use.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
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
        self.answer(word)
    }

    /// Like [`Self::decide`], with an accepting run or the rejecting run that gets furthest.
    /// Recording takes memory, so a budget that is just enough for `decide` may run out here.
    ///
    /// # Errors
    /// If `word` is not over the automaton's alphabet.
    pub fn run(&mut self, word: &[Letter]) -> Result<Outcome, WordError> {
        self.answer(word)
    }

    fn answer<A: Answer>(&mut self, word: &[Letter]) -> Result<A, WordError> {
        let Program { automaton, classes, table, has_translucent_letters } = &*self.program;
        automaton.signature().check(word)?;
        let Cache { cursors, blocks, stack, moves } = &mut *self.cache;
        let (budget, method) = (self.budget, self.method);
        let job = Job { automaton, classes, word, budget, method, stack, moves };

        let Some(table) = table.as_ref().filter(|_| method != Method::Summaries) else {
            return Ok(job.summaries(0));
        };
        Ok(if !has_translucent_letters {
            job.on(table, Plain::new(word, table.endmarker()))
        } else if automaton.mode() == Mode::Returning {
            job.on(table, Cursors::new(word, table, classes, cursors))
        } else if let Some(input) = Blocks::new(word, table, classes, blocks) {
            job.on(table, input)
        } else {
            job.summaries(0)
        })
    }
}

/// One word to be decided.
struct Job<'a> {
    automaton: &'a Automaton,
    classes: &'a Classes,
    word: &'a [Letter],
    budget: Budget,
    method: Method,
    stack: &'a mut Vec<u32>,
    moves: &'a mut Vec<backtracking::Move>,
}

impl Job<'_> {
    fn on<A: Answer>(self, table: &Table, mut input: impl Input) -> A {
        if self.is_one_run() {
            return deterministic::run(table, input, self.word.len(), self.stack);
        }
        let mut budget = self.budget;
        if self.method == Method::Automatic {
            let linear = BACKTRACKING_STEPS_PER_LETTER * (self.word.len() as u64 + 1);
            budget.steps = budget.steps.min(linear);
        }
        match backtracking::search(table, &mut input, self.moves, budget) {
            Ok(true) => A::accept(|| backtracking::accepting_run(table, &mut input, self.moves)),
            // Backtracking has forgotten which run got furthest.
            Ok(false) => A::reject(|| self.summaries(0)),
            Err(_) if self.method == Method::Automatic => self.summaries(budget.steps),
            Err(exhausted) => A::undecided(exhausted),
        }
    }

    fn summaries<A: Answer>(&self, steps_spent: u64) -> A {
        let unlimited = Budget { steps: u64::MAX, memory: usize::MAX };
        let budget = if self.is_one_run() { unlimited } else { self.budget };
        summaries::search(self.automaton, self.classes, self.word, budget, steps_spent)
    }

    fn is_one_run(&self) -> bool {
        self.method == Method::Automatic && self.automaton.family().deterministic
    }
}

/// The first `length` places of `buffer`, which hold zeros or what an earlier word left there.
fn scratch<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) -> &mut [T] {
    if buffer.len() < length {
        // Fresh zeros cost nothing until they are touched, which those of `resize` would.
        *buffer = vec![T::default(); length];
    }
    &mut buffer[..length]
}
