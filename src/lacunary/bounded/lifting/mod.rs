//! The small factors of a block: all of its factors if it is small, else only the small ones, by lifting.
//!
//! An attempt sets all variables but one to a point, finds the small factors of that image modulo a prime (its *pieces*),
//! lifts them, and accepts or refutes every product of pieces that fits the bound. See docs/algorithms.md.

mod attempt;
mod exact;
mod guess;
mod height;
mod image;
mod knapsack;
mod lines;
mod newton;
mod padic;
mod plan;
mod primes;
mod reach;
mod refute;
mod roots;
mod rounds;
mod subsets;
mod traces;

use crate::arith::{Field, Ring};
use crate::context::Context;
use crate::dense;
use crate::error::{Error, Result};
use crate::geometry::DegreeBound;
use crate::lacunary::divisibility::lines::without_long_line;
use crate::lacunary::divisibility::multiplicity::irreducible_multiplicity;
use crate::lacunary::divisibility::projection::outer_slice;
use crate::lacunary::{Factor, Kind, Step};
use crate::poly::{Over, Polynomial};

/// Up to this much above three times the bound, complete factorization is as quick as lifting (`routines` bench).
const SMALL_DEGREE: u64 = 12;
/// From this degree of a number field its lattices are dear, and a search for small factors can often do without one.
const LARGE_FIELD: usize = 32;

type Factors<K> = Vec<Factor<<K as Ring>::Elem>>;

/// The irreducible factors of a block that are certified, and the refusal if the search for the others is past a limit.
pub struct Searched<E> {
    pub factors: Vec<Factor<E>>,
    pub refusal: Option<Error>,
}

impl<E> Searched<E> {
    pub fn all(factors: Vec<Factor<E>>) -> Self {
        Self { factors, refusal: None }
    }

    /// A search that has found `known` when it meets an error. Only a limit leaves it a result.
    pub fn stopped(known: Vec<Factor<E>>, error: Error) -> Result<Self> {
        match error {
            Error::Limit { .. } => Ok(Self { factors: known, refusal: Some(error) }),
            _ => Err(error),
        }
    }
}

/// The irreducible factors within the bound, other than monomials, with their multiplicities. In two or more
/// variables only the multidimensional ones are sure to be there.
pub fn block_factors<K: Field>(
    field: &K,
    block: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factors<K>> {
    let Searched { factors, refusal } = search_block(field, block, bound, context)?;
    refusal.map_or(Ok(factors), Err)
}

/// [`block_factors`], but what was found before a refusal is kept.
pub fn search_block<K: Field>(
    field: &K,
    block: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Searched<K::Elem>> {
    by_the_cheapest_method(field, &block.clone().without_monomial(), bound, context)
        .or_else(|error| Searched::stopped(Vec::new(), error))
}

fn by_the_cheapest_method<K: Field>(
    field: &K,
    block: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Searched<K::Elem>> {
    let bound = bound.clamped(&block.widths());
    let is_univariate = block.arity() == 1;
    if bound.largest() == 0 || !is_univariate && Kind::of(block) != Kind::Multidimensional {
        return Ok(Searched::all(Vec::new()));
    }
    block.allow_clearing(field, context)?;

    let completely =
        || factor_block(field, &block.clone().normalized(field), &bound, context).map(Searched::all);
    if is_small(field, block, &bound) {
        match completely() {
            // Lifting may still reach some of the factors.
            Err(Error::Limit { .. }) if field.is_finite() => {}
            outcome => return outcome,
        }
    }
    if let Some((root, power)) = dense::pth_root(field, block, context)? {
        let mut searched = search_block(field, &root, &bound, context)?;
        searched.factors.iter_mut().for_each(|factor| factor.multiplicity = &factor.multiplicity * &power);
        return Ok(searched);
    }
    if !is_univariate && let Some(rest) = without_long_line(field, block, &bound, context)? {
        return search_block(field, &rest, &bound, context);
    }
    match by_lifting(field, block, &bound, context)? {
        Lifting::Ended(searched) => Ok(searched),
        Lifting::Inconclusive(known) => completely().or_else(|error| Searched::stopped(known, error)),
    }
}

enum Lifting<E> {
    Ended(Searched<E>),
    /// No attempt decided every choice, but between them they certified these factors.
    Inconclusive(Vec<Factor<E>>),
}

/// Whether complete factorization is as quick as lifting.
pub fn is_small<K: Field>(field: &K, block: &Over<K>, bound: &DegreeBound) -> bool {
    let is_large_field = !field.is_finite() && field.degree() >= LARGE_FIELD;
    let most = if is_large_field { bound.largest() } else { 3 * bound.largest() + SMALL_DEGREE };
    block.widths().iter().all(|width| *width <= most.into())
}

/// The factors within the bound, from a complete factorization.
pub fn factor_block<K: Field>(
    field: &K,
    block: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factors<K>> {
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

/// Only the main variable is written densely, so it is the narrowest. Over a finite field the others follow in turn. A
/// repeated factor in its `p`-th power is an obstacle at every point, and the limits may allow its low degrees only.
fn by_lifting<K: Field>(
    field: &K,
    block: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Lifting<K::Elem>> {
    let (mut order, widths) = (block.active_variables(), block.widths());
    order.sort_by_key(|&variable| (bound.in_variable(variable) == 0, &widths[variable]));
    if !field.is_finite() {
        return lift_in_order(field, block, &order, bound, context);
    }

    let mut known = Vec::new();
    for main in 0..order.iter().filter(|&&variable| bound.in_variable(variable) > 0).count() {
        order.swap(0, main);
        match lift_in_order(field, block, &order, bound, context)? {
            all @ Lifting::Ended(Searched { refusal: None, .. }) => return Ok(all),
            Lifting::Ended(Searched { factors, .. }) | Lifting::Inconclusive(factors) => {
                include(&mut known, factors);
            }
        }
    }
    Ok(Lifting::Inconclusive(known))
}

/// The factors that involve the first variable of `order`, and then those that are free of it.
fn lift_in_order<K: Field>(
    field: &K,
    block: &Over<K>,
    order: &[usize],
    bound: &DegreeBound,
    context: &Context,
) -> Result<Lifting<K::Elem>> {
    let (reordered, own_bound) = (block.keep_variables(field, order), bound.restricted(order));

    let mut factors = Vec::new();
    let is_conclusive = rounds::involving_first(field, &reordered, &own_bound, &mut factors, context);
    for Factor { polynomial, .. } in &mut factors {
        *polynomial = polynomial.place_variables(field, order, block.arity()).normalized(field);
    }
    factors.retain(|factor| bound.admits(&factor.polynomial));
    match is_conclusive {
        Ok(true) => {}
        Ok(false) => return Ok(Lifting::Inconclusive(factors)),
        Err(error) => return Searched::stopped(factors, error).map(Lifting::Ended),
    }

    // The factors free of the main variable divide each of its slices.
    let of_slice = search_block(field, &outer_slice(block, order[0]), bound, &context.quiet())?;
    let divisors = divisors_among(field, polynomials(of_slice.factors), block, context)?;
    factors.extend(divisors.factors);

    context.record(|| Step::Block {
        block: block.clone().normalized(field).exported(field),
        factors: factors
            .iter()
            .map(|g| (g.polynomial.exported(field), g.multiplicity.clone(), true))
            .collect(),
    });
    Ok(Lifting::Ended(Searched { factors, refusal: of_slice.refusal.or(divisors.refusal) }))
}

fn include<E: Eq>(known: &mut Vec<Factor<E>>, mut more: Vec<Factor<E>>) {
    more.retain(|factor| !known.contains(factor));
    known.extend(more);
}

fn polynomials<E>(factors: Vec<Factor<E>>) -> Vec<Polynomial<E>> {
    factors.into_iter().map(|factor| factor.polynomial).collect()
}

/// Those of these irreducible polynomials that divide `f`, with their multiplicities in it. One that is past the limits costs
/// no other.
fn divisors_among<K: Field>(
    field: &K,
    candidates: Vec<Over<K>>,
    f: &Over<K>,
    context: &Context,
) -> Result<Searched<K::Elem>> {
    let mut divisors = Searched::all(Vec::new());
    for polynomial in candidates {
        match irreducible_multiplicity(field, &polynomial, f, context) {
            Ok(multiplicity) if multiplicity.is_zero() => {}
            Ok(multiplicity) => divisors.factors.push(Factor { polynomial, multiplicity }),
            Err(error) => divisors = Searched::stopped(divisors.factors, error)?,
        }
    }
    Ok(divisors)
}
