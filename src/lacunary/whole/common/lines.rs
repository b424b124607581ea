//! The common factors that lie along one direction: the gcd of all the projections (Grenet 2016, Theorem 3.1).

use super::{Effort, gcd};
use crate::context::Context;
use crate::error::Result;
use crate::geometry::Direction;
use crate::lacunary::divisibility::projection::project;
use crate::lacunary::whole::LONGEST_WRITTEN;
use crate::poly::{GroundField, Polynomial};

/// The projection of the product of the factors along `direction` that all the polynomials share; `None` if it is not found.
pub fn along(
    field: &GroundField,
    polynomials: &[&Polynomial],
    direction: &Direction,
    effort: Effort,
    context: &Context,
) -> Result<Option<Polynomial>> {
    let mut projections = Vec::new();
    for f in polynomials {
        projections.extend(
            project(field, f, direction, context)?.into_iter().map(|c| c.projection.normalized(field)),
        );
    }
    projections.sort_by_cached_key(|projection| (projection.len() > 1, projection.total_degree()));

    // A projection whose gcd is not found is tried again at the end, against a smaller polynomial.
    let (mut common, mut postponed) = (projections.remove(0), Vec::new());
    for projection in projections {
        match written_gcd(field, &common, &projection, Effort::Shortcuts, context)? {
            Some(smaller) => common = smaller,
            None => postponed.push(projection),
        }
    }
    for projection in postponed {
        let Some(smaller) = written_gcd(field, &common, &projection, effort, context)? else {
            return Ok(None);
        };
        common = smaller;
    }
    Ok(Some(common))
}

fn written_gcd(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    effort: Effort,
    context: &Context,
) -> Result<Option<Polynomial>> {
    let Some(common) = gcd(field, f, g, effort, context)? else { return Ok(None) };
    common.written(field, LONGEST_WRITTEN, context)
}
