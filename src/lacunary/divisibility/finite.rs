//! Divisors in one variable over a finite field, where every root is a root of unity.

use std::collections::BTreeMap;

use super::folding::fold;
use crate::arith::{Field, FiniteField, Int, Ring};
use crate::context::Context;
use crate::dense::finite;
use crate::dense::images::{ImageRing, with_ring};
use crate::error::Result;
use crate::limits::Limit;
use crate::poly::{Coefficients, Dense, Euclid, Extension, Over, binomials};
use crate::random::Rng;

/// What the work of [`image_factors`] depends on.
pub struct ImageSize {
    order: f64,
    length: f64,
    /// Each Frobenius power takes as many products as the order has bits.
    weight: f64,
}

impl ImageSize {
    /// For an image of this degree, over a field of this order and of this dimension over its prime field.
    pub fn new(order: &Int, dimension: usize, degree: &Int) -> Self {
        let weight = (dimension as f64 * order.log2() / 8.0).max(1.0);
        Self { order: order.to_f64(), length: degree.to_f64() + 1.0, weight }
    }

    pub fn over<K: Field>(field: &K, degree: &Int) -> Self {
        Self::new(&field.characteristic().pow(field.degree() as u64), field.degree(), degree)
    }

    fn folded_length(&self, degree: usize) -> f64 {
        self.order.powf(degree as f64)
    }

    pub fn allow(&self, degree: usize, context: &Context) -> Result<()> {
        let size = self.length.min(self.folded_length(degree)) * self.weight;
        context.limits.allow(Limit::Dense, size, "the modular image of a block without a gap")
    }

    /// The highest degree up to this one whose factors can be sought within the limits.
    pub fn reach(&self, degree: usize, context: &Context) -> usize {
        (1..=degree).take_while(|&lower| self.allow(lower, context).is_ok()).count()
    }
}

/// The distinct monic irreducible factors of degree at most `degree` of a nonzero `f`, other than `x`.
///
/// A root of degree `j` has order dividing `q^j - 1`, so exponents are folded where that is smaller.
pub fn image_factors<F: FiniteField>(
    field: &F,
    f: &Over<F>,
    degree: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    let size = ImageSize::new(&field.order(), field.dimension(), &f.row(0)[0]);
    size.allow(degree, context)?;
    let (order, is_folded) = (field.order(), size.folded_length(degree) < size.length);

    let mut factors = Vec::new();
    if !is_folded {
        factors = super::sieve::small_factors(field, f, degree, rng, context)?;
    }
    for j in (degree / 2 + 1..=degree).filter(|_| is_folded) {
        let period = (order.pow(j as u64) - 1).bit_field(0, 62);
        let all_roots = field.poly_sub(&field.poly_inflate(&field.poly_x(), period as usize), &[field.one()]);
        let common = field.poly_gcd(
            &all_roots,
            &fold(field, f, f.coefficients(), period).to_dense(field, 0),
            context,
        )?;
        factors.extend(finite::small_factors(field, &common, j, rng, context)?);
    }
    let mut seen = rustc_hash::FxHashSet::default();
    factors.retain(|g| !field.is_zero(&g[0]) && seen.insert(g.clone()));
    Ok(factors)
}

/// The multiplicity, of any size, of a monic irreducible `g` other than `x` in a nonzero `f`.
pub fn multiplicity<K: Field>(field: &K, g: &[K::Elem], f: &Over<K>, context: &Context) -> Result<Int> {
    with_ring!(ImageRing::of(field, &mut context.rng()), |ring| {
        let residues = Extension::new(&ring, &ring.carry_all(field, g)?);
        let mut values: Vec<_> =
            ring.carry_all(field, f.coefficients())?.iter().map(|c| residues.embed(c)).collect();
        f.scale_by_powers(&residues, &mut values, 0, &residues.generator(), context)?;
        let terms = f.column(0).cloned().zip(values).collect();
        Ok(lowest_term(&residues, &field.characteristic(), terms, context)?.0)
    })
}

/// The order in `s` and the lowest coefficient of `Σ value · (1 + s)^exponent`, for distinct exponents
/// and nonzero values.
///
/// Since `(1 + s)^p = 1 + s^p`, the sum is `Σ_r (1 + s)^r · h_r(s^p)` over the last digits `r` of the
/// exponents. The lowest terms of the `h_r` combine to a polynomial of degree below `p`.
fn lowest_term<R: Ring>(
    ring: &R,
    prime: &Int,
    mut terms: Vec<(Int, R::Elem)>,
    context: &Context,
) -> Result<(Int, R::Elem)> {
    let sum = terms.iter().fold(ring.zero(), |sum, (_, value)| ring.add(&sum, value));
    if !ring.is_zero(&sum) {
        return Ok((Int::ZERO, sum));
    }
    let mut scale = Int::ONE;
    let mut by_digit = BTreeMap::<Int, Vec<_>>::new();
    // A last digit that all the exponents share is a unit factor.
    while by_digit.len() < 2 {
        context.check()?;
        if let Some((_, all)) = by_digit.pop_first() {
            (terms, scale) = (all, scale * prime);
        }
        for (exponent, value) in terms.drain(..) {
            let (higher, digit) = exponent.div_rem(prime);
            by_digit.entry(digit).or_default().push((higher, value));
        }
    }
    let parts =
        by_digit.into_iter().map(|(digit, terms)| Ok((lowest_term(ring, prime, terms, context)?, digit)));
    let parts = parts.collect::<Result<Vec<_>>>()?;
    let least = parts.iter().map(|((order, _), _)| order.clone()).min().unwrap_or_default();
    let mut lowest: Vec<_> =
        parts.iter().filter(|((order, _), _)| *order == least).map(|((_, c), r)| (c, binomials(r))).collect();
    for order in 0_i64.. {
        context.check()?;
        let mut sum = ring.zero();
        lowest.iter_mut().for_each(|(c, binomials)| {
            ring.add_product(&mut sum, c, &ring.integer(&binomials.next().unwrap_or_default()))
        });
        if !ring.is_zero(&sum) {
            return Ok(((least * prime + order) * scale, sum));
        }
    }
    unreachable!("a nonzero polynomial has a lowest term")
}
