//! Arithmetic modulo one fixed monic polynomial.

use std::sync::OnceLock;

use super::{Coefficients, Dense};
use crate::arith::{Int, Ring};
use crate::context::Context;
use crate::error::Result;

pub struct Modulus<R: Ring> {
    pub ring: R,
    polynomial: Coefficients<R>,
    reversed: Coefficients<R>,
    /// The series inverse of `reversed`, computed when a long quotient is first needed.
    inverse: OnceLock<Coefficients<R>>,
}

impl<R: Ring> Modulus<R> {
    /// `polynomial` is monic and not constant.
    pub fn new(ring: &R, polynomial: &[R::Elem]) -> Self {
        debug_assert!(polynomial.len() > 1 && polynomial.last() == Some(&ring.one()));
        let reversed = polynomial.iter().rev().cloned().collect();
        Self { ring: ring.clone(), polynomial: polynomial.to_vec(), reversed, inverse: OnceLock::new() }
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

    pub fn div_rem(&self, mut a: Coefficients<R>) -> (Coefficients<R>, Coefficients<R>) {
        let (ring, degree) = (&self.ring, self.degree());
        if a.len() <= degree {
            return (Vec::new(), ring.trimmed(a));
        }
        if self.prefers_long_division(&a) {
            return ring.long_division(&a, &self.reversed, &ring.one());
        }
        let inverse =
            self.inverse.get_or_init(|| ring.series_inverse(&self.reversed, degree).unwrap_or_default());
        let mut quotient = Vec::new();
        while a.len() > degree {
            let start = a.len().saturating_sub(2 * degree);
            let (digits, rest) = ring.newton_division(&a[start..], &self.polynomial, inverse);
            ring.poly_add_at(&mut quotient, &digits, start);
            a.truncate(start);
            a.extend(rest);
        }
        (quotient, ring.trimmed(a))
    }

    pub fn quotient(&self, a: Coefficients<R>) -> Coefficients<R> {
        if self.prefers_long_division(&a) {
            return self.ring.long_quotient(&a, &self.reversed, &self.ring.one());
        }
        self.div_rem(a).0
    }

    pub fn reduce(&self, a: Coefficients<R>) -> Coefficients<R> {
        self.div_rem(a).1
    }

    pub fn mul(&self, a: &[R::Elem], b: &[R::Elem]) -> Coefficients<R> {
        self.reduce(self.ring.poly_mul(a, b))
    }

    pub fn pow(&self, base: &[R::Elem], exponent: &Int, context: &Context) -> Result<Coefficients<R>> {
        let mut power = vec![self.ring.one()];
        for bit in (0..exponent.bits()).rev() {
            context.check()?;
            power = self.mul(&power, &power);
            if exponent.bit_field(bit, 1) == 1 {
                power = self.mul(&power, base);
            }
        }
        Ok(power)
    }
}

/// Substitutes one fixed residue into many polynomials, by Brent and Kung's method.
pub struct Composer<'a, R: Ring> {
    modulus: &'a Modulus<R>,
    /// Row `i` holds coefficient `i` of the first powers of the residue.
    table: Vec<Coefficients<R>>,
    next_power: Coefficients<R>,
}

impl<'a, R: Ring> Composer<'a, R> {
    /// Balances the table's size against the work of `uses` compositions.
    pub fn new(modulus: &'a Modulus<R>, inner: &[R::Elem], uses: usize, context: &Context) -> Result<Self> {
        const MOST_ENTRIES: usize = 1 << 23;
        let (ring, degree) = (&modulus.ring, modulus.degree());
        let width = (degree * uses).isqrt().min(MOST_ENTRIES / degree).clamp(1, degree);
        let mut table = vec![vec![ring.zero(); width]; degree];
        let mut power = vec![ring.one()];
        for column in 0..width {
            context.check()?;
            table.iter_mut().zip(&power).for_each(|(row, value)| row[column].clone_from(value));
            power = modulus.mul(&power, inner);
        }
        Ok(Self { modulus, table, next_power: power })
    }

    pub fn compose(&self, outer: &[R::Elem], context: &Context) -> Result<Coefficients<R>> {
        let ring = &self.modulus.ring;
        let chunks: Vec<_> = outer.chunks(self.table[0].len()).collect();
        // Row by row, so that the table passes through the cache once.
        let mut parts = vec![Vec::with_capacity(self.table.len()); chunks.len()];
        for (i, row) in self.table.iter().enumerate() {
            context.tick(i)?;
            parts.iter_mut().zip(&chunks).for_each(|(part, chunk)| part.push(ring.dot(row, chunk)));
        }
        parts.iter().rev().try_fold(Vec::new(), |value, part| {
            context.check()?;
            Ok(ring.poly_add(&self.modulus.mul(&value, &self.next_power), part))
        })
    }
}
