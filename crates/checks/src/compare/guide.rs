//! An automaton as a source of words that use its rules, and the record of which were used.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use itertools::Itertools;
use wtl_constructions::aimed::AimedWords;
use wtl_engine::{Automaton, Builder, Mode, Outcome, Rule, Runner, Step, Target, Tops};
use wtl_language::{Budget, Letter, Word};

/// No word is aimed at a rule that needs more letters.
pub(super) const MAX_LETTERS: usize = 20_000;

/// For collecting an automaton's runs: about a fifth of a second.
pub(super) const RUNS_BUDGET: Budget = Budget { steps: 1_500_000, memory: 256 << 20 };

/// For the run on one word.
const TRACE_BUDGET: Budget = Budget { steps: 200_000, memory: 64 << 20 };

pub(super) struct Guide {
    pub(super) automaton: Automaton,
    runner: OnceLock<Runner>,
    runs: OnceLock<Runs>,
    stand_ins: OnceLock<Vec<Runs>>,
    /// By rule, whether a word that was tried has an accepting run with it.
    used: Vec<AtomicBool>,
}

/// An automaton's runs, and the rules on them in the order of their shortest words.
pub(super) struct Runs {
    pub(super) words: AimedWords,
    pub(super) rules: Vec<usize>,
}

impl Runs {
    fn of(automaton: &Automaton) -> Self {
        let words = AimedWords::search(automaton, MAX_LETTERS, RUNS_BUDGET);
        let rules =
            (0..automaton.rules().len()).filter_map(|rule| Some((words.shortest(rule)?, rule)));
        Self { rules: rules.sorted().map(|(_, rule)| rule).collect(), words }
    }
}

impl Guide {
    pub(super) fn new(automaton: &Automaton) -> Self {
        Self {
            automaton: automaton.clone(),
            runner: OnceLock::new(),
            runs: OnceLock::new(),
            stand_ins: OnceLock::new(),
            used: automaton.rules().iter().map(|_| AtomicBool::new(false)).collect(),
        }
    }

    pub(super) fn runs(&self) -> &Runs {
        self.runs.get_or_init(|| Runs::of(&self.automaton))
    }

    /// A non-returning automaton can have too many short runs for the long ones to be reached. The
    /// same rules in returning mode, and without translucent letters, have few. Their words are
    /// often accepted too.
    pub(super) fn stand_ins(&self) -> &[Runs] {
        self.stand_ins.get_or_init(|| {
            let kinds: &[bool] = if self.runs().words.is_complete() { &[] } else { &[false, true] };
            let automata = kinds.iter().filter_map(|&translucent| self.returning(translucent));
            automata.map(|automaton| Runs::of(&automaton)).collect()
        })
    }

    fn returning(&self, keeps_translucent_letters: bool) -> Option<Automaton> {
        let automaton = &self.automaton;
        let mut builder = Builder::with_names_of(Mode::Returning, automaton);
        for state in automaton.states().filter(|_| keeps_translucent_letters) {
            builder.translucent(state, automaton.translucent(state).iter().copied());
        }
        for rule in automaton.rules() {
            builder.rule(rule.state, rule.read, rule.tops, rule.target);
        }
        builder.build(automaton.start()).ok()
    }

    pub(super) fn runner(&self) -> Runner {
        self.runner.get_or_init(|| Runner::new(&self.automaton).with_budget(TRACE_BUDGET)).clone()
    }

    pub(super) fn note_used(&self, rules: impl IntoIterator<Item = usize>) {
        // Reading first keeps the threads from writing to the same memory again and again.
        let new = rules.into_iter().filter(|&rule| !self.used[rule].load(Relaxed));
        new.for_each(|rule| self.used[rule].store(true, Relaxed));
    }

    /// Notes the rules in the runs on `words`, if aimed words may not get to them all.
    pub(super) fn note_runs(&self, words: impl Iterator<Item = Word>) {
        let runs = &self.runs().words;
        if runs.is_complete() || self.used.iter().all(|used| used.load(Relaxed)) {
            return;
        }
        let mut runner = self.runner();
        for steps in words.filter_map(|word| accepting_run(&mut runner, &word)) {
            self.note_used(steps.iter().flat_map(|step| runs.rules_of(step)));
        }
    }

    /// The rules that are in no accepting run that was noted, nor in one on a word of fewer than
    /// `covered` letters. `None` if there are too many such runs to tell.
    pub(super) fn unused_rules(&self, covered: usize) -> Option<Vec<String>> {
        let longest = covered.saturating_sub(1);
        let short_runs;
        let runs = if let Some(runs) = self.runs.get() {
            &runs.words
        } else {
            short_runs = AimedWords::search(&self.automaton, longest, RUNS_BUDGET);
            short_runs.is_complete().then_some(&short_runs)?
        };
        let is_used = |number: usize| {
            self.used[number].load(Relaxed)
                || runs.shortest(number).is_some_and(|length| length < covered)
        };
        let rules = self.automaton.rules().iter().enumerate();
        Some(
            rules
                .filter(|&(number, _)| !is_used(number))
                .map(|(_, rule)| self.write(rule))
                .collect(),
        )
    }

    fn write(&self, rule: &Rule) -> String {
        let automaton = &self.automaton;
        let top = match rule.tops {
            Tops::Every => "*",
            Tops::Only(top) => automaton.top_name(top),
        };
        let next = rule.target.state().map_or("accept", |state| automaton.state_name(state));
        let mut parts =
            vec![automaton.state_name(rule.state), automaton.read_name(rule.read), top, "->", next];
        if let Target::Push(_, symbol) = rule.target {
            parts.push(automaton.stack_symbol_name(symbol));
        }
        wtl_formats::printable(&parts.join(" ")).to_string()
    }
}

fn accepting_run(runner: &mut Runner, word: &[Letter]) -> Option<Vec<Step>> {
    if let Ok(Outcome::Accept(steps)) = runner.run(word) { Some(steps) } else { None }
}
