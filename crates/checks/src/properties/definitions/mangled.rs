//! Texts that are nearly definitions.

use super::texts::{self, Chooser};

/// Between `¦`: pieces of the notation, and of what users write beside it.
const PIECES: &str = "{¦}¦(¦)¦|¦ | ¦:¦,¦^¦*¦+¦-¦_¦'¦\"¦\\¦\n¦\r¦ ¦=¦->¦..¦…¦<=¦≠¦≡¦∈¦∉¦∪¦∖¦⧢¦·¦λ¦∅¦Σ¦ℕ¦ⁿ¦²¦₁¦¢¦$¦#¦!¦%¦//¦é¦\u{301}¦\
    a¦b¦n¦w¦R¦S¦N¦0¦7¦n_1¦w'¦t1¦999999999999999999¦ in ¦ not ¦ or ¦ and ¦ mod ¦ is prime¦ is odd¦prod(¦complement(¦\
    alphabet:¦|w|_¦#_a(w)¦\"(\"¦\"a b\"¦\"\\\\\"¦\"w\"¦\\{¦\\}¦\\mid ¦\\overline¦\\texttt{¦\\text{¦\\mathbb{N}¦\\pmod¦\\prod_{i=1}^n¦\\\\¦\\,¦\\left¦_{¦^{¦(mod 3)";

/// A definition, as it was written or as it prints, with a few pieces put in or taken out.
pub(super) fn text(below: Chooser<'_>) -> String {
    let mut text = texts::definition(below);
    match (below(4), wtl_notation::Definition::read(&text)) {
        (1, Ok(definition)) => text = definition.latex(),
        (2 | 3, _) => {
            text = text
                .lines()
                .filter(|line| !line.starts_with("alphabet"))
                .collect::<Vec<_>>()
                .join("\n");
        }
        _ => {}
    }
    let pieces: Vec<_> = PIECES.split('¦').collect();
    for _ in 0..=below(3) {
        let start = text.floor_char_boundary(below(text.len() + 1));
        let end = text.floor_char_boundary(start + below(2) * below(8));
        text.replace_range(
            start..end,
            if below(4) == 3 { "" } else { pieces[below(pieces.len())] },
        );
    }
    text
}
