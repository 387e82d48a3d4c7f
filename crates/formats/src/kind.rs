//! Tells from a file's content what it holds.

use std::fmt;

use crate::fault::Fault;
use crate::lines::is_blank;
use crate::source::{Report, decode, read_file};
use crate::{Diagnostics, Parsed, Severity};

/// What a file holds, as far as a glance tells. It need not be free of errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// A `.wtl` file of either model.
    Wtl,
    /// A `.lba` file.
    Lba,
    /// A JSON document.
    Json,
    /// A JFLAP file.
    Jflap,
    /// A script of Ultimate's automata library.
    Ultimate,
    /// A language's definition, as in a `.lang` file.
    Definition,
    /// A picture or a table: SVG, DOT, LaTeX, PDF or an image.
    Picture,
    /// A word list or a data set. Text with no sign of another kind counts as this.
    Words,
    /// Nothing but comments and blanks, or no text, or too much of it.
    Unknown,
}

impl FileKind {
    /// The kind of a file with these bytes.
    ///
    /// ```
    /// use wtl_formats::FileKind;
    ///
    /// assert_eq!(FileKind::of("start: q\nq ◁ ⊥ -> accept"), FileKind::Wtl);
    /// assert_eq!(FileKind::of("S -> a S b | λ"), FileKind::Definition);
    /// ```
    pub fn of(file: impl AsRef<[u8]>) -> Self {
        glance(file.as_ref()).0
    }
}

impl fmt::Display for FileKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Wtl => "a .wtl automaton",
            Self::Lba => "an LBA",
            Self::Json => "JSON",
            Self::Jflap => "a JFLAP file",
            Self::Ultimate => "an Ultimate script",
            Self::Definition => "a language's definition",
            Self::Picture => "a picture or a table",
            Self::Words => "a word list or plain text",
            Self::Unknown => "a file of no known kind",
        })
    }
}

/// Like [`read_file`], but a file that is plainly not of the `wanted` kind gets just one error.
pub(crate) fn read_kind<T>(
    file: &[u8],
    wanted: FileKind,
    read: impl FnOnce(&str, &mut Report) -> Result<Option<T>, Fault>,
) -> Result<Parsed<T>, Diagnostics> {
    read_file(file, read).map_err(|errors| match glance(file) {
        (found, true) if found != wanted => wrong_kind(found, wanted),
        _ => errors,
    })
}

pub(crate) fn wrong_kind(found: FileKind, wanted: impl fmt::Display) -> Diagnostics {
    let fault = Fault::in_file(format!("this looks like {found}, not {wanted}"));
    let fault = match found {
        FileKind::Jflap | FileKind::Ultimate => fault.help("it must be imported"),
        FileKind::Picture => fault.help("it cannot be read back: give the file it was made from"),
        FileKind::Words => fault.help("a machine's file has a `start:` line and rules with `->`"),
        _ => fault,
    };
    Diagnostics::new("", [(Severity::Error, fault)])
}

/// The kind, and whether the signs are plain enough to refuse the file on them.
fn glance(file: &[u8]) -> (FileKind, bool) {
    const IMAGES: [&[u8]; 5] = [b"\x89PNG", b"%PDF-", b"\xff\xd8\xff", b"GIF87a", b"GIF89a"];
    if IMAGES.iter().any(|start| file.starts_with(start)) {
        return (FileKind::Picture, true);
    }
    let Ok(Parsed { value: text, .. }) = decode(file) else { return (FileKind::Unknown, false) };
    let lines = text.lines().map(|line| line.split("//").next().unwrap_or(line));
    let lines = lines.map(|line| line.trim_matches(is_blank)).filter(|line| !line.is_empty());
    let Some(first) = lines.clone().next() else { return (FileKind::Unknown, false) };
    let signs = lines.clone().fold(Signs::default(), Signs::add);
    // Only a note in an XML file could start a line with `start:`.
    if (!signs.start || first.starts_with("<?xml"))
        && let Some(kind) = foreign_kind(first, &lines)
    {
        return (kind, true);
    }
    let (wtl, lba) = (signs.wtl_keywords + signs.wtl_rules, signs.lba_keywords + signs.lba_rules);
    if lba > wtl && !signs.model {
        (FileKind::Lba, signs.lba_keywords > 0)
    } else if wtl > 0 || signs.start {
        (FileKind::Wtl, signs.wtl_keywords > 0)
    } else if lines.clone().any(is_of_a_definition) {
        (FileKind::Definition, true)
    } else {
        (FileKind::Words, true)
    }
}

/// How many lines speak for each of the two formats of machines.
#[derive(Default)]
struct Signs {
    start: bool,
    model: bool,
    wtl_keywords: usize,
    wtl_rules: usize,
    lba_keywords: usize,
    lba_rules: usize,
}

impl Signs {
    fn add(mut self, line: &str) -> Self {
        let names = |text: &str| text.split(is_blank).filter(|it| !it.is_empty()).take(4).count();
        if let Some((left, right)) = line.split_once("->").or_else(|| line.split_once('→')) {
            // A morphism has a colon before its arrow, and a grammar's rule has one name there.
            let left = if left.contains(": ") { 0 } else { names(left.trim_end_matches('-')) };
            self.wtl_rules += usize::from(left == 3);
            self.lba_rules += usize::from(left == 2 && names(right) == 3);
        } else if let Some((head, _)) = line.split_once(':') {
            match head.split(is_blank).next().unwrap_or(head).to_ascii_lowercase().as_str() {
                "start" => self.start = true,
                "model" => (self.model, self.wtl_keywords) = (true, self.wtl_keywords + 1),
                "mode" | "push" | "pop" | "neutral" | "stack" | "translucent" | "language" => {
                    self.wtl_keywords += 1;
                }
                "input" | "tape" | "accept" => self.lba_keywords += 1,
                _ => {}
            }
        }
        self
    }
}

/// The kinds whose syntax is not ours.
fn foreign_kind<'a>(
    first_line: &str,
    lines: &(impl Iterator<Item = &'a str> + Clone),
) -> Option<FileKind> {
    let has = |marks: &[&str]| lines.clone().any(|line| marks.iter().any(|it| line.contains(it)));
    let compact = || lines.clone().flat_map(str::chars).filter(|&character| !is_blank(character));
    if first_line.starts_with('<') && has(&["<svg"]) {
        Some(FileKind::Picture)
    } else if first_line.starts_with('<') && has(&["<structure", "<?xml"]) {
        Some(FileKind::Jflap)
    } else if compact().take(2).eq("{\"".chars()) && has(&["\":"]) {
        let is_row = ["\"letters\"", "\"word\""].iter().any(|key| first_line.contains(key));
        Some(if is_row && !has(&["\"rules\""]) { FileKind::Words } else { FileKind::Json })
    } else if compact().take(3).eq("[{\"".chars()) {
        Some(FileKind::Json)
    } else if first_line.starts_with("digraph ")
        || has(&[
            "\\documentclass",
            "\\begin{tikzpicture}",
            "\\begin{tabular}",
            "\\begin{longtable}",
        ])
    {
        Some(FileKind::Picture)
    } else {
        let declares = has(&["Automaton", "PetriNet"]) && has(&["initialStates", "transitions"]);
        (declares || has(&["parseAutomata"])).then_some(FileKind::Ultimate)
    }
}

fn is_of_a_definition(line: &str) -> bool {
    let is_set = line.contains('{') && line.contains(['|', ',', ':']);
    let has_variable_power = (line.split('^').skip(1))
        .any(|power| !power.trim_start_matches('{').starts_with(|c: char| c.is_ascii_digit()));
    is_set
        || has_variable_power
        || line.contains(['=', '→', '∪', '∩', '⧢', '∖', '*', 'ⁿ', 'Σ', '∅'])
        || ["->", "\\{", "alphabet:"].iter().any(|mark| line.contains(mark))
}
