//! Lists members on a thread of its own, ahead of their use.

use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Instant;

use wtl_language::{Answer, Budget, Language, Lengths, Members, NoAnswer, Word, until_first_error};

use crate::compare::Watch;

/// Members are handed over about this many letters at a time.
const CHUNK_LETTERS: usize = 1 << 14;
const CHUNKS_AHEAD: usize = 16;

/// The members with these `lengths`, or an error if the language cannot list them.
pub(super) fn members(language: &dyn Language, lengths: Lengths, budget: Budget) -> Members<'_> {
    language.list(lengths, budget).unwrap_or_else(|| {
        Box::new(std::iter::once(Err(NoAnswer::Incomplete(
            "a side cannot list its members".into(),
        ))))
    })
}

/// The same members. When the search is over they end in an error, without waiting for the thread.
pub(super) fn members_ahead(
    language: Arc<dyn Language>,
    lengths: Lengths,
    budget: Budget,
    watch: &Watch,
    deadline: Option<Instant>,
) -> Members<'_> {
    let (sender, chunks) = mpsc::sync_channel::<Vec<Option<Answer<Word>>>>(CHUNKS_AHEAD);
    let is_wanted = Arc::new(());
    let wanted = Arc::downgrade(&is_wanted);
    thread::spawn(move || {
        let (mut chunk, mut letters, mut last_length) = (Vec::new(), 0, None);
        // The end is sent too, so that a thread that dies cannot pass for a list that is complete.
        for member in members(&*language, lengths, budget).map(Some).chain([None]) {
            let length = member.as_ref().and_then(|member| Some(member.as_ref().ok()?.len()));
            letters += length.map_or(CHUNK_LETTERS, |length| length + 1);
            chunk.push(member);
            if letters >= CHUNK_LETTERS || length != last_length {
                drop(sender.send(std::mem::take(&mut chunk)));
                (letters, last_length) = (0, length);
            }
            if wanted.strong_count() == 0 {
                break;
            }
        }
    });
    let received = std::iter::repeat_with(move || {
        let _keep = &is_wanted;
        let broken_off = || vec![Some(Err(NoAnswer::Incomplete("the list broke off".into())))];
        watch.wait_for(&chunks, deadline).unwrap_or_else(broken_off)
    });
    until_first_error(received.flatten().map_while(|member| member))
}
