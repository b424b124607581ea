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

    /// The dense polynomial in the first variable that is left when the others are set to `point`.
    pub fn specialize<R: Ring<Elem = E>>(&self, ring: &R, point: &[E], context: &Context) -> Result<Vec<E>> {
        let values = self.term_values(ring, self.coefficients().to_vec(), point, &[0], context)?;
        Ok(self.gather(ring, 0, &values))
    }
}

/// For each column of coefficients, `Σ column[i] · x^exponents[i]` modulo a polynomial. The
/// exponents are natural and do not increase.
///
/// Horner's rule over runs of nearby terms: dense stretches cost their length times the degree of
/// the modulus, and each jump a few products from a table of powers.
pub fn sparse_remainders<R: Ring>(
    modulus: &Modulus<R>,
    exponents: &[&Int],
    columns: &[Vec<R::Elem>],
    context: &Context,
) -> Result<Vec<Coefficients<R>>> {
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

    let mut remainders = vec![Vec::new(); columns.len()];
    for (terms, jump) in runs {
        context.check()?;
        let (padding, leap) = match jump.to_usize().filter(|_| jump <= near) {
            Some(padding) => (padding, None),
            None => (0, Some(powers.scale(&quotient_ring, quotient_ring.one(), &jump))),
        };
        let place =
            |term: usize| (exponents[term] - exponents[terms.end - 1]).bit_field(0, 62) as usize + padding;
        for (remainder, column) in remainders.iter_mut().zip(columns) {
            let mut run = vec![ring.zero(); place(terms.start) + 1];
            terms.clone().for_each(|term| ring.add_assign(&mut run[place(term)], &column[term]));
            ring.poly_add_at(&mut run, remainder, place(terms.start));
            *remainder = modulus.reduce(run);
            if let Some(leap) = &leap {
                *remainder = modulus.mul(remainder, leap);
            }
        }
    }
    Ok(remainders)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::WordMod;
    use crate::poly::sample::{dense, sparse};

    #[test]
    fn sparse_remainders_match_dense_division() {
        let (field, mut rng) = (WordMod::new(101), fastrand::Rng::with_seed(1));
        for (terms, degree, modulus_degree) in [(1, 5, 1), (5, 9000, 3), (400, 9000, 2), (4000, 5000, 7)] {
            let f = sparse(&field, 1, terms, &degree.into(), &mut rng);
            let modulus = field.poly_monic(&dense(&field, modulus_degree, &mut rng)).unwrap();
            let (exponents, columns) = (f.column(0).collect::<Vec<_>>(), [f.coefficients().to_vec()]);
            let found =
                sparse_remainders(&Modulus::new(&field, &modulus), &exponents, &columns, &Context::default());
            assert_eq!(found.unwrap(), [field.poly_rem(&f.to_dense(&field, 0), &modulus).unwrap()]);
        }
    }
}
