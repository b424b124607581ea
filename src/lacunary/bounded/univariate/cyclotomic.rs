//! Factors whose roots are roots of unity, found by folding the exponents at each order that fits the bound.

use crate::arith::Field;
use crate::arith::prime::orders_with_totient_up_to;
use crate::context::Context;
use crate::dense;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::lacunary::bounded::lifting::block_factors;
use crate::lacunary::divisibility::certify::record;
use crate::lacunary::divisibility::folding::{fold, multiplicity, residues, whole_cyclotomic_divides};
use crate::lacunary::{Factor, Step};
use crate::limits::Limit;
use crate::poly::{Euclid, Over, cyclotomic};

/// From so many terms times orders, they are first tried modulo a prime over Q too, since words fold faster
/// than fractions. Small inputs are spared the search for the prime.
const SCREENED_WORK: usize = 10_000;

/// Refuses a degree for which [`factors`] would have too many orders to try.
pub fn allow<K: Field>(field: &K, degree: usize, context: &Context) -> Result<()> {
    let largest_totient = degree as f64 * field.degree() as f64;
    context.limits.allow(Limit::Degree, largest_totient, "the degree bound times the degree of the field")
}

/// The irreducible factors of at most this degree that divide a cyclotomic polynomial, in
/// characteristic zero. Over a number field `Φ_m` may split, so larger `m` take part.
pub fn factors<K: Field>(
    field: &K,
    f: &Over<K>,
    degree: usize,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    let largest_totient = degree as u64 * field.degree() as u64;
    let (orders, quiet) = (orders_with_totient_up_to(largest_totient), context.quiet());
    let is_screened = !field.is_rationals() || f.len() * orders.len() >= SCREENED_WORK;
    let residues = is_screened.then(|| residues(field, f, context)).transpose()?;
    let (mut factors, mut found) = (Vec::new(), Vec::new());
    for (done, &(order, _)) in orders.iter().enumerate() {
        context.advance("trying roots of unity", done, orders.len())?;
        if let Some((word, values)) = &residues {
            let folded = fold(word, f, values, order);
            let may_divide = if field.is_rationals() {
                whole_cyclotomic_divides(word, folded, order)
            } else {
                let all = cyclotomic(word, order, context)?;
                word.poly_gcd(&folded.to_dense(word, 0), &all.to_dense(word, 0), context)?.len() > 1
            };
            if !may_divide {
                continue;
            }
        }
        let folded = fold(field, f, f.coefficients(), order);
        let divisors = if !field.is_rationals() {
            let common = dense::gcd(field, &folded, &cyclotomic(field, order, context)?, &quiet)?;
            let small = block_factors(field, &common, &DegreeBound::total(degree as u64, 1), &quiet)?;
            small.into_iter().map(|factor| factor.polynomial).collect()
        } else if whole_cyclotomic_divides(field, folded, order) {
            vec![cyclotomic(field, order, context)?]
        } else {
            Vec::new()
        };
        for g in divisors.into_iter().filter(|g| g.total_degree() <= degree.into()) {
            let multiplicity = multiplicity(field, &g.to_dense(field, 0), order, f, context)?;
            factors.push(Factor { polynomial: g, multiplicity });
            found.push(order);
        }
    }
    found.dedup();
    context.record(|| Step::RootsOfUnity {
        tried: orders.len(),
        largest: orders.last().map_or(0, |last| last.0),
        found,
    });
    record(field, &factors, context);
    Ok(factors)
}
