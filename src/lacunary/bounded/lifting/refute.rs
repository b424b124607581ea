//! Proves that no factor within the bound has a given image, on the lines through the attempt's point.
//!
//! The branches above each part of the image are lifted once. After that a choice of parts costs only a Padé approximation.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::attempt::Attempt;
use super::lines::Lines;
use crate::arith::{Field, FiniteField};
use crate::dense::bivariate::{Columns, Series, series_product};
use crate::dense::images::{ImageRing, with_ring};
use crate::error::{Error, Recover, Result};
use crate::poly::{Coefficients, Dense, Modulus, Over, sparse_remainder};
use crate::random::Rng;

/// A monic divisor of the attempt's image, which has it `times` times. The image in question has it `copies` times.
pub struct Part<E> {
    pub seed: Vec<E>,
    pub times: usize,
    pub copies: usize,
}

/// What a refutation counts as. That must not depend on the bound, or a larger one would run out of its budget sooner.
#[derive(Clone, Copy)]
pub enum Refutation {
    /// The trace nearly always decides.
    Cheap,
    /// The trace is constant and fits any bound, so the product is needed.
    Dear,
}

/// Proves, if it can, that no factor within the bound has the product of these coprime parts for its image.
pub type Refuter<'a, E> = Box<dyn FnMut(&[Part<E>], &mut Rng) -> Result<Option<Refutation>> + 'a>;

pub fn refuter<'a, K: Field>(attempt: &'a Attempt<'a, K>, rng: &mut Rng) -> Result<Refuter<'a, K::Elem>> {
    let field = attempt.field;
    with_ring!(ImageRing::of(field, rng), |ring| {
        let Some(mut branches) = Branches::new(ring, attempt).if_lucky()? else {
            return Ok(Box::new(|_, _| Ok(None)));
        };
        Ok(Box::new(move |parts, rng| {
            let carried = |part: &Part<K::Elem>| {
                let seed = branches.lines.ring.carry_all(field, &part.seed)?;
                Ok(Part { seed, times: part.times, copies: part.copies })
            };
            let parts: Result<Vec<_>> = parts.iter().map(carried).collect();
            Ok(parts.and_then(|parts| branches.refute(&parts, rng)).if_lucky()?.flatten())
        }))
    })
}

/// The result of [`Lines::branches`].
type Lifted<F> = Result<Option<Series<F>>>;

struct Branches<'a, F: FiniteField> {
    lines: Lines<'a, F>,
    f: Over<F>,
    /// For each variable that was needed, the values of the terms on its line.
    values: FxHashMap<usize, Vec<F::Elem>>,
    /// For each variable and seed that was needed.
    lifted: FxHashMap<(usize, Coefficients<F>), Lifted<F>>,
}

impl<'a, F: FiniteField + Field> Branches<'a, F> {
    /// It is bad luck if `f` loses a term, or its leading coefficient, which that of a factor divides.
    fn new<K: Field>(ring: F, attempt: &Attempt<'a, K>) -> Result<Self> {
        let (f, lines) = (attempt.f.carried(attempt.field, &ring)?, Lines::new(ring, attempt)?);
        if f.len() < attempt.f.len() {
            return Err(Error::NotInvertible);
        }
        let top: Vec<usize> = (0..f.len()).take_while(|&term| f.row(term)[0] == f.row(0)[0]).collect();
        lines.ring.inverse(&f.select(&top).value_at(&lines.ring, &lines.point, lines.context)?)?;
        Ok(Self { lines, f, values: FxHashMap::default(), lifted: FxHashMap::default() })
    }

    fn refute(&mut self, parts: &[Part<F::Elem>], rng: &mut Rng) -> Result<Option<Refutation>> {
        let mut price = Refutation::Cheap;
        for variable in 1..self.f.arity() {
            self.lift(parts, variable)?;
            let Some(factors) = self.series(parts, variable)? else { return Ok(Some(price)) };
            let precision = factors.iter().map(|series| series.len()).min().unwrap_or(0);

            let trace = self.trace(&factors);
            if variable == 1 && trace.len() <= 1 {
                price = Refutation::Dear;
            }
            if self.lines.clear_denominator(&[trace], precision)?.is_none() {
                return Ok(Some(price));
            }

            let times = |product, next: &&Series<F>| series_product(&self.lines.ring, &product, next);
            let mut product = factors[1..].iter().fold(factors[0].clone(), times);
            product.truncate(precision);
            match self.lines.polynomial(&product, variable)? {
                Some(g) if self.may_divide(&g, variable, rng)? => {}
                _ => return Ok(Some(price)),
            }
        }
        Ok(None)
    }

    fn lift(&mut self, parts: &[Part<F::Elem>], variable: usize) -> Result<()> {
        let (f, Lines { ring, point, context, .. }) = (&self.f, &self.lines);
        if let Entry::Vacant(entry) = self.values.entry(variable) {
            entry.insert(f.term_values(ring, f.coefficients().to_vec(), point, &[0, variable], context)?);
        }
        for Part { seed, times, .. } in parts {
            let lift = || self.lines.branches((f, &self.values[&variable]), variable, seed, *times);
            self.lifted.entry((variable, seed.clone())).or_insert_with(lift);
        }
        Ok(())
    }

    /// The series of each copy of each part; `None` if a part does not divide the image.
    fn series(&self, parts: &[Part<F::Elem>], variable: usize) -> Result<Option<Vec<&Series<F>>>> {
        let mut factors = Vec::new();
        for part in parts {
            let lifted = self.lifted[&(variable, part.seed.clone())].as_ref().map_err(Error::clone)?;
            let Some(series) = lifted else { return Ok(None) };
            factors.extend(std::iter::repeat_n(series, part.copies));
        }
        Ok(Some(factors))
    }

    /// The trace of the product. That of a factor is a fraction within the bound, which rules out nearly every choice.
    fn trace(&self, factors: &[&Series<F>]) -> Coefficients<F> {
        let ring = &self.lines.ring;
        let trace_of = |series: &Series<F>| {
            let second =
                |row: &Coefficients<F>| row.get(series[0].len() - 2).cloned().unwrap_or_else(|| ring.zero());
            series.iter().map(second).collect::<Vec<_>>()
        };
        ring.trimmed(factors.iter().fold(Vec::new(), |sum, series| ring.poly_add(&sum, &trace_of(series))))
    }

    /// False if `g` leaves a remainder at another point of the line. In a small characteristic a factor of high degree
    /// can look short to any fixed precision, as `x + y^(p^k)` does.
    fn may_divide(&self, g: &Columns<F>, variable: usize, rng: &mut Rng) -> Result<bool> {
        let Lines { ring, context, .. } = &self.lines;
        let other = ring.random_nonzero(rng);
        let divisor = ring.trimmed(g.iter().map(|column| ring.poly_evaluate(column, &other)).collect());
        if divisor.len() < g.len() {
            return Ok(true);
        }

        let mut values = self.values[&variable].clone();
        self.f.scale_by_powers(ring, &mut values, variable, &other, context)?;
        let modulus = Modulus::new(ring, &ring.poly_monic(&divisor)?);
        Ok(sparse_remainder(&modulus, &self.f.column(0).collect::<Vec<_>>(), &values, context)?.is_empty())
    }
}
