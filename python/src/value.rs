//! A polynomial, written out or not, and its arithmetic.

use std::hash::{DefaultHasher, Hash, Hasher};

use lacuna::{BigInt, BigRational, Engine, Error, Expression, Polynomial};
use pyo3::prelude::*;

use crate::call::{engine_for, engine_over_rationals, exception, run};

/// A sum or a product of polynomials with so few terms is over sooner than the GIL could change hands.
const FEW_TERMS: usize = 16;

/// A numerator and a denominator.
pub type Fraction = (BigInt, BigInt);

pub fn fraction(value: &BigRational) -> Fraction {
    (value.numer().clone(), value.denom().clone())
}

#[pyclass(frozen, eq, module = "lacuna._native")]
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
    pub fn engine(&self) -> Engine {
        engine_for(&self.0)
    }

    /// An engine over the larger of two fields, into which the library carries the other operand.
    fn engine_with(&self, other: &Self) -> Engine {
        let size = |engine: &Engine| (engine.generator().is_some(), engine.field() != "Q");
        let (own, others) = (self.engine(), other.engine());
        if size(&others) > size(&own) { others } else { own }
    }

    pub fn written(&self, engine: &Engine) -> Result<Polynomial, Error> {
        self.0.as_polynomial().map_or_else(|| engine.expand(&self.0), Ok)
    }

    fn polynomial(&self) -> PyResult<Polynomial> {
        self.written(&self.engine()).map_err(|error| exception(&error))
    }

    fn unary<T: Send>(
        &self,
        py: Python,
        work: impl Fn(&Engine, &Polynomial) -> Result<T, Error> + Sync,
    ) -> PyResult<T> {
        run(py, &self.engine(), |engine| work(engine, &self.written(engine)?))
    }

    fn binary<T: Send>(
        &self,
        py: Python,
        other: &Self,
        work: impl Fn(&Engine, &Polynomial, &Polynomial) -> Result<T, Error> + Sync,
    ) -> PyResult<T> {
        run(py, &self.engine_with(other), |engine| {
            work(engine, &self.written(engine)?, &other.written(engine)?)
        })
    }

    fn arithmetic(
        &self,
        py: Python,
        other: &Self,
        work: fn(&Engine, &Polynomial, &Polynomial) -> Result<Polynomial, Error>,
    ) -> PyResult<Self> {
        let short = |f: &Self| f.0.as_polynomial().filter(|f| f.terms().len() <= FEW_TERMS);
        match short(self).zip(short(other)) {
            Some((f, g)) => work(&self.engine_with(other), &f, &g).map_err(|error| exception(&error)),
            None => self.binary(py, other, work),
        }
        .map(Self::from)
    }
}

#[pymethods]
impl Value {
    /// The zero of a field, which stands for that field.
    #[staticmethod]
    fn zero_of(py: Python, field: &str) -> PyResult<Self> {
        run(py, &engine_over_rationals(), |engine| Ok(engine.with_field(field)?.integer(0).into()))
    }

    /// A polynomial over the field of this one, as those below are too.
    fn parse(&self, py: Python, text: &str, must_be_written: bool) -> PyResult<Self> {
        run(py, &self.engine(), |engine| match must_be_written {
            true => engine.parse(text).map(Self::from),
            false => engine.parse_expression(text).map(Self),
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
        let (names, rationals) = (Vec::from_iter(names.iter().map(String::as_str)), engine_over_rationals());
        let over_rationals = run(py, &rationals, |engine| engine.polynomial(&names, terms.iter().cloned()))?;
        run(py, &self.engine(), |engine| engine.expand(&over_rationals)).map(Self::from)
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
    fn terms(&self) -> PyResult<Vec<(Vec<BigInt>, Vec<Fraction>)>> {
        let f = self.polynomial()?;
        Ok(f.terms().map(|term| (term.exponents, term.coefficient.iter().map(fraction).collect())).collect())
    }

    fn text(&self, py: Python) -> String {
        py.detach(|| self.0.to_string())
    }

    fn latex(&self, py: Python) -> String {
        py.detach(|| self.0.latex())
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
        run(py, &into.engine(), |engine| engine.expand(&self.0)).map(Self::from)
    }

    fn fraction(&self, py: Python) -> PyResult<[Self; 2]> {
        Ok(run(py, &self.engine(), |engine| engine.fraction(&self.0))?.map(Self::from))
    }

    fn add(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.arithmetic(py, other, Engine::add)
    }

    fn sub(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.arithmetic(py, other, Engine::sub)
    }

    fn mul(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.arithmetic(py, other, Engine::mul)
    }

    fn div(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.binary(py, other, Engine::div).map(Self::from)
    }

    fn quo(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.binary(py, other, Engine::quo).map(Self::from)
    }

    fn rem(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.binary(py, other, Engine::rem).map(Self::from)
    }

    fn pow(&self, py: Python, exponent: BigInt) -> PyResult<Self> {
        self.unary(py, |engine, f| engine.pow(f, exponent.clone())).map(Self::from)
    }

    /// The sum of this and the others, in one pass.
    fn add_all(&self, py: Python, others: Vec<PyRef<Self>>) -> PyResult<Self> {
        let all: Vec<&Expression> = others.iter().map(|other| &other.0).chain([&self.0]).collect();
        run(py, &self.engine(), |engine| engine.expand(&engine.sum(all.iter().copied())?)).map(Self::from)
    }

    fn gcd(&self, py: Python, other: &Self) -> PyResult<Self> {
        run(py, &self.engine_with(other), |engine| engine.gcd_expression(&self.0, &other.0)).map(Self)
    }

    fn lcm(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.binary(py, other, Engine::lcm).map(Self::from)
    }

    fn divides(&self, py: Python, other: &Self) -> PyResult<bool> {
        run(py, &self.engine_with(other), |engine| engine.divides(&self.0, &other.0))
    }

    fn multiplicity(&self, py: Python, divisor: &Self) -> PyResult<BigInt> {
        run(py, &self.engine_with(divisor), |engine| engine.multiplicity(&divisor.0, &self.0))
    }

    fn resultant(&self, py: Python, other: &Self, variable: &str) -> PyResult<Self> {
        self.binary(py, other, |engine, f, g| engine.resultant(f, g, variable)).map(Self::from)
    }

    fn discriminant(&self, py: Python, variable: &str) -> PyResult<Self> {
        self.unary(py, |engine, f| engine.discriminant(f, variable)).map(Self::from)
    }

    fn derivative(&self, py: Python, variable: &str) -> PyResult<Self> {
        self.unary(py, |engine, f| engine.derivative(f, variable)).map(Self::from)
    }

    fn degree(&self, py: Python, variable: Option<&str>) -> PyResult<BigInt> {
        run(py, &self.engine(), |engine| match variable {
            Some(variable) => engine.degree_in(&self.0, variable),
            None => engine.degree(&self.0),
        })
    }

    fn substitute(&self, py: Python, images: Vec<(String, PyRef<Self>)>) -> PyResult<Self> {
        let own = self.engine();
        let mut larger = images.iter().map(|(_, image)| self.engine_with(image));
        let engine = larger.find(|engine| engine.field() != own.field()).unwrap_or(own);
        let images = images
            .iter()
            .map(|(name, image)| Ok((name.as_str(), image.polynomial()?)))
            .collect::<PyResult<Vec<_>>>()?;
        let images: Vec<_> = images.iter().map(|(name, image)| (*name, image)).collect();
        run(py, &engine, |engine| engine.substitute(&self.written(engine)?, &images)).map(Self::from)
    }

    fn lift(&self, py: Python, direction: Vec<BigInt>, variables: Vec<String>) -> PyResult<Self> {
        let names: Vec<&str> = variables.iter().map(String::as_str).collect();
        self.unary(py, |engine, g| engine.lift(g, direction.iter().cloned(), &names)).map(Self::from)
    }
}
