//! The readers and writers of files and words.

use std::collections::BTreeSet;

use arbitrary::{Result, Unstructured};
use itertools::Itertools;
use wtl_engine::{Automaton, Read, Target, Top, Tops};
use wtl_formats::dataset::Rows;
use wtl_formats::import::{self, Model};
use wtl_formats::{
    Alphabet, Diagnostics, Machine, MachineFile, Parsed, decode, lba, read_machine, wtl,
};
use wtl_generators::cases::{self, Names};
use wtl_lba::Lba;
use wtl_notation::Definition;

use super::case::{Case, Subject, settings, with_words};
use super::{Problem, Tally, require};

/// Alphabets in which words split in one way, in several, and round quotes.
const ALPHABETS: [&[&str]; 3] =
    [&["a", "b", "#", "¢"], &["a", "b", "ab", "a'", "a''"], &["\"", "λ", "a b", "\\"]];

pub(super) fn awkward_case(bytes: &mut Unstructured<'_>) -> Result<Case> {
    if bytes.ratio(1, 4)? {
        return Ok(Case {
            subject: Subject::Lba(cases::lba(Names::Awkward, bytes)?.into()),
            words: Vec::new(),
        });
    }
    let mut case = with_words(&settings(|settings| settings.names = Names::Awkward), bytes)?;
    // Words of one or two letters are the ones most easily misread.
    let starts = case
        .words
        .iter()
        .zip([1, 2].into_iter().cycle())
        .map(|(word, length)| word[..length.min(word.len())].to_vec());
    case.words.extend(starts.collect::<Vec<_>>());
    Ok(case)
}

pub(super) fn round_trip(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    tally.comparisons += 1 + case.words.len() as u64;
    if let Subject::Lba(lba) = &case.subject {
        return lba_round_trip(lba);
    }
    let alphabet = Alphabet::of(case.automaton()?);
    for word in &case.words {
        let text = alphabet.write(word);
        require!(alphabet.read(&text)? == *word, "the word `{text}` reads back as another");
    }
    automaton_round_trip(case.automaton()?)
}

pub(super) fn bytes_case(bytes: &mut Unstructured<'_>) -> Result<Case> {
    Ok(Case { subject: Subject::Bytes(bytes.bytes(bytes.len())?.to_vec()), words: Vec::new() })
}

pub(super) fn survive(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Subject::Bytes(bytes) = &case.subject else {
        return Err("this check is about bytes".into());
    };
    tally.comparisons += 1;
    // The older entry points take fewer kinds of file, and refuse the others in their own way.
    value_of(wtl::read(bytes))?.as_ref().map(automaton_round_trip).transpose()?;
    value_of(lba::read(bytes))?.as_ref().map(lba_round_trip).transpose()?;
    value_of(import::read(bytes, &import::Options::default()))?;
    let taken = [
        value_of(read_machine(bytes))?.as_ref().map(file_round_trip).transpose()?.is_some(),
        imports_round_trip(bytes)?,
        value_of(decode(bytes))?.map_or(Ok(false), |text| definition_round_trip(&text))?,
        words_round_trip(bytes)?,
    ];
    tally.files_read += u64::from(taken.contains(&true));
    Ok(())
}

/// Through the machine's own format, and through JSON.
fn file_round_trip(file: &MachineFile) -> Result<(), Problem> {
    let facts = |file: &MachineFile| match &file.machine {
        Machine::InputDriven(automaton) => format!("{:?}", facts(automaton)),
        Machine::Lba(lba) => lba_facts(lba),
        Machine::Pushdown(automaton) => pushdown_facts(automaton),
        _ => String::new(),
    };
    for text in [file.to_text(), file.to_json().to_string()] {
        let again = read_machine(text.as_bytes())?.value;
        require!(facts(file) == facts(&again), "the machine reads back as another from {text}");
        require!(file.language.is_some() == again.language.is_some(), "the language is lost");
    }
    Ok(())
}

/// Imports the bytes without a name, and with each of the first few that they declare.
/// Tells whether that ever worked.
fn imports_round_trip(bytes: &[u8]) -> Result<bool, Problem> {
    let mut is_taken = false;
    let names = import::outline(bytes).automata.into_iter().take(4);
    for name in names.map(Some).chain([None]) {
        let mut options = import::Options::default();
        options.name = name;
        match value_of(import::read_any(bytes, &options))?.map(|import| import.model) {
            Some(Model::Automaton(automaton)) => automaton_round_trip(&automaton)?,
            Some(Model::Lba(lba)) => lba_round_trip(&lba)?,
            Some(Model::Pushdown(automaton)) => {
                let again = wtl::read_pushdown(wtl::write_pushdown(&automaton))?.value;
                let is_same = pushdown_facts(&automaton) == pushdown_facts(&again);
                require!(is_same, "the imported automaton reads back as another");
            }
            Some(Model::Definition(text)) => _ = definition_round_trip(&text)?,
            _ => continue,
        }
        is_taken = true;
    }
    Ok(is_taken)
}

/// Tells whether the text is a definition.
fn definition_round_trip(text: &str) -> Result<bool, Problem> {
    let Ok(definition) = Definition::read(text) else { return Ok(false) };
    let again = Definition::read(&definition.to_string())?;
    require!(again.to_string() == definition.to_string(), "the definition reads back as another");
    Ok(true)
}

/// Tells whether the bytes are a list of words, with or without labels, over one of the alphabets.
fn words_round_trip(bytes: &[u8]) -> Result<bool, Problem> {
    let mut is_taken = false;
    for alphabet in ALPHABETS.map(Alphabet::new) {
        let Ok(rows) = Rows::new(bytes, &alphabet) else { continue };
        let (words, errors): (Vec<_>, Vec<_>) = rows.map_ok(|row| row.word).partition_result();
        for word in &words {
            require!(
                alphabet.read(&alphabet.write(word))? == *word,
                "a word reads back as another"
            );
        }
        is_taken |= errors.is_empty() && !words.is_empty();
    }
    Ok(is_taken)
}

/// Shows the diagnostics, as a user would see them, and gives the value if there is one.
fn value_of<T>(result: Result<Parsed<T>, Diagnostics>) -> Result<Option<T>, Problem> {
    let shown =
        result.as_ref().map_or_else(Diagnostics::to_string, |parsed| parsed.warnings.to_string());
    require!(result.is_ok() || shown.contains("error"), "a file was refused without an error");
    Ok(result.ok().map(|parsed| parsed.value))
}

fn automaton_round_trip(automaton: &Automaton) -> Result<(), Problem> {
    let again = wtl::read(wtl::write(automaton))?.value;
    require!(facts(automaton) == facts(&again), "the automaton reads back as another");
    Ok(())
}

/// All that an automaton says, by name and in no order.
fn facts(automaton: &Automaton) -> BTreeSet<String> {
    let (signature, state) = (automaton.signature(), |state| automaton.state_name(state));
    let symbol = |symbol| automaton.stack_symbol_name(symbol);
    let letters = signature
        .letters()
        .map(|letter| format!("{:?}", (signature.name(letter), signature.kind(letter))));
    let symbols = automaton.stack_symbols().map(|each| format!("stack {}", symbol(each)));
    let translucent = automaton.states().flat_map(|q| {
        automaton
            .translucent(q)
            .iter()
            .map(move |&letter| format!("τ{:?}", (state(q), signature.name(letter))))
    });
    let rules = automaton.rules().iter().map(|rule| {
        let read = (rule.read == Read::Endmarker, automaton.read_name(rule.read));
        let top = if let Tops::Only(top) = rule.tops {
            Some((top == Top::Bottom, automaton.top_name(top)))
        } else {
            None
        };
        let pushed =
            if let Target::Push(_, pushed) = rule.target { Some(symbol(pushed)) } else { None };
        format!("{:?}", (state(rule.state), read, top, rule.target.state().map(state), pushed))
    });
    let head = format!("{} from {}", automaton.family(), state(automaton.start()));
    letters.chain(symbols).chain(translucent).chain(rules).chain([head]).collect()
}

/// The rules themselves are the business of a property of their own.
fn pushdown_facts(automaton: &wtl_pushdown::Automaton) -> String {
    let names = facts(automaton.without_rules());
    format!("{} with {} rules: {names:?}", automaton.family(), automaton.rules().len())
}

fn lba_round_trip(machine: &Lba) -> Result<(), Problem> {
    let again = lba::read(lba::write(machine))?.value;
    require!(lba_facts(machine) == lba_facts(&again), "the LBA reads back as another");
    Ok(())
}

fn lba_facts(lba: &Lba) -> String {
    let (state, symbol) = (|state| lba.state_name(state), |symbol| lba.symbol_name(symbol));
    let rules = lba.rules().map(|(q, a, action)| {
        (state(q), symbol(a), state(action.next), symbol(action.write), action.head)
    });
    let symbols: BTreeSet<_> =
        lba.symbols().map(|each| (symbol(each), lba.input_letters().contains(&each))).collect();
    let accepting =
        lba.accepting().map(|states| states.iter().map(|&q| state(q)).collect::<BTreeSet<_>>());
    format!("{:?}", (state(lba.start()), accepting, symbols, Vec::from_iter(rules)))
}
