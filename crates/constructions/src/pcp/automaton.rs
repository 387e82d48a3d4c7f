//! The automaton that accepts the words of the solutions.
//!
//! One pass cannot compare the tracks, and a letter that is read is gone. So the first sweep checks
//! the shape of the word *without reading the marks*: after each `•` it looks through just the mark
//! that belongs there, and pushes. That leaves open how many copies each gap holds. Later sweeps
//! cancel the first upper mark against the first lower one, and pop for each. Two copies in one gap
//! would break the alternation of parities, and then an empty gap would leave the stack too high.

use indexmap::IndexSet;
use wtl_engine::{
    Automaton, Builder, Letter, LetterKind, Mode, Read, Signature, StackSymbol, State, Target, Top,
    Tops,
};

use super::{Instance, Mark, Sign, Track};

const WITHIN_LIMITS: &str = "an instance has few letters, and their names are printable and differ";

impl Instance {
    /// A deterministic non-returning automaton, with one stack symbol, for the words of the
    /// solutions. Its language is empty if there is no solution, and else infinite.
    pub fn automaton(&self) -> Automaton {
        Reduction::new(self, &[]).build()
    }

    /// The same for those words shuffled with the words over `d` and `e` that have equally many of
    /// both. These are its last two letters. Its language is regular just if there is no solution.
    pub fn regularity_automaton(&self) -> Automaton {
        Reduction::new(self, &["d", "e"]).build()
    }
}

/// For each track, whether its next place is odd.
type Parities = [bool; 2];

struct Reduction<'a> {
    instance: &'a Instance,
    builder: Builder,
    gap: StackSymbol,
    /// The letters that follow those of the instance: `d` and `e`, or none.
    extra: std::ops::Range<Letter>,
}

impl<'a> Reduction<'a> {
    fn new(instance: &'a Instance, extra: &[&str]) -> Self {
        let signs = instance.signs().map(|sign| (sign.to_string(), sign.kind()));
        let neutral = extra.iter().map(|&name| (name.to_owned(), LetterKind::Neutral));
        let signature = Signature::new(signs.chain(neutral)).expect(WITHIN_LIMITS);
        let end = signature.letters().end;
        let mut builder = Builder::new(Mode::NonReturning, signature);
        let gap = builder.stack_symbol("G");
        Self { instance, builder, gap, extra: end - extra.len() as Letter..end }
    }

    fn build(mut self) -> Automaton {
        let start = self.state("start", []);
        let ends = self.check_shape(start);
        let upper = self.compare_tracks();
        for end in ends {
            self.builder.rule(end, Read::Endmarker, Tops::Every, Target::Go(upper));
        }
        self.builder.build(start).expect(WITHIN_LIMITS)
    }

    /// The state `name`, which looks through `marks` and the extra letters.
    fn state(&mut self, name: &str, marks: impl IntoIterator<Item = Mark>) -> State {
        let state = self.builder.state(name);
        let marks = marks.into_iter().map(|mark| self.instance.letter(Sign::Mark(mark)));
        self.builder.translucent(state, marks.chain(self.extra.clone()));
        state
    }

    /// Adds the first sweep, and gives the states in which a tile has just ended.
    fn check_shape(&mut self, start: State) -> Vec<State> {
        // `start` is not among the ends, because the empty sequence is no solution.
        let mut between = IndexSet::from([(start, [false; 2])]);
        let mut tiles_from: [Option<Vec<State>>; 4] = Default::default();
        for done in 0.. {
            let Some(&(state, parities)) = between.get_index(done) else { break };
            let slot = &mut tiles_from[2 * usize::from(parities[0]) + usize::from(parities[1])];
            let entries = slot.get_or_insert_with(|| {
                let tiles = 0..self.instance.tiles().len();
                let (entries, ends): (_, Vec<_>) = tiles.map(|it| self.tile(it, parities)).unzip();
                between.extend(ends);
                entries
            });
            for (tile, &entry) in entries.iter().enumerate() {
                let letter = self.instance.letter(Sign::Tile(tile));
                self.builder.rule(state, letter, Tops::Every, Target::Go(entry));
            }
        }
        between.into_iter().skip(1).map(|(state, _)| state).collect()
    }

    /// Adds the states that read one tile's `•`. Gives the first, and the last with its parities.
    fn tile(&mut self, tile: usize, mut parities: Parities) -> (State, (State, Parities)) {
        let (instance, bullet) = (self.instance, self.instance.letter(Sign::Bullet));
        let bits = |[upper, lower]: Parities| format!("{}{}", u8::from(upper), u8::from(lower));
        let name = format!("{}.{}", Sign::Tile(tile), bits(parities));
        let (first, cells) = (self.state(&name, []), instance.cells(tile).count());
        let mut state = first;
        for ((letter, track), place) in instance.cells(tile).zip(1..) {
            let mark = Mark { letter, track, is_odd: parities[track as usize] };
            parities[track as usize] ^= true;
            // In its last gap the tile no longer matters, so tiles that end alike share the state.
            let next = if place < cells {
                self.state(&format!("{name}.{place}"), [mark])
            } else {
                self.state(&format!("end.{letter}.{}", bits(parities)), [mark])
            };
            self.builder.rule(state, bullet, Tops::Every, Target::Push(next, self.gap));
            state = next;
        }
        (first, (state, parities))
    }

    /// Adds the sweeps that cancel the tracks against each other, and gives their first state.
    fn compare_tracks(&mut self) -> State {
        let instance = self.instance;
        let on = |track| instance.marks().filter(move |mark| mark.track == track);
        let upper = ["upper.0", "upper.1"].map(|name| self.state(name, on(Track::Lower)));
        let again = [0, 1].map(|due| self.go_back(&format!("upper.{due}"), upper[due]));
        for mark in on(Track::Upper) {
            let (due, partner) = (usize::from(mark.is_odd), Mark { track: Track::Lower, ..mark });
            let name = format!("lower.{}.{due}", mark.letter);
            let lower = self.state(&name, on(Track::Upper));
            let back = self.go_back(&name, lower);
            for (state, mark, next) in [(upper[due], mark, back), (lower, partner, again[1 - due])]
            {
                let letter = instance.letter(Sign::Mark(mark));
                self.builder.rule(state, letter, self.gap, Target::Go(next));
            }
        }
        // That no upper mark is left does not show that no lower one is: this state would see it.
        let nothing_left = self.state("nothing-left", []);
        for state in upper {
            self.builder.rule(state, Read::Endmarker, Top::Bottom, Target::Go(nothing_left));
        }
        let end = if self.extra.is_empty() { Target::Accept } else { self.cancel_pairs() };
        self.builder.rule(nothing_left, Read::Endmarker, Top::Bottom, end);
        upper[0]
    }

    /// A state that sees nothing, and so takes the head to the left end for the state `name`.
    fn go_back(&mut self, name: &str, next: State) -> State {
        let back = self.state(&format!("to-{name}"), self.instance.marks());
        self.builder.rule(back, Read::Endmarker, Tops::Every, Target::Go(next));
        back
    }

    /// Adds the sweeps that cancel one `d` against one `e`, and gives the move into them.
    fn cancel_pairs(&mut self) -> Target {
        let (d, e) = (self.extra.start, self.extra.start + 1);
        let [find_d, find_e, none] = ["d", "e", "no-e"].map(|name| self.builder.state(name));
        for (state, letter, other, name, next) in
            [(find_d, d, e, "e", find_e), (find_e, e, d, "d", find_d)]
        {
            let back = self.go_back(name, next);
            self.builder.translucent(state, [other]);
            self.builder.rule(state, letter, Top::Bottom, Target::Go(back));
        }
        self.builder.rule(find_d, Read::Endmarker, Top::Bottom, Target::Go(none));
        self.builder.rule(none, Read::Endmarker, Top::Bottom, Target::Accept);
        Target::Go(find_d)
    }
}
