//! Runs the recurrence, and remembers its results.

use rustc_hash::FxHashMap;

use super::parts::{Part, Structure};
use crate::form::{Id, Node};
use crate::matcher::{Matcher, Run};
use crate::stack::{FRAME_BYTES, deeper};

/// What one remembered result is charged.
const ENTRY_BYTES: usize = 96;

/// A part, a length, the algebra's mode and the values of the part's variables.
type Key = (Part, usize, bool, Box<[i64]>);

pub(crate) struct Table<Value> {
    known: FxHashMap<Key, Value>,
    /// The values so far of the recursive names that are being worked out, by name, length and mode.
    provisional: FxHashMap<(usize, usize, bool), Value>,
    /// How often one of those was read. A result that rests on one is not remembered.
    reads: usize,
}

impl<Value> Default for Table<Value> {
    fn default() -> Self {
        Self { known: FxHashMap::default(), provisional: FxHashMap::default(), reads: 0 }
    }
}

impl<Value> Table<Value> {
    pub(crate) fn len(&self) -> usize {
        self.known.len()
    }

    /// Must be called after a budget has run out.
    pub(crate) fn abandon(&mut self) {
        self.provisional.clear();
    }
}

pub(crate) trait Recurrence<'a> {
    type Value: Copy + Eq;
    const NOTHING: Self::Value;
    const LAMBDA: Self::Value;
    /// Whether only emptiness matters. Then one alternative is enough, and the letters of word
    /// variables are not looked at.
    const IS_BOOLEAN: bool;

    fn matcher(&mut self) -> &mut Matcher<'a>;
    fn table(&mut self) -> &mut Table<Self::Value>;
    /// Results of one mode are not used for the other.
    fn mode(&self) -> bool;
    /// The value of `node`, if it can be had without taking the node apart.
    fn shortcut(&mut self, node: Id, length: usize) -> Run<Option<Self::Value>>;
    fn leaf(&mut self, node: Id, length: usize) -> Run<Self::Value>;
    /// The concatenation of two values that are not nothing, or their shuffle as these sides.
    fn join(
        &mut self,
        first: Self::Value,
        second: Self::Value,
        shuffled: Option<[Id; 2]>,
    ) -> Self::Value;
    /// Of values that are not nothing.
    fn union(&mut self, values: Vec<Self::Value>) -> Self::Value;

    /// The value of a recursive name, from that of its body.
    fn of_name(&mut self, body: Self::Value) -> Run<Self::Value> {
        Ok(body)
    }

    /// The value for the words of `part` that have `length` letters.
    fn of(&mut self, part: Part, length: usize) -> Run<Self::Value> {
        let (mode, matcher) = (self.mode(), self.matcher());
        let (form, (least, most)) = (matcher.form, matcher.lengths(part));
        matcher.meter.spend(8)?;
        if length < least
            || most < length
            || matches!(part, Part::Node(node) if !form.facts[node].allows_length(length))
        {
            return Ok(Self::NOTHING);
        }
        if let Part::Node(node) = part
            && let Some(value) = self.shortcut(node, length)?
        {
            return Ok(value);
        }
        let values = &self.matcher().values;
        let slots = form
            .slots_read(part.node())
            .filter(|&slot| !Self::IS_BOOLEAN || form.word_starting_at(slot).is_none());
        let key = (part, length, mode, slots.map(|slot| values[slot]).collect());
        if let Some(&value) = self.table().known.get(&key) {
            return Ok(value);
        }
        let reads = self.table().reads;
        self.matcher().meter.charge(24, FRAME_BYTES);
        let value = deeper(|| compute(self, part, length))?;
        self.matcher().meter.release(FRAME_BYTES - ENTRY_BYTES);
        if self.table().reads == reads {
            self.table().known.insert(key, value);
        }
        Ok(value)
    }
}

fn compute<'a, R: Recurrence<'a> + ?Sized>(
    recurrence: &mut R,
    part: Part,
    length: usize,
) -> Run<R::Value> {
    let (first, second, least, shuffled) = match recurrence.matcher().structure(part, length) {
        Structure::Nothing => return Ok(R::NOTHING),
        Structure::Lambda => return Ok(if length == 0 { R::LAMBDA } else { R::NOTHING }),
        Structure::Same(part) => return recurrence.of(part, length),
        Structure::With(slot, value, part) => {
            let outer = std::mem::replace(&mut recurrence.matcher().values[slot], value);
            let result = recurrence.of(part, length);
            recurrence.matcher().values[slot] = outer;
            return result;
        }
        Structure::Leaf(node) => {
            return match recurrence.matcher().form.nodes[node] {
                Node::Name(name) => least_solution(recurrence, name, length),
                _ => recurrence.leaf(node, length),
            };
        }
        Structure::Union(items) => {
            return any_of(recurrence, items.iter(), |recurrence, &item| {
                recurrence.of(Part::Node(item), length)
            });
        }
        Structure::Pair(first, second, least) => (first, second, least, None),
        Structure::Shuffle(sides) => (Part::Node(sides[0]), Part::Node(sides[1]), 0, Some(sides)),
    };
    let shares = recurrence.matcher().shares(first, second, length);
    any_of(recurrence, least.max(*shares.start())..=*shares.end(), |recurrence, share| {
        // The shorter side first: if it is empty, the longer need not be worked out.
        let (mut sides, mut values) =
            ([(0, first, share), (1, second, length - share)], [R::NOTHING; 2]);
        sides.sort_by_key(|side| side.2);
        for (side, part, length) in sides {
            values[side] = recurrence.of(part, length)?;
            if values[side] == R::NOTHING {
                return Ok(R::NOTHING);
            }
        }
        Ok(recurrence.join(values[0], values[1], shuffled))
    })
}

fn any_of<'a, R: Recurrence<'a> + ?Sized, T>(
    recurrence: &mut R,
    items: impl Iterator<Item = T>,
    mut value: impl FnMut(&mut R, T) -> Run<R::Value>,
) -> Run<R::Value> {
    let mut values = Vec::new();
    for item in items {
        match value(recurrence, item)? {
            value if value == R::NOTHING => {}
            value if R::IS_BOOLEAN => return Ok(value),
            value => values.push(value),
        }
    }
    Ok(recurrence.union(values))
}

/// Works out all names of a group at one length, starting from nothing. A word's membership in `k`
/// names is `k` truth values that only rise, so `k` rounds are enough.
fn least_solution<'a, R: Recurrence<'a> + ?Sized>(
    recurrence: &mut R,
    name: usize,
    length: usize,
) -> Run<R::Value> {
    let (form, mode) = (recurrence.matcher().form, recurrence.mode());
    let table = recurrence.table();
    if let Some(&value) = table.provisional.get(&(name, length, mode)) {
        table.reads += 1;
        return Ok(value);
    }
    let key = |name: usize| (Part::Node(form.names[name].body), length, mode, Box::default());
    if let Some(&value) = table.known.get(&key(name)) {
        return Ok(value);
    }
    let group: Vec<_> = (0..form.names.len())
        .rev()
        .filter(|&other| form.names[other].group == form.names[name].group)
        .collect();
    table.provisional.extend(group.iter().map(|&other| ((other, length, mode), R::NOTHING)));
    let outer_reads = table.reads;
    recurrence.matcher().meter.spend(form.names.len())?;
    for _ in 0..group.len() {
        let (reads, mut has_changed) = (recurrence.table().reads, false);
        for &other in &group {
            let value = recurrence.of(Part::Node(form.names[other].body), length)?;
            let value = recurrence.of_name(value)?;
            has_changed |=
                recurrence.table().provisional.insert((other, length, mode), value) != Some(value);
        }
        if !has_changed || recurrence.table().reads == reads {
            break;
        }
    }
    let table = recurrence.table();
    table.reads = outer_reads;
    for other in group {
        table.known.extend(
            table.provisional.remove(&(other, length, mode)).map(|value| (key(other), value)),
        );
    }
    Ok(table.known[&key(name)])
}
