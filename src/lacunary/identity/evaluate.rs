//! Evaluation of an unexpanded sum at a random point of a finite ring.

use super::{ERROR_BITS, Formal};
use crate::arith::prime::random_prime;
use crate::arith::{Field, FiniteField, Int, Ring};
use crate::context::Context;
use crate::dense::Embedding;
use crate::dense::images::{ImageRing, with_ring};
use crate::error::{Recover, Result};
use crate::lacunary::Step;
use crate::limits::Limit;
use crate::poly::Over;
use crate::random::Rng;

/// The size of a field in which a nonzero sum is seldom zero, though nothing is promised.
const QUICK_BITS: u64 = 40;

/// Bits enough that both the degree and the logarithmic height of the expanded sum, denominators cleared,
/// are below `2^bits`.
fn size_bits<K: Field>(field: &K, sum: &Formal<K::Elem>) -> u64 {
    let modulus = field.defining_polynomial().unwrap_or_default();
    let modulus_bits: u64 = modulus.iter().map(|c| c.numerator().bits() + c.denominator().bits() + 1).sum();
    let size = |f: &Over<K>| {
        let height: u64 = f.coefficients().iter().map(|value| field.bits(value) + 2).sum();
        f.reduced_degree()
            + f.ranges().0.iter().map(Int::abs).sum::<Int>()
            + Int::from(height + modulus_bits * modulus.len() as u64)
    };
    let powers = sum
        .products
        .iter()
        .flat_map(|product| &product.powers)
        .map(|(base, exponent)| size(base) * exponent.abs());
    let total: Int = powers.chain(sum.products.iter().map(|product| size(&product.coefficient))).sum();
    (total * Int::from(8 * field.degree())).bits()
}

/// False proves that the sum is not zero. With `thorough`, a nonzero sum gives true with probability
/// below `2^-ERROR_BITS`.
///
/// For that the field is large beside the degree (Schwartz and Zippel), and in characteristic zero the
/// prime is drawn from far more primes than can divide the norm of a coefficient.
pub fn vanishes_at_random<K: Field>(
    field: &K,
    sum: &Formal<K::Elem>,
    thorough: bool,
    context: &Context,
) -> Result<bool> {
    let bits = if thorough { size_bits(field, sum) + ERROR_BITS + 8 } else { QUICK_BITS };
    context.limits.allow(Limit::Degree, 2.0 * bits as f64, "the field for a random evaluation")?;
    context.begin("evaluating at a random point")?;
    let mut rng = context.rng();
    let vanished = match Embedding::enlarging(field, bits as u32, &context.quiet())? {
        Some(larger) => {
            value_is_zero(&larger.target, &sum.map(|f| Ok(larger.raise(f)))?, bits, &mut rng, context)?
        }
        None => value_is_zero(field, sum, bits, &mut rng, context)?,
    };
    context.record(|| Step::Evaluated { bits, vanished });
    Ok(vanished)
}

fn value_is_zero<K: Field>(
    field: &K,
    sum: &Formal<K::Elem>,
    bits: u64,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    loop {
        let prime =
            if field.is_finite() { field.characteristic() } else { random_prime(bits, rng, context)? };
        let Some(ring) = ImageRing::modulo(field, prime) else { continue };
        let outcome = with_ring!(ring, |ring| {
            sum.map(|f| f.carried(field, &ring))
                .and_then(|image| Ok(ring.is_zero(&value(&ring, &image, rng, context)?)))
        });
        if let Some(is_zero) = outcome.if_lucky()? {
            return Ok(is_zero);
        }
    }
}

fn value<F: FiniteField>(
    ring: &F,
    sum: &Formal<F::Elem>,
    rng: &mut Rng,
    context: &Context,
) -> Result<F::Elem> {
    let point: Vec<_> = (0..sum.arity()).map(|_| ring.random_nonzero(rng)).collect();
    let times_power = |value: F::Elem, base: &F::Elem, exponent: &Int| {
        let base = if exponent.is_negative() { ring.inverse(base)? } else { base.clone() };
        Ok(ring.mul(&value, &ring.pow(&base, exponent, context)?))
    };
    let at_point = |f: &Over<F>| {
        let total = f.clone().without_monomial().value_at(ring, &point, context)?;
        point.iter().zip(&f.ranges().0).try_fold(total, |value, (base, low)| times_power(value, base, low))
    };
    sum.products.iter().try_fold(ring.zero(), |sum, product| {
        let mut powers = product.powers.iter();
        let value = powers.try_fold(at_point(&product.coefficient)?, |value, (base, exponent)| {
            times_power(value, &at_point(base)?, exponent)
        })?;
        Ok(ring.add(&sum, &value))
    })
}
