//! Factorization in Z[x] (Belabas, van Hoeij, Klüners and Steel 2009, section 5).

pub mod columns;
mod deflation;
mod divisors;
pub mod grouping;
pub mod hensel;
mod knapsack;
pub mod primes;
mod scaling;
pub mod ties;
mod zassenhaus;

use self::columns::{Bounds, LEAST_SPARE_BITS};
use self::divisors::{Singles, divisors, singles};
use self::grouping::{Grouping, first_coefficients};
use self::hensel::Lifting;
use super::Step;
use crate::arith::{Int, Rationals, Ring, WordMod};
use crate::context::Context;
use crate::error::Result;
use crate::limits::Limit;

/// The bits, over all its columns, that a lattice needs to rule out the false vectors: a base, and some for each modular
/// factor. The latter grow with the dimension, as reduction gets weaker (`routines` bench).
const LATTICE_BASE_BITS: f64 = 40.0;
const LATTICE_BITS_PER_FACTOR: f64 = 8.0;
const FACTORS_PER_LOST_BIT: f64 = 12.0;
/// The precision beyond the bound on a column of a lattice, and beyond the likely size of a factor's coefficients.
const LATTICE_SPARE_BITS: f64 = 24.0;
const COEFFICIENT_SPARE_BITS: u64 = 4;
/// A first look for modular factors that are true ones takes so many bits beyond the leading coefficient, if the lattice
/// would take at least so many times as much.
const EARLY_BITS: u64 = 60;
const EARLY_RATIO: u64 = 4;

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
    recombine(f, field, modular, context)
}

/// The irreducible factors of `f`, from its monic irreducible ones modulo a prime.
fn recombine(
    f: Vec<Int>,
    field: WordMod,
    modular: Vec<Vec<u64>>,
    context: &Context,
) -> Result<Vec<Vec<Int>>> {
    let (count, mut per_end) = (modular.len(), first_coefficients(modular.len()));
    let mut bounds = Bounds::of(&f, per_end);
    let (mut lifting, mut grouping) = (Lifting::new(field, &modular, context)?, Grouping::new(count));
    let mut bits = first_precision(&f, &bounds, count, &grouping);
    let exponent_for = |bits: u64| (bits as f64 / (field.modulus() as f64).log2()).ceil() as u64;

    let early_bits = f[f.len() - 1].bits() + EARLY_BITS;
    if grouping.is_by_lattice() && EARLY_RATIO * early_bits <= bits {
        let (ring, factors) = lifting.lift(&f, exponent_for(early_bits), &context.quiet())?;
        let Singles { mut found, rest, left } = singles(&f, &ring, &factors, context)?;
        if !found.is_empty() {
            context
                .record(|| Step::Singles { degrees: found.iter().map(|factor| factor.len() - 1).collect() });
            let left: Vec<Vec<u64>> =
                left.iter().map(|g| g.iter().map(|value| field.integer(value)).collect()).collect();
            match left.len() {
                0 => {}
                1 => found.push(rest),
                _ => found.extend(recombine(rest, field, left, context)?),
            }
            return Ok(found);
        }
    }

    loop {
        let (ring, factors) = lifting.lift(&f, exponent_for(bits), context)?;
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Integers;
    use crate::poly::Dense;

    #[test]
    fn crowds_of_short_factors_come_back() {
        let linear = |lead: i64| (2..50).map(move |i| vec![Int::from(lead * i + 1), lead.into()]);
        let others =
            [vec![1, 0, -10, 0, 1], vec![-7, 0, 1]].map(|g| g.into_iter().map(Int::from).collect::<Vec<_>>());
        for (lead, count) in [(1, 0), (1, 1), (1, 2), (1 << 20, 2)] {
            let mut planted: Vec<Vec<Int>> = linear(lead).chain(others[..count].iter().cloned()).collect();
            let mut found = factor(&Integers.poly_product(&planted), &Context::default()).unwrap();
            planted.sort();
            found.sort();
            assert_eq!(found, planted);
        }
    }
}
