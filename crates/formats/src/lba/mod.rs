//! Files of linear bounded automata (`.lba`).

mod lints;
mod reader;

use wtl_lba::{Action, Lba, Move, Symbol};

use crate::kind::{FileKind, read_kind};
use crate::source::{Report, check_not_empty};
use crate::syntax::{declaration, quote, read_best};
use crate::{Diagnostics, Parsed, imported};

pub(crate) const MOVES: [(&str, Move); 3] =
    [("L", Move::Left), ("R", Move::Right), ("S", Move::Stay)];

pub(crate) fn move_name(head: Move) -> &'static str {
    MOVES.iter().find_map(|&(name, way)| (way == head).then_some(name)).unwrap_or_default()
}

/// Reads an LBA. The caution that an import has left in the file is among the warnings.
///
/// # Errors
/// All that is wrong with the file, each fault with its place and what to change.
pub fn read(file: impl AsRef<[u8]>) -> Result<Parsed<Lba>, Diagnostics> {
    read_kind(file.as_ref(), FileKind::Lba, |text, report| {
        check_not_empty(text)?;
        let mut own = Report::default();
        let lba = read_best(text, &mut own, reader::lba);
        imported::review(text, own, report);
        Ok(lba)
    })
}

/// Writes `lba` so that [`read`] gives it back. A state that no rule or declaration mentions is
/// left out.
pub fn write(lba: &Lba) -> String {
    let is_work = |it: &Symbol| !it.is_marker() && lba.input_letters().binary_search(it).is_err();
    let mut text = declaration("input", lba.input_letters().iter().map(|&a| lba.symbol_name(a)));
    text +=
        &declaration("tape", lba.symbols().filter(is_work).map(|symbol| lba.symbol_name(symbol)));
    text += &declaration("start", [lba.state_name(lba.start())]);
    text += &match lba.accepting() {
        // Without the line, the machine would accept by halting.
        Some([]) => "accept:\n".to_owned(),
        states => {
            let names = states.into_iter().flatten().map(|&state| lba.state_name(state));
            // A bare `;` at the end could be taken to close the line.
            declaration("accept", names).replace(" ;\n", " \";\"\n")
        }
    };
    let mut last_state = None;
    for (state, read, Action { next, write, head }) in lba.rules() {
        if last_state.replace(state) != Some(state) {
            text.push('\n');
        }
        let [state, next] = [state, next].map(|state| quote(lba.state_name(state)));
        let [read, write] = [read, write].map(|symbol| quote(lba.symbol_name(symbol)));
        let head = move_name(head);
        text += &format!("{state} {read} -> {next} {write} {head}\n");
    }
    text
}
