//! One step of the whole factorization, for a polynomial whose terms do not lie on one line.

use std::collections::BTreeSet;

use super::common::{self, Effort};
use super::driver::pieces;
use super::last_resort::{densely, last_resort};
use super::method::{Method, first_success};
use super::one_variable::{Outcome, by_dumas, with_irreducible_cofactor};
use super::prove::hidden::{scale_of, suspects};
use super::prove::polytope::{self, Finding};
use super::step::{Criterion, Step, undecided, within};
use super::{Piece, Progress, Reason, hasty, split};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::geometry::{Chart, compacting_map, dense_size, offsets};
use crate::lacunary::divisibility::projection::lift;
use crate::poly::{GroundField, Polynomial};

/// Below this many cells, or this many for each term, the dense engine is quicker than any search for shortcuts
/// (`routines` bench).
const CHEAP_CELLS: f64 = 2500.0;
const CHEAP_CELLS_PER_TERM: f64 = 8.0;
/// An edge with more possible lengths than this counts as having all.
const MOST_DEGREES: usize = 256;

const NO_GCD: &str = "the factors along two parallel edges were not found";

const FIRST: [Method; 5] =
    [densely_if_cheap, split::by_content, split::by_peeling, split::by_root, |field, f, context| {
        by_polytope(field, f, context).map(Outcome::progress)
    }];
const THEN: [Method; 4] = [
    |field, f, context| {
        if field.is_finite() { Ok(None) } else { by_dumas(field, f, context).map(Outcome::progress) }
    },
    split::by_peeling_sideways,
    densely_if_images_are_cheap,
    split::by_lifting,
];

pub fn examine(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Progress> {
    by_first_of(&[&FIRST[..], &[through_a_sublattice], &THEN].concat(), field, f, context)
}

fn by_first_of(
    methods: &[Method],
    field: &GroundField,
    f: &Polynomial,
    context: &Context,
) -> Result<Progress> {
    match first_success(methods, field, f, context)? {
        Some(progress) => Ok(progress),
        None => last_resort(field, f, false, context),
    }
}

/// Whether these cells of `f` are few, as it is or in other variables.
fn is_cheap(
    field: &GroundField,
    f: &Polynomial,
    cells: fn(&[Int]) -> f64,
    may_reduce: bool,
    context: &Context,
) -> Result<bool> {
    let fits = |f: &Polynomial| cells(&f.widths()) <= CHEAP_CELLS.max(CHEAP_CELLS_PER_TERM * f.len() as f64);
    Ok(fits(f) || may_reduce && compacting_map(&[f], context)?.is_some_and(|map| fits(&map.apply(field, f))))
}

fn densely_if_cheap(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Option<Progress>> {
    // Only a polygon is reduced in less time than the criteria take.
    let is_cheap = fills_its_simplex(f)
        || is_cheap(field, f, |widths| dense_size(widths).to_f64(), f.arity() == 2, context)?;
    if is_cheap { densely(field, f, context).within_limits() } else { Ok(None) }
}

/// Whether `f` has most of the monomials up to its total degree. They are a small part of its box.
fn fills_its_simplex(f: &Polynomial) -> bool {
    let degree = f.total_degree().to_f64();
    let monomials: f64 = (1..=f.arity()).map(|i| 1.0 + degree / i as f64).product();
    monomials <= 2.0 * f.len() as f64
}

/// The dense engine works on images in the narrowest variable and one other.
fn densely_if_images_are_cheap(
    field: &GroundField,
    f: &Polynomial,
    context: &Context,
) -> Result<Option<Progress>> {
    let cells = |widths: &[Int]| {
        let sides = || widths.iter().filter(|width| !width.is_zero()).map(|width| width.to_f64() + 1.0);
        sides().fold(f64::INFINITY, f64::min) * sides().fold(1.0, f64::max)
    };
    if is_cheap(field, f, cells, true, context)? {
        densely(field, f, context).within_limits()
    } else {
        Ok(None)
    }
}

pub fn by_polytope(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Outcome> {
    let direction = match polytope::examine(field, f, divisor_degrees, context)? {
        Finding::Irreducible => return Ok(Outcome::Decided(Progress::irreducible(f, Reason::Polytope))),
        Finding::UpToLines(direction) => direction,
        Finding::Unknown(why) => return Ok(Outcome::Unknown(why)),
    };
    let Some(common) = common::along(field, &[f], &direction, Effort::Full, &context.quiet())? else {
        return Ok(Outcome::Unknown(undecided(f, Criterion::Polytope, NO_GCD, context)));
    };
    let divisor = lift(field, &common, &direction).normalized(field);
    context.record(|| Step::Lines { direction, divisor: divisor.clone() });
    with_irreducible_cofactor(field, f, &divisor.into(), Reason::Polytope, context).map(Outcome::Decided)
}

/// The degrees of the divisors of an edge polynomial, if it is soon factored completely.
fn divisor_degrees(field: &GroundField, edge: Polynomial, context: &Context) -> Result<Option<Vec<Int>>> {
    let Some(pieces) = pieces(field, edge, &hasty(context)).within_limits()? else { return Ok(None) };
    let mut degrees = BTreeSet::from([Int::ZERO]);
    for piece in pieces {
        let Some(times) =
            piece.multiplicity.to_usize().filter(|&times| piece.is_proved() && times <= MOST_DEGREES)
        else {
            return Ok(None);
        };
        let degree = piece.form.total_degree();
        degrees = degrees
            .iter()
            .flat_map(|sum| (0..=times).map(|taken| sum.clone() + &degree * Int::from(taken)))
            .collect();
        if degrees.len() > MOST_DEGREES {
            return Ok(None);
        }
    }
    Ok(Some(degrees.into_iter().collect()))
}

/// Where the support spans only a sublattice, `f` is a form in the monomials of a basis of that.
fn through_a_sublattice(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Option<Progress>> {
    let chart = Chart::spanning(offsets(f), context)?;
    if chart.rank() + 1 == f.len() {
        context.record(|| Step::Simplex { f: f.clone() });
        return Ok(Some(Progress::irreducible(f, Reason::Capelli)));
    }
    if chart.is_identity() {
        return Ok(None);
    }
    let form = chart.form(field, f, offsets(f).map(|offset| chart.coordinates(offset)));
    let factors =
        Progress::finished(within(&chart, &form, context, || pieces(field, form.clone(), context))?);
    match factors.only_piece().map(Piece::is_proved) {
        Some(true) => through_roots(field, f, &chart, &form, context),
        _ => Ok(factors.parts().and_then(|parts| split::by_form(field, f, &chart, &form, parts, context))),
    }
}

/// For an irreducible form: tries it with each kind of root of its monomials that could split it.
fn through_roots(
    field: &GroundField,
    f: &Polynomial,
    chart: &Chart,
    form: &Polynomial,
    context: &Context,
) -> Result<Option<Progress>> {
    let Some(primes) = suspects(field, form, scale_of(f), context)? else { return Ok(None) };
    let mut tried = Vec::new();
    for prime in primes {
        for (order, chart, form) in split::roots_of(field, chart, form, &prime) {
            let form = form.normalized(field);
            let factors = within(&chart, &form, context, || {
                by_first_of(&[&FIRST[..], &THEN].concat(), field, &form, context)
            })?;
            if !factors.only_piece().is_some_and(Piece::is_proved) {
                return Ok(factors
                    .parts()
                    .and_then(|parts| split::by_form(field, f, &chart, &form, parts, context)));
            }
            tried.push(order);
        }
    }
    context.record(|| Step::NoHiddenPower { f: f.clone(), tried });
    Ok(Some(Progress::irreducible(f, Reason::Capelli)))
}
