//! Bytes to lines of text. This is the one place that knows about encodings and line ends.

use std::io::{self, BufRead, Chain, Cursor, Read};

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Why a line could not be read.
#[derive(Debug, thiserror::Error)]
pub(crate) enum LineError {
    #[error("{0}")]
    Io(#[from] io::Error),
    #[error("the line is too long: the limit is {0} bytes")]
    TooLong(usize),
    #[error(
        "a zero byte shows that this is not text in UTF-8, UTF-16 or Windows-1252; save the file as UTF-8"
    )]
    NotText,
    #[error("the line is partly in UTF-8 and partly in another encoding; save the file as UTF-8")]
    MixedEncodings,
    #[error("the line is not valid UTF-16; save the file as UTF-8")]
    BrokenUtf16,
}

/// A line without its end, in Unicode's composed form (NFC).
pub(crate) struct Line {
    pub(crate) text: String,
    /// It was not UTF-8, and was read as Windows-1252.
    pub(crate) guessed: bool,
}

#[derive(Clone, Copy)]
enum Encoding {
    /// UTF-8 or, line by line, Windows-1252.
    Bytes,
    Utf16(fn([u8; 2]) -> u16, &'static encoding_rs::Encoding),
}

/// Reads a line at a time, so that a stream is answered as it comes.
pub(crate) struct Lines<R> {
    reader: Chain<Cursor<Vec<u8>>, R>,
    encoding: Encoding,
    max_bytes: usize,
    after_carriage_return: bool,
    /// The last line was refused before its end.
    inside_line: bool,
}

impl<R: BufRead> Lines<R> {
    pub(crate) fn new(mut reader: R, max_bytes: usize) -> Result<Self, LineError> {
        const LITTLE: Encoding = Encoding::Utf16(u16::from_le_bytes, encoding_rs::UTF_16LE);
        const BIG: Encoding = Encoding::Utf16(u16::from_be_bytes, encoding_rs::UTF_16BE);
        let mut start = Vec::new();
        reader.by_ref().take(2).read_to_end(&mut start)?;
        // Looking further must not wait for a second line that is yet to be typed.
        if !start.ends_with(b"\n") {
            let more = reader.fill_buf()?;
            let count = more.len().min(62);
            start.extend(&more[..count]);
            reader.consume(count);
        }
        // Without a byte-order mark, UTF-16 shows in the zero half of its ASCII characters.
        let zeros =
            |parity| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
        let encoding = match start[..] {
            [0, 0, ..] | [_, _, 0, 0, ..] => return Err(LineError::NotText),
            [0xFF, 0xFE, ..] => LITTLE,
            [0xFE, 0xFF, ..] => BIG,
            _ if zeros(1) * 4 > start.len() => LITTLE,
            _ if zeros(0) * 4 > start.len() => BIG,
            _ => Encoding::Bytes,
        };
        let reader = Cursor::new(start).chain(reader);
        Ok(Self { reader, encoding, max_bytes, after_carriage_return: false, inside_line: false })
    }

    fn raw_line(&mut self) -> Result<Option<Vec<u8>>, LineError> {
        let mut line = Vec::new();
        loop {
            let before = line.len();
            // Left to double, the buffer would take twice the limit just to find it passed.
            if before > self.max_bytes / 4 {
                line.reserve_exact(self.max_bytes + 64 - before);
            }
            let end = self.read_piece(&mut line)?;
            let nothing_read = line.len() == before;
            let after_carriage_return =
                std::mem::replace(&mut self.after_carriage_return, end == Some(b'\r'));
            match end {
                Some(b'\n') if after_carriage_return && nothing_read => {}
                Some(_) if self.inside_line => {
                    self.inside_line = false;
                    line.clear();
                }
                None if nothing_read => return Ok(Some(line).filter(|line| !line.is_empty())),
                _ if self.inside_line => line.clear(),
                _ if line.len() > self.max_bytes => {
                    self.inside_line = end.is_none();
                    return Err(LineError::TooLong(self.max_bytes));
                }
                Some(_) => return Ok(Some(line)),
                None => {}
            }
        }
    }

    /// Appends some more of the line, and gives the CR or LF that ends it if that was reached.
    fn read_piece(&mut self, line: &mut Vec<u8>) -> io::Result<Option<u8>> {
        let is_end = |byte: &u8| matches!(byte, b'\r' | b'\n');
        if let Encoding::Utf16(unit_of, _) = self.encoding {
            let before = line.len();
            self.reader.by_ref().take(2).read_to_end(line)?;
            let unit = line[before..].try_into().map(unit_of).ok();
            let end = unit.and_then(|unit| u8::try_from(unit).ok()).filter(is_end);
            return Ok(end.inspect(|_| line.truncate(before)));
        }
        let buffer = self.reader.fill_buf()?;
        // One byte over the limit shows that it is passed, and keeps the line's memory near it.
        let buffer = &buffer[..buffer.len().min(self.max_bytes + 1 - line.len())];
        let length = buffer.iter().position(is_end).unwrap_or(buffer.len());
        let end = buffer.get(length).copied();
        line.extend(&buffer[..length]);
        self.reader.consume(length + usize::from(end.is_some()));
        Ok(end)
    }

    fn decode(&self, bytes: Vec<u8>) -> Result<Line, LineError> {
        let (mut text, guessed) = match self.encoding {
            Encoding::Utf16(_, encoding) => {
                let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
                (text.ok_or(LineError::BrokenUtf16)?.into_owned(), false)
            }
            Encoding::Bytes => match String::from_utf8(bytes) {
                Ok(text) => (text, false),
                Err(error) => (windows_1252(error.as_bytes())?, true),
            },
        };
        if text.contains('\0') {
            return Err(LineError::NotText);
        }
        // A byte-order mark starts a file, or each of several that were joined; Ctrl-Z ends one.
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        if text.ends_with('\u{1a}') {
            text.pop();
        }
        if !text.is_ascii() && !is_nfc(&text) {
            text = text.nfc().collect();
        }
        Ok(Line { text, guessed })
    }
}

fn windows_1252(bytes: &[u8]) -> Result<String, LineError> {
    if bytes.contains(&0) {
        return Err(LineError::NotText);
    }
    if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        return Err(LineError::MixedEncodings);
    }
    Ok(encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned())
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = Result<Line, LineError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.raw_line().transpose().map(|bytes| self.decode(bytes?))
    }
}

/// Whether a character separates tokens: white space of any kind, or an invisible joiner.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}
