//! Shortcuts to a gcd in several variables, for small exponents and integer coefficients: a proof of coprimality from one
//! point, and a guess at a common divisor whose cost follows the sparsest of the gcd and its cofactors.

mod flat;
mod recurrence;
mod sampling;

pub use flat::Flat;
pub use sampling::{Problem, Target};

use crate::arith::WordMod;
use crate::context::Context;
use crate::error::Result;
use crate::poly::Euclid;
use crate::random::Rng;

/// For each variable, a degree that the gcd does not exceed and most likely has. `None` if the point was unlucky.
///
/// An image that keeps the degree of one input keeps that of the gcd.
pub fn degree_bounds(
    ring: &WordMod,
    inputs: [&Flat; 2],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<usize>>> {
    let point: Vec<u64> = inputs[0].degrees.iter().map(|_| rng.u64(1..ring.modulus())).collect();
    let values = inputs.map(|f| f.times_monomials(ring, f.residues(ring), &point));
    let mut bounds = Vec::new();
    for variable in 0..point.len() {
        if inputs.iter().any(|f| f.degrees[variable] == 0) {
            bounds.push(0);
            continue;
        }
        let [f, g] = [0, 1].map(|i| inputs[i].gather(ring, variable, &values[i]));
        if f.len() <= inputs[0].degrees[variable] && g.len() <= inputs[1].degrees[variable] {
            return Ok(None);
        }
        bounds.push(ring.poly_gcd(&f, &g, context)?.len() - 1);
    }
    Ok(Some(bounds))
}
