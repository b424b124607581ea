//! Arithmetic modulo one fixed monic polynomial.

use std::sync::OnceLock;

use super::{Coefficients, Dense};
use crate::arith::{Int, Ring, Spectrum, Transform};
use crate::context::Context;
use crate::error::Result;

/// A modulus is sparse with up to this many lower terms, if it has so many degrees for each.
const SPARSE_TERMS: usize = 8;
const DEGREES_PER_TERM: usize = 4;
/// A dividend with this few coefficients is reduced in place by any modulus.
const TINY_DIVIDEND: usize = 5;
/// From this length a row is scaled as a whole, which first takes a division.
const SCALED_ROW: usize = 8;
/// From an exponent of this many bits it pays to prepare the base.
const PREPARED_BITS: u64 = 8;

pub struct Modulus<R: Ring> {
    pub ring: R,
    polynomial: Coefficients<R>,
    reversed: Coefficients<R>,
    /// The lower terms, negated and highest first, if they are few.
    few_terms: Option<Vec<(usize, R::Elem)>>,
    /// The series inverse of `reversed`, computed when a long quotient is first needed.
    inverse: OnceLock<Coefficients<R>>,
    spectra: OnceLock<Spectra>,
}

/// For Barrett's reduction by `f`, of degree `n`. A remainder is short, so it is found modulo `x^length - 1`.
struct Spectra {
    length: usize,
    /// The quotient of `x^(2n - 1)` by `f`, at twice the length.
    reciprocal: Spectrum,
    negated: Spectrum,
}

/// A residue `b` that is ready for many products, which then take half the transforms (Shoup 1995).
pub enum Multiplier<R: Ring> {
    Plain(Coefficients<R>),
    /// The spectra of `b`, and of the quotient of `b·x^n` by the modulus.
    Prepared([Spectrum; 2]),
}

impl<R: Ring> Modulus<R> {
    /// `polynomial` is monic and not constant.
    pub fn new(ring: &R, polynomial: &[R::Elem]) -> Self {
        debug_assert!(polynomial.len() > 1 && polynomial.last() == Some(&ring.one()));
        let lower = polynomial.iter().enumerate().rev().skip(1).filter(|(_, value)| !ring.is_zero(value));
        let is_few = polynomial.len() <= TINY_DIVIDEND
            || lower.clone().nth(SPARSE_TERMS.min(polynomial.len() / DEGREES_PER_TERM)).is_none();
        Self {
            ring: ring.clone(),
            polynomial: polynomial.to_vec(),
            reversed: polynomial.iter().rev().cloned().collect(),
            few_terms: is_few.then(|| lower.map(|(exponent, value)| (exponent, ring.neg(value))).collect()),
            inverse: OnceLock::new(),
            spectra: OnceLock::new(),
        }
    }

    pub fn polynomial(&self) -> &[R::Elem] {
        &self.polynomial
    }

    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    fn prefers_long_division(&self, a: &[R::Elem]) -> bool {
        a.len() > self.degree() && self.degree().min(a.len() - self.degree()) < self.ring.fast_division_from()
    }

    fn inverse(&self) -> &[R::Elem] {
        self.inverse
            .get_or_init(|| self.ring.series_inverse(&self.reversed, self.degree()).unwrap_or_default())
    }

    /// `a` modulo `x^length - 1`.
    fn wrapped(&self, mut a: Coefficients<R>, length: usize) -> Coefficients<R> {
        let high = a.split_off(length.min(a.len()));
        self.ring.poly_add_at(&mut a, &high, 0);
        a
    }

    fn spectra(&self, transform: &dyn Transform<R::Elem>) -> &Spectra {
        // Transforms may wait for other threads, which must not happen inside the lock.
        if let Some(spectra) = self.spectra.get() {
            return spectra;
        }
        let (length, mut reciprocal) = (self.degree().next_power_of_two(), self.inverse().to_vec());
        reciprocal.resize(self.degree(), self.ring.zero());
        reciprocal.reverse();
        let negated = self.wrapped(self.ring.poly_sub(&[], &self.polynomial), length);
        let (reciprocal, negated) =
            (transform.forward(&reciprocal, 2 * length), transform.forward(&negated, length));
        self.spectra.get_or_init(|| Spectra { length, reciprocal, negated })
    }

    /// For a dividend of at most twice the degree.
    fn barrett(&self, a: Coefficients<R>) -> (Coefficients<R>, Coefficients<R>) {
        let (ring, degree) = (&self.ring, self.degree());
        let Some(transform) = ring.transform(degree).filter(|_| 2 * a.len() > 3 * degree) else {
            return ring.newton_division(&a, &self.polynomial, self.inverse());
        };
        let Spectra { length, reciprocal, negated } = self.spectra(&*transform);
        let top = transform.forward(&a[degree..], 2 * length);
        let quotient = transform.sum_of_products(&[[&top, reciprocal]], degree - 1..a.len() - 1);
        let multiple =
            transform.sum_of_products(&[[&transform.forward(&quotient, *length), negated]], 0..degree);
        let mut rest = self.wrapped(a, *length);
        rest.truncate(degree);
        ring.poly_add_at(&mut rest, &multiple, 0);
        (quotient, rest)
    }

    /// Divides in place, which leaves the remainder and above it the quotient.
    fn divide_by_terms(&self, a: &mut [R::Elem], terms: &[(usize, R::Elem)]) {
        let (ring, degree, mut end) = (&self.ring, self.degree(), a.len());
        let gap = degree - terms.first().map_or(0, |term| term.0);
        while end > degree {
            let start = degree.max(end - gap);
            let (low, digits) = a[..end].split_at_mut(start);
            for (exponent, scale) in terms {
                let target = &mut low[start - degree + exponent..];
                if digits.len() >= SCALED_ROW {
                    ring.add_scaled(target, digits, scale);
                } else {
                    target
                        .iter_mut()
                        .zip(&*digits)
                        .for_each(|(sum, digit)| ring.add_product(sum, digit, scale));
                }
            }
            end = start;
        }
    }

    fn terms_for(&self, a: &[R::Elem]) -> Option<&[(usize, R::Elem)]> {
        self.few_terms
            .as_deref()
            .filter(|_| a.len() <= TINY_DIVIDEND || self.polynomial.len() > TINY_DIVIDEND)
    }

    pub fn div_rem(&self, mut a: Coefficients<R>) -> (Coefficients<R>, Coefficients<R>) {
        let (ring, degree) = (&self.ring, self.degree());
        if a.len() <= degree {
            return (Vec::new(), ring.trimmed(a));
        }
        if let Some(terms) = self.terms_for(&a) {
            self.divide_by_terms(&mut a, terms);
            return (a.split_off(degree), ring.trimmed(a));
        }
        if self.prefers_long_division(&a) {
            return ring.long_division(&a, &self.reversed, &ring.one());
        }
        let mut quotient = Vec::new();
        while a.len() > degree {
            let start = a.len().saturating_sub(2 * degree);
            let (digits, rest) = self.barrett(a.split_off(start));
            ring.poly_add_at(&mut quotient, &digits, start);
            a.extend(rest);
        }
        (quotient, ring.trimmed(a))
    }

    pub fn quotient(&self, a: Coefficients<R>) -> Coefficients<R> {
        if self.prefers_long_division(&a) && self.terms_for(&a).is_none() {
            return self.ring.long_quotient(&a, &self.reversed, &self.ring.one());
        }
        self.div_rem(a).0
    }

    pub fn reduce(&self, mut a: Coefficients<R>) -> Coefficients<R> {
        let Some(terms) = self.terms_for(&a) else { return self.div_rem(a).1 };
        self.divide_by_terms(&mut a, terms);
        a.truncate(self.degree());
        self.ring.trimmed(a)
    }

    pub fn mul(&self, a: &[R::Elem], b: &[R::Elem]) -> Coefficients<R> {
        self.reduce(self.ring.poly_mul(a, b))
    }

    pub fn multiplier(&self, b: &[R::Elem]) -> Multiplier<R> {
        let (ring, degree, b) = (&self.ring, self.degree(), self.reduce(b.to_vec()));
        let Some(transform) = ring.transform(degree) else { return Multiplier::Plain(b) };
        let length = self.spectra(&*transform).length;
        let quotient = self.quotient([vec![ring.zero(); degree], b.clone()].concat());
        Multiplier::Prepared([transform.forward(&b, length), transform.forward(&quotient, 2 * length)])
    }

    /// The sum of two results of [`Self::multiplier`], which takes no transform. It cannot be added to again.
    pub fn add_multipliers(&self, a: &Multiplier<R>, b: &Multiplier<R>) -> Multiplier<R> {
        match (a, b) {
            (Multiplier::Plain(a), Multiplier::Plain(b)) => Multiplier::Plain(self.ring.poly_add(a, b)),
            (Multiplier::Prepared(a), Multiplier::Prepared(b)) => {
                Multiplier::Prepared([0, 1].map(|i| a[i].add(&b[i])))
            }
            _ => unreachable!("a modulus prepares all its multipliers or none"),
        }
    }

    /// For a reduced `a`.
    pub fn mul_by(&self, a: &[R::Elem], b: &Multiplier<R>) -> Coefficients<R> {
        let degree = self.degree();
        let (transform, [b, scaled]) = match (b, self.ring.transform(degree)) {
            _ if a.is_empty() => return Vec::new(),
            (Multiplier::Plain(b), _) => return self.mul(a, b),
            (Multiplier::Prepared(spectra), Some(transform)) => (transform, spectra),
            (Multiplier::Prepared(_), None) => unreachable!("spectra come from a transform"),
        };
        let Spectra { length, negated, .. } = self.spectra(&*transform);
        let a = transform.forward(a, 2 * length);
        let quotient = transform.sum_of_products(&[[&a, scaled]], degree..2 * degree - 1);
        let pairs = [[&a, b], [&transform.forward(&quotient, *length), negated]];
        self.ring.trimmed(transform.sum_of_products(&pairs, 0..degree))
    }

    pub fn pow(&self, base: &[R::Elem], exponent: &Int, context: &Context) -> Result<Coefficients<R>> {
        let is_prepared = exponent.bits() >= PREPARED_BITS && 2 * base.len() > self.degree();
        let base = if is_prepared { self.multiplier(base) } else { Multiplier::Plain(base.to_vec()) };
        let mut power = vec![self.ring.one()];
        for bit in (0..exponent.bits()).rev() {
            context.check()?;
            power = self.mul(&power, &power);
            if exponent.bit_field(bit, 1) == 1 {
                power = self.mul_by(&power, &base);
            }
        }
        Ok(power)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{FiniteField, WideMod, WordMod, schoolbook};
    use crate::poly::Extension;
    use crate::poly::sample::dense;

    fn matches_long_division<F: FiniteField>(field: &F, degrees: &[usize]) {
        let mut rng = crate::random::Rng::with_seed(1);
        for &degree in degrees {
            let full = field.poly_monic(&dense(field, degree, &mut rng)).unwrap();
            let keeping = |kept: usize| -> Coefficients<F> {
                let term = |i| if [0, kept, degree].contains(&i) { full[i].clone() } else { field.zero() };
                (0..=degree).map(term).collect()
            };
            for f in [keeping(degree / 3), keeping(degree - 1), full.clone()] {
                let modulus = Modulus::new(field, &f);
                let divide = |a: &[F::Elem]| field.long_division(a, &modulus.reversed, &field.one());
                let long = dense(field, 3 * degree + 1, &mut rng);
                assert_eq!(modulus.div_rem(long.clone()), divide(&long));

                let [a, b] = [(); 2].map(|()| dense(field, degree - 1, &mut rng));
                let c = vec![field.neg(&field.one()); degree];
                let sum = modulus.add_multipliers(&modulus.multiplier(&b), &modulus.multiplier(&c));
                for (a, b, multiplier) in
                    [(&a, b.clone(), modulus.multiplier(&b)), (&c, field.poly_add(&b, &c), sum)]
                {
                    let mut product = schoolbook(field, a, &[&b[..], &[field.zero()]].concat());
                    product.resize(2 * degree, field.zero());
                    assert_eq!(modulus.mul(a, &b), divide(&product).1);
                    assert_eq!(modulus.mul_by(a, &multiplier), divide(&product).1);
                }
            }
        }
    }

    #[test]
    fn every_reduction_matches_long_division() {
        for prime in [2, 3, 65537, (1 << 62) - 57] {
            matches_long_division(&WordMod::new(prime), &[1, 2, 4, 9, 128, 256, 257, 300]);
        }
        matches_long_division(&WideMod::<2>::fitting(&((&Int::ONE << 127) - 1)).unwrap(), &[3, 128, 150]);
        matches_long_division(&Extension::new(&WordMod::new((1 << 61) - 1), &[1, 0, 1]), &[5, 32, 50]);
        matches_long_division(&Extension::new(&WordMod::new(7), &[2, 0, 0, 1]), &[5, 12, 50]);
    }
}
