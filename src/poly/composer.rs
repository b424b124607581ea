//! Modular composition.

use super::{Coefficients, Dense, Modulus, Multiplier};
use crate::arith::Ring;
use crate::context::Context;
use crate::error::Result;

const MOST_TABLE_BYTES: usize = 1 << 27;

/// Substitutes one fixed residue into many polynomials, by Brent and Kung's method.
pub struct Composer<'a, R: Ring> {
    modulus: &'a Modulus<R>,
    /// Row `i` holds coefficient `i` of the first powers of the residue.
    table: Vec<Coefficients<R>>,
    next_power: Multiplier<R>,
}

impl<'a, R: Ring> Composer<'a, R> {
    /// Balances the table's size against the work of `uses` compositions.
    pub fn new(modulus: &'a Modulus<R>, inner: &[R::Elem], uses: usize, context: &Context) -> Result<Self> {
        let (ring, degree) = (&modulus.ring, modulus.degree());
        let entry_bytes =
            size_of::<R::Elem>() + inner.iter().map(|a| ring.bits(a)).max().unwrap_or(0) as usize / 8;
        let width = (degree * uses).isqrt().min(MOST_TABLE_BYTES / entry_bytes / degree).clamp(1, degree);
        let mut table = vec![vec![ring.zero(); width]; degree];
        let (mut power, inner) = (vec![ring.one()], modulus.multiplier(inner));
        for column in 0..width {
            context.check()?;
            table.iter_mut().zip(&power).for_each(|(row, value)| row[column].clone_from(value));
            power = modulus.mul_by(&power, &inner);
        }
        Ok(Self { modulus, table, next_power: modulus.multiplier(&power) })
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
            Ok(ring.poly_add(&self.modulus.mul_by(&value, &self.next_power), part))
        })
    }
}
