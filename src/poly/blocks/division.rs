//! Johnson's exact division, on blocks, over Z or modulo a prime.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use num_integer::Integer;

use super::cells::Cells;
use super::{Blocks, Frame, SUM_BITS};
use crate::arith::{Int, Ring, WordMod};
use crate::context::Context;
use crate::error::Result;
use crate::poly::layout::Layout;

pub enum Outcome {
    Exact(Blocks<i64>),
    Inexact,
    /// The quotient has too many terms, or coefficients that are too long or are fractions.
    Undecided,
}

/// How a coefficient is divided by the divisor's leading one.
enum Lead {
    Integer(i64),
    Inverse(WordMod, u64),
}

/// The quotient has at most these widths, and is given up at `most_terms`.
pub fn divide(
    frame: &Frame,
    dividend: &Blocks<i128>,
    divisor: &Blocks<i64>,
    widths: &[Int],
    prime: Option<WordMod>,
    most_terms: usize,
    context: &Context,
) -> Result<Outcome> {
    let lead = match prime {
        Some(prime) => Lead::Inverse(prime, prime.inverse(&(divisor.values[0] as u64))?),
        None => Lead::Integer(divisor.values[0]),
    };
    let longest = (SUM_BITS - divisor.bits()[0]).min(62);
    let most_key = frame.outer.pack(widths, &vec![Int::ZERO; widths.len()]);
    let inner_widths: Vec<u32> =
        widths[frame.outer_count..].iter().map(|width| width.bit_field(0, 32) as u32).collect();
    let (lead_cells, lead_values) = divisor.terms(0);

    // The quotient is kept negated, so that its products are added.
    let (mut negated, mut cells, mut taken) = (Blocks::<i64>::new(), Cells::new(frame.cells()), 0);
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
            let value = match lead.divide(sum) {
                Some(0) => continue,
                Some(value) => value,
                // By Gauss's lemma, a primitive divisor leaves an integer quotient.
                None if divisor.values.iter().fold(0, |common, value| value.unsigned_abs().gcd(&common))
                    == 1 =>
                {
                    return Ok(Outcome::Inexact);
                }
                None => return Ok(Outcome::Undecided),
            };
            if quotient_key.is_none() || !frame.is_within(cell, lead_cells[0], &inner_widths) {
                return Ok(Outcome::Inexact);
            }
            if value.unsigned_abs() >> longest > 0 || negated.values.len() >= most_terms {
                return Ok(Outcome::Undecided);
            }
            let term = ([cell - lead_cells[0]], [-value as i64]);
            cells.add_product((&term.0, &term.1), (&lead_cells[1..], &lead_values[1..]));
            negated.push(term.0[0], term.1[0]);
            context.tick(negated.values.len())?;
        }
        if let Some(key) = quotient_key
            && negated.close(key)
            && divisor.len() > 1
        {
            heap.push((key + divisor.key(1), negated.len() - 1, 1));
        }
    }
    negated.values.iter_mut().for_each(|value| *value = -*value);
    Ok(Outcome::Exact(negated))
}

impl Lead {
    fn divide(&self, sum: i128) -> Option<i128> {
        match *self {
            Self::Integer(1) => Some(sum),
            Self::Integer(lead) => {
                Some(sum / i128::from(lead)).filter(|quotient| quotient * i128::from(lead) == sum)
            }
            Self::Inverse(prime, inverse) => {
                let magnitude = prime.mul(&prime.reduce_wide(sum.unsigned_abs()), &inverse);
                Some(if sum < 0 { prime.neg(&magnitude) } else { magnitude }.into())
            }
        }
    }
}

impl Frame {
    /// Whether each exponent of a cell exceeds that of another by at least zero, and by at most its width.
    fn is_within(&self, mut cell: u32, mut other: u32, widths: &[u32]) -> bool {
        self.sides.iter().zip(widths).rev().all(|(side, &width)| {
            let difference = (cell % side).wrapping_sub(other % side);
            (cell, other) = (cell / side, other / side);
            difference <= width
        })
    }
}
