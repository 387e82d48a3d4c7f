//! Words that are nearly members.
//!
//! They come from three sources: the members of a variant of the definition, a member in which one
//! copy of a word variable has a changed letter, and a member with an edit or two.

use wtl_language::{Answer, Budget, Judge, Lengths, NoAnswer, Random, Sampler, Word, edit};

use super::drawer::{Drawer, Source, Style};
use super::variants::Variants;
use crate::matcher::Matcher;
use crate::syntax::tree::Tree;

/// An edited member is at most this far from it in length.
const EDITS: usize = 2;

/// How many candidates are tried for one near miss, or fewer if they are long.
const TRIES: usize = 400;
const MAX_LETTERS_TRIED: usize = 2_000_000;

/// For one try among many, and more for each letter.
fn small_budget(length: usize) -> Budget {
    Budget {
        steps: 2_000_000_u64.saturating_add((length as u64).saturating_mul(500)),
        memory: 256 << 20,
    }
}

/// Draws candidates, which may yet be members.
struct Misser<'a> {
    tree: &'a Tree,
    variants: &'a Variants,
    members: Drawer<'a>,
    lengths: Lengths,
    style: Style,
}

impl Misser<'_> {
    fn near_lengths(&self) -> Lengths {
        self.lengths.start().saturating_sub(EDITS)..=self.lengths.end().saturating_add(EDITS)
    }

    fn variant(&self, index: usize) -> Option<Drawer<'_>> {
        let budget = small_budget(*self.lengths.end());
        let own = self.members.matcher.meter.budget();
        let budget =
            Budget { steps: budget.steps.min(own.steps), memory: budget.memory.min(own.memory) };
        Some(Drawer::new(self.variants.get(self.tree, index)?, budget))
    }

    fn built(
        drawer: &mut Drawer<'_>,
        lengths: &Lengths,
        style: Style,
        random: &mut Random,
    ) -> Option<Word> {
        let length = drawer.some_length(lengths, style.is_odd, random).ok()??;
        drawer.build(length, style, random).ok()?
    }

    fn member(&mut self, lengths: &Lengths, random: &mut Random) -> Answer<Option<Word>> {
        self.members.renew();
        let Some(length) = self.members.some_length(lengths, self.style.is_odd, random)? else {
            return Ok(None);
        };
        self.members.member(length, self.style, random)
    }

    fn candidate(&mut self, random: &mut Random) -> Answer<Option<Word>> {
        match random.below(5) {
            0 | 1 if self.variants.len() > 0 => {
                let variant = self.variant(random.below(self.variants.len()));
                Ok(variant.and_then(|mut variant| {
                    Self::built(&mut variant, &self.lengths, self.style, random)
                }))
            }
            2 if !self.members.matcher.form.words.is_empty() => {
                self.members.renew();
                Ok(Self::built(
                    &mut self.members,
                    &self.lengths,
                    Style { spoils_copy: true, ..self.style },
                    random,
                ))
            }
            _ => {
                let Some(member) = self.member(&self.near_lengths(), random)? else {
                    return Ok(None);
                };
                let mut edited = (0..32).map(|_| {
                    let mut word = member.clone();
                    (0..=random.below(EDITS))
                        .for_each(|_| edit(&mut word, self.tree.alphabet.len(), random));
                    word
                });
                Ok(edited.find(|word| self.lengths.contains(&word.len()) && *word != member))
            }
        }
    }
}

pub(crate) fn near_misses<'a>(
    tree: &'a Tree,
    source: &'a Source,
    variants: &'a Variants,
    lengths: Lengths,
    budget: Budget,
) -> Answer<Option<Sampler<'a>>> {
    let mut misser = Misser {
        tree,
        variants,
        members: Drawer::new(source, budget),
        lengths,
        style: Style::default(),
    };
    let has_variant = |misser: &Misser<'_>| {
        let mut variants = (0..variants.len()).filter_map(|index| misser.variant(index));
        variants.any(|mut variant| {
            Misser::built(&mut variant, &misser.lengths, Style::default(), &mut Random::new(0))
                .is_some()
        })
    };
    let near = misser.near_lengths();
    if misser.lengths.is_empty()
        || misser.members.first_length(&near)?.is_none() && !has_variant(&misser)
    {
        return Ok(None);
    }
    let mut judge = Matcher::new(&source.program, budget);
    Ok(Some(Box::new(move |random| {
        let (mut letters, mut doubts) = (0, Vec::new());
        for tried in 0..TRIES {
            let miss = misser.candidate(random).and_then(|word| {
                let Some(word) = word else { return Ok(None) };
                letters += word.len();
                Ok((!judge.contains(&word)?).then_some(word))
            });
            match miss {
                Ok(None) => {}
                Err(why @ NoAnswer::Incomplete(_)) => doubts.push(why),
                miss => return miss,
            }
            if tried >= 20 && letters > MAX_LETTERS_TRIED || doubts.len() > 50 {
                break;
            }
        }
        doubts.pop().map_or(Ok(None), Err)
    })))
}

pub(crate) fn test_word(
    tree: &Tree,
    source: &Source,
    variants: &Variants,
    max_length: usize,
    random: &mut Random,
) -> Option<Word> {
    let style = Style { is_odd: !random.one_in(4), ..Style::default() };
    let members = Drawer::new(source, small_budget(max_length));
    let mut misser = Misser { tree, variants, members, lengths: 0..=max_length, style };
    for _ in 0..4 {
        let word = if random.one_in(2) {
            misser.member(&(0..=max_length), random)
        } else {
            misser.candidate(random)
        };
        if let Some(word) = word.ok()? {
            return Some(word);
        }
    }
    None
}
