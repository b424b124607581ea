//! Bounds on the degree of the factors sought.

use std::collections::BTreeMap;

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

    /// Among the bounds with a lower total, or with lower positive degrees in two variables, one for each value of `kind`.
    ///
    /// Two bounds of one kind must have no other kind between them. So a box of bounds is halved only if its corners differ.
    pub fn one_of_each_kind<T: Ord, E>(
        &self,
        [x, y]: [usize; 2],
        kind: impl Fn(&Self) -> Result<T, E>,
    ) -> Result<Vec<Self>, E> {
        let at = |[total, in_x, in_y]: [u64; 3]| {
            let mut each = self.each.clone();
            (each[x], each[y]) = (in_x, in_y);
            Self::new(total, each.into_iter())
        };
        let top @ [total, in_x, in_y] = [self.total, self.each[x], self.each[y]];
        let mut boxes = vec![([1, in_x, in_y], top), ([total, 1, 1], top)];
        boxes.retain(|_| !top.contains(&0));

        let mut kinds = BTreeMap::new();
        while let Some((low, high)) = boxes.pop() {
            let highest = kind(&at(high))?;
            if low == high || kind(&at(low))? == highest {
                kinds.entry(highest).or_insert_with(|| at(high));
                continue;
            }
            let axis = (0..3).max_by_key(|&axis| high[axis] - low[axis]).unwrap_or(0);
            let (mut below, mut above) = (high, low);
            below[axis] = low[axis].midpoint(high[axis]);
            above[axis] = below[axis] + 1;
            boxes.extend([(low, below), (above, high)]);
        }
        Ok(kinds.into_values().collect())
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
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn halving_meets_every_kind_that_the_smaller_bounds_have() {
        let mut rng = crate::random::Rng::with_seed(1);
        for _ in 0..200 {
            let [total, x, y, a, b, step] = [60, 40, 40, 9, 9, 200].map(|most| rng.u64(1..most));
            let bound = DegreeBound::new(total, [x, 3, y].into_iter());
            let kind = |bound: &DegreeBound| {
                ((a * bound.each[0] + b * bound.each[2]).min(9 * bound.total) / step, bound.each[0] > a)
            };

            let with = |total, x, y| DegreeBound::new(total, [x, 3, y].into_iter());
            let on_each = (1..=x).flat_map(|x| (1..=y).map(move |y| with(total, x, y)));
            let all: BTreeSet<_> =
                on_each.chain((1..=total).map(|t| with(t, x, y))).map(|b| kind(&b)).collect();
            let met = bound.one_of_each_kind([0, 2], |bound| Ok::<_, ()>(kind(bound))).unwrap();
            assert!(met.iter().map(kind).eq(all), "{bound:?}");
        }
    }
}
