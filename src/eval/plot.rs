//! What a picture shows.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::report::Gaps;
use super::value::In;
use super::{Expanded, Space};
use crate::arith::Int;
use crate::lacunary::gaps::Cut;
use crate::poly::Polynomial;

/// A support to draw in one or two of its variables.
#[derive(Clone)]
pub struct Plot {
    pub f: Expanded,
    pub axes: Vec<usize>,
    /// Empty without a partition.
    pub blocks: Vec<Marked>,
    /// The weight of a round of cuts, and the positions of the blocks that it has made, each of which lies in a strip.
    pub strips: Option<(Vec<Int>, Vec<usize>)>,
}

/// A block of a picture.
#[derive(Clone)]
pub struct Marked {
    pub number: usize,
    pub terms: Vec<usize>,
    pub cut: Option<Cut>,
}

impl Plot {
    /// In the first two variables.
    pub fn of(f: &Expanded) -> Self {
        Self { f: f.clone(), axes: (0..f.body.arity().min(2)).collect(), blocks: Vec::new(), strips: None }
    }

    pub fn of_gaps(gaps: &Gaps) -> Self {
        let (blocks, is_cut) = (gaps.partition.blocks.iter().zip(1..), gaps.partition.blocks.len() > 1);
        let blocks = blocks.map(|(block, number)| Marked {
            number,
            terms: block.terms.clone(),
            cut: block.cut.clone().filter(|_| is_cut),
        });
        Self { blocks: blocks.collect(), ..Self::of(&gaps.f) }
    }

    /// The sum of these blocks, each with its number and its cut. `None` if there is none, one is zero, or two share a monomial.
    pub fn of_blocks<'a>(
        space: &Space,
        blocks: impl Iterator<Item = (&'a Polynomial, usize, Option<&'a Cut>)> + Clone,
    ) -> Option<Self> {
        let rows: Vec<Int> = blocks.clone().flat_map(|(block, ..)| block.rows().flatten()).cloned().collect();
        let values: Vec<_> = blocks.clone().flat_map(|(block, ..)| block.coefficients()).cloned().collect();
        let body = Polynomial::from_terms(&space.field.ground, space.names.len(), &rows, &values);
        if body.is_zero() || body.len() < values.len() || blocks.clone().any(|(block, ..)| block.is_zero()) {
            return None;
        }

        let positions: FxHashMap<&[Int], usize> = body.rows().zip(0..).collect();
        let mark = |(block, number, cut): (&Polynomial, usize, Option<&Cut>)| Marked {
            number,
            terms: block.rows().map(|row| positions[row]).collect(),
            cut: cut.cloned(),
        };
        let blocks = blocks.map(mark).collect();
        Some(Self { blocks, ..Self::of(&Arc::new(In { space: space.clone(), body })) })
    }
}
