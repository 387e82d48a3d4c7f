//! Pieces of runs, which share their parts so that even an exponentially long run is small.

/// An index into a [`History`].
pub(super) type Piece = u32;

/// The piece without steps. A history that is not kept calls every piece this.
pub(super) const NOTHING: Piece = 0;

#[derive(Clone, Copy, Debug)]
enum Parts {
    Step(Piece, u32),
    Both(Piece, Piece),
}

#[derive(Debug, Default)]
pub(super) struct History {
    is_kept: bool,
    /// The pieces from 1 up, with their numbers of steps.
    pieces: Vec<(Parts, usize)>,
}

impl History {
    pub(super) fn restart(&mut self, is_kept: bool) {
        self.is_kept = is_kept;
        self.pieces.clear();
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.pieces)
    }

    /// `before`, then a step by `rule`.
    #[inline]
    pub(super) fn step(&mut self, before: Piece, rule: usize) -> Piece {
        if !self.is_kept {
            return NOTHING;
        }
        self.add(Parts::Step(before, rule as u32), self.length(before).saturating_add(1))
    }

    /// `first`, then `second`.
    #[inline]
    pub(super) fn join(&mut self, first: Piece, second: Piece) -> Piece {
        if first == NOTHING || second == NOTHING {
            return first.max(second);
        }
        self.add(Parts::Both(first, second), self.length(first).saturating_add(self.length(second)))
    }

    /// The rules of a piece in order, unless there are more than `limit`.
    pub(super) fn rules(&self, piece: Piece, limit: usize) -> Option<Vec<usize>> {
        if self.length(piece) > limit {
            return None;
        }
        let (mut rules, mut pending) = (Vec::new(), vec![piece]);
        while let Some(piece) = pending.pop() {
            match self.get(piece) {
                Some((Parts::Step(before, rule), _)) => {
                    rules.push(rule as usize);
                    pending.push(before);
                }
                Some((Parts::Both(first, second), _)) => pending.extend([first, second]),
                None => {}
            }
        }
        rules.reverse();
        Some(rules)
    }

    fn get(&self, piece: Piece) -> Option<(Parts, usize)> {
        piece.checked_sub(1).map(|index| self.pieces[index as usize])
    }

    fn length(&self, piece: Piece) -> usize {
        self.get(piece).map_or(0, |(_, length)| length)
    }

    fn add(&mut self, parts: Parts, length: usize) -> Piece {
        self.pieces.push((parts, length));
        self.pieces.len() as Piece
    }
}
