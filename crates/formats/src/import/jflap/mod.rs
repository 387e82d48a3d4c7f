//! JFLAP's files, versions 4 to 7.

mod diagram;
mod finite;
mod transitions;
mod xml;

use self::diagram::Diagram;
pub(super) use self::xml::from_declared_encoding;
use self::xml::{Element, Xml};
use super::{Imported, Options, ignore, turing};
use crate::source::{Fault, Report};

const IMPORTABLE: &str =
    "finite automata and deterministic one-tape Turing machines can be imported";

pub(super) fn import(
    text: &str,
    options: &Options,
    report: &mut Report,
) -> Result<Option<Imported>, Fault> {
    let xml = Xml::parse(text)?;
    let root = xml.root();
    let kind = type_element(root)?;
    // Version 4 has its states directly in the root.
    let automaton = root.only_child("automaton")?.unwrap_or(root);
    match kind.text().trim().to_lowercase().as_str() {
        "fa" => {
            ignore(options.blank.is_some(), "--blank", "Turing machines", report);
            let diagram = Diagram::read(automaton, report)?;
            finite::import(&diagram, options.alphabet.as_deref().unwrap_or_default(), report)
        }
        "turing" | "turingbb" => {
            check_one_tape(root)?;
            check_no_blocks(automaton)?;
            check_letters(options)?;
            let diagram = Diagram::read(automaton, report)?;
            let machine = transitions::read(&diagram, options.blank, report);
            let alphabet = options.alphabet.as_deref();
            machine.map_or(Ok(None), |machine| turing::import(&machine, alphabet, report))
        }
        other => Err(outside_the_models(other, kind)),
    }
}

fn type_element(root: Element<'_>) -> Result<Element<'_>, Fault> {
    let fault = |message: String| Fault::at(&root.span(), message);
    match root.child("type") {
        _ if !root.is("structure") => Err(fault(format!(
            "this XML is not a JFLAP file: its root is `<{}>`, not `<structure>`",
            root.name()
        ))),
        Some(kind) => Ok(kind),
        None if root.attribute("type").is_some() => {
            Err(fault("this is JFLAP 8's format, and only versions 4 to 7 can be imported".into())
                .help("draw the machine in JFLAP 7"))
        }
        None => Err(fault("the file does not say what kind of machine it holds".into())
            .help("add `<type>fa</type>` or `<type>turing</type>`")),
    }
}

fn outside_the_models(kind: &str, element: Element<'_>) -> Fault {
    let what = match kind {
        "pda" => {
            "a general pushdown automaton (PDA), whose moves decide what happens to the stack; in \
             an input-driven automaton the letter alone decides"
        }
        "mealy" => "a Mealy machine, which writes output and accepts no language",
        "moore" => "a Moore machine, which writes output and accepts no language",
        "grammar" => "a grammar, not an automaton",
        "re" => "a regular expression, not an automaton; JFLAP can convert it to one",
        "lsystem" => "an L-system, not an automaton",
        _ => &format!("of the type `{kind}`, which is no automaton that wtl knows"),
    };
    Fault::at(&element.span(), format!("this is {what}")).help(IMPORTABLE)
}

fn check_one_tape(root: Element<'_>) -> Result<(), Fault> {
    let Some(tapes) = root.child("tapes").filter(|tapes| tapes.text().trim() != "1") else {
        return Ok(());
    };
    let message =
        format!("this Turing machine has {} tapes, and an LBA has one", tapes.text().trim());
    Err(Fault::at(&tapes.span(), message).help(IMPORTABLE))
}

fn check_letters(options: &Options) -> Result<(), Fault> {
    let is_blank = |&&letter: &&char| letter == turing::BLANK || Some(letter) == options.blank;
    options.alphabet.iter().flatten().find(is_blank).map_or(Ok(()), |blank| {
        let message = format!("`{blank}` is the blank, so it cannot be an input letter");
        Err(Fault::in_file(message).help("take it out of `--alphabet`"))
    })
}

/// Version 6 calls every state a block. A real one has a machine of its own beside the states.
fn check_no_blocks(automaton: Element<'_>) -> Result<(), Fault> {
    let holds_machine = |element: &Element<'_>| {
        element.children().any(|child| diagram::is_state(child) || child.is("automaton"))
    };
    automaton.children().find(holds_machine).map_or(Ok(()), |block| {
        let message = format!("this Turing machine uses the building block `{}`", block.name());
        Err(Fault::at(&block.span(), message)
            .help("building blocks cannot be imported; draw their states in the machine itself"))
    })
}
