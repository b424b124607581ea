//! The small factors of a long polynomial over a finite field, when the bound is large.
//!
//! There the Frobenius powers are nearly all of the work. Modulo a sparse polynomial over a tiny prime field
//! they need no product at all.

use crate::arith::{FiniteField, Ring};
use crate::context::Context;
use crate::dense::finite;
use crate::error::Result;
use crate::poly::{Coefficients, Dense, Euclid, Over};
use crate::random::Rng;

/// Up to this bound the plain search is as quick.
const PLAIN_DEGREE: usize = 8;
/// A dense Frobenius power takes about as long as so many passes over the polynomial, for each bit of the prime.
const PASSES_PER_BIT: usize = 40;

/// The distinct monic irreducible factors of at most this degree of a nonzero `f` that may be written densely.
pub fn small_factors<F: FiniteField>(
    field: &F,
    f: &Over<F>,
    degree: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    let dense = field.poly_monic(&f.to_dense(field, 0))?;
    let is_long = degree > PLAIN_DEGREE && dense.len() > 2 * degree;
    let is_sparse = |prime: &usize| prime.saturating_mul(f.len()) <= PASSES_PER_BIT * prime.ilog2() as usize;

    let Some(prime) =
        field.order().to_usize().filter(|prime| is_long && field.dimension() == 1 && is_sparse(prime))
    else {
        return finite::small_factors(field, &dense, degree, rng, context);
    };
    let common = sparse_part(field, prime, &dense, degree, context)?;
    split(field, common, degree, rng, context)
}

/// The gcd of a monic `f` with the product of `x^(p^j) - x` over the upper half of the degrees, of which every degree divides
/// one. Over a prime field `a(x)^p = a(x^p)`.
fn sparse_part<F: FiniteField>(
    field: &F,
    prime: usize,
    f: &[F::Elem],
    degree: usize,
    context: &Context,
) -> Result<Coefficients<F>> {
    let (modulus, x) = (SparseModulus::new(field, f), field.poly_x());

    let (mut power, mut product) = (x.clone(), vec![field.one()]);
    for j in 1..=degree {
        context.advance("finding the small factors of a modular image", j - 1, degree)?;
        power = modulus.reduce(field.poly_inflate(&power, prime));
        if 2 * j > degree {
            product = modulus.reduce(field.poly_mul(&product, &field.poly_sub(&power, &x)));
        }
    }
    field.poly_gcd(f, &product, context)
}

/// The rule `x^degree = Σ value · x^exponent`.
struct SparseModulus<'a, R: Ring> {
    ring: &'a R,
    degree: usize,
    tail: Vec<(usize, R::Elem)>,
}

impl<'a, R: Ring> SparseModulus<'a, R> {
    fn new(ring: &'a R, monic: &[R::Elem]) -> Self {
        let degree = monic.len() - 1;
        let terms = monic[..degree].iter().enumerate().filter(|(_, value)| !ring.is_zero(value));
        Self { ring, degree, tail: terms.map(|(exponent, value)| (exponent, ring.neg(value))).collect() }
    }

    /// Coefficients that are closer together than the top gap of the rule do not affect each other.
    fn reduce(&self, mut a: Coefficients<R>) -> Coefficients<R> {
        let gap = self.degree - self.tail.last().map_or(0, |term| term.0);
        while a.len() > self.degree {
            let start = (a.len() - gap).max(self.degree);
            let (low, top) = a.split_at_mut(start);
            for (exponent, value) in &self.tail {
                self.ring.add_scaled(&mut low[start - self.degree + exponent..][..top.len()], top, value);
            }
            a.truncate(start);
        }
        self.ring.trimmed(a)
    }
}

/// The distinct factors of a monic polynomial that has none above this degree. As a rule only the tiniest are repeated.
fn split<F: FiniteField>(
    field: &F,
    mut f: Coefficients<F>,
    degree: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    let mut factors = finite::small_factors(field, &f, PLAIN_DEGREE, rng, context)?;
    let mut common = field.poly_product(&factors);
    while common.len() > 1 {
        f = field.poly_div(&f, &common)?;
        common = field.poly_gcd(&f, &common, context)?;
    }

    factors.extend(if f.len() > 1 && field.poly_is_squarefree(&f, context)? {
        finite::factor(field, &f, context)?
    } else {
        finite::small_factors(field, &f, degree, rng, context)?
    });
    Ok(factors)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::WordMod;
    use crate::poly::sample::sparse;

    #[test]
    fn the_shortcuts_find_what_the_plain_search_finds() {
        let (context, mut rng) = (Context::default(), Rng::with_seed(1));
        for (prime, terms, power) in [(2, 40, 1), (2, 3, 2), (3, 5, 1), (3, 2, 2), (7, 3, 1)].repeat(4) {
            let field = WordMod::new(prime);
            let root = sparse(&field, 1, terms, &150.into(), &mut rng);
            let f =
                (1..power).fold(root.clone(), |f, _| crate::poly::sample::naive_product(&field, &f, &root));
            let mut quick = small_factors(&field, &f, 20, &mut rng, &context).unwrap();
            let mut plain =
                finite::small_factors(&field, &f.to_dense(&field, 0), 20, &mut rng, &context).unwrap();
            quick.sort();
            plain.sort();
            assert_eq!(quick, plain);
        }
    }
}
