//! Ranges of integers, which may be open at either end.

/// As a bound it is no bound. Numbers this large are not told apart.
pub(crate) const INFINITY: i64 = 1 << 62;

/// Every operation gives an interval that holds all its results, and perhaps more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interval {
    pub(crate) low: i64,
    pub(crate) high: i64,
}

impl Interval {
    pub(crate) const ALL: Self = Self { low: -INFINITY, high: INFINITY };
    pub(crate) const NATURALS: Self = Self { low: 0, high: INFINITY };

    /// A bound that is too large to keep is weakened.
    pub(crate) fn new(low: impl Into<i128>, high: impl Into<i128>) -> Self {
        let far = i128::from(INFINITY);
        Self {
            low: low.into().clamp(-far, far - 1) as i64,
            high: high.into().clamp(1 - far, far) as i64,
        }
    }

    pub(crate) fn point(value: i64) -> Self {
        Self::new(value, value)
    }

    pub(crate) fn at_least(low: i64) -> Self {
        Self::new(low, INFINITY)
    }

    pub(crate) fn at_most(high: i64) -> Self {
        Self::new(-INFINITY, high)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub(crate) fn is_point(self) -> bool {
        self.low == self.high
    }

    pub(crate) fn is_bounded(self) -> bool {
        self.low > -INFINITY && self.high < INFINITY
    }

    #[inline]
    pub(crate) fn contains(self, value: i64) -> bool {
        self.low <= value && value <= self.high
    }

    pub(crate) fn meet(self, other: Self) -> Self {
        Self { low: self.low.max(other.low), high: self.high.min(other.high) }
    }

    pub(crate) fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        let add = |left: i64, right: i64, open: i64| {
            if left == open || right == open {
                open.into()
            } else {
                i128::from(left) + i128::from(right)
            }
        };
        Self::new(add(self.low, other.low, -INFINITY), add(self.high, other.high, INFINITY))
    }

    pub(super) fn minus(self, other: Self) -> Self {
        self.plus(Self { low: -other.high, high: -other.low })
    }

    pub(super) fn times(self, other: Self) -> Self {
        let [a, b, c, d] = [self.low, self.high, other.low, other.high].map(i128::from);
        let corners = [a * c, a * d, b * c, b * d];
        Self::new(
            corners.into_iter().fold(i128::MAX, i128::min),
            corners.into_iter().fold(i128::MIN, i128::max),
        )
    }

    /// The numbers that, times one of `factor`, can be in this interval.
    pub(super) fn divided(self, factor: Self) -> Self {
        if factor.high < 0 {
            let negated = |interval| Self::point(0).minus(interval);
            return negated(self).divided(negated(factor));
        }
        // A product that is not 0 has no factor 0.
        let least = if factor.low == 0 && !self.contains(0) { 1 } else { factor.low };
        if least <= 0 || factor.high <= 0 {
            return Self::ALL;
        }
        let low = match self.low {
            low if low == -INFINITY => low,
            1.. if factor.high == INFINITY => 1,
            low => -(-low).div_euclid(if low > 0 { factor.high } else { least }),
        };
        let high = match self.high {
            INFINITY => INFINITY,
            ..0 if factor.high == INFINITY => -1,
            high => high.div_euclid(if high < 0 { factor.high } else { least }),
        };
        Self::new(low, high)
    }

    pub(super) fn power(self, exponent: Self) -> Self {
        let raise = |base: i64, exponent: i64| match base {
            0 | 1 if exponent > 0 => base,
            _ => base.saturating_pow(exponent.clamp(0, 64) as u32),
        };
        let greatest = raise(self.high.max(-self.low).max(1), exponent.high);
        match self.low {
            1.. => Self::new(raise(self.low, exponent.low), greatest),
            0 => Self::new(0, if self.high == 0 && exponent.low > 0 { 0 } else { greatest }),
            _ => Self::new(-greatest, greatest),
        }
    }

    pub(super) fn remainder(self, modulus: Self) -> Self {
        let greatest = modulus.high.max(-modulus.low).max(1);
        if modulus.is_point()
            && self.is_bounded()
            && self.low.div_euclid(greatest) == self.high.div_euclid(greatest)
        {
            return Self::new(self.low.rem_euclid(greatest), self.high.rem_euclid(greatest));
        }
        let high = if greatest == INFINITY { INFINITY } else { greatest - 1 };
        Self::new(0, if self.low >= 0 { high.min(self.high) } else { high })
    }

    pub(super) fn factorial(self) -> Self {
        let factorial = |number: i64| (1..=number.min(21)).fold(1, i64::saturating_mul);
        Self::new(factorial(self.low), factorial(self.high))
    }
}
