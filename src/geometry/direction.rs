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

    /// Whether the direction of `to - from` may have no entry above `longest`, which is at most 2^32.
    ///
    /// Euclid's algorithm on a multiple of a short vector ends within a few steps, so the test is far
    /// cheaper than the gcd that it avoids. On leading bits it ends in a remainder that is mere noise.
    pub fn may_be_short(from: &[Int], to: &[Int], longest: u64) -> bool {
        const LEADING_BITS: u64 = 124;
        const NOISE: u128 = 1 << 40;
        let mut gaps = to.iter().zip(from).filter(|(a, b)| a != b).map(|(a, b)| a - b);
        let (Some(a), Some(b)) = (gaps.next(), gaps.next()) else { return true };
        let bits = a.bits().max(b.bits());
        let floor_bits = bits.saturating_sub(u64::from(longest.max(1).ilog2()) + 2);
        if a.bits().min(b.bits()) < floor_bits {
            return false;
        }
        let dropped = bits.saturating_sub(LEADING_BITS);
        let leading = |gap: Int| {
            u128::from(gap.bit_field(dropped + 62, 62)) << 62 | u128::from(gap.bit_field(dropped, 62))
        };
        let (mut a, mut b, noise) = (leading(a), leading(b), if dropped == 0 { 0 } else { NOISE });
        while b > noise {
            if u64::from(b.ilog2()) + 1 + dropped < floor_bits {
                return false;
            }
            (a, b) = (b, a % b);
        }
        true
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_test_never_loses_a_short_direction() {
        let (origin, mut rng) = ([Int::ZERO, Int::ZERO], crate::random::Rng::with_seed(1));
        let mut steps: Vec<[i64; 2]> = (0..20).flat_map(|p| (-19..20).map(move |q| [p, q])).collect();
        steps.extend((0..500).map(|_| [(); 2].map(|()| rng.i64(-(1 << 32)..1 << 32))));
        for scale in [0, 50, 76, 77, 500].map(|exponent| Int::from(3).pow(exponent)) {
            for &[p, q] in &steps {
                let longest = p.abs().max(q.abs()) as u64;
                assert!(Direction::may_be_short(&origin, &[&scale * p, &scale * q], longest), "{p}, {q}");
            }
            assert!(!Direction::may_be_short(&origin, &[&scale * 1000 + 1, &scale * 618], 19));
        }
    }
}
