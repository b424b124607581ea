//! The arithmetic operators: on words where the result fits one, and else on big integers.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Rem, Shl, Shr, Sub, SubAssign};

use num_bigint::BigInt;
use num_integer::Integer;

use super::Int;
use super::Repr::{Big, Word};
use super::division::Division;
use crate::arith::convolve::long_product;

/// From this many bits in each operand, transforms beat the products of `num-bigint` (`kernels` bench).
const TRANSFORM_BITS: u64 = 16_000;

fn on_big(operation: impl Fn(&BigInt, &BigInt) -> BigInt) -> impl Fn(&Int, &Int) -> Int {
    move |a, b| operation(&a.big(), &b.big()).into()
}

fn on_owned_big(operation: impl Fn(BigInt, &BigInt) -> BigInt) -> impl Fn(Int, &Int) -> Int {
    move |a, b| operation(a.into_big(), &b.big()).into()
}

fn product(a: &Int, b: &Int) -> Int {
    let is_long = a.bits().min(b.bits()) >= TRANSFORM_BITS;
    is_long.then(|| long_product(a, b)).flatten().unwrap_or_else(|| (&*a.big() * &*b.big()).into())
}

fn quotient(a: &Int, b: &Int) -> Int {
    Division::of(a, b).map_or_else(|| a.big().div_floor(&b.big()).into(), |division| division.quotient(a))
}

fn remainder(a: &Int, b: &Int) -> Int {
    Division::of(a, b).map_or_else(|| a.big().mod_floor(&b.big()).into(), |division| division.remainder(a, b))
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
                    $on_borrowed(a, b)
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
                    $on_owned(a, b)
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
operator!(Add, add, i64::checked_add, on_big(|a, b| a + b), on_owned_big(|a, b| a + b));
operator!(Sub, sub, i64::checked_sub, on_big(|a, b| a - b), on_owned_big(|a, b| a - b));
operator!(Mul, mul, i64::checked_mul, product, |a: Int, b: &Int| match b.bits() {
    ..=64 => Int::from(a.into_big() * &*b.big()),
    _ => product(&a, b),
});
operator!(Div, div, |a: i64, b: i64| (b != -1).then(|| Integer::div_floor(&a, &b)), quotient, |a, b| {
    quotient(&a, b)
});
operator!(Rem, rem, |a: i64, b: i64| (b != -1).then(|| a.mod_floor(&b)), remainder, |a, b| remainder(&a, b));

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
