//! Puts the letters of a run into a word on which the automaton makes that run.

use wtl_engine::Letter;

use super::Below;
use crate::npda::letter_sets::LetterSets;
use crate::npda::machine::{Control, Machine, Move, MoveId};
use crate::npda::pattern::{Gap, Pattern};

/// Every letter adds a gap. Beyond this many spare ones some are closed, to keep the time linear.
const MAX_SPARE_GAPS: usize = 48;

/// A word's letters go up to 2, 4, … or 64 gaps past the head.
const STRIDES: usize = 6;

/// A gap's place is the index of the link after which its letters go.
type Gaps = Pattern<usize>;

/// A letter and the index of the link after it. Link 0 stands before the word.
struct Link {
    letter: Letter,
    next: Option<usize>,
}

pub(crate) fn word_along(machine: &Machine, run: &[MoveId], below: Below<'_>) -> Vec<Letter> {
    let mut sets = machine.sets.clone();
    let mut gaps = Gaps::new(sets.intern(machine.automaton.signature().letters()), 0);
    let mut links = vec![Link { letter: 0, next: None }];
    // With long strides only, letters that are read in order would all soon be at the far end.
    let stride = 2 << below(STRIDES);
    for step in run.iter().map(|&step| &machine.moves[step as usize]) {
        if step.letters.is_empty() {
            if step.sees_endmarker
                && let Control::Running(state, _) = machine.controls[step.from as usize]
            {
                gaps = gaps.after_endmarker(machine.translucent[state.index()], &mut sets);
            }
            continue;
        }
        let (letter, behind) = (step.letters[below(step.letters.len())], links.len());
        let start = (gaps.head + below(stride)) % gaps.gaps.len();
        let (place, after) = (start..gaps.gaps.len())
            .chain(0..start)
            .find_map(|index| {
                let after = read_from(machine, step, letter, (&gaps, index), behind, &mut sets)?;
                Some((gaps.gaps[index].place, after))
            })
            .expect("the gaps allow the same inputs as the pattern from which the move was made");
        let next = links[place].next.replace(behind);
        links.push(Link { letter, next });
        gaps = after;
        close_spare_gaps(&mut gaps, &mut sets, below);
    }
    std::iter::successors(links[0].next, |&link| links[link].next)
        .map(|link| links[link].letter)
        .collect()
}

/// The gaps after `step` has read `letter` from one of them, if that leaves the rest of the run
/// all the room that it counts on.
fn read_from(
    machine: &Machine,
    step: &Move,
    letter: Letter,
    (gaps, index): (&Gaps, usize),
    behind: usize,
    sets: &mut LetterSets,
) -> Option<Gaps> {
    if !sets.contains(gaps.gaps[index].letters, letter) {
        return None;
    }
    let Control::Running(state, _) = machine.controls[step.from as usize] else {
        // After `accept` the head plays no part.
        let mut after = Gaps { head: 0, ..gaps.clone() };
        after.gaps.insert(index + 1, Gap { place: behind, ..gaps.gaps[index] });
        return Some(after);
    };
    if index < gaps.head {
        return None;
    }
    let after = gaps.after_letter(
        index,
        behind,
        machine.translucent[state.index()],
        machine.automaton.mode(),
        sets,
    );
    let reduced = after.reduced(sets);
    let as_planned = match &machine.controls[step.to as usize] {
        Control::Running(_, planned) => reduced == *planned,
        Control::Accepted(planned) => reduced.letters(sets) == *planned,
    };
    as_planned.then_some(after)
}

/// Closes gaps that allow nothing that a neighbour on the same side of the head does not.
fn close_spare_gaps(gaps: &mut Gaps, sets: &mut LetterSets, below: Below<'_>) {
    let is_spare = |gaps: &Gaps, index: usize, sets: &mut LetterSets| {
        let letters = gaps.gaps[index].letters;
        let neighbours = [index.checked_sub(1), Some(index + 1)].into_iter().flatten();
        let mut same_side = neighbours
            .filter(|&other| other < gaps.gaps.len() && (other < gaps.head) == (index < gaps.head));
        same_side.any(|other| sets.is_subset(letters, gaps.gaps[other].letters))
    };
    let close = |gaps: &mut Gaps, index: usize| {
        gaps.gaps.remove(index);
        gaps.head -= usize::from(index < gaps.head);
    };
    for index in (0..gaps.gaps.len()).rev() {
        if sets.letters(gaps.gaps[index].letters).is_empty() {
            close(gaps, index);
        }
    }
    if gaps.gaps.len() > MAX_SPARE_GAPS {
        let spare: Vec<_> =
            (0..gaps.gaps.len()).filter(|&index| is_spare(gaps, index, sets)).collect();
        if spare.len() > MAX_SPARE_GAPS {
            close(gaps, spare[below(spare.len())]);
        }
    }
}
