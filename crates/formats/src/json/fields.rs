//! Takes a JSON document apart, and says where in it something is wrong.

use std::borrow::Cow;
use std::fmt;

use jsonc_parser::ast::Value;
use jsonc_parser::common::Ranged;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::{Fault, limits};

/// The document that `text` holds. Comments and closing commas are tolerated.
pub(crate) fn parse(text: &str) -> Result<Value<'_>, Fault> {
    if text.len() > limits::JSON_VALUES {
        let values = text.bytes().filter(|byte| matches!(byte, b',' | b'[' | b'{')).count();
        limits::check("values in the JSON", values, limits::JSON_VALUES)?;
    }
    let options = jsonc_parser::ParseOptions { allow_missing_commas: false, ..Default::default() };
    let parsed = jsonc_parser::parse_to_ast(text, &Default::default(), &options).map_err(|error| {
        let message =
            format!("this is not valid JSON: {}", error.kind().to_string().to_lowercase());
        Fault::at(&(error.range().start..error.range().end), message)
    });
    parsed?.value.ok_or_else(|| Fault::in_file("the file is empty"))
}

/// A value, and the key under which it stands.
#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    value: &'a Value<'a>,
    key: &'a str,
}

impl<'a> Field<'a> {
    pub(crate) fn root(value: &'a Value<'a>) -> Self {
        Self { value, key: "" }
    }

    /// The value under `key`, even if it is `null`.
    pub(crate) fn required(self, key: &'a str) -> Result<Self, Fault> {
        self.find(key).ok_or_else(|| self.fault(format_args!("the key `{key}` is missing")))
    }

    /// The value under `key`, unless it is missing or `null`.
    pub(crate) fn optional(self, key: &'a str) -> Option<Self> {
        self.find(key)?.non_null()
    }

    fn find(self, key: &'a str) -> Option<Self> {
        Some(Self { value: &self.value.as_object()?.get(key)?.value, key })
    }

    pub(crate) fn non_null(self) -> Option<Self> {
        self.value.as_null_keyword().is_none().then_some(self)
    }

    /// Whether `key` is there and true.
    pub(crate) fn flag(self, key: &'a str) -> Result<bool, Fault> {
        let Some(field) = self.optional(key) else { return Ok(false) };
        field.value.as_boolean_lit().map(|it| it.value).ok_or_else(|| field.needs("true or false"))
    }

    pub(crate) fn text(self) -> Result<Cow<'a, str>, Fault> {
        self.value
            .as_string_lit()
            .map(|it| composed(&it.value))
            .ok_or_else(|| self.needs("a string"))
    }

    /// A string, a number or a truth value, as it is spelled.
    pub(crate) fn spelling(self) -> Result<&'a str, Fault> {
        match self.value {
            Value::StringLit(text) => Ok(&text.value),
            Value::NumberLit(number) => Ok(number.value),
            Value::BooleanLit(flag) => Ok(if flag.value { "true" } else { "false" }),
            _ => Err(self.needs("a single value")),
        }
    }

    /// What `find` gives for this name, which should be a `what`.
    pub(crate) fn known<T>(
        self,
        what: &str,
        find: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, Fault> {
        let name = self.text()?;
        find(&name).ok_or_else(|| self.fault(format_args!("`{name}` is not {what}")))
    }

    /// Reads each item of the list under `key`, if that is there.
    pub(crate) fn each<T>(
        self,
        key: &'a str,
        read: impl FnMut(Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        self.optional(key).map_or(Ok(Vec::new()), |list| list.items(read))
    }

    pub(crate) fn items<T>(
        self,
        read: impl FnMut(Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let items = &self.value.as_array().ok_or_else(|| self.needs("a list"))?.elements;
        items.iter().map(|value| Self { value, ..self }).map(read).collect()
    }

    /// The keys of the object under `key`, each with its value.
    pub(crate) fn entries(self, key: &'a str) -> Result<Vec<(Cow<'a, str>, Self)>, Fault> {
        let Some(field) = self.optional(key) else { return Ok(Vec::new()) };
        let entries = &field.value.as_object().ok_or_else(|| field.needs("an object"))?.properties;
        Ok(entries
            .iter()
            .map(|it| (composed(it.name.as_str()), Self { value: &it.value, key }))
            .collect())
    }

    pub(crate) fn fault(self, problem: impl fmt::Display) -> Fault {
        Fault::at(&(self.value.start()..self.value.end()), problem.to_string())
    }

    fn needs(self, what: &str) -> Fault {
        self.fault(format_args!("`{}` needs {what} here", self.key))
    }
}

/// Escapes can spell an accent that decoding the file has not composed.
fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect() }
}
