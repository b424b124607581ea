//! Exact binary fractions, and intervals of them that are rounded outward.

use std::cmp::Ordering;
use std::ops::{Add, Sub};

use crate::arith::Int;

/// `value·2^by`, rounded down.
pub fn floor_shift(value: &Int, by: i64) -> Int {
    if by >= 0 { value << by as u64 } else { value >> by.unsigned_abs() }
}

fn ceiling_shift(value: &Int, by: i64) -> Int {
    if by >= 0 || value.is_zero() { floor_shift(value, by) } else { floor_shift(&(value - 1), by) + 1 }
}

/// `mantissa·2^exponent`.
#[derive(Clone, Debug)]
pub struct Dyadic {
    pub mantissa: Int,
    pub exponent: i64,
}

impl Dyadic {
    pub const ONE: Self = Self::two_to(0);

    pub const fn two_to(exponent: i64) -> Self {
        Self { mantissa: Int::ONE, exponent }
    }

    /// A nonzero number is below two to this power, and at least half of that.
    pub fn magnitude(&self) -> i64 {
        self.mantissa.bits() as i64 + self.exponent
    }

    pub fn times(&self, factor: &Int, exponent: i64) -> Self {
        Self { mantissa: &self.mantissa * factor, exponent: self.exponent + exponent }
    }

    /// Rounded down to a multiple of `2^exponent`.
    pub fn floor(&self, exponent: i64) -> Self {
        Self { mantissa: floor_shift(&self.mantissa, self.exponent - exponent), exponent }
    }

    /// A numerator and a denominator.
    pub fn fraction(&self) -> [Int; 2] {
        [floor_shift(&self.mantissa, self.exponent.max(0)), floor_shift(&Int::ONE, (-self.exponent).max(0))]
    }

    /// A point between two that are at least zero, which halves the octaves between them if those are many.
    pub fn between(low: &Self, high: &Self) -> Self {
        if low.is_far_below(high) {
            return Self::two_to((low.magnitude() + high.magnitude() - 1).div_euclid(2));
        }
        (low + high).times(&Int::ONE, -1)
    }

    pub fn is_far_below(&self, other: &Self) -> bool {
        self.mantissa.is_positive() && self.magnitude() + 2 < other.magnitude()
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        let exponent = self.exponent.min(other.exponent);
        Dyadic { mantissa: self.floor(exponent).mantissa + other.floor(exponent).mantissa, exponent }
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        self + &Dyadic { mantissa: -&other.mantissa, exponent: other.exponent }
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Self) -> bool {
        (self - other).mantissa.is_zero()
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some((self - other).mantissa.cmp(&Int::ZERO))
    }
}

/// The numbers from `low·2^exponent` to `high·2^exponent`.
#[derive(Clone, Debug)]
pub struct Interval {
    pub low: Int,
    pub high: Int,
    pub exponent: i64,
}

impl Interval {
    pub fn exact(value: Int) -> Self {
        Self { low: value.clone(), high: value, exponent: 0 }
    }

    pub fn magnitude(&self) -> i64 {
        self.low.bits().max(self.high.bits()) as i64 + self.exponent
    }

    /// Whether all of it is positive, or all negative.
    pub fn is_positive(&self) -> Option<bool> {
        (self.low.is_positive() || self.high.is_negative()).then(|| self.low.is_positive())
    }

    /// Rounded outward to multiples of `2^exponent`.
    pub fn in_units(&self, exponent: i64) -> Self {
        let by = self.exponent - exponent;
        Self { low: floor_shift(&self.low, by), high: ceiling_shift(&self.high, by), exponent }
    }

    /// Rounded outward to so many bits.
    pub fn trimmed(self, precision: u64) -> Self {
        let exponent = self.magnitude() - precision as i64;
        if exponent > self.exponent { self.in_units(exponent) } else { self }
    }

    /// For two intervals without negative numbers.
    pub fn mul(&self, other: &Self, precision: u64) -> Self {
        Self {
            low: &self.low * &other.low,
            high: &self.high * &other.high,
            exponent: self.exponent + other.exponent,
        }
        .trimmed(precision)
    }

    pub fn minus(&self, other: &Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let (a, b) = (self.in_units(exponent), other.in_units(exponent));
        Self { low: a.low - b.high, high: a.high - b.low, exponent }
    }

    pub fn ends(self) -> [Dyadic; 2] {
        [self.low, self.high].map(|mantissa| Dyadic { mantissa, exponent: self.exponent })
    }
}
