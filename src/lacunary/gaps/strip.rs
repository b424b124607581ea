//! The gap for factors with a root of a given valuation (Grenet 2016, Theorem 4.7 and Algorithms 1 and 2).

use super::blocks::Block;
use super::line::Line;
use crate::arith::{Int, Rational};
use crate::geometry::DegreeBound;
use crate::lacunary::cut::Theorem;
use crate::poly::Polynomial;

/// `γ(ℓ) = 4·dx·dy·(ℓ - 1)²`, given the product of the degrees.
pub fn gamma(degrees: &Int, terms: usize) -> Int {
    degrees * Int::from(terms - 1).pow(2) * 4
}

/// The weights are multiplied by the denominator of the slope, and so is the threshold.
pub fn cut<E: Clone>(
    f: &Polynomial<E>,
    terms: &[usize],
    bound: &DegreeBound,
    slope: &Rational,
) -> Vec<Block> {
    let degrees = Int::from(bound.in_variable(0)) * Int::from(bound.in_variable(1));
    let line = Line::new(f, terms, vec![slope.denominator().clone(), slope.numerator().clone()]);
    line.blocks(Theorem::Strip, |block| gamma(&degrees, block.len()) * slope.denominator())
}
