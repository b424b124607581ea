//! One variable over a finite field, where every root is a root of unity and no gap helps.
//!
//! Deciding whether there is a root at all is NP-hard (Bi, Cheng and Rojas), so the search runs only
//! where the degree, or the size of the field, is small enough.

use rustc_hash::FxHashSet;

use crate::arith::{Field, FiniteField, Int};
use crate::context::Context;
use crate::dense::images::{ImageRing, with_ring};
use crate::dense::{finite, pth_root};
use crate::error::Result;
use crate::lacunary::Factor;
use crate::lacunary::bounded::lifting::Searched;
use crate::lacunary::divisibility::certify::record;
use crate::lacunary::divisibility::finite::{ImageSize, image_factors, multiplicity};
use crate::limits::Limit;
use crate::poly::{Coefficients, Dense, Euclid, Modulus, Over, Polynomial, sparse_remainder};
use crate::random::Rng;

/// The multiplicities of up to this many factors are found one by one.
const FEW_FACTORS: usize = 16;
/// Over GF(2) the search runs on packed bits, and this many count as one coefficient of the limit `dense`.
const PACKED_PER_COEFFICIENT: u64 = 4;

/// See [`super::small_factors`]. Where the degree is past the limits, the highest one that is not is searched.
pub fn small_factors<K: Field>(
    field: &K,
    f: &Over<K>,
    degree: usize,
    context: &Context,
) -> Result<Searched<K::Elem>> {
    let (root, mut rng) = (pth_root(field, f, context)?, context.rng());
    let radical = root.as_ref().map_or(f, |(root, _)| root);
    let (size, roomy) = (ImageSize::over(field, &radical.total_degree()), with_room_for_bits(field, context));
    let found = with_ring!(ImageRing::of(field, &mut rng), |ring| {
        let image = radical.carried(field, &ring)?;
        let found = match image_factors(&ring, &image, size.reach(degree, &roomy), &mut rng, &roomy) {
            Ok(found) => found,
            Err(error) => return Searched::stopped(Vec::new(), error),
        };
        let suspects = maybe_repeated(&ring, &image, &found, &mut rng, context)?;
        found
            .iter()
            .map(|g| Ok((field.carry_all(&ring, g)?, suspects.contains(g))))
            .collect::<Result<Vec<_>>>()?
    });

    let power = root.as_ref().map_or(Int::ONE, |(_, power)| power.clone());
    let with_multiplicity = |(g, is_suspect): &(Coefficients<K>, bool)| {
        Ok(Factor {
            polynomial: Polynomial::from_dense(field, 1, 0, g),
            multiplicity: if *is_suspect { multiplicity(field, g, f, context)? } else { power.clone() },
        })
    };
    let factors = found.iter().map(with_multiplicity).collect::<Result<Vec<_>>>()?;
    record(field, &factors, context);
    Ok(Searched { factors, refusal: size.allow(degree, &roomy).err() })
}

fn with_room_for_bits<K: Field>(field: &K, context: &Context) -> Context {
    let mut limits = context.limits;
    if field.is_binary() {
        limits.set(Limit::Dense, PACKED_PER_COEFFICIENT * limits.get(Limit::Dense));
    }
    context.within(limits)
}

/// Among some irreducible factors of `f` other than `x`, at least those that are repeated. One remainder of the
/// derivative tells, however many there are.
fn maybe_repeated<F: FiniteField>(
    field: &F,
    f: &Over<F>,
    factors: &[Coefficients<F>],
    rng: &mut Rng,
    context: &Context,
) -> Result<FxHashSet<Coefficients<F>>> {
    if factors.len() <= FEW_FACTORS {
        return Ok(factors.iter().cloned().collect());
    }
    let (all, slope) = (field.poly_product(factors), f.derivative(field, 0));
    let exponents: Vec<_> = slope.column(0).collect();
    let rest = sparse_remainder(&Modulus::new(field, &all), &exponents, slope.coefficients(), context)?;
    let degree = factors.iter().map(|g| g.len() - 1).max().unwrap_or(0);
    let repeated =
        finite::small_factors(field, &field.poly_gcd(&all, &rest, context)?, degree, rng, context)?;
    Ok(repeated.into_iter().collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::WordMod;

    #[test]
    fn a_crowd_of_factors_has_its_exact_multiplicities() {
        let (field, context) = (WordMod::new(2), Context::default());
        let all = field.poly_add(&field.poly_inflate(&field.poly_x(), 255), &[1]);
        let repeated = vec![1, 1, 1];
        for power in [1, 4] {
            let f = field.poly_inflate(&field.poly_product(&[&all, &repeated, &repeated]), power);
            let found = small_factors(&field, &Polynomial::from_dense(&field, 1, 0, &f), 8, &context);
            let found = found.unwrap().factors;
            assert_eq!(found.len(), 35);
            for Factor { polynomial, multiplicity } in found {
                let times = if polynomial.to_dense(&field, 0) == repeated { 3 } else { 1 };
                assert_eq!(multiplicity, Int::from(times * power));
            }
        }
    }
}
