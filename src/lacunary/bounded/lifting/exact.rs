//! The way out of a crowd of pieces: the complete factorization of the image over the field itself.
//!
//! Lifting a piece is cheap, but trying their subsets takes exponential time. So once lifting has cost, or
//! would cost, as much as the dense engine, that takes over.

use super::attempt::Attempt;
use super::image::{Image, Piece};
use crate::arith::{Field, Int, WordMod};
use crate::dense;
use crate::error::{Recover, Result};
use crate::limits::Limit;
use crate::poly::{Dense, Over};

/// Estimates in nanoseconds (`routines` bench). The least for the dense engine keeps small cases to lifting.
const LEAST_DENSE_COST: f64 = 2e7;
const DENSE_COST_PER_SQUARE: f64 = 200.0;
const DENSE_COST_PER_WORD: f64 = 10_000.0;
const LIFTING_COST_PER_PRODUCT: f64 = 6.0;
const FAST_PRODUCTS_PER_DEGREE: f64 = 20.0;
const LEAST_PRIME_COST: f64 = 1e8;
const PRIME_COST_PER_COEFFICIENT: f64 = 1000.0;
pub const COST_PER_CHOICE: f64 = 2000.0;

/// Choices allowed before another prime is likely to be quicker, unless the dense engine is.
const MOST_CHOICES: usize = 400_000;
/// The search for a prime with a small crowd ends after so many, or after this time.
const MOST_SPARE_PRIMES: usize = 24;
const MOST_SPARE_COST: f64 = 3e9;

impl<'a, K: Field> Attempt<'a, K> {
    /// About the time of [`Self::exact_image`].
    pub fn dense_cost(&self) -> f64 {
        let widths = self.f.widths();
        let bits_at_point = |(width, value): (&Int, &K::Elem)| width.to_f64() * self.field.bits(value) as f64;
        let bits = self.f.coefficient_bits(self.field) as f64
            + widths.iter().zip(self.point).skip(1).map(bits_at_point).sum::<f64>();
        let (degree, words) = (widths[0].to_f64() * self.field.degree() as f64, bits / 64.0);
        // The coefficients of a norm grow with the degree of the field.
        let per_degree =
            DENSE_COST_PER_SQUARE * degree + DENSE_COST_PER_WORD * words * self.field.degree() as f64;
        LEAST_DENSE_COST + degree * per_degree
    }

    /// About the time of finding the pieces at one more prime.
    pub fn prime_cost(&self) -> f64 {
        LEAST_PRIME_COST + self.frobenius_cost()
    }

    fn frobenius_cost(&self) -> f64 {
        PRIME_COST_PER_COEFFICIENT * self.f.row(0)[0].to_f64() * self.degree() as f64
    }

    /// How many more primes a crowd is worth, in the hope of a smaller one.
    pub fn spare_primes(&self) -> usize {
        MOST_SPARE_PRIMES.min((MOST_SPARE_COST.min(self.dense_cost() / 2.0) / self.frobenius_cost()) as usize)
    }

    /// How many choices of pieces one attempt may try.
    pub fn most_choices(&self) -> usize {
        MOST_CHOICES.min((self.dense_cost() / COST_PER_CHOICE) as usize)
    }

    /// About the time of lifting these pieces far enough for coordinates of so many bits.
    pub fn lifting_cost(&self, pieces: &[Piece<WordMod>], bits: u64) -> f64 {
        let (length, field_degree) = (self.f.row(0)[0].to_f64(), self.field.degree() as f64);
        let terms = length.min(self.f.len() as f64);
        // By a table of powers, or by repeated squaring across each gap with fast products.
        let products = |degree: f64| {
            let by_table = degree * (terms + 4.0 * length.sqrt() * degree);
            by_table.min(FAST_PRODUCTS_PER_DEGREE * degree * (terms * length.log2()).min(length / degree))
        };
        let all: f64 = pieces.iter().map(|(piece, _)| products((piece.len() - 1) as f64)).sum();
        let (words, lattice) = (field_degree * bits as f64 / 64.0, field_degree.powi(4) * bits as f64);
        all * LIFTING_COST_PER_PRODUCT * (40.0 + words * words) + lattice
    }

    /// The image with its irreducible factors over the field for pieces; `None` if that is past a limit.
    pub fn exact_image(&self) -> Result<Option<Image<'a, K>>> {
        let (field, quiet) = (self.field, self.context.quiet());
        // The image of more variables has long coefficients, so it is not formed in vain.
        if self.f.arity() > 1 && self.f.row(0)[0] > self.context.limits.get(Limit::Degree).into() {
            return Ok(None);
        }
        let Some(image) = self.image(field, self.f.coefficients().to_vec(), self.point)? else {
            return Ok(None);
        };
        let Some(factors) = dense::factor(field, &image, &quiet).within_limits()? else { return Ok(None) };
        let small = factors.into_iter().filter(|(g, _)| g.total_degree() <= self.degree().into());
        let piece = |(g, times): (Over<K>, Int)| {
            Ok((field.poly_monic(&g.to_dense(field, 0))?, times.bit_field(0, 62) as usize))
        };
        Ok(Some(Image::exact(field, small.map(piece).collect::<Result<_>>()?)))
    }
}
