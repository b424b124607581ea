//! Common divisors and divisibility.

use num_bigint::BigInt;

use super::big;
use super::expression::Sealed;
use super::{Engine, Error, Expression, Operand, Polynomial};
use crate::eval::Value;
use crate::eval::report::Body;

impl Engine {
    /// The greatest common divisor, normalized like a [`Factor`](crate::Factor).
    ///
    /// # Errors
    ///
    /// Fails with [`ErrorKind::Limit`](crate::ErrorKind::Limit) where it cannot be proved, or is too long to write out.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let common = engine.gcd(&engine.parse("x^1000000007 - 1")?, &engine.parse("x^998244353 - 1")?)?;
    /// assert_eq!(common.to_string(), "x - 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn gcd(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial, Error> {
        self.operand("gcd", vec![f.to_value(), g.to_value()], vec![])
    }

    /// [`Self::gcd`] where the operands or the answer may be too long to write out.
    ///
    /// # Errors
    ///
    /// Fails with [`ErrorKind::Limit`](crate::ErrorKind::Limit) where it cannot be proved.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let long = engine.parse_expression("cyclotomic(10^9 + 7, x)")?;
    /// let common = engine.gcd_expression(&long, &engine.parse("x^(10^9 + 7) - 1")?)?;
    /// assert_eq!(engine.degree(&common)?, 1_000_000_006.into());
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn gcd_expression(&self, f: &impl Operand, g: &impl Operand) -> Result<Expression, Error> {
        self.operand("gcd", vec![f.to_value(), g.to_value()], vec![])
    }

    /// The least common multiple, normalized like [`Self::gcd`].
    ///
    /// # Errors
    ///
    /// Fails where that does.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.lcm(&engine.parse("2*x + 2")?, &engine.parse("x - 1")?)?.to_string(), "x^2 - 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn lcm<T: Operand>(&self, f: &T, g: &T) -> Result<T, Error> {
        self.operand("lcm", vec![f.to_value(), g.to_value()], vec![])
    }

    /// Whether `divisor` divides `f`. It never forms a huge quotient. It warns as [`Self::multiplicity`] does.
    ///
    /// # Errors
    ///
    /// Fails with [`ErrorKind::Limit`](crate::ErrorKind::Limit) where it cannot be decided.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert!(engine.divides(&engine.parse("x^2 + x + 1")?, &engine.parse("x^(3*10^50) - 1")?)?);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn divides(&self, divisor: &impl Operand, f: &impl Operand) -> Result<bool, Error> {
        let report = self.report("divides", vec![divisor.to_value(), f.to_value()], vec![])?;
        let Body::Truth { holds, .. } = report.body else { unreachable!("`divides` answers true or false") };
        self.warn(Vec::from_iter(Value::Report(report).doubt()));
        Ok(holds)
    }

    /// How many times `divisor` divides `f`. In a sum of huge powers a count that is not proved draws a [warning](Self::take_warnings).
    ///
    /// # Errors
    ///
    /// Fails if `divisor` is a constant or `f` is zero, and where divisibility cannot be decided.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.multiplicity(&engine.parse("x - 1")?, &engine.parse("(x^(10^30) - 1)^3")?)?, 3.into());
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn multiplicity(&self, divisor: &impl Operand, f: &impl Operand) -> Result<BigInt, Error> {
        self.command("multiplicity", vec![divisor.to_value(), f.to_value()], vec![], |algebra, value| {
            self.warn(Vec::from_iter(value.doubt()));
            Ok(big(&algebra.integer(&value)?))
        })
    }
}
