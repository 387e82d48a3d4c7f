//! The transition function δ, indexed for look-up.

use rustc_hash::{FxHashMap, FxHashSet};
use wtl_engine::{State, Top, Tops};

use crate::rule::{Read, Rule, Target};

/// What rules read, in order, each with the rule's index.
type Row = Vec<(Read, usize)>;

/// Rules by state and top. A rule for every top is stored once, so the size is that of the rules.
#[derive(Debug)]
pub(crate) struct Delta {
    on_every_top: Vec<Row>,
    on_one_top: FxHashMap<(State, Top), Row>,
}

/// The rules for one state and top.
#[derive(Clone, Copy)]
pub(crate) struct Choices<'a>([&'a [(Read, usize)]; 2]);

impl Delta {
    /// Indexes rules of which no two are equal.
    pub(crate) fn new(state_count: usize, rules: &[Rule]) -> Self {
        let general: FxHashSet<&Rule> =
            rules.iter().filter(|rule| rule.tops == Tops::Every).collect();
        let mut on_every_top = vec![Row::new(); state_count];
        let mut on_one_top = FxHashMap::<_, Row>::default();
        for (index, rule) in rules.iter().enumerate() {
            let row = match rule.tops {
                Tops::Every => &mut on_every_top[rule.state.index()],
                _ if for_every_top(rule).is_some_and(|rule| general.contains(&rule)) => continue,
                Tops::Only(top) => on_one_top.entry((rule.state, top)).or_default(),
            };
            row.push((rule.read, index));
        }
        on_every_top.iter_mut().chain(on_one_top.values_mut()).for_each(|row| row.sort_unstable());
        Self { on_every_top, on_one_top }
    }

    pub(crate) fn choices(&self, state: State, top: Top) -> Choices<'_> {
        let particular = self.on_one_top.get(&(state, top)).map_or(&[][..], Vec::as_slice);
        Choices([particular, &self.on_every_top[state.index()]])
    }

    pub(crate) fn is_deterministic(&self) -> bool {
        // The rules for every top are checked once, and not again beside each particular top.
        let are_alone = |row: &Row, choices: Choices<'_>| {
            let count = choices.0[0].len() + choices.0[1].len();
            (count <= 1 || choices.on(Read::Lambda).next().is_none())
                && row.iter().all(|&(read, _)| choices.on(read).nth(1).is_none())
        };
        self.on_every_top.iter().all(|row| are_alone(row, Choices([row, &[]])))
            && (self.on_one_top.iter())
                .all(|(&(state, top), row)| are_alone(row, self.choices(state, top)))
    }
}

impl<'a> Choices<'a> {
    /// The indices of the rules that read this.
    pub(crate) fn on(self, read: Read) -> impl Iterator<Item = usize> + Clone + use<'a> {
        let [particular, general] = self.0.map(|row| {
            let rest = &row[row.partition_point(|&(other, _)| other < read)..];
            rest.iter().take_while(move |&&(other, _)| other == read)
        });
        particular.chain(general).map(|&(_, index)| index)
    }

    /// The rules that are possible when the head sees this.
    pub(crate) fn seeing(
        self,
        seen: wtl_engine::Read,
    ) -> impl Iterator<Item = usize> + Clone + use<'a> {
        self.on(seen.into()).chain(self.on(Read::Lambda))
    }
}

/// The rule with `*` that would do the same as `rule` on its top, if there can be one.
fn for_every_top(rule: &Rule) -> Option<Rule> {
    let target = match (&rule.target, rule.tops) {
        (Target::Go(state, symbols), Tops::Only(Top::Symbol(top))) => {
            Target::Go(*state, symbols.strip_suffix(&[top])?.to_vec())
        }
        (target, _) => target.clone(),
    };
    Some(Rule { tops: Tops::Every, target, ..*rule })
}
