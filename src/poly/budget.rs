//! Gives up on a quotient early, when its density so far leads past its budget.

use super::Polynomial;
use crate::limits::Limits;

/// The products of terms within one gap of the dividend after which the quotient's density there is trusted.
const TRUSTED_PRODUCTS: usize = 1 << 17;
/// A quotient may thin out, as a triangle does toward its tip, to this share of its first density.
const THINNING: f64 = 0.5;

/// The terms that a division may still form.
///
/// A quotient cannot stop before it is within the divisor's width of the dividend's next term, or else that
/// part of it, times the divisor, would end in a term that the dividend lacks. So its density within a gap of the
/// dividend foretells the rest of that gap.
pub struct Budget<'a, E> {
    dividend: &'a Polynomial<E>,
    divisor: &'a Polynomial<E>,
    row_words: f64,
    left: f64,
    /// The terms of the dividend taken so far.
    taken: usize,
    /// Since the last of them: the terms formed and the products spent.
    terms: f64,
    products: usize,
    next_look: usize,
}

impl<'a, E: Clone> Budget<'a, E> {
    pub fn new(dividend: &'a Polynomial<E>, divisor: &'a Polynomial<E>, terms: f64) -> Self {
        let (row_words, next_look) = (dividend.row_words(), TRUSTED_PRODUCTS);
        Self { dividend, divisor, row_words, left: terms, taken: 0, terms: 0.0, products: 0, next_look }
    }

    /// A term of the dividend is taken, so a new gap begins.
    #[inline]
    pub fn enter_gap(&mut self) {
        self.taken += 1;
        (self.terms, self.products, self.next_look) = (0.0, 0, TRUSTED_PRODUCTS);
    }

    #[inline]
    pub fn count_product(&mut self) {
        self.products += 1;
    }

    /// Pays for the latest term of the quotient, whose coefficient has so many bits. Each time that the products
    /// have doubled, it gives up what is left if that will not see the gap out.
    #[inline]
    pub fn pay_for_term(&mut self, quotient: &Polynomial<E>, bits: u64) {
        let weight = Limits::weight(bits as f64 / 64.0 + self.row_words);
        self.left -= weight;
        self.terms += weight;

        if self.products >= self.next_look {
            self.next_look *= 2;
            if THINNING * self.terms_to_come(quotient) > self.left {
                self.left = f64::NEG_INFINITY;
            }
        }
    }

    #[inline]
    pub fn is_overdrawn(&self) -> bool {
        self.left < 0.0
    }

    /// The terms still to come in this gap, at the density of the quotient so far.
    fn terms_to_come(&self, quotient: &Polynomial<E>) -> f64 {
        if self.taken == self.dividend.len() {
            return 0.0;
        }
        let (from, to) = (self.dividend.row(self.taken - 1), self.dividend.row(self.taken));
        let Some(variable) = (0..from.len()).find(|&i| from[i] != to[i]) else { return 0.0 };

        let here = &quotient.row(quotient.len() - 1)[variable] + &self.divisor.row(0)[variable];
        let behind = &from[variable] - &here + 1;
        let ahead = here - &to[variable] - &self.divisor.widths()[variable];
        if ahead.is_positive() { self.terms * (ahead.log2() - behind.log2()).exp2() } else { 0.0 }
    }
}
