//! Factors, roots, and the lists that hold them.

use std::fmt;

use num_bigint::BigInt;

use super::{Expression, Polynomial, Proof, big, big_vector};
use crate::arith::{Int, Number};
use crate::eval::Space;
use crate::lacunary::whole::{Piece, Status, Whole};
use crate::lacunary::{self, Kind};
use crate::poly;

/// An irreducible factor, or a part of a [squarefree decomposition](crate::Engine::squarefree).
///
/// It prints as a power, such as `(x + 1)^2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Factor {
    /// With coprime integer coefficients over Q, and monic over other fields.
    pub polynomial: Polynomial,
    /// Negative only for a variable in a Laurent polynomial.
    pub multiplicity: BigInt,
}

/// The shape of a factor's Newton polytope.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum FactorKind {
    /// A point: the factor is a variable.
    Monomial,
    /// A segment in this direction, which has one entry for each of the factor's own variables.
    Unidimensional(Vec<BigInt>),
    /// Anything wider.
    Multidimensional,
}

impl Factor {
    fn new(space: &Space, polynomial: &poly::Polynomial, multiplicity: &Int) -> Self {
        Self { polynomial: Polynomial::new(space, polynomial.clone()), multiplicity: big(multiplicity) }
    }

    /// Whether its terms lie on one line.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.linear(&engine.parse("(x + y + 1)*(x^100 + y^3)")?)?;
    /// assert_eq!(found.factors()[0].kind(), lacuna::FactorKind::Multidimensional);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn kind(&self) -> FactorKind {
        match Kind::of(&self.polynomial.0.body) {
            Kind::Monomial => FactorKind::Monomial,
            Kind::Unidimensional(direction) => FactorKind::Unidimensional(big_vector(&direction)),
            Kind::Multidimensional => FactorKind::Multidimensional,
        }
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.multiplicity == BigInt::from(1) {
            true => self.polynomial.fmt(out),
            false => out.pad(&format!("({})^{}", self.polynomial, self.multiplicity)),
        }
    }
}

/// An irreducible factor with too many terms to write out: a quotient of sparse polynomials, or a cyclotomic polynomial.
/// From [`Engine::factor_partly`](crate::Engine::factor_partly) it may also be a piece that is not proved irreducible.
///
/// It prints as an expression of the shell's language.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LongFactor {
    /// The factor itself.
    pub expression: Expression,
    /// The total degree.
    pub degree: BigInt,
    /// How often it divides.
    pub multiplicity: BigInt,
    /// Why it is irreducible; `None` if that is not proved.
    pub proof: Option<Proof>,
}

impl LongFactor {
    fn new(space: &Space, piece: &Piece) -> Self {
        Self {
            expression: Expression(space.compact(piece.form.clone())),
            degree: big(&piece.form.total_degree()),
            multiplicity: big(&piece.multiplicity),
            proof: match piece.status {
                Status::Irreducible(reason) => Some(Proof::new(reason)),
                Status::Open(_) => None,
            },
        }
    }
}

impl fmt::Display for LongFactor {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.expression.fmt(out)
    }
}

/// A class of factors that could not be searched within [`Limit::Dense`](crate::Limit::Dense). Only a finite field has any.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Omission {
    /// The factors whose terms lie on one line.
    Unidimensional {
        /// The direction of that line, in the variables of the input.
        direction: Vec<BigInt>,
    },
    /// The other factors, since no gap can be proved in some block.
    Multidimensional {
        /// The degree of that block.
        degree: BigInt,
    },
}

impl Omission {
    pub(super) fn all(omissions: &[lacunary::Omission]) -> Vec<Self> {
        omissions.iter().map(Self::new).collect()
    }

    fn new(omission: &lacunary::Omission) -> Self {
        match omission {
            lacunary::Omission::Unidimensional(direction) => {
                Self::Unidimensional { direction: big_vector(direction) }
            }
            lacunary::Omission::Multidimensional { degree } => Self::Multidimensional { degree: big(degree) },
        }
    }
}

/// Factors, each certified by exact arithmetic. Iteration goes over [`Self::factors`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization {
    factors: Vec<Factor>,
    rest: Vec<LongFactor>,
    omissions: Vec<Omission>,
    unit: Option<Polynomial>,
}

impl Factorization {
    pub(super) fn bounded(
        space: &Space,
        factors: &[lacunary::Factor],
        omissions: &[lacunary::Omission],
    ) -> Self {
        let factors =
            factors.iter().map(|factor| Factor::new(space, &factor.polynomial, &factor.multiplicity));
        Self { factors: factors.collect(), rest: Vec::new(), omissions: Omission::all(omissions), unit: None }
    }

    pub(super) fn squarefree(space: &Space, unit: &Number, parts: &[lacunary::Factor]) -> Self {
        Self { unit: Some(Polynomial::constant(space, unit.clone())), ..Self::bounded(space, parts, &[]) }
    }

    pub(super) fn whole(space: &Space, whole: &Whole) -> Self {
        let (mut factors, mut rest) = (Vec::new(), Vec::new());
        for piece in whole.pieces() {
            match piece.form.as_written() {
                Some(factor) if piece.is_proved() => {
                    factors.push(Factor::new(space, factor, &piece.multiplicity))
                }
                _ => rest.push(LongFactor::new(space, piece)),
            }
        }
        let unit = Some(Polynomial::constant(space, whole.unit.clone()));
        Self { factors, rest, omissions: Omission::all(&whole.omissions()), unit }
    }

    /// The factors: monomials first, then by degree.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// The pieces of a whole factorization that are not among [`Self::factors`], being too long or not proved irreducible.
    pub fn rest(&self) -> &[LongFactor] {
        &self.rest
    }

    /// The classes of factors that could not be searched.
    ///
    /// # Examples
    ///
    /// ```
    /// let engine = lacuna::Engine::over("GF(2^127 - 1)")?;
    /// let found = engine.linear(&engine.parse("x^(10^30) + 5*x^(3^40) + x + 7")?)?;
    /// assert!(matches!(found.omissions(), [lacuna::Omission::Unidimensional { .. }]));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn omissions(&self) -> &[Omission] {
        &self.omissions
    }

    /// Whether [`Self::factors`] provably holds every factor that was asked for. If not, [`Self::rest`] and
    /// [`Self::omissions`] say why.
    pub fn is_exhaustive(&self) -> bool {
        self.rest.is_empty() && self.omissions.is_empty()
    }

    /// For a whole factorization or a squarefree decomposition, the constant that the product of the factors lacks.
    pub fn unit(&self) -> Option<&Polynomial> {
        self.unit.as_ref()
    }
}

impl IntoIterator for Factorization {
    type Item = Factor;
    type IntoIter = std::vec::IntoIter<Factor>;

    fn into_iter(self) -> Self::IntoIter {
        self.factors.into_iter()
    }
}

impl<'a> IntoIterator for &'a Factorization {
    type Item = &'a Factor;
    type IntoIter = std::slice::Iter<'a, Factor>;

    fn into_iter(self) -> Self::IntoIter {
        self.factors.iter()
    }
}

/// A root in the engine's field.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Root {
    /// A constant.
    pub value: Polynomial,
    /// How many times it is a root.
    pub multiplicity: BigInt,
}

/// The roots or the absolute factors that a search found. Iteration goes over [`Self::items`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Found<T> {
    pub(super) items: Vec<T>,
    pub(super) omissions: Vec<Omission>,
}

impl<T> Found<T> {
    /// What was found.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The classes of factors that could not be searched.
    pub fn omissions(&self) -> &[Omission] {
        &self.omissions
    }

    /// Whether the list provably holds all that was asked for.
    pub fn is_exhaustive(&self) -> bool {
        self.omissions.is_empty()
    }
}

impl<T> IntoIterator for Found<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Found<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}
