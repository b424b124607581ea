//! The gap for factors with a root of a given valuation (Grenet 2016, Theorem 4.7 and Algorithms 1 and 2), and the loop over
//! the pairs of valuations in the proof of Theorem 4.11.
//!
//! The valuation `v` is the weight `(1, v)`, times its denominator. It is the inner normal of an edge of what the paper calls
//! the lower hull. A negative first entry stands for the upper hull, and a zero for a vertical edge.

use super::blocks::{Block, Partition, Trace, refine};
use super::join::{join, slices};
use super::line::Line;
use crate::arith::counting::pairs;
use crate::arith::{Int, Rational};
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::geometry::plane::{Normal, Plane, short_edges};
use crate::lacunary::Step;
use crate::lacunary::cut::Theorem;
use crate::poly::Polynomial;

/// `γ(ℓ) = 4·dx·dy·(ℓ - 1)²`, given the product of the degrees.
pub fn gamma(degrees: &Int, terms: usize) -> Int {
    degrees * Int::from(terms - 1).pow(2) * 4
}

/// Algorithm 1, PARTITION. The threshold is multiplied by the denominator of the valuation, as the weights are.
fn cut<E: Clone>(f: &Polynomial<E>, terms: &[usize], bound: &DegreeBound, weight: &[Int]) -> Vec<Block> {
    let degrees = Int::from(bound.in_variable(0)) * Int::from(bound.in_variable(1));
    let denominator = weight[0].abs().max(Int::ONE);
    Line::new(f, terms, weight.to_vec())
        .blocks(Theorem::Strip, |block| gamma(&degrees, block.len()) * &denominator)
}

/// Algorithm 2, BIPARTITION: Algorithm 1 for each weight in turn, until nothing splits.
fn by_weights<E: Clone>(
    f: &Polynomial<E>,
    bound: &DegreeBound,
    weights: &[Vec<Int>],
    trace: &Trace,
) -> Result<Vec<Block>> {
    refine(
        (0..f.len()).collect(),
        weights.len(),
        |pass, terms| Ok(cut(f, terms, bound, &weights[pass])),
        trace,
    )
}

/// Algorithm 1 for one valuation, or Algorithm 2 for two.
pub fn for_valuations<E: Clone>(
    f: &Polynomial<E>,
    bound: &DegreeBound,
    valuations: &[Rational],
    trace: &Trace,
) -> Result<Vec<Block>> {
    let weights: Vec<Vec<Int>> =
        valuations.iter().map(|v| vec![v.denominator().clone(), v.numerator().clone()]).collect();
    if let [first, second] = &weights[..] {
        trace.context.record(|| Step::Pair {
            weights: [first.clone(), second.clone()],
            position: 0,
            count: 1,
        });
    }
    by_weights(f, bound, &weights, trace)
}

/// The three cases of Theorem 4.11: two edges of the lower hull, two of the upper hull, or a lower and a vertical one.
fn pairs_of_edges(normals: &[Normal]) -> Vec<[Normal; 2]> {
    let [lower, upper, vertical] = [1, -1, 0]
        .map(|sign| Vec::from_iter(normals.iter().copied().filter(|normal| normal[0].signum() == sign)));
    let within = |hull: &[Normal]| Vec::from_iter(pairs(hull.len()).map(|pair| pair.map(|i| hull[i])));
    let across = lower.iter().flat_map(|&first| vertical.iter().map(move |&second| [first, second]));
    [within(&lower), within(&upper), across.collect()].concat()
}

/// The loop of Theorem 4.11: what `visit` makes of the partition for each pair of short edges. A multidimensional factor within
/// the bound has one of these pairs, and divides each of its blocks.
pub fn for_each_pair<E: Clone, T>(
    f: &Polynomial<E>,
    bound: &DegreeBound,
    trace: &Trace,
    mut visit: impl FnMut(Partition) -> Result<T>,
) -> Result<Vec<T>> {
    let vertices = Plane::new(f, [0, 1]).hull();
    let normals: Vec<Normal> =
        short_edges(&vertices, &bound.in_each_variable()).iter().map(|edge| edge.normal).collect();
    let all = pairs_of_edges(&normals);
    let degrees = [0, 1].map(|variable| bound.in_variable(variable));
    trace.context.record(|| Step::Hulls { vertices, normals, degrees, pairs: all.len() });

    let mut results = Vec::new();
    for (position, pair) in all.iter().enumerate() {
        let weights = pair.map(|normal| normal.map(Int::from).to_vec());
        trace.context.record(|| Step::Pair { weights: weights.clone(), position, count: all.len() });
        results.push(visit(Partition { blocks: by_weights(f, bound, &weights, trace)? })?);
    }
    Ok(results)
}

/// The join of the partitions of all the pairs.
pub fn for_all_pairs<E: Clone>(f: &Polynomial<E>, bound: &DegreeBound, trace: &Trace) -> Result<Vec<Block>> {
    let terms: Vec<usize> = (0..f.len()).collect();
    let mut partitions = for_each_pair(f, bound, trace, |partition| Ok(partition.blocks))?;
    if partitions.is_empty() {
        return refine(terms, f.arity(), |variable, terms| Ok(slices(f, terms, variable)), &trace.quiet());
    }
    if partitions.len() == 1 {
        return Ok(partitions.remove(0));
    }
    let blocks = join(&terms, &partitions);
    trace.context.record(|| Step::Join { pieces: trace.pieces(&blocks) });
    Ok(blocks)
}
