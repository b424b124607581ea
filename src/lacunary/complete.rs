//! The complete factorization: strip what the lacunary methods find cheaply, then factor densely.

use super::certify::strip;
use super::factors::monomial_factors;
use super::lifting::has_long_norm;
use super::search::refuse_zero;
use super::unidimensional::{lift, project};
use super::{Class, Factor, Factorization, Step, search};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense;
use crate::error::{Error, Recover, Result};
use crate::geometry::directions::pairing;
use crate::geometry::{DegreeBound, compacting_map};
use crate::poly::{Over, Polynomial};

/// The degree searched when the whole factorization is out of reach.
pub const FALLBACK_DEGREE: u64 = 3;
/// Below this many cells in a bivariate image, or this many for each term, the dense engine is quicker
/// than any search for shortcuts (`routines` bench).
const CHEAP_CELLS: f64 = 2500.0;
const CHEAP_CELLS_PER_TERM: f64 = 8.0;

pub enum Complete<E> {
    /// The unit times the factors is the input.
    Whole { unit: E, factorization: Factorization<E> },
    /// Only the factors up to [`FALLBACK_DEGREE`], because of this limit.
    OutOfReach { refusal: Error, factorization: Factorization<E> },
}

pub fn factor_completely<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<Complete<K::Elem>> {
    refuse_zero(f)?;
    context.record(|| Step::MonomialContent { exponents: f.ranges().0 });
    let mut factors = monomial_factors(field, f);
    let small = Class::All(DegreeBound::total(FALLBACK_DEGREE, f.arity()));
    match f.clone().primitive(field, context).and_then(|f| other_factors(field, f, context)) {
        Ok(others) => factors.extend(others),
        Err(refusal @ Error::Limit { .. }) => {
            context.take_trace();
            return Ok(Complete::OutOfReach { refusal, factorization: search(field, f, &small, context)? });
        }
        Err(other) => return Err(other),
    }
    let unit = unit(field, f, &factors, context)?;
    Ok(Complete::Whole {
        unit,
        factorization: Factorization { factors, omissions: Vec::new() }.sorted(field),
    })
}

/// The constant that is left of `f` when these are all of its other factors.
pub fn unit<K: Field>(
    field: &K,
    f: &Over<K>,
    factors: &[Factor<K::Elem>],
    context: &Context,
) -> Result<K::Elem> {
    let mut lead = field.one();
    for Factor { polynomial, multiplicity } in
        factors.iter().filter(|g| g.polynomial.coefficients()[0] != field.one())
    {
        lead = field.mul(&lead, &field.pow(&polynomial.coefficients()[0], multiplicity, context)?);
    }
    Ok(field.mul(&f.coefficients()[0], &field.inverse(&lead)?))
}

fn is_cheap<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<bool> {
    let fits = |widths: Vec<Int>| {
        let sides = || widths.iter().filter(|width| !width.is_zero()).map(|width| width.to_f64() + 1.0);
        let cells = sides().fold(f64::INFINITY, f64::min) * sides().fold(1.0, f64::max);
        sides().count() < 2 || cells <= CHEAP_CELLS.max(CHEAP_CELLS_PER_TERM * f.len() as f64)
    };
    Ok(fits(f.widths())
        || compacting_map(&[f], context)?.is_some_and(|map| fits(map.apply(field, f).widths())))
}

/// Divides `f` by its unidimensional factors, where the gcd of the projections is within reach, and returns them.
fn strip_unidimensional<K: Field>(
    field: &K,
    f: &mut Over<K>,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    let mut factors = Vec::new();
    for direction in pairing(f, context)? {
        // The product of the factors in one direction is the gcd of the projections.
        let mut projections: Vec<_> =
            project(field, f, &direction, context)?.into_iter().map(|c| c.projection).collect();
        projections.sort_by_key(Polynomial::total_degree);
        let common = projections[1..]
            .iter()
            .try_fold(projections[0].clone(), |common, next| super::gcd(field, &common, next, context));
        let Some(common) = common.within_limits()?.filter(|common| !common.is_constant()) else { continue };
        let lifted = |g: Factor<K::Elem>| Factor {
            polynomial: lift(field, &g.polynomial, &direction).normalized(field),
            ..g
        };
        factors.extend(other_factors(field, common.clone(), context)?.into_iter().map(lifted));
        *f = f.divide(field, &lift(field, &common, &direction), context)?.ok_or(Error::NotInvertible)?;
    }
    Ok(factors)
}

fn other_factors<K: Field>(field: &K, mut f: Over<K>, context: &Context) -> Result<Vec<Factor<K::Elem>>> {
    let (mut factors, quiet, bound) =
        (Vec::new(), context.quiet(), DegreeBound::total(FALLBACK_DEGREE, f.arity()));
    let cheap_factors = if !is_cheap(field, &f, context)? {
        factors = strip_unidimensional(field, &mut f, &quiet)?;
        Some(Class::Multidimensional(bound))
    } else {
        (f.arity() == 1 && has_long_norm(field, &f.total_degree())).then_some(Class::Unidimensional(bound))
    };
    if let Some(class) = cheap_factors {
        let small = search(field, &f, &class, &quiet).within_limits()?.unwrap_or_default().factors;
        factors.extend(strip(field, &mut f, small, context)?);
        let stripped = || factors.iter().map(|factor| factor.polynomial.exported(field)).collect();
        context.record(|| Step::Stripped { factors: stripped(), terms: f.len() });
    }
    factors.extend(dense::factor(field, &f, context)?.into_iter().map(Factor::from));
    Ok(factors)
}
