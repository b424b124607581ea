//! The real roots of a polynomial in one variable over Q, at any degree, each with a proved enclosure.
//!
//! Approximations can only prove a root simple. A multiple one is found as a simple root of an exact factor.

mod bernstein;
mod bracket;
mod dyadic;
mod enclose;
mod exponential;
mod locate;
mod rolle;

use std::rc::Rc;

use self::locate::{Located, Side, near_one};
use super::Factor;
use super::divisibility::quotient::sparse_quotient;
use super::whole::{self, Base, Squarefree};
use crate::arith::{Int, Rational};
use crate::context::Context;
use crate::dense;
use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial};

const Q: &GroundField = &GroundField::RATIONALS;
/// Up to this degree for each term, subdivision is quicker than Rolle's theorem.
const DENSE_DEGREE_PER_TERM: usize = 16;
/// Roots that this many bits do not separate are likely to be multiple.
const HASTY_PRECISION: u64 = 256;
/// Roots are told apart with at least this many bits, or so many times the length of the input's numbers.
const LEAST_PATIENCE: u64 = 4096;
const PATIENCE_PER_BIT: u64 = 8;
/// An enclosure has at least the bits of a double.
const LEAST_BITS: u64 = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RealRoot {
    pub low: Rational,
    pub high: Rational,
    /// For a cluster, the most roots that it may hold.
    pub multiplicity: Int,
    /// Whether it stands for roots that could not be told apart, of which there may be none.
    pub is_cluster: bool,
}

impl RealRoot {
    pub fn is_exact(&self) -> bool {
        self.low == self.high
    }
}

/// [`real_roots`] of a polynomial that is given as a product of powers, some perhaps negative.
pub fn real_roots_of_powers(powers: &[Factor], digits: u64, context: &Context) -> Result<Vec<RealRoot>> {
    let mut bases =
        powers.iter().filter(|power| power.multiplicity.is_positive()).map(|power| &power.polynomial);
    let product = bases.try_fold(Polynomial::one(Q, powers[0].polynomial.arity()), |product, g| {
        product.mul(Q, g, context)
    })?;
    let mut roots = real_roots(&product, digits, context)?;

    // Each root of a base is one of those, and is counted once so far if its exponent is positive.
    for Factor { polynomial, multiplicity: exponent } in
        powers.iter().filter(|power| !power.multiplicity.is_one())
    {
        let further = if exponent.is_positive() { exponent - 1 } else { exponent.clone() };
        for own in real_roots(polynomial, digits, context)?
            .iter()
            .filter(|own| !own.is_cluster || exponent.is_positive())
        {
            let mut meeting = roots.iter_mut().filter(|root| root.low <= own.high && own.low <= root.high);
            match (meeting.next(), meeting.next()) {
                (Some(root), None) if root.is_cluster || !own.is_cluster => {
                    root.multiplicity += &(&further * &own.multiplicity)
                }
                _ => {
                    return Err(Error::invalid(
                        "the roots of the factors are too close to match up; ask for more `digits`",
                    ));
                }
            }
        }
    }
    roots.retain(|root| root.multiplicity.is_positive());
    Ok(roots)
}

/// In increasing order. The ends of an enclosure agree to so many digits, and so do their distances from 1 and -1.
fn real_roots(f: &Polynomial, digits: u64, context: &Context) -> Result<Vec<RealRoot>> {
    context.limits.allow(Limit::Digits, digits as f64, "the number of digits")?;
    let (context, bits) =
        (&context.quiet(), (((digits + 3) as f64 * std::f64::consts::LOG2_10) as u64).max(LEAST_BITS));
    let at = |point: i64, multiplicity: Int| RealRoot {
        low: point.into(),
        high: point.into(),
        multiplicity,
        is_cluster: false,
    };
    let mut exact = Vec::from_iter(f.ranges().0.pop().map(|least| at(0, least)));

    let g = f.clone().primitive(Q, context)?;
    for is_negative in [true, false].into_iter().filter(|_| g.len() > 1) {
        let (order, _) = near_one(&Side { is_negative, is_beyond_one: false }.terms(&g), context)?;
        exact.push(at(if is_negative { -1 } else { 1 }, order.into()));
    }
    exact.retain(|root| root.multiplicity.is_positive());
    if g.len() < 2 {
        return Ok(exact);
    }

    let roots_of = |parts, patience| {
        enclose::enclose(exact.clone(), locate(parts, patience, context)?, bits, patience, context)
    };
    if !is_dense(&g, context) {
        let roots = roots_of(by_common_block(&g, context)?, HASTY_PRECISION)?;
        if roots.iter().all(|root| !root.is_cluster) {
            return Ok(roots);
        }
    }
    let patience =
        (PATIENCE_PER_BIT * (bits + g.coefficient_bits(Q) + g.row(0)[0].bits())).max(LEAST_PATIENCE);
    match whole::squarefree(Q, &g.clone().into(), context)? {
        // At such a degree, distinct roots are sure to come apart in time.
        Squarefree::Proved(parts) if is_modest(&g, context) => {
            roots_of(parts, patience.max(context.limits.get(Limit::Digits)))
        }
        Squarefree::Proved(parts) => roots_of(parts, patience),
        Squarefree::Open { found, .. } => roots_of(peeled(g, &found, context)?, patience),
    }
}

fn is_modest(f: &Polynomial, context: &Context) -> bool {
    f.row(0)[0] <= context.limits.get(Limit::Degree).into()
}

fn is_dense(f: &Polynomial, context: &Context) -> bool {
    is_modest(f, context) && f.row(0)[0] <= (DENSE_DEGREE_PER_TERM * f.len()).into()
}

/// The roots of a product of powers. `patience` is the most bits to spend on telling those of a sparse part apart.
fn locate(parts: Vec<Factor>, patience: u64, context: &Context) -> Result<Vec<Located>> {
    let mut located = Vec::new();
    for part in parts.into_iter().filter(|part| part.polynomial.len() > 1) {
        if !is_dense(&part.polynomial, context) {
            located.extend(locate::by_terms(Rc::new(part), patience, context)?);
            continue;
        }
        let common = |f: &Polynomial, g: &Polynomial, context: &Context| dense::gcd(Q, f, g, context);
        for (polynomial, times) in dense::squarefree(Q, &part.polynomial, common, context)? {
            located
                .extend(locate::densely(Rc::new((polynomial, times * &part.multiplicity).into()), context)?);
        }
    }
    Ok(located)
}

/// `f` as the gcd of its dense blocks of terms, times the rest. The terms of such a factor cancel heavily, which is slow
/// to bound.
fn by_common_block(f: &Polynomial, context: &Context) -> Result<Vec<Factor>> {
    let (terms, widest) = ((0..f.len()).collect::<Vec<_>>(), Int::from(DENSE_DEGREE_PER_TERM));
    let mut common = Polynomial::zero(1);
    for block in terms.chunk_by(|&a, &b| &f.row(a)[0] - &f.row(b)[0] <= widest) {
        let block = f.select(block).without_monomial();
        if !is_modest(&block, context) || common.len() == 1 {
            return Ok(vec![(f.clone(), Int::ONE).into()]);
        }
        common = dense::gcd(Q, &common, &block, context)?;
    }
    let rest = dense::exact_quotient(Q, f, &common, context)?.ok_or(Error::NotInvertible)?;
    Ok([common, rest].map(|part| (part, Int::ONE).into()).into())
}

/// `f` as a product of powers, by dividing out the polynomials that its pieces are made of while that leaves it sparse.
fn peeled(mut f: Polynomial, pieces: &[whole::Piece], context: &Context) -> Result<Vec<Factor>> {
    let mut divisors = Vec::new();
    for form in pieces.iter().map(|piece| &piece.form) {
        divisors.push(&form.front);
        divisors.extend(form.powers.iter().filter_map(|(base, exponent)| match base {
            Base::Written(g) if exponent.is_positive() => Some(g),
            _ => None,
        }));
    }
    divisors.retain(|g| g.len() > 1);
    divisors.sort_by_key(|g| g.total_degree());

    let mut parts = Vec::new();
    for g in divisors {
        let mut multiplicity = Int::ZERO;
        while let Some(quotient) = sparse_quotient(Q, &f, g, context)? {
            (f, multiplicity) = (quotient, multiplicity + 1);
        }
        if multiplicity.is_positive() {
            parts.push((g.clone().primitive(Q, context)?, multiplicity).into());
        }
    }
    parts.push((f.primitive(Q, context)?, Int::ONE).into());
    Ok(parts)
}

#[cfg(test)]
mod tests;
