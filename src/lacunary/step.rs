//! What the lacunary algorithms record for a trace.
//!
//! A polynomial in a step is in the variables of the input, or else in the one variable of a projection.

use super::cut::Cut;
use crate::arith::{Int, Number};
use crate::geometry::Direction;
use crate::geometry::plane::{Normal, Point};
use crate::geometry::reduction::{Method, Move, Octagon};
use crate::poly::Polynomial;

/// A block of a partition, with the cut beside it.
#[derive(Clone, Debug)]
pub struct Piece {
    pub polynomial: Polynomial,
    pub cut: Option<Cut>,
    /// Whether this step has made it.
    pub is_new: bool,
}

#[derive(Clone, Debug)]
pub enum Step {
    MonomialContent {
        exponents: Vec<Int>,
    },
    /// The set Δ1 of directions, each with the degree that fits along it.
    Directions {
        candidates: Vec<(Direction, u64)>,
    },
    /// Components with their projections; `chosen` is the one that is searched.
    Projected {
        direction: Direction,
        components: Vec<(Polynomial, Polynomial)>,
        chosen: usize,
    },
    /// The orders of roots of unity that were tried, and those at which the polynomial vanishes.
    RootsOfUnity {
        tried: usize,
        largest: u64,
        found: Vec<u64>,
    },
    /// The Newton polygon in two variables, and the normals of its short edges.
    Polygon {
        terms: usize,
        variables: [usize; 2],
        vertices: Vec<Point>,
        normals: Vec<Normal>,
        closes: bool,
    },
    /// The Newton polygon as Grenet's Theorem 4.11 uses it: the normals of the edges that fit the degrees, and how many pairs they form.
    Hulls {
        vertices: Vec<Point>,
        normals: Vec<Normal>,
        degrees: [u64; 2],
        pairs: usize,
    },
    /// The cuts start again from the whole polynomial, with another pair of weights.
    Pair {
        weights: [Vec<Int>; 2],
        position: usize,
        count: usize,
    },
    /// One round of cuts, by the weight at the position `pass` of its cycle. `rest` counts the terms that were not looked at; only
    /// the block `kept`, if any, goes on.
    Cuts {
        weight: Vec<Int>,
        pass: usize,
        pieces: Vec<Piece>,
        rest: usize,
        kept: Option<usize>,
    },
    /// No gap can be proved for this weight, not even the widest.
    Stuck {
        weight: Vec<Int>,
        pass: usize,
        missed: Option<Cut>,
    },
    /// The finest partition that is coarser than those of all the pairs.
    Join {
        pieces: Vec<Piece>,
    },
    /// The gcd of so many blocks, or with `is_partial` of those that are small enough.
    Gcd {
        blocks: usize,
        gcd: Polynomial,
        is_partial: bool,
    },
    /// A gcd of blocks is too large to factor completely, so the usual search goes on with it.
    TakesOver {
        block: Polynomial,
    },
    /// The factors free of a variable divide this slice.
    Slice {
        variable: usize,
        slice: Polynomial,
    },
    /// A finished partition; `chosen` is the block that is searched, if one is.
    Partition {
        pieces: Vec<Piece>,
        chosen: Option<usize>,
    },
    /// A block was factored; each factor with its multiplicity there and whether it is sought.
    Block {
        block: Polynomial,
        factors: Vec<(Polynomial, Int, bool)>,
    },
    /// The small factors of a modular image of a block without a gap, as degrees and multiplicities.
    Image {
        terms: usize,
        degree: Int,
        order: Int,
        point: Vec<Number>,
        factors: Vec<(usize, usize)>,
        /// The highest degree that was sought, if the limits kept that below the bound.
        reach: Option<usize>,
    },
    /// Candidates, each with its multiplicity in the input: zero for a rejected one.
    Certified {
        candidates: Vec<(Polynomial, Int)>,
    },
    /// The clusters that were factored for candidates, where the search could not be exhaustive.
    SmallClusters {
        clusters: Vec<Polynomial>,
    },
    /// The degree that a factor within the bound can have in each parameter.
    Parameters {
        degrees: Vec<(usize, Int)>,
    },
    /// Factors that were divided out before the dearer work, and the terms left.
    Stripped {
        factors: Vec<Polynomial>,
        terms: usize,
    },
    /// A divisor of this degree was taken out of a block, leaving so many terms. It has no factor of the kind
    /// still sought: it is cyclotomic in one variable, and unidimensional in more.
    Lightened {
        degree: Int,
        terms: usize,
    },
    /// A lattice has tied so many pieces into groups, of which those with these degrees fit the bound.
    Tied {
        pieces: usize,
        degrees: Vec<usize>,
    },
    /// An irreducible factor and the number of conjugate absolute factors that it splits into.
    Conjugates {
        norm: Polynomial,
        count: usize,
        point_degree: usize,
    },
    /// An irreducible unidimensional factor, and the number of binomials that it splits into.
    Binomials {
        norm: Polynomial,
        count: usize,
    },
    /// A move of the convex-dense reduction, with the octagon that called for it.
    Move {
        method: Method,
        is_segment: bool,
        before: Octagon,
        step: Move,
        after: Polynomial,
    },
    /// The end of that reduction, after so many more moves.
    Reduced {
        method: Method,
        octagon: Octagon,
        unseen: usize,
        reduced: Polynomial,
    },
    /// An evaluation at a random point of a field of about this many bits.
    Evaluated {
        bits: u64,
        vanished: bool,
    },
    /// Groups of products whose exponents are within `reach`: their sizes, and whether they cancel.
    Clusters {
        bases: Vec<Polynomial>,
        reach: u64,
        clusters: Vec<(usize, bool)>,
    },
    /// The origin of a variable was moved to a root of this irreducible polynomial.
    Moved {
        factor: Polynomial,
        variable: usize,
    },
    /// A valuation beside the bound of Theorem 2.6, which for one linear base is Theorem 2.1.
    Valuation {
        value: Int,
        least: Int,
        summands: usize,
        base_degree: Int,
        bound: Option<Int>,
    },
}
