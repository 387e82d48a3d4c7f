//! The witnesses that have a file.

use wtl_engine::{Family, Mode};
use wtl_generators::Language;
use wtl_oracles::Oracle;

const DIDPDA: Family = Family { mode: Mode::Returning, deterministic: true };
pub(crate) const NIDPDA: Family = Family { mode: Mode::Returning, deterministic: false };
pub(crate) const NR_DIDPDA: Family = Family { mode: Mode::NonReturning, deterministic: true };
const NR_NIDPDA: Family = Family { mode: Mode::NonReturning, deterministic: false };

pub(crate) struct Entry {
    pub(crate) name: &'static str,
    pub(crate) definition: &'static str,
    pub(crate) place: &'static str,
    pub(crate) family: Family,
    pub(crate) language: Language,
    pub(crate) file: &'static str,
    pub(crate) role: Role,
}

/// How an automaton stands to its witness's language.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Role {
    Accepts,
    AcceptsComplement,
    /// It is meant to accept the language, but accepts this one.
    Erratum(Oracle),
}

pub(crate) const ENTRIES: [Entry; 12] = [
    Entry {
        name: "rep",
        definition: "L_rep = { b^n (#b^n)^k ⧢ a^n | n ≥ 1, k ≥ 0 }",
        place: "Example 1, Theorem 8",
        family: NIDPDA,
        language: Language::REP,
        file: include_str!("../automata/rep-complement.wtl"),
        role: Role::AcceptsComplement,
    },
    Entry {
        name: "rep-complement",
        definition: "the complement of L_rep, the whole union L ∪ L′",
        place: "Example 1",
        family: NIDPDA,
        language: Language::REP_COMPLEMENT,
        file: include_str!("../automata/rep-complement.wtl"),
        role: Role::Accepts,
    },
    Entry {
        name: "first-block",
        definition: "L1 = { b^n # b^m ⧢ a^n | m, n ≥ 1 }",
        place: "Theorem 3, Proposition 10",
        family: DIDPDA,
        language: Language::FIRST_BLOCK,
        file: include_str!("../automata/first-block.wtl"),
        role: Role::Accepts,
    },
    Entry {
        name: "second-block",
        definition: "L2 = { b^m # b^n ⧢ a^n | m, n ≥ 1 }",
        place: "Theorem 3, Proposition 10",
        family: DIDPDA,
        language: Language::SECOND_BLOCK,
        file: include_str!("../automata/second-block.wtl"),
        role: Role::Accepts,
    },
    Entry {
        name: "either-block",
        definition: "first-block ∪ second-block",
        place: "Theorem 3",
        family: NIDPDA,
        language: Language::EITHER_BLOCK,
        file: include_str!("../automata/either-block.wtl"),
        role: Role::Accepts,
    },
    Entry {
        name: "mirror-union",
        definition: "{ w v h2(w^R) | w ∈ {a,b}+, v ∈ {a',b'}+ } ∪ { w h1(w^R) v | w ∈ {a,b}+, v ∈ {a'',b''}+ }",
        place: "Example 2, mended",
        family: NR_NIDPDA,
        language: Language::MIRROR_UNION,
        file: include_str!("../automata/mirror-union.wtl"),
        role: Role::Accepts,
    },
    Entry {
        name: "nsl",
        definition: "L_nsl = { a $# a^3 $#^2 a^5 … $#^(k-1) a^(2k-1) $¢^k a^(2k+1) | k ≥ 0 }",
        place: "Theorem 4",
        family: NR_DIDPDA,
        language: Language::NSL,
        file: include_str!("../automata/nsl.wtl"),
        role: Role::Accepts,
    },
    Entry {
        name: "equal-abc",
        definition: "{ w ∈ {a,b,c}* | w has equally many a, b and c }",
        place: "Proposition 11",
        family: DIDPDA,
        language: Language::EQUAL_ABC,
        file: include_str!("../automata/equal-abc.wtl"),
        role: Role::Accepts,
    },
    Entry {
        name: "abc-star",
        definition: "a*b*c*",
        place: "Proposition 11",
        family: DIDPDA,
        language: Language::ABC_STAR,
        file: include_str!("../automata/abc-star.wtl"),
        role: Role::Accepts,
    },
    Entry {
        name: "anbncn",
        definition: "{ a^n b^n c^n | n ≥ 0 } = equal-abc ∩ abc-star",
        place: "Proposition 11",
        family: NR_DIDPDA,
        language: Language::ANBNCN,
        file: include_str!("../automata/anbncn.wtl"),
        role: Role::Accepts,
    },
    Entry {
        name: "example-1",
        definition: "meant for L = { b^n1 # … # b^nk ⧢ a^n | n, ni ≥ 1, some ni ≠ n }; also accepts b",
        place: "Example 1, as printed",
        family: NIDPDA,
        language: Language::UNEQUAL_BLOCK,
        file: include_str!("../automata/example-1.wtl"),
        role: Role::Erratum(Oracle::EXAMPLE_1_AS_PRINTED),
    },
    Entry {
        name: "example-2",
        definition: "meant for the language of mirror-union; also accepts a a''",
        place: "Example 2, as printed",
        family: NR_NIDPDA,
        language: Language::MIRROR_UNION,
        file: include_str!("../automata/example-2.wtl"),
        role: Role::Erratum(Oracle::EXAMPLE_2_AS_PRINTED),
    },
];
