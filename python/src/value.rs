//! A polynomial, written out or not, and its arithmetic.

use std::hash::{DefaultHasher, Hash, Hasher};

use lacuna::{BigInt, BigRational, Engine, Error, ErrorKind, Expression, Limit, Polynomial};
use pyo3::prelude::*;

use crate::call::{engine_for, engine_over_rationals, exception, run};
use crate::vector::Vector;
use crate::worker::show;

/// A sum or a product of polynomials with so few terms and digits is over sooner than the GIL could change hands.
const FEW_TERMS: usize = 16;
const FEW_DIGITS: u64 = 1000;

/// A numerator and a denominator.
pub type Fraction = (BigInt, BigInt);

pub fn fraction(value: &BigRational) -> Fraction {
    (value.numer().clone(), value.denom().clone())
}

pub fn borrowed(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

#[pyclass(frozen, eq, from_py_object, module = "lacuna._native")]
#[derive(Clone)]
pub struct Value(pub Expression);

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self.0.as_polynomial(), other.0.as_polynomial()) {
            (Some(f), Some(g)) => f == g,
            (None, None) => self.0 == other.0,
            _ => false,
        }
    }
}

impl From<Polynomial> for Value {
    fn from(f: Polynomial) -> Self {
        Self(f.into())
    }
}

impl Value {
    fn engine(&self) -> Engine {
        engine_for(&self.0)
    }

    /// An engine over the larger of two fields, into which the library carries the other operand.
    fn engine_with(&self, other: &Self) -> Engine {
        let size = |engine: &Engine| (engine.generator().is_some(), engine.field() != "Q");
        let (own, others) = (self.engine(), other.engine());
        if size(&others) > size(&own) { others } else { own }
    }

    fn written(&self, engine: &Engine) -> Result<Polynomial, Error> {
        self.0.as_polynomial().map_or_else(|| engine.expand(&self.0), Ok)
    }

    fn polynomial(&self) -> PyResult<Polynomial> {
        self.written(&self.engine()).map_err(|error| exception(&error))
    }

    pub fn unary<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&Engine, &Polynomial) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let own = self.clone();
        run(py, self.engine(), move |engine| work(engine, &own.written(engine)?))
    }

    fn binary(
        &self,
        py: Python,
        other: Self,
        work: impl FnOnce(&Engine, &Polynomial, &Polynomial) -> Result<Polynomial, Error> + Send + 'static,
    ) -> PyResult<Self> {
        let own = self.clone();
        run(py, self.engine_with(&other), move |engine| {
            work(engine, &own.written(engine)?, &other.written(engine)?).map(Self::from)
        })
    }

    /// Work on this value as it is, written out or not.
    fn ask<T: Send + 'static>(
        &self,
        py: Python,
        engine: Engine,
        work: impl FnOnce(&Engine, &Expression) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let own = self.0.clone();
        run(py, engine, move |engine| work(engine, &own))
    }

    fn arithmetic(
        &self,
        py: Python,
        other: Self,
        work: fn(&Engine, &Polynomial, &Polynomial) -> Result<Polynomial, Error>,
    ) -> PyResult<Self> {
        let short = |f: &Self| f.0.as_polynomial().filter(|f| f.terms().len() <= FEW_TERMS);
        let Some((f, g)) = short(self).zip(short(&other)) else { return self.binary(py, other, work) };

        let mut engine = self.engine_with(&other);
        engine.set_limit(Limit::Digits, FEW_DIGITS.min(engine.limit(Limit::Digits)));
        match work(&engine, &f, &g) {
            Err(error) if error.kind() == ErrorKind::Limit(Limit::Digits) => self.binary(py, other, work),
            result => result.map(Self::from).map_err(|error| exception(&error)),
        }
    }
}

#[pymethods]
impl Value {
    /// The zero of a field, which stands for that field.
    #[staticmethod]
    fn zero_of(py: Python, field: String) -> PyResult<Self> {
        run(py, engine_over_rationals(), move |engine| Ok(engine.with_field(&field)?.integer(0).into()))
    }

    /// A polynomial over the field of this one, as those below are too.
    fn parse(&self, py: Python, text: String, must_be_written: bool) -> PyResult<Self> {
        run(py, self.engine(), move |engine| match must_be_written {
            true => engine.parse(&text).map(Self::from),
            false => engine.parse_expression(&text).map(Self),
        })
    }

    fn constant(&self, value: BigRational) -> PyResult<Self> {
        self.engine().constant(value).map(Self::from).map_err(|error| exception(&error))
    }

    fn generator(&self) -> Option<Self> {
        self.engine().generator().map(Self::from)
    }

    /// The terms are added up over Q, so that one of the names may be that of the generator.
    fn with_terms(
        &self,
        py: Python,
        names: Vec<String>,
        terms: Vec<(Vec<BigInt>, BigRational)>,
    ) -> PyResult<Self> {
        let rationals = engine_over_rationals();
        let over_rationals = run(py, rationals, move |engine| engine.polynomial(&borrowed(&names), terms))?;
        Self::from(over_rationals).carried(py, self)
    }

    fn is_written(&self) -> bool {
        self.0.as_polynomial().is_some()
    }

    fn field(&self) -> String {
        self.engine().field()
    }

    fn variables(&self) -> PyResult<Vec<String>> {
        Ok(self.polynomial()?.variables().map(Into::into).collect())
    }

    fn length(&self) -> PyResult<usize> {
        Ok(self.polynomial()?.terms().len())
    }

    /// The exponents of each term, and the coordinates of its coefficient.
    fn terms(&self) -> PyResult<Vec<(Vector, Vec<Fraction>)>> {
        let f = self.polynomial()?;
        Ok(f.terms()
            .map(|term| (Vector(term.exponents), term.coefficient.iter().map(fraction).collect()))
            .collect())
    }

    fn text(&self, py: Python) -> PyResult<String> {
        show(py, &self.0, Expression::to_string)
    }

    fn latex(&self, py: Python) -> PyResult<String> {
        show(py, &self.0, Expression::latex)
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        match self.0.as_polynomial() {
            Some(f) => f.hash(&mut hasher),
            None => self.0.hash(&mut hasher),
        }
        hasher.finish()
    }

    /// This value in the field of another.
    fn carried(&self, py: Python, into: &Self) -> PyResult<Self> {
        self.ask(py, into.engine(), Engine::expand).map(Self::from)
    }

    fn fraction(&self, py: Python) -> PyResult<[Self; 2]> {
        Ok(self.ask(py, self.engine(), Engine::fraction)?.map(Self::from))
    }

    fn add(&self, py: Python, other: Self) -> PyResult<Self> {
        self.arithmetic(py, other, Engine::add)
    }

    fn sub(&self, py: Python, other: Self) -> PyResult<Self> {
        self.arithmetic(py, other, Engine::sub)
    }

    fn mul(&self, py: Python, other: Self) -> PyResult<Self> {
        self.arithmetic(py, other, Engine::mul)
    }

    fn div(&self, py: Python, other: Self) -> PyResult<Self> {
        self.binary(py, other, Engine::div)
    }

    fn quo(&self, py: Python, other: Self) -> PyResult<Self> {
        self.binary(py, other, Engine::quo)
    }

    fn rem(&self, py: Python, other: Self) -> PyResult<Self> {
        self.binary(py, other, Engine::rem)
    }

    fn pow(&self, py: Python, exponent: BigInt) -> PyResult<Self> {
        self.unary(py, |engine, f| engine.pow(f, exponent)).map(Self::from)
    }

    /// The sum of this and the others, in one pass.
    fn add_all(&self, py: Python, others: Vec<Self>) -> PyResult<Self> {
        self.ask(py, self.engine(), move |engine, own| {
            engine.expand(&engine.sum(others.iter().map(|other| &other.0).chain([own]))?).map(Self::from)
        })
    }

    fn gcd(&self, py: Python, other: Self) -> PyResult<Self> {
        self.ask(py, self.engine_with(&other), move |engine, f| engine.gcd_expression(f, &other.0)).map(Self)
    }

    fn lcm(&self, py: Python, other: Self) -> PyResult<Self> {
        self.binary(py, other, Engine::lcm)
    }

    fn divides(&self, py: Python, other: Self) -> PyResult<bool> {
        self.ask(py, self.engine_with(&other), move |engine, f| engine.divides(f, &other.0))
    }

    fn multiplicity(&self, py: Python, divisor: Self) -> PyResult<BigInt> {
        self.ask(py, self.engine_with(&divisor), move |engine, f| engine.multiplicity(&divisor.0, f))
    }

    fn resultant(&self, py: Python, other: Self, variable: String) -> PyResult<Self> {
        self.binary(py, other, move |engine, f, g| engine.resultant(f, g, &variable))
    }

    fn discriminant(&self, py: Python, variable: String) -> PyResult<Self> {
        self.unary(py, move |engine, f| engine.discriminant(f, &variable)).map(Self::from)
    }

    fn derivative(&self, py: Python, variable: String) -> PyResult<Self> {
        self.unary(py, move |engine, f| engine.derivative(f, &variable)).map(Self::from)
    }

    fn degree(&self, py: Python, variable: Option<String>) -> PyResult<BigInt> {
        self.ask(py, self.engine(), move |engine, f| match variable {
            Some(variable) => engine.degree_in(f, &variable),
            None => engine.degree(f),
        })
    }

    fn substitute(&self, py: Python, images: Vec<(String, Self)>) -> PyResult<Self> {
        let own = self.engine();
        let mut larger = images.iter().map(|(_, image)| self.engine_with(image));
        let engine = larger.find(|engine| engine.field() != own.field()).unwrap_or(own);

        self.ask(py, engine, move |engine, f| {
            let written = |(name, image): (String, Self)| Ok((name, image.written(engine)?));
            let images = images.into_iter().map(written).collect::<Result<Vec<_>, Error>>()?;
            let images: Vec<_> = images.iter().map(|(name, image)| (name.as_str(), image)).collect();
            engine.substitute(&engine.expand(f)?, &images).map(Self::from)
        })
    }

    fn lift(&self, py: Python, direction: Vec<BigInt>, variables: Vec<String>) -> PyResult<Self> {
        self.unary(py, move |engine, g| engine.lift(g, direction, &borrowed(&variables))).map(Self::from)
    }
}
