//! The traits that algorithms are written over. A ring is an object; its elements are plain data.

use std::fmt::Debug;
use std::hash::Hash;

use super::{Int, Number, Rational, Transform, convolve};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::random::Rng;

/// A commutative ring whose elements have one representation each.
pub trait Ring: Clone + Send + Sync {
    type Elem: Clone + Debug + Eq + Hash + Send + Sync;

    fn integer(&self, value: &Int) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn invert(&self, a: &Self::Elem) -> Option<Self::Elem>;
    /// The storage that `a` takes, for estimates of work.
    fn bits(&self, a: &Self::Elem) -> u64;

    /// The least common denominator of the coordinates of `a`.
    #[inline]
    fn denominator(&self, _a: &Self::Elem) -> Int {
        Int::ONE
    }

    #[inline]
    /// The integer whose image `a` is, if the ring keeps it as one.
    fn as_integer<'a>(&self, _a: &'a Self::Elem) -> Option<&'a Int> {
        None
    }

    fn zero(&self) -> Self::Elem {
        self.integer(&Int::ZERO)
    }

    #[inline]
    fn one(&self) -> Self::Elem {
        self.integer(&Int::ONE)
    }

    #[inline]
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn add_assign(&self, sum: &mut Self::Elem, a: &Self::Elem) {
        *sum = self.add(sum, a);
    }

    #[inline]
    fn add_product(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        self.add_assign(sum, &self.mul(a, b));
    }

    fn inverse(&self, a: &Self::Elem) -> Result<Self::Elem> {
        self.invert(a).ok_or(Error::NotInvertible)
    }

    /// `base` to the magnitude of `exponent`.
    fn pow(&self, base: &Self::Elem, exponent: &Int, context: &Context) -> Result<Self::Elem> {
        let mut power = if exponent.is_zero() { self.one() } else { base.clone() };
        for bit in (0..exponent.bits().saturating_sub(1)).rev() {
            context.check()?;
            power = self.mul(&power, &power);
            if exponent.bit_field(bit, 1) == 1 {
                power = self.mul(&power, base);
            }
        }
        Ok(power)
    }

    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(a, b)| self.add_product(&mut sum, a, b));
        sum
    }

    /// Adds `scale` times `source` to the start of `target`.
    fn add_scaled(&self, target: &mut [Self::Elem], source: &[Self::Elem], scale: &Self::Elem) {
        target.iter_mut().zip(source).for_each(|(sum, a)| self.add_product(sum, a, scale));
    }

    /// All `a.len() + b.len() - 1` coefficients of a product of two nonempty sequences.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        schoolbook(self, a, b)
    }

    /// The length from which division by Newton's iteration beats long division.
    fn fast_division_from(&self) -> usize {
        usize::MAX
    }

    /// The transform for polynomials with up to this many coefficients, if keeping their spectra pays.
    fn transform(&self, _coefficients: usize) -> Option<Box<dyn Transform<Self::Elem> + '_>> {
        None
    }

    /// Whether this is GF(2), whose polynomials can be packed into bits.
    #[inline]
    fn is_binary(&self) -> bool {
        false
    }

    /// The modulus and these elements, if they are residues that are stored as long integers.
    #[inline]
    fn as_long_residues<'a>(&'a self, _values: &'a [Self::Elem]) -> Option<(&'a Int, &'a [Int])> {
        None
    }
}

/// The quadratic convolution: the base case, and the reference for the fast ones.
pub fn schoolbook<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let reversed: Vec<_> = short.iter().rev().cloned().collect();
    let last = short.len() - 1;
    (0..long.len() + last)
        .map(|k| ring.dot(&long[k.saturating_sub(last)..], &reversed[last.saturating_sub(k)..]))
        .collect()
}

/// A field of coefficients: Q or GF(p), or a simple extension of one of them.
pub trait Field: Ring {
    fn characteristic(&self) -> Int;
    /// The generator's monic minimal polynomial over the prime field, if there is a generator.
    fn defining_polynomial(&self) -> Option<Vec<Rational>>;
    /// The image of a number; `None` when a denominator vanishes or the field has no generator.
    fn import(&self, number: &Number) -> Option<Self::Elem>;
    fn export(&self, a: &Self::Elem) -> Number;

    /// The degree over the prime field.
    fn degree(&self) -> usize {
        self.defining_polynomial().map_or(1, |modulus| modulus.len() - 1)
    }

    fn is_finite(&self) -> bool {
        !self.characteristic().is_zero()
    }

    fn is_rationals(&self) -> bool {
        !self.is_finite() && self.defining_polynomial().is_none()
    }

    /// Brings an element over from another field or residue ring.
    #[inline]
    fn carry<K: Field>(&self, from: &K, a: &K::Elem) -> Result<Self::Elem> {
        self.import(&from.export(a)).ok_or(Error::NotInvertible)
    }

    fn carry_all<K: Field>(&self, from: &K, values: &[K::Elem]) -> Result<Vec<Self::Elem>> {
        values.iter().map(|a| self.carry(from, a)).collect()
    }
}

/// Q, or the integers modulo a number.
pub trait PrimeField: Ring {
    /// Zero for Q.
    fn prime(&self) -> Int;

    fn reduce_rational(&self, value: &Rational) -> Option<Self::Elem> {
        let numerator = self.integer(value.numerator());
        if value.denominator().is_one() {
            return Some(numerator);
        }
        Some(self.mul(&numerator, &self.invert(&self.integer(value.denominator()))?))
    }

    fn to_rational(&self, a: &Self::Elem) -> Rational;
}

/// A finite field, seen as a vector space over its prime field.
pub trait FiniteField: Field {
    type Prime: PrimeField + FiniteField;

    fn prime_field(&self) -> &Self::Prime;
    fn dimension(&self) -> usize;
    /// Appends the `dimension` coordinates of `a`.
    fn flatten(&self, a: &Self::Elem, coordinates: &mut Vec<<Self::Prime as Ring>::Elem>);
    fn random(&self, rng: &mut Rng) -> Self::Elem;

    fn order(&self) -> Int {
        self.prime_field().prime().pow(self.dimension() as u64)
    }

    fn random_nonzero(&self, rng: &mut Rng) -> Self::Elem {
        loop {
            let value = self.random(rng);
            if !self.is_zero(&value) {
                return value;
            }
        }
    }
}

/// The ring Z.
#[derive(Clone, Copy, Debug)]
pub struct Integers;

impl Ring for Integers {
    type Elem = Int;

    fn integer(&self, value: &Int) -> Int {
        value.clone()
    }

    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Int, b: &Int) -> Int {
        a + b
    }

    fn sub(&self, a: &Int, b: &Int) -> Int {
        a - b
    }

    fn neg(&self, a: &Int) -> Int {
        -a
    }

    fn mul(&self, a: &Int, b: &Int) -> Int {
        a * b
    }

    fn invert(&self, a: &Int) -> Option<Int> {
        a.abs().is_one().then(|| a.clone())
    }

    fn bits(&self, a: &Int) -> u64 {
        a.bits()
    }

    fn dot(&self, a: &[Int], b: &[Int]) -> Int {
        convolve::integer_dot(a, b)
    }

    fn convolve(&self, a: &[Int], b: &[Int]) -> Vec<Int> {
        convolve::integers(a, b)
    }
}
