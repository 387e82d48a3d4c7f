//! Small automata, each for one point of the semantics, with words worked out by hand.

pub(crate) struct Case {
    pub(crate) point: &'static str,
    pub(crate) file: &'static str,
    pub(crate) accepted: &'static [&'static str],
    pub(crate) rejected: &'static [&'static str],
}

/// 2ⁿ stacks after aⁿ.
pub(crate) const GUESSES_EVERY_PUSH: &str = "push: a; pop: b c; stack: X Y; start: q
    q a * -> q X | q Y; q b X -> r; q c Y -> r; r b X -> r; r c Y -> r; r ◁ ⊥ -> accept";

/// aⁿbⁿ for n ≥ 1, with 2ⁿ runs that differ in their states and their stacks.
pub(crate) const GUESSES_TWO_WAYS: &str = "push: a; pop: b; stack: X Y; start: p
    p a * -> p X | q Y; q a * -> p X | q Y; p b X -> r; q b Y -> r
    r b X -> r; r b Y -> r; r ◁ ⊥ -> accept";

/// Reads or skips any letter, so it leaves every subsequence. It accepts nothing.
pub(crate) const LEAVES_ANY_SUBSEQUENCE: &str = "mode: non-returning; neutral: a b; start: p
    translucent p: b; translucent q: a; p a * -> p | q; q b * -> p | q";

pub(crate) const CASES: &[Case] = &[
    Case {
        point: "accept ends the run however much is left",
        file: "neutral: a b; start: q; q a ⊥ -> accept",
        accepted: &["a", "ab", "abba"],
        rejected: &["", "b", "ba"],
    },
    Case {
        point: "accept on the endmarker leaves translucent letters unread",
        file: "neutral: a b; start: q; translucent q: a; q ◁ ⊥ -> accept",
        accepted: &["", "aaa"],
        rejected: &["b", "aab"],
    },
    Case {
        point: "a move on the endmarker reads nothing and keeps the stack",
        file: "push: a; neutral: b; stack: A; start: p; translucent p: b
            p a * -> p A; p ◁ A -> q; q b A -> r; r ◁ A -> accept",
        accepted: &["ab", "ba", "aba"],
        rejected: &["", "a", "b", "abb"],
    },
    Case {
        point: "a loop on the endmarker does not accept",
        file: "neutral: a; start: p; p ◁ ⊥ -> q; q ◁ ⊥ -> r; r ◁ ⊥ -> q; p a ⊥ -> s; s a ⊥ -> accept",
        accepted: &["aa"],
        rejected: &["", "a"],
    },
    Case {
        point: "a way out of a loop is found",
        file: "neutral: a; start: p; translucent p: a; translucent q: a
            p ◁ ⊥ -> p | q; q ◁ ⊥ -> p | q | r; r a ⊥ -> s; s ◁ ⊥ -> accept | s",
        accepted: &["a"],
        rejected: &["", "aa"],
    },
    Case {
        point: "a run may pass every state on the endmarker and come back to read",
        file: "mode: non-returning; neutral: a b; start: p; translucent p: b; translucent q: b
            p a ⊥ -> r; r ◁ ⊥ -> q; q ◁ ⊥ -> s; s ◁ ⊥ -> accept; s b ⊥ -> r; r b ⊥ -> p; p ◁ ⊥ -> r",
        accepted: &["", "a", "ba", "bba"],
        rejected: &["aa", "baa"],
    },
    Case {
        point: "a pop on the bottom leaves it",
        file: "push: a; pop: b; stack: A; start: q; q b * -> q; q a * -> q A; q ◁ ⊥ -> accept",
        accepted: &["bbb", "bab", "abbab"],
        rejected: &["ba", "bbaab"],
    },
    Case {
        point: "push and neutral rules see the top",
        file: "push: a; neutral: c; stack: A B; start: q; q a ⊥ -> q A; q a A -> q B; q c B -> accept",
        accepted: &["aac"],
        rejected: &["c", "ac", "aaac"],
    },
    Case {
        point: "rules for one top and for every top add up",
        file: "push: a; neutral: b c; stack: A; start: p
            p a ⊥ -> p A; p b * -> q; p b A -> r; q b * -> accept; r c * -> accept",
        accepted: &["bb", "abb", "abc"],
        rejected: &["bc", "ab", "aabb"],
    },
    Case {
        point: "a rule for a translucent letter never fires",
        file: "neutral: a b; start: q; translucent q: a; q a ⊥ -> accept; q b ⊥ -> r; r ◁ ⊥ -> accept",
        accepted: &["b"],
        rejected: &["a", "ab"],
    },
    Case {
        point: "a returning head goes back after every letter",
        file: "neutral: a b; start: p; translucent p: a; p b ⊥ -> q; q a ⊥ -> accept",
        accepted: &["ab", "ba", "abb"],
        rejected: &["b", "bba"],
    },
    Case {
        point: "a non-returning head stays",
        file: "mode: non-returning; neutral: a b; start: p; translucent p: a; p b ⊥ -> q; q a ⊥ -> accept",
        accepted: &["ba", "aba"],
        rejected: &["ab", "abb"],
    },
    Case {
        point: "a non-returning head sees the endmarker with letters on its left",
        file: "mode: non-returning; neutral: a b; start: p; translucent p: a
            p b ⊥ -> q; q ◁ ⊥ -> r; r a ⊥ -> s; s ◁ ⊥ -> accept",
        accepted: &["ab"],
        rejected: &["b", "ba", "aab"],
    },
    Case {
        point: "a pop uncovers what its own branch pushed",
        file: "push: a; pop: b; neutral: x y; stack: X Y Z; start: s
            s a ⊥ -> p X | q Y; p a * -> m Z; q a * -> m Z; m b Z -> n; n x X -> accept; n y Y -> accept",
        accepted: &["aabx", "aaby"],
        rejected: &["aab", "aabb", "abx"],
    },
    Case {
        point: "every push is a guess",
        file: GUESSES_EVERY_PUSH,
        accepted: &["ab", "aaabcb", "aacc"],
        rejected: &["aab", "abc", "abab"],
    },
    Case {
        point: "branches leave different letters",
        file: "mode: non-returning; neutral: a b; start: p; translucent p: b; translucent q: a
            p a ⊥ -> p | q; q b ⊥ -> p | q; q ◁ ⊥ -> r; r b ⊥ -> s; s a ⊥ -> t; t ◁ ⊥ -> accept",
        accepted: &["baa", "baab"],
        rejected: &["aba", "ba", "bbaa"],
    },
    Case {
        point: "a state may be reached on the endmarker alone",
        file: "neutral: a; start: p; p a ⊥ -> q; q ◁ ⊥ -> r; r ◁ ⊥ -> accept; r a ⊥ -> accept",
        accepted: &["a"],
        rejected: &["", "aa"],
    },
    Case { point: "no letters", file: "start: q; q ◁ ⊥ -> accept", accepted: &[""], rejected: &[] },
];
