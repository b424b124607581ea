//! Questions about sums of products of powers that are too large to expand.

use num_bigint::BigInt;

use super::expression::Sealed;
use super::{Engine, Error, Operand, Polynomial, big};
use crate::eval::Value;
use crate::eval::report::Body;

/// An answer, and whether it is proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Certainty<T> {
    /// It follows from exact arithmetic.
    Proved(T),
    /// It rests on an evaluation at a random point, which errs with a tiny probability.
    Probable(T),
}

impl<T> Certainty<T> {
    fn new(value: T, is_proved: bool) -> Self {
        if is_proved { Self::Proved(value) } else { Self::Probable(value) }
    }

    /// The answer, proved or not.
    pub fn value(self) -> T {
        let (Self::Proved(value) | Self::Probable(value)) = self;
        value
    }
}

impl Engine {
    /// Whether `f` is zero, without expanding its powers. `false` is always proved.
    ///
    /// # Errors
    ///
    /// Only those of [any call](Engine).
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let f = engine.parse_expression("(1 + x)^(10^30 + 1) - (1 + x)^(10^30) - x*(1 + x)^(10^30)")?;
    /// assert_eq!(engine.is_zero(&f)?, lacuna::Certainty::Proved(true));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn is_zero(&self, f: &impl Operand) -> Result<Certainty<bool>, Error> {
        let report = self.report("iszero", vec![f.to_value()], vec![])?;
        let Body::Truth { holds, proved } = report.body else {
            unreachable!("`iszero` answers true or false")
        };
        Ok(Certainty::new(holds, proved))
    }

    /// The exponent of the highest power of a variable that divides `f`, without expanding its powers.
    ///
    /// # Errors
    ///
    /// Fails if `f` is zero, or no variable can have this name.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let f = engine.parse_expression("(1 + x)^(10^30) - 1 - 10^30*x")?;
    /// assert_eq!(engine.valuation(&f, "x")?.value(), 2.into());
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn valuation(&self, f: &impl Operand, variable: &str) -> Result<Certainty<BigInt>, Error> {
        self.command(
            "valuation",
            vec![f.to_value(), self.indeterminate(variable)?],
            vec![],
            |algebra, value| {
                // The command answers with a report only to say that its integer is not proved.
                Ok(Certainty::new(big(&algebra.integer(&value)?), !matches!(value, Value::Report(_))))
            },
        )
    }

    /// The determinant of the successive derivatives of these polynomials in one variable.
    ///
    /// # Errors
    ///
    /// Fails if there is no polynomial, or no variable can have this name.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.wronskian(&[engine.parse("x")?, engine.parse("x^3")?], "x")?.to_string(), "2*x^3");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn wronskian(&self, family: &[Polynomial], variable: &str) -> Result<Polynomial, Error> {
        let family = Value::List(family.iter().map(Polynomial::to_value).collect());
        self.operand("wronskian", vec![family, self.indeterminate(variable)?], vec![])
    }
}
