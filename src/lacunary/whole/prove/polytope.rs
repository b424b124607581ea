//! The polytope criterion (Ostrowski; Gao and Lauder).
//!
//! A factor takes some of the steps along each edge of a shadow, and they close. If only "none" and "all" do, the
//! polynomial is irreducible. Where the terms on an edge lie on one line, the number of steps is also the degree of a
//! divisor of their polynomial.

use super::shadow::{Axes, Shadow, planes};
use crate::arith::Int;
use crate::arith::euclid::content;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::Direction;
use crate::geometry::closing::{Closing, Side, closing};
use crate::geometry::plane::{determinant, edge_vectors};
use crate::lacunary::Kind;
use crate::lacunary::divisibility::projection::projection;
use crate::lacunary::whole::step::{Criterion, PolygonProof, Step, undecided};
use crate::poly::{GroundField, Polynomial};

/// The binary logarithm of the choices that are searched before the edge polynomials are factored, and after.
/// The second takes about 0.3 s. A polynomial that took as long to read has more edges, and gets 4 times as long.
const QUICK_BITS: f64 = 22.0;
const MOST_BITS: f64 = 42.0;
const MOST_BITS_IF_LONG: f64 = 46.0;
const LONG_TERMS: usize = 100_000;

const NO_SHADOW: &str = "no polygon of the exponents has between 3 and 64 edges, and a vertex with one term";
const CLOSES: &str = "a proper part of the polygon's edges closes";
const TOO_MANY: &str = "the polygon's edges allow too many choices to search";

pub enum Finding {
    Irreducible,
    /// It is one irreducible polynomial times its unidimensional factors in this direction, if it has any.
    UpToLines(Direction),
    Unknown(&'static str),
}

/// The degrees of all the divisors of a polynomial in one variable, where they are known and few.
pub type DivisorDegrees = fn(&GroundField, Polynomial, &Context) -> Result<Option<Vec<Int>>>;

struct Edge {
    side: Side,
    /// If its terms lie on one line: the direction, and their polynomial in the step along it.
    line: Option<(Direction, Polynomial)>,
}

pub fn examine(
    field: &GroundField,
    f: &Polynomial,
    divisor_degrees: DivisorDegrees,
    context: &Context,
) -> Result<Finding> {
    let (mut why, mut second_best) = (NO_SHADOW, None);
    for axes in planes(f) {
        context.begin("looking for a summand of the Newton polygon")?;
        let Some(shadow) = Shadow::of(f, &axes, context)? else { continue };
        let mut edges = edges(field, f, &shadow);

        let mut outcome = closing(&sides(&edges), None, QUICK_BITS, context)?;
        if outcome != Closing::Trivial {
            for Edge { side, line } in edges.iter_mut().filter(|edge| !edge.side.length.is_one()) {
                let Some((_, polynomial)) = line else { continue };
                side.allowed = divisor_degrees(field, polynomial.clone(), context)?;
            }
            let most_bits = if f.len() > LONG_TERMS { MOST_BITS_IF_LONG } else { MOST_BITS };
            outcome = closing(&sides(&edges), None, most_bits, context)?;
        }
        if outcome == Closing::Trivial {
            context.record(|| Step::Polygon(proof(f, axes, shadow, edges, None)));
            return Ok(Finding::Irreducible);
        }

        why = if outcome == Closing::TooManyChoices { TOO_MANY } else { CLOSES };
        if second_best.is_none() {
            second_best = only_slack(&edges, context)?.map(|direction| (direction, axes, shadow, edges));
        }
    }
    let Some((direction, axes, shadow, edges)) = second_best else {
        return Ok(Finding::Unknown(undecided(f, Criterion::Polytope, why, context)));
    };
    context.record(|| Step::Polygon(proof(f, axes, shadow, edges, Some(direction.clone()))));
    Ok(Finding::UpToLines(direction))
}

/// Whether the quick search alone proves `f` irreducible. For a side question, which may come up many times.
pub fn is_plainly_irreducible(field: &GroundField, f: &Polynomial, context: &Context) -> Result<bool> {
    for axes in planes(f) {
        let Some(shadow) = Shadow::of(f, &axes, context)? else { continue };
        if closing(&sides(&edges(field, f, &shadow)), None, QUICK_BITS, context)? == Closing::Trivial {
            return Ok(true);
        }
    }
    Ok(false)
}

fn edges(field: &GroundField, f: &Polynomial, shadow: &Shadow) -> Vec<Edge> {
    let edge = |(vector, face): (Vec<Int>, &Vec<usize>)| {
        let line = match Kind::of(&f.select(face)) {
            Kind::Unidimensional(direction) => Some((projection(field, f, face, &direction), direction)),
            _ => None,
        };
        let length =
            line.as_ref().map_or_else(|| content(&vector), |(polynomial, _)| polynomial.total_degree());
        let side = Side { step: [&vector[0] / &length, &vector[1] / &length], length, allowed: None };
        Edge { side, line: line.map(|(polynomial, direction)| (direction, polynomial)) }
    };
    edge_vectors(&shadow.vertices).zip(&shadow.faces).map(edge).collect()
}

fn sides(edges: &[Edge]) -> Vec<Side> {
    edges.iter().map(|edge| edge.side.clone()).collect()
}

/// The direction of two parallel edges, if a factor must take none or all of the others.
///
/// One that takes none divides the terms on each of the two edges. So if those on one lie on a line, its terms do.
fn only_slack(edges: &[Edge], context: &Context) -> Result<Option<Direction>> {
    for Edge { side, line } in edges {
        let Some((direction, _)) = line else { continue };
        let mut others = sides(edges);
        others.retain(|other| !determinant(&side.step, &other.step).is_zero());
        if others.len() + 2 == edges.len()
            && closing(&others, Some(&side.step), QUICK_BITS, context)? == Closing::Trivial
        {
            return Ok(Some(direction.clone()));
        }
    }
    Ok(None)
}

fn proof(
    f: &Polynomial,
    axes: Axes,
    shadow: Shadow,
    edges: Vec<Edge>,
    slack: Option<Direction>,
) -> PolygonProof {
    let side = |Edge { side, line }| {
        let polynomial = line.filter(|_| side.allowed.is_some()).map(|(_, polynomial)| polynomial);
        (side, polynomial)
    };
    PolygonProof {
        f: f.clone(),
        axes,
        vertices: shadow.vertices,
        sides: edges.into_iter().map(side).collect(),
        slack,
    }
}
