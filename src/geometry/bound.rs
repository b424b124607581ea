//! Bounds on the degree of the factors sought.

use super::Direction;
use crate::arith::{Int, Ring};
use crate::limits::Limits;
use crate::poly::{Over, Polynomial};

/// A bound on the total degree and on the degree in each variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DegreeBound {
    total: u64,
    each: Vec<u64>,
}

impl DegreeBound {
    fn new(total: u64, each: impl Iterator<Item = u64>) -> Self {
        let each: Vec<u64> = each.map(|degree| degree.min(total)).collect();
        Self { total: total.min(each.iter().fold(0, |sum, degree| degree.saturating_add(sum))), each }
    }

    pub fn total(degree: u64, arity: usize) -> Self {
        Self::new(degree, std::iter::repeat_n(degree, arity))
    }

    pub fn each(degrees: &[u64]) -> Self {
        Self::new(u64::MAX, degrees.iter().copied())
    }

    /// A degree as a word. One too large for that is past every limit, and stays so.
    pub fn saturate(degree: &Int) -> u64 {
        degree.to_u64().unwrap_or(u64::MAX).min(2 * Limits::CEILING)
    }

    pub fn is_saturated(&self) -> bool {
        self.largest() > Limits::CEILING
    }

    pub fn arity(&self) -> usize {
        self.each.len()
    }

    pub fn total_degree(&self) -> u64 {
        self.total
    }

    pub fn in_variable(&self, variable: usize) -> u64 {
        self.each[variable]
    }

    pub fn largest(&self) -> u64 {
        self.each.iter().copied().max().unwrap_or(0)
    }

    /// The bound in these variables only.
    pub fn restricted(&self, variables: &[usize]) -> Self {
        Self::new(self.total, variables.iter().map(|&variable| self.each[variable]))
    }

    /// The bound for the factors of a polynomial with these widths.
    pub fn clamped(&self, widths: &[Int]) -> Self {
        Self::new(
            self.total,
            self.each.iter().zip(widths).map(|(&degree, width)| degree.min(Self::saturate(width))),
        )
    }

    /// The next smaller bound in a chain that ends at degree 1: in turn the degree in each variable falls, and the total.
    pub fn lowered(&self) -> Option<Self> {
        let most = if self.largest() == self.total { self.total.checked_sub(1)? } else { self.largest() };
        let total = if most < self.largest() { self.total } else { self.total - 1 };
        Some(Self::new(total, self.each.iter().map(|&degree| degree.min(most))))
            .filter(|lower| lower.total > 0)
    }

    /// This bound at the places of `variables`, and these degrees in further ones, which add to the total.
    pub fn with_more(&self, variables: &[usize], more: &[(usize, Int)]) -> Self {
        let mut each = vec![0; variables.len() + more.len()];
        variables.iter().zip(&self.each).for_each(|(&variable, &degree)| each[variable] = degree);
        more.iter().for_each(|(variable, degree)| each[*variable] = Self::saturate(degree));
        let total =
            more.iter().fold(self.total, |total, (variable, _)| total.saturating_add(each[*variable]));
        Self::new(total, each.into_iter())
    }

    /// The bound for a product of this many factors.
    pub fn times(&self, count: u64) -> Self {
        Self::new(
            self.total.saturating_mul(count),
            self.each.iter().map(|degree| degree.saturating_mul(count)),
        )
    }

    pub fn admits<E: Clone>(&self, g: &Polynomial<E>) -> bool {
        let fits = |(width, &most): (&Int, &u64)| *width <= most.into();
        g.reduced_degree() <= self.total.into() && g.widths().iter().zip(&self.each).all(fits)
    }

    /// [`Self::admits`] measures differences of exponents, so here a variable `x` is measured as `x + 1`.
    pub fn admits_factor<R: Ring>(&self, ring: &R, g: &Over<R>) -> bool {
        if g.len() == 1 {
            self.admits(&g.add(ring, &Polynomial::one(ring, g.arity())))
        } else {
            self.admits(g)
        }
    }

    /// The same degree in each variable, and no bound on the total.
    pub fn in_each_variable(&self) -> Self {
        Self::each(&self.each)
    }

    /// The largest degree of a projection whose lifting along `direction` fits the bound.
    pub fn along(&self, direction: &Direction) -> u64 {
        let side = |negative: bool| {
            direction.iter().filter(|entry| entry.is_negative() == negative).sum::<Int>().abs()
        };
        let fitting =
            |most: u64, step: Int| step.to_u64().map_or(0, |step| most.checked_div(step).unwrap_or(u64::MAX));
        let each = self.each.iter().zip(direction.iter()).map(|(&most, entry)| fitting(most, entry.abs()));
        each.fold(fitting(self.total, side(false).max(side(true))), u64::min)
    }

    /// Twice the largest area of a Newton polygon, for a bound in two variables.
    pub fn double_area(&self) -> Int {
        Int::from(self.total).pow(2).min(Int::from(self.each[0]) * Int::from(self.each[1]) * 2)
    }

    /// The largest mixed area with a polygon of these widths and total degree, in two variables.
    pub fn mixed_area(&self, widths: [&Int; 2], degree: &Int) -> Int {
        (degree * Int::from(self.total))
            .min(widths[1] * Int::from(self.each[0]) + widths[0] * Int::from(self.each[1]))
    }
}
