//! Thins a crowd of pieces over Q in one variable, by the lattice of the dense engine.

use super::attempt::Attempt;
use super::image::FEW_PIECES;
use super::plan::Plan;
use crate::arith::{BigMod, Field, Int, Integers};
use crate::dense;
use crate::error::Result;
use crate::lacunary::Step;
use crate::limits::Limit;
use crate::poly::{Dense, Over};

/// With more pieces than this, or a bound no higher than that, subsets are tried before the lattice is
/// (`routines` bench).
const QUICK_LATTICE: usize = 200;
const QUICK_SUBSETS_DEGREE: usize = 4;

/// Beyond the height of a factor, a lattice needs about a bit of precision for each piece, and a word to spare.
const SPARE_BITS: u64 = 64;

pub fn lattice_bits(pieces: usize) -> u64 {
    pieces as u64 + SPARE_BITS
}

impl<K: Field> Attempt<'_, K> {
    /// Whether the lattice applies, and is likely to be quicker than the subsets of so many pieces.
    pub fn prefers_knapsack(&self, pieces: usize, plan: &Plan) -> bool {
        let applies = self.field.is_rationals()
            && self.f.arity() == 1
            && self.f.row(0)[0] < self.context.limits.get(Limit::Dense).into();
        let is_quick =
            pieces <= QUICK_LATTICE && self.degree() > QUICK_SUBSETS_DEGREE && !plan.has_few_choices;
        applies && pieces > FEW_PIECES && (is_quick || plan.crowds_met > 0)
    }

    /// Larger pieces, of which every small factor is still a product. `f` has integer coefficients.
    pub fn tied_pieces(
        &self,
        f: &Over<K>,
        ring: &BigMod,
        pieces: &[Vec<Int>],
        plan: &Plan,
    ) -> Result<Vec<Vec<Int>>> {
        let integer = |value: &K::Elem| self.field.export(value).coordinates()[0].numerator().clone();
        let f = f.gather(&Integers, 0, &f.coefficients().iter().map(integer).collect::<Vec<_>>());
        // A factor is determined by as many power sums of its roots as its degree.
        let per_end = self.degree() * (2 + plan.crowds_met);
        let product =
            |group: &Vec<usize>| ring.poly_product(&group.iter().map(|&i| &pieces[i]).collect::<Vec<_>>());
        let mut tied: Vec<_> = dense::tied_groups(&f, ring, pieces, per_end, &self.context.quiet())?
            .iter()
            .map(product)
            .collect();
        tied.retain(|piece| piece.len() - 1 <= self.degree());
        self.context.record(|| Step::Tied {
            pieces: pieces.len(),
            degrees: tied.iter().map(|piece| piece.len() - 1).collect(),
        });
        Ok(tied)
    }
}
