//! The most that a definition may hold. Past a limit, reading stops at once and names it.

/// Bytes of text: 1 MiB.
pub const TEXT_BYTES: usize = 1 << 20;

/// Brackets and operators inside one another.
pub const NESTING: usize = 100;

/// The greatest numeral.
pub const NUMERAL: i64 = 1_000_000_000_000_000_000;

/// Letters of the alphabet.
pub const LETTERS: usize = 4_096;

/// Named languages and morphisms together.
pub const NAMES: usize = 2_000;

/// Characters in a name or in a letter that stands without quotes.
pub const NAME_CHARACTERS: usize = 64;

/// Variables and conditions of one builder, each.
pub const PER_BUILDER: usize = 100;

/// Operators and operands, after each morphism and reversal is applied to the names under it.
pub const PARTS: usize = 200_000;
