//! Van Hoeij's recombination, fed one coefficient at a time and a few bits at a time.
//!
//! The lattice always contains, for each true factor, its 0-1 vector of modular factors followed by
//! small entries. Reduction removes the rest, until the basis shows how the factors group.

use super::columns::Column;
use crate::arith::Int;
use crate::arith::kernel::dot_floats;
use crate::arith::linear::classes;
use crate::context::Context;
use crate::dense::Step;
use crate::dense::lattice::Lattice;
use crate::error::{Error, Result};

/// Bits fed between two reductions. Any number from 18 to 32 is as quick (`routines` bench).
const FEED_BITS: u64 = 26;

pub struct Knapsack {
    factors: usize,
    /// The weight of the 0-1 part: a power of two above the rounding error of an entry.
    scale: f64,
    lattice: Lattice,
    /// A bound on the squared length of a true factor's vector, over the finished columns.
    bound: f64,
}

impl Knapsack {
    pub fn new(factors: usize) -> Self {
        let scale = factors.next_power_of_two() as f64 / 2.0;
        let unit = |i| (0..factors).map(|j| if i == j { scale } else { 0.0 }).collect();
        let lattice = Lattice { rows: (0..factors).map(unit).collect() };
        Self { factors, scale, lattice, bound: scale * scale * factors as f64 }
    }

    /// Feeds columns until the basis has the shape of a solution; `None` if it has not at the end.
    pub fn solve(
        &mut self,
        columns: &[Column],
        modulus: &Int,
        context: &Context,
    ) -> Result<Option<Vec<Vec<usize>>>> {
        let (start, mut fed) = (self.lattice.rows.len(), Vec::new());
        for column in columns {
            if self.is_news(column, modulus) {
                let bits = self.feed(column, modulus, context)?;
                fed.push((column.position, column.bound_bits.ceil() as u64, bits, self.lattice.rows.len()));
            }
        }
        context.record(|| Step::Lattice { start, columns: fed });
        Ok(self.groups())
    }

    /// Factors with equal entries in every basis vector belong to the same true factor.
    pub fn ties(&self) -> Vec<Vec<usize>> {
        classes(self.factors, |i| self.lattice.rows.iter().map(|row| row[i] as i64).collect::<Vec<_>>())
    }

    fn groups(&self) -> Option<Vec<Vec<usize>>> {
        let (groups, dimension) = (self.ties(), self.lattice.rows.len());
        (groups.len() <= dimension && groups.len() < self.factors || self.is_settled()).then_some(groups)
    }

    /// Whether every basis vector is as short as a true factor's.
    fn is_settled(&self) -> bool {
        self.lattice.rows.iter().all(|row| dot_floats(row, row) <= self.bound)
    }

    fn usable_bits(&self, column: &Column, modulus: &Int) -> u64 {
        (modulus.log2() - column.bound_bits + self.scale.log2() - 0.01) as u64
    }

    /// Whether the column is large on some basis vector, so that feeding it can change anything.
    fn is_news(&self, column: &Column, modulus: &Int) -> bool {
        let slack = self.bound.log2() / 2.0 + 2.0 - self.usable_bits(column, modulus) as f64;
        self.lattice.rows.iter().any(|row| {
            let multiples = row.iter().zip(&column.values).filter(|(entry, _)| **entry != 0.0);
            let sum: Int = multiples.map(|(entry, value)| value * (entry / self.scale) as i64).sum();
            sum.balanced(modulus).log2() > modulus.log2() + slack
        })
    }

    /// Adds a column holding `Σ e_i · round(value_i · 2^t / modulus)` modulo `2^t`, for growing `t`.
    /// Raising `t` doubles the entries and adds the next digits, so all of it stays in small integers.
    fn feed(&mut self, column: &Column, modulus: &Int, context: &Context) -> Result<u64> {
        let (most, last) = (self.usable_bits(column, modulus), self.lattice.rows[0].len());
        self.lattice.rows.iter_mut().for_each(|row| row.push(0.0));
        self.lattice.rows.insert(0, (0..=last).map(|i| f64::from(i == last)).collect());
        let mut remainders: Vec<Int> = column.values.iter().map(|value| value.balanced(modulus)).collect();
        let (mut bits, mut error) = (0, 0.0);
        while bits < most {
            context.advance(
                "reducing the knapsack lattice",
                self.factors.saturating_sub(self.lattice.rows.len()),
                self.factors,
            )?;
            let step = FEED_BITS.min(most - bits).min(self.headroom(last)?);
            let digit = |remainder: &mut Int| {
                let shifted = &*remainder << step;
                let digit = shifted.div_round(modulus);
                *remainder = shifted - &digit * modulus;
                digit.to_f64() / self.scale
            };
            let digits: Vec<f64> = remainders.iter_mut().map(digit).collect();
            for row in &mut self.lattice.rows {
                row[last] = row[last] * (step as f64).exp2() + dot_floats(row, &digits);
            }
            bits += step;
            error =
                self.factors as f64 / 2.0 + (column.bound_bits + bits as f64 - modulus.log2() + 0.01).exp2();
            let before = self.lattice.rows.len();
            self.lattice.reduce(self.bound + error * error, context)?;
            if self.lattice.rows.len() == before && bits > FEED_BITS && !self.is_news(column, modulus) {
                break;
            }
        }
        self.bound += error * error;
        Ok(bits)
    }

    /// How many bits can be fed before an entry stops being exact in a float.
    fn headroom(&self, last: usize) -> Result<u64> {
        let size = |row: &Vec<f64>| {
            row[last].abs() + row[..self.factors].iter().map(|e| e.abs()).sum::<f64>() / self.scale
        };
        let room = 50.0 - self.lattice.rows.iter().map(size).fold(1.0, f64::max).log2();
        if room >= 1.0 {
            Ok(room as u64)
        } else {
            Err(Error::invalid("the knapsack lattice outgrew double precision"))
        }
    }
}
