//! The small factors of a block: all of its factors if it is small, else only the small ones, by lifting.

mod exact;
mod height;
mod image;
mod knapsack;
mod lines;
mod padic;
mod primes;
mod subsets;

use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense::{self, Embedding};
use crate::error::{Recover, Result};
use crate::geometry::DegreeBound;
use crate::lacunary::divisibility::lines::without_long_line;
use crate::lacunary::divisibility::multiplicity::irreducible_multiplicity;
use crate::lacunary::divisibility::projection::outer_slice;
use crate::lacunary::{Factor, Kind, Step};
use crate::poly::Over;

/// Unlucky primes and points are rare, so this many in a row mean an obstacle that is really there.
const ATTEMPTS: u32 = 16;

/// Up to this much above three times the bound, complete factorization is as quick as lifting (`routines` bench).
const SMALL_DEGREE: u64 = 12;
/// Over a number field, up to this degree of the norm (`routines` bench).
const SMALL_NORM: usize = 150;
/// From this multiplicity, dividing out the gcd with the derivative is quicker than lifting powers
/// (`routines` bench).
const HIGH_MULTIPLICITY: usize = 6;
/// Above this degree that gcd would take longer than the rest of the search.
const GCD_DEGREE: usize = 50_000;

/// A polynomial, and the point at which one attempt looks at it. The first coordinate is not used.
struct Attempt<'a, K: Field> {
    field: &'a K,
    f: &'a Over<K>,
    point: &'a [K::Elem],
    bound: &'a DegreeBound,
    context: &'a Context,
}

impl<K: Field> Attempt<'_, K> {
    /// The bound on the degree of a factor's image.
    fn degree(&self) -> usize {
        self.bound.in_variable(0) as usize
    }
}

/// What the failed attempts have shown, for the next one to go by.
#[derive(Default)]
struct Luck {
    attempt: u32,
    next_prime: u64,
    /// Whether to give an attempt up at a high multiplicity, and how many have been.
    avoids_repeats: bool,
    repeats_met: u32,
    /// Whether repeated pieces are lifted far enough to refute them, and not only to find their factors.
    refutes_repeats: bool,
    /// How many attempts ran out of choices, and about the nanoseconds that all attempts took.
    crowds_met: u32,
    spent: f64,
    /// How many primes were passed over because their pieces would be dear to lift.
    passes: i32,
}

impl Luck {
    /// The multiplicity at which an attempt is given up.
    fn most_repeats(&self) -> usize {
        if self.avoids_repeats { HIGH_MULTIPLICITY } else { usize::MAX }
    }
}

/// Whether complete factorization is as quick as lifting.
pub fn is_small<K: Field>(field: &K, block: &Over<K>, bound: &DegreeBound) -> bool {
    let fits =
        |width: &Int| *width <= (3 * bound.largest() + SMALL_DEGREE).into() && !has_long_norm(field, width);
    block.widths().iter().all(fits)
}

/// Whether the dense engine, which works on the norm, would be slower at this degree than lifting, whose
/// lattice grows with the degree of the field.
pub fn has_long_norm<K: Field>(field: &K, degree: &Int) -> bool {
    let least = (SMALL_NORM / field.degree()).max(field.degree() / 2);
    !field.is_finite() && field.degree() > 1 && *degree > least.into()
}

/// The factors within the bound, from a complete factorization.
pub fn factor_block<K: Field>(
    field: &K,
    block: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    let mut factors = dense::factor(field, block, &context.quiet())?;
    context.record(|| Step::Block {
        block: block.exported(field),
        factors: factors
            .iter()
            .map(|(g, times)| (g.exported(field), times.clone(), bound.admits(g)))
            .collect(),
    });
    factors.retain(|(g, _)| bound.admits(g));
    Ok(factors.into_iter().map(Factor::from).collect())
}

/// The irreducible factors within the bound, other than monomials, with their multiplicities. In two or more
/// variables only the multidimensional ones are sure to be there.
pub fn block_factors<K: Field>(
    field: &K,
    block: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    let (block, widths) = (block.clone().without_monomial(), block.widths());
    let (bound, is_univariate) = (bound.clamped(&widths), block.arity() == 1);
    if bound.largest() == 0 || !is_univariate && Kind::of(&block) != Kind::Multidimensional {
        return Ok(Vec::new());
    }
    block.allow_clearing(field, context)?;
    let completely = || factor_block(field, &block.clone().normalized(field), &bound, context);
    if is_small(field, &block, &bound) {
        return completely();
    }
    if !is_univariate && let Some(rest) = without_long_line(field, &block, &bound, context)? {
        return block_factors(field, &rest, &bound, context);
    }
    // Only the main variable is written densely, so it is the narrowest.
    let mut order = block.active_variables();
    order.sort_by_key(|&variable| (bound.in_variable(variable) == 0, &widths[variable]));
    let lifted =
        involving_first(field, &block.keep_variables(field, &order), &bound.restricted(&order), context)?;
    let Some(lifted) = lifted else { return completely() };
    let place = |g: Over<K>| g.place_variables(field, &order, block.arity()).normalized(field);
    let mut factors: Vec<Factor<_>> =
        lifted.into_iter().map(|g| Factor { polynomial: place(g.polynomial), ..g }).collect();
    factors.retain(|factor| bound.admits(&factor.polynomial));
    // The factors free of the main variable divide each of its slices.
    for Factor { polynomial, .. } in
        block_factors(field, &outer_slice(&block, order[0]), &bound, &context.quiet())?
    {
        let multiplicity = irreducible_multiplicity(field, &polynomial, &block, context)?;
        factors.extend(multiplicity.is_positive().then_some(Factor { polynomial, multiplicity }));
    }
    context.record(|| Step::Block {
        block: block.normalized(field).exported(field),
        factors: factors
            .iter()
            .map(|g| (g.polynomial.exported(field), g.multiplicity.clone(), true))
            .collect(),
    });
    Ok(factors)
}

/// Irreducible factors of `f` that include all those within the bound that involve its first variable;
/// `None` if no attempt was conclusive.
fn involving_first<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Option<Vec<Factor<K::Elem>>>> {
    let with_multiplicities = |factors: Vec<Over<K>>| {
        let counted = factors.into_iter().map(|g| Ok((irreducible_multiplicity(field, &g, f, context)?, g)));
        let present =
            counted.collect::<Result<Vec<_>>>()?.into_iter().filter(|(times, _)| times.is_positive());
        Ok(Some(present.map(|(times, g)| Factor::from((g, times))).collect()))
    };
    let (mut rng, next_prime) = (context.rng(), primes::first_prime(f, bound.in_variable(0)));
    let mut luck = Luck { next_prime, avoids_repeats: f.row(0)[0] <= GCD_DEGREE.into(), ..Luck::default() };
    while luck.attempt < ATTEMPTS {
        if let Some(larger) = Embedding::enlarging(field, 7 + luck.attempt, context)? {
            if let Some(found) =
                subsets::attempt(&larger.target, &larger.raise(f), bound, &mut luck, &mut rng, context)?
            {
                let found = found.into_iter().map(|factor| factor.polynomial).collect();
                return with_multiplicities(larger.lower_factors(found, context)?);
            }
        } else if let Some(found) = subsets::attempt(field, f, bound, &mut luck, &mut rng, context)? {
            return Ok(Some(found));
        }
        luck.attempt += 1;
        if luck.repeats_met > 0
            && std::mem::take(&mut luck.avoids_repeats)
            && let Some(factors) =
                without_repeats(field, f, bound, &context.quiet()).within_limits()?.flatten()
        {
            return with_multiplicities(factors);
        }
        // No larger field changes a multiplicity that reaches the characteristic, or thins a lasting crowd.
        if field.is_finite() && (luck.repeats_met > 3 || luck.crowds_met > 1) {
            break;
        }
    }
    Ok(None)
}

/// The factors within the bound that involve the first variable, through the gcd with the derivative;
/// `None` if that does not split `f`.
fn without_repeats<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Option<Vec<Over<K>>>> {
    let repeated = dense::gcd(field, f, &f.derivative(field, 0), context)?;
    let is_proper = repeated.row(0)[0].is_positive() && repeated.row(0)[0] < f.row(0)[0];
    let Some(radical) = is_proper.then(|| f.divide(field, &repeated, context)).transpose()?.flatten() else {
        return Ok(None);
    };
    let mut factors = block_factors(field, &radical, bound, context)?;
    // The radical lacks the factors that are inseparable, or whose multiplicity the characteristic divides.
    if field.is_finite() && field.characteristic() <= f.row(0)[0] {
        factors.extend(block_factors(field, &repeated, bound, context)?);
    }
    let (factors, mut seen) =
        (factors.into_iter().map(|factor| factor.polynomial), rustc_hash::FxHashSet::default());
    Ok(Some(factors.filter(|g| g.row(0)[0].is_positive() && seen.insert(g.clone())).collect()))
}
