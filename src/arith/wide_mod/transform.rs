//! Products of polynomials over wide residues: transforms modulo many primes, and the explicit Chinese remainder
//! theorem, which goes back to a residue without forming the integer.

use std::ops::Range;
use std::sync::LazyLock;

use super::{WideMod, limbs_of};
use crate::arith::kernel::{self, LEAF};
use crate::arith::ntt::{self, Plan};
use crate::arith::prime::is_word_prime;
use crate::arith::{Int, Ring, Spectrum, Transform};

const TWO_ADICITY: u32 = 17;
pub const MAX_LENGTH: usize = LEAF << TWO_ADICITY;
/// Enough for a modulus of 16 words. Each prime has more bits than [`ntt::primes_for`] counts on.
const MOST_PRIMES: usize = 70;
/// What [`kernel::load_digits`] takes.
const DIGIT_BITS: usize = 27;

static PLANS: LazyLock<Vec<Plan>> = LazyLock::new(|| {
    let candidates = (1..1 << (30 - TWO_ADICITY)).rev().map(|k: u32| k << TWO_ADICITY | 1);
    let primes = candidates.filter(|&candidate| is_word_prime(candidate.into()));
    primes.take(MOST_PRIMES).map(|prime| Plan::new(prime, &[])).collect()
});

/// The constants for one modulus. With M the product of the primes, an integer below M/2 is `Σ y·M/prime - k·M`, where
/// `y` is its residue divided by `M/prime`, and `k` is the integer part of `Σ y/prime`.
pub struct Basis<const N: usize> {
    /// For each prime, the residues of the place values of the digits.
    places: Vec<Vec<u32>>,
    /// For each prime, the inverse of `M/prime` modulo it.
    scales: Vec<u64>,
    /// Each `M/prime`, and then `-M`, times `2^64/R` modulo the modulus.
    weights: Vec<[u64; N]>,
}

impl<const N: usize> WideMod<N> {
    pub(super) fn primes(&self) -> usize {
        ntt::primes_for((2 * self.modulus.bits() + u64::from(MAX_LENGTH.ilog2()) + 2) as f64)
    }

    fn digit_count(&self) -> usize {
        (self.modulus.bits() as usize).div_ceil(DIGIT_BITS)
    }

    fn new_basis(&self) -> Basis<N> {
        let rings = || PLANS[..self.primes()].iter().map(|plan| plan.ring);
        let product = rings().fold(Int::ONE, |product, ring| product * Int::from(ring.modulus()));
        let word = limbs_of(&((&Int::ONE << 64) % &self.modulus));
        let weight = |value: &Int| self.mul(&limbs_of(&(value % &self.modulus)), &word);

        let mut basis = Basis { places: Vec::new(), scales: Vec::new(), weights: Vec::new() };
        for ring in rings() {
            let others = &product / &Int::from(ring.modulus());
            let place = |digit: usize| ring.power(1 << DIGIT_BITS, digit as u64) as u32;
            basis.places.push((0..self.digit_count()).map(place).collect());
            basis.scales.push(ring.power(ring.integer(&others), ring.modulus() - 2));
            basis.weights.push(weight(&others));
        }
        basis.weights.push(weight(&-product));
        basis
    }

    fn basis(&self) -> &Basis<N> {
        self.basis.get_or_init(|| self.new_basis())
    }

    /// Row `j` holds digit `j` of every value.
    fn digits(&self, values: &[[u64; N]]) -> Vec<u32> {
        let mut digits = Vec::with_capacity(self.digit_count() * values.len());
        for start in (0..self.digit_count()).map(|digit| digit * DIGIT_BITS) {
            digits.extend(values.iter().map(|value| {
                let above = value.get(start / 64 + 1).copied().unwrap_or(0);
                let window = u128::from(above) << 64 | u128::from(value[start / 64]);
                (window >> (start % 64)) as u32 & ((1 << DIGIT_BITS) - 1)
            }));
        }
        digits
    }

    pub(super) fn convolve_by_transform(&self, a: &[[u64; N]], b: &[[u64; N]]) -> Vec<[u64; N]> {
        let entries = a.len() + b.len() - 1;
        let spectrum = |values| self.forward(values, ntt::length_for(entries));
        let (left, right) = (spectrum(a), (!std::ptr::eq(a, b)).then(|| spectrum(b)));
        self.sum_of_products(&[[&left, right.as_ref().unwrap_or(&left)]], 0..entries)
    }
}

/// The `k` of each entry. The exact sum has a fractional part below one half, so rounding errors do no harm.
fn integer_parts(rows: &[Vec<u32>]) -> Vec<u32> {
    let mut sums = vec![0.25_f32; rows[0].len()];
    for (row, plan) in rows.iter().zip(&*PLANS) {
        let reciprocal = 1.0 / plan.field.prime as f32;
        sums.iter_mut().zip(row).for_each(|(sum, &value)| *sum += value as i32 as f32 * reciprocal);
    }
    sums.into_iter().map(|sum| sum as u32).collect()
}

impl<const N: usize> Transform<[u64; N]> for &WideMod<N> {
    fn forward(&self, a: &[[u64; N]], length: usize) -> Spectrum {
        let (basis, digits) = (self.basis(), self.digits(a));
        Spectrum::new(&PLANS[..self.primes()], length, &|index| {
            let (plan, places) = (&PLANS[index], &basis.places[index]);
            plan.transform(a.len(), length, &|values| {
                kernel::load_digits(plan.field, values, &digits, places)
            })
        })
    }

    fn sum_of_products(&self, pairs: &[[&Spectrum; 2]], wanted: Range<usize>) -> Vec<[u64; N]> {
        let basis = self.basis();
        let mut rows = Spectrum::residues(pairs, wanted, &basis.scales);
        rows.push(integer_parts(&rows));

        let entry = |position: usize| {
            let mut sums = [0; N];
            for (row, weight) in rows.iter().zip(&basis.weights) {
                let factor = u128::from(row[position]);
                (0..self.words()).for_each(|i| sums[i] += factor * u128::from(weight[i]));
            }
            self.reduce(1, |k, column| column.add(sums.get(k).copied().unwrap_or(0)))
        };
        (0..rows[0].len()).map(entry).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_suffice_for_the_widest_modulus() {
        let widest = WideMod::<16>::fitting(&((&Int::ONE << 1024) - 1)).unwrap();
        assert!(widest.primes() <= PLANS.len());
        assert!(PLANS.iter().all(|plan| plan.field.prime >= ntt::PRIMES[4]));
    }
}
