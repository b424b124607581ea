//! Factorization in Z[x] (Belabas, van Hoeij, Klüners and Steel 2009, section 5).

pub mod columns;
mod deflation;
pub mod grouping;
pub mod hensel;
mod knapsack;
pub mod primes;
mod scaling;
pub mod ties;
mod zassenhaus;

use self::columns::{Bounds, LEAST_SPARE_BITS};
use self::grouping::{Grouping, first_coefficients};
use self::hensel::Lifting;
use super::Step;
use crate::arith::euclid::content;
use crate::arith::{BigMod, Int, Integers, Rationals, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::limits::Limit;
use crate::poly::Dense;

/// The bits, over all its columns, that a lattice needs to rule out the false vectors: a base, and some for each modular
/// factor. The latter grow with the dimension, as reduction gets weaker (`routines` bench).
const LATTICE_BASE_BITS: f64 = 40.0;
const LATTICE_BITS_PER_FACTOR: f64 = 8.0;
const FACTORS_PER_LOST_BIT: f64 = 12.0;
/// The precision beyond the bound on a column of a lattice, and beyond the likely size of a factor's coefficients.
const LATTICE_SPARE_BITS: f64 = 24.0;
const COEFFICIENT_SPARE_BITS: u64 = 4;

/// The irreducible factors of a primitive squarefree polynomial with a nonzero constant term.
pub fn factor(f: &[Int], context: &Context) -> Result<Vec<Vec<Int>>> {
    let Some((scale, shorter)) = scaling::balanced(f) else { return deflation::factor(f, context) };
    let back = Rationals.inverse(&scale)?;
    context.record(|| Step::Scaled { by: scale });
    Ok(deflation::factor(&shorter, context)?.iter().map(|g| scaling::scaled(g, &back)).collect())
}

/// [`factor`] from a modular factorization.
fn factor_by_lifting(f: Vec<Int>, context: &Context) -> Result<Vec<Vec<Int>>> {
    context.limits.allow(Limit::Degree, (f.len() - 1) as f64, "the degree to factor")?;
    let Some((field, modular)) = primes::best_factorization(&f, context)? else { return Ok(vec![f]) };
    let (count, mut per_end) = (modular.len(), first_coefficients(modular.len()));
    let mut bounds = Bounds::of(&f, per_end);
    let (mut lifting, mut grouping) = (Lifting::new(field, &modular, context)?, Grouping::new(count));
    let mut bits = first_precision(&f, &bounds, count, &grouping);
    loop {
        let exponent = (bits as f64 / (field.modulus() as f64).log2()).ceil() as u64;
        let (ring, factors) = lifting.lift(&f, exponent, context)?;
        let columns = bounds.columns(&f, &ring, &factors, context)?;
        if let Some(groups) = grouping.groups(&columns, ring.modulus(), context)?
            && let Some(found) = divisors(&f, &ring, &factors, groups, context)?
        {
            let degrees = found.iter().map(|factor| factor.len() - 1).collect();
            context.record(|| Step::Grouped { by_lattice: grouping.is_by_lattice(), degrees });
            return Ok(found);
        }
        // In the end every coefficient counts, at a precision that decides.
        (bits, per_end) = (2 * bits, 2 * per_end);
        bounds = Bounds::of(&f, per_end);
    }
}

/// About the bits that recombining `count` modular factors needs. Too few cost a second round, never the answer.
fn first_precision(f: &[Int], bounds: &Bounds, count: usize, grouping: &Grouping) -> u64 {
    let factors = count as f64;
    if grouping.is_by_lattice() {
        let per_factor = LATTICE_BITS_PER_FACTOR + factors / FACTORS_PER_LOST_BIT;
        return bounds.precision_for(factors * per_factor + LATTICE_BASE_BITS, LATTICE_SPARE_BITS);
    }
    // Subsets are told apart by few bits, so it is rather the coefficients of a factor that have to fit.
    let longest = f.iter().map(Int::bits).max().unwrap_or(0);
    let share =
        (2 * longest / count as u64).min(longest / 2) + f[f.len() - 1].bits() + COEFFICIENT_SPARE_BITS;
    bounds.precision_for(factors, LEAST_SPARE_BITS).max(share)
}

/// The divisor of `f` that each group of a partition gives, if they all give one. The largest is the last
/// quotient.
fn divisors(
    f: &[Int],
    ring: &BigMod,
    factors: &[Vec<Int>],
    mut groups: Vec<Vec<usize>>,
    context: &Context,
) -> Result<Option<Vec<Vec<Int>>>> {
    debug_assert_eq!(groups.iter().map(Vec::len).sum::<usize>(), factors.len());
    groups.sort_by_key(|group| group.iter().map(|&i| factors[i].len() - 1).sum::<usize>());
    let (mut found, mut rest) = (Vec::new(), f.to_vec());
    for group in &groups[..groups.len() - 1] {
        let product = ring.poly_product(&group.iter().map(|&i| &factors[i]).collect::<Vec<_>>());
        let multiple: Vec<Int> =
            product.iter().map(|c| (c * &rest[rest.len() - 1]).balanced(ring.modulus())).collect();
        let common = content(&multiple);
        let divisor: Vec<Int> = multiple.iter().map(|value| value / &common).collect();
        let Some(quotient) = Integers::exact_quotient(&rest, &divisor, context)? else { return Ok(None) };
        found.push(divisor);
        rest = quotient;
    }
    found.push(rest);
    Ok(Some(found))
}
