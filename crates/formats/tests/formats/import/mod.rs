//! Imports, against simulators of the originals.

mod finite;
mod grammar;
mod jflap;
mod nested;
mod pushdown;
mod random_pushdown;
mod random_turing;
mod turing;
mod ultimate;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use wtl_engine::{Automaton, Runner, Signature};
use wtl_formats::import::{self, Import, Imported, Machine, Model, Options};
use wtl_formats::{Diagnostics, Parsed, lba, wtl};
use wtl_lba::Lba;

type Outcome = Result<Parsed<Imported>, Diagnostics>;
type AnyOutcome = Result<Parsed<Import>, Diagnostics>;

fn read(file: impl AsRef<[u8]>) -> Outcome {
    read_with(file, |_| {})
}

fn read_with(file: impl AsRef<[u8]>, set: impl FnOnce(&mut Options)) -> Outcome {
    let mut options = Options::default();
    set(&mut options);
    import::read(file, &options)
}

fn read_any(file: impl AsRef<[u8]>, set: impl FnOnce(&mut Options)) -> AnyOutcome {
    let mut options = Options::default();
    set(&mut options);
    import::read_any(file, &options)
}

/// An automaton of either kind as a user gets it: written to a file and read back.
fn stored(import: &Import) -> Model {
    match &import.model {
        Model::Automaton(it) => Model::Automaton(wtl::read(wtl::write(it)).unwrap().value),
        Model::Pushdown(it) => {
            Model::Pushdown(wtl::read_pushdown(wtl::write_pushdown(it)).unwrap().value)
        }
        other => panic!("{other:?} is no automaton"),
    }
}

/// Each character of `word` is a letter. A word with a foreign letter is rejected, as in JFLAP.
fn model_accepts(model: &Model, word: &str) -> bool {
    let letters = |signature: &Signature| -> Option<Vec<_>> {
        word.chars().map(|letter| signature.letter(&letter.to_string())).collect()
    };
    let verdict = match model {
        Model::Automaton(it) => letters(it.signature()).map(|word| Runner::new(it).decide(&word)),
        Model::Pushdown(it) => {
            letters(it.signature()).map(|word| wtl_pushdown::Runner::new(it).decide(&word))
        }
        other => panic!("{other:?} is no automaton"),
    };
    verdict.is_some_and(|verdict| verdict.unwrap().accepted().unwrap())
}

fn over(letters: &str) -> impl FnOnce(&mut Options) {
    |options| options.alphabet = Some(letters.chars().collect())
}

/// The automaton as a user gets it: written to a file and read back.
fn automaton(imported: &Imported) -> Automaton {
    let Machine::Automaton(automaton) = &imported.machine else { panic!("this is an LBA") };
    wtl::read(wtl::write(automaton)).unwrap().value
}

fn machine(imported: &Imported) -> Lba {
    let Machine::Lba(lba) = &imported.machine else { panic!("this is no LBA") };
    lba::read(lba::write(lba)).unwrap().value
}

fn seeded(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// A JFLAP 7 file with the states `0..count`, of which 0 is initial. After the line of the header
/// and the line of the states, each transition has a line.
fn jff(
    kind: &str,
    count: usize,
    finals: &[usize],
    transitions: &[(usize, String, usize)],
) -> String {
    let mut file = format!("<?xml version=\"1.0\"?><structure><type>{kind}</type><automaton>\n");
    for id in 0..count {
        let initial = if id == 0 { "<initial/>" } else { "" };
        let last = if finals.contains(&id) { "<final/>" } else { "" };
        file += &format!("<state id=\"{id}\" name=\"q{id}\">{initial}{last}</state>");
    }
    for (from, label, to) in transitions {
        file += &format!("\n<transition><from>{from}</from><to>{to}</to>{label}</transition>");
    }
    file + "\n</automaton></structure>\n"
}

/// A finite automaton whose last state is final.
fn fa(count: usize, transitions: &[(usize, &str, usize)]) -> String {
    let label = |&(from, read, to): &(_, &str, _)| (from, format!("<read>{read}</read>"), to);
    jff("fa", count, &[count - 1], &transitions.iter().map(label).collect::<Vec<_>>())
}

/// A pushdown automaton from `FROM READ POP PUSH TO; …`, with `_` for λ. Its last state is final.
fn pda(count: usize, transitions: &str) -> String {
    with_three_parts("pda", ["read", "pop", "push"], count, transitions)
}

/// A Turing machine from `FROM READ WRITE MOVE TO; …`, with `_` for the blank. Its last state is
/// final.
fn tm(count: usize, transitions: &str) -> String {
    with_three_parts("turing", ["read", "write", "move"], count, transitions)
}

fn with_three_parts(kind: &str, [a, b, c]: [&str; 3], count: usize, transitions: &str) -> String {
    let transition = |text: &str| {
        let [from, x, y, z, to] = text.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("`{text}` is no transition")
        };
        let label = format!("<{a}>{x}</{a}><{b}>{y}</{b}><{c}>{z}</{c}>");
        (from.parse().unwrap(), label.replace('_', ""), to.parse().unwrap())
    };
    let transitions: Vec<_> = transitions.split_terminator(';').map(transition).collect();
    jff(kind, count, &[count - 1], &transitions)
}
