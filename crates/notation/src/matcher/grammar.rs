//! The context-free part of a definition, as rules.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use wtl_language::Letter;

use crate::dfa::DEAD;
use crate::form::{Form, Id, Node};

/// Names that use names can unfold exponentially. Past this size, parsing them is quicker.
const MAX_UNFOLDED: usize = 2_000;

/// Longer words and concatenations are not copied into each rule that has them.
const MAX_INLINED: usize = 32;

/// If the letters that can follow a nonterminal still grow after this many rounds, any can.
const MAX_ROUNDS: usize = 20;

/// What comes next at one place in a rule.
#[derive(Clone, Copy, Debug)]
pub(super) enum Symbol {
    Letter(Letter),
    Nonterminal(usize),
    /// A node that is no grammar, about which the matcher is asked.
    Other(Id),
    /// The end of a rule of this nonterminal.
    End(usize),
}

#[derive(Debug)]
pub(super) struct Nonterminal {
    node: Id,
    /// Where its rules start in [`Grammar::symbols`]. The last ends where `end` is.
    pub(super) rules: Vec<usize>,
    pub(super) end: usize,
    /// The letters that can come right after it.
    pub(super) follow: FixedBitSet,
}

#[derive(Debug, Default)]
pub(super) struct Grammar {
    /// All rules, one after another.
    pub(super) symbols: Vec<Symbol>,
    pub(super) nonterminals: Vec<Nonterminal>,
    of_node: FxHashMap<Id, usize>,
    /// For each node, its nonterminal if it is to be parsed.
    pub(super) entries: Vec<Option<usize>>,
}

impl Grammar {
    pub(super) fn of(form: &Form) -> Self {
        let mut grammar = Self::default();
        for (node, facts) in form.facts.iter().enumerate() {
            let is_entry = match form.nodes[node] {
                Node::Name(name) => form.names[name].is_context_free,
                Node::Concatenation(_) | Node::Union(_) | Node::Star { .. } => {
                    facts.size > MAX_UNFOLDED && facts.free.is_empty() && !facts.is_regular
                }
                _ => false,
            };
            let entry = is_entry.then(|| grammar.nonterminal(form, node));
            grammar.entries.push(entry);
        }
        let mut next = 0;
        while next < grammar.nonterminals.len() {
            grammar.add_rules(form, next);
            next += 1;
        }
        grammar.find_followers(form);
        grammar
    }

    #[inline]
    pub(super) fn has_entry(&self, node: Id) -> bool {
        self.entries[node].is_some()
    }

    fn nonterminal(&mut self, form: &Form, node: Id) -> usize {
        let node =
            if let Node::Name(name) = form.nodes[node] { form.names[name].body } else { node };
        *self.of_node.entry(node).or_insert_with(|| {
            let follow = FixedBitSet::with_capacity(form.alphabet_size);
            self.nonterminals.push(Nonterminal { node, rules: Vec::new(), end: 0, follow });
            self.nonterminals.len() - 1
        })
    }

    fn add_rules(&mut self, form: &Form, nonterminal: usize) {
        let node = self.nonterminals[nonterminal].node;
        let inlined = |item| {
            Some(form.factors(item))
                .filter(|factors| factors.len() <= MAX_INLINED)
                .unwrap_or(std::slice::from_ref(item))
        };
        let rules = match &form.nodes[node] {
            Node::Union(items) => items.iter().map(|item| inlined(item).to_vec()).collect(),
            Node::Star { body, least } => {
                vec![inlined(body).repeat(*least), [&[node], inlined(body)].concat()]
            }
            _ => vec![form.factors(&node).to_vec()],
        };
        for rule in rules {
            self.nonterminals[nonterminal].rules.push(self.symbols.len());
            for item in rule {
                let symbol = match &form.nodes[item] {
                    Node::Word(word) if word.len() <= MAX_INLINED => {
                        self.symbols.extend(word.iter().copied().map(Symbol::Letter));
                        continue;
                    }
                    Node::Name(name) if !form.names[*name].is_context_free => Symbol::Other(item),
                    Node::Name(_) | Node::Concatenation(_) | Node::Union(_) | Node::Star { .. } => {
                        Symbol::Nonterminal(self.nonterminal(form, item))
                    }
                    _ => Symbol::Other(item),
                };
                self.symbols.push(symbol);
            }
            self.nonterminals[nonterminal].end = self.symbols.len();
            self.symbols.push(Symbol::End(nonterminal));
        }
    }

    /// The outlines tell with which letters a part can start, and whether it can be empty.
    fn find_followers(&mut self, form: &Form) {
        let mut after = FixedBitSet::with_capacity(form.alphabet_size);
        for _ in 0..MAX_ROUNDS {
            let mut has_grown = false;
            for &symbol in self.symbols.iter().rev() {
                let node = match symbol {
                    Symbol::End(nonterminal) => {
                        after.clone_from(&self.nonterminals[nonterminal].follow);
                        continue;
                    }
                    Symbol::Letter(letter) => {
                        after.clear();
                        after.insert(letter.into());
                        continue;
                    }
                    Symbol::Nonterminal(nonterminal) => {
                        let Nonterminal { node, follow, .. } = &mut self.nonterminals[nonterminal];
                        has_grown |= !after.is_subset(follow);
                        follow.union_with(&after);
                        *node
                    }
                    Symbol::Other(node) => node,
                };
                let outline = &form.outlines[node];
                if !outline.is_accepting(outline.start) {
                    after.clear();
                }
                after.extend(
                    outline
                        .row(outline.start)
                        .iter()
                        .enumerate()
                        .filter(|(_, next)| **next != DEAD)
                        .map(|(letter, _)| letter),
                );
            }
            if !has_grown {
                return;
            }
        }
        self.nonterminals.iter_mut().for_each(|nonterminal| nonterminal.follow.insert_range(..));
    }
}
