//! The rational numbers, with integers as the fast case.

use std::cmp::Ordering;
use std::fmt;

use num_rational::BigRational;

use super::euclid::{content, gcd, lcm};
use super::{Field, Int, Integers, Number, PrimeField, Ring, schoolbook};

/// A fraction in lowest terms with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Int,
    denominator: Int,
}

impl Rational {
    pub const ZERO: Self = Self::integer(Int::ZERO);
    pub const ONE: Self = Self::integer(Int::ONE);

    #[inline]
    pub const fn integer(numerator: Int) -> Self {
        Self { numerator, denominator: Int::ONE }
    }

    /// The denominator must not be zero.
    pub fn new(numerator: Int, denominator: Int) -> Self {
        if denominator.is_one() {
            return Self::integer(numerator);
        }
        let common = gcd(&numerator, &denominator);
        let common = if denominator.is_negative() { -common } else { common };
        Self { numerator: numerator / &common, denominator: denominator / &common }
    }

    #[inline]
    pub fn numerator(&self) -> &Int {
        &self.numerator
    }

    #[inline]
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    #[inline]
    pub fn as_integer(&self) -> Option<&Int> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    pub fn pow(&self, exponent: u64) -> Self {
        Self { numerator: self.numerator.pow(exponent), denominator: self.denominator.pow(exponent) }
    }

    pub fn common_denominator<'a>(values: impl IntoIterator<Item = &'a Self>) -> Int {
        values.into_iter().fold(Int::ONE, |common, value| lcm(&common, &value.denominator))
    }

    /// The numerators over the least common denominator, and that denominator.
    pub fn clear_denominators<'a>(
        values: impl IntoIterator<Item = &'a Self, IntoIter: Clone>,
    ) -> (Vec<Int>, Int) {
        let values = values.into_iter();
        let common = Self::common_denominator(values.clone());
        let scaled = |value: &Self| match value.denominator == common {
            true => value.numerator.clone(),
            false => &value.numerator * (&common / &value.denominator),
        };
        (values.map(scaled).collect(), common)
    }

    /// The positive number that divides the values, not all zero, into coprime integers.
    pub fn content<'a>(values: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let denominator = Self::common_denominator(values.clone());
        Self { numerator: content(values.map(Self::numerator)), denominator }
    }

    /// The coprime integers that are a positive multiple of the values, not all zero.
    pub fn primitive<'a>(values: impl IntoIterator<Item = &'a Self, IntoIter: Clone>) -> Vec<Int> {
        let (integers, _) = Self::clear_denominators(values);
        let common = content(&integers);
        if common.is_one() { integers } else { integers.iter().map(|value| value / &common).collect() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Into<Int>> From<T> for Rational {
    #[inline]
    fn from(value: T) -> Self {
        Self::integer(value.into())
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        Self::new_raw(value.numerator.big().into_owned(), value.denominator.big().into_owned())
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.as_integer() {
            Some(integer) => write!(out, "{integer}"),
            None => write!(out, "{}/{}", self.numerator, self.denominator),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// The field Q.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rationals;

impl Rationals {
    #[inline(never)]
    fn add_fractions(a: &Rational, b: &Rational) -> Rational {
        let common = gcd(&a.denominator, &b.denominator);
        let (a_rest, b_rest) = (&a.denominator / &common, &b.denominator / &common);
        let sum = &a.numerator * &b_rest + &b.numerator * &a_rest;
        let cancelled = gcd(&sum, &common);
        Rational { numerator: sum / &cancelled, denominator: a_rest * (&b.denominator / cancelled) }
    }

    #[inline(never)]
    fn mul_fractions(a: &Rational, b: &Rational) -> Rational {
        let (first, second) = (gcd(&a.numerator, &b.denominator), gcd(&b.numerator, &a.denominator));
        Rational {
            numerator: (&a.numerator / &first) * (&b.numerator / &second),
            denominator: (&a.denominator / second) * (&b.denominator / first),
        }
    }
}

impl Ring for Rationals {
    type Elem = Rational;

    #[inline]
    fn integer(&self, value: &Int) -> Rational {
        Rational::integer(value.clone())
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        a.numerator.is_zero()
    }

    #[inline]
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        match a.as_integer().zip(b.as_integer()) {
            Some((a, b)) => Rational::integer(a + b),
            None => Self::add_fractions(a, b),
        }
    }

    #[inline]
    fn neg(&self, a: &Rational) -> Rational {
        Rational { numerator: -&a.numerator, denominator: a.denominator.clone() }
    }

    #[inline]
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        match a.as_integer().zip(b.as_integer()) {
            Some((a, b)) => Rational::integer(a * b),
            None => Self::mul_fractions(a, b),
        }
    }

    fn invert(&self, a: &Rational) -> Option<Rational> {
        let numerator = if a.numerator.is_negative() { -&a.denominator } else { a.denominator.clone() };
        (!self.is_zero(a)).then(|| Rational { numerator, denominator: a.numerator.abs() })
    }

    #[inline]
    fn bits(&self, a: &Rational) -> u64 {
        a.numerator.bits() + a.denominator.bits() - 1
    }

    #[inline]
    fn denominator(&self, a: &Rational) -> Int {
        a.denominator.clone()
    }

    fn convolve(&self, a: &[Rational], b: &[Rational]) -> Vec<Rational> {
        if a.len().min(b.len()) < 3 {
            return schoolbook(self, a, b);
        }
        let ((a, a_scale), (b, b_scale)) = (Rational::clear_denominators(a), Rational::clear_denominators(b));
        let scale = a_scale * b_scale;
        Integers.convolve(&a, &b).into_iter().map(|value| Rational::new(value, scale.clone())).collect()
    }
}

impl PrimeField for Rationals {
    fn prime(&self) -> Int {
        Int::ZERO
    }

    fn reduce_rational(&self, value: &Rational) -> Option<Rational> {
        Some(value.clone())
    }

    fn to_rational(&self, a: &Rational) -> Rational {
        a.clone()
    }
}

impl<P: PrimeField> Field for P {
    fn characteristic(&self) -> Int {
        self.prime()
    }

    fn defining_polynomial(&self) -> Option<Vec<Rational>> {
        None
    }

    #[inline]
    fn import(&self, number: &Number) -> Option<P::Elem> {
        self.reduce_rational(number.as_rational()?)
    }

    #[inline]
    fn export(&self, a: &P::Elem) -> Number {
        Number::Rational(self.to_rational(a))
    }
}
