//! An answer with its evidence.

use anyhow::{Result, ensure};
use serde_json::{Map, Value};
use wtl_constructions::Evidence;
use wtl_engine::{Budget, Verdict};
use wtl_formats::Alphabet;
use wtl_generators::Word;

use crate::machine::Machine;
use crate::output::Output;
use crate::status::Status;

enum Fact {
    Text(String),
    /// A word, and what the engine must say of it unless it is only part of one.
    Word(Word, Option<Verdict>),
}

pub(super) struct Answer {
    pub(super) status: Status,
    /// Each is a line `key: fact`.
    facts: Vec<(&'static str, Fact)>,
}

impl Answer {
    pub(super) fn new(status: Status) -> Self {
        Self { status, facts: Vec::new() }
    }

    pub(super) fn with(mut self, key: &'static str, text: impl Into<String>) -> Self {
        self.facts.push((key, Fact::Text(text.into())));
        self
    }

    pub(super) fn because(self, reason: impl Into<String>) -> Self {
        self.with("note", reason)
    }

    pub(super) fn with_witness(mut self, word: Word, verdict: Verdict) -> Self {
        self.facts.push(("witness", Fact::Word(word, Some(verdict))));
        self
    }

    /// Adds a word with its length and what it `is`, or the length alone if it was not built.
    pub(super) fn with_evidence(self, evidence: Evidence, verdict: Verdict, is: &str) -> Self {
        let length = evidence.length.to_string();
        match evidence.word {
            Some(word) => {
                self.with_witness(word, verdict).with("length", length).with("evidence", is)
            }
            None => self
                .with("length", length)
                .with("evidence", format!("the length of {is}, which is too long to build")),
        }
    }

    pub(super) fn with_part(mut self, key: &'static str, part: &Evidence) -> Self {
        let unbuilt = || Fact::Text(format!("({} letters, too long to build)", part.length));
        self.facts
            .push((key, part.word.clone().map_or_else(unbuilt, |word| Fact::Word(word, None))));
        self
    }

    /// Runs each witness, so that no wrong evidence is ever printed.
    pub(super) fn confirm(&self, machine: &Machine) -> Result<()> {
        let mut decider = machine.decider(Budget::default());
        for (_, fact) in &self.facts {
            if let Fact::Word(word, Some(claimed)) = fact {
                ensure!(
                    decider.decide(word)? != !*claimed,
                    "the engine contradicts the evidence; this is a fault in wtl"
                );
            }
        }
        Ok(())
    }

    pub(super) fn print(&self, alphabet: &Alphabet, json: bool, output: &mut Output) -> Result<()> {
        let answer = match self.status {
            Status::Yes => "yes",
            Status::No => "no",
            _ => "undecided",
        };
        let mut lines = self.facts.iter().map(|(key, fact)| match fact {
            Fact::Text(text) => (*key, text.clone()),
            Fact::Word(word, _) => (*key, alphabet.write(word)),
        });
        if !json {
            output.line(answer)?;
            return lines.try_for_each(|(key, text)| output.line(format_args!("{key}: {text}")));
        }
        let mut object = Map::from_iter([
            ("answer".into(), answer.into()),
            ("witnesses".into(), Value::Array(Vec::new())),
        ]);
        for (key, text) in lines {
            let slot = match key {
                "witness" => object.entry("witnesses"),
                "tried" => object.entry(key),
                _ => {
                    object.insert(key.into(), text.into());
                    continue;
                }
            };
            if let Value::Array(texts) = slot.or_insert(Value::Array(Vec::new())) {
                texts.push(text.into());
            }
        }
        output.json(&object.into())
    }
}
