//! Gives the construction's states and symbols their names.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use wtl_lba::{Action, Builder, Error, Lba, Symbol};

use super::Turing;
use super::construction::{Cell, Construction, Control};
use super::excursion::Side;
use super::table::Table;
use crate::import::names::Names;
use crate::import::size::{Meter, check_written};
use crate::lba;
use crate::source::{Fault, Report};

pub(super) fn build(
    machine: &Turing,
    table: &Table,
    construction: &Construction,
    report: &mut Report,
) -> Result<Lba, Fault> {
    let Construction { controls, rules, .. } = construction;
    let mut builder = Builder::new();
    let symbols = add_symbols(table, &mut builder, report).map_err(refused)?;
    let symbol = |cell| match cell {
        Cell::Marker(Side::Left) => Symbol::LEFT_MARKER,
        Cell::Marker(Side::Right) => Symbol::RIGHT_MARKER,
        Cell::Symbol(index) => symbols[&index],
    };

    let (mut fresh, mut meter) = (Names::default(), Meter::default());
    machine.states.iter().for_each(|(name, _)| drop(fresh.fresh(name)));
    let useful = construction.useful(table);
    let mut states = FxHashMap::default();
    for index in (0..controls.len()).filter(|&index| index == 0 || useful[index]) {
        let name = name_of(&controls[index], machine, table, &mut fresh);
        meter.rule(&[&name])?;
        states.insert(index, (builder.state(&name).map_err(refused)?, name));
    }
    let kept = rules.iter().filter(|(_, (next, ..))| useful[*next]);
    for (&(from, read), &(next, write, head)) in kept.sorted_by_key(|it| controls[it.0.0].state) {
        let [(from, from_name), (next, next_name)] = [&states[&from], &states[&next]];
        meter.rule(&[from_name, next_name])?;
        let action = Action { next: *next, write: symbol(write), head };
        builder.rule(*from, symbol(read), action).map_err(refused)?;
    }
    let finals = controls.iter().positions(|control| table.is_final[control.state]);
    let accepting = finals.map(|control| states[&control].0).collect();
    let lba = builder.build(states[&0].0, Some(accepting)).map_err(refused)?;
    check_written(&lba::write(&lba))?;
    Ok(lba)
}

/// The LBA's symbol for each of the table's that can stand between the markers.
fn add_symbols(
    table: &Table,
    builder: &mut Builder,
    report: &mut Report,
) -> Result<FxHashMap<usize, Symbol>, Error> {
    let mut fresh = Names::default();
    ["[", "]"].into_iter().for_each(|marker| drop(fresh.fresh(marker)));
    let mut symbols = FxHashMap::default();
    for &index in &table.inner_symbols {
        let symbol = table.symbols[index].to_string();
        let name = fresh.fresh(&symbol);
        if name != symbol {
            let message = format!("the symbol `{symbol}` is renamed to `{name}`");
            let help = "`[` and `]` are an LBA's markers, and names must be printable";
            report.warn(Fault::in_file(message).help(help));
        }
        let is_letter = (1..=table.letter_count).contains(&index);
        let add = if is_letter { Builder::input_letter } else { Builder::work_symbol };
        symbols.insert(index, add(builder, &name)?);
    }
    Ok(symbols)
}

/// `q`, or `$[q]##` with `$` left of the input and `##` right of it.
fn name_of(control: &Control, machine: &Turing, table: &Table, fresh: &mut Names) -> String {
    let (name, [left, right]) = (&machine.states[control.state].0, &control.margins);
    if left.is_empty() && right.is_empty() {
        return name.clone();
    }
    let left: String = left.iter().rev().map(|&symbol| table.symbols[symbol]).collect();
    let right: String = right.iter().map(|&symbol| table.symbols[symbol]).collect();
    fresh.fresh(&format!("{left}[{name}]{right}"))
}

#[allow(clippy::needless_pass_by_value, reason = "it is for `map_err`")]
fn refused(error: Error) -> Fault {
    Fault::in_file(error.to_string())
}
