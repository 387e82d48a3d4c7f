//! The transition functions δ_D, δ_R and δ_N, indexed for look-up.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Read, Rule, State, Target, Top, Tops};

/// Rules by left side. A rule for every top is stored once, so the size is that of the rules.
#[derive(Debug)]
pub(crate) struct Delta {
    targets: FxHashMap<(State, Read, Tops), Vec<Target>>,
}

impl Delta {
    /// Indexes rules of which no two are equal.
    pub(crate) fn new(rules: &[Rule]) -> Self {
        let for_every_top: FxHashSet<&Rule> =
            rules.iter().filter(|rule| rule.tops == Tops::Every).collect();
        let mut targets: FxHashMap<_, Vec<Target>> = FxHashMap::default();
        for rule in rules {
            let implied = rule.tops != Tops::Every
                && for_every_top.contains(&Rule { tops: Tops::Every, ..*rule });
            if !implied {
                targets.entry((rule.state, rule.read, rule.tops)).or_default().push(rule.target);
            }
        }
        Self { targets }
    }

    /// δ(state, read, top), each target once.
    pub(crate) fn targets(
        &self,
        state: State,
        read: Read,
        top: Top,
    ) -> impl Iterator<Item = Target> + Clone + use<'_> {
        let only = self.stored(state, read, top.into());
        only.iter().chain(self.stored(state, read, Tops::Every)).copied()
    }

    pub(crate) fn is_deterministic(&self) -> bool {
        self.targets.iter().all(|(&(state, read, tops), targets)| match tops {
            Tops::Every => targets.len() == 1,
            Tops::Only(top) => self.targets(state, read, top).count() == 1,
        })
    }

    fn stored(&self, state: State, read: Read, tops: Tops) -> &[Target] {
        self.targets.get(&(state, read, tops)).map_or(&[], Vec::as_slice)
    }
}
