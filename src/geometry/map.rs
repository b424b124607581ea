//! Invertible linear maps of the exponent lattice: the changes of variables that keep factorizations.

use crate::arith::{Int, Integers, Ring};
use crate::poly::Over;

/// A unimodular matrix, by rows, kept together with its inverse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LatticeMap {
    matrix: Vec<Vec<Int>>,
    inverse: Vec<Vec<Int>>,
}

impl LatticeMap {
    pub fn identity(arity: usize) -> Self {
        let unit = |i| (0..arity).map(|j| Int::from(i32::from(i == j))).collect();
        let matrix: Vec<Vec<Int>> = (0..arity).map(unit).collect();
        Self { inverse: matrix.clone(), matrix }
    }

    /// The same map with one more coordinate, which it leaves alone.
    pub fn extended(&self) -> Self {
        let mut larger = Self::identity(self.matrix.len() + 1);
        for (rows, own) in [(&mut larger.matrix, &self.matrix), (&mut larger.inverse, &self.inverse)] {
            rows.iter_mut().zip(own).for_each(|(row, own)| row[..own.len()].clone_from_slice(own));
        }
        larger
    }

    pub fn matrix(&self) -> &[Vec<Int>] {
        &self.matrix
    }

    /// Follows the map by an exchange of two coordinates.
    pub fn swap(&mut self, i: usize, j: usize) {
        self.matrix.swap(i, j);
        self.inverse.iter_mut().for_each(|row| row.swap(i, j));
    }

    /// Follows the map by adding `multiple` times coordinate `source` to coordinate `target`.
    pub fn shear(&mut self, target: usize, source: usize, multiple: &Int) {
        let added = self.matrix[source].clone();
        Integers.add_scaled(&mut self.matrix[target], &added, multiple);
        self.inverse.iter_mut().for_each(|row| row[source] = &row[source] - &row[target] * multiple);
    }

    pub fn inverted(&self) -> Self {
        Self { matrix: self.inverse.clone(), inverse: self.matrix.clone() }
    }

    pub fn image(&self, point: &[Int]) -> Vec<Int> {
        self.matrix.iter().map(|row| Integers.dot(row, point)).collect()
    }

    /// The image of `f`, without monomial content.
    pub fn apply<R: Ring>(&self, ring: &R, f: &Over<R>) -> Over<R> {
        f.map_exponents(ring, f.arity(), |row| self.image(row)).without_monomial()
    }
}
