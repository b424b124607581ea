//! Arithmetic, substitution and derivatives.

use num_bigint::BigInt;

use super::{Engine, Error, Operand, Polynomial, big};
use crate::arith::Int;
use crate::eval::product::Product;
use crate::eval::sum::Sum;
use crate::eval::{Algebra, Value};
use crate::syntax::problem::Outcome;

impl Engine {
    fn calculate<T: Operand>(&self, work: impl FnOnce(Algebra) -> Outcome<Value>) -> Result<T, Error> {
        self.compute(|algebra| {
            algebra.context.check()?;
            T::from_value(algebra, &work(Algebra { lazy: T::IS_LAZY, ..algebra })?)
        })
    }

    /// `f + g`.
    ///
    /// # Errors
    ///
    /// Only those of [any call](Engine).
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.add(&engine.variable("x")?, &engine.integer(2))?.to_string(), "x + 2");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn add<T: Operand>(&self, f: &T, g: &T) -> Result<T, Error> {
        self.sum([f, g])
    }

    /// `f - g`.
    ///
    /// # Errors
    ///
    /// Only those of [any call](Engine).
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.sub(&engine.variable("x")?, &engine.integer(2))?.to_string(), "x - 2");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn sub<T: Operand>(&self, f: &T, g: &T) -> Result<T, Error> {
        self.calculate(|algebra| {
            let mut difference = Sum::new(algebra);
            difference.add(&f.to_value(), false)?;
            difference.add(&g.to_value(), true)?;
            difference.finish()
        })
    }

    /// `-f`.
    ///
    /// # Errors
    ///
    /// Only those of [any call](Engine).
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.neg(&engine.parse("x - 1")?)?.to_string(), "-x + 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn neg<T: Operand>(&self, f: &T) -> Result<T, Error> {
        self.calculate(|algebra| algebra.negate(&f.to_value()))
    }

    /// `f * g`.
    ///
    /// # Errors
    ///
    /// Fails if the product is past the limit of terms or of digits.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.mul(&engine.parse("x + 1")?, &engine.parse("x - 1")?)?.to_string(), "x^2 - 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn mul<T: Operand>(&self, f: &T, g: &T) -> Result<T, Error> {
        self.calculate(|algebra| algebra.mul(&f.to_value(), &g.to_value()))
    }

    /// The exact quotient `f / g`, which may have negative exponents.
    ///
    /// # Errors
    ///
    /// Fails if `g` is zero, or the division leaves a remainder.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.div(&engine.parse("x^2 - 1")?, &engine.parse("x - 1")?)?.to_string(), "x + 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn div<T: Operand>(&self, f: &T, g: &T) -> Result<T, Error> {
        self.calculate(|algebra| algebra.div(&f.to_value(), &g.to_value()))
    }

    /// `f` to a power.
    ///
    /// # Errors
    ///
    /// Fails for a negative power of anything but a single term.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.pow(&engine.parse("x + 1")?, 2)?.to_string(), "x^2 + 2*x + 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn pow<T: Operand>(&self, f: &T, exponent: impl Into<BigInt>) -> Result<T, Error> {
        self.calculate(|algebra| algebra.pow(&f.to_value(), &Int::from(exponent.into())))
    }

    /// The sum of any number of polynomials, whose terms are sorted only once.
    ///
    /// # Errors
    ///
    /// Fails if the sum is past the limit of terms.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let summands = [engine.parse("x")?, engine.parse("y")?, engine.parse("x")?];
    /// assert_eq!(engine.sum(&summands)?.to_string(), "2*x + y");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn sum<'a, T: Operand + 'a>(&self, summands: impl IntoIterator<Item = &'a T>) -> Result<T, Error> {
        self.calculate(|algebra| {
            let mut sum = Sum::new(algebra);
            for summand in summands {
                algebra.context.check()?;
                sum.add(&summand.to_value(), false)?;
            }
            sum.finish()
        })
    }

    /// The product of any number of polynomials.
    ///
    /// # Errors
    ///
    /// Fails if the product is past the limit of terms or of digits.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let factors = [engine.parse("x - 1")?, engine.parse("x + 1")?, engine.parse("y")?];
    /// assert_eq!(engine.product(&factors)?.to_string(), "x^2*y - y");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn product<'a, T: Operand + 'a>(&self, factors: impl IntoIterator<Item = &'a T>) -> Result<T, Error> {
        let factors: Vec<&T> = factors.into_iter().collect();
        self.calculate(|algebra| {
            let mut product = Product::new(algebra);
            for (position, factor) in factors.iter().enumerate() {
                algebra.context.check()?;
                product.include(algebra.recall(&factor.to_value())?, position + 1, factors.len())?;
            }
            product.finish()
        })
    }

    /// `f` with every power and quotient written out, over this engine's field.
    ///
    /// # Errors
    ///
    /// Fails if that is past a limit.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let square = engine.pow(&engine.parse_expression("x + 1")?, 2)?;
    /// assert_eq!(engine.expand(&square)?.to_string(), "x^2 + 2*x + 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn expand(&self, f: &impl Operand) -> Result<Polynomial, Error> {
        self.operand("expand", vec![f.to_value()], vec![])
    }

    /// `f` with these variables replaced, all at the same time. A variable that does not occur is ignored.
    ///
    /// # Errors
    ///
    /// Fails if a name is not that of a variable or comes twice, or if a negative power of an image is no polynomial.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let f = engine.substitute(&engine.parse("x^2 + y")?, &[("x", &engine.integer(3))])?;
    /// assert_eq!(f.to_string(), "y + 9");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn substitute<T: Operand>(&self, f: &T, images: &[(&str, &T)]) -> Result<T, Error> {
        let names = images.iter().map(|(name, _)| self.name(name)).collect::<Result<Vec<_>, _>>()?;
        self.calculate(|algebra| {
            let mut values = Vec::new();
            for (name, (_, image)) in names.into_iter().zip(images) {
                values.push((algebra.replaceable(Some(name), &values)?, image.to_value()));
            }
            algebra.substitute(&f.to_value(), &values)
        })
    }

    /// The derivative in one variable.
    ///
    /// # Errors
    ///
    /// Fails if no variable can have this name.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.derivative(&engine.parse("x^100*y + y")?, "x")?.to_string(), "100*x^99*y");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn derivative(&self, f: &impl Operand, variable: &str) -> Result<Polynomial, Error> {
        self.operand("diff", vec![f.to_value(), self.indeterminate(variable)?], vec![])
    }

    /// The total degree, also of a quotient that is too long to write. That of zero is -1.
    ///
    /// # Errors
    ///
    /// Fails if a power in `f` is too large to expand.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.degree(&engine.parse_expression("cyclotomic(10^12, x)")?)?, 400_000_000_000_u64.into());
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn degree(&self, f: &impl Operand) -> Result<BigInt, Error> {
        self.count("degree", vec![f.to_value()])
    }

    /// The degree in one variable. That of zero is -1.
    ///
    /// # Errors
    ///
    /// Fails if no variable can have this name, or a power in `f` is too large to expand.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.degree_in(&engine.parse("x^100*y + y^7")?, "y")?, 7.into());
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn degree_in(&self, f: &impl Operand, variable: &str) -> Result<BigInt, Error> {
        self.count("degree", vec![f.to_value(), self.indeterminate(variable)?])
    }

    /// A numerator and a denominator of `f` that are written out. They are short for a [`LongFactor`](super::LongFactor).
    ///
    /// # Errors
    ///
    /// Fails where one of them is past the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let [_, below] = engine.fraction(&engine.parse_expression("(x^(10^20) - 1)/(x - 1)")?)?;
    /// assert_eq!(below.to_string(), "x - 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn fraction(&self, f: &impl Operand) -> Result<[Polynomial; 2], Error> {
        self.compute(|algebra| {
            let [above, below] = algebra.fraction(&algebra.operand(&f.to_value())?)?;
            Ok([Polynomial(algebra.expanded(&above)?), Polynomial(algebra.expanded(&below)?)])
        })
    }

    /// Runs a command that answers with an integer.
    pub(super) fn count(&self, name: &str, arguments: Vec<Value>) -> Result<BigInt, Error> {
        self.command(name, arguments, vec![], |algebra, value| Ok(big(&algebra.integer(&value)?)))
    }
}
