//! Adds any number of values in linear time: terms are piled up, then sorted once.

use rustc_hash::FxHashMap;

use super::algebra::{Algebra, expected};
use super::{Space, Value};
use crate::arith::{Int, Number, Rational, Rationals, Ring};
use crate::lacunary::identity::Formal;
use crate::limits::{Limit, Limits};
use crate::poly::{Forecast, Polynomial, Size};
use crate::syntax::name::Name;
use crate::syntax::problem::Outcome;

pub struct Sum<'a> {
    algebra: Algebra<'a>,
    number: Rational,
    has_polynomial: bool,
    unexpanded: Vec<Value>,
    compact: Vec<Value>,
    /// The column of each indeterminate, in order of appearance.
    columns: FxHashMap<Name, usize>,
    /// The length of a row, which leaves room for indeterminates still to come.
    stride: usize,
    exponents: Vec<Int>,
    coefficients: Vec<Number>,
    /// The most words that a term holds beyond its row.
    extra_words: f64,
    /// The number of terms at which the size is next compared with the limit.
    next_check: usize,
    forecast: Forecast,
}

impl<'a> Sum<'a> {
    pub fn new(algebra: Algebra<'a>) -> Self {
        Self {
            algebra,
            number: Rational::ZERO,
            has_polynomial: false,
            unexpanded: Vec::new(),
            compact: Vec::new(),
            columns: FxHashMap::default(),
            stride: 0,
            exponents: Vec::new(),
            coefficients: Vec::new(),
            extra_words: 0.0,
            next_check: 0,
            forecast: Forecast::default(),
        }
    }

    pub fn column(&mut self, name: &str) -> Outcome<usize> {
        if let Some(&column) = self.columns.get(name) {
            return Ok(column);
        }
        let column = self.columns.len();
        if column == self.stride {
            let wider = column + 1 + if self.coefficients.len() < 16 { 0 } else { column / 4 };
            self.algebra.context.limits.allow_terms(
                self.coefficients.len() as f64,
                wider as f64,
                "the sum",
            )?;
            self.exponents.resize(self.coefficients.len() * wider, Int::ZERO);
            for (term, i) in
                (0..self.coefficients.len()).flat_map(|term| (0..column).map(move |i| (term, i))).rev()
            {
                self.exponents.swap(term * column + i, term * wider + i);
            }
            (self.stride, self.next_check) = (wider, 0);
        }
        self.columns.insert(name.into(), column);
        Ok(column)
    }

    /// Adds a term, given exponents for some columns.
    #[inline]
    pub fn add_term(
        &mut self,
        coefficient: Number,
        powers: impl Iterator<Item = (usize, Int)>,
    ) -> Outcome<()> {
        if self.coefficients.len() >= self.next_check {
            self.make_room()?;
        }
        let start = self.exponents.len();
        self.exponents.resize(start + self.stride, Int::ZERO);
        for (column, exponent) in powers {
            let slot = &mut self.exponents[start + column];
            *slot = if slot.is_zero() { exponent } else { exponent + &*slot };
        }
        self.coefficients.push(coefficient);
        self.has_polynomial = true;
        Ok(())
    }

    /// Empties the pile into a polynomial, which combines like terms.
    fn take_pile(&mut self) -> Polynomial {
        let (exponents, coefficients) =
            (std::mem::take(&mut self.exponents), std::mem::take(&mut self.coefficients));
        Polynomial::from_terms(&self.algebra.field.ground, self.stride, &exponents, &coefficients)
    }

    /// Like terms are combined before the limit is applied.
    fn make_room(&mut self) -> Outcome<()> {
        let (limits, words) = (&self.algebra.context.limits, self.stride as f64 + self.extra_words);
        let room = limits.terms_of(words);
        if self.coefficients.len() > room {
            (self.exponents, self.coefficients) = self.take_pile().into_parts();
            limits.allow_terms(self.coefficients.len() as f64, words, "the sum")?;
        }
        self.next_check = (room + 1).max(self.coefficients.len() + room / 4);
        Ok(())
    }

    /// Refuses a sum that is heading past a limit, when `done` of so many like `steps` have been added.
    pub fn foresee(&mut self, done: usize, steps: usize) -> Outcome<()> {
        // A look sorts the pile, which is not worth while near the end.
        if !self.forecast.is_due() || 2 * done > steps {
            return Ok(());
        }
        let combined = self.take_pile();
        let size = Size::of(self.algebra.ground(), &combined).with_number(Rationals.bits(&self.number));
        (self.exponents, self.coefficients) = combined.into_parts();
        Ok(self.forecast.look(
            size,
            [done, steps],
            &self.algebra.context.limits,
            "the projected size of the sum",
        )?)
    }

    pub fn add_number(&mut self, number: &Rational) -> Outcome<()> {
        Rationals.add_assign(&mut self.number, number);
        self.forecast.count(1.0);
        Ok(self.algebra.context.limits.allow_bits(Rationals.bits(&self.number) as f64, "the sum")?)
    }

    pub fn add(&mut self, value: &Value, negated: bool) -> Outcome<()> {
        let algebra = self.algebra;
        let f = match value {
            Value::Number(number) => {
                return self.add_number(&if negated { Rationals.neg(number) } else { number.clone() });
            }
            Value::Unexpanded(_) => {
                algebra.context.limits.allow(
                    Limit::Terms,
                    64.0 * self.unexpanded.len() as f64,
                    "the unexpanded sum",
                )?;
                self.unexpanded.push(if negated { algebra.negate(value)? } else { value.clone() });
                return Ok(());
            }
            Value::Compact(_) => {
                self.compact.push(if negated { algebra.negate(value)? } else { value.clone() });
                return Ok(());
            }
            Value::Report(report) => {
                return self.add(&report.value().ok_or_else(|| expected("a polynomial", value))?, negated);
            }
            _ => algebra.expanded(value)?,
        };
        let (ground, columns) = (&algebra.field.ground, f.space.names.iter().map(|name| self.column(name)));
        let columns = columns.collect::<Outcome<Vec<_>>>()?;
        let longest_row = f.body.rows().map(|row| row.iter().map(|e| e.words() - 1).sum::<u64>()).max();
        let words = (f.body.coefficient_bits(ground) / 64 + longest_row.unwrap_or(0)) as f64;
        if words > self.extra_words {
            (self.extra_words, self.next_check) = (words, 0);
        }
        self.has_polynomial = true;
        self.forecast.count(f.body.len() as f64 * Limits::weight(self.stride as f64 + words));
        f.body.terms().try_for_each(|(row, value)| {
            let value = if negated { ground.neg(value) } else { value.clone() };
            self.add_term(value, columns.iter().copied().zip(row.iter().cloned()))
        })
    }

    pub fn finish(mut self) -> Outcome<Value> {
        let (algebra, compact) = (self.algebra, std::mem::take(&mut self.compact));
        compact.iter().try_fold(self.without_compact()?, |sum, value| algebra.compact_sum(&sum, value))
    }

    fn without_compact(mut self) -> Outcome<Value> {
        let (algebra, mut parts) = (self.algebra, std::mem::take(&mut self.unexpanded));
        let expanded = if self.has_polynomial { self.sorted()? } else { Value::Number(self.number) };
        if parts.is_empty() {
            return Ok(expanded);
        }
        parts.push(expanded);
        let algebra = algebra.of(parts.iter());
        let parts = parts.iter().map(|part| algebra.operand(part)).collect::<Outcome<Vec<_>>>()?;
        let (space, mut products) = (algebra.common_space(parts.iter().filter_map(Value::space)), Vec::new());
        for part in &parts {
            products.extend(algebra.formal(part, &space)?.products);
        }
        Ok(space.unexpanded(Formal::sum(&algebra.field.ground, space.names.len(), products)))
    }

    fn sorted(mut self) -> Outcome<Value> {
        let field = self.algebra.field;
        if self.number != Rational::ZERO {
            self.add_term(field.rational(self.number.clone())?, std::iter::empty())?;
        }
        let space = Space::new(field, self.columns.keys().cloned());
        let (sources, arity) =
            (space.names.iter().map(|name| self.columns[name]).collect::<Vec<_>>(), space.names.len());
        if arity < self.stride || !sources.is_sorted() {
            let mut row = Vec::new();
            for term in 0..self.coefficients.len() {
                row.extend(
                    sources
                        .iter()
                        .map(|column| std::mem::take(&mut self.exponents[term * self.stride + column])),
                );
                self.exponents[term * arity..]
                    .iter_mut()
                    .zip(row.drain(..))
                    .for_each(|(slot, value)| *slot = value);
            }
            self.exponents.truncate(self.coefficients.len() * arity);
        }
        let f = Polynomial::from_terms(&field.ground, arity, &self.exponents, &self.coefficients);
        self.algebra.context.limits.allow_terms(f.len() as f64, arity as f64, "the sum")?;
        Ok(space.value(f))
    }
}
