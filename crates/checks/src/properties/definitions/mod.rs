//! Definitions against their naive evaluator.

mod judge;
mod mangled;
mod texts;

use arbitrary::{Result, Unstructured};
use wtl_notation::Definition;

use super::{Case, Problem, Property, Subject, Tally, require};

pub(super) const PROPERTIES: &[Property] = &[Property::DEFINITIONS, Property::DEFINITION_TEXTS];

impl Property {
    /// A definition's verdicts, list, counts and draws agree with the naive evaluator.
    pub const DEFINITIONS: Self =
        Self { name: "definitions", generate: definition_case, check: agrees_with_naive };
    /// No text makes the notation's reader panic, and what it prints reads back to the same language.
    pub const DEFINITION_TEXTS: Self =
        Self { name: "definition_texts", generate: text_case, check: survives };
}

fn written(bytes: &mut Unstructured<'_>, write: fn(texts::Chooser<'_>) -> String) -> Case {
    let text = write(&mut |bound| bytes.choose_index(bound).unwrap_or(0));
    Case { subject: Subject::Bytes(text.into_bytes()), words: Vec::new() }
}

fn definition_case(bytes: &mut Unstructured<'_>) -> Result<Case> {
    Ok(written(bytes, texts::definition))
}

fn text_case(bytes: &mut Unstructured<'_>) -> Result<Case> {
    if bytes.ratio(1, 8)? {
        return Ok(Case {
            subject: Subject::Bytes(bytes.bytes(bytes.len())?.to_vec()),
            words: Vec::new(),
        });
    }
    Ok(written(bytes, mangled::text))
}

/// The case's definition, if its text is one. Each error and warning must point into the text.
fn definition_of(case: &Case) -> Result<Option<Definition>, Problem> {
    let Subject::Bytes(bytes) = &case.subject else {
        return Err("this check is about a text".into());
    };
    let text = String::from_utf8_lossy(bytes);
    let read = Definition::read(&text);
    for diagnostic in read.as_ref().map_or_else(std::slice::from_ref, Definition::warnings) {
        require!(
            text.get(diagnostic.span.clone()).is_some(),
            "`{diagnostic}` points outside the text"
        );
    }
    Ok(read.ok())
}

fn counting(tally: &mut Tally) -> impl FnMut(bool) {
    |is_decided| {
        tally.comparisons += 1;
        tally.undecided += u64::from(!is_decided);
    }
}

fn agrees_with_naive(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let mut count = counting(tally);
    let Some(definition) = definition_of(case)? else {
        count(false);
        return Ok(());
    };
    judge::agrees_with_naive(&definition, &mut count)?;
    Ok(judge::reads_back(&definition, &mut count)?)
}

fn survives(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let mut count = counting(tally);
    count(true);
    Ok(definition_of(case)?
        .map_or(Ok(()), |definition| judge::reads_back(&definition, &mut count))?)
}
