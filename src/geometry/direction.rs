//! Directions of lines in the exponent lattice.

use std::ops::Deref;

use crate::arith::Int;
use crate::arith::euclid::content;
use crate::arith::linear::classes;
use crate::poly::Polynomial;

/// A primitive integer vector whose first nonzero entry is positive.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Direction {
    entries: Vec<Int>,
    /// The position of the first nonzero entry.
    pivot: usize,
}

impl Direction {
    /// The direction of a vector; `None` for zero.
    pub fn of(vector: &[Int]) -> Option<Self> {
        let pivot = vector.iter().position(|entry| !entry.is_zero())?;
        let length = if vector[pivot].is_negative() { -content(vector) } else { content(vector) };
        Some(Self { entries: vector.iter().map(|entry| entry / &length).collect(), pivot })
    }

    /// How many steps along this direction lead from `from` to `to`, which lie on one line.
    pub fn steps(&self, from: &[Int], to: &[Int]) -> Int {
        (&to[self.pivot] - &from[self.pivot]) / &self.entries[self.pivot]
    }

    /// The positions of the terms of `f` on the line of this direction through the term `anchor`.
    pub fn line_through<E: Clone>(&self, f: &Polynomial<E>, anchor: usize) -> Vec<usize> {
        let origin = f.row(anchor);
        let is_on_line = |row: &[Int]| {
            let agrees = |i: usize| match self.entries[i].is_zero() {
                true => row[i] == origin[i],
                false => {
                    (&row[i] - &origin[i]) * &self.entries[self.pivot]
                        == (&row[self.pivot] - &origin[self.pivot]) * &self.entries[i]
                }
            };
            (0..row.len()).filter(|&i| i != self.pivot).all(agrees)
        };
        (0..f.len()).filter(|&term| is_on_line(f.row(term))).collect()
    }

    /// The positions of the terms of `f`, grouped by the line of this direction that they lie on.
    pub fn lines<E: Clone>(&self, f: &Polynomial<E>) -> Vec<Vec<usize>> {
        classes(f.len(), |term| {
            let steps = &f.row(term)[self.pivot] / &self.entries[self.pivot];
            let foot = |(exponent, entry): (&Int, &Int)| match entry.is_zero() {
                true => exponent.clone(),
                false => exponent - &steps * entry,
            };
            f.row(term).iter().zip(&self.entries).map(foot).collect::<Vec<_>>()
        })
    }
}

impl Deref for Direction {
    type Target = [Int];

    fn deref(&self) -> &[Int] {
        &self.entries
    }
}
