//! Reads machines from JSON.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use wtl_engine::{LetterKind, Mode, Signature, Top, Tops};
use wtl_lba::{Action, Lba};
use wtl_pushdown::{Read, Target};

use super::fields::{Field, parse};
use crate::builder::{self, Builder, Model};
use crate::kind::{FileKind, read_kind};
use crate::lba::MOVES;
use crate::{Diagnostics, Fault, LanguageLines, Machine, MachineFile, Parsed, limits};

const MODELS: [(&str, Model); 2] =
    [("input-driven", Model::InputDriven), ("pushdown", Model::Pushdown)];
const MODES: [(&str, Mode); 2] =
    [("returning", Mode::Returning), ("non-returning", Mode::NonReturning)];
const PARTS: [(&str, LetterKind); 3] =
    [("push", LetterKind::Push), ("pop", LetterKind::Pop), ("neutral", LetterKind::Neutral)];

/// Reads a machine that this module wrote. Keys that it does not know are passed over, and so are
/// those that follow from the rules, such as `deterministic`. An import's `caveat` is a warning.
///
/// # Errors
/// The first thing that is wrong with the document.
pub fn read(file: impl AsRef<[u8]>) -> Result<Parsed<MachineFile>, Diagnostics> {
    read_kind(file.as_ref(), FileKind::Json, |text, report| {
        let value = parse(text)?;
        let root = Field::root(&value);
        if root.optional("rules").is_none() {
            let fault = Fault::in_file("this JSON holds no automaton or LBA: it has no `rules`");
            return Err(match root.optional("transitions") {
                Some(_) => fault.help("an NPDA that was exported cannot be read back"),
                None => fault,
            });
        }
        let is_lba = root.optional("input").is_some() && root.optional("model").is_none();
        let machine = if is_lba { Machine::Lba(lba(root)?) } else { automaton(root)? };
        if let Some(caveat) = root.optional("caveat") {
            report.warn(Fault::in_file(caveat.text()?));
        }
        let language = root.optional("language").map(Field::text).transpose()?;
        Ok(Some(MachineFile {
            machine,
            language: language.as_deref().map(LanguageLines::detached),
        }))
    })
}

fn automaton(root: Field<'_>) -> Result<Machine, Fault> {
    let model = choice(root.optional("model"), MODELS)?;
    let signature = signature(root, model)?;
    let mut builder = Builder::new(model, choice(root.optional("mode"), MODES)?, &signature)?;
    let symbols = root.each("stack", Field::text)?;
    limits::check("stack symbols", symbols.len(), limits::LETTERS)?;
    let symbols: FxHashMap<_, _> =
        symbols.iter().map(|it| (&**it, builder.stack_symbol(it))).collect();
    root.each("states", |name| Ok(builder.state(&name.text()?)))?;
    let start = builder.state(&root.required("start")?.text()?);
    let letter = |name: Field<'_>| name.known("in the `alphabet`", |it| signature.letter(it));
    let symbol = |name: Field<'_>| name.known("in `stack`", |it| symbols.get(it).copied());
    for (state, letters) in root.entries("translucent")? {
        let state = builder.state(&state);
        builder.translucent(state, letters.items(letter)?);
    }
    let mut size = limits::Rules::new(symbols.len());
    root.each("rules", |rule| {
        let state = builder.state(&rule.required("state")?.text()?);
        let read = match (rule.required("letter")?.non_null(), rule.flag("lambda")?) {
            (Some(name), false) => Read::Letter(letter(name)?),
            (None, false) => Read::Endmarker,
            (None, true) if model == Model::Pushdown => Read::Lambda,
            (_, true) => {
                return Err(rule.fault("a λ-move needs the model `pushdown`, and no `letter`"));
            }
        };
        let tops = match (rule.flag("any_top")?, rule.optional("top")) {
            (true, None) => Tops::Every,
            (true, Some(top)) => return Err(top.fault("a rule with `any_top` has no `top`")),
            (false, None) => rule.required("top").map(|_| Top::Bottom)?.into(),
            (false, Some(name)) => symbol(name)?.into(),
        };
        let written = match model {
            Model::Pushdown => rule.each("push", symbol)?,
            Model::InputDriven => Vec::from_iter(rule.optional("push").map(symbol).transpose()?),
        };
        size.add(Some(tops), written.len())?;
        let target = match rule.required("target")?.non_null() {
            Some(next) => Target::Go(builder.state(&next.text()?), written),
            None => Target::Accept,
        };
        builder.rule(state, read, tops, &target);
        Ok(())
    })?;
    let (machine, parts) = builder.build(start)?;
    limits::check("states", parts.states().len(), limits::STATES)?;
    Ok(machine)
}

/// The first of the `options` is the default.
fn choice<T: Copy>(field: Option<Field<'_>>, options: [(&str, T); 2]) -> Result<T, Fault> {
    let [(first, default), (second, _)] = options;
    let find = |name: &str| options.iter().find(|it| it.0 == name).map(|it| it.1);
    field.map_or(Ok(default), |field| field.known(&format!("`{first}` or `{second}`"), find))
}

/// The order is that of `alphabet`, in which the parts may interleave.
fn signature(root: Field<'_>, model: Model) -> Result<Signature, Fault> {
    let mut kinds =
        IndexMap::<_, _>::from_iter(root.each("alphabet", |it| Ok((it.text()?, None)))?);
    for (key, kind) in PARTS {
        root.each(key, |name| match kinds.insert(name.text()?, Some(kind)).flatten() {
            Some(other) if other != kind => {
                Err(name.fault("this letter is in two parts of the signature"))
            }
            _ => Ok(()),
        })?;
    }
    let letters = kinds.into_iter().map(|(name, kind)| match (kind, model) {
        (None, Model::InputDriven) => {
            Err(Fault::in_file(format!("the letter `{name}` is not in `push`, `pop` or `neutral`")))
        }
        _ => Ok((name, kind.unwrap_or(LetterKind::Neutral))),
    });
    Signature::new(letters.collect::<Result<Vec<_>, _>>()?).map_err(builder::fault)
}

fn lba(root: Field<'_>) -> Result<Lba, Fault> {
    let mut builder = wtl_lba::Builder::new();
    let input = root
        .each("input", |it| builder.input_letter(&it.text()?).map_err(|error| it.fault(error)))?;
    let work =
        root.each("tape", |it| builder.work_symbol(&it.text()?).map_err(|error| it.fault(error)))?;
    limits::check("tape symbols", input.len() + work.len() + 2, limits::LETTERS)?;
    let state = |builder: &mut wtl_lba::Builder, name: Field<'_>| {
        builder.state(&name.text()?).map_err(|error| name.fault(error))
    };
    root.each("states", |name| state(&mut builder, name))?;
    let start = state(&mut builder, root.required("start")?)?;
    let accepting = root.optional("accept").map(|it| it.items(|name| state(&mut builder, name)));
    let accepting = accepting.transpose()?;
    root.each("rules", |rule| {
        let from = state(&mut builder, rule.required("state")?)?;
        let next = state(&mut builder, rule.required("target")?)?;
        let symbol =
            |key| rule.required(key)?.known("in `input` or `tape`", |it| builder.symbol(it));
        let (read, write) = (symbol("read")?, symbol("write")?);
        let find_move = |name: &str| MOVES.into_iter().find(|it| it.0 == name);
        let (_, head) = rule.required("move")?.known("`L`, `R` or `S`", find_move)?;
        builder.rule(from, read, Action { next, write, head }).map_err(|error| rule.fault(error))
    })?;
    builder.build(start, accepting).map_err(|error| Fault::in_file(error.to_string()))
}
