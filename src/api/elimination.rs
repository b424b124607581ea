//! Division with remainder, resultants and determinants.

use super::expression::Sealed;
use super::{Engine, Error, Operand, Polynomial};
use crate::eval::Value;

impl Engine {
    /// The remainder, of which no term is a multiple of the first term of `divisor`. A short one is found at any exponent.
    ///
    /// # Errors
    ///
    /// Fails if `divisor` is zero or has a negative exponent.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.rem(&engine.parse("x^(10^100)")?, &engine.parse("x^2 + x + 1")?)?.to_string(), "x");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn rem(&self, f: &impl Operand, divisor: &Polynomial) -> Result<Polynomial, Error> {
        self.operand("rem", vec![f.to_value(), divisor.to_value()], vec![])
    }

    /// The quotient that goes with [`Self::rem`].
    ///
    /// # Errors
    ///
    /// Fails where that does.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.quo(&engine.parse("x^3")?, &engine.parse("x^2 + 1")?)?.to_string(), "x");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn quo<T: Operand>(&self, f: &T, divisor: &Polynomial) -> Result<T, Error> {
        self.operand("quo", vec![f.to_value(), divisor.to_value()], vec![])
    }

    /// The resultant in a variable.
    ///
    /// # Errors
    ///
    /// Fails if `variable` is not a name, or has a negative exponent.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let (f, g) = (engine.parse("x^2 - 2")?, engine.parse("y - x")?);
    /// assert_eq!(engine.resultant(&f, &g, "x")?.to_string(), "y^2 - 2");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn resultant(&self, f: &Polynomial, g: &Polynomial, variable: &str) -> Result<Polynomial, Error> {
        self.operand("resultant", vec![f.to_value(), g.to_value(), self.indeterminate(variable)?], vec![])
    }

    /// The discriminant in a variable.
    ///
    /// # Errors
    ///
    /// Fails unless `f` has a positive degree, and no negative exponent, in `variable`.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.discriminant(&engine.parse("x^2 + b*x + c")?, "x")?.to_string(), "b^2 - 4*c");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn discriminant(&self, f: &Polynomial, variable: &str) -> Result<Polynomial, Error> {
        self.operand("discriminant", vec![f.to_value(), self.indeterminate(variable)?], vec![])
    }

    /// The determinant of a matrix, given by its rows.
    ///
    /// # Errors
    ///
    /// Fails unless the matrix is square.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let (x, y) = (engine.parse("x")?, engine.parse("y")?);
    /// assert_eq!(engine.determinant(&[[x.clone(), y.clone()], [y, x]])?.to_string(), "x^2 - y^2");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn determinant(&self, rows: &[impl AsRef<[Polynomial]>]) -> Result<Polynomial, Error> {
        let row = |row: &[Polynomial]| Value::List(row.iter().map(Polynomial::to_value).collect());
        self.operand("det", vec![Value::List(rows.iter().map(AsRef::as_ref).map(row).collect())], vec![])
    }
}
