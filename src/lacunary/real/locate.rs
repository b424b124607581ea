//! The roots of one polynomial other than 0 and ±1, each as a bracket that can be narrowed.

use std::rc::Rc;

use super::bernstein::DenseCurve;
use super::bracket::{Bracket, Curve};
use super::dyadic::Dyadic;
use super::exponential::ExponentialSum;
use super::rolle::{self, Region};
use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;
use crate::lacunary::Factor;
use crate::poly::Polynomial;

const FIRST_PRECISION: u64 = 64;

/// One of the four parts of the line between 0, ±1 and infinity, which `±x` or `±1/x` takes to the unit interval.
#[derive(Clone, Copy)]
pub struct Side {
    pub is_negative: bool,
    pub is_beyond_one: bool,
}

const SIDES: [Side; 4] = [
    Side { is_negative: true, is_beyond_one: true },
    Side { is_negative: true, is_beyond_one: false },
    Side { is_negative: false, is_beyond_one: false },
    Side { is_negative: false, is_beyond_one: true },
];

pub struct Located {
    pub part: Rc<Factor>,
    pub side: Side,
    pub curve: Rc<dyn Curve>,
    pub bracket: Bracket,
    /// For a cluster, the most roots that it may hold. It may hold none.
    pub cluster: Option<usize>,
}

impl Side {
    /// The exponents, in increasing order, and the coefficients of the polynomial that has the roots of `f` on this side in
    /// the unit interval. `f` has integer coefficients and a constant term.
    pub fn terms(self, f: &Polynomial) -> Vec<(Int, Int)> {
        let mut terms: Vec<(Int, Int)> = Vec::new();
        for (row, value) in f.terms() {
            let value = value.as_integer().cloned().unwrap_or_default();
            let exponent = if self.is_beyond_one { &f.row(0)[0] - &row[0] } else { row[0].clone() };
            terms.push((exponent, if self.is_negative && row[0].is_odd() { -value } else { value }));
        }
        if !self.is_beyond_one {
            terms.reverse();
        }
        terms
    }
}

/// The multiplicity of 1 as a root, which is the order m of the first moment `Σ c·n^m` that is not zero, and a number
/// below which the exponential sum has no other root, by Taylor's theorem at that order.
pub fn near_one(terms: &[(Int, Int)], context: &Context) -> Result<(usize, Dyadic)> {
    let mut moments: Vec<Int> = terms.iter().map(|(_, value)| value.clone()).collect();
    for order in 0.. {
        context.check()?;
        let moment: Int = moments.iter().sum();
        moments.iter_mut().zip(terms).for_each(|(value, (exponent, _))| *value = &*value * exponent);
        if !moment.is_zero() {
            let next_size: Int = moments.iter().map(Int::abs).sum();
            return Ok((order, Dyadic::two_to((moment.bits() as i64 - next_size.bits() as i64 - 2).min(-1))));
        }
        context.limits.allow_terms(
            terms.len() as f64,
            moments[terms.len() - 1].words() as f64,
            "the derivative at 1",
        )?;
    }
    unreachable!("a polynomial that is not zero has a moment that is not")
}

/// For a squarefree part.
pub fn densely(part: Rc<Factor>, context: &Context) -> Result<Vec<Located>> {
    let mut all = Vec::new();
    for side in SIDES {
        let mut curve = DenseCurve(vec![Int::ZERO; part.polynomial.index(0, 0) + 1]);
        for (exponent, value) in side.terms(&part.polynomial) {
            curve.0[exponent.bit_field(0, 62) as usize] = value;
        }
        let brackets = curve.isolate(context)?;
        let curve: Rc<dyn Curve> = Rc::new(curve);
        all.extend(brackets.into_iter().map(|bracket| Located {
            part: part.clone(),
            side,
            curve: curve.clone(),
            bracket,
            cluster: None,
        }));
    }
    Ok(all)
}

/// The precision doubles up to `most_precision`, and what is not separated by then is a cluster.
pub fn by_terms(part: Rc<Factor>, most_precision: u64, context: &Context) -> Result<Vec<Located>> {
    let mut all = Vec::new();
    for side in SIDES {
        let terms = side.terms(&part.polynomial);
        // From there on the constant term outweighs all the others.
        let high = Dyadic {
            mantissa: (terms.iter().map(|(_, value)| value.abs()).sum::<Int>().bits() + 1).into(),
            exponent: 0,
        };
        let mut undecided = vec![Region { low: near_one(&terms, context)?.1, high, count: terms.len() }];

        let sum = Rc::new(ExponentialSum::new(&terms));
        let located =
            |bracket, cluster| Located { part: part.clone(), side, curve: sum.clone(), bracket, cluster };
        let mut precision = FIRST_PRECISION;
        while !undecided.is_empty() && precision <= most_precision {
            let found = rolle::isolate(&sum, undecided, precision, context)?;
            all.extend(found.simple.into_iter().map(|bracket| located(bracket, None)));
            (undecided, precision) = (found.clusters, 2 * precision);
        }
        all.extend(
            undecided
                .into_iter()
                .map(|Region { low, high, count }| located(Bracket { low, high, rises: false }, Some(count))),
        );
    }
    Ok(all)
}
