//! Factors whose roots are roots of unity, found by folding the exponents at each order that fits the bound.

use crate::arith::prime::orders_with_totient_up_to;
use crate::arith::{Field, Int, WordMod};
use crate::context::Context;
use crate::dense;
use crate::dense::number_field::Cyclotomy;
use crate::error::Result;
use crate::lacunary::divisibility::certify::record;
use crate::lacunary::divisibility::folding::{fold, multiplicity, residues, whole_cyclotomic_divides};
use crate::lacunary::{Factor, Step};
use crate::limits::Limit;
use crate::poly::{Euclid, GroundField, Over, Polynomial, cyclotomic};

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
    let ground = GroundField::new(&Int::ZERO, field.defining_polynomial().as_deref());
    let mut cyclotomy = Cyclotomy::new(&ground, context)?;
    let is_screened = !field.is_rationals() || f.len() * orders.len() >= SCREENED_WORK;
    let residues = is_screened.then(|| residues(field, f, context)).transpose()?;

    let (mut factors, mut found) = (Vec::new(), Vec::new());
    for (done, &(order, _)) in orders.iter().enumerate() {
        context.advance("trying roots of unity", done, orders.len())?;
        if !field.is_rationals() && cyclotomy.exceeds(order, degree, &quiet)? {
            continue;
        }
        if let Some((word, values)) = &residues
            && !may_share_a_root(word, fold(word, f, values, order), order, field.is_rationals(), context)?
        {
            continue;
        }

        let folded = fold(field, f, f.coefficients(), order);
        let divisors = if !field.is_rationals() {
            likely_divisors(field, &mut cyclotomy, order, degree, &folded, &quiet)?
        } else if whole_cyclotomic_divides(field, folded, order) {
            vec![cyclotomic(field, order, context)?]
        } else {
            Vec::new()
        };
        for g in divisors {
            let multiplicity = multiplicity(field, &g.to_dense(field, 0), order, f, context)?;
            if multiplicity.is_positive() {
                factors.push(Factor { polynomial: g, multiplicity });
                found.push(order);
            }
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

/// Whether an image that is folded by the order has a root of that order; all of them if it comes from Q.
fn may_share_a_root(
    word: &WordMod,
    folded: Polynomial<u64>,
    order: u64,
    is_rational: bool,
    context: &Context,
) -> Result<bool> {
    if is_rational {
        return Ok(whole_cyclotomic_divides(word, folded, order));
    }
    let all = cyclotomic(word, order, context)?;
    Ok(word.poly_gcd(&folded.to_dense(word, 0), &all.to_dense(word, 0), context)?.len() > 1)
}

/// The factors of `Φ_order` over a number field that fit the degree, without those that an image rules out.
fn likely_divisors<K: Field>(
    field: &K,
    cyclotomy: &mut Cyclotomy,
    order: u64,
    degree: usize,
    folded: &Over<K>,
    context: &Context,
) -> Result<Vec<Over<K>>> {
    let mut divisors = Vec::new();
    for g in cyclotomy.factors(order, context)?.iter().filter(|g| g.len() - 1 <= degree) {
        let g = Polynomial::from_dense(field, 1, 0, &field.carry_all(cyclotomy.field, g)?);
        if folded.is_zero() || !dense::refutes(field, &g, folded, context)? {
            divisors.push(g);
        }
    }
    Ok(divisors)
}
