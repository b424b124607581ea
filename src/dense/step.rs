//! What the dense engine records for a trace.

use crate::arith::{Int, Number, Rational};
use crate::geometry::LatticeMap;

#[derive(Clone, Debug)]
pub enum Step {
    /// A change of variables shrank the degrees.
    Reduced {
        map: LatticeMap,
        before: Vec<Int>,
        after: Vec<Int>,
    },
    /// The factors free of the main variable were split off.
    Content {
        terms: usize,
    },
    /// The gcd with a derivative was not constant.
    Repeated {
        degree: Int,
    },
    /// The degree of the gcd of two univariate images modulo a prime.
    CommonImage {
        prime: Int,
        degree: usize,
    },
    /// The product of the factors of one multiplicity was split off.
    Layer {
        multiplicity: Int,
        degree: Int,
    },
    /// The work moved to a larger finite field.
    Enlarged {
        order: Int,
    },
    /// The other variables were given values; the degrees are those of the image's factors.
    Specialized {
        point: Vec<Number>,
        degrees: Vec<usize>,
    },
    /// Linear recombination in one variable, with the dimension left at each precision.
    Recombined {
        /// The bound on the degree of each coefficient of `f·g'/g`.
        bounds: Vec<usize>,
        rounds: Vec<(usize, usize)>,
        factors: usize,
    },
    /// A factor was rebuilt from its images and divided out.
    Interpolated {
        terms: usize,
        degree: Int,
    },
    /// Divisors over a number field were guessed from their p-adic images, and confirmed.
    Guessed {
        degrees: Vec<usize>,
    },
    /// A cyclotomic polynomial has so many factors over a number field.
    Cosets {
        order: u64,
        count: usize,
    },
    /// A factorization over a finite field.
    Finite {
        order: Int,
        degrees: Vec<usize>,
    },
    /// The variable was multiplied by this, which shortens the coefficients.
    Scaled {
        by: Rational,
    },
    /// The polynomial has rational coefficients, and these degrees of factors over Q.
    OverRationals {
        degrees: Vec<usize>,
    },
    /// The polynomial is one in `x^by`.
    Deflated {
        by: usize,
    },
    /// An irreducible polynomial stays so when `x` is replaced by `x^by`.
    StaysIrreducible {
        degree: usize,
        by: u64,
    },
    Cyclotomic {
        orders: Vec<u64>,
        is_in_power: bool,
    },
    /// The degrees of the factors modulo each prime tried; none is chosen if they prove irreducibility.
    Primes {
        degree: usize,
        trials: Vec<(u64, Vec<usize>)>,
        chosen: Option<u64>,
    },
    Lifted {
        prime: u64,
        exponent: u64,
        bits: u64,
    },
    /// Modular factors of these degrees are true factors by themselves.
    Singles {
        degrees: Vec<usize>,
    },
    /// For each coefficient fed to the lattice: its position, the bits of its bound, the bits used, the dimension left.
    Lattice {
        start: usize,
        columns: Vec<(usize, u64, u64, usize)>,
    },
    /// The modular factors were grouped into true factors of these degrees.
    Grouped {
        by_lattice: bool,
        degrees: Vec<usize>,
    },
}
