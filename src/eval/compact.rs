//! Arithmetic on the values that stay quotients or cyclotomic polynomials. A result is written out if it is sparse.

use super::algebra::{Algebra, has_remainder};
use super::sum::Sum;
use super::{Space, Value};
use crate::arith::{Field, Int};
use crate::error::Error;
use crate::lacunary::whole::{self, Compact};
use crate::poly::Polynomial;
use crate::syntax::name::Name;
use crate::syntax::problem::{Outcome, Problem};

impl Algebra<'_> {
    /// The values in one space, with any power expanded but no quotient.
    pub fn compacts<const N: usize>(&self, values: [&Value; N]) -> Outcome<(Space, [Compact; N])> {
        let mut operands = Vec::new();
        for value in values {
            operands.push(match self.operand(value)? {
                compact @ Value::Compact(_) => compact,
                other => Value::Polynomial(self.expanded(&other)?),
            });
        }
        let space = self.common_space(operands.iter().filter_map(Value::space));
        let terms =
            operands.iter().map(|value| if let Value::Polynomial(f) = value { f.body.len() } else { 0 });
        self.context.limits.allow_terms(
            terms.sum::<usize>() as f64 / 2.0,
            space.names.len() as f64,
            "the arguments",
        )?;

        let placed = |value: &Value| match value {
            Value::Compact(f) => space.place_compact(&f.space.names, &f.body),
            Value::Polynomial(f) => space.place(&f.space.names, &f.body).into_owned().into(),
            _ => unreachable!("the operands are polynomials"),
        };
        let compacts = std::array::from_fn(|i| placed(&operands[i]));
        Ok((space, compacts))
    }

    fn settled(&self, space: &Space, f: Compact) -> Outcome<Value> {
        Ok(space
            .compact(f.written_if_sparse(self.ground(), self.context)?.tidied(self.ground(), self.context)?))
    }

    pub(super) fn compact_product(&self, a: &Value, b: &Value) -> Outcome<Value> {
        let (space, [a, b]) = self.compacts([a, b])?;
        let front = a.front.mul(self.ground(), &b.front, self.context)?;
        let others = Compact { front: Polynomial::one(self.ground(), b.arity()), powers: b.powers };
        self.settled(
            &space,
            Compact { front, ..a }.times_power(self.ground(), &others, &Int::ONE, self.context)?,
        )
    }

    /// The quotient, once it is proved to be exact.
    pub(super) fn compact_quotient(&self, a: &Value, b: &Value) -> Outcome<Value> {
        let (field, (space, [a, b])) = (self.ground(), self.compacts([a, b])?);
        if b.front.is_zero() {
            return Err(Error::NotInvertible.into());
        }
        let quotient = a.times_power(field, &b, &-Int::ONE, self.context)?;
        let [numerator, denominator] = quotient.fraction(field, self.context)?;
        match whole::divides(field, &denominator.into(), &numerator.into(), self.context)? {
            true => self.settled(&space, quotient),
            false => Err(has_remainder()),
        }
    }

    pub(super) fn compact_power(&self, base: &Value, exponent: &Int) -> Outcome<Value> {
        if exponent.is_negative() {
            return Err(Problem::new("a negative power of a sum is not a polynomial"));
        }
        let (field, (space, [base])) = (self.ground(), self.compacts([base])?);
        let power = Compact::one(field, base.arity()).times_power(field, &base, exponent, self.context)?;
        self.settled(&space, power)
    }

    /// A numerator and a denominator that are written out.
    pub fn fraction(&self, value: &Value) -> Outcome<[Value; 2]> {
        let Value::Compact(f) = value else { return Ok([value.clone(), Value::integer(1)]) };
        Ok(f.body.fraction(&f.space.field.ground, self.context)?.map(|side| f.space.value(side)))
    }

    pub(super) fn compact_sum(&self, a: &Value, b: &Value) -> Outcome<Value> {
        let ([a, under_a], [b, under_b]) = (self.fraction(a)?, self.fraction(b)?);
        let mut numerator = Sum::new(*self);
        numerator.add(&self.mul(&a, &under_b)?, false)?;
        numerator.add(&self.mul(&b, &under_a)?, false)?;
        self.compact_quotient(&numerator.finish()?, &self.mul(&under_a, &under_b)?)
    }

    /// Replaces indeterminates above and below the line. Where the denominator would vanish, a number is put in by
    /// l'Hôpital's rule, and anything else in the expansion.
    pub(super) fn compact_substitute(&self, value: &Value, images: &[(Name, Value)]) -> Outcome<Value> {
        let is_zero = |value: &Value| self.expanded(value).is_ok_and(|f| f.body.is_zero());
        let mut sides = self.fraction(value)?;
        loop {
            let [above, below] = [self.substitute(&sides[0], images)?, self.substitute(&sides[1], images)?];
            if !is_zero(&below) {
                return self.div(&above, &below);
            }
            let ([(name, _)], false) = (images, self.ground().is_finite()) else {
                return self.substitute(&Value::Polynomial(self.expanded(value)?), images);
            };
            sides = [self.derivative(&sides[0], name)?, self.derivative(&sides[1], name)?];
        }
    }

    pub fn derivative(&self, value: &Value, name: &str) -> Outcome<Value> {
        let f = self.expanded(value)?;
        Ok(f.space.value(match f.space.position(name) {
            Some(variable) => f.body.derivative(self.ground(), variable),
            None => Polynomial::zero(f.body.arity()),
        }))
    }
}
