//! The arithmetic operators: on words where the result fits one, and else on big integers.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Rem, Shl, Shr, Sub, SubAssign};

use num_bigint::BigInt;
use num_integer::Integer;

use super::Int;
use super::Repr::{Big, Word};
use crate::arith::convolve::long_product;

/// From this many bits in each operand, transforms beat the products of `num-bigint` (`kernels` bench).
const TRANSFORM_BITS: u64 = 16_000;

fn product(a: &BigInt, b: &BigInt) -> Int {
    let is_long = a.bits().min(b.bits()) >= TRANSFORM_BITS;
    is_long
        .then(|| long_product(&a.clone().into(), &b.clone().into()))
        .flatten()
        .unwrap_or_else(|| (a * b).into())
}

/// Implements an operator for every mix of owned, borrowed and word operands.
macro_rules! operator {
    ($name:ident, $method:ident, $on_words:expr, $on_borrowed:expr, $on_owned:expr) => {
        impl $name<&Int> for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                #[inline(never)]
                fn slow(a: &Int, b: &Int) -> Int {
                    $on_borrowed(&*a.big(), &*b.big()).into()
                }
                let word = self.to_i64().zip(other.to_i64()).and_then(|(a, b)| $on_words(a, b));
                word.map_or_else(|| slow(self, other), |word| Int(Word(word)))
            }
        }
        impl $name<&Int> for Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                #[inline(never)]
                fn slow(a: Int, b: &Int) -> Int {
                    $on_owned(a.into_big(), &*b.big()).into()
                }
                if matches!(self.0, Word(_)) { (&self).$method(other) } else { slow(self, other) }
            }
        }
        operator!(@forward $name, $method, Int, Int, i64);
        operator!(@forward $name, $method, &Int, Int, i64);
    };
    (@forward $name:ident, $method:ident, $left:ty, $($right:ty),*) => {$(
        impl $name<$right> for $left {
            type Output = Int;
            #[inline]
            fn $method(self, other: $right) -> Int {
                self.$method(&Int::from(other))
            }
        }
    )*};
}
operator!(Add, add, i64::checked_add, |a: &BigInt, b| a + b, |a: BigInt, b| a + b);
operator!(Sub, sub, i64::checked_sub, |a: &BigInt, b| a - b, |a: BigInt, b| a - b);
operator!(Mul, mul, i64::checked_mul, product, |a: BigInt, b: &BigInt| match b.bits() {
    ..=64 => Int::from(a * b),
    _ => product(&a, b),
});
operator!(
    Div,
    div,
    |a: i64, b: i64| (b != -1).then(|| Integer::div_floor(&a, &b)),
    BigInt::div_floor,
    |a: BigInt, b| a.div_floor(b)
);
operator!(
    Rem,
    rem,
    |a: i64, b: i64| (b != -1).then(|| a.mod_floor(&b)),
    BigInt::mod_floor,
    |a: BigInt, b| a.mod_floor(b)
);

impl AddAssign<&Self> for Int {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        *self = std::mem::take(self) + other;
    }
}

impl SubAssign<&Self> for Int {
    #[inline]
    fn sub_assign(&mut self, other: &Self) {
        *self = std::mem::take(self) - other;
    }
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Neg for Int {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        -&self
    }
}

impl Shl<u64> for &Int {
    type Output = Int;
    fn shl(self, shift: u64) -> Int {
        match self.0 {
            Word(word) if shift < 64 => (i128::from(word) << shift).into(),
            _ => (&*self.big() << shift).into(),
        }
    }
}

impl Shr<u64> for &Int {
    type Output = Int;
    #[inline]
    fn shr(self, shift: u64) -> Int {
        match &self.0 {
            Word(word) => Int(Word(word >> shift.min(63))),
            Big(big) => (&**big >> shift).into(),
        }
    }
}

impl<T: std::borrow::Borrow<Int>> std::iter::Sum<T> for Int {
    fn sum<I: Iterator<Item = T>>(values: I) -> Self {
        values.fold(Self::ZERO, |sum, value| sum + value.borrow())
    }
}
