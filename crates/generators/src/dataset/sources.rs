//! Where the first word of a pair comes from.

use wtl_language::{Answer, Judge, Random, Sampler, Word};

use super::edits::Editor;
use super::pairs::{IsFree, Labelled, Matcher, if_decided};
use super::settings::Task;

/// A search tries so many words to start from, and then so many edits.
const SEARCH_STEPS: usize = 256;
const SEARCH_LETTERS: usize = 1 << 22;

/// A way to draw words that mostly have one label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// The language's own members.
    Members,
    /// The language's own near misses.
    NearMisses,
    /// Words with this label, found from verdicts alone.
    Search { member: bool },
    /// Uniformly random words.
    Uniform,
}

impl Source {
    pub(super) fn gives_members(self) -> bool {
        matches!(self, Self::Members | Self::Search { member: true })
    }

    /// Whether its first draw gives a word.
    pub(super) fn starts(self, task: &Task<'_>) -> Answer<bool> {
        let Some(mut tap) = self.open(task)? else { return Ok(false) };
        Ok(if_decided((tap.sampler)(&mut Random::new(0)))?.flatten().is_some())
    }

    /// `None` if it has nothing to draw, or cannot tell.
    pub(super) fn open<'a>(self, task: &Task<'a>) -> Answer<Option<Tap<'a>>> {
        let (language, lengths, size) = (task.language, task.lengths.clone(), task.alphabet_size());
        let (shortest, choices) = (*lengths.start(), lengths.end() - lengths.start() + 1);
        let length = move |random: &mut Random| shortest + random.below(choices);
        let sampler: Answer<Option<Sampler<'a>>> = match self {
            Self::Members => language.draw_members(lengths.clone(), task.budget),
            Self::NearMisses => language.draw_near_misses(lengths.clone(), task.budget),
            Self::Search { member } => {
                let mut judge = language.judge(task.budget);
                let steps = SEARCH_STEPS.min(task.words_in(SEARCH_LETTERS));
                Ok(Some(Box::new(move |random| {
                    search(&mut *judge, member, steps, size, length, random)
                })))
            }
            Self::Uniform => Ok(Some(Box::new(move |random| {
                let length = length(random);
                Ok(Some(random.word(size, length)))
            }))),
        };
        Ok(if_decided(sampler)?.flatten().map(|sampler| Tap { sampler, lengths }))
    }
}

/// An open source.
pub(super) struct Tap<'a> {
    sampler: Sampler<'a>,
    lengths: wtl_language::Lengths,
}

impl Tap<'_> {
    /// Draws once. The label is the language's verdict, whatever the source meant to draw.
    pub(super) fn draw(
        &mut self,
        matcher: &mut Matcher<'_>,
        is_free: IsFree<'_>,
        random: &mut Random,
    ) -> Answer<Option<Labelled>> {
        match if_decided((self.sampler)(random))?.flatten() {
            Some(word) if self.lengths.contains(&word.len()) => matcher.label(word, is_free),
            _ => {
                matcher.note_setback();
                Ok(None)
            }
        }
    }
}

/// Looks for a word with a label that random words may never have.
///
/// Hardly any long word avoids the factor aa, but bbb…b does. So it starts from such plain words,
/// and then wanders off by those edits that keep the label.
fn search(
    judge: &mut dyn Judge,
    member: bool,
    steps: usize,
    alphabet_size: usize,
    length: impl Fn(&mut Random) -> usize,
    random: &mut Random,
) -> Answer<Option<Word>> {
    for _ in 0..steps {
        let mut word = plain_word(alphabet_size, length(random), random);
        if judge.contains(&word)? != member {
            continue;
        }
        if !word.is_empty() && alphabet_size > 1 {
            let editor = Editor::new(&word, alphabet_size);
            for _ in 0..steps {
                let mut edited = word.clone();
                editor.edit_letter(&mut edited, random);
                if judge.contains(&edited)? == member {
                    word = edited;
                }
            }
        }
        return Ok(Some(word));
    }
    Ok(None)
}

/// A few letters over and over, or in blocks of one size, or at random.
fn plain_word(alphabet_size: usize, length: usize, random: &mut Random) -> Word {
    let (few, shape) = (1 + random.below(4), random.below(3));
    let letters = random.word(alphabet_size, few);
    let place = |at: usize| match shape {
        0 => at % few,
        1 => at * few / length,
        _ => random.below(few),
    };
    (0..length).map(place).filter_map(|index| letters.get(index).copied()).collect()
}
