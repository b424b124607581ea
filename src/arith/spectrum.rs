//! Polynomials that are kept transformed, so that one transform serves many products.

use std::ops::Range;

use super::kernel;
use super::ntt::{self, Plan};

/// The most entries of one spectrum. A factorization keeps a few hundred.
const MOST_ENTRIES: usize = 1 << 20;

/// A ring's way to the spectra of its polynomials, and back.
pub trait Transform<E> {
    /// `length` is a power of two, and at least that of `a`.
    fn forward(&self, a: &[E], length: usize) -> Spectrum;

    /// Some coefficients of a sum of products modulo `x^length - 1`, for the least length of the spectra.
    fn sum_of_products(&self, pairs: &[[&Spectrum; 2]], wanted: Range<usize>) -> Vec<E>;
}

/// The transforms of a sequence modulo several primes. The first half of each is the transform of half the length.
pub struct Spectrum {
    plans: &'static [Plan],
    rows: Vec<Vec<u32>>,
}

impl Spectrum {
    /// How many products a sum may have, if a sum of two spectra counts twice.
    pub const MOST_PRODUCTS: usize = 3;

    /// Whether the spectra for products of this many coefficients are small enough to keep.
    pub fn is_affordable(coefficients: usize, primes: usize) -> bool {
        2 * coefficients.next_power_of_two() * primes <= MOST_ENTRIES
    }

    pub(super) fn new(
        plans: &'static [Plan],
        length: usize,
        row: &(dyn Fn(usize) -> Vec<u32> + Sync),
    ) -> Self {
        Self { plans, rows: ntt::rows(plans.len(), length, row) }
    }

    pub fn add(&self, other: &Self) -> Self {
        let mut rows = self.rows.clone();
        for ((row, other), plan) in rows.iter_mut().zip(&other.rows).zip(self.plans) {
            kernel::add_lazily(plan.field, row, other);
        }
        Self { plans: self.plans, rows }
    }

    /// [`Transform::sum_of_products`] modulo each prime, times its entry of `scales` if it has one.
    pub(super) fn residues(pairs: &[[&Self; 2]], wanted: Range<usize>, scales: &[u64]) -> Vec<Vec<u32>> {
        let plans = pairs[0][0].plans;
        let length = pairs.iter().flatten().map(|spectrum| spectrum.rows[0].len()).min().unwrap_or(0);
        ntt::rows(plans.len(), length, &|index| {
            let plan = &plans[index];
            let product = |[a, b]: &[&Self; 2]| {
                plan.multiply(a.rows[index][..length].to_vec(), &b.rows[index][..length])
            };
            let mut sum = product(&pairs[0]);
            pairs[1..].iter().for_each(|pair| kernel::add_lazily(plan.field, &mut sum, &product(pair)));
            plan.restore(sum, wanted.clone(), scales.get(index).copied().unwrap_or(1))
        })
    }
}
