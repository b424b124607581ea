//! The support of a polynomial: its polytope, directions, projections and reduction.
//!
//! A vector has one entry for each variable of the input, in their order.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::construction::{integer, rational};
use super::expression::Sealed;
use super::{Engine, Error, Polynomial, big, big_vector};
use crate::arith::Int;
use crate::eval::Value;
use crate::eval::report::Body;
use crate::geometry::dense_size;
use crate::geometry::plane::convex_size;

/// The convex hull of the exponents of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Polytope {
    /// Counterclockwise for two variables, else in increasing order.
    pub vertices: Vec<Vec<BigInt>>,
    /// Each edge once.
    pub edges: Vec<Edge>,
    /// For two variables, the number of lattice points in the polygon.
    pub convex_size: Option<BigInt>,
    /// The number of lattice points in its bounding box.
    pub dense_size: BigInt,
}

/// An edge of a [`Polytope`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Edge {
    /// Positions in [`Polytope::vertices`].
    pub ends: [usize; 2],
    /// A primitive vector whose first nonzero entry is positive.
    pub direction: Vec<BigInt>,
    /// The number of lattice steps along it.
    pub length: BigInt,
}

/// A set of directions that holds those of all the unidimensional factors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DirectionSet {
    /// Those in which every line through the support has two terms or more.
    #[default]
    Pairing,
    /// Those of two parallel edges of the Newton polytope.
    ParallelEdges,
    /// All that join two terms.
    Joining,
}

/// The terms of a polynomial that lie on one line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Component {
    /// The sum of these terms.
    pub polynomial: Polynomial,
    /// What it becomes when `z` is one step along the line. The variable is `t` if `z` is the field's generator.
    pub projection: Polynomial,
}

/// A change of two variables that makes the support compact.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Reduction {
    /// The polynomial after the change.
    pub polynomial: Polynomial,
    /// The unimodular matrix, by rows, that multiplies each exponent.
    pub matrix: Vec<Vec<BigInt>>,
    /// What is then added to each exponent.
    pub translation: Vec<BigInt>,
}

fn vector(entries: impl IntoIterator<Item = impl Into<BigInt>>) -> Value {
    Value::List(entries.into_iter().map(integer).collect())
}

fn lattice_points(polygon: &[Vec<Int>]) -> BigInt {
    let hull: Vec<[Int; 2]> = polygon.iter().map(|vertex| [vertex[0].clone(), vertex[1].clone()]).collect();
    big(&convex_size(&hull))
}

impl Engine {
    /// The Newton polytope, with one coordinate for each of [`Polynomial::variables`].
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.newton(&engine.parse("x^2 + x*y + y^2 + 1")?)?.vertices.len(), 3);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn newton(&self, f: &Polynomial) -> Result<Polytope, Error> {
        let report = self.report("newton", vec![f.to_value()], vec![])?;
        let Body::Newton { f, polytope } = &report.body else {
            unreachable!("`newton` answers with a polytope")
        };
        let edges = polytope.edges.iter().map(|edge| Edge {
            ends: edge.ends,
            direction: big_vector(&edge.direction),
            length: big(&edge.length),
        });
        Ok(Polytope {
            vertices: polytope.vertices.iter().map(|vertex| big_vector(vertex)).collect(),
            edges: edges.collect(),
            convex_size: (f.body.arity() == 2).then(|| lattice_points(&polytope.vertices)),
            dense_size: big(&dense_size(&f.body.widths())),
        })
    }

    /// The directions in which a unidimensional factor can lie, as primitive vectors.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let f = engine.parse("(x + y - 1)*(x^101*y^101 - 1)")?;
    /// assert_eq!(engine.directions(&f, lacuna::DirectionSet::Pairing)?, [[1.into(), 1.into()]]);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn directions(&self, f: &Polynomial, set: DirectionSet) -> Result<Vec<Vec<BigInt>>, Error> {
        let number = match set {
            DirectionSet::Pairing => 1,
            DirectionSet::ParallelEdges => 2,
            DirectionSet::Joining => 3,
        };
        let report = self.report("directions", vec![f.to_value()], vec![("set", integer(number))])?;
        let Body::Directions { directions, .. } = &report.body else {
            unreachable!("`directions` answers with directions")
        };
        Ok(directions.iter().map(|direction| big_vector(direction)).collect())
    }

    /// The components of `f` in a direction, and their projections.
    ///
    /// The direction is made primitive, with its first nonzero entry positive. If that changes it, there is a warning.
    ///
    /// # Errors
    ///
    /// Fails if the direction is zero, or has not one entry for each variable.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let components = engine.project(&engine.parse("x^2*y^2 - 3 + x")?, [1, 1])?;
    /// assert_eq!(components[0].projection.to_string(), "z^2 - 3");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn project(
        &self,
        f: &Polynomial,
        direction: impl IntoIterator<Item = impl Into<BigInt>>,
    ) -> Result<Vec<Component>, Error> {
        let report = self.report("project", vec![f.to_value(), vector(direction)], vec![])?;
        let Body::Projection { f, components, .. } = &report.body else {
            unreachable!("`project` answers with components")
        };
        let line = report.space.projected();
        let components = components.iter().map(|component| Component {
            polynomial: Polynomial::new(&report.space, f.body.select(&component.terms)),
            projection: Polynomial::new(&line, component.projection.clone()),
        });
        Ok(components.collect())
    }

    /// The polynomial in these variables, without monomial content, whose projection in a direction is `g`.
    ///
    /// # Errors
    ///
    /// Fails if `g` has several variables, the variables are not distinct names, or the direction is zero or has not one
    /// entry for each.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.lift(&engine.parse("z - 5")?, [2, -3], &["x", "y"])?.to_string(), "x^2 - 5*y^3");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn lift(
        &self,
        g: &Polynomial,
        direction: impl IntoIterator<Item = impl Into<BigInt>>,
        variables: &[&str],
    ) -> Result<Polynomial, Error> {
        self.operand("lift", vec![g.to_value(), vector(direction), self.indeterminates(variables)?], vec![])
    }

    /// The convex-dense reduction of Berthomieu and Lecerf, by their Algorithm 2 with the reduction factor 1/4.
    ///
    /// # Errors
    ///
    /// Fails unless `f` has two variables.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.reduce(&engine.parse("1 + x^100*y^101")?)?.polynomial.degree(), Some(1.into()));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn reduce(&self, f: &Polynomial) -> Result<Reduction, Error> {
        self.reduction(f, vec![])
    }

    /// [`Self::reduce`] by their Algorithm 1 or 2, with the reduction factor `eta`.
    ///
    /// # Errors
    ///
    /// Fails unless `f` has two variables, the algorithm is 1 or 2, and `eta` is 1/4, 1/2, or for Algorithm 1 also 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let reduction = engine.reduce_by(&engine.parse("1 + x^3*y^4")?, 1, lacuna::BigRational::default())?;
    /// assert_eq!(reduction.polynomial.degree(), Some(1.into()));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn reduce_by(&self, f: &Polynomial, algorithm: u8, eta: BigRational) -> Result<Reduction, Error> {
        let eta = Value::Number(rational(eta).map_err(Error::new)?);
        self.reduction(f, vec![("algorithm", integer(algorithm)), ("eta", eta)])
    }

    fn reduction(&self, f: &Polynomial, options: Vec<(&'static str, Value)>) -> Result<Reduction, Error> {
        let report = self.report("reduce", vec![f.to_value()], options)?;
        let Body::Reduction { reduction, translation, reduced, .. } = &report.body else {
            unreachable!("`reduce` answers with a reduction")
        };
        Ok(Reduction {
            polynomial: Polynomial::new(&report.space, reduced.clone()),
            matrix: reduction.map.matrix().iter().map(|row| big_vector(row)).collect(),
            translation: big_vector(translation),
        })
    }
}
