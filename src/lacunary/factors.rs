//! What a search returns.

use crate::arith::{Field, Int, Number};
use crate::error::{Error, Result};
use crate::geometry::{Direction, difference};
use crate::poly::{Over, Polynomial};

/// The dimension of a Newton polytope: 0, 1, or more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Monomial,
    Unidimensional(Direction),
    Multidimensional,
}

impl Kind {
    pub fn of<E: Clone>(g: &Polynomial<E>) -> Self {
        let mut directions = g.rows().filter_map(|row| Direction::of(&difference(row, g.row(0))));
        match directions.next() {
            None => Self::Monomial,
            Some(first) if directions.all(|direction| direction == first) => Self::Unidimensional(first),
            Some(_) => Self::Multidimensional,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor<E = Number> {
    pub polynomial: Polynomial<E>,
    pub multiplicity: Int,
}

impl<E> From<(Polynomial<E>, Int)> for Factor<E> {
    fn from((polynomial, multiplicity): (Polynomial<E>, Int)) -> Self {
        Self { polynomial, multiplicity }
    }
}

/// A class of factors that could not be searched. Only a finite field has any.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Omission {
    /// The projections in this direction are too large to search.
    Unidimensional(Direction),
    /// A block of this degree is too large to search, and no gap in it can be proved.
    Multidimensional { degree: Int },
}

#[derive(Clone, Debug)]
pub struct Factorization<E = Number> {
    pub factors: Vec<Factor<E>>,
    /// The list is exhaustive exactly when this is empty, and there is no refusal.
    pub omissions: Vec<Omission>,
    /// The limit that stopped a part of the search. Such a list is no answer, but the error should name its factors.
    pub refusal: Option<Error>,
}

impl<E> Default for Factorization<E> {
    fn default() -> Self {
        Self { factors: Vec::new(), omissions: Vec::new(), refusal: None }
    }
}

impl<E: Clone> Factorization<E> {
    pub fn is_exhaustive(&self) -> bool {
        self.omissions.is_empty() && self.refusal.is_none()
    }

    /// The outcome of a part of a search, whose refusal should not stop the other parts.
    pub fn of_part(outcome: Result<Self>) -> Result<Self> {
        match outcome {
            Err(refusal @ Error::Limit { .. }) => Ok(Self { refusal: Some(refusal), ..Self::default() }),
            outcome => outcome,
        }
    }

    /// Over a finite field a part that is past the limits is an omission from the list. Elsewhere it stops the answer.
    pub fn note_refusal<K: Field>(
        &mut self,
        field: &K,
        refusal: Option<Error>,
        omission: impl FnOnce() -> Omission,
    ) {
        if field.is_finite() {
            self.omissions.extend(refusal.map(|_| omission()));
        } else if self.refusal.is_none() {
            self.refusal = refusal;
        }
    }

    /// The lists of searches for different factors, as one.
    pub fn joined(parts: Vec<Self>) -> Self {
        let mut all = Self::default();
        for part in parts {
            all.factors.extend(part.factors);
            all.omissions.extend(part.omissions);
            all.refusal = all.refusal.or(part.refusal);
        }
        all
    }

    pub fn lists(&self, g: &Polynomial<E>) -> bool
    where
        E: Eq,
    {
        self.factors.iter().any(|known| known.polynomial == *g)
    }

    pub fn unless_refused(mut self) -> Result<Self> {
        self.refusal.take().map_or(Ok(self), Err)
    }

    /// The same list for a power of the polynomial.
    pub fn raised_to(mut self, power: &Int) -> Self {
        for factor in &mut self.factors {
            factor.multiplicity = &factor.multiplicity * power;
        }
        self
    }

    pub fn sorted<K: Field<Elem = E>>(mut self, field: &K) -> Self {
        self.factors.sort_by_cached_key(|factor| sort_key(field, &factor.polynomial));
        self
    }
}

/// An order of factors that does not depend on how they were found: monomials, then by degree, by number of terms, and
/// term by term.
pub fn sort_key<K: Field>(field: &K, g: &Over<K>) -> impl Ord + use<K> {
    let coordinates = |value| {
        let number = field.export(value);
        let parts =
            number.coordinates().iter().rev().map(|c| (c.numerator().clone(), c.denominator().clone()));
        (number.coordinates().len(), parts.collect::<Vec<_>>())
    };
    let support = std::cmp::Reverse(g.rows().flatten().cloned().collect::<Vec<_>>());
    (
        g.len() > 1,
        g.total_degree(),
        g.len(),
        support,
        g.coefficients().iter().map(coordinates).collect::<Vec<_>>(),
    )
}

/// Each variable with its least exponent in `f`, which is negative in a Laurent polynomial.
pub fn monomial_factors<K: Field>(field: &K, f: &Over<K>) -> Vec<Factor<K::Elem>> {
    let present = f.ranges().0.into_iter().enumerate().filter(|(_, exponent)| !exponent.is_zero());
    present
        .map(|(variable, exponent)| (Polynomial::variable(field, f.arity(), variable), exponent).into())
        .collect()
}

pub fn refuse_zero<E: Clone>(f: &Polynomial<E>) -> Result<()> {
    if f.is_zero() {
        Err(Error::invalid("every polynomial divides zero, so zero has no list of factors"))
    } else {
        Ok(())
    }
}
