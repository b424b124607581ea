//! A polynomial with integer coefficients and small exponents, laid out for evaluation modulo a word.

use crate::arith::{Int, Ring, WordMod};
use crate::poly::{Dense, Over};

pub struct Flat<'a> {
    /// The least exponent of each variable, which the rows leave out.
    pub low: Vec<Int>,
    pub degrees: Vec<usize>,
    rows: Vec<u16>,
    pub coefficients: Vec<&'a Int>,
}

impl<'a> Flat<'a> {
    /// `None` unless the coefficients are integers and the exponents short. `f` has a variable and a term.
    pub fn new<R: Ring>(ring: &R, f: &'a Over<R>) -> Option<Self> {
        let coefficients =
            f.coefficients().iter().map(|value| ring.as_integer(value)).collect::<Option<_>>()?;
        let (mut rows, mut low, mut high) =
            (Vec::with_capacity(f.len() * f.arity()), vec![u16::MAX; f.arity()], vec![0; f.arity()]);
        for row in f.rows() {
            for ((exponent, low), high) in row.iter().zip(&mut low).zip(&mut high) {
                let exponent = u16::try_from(exponent.to_i64()?).ok()?;
                (*low, *high) = (exponent.min(*low), exponent.max(*high));
                rows.push(exponent);
            }
        }
        if low.iter().any(|&least| least > 0) {
            rows.iter_mut().zip(low.iter().cycle()).for_each(|(exponent, least)| *exponent -= least);
        }
        let degrees = high.iter().zip(&low).map(|(high, low)| usize::from(high - low)).collect();
        Some(Self {
            low: low.iter().map(|&least| i64::from(least).into()).collect(),
            degrees,
            rows,
            coefficients,
        })
    }

    /// With the least exponents put back.
    pub fn with_monomial(mut self) -> Self {
        let low: Vec<u16> =
            self.low.iter_mut().map(|least| std::mem::take(least).bit_field(0, 16) as u16).collect();
        self.rows.iter_mut().zip(low.iter().cycle()).for_each(|(exponent, least)| *exponent += least);
        self.degrees.iter_mut().zip(low).for_each(|(degree, least)| *degree += usize::from(least));
        self
    }

    fn rows(&self) -> impl Iterator<Item = &[u16]> {
        self.rows.chunks_exact(self.degrees.len())
    }

    pub fn column(&self, variable: usize) -> impl Iterator<Item = usize> {
        self.rows().map(move |row| row[variable].into())
    }

    /// The positions of the terms that have the highest power of a variable.
    pub fn leading_terms(&self, variable: usize) -> Vec<usize> {
        self.column(variable)
            .enumerate()
            .filter(|&(_, power)| power == self.degrees[variable])
            .map(|(term, _)| term)
            .collect()
    }

    pub fn residues(&self, ring: &WordMod) -> Vec<u64> {
        self.coefficients.iter().map(|value| ring.integer(value)).collect()
    }

    /// Multiplies the value of each term by that of its monomial at a point.
    pub fn times_monomials(&self, ring: &WordMod, mut values: Vec<u64>, point: &[u64]) -> Vec<u64> {
        for (variable, &base) in
            point.iter().enumerate().filter(|&(variable, &base)| base != 1 && self.degrees[variable] > 0)
        {
            let powers: Vec<u64> = std::iter::successors(Some(1), |power| Some(ring.mul(power, &base)))
                .take(self.degrees[variable] + 1)
                .collect();
            values
                .iter_mut()
                .zip(self.column(variable))
                .for_each(|(value, power)| *value = ring.mul(value, &powers[power]));
        }
        values
    }

    /// The polynomial in one variable whose terms have these values.
    pub fn gather(&self, ring: &WordMod, variable: usize, values: &[u64]) -> Vec<u64> {
        let mut sums = vec![0_u128; self.degrees[variable] + 1];
        self.column(variable).zip(values).for_each(|(power, &value)| sums[power] += u128::from(value));
        ring.trimmed(sums.into_iter().map(|sum| ring.reduce_wide(sum)).collect())
    }
}
