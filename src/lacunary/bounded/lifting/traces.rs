//! With a large bound, the pieces are long and so is the height of a factor. But its trace is short, and a little precision
//! shows that most pieces are in no factor at all.

use super::attempt::Attempt;
use super::height::Height;
use super::image::{Piece, padic_image};
use super::newton::lift_piece;
use super::plan::Plan;
use crate::arith::{BigMod, Field, Int, PrimeField, Ring, WordMod};
use crate::dense::place::Place;
use crate::error::Result;
use crate::poly::Over;

/// Lifting that takes fewer nanoseconds than this is not screened.
const LEAST_SCREENED_COST: f64 = 2e7;
/// The screen must need this many times less precision than the factors.
const LEAST_SAVING: u64 = 4;
/// Extra precision, so that even among many choices a trace is seldom small by accident.
const SPARE_BITS: u64 = 32;

impl<K: Field> Attempt<'_, K> {
    /// The pieces without some that are in no factor within the bound. `f` is the attempt's polynomial with integer
    /// coordinates.
    pub fn screened_by_traces(
        &self,
        f: &Over<K>,
        (place, pieces): (&Place, Vec<Piece<WordMod>>),
        height: &Height,
        plan: &Plan,
    ) -> Result<Vec<Piece<WordMod>>> {
        let pays = plan.has_few_choices
            && plan.crowds_met == 0
            && self.lifting_cost(&pieces, height.bits) > LEAST_SCREENED_COST;
        let root_bits = if pays { self.root_bits(f) } else { None };
        let Some((scale, root_bits)) = height.scale.as_integer().zip(root_bits) else { return Ok(pieces) };
        let bits = (scale.log2() + (self.degree() as f64).log2() + root_bits.max(0.0)) as u64 + 2;
        if bits + SPARE_BITS > height.bits / LEAST_SAVING {
            return Ok(pieces);
        }

        let prime = place.residues.prime();
        let exponent = ((bits + SPARE_BITS) as f64 / prime.log2()).ceil() as u64;
        let completion = place.completion(exponent, self.context)?;
        let Some(image) = padic_image(self, f, &completion)? else { return Ok(pieces) };
        let ring = &completion.ring;
        let trace = |(piece, _): &Piece<WordMod>| {
            let lifted = lift_piece(&image, piece, 1, &prime, exponent, self.context)?;
            Ok((piece.len() - 1, ring.integer(&(&lifted[piece.len() - 2] * scale))))
        };
        let traces = pieces.iter().map(trace).collect::<Result<Vec<_>>>()?;

        let mut is_used = vec![false; pieces.len()];
        mark_small_sums(ring, &traces, &mut is_used, (self.degree(), &Int::ZERO), bits);
        Ok(pieces.into_iter().zip(is_used).filter_map(|(piece, is_used)| is_used.then_some(piece)).collect())
    }
}

/// Marks the members of each nonempty subset that has at most the degree `room`, and whose traces bring `sum` within so many
/// bits. Tells whether there was one.
fn mark_small_sums(
    ring: &BigMod,
    traces: &[(usize, Int)],
    is_used: &mut [bool],
    (room, sum): (usize, &Int),
    bits: u64,
) -> bool {
    let mut any = false;
    for (i, (degree, trace)) in traces.iter().enumerate().filter(|(_, (degree, _))| *degree <= room) {
        let sum = ring.add(sum, trace);
        let with_more =
            mark_small_sums(ring, &traces[i + 1..], &mut is_used[i + 1..], (room - degree, &sum), bits);
        if with_more || sum.balanced(ring.modulus()).bits() <= bits {
            (is_used[i], any) = (true, true);
        }
    }
    any
}
