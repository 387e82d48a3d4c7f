//! The remainders that a node's lengths can leave, as bits.
//!
//! They show at once that a Dyck word is never of odd length, which otherwise takes a look at every
//! way to share that length out.

use super::nodes::{Form, Id, Node, PERIOD};

pub(super) const ALL: u64 = (1 << PERIOD) - 1;

/// Those of λ.
const ZERO: u64 = 1;

fn sums(left: u64, right: u64) -> u64 {
    let shifts = (0..PERIOD).filter(|shift| left >> shift & 1 == 1);
    shifts.fold(0, |sums, shift| sums | (right << shift | right >> (PERIOD - shift)) & ALL)
}

/// Those of any number of copies: the multiples of one divisor of the period.
fn star(body: u64) -> u64 {
    let divisor = (0..PERIOD).filter(|shift| body >> shift & 1 == 1).fold(PERIOD, num_integer::gcd);
    (0..PERIOD).step_by(divisor).fold(0, |multiples, shift| multiples | 1 << shift)
}

pub(super) fn of(form: &Form, node: Id) -> u64 {
    let of = |child: &Id| form.facts[*child].remainders;
    match &form.nodes[node] {
        Node::Word(word) => 1 << (word.len() % PERIOD),
        Node::Class(letters) => u64::from(!letters.is_empty()) << 1,
        Node::Name(name) => of(&form.names[*name].body),
        Node::Builder(builder) => of(&form.builders[*builder].pattern),
        Node::Variable { word, .. } => {
            form.words[*word].domains.iter().map(of).fold(ALL, |all, own| all & own)
        }
        Node::Concatenation(items) => items.iter().map(of).fold(ZERO, sums),
        Node::Shuffle([left, right]) => sums(of(left), of(right)),
        Node::Union(items) => items.iter().map(of).fold(0, |any, own| any | own),
        Node::Intersection([left, right]) => of(left) & of(right),
        Node::Star { body, least: 1 } => sums(of(body), star(of(body))),
        Node::Star { body, .. } | Node::Power(body, _) | Node::Product { body, .. } => {
            star(of(body))
        }
        Node::Complement(_) | Node::Image(..) => ALL,
    }
}
