//! The gcd by one half-gcd modulo a tiny prime, whose degree bounds the true one.

use super::up_to;
use crate::arith::prime::primes_from;
use crate::arith::{Field, Int, Ring, WordMod};
use crate::context::Context;
use crate::dense;
use crate::error::Result;
use crate::lacunary::whole::Compact;
use crate::lacunary::whole::step::Way;
use crate::limits::Limit;
use crate::poly::binary::Binary;
use crate::poly::{Euclid, GroundField, Polynomial};

/// After so many primes with a long gcd, the true one is taken to be long as well.
const PRIMES_TRIED: usize = 2;

pub fn gcd(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    context: &Context,
) -> Result<Option<(Compact, Way)>> {
    let degree = f.total_degree().max(g.total_degree());
    context.limits.allow(Limit::Dense, degree.to_f64() + 1.0, "the dense form of the polynomial")?;

    // The leading coefficient of the gcd divides both, so its image keeps its degree if one of theirs does.
    let keeps_degree = |&prime: &u64| [f, g].iter().any(|f| residues(f, WordMod::new(prime))[0] != 0);
    for prime in primes_from(2).take_while(|_| field.is_rationals()).filter(keeps_degree).take(PRIMES_TRIED) {
        let degree = image_degree(f, g, WordMod::new(prime), context)?;
        if let Some(common) = up_to(field, f, g, &Int::from(degree), context)? {
            return Ok(Some((common, Way::Image { prime, degree })));
        }
    }
    Ok(Some((dense::gcd(field, f, g, context)?.into(), Way::Euclid)))
}

/// For a polynomial over Q in canonical form, whose coefficients are integers.
fn residues(f: &Polynomial, ring: WordMod) -> Vec<u64> {
    f.coefficients().iter().map(|value| value.as_integer().map_or(0, |value| ring.integer(value))).collect()
}

/// Powers of x count, since a true factor such as `x + 2` can have one for its image.
fn image_degree(f: &Polynomial, g: &Polynomial, ring: WordMod, context: &Context) -> Result<usize> {
    context.begin("taking a gcd modulo a prime")?;
    let [f, g] = [f, g].map(|f| f.with_coefficients(&ring, residues(f, ring)));
    if ring.modulus() == 2 {
        let packed = |f: &Polynomial<u64>| {
            Binary::from_exponents(&(0..f.len()).map(|term| f.index(term, 0)).collect::<Vec<_>>())
        };
        return Ok(packed(&f).gcd(&packed(&g), context)?.len() - 1);
    }
    Ok(ring.poly_gcd(&f.to_dense(&ring, 0), &g.to_dense(&ring, 0), context)?.len() - 1)
}
