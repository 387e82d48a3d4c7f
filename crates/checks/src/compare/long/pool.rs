//! A few of the members found so far, of every length.

use wtl_language::{Random, Word};

/// Longer members are not kept.
pub(super) const MAX_LETTERS: usize = 640;

const MEMBERS_PER_LENGTH: usize = 16;

/// A word, and the one from which it was grown.
#[derive(Clone)]
pub(super) struct Member {
    pub(super) word: Word,
    pub(super) parent: Option<Word>,
}

impl From<Word> for Member {
    fn from(word: Word) -> Self {
        Self { word, parent: None }
    }
}

/// Members in groups of one length, shortest first. No group is empty.
#[derive(Default)]
pub(super) struct Pool(Vec<Vec<Member>>);

impl Pool {
    /// A full group gives up a random member, so that it drifts through the language.
    pub(super) fn add(&mut self, member: Member, random: &mut Random) {
        match self.0.binary_search_by_key(&member.word.len(), |group| group[0].word.len()) {
            _ if member.word.len() > MAX_LETTERS => {}
            Err(place) => self.0.insert(place, vec![member]),
            Ok(place) if self.0[place].iter().any(|known| known.word == member.word) => {}
            Ok(place) if self.0[place].len() < MEMBERS_PER_LENGTH => self.0[place].push(member),
            Ok(place) => self.0[place][random.below(MEMBERS_PER_LENGTH)] = member,
        }
    }

    /// A member of at most `max_length` letters, often one of the shortest or longest.
    pub(super) fn pick(&self, max_length: usize, random: &mut Random) -> Option<&Member> {
        let last = self.groups_up_to(max_length).checked_sub(1)?;
        let group = &self.0[random.between_favouring_ends(0, last)];
        random.pick(group)
    }

    /// A member with fewer than `length` letters, mostly with the next smaller number.
    pub(super) fn before(&self, length: usize, random: &mut Random) -> Option<&Word> {
        let groups = self.groups_up_to(length.checked_sub(1)?);
        let back = if random.one_in(4) { random.below(groups.min(6)) } else { 0 };
        Some(&random.pick(&self.0[groups.checked_sub(1 + back)?])?.word)
    }

    fn groups_up_to(&self, length: usize) -> usize {
        self.0.partition_point(|group| group[0].word.len() <= length)
    }
}
