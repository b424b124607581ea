//! Division with remainder, of numbers and of polynomials in any form.

use super::algebra::Algebra;
use super::sum::Sum;
use super::{Space, Value};
use crate::arith::{BigMod, Int, Rational, Ring};
use crate::error::Error;
use crate::lacunary::identity::Formal;
use crate::lacunary::remainder::{power_remainder, remainder};
use crate::poly::Polynomial;
use crate::syntax::name::Name;
use crate::syntax::problem::{Outcome, Problem};

impl Space {
    /// A polynomial of this space with one variable moved to the front, which [`Self::restored`] undoes.
    pub fn with_first(&self, f: &Polynomial, name: Option<&Name>) -> Polynomial {
        f.keep_variables(&self.field.ground, &self.order(name))
    }

    pub fn restored(&self, f: &Polynomial, first: Option<&Name>) -> Value {
        self.value(f.place_variables(&self.field.ground, &self.order(first), self.names.len()))
    }

    fn order(&self, first: Option<&Name>) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.names.len()).collect();
        order.sort_by_key(|&variable| Some(&self.names[variable]) != first);
        order
    }
}

impl Algebra<'_> {
    /// Between numbers it is at least zero. With a variable, its degree in that is below the divisor's.
    pub fn rem(&self, a: &Value, b: &Value, variable: Option<&Name>) -> Outcome<Value> {
        match (a, b) {
            (_, Value::Number(b)) if *b == Rational::ZERO => Err(Error::NotInvertible.into()),
            (Value::Number(a), Value::Number(b)) if variable.is_none() => {
                let (above, below) =
                    (a.numerator() * b.denominator(), (b.numerator() * a.denominator()).abs());
                Ok(Value::Number(Rational::new(above % below, a.denominator() * b.denominator())))
            }
            _ if a.is_number() && b.is_number() && variable.is_none() => self.rem_of_powers(a, b),
            _ => self.rem_of_polynomials(&self.operand(a)?, b, variable),
        }
    }

    pub fn quo(&self, a: &Value, b: &Value, variable: Option<&Name>) -> Outcome<Value> {
        let mut multiple = Sum::new(*self);
        multiple.add(a, false)?;
        multiple.add(&self.rem(a, b, variable)?, true)?;
        self.div(&multiple.finish()?, b)
    }

    /// For numbers such as `2^(10^30)`, which are too long to write.
    fn rem_of_powers(&self, a: &Value, b: &Value) -> Outcome<Value> {
        let modulus = self.integer(b)?.abs();
        let integer = |f: &Polynomial| {
            f.coefficients().first().map_or(Some(Int::ZERO), |value| value.as_integer().cloned())
        };
        let is_integral = |sum: &Formal| {
            let mut exponents =
                sum.products.iter().flat_map(|product| &product.powers).map(|(_, exponent)| exponent);
            sum.polynomials().all(|f| integer(f).is_some()) && exponents.all(Int::is_positive)
        };
        let sum = match a {
            Value::Unexpanded(sum) if is_integral(&sum.body) && modulus > Int::ONE => &sum.body,
            Value::Unexpanded(sum) if is_integral(&sum.body) && modulus.is_one() => {
                return Ok(Value::integer(0));
            }
            _ => return self.rem(&Value::Number(self.bounds(a)?[0].clone()), &Value::integer(modulus), None),
        };

        let (ring, mut total) = (BigMod::new(modulus), Int::ZERO);
        let residue = |f: &Polynomial| ring.integer(&integer(f).unwrap_or_default());
        for product in &sum.products {
            let mut value = residue(&product.coefficient);
            for (base, exponent) in &product.powers {
                value = ring.mul(&value, &ring.pow(&residue(base), exponent, self.context)?);
            }
            total = ring.add(&total, &value);
        }
        Ok(Value::integer(total))
    }

    fn rem_of_polynomials(&self, a: &Value, b: &Value, variable: Option<&Name>) -> Outcome<Value> {
        let (field, context, g) = (self.ground(), self.context, self.expanded(b)?);
        let names =
            a.space().into_iter().chain([&g.space]).flat_map(|space| space.names.iter()).chain(variable);
        let space = Space::new(self.field, names.cloned());
        let ordered = |f: &Polynomial| space.with_first(f, variable);
        let g = ordered(&space.place(&g.space.names, &g.body));

        let rest = match a {
            // The remainder of the numerator by `below·g` is `below` times something congruent to the quotient.
            Value::Compact(f) => {
                let [above, below] = space
                    .place_compact(&f.space.names, &f.body)
                    .fraction(field, context)?
                    .each_ref()
                    .map(ordered);
                let scaled = remainder(field, &above, &below.mul(field, &g, context)?, context)?;
                scaled.divide(field, &below, context)?.ok_or(Error::NotInvertible)?
            }
            _ => self.reduced_sum(&self.formal(a, &space)?.map(|f| Ok(ordered(f)))?, &g)?,
        };
        let rest = remainder(field, &rest, &g, context)?;
        match variable.filter(|_| !rest.is_zero() && rest.row(0)[0] >= g.row(0)[0]) {
            Some(name) => Err(Problem::new(format!("the divisor's leading coefficient in `{name}` is not a constant, so the division needs fractions"))
                .hint("multiply the dividend by a power of that coefficient first")),
            None => Ok(space.restored(&rest, variable)),
        }
    }

    /// A polynomial that is congruent to an unexpanded sum.
    fn reduced_sum(&self, sum: &Formal, g: &Polynomial) -> Outcome<Polynomial> {
        let (field, context, mut total) = (self.ground(), self.context, Polynomial::zero(g.arity()));
        for product in &sum.products {
            let mut value = remainder(field, &product.coefficient, g, context)?;
            for (base, exponent) in &product.powers {
                let power = match base.is_constant() {
                    _ if value.is_zero() => break,
                    true => base.pow(field, exponent, context)?,
                    false => power_remainder(field, base, exponent, g, context)?,
                };
                value = remainder(field, &value.mul(field, &power, context)?, g, context)?;
            }
            total = total.add(field, &value);
        }
        Ok(total)
    }
}
