//! The first pass over a file, since declarations may follow the rules that need them.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cursor::PUNCTUATION;
use super::grammar::{Declaration, Grammar, RuleLine, Statement};
use super::names::closest;
use super::readings::Reading;
use super::remarks::MARKS;
use super::tokens::Token;
use crate::limits;
use crate::source::{Fault, Report};

/// The names that a file's rules use, as far as can be told without its declarations.
#[derive(Default)]
pub(crate) struct Survey<'a> {
    pub(crate) reading: Reading,
    /// The states that rules start from.
    pub(crate) sources: FxHashSet<Cow<'a, str>>,
    /// The first name after each arrow.
    pub(crate) targets: FxHashSet<Cow<'a, str>>,
    /// The other names of rules in the plain form, with any punctuation that they hold.
    pub(crate) symbols: FxHashSet<Cow<'a, str>>,
    /// What stands between punctuation in rules.
    pieces: FxHashSet<&'a str>,
    /// The words of faulty declarations. That these are undeclared is no news.
    excused: FxHashSet<Cow<'a, str>>,
    /// How often each name that could start a remark is declared.
    marks: FxHashMap<&'a str, usize>,
    /// Some line is, or tries to be, `start:`.
    has_start: bool,
}

impl<'a> Survey<'a> {
    /// Reports the lines that are neither declarations nor rules, and gives the declarations.
    pub(crate) fn of(
        grammar: &'a Grammar,
        text: &'a str,
        reading: Reading,
        report: &mut Report,
    ) -> Result<(Self, Vec<Declaration<'a>>), Fault> {
        let mut this = Self { reading, ..Self::default() };
        let (mut lines, mut doubtful) = (Vec::new(), Vec::new());
        let (mut declared, mut rules) = (0, 0);
        for (line, statement) in grammar.statements(text) {
            match report.ok(statement) {
                Some(Statement::Declaration(line)) => {
                    declared += line.subject.len() + line.values.len() + 1;
                    this.has_start |= line.keyword == "start";
                    let names = line
                        .values
                        .iter()
                        .filter_map(Token::bare)
                        .filter(|_| line.subject.is_empty());
                    for mark in names.filter(|name| name.contains(MARKS)) {
                        *this.marks.entry(mark).or_default() += 1;
                    }
                    lines.push(line);
                }
                Some(Statement::Rule(line)) => {
                    rules += 1;
                    this.add_rule(grammar, &line, &mut doubtful);
                }
                None => this.excuse(grammar, line),
            }
            let in_rules = this.symbols.len() + this.pieces.len() + doubtful.len();
            limits::check("names in declarations", declared, limits::DECLARED_NAMES)?;
            limits::check("rules", rules, limits::RULES)?;
            limits::check("states", this.sources.len(), limits::STATES)?;
            limits::check("names in rules", in_rules + this.excused.len(), limits::DECLARED_NAMES)?;
            report.check_patience()?;
        }
        // In `{p A}` and `p, A,` the symbol is `A`, unless `{p` or `p,` is a state.
        doubtful.retain(|(state, _)| this.sources.contains(*state));
        this.symbols.extend(doubtful.into_iter().map(|(_, symbol)| symbol));
        if !this.has_start {
            let help = "add `start: STATE` with the initial state";
            report.error(Fault::in_file("the file has no `start:` line").help(help));
        }
        Ok((this, lines))
    }

    fn add_rule(
        &mut self,
        grammar: &Grammar,
        RuleLine { left, right, .. }: &RuleLine<'a>,
        doubtful: &mut Vec<(&'a str, Cow<'a, str>)>,
    ) {
        self.sources.extend(left.first().map(|state| state.text.clone()));
        self.targets.extend(right.first().map(|state| state.text.clone()));
        let has_bar = |token: &Token<'_>| token.bare().is_some_and(|text| text.contains('|'));
        let plain_left = left.len() == grammar.names_before_arrow;
        let plain_right = right.split(has_bar).all(|target| target.len() <= grammar.target_names);
        let is_lenient = self.reading == Reading::Lenient;
        for (side, is_plain, may_be_listed) in
            [(left, plain_left, false), (right, plain_right, is_lenient)]
        {
            for [before, name] in side.array_windows() {
                let punctuated = name.bare().filter(|text| text.contains(PUNCTUATION));
                let pieces = punctuated.into_iter().flat_map(|text| text.split(PUNCTUATION));
                self.pieces.extend(pieces);
                match before.bare().filter(|text| text.starts_with('{') || text.ends_with(',')) {
                    _ if punctuated.is_some() && !is_plain => {}
                    Some(state) if punctuated.is_some() && may_be_listed => {
                        doubtful.push((state, name.text.clone()));
                    }
                    _ => drop(self.symbols.insert(name.text.clone())),
                }
            }
        }
    }

    /// Notes what a faulty line may have been meant to declare or to use.
    fn excuse(&mut self, grammar: &Grammar, line: &'a str) {
        let is_separator = |c: char| c.is_whitespace() || ":=,{}".contains(c);
        let mut words = line.split(is_separator).filter(|word| !word.is_empty());
        let is_garbled = line.contains(|c: char| c.is_control() && !c.is_whitespace());
        let Some(first) = words.next().filter(|_| !is_garbled) else { return };
        let starts = ["start", "initial", "init"];
        self.has_start |= starts.contains(&first) || closest(first, starts.into_iter()).is_some();
        if line.contains([':', '=']) && !line.contains('>') || grammar.keywords.contains(&first) {
            self.excused.extend(words.take(limits::LETTERS).map(Cow::Borrowed));
        } else {
            self.pieces.extend(words.take(limits::LETTERS));
        }
    }

    /// Whether some rule has `name` as a letter or a symbol.
    pub(crate) fn uses(&self, name: &str) -> bool {
        self.symbols.contains(name) || self.pieces.contains(name)
    }

    /// Whether the rules use `mark` and only one line declares it, so that it is a name there.
    pub(crate) fn needs(&self, mark: &str) -> bool {
        self.uses(mark) && self.marks.get(mark).is_none_or(|&count| count == 1)
    }

    /// Whether an error has been given about a line that seems to declare `name`.
    pub(crate) fn is_excused(&self, name: &str) -> bool {
        self.excused.contains(name)
    }
}
