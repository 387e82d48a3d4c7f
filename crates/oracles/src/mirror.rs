//! The languages of Example 2. Primes stand for the paper's overlines.

pub(crate) const ALPHABET: &[&str] = &["a", "b", "a'", "b'", "a''", "b''"];

fn primes(letter: u16) -> u16 {
    letter / 2
}

/// Splits a word into its unprimed, primed and doubly primed parts, if they come in that order.
fn parts(word: &[u16]) -> Option<[&[u16]; 3]> {
    word.is_sorted_by_key(|&letter| primes(letter)).then(|| {
        let (plain, rest) = word.split_at(word.partition_point(|&letter| primes(letter) == 0));
        let (once, twice) = rest.split_at(rest.partition_point(|&letter| primes(letter) == 1));
        [plain, once, twice]
    })
}

/// Whether `part` is h(wᴿ) for a non-empty w, where h adds this many primes.
fn mirrors(w: &[u16], part: &[u16], primes: u16) -> bool {
    !w.is_empty() && w.iter().rev().map(|letter| letter + 2 * primes).eq(part.iter().copied())
}

pub(crate) fn union(word: &[u16]) -> bool {
    let in_l1 = |[w, v, rest]: [&[u16]; 3]| !v.is_empty() && mirrors(w, rest, 2);
    let in_l2 = |[w, rest, v]: [&[u16]; 3]| !v.is_empty() && mirrors(w, rest, 1);
    parts(word).is_some_and(|parts| in_l1(parts) || in_l2(parts))
}

pub(crate) fn example_2_as_printed(word: &[u16]) -> bool {
    union(word) || parts(word).is_some_and(|[w, v, rest]| v.is_empty() && mirrors(w, rest, 2))
}
