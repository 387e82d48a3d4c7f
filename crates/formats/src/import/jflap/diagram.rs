//! States and arrows, which all of JFLAP's machines write alike.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::xml::Element;
use crate::import::names::{self, Names};
use crate::import::result::Note;
use crate::limits;
use crate::source::{Fault, Report};

pub(super) struct Diagram<'a> {
    /// Each state's name, unlike all others, and whether it is final.
    pub(super) states: Vec<(String, bool)>,
    /// `None` only after an error.
    pub(super) initial: Option<usize>,
    pub(super) arrows: Vec<Arrow<'a>>,
    pub(super) renamings: Vec<Note>,
}

pub(super) struct Arrow<'a> {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) element: Element<'a>,
}

pub(super) fn is_state(element: Element<'_>) -> bool {
    element.is("state") || element.is("block")
}

impl<'a> Diagram<'a> {
    pub(super) fn read(automaton: Element<'a>, report: &mut Report) -> Result<Self, Fault> {
        let mut this =
            Self { states: Vec::new(), initial: None, arrows: Vec::new(), renamings: Vec::new() };
        let mut by_id = FxHashMap::default();
        for state in automaton.children().filter(|&child| is_state(child)) {
            let added = this.add_state(state, &mut by_id);
            report.ok(added);
            limits::check("states", this.states.len(), limits::STATES)?;
        }
        for element in automaton.children().filter(|child| child.is("transition")) {
            let [from, to] = ["from", "to"].map(|end| report.ok(state_at(element, end, &by_id)));
            this.arrows.extend(from.zip(to).map(|(from, to)| Arrow { from, to, element }));
        }
        if this.initial.is_none() {
            let help = "in JFLAP, right-click a state and choose Initial";
            report.error(Fault::in_file("the machine has no initial state").help(help));
        }
        this.name_apart(&by_id);
        Ok(this)
    }

    pub(super) fn expect_final_state(&self, report: &mut Report) {
        if self.initial.is_some() && !self.states.iter().any(|&(_, is_final)| is_final) {
            let message = "the machine has no final state, so it accepts nothing";
            let help = "in JFLAP, right-click a state and choose Final";
            report.warn(Fault::in_file(message).help(help));
        }
    }

    /// JFLAP tells states apart by their ids, so names may repeat or be missing. One that is missing
    /// is made of the id, as JFLAP shows it.
    fn name_apart(&mut self, by_id: &FxHashMap<&str, usize>) {
        let ids = by_id.iter().sorted_by_key(|&(_, index)| index).map(|(id, _)| id).collect_vec();
        let (unnamed, named): (Vec<_>, Vec<_>) =
            (0..ids.len()).partition(|&index| self.states[index].0.is_empty());
        unnamed.iter().for_each(|&index| self.states[index].0 = format!("q{}", ids[index]));
        let order = [named, unnamed].concat();
        let wanted = order.iter().map(|&index| self.states[index].0.as_str()).collect_vec();
        let names = Names::default().for_all(&wanted);
        let all = itertools::izip!(&order, wanted, &names);
        self.renamings =
            names::renamings(all.filter(|(_, old, new)| old != new).map(|(&index, old, new)| {
                (format!("`{old}` with the id {}", ids[index]), new.as_str())
            }));
        order.into_iter().zip(names).for_each(|(index, name)| self.states[index].0 = name);
    }

    fn add_state(
        &mut self,
        state: Element<'a>,
        by_id: &mut FxHashMap<&'a str, usize>,
    ) -> Result<(), Fault> {
        let fault = |message: String, help| Fault::at(&state.span(), message).help(help);
        let Some(id) = state.attribute("id").map(str::trim) else {
            return Err(fault("this state has no `id`".into(), "give it a number of its own"));
        };
        let index = self.states.len();
        if *by_id.entry(id).or_insert(index) != index {
            let message = format!("two states have the id `{id}`");
            return Err(fault(message, "give this one a number of its own"));
        }
        let name = state.attribute("name").unwrap_or_default().trim().to_owned();
        self.states.push((name, is_marked(state, "final")));
        if is_marked(state, "initial") && *self.initial.get_or_insert(index) != index {
            let message = "this is a second initial state, and a JFLAP machine has one".into();
            return Err(fault(message, "remove `<initial/>` from all states but one"));
        }
        Ok(())
    }
}

/// JFLAP leaves a mark out where some other tools write `false` in it.
fn is_marked(state: Element<'_>, mark: &str) -> bool {
    state.child(mark).is_some_and(|mark| !mark.text().trim().eq_ignore_ascii_case("false"))
}

fn state_at(arrow: Element<'_>, end: &str, by_id: &FxHashMap<&str, usize>) -> Result<usize, Fault> {
    let Some(element) = arrow.only_child(end)? else {
        let fault = Fault::at(&arrow.span(), format!("this transition has no `<{end}>`"));
        return Err(fault.help("add one with the id of a state"));
    };
    let id = element.text();
    by_id.get(id.trim()).copied().ok_or_else(|| {
        Fault::at(&element.span(), format!("no state has the id `{}`", id.trim()))
            .help("add the state, or remove the transition")
    })
}
