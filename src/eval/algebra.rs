//! Arithmetic on values. Numbers stay rational until they meet a polynomial, and powers stay
//! unexpanded when they are too large.

use std::borrow::Cow;
use std::sync::Arc;

use super::value::In;
use super::{Expanded, NamedField, Space, Value};
use crate::arith::factoring::remove;
use crate::arith::{Field, Int, Rationals, Ring};
use crate::context::Context;
use crate::dense::exact_quotient;
use crate::error::{Error, Recover};
use crate::lacunary::identity::Formal;
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial};
use crate::syntax::problem::{Outcome, Problem};

#[derive(Clone, Copy)]
pub struct Algebra<'a> {
    pub field: &'a Arc<NamedField>,
    pub context: &'a Context,
    /// Leaves every power of a sum unexpanded, for the commands that work on that form.
    pub lazy: bool,
}

pub fn expected(wanted: &str, found: &Value) -> Problem {
    let problem = Problem::new(format!("expected {wanted}, but this is {}", found.description()));
    match found {
        _ if found.count().is_some() => problem.hint("an index picks one entry, as in `r[1]`"),
        Value::Part(part) if part.enclosure().is_some() => {
            problem.hint("its keys `low` and `high` are numbers")
        }
        Value::Part(_) => problem.hint("a key picks one value, as in `b.terms`"),
        _ => problem,
    }
}

pub fn has_remainder() -> Problem {
    Problem::new("the division leaves a remainder, so the result is not a polynomial")
        .hint("`divides(g, f)` tests whether g divides f")
}

/// Whether the exponent is a power of the characteristic, which acts term by term.
fn is_frobenius(field: &GroundField, exponent: &Int) -> bool {
    field.is_finite() && exponent.is_positive() && remove(exponent, &field.characteristic()).1.is_one()
}

impl Algebra<'_> {
    pub(super) fn ground(&self) -> &GroundField {
        &self.field.ground
    }

    /// The algebra in which these operands meet.
    pub fn of<'v>(self, mut operands: impl Iterator<Item = &'v Value>) -> Self {
        if operands.all(Value::is_number) { Self { field: NamedField::rationals(), ..self } } else { self }
    }

    /// A stored value as it is seen from the current field.
    pub fn recall(&self, value: &Value) -> Outcome<Value> {
        match value {
            Value::List(items) => self.recall_list(items).map(Value::List),
            Value::Polynomial(_) | Value::Unexpanded(_) | Value::Compact(_) if !value.is_number() => {
                self.operand(value)
            }
            _ => Ok(value.clone()),
        }
    }

    /// A polynomial over this field, expanded or not. A number becomes a constant polynomial.
    pub fn operand(&self, value: &Value) -> Outcome<Value> {
        match value {
            Value::Number(number) => {
                let body = Polynomial::constant(self.ground(), 0, self.field.rational(number.clone())?);
                Ok(Value::Polynomial(Arc::new(In { space: Space::new(self.field, []), body })))
            }
            Value::Report(report) => {
                self.operand(&report.value().ok_or_else(|| expected("a polynomial", value))?)
            }
            Value::Text(_)
            | Value::Truth(_)
            | Value::List(_)
            | Value::Range(_)
            | Value::Part(_)
            | Value::Function(_) => Err(expected("a polynomial", value)),
            _ if value.space().is_some_and(|space| space.field == *self.field) => Ok(value.clone()),
            Value::Unexpanded(sum) if value.is_number() && !self.ground().is_finite() => {
                Ok(Space::new(self.field, []).unexpanded(sum.body.clone()))
            }
            Value::Polynomial(f) => self.operand(&self.carry(&f.space, &f.body)?),
            Value::Unexpanded(sum) => self.operand(&self.rebuild(&sum.body, |f| self.carry(&sum.space, f))?),
            Value::Compact(_) => {
                let [above, below] = self.fraction(value)?;
                self.operand(&self.div(&above, &below)?)
            }
        }
    }

    /// An indeterminate with the name of the generator becomes the generator.
    fn carry(&self, source: &Space, f: &Polynomial) -> Outcome<Value> {
        let (space, f) =
            (Space { field: self.field.clone(), ..source.clone() }, self.field.carry(&source.field, f)?);
        match self.field.generator.as_ref().filter(|generator| space.position(&generator.name).is_some()) {
            Some(generator) => self.substitute_in(
                &space,
                &f,
                &[(generator.name.clone(), space.constant(generator.value.clone()))],
            ),
            None => Ok(space.value(f)),
        }
    }

    pub fn expanded(&self, value: &Value) -> Outcome<Expanded> {
        match self.operand(value)? {
            Value::Polynomial(f) => Ok(f),
            Value::Unexpanded(sum) => {
                self.expanded(&sum.space.value(sum.body.expand(self.ground(), self.context)?))
            }
            Value::Compact(f) => Ok(f.space.expanded(f.body.expand(self.ground(), self.context)?)),
            other => Err(expected("a polynomial", &other)),
        }
    }

    /// The value expanded, if the limits allow that.
    pub(super) fn simplified(&self, value: &Value) -> Outcome<Value> {
        let Value::Unexpanded(sum) = value else { return Ok(value.clone()) };
        let expansion = sum.body.expand(&sum.space.field.ground, self.context).within_limits()?;
        Ok(expansion.map_or_else(|| value.clone(), |f| sum.space.value(f)))
    }

    /// The space of all the indeterminates of these operands.
    pub fn common_space<'v>(&self, spaces: impl Iterator<Item = &'v Space> + Clone) -> Space {
        match spaces.clone().max_by_key(|space| space.names.len()) {
            Some(widest) if spaces.clone().all(|s| s.names.is_empty() || s.names == widest.names) => {
                widest.clone()
            }
            _ => Space::new(self.field, spaces.flat_map(|space| space.names.iter().cloned())),
        }
    }

    /// An operand as a sum of products in a space that has its indeterminates.
    pub fn formal(&self, operand: &Value, space: &Space) -> Outcome<Formal> {
        match operand {
            Value::Polynomial(f) => Ok(space.place(&f.space.names, &f.body).into_owned().into()),
            Value::Unexpanded(sum) => {
                Ok(sum.body.map(|f| Ok(space.place(&sum.space.names, f).into_owned()))?)
            }
            Value::Compact(_) => self.formal(&Value::Polynomial(self.expanded(operand)?), space),
            other => Err(expected("a polynomial", other)),
        }
    }

    fn placed<'v>(&self, space: &Space, f: &'v Expanded) -> Outcome<Cow<'v, Polynomial>> {
        self.context.limits.allow_terms(f.body.len() as f64, space.names.len() as f64, "the polynomial")?;
        Ok(space.place(&f.space.names, &f.body))
    }

    pub fn negate(&self, value: &Value) -> Outcome<Value> {
        self.mul(value, &Value::integer(-1))
    }

    pub fn mul(&self, a: &Value, b: &Value) -> Outcome<Value> {
        if let (Value::Number(a), Value::Number(b)) = (a, b) {
            self.context.limits.allow_bits((Rationals.bits(a) + Rationals.bits(b)) as f64, "the product")?;
            return Ok(Value::Number(Rationals.mul(a, b)));
        }
        let this = self.of([a, b].into_iter());
        let mut operands = [this.operand(a)?, this.operand(b)?];
        if operands.iter().any(|value| matches!(value, Value::Compact(_))) {
            return this.compact_product(&operands[0], &operands[1]);
        }
        // Unexpanded sums multiply out term by term, which swells faster than their expansions do.
        if operands.iter().all(|value| matches!(value, Value::Unexpanded(sum) if sum.body.products.len() > 1))
        {
            operands = [
                this.operand(&this.simplified(&operands[0])?)?,
                this.operand(&this.simplified(&operands[1])?)?,
            ];
        }
        let space = this.common_space(operands.iter().filter_map(Value::space));
        if let [Value::Polynomial(a), Value::Polynomial(b)] = &operands {
            return Ok(space.value(this.placed(&space, a)?.mul(
                this.ground(),
                &*this.placed(&space, b)?,
                self.context,
            )?));
        }
        let (a, b) = (this.formal(&operands[0], &space)?, this.formal(&operands[1], &space)?);
        Ok(space.unexpanded(a.mul(this.ground(), &b, self.context)?))
    }

    pub fn div(&self, a: &Value, b: &Value) -> Outcome<Value> {
        if let Value::Number(b) = b {
            return self.mul(a, &Value::Number(Rationals.inverse(b)?));
        }
        let this = self.of([a, b].into_iter());
        let operands = [this.operand(a)?, this.operand(b)?];
        let space = this.common_space(operands.iter().filter_map(Value::space));
        if operands.iter().any(|value| matches!(value, Value::Compact(_))) {
            return this.compact_quotient(&operands[0], &operands[1]);
        }
        if operands.iter().any(|value| matches!(value, Value::Unexpanded(_))) {
            let (a, b) = (this.formal(&operands[0], &space)?, this.formal(&operands[1], &space)?);
            if let Some(quotient) = a.divide_by_product(this.ground(), &b, self.context)? {
                return this.simplified(&space.unexpanded(quotient));
            }
        }
        let (a, b) = (this.expanded(&operands[0])?, this.expanded(&operands[1])?);
        match exact_quotient(
            this.ground(),
            &*this.placed(&space, &a)?,
            &*this.placed(&space, &b)?,
            self.context,
        ) {
            Err(Error::Limit { limit: Limit::Terms, .. }) => {
                this.compact_quotient(&Value::Polynomial(a), &Value::Polynomial(b))
            }
            quotient => quotient?.map(|quotient| space.value(quotient)).ok_or_else(has_remainder),
        }
    }

    pub fn pow(&self, base: &Value, exponent: &Int) -> Outcome<Value> {
        /// Up to this exponent, a power of a number needs none of the care below.
        const SHORT_POWER: u64 = 32;
        if let (Value::Number(base), Some(exponent @ ..=SHORT_POWER)) = (base, exponent.to_u64())
            && self.context.limits.allow_bits((Rationals.bits(base) * exponent) as f64, "the power").is_ok()
        {
            return Ok(Value::Number(base.pow(exponent)));
        }
        let this = self.of([base].into_iter());
        let is_sum = matches!(base, Value::Unexpanded(sum) if sum.body.products.len() > 1);
        match this.operand(&if is_sum { this.simplified(base)? } else { base.clone() })? {
            Value::Unexpanded(sum) => {
                Ok(sum.space.unexpanded(sum.body.pow(this.ground(), exponent, self.context)?))
            }
            compact @ Value::Compact(_) => this.compact_power(&compact, exponent),
            other => {
                let f = this.expanded(&other)?;
                let degree = f.body.rows().flatten().map(Int::bits).max().unwrap_or(0);
                self.context
                    .limits
                    .allow_bits((degree + exponent.bits()).saturating_sub(2) as f64, "an exponent")?;
                let is_cheap =
                    f.body.len() < 2 || *exponent <= Int::ONE || is_frobenius(this.ground(), exponent);
                let wanted = !self.lazy || is_cheap;
                let power = wanted.then(|| f.body.pow(this.ground(), exponent, self.context).within_limits());
                Ok(match power.transpose()?.flatten() {
                    Some(power) => f.space.value(power),
                    None => f.space.unexpanded(Formal::power(this.ground(), &f.body, exponent)),
                })
            }
        }
    }

    /// An integer, for use as an exponent, a bound or an index.
    pub fn integer(&self, value: &Value) -> Outcome<Int> {
        match value {
            Value::Number(number) if number.as_integer().is_some() => Ok(number.numerator().clone()),
            Value::Unexpanded(sum) if value.is_number() => {
                self.integer(&sum.space.value(sum.body.expand(&sum.space.field.ground, self.context)?))
            }
            Value::Report(report) => {
                self.integer(&report.value().ok_or_else(|| expected("an integer", value))?)
            }
            other => Err(expected("an integer", other)),
        }
    }
}
