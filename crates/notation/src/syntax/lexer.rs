//! Makes tokens of Unicode, ASCII and LaTeX alike.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{compose, is_combining_mark};

use super::commands::{self, Command};
use super::tokens::{EQUALS, Kind, Token, kind_of, lowered, raised};
use super::tree::Relation;
use crate::diagnostic::{Read, Span, refuse};

const DIGRAPHS: [(&str, Kind); 10] = [
    ("::=", Kind::Arrow),
    ("...", Kind::Dots),
    ("..", Kind::Dots),
    ("->", Kind::Arrow),
    (":=", EQUALS),
    ("==", EQUALS),
    ("!=", Kind::Relation(Relation::Unequal)),
    ("<=", Kind::Relation(Relation::AtMost)),
    (">=", Kind::Relation(Relation::AtLeast)),
    ("⊔⊔", Kind::Shuffle),
];

/// The tokens of `text`, and whether it is LaTeX: whether it has a `\{`.
pub(super) fn tokens(text: &str) -> Read<(Vec<Token>, bool)> {
    let is_latex = has_latex_brace(text);
    let mut lexer =
        Lexer { text, at: 0, start: 0, glued: false, is_latex, groups: vec![], tokens: vec![] };
    while let Some(character) = lexer.rest().chars().next() {
        lexer.start = lexer.at;
        lexer.token(character)?;
    }
    Ok((lexer.tokens, is_latex))
}

fn has_latex_brace(text: &str) -> bool {
    text.split(['\n', '\r']).any(|line| {
        let (mut characters, mut is_quoted) = (line.chars().peekable(), false);
        while let Some(character) = characters.next() {
            match character {
                '"' | '“' | '”' => is_quoted = !is_quoted,
                '/' if !is_quoted && characters.peek() == Some(&'/') => break,
                '\\' if characters.next() == Some('{') && !is_quoted => return true,
                _ => {}
            }
        }
        false
    })
}

/// What an open `{` belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    Brace,
    Font,
    Text,
    Pmod,
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// Where the token in hand starts.
    start: usize,
    glued: bool,
    is_latex: bool,
    groups: Vec<Group>,
    tokens: Vec<Token>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn push(&mut self, kind: Kind) {
        let glued = std::mem::replace(&mut self.glued, true);
        self.tokens.push(Token { kind, span: self.start..self.at, glued });
    }

    fn take(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|character| !accept(character)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.rest().starts_with(text);
        self.at += if is_there { text.len() } else { 0 };
        is_there
    }

    fn token(&mut self, mut character: char) -> Read<()> {
        if self.eat("//") || (self.is_latex && self.eat("%")) {
            self.take(|character| !matches!(character, '\n' | '\r'));
        } else if let Some((_, kind)) = DIGRAPHS.iter().find(|(text, _)| self.eat(text)) {
            self.push(kind.clone());
        } else if raised(character).is_some() {
            let exponent = self.take(|character| raised(character).is_some());
            let inside = exponent.chars().filter_map(raised).map(kind_of);
            let kinds = [Kind::Caret, Kind::OpenBrace].into_iter().chain(inside);
            kinds.chain([Kind::CloseBrace]).for_each(|kind| self.push(kind));
        } else if lowered(character).is_some() {
            let index = self.take(|character| lowered(character).is_some());
            let characters = ['_'].into_iter().chain(index.chars().filter_map(lowered));
            characters.for_each(|character| self.push(Kind::Char(character)));
            self.glued = self.rest().starts_with(['\'', '′']);
        } else {
            self.at += character.len_utf8();
            while let Some(mark) = self.rest().chars().next().filter(|&c| is_combining_mark(c))
                && let Some(composed) = compose(character, mark)
            {
                (character, self.at) = (composed, self.at + mark.len_utf8());
            }
            return self.character(character);
        }
        Ok(())
    }

    fn character(&mut self, character: char) -> Read<()> {
        match character {
            '\n' | '\r' | '\u{85}' | '\u{2028}' => self.newline(),
            '"' | '“' => return self.quoted(if character == '"' { '"' } else { '”' }),
            '\\' => return self.command(),
            '″' => [Kind::Char('\''), Kind::Char('\'')].into_iter().for_each(|k| self.push(k)),
            '$' if self.groups.last() == Some(&Group::Text) => self.glued = false,
            '$' if self.is_latex => self.push(Kind::Dollar),
            '&' | '~' if self.is_latex => self.glued = false,
            '{' if self.is_latex && self.eat("}") => self.glued = false,
            '{' => {
                self.groups.push(Group::Brace);
                self.push(Kind::OpenBrace);
            }
            '}' => match self.groups.pop() {
                Some(Group::Font) => {}
                Some(Group::Text) => self.glued = false,
                Some(Group::Pmod) => self.push(Kind::CloseParen),
                Some(Group::Brace) | None => self.push(Kind::CloseBrace),
            },
            '\u{FEFF}' | '\u{200B}' | '\u{2060}'..='\u{2063}' | '\u{1A}' => self.glued = false,
            _ if character.is_whitespace() => self.glued = false,
            _ if character.is_control() || character == '\u{FFFD}' => {
                let message = format!("the character U+{:04X} is no text", u32::from(character));
                return refuse(
                    self.start..self.at,
                    message,
                    "remove it, and save the text as UTF-8",
                );
            }
            _ => self.push(kind_of(character)),
        }
        Ok(())
    }

    fn newline(&mut self) {
        self.push(Kind::Newline);
        self.glued = false;
    }

    fn quoted(&mut self, closer: char) -> Read<()> {
        let mut letter = String::new();
        loop {
            letter += self
                .take(|character| !matches!(character, '\\' | '\n' | '\r') && character != closer);
            if self.eat("\\\"") {
                letter.push('"');
            } else if self.eat("\\\\") || self.eat("\\") {
                letter.push('\\');
            } else if self.eat(closer.encode_utf8(&mut [0; 4])) {
                break;
            } else {
                let help = r#"end the letter with `"`; the quote itself is the letter `"\""`"#;
                return refuse(self.start..self.at, "this quote is not closed", help);
            }
        }
        if letter.is_empty() {
            return refuse(
                self.start..self.at,
                "a letter cannot be empty",
                "the empty word is `λ`",
            );
        }
        self.push(Kind::Quoted(letter.nfc().collect()));
        Ok(())
    }

    fn command(&mut self) -> Read<()> {
        let mut name = self.take(|character| character.is_ascii_alphabetic());
        if name.is_empty() {
            name = &self.rest()[..self.rest().chars().next().map_or(0, char::len_utf8)];
            self.at += name.len();
        }
        let span = self.start..self.at;
        if name == " " && !self.is_latex && !self.glued && !self.follows_comma() {
            let help = "write `X ∖ Y` or `X \\setminus Y` for a difference, and `X Y` for a space";
            return refuse(span, "`\\ ` can be a difference of sets or LaTeX's space", help);
        }
        match commands::meaning(name).ok_or_else(|| commands::unknown(name, span.clone()))? {
            Command::Token(kind) => self.push(kind),
            Command::Space => self.glued = false,
            Command::Newline => self.newline(),
            Command::Delimiter => self.glued = self.eat(".") && self.glued,
            Command::Dropped => drop(self.argument(&span)?),
            Command::Font => self.open(Group::Font),
            Command::Text => self.open(Group::Text),
            Command::Pmod => {
                [Kind::OpenParen, Kind::Mod].into_iter().for_each(|kind| self.push(kind));
                self.take(char::is_whitespace);
                if self.eat("{") {
                    self.groups.push(Group::Pmod);
                } else {
                    let modulus = self.take(|character| character.is_ascii_alphanumeric());
                    let kinds = modulus.chars().map(Kind::Char).chain([Kind::CloseParen]);
                    kinds.for_each(|kind| self.push(kind));
                }
            }
            Command::Blackboard if self.argument(&span)?.trim() == "N" => self.push(Kind::Naturals),
            Command::Blackboard => {
                let help = "a number variable ranges over `\\mathbb{N}`, from 0 on";
                return refuse(self.start..self.at, "this set of numbers is not known", help);
            }
            Command::Typewriter => {
                let letter = commands::unescape(self.argument(&span)?);
                self.push(Kind::Typed(letter.nfc().collect()));
            }
        }
        Ok(())
    }

    fn follows_comma(&self) -> bool {
        self.tokens.last().is_some_and(|token| matches!(token.kind, Kind::Comma | Kind::Bar))
    }

    fn open(&mut self, group: Group) {
        self.take(|character| character == ' ');
        self.glued &= group == Group::Font;
        if self.eat("{") {
            self.groups.push(group);
        }
    }

    /// What stands in the braces after a command, or else the next character.
    fn argument(&mut self, command: &Span) -> Read<&'a str> {
        self.take(|character| character == ' ');
        let (rest, mut depth, mut escaped) = (self.rest(), 0_usize, false);
        for (at, character) in rest.char_indices() {
            match character {
                '{' if !escaped => depth += 1,
                '}' if !escaped => depth = depth.saturating_sub(1),
                '\n' | '\r' => break,
                _ => {}
            }
            escaped = character == '\\' && !escaped;
            if depth == 0 && !escaped {
                let taken = &rest[..at + character.len_utf8()];
                self.at += taken.len();
                return Ok(taken.strip_prefix('{').map_or(taken, |inside| &inside[..at - 1]));
            }
        }
        let message = format!("`{}` has no argument", &self.text[command.clone()]);
        refuse(command.clone(), message, "give it one in braces, on the same line")
    }
}
