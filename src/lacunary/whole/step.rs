//! What the whole factorization records for a trace: enough of each proof to check it by hand.

use super::Compact;
use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::closing::Side;
use crate::geometry::plane::Point;
use crate::geometry::{Chart, Direction};
use crate::lacunary::Factor;
use crate::poly::Polynomial;

#[derive(Clone, Debug)]
pub enum Step {
    /// Until the matching `Leave`, the steps are about `form`, in variables that stand for these monomials.
    Enter {
        chart: Chart,
        form: Polynomial,
    },
    Leave,
    Split {
        f: Polynomial,
        parts: Vec<Factor>,
        how: Splitting,
    },
    /// `form`, in variables that stand for these monomials, has these factors.
    Form {
        chart: Chart,
        form: Polynomial,
        factors: Vec<Factor>,
    },
    /// The product of the factors along a direction.
    Lines {
        direction: Direction,
        divisor: Polynomial,
    },
    /// The steps of the dense engine that follow are about this.
    Dense {
        f: Polynomial,
    },
    Polygon(PolygonProof),
    Dumas(DumasProof),
    /// `g(x^power)` is irreducible since `g` is. Only the primes listed, and 4, could have split it.
    Capelli {
        g: Polynomial,
        power: Int,
        highest_prime: Option<u64>,
        tests: Vec<(Int, NoPower)>,
    },
    /// The terms of `f` are affinely independent.
    Simplex {
        f: Polynomial,
    },
    /// `f` is irreducible since its form is. Only roots of these orders could have split it.
    NoHiddenPower {
        f: Polynomial,
        tried: Vec<Int>,
    },
    /// `Φ_order(x^power)` has so many cyclotomic factors, and more if a part of the power was not factored.
    Cyclotomic {
        order: Int,
        power: Int,
        count: usize,
        unfactored: Int,
    },
    Ljunggren(LjunggrenProof),
    Common {
        f: Polynomial,
        g: Polynomial,
        common: Compact,
        way: Way,
    },
    Undecided {
        f: Polynomial,
        criterion: Criterion,
        why: &'static str,
    },
}

/// A criterion that can be asked for by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Criterion {
    Polytope,
    Dumas,
    Ljunggren,
}

#[derive(Clone, Copy, Debug)]
pub enum Splitting {
    Content,
    Peeling,
    Root,
    Form,
    Capelli,
    Lines,
    Small,
    Reversal,
}

#[derive(Clone, Debug)]
pub struct PolygonProof {
    pub f: Polynomial,
    /// The two linear forms on the exponents that give the plane.
    pub axes: [Vec<Int>; 2],
    pub vertices: Vec<Point>,
    /// From each vertex to the next, with its edge polynomial where that limits the steps.
    pub sides: Vec<(Side, Option<Polynomial>)>,
    /// The proof leaves room for factors along this direction.
    pub slack: Option<Direction>,
}

#[derive(Clone, Debug)]
pub struct DumasProof {
    pub f: Polynomial,
    pub variable: usize,
    /// Each prime with the vertices of its lower hull: exponents and valuations.
    pub polygons: Vec<(Int, Vec<Point>)>,
    /// The intervals that hold the degree of every divisor.
    pub degrees: Vec<[Int; 2]>,
    /// The greatest of those degrees up to half that of `f`.
    pub bound: Int,
}

/// Why a root of a polynomial is no power of some order in its field.
#[derive(Clone, Debug)]
pub enum NoPower {
    Norm,
    /// This simple root modulo this prime is none.
    Residue {
        prime: u64,
        root: u64,
    },
    /// By its multiplicative order, in a finite field.
    Order,
    /// The polynomial in that power of x was factored.
    Factored,
}

#[derive(Clone, Debug)]
pub struct LjunggrenProof {
    pub f: Polynomial,
    pub squares: i64,
    /// The first choices of the search, and how many there were in all.
    pub trail: Vec<Choice>,
    pub choices: usize,
    pub twin: Option<Polynomial>,
}

/// Values for the coefficients of `x^level` and `x^(degree - level)`.
#[derive(Clone, Debug)]
pub struct Choice {
    pub depth: usize,
    pub level: Int,
    /// The level stands for a whole stretch of them, from there on.
    pub is_unknown: bool,
    pub pair: [i64; 2],
    pub squares_left: i64,
}

/// How a gcd in one variable was found.
#[derive(Clone, Debug)]
pub enum Way {
    Euclid,
    /// The gcd has no irreducible factor above this degree.
    MixedArea(Int),
    Image {
        prime: u64,
        degree: usize,
    },
    RootsOfUnity,
    Slopes(Int),
}

/// Does work on the form of a polynomial in a chart, so that the trace names the right variables.
pub fn within<T>(
    chart: &Chart,
    form: &Polynomial,
    context: &Context,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    context.record(|| Step::Enter { chart: chart.clone(), form: form.clone() });
    let outcome = work();
    context.record(|| Step::Leave);
    outcome
}

/// Records that a criterion does not decide `f`, and passes the cause on.
pub fn undecided(f: &Polynomial, criterion: Criterion, why: &'static str, context: &Context) -> &'static str {
    context.record(|| Step::Undecided { f: f.clone(), criterion, why });
    why
}
