//! Floating-point LLL on an exact basis, with removals that are proved.
//!
//! The basis holds integers below 2^53, so rounding can make the reduction slow but never changes the
//! lattice. A vector is removed only on a bound that accounts for every rounding error.

use crate::arith::kernel::{add_scaled_floats, dot_floats};
use crate::context::Context;
use crate::error::Result;

/// Lovász's constant. The time hardly changes from 0.75 to 0.99 (`routines` bench).
const LOVASZ: f64 = 0.9;
/// A sinking vector is shortened only where a coefficient exceeds this; fully once it comes to rest.
const LAZY_COEFFICIENT: f64 = 4.0;
const EXACT_BELOW: f64 = (1_u64 << 52) as f64;

pub struct Lattice {
    pub rows: Vec<Vec<f64>>,
}

fn largest(row: &[f64]) -> f64 {
    row.iter().fold(0.0, |largest, entry| entry.abs().max(largest))
}

fn norm(row: &[f64]) -> f64 {
    dot_floats(row, row).sqrt()
}

impl Lattice {
    /// Reduces the basis and drops the last vectors that no vector of squared length at most `bound`
    /// can involve: those whose Gram-Schmidt length is greater (the paper's Lemma 5.3).
    pub fn reduce(&mut self, bound: f64, context: &Context) -> Result<()> {
        const MOST_PASSES: usize = 8;
        let mut triangle = self.triangularize(context)?;
        for _ in 0..MOST_PASSES {
            let swaps = self.reduction_pass(&mut triangle, context)?;
            if swaps == 0 {
                break;
            }
            triangle = self.triangularize(context)?;
            if swaps <= self.rows.len() {
                break;
            }
        }
        let long = |i: usize, certainty: f64| (triangle[i][i] * certainty).powi(2) > bound;
        if long(self.rows.len() - 1, 1.0) {
            let (certainty, _) = self.certainty(&triangle);
            let kept = (0..self.rows.len()).rposition(|i| !long(i, certainty));
            self.rows.truncate(kept.map_or(1, |last| last + 1));
        }
        Ok(())
    }

    /// A proved lower bound: no combination of the rows is shorter than this times the length of its weights.
    pub fn least_singular_value(&self, context: &Context) -> Result<f64> {
        let (certainty, inverse_norm) = self.certainty(&self.triangularize(context)?);
        Ok((certainty / inverse_norm).max(0.0))
    }

    /// The rows in an orthonormal basis that makes them lower triangular (modified Gram-Schmidt).
    fn triangularize(&self, context: &Context) -> Result<Vec<Vec<f64>>> {
        let (mut triangle, mut units) = (Vec::new(), Vec::<Vec<f64>>::new());
        for row in &self.rows {
            context.check()?;
            let (mut rest, mut coordinates) = (row.clone(), vec![0.0; self.rows.len()]);
            for (unit, coordinate) in units.iter().zip(&mut coordinates) {
                *coordinate = dot_floats(&rest, unit);
                add_scaled_floats(&mut rest, unit, -*coordinate);
            }
            let length = norm(&rest).max(f64::MIN_POSITIVE);
            coordinates[units.len()] = length;
            rest.iter_mut().for_each(|entry| *entry /= length);
            units.push(rest);
            triangle.push(coordinates);
        }
        Ok(triangle)
    }

    /// LLL on the triangle, which is updated by rotations and so drifts. Returns the number of swaps.
    fn reduction_pass(&mut self, triangle: &mut [Vec<f64>], context: &Context) -> Result<usize> {
        let mut sizes: Vec<f64> = self.rows.iter().map(|row| largest(row)).collect();
        let mut diagonal: Vec<f64> = (0..triangle.len()).map(|i| triangle[i][i]).collect();
        let (mut k, mut swaps) = (1, 0);
        while k < self.rows.len() {
            let mut shorten = |j: usize, slack: f64, triangle: &mut [Vec<f64>]| {
                if triangle[k][j].abs() > slack * diagonal[j] {
                    let multiple = (triangle[k][j] / diagonal[j]).round();
                    if self.subtract(k, j, multiple, &mut sizes) {
                        let (earlier, later) = triangle.split_at_mut(k);
                        add_scaled_floats(&mut later[0][..=j], &earlier[j], -multiple);
                    }
                }
            };
            shorten(k - 1, 0.51, triangle);
            let (a, b) = (triangle[k][k - 1], triangle[k][k]);
            let sinks = a * a + b * b < LOVASZ * diagonal[k - 1] * diagonal[k - 1];
            (0..k - 1).rev().for_each(|j| shorten(j, if sinks { LAZY_COEFFICIENT } else { 0.51 }, triangle));
            if !sinks {
                k += 1;
                continue;
            }
            self.rows.swap(k - 1, k);
            sizes.swap(k - 1, k);
            triangle.swap(k - 1, k);
            let length = (a * a + b * b).sqrt();
            let (cos, sin) = (a / length, b / length);
            for row in &mut triangle[k - 1..] {
                (row[k - 1], row[k]) = (cos * row[k - 1] + sin * row[k], sin * row[k - 1] - cos * row[k]);
            }
            (diagonal[k - 1], diagonal[k]) = (length, triangle[k][k]);
            (k, swaps) = ((k - 1).max(1), swaps + 1);
            context.tick(swaps)?;
        }
        Ok(swaps)
    }

    /// Subtracts a multiple of row `j` from row `k` if the result is sure to be exact. `sizes` holds
    /// upper bounds on the entries.
    fn subtract(&mut self, k: usize, j: usize, multiple: f64, sizes: &mut [f64]) -> bool {
        let grown = |sizes: &[f64]| sizes[k] + multiple.abs() * sizes[j];
        if grown(sizes) >= EXACT_BELOW {
            (sizes[k], sizes[j]) = (largest(&self.rows[k]), largest(&self.rows[j]));
        }
        let exact = grown(sizes) < EXACT_BELOW;
        if exact {
            sizes[k] = grown(sizes);
            let (earlier, later) = self.rows.split_at_mut(k);
            add_scaled_floats(&mut later[0], &earlier[j], -multiple);
        }
        exact
    }

    /// A number `c` such that Gram-Schmidt length `i` is provably at least `c · triangle[i][i]`, and the norm of `V`.
    ///
    /// Let `V` be an approximate inverse of the triangle. It is triangular, so the lengths of `V·B` are
    /// those of `B` times its diagonal; and none is below the least singular value of `V·B`, which
    /// is nearly orthonormal. Standard bounds on dot products cover the rounding.
    fn certainty(&self, triangle: &[Vec<f64>]) -> (f64, f64) {
        let (count, width) = (self.rows.len(), self.rows[0].len());
        let rounding = 2.0 * (count + width) as f64 * f64::EPSILON;
        let norms: Vec<f64> = self.rows.iter().map(|row| norm(row)).collect();
        let (mut inverse, mut product) = (Vec::<Vec<f64>>::new(), Vec::<Vec<f64>>::new());
        let (mut product_error, mut skew) = (0.0, 0.0);
        for (i, coordinates) in triangle.iter().enumerate() {
            let mut weights = vec![0.0; i + 1];
            inverse
                .iter()
                .zip(coordinates)
                .for_each(|(row, c)| add_scaled_floats(&mut weights, row, -c / coordinates[i]));
            weights[i] = 1.0 / coordinates[i];
            let mut combined = vec![0.0; width];
            self.rows
                .iter()
                .zip(&weights)
                .for_each(|(row, &weight)| add_scaled_floats(&mut combined, row, weight));
            product_error +=
                weights.iter().zip(&norms).map(|(weight, norm)| weight.abs() * norm).sum::<f64>().powi(2);
            skew += (dot_floats(&combined, &combined) - 1.0).powi(2);
            skew += 2.0 * product.iter().map(|other| dot_floats(other, &combined).powi(2)).sum::<f64>();
            inverse.push(weights);
            product.push(combined);
        }
        let least =
            (1.0 - skew.sqrt() - 2.0 * count as f64 * rounding).sqrt() - rounding * product_error.sqrt();
        // A NaN, from a triangle too inaccurate to invert, also ends as zero.
        ((0.999 * least).max(0.0), inverse.iter().map(|row| dot_floats(row, row)).sum::<f64>().sqrt())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_planted_short_vector_is_all_that_survives() {
        let mut rng = crate::random::Rng::with_seed(1);
        let mut weights: Vec<f64> = (0..7).map(|_| rng.u64(..1 << 40) as f64).collect();
        weights.push(-(weights[0] + weights[3] + weights[4]));
        let row = |i: usize| (0..8).map(|j| f64::from(i == j)).chain([weights[i]]).collect();
        let mut lattice = Lattice { rows: (0..8).map(row).collect() };
        lattice.reduce(8.0, &Context::default()).unwrap();
        let survivors: Vec<Vec<f64>> =
            lattice.rows.iter().map(|row| row.iter().map(|e| e.abs()).collect()).collect();
        assert_eq!(survivors, [[1.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 1.0, 0.0]]);
    }

    #[test]
    fn a_wrong_triangle_certifies_nothing_false() {
        let lattice = Lattice { rows: vec![vec![1.0, 0.0], vec![1000.0, 1.0]] };
        assert!(lattice.certainty(&[vec![1.0, 0.0], vec![1000.0, 50.0]]).0 * 50.0 <= 1.0);
    }
}
