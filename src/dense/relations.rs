//! The integer relations among some p-adic numbers: a lattice that stays reduced as the precision grows.

use super::lattice::Lattice;
use crate::arith::{Int, Integers, PrimeField, Ring, WordMod};
use crate::context::Context;
use crate::error::{Error, Result};

/// The bits of the basis that a reduction sees, and those of precision that are added between two. Together they must fit a
/// float, with room for entries that grow on the way. They grow more in a higher dimension (measured up to 150).
const SEEN_BITS: u64 = 20;
const MOST_FEED_BITS: f64 = 24.0;
const FEED_ROOM_BITS: f64 = 34.0;
const DIMENSIONS_PER_GROWN_BIT: f64 = 7.0;
/// A relation is believed if it takes so many bits fewer to write than the modulus does.
const CONVINCING_BITS: f64 = 20.0;

/// The integer vectors `v` for which `Σ v_i·x_i` vanishes modulo a prime power, where `x_0 = 1`.
pub struct Relations {
    prime: u64,
    pub exponent: u64,
    pub basis: Vec<Vec<Int>>,
}

pub fn columns_of(rows: &[Vec<Int>]) -> Vec<Vec<Int>> {
    (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}

/// A combination of the rows that have these columns.
pub fn combine(weights: &[Int], columns: &[Vec<Int>]) -> Vec<Int> {
    columns.iter().map(|column| Integers.dot(weights, column)).collect()
}

impl Relations {
    /// At no precision, where every vector is a relation.
    pub fn new(prime: u64, count: usize) -> Self {
        let unit = |i| (0..count).map(|j| Int::from(i32::from(i == j))).collect();
        Self { prime, exponent: 0, basis: (0..count).map(unit).collect() }
    }

    pub fn modulus(&self) -> Int {
        Int::from(self.prime).pow(self.exponent)
    }

    /// The bits of the modulus.
    pub fn bits(&self) -> f64 {
        self.exponent as f64 * (self.prime as f64).log2()
    }

    /// The least exponent above the present one at which the modulus has so many bits.
    pub fn exponent_for(&self, bits: f64) -> u64 {
        ((bits / (self.prime as f64).log2()).ceil() as u64).max(self.exponent + 1)
    }

    /// Goes up to the precision `prime^exponent`, to which the `values` are known.
    pub fn refine(&mut self, values: &[Int], exponent: u64, context: &Context) -> Result<()> {
        let (count, known) = (self.basis.len(), self.modulus());
        if count == 1 {
            self.exponent = exponent;
            self.basis[0][0] = self.modulus();
            return Ok(());
        }
        let words = exponent as f64 * (self.prime as f64).log2() / 64.0;
        context.limits.allow_terms((count * count) as f64, words, "the lattice of a prime ideal")?;

        // Each row is a basis vector, and then its sum divided by the modulus so far.
        let with_sum = |row: &Vec<Int>| [&row[..], &[Integers.dot(row, values) / &known]].concat();
        let mut rows: Vec<Vec<Int>> = self.basis.iter().map(with_sum).collect();
        let feed_bits = MOST_FEED_BITS.min(FEED_ROOM_BITS - count as f64 / DIMENSIONS_PER_GROWN_BIT);
        let longest_step = (feed_bits / (self.prime as f64).log2()).max(1.0) as u64;
        for done in (self.exponent..exponent).step_by(longest_step as usize) {
            context.advance("reducing the lattice of a prime ideal", done as usize, exponent as usize)?;
            let digits = WordMod::new(self.prime.pow(longest_step.min(exponent - done) as u32));
            rows = sublattice(&rows, &digits, context)?;
        }

        rows.iter_mut().for_each(|row| row.truncate(count));
        (self.basis, self.exponent) = (rows, exponent);
        Ok(())
    }

    /// Whether a vector is too short to be a relation by accident.
    pub fn is_convincing(&self, vector: &[Int]) -> bool {
        let length = |entry: &Int| if entry.is_zero() { 1.0 } else { entry.log2() + 3.5 };
        vector.iter().map(length).sum::<f64>() + CONVINCING_BITS < self.bits()
    }

    /// A short vector that differs by a relation from a nonzero multiple of `target`, and then that multiple
    /// (Kannan's embedding). The target is about as short as the basis.
    pub fn short_multiple(&self, target: &[Int], context: &Context) -> Result<Option<Vec<Int>>> {
        let count = self.basis.len();
        let mut rows: Vec<Vec<Int>> =
            self.basis.iter().map(|row| [&row[..], &[Int::ZERO]].concat()).collect();
        rows.push([target, &[Int::ONE]].concat());

        let mut lattice = Lattice { rows: leading_bits(&rows, count + 1) };
        lattice.reduce(f64::INFINITY, context)?;
        let steps = lattice.rows.iter().find(|steps| steps[count] != 0.0);
        Ok(steps.map(|steps| combine(&integers(&steps[..=count]), &columns_of(&rows))))
    }
}

fn integers(steps: &[f64]) -> Vec<Int> {
    steps.iter().map(|&step| Int::from(step as i64)).collect()
}

/// For each row a unit vector, which will record the steps of a reduction, and the leading bits of its first entries.
///
/// The reduction sees only these, but its unimodular steps are applied to the exact rows.
fn leading_bits(rows: &[Vec<Int>], width: usize) -> Vec<Vec<f64>> {
    let longest = rows.iter().flat_map(|row| &row[..width]).map(Int::bits).max().unwrap_or(0);
    let scale = |entry: &Int| (&(entry << SEEN_BITS) >> longest).to_f64();
    let seen = |(i, row): (usize, &Vec<Int>)| {
        (0..rows.len()).map(|j| f64::from(i == j)).chain(row[..width].iter().map(scale)).collect()
    };
    rows.iter().enumerate().map(seen).collect()
}

/// A reduced basis of the vectors whose last entry vanishes in `digits`, with that entry divided by its modulus.
fn sublattice(rows: &[Vec<Int>], digits: &WordMod, context: &Context) -> Result<Vec<Vec<Int>>> {
    let count = rows.len();
    let values: Vec<u64> = rows.iter().map(|row| digits.integer(&row[count])).collect();
    let unit = (0..count).find_map(|i| Some((i, digits.invert(&values[i])?)));
    let (pivot, inverse) = unit.ok_or(Error::NotInvertible)?;

    let seen = leading_bits(rows, count);
    let cleared = |i: usize| {
        let multiple = if i == pivot { digits.modulus() + 1 } else { digits.mul(&values[i], &inverse) };
        seen[i].iter().zip(&seen[pivot]).map(|(own, other)| own - multiple as f64 * other).collect()
    };
    let mut lattice = Lattice { rows: (0..count).map(cleared).collect() };
    lattice.reduce(f64::INFINITY, context)?;

    let columns = columns_of(rows);
    let exact = |steps: &Vec<f64>| {
        let mut row = combine(&integers(&steps[..count]), &columns);
        row[count] = &row[count] / digits.prime();
        row
    };
    Ok(lattice.rows.iter().map(exact).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::BigMod;

    #[test]
    fn the_basis_stays_reduced_in_a_high_dimension() {
        let (context, mut rng) = (Context::default(), crate::random::Rng::with_seed(1));
        let (mut relations, ring) = (Relations::new(47, 100), BigMod::new(Int::from(47).pow(90)));
        let mut values: Vec<Int> = (0..100).map(|_| Int::random_below(ring.modulus(), &mut rng)).collect();
        values[0] = Int::ONE;
        values[99] = ring.mul(&ring.add(&values[1], &values[50]), &ring.inverse(&3.into()).unwrap());

        relations.refine(&values, 90, &context).unwrap();
        assert!(relations.basis.iter().all(|row| ring.integer(&Integers.dot(row, &values)).is_zero()));
        assert!(relations.basis.iter().flatten().all(|entry| entry.bits() < 10));
        assert_eq!(relations.basis[0].iter().map(Int::abs).sum::<Int>(), 5.into());
    }
}
