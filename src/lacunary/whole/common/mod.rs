//! The gcd of two polynomials in one variable, of any degree, without factoring them.
//!
//! Each is in canonical form without monomial content. Most ways bound the degree of a common factor, and the bounded
//! search then finds them all.

mod euclid;
mod image;
mod lines;
mod plane;
mod torsion;

pub use euclid::binomial_remainder;
pub use lines::along;

use self::euclid::{Remainders, remainders};
use super::Compact;
use super::prove::dumas::separating_prime;
use super::step::{Step, Way};
use crate::arith::Int;
use crate::arith::euclid::content;
use crate::context::Context;
use crate::dense;
use crate::error::{Recover, Result};
use crate::geometry::DegreeBound;
use crate::lacunary::divisibility::multiplicity::irreducible_multiplicity;
use crate::lacunary::{Class, Factor, search};
use crate::poly::{GroundField, Polynomial};

/// Up to this degree a dense gcd takes a few milliseconds.
pub const DENSE_DEGREE: i32 = 5000;
/// The highest degree of a polynomial that is factored to find a gcd, and of a common factor that is searched for.
const SHORT_DEGREE: i32 = 128;

/// Whether to go on to a modular image, which takes time in proportion to the degree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Shortcuts,
    Full,
}

/// The gcd; `None` if no way decides it.
pub fn gcd(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    effort: Effort,
    context: &Context,
) -> Result<Option<Compact>> {
    if f.len() < 2 || g.len() < 2 {
        return Ok(Some(Compact::one(field, 1)));
    }
    context.begin("taking a gcd")?;
    let stride = content(f.column(0).chain(g.column(0)));
    let deflated = [f, g].map(|f| f.map_exponents(field, 1, |row| [&row[0] / &stride]));
    let found =
        without_stride(field, &deflated[0], &deflated[1], effort, &context.quiet()).within_limits()?;
    let Some((common, way)) = found.flatten() else { return Ok(None) };
    let common = common.at(field, &[stride]);
    let shown = || common.clone().tidied(field, context).unwrap_or_else(|_| common.clone());
    context.record(|| Step::Common { f: f.clone(), g: g.clone(), common: shown(), way });
    Ok(Some(common))
}

fn without_stride(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    effort: Effort,
    context: &Context,
) -> Result<Option<(Compact, Way)>> {
    let Remainders { last: [high, low], sparsest } = remainders(field, f, g, context)?;
    if low.len() < 2 || high.total_degree() <= DENSE_DEGREE.into() {
        return Ok(Some((dense::gcd(field, &high, &low, context)?.into(), Way::Euclid)));
    }
    if low.total_degree() <= SHORT_DEGREE.into() {
        let factors = dense::factor(field, &low, context)?.into_iter().map(Factor::from).collect();
        return Ok(Some((shared(field, factors, &high, context)?, Way::Euclid)));
    }
    if let Some(prime) = separating_prime(field, f, g) {
        return Ok(Some((Compact::one(field, 1), Way::Slopes(prime))));
    }
    if let Some(found) = plane::gcd(field, f, g, context)? {
        return Ok(Some(found));
    }
    if let Some(common) = torsion::gcd(field, f, g, &sparsest, context)? {
        return Ok(Some((common, Way::RootsOfUnity)));
    }
    if effort == Effort::Full { image::gcd(field, f, g, context) } else { Ok(None) }
}

/// The gcd of `g` and the product of these irreducible factors.
fn shared(field: &GroundField, factors: Vec<Factor>, g: &Polynomial, context: &Context) -> Result<Compact> {
    let mut common = Compact::one(field, 1);
    for Factor { polynomial, multiplicity } in factors {
        let times = irreducible_multiplicity(field, &polynomial, g, context)?.min(multiplicity);
        common = common.times_power(field, &polynomial.into(), &times, context)?;
    }
    Ok(common)
}

/// The gcd, given that no common irreducible factor has a degree above `bound`; `None` if those cannot all be found.
fn up_to(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    bound: &Int,
    context: &Context,
) -> Result<Option<Compact>> {
    if bound.is_zero() {
        return Ok(Some(Compact::one(field, 1)));
    }
    if *bound > SHORT_DEGREE.into() {
        return Ok(None);
    }
    let class = Class::Unidimensional(DegreeBound::total(DegreeBound::saturate(bound), 1));
    let found = search(field, f, &class, context).within_limits()?.filter(|found| found.is_exhaustive());
    found.map(|found| shared(field, found.factors, g, context)).transpose()
}
