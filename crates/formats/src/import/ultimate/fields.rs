//! The syntax of a definition: `FIELD = {…}, …)`, with names or tuples of names in the braces.

use super::tokens::{Kind, Token, Tokens};
use crate::source::{Fault, Report};
use crate::syntax::closest;

/// Where each field's members start.
pub(super) struct Fields<'a>(Vec<(&'static str, Tokens<'a>)>);

impl<'a> Fields<'a> {
    /// Finds `wanted` in any order, up to the closing parenthesis.
    pub(super) fn find(
        automaton: &Token<'_>,
        mut tokens: Tokens<'a>,
        wanted: &[&'static str],
        report: &mut Report,
    ) -> Result<Self, Fault> {
        let mut fields = Self(Vec::new());
        while !tokens.eat(")")? {
            let field = tokens.next()?;
            if field.kind != Kind::Word {
                return Err(field.unexpected("a field such as `states`, or `)`"));
            }
            tokens.expect("=")?;
            tokens.expect("{")?;
            report.ok(fields.add(&field, tokens, wanted));
            skip_members(&mut tokens)?;
            tokens.eat(",")?;
        }
        for name in wanted.iter().filter(|name| fields.start(name).is_none()) {
            let message = format!("`{}` has no `{name}`", automaton.text);
            report.error(Fault::at(&automaton.span, message).help(format!("add `{name} = {{}}`")));
        }
        Ok(fields)
    }

    fn add(
        &mut self,
        field: &Token<'_>,
        start: Tokens<'a>,
        wanted: &[&'static str],
    ) -> Result<(), Fault> {
        let fault = |problem| Fault::at(&field.span, format!("`{}` {problem}", field.text));
        let Some(name) = wanted.iter().find(|name| field.is(name)) else {
            let help = match closest(&field.text, wanted.iter().copied()) {
                Some(name) => format!("did you mean `{name}`?"),
                None => format!("the fields are `{}`", wanted.join("`, `")),
            };
            return Err(fault("is no field of this type of automaton").help(help));
        };
        if self.start(name).is_some() {
            return Err(fault("is given twice").help("join the two sets"));
        }
        self.0.push((name, start));
        Ok(())
    }

    fn start(&self, field: &str) -> Option<Tokens<'a>> {
        self.0.iter().find(|(name, _)| *name == field).map(|&(_, start)| start)
    }

    /// Hands over each name in a set of names.
    pub(super) fn names(
        &self,
        field: &str,
        mut take: impl FnMut(Token<'a>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let Some(mut tokens) = self.start(field) else { return Ok(()) };
        while let Some(name) = name_before("}", &mut tokens)? {
            take(name)?;
        }
        Ok(())
    }

    /// Hands over each tuple in a set of tuples of the form `(a b …)`, with `N` names.
    pub(super) fn tuples<const N: usize>(
        &self,
        field: &str,
        form: &str,
        mut take: impl FnMut([Token<'a>; N]) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let Some(mut tokens) = self.start(field) else { return Ok(()) };
        loop {
            let open = tokens.next()?;
            match open {
                _ if open.is("}") => return Ok(()),
                _ if open.is(",") => continue,
                _ if !open.is("(") => return Err(open.unexpected(&format!("`{form}` or `}}`"))),
                _ => {}
            }
            let names = std::iter::from_fn(|| name_before(")", &mut tokens).transpose());
            let names: Vec<_> = names.take(N + 1).collect::<Result<_, _>>()?;
            take(names.try_into().map_err(|_| {
                Fault::at(&open.span, format!("a member of `{field}` has {N} names"))
                    .help(format!("write `{form}`"))
            })?)?;
        }
    }
}

/// The first fields of a definition, up to any fault, which [`Fields::find`] will report.
pub(super) fn field_names(mut tokens: Tokens<'_>) -> Vec<Token<'_>> {
    const MOST_FIELDS: usize = 10;
    let next = || {
        let field = tokens.next().ok().filter(|field| field.kind == Kind::Word)?;
        tokens.expect("=").and_then(|()| tokens.expect("{")).ok()?;
        skip_members(&mut tokens).and_then(|()| tokens.eat(",")).ok()?;
        Some(field)
    };
    std::iter::from_fn(next).take(MOST_FIELDS).collect()
}

fn skip_members(tokens: &mut Tokens<'_>) -> Result<(), Fault> {
    loop {
        let token = tokens.next()?;
        if token.is("}") {
            return Ok(());
        }
        if token.kind == Kind::End || token.is("=") || token.is("{") {
            return Err(token.unexpected("`}`"));
        }
    }
}

/// The next name, past any commas, unless `end` comes first.
fn name_before<'a>(end: &str, tokens: &mut Tokens<'a>) -> Result<Option<Token<'a>>, Fault> {
    loop {
        match tokens.next()? {
            name if name.is_name() => return Ok(Some(name)),
            mark if mark.is(end) => return Ok(None),
            mark if mark.is(",") => {}
            other => return Err(other.unexpected(&format!("a name or `{end}`"))),
        }
    }
}
