//! The automata and words that are measured.

use wtl_engine::{Automaton, Verdict};
use wtl_generators::Word;

use crate::words::{
    blocks, equal_blocks, member, mirrored_across_and_spoilt, mirrored_then_spoilt, random_dyck,
    shuffled, sprinkled, valid_computation, witness,
};

/// Workloads that share a target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    /// Deterministic, with nothing translucent.
    Plain,
    /// Deterministic, with translucent letters.
    Translucent,
    /// Nondeterministic, on rejected words, so that every branch must be refuted.
    Guessing,
    /// The same with exponentially many runs, which only sharing their stacks can refute.
    Ambiguous,
}

impl Group {
    /// The most time that a letter should take, in multiples of the table loop's.
    pub fn target(self) -> Option<f64> {
        match self {
            Self::Plain => Some(1.5),
            Self::Translucent => Some(5.0),
            Self::Guessing | Self::Ambiguous => Some(50.0),
        }
    }

    /// The length up to which time and memory should grow linearly.
    pub fn longest(self) -> usize {
        match self {
            Self::Plain | Self::Translucent => 10_000_000,
            Self::Guessing | Self::Ambiguous => 1_000_000,
        }
    }
}

/// An automaton with a family of words.
pub struct Workload {
    /// Its target.
    pub group: Group,
    /// The automaton, for [`automaton_named`].
    pub machine: &'static str,
    /// What the words are like.
    pub shape: &'static str,
    /// What the engine must answer.
    pub verdict: Verdict,
    /// Makes a word of about the length given.
    pub word: fn(usize) -> Word,
}

/// The automaton of a witness, or of a file under `benches/automata`.
///
/// # Panics
/// If there is none.
pub fn automaton_named(name: &str) -> Automaton {
    let file = match name {
        "dyck" => include_str!("../automata/dyck.wtl"),
        "guess-block" => include_str!("../automata/guess-block.wtl"),
        "guess-stack" => include_str!("../automata/guess-stack.wtl"),
        _ => return witness(name).automaton().clone(),
    };
    wtl_formats::wtl::read(file).expect("the file is an automaton").value
}

/// Every workload.
pub fn workloads() -> Vec<Workload> {
    use Group::{Ambiguous, Guessing, Plain, Translucent};
    use Verdict::{Accept, Reject};
    let load =
        |group, machine, shape, verdict, word| Workload { group, machine, shape, verdict, word };
    vec![
        load(Plain, "dyck", "random", Accept, random_dyck as fn(usize) -> Word),
        load(Plain, "dyck", "nested", Accept, |n| blocks(&[(0, n / 2), (2, n / 2)])),
        load(Plain, "abc-star", "member", Accept, |n| member("abc-star", n)),
        load(Translucent, "equal-abc", "random order", Accept, |n| member("equal-abc", n)),
        load(Translucent, "equal-abc", "c, then b, then a", Accept, |n| {
            blocks(&[(2, n / 3), (1, n / 3), (0, n / 3)])
        }),
        load(Translucent, "equal-abc", "in turn", Accept, |n| [0, 1, 2].repeat(n / 3)),
        load(Translucent, "first-block", "random order", Accept, |n| {
            sprinkled(equal_blocks(n / 3, 2), 0, n / 3)
        }),
        load(Translucent, "first-block", "a last", Accept, |n| {
            [equal_blocks(n / 3, 2), blocks(&[(0, n / 3)])].concat()
        }),
        load(Translucent, "anbncn", "member", Accept, |n| member("anbncn", n)),
        load(Translucent, "anbncn", "random order", Reject, |n| shuffled(member("anbncn", n))),
        load(Translucent, "anbncn", "in turn", Reject, |n| [0, 1, 2].repeat(n / 3)),
        load(Translucent, "nsl", "member", Accept, |n| member("nsl", n)),
        load(Translucent, "nsl", "random order", Reject, |n| shuffled(member("nsl", n))),
        load(Guessing, "rep-complement", "two blocks", Reject, |n| {
            sprinkled(equal_blocks(n / 3, 2), 0, n / 3)
        }),
        load(Guessing, "rep-complement", "√n blocks", Reject, |n| {
            sprinkled(equal_blocks(n.isqrt(), n.isqrt()), 0, n.isqrt())
        }),
        load(Guessing, "rep-complement", "n/2 blocks", Reject, |n| {
            sprinkled(equal_blocks(1, n / 2), 0, 1)
        }),
        load(Guessing, "either-block", "one a too many", Reject, |n| {
            sprinkled(equal_blocks(n / 3, 2), 0, n / 3 + 1)
        }),
        load(Guessing, "mirror-union", "L1, spoilt at the end", Reject, mirrored_across_and_spoilt),
        load(Guessing, "mirror-union", "L2, spoilt at the end", Reject, mirrored_then_spoilt),
        load(Guessing, "invalc:anbncn", "valid computation", Reject, valid_computation),
        load(Guessing, "guess-block", "√n blocks", Reject, |n| {
            [equal_blocks(n.isqrt(), n.isqrt()), blocks(&[(2, 1), (0, n.isqrt())])].concat()
        }),
        load(Ambiguous, "guess-stack", "one b too few", Reject, |n| {
            blocks(&[(0, n / 2), (1, n / 2 - 1)])
        }),
    ]
}
