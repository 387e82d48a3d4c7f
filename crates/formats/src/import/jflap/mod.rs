//! JFLAP's files, versions 4 to 7.

mod diagram;
mod finite;
mod grammar;
mod labels;
mod pushdown;
mod transitions;
mod xml;

use self::diagram::Diagram;
pub(super) use self::xml::from_declared_encoding;
use self::xml::{Element, Xml};
use super::options::Options;
use super::result::Import;
use super::turing;
use crate::ImportOption::{Accept, Alphabet, Blank};
use crate::source::{Fault, Report};

/// What the caller can take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// Only what always becomes an input-driven automaton or an LBA.
    Machines,
    Everything,
}

impl Scope {
    fn help(self) -> &'static str {
        match self {
            Self::Machines => {
                "finite automata and deterministic one-tape Turing machines can be imported"
            }
            Self::Everything => {
                "finite and pushdown automata, context-free grammars and deterministic one-tape \
                 Turing machines can be imported"
            }
        }
    }
}

pub(super) fn import(
    text: &str,
    scope: Scope,
    options: &Options,
    report: &mut Report,
) -> Result<Option<Import>, Fault> {
    let xml = Xml::parse(text)?;
    let root = xml.root();
    let kind = type_element(root)?;
    // Version 4 has its states directly in the root.
    let automaton = root.only_child("automaton")?.unwrap_or(root);
    let more_letters = options.alphabet.as_deref().unwrap_or_default();
    let (diagram, import) = match kind.text().trim().to_lowercase().as_str() {
        "fa" => {
            options.warn_of_all_but(&[Alphabet], report);
            let diagram = Diagram::read(automaton, report)?;
            diagram.expect_final_state(report);
            let import = finite::import(&diagram, more_letters, report)?;
            (diagram, import)
        }
        "pda" if scope == Scope::Everything => {
            options.warn_of_all_but(&[Alphabet, Accept], report);
            let diagram = Diagram::read(automaton, report)?;
            let import = pushdown::read(&diagram, report).map(|pda| pda.import(options, report));
            (diagram, import.transpose()?)
        }
        "turing" | "turingbb" => {
            options.warn_of_all_but(&[Alphabet, Blank], report);
            check_one_tape(root).map_err(|fault| fault.help(scope.help()))?;
            check_no_blocks(automaton)?;
            check_letters(options)?;
            let diagram = Diagram::read(automaton, report)?;
            diagram.expect_final_state(report);
            let machine = transitions::read(&diagram, options.blank, report);
            let import = machine.map(|it| turing::import(&it, options.alphabet.as_deref(), report));
            (diagram, import.transpose()?.flatten())
        }
        "grammar" if scope == Scope::Everything => {
            options.warn_of_all_but(&[Alphabet], report);
            return grammar::import(root, more_letters, report);
        }
        other => return Err(outside_the_models(other, kind).help(scope.help())),
    };
    Ok(import.map(|import| Import { notes: [diagram.renamings, import.notes].concat(), ..import }))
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
            .help("add `<type>fa</type>`, or `pda`, `turing` or `grammar` in place of `fa`")),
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
    Fault::at(&element.span(), format!("this is {what}"))
}

fn check_one_tape(root: Element<'_>) -> Result<(), Fault> {
    let Some(tapes) = root.child("tapes").filter(|tapes| tapes.text().trim() != "1") else {
        return Ok(());
    };
    let message =
        format!("this Turing machine has {} tapes, and an LBA has one", tapes.text().trim());
    Err(Fault::at(&tapes.span(), message))
}

fn check_letters(options: &Options) -> Result<(), Fault> {
    let is_blank = |&&letter: &&char| letter == turing::BLANK || Some(letter) == options.blank;
    options.alphabet.iter().flatten().find(is_blank).map_or(Ok(()), |blank| {
        let message = format!("`{blank}` is the blank, so it cannot be an input letter");
        Err(Fault::in_file(message).help("take it out of the option `alphabet`").about(Alphabet))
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
