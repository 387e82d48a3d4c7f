//! The XML of a JFLAP file.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use roxmltree::{Document, Error, Node};
use unicode_normalization::UnicodeNormalization;

use crate::limits;
use crate::lines::is_blank;
use crate::source::{Fault, Span};

/// The parser's time is quadratic in an element's attributes and in the namespaces in scope.
const MAX_ATTRIBUTES: usize = 100;

/// `file` in UTF-8 if its XML declaration names a code page that fits it, else as it is.
pub(in crate::import) fn from_declared_encoding(file: &[u8]) -> Cow<'_, [u8]> {
    let transcode = || {
        let start = String::from_utf8_lossy(&file[..file.len().min(200)]);
        let (declaration, _) = start.strip_prefix("<?xml")?.split_once("?>")?;
        let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
        let encoding = Encoding::for_label(label.as_bytes())
            .filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)?;
        // Editors save as UTF-8 and leave the declaration, and a code page is UTF-8 only by chance.
        if file.len() > limits::FILE_BYTES || str::from_utf8(file).is_ok() {
            return None;
        }
        encoding.decode_without_bom_handling_and_without_replacement(file)
    };
    transcode().map_or(file.into(), |text| text.into_owned().into_bytes().into())
}

/// A parsed file.
pub(super) struct Xml<'a> {
    document: Document<'a>,
    /// The blanks before the XML, which the parser does not allow.
    offset: usize,
}

/// An element, with names matched in any letter case.
#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    node: Node<'a, 'a>,
    offset: usize,
}

impl<'a> Xml<'a> {
    pub(super) fn parse(text: &'a str) -> Result<Self, Fault> {
        let xml = text.trim_start_matches(is_blank);
        let offset = text.len() - xml.len();
        check_size(xml)?;
        let document = Document::parse(xml).map_err(|error| malformed(&error, xml, offset))?;
        Ok(Self { document, offset })
    }

    pub(super) fn root(&self) -> Element<'_> {
        Element { node: self.document.root_element(), offset: self.offset }
    }
}

/// Counts marks, which is quick and errs only on the large side, before the parser allocates.
fn check_size(xml: &str) -> Result<(), Fault> {
    let count =
        |text: &str, marks: [u8; 2]| text.bytes().filter(|byte| marks.contains(byte)).count();
    limits::check("XML tags and attributes", count(xml, *b"<="), limits::XML_PARTS)?;
    limits::check("XML namespaces", xml.matches("xmlns").count(), MAX_ATTRIBUTES)?;
    xml.split('<').try_for_each(|tag| {
        let attributes = count(tag, *b"==").min(count(tag, *b"\"'") / 2);
        limits::check("attributes in one XML tag", attributes, MAX_ATTRIBUTES)
    })
}

fn malformed(error: &Error, xml: &str, offset: usize) -> Fault {
    let help = "open the machine in JFLAP and save it again";
    match error {
        Error::DtdDetected => Fault::in_file("the XML has a DOCTYPE, which no JFLAP file has")
            .help("remove it, and write out any entities that it defines"),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode => {
            Fault::in_file("the XML ends too early, so the file may be cut off").help(help)
        }
        _ => {
            let position = error.pos();
            let lines = xml.split_inclusive('\n').take(position.row as usize - 1);
            let line_start: usize = lines.map(str::len).sum();
            let column = xml[line_start..].char_indices().nth(position.col as usize - 1);
            let (at, length) = column.map_or((0, 0), |(at, c)| (at, c.len_utf8()));
            let start = offset + line_start + at;
            let cause = error.to_string().replace(&format!(" at {position}"), "");
            Fault::at(&(start..start + length), format!("the XML is malformed: {cause}")).help(help)
        }
    }
}

impl<'a> Element<'a> {
    pub(super) fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(super) fn is(self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
    }

    pub(super) fn span(self) -> Span {
        let range = self.node.range();
        self.offset + range.start..self.offset + range.end
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub(super) fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.is(name))
    }

    /// The child of which a second one would leave the meaning open.
    pub(super) fn only_child(self, name: &str) -> Result<Option<Self>, Fault> {
        let mut children = self.children().filter(|child| child.is(name));
        match (children.next(), children.next()) {
            (_, Some(second)) => {
                let message = format!("this `<{}>` has a second `<{name}>`", self.name());
                Err(Fault::at(&second.span(), message).help("keep only one"))
            }
            (first, None) => Ok(first),
        }
    }

    pub(super) fn attribute(self, name: &str) -> Option<&'a str> {
        let mut attributes = self.node.attributes();
        attributes.find(|own| own.name().eq_ignore_ascii_case(name)).map(|own| own.value())
    }

    /// The text of a part of a transition or a production, which is empty if the part is left out,
    /// and where it stands.
    pub(super) fn label(self, part: &str) -> Result<(String, Self), Fault> {
        let Some(element) = self.only_child(part)? else { return Ok((String::new(), self)) };
        let text = element.text();
        if text.contains(char::is_control) {
            let message = format!("the label `{text}` holds a control character");
            return Err(Fault::at(&element.span(), message).help("remove it"));
        }
        Ok((text, element))
    }

    /// The text inside. Blanks count, unless a line end shows that they are indentation.
    pub(super) fn text(self) -> String {
        let pieces = self.node.children().filter(Node::is_text).filter_map(|node| node.text());
        let text: String = pieces.flat_map(str::chars).nfc().collect();
        if text.contains(['\n', '\r']) { text.trim().to_owned() } else { text }
    }
}
