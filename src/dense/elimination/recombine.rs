//! The Chinese remainder theorem by a tree of products, for integers and for polynomials.
//!
//! With `M` the product of the moduli `m`, the solution is the sum of `residue · weight · M/m`, where the weight is the
//! inverse of `M/m` modulo `m`.

use crate::arith::{Int, Ring, WordMod};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Dense;

/// The moduli, their products in pairs, and so on up to `M`.
struct Tree<T>(Vec<Vec<T>>);

impl<T: Clone> Tree<T> {
    fn new(moduli: Vec<T>, times: impl Fn(&T, &T) -> T) -> Self {
        let product = |pair: &[T]| if let [a, b] = pair { times(a, b) } else { pair[0].clone() };
        let above = |level: &Vec<T>| (level.len() > 1).then(|| level.chunks(2).map(product).collect());
        Self(std::iter::successors(Some(moduli), above).collect())
    }

    fn product(&self) -> &T {
        &self.0[self.0.len() - 1][0]
    }

    /// The sum of `value · M/m`. `cross` is the sum of the products of its two pairs.
    fn combine(&self, mut values: Vec<T>, cross: impl Fn([&T; 2], [&T; 2]) -> T) -> T {
        let merge = |pairs: (&[T], &[T])| match pairs {
            ([a, b], [m, n]) => cross([a, n], [b, m]),
            (alone, _) => alone[0].clone(),
        };
        for level in &self.0[..self.0.len() - 1] {
            values = values.chunks(2).zip(level.chunks(2)).map(merge).collect();
        }
        values.swap_remove(0)
    }
}

pub struct Chinese {
    primes: Vec<WordMod>,
    weights: Vec<u64>,
    tree: Tree<Int>,
}

impl Chinese {
    pub fn new(primes: Vec<WordMod>, context: &Context) -> Result<Self> {
        let tree = Tree::new(primes.iter().map(|prime| prime.modulus().into()).collect(), |a: &Int, b| a * b);
        // Modulo one prime, the sum of all the cofactors is its own.
        let cofactors = tree.combine(vec![Int::ONE; primes.len()], |[a, b], [c, d]| a * b + c * d);
        let mut residues = vec![cofactors];
        for level in tree.0.iter().rev().skip(1) {
            context.check()?;
            residues = level.iter().enumerate().map(|(i, modulus)| &residues[i / 2] % modulus).collect();
        }
        let weights =
            primes.iter().zip(&residues).map(|(prime, residue)| prime.inverse(&prime.integer(residue)));
        Ok(Self { weights: weights.collect::<Result<_>>()?, primes, tree })
    }

    /// The integer of least magnitude with these residues.
    pub fn recover(&self, residues: impl Iterator<Item = u64>) -> Int {
        let scaled = residues
            .zip(self.primes.iter().zip(&self.weights))
            .map(|(residue, (prime, weight))| prime.mul(&residue, weight).into());
        self.tree.combine(scaled.collect(), |[a, b], [c, d]| a * b + c * d).balanced(self.tree.product())
    }
}

/// Interpolation at the points 0, 1, 2, ….
pub struct Lagrange {
    ring: WordMod,
    weights: Vec<u64>,
    tree: Tree<Vec<u64>>,
}

impl Lagrange {
    pub fn new(ring: WordMod, points: usize) -> Result<Self> {
        let tree = Tree::new((0..points as u64).map(|point| vec![ring.neg(&point), 1]).collect(), |a, b| {
            ring.poly_mul(a, b)
        });
        // The cofactor at the point i is ±i!·(last - i)!.
        let last = points - 1;
        let mut inverse_factorials =
            vec![ring.inverse(&(1..=last as u64).fold(1, |product, i| ring.mul(&product, &i)))?; points];
        for i in (0..last).rev() {
            inverse_factorials[i] = ring.mul(&inverse_factorials[i + 1], &(i as u64 + 1));
        }
        let weight = |i: usize| {
            let magnitude = ring.mul(&inverse_factorials[i], &inverse_factorials[last - i]);
            if (last - i) % 2 == 1 { ring.neg(&magnitude) } else { magnitude }
        };
        Ok(Self { ring, weights: (0..points).map(weight).collect(), tree })
    }

    pub fn interpolate(&self, values: impl Iterator<Item = u64>) -> Vec<u64> {
        let ring = &self.ring;
        let scaled =
            values.zip(&self.weights).map(|(value, weight)| ring.trimmed(vec![ring.mul(&value, weight)]));
        self.tree.combine(scaled.collect(), |[a, b], [c, d]| {
            ring.poly_add(&ring.poly_mul(a, b), &ring.poly_mul(c, d))
        })
    }
}
