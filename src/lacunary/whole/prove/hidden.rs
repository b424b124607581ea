//! Capelli's theorem in several variables: when an irreducible `F` can split once monomials are put in for its variables.
//!
//! It splits only if it does after one root of a monomial is adjoined, of a prime order p or of order 4 (Kneser). Then
//! its factors over the algebraic closure are conjugate, and a multiple of p of them have one and the same polytope.

use crate::arith::euclid::{content, gcd};
use crate::arith::factoring::Factored;
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::Result;
use crate::geometry::difference;
use crate::geometry::plane::{Plane, determinant};
use crate::poly::{GroundField, Polynomial};

/// The primes through which `form`, whose support spans two or more dimensions, may split; `None` if they are not found.
/// `multiple` is zero, or a number that each must divide.
///
/// Modulo such a prime the vertices of `form` lie on one line. The characteristic is left out: it only gives powers.
pub fn suspects(
    field: &GroundField,
    form: &Polynomial,
    multiple: Int,
    context: &Context,
) -> Result<Option<Vec<Int>>> {
    /// Each further vertex rarely removes a prime.
    const VERTICES_USED: usize = 24;
    let mut common = multiple;
    for second in 1..form.arity() {
        context.check()?;
        let hull = Plane::new(form, [second - 1, second]).hull();
        let ways: Vec<_> =
            hull.iter().take(VERTICES_USED).map(|vertex| difference(vertex, &hull[0])).collect();
        for (i, way) in ways.iter().enumerate() {
            common = ways[..i].iter().fold(common, |common, other| gcd(&common, &determinant(way, other)));
        }
    }
    let factored = Factored::of(&common, context)?;
    let primes = factored.primes().filter(|&prime| *prime != field.characteristic());
    Ok(factored.is_whole().then(|| primes.cloned().collect()))
}

/// A number that every prime divides through which `f` itself is split: its polytope is that prime times another.
pub fn scale_of(f: &Polynomial) -> Int {
    content(f.widths().iter().chain(&difference(f.row(0), f.row(f.len() - 1))))
}
