//! One look at a polynomial, at one point and one prime, and what can come of it.

use super::reach::Reach;
use crate::arith::Field;
use crate::context::Context;
use crate::geometry::DegreeBound;
use crate::geometry::plane::{Plane, tallest_summand};
use crate::poly::Over;

/// In a small characteristic even a few terms can have a factor of any multiplicity. Pieces are lifted below this one.
const MOST_LIFTABLE: usize = 128;

/// A polynomial, and the point at which one attempt looks at it. The first coordinate is not used.
pub struct Attempt<'a, K: Field> {
    pub field: &'a K,
    pub f: &'a Over<K>,
    pub point: &'a [K::Elem],
    pub bound: &'a DegreeBound,
    pub context: &'a Context,
}

impl<'a, K: Field> Attempt<'a, K> {
    /// The bound on the degree of a factor's image.
    pub fn degree(&self) -> usize {
        self.bound.in_variable(0) as usize
    }

    /// The bound for the factors that are made of pieces of these degrees and multiplicities. Where those are few, the Newton
    /// polygons keep the other degrees low too, and the series short.
    pub fn bound_for_products(&self, pieces: &[(usize, usize)]) -> DegreeBound {
        let width = pieces.iter().map(|(degree, times)| degree * times).sum::<usize>().min(self.degree());
        let height = |variable| tallest_summand(&Plane::new(self.f, [0, variable]).hull(), width as u64);
        let degrees = std::iter::once(self.degree().into()).chain((1..self.f.arity()).map(height));
        self.bound.clamped(&degrees.collect::<Vec<_>>())
    }

    pub fn reach(&self) -> Reach<'a> {
        let Self { field, f, bound, context, .. } = *self;
        Reach { bound, degree: &f.row(0)[0], limits: &context.limits, may_fall_short: field.is_finite() }
    }

    /// The multiplicity from which a piece is not lifted. Below the characteristic, the terms bound it.
    pub fn most_liftable(&self) -> usize {
        let prime = self.field.characteristic().to_usize().filter(|&prime| prime > 0);
        prime.map_or(usize::MAX, |prime| prime.max(MOST_LIFTABLE))
    }
}

/// How an attempt, or a stage of one, ends.
pub enum Outcome<T> {
    Reached(T),
    Failed(Setback),
}

/// Why an attempt decided nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setback {
    /// The point or the prime loses a coefficient, or makes different factors meet.
    Unlucky,
    /// A piece has so high a multiplicity that lifting it is slow, or in a small characteristic fails.
    Repeated,
    /// A repeated piece led to no factor, but was not lifted far enough to rule one out.
    RepeatUnrefuted,
    /// The pieces have too many subsets to try.
    Crowded,
    /// The pieces would be dearer to lift than another prime is to try.
    Dear,
    /// Over a finite field, every choice was decided as far as the limits allow, but that is short of the bound.
    OutOfReach,
}
