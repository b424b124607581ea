//! The gcd of `F(x^a, x^b)` and `G(x^a, x^b)` for small `F` and `G` and coprime `a` and `b`.
//!
//! A common root ξ is determined by `(ξ^a, ξ^b)`, a common zero of `F` and `G`. Once their gcd is taken out, they have at
//! most as many of those as their mixed area (Bernstein).

use super::up_to;
use crate::arith::Int;
use crate::context::Context;
use crate::dense;
use crate::error::{Error, Recover, Result};
use crate::geometry::offsets;
use crate::geometry::plane::{Plane, mixed_area};
use crate::geometry::relations::{Lift, lifts};
use crate::lacunary::whole::step::Way;
use crate::lacunary::whole::{Compact, hasty};
use crate::poly::{GroundField, Polynomial};

/// With more terms, the forms would not be small.
const MOST_TERMS: usize = 1000;

/// For polynomials whose exponents have no common divisor.
pub fn gcd(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    context: &Context,
) -> Result<Option<(Compact, Way)>> {
    if f.len() + g.len() > MOST_TERMS {
        return Ok(None);
    }
    let vectors: Vec<Vec<Int>> = offsets(f).chain(offsets(g)).collect();
    for Lift { chart, mut points } in
        lifts(&vectors, 2, context)?.into_iter().filter(|lift| lift.chart.rank() == 2)
    {
        let of_g = points.split_off(f.len());
        let forms = [chart.form(field, f, points.into_iter()), chart.form(field, g, of_g.into_iter())];
        let Some(divisor) = dense::gcd(field, &forms[0], &forms[1], &hasty(context)).within_limits()? else {
            continue;
        };
        let cofactor = |form: &Polynomial| form.divide(field, &divisor, context)?.ok_or(Error::NotInvertible);
        let cofactors = [cofactor(&forms[0])?, cofactor(&forms[1])?];

        let hulls = cofactors.each_ref().map(|form| Plane::new(form, [0, 1]).hull());
        let bound = mixed_area(&hulls[0], &hulls[1]);
        let image = |form: &Polynomial| chart.image(field, form).normalized(field);
        if let Some(common) = up_to(field, &image(&cofactors[0]), &image(&cofactors[1]), &bound, context)? {
            let common = common.times_power(field, &image(&divisor).into(), &Int::ONE, context)?;
            return Ok(Some((common, Way::MixedArea(bound))));
        }
    }
    Ok(None)
}
