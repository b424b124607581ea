//! Multiplies any number of values, once a look at all of them has shown that the result can fit.

use super::Value;
use super::algebra::Algebra;
use crate::arith::{Field, Int, Rationals, Ring};
use crate::lacunary::Kind;
use crate::poly::{Forecast, Polynomial, Size};
use crate::syntax::problem::Outcome;

/// About the words that a small polynomial takes while it waits.
const FACTOR_WORDS: f64 = 40.0;

pub struct Product<'a> {
    algebra: Algebra<'a>,
    /// The factors of two or more terms, which wait for the end.
    sums: Vec<Value>,
    /// Products of the factors so far, each with the number of factors in it.
    partial: Vec<(Value, usize)>,
    /// The least terms of the result if none cancel: those that each factor adds, and one more for each two
    /// factors whose terms lie on no line.
    terms: f64,
    multidimensional: f64,
    /// The bits of its first and its last coefficient, as far as those of the factors are integers.
    end_bits: [f64; 2],
    forecast: Forecast,
}

impl<'a> Product<'a> {
    pub fn new(algebra: Algebra<'a>) -> Self {
        Self {
            algebra,
            sums: Vec::new(),
            partial: Vec::new(),
            terms: 1.0,
            multidimensional: 0.0,
            end_bits: [0.0; 2],
            forecast: Forecast::of_product(),
        }
    }

    /// Takes the last of `done` factors, out of so many `steps`.
    pub fn include(&mut self, factor: Value, done: usize, steps: usize) -> Outcome<()> {
        match &factor {
            Value::Polynomial(f) if f.body.len() > 1 => self.allow(&f.body).map(|()| self.sums.push(factor)),
            _ => self.multiply(factor).and_then(|()| self.foresee([done, steps])),
        }
    }

    fn allow(&mut self, f: &Polynomial) -> Outcome<()> {
        self.terms += (f.len() - 1) as f64;
        // In small characteristic so much can cancel that only the factors themselves count.
        if !self.algebra.field.ground.is_finite() {
            if Kind::of(f) == Kind::Multidimensional {
                self.terms += self.multidimensional;
                self.multidimensional += 1.0;
            }
            for (bits, end) in self.end_bits.iter_mut().zip([0, f.len() - 1]) {
                *bits += f.coefficients()[end].as_integer().map_or(0.0, Int::log2);
            }
        }
        let (limits, words) =
            (&self.algebra.context.limits, self.end_bits[0].max(self.end_bits[1]) / 64.0 + f.row_words());
        limits.allow_terms(self.sums.len() as f64, FACTOR_WORDS, "the list of factors")?;
        Ok(limits.allow_terms(self.terms, words, "the product")?)
    }

    /// Numbers and univariate polynomials multiply fastest in pairs of equal size, others one by one.
    fn multiply(&mut self, mut factor: Value) -> Outcome<()> {
        let is_wide = |value: &Value| value.space().is_some_and(|space| space.names.len() > 1);
        let mut count = 1;
        while let Some((last, size)) =
            self.partial.pop_if(|(last, size)| *size <= count || is_wide(last) || is_wide(&factor))
        {
            (factor, count) = (self.algebra.mul(&last, &factor)?, count + size);
        }
        self.partial.push((factor, count));
        Ok(())
    }

    /// Refuses a product that is heading past a limit. It shows only when the partial products have merged.
    fn foresee(&mut self, progress: [usize; 2]) -> Outcome<()> {
        let (limits, what) = (&self.algebra.context.limits, "the projected size of the product");
        self.forecast.count(1.0);
        Ok(match &self.partial[..] {
            [(Value::Polynomial(f), _)] => {
                self.forecast.follow(self.algebra.ground(), &f.body, progress, limits, what)
            }
            [(Value::Number(number), _)] if self.forecast.is_due() => {
                self.forecast.look(Size::ONE.with_number(Rationals.bits(number)), progress, limits, what)
            }
            _ => Ok(()),
        }?)
    }

    pub fn finish(mut self) -> Outcome<Value> {
        let steps = self.sums.len();
        self.forecast = Forecast::of_product();
        for (factor, done) in std::mem::take(&mut self.sums).into_iter().zip(1..) {
            self.algebra.context.check()?;
            self.multiply(factor)?;
            self.foresee([done, steps])?;
        }
        self.partial
            .iter()
            .rev()
            .try_fold(Value::integer(1), |product, (factor, _)| self.algebra.mul(&product, factor))
    }
}
