//! Evaluation of sparse polynomials, at a point or modulo a small polynomial.

use super::{Coefficients, Dense, Extension, Modulus, Polynomial};
use crate::arith::{Int, Powers, Ring};
use crate::context::Context;
use crate::error::Result;

impl<E: Clone> Polynomial<E> {
    /// Multiplies the value that belongs to each term by `base` to the term's exponent of `variable`.
    /// The exponents must not be negative.
    pub fn scale_by_powers<R: Ring>(
        &self,
        ring: &R,
        values: &mut [R::Elem],
        variable: usize,
        base: &R::Elem,
        context: &Context,
    ) -> Result<()> {
        let bits = self.column(variable).map(Int::bits).max().unwrap_or(0);
        let powers = Powers::new(ring, base, bits, self.len(), context)?;
        for (term, (value, exponent)) in values.iter_mut().zip(self.column(variable)).enumerate() {
            context.tick(term)?;
            *value = powers.scale(ring, std::mem::replace(value, ring.zero()), exponent);
        }
        Ok(())
    }

    /// The terms, with `values` for coefficients, at `point`; variables in `kept` are left out.
    pub fn term_values<R: Ring>(
        &self,
        ring: &R,
        mut values: Vec<R::Elem>,
        point: &[R::Elem],
        kept: &[usize],
        context: &Context,
    ) -> Result<Vec<R::Elem>> {
        for variable in (0..self.arity()).filter(|variable| !kept.contains(variable)) {
            self.scale_by_powers(ring, &mut values, variable, &point[variable], context)?;
        }
        Ok(values)
    }

    pub fn value_at<R: Ring<Elem = E>>(&self, ring: &R, point: &[E], context: &Context) -> Result<E> {
        let terms = self.term_values(ring, self.coefficients().to_vec(), point, &[], context)?;
        Ok(terms.iter().fold(ring.zero(), |sum, term| ring.add(&sum, term)))
    }

    /// The dense polynomial in the first variable that is left when the others are set to `point`.
    pub fn specialize<R: Ring<Elem = E>>(&self, ring: &R, point: &[E], context: &Context) -> Result<Vec<E>> {
        let values = self.term_values(ring, self.coefficients().to_vec(), point, &[0], context)?;
        Ok(self.gather(ring, 0, &values))
    }
}

/// `Σ values[i] · x^exponents[i]` modulo a polynomial. The exponents are natural and do not increase.
pub fn sparse_remainder<R: Ring>(
    modulus: &Modulus<R>,
    exponents: &[&Int],
    values: &[R::Elem],
    context: &Context,
) -> Result<Coefficients<R>> {
    /// A table pays for a small modulus and many terms that are not far apart. For adjacent terms the
    /// modulus must be smaller still (`routines` bench).
    const LARGEST_TABLE_DEGREE: usize = 64;
    const LARGEST_DENSE_TABLE_DEGREE: usize = 8;
    const LARGEST_TABLE_BITS: u64 = 13;
    let Some(&top) = exponents.first() else { return Ok(Vec::new()) };
    let bits = ((top.bits() + u64::from(modulus.degree().ilog2())) / 2).min(LARGEST_TABLE_BITS);
    let terms = exponents.len();
    let most = if *top > (2 * terms).into() { LARGEST_TABLE_DEGREE } else { LARGEST_DENSE_TABLE_DEGREE };
    if modulus.degree() <= most && top >> bits < (terms / 2).into() && 1 << bits < 8 * terms {
        by_table(modulus, exponents, values, bits, context)
    } else {
        by_runs(modulus, exponents, values, context)
    }
}

/// [`sparse_remainder`] for many lists of values with the same exponents.
pub struct SparseRemainders<'a, R: Ring> {
    modulus: &'a Modulus<R>,
    exponents: &'a [&'a Int],
    /// The remainder of each power, where it pays to keep them.
    powers: Option<Vec<Coefficients<R>>>,
}

impl<'a, R: Ring> SparseRemainders<'a, R> {
    pub fn new(
        modulus: &'a Modulus<R>,
        exponents: &'a [&'a Int],
        lists: usize,
        context: &Context,
    ) -> Result<Self> {
        /// A power costs about as much as a jump, and then spares that jump in every list.
        const FEWEST_LISTS: usize = 32;
        const TERMS_PER_JUMP: usize = 16;
        const MOST_KEPT: usize = 1 << 24;
        let (terms, degree) = (exponents.len(), modulus.degree());
        let jumps = exponents.windows(2).filter(|pair| pair[0] - pair[1] > (4 * degree).into()).count();
        if lists < FEWEST_LISTS || terms >= TERMS_PER_JUMP * jumps || terms * degree > MOST_KEPT {
            return Ok(Self { modulus, exponents, powers: None });
        }

        let ring = Extension::new(&modulus.ring, modulus.polynomial());
        let table = Powers::new(&ring, &ring.generator(), exponents[0].bits(), terms, context)?;
        let power = |exponent: &&Int| context.check().map(|()| table.scale(&ring, ring.one(), exponent));
        Ok(Self { modulus, exponents, powers: Some(exponents.iter().map(power).collect::<Result<_>>()?) })
    }

    pub fn of(&self, values: &[R::Elem], context: &Context) -> Result<Coefficients<R>> {
        let Some(powers) = &self.powers else {
            return sparse_remainder(self.modulus, self.exponents, values, context);
        };
        context.check()?;
        let ring = &self.modulus.ring;
        let mut sum = vec![ring.zero(); self.modulus.degree()];
        for (power, value) in powers.iter().zip(values) {
            ring.add_scaled(&mut sum[..power.len()], power, value);
        }
        Ok(ring.trimmed(sum))
    }
}

/// Baby steps and giant steps: each term costs one row of a table of the first `2^bits` powers.
fn by_table<R: Ring>(
    modulus: &Modulus<R>,
    exponents: &[&Int],
    values: &[R::Elem],
    bits: u64,
    context: &Context,
) -> Result<Coefficients<R>> {
    let (ring, mut table, mut power) = (&modulus.ring, Vec::new(), vec![modulus.ring.one()]);
    for step in 0..1 << bits {
        context.tick(step)?;
        table.extend(power.iter().cloned().chain(std::iter::repeat(ring.zero())).take(modulus.degree()));
        power.insert(0, ring.zero());
        power = modulus.reduce(power);
    }
    let (mut remainder, mut end, mut column) = (Vec::new(), 0, Vec::new());
    for giant in (0..=(exponents[0] >> bits).bit_field(0, 62)).rev() {
        context.check()?;
        let start = end;
        end += exponents[start..].iter().take_while(|exponent| exponent.bit_field(bits, 62) == giant).count();
        let sum = |i: usize| {
            let row = |exponent: &&Int| exponent.bit_field(0, bits as u32) as usize * modulus.degree();
            column.clear();
            column.extend(exponents[start..end].iter().map(|exponent| table[row(exponent) + i].clone()));
            ring.dot(&values[start..end], &column)
        };
        remainder = ring
            .poly_add(&modulus.mul(&remainder, &power), &(0..modulus.degree()).map(sum).collect::<Vec<_>>());
    }
    Ok(remainder)
}

/// Horner's rule over runs of nearby terms: dense stretches cost their length times the degree of
/// the modulus, and each jump a few products from a table of powers.
fn by_runs<R: Ring>(
    modulus: &Modulus<R>,
    exponents: &[&Int],
    values: &[R::Elem],
    context: &Context,
) -> Result<Coefficients<R>> {
    let ring = &modulus.ring;
    let near = Int::from(4 * modulus.degree() + 16);
    let longest_run = Int::from(8 * modulus.degree() + 1024);
    let (mut runs, mut start) = (Vec::new(), 0);
    for end in 1..=exponents.len() {
        let ends = |next: &&Int| exponents[end - 1] - *next > near || exponents[start] - *next > longest_run;
        if exponents.get(end).is_none_or(ends) {
            let below = exponents.get(end).copied().unwrap_or(&Int::ZERO);
            runs.push((start..end, exponents[end - 1] - below));
            start = end;
        }
    }
    let quotient_ring = Extension::new(ring, modulus.polynomial());
    let jumps = runs.iter().map(|run| &run.1).filter(|jump| **jump > near);
    let bits = jumps.clone().map(Int::bits).max().unwrap_or(0);
    let powers = Powers::new(&quotient_ring, &quotient_ring.generator(), bits, jumps.count(), context)?;

    let mut remainder = Vec::new();
    for (terms, jump) in runs {
        context.check()?;
        let padding = jump.to_usize().filter(|_| jump <= near);
        let place = |term: usize| {
            (exponents[term] - exponents[terms.end - 1]).bit_field(0, 62) as usize + padding.unwrap_or(0)
        };
        let mut run = vec![ring.zero(); place(terms.start) + 1];
        terms.clone().for_each(|term| ring.add_assign(&mut run[place(term)], &values[term]));
        ring.poly_add_at(&mut run, &remainder, place(terms.start));
        remainder = modulus.reduce(run);
        if padding.is_none() {
            remainder = powers.scale(&quotient_ring, remainder, &jump);
        }
    }
    Ok(remainder)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::WordMod;
    use crate::poly::sample::{dense, sparse};

    #[test]
    fn sparse_remainders_match_dense_division() {
        let (field, mut rng) = (WordMod::new(101), crate::random::Rng::with_seed(1));
        for (terms, degree, modulus_degree) in [(1, 5, 1), (5, 9000, 3), (400, 9000, 2), (4000, 5000, 7)] {
            let f = sparse(&field, 1, terms, &degree.into(), &mut rng);
            let modulus = field.poly_monic(&dense(&field, modulus_degree, &mut rng)).unwrap();
            let (exponents, context) = (f.column(0).collect::<Vec<_>>(), Context::default());
            let (expected, modulus) =
                (field.poly_rem(&f.to_dense(&field, 0), &modulus), Modulus::new(&field, &modulus));
            assert_eq!(by_runs(&modulus, &exponents, f.coefficients(), &context), expected);
            assert_eq!(by_table(&modulus, &exponents, f.coefficients(), 6, &context), expected);

            let remainders = SparseRemainders::new(&modulus, &exponents, 100, &context).unwrap();
            assert_eq!(remainders.powers.is_some(), degree > 5000);
            assert_eq!(remainders.of(f.coefficients(), &context), expected);
        }
    }
}
