//! Johnson's exact division, on blocks, over Z or modulo a prime.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::{Blocks, Frame, SUM_BITS, limbs, limbs_of};
use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;
use crate::poly::layout::Layout;

pub enum Outcome {
    Exact(Blocks<Int>),
    Inexact,
    /// A coefficient of the quotient is no integer.
    Fractional,
    /// The quotient has too many terms, or coefficients that are too long.
    Undecided,
}

/// The quotient has at most these widths, and is given up at `most_terms`. `by_lead` divides by the divisor's leading
/// coefficient.
pub fn divide(
    frame: &Frame,
    dividend: &Blocks<i128>,
    divisor: &Blocks<i64>,
    widths: &[Int],
    by_lead: &dyn Fn(&Int) -> Option<Int>,
    most_terms: usize,
    context: &Context,
) -> Result<Outcome> {
    let longest = u64::from(SUM_BITS - divisor.bits()[0]).min(62);
    let most_limbs = frame.depth + 1 - frame.limbs_in(divisor);
    let most_key = frame.outer.pack(widths, &vec![Int::ZERO; widths.len()]);
    let inner_widths: Vec<u32> =
        widths[frame.outer_count..].iter().map(|width| width.bit_field(0, 32) as u32).collect();
    let (first_cells, first_values) = divisor.terms(0);
    let lead_cell = first_cells[0] - first_cells[0] % frame.depth;
    let lead_limbs = first_cells.partition_point(|&cell| cell >= lead_cell);
    let after_lead = (&first_cells[lead_limbs..], &first_values[lead_limbs..]);

    // The quotient is also kept negated, so that its products are added.
    let (mut quotient, mut negated, mut cells, mut taken) =
        (Blocks::new(), Blocks::<i64>::new(), frame.cells(), 0);
    let mut heap: BinaryHeap<(u128, usize, usize)> = BinaryHeap::new();
    for round in 0.. {
        let own_key = (taken < dividend.len()).then(|| dividend.key(taken));
        let Some(key) = own_key.max(heap.peek().map(|top| top.0)) else { break };
        context.tick(round)?;

        // The leading block of the remainder: that of the dividend, less the products that fall on it.
        if own_key == Some(key) {
            let (own_cells, values) = dividend.terms(taken);
            own_cells.iter().zip(values).for_each(|(&cell, &value)| cells.add(cell, value));
            taken += 1;
        }
        while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == key) {
            let (_, i, j) = *top;
            cells.add_product(negated.terms(i), divisor.terms(j));
            if j + 1 < divisor.len() {
                *top = (negated.key(i) + divisor.key(j + 1), i, j + 1);
            } else {
                PeekMut::pop(top);
            }
        }

        // Divided by the leading block of the divisor, it is the next block of the quotient.
        let quotient_key = frame.outer.sub_within(&key, &divisor.key(0), &most_key);
        while let Some((cell, sum)) = cells.pop() {
            let Some(value) = by_lead(&sum) else { return Ok(Outcome::Fractional) };
            if value.is_zero() {
                continue;
            }
            if quotient_key.is_none() || !frame.is_within(cell, lead_cell, &inner_widths) {
                return Ok(Outcome::Inexact);
            }
            let (cell, start) = (cell - lead_cell, negated.values.len());
            match (frame.depth, value.to_i64()) {
                _ if quotient.values.len() >= most_terms => return Ok(Outcome::Undecided),
                (1, Some(word)) if value.bits() <= longest => negated.push(cell, -word),
                (2.., _) if limbs(value.bits()) <= most_limbs => {
                    limbs_of(&value).for_each(|(place, limb)| negated.push(cell + place, -limb));
                }
                _ => return Ok(Outcome::Undecided),
            }
            cells.add_product((&negated.cells[start..], &negated.values[start..]), after_lead);
            quotient.push(cell, value);
            context.tick(quotient.values.len())?;
        }
        if let Some(key) = quotient_key
            && quotient.close(key)
        {
            negated.close(key);
            heap.extend((divisor.len() > 1).then(|| (key + divisor.key(1), negated.len() - 1, 1)));
        }
    }
    Ok(Outcome::Exact(quotient))
}

impl Frame {
    /// Whether each exponent of a cell exceeds that of another by at least zero, and by at most its width.
    fn is_within(&self, cell: u32, other: u32, widths: &[u32]) -> bool {
        let (mut cell, mut other) = (cell / self.depth, other / self.depth);
        self.sides.iter().zip(widths).rev().all(|(side, &width)| {
            let difference = (cell % side).wrapping_sub(other % side);
            (cell, other) = (cell / side, other / side);
            difference <= width
        })
    }
}
