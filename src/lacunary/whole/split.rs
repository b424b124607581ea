//! The ways to split a polynomial that need no theory, since their parts multiply back to it.

use super::Progress;
use super::cyclotomic::reverse;
use super::prove::hidden::{scale_of, suspects};
use super::prove::polytope;
use super::step::{Splitting, Step};
use crate::arith::factoring::Factored;
use crate::arith::prime::primes_from;
use crate::arith::{Field, FiniteField, Int, Ring, WordMod};
use crate::context::Context;
use crate::dense;
use crate::error::{Recover, Result};
use crate::geometry::relations::{Lift, lift_by_sums, lifts};
use crate::geometry::{Chart, offsets};
use crate::lacunary::Factor;
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial};

/// The most terms of a polynomial whose exponents are lifted, and the most variables of its form: by sums, and by LLL.
const LIFTED_TERMS: usize = 4000;
const RANK_BY_SUMS: usize = 64;
const RANK_BY_LATTICE: usize = 16;
/// The limits under which a form is factored. One that is larger comes from relations that hold by chance.
const FORM_DEGREE: u64 = 64;
const FORM_CELLS: u64 = 64 * 256;
/// Roots of the monomials of such a form are tried up to this order.
const HIGHEST_ROOT: i32 = 7;

/// Above this many terms, a few values and a few gcds cost less than the searches that they may spare.
const SCREENED_TERMS: usize = 100;
/// The content is sought up to this degree in each variable.
const CONTENT_DEGREE: i64 = 100;

pub fn recorded(f: &Polynomial, parts: Vec<Factor>, how: Splitting, context: &Context) -> Progress {
    context.record(|| Step::Split { f: f.clone(), parts: parts.clone(), how });
    Progress::split(parts)
}

/// Splits a product whose terms seldom collide.
pub fn by_peeling(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Option<Progress>> {
    Ok(peeled(field, f, context)?.map(|parts| in_two(f, parts, Splitting::Peeling, context)))
}

/// [`by_peeling`] with the variables in the opposite order, which starts from other vertices.
pub fn by_peeling_sideways(
    field: &GroundField,
    f: &Polynomial,
    context: &Context,
) -> Result<Option<Progress>> {
    let opposite: Vec<usize> = (0..f.arity()).rev().collect();
    let turned = |f: &Polynomial| f.keep_variables(field, &opposite).normalized(field);
    Ok(peeled(field, &turned(f), context)?
        .map(|parts| in_two(f, parts.each_ref().map(turned), Splitting::Peeling, context)))
}

/// A collision near one end is rarely near the other too. Most products show within their first terms.
fn peeled(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Option<[Polynomial; 2]>> {
    const FIRST_TERMS: usize = 1000;
    context.begin("peeling a factor off")?;
    let mut reversed = None;
    for patience in [FIRST_TERMS, f.len() / 2].into_iter().filter(|&patience| patience >= FIRST_TERMS) {
        if let Some(parts) = f.peel(field, patience, context)? {
            return Ok(Some(parts.map(|part| part.without_monomial().normalized(field))));
        }
        if let Some(parts) = reversed.get_or_insert_with(|| f.reversed()).peel(field, patience, context)? {
            return Ok(Some(parts.map(|part| reverse(field, &part))));
        }
    }
    Ok(None)
}

pub fn in_two(f: &Polynomial, parts: [Polynomial; 2], how: Splitting, context: &Context) -> Progress {
    recorded(f, parts.map(|part| Factor::from((part, Int::ONE))).into(), how, context)
}

/// Splits a power of a sparse polynomial. Its exponent is below the number of terms, and divides the widths.
pub fn by_root(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Option<Progress>> {
    context.begin("taking a root")?;
    if f.len() < 3 || !(has_square_at(f, [0, 1]) || has_square_at(f, [f.len() - 1, f.len() - 2])) {
        return Ok(None);
    }
    for prime in Factored::by_trial(&scale_of(f)).primes().filter(|&prime| *prime != field.characteristic()) {
        let Some(k) = prime.to_usize().filter(|&k| k < f.len()) else { break };
        if f.len() > SCREENED_TERMS && field.degree() == 1 && has_non_residue(field, f, k as u64, context)? {
            continue;
        }
        if let Some(root) = f.root(field, k, context).within_limits()?.flatten() {
            let parts = vec![(root.normalized(field), prime.clone()).into()];
            return Ok(Some(recorded(f, parts, Splitting::Root, context)));
        }
    }
    Ok(None)
}

/// True proves that `f`, over a prime field, is no constant times a k-th power: made monic, it has a value that is none modulo a prime.
fn has_non_residue(field: &GroundField, f: &Polynomial, k: u64, context: &Context) -> Result<bool> {
    const POINTS: usize = 12;
    let ring = if field.is_finite() {
        WordMod::fitting(&field.characteristic()).filter(|ring| ring.modulus() % k == 1)
    } else {
        primes_from(1 << 30).find(|prime| prime % k == 1).map(WordMod::new)
    };
    let Some(ring) = ring else { return Ok(false) };
    let Some(image) = f.carried(field, &ring).if_lucky()?.filter(|image| image.len() == f.len()) else {
        return Ok(false);
    };
    let (inverse, mut rng) = (ring.inverse(&image.coefficients()[0])?, context.rng());
    for _ in 0..POINTS {
        let point: Vec<u64> = (0..f.arity()).map(|_| ring.random_nonzero(&mut rng)).collect();
        if ring.power(ring.mul(&image.value_at(&ring, &point, context)?, &inverse), ring.modulus() / k) > 1 {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Splits off the factors that lack some variable. They divide each coefficient in it, so a lone term rules them out.
pub fn by_content(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Option<Progress>> {
    if f.arity() < 3
        || f.len() <= SCREENED_TERMS
        || f.ranges().1.iter().any(|degree| *degree > CONTENT_DEGREE.into())
    {
        return Ok(None);
    }
    let Some(&variable) = f.active_variables().first() else { return Ok(None) };
    let Some(free) =
        dense::content(field, &[f], variable, context).within_limits()?.filter(|free| free.len() > 1)
    else {
        return Ok(None);
    };
    Ok(dense::exact_quotient(field, f, &free, context)?
        .map(|rest| in_two(f, [free.normalized(field), rest.normalized(field)], Splitting::Content, context)))
}

/// The second term of a root shows in its power squared too, unless that cancels.
fn has_square_at(f: &Polynomial, [end, next]: [usize; 2]) -> bool {
    let square: Vec<Int> = f.row(next).iter().zip(f.row(end)).map(|(next, end)| next * 2 - end).collect();
    f.rows().any(|row| row == square)
}

/// Splits a product whose factors share exponents, through a small form in more variables (Schinzel).
pub fn by_lifting(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Option<Progress>> {
    if f.len() > LIFTED_TERMS {
        return Ok(None);
    }
    context.begin("looking for relations among the exponents")?;
    let vectors: Vec<Vec<Int>> = offsets(f).rev().collect();
    // A form in one variable less than it has terms is linear.
    let below_linear = |most: usize| most.min(f.len() - 2);
    if let Some(lift) = lift_by_sums(&vectors, below_linear(RANK_BY_SUMS), context)?
        && let Some(progress) = through_lift(field, f, lift, context)?
    {
        return Ok(Some(progress));
    }
    for lift in lifts(&vectors, below_linear(RANK_BY_LATTICE), context)? {
        if let Some(progress) = through_lift(field, f, lift, context)? {
            return Ok(Some(progress));
        }
    }
    Ok(None)
}

/// For a lift of the terms of `f` from the last to the first.
fn through_lift(
    field: &GroundField,
    f: &Polynomial,
    Lift { chart, points }: Lift,
    context: &Context,
) -> Result<Option<Progress>> {
    if chart.rank() < 2 {
        return Ok(None);
    }
    let form = chart.form(field, f, points.into_iter().rev());
    for (chart, form) in with_small_roots(field, chart, form, context)? {
        if let Some(progress) = through_form(field, f, &chart, &form, context)? {
            return Ok(Some(progress));
        }
    }
    Ok(None)
}

/// A form, and those with roots of its monomials through which it may split further.
fn with_small_roots(
    field: &GroundField,
    chart: Chart,
    form: Polynomial,
    context: &Context,
) -> Result<Vec<(Chart, Polynomial)>> {
    let primes = suspects(field, &form, Int::ZERO, context)?.unwrap_or_default();
    let small = primes.iter().filter(|&prime| *prime <= HIGHEST_ROOT.into());
    let finer: Vec<_> = small
        .flat_map(|prime| roots_of(field, &chart, &form, prime))
        .map(|(_, chart, form)| (chart, form))
        .collect();
    Ok([(chart, form)].into_iter().chain(finer).collect())
}

/// The form with every root of this prime order that its monomials have, and for 2 also with those of order 4.
pub fn roots_of(
    field: &GroundField,
    chart: &Chart,
    form: &Polynomial,
    prime: &Int,
) -> Vec<(Int, Chart, Polynomial)> {
    let Some((finer, inflated)) = chart.with_roots(field, form, prime) else { return Vec::new() };
    let fourth = if *prime == 2.into() { finer.with_roots(field, &inflated, prime) } else { None };
    let fourth = fourth.map(|(chart, form)| (4.into(), chart, form));
    [(prime.clone(), finer, inflated)].into_iter().chain(fourth).collect()
}

fn through_form(
    field: &GroundField,
    f: &Polynomial,
    chart: &Chart,
    form: &Polynomial,
    context: &Context,
) -> Result<Option<Progress>> {
    let small = context.quiet().capped(Limit::Degree, FORM_DEGREE).capped(Limit::Dense, FORM_CELLS);
    if polytope::is_plainly_irreducible(field, form, &small)? {
        return Ok(None);
    }
    let factors = dense::factor(field, form, &small).within_limits()?.unwrap_or_default();
    Ok(by_form(field, f, chart, form, factors.into_iter().map(Factor::from).collect(), context))
}

/// The split of `f` that these factors of its form give, if two of them are more than monomials in its own variables.
pub fn by_form(
    field: &GroundField,
    f: &Polynomial,
    chart: &Chart,
    form: &Polynomial,
    factors: Vec<Factor>,
    context: &Context,
) -> Option<Progress> {
    let image = |factor: &Factor| Factor {
        polynomial: chart.image(field, &factor.polynomial).normalized(field),
        ..factor.clone()
    };
    let parts: Vec<Factor> = factors.iter().map(image).filter(|part| part.polynomial.len() > 1).collect();
    if parts.iter().map(|part| &part.multiplicity).sum::<Int>() <= Int::ONE {
        return None;
    }
    context.record(|| Step::Form { chart: chart.clone(), form: form.clone(), factors });
    Some(recorded(f, parts, Splitting::Form, context))
}
