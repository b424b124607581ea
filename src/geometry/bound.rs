//! Bounds on the degree of the factors sought.

use super::Direction;
use crate::arith::{Int, Ring};
use crate::limits::Limits;
use crate::poly::{Over, Polynomial};

/// A bound on the total degree and on the degree in each variable. In its order it follows those that it covers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

    /// Whether every polynomial that fits `other` fits this.
    pub fn covers(&self, other: &Self) -> bool {
        self.total >= other.total && self.each.iter().zip(&other.each).all(|(own, other)| own >= other)
    }

    /// This bound with each lower total, down to 1.
    pub fn with_lower_totals(&self) -> impl Iterator<Item = Self> {
        (1..self.total).rev().map(|total| Self::new(total, self.each.iter().copied()))
    }

    /// This bound with lower or equal degrees in each variable: the `count` choices of the least sum.
    pub fn with_lower_degrees(&self, count: usize) -> Vec<Self> {
        let (mut choices, mut next) = (vec![vec![0; self.arity()]], 0);
        while next < choices.len() && choices.len() < count {
            // Raising only from the last variable raised on, each choice is reached once.
            let last = choices[next].iter().rposition(|&degree| degree > 0).unwrap_or(0);
            for variable in last..self.arity() {
                if choices[next][variable] < self.each[variable] {
                    let mut raised = choices[next].clone();
                    raised[variable] += 1;
                    choices.push(raised);
                }
            }
            next += 1;
        }
        choices.into_iter().take(count).map(|each| Self::new(self.total, each.into_iter())).collect()
    }

    /// This bound with degree 1 at most in each variable.
    pub fn multilinear(&self) -> Self {
        Self::new(self.total, self.each.iter().map(|&degree| degree.min(1)))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lower_degrees_are_each_listed_once_from_the_least_sum() {
        let bound = DegreeBound::each(&[2, 0, 3]);
        let mut all = bound.with_lower_degrees(100);
        assert!(
            all.is_sorted_by_key(DegreeBound::total_degree) && all.iter().all(|lower| bound.covers(lower))
        );
        assert_eq!(bound.with_lower_degrees(5), all[..5]);

        all.sort();
        all.dedup();
        assert_eq!(all.len(), 3 * 4);
    }
}
