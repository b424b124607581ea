//! Factors over the algebraic closure.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::construction::integer;
use super::expression::Sealed;
use super::{Bound, Engine, Error, Found, Omission, Operand, Polynomial, big};
use crate::eval::report::{Absolute, Body};
use crate::eval::{Space, Value};
use crate::lacunary::{conjugates, padic};

/// One of a set of conjugate, absolutely irreducible factors.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct AbsoluteFactor {
    /// Over the least extension that holds it, which [`Polynomial::field`] names.
    pub polynomial: Polynomial,
    /// The generator of the engine's field as a constant of that extension, if there is one.
    pub generator: Option<Polynomial>,
    /// How many conjugates it has, itself included.
    pub conjugates: usize,
    /// The product of the conjugates, which is irreducible over the engine's field.
    pub norm: Polynomial,
    /// How often it divides.
    pub multiplicity: BigInt,
    /// Its images over the complex numbers, if they are asked for, as by [`Engine::absolute_to_digits`].
    pub numerical: Vec<Conjugate>,
    /// Its conjugates over the p-adic numbers, if they are asked for, as by [`Engine::absolute_at_prime`]. Each is made monic,
    /// and has one number for each of the factor's terms, and last one for the generator of the engine's field if there is one.
    pub padic: Vec<Vec<Padic>>,
}

/// A p-adic number: `value + O(p^precision)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Padic {
    /// A rational number that is near it.
    pub value: BigRational,
    /// `None` if the value is exact.
    pub precision: Option<i64>,
}

impl Padic {
    fn new(padic::Padic { value, precision }: &padic::Padic) -> Self {
        Self {
            value: BigRational::new(big(value.numerator()), big(value.denominator())),
            precision: *precision,
        }
    }
}

/// An absolute factor made monic, under one embedding in the complex numbers.
///
/// Each number is approximate, and is given as its real and its imaginary part.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Conjugate {
    /// One for each of the factor's [terms](Polynomial::terms).
    pub coefficients: Vec<[BigRational; 2]>,
    /// The value of the generator of the engine's field, if there is one.
    pub generator: Option<[BigRational; 2]>,
    /// Whether it is real.
    pub is_real: bool,
}

impl AbsoluteFactor {
    fn new(space: &Space, Absolute { factor, field, embeddings, padic }: &Absolute) -> Self {
        let larger = Space { field: field.clone(), ..space.clone() };
        Self {
            polynomial: Polynomial::new(&larger, factor.polynomial.clone()),
            generator: factor.generator.clone().map(|image| Polynomial::constant(&larger, image)),
            conjugates: factor.conjugates,
            norm: Polynomial::new(space, factor.norm.clone()),
            multiplicity: big(&factor.multiplicity),
            padic: padic.iter().map(|values| values.iter().map(Padic::new).collect()).collect(),
            numerical: embeddings
                .iter()
                .map(|image| Conjugate::new(image, factor.polynomial.len()))
                .collect(),
        }
    }
}

impl Conjugate {
    fn new(conjugate: &conjugates::Conjugate, terms: usize) -> Self {
        let scale = BigInt::from(1) << conjugate.precision;
        let mut values = conjugate
            .values
            .iter()
            .map(|value| [&value.re, &value.im].map(|part| BigRational::new(big(part), scale.clone())));
        let coefficients = values.by_ref().take(terms).collect();
        Self { coefficients, generator: values.next(), is_real: conjugate.is_real }
    }
}

impl Engine {
    /// The factors over the algebraic closure that fit the bound and have three or more terms, up to conjugation.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial, and for a list of degrees that has not one for each variable.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.absolute(&engine.parse("((x + 1)^2 - 2*y^2)*(x^(10^20) + y + 5)")?, 1)?;
    /// assert_eq!(found.items()[0].conjugates, 2);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn absolute(&self, f: &Polynomial, bound: impl Into<Bound>) -> Result<Found<AbsoluteFactor>, Error> {
        self.absolute_with(vec![f.to_value(), bound.into().to_value()], vec![])
    }

    /// [`Self::absolute`], with every conjugate computed to so many significant digits.
    ///
    /// # Errors
    ///
    /// Those of [`Self::absolute`]. It also fails for no digits, and over a finite field.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.absolute_to_digits(&engine.parse("(x + 1)^2 - 2*y^2")?, 1, 10)?;
    /// assert!(found.items()[0].numerical.iter().all(|conjugate| conjugate.is_real));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn absolute_to_digits(
        &self,
        f: &Polynomial,
        bound: impl Into<Bound>,
        digits: u32,
    ) -> Result<Found<AbsoluteFactor>, Error> {
        self.absolute_with(vec![f.to_value(), bound.into().to_value()], vec![("digits", integer(digits))])
    }

    /// [`Self::absolute`], with the conjugates that are defined over the p-adic numbers, to so many significant digits.
    ///
    /// # Errors
    ///
    /// Those of [`Self::absolute_to_digits`]. It also fails unless `prime` is one.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.absolute_at_prime(&engine.parse("(x + 1)^2 - 2*y^2")?, 1, 7, 10)?;
    /// assert_eq!(found.items()[0].padic.len(), 2);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn absolute_at_prime(
        &self,
        f: &Polynomial,
        bound: impl Into<Bound>,
        prime: impl Into<BigInt>,
        digits: u32,
    ) -> Result<Found<AbsoluteFactor>, Error> {
        let options = vec![("prime", integer(prime.into())), ("digits", integer(digits))];
        self.absolute_with(vec![f.to_value(), bound.into().to_value()], options)
    }

    /// Every factor over the algebraic closure, up to conjugation, with monomials and binomials.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial, and with [`ErrorKind::Limit`](crate::ErrorKind::Limit) where a factor cannot be proved
    /// irreducible or its field is too large.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.all_absolute(&engine.parse("x^2 + y^2")?)?;
    /// assert_eq!(found.items()[0].polynomial.to_string(), "x - a*y");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn all_absolute(&self, f: &impl Operand) -> Result<Found<AbsoluteFactor>, Error> {
        self.absolute_with(vec![f.to_value()], vec![])
    }

    /// [`Self::all_absolute`], with the conjugates of [`Self::absolute_to_digits`].
    ///
    /// # Errors
    ///
    /// Those of both.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.all_absolute_to_digits(&engine.parse("x^2 - 2*y^2")?, 10)?;
    /// assert_eq!(found.items()[0].numerical.len(), 2);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn all_absolute_to_digits(
        &self,
        f: &impl Operand,
        digits: u32,
    ) -> Result<Found<AbsoluteFactor>, Error> {
        self.absolute_with(vec![f.to_value()], vec![("digits", integer(digits))])
    }

    /// [`Self::all_absolute`], with the conjugates of [`Self::absolute_at_prime`].
    ///
    /// # Errors
    ///
    /// Those of both.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.all_absolute_at_prime(&engine.parse("x^2 - 2*y^2")?, 7, 10)?;
    /// assert_eq!(found.items()[0].padic.len(), 2);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn all_absolute_at_prime(
        &self,
        f: &impl Operand,
        prime: impl Into<BigInt>,
        digits: u32,
    ) -> Result<Found<AbsoluteFactor>, Error> {
        let options = vec![("prime", integer(prime.into())), ("digits", integer(digits))];
        self.absolute_with(vec![f.to_value()], options)
    }

    fn absolute_with(
        &self,
        arguments: Vec<Value>,
        options: Vec<(&'static str, Value)>,
    ) -> Result<Found<AbsoluteFactor>, Error> {
        let report = self.report("absolute", arguments, options)?;
        let Body::Absolute { factors, omissions, .. } = &report.body else {
            unreachable!("`absolute` answers with absolute factors")
        };
        let items = factors.iter().map(|factor| AbsoluteFactor::new(&report.space, factor)).collect();
        Ok(Found { items, omissions: Omission::all(omissions) })
    }
}
