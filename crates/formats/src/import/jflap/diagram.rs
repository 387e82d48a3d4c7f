//! States and arrows, which all of JFLAP's machines write alike.

use rustc_hash::FxHashMap;

use super::xml::Element;
use crate::limits;
use crate::source::{Fault, Report};

pub(super) struct Diagram<'a> {
    /// Each state's name, and whether it is final.
    pub(super) states: Vec<(String, bool)>,
    /// `None` only after an error.
    pub(super) initial: Option<usize>,
    pub(super) arrows: Vec<Arrow<'a>>,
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
        let mut this = Self { states: Vec::new(), initial: None, arrows: Vec::new() };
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
        } else if !this.states.iter().any(|&(_, is_final)| is_final) {
            let message = "the machine has no final state, so it accepts nothing";
            let help = "in JFLAP, right-click a state and choose Final";
            report.warn(Fault::in_file(message).help(help));
        }
        Ok(this)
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
        let name = state.attribute("name").map(str::trim).filter(|name| !name.is_empty());
        let name = name.map_or_else(|| format!("q{id}"), str::to_owned);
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

impl Arrow<'_> {
    /// The text of a part of the label, which is empty if it is left out, and where it stands.
    pub(super) fn label(&self, part: &str) -> Result<(String, Element<'_>), Fault> {
        let Some(element) = self.element.only_child(part)? else {
            return Ok((String::new(), self.element));
        };
        let text = element.text();
        if text.contains(char::is_control) {
            let message = format!("the label `{text}` holds a control character");
            return Err(Fault::at(&element.span(), message).help("remove it"));
        }
        Ok((text, element))
    }
}
