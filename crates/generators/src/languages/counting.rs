//! Large numbers, quickly enough for words of millions of letters.

use itertools::Itertools;
use num_bigint::BigUint;

/// The number of ways to arrange letters of which there are `parts[i]` of kind i.
///
/// It multiplies prime powers (Legendre's formula), and so needs no long division.
pub(super) fn multinomial(parts: &[usize]) -> BigUint {
    let total: usize = parts.iter().sum();
    let mut composite = vec![false; total + 1];
    let prime_powers = (2..=total).filter_map(|prime| {
        if composite[prime] {
            return None;
        }
        (prime.saturating_mul(prime)..=total)
            .step_by(prime)
            .for_each(|multiple| composite[multiple] = true);
        let in_factorial = |n: usize| {
            itertools::iterate(n / prime, |n| n / prime).take_while(|&n| n > 0).sum::<usize>()
        };
        let exponent =
            in_factorial(total) - parts.iter().map(|&part| in_factorial(part)).sum::<usize>();
        Some(power(prime, exponent))
    });
    prime_powers.tree_reduce(|first, second| first * second).unwrap_or(BigUint::ONE)
}

/// n choose k, for k ≤ n.
pub(crate) fn binomial(n: usize, k: usize) -> BigUint {
    multinomial(&[k, n - k])
}

pub(super) fn power(base: usize, exponent: usize) -> BigUint {
    num_traits::Pow::pow(BigUint::from(base), exponent)
}

/// Fₙ with F₁ = F₂ = 1, by doubling.
pub(super) fn fibonacci(n: usize) -> BigUint {
    let (mut this, mut next) = (BigUint::ZERO, BigUint::ONE);
    for bit in (0..usize::BITS - n.leading_zeros()).rev() {
        (this, next) = (&this * (2_u8 * &next - &this), &this * &this + &next * &next);
        if n >> bit & 1 == 1 {
            (this, next) = (next.clone(), this + next);
        }
    }
    this
}
