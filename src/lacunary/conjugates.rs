//! The complex values of algebraic numbers, to any number of digits.

use crate::arith::{Field, Int, Number, Rational};
use crate::context::Context;
use crate::error::Result;
use crate::poly::GroundField;

/// `(re + i·im) / 2^precision`, for a precision that the user of the value knows.
#[derive(Clone, Debug, Default)]
pub struct Complex {
    pub re: Int,
    pub im: Int,
}

impl Complex {
    fn sub(&self, other: &Self) -> Self {
        Self { re: &self.re - &other.re, im: &self.im - &other.im }
    }

    fn mul(&self, other: &Self, precision: u64) -> Self {
        let (re, im) =
            (&self.re * &other.re - &self.im * &other.im, &self.re * &other.im + &self.im * &other.re);
        Self { re: &re >> precision, im: &im >> precision }
    }

    fn div(&self, other: &Self, precision: u64) -> Self {
        let norm = other.re.pow(2) + other.im.pow(2);
        let product = self.mul(&Self { re: other.re.clone(), im: -&other.im }, 0);
        Self { re: (&product.re << precision) / &norm, im: (&product.im << precision) / &norm }
    }

    pub fn bits(&self) -> u64 {
        self.re.bits().max(self.im.bits())
    }

    fn evaluate(coefficients: &[Rational], point: &Self, precision: u64) -> Self {
        coefficients.iter().rev().fold(Self::default(), |value, coefficient| {
            let Self { re, im } = value.mul(point, precision);
            Self { re: re + (coefficient.numerator() << precision) / coefficient.denominator(), im }
        })
    }
}

/// The values of some numbers under one embedding of their field.
#[derive(Clone, Debug)]
pub struct Conjugate {
    pub values: Vec<Complex>,
    pub precision: u64,
    pub is_real: bool,
}

/// The values of `numbers` under each embedding of a field of characteristic zero into C, real embeddings
/// first, each good to `digits` significant digits.
pub fn conjugates(
    field: &GroundField,
    numbers: &[Number],
    digits: u64,
    context: &Context,
) -> Result<Vec<Conjugate>> {
    let modulus = field.defining_polynomial().unwrap_or_else(|| vec![Rational::ZERO, Rational::ONE]);
    let longest = |values: &[Rational]| {
        let (numerators, denominator) = Rational::clear_denominators(values);
        numerators.iter().map(Int::bits).fold(denominator.bits(), u64::max) + 4
    };
    let (degree, size) = (
        modulus.len() as u64 - 1,
        numbers.iter().map(|number| longest(number.coordinates())).max().unwrap_or(0),
    );
    // By Liouville's inequality this many bits also exceed the loss in evaluating a nonzero number, and
    // those that tell two roots apart.
    let guard = 2 * (degree + 1) * (size + 2 * longest(&modulus) + degree);
    let accuracy = digits * 10 / 3 + 16 + guard;
    context.limits.allow_bits(2.0 * accuracy as f64, "the working precision")?;
    let precision = accuracy + guard;
    let mut roots = roots(&modulus, accuracy, precision, context)?;
    let is_real = |root: &Complex| root.im.bits() <= precision - accuracy + 8;
    roots.sort_by_key(|root| {
        (
            !is_real(root),
            (&root.re + (&Int::ONE << (2 * guard - 1))) / (&Int::ONE << (2 * guard)),
            root.im.clone(),
        )
    });
    let conjugate = |root: &Complex| {
        let point = if is_real(root) { Complex { re: root.re.clone(), im: Int::ZERO } } else { root.clone() };
        let values =
            numbers.iter().map(|number| Complex::evaluate(number.coordinates(), &point, precision)).collect();
        Conjugate { values, precision, is_real: is_real(root) }
    };
    Ok(roots.iter().map(conjugate).collect())
}

/// The roots of a monic squarefree polynomial, by Weierstrass's iteration. Each is within the degree
/// times its last correction of a true root.
fn roots(f: &[Rational], accuracy: u64, precision: u64, context: &Context) -> Result<Vec<Complex>> {
    let (degree, mut rng) = (f.len() - 1, context.rng());
    let size = |i: usize| {
        (f[i].numerator().bits() + 1).saturating_sub(f[i].denominator().bits()).div_ceil((degree - i) as u64)
    };
    let radius = precision + (0..degree).map(size).max().unwrap_or(0);
    'start: loop {
        let mut coordinate = || &Int::from(rng.i64(-(1 << 12)..1 << 12)) << (radius - 12);
        let mut roots: Vec<Complex> =
            (0..degree).map(|_| Complex { re: coordinate(), im: coordinate() }).collect();
        for _ in 0..100 + 4 * precision {
            let mut largest = 0;
            for i in 0..degree {
                context.check()?;
                let one = Complex { re: &Int::ONE << precision, im: Int::ZERO };
                let others = (0..degree)
                    .filter(|&j| j != i)
                    .fold(one, |product, j| product.mul(&roots[i].sub(&roots[j]), precision));
                // Two approximations that coincide have no correction, which must not pass for a small one.
                if others.bits() == 0 {
                    continue 'start;
                }
                let correction = Complex::evaluate(f, &roots[i], precision).div(&others, precision);
                largest = largest.max(correction.bits());
                roots[i] = roots[i].sub(&correction);
            }
            if largest + u64::from(degree.ilog2()) < precision - accuracy {
                return Ok(roots);
            }
        }
    }
}
