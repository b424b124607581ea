//! The calls that make a polynomial: from a text, from terms, or from nothing.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Engine, Error, Expression, Operand, Polynomial};
use crate::arith::{Int, Rational, Ring};
use crate::eval::output::Output;
use crate::eval::sum::Sum;
use crate::eval::{Space, Value};
use crate::syntax::name::{self, Name};
use crate::syntax::problem::{Outcome, Problem, quote};

pub(super) fn rational(value: BigRational) -> Outcome<Rational> {
    let (numerator, denominator) = value.into_raw();
    if denominator == BigInt::ZERO {
        return Err(Problem::new("a fraction needs a denominator other than zero"));
    }
    Ok(Rational::new(numerator.into(), denominator.into()))
}

pub(super) fn integer(value: impl Into<BigInt>) -> Value {
    Value::integer(Int::from(value.into()))
}

impl Engine {
    /// Evaluates one expression of the shell's language, such as `(x + 1)*(y^(10^50) - 2)`.
    ///
    /// Doubtful input is read as the shell reads it, and [`Self::take_warnings`] gives what the shell would say.
    ///
    /// # Errors
    ///
    /// Fails unless the text is exactly one expression, whose value is a polynomial that can be written out.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.parse("(x + 1)(x - 1)")?.to_string(), "x^2 - 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<Polynomial, Error> {
        self.read(text)
    }

    /// [`Self::parse`] for a polynomial that may be too long to write out.
    ///
    /// # Errors
    ///
    /// Fails unless the text is exactly one expression, whose value is a polynomial.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.parse_expression("(x + 1)^(10^9)")?.as_polynomial(), None);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn parse_expression(&self, text: &str) -> Result<Expression, Error> {
        self.read(text)
    }

    fn read<T: Operand>(&self, text: &str) -> Result<T, Error> {
        // The timeout covers reading and writing out together, so its clock starts first.
        self.compute(|algebra| match self.output_of(text.into()) {
            Ok(Output::Value(_, value)) => T::from_value(algebra, &value).map(Ok),
            Ok(_) => Err(Problem::new("expected an expression, not a statement")),
            Err(error) => Ok(Err(error)),
        })?
    }

    /// The sum of these terms, each with one exponent for each variable.
    ///
    /// # Errors
    ///
    /// Fails for a name that no variable can have, a wrong number of exponents, or a denominator that is zero in the field.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// use lacuna::{BigInt, BigRational};
    ///
    /// let term = |exponent: BigInt, value: i32| (vec![exponent], BigRational::from_integer(value.into()));
    /// let f = engine.polynomial(&["t"], [term(0.into(), -2), term(BigInt::from(10).pow(20), 1)])?;
    /// assert_eq!(f.to_string(), "t^100000000000000000000 - 2");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn polynomial(
        &self,
        variables: &[&str],
        terms: impl IntoIterator<Item = (Vec<BigInt>, BigRational)>,
    ) -> Result<Polynomial, Error> {
        let names = variables.iter().map(|variable| self.name(variable)).collect::<Result<Vec<_>, _>>()?;
        self.compute(|algebra| {
            let mut sum = Sum::new(algebra);
            let columns = names.iter().map(|name| sum.column(name)).collect::<Outcome<Vec<_>>>()?;
            for (exponents, value) in terms {
                if exponents.len() != columns.len() {
                    return Err(Problem::new("a term needs one exponent for each variable"));
                }
                let value = algebra.field.rational(rational(value)?)?;
                sum.add_term(value, columns.iter().copied().zip(exponents.into_iter().map(Int::from)))?;
            }
            algebra.expanded(&sum.finish()?).map(Polynomial)
        })
    }

    /// The polynomial that is this variable.
    ///
    /// # Errors
    ///
    /// Fails if the text is not one name, or is the name of the field's generator.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.variable("x_1")?, engine.parse("x_1")?);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn variable(&self, name: &str) -> Result<Polynomial, Error> {
        let variable = self.indeterminate(name)?;
        self.compute(|algebra| algebra.expanded(&variable).map(Polynomial))
    }

    /// An integer as a constant of the field.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(lacuna::Engine::over("GF(5)")?.integer(7).to_string(), "2");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn integer(&self, value: impl Into<BigInt>) -> Polynomial {
        let field = &self.session.field;
        Polynomial::constant(&Space::new(field, []), field.ground.integer(&Int::from(value.into())))
    }

    /// A fraction as a constant of the field.
    ///
    /// # Errors
    ///
    /// Fails if the denominator is zero in the field.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let half = lacuna::BigRational::new(1.into(), 2.into());
    /// assert_eq!(engine.constant(half)?.to_string(), "1/2");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn constant(&self, value: BigRational) -> Result<Polynomial, Error> {
        self.polynomial(&[], [(Vec::new(), value)])
    }

    /// The generator of the field as a constant; `None` over Q or a prime field.
    ///
    /// # Examples
    ///
    /// ```
    /// let engine = lacuna::Engine::over("Q[i]/(i^2 + 1)")?;
    /// assert_eq!(engine.pow(&engine.generator().unwrap(), 2)?, engine.integer(-1));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn generator(&self) -> Option<Polynomial> {
        let field = &self.session.field;
        Some(Polynomial::constant(&Space::new(field, []), field.generator.as_ref()?.value.clone()))
    }

    /// The cyclotomic polynomial of this order, at a polynomial. An [`Expression`] may stay unexpanded.
    ///
    /// # Errors
    ///
    /// Fails if the order is not positive, or cannot be factored into primes.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.cyclotomic(6, &engine.variable("x")?)?.to_string(), "x^2 - x + 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn cyclotomic<T: Operand>(&self, order: impl Into<BigInt>, at: &T) -> Result<T, Error> {
        self.operand("cyclotomic", vec![integer(order), at.to_value()], vec![])
    }

    /// A polynomial of so many terms, with exponents up to `degree` and coefficients from -99 to 99, that depends on
    /// the seed alone.
    ///
    /// # Errors
    ///
    /// Fails if there are not so many monomials, or the variables are not distinct names.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.random(50, 1_000_000, &["x", "y"], 1)?.terms().len(), 50);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn random(
        &self,
        terms: usize,
        degree: impl Into<BigInt>,
        variables: &[&str],
        seed: u64,
    ) -> Result<Polynomial, Error> {
        let arguments = vec![integer(terms), integer(degree), self.indeterminates(variables)?];
        self.operand("random", arguments, vec![("seed", integer(seed))])
    }

    pub(super) fn name(&self, text: &str) -> Result<Name, Error> {
        if !name::is_plain(text) || text == self.session.field.generator_name() {
            return Err(Error::input(format!("{} cannot be the name of a variable", quote(text))));
        }
        Ok(text.into())
    }

    pub(super) fn indeterminate(&self, name: &str) -> Result<Value, Error> {
        Ok(Value::indeterminate(&self.session.field, self.name(name)?))
    }

    pub(super) fn indeterminates(&self, names: &[&str]) -> Result<Value, Error> {
        names.iter().map(|name| self.indeterminate(name)).collect::<Result<_, _>>().map(Value::List)
    }
}
