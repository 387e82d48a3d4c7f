//! Finds a word's twin: a word like it with the other label.

use std::hash::{DefaultHasher, Hash, Hasher};

use wtl_language::{Answer, Judge, Letter, Random, Word};

use super::Negatives;
use super::balance::{Balance, Profile, blocks};
use super::edits::Editor;
use super::settings::Task;

/// The search for a near twin lowers its demands in stages. Up to the first of these tries it wants
/// one that costs the balance nothing; from the second it also edits whole blocks; from the third it
/// allows another number of blocks; at the fourth it gives up.
const CHOOSY_TRIES: usize = 32;
const LETTER_TRIES: usize = 96;
const SAME_BLOCKS_TRIES: usize = 144;
const TRIES: usize = 208;

/// What a twin may cost the balance after the first stage, and what another number of blocks costs.
const SMALL_COST: i64 = 8;

/// After so many reorderings of a word that all kept its label, the language is taken not to care
/// about order, and the early tries do not ask about any more.
const VAIN_REORDERINGS: usize = 128;

const UNIFORM_TRIES: usize = 200;

/// Searches that come to nothing may use about so many steps before the first success.
const WASTED_STEPS: u64 = 800_000_000;

/// Stands for a word in sets. With 128 bits no two words will ever share one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Fingerprint([u64; 2]);

impl Fingerprint {
    pub(super) fn of(word: &[Letter]) -> Self {
        let mut hasher = DefaultHasher::new();
        word.hash(&mut hasher);
        let first = hasher.finish();
        hasher.write_u8(0);
        Self([first, hasher.finish()])
    }
}

/// A word with its verdict.
#[derive(Clone)]
pub(super) struct Labelled {
    pub(super) word: Word,
    pub(super) member: bool,
    pub(super) fingerprint: Fingerprint,
    pub(super) profile: Profile,
}

/// A member and a non-member.
#[derive(Clone)]
pub(super) struct Pair {
    /// The one that was there first.
    pub(super) anchor: Labelled,
    pub(super) twin: Labelled,
    /// So many edits turn one into the other.
    pub(super) edits: Option<usize>,
}

impl Pair {
    pub(super) fn add_to(&self, balance: &mut Balance) {
        let [member, other] = by_label(&self.anchor, &self.twin.profile);
        balance.add(member, other);
    }
}

fn by_label<'a>(anchor: &'a Labelled, twin: &'a Profile) -> [&'a Profile; 2] {
    if anchor.member { [&anchor.profile, twin] } else { [twin, &anchor.profile] }
}

/// Tells whether a word may still be used.
pub(super) type IsFree<'a> = &'a dyn Fn(Fingerprint) -> bool;

/// Labels words and finds their twins, on one thread.
pub(super) struct Matcher<'a> {
    judge: Box<dyn Judge + 'a>,
    alphabet_size: usize,
    negatives: Negatives,
    balance: Balance,
    pairs: usize,
    /// How many reorderings were asked about, or `None` once one has changed the label.
    vain_reorderings: Option<usize>,
    /// How many more undecided words and fruitless draws it will put up with.
    patience: u64,
    /// The undecided words since this was last reset.
    pub(super) undecided: u64,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(task: &Task<'a>) -> Self {
        Self {
            judge: task.language.judge(task.budget),
            alphabet_size: task.alphabet_size(),
            negatives: task.negatives,
            balance: Balance::default(),
            pairs: 0,
            vain_reorderings: Some(0),
            patience: (WASTED_STEPS / task.budget.steps.max(1)).clamp(4, 128),
            undecided: 0,
        }
    }

    /// Whether too much has come to nothing, so that going on could take for ever.
    pub(super) fn has_given_up(&self) -> bool {
        self.patience == 0
    }

    pub(super) fn note_success(&mut self) {
        self.patience += 16;
    }

    pub(super) fn note_setback(&mut self) {
        self.patience = self.patience.saturating_sub(1);
    }

    /// The verdict, or `None` if it is undecided.
    pub(super) fn verdict(&mut self, word: &[Letter]) -> Answer<Option<bool>> {
        let verdict = if_decided(self.judge.contains(word))?;
        if verdict.is_none() {
            self.undecided += 1;
            self.note_setback();
        }
        Ok(verdict)
    }

    /// The word with its verdict, if it is free and that is decided.
    pub(super) fn label(&mut self, word: Word, is_free: IsFree<'_>) -> Answer<Option<Labelled>> {
        let fingerprint = Fingerprint::of(&word);
        let verdict = if is_free(fingerprint) { self.verdict(&word)? } else { None };
        Ok(verdict.map(|member| {
            let profile = Profile::of(&word, self.alphabet_size);
            Labelled { word, member, fingerprint, profile }
        }))
    }

    /// Gives `anchor` a twin of the same length, or gives it back.
    pub(super) fn pair(
        &mut self,
        anchor: Labelled,
        is_free: IsFree<'_>,
        random: &mut Random,
    ) -> Answer<Result<Pair, Labelled>> {
        if anchor.word.is_empty() || self.alphabet_size < 2 {
            return Ok(Err(anchor));
        }
        let (mut twin, mut edits) = (None, None);
        let uniform = self.negatives == Negatives::Uniform;
        if anchor.member && (uniform || self.negatives == Negatives::Mixed && self.pairs % 2 == 1) {
            twin = self.uniform_twin(&anchor, is_free, random)?;
        }
        if twin.is_none() && !uniform {
            (twin, edits) = self.near_twin(&anchor, is_free, random)?.unzip();
        }
        let Some(twin) = twin else { return Ok(Err(anchor)) };
        let pair = Pair { anchor, twin, edits };
        // Near misses could not make up for uniform words, and would only be bent by trying.
        if edits.is_some() {
            pair.add_to(&mut self.balance);
        }
        self.pairs += 1;
        self.note_success();
        Ok(Ok(pair))
    }

    fn uniform_twin(
        &mut self,
        anchor: &Labelled,
        is_free: IsFree<'_>,
        random: &mut Random,
    ) -> Answer<Option<Labelled>> {
        for _ in 0..UNIFORM_TRIES {
            match self.label(random.word(self.alphabet_size, anchor.word.len()), is_free)? {
                Some(twin) if !twin.member => return Ok(Some(twin)),
                _ if self.has_given_up() => break,
                _ => {}
            }
        }
        Ok(None)
    }

    fn near_twin(
        &mut self,
        anchor: &Labelled,
        is_free: IsFree<'_>,
        random: &mut Random,
    ) -> Answer<Option<(Labelled, usize)>> {
        let editor = Editor::new(&anchor.word, self.alphabet_size);
        let (own_blocks, mut word) = (blocks(&anchor.word), anchor.word.clone());
        let (mut best, mut to_beat) = (None, i64::MAX);
        for tries in 0..TRIES {
            let good_enough = if tries < CHOOSY_TRIES { 0 } else { SMALL_COST };
            if to_beat <= good_enough || self.has_given_up() {
                break;
            }
            word.copy_from_slice(&anchor.word);
            let edits = edit(&editor, &mut word, tries, random);
            let blocks_differ = blocks(&word) != own_blocks;
            if blocks_differ && tries < SAME_BLOCKS_TRIES || word == anchor.word {
                continue;
            }
            let profile = Profile::of(&word, self.alphabet_size);
            let [member, other] = by_label(anchor, &profile);
            let cost = self.balance.cost(member, other) + SMALL_COST * i64::from(blocks_differ);
            let is_reordering = profile.has_letters_of(&anchor.profile);
            let is_vain = is_reordering && self.vain_reorderings >= Some(VAIN_REORDERINGS);
            if cost >= to_beat || is_vain && tries < LETTER_TRIES {
                continue;
            }
            let is_twin = self.verdict(&word)? == Some(!anchor.member);
            if is_reordering {
                self.vain_reorderings = self.vain_reorderings.filter(|_| !is_twin).map(|it| it + 1);
            }
            if !is_twin {
                continue;
            }
            let fingerprint = Fingerprint::of(&word);
            if is_free(fingerprint) {
                let replaced = word.iter().zip(&anchor.word).filter(|(new, old)| new != old);
                let edits = edits.min(replaced.count());
                let (word, member) = (word.clone(), !anchor.member);
                (best, to_beat) =
                    (Some((Labelled { word, member, fingerprint, profile }, edits)), cost);
            }
        }
        Ok(best)
    }
}

/// Makes one edit or several, and more the longer the search has lasted.
fn edit(editor: &Editor, word: &mut [Letter], tries: usize, random: &mut Random) -> usize {
    let mut edits = if (LETTER_TRIES..SAME_BLOCKS_TRIES).contains(&tries) && tries.is_multiple_of(2)
    {
        editor.edit_block(word, random)
    } else {
        editor.edit_letter(word, random)
    };
    while random.one_in(if tries < CHOOSY_TRIES { 5 } else { 2 }) {
        edits += editor.edit_letter(word, random);
    }
    edits
}

/// Keeps only real failures as errors.
pub(super) fn if_decided<T>(answer: Answer<T>) -> Answer<Option<T>> {
    match answer {
        Err(failure @ wtl_language::NoAnswer::Failed(_)) => Err(failure),
        answer => Ok(answer.ok()),
    }
}
