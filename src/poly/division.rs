//! Exact division of sparse Laurent polynomials.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::blocks::{self, Outcome};
use super::budget::Budget;
use super::integer_division::DENSE_DIVISOR_TERMS;
use super::layout::{Grid, Layout, Packed, Wide, difference};
use super::{Dense, Polynomial};
use crate::arith::{Field, Int, Integers};
use crate::context::Context;
use crate::error::Result;
use crate::limits::{Limit, Limits};

/// From this many terms of the dividend times those of the divisor, blocks are worth setting up. With more than so many
/// products of terms for each cell of a grid, transforms are quicker (`routines` bench).
const LEAST_BLOCK_WORK: usize = 1000;
const WORD_PRODUCTS_PER_CELL: f64 = 400.0;

/// What a division with a budget found out.
pub enum Quotient<E> {
    Exact(Polynomial<E>),
    Inexact,
    /// The quotient, if there is one, is larger than the budget or is heading past it.
    TooLarge,
}

impl<E> Quotient<E> {
    pub fn exact(self) -> Option<Polynomial<E>> {
        if let Self::Exact(quotient) = self { Some(quotient) } else { None }
    }
}

/// Where the quotient's exponents must lie: `low`, up to `low + widths`.
struct Frame {
    dividend_low: Vec<Int>,
    divisor_low: Vec<Int>,
    low: Vec<Int>,
    widths: Vec<Int>,
}

fn integers<K: Field>(field: &K, values: &[K::Elem]) -> Option<Vec<Int>> {
    values.iter().map(|value| field.export(value).as_integer().cloned()).collect()
}

impl<E: Clone + Eq> Polynomial<E> {
    /// The exact quotient as a Laurent polynomial, or `None` when there is none.
    pub fn divide<K: Field<Elem = E>>(
        &self,
        field: &K,
        divisor: &Self,
        context: &Context,
    ) -> Result<Option<Self>> {
        match self.divide_within(field, divisor, context.limits.get(Limit::Terms) as f64, context)? {
            Quotient::Exact(quotient) => Ok(Some(quotient)),
            Quotient::Inexact => Ok(None),
            Quotient::TooLarge => {
                Err(context.limits.exceeded(Limit::Terms, 0.0, "the estimated size of the quotient"))
            }
        }
    }

    /// Divides, giving up on a quotient of more than `budget` terms; long terms count as several.
    pub fn divide_within<K: Field<Elem = E>>(
        &self,
        field: &K,
        divisor: &Self,
        budget: f64,
        context: &Context,
    ) -> Result<Quotient<E>> {
        let lead_inverse = field.inverse(divisor.coefficients().first().unwrap_or(&field.zero()))?;
        if self.is_zero() || divisor.len() == 1 {
            let shift: Vec<Int> = divisor.row(0).iter().map(|exponent| -exponent).collect();
            return Ok(Quotient::Exact(self.scaled(field, &lead_inverse).shifted(&shift)));
        }
        let ((dividend_low, high), divisor_low) = (self.ranges(), divisor.ranges().0);
        let outer = difference(&high, &dividend_low);
        let (low, widths) = (difference(&dividend_low, &divisor_low), difference(&outer, &divisor.widths()));
        if widths.iter().any(Int::is_negative) {
            return Ok(Quotient::Inexact);
        }
        let frame = Frame { dividend_low, divisor_low, low, widths };
        let room = (self.len() * divisor.len().min(400) / DENSE_DIVISOR_TERMS) as f64;
        let grid = Grid::new(&outer, room.min(8.0 * budget).min(context.limits.get(Limit::Dense) as f64))
            .filter(|_| divisor.len() >= DENSE_DIVISOR_TERMS);
        // About so many products of terms would be formed, if the quotient is as dense as the dividend.
        let cells: f64 = frame.widths.iter().map(|width| width.to_f64() + 1.0).product();
        let products = divisor.len() as f64 * cells.min(self.len() as f64);
        let suits_transforms =
            grid.as_ref().is_some_and(|grid| products > WORD_PRODUCTS_PER_CELL * grid.cells() as f64);
        if !suits_transforms
            && let Some(decided) = self.divide_by_blocks(field, divisor, &frame, &outer, budget, context)?
        {
            return Ok(decided);
        }
        if let Some(quotient) =
            grid.and_then(|grid| self.divide_on_grid(field, divisor, &grid, &frame, context))
        {
            return Ok(Quotient::Exact(quotient));
        }
        let by_heap = |dividend: &Self, divisor: &Self| match Packed::new(&outer) {
            Some(packed) => dividend.divide_by_heap(field, divisor, &packed, &frame, budget, context),
            None => dividend.divide_by_heap(field, divisor, &Wide, &frame, budget, context),
        };
        let Some([dividend_scale, divisor_scale]) =
            self.scales_without_fractions(field, divisor, &lead_inverse)
        else {
            return by_heap(self, divisor);
        };
        Ok(match by_heap(&self.scaled(field, &dividend_scale), &divisor.scaled(field, &divisor_scale))? {
            Quotient::Exact(quotient) => Quotient::Exact(
                quotient.scaled(field, &field.mul(&divisor_scale, &field.inverse(&dividend_scale)?)),
            ),
            other => other,
        })
    }

    /// A shortcut for short integer coefficients, and a quotient that is not much longer than the dividend.
    fn divide_by_blocks<K: Field<Elem = E>>(
        &self,
        field: &K,
        divisor: &Self,
        frame: &Frame,
        outer: &[Int],
        budget: f64,
        context: &Context,
    ) -> Result<Option<Quotient<E>>> {
        if self.len() * divisor.len() < LEAST_BLOCK_WORK
            || field.as_integer(&divisor.coefficients()[0]).is_none()
        {
            return Ok(None);
        }
        let lead = Lead::of(field, self, divisor)?;
        let by_lead = |sum: &Int| field.as_integer(&lead.divide(field, &field.integer(sum))?).cloned();
        let most_terms =
            (budget / Limits::weight(self.arity() as f64 + 1.0)).min(2.0 * self.len() as f64) as usize;
        let limbs = if field.is_finite() {
            2 * blocks::limbs(field.characteristic().bits()) - 1
        } else {
            blocks::limbs(self.coefficient_bits(field)) + 1
        };

        for depth in [1, limbs] {
            if let Some(cut) = blocks::Frame::new(outer, self.len() * divisor.len().min(16), depth)
                && let Some(below) = cut.blocks(field, divisor, &frame.divisor_low, Int::to_i64)
                && let Some(above) = cut.blocks(field, self, &frame.dividend_low, blocks::double_word)
            {
                match blocks::divide(&cut, &above, &below, &frame.widths, &by_lead, most_terms, context)? {
                    Outcome::Exact(quotient) => {
                        return Ok(Some(Quotient::Exact(cut.polynomial(field, &quotient, &frame.low))));
                    }
                    Outcome::Inexact => return Ok(Some(Quotient::Inexact)),
                    Outcome::Fractional => {
                        return Ok(matches!(lead, Lead::Integer(_)).then_some(Quotient::Inexact));
                    }
                    Outcome::Undecided => {}
                }
            }
        }
        Ok(None)
    }

    /// Over a number field, multipliers for both operands that make the quotient integral by Gauss's lemma.
    /// Fractions would cost a gcd in every step.
    fn scales_without_fractions<K: Field<Elem = E>>(
        &self,
        field: &K,
        divisor: &Self,
        lead_inverse: &E,
    ) -> Option<[E; 2]> {
        /// With fewer terms in the divisor, the scaling costs as much as it saves (`routines` bench).
        const LEAST_TERMS: usize = 6;
        if field.is_finite() || field.degree() == 1 || divisor.len() < LEAST_TERMS {
            return None;
        }
        // Unrelated denominators would have a long multiple.
        let denominator = |f: &Self| {
            let most = f.coefficient_bits(field);
            Some(f.denominator(field, most)).filter(|common| common.bits() <= most)
        };
        let (own, lead) = (denominator(self)?, denominator(&divisor.scaled(field, lead_inverse))?);
        Some([field.integer(&(own * &lead)), field.mul(lead_inverse, &field.integer(&lead))])
    }

    /// A shortcut through one variable for dense operands. `None` decides nothing.
    fn divide_on_grid<K: Field<Elem = E>>(
        &self,
        field: &K,
        divisor: &Self,
        grid: &Grid,
        frame: &Frame,
        context: &Context,
    ) -> Option<Self> {
        let (a, b) = (self.to_grid(field, grid), divisor.to_grid(field, grid));
        let cells = if field.is_finite() {
            field.poly_div_rem(&a, &b).ok().filter(|(_, rest)| rest.is_empty())?.0
        } else {
            let quotient = Integers::modular_quotient(&integers(field, &a)?, &integers(field, &b)?, context)?;
            quotient.iter().map(|value| field.integer(value)).collect()
        };
        // The substitution is faithful only if no exponent of the product spills into its neighbour.
        let quotient = Self::from_grid(field, grid, cells, &frame.low);
        difference(&quotient.ranges().1, &frame.low)
            .iter()
            .zip(&frame.widths)
            .all(|(a, b)| a <= b)
            .then_some(quotient)
    }

    /// Johnson's division: a heap merges the quotient's multiples by the divisor's lower terms.
    fn divide_by_heap<K: Field<Elem = E>, L: Layout>(
        &self,
        field: &K,
        divisor: &Self,
        layout: &L,
        frame: &Frame,
        budget: f64,
        context: &Context,
    ) -> Result<Quotient<E>> {
        let divisor_keys: Vec<_> = divisor.rows().map(|row| layout.pack(row, &frame.divisor_low)).collect();
        let negated: Vec<E> = divisor.coefficients().iter().map(|value| field.neg(value)).collect();
        let lead = Lead::of(field, self, divisor)?;
        let most = layout.pack(&frame.widths, &vec![Int::ZERO; self.arity()]);

        let mut budget = Budget::new(self, divisor, budget);
        let mut dividend =
            self.terms().map(|(row, value)| (layout.pack(row, &frame.dividend_low), value)).peekable();
        let (mut quotient, mut keys) = (Self::zero(self.arity()), Vec::new());
        let mut heap: BinaryHeap<(L::Key, usize)> = BinaryHeap::new();
        // For each term of the divisor, the term of the quotient that it multiplies next; it waits until that exists.
        let (mut cursors, mut waiting) = (vec![0; divisor.len()], (1..divisor.len()).collect::<Vec<_>>());

        for round in 0.. {
            context.tick(round)?;

            // The leading term of the remainder: that of the dividend, less the products that fall on it.
            let (key, mut value) =
                match dividend.next_if(|(key, _)| heap.peek().is_none_or(|top| top.0 <= *key)) {
                    Some((key, value)) => {
                        budget.enter_gap();
                        (key, value.clone())
                    }
                    None if heap.is_empty() => break,
                    None => (heap.as_slice()[0].0.clone(), field.zero()),
                };
            while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == key) {
                let term = top.1;
                field.add_product(&mut value, &quotient.coefficients()[cursors[term]], &negated[term]);
                budget.count_product();
                cursors[term] += 1;
                match keys.get(cursors[term]) {
                    Some(next) => top.0 = layout.add(next, &divisor_keys[term]),
                    None => waiting.push(PeekMut::pop(top).1),
                }
            }
            if field.is_zero(&value) {
                continue;
            }

            // Divided by the leading term of the divisor, it is the next term of the quotient.
            let Some((key, value)) =
                layout.sub_within(&key, &divisor_keys[0], &most).zip(lead.divide(field, &value))
            else {
                return Ok(Quotient::Inexact);
            };
            let bits = field.bits(&value);
            heap.extend(waiting.drain(..).map(|term| (layout.add(&key, &divisor_keys[term]), term)));
            quotient.push(field, layout.unpack(&key, &frame.low), value);
            keys.push(key);

            budget.pay_for_term(&quotient, bits);
            if budget.is_overdrawn() {
                return Ok(Quotient::TooLarge);
            }
        }
        Ok(Quotient::Exact(quotient))
    }
}

/// How to divide by the leading coefficient of the divisor.
enum Lead<E> {
    Inverse(E),
    /// By Gauss's lemma, a primitive divisor of an integer polynomial leaves an integer quotient. So a remainder here
    /// ends the division.
    Integer(Int),
}

impl<E: Clone + Eq> Lead<E> {
    fn of<K: Field<Elem = E>>(field: &K, dividend: &Polynomial<E>, divisor: &Polynomial<E>) -> Result<Self> {
        let lead = &divisor.coefficients()[0];
        let is_integer = |value: &E| field.export(value).as_integer().is_some();
        let is_integral = field.is_rationals()
            && divisor.coefficients().iter().chain(dividend.coefficients()).all(is_integer)
            && divisor.unit(field) == field.one();
        match field.export(lead).as_integer() {
            Some(lead) if is_integral => Ok(Self::Integer(lead.clone())),
            _ => field.inverse(lead).map(Self::Inverse),
        }
    }

    #[inline]
    fn divide<K: Field<Elem = E>>(&self, field: &K, value: &E) -> Option<E> {
        match self {
            Self::Inverse(inverse) => Some(field.mul(value, inverse)),
            Self::Integer(lead) => {
                Some(field.integer(&field.export(value).as_integer()?.checked_div_exact(lead)?))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::sample::{fields, naive_product, sparse};

    #[test]
    fn products_match_the_naive_ones_and_divide_back() {
        let (context, mut rng) = (Context::default(), crate::random::Rng::with_seed(1));
        for field in fields() {
            for (arity, terms, digits) in [(1, 9, 1), (2, 90, 1), (3, 7, 5), (2, 7, 19), (4, 5, 40)] {
                let [f, g] =
                    [0; 2].map(|_| sparse(&field, arity, terms, &Int::from(10).pow(digits), &mut rng));
                let product = f.mul(&field, &g, &context).unwrap();
                assert_eq!(product, naive_product(&field, &f, &g));
                assert_eq!(product.divide(&field, &g, &context).unwrap().as_ref(), Some(&f));
                let spoiled = product.add(&field, &product.select(&[product.len() / 2]));
                let outcome = spoiled.divide_within(&field, &g, 300.0, &context).unwrap();
                assert!(!matches!(outcome, Quotient::Exact(_)));
            }
        }
    }
}
