//! Exact division of sparse Laurent polynomials.

use std::collections::BinaryHeap;

use super::layout::{Grid, Layout, Packed, Wide, difference};
use super::{Dense, Polynomial};
use crate::arith::prime::random_word_field;
use crate::arith::{Field, Int, Integers, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::limits::{Limit, Limits};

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

/// From this many terms of the divisor, transforms can beat the heap (`routines` bench).
const DENSE_DIVISOR_TERMS: usize = 48;

/// Where the quotient's exponents must lie: `low`, up to `low + widths`.
struct Frame {
    dividend_low: Vec<Int>,
    divisor_low: Vec<Int>,
    low: Vec<Int>,
    widths: Vec<Int>,
}

/// The products of terms within one gap of the dividend after which the quotient's density there is trusted.
const TRUSTED_PRODUCTS: usize = 1 << 17;
/// A quotient may thin out, as a triangle does toward its tip, to this share of its first density.
const THINNING: f64 = 0.5;

/// The stretch of a division since it last took a term of the dividend.
///
/// The quotient cannot stop before it is within the divisor's width of the dividend's next term, or else that
/// part of it, times the divisor, would end in a term that the dividend lacks.
struct Run {
    /// The terms of the dividend taken before it.
    taken: usize,
    terms: f64,
    products: usize,
    next_look: usize,
}

impl Run {
    fn after(taken: usize) -> Self {
        Self { taken, terms: 0.0, products: 0, next_look: TRUSTED_PRODUCTS }
    }

    /// True each time that the products have doubled.
    fn is_due(&mut self) -> bool {
        let is_due = self.products >= self.next_look;
        if is_due {
            self.next_look *= 2;
        }
        is_due
    }

    /// The terms still to come in this gap, at the density of the quotient so far.
    fn terms_to_come<E: Clone>(
        &self,
        dividend: &Polynomial<E>,
        divisor: &Polynomial<E>,
        quotient: &Polynomial<E>,
    ) -> f64 {
        if self.taken == dividend.len() {
            return 0.0;
        }
        let (from, to) = (dividend.row(self.taken - 1), dividend.row(self.taken));
        let Some(variable) = (0..from.len()).find(|&i| from[i] != to[i]) else { return 0.0 };
        let here = &quotient.row(quotient.len() - 1)[variable] + &divisor.row(0)[variable];
        let (behind, ahead) =
            (&from[variable] - &here + 1, here - &to[variable] - &divisor.widths()[variable]);
        if ahead.is_positive() { self.terms * (ahead.log2() - behind.log2()).exp2() } else { 0.0 }
    }
}

fn integers<K: Field>(field: &K, values: &[K::Elem]) -> Option<Vec<Int>> {
    values.iter().map(|value| field.export(value).as_integer().cloned()).collect()
}

impl Integers {
    /// `a/b`, found modulo one prime and then checked; `None` if that does not give it.
    pub fn small_quotient(a: &[Int], b: &[Int], context: &Context) -> Option<Vec<Int>> {
        let field = random_word_field(&mut context.rng());
        let [a_image, b_image] =
            [a, b].map(|f| f.iter().map(|value| field.integer(value)).collect::<Vec<_>>());
        let modulus = Int::from(field.modulus());
        let image = field.poly_div(&a_image, &b_image).ok()?;
        let quotient: Vec<Int> = image.into_iter().map(|value| Int::from(value).balanced(&modulus)).collect();
        (Self.poly_mul(&quotient, b) == a).then_some(quotient)
    }

    /// The quotient of dense polynomials over Z, if it is exact.
    pub fn exact_quotient(a: &[Int], b: &[Int], context: &Context) -> Result<Option<Vec<Int>>> {
        let (degree, largest) = (b.len() - 1, a.iter().map(Int::bits).max().unwrap_or(0));
        if a.len() < b.len() || !b[0].is_zero() && a[0].checked_div_exact(&b[0]).is_none() {
            return Ok(None);
        }
        let small = largest < 100 && degree.min(a.len() - degree) >= DENSE_DIVISOR_TERMS;
        if let Some(quotient) = small.then(|| Self::small_quotient(a, b, context)).flatten() {
            return Ok(Some(quotient));
        }
        let reversed: Vec<Int> = b.iter().rev().cloned().collect();
        let mut quotient = vec![Int::ZERO; a.len() - degree];
        for i in (0..quotient.len()).rev() {
            context.check()?;
            let lead = &a[i + degree] - Self.dot(&quotient[i + 1..], &reversed[1..]);
            // Mignotte's bound ends a hopeless division before its numbers swell.
            match lead
                .checked_div_exact(&b[degree])
                .filter(|value| value.bits() <= largest + 2 * a.len() as u64)
            {
                Some(value) => quotient[i] = value,
                None => return Ok(None),
            }
        }
        Ok((Self.poly_mul_low(&quotient, b, degree) == Self.trimmed(a[..degree].to_vec()))
            .then_some(quotient))
    }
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
            let quotient = Integers::small_quotient(&integers(field, &a)?, &integers(field, &b)?, context)?;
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
        mut budget: f64,
        context: &Context,
    ) -> Result<Quotient<E>> {
        let divisor_keys: Vec<_> = divisor.rows().map(|row| layout.pack(row, &frame.divisor_low)).collect();
        let negated: Vec<E> = divisor.coefficients().iter().map(|value| field.neg(value)).collect();
        let lead = &divisor.coefficients()[0];
        let (lead_inverse, row_words) = (field.inverse(lead)?, self.row_words());
        let most = layout.pack(&frame.widths, &vec![Int::ZERO; self.arity()]);
        // By Gauss's lemma, a primitive divisor of an integer polynomial leaves an integer quotient.
        let is_integer = |value: &E| field.export(value).as_integer().is_some();
        let integral = field.is_rationals()
            && divisor.coefficients().iter().chain(self.coefficients()).all(is_integer)
            && divisor.unit(field) == field.one();
        let integer_lead = field.export(lead).as_integer().cloned().filter(|_| integral);

        let mut dividend =
            self.terms().map(|(row, value)| (layout.pack(row, &frame.dividend_low), value)).peekable();
        let (mut quotient, mut keys) = (Self::zero(self.arity()), Vec::new());
        let mut heap: BinaryHeap<(L::Key, usize)> = BinaryHeap::new();
        // For each term of the divisor, the term of the quotient that it multiplies next.
        let (mut cursors, mut waiting) = (vec![0; divisor.len()], (1..divisor.len()).collect::<Vec<_>>());
        let mut run = Run::after(0);
        for round in 0.. {
            context.tick(round)?;
            let (key, mut value) =
                match dividend.next_if(|(key, _)| heap.peek().is_none_or(|top| top.0 <= *key)) {
                    Some((key, value)) => {
                        run = Run::after(run.taken + 1);
                        (key, value.clone())
                    }
                    None if heap.is_empty() => break,
                    None => (heap.as_slice()[0].0.clone(), field.zero()),
                };
            while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == key) {
                let term = top.1;
                field.add_product(&mut value, &quotient.coefficients()[cursors[term]], &negated[term]);
                cursors[term] += 1;
                run.products += 1;
                match keys.get(cursors[term]) {
                    Some(next) => top.0 = layout.add(next, &divisor_keys[term]),
                    None => waiting.push(std::collections::binary_heap::PeekMut::pop(top).1),
                }
            }
            if field.is_zero(&value) {
                continue;
            }
            let value = match &integer_lead {
                None => Some(field.mul(&value, &lead_inverse)),
                Some(lead) => field
                    .export(&value)
                    .as_integer()
                    .and_then(|value| value.checked_div_exact(lead))
                    .map(|value| field.integer(&value)),
            };
            let Some((key, value)) = layout.sub_within(&key, &divisor_keys[0], &most).zip(value) else {
                return Ok(Quotient::Inexact);
            };
            let weight = Limits::weight(field.bits(&value) as f64 / 64.0 + row_words);
            (budget, run.terms) = (budget - weight, run.terms + weight);
            heap.extend(waiting.drain(..).map(|term| (layout.add(&key, &divisor_keys[term]), term)));
            quotient.push(field, layout.unpack(&key, &frame.low), value);
            if budget < 0.0 || run.is_due() && THINNING * run.terms_to_come(self, divisor, &quotient) > budget
            {
                return Ok(Quotient::TooLarge);
            }
            keys.push(key);
        }
        Ok(Quotient::Exact(quotient))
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
