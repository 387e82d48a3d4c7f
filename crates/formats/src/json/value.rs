//! A JSON document that is ready to be written.

use std::borrow::Cow;
use std::fmt;

use serde::{Serialize, Serializer};

use crate::printable::is_control;

/// A machine as JSON. It shows on one line with `{}` and indented with `{:#}`, and serde can make
/// it part of a larger document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Json(Node);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Node {
    Null,
    Flag(bool),
    Text(String),
    List(Vec<Json>),
    Object(Vec<(Cow<'static, str>, Json)>),
}

impl Json {
    pub(super) fn object<K: Into<Cow<'static, str>>>(
        entries: impl IntoIterator<Item = (K, Self)>,
    ) -> Self {
        Self(Node::Object(entries.into_iter().map(|(key, value)| (key.into(), value)).collect()))
    }

    pub(super) fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self(Node::List(items.into_iter().map(Into::into).collect()))
    }

    /// The object with `key` set to `value`.
    #[must_use]
    pub fn with(mut self, key: &str, value: impl Into<Self>) -> Self {
        if let Node::Object(entries) = &mut self.0 {
            entries.retain(|(own, _)| own != key);
            entries.push((key.to_owned().into(), value.into()));
        }
        self
    }

    fn write(&self, depth: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (brackets, items): (_, Vec<_>) = match &self.0 {
            Node::Null => return f.write_str("null"),
            Node::Flag(flag) => return write!(f, "{flag}"),
            Node::Text(text) => return write!(f, "\"{}\"", escaped(text)),
            Node::List(items) => (["[", "]"], items.iter().map(|item| (None, item)).collect()),
            Node::Object(it) => (["{", "}"], it.iter().map(|(key, it)| (Some(key), it)).collect()),
        };
        let new_line = |f: &mut fmt::Formatter<'_>, depth: usize| match f.alternate() {
            true if !items.is_empty() => write!(f, "\n{:1$}", "", 2 * depth),
            _ => Ok(()),
        };
        f.write_str(brackets[0])?;
        for (index, (key, item)) in items.iter().enumerate() {
            f.write_str(if index > 0 { "," } else { "" })?;
            new_line(f, depth + 1)?;
            if let Some(key) = key {
                write!(f, "\"{}\":{}", escaped(key), if f.alternate() { " " } else { "" })?;
            }
            item.write(depth + 1, f)?;
        }
        new_line(f, depth)?;
        f.write_str(brackets[1])
    }
}

/// `text` as it stands between the quotes of a JSON string.
pub(crate) fn escaped(text: &str) -> Cow<'_, str> {
    if !text.contains(|c| matches!(c, '"' | '\\') || is_control(c)) {
        return text.into();
    }
    let escape = |character| match character {
        '"' | '\\' => format!("\\{character}"),
        '\n' => "\\n".to_owned(),
        _ if is_control(character) => format!("\\u{:04x}", u32::from(character)),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}

impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(0, f)
    }
}

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Node::Null => serializer.serialize_unit(),
            Node::Flag(flag) => serializer.serialize_bool(*flag),
            Node::Text(text) => serializer.serialize_str(text),
            Node::List(items) => serializer.collect_seq(items),
            Node::Object(entries) => {
                serializer.collect_map(entries.iter().map(|(key, it)| (key, it)))
            }
        }
    }
}

impl From<bool> for Json {
    fn from(flag: bool) -> Self {
        Self(Node::Flag(flag))
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self(Node::Text(text.to_owned()))
    }
}

impl<T: Into<Self>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self(Node::Null), Into::into)
    }
}
