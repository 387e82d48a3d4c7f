//! The fast runners, and the choice among them.
//!
//! Two things vary independently. The form of the remaining input ([`input`]) follows from the
//! mode and τ. The control is one run ([`deterministic`]), or else three searches in turn, each
//! slower for a step and better on hard words: [`backtracking`], [`summaries`] and [`beams`].

mod answer;
mod backtracking;
mod beams;
mod classes;
mod deterministic;
mod input;
mod program;
mod remainder;
mod remainders;
mod scratch;
mod summaries;
mod table;

use std::sync::Arc;

use self::answer::Answer;
use self::backtracking::Allowance;
use self::deterministic::StackCache;
use self::input::{Blocks, BlocksCache, Cursors, CursorsCache, Input, Plain};
use self::program::Program;
use self::remainder::RankedWord;
use self::table::Table;
use crate::{Automaton, Budget, Exhausted, Letter, Mode, Outcome, Verdict, WordError};

/// Backtracking gets this many steps a letter, about what [`summaries`] takes for a few branches.
const BACKTRACKING_STEPS: u64 = 32;

/// After this many steps a letter, and again and again, it must show that it is getting on.
const BACKTRACKING_STRIDE: u64 = 2;

/// Summaries get this many steps a letter before [`beams`] have their turn.
const SUMMARY_STEPS: u64 = 256;

/// And this many at least, because so small a search is not worth starting again.
const FEW_STEPS: u64 = 20_000;

/// How a [`Runner`] searches. All methods give the same verdict when they reach one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The one run of a deterministic automaton; otherwise backtracking for a number of steps
    /// linear in the word, then summaries likewise, and then beams.
    #[default]
    Automatic,
    /// Depth-first search, which is quick for each step and exponential at worst.
    Backtracking,
    /// Breadth-first search with shared stacks, which is polynomial in returning mode.
    Summaries,
    /// Breadth-first search with sets of stacks and without the branches that plainly cannot
    /// accept. It tries a few branches first, and then more and more.
    Beams,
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

#[derive(Debug, Default)]
struct Cache {
    cursors: CursorsCache,
    blocks: BlocksCache,
    stack: StackCache,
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
        let (budget, method, cache) = Default::default();
        Self { program: Arc::new(Program::new(automaton)), budget, method, cache }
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
        let program @ Program { automaton, classes, table, .. } = &*self.program;
        automaton.signature().check(word)?;
        let Cache { cursors, blocks, stack, moves } = &mut *self.cache;
        let (budget, method) = (self.budget, self.method);
        let job = Job { program, word, budget, method, stack, moves };

        let (Some(table), Method::Automatic | Method::Backtracking) = (table, method) else {
            return Ok(job.breadth_first(0));
        };
        Ok(if !classes.any_translucent() {
            job.on(table, Plain::new(word, table.endmarker()))
        } else if automaton.mode() == Mode::Returning {
            job.on(table, Cursors::new(word, table, classes, cursors))
        } else if let Some(input) = Blocks::new(word, table, classes, blocks) {
            job.on(table, input)
        } else {
            job.breadth_first(0)
        })
    }
}

/// One word to be decided.
struct Job<'a> {
    program: &'a Program,
    word: &'a [Letter],
    budget: Budget,
    method: Method,
    stack: &'a mut StackCache,
    moves: &'a mut Vec<backtracking::Move>,
}

impl Job<'_> {
    fn on<A: Answer>(self, table: &Table, mut input: impl Input) -> A {
        if self.is_one_run() {
            return deterministic::run(table, input, self.word.len(), self.stack);
        }
        let mut allowance = if self.method == Method::Automatic {
            let steps = self.budget.steps.min(self.for_each_letter(BACKTRACKING_STEPS));
            let stride = self.for_each_letter(BACKTRACKING_STRIDE);
            Allowance::while_promising(Budget { steps, ..self.budget }, stride)
        } else {
            Allowance::whole(self.budget)
        };
        match backtracking::search(table, &mut input, self.moves, &mut allowance) {
            Ok(true) => A::accept(|| backtracking::accepting_run(table, &mut input, self.moves)),
            // Backtracking has forgotten which run got furthest.
            Ok(false) => A::reject(|| self.breadth_first(0)),
            Err(_) if self.method == Method::Automatic => self.breadth_first(allowance.spent),
            Err(exhausted) => A::undecided(exhausted),
        }
    }

    /// Searches all branches at once, with what is left of the budget after `steps`.
    fn breadth_first<A: Answer>(&self, mut steps: u64) -> A {
        let (program, budget) = (self.program, self.budget);
        let word = &RankedWord::new(&program.automaton, &program.classes, self.word);
        let until = |steps: u64| Budget { steps: steps.min(budget.steps), ..budget };
        let answer = match self.method {
            _ if self.is_one_run() => {
                summaries::search(word, Budget { steps: u64::MAX, memory: usize::MAX }, steps)
            }
            Method::Backtracking | Method::Summaries => summaries::search(word, budget, steps),
            Method::Beams => beams::search(word, program.outlook(), budget, &mut steps),
            Method::Automatic => {
                let first_try = steps + self.for_each_letter(SUMMARY_STEPS).max(FEW_STEPS);
                match summaries::search(word, until(first_try), steps) {
                    Err(Exhausted::Steps(_)) if first_try < budget.steps => {
                        // The last quarter is for the summaries, which have the better worst case.
                        let share = until(budget.steps - (budget.steps - first_try) / 4);
                        steps = first_try;
                        beams::search(word, program.outlook(), share, &mut steps)
                            .or_else(|_| summaries::search(word, budget, steps))
                    }
                    answer => answer,
                }
            }
        };
        answer.unwrap_or_else(A::undecided)
    }

    /// So many steps for each letter and for the endmarker.
    fn for_each_letter(&self, steps: u64) -> u64 {
        steps * (self.word.len() as u64 + 1)
    }

    fn is_one_run(&self) -> bool {
        self.method == Method::Automatic && self.program.automaton.family().deterministic
    }
}
