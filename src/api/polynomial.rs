//! Polynomials and lists of factors.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::arith::Int;
use crate::eval::{Expanded, Space, script};
use crate::lacunary::whole::{Piece, Whole};
use crate::syntax::print::Plain;
use crate::{lacunary, poly};

/// A sparse Laurent polynomial over the field of the [`Engine`](crate::Engine) that made it.
///
/// It prints in a form that [`Engine::parse`](crate::Engine::parse) reads back, and is cheap to clone.
#[derive(Clone)]
pub struct Polynomial(pub(super) Expanded);

/// One term of a [`Polynomial`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// One for each of [`Polynomial::variables`].
    pub exponents: Vec<BigInt>,
    /// The coefficient in powers of the field's generator, lowest first. Over Q or a prime field it
    /// has one entry.
    pub coefficient: Vec<BigRational>,
}

impl Polynomial {
    pub(super) fn new(space: &Space, f: poly::Polynomial) -> Self {
        Self(space.expanded(f))
    }

    /// The variables that occur, in their natural order: `x2` comes before `x10`.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.space.names.iter().map(|name| &**name)
    }

    /// The terms, in decreasing lexicographic order of their exponents.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = Term> {
        self.0.body.terms().map(|(row, value)| Term {
            exponents: row.iter().map(|exponent| exponent.big().into_owned()).collect(),
            coefficient: value.coordinates().iter().map(BigRational::from).collect(),
        })
    }

    /// The total degree; `None` for zero.
    pub fn degree(&self) -> Option<BigInt> {
        (!self.0.body.is_zero()).then(|| self.0.body.total_degree().big().into_owned())
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        a.space.field == b.space.field && a.space.names == b.space.names && a.body == b.body
    }
}

impl Eq for Polynomial {}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&self.0.space.printer(&Plain).polynomial(&self.0.body))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{self} over {}", self.0.space.field)
    }
}

/// An irreducible factor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factor {
    /// With coprime integer coefficients over Q, and monic over other fields.
    pub polynomial: Polynomial,
    /// Negative only for a variable in a Laurent polynomial.
    pub multiplicity: BigInt,
}

/// An irreducible factor with too many terms to write out: a quotient of sparse polynomials, or a cyclotomic polynomial.
///
/// It prints as an expression of the shell's language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LongFactor {
    text: String,
    /// The total degree.
    pub degree: BigInt,
    /// How often it divides.
    pub multiplicity: BigInt,
}

impl fmt::Display for LongFactor {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&self.text)
    }
}

/// Irreducible factors, each certified by exact arithmetic.
#[derive(Clone, Debug)]
pub struct Factorization {
    factors: Vec<Factor>,
    rest: Vec<LongFactor>,
    is_exhaustive: bool,
    unit: Option<Polynomial>,
}

impl Factor {
    fn new(space: &Space, polynomial: poly::Polynomial, multiplicity: &Int) -> Self {
        Self { polynomial: Polynomial::new(space, polynomial), multiplicity: multiplicity.big().into_owned() }
    }
}

impl Factorization {
    pub(super) fn new(space: &Space, found: lacunary::Factorization) -> Self {
        let factors = found
            .factors
            .into_iter()
            .map(|factor| Factor::new(space, factor.polynomial, &factor.multiplicity));
        Self {
            factors: factors.collect(),
            rest: Vec::new(),
            is_exhaustive: found.omissions.is_empty(),
            unit: None,
        }
    }

    pub(super) fn complete(space: &Space, whole: Whole) -> Self {
        let (mut factors, mut rest) = (Vec::new(), Vec::new());
        for Piece { form, multiplicity, .. } in whole.factors.into_iter().chain(whole.rest) {
            match form.as_written() {
                Some(_) => factors.push(Factor::new(space, form.front, &multiplicity)),
                None => rest.push(LongFactor {
                    text: script::compact(space, &form, &Plain),
                    degree: form.total_degree().big().into_owned(),
                    multiplicity: multiplicity.big().into_owned(),
                }),
            }
        }
        let unit = poly::Polynomial::constant(&space.field.ground, space.names.len(), whole.unit);
        Self { factors, is_exhaustive: rest.is_empty(), rest, unit: Some(Polynomial::new(space, unit)) }
    }

    /// The factors: monomials first, then by degree.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// The factors of a complete factorization that are too long to be among [`Self::factors`].
    pub fn rest(&self) -> &[LongFactor] {
        &self.rest
    }

    /// Whether [`Self::factors`] provably holds every factor that was asked for. It is false where some are in
    /// [`Self::rest`], and where a search over a finite field is out of reach.
    pub fn is_exhaustive(&self) -> bool {
        self.is_exhaustive
    }

    /// For a complete factorization, the constant that the product of the factors lacks.
    pub fn unit(&self) -> Option<&Polynomial> {
        self.unit.as_ref()
    }
}
