//! One variable over a finite field, where every root is a root of unity and no gap helps.
//!
//! Deciding whether there is a root at all is NP-hard (Bi, Cheng and Rojas), so the search runs only
//! where the degree, or the size of the field, is small enough.

use crate::arith::Field;
use crate::context::Context;
use crate::dense::images::{ImageRing, with_ring};
use crate::dense::pth_root;
use crate::error::{Recover, Result};
use crate::lacunary::Factor;
use crate::lacunary::divisibility::certify::record;
use crate::lacunary::divisibility::finite::{image_factors, multiplicity};
use crate::poly::{Coefficients, Over, Polynomial};

/// See [`super::small_factors`].
pub fn small_factors<K: Field>(
    field: &K,
    f: &Over<K>,
    degree: usize,
    context: &Context,
) -> Result<Option<Vec<Factor<K::Elem>>>> {
    let (root, mut rng) = (pth_root(field, f, context)?, context.rng());
    let radical = root.as_ref().map_or(f, |(root, _)| root);
    let found = with_ring!(ImageRing::of(field, &mut rng), |ring| {
        let found = image_factors(&ring, &radical.carried(field, &ring)?, degree, &mut rng, context)
            .within_limits()?;
        found.map(|found| found.iter().map(|g| field.carry_all(&ring, g)).collect::<Result<Vec<_>>>())
    });
    let Some(found) = found.transpose()? else { return Ok(None) };
    let with_multiplicity = |g: &Coefficients<K>| {
        Ok(Factor {
            polynomial: Polynomial::from_dense(field, 1, 0, g),
            multiplicity: multiplicity(field, g, f, context)?,
        })
    };
    let factors = found.iter().map(with_multiplicity).collect::<Result<Vec<_>>>()?;
    record(field, &factors, context);
    Ok(Some(factors))
}
