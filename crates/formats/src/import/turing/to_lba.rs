//! Gives the construction's states and symbols their names.

use itertools::Itertools;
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
        Cell::Symbol(index) => symbols[index],
    };

    let (mut fresh, mut meter) = (Names::default(), Meter::default());
    let (mut names, mut states) = (Vec::new(), Vec::new());
    for control in controls {
        let name = fresh.fresh(&name_of(control, machine, table));
        meter.rule(&[&name])?;
        states.push(builder.state(&name).map_err(refused)?);
        names.push(name);
    }
    let in_file_order = rules.iter().sorted_by_key(|((from, _), _)| controls[*from].state);
    for (&(from, read), &(next, write, head)) in in_file_order {
        meter.rule(&[&names[from], &names[next]])?;
        let action = Action { next: states[next], write: symbol(write), head };
        builder.rule(states[from], symbol(read), action).map_err(refused)?;
    }
    let finals = controls.iter().positions(|control| table.is_final[control.state]);
    let accepting = finals.map(|control| states[control]).collect();
    let lba = builder.build(states[0], Some(accepting)).map_err(refused)?;
    check_written(&lba::write(&lba))?;
    Ok(lba)
}

/// The LBA's symbol for each of the table's.
fn add_symbols(
    table: &Table,
    builder: &mut Builder,
    report: &mut Report,
) -> Result<Vec<Symbol>, Error> {
    let mut fresh = Names::default();
    ["[", "]"].into_iter().for_each(|marker| drop(fresh.fresh(marker)));
    // Where the markers stand for every blank, no rule will ask for this one.
    let mut symbols = vec![Symbol::LEFT_MARKER];
    for (index, symbol) in table.symbols.iter().map(char::to_string).enumerate().skip(1) {
        let name = fresh.fresh(&symbol);
        if name != symbol {
            let message = format!("the symbol `{symbol}` is renamed to `{name}`");
            let help = "`[` and `]` are an LBA's markers, and names must be printable";
            report.warn(Fault::in_file(message).help(help));
        }
        let is_letter = index <= table.letter_count;
        symbols.push(if is_letter {
            builder.input_letter(&name)
        } else {
            builder.work_symbol(&name)
        }?);
    }
    if table.erases {
        symbols[Table::BLANK] = builder.work_symbol(&table.symbols[Table::BLANK].to_string())?;
    }
    Ok(symbols)
}

/// `q`, or `$[q]##` with `$` left of the input and `##` right of it.
fn name_of(control: &Control, machine: &Turing, table: &Table) -> String {
    let (name, [left, right]) = (&machine.states[control.state].0, &control.margins);
    if left.is_empty() && right.is_empty() {
        return name.clone();
    }
    let left: String = left.iter().rev().map(|&symbol| table.symbols[symbol]).collect();
    let right: String = right.iter().map(|&symbol| table.symbols[symbol]).collect();
    format!("{left}[{name}]{right}")
}

#[allow(clippy::needless_pass_by_value, reason = "it is for `map_err`")]
fn refused(error: Error) -> Fault {
    Fault::in_file(error.to_string())
}
