//! The file of a finding: an ordinary `.wtl` or `.lba` file under a head of comments.
//!
//! ```text
//! // finding: 1                  the format's version
//! // check: runners              the property
//! // problem: …                  what was wrong
//! // reproduce: wtl replay FILE
//! // word: a b                   any number of these
//! // witness: nsl                if the case is a witness
//! // machine: lba                if the case is an LBA
//! // with: …                     the lines of a second automaton
//! // letters: 0 1                a word by its letters' places, if the case is a file
//! // bytes: …                    a file that is no plain text, percent-encoded
//! // text: all that follows      a file that is, which then stands below as it is
//! ```

use std::hash::{DefaultHasher, Hash, Hasher};

use itertools::Itertools;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, percent_encode};
use wtl_engine::Automaton;
use wtl_formats::{Alphabet, lba, wtl};
use wtl_witnesses::Witness;

use super::{Finding, FindingError};
use crate::Property;
use crate::properties::{Case, Problem, Subject};

const VERSION: &str = "1";

/// The last line of the head, if a text follows. The text's own comments then mean nothing.
const TEXT_FOLLOWS: &str = "\n// text: all that follows";

/// Continues that line if the text does not end with a line end, as the saved file does.
const UNENDED: &str = ", but for the last line end";

/// Blanks are escaped too, so that no editor can change the bytes.
const ESCAPED: &AsciiSet = &CONTROLS.add(b' ').add(b'%');

impl Finding {
    /// A name for its file, such as `runners-1f2e3d4c.wtl`, that differs from case to case.
    pub fn file_name(&self) -> String {
        let mut hasher = DefaultHasher::new();
        self.to_file("").hash(&mut hasher);
        let extension = match self.case.subject {
            Subject::Witness(_) | Subject::Automata(_) => "wtl",
            Subject::Lba(_) => "lba",
            Subject::Bytes(_) => "txt",
        };
        format!("{}-{:08x}.{extension}", self.property.name(), hasher.finish() as u32)
    }

    /// The text to save at `path`, which the command in it names.
    pub fn to_file(&self, path: &str) -> String {
        let mut head = vec![
            ("finding", VERSION.to_owned()),
            ("check", self.property.name().to_owned()),
            ("problem", self.problem.clone()),
            ("reproduce", format!("wtl replay {}", shlex::try_quote(path).unwrap_or_default())),
        ];
        let automaton = automaton_of(&self.case.subject).ok();
        if let Some(alphabet) = automaton.as_ref().map(Alphabet::of) {
            head.extend(self.case.words.iter().map(|word| ("word", alphabet.write(word))));
        } else if matches!(self.case.subject, Subject::Bytes(_)) {
            head.extend(self.case.words.iter().map(|word| ("letters", word.iter().join(" "))));
        }
        let text = match &self.case.subject {
            Subject::Bytes(bytes) => as_plain_text(bytes),
            _ => None,
        };
        head.extend(match &self.case.subject {
            Subject::Witness(name) => Some(("witness", name.clone())),
            Subject::Automata(automata) => {
                automata.get(1).map(|second| ("with", wtl::write(second)))
            }
            Subject::Lba(_) => Some(("machine", "lba".to_owned())),
            Subject::Bytes(_) if text.is_some() => None,
            Subject::Bytes(bytes) => Some(("bytes", percent_encode(bytes, ESCAPED).to_string())),
        });
        let body = match (&self.case.subject, text) {
            (_, Some(text)) if text.ends_with('\n') => format!("{}\n{text}", &TEXT_FOLLOWS[1..]),
            (_, Some(text)) => format!("{}{UNENDED}\n{text}\n", &TEXT_FOLLOWS[1..]),
            (Subject::Lba(machine), _) => lba::write(machine),
            _ => automaton.as_ref().map(wtl::write).unwrap_or_default(),
        };
        let comments = head.iter().flat_map(|(key, text)| {
            text.split(['\n', '\r']).map(move |line| format!("// {key}: {line}\n"))
        });
        comments.chain([body]).collect()
    }

    /// Reads what [`Self::to_file`] wrote.
    ///
    /// # Errors
    /// If the file is no finding, or one from a later version.
    pub fn from_file(file: &[u8]) -> Result<Self, FindingError> {
        read(file).map_err(|Problem(problem)| FindingError(problem))
    }
}

/// The file, if it reads back exactly and shows all that it holds.
fn as_plain_text(file: &[u8]) -> Option<&str> {
    let text = str::from_utf8(file).ok()?;
    let is_visible = text.chars().all(|sign| sign == '\n' || !sign.is_control());
    // A line end in front, since a byte order mark means something only at the start.
    let saved = format!("\n{text}\n");
    (is_visible && wtl_formats::decode(saved.as_bytes()).ok()?.value == saved).then_some(text)
}

fn read(file: &[u8]) -> Result<Finding, Problem> {
    let whole = wtl_formats::decode(file)?.value;
    let (text, plain_text) = match whole.split_once(TEXT_FOLLOWS) {
        Some((head, rest)) => match rest.split_once('\n').unwrap_or_default() {
            (UNENDED, below) => (head, below.strip_suffix('\n').or(Some(below))),
            (_, below) => (head, Some(below)),
        },
        None => (&whole[..], None),
    };
    let values = |key: &str| -> Vec<&str> {
        let entries =
            text.lines().filter_map(|line| line.trim_start().strip_prefix("//")?.split_once(':'));
        entries
            .filter(|(known, _)| known.trim().eq_ignore_ascii_case(key))
            .map(|(_, value)| value.trim())
            .collect()
    };
    match values("finding")[..] {
        [VERSION] => {}
        [other] => {
            return Err(format!(
                "the finding has format {other}, and this version of wtl reads {VERSION}"
            )
            .into());
        }
        _ => {
            return Err(
                "this is no saved finding: it does not have one line `// finding: 1`".into()
            );
        }
    }
    let name = values("check").concat();
    let property = Property::all().iter().find(|property| property.name() == name);
    let property = *property.ok_or_else(|| format!("there is no check called `{name}`"))?;

    let subject = if let Some(text) = plain_text {
        Subject::Bytes(text.into())
    } else if let [name] = values("witness")[..] {
        Subject::Witness(name.to_owned())
    } else if !values("bytes").is_empty() {
        Subject::Bytes(percent_decode_str(&values("bytes").concat()).collect())
    } else if values("machine") == ["lba"] {
        Subject::Lba(lba::read(text)?.value.into())
    } else {
        let second = Some(values("with").join("\n")).filter(|lines| !lines.is_empty());
        let files = [Some(text), second.as_deref()].into_iter().flatten();
        Subject::Automata(
            files
                .map(|file| wtl::read(file).map(|parsed| parsed.value))
                .collect::<Result<_, _>>()?,
        )
    };
    let places = |word: &str| word.split_whitespace().map(str::parse).collect();
    let mut words = Vec::new();
    if matches!(subject, Subject::Bytes(_)) {
        words = values("letters").into_iter().map(places).collect::<Result<_, _>>()?;
    }
    if !values("word").is_empty() {
        let alphabet = Alphabet::of(&automaton_of(&subject)?);
        words =
            values("word").into_iter().map(|word| alphabet.read(word)).collect::<Result<_, _>>()?;
    }
    Ok(Finding { property, case: Case { subject, words }, problem: values("problem").join("\n") })
}

/// The automaton whose alphabet the case's words are over.
fn automaton_of(subject: &Subject) -> Result<Automaton, Problem> {
    Ok(match subject {
        Subject::Witness(name) => Witness::named(name)?.automaton().clone(),
        Subject::Automata(automata) => automata.first().ok_or("the case has no automaton")?.clone(),
        Subject::Lba(machine) => Witness::invalc("", machine)?.automaton().clone(),
        Subject::Bytes(_) => return Err("a case of bytes has no words".into()),
    })
}
