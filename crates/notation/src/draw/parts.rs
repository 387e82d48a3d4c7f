//! Appends a random word of a part. What is appended is a word of it; where that fails, the caller
//! tries again.

use std::ops::RangeInclusive;

use wtl_language::{Random, edit};

use super::drawer::Drawer;
use crate::arithmetic::Order;
use crate::by_length::{Part, Recurrence, Structure, System};
use crate::form::{Builder, Id, Node};
use crate::matcher::Run;
use crate::stack::{FRAME_BYTES, deeper};

/// How often a part that can fail is tried before the failure goes up.
const TRIES: usize = 8;

/// How many of a builder's solutions are looked at in one try.
const MAX_SOLUTIONS: usize = 2_000;

impl Drawer<'_> {
    pub(super) fn draw(&mut self, part: Part, length: usize, random: &mut Random) -> Run<bool> {
        self.matcher.meter.charge(8, FRAME_BYTES);
        self.matcher.meter.check()?;
        let is_drawn = match part {
            Part::Node(node) if self.matcher.form.facts[node].is_word && !self.may_spoil(node) => {
                self.write(node, length)
            }
            _ => deeper(|| self.draw_structure(part, length, random)),
        };
        self.matcher.meter.release(FRAME_BYTES);
        is_drawn
    }

    fn draw_structure(&mut self, part: Part, length: usize, random: &mut Random) -> Run<bool> {
        match self.matcher.structure(part, length) {
            Structure::Nothing => Ok(false),
            Structure::Lambda => Ok(length == 0),
            Structure::Same(part) => self.draw(part, length, random),
            Structure::With(slot, value, part) => {
                let outer = std::mem::replace(&mut self.matcher.values[slot], value);
                let is_drawn = self.draw(part, length, random);
                self.matcher.values[slot] = outer;
                is_drawn
            }
            Structure::Pair(first, second, least) => {
                let Some(share) = self.share(first, second, least, length, random)? else {
                    return Ok(false);
                };
                Ok(self.draw(first, share, random)? && self.draw(second, length - share, random)?)
            }
            Structure::Shuffle(sides) => {
                let ([first, second], mark) = (sides.map(Part::Node), self.word.len());
                let Some(share) = self.share(first, second, 0, length, random)? else {
                    return Ok(false);
                };
                let is_drawn = self.draw(first, share, random)?
                    && self.draw(second, length - share, random)?;
                if is_drawn {
                    self.interleave(mark, share, random);
                }
                Ok(is_drawn)
            }
            Structure::Union(items) => {
                let chosen = self.choose(0..=items.len() - 1, false, random, |drawer, at| {
                    drawer.may_have(items[at], length)
                })?;
                chosen.map_or(Ok(false), |at| self.draw(Part::Node(items[at]), length, random))
            }
            Structure::Leaf(node) => self.draw_leaf(node, length, random),
        }
    }

    /// A random number in `range` that `fits`, if there is one.
    pub(super) fn choose(
        &mut self,
        range: RangeInclusive<usize>,
        favours_ends: bool,
        random: &mut Random,
        mut fits: impl FnMut(&mut Self, usize) -> Run<bool>,
    ) -> Run<Option<usize>> {
        let (low, high) = range.into_inner();
        if low >= high {
            return Ok((low == high && fits(self, low)?).then_some(low));
        }
        let mut number = low;
        for _ in 0..(high - low).min(8) * 4 {
            number = if favours_ends {
                random.between_favouring_ends(low, high)
            } else {
                low + random.below((high - low).saturating_add(1))
            };
            if fits(self, number)? {
                return Ok(Some(number));
            }
        }
        for number in (low..number).rev().chain((number..=high).rev()) {
            if fits(self, number)? {
                return Ok(Some(number));
            }
        }
        Ok(None)
    }

    /// A length for `first`, at least `least`, that leaves one for `second`.
    fn share(
        &mut self,
        first: Part,
        second: Part,
        least: usize,
        length: usize,
        random: &mut Random,
    ) -> Run<Option<usize>> {
        let (low, high) = self.matcher.shares(first, second, length).into_inner();
        // Under a star, even shares would give just a few long factors.
        let favours_ends = self.style.is_odd || least > 0;
        self.choose(low.max(least)..=high, favours_ends, random, |drawer, share| {
            Ok(drawer.of(first, share)? && drawer.of(second, length - share)?)
        })
    }

    fn interleave(&mut self, mark: usize, share: usize, random: &mut Random) {
        let both = self.word.split_off(mark);
        let (first, second) = both.split_at(share);
        if self.style.is_odd && random.one_in(2) {
            let (outer, inner) = if random.one_in(2) { (first, second) } else { (second, first) };
            let (before, after) = outer.split_at(random.between_favouring_ends(0, outer.len()));
            self.word.extend([before, inner, after].concat());
        } else {
            self.word.extend(random.interleave(first, second));
        }
    }

    fn draw_leaf(&mut self, node: Id, length: usize, random: &mut Random) -> Run<bool> {
        let (form, mark) = (self.matcher.form, self.word.len());
        match form.nodes[node] {
            _ if form.facts[node].is_word => return self.write_spoiled(node, length, random),
            _ if form.facts[node].is_regular => {
                return self.draw_outline(node, length, &mut [], random);
            }
            Node::Name(_) if length == 0 => return self.has_lambda(node),
            Node::Name(name) if self.fuel > 0 => {
                self.fuel -= 1;
                return self.draw(Part::Node(form.names[name].body), length, random);
            }
            Node::Name(_) => return Ok(false),
            _ => {}
        }
        // The sides of an intersection may agree on just one of their many solutions.
        let is_intersection = matches!(form.nodes[node], Node::Intersection(_));
        for _ in 0..TRIES + if is_intersection { length } else { 0 } {
            if self.try_leaf(node, length, random)? {
                return Ok(true);
            }
            self.word.truncate(mark);
            let Some(failures) = self.failures.checked_sub(1) else { break };
            self.failures = failures;
        }
        Ok(false)
    }

    fn has_lambda(&mut self, node: Id) -> Run<bool> {
        if !self.tables.has_lambda.contains_key(&node) {
            let has_lambda = self.ends_in_word_of(node, self.word.len())?;
            self.tables.has_lambda.insert(node, has_lambda);
        }
        Ok(self.tables.has_lambda[&node])
    }

    /// Whether the word from `mark` on is surely one of `node`.
    fn ends_in_word_of(&mut self, node: Id, mark: usize) -> Run<bool> {
        let (from, length) = (self.matcher.tape.len(), self.word.len() - mark);
        self.matcher.reserve(length)?;
        self.matcher.tape.extend(&self.word[mark..]);
        let truth = self.matcher.truth(|matcher| matcher.matches(node, from, from + length))?;
        self.matcher.tape.truncate(from);
        Ok(truth == Ok(true))
    }

    fn try_leaf(&mut self, node: Id, length: usize, random: &mut Random) -> Run<bool> {
        let (form, mark) = (self.matcher.form, self.word.len());
        match form.nodes[node] {
            Node::Builder(builder) => {
                let (builder, tape) = (&form.builders[builder], self.matcher.tape.len());
                let is_drawn = self
                    .inside(builder, |drawer| drawer.draw_builder(node, builder, length, random));
                self.matcher.tape.truncate(tape);
                is_drawn
            }
            Node::Intersection(mut sides) if !random.one_in(4) => {
                random.shuffle(&mut sides);
                Ok(self.draw(Part::Node(sides[0]), length, random)?
                    && self.ends_in_word_of(sides[1], mark)?)
            }
            // A random word is far from all that a complement leaves out, where the mistakes are.
            Node::Complement(body)
                if random.one_in(if self.style.is_odd { 2 } else { 8 })
                    && self.may_have(body, length)? =>
            {
                let is_drawn = self.draw(Part::Node(body), length, random)?;
                let mut word = self.word.split_off(mark);
                edit(&mut word, form.alphabet_size, random);
                self.word.extend(&word);
                Ok(is_drawn && word.len() == length && self.ends_in_word_of(node, mark)?)
            }
            Node::Image(morphism, body) if !random.one_in(4) => {
                self.draw_image(morphism, body, length, random)
            }
            _ => Ok(self.draw_outline(node, length, &mut [], random)?
                && self.ends_in_word_of(node, mark)?),
        }
    }

    fn draw_image(
        &mut self,
        morphism: usize,
        body: Id,
        length: usize,
        random: &mut Random,
    ) -> Run<bool> {
        let (form, mark) = (self.matcher.form, self.word.len());
        let sizes =
            || form.facts[body].letters.ones().map(|letter| form.morphisms[morphism][letter].len());
        let shortest = length.div_ceil(sizes().max().unwrap_or(1).max(1));
        let longest = length
            .checked_div(sizes().min().unwrap_or(1))
            .unwrap_or(length.saturating_mul(3).saturating_add(8));
        let Some(inner) = self.choose(shortest..=longest, false, random, |drawer, inner| {
            drawer.may_have(body, inner)
        })?
        else {
            return Ok(false);
        };
        let is_drawn = self.draw(Part::Node(body), inner, random)?;
        let from = self.matcher.tape.len();
        self.matcher.tape.extend(self.word.drain(mark..));
        self.matcher.apply(morphism, from)?;
        self.word.extend(self.matcher.tape.drain(from..));
        Ok(is_drawn && self.word.len() - mark == length)
    }

    fn draw_builder(
        &mut self,
        node: Id,
        builder: &Builder,
        length: usize,
        random: &mut Random,
    ) -> Run<bool> {
        let system = System::new(self.matcher.form, node, builder, length);
        let mut search = system.search(&self.matcher);
        for _ in 0..MAX_SOLUTIONS {
            let mut order =
                if self.style.is_odd { Order::Odd(random) } else { Order::Random(random) };
            if !system.next(&mut search, &mut self.matcher, &mut order)? {
                break;
            }
            if self.solution_may_have(node, builder, length)? {
                return Ok(self.fill_in_words(builder, random)?
                    && self.draw(Part::Node(builder.pattern), length, random)?);
            }
        }
        Ok(false)
    }
}
