//! Splitting a sparse product whose terms seldom collide, in one walk over its terms.
//!
//! Let `f = g·h`, and read `g` and `h` as they stand in `f`: each times the leading term of the other. The first
//! term of `f` that the terms known so far do not explain is the next term of `g` or of `h`. It belongs to `h`
//! if its products with the terms of `g` are in `f`.

use std::collections::BinaryHeap;

use super::Polynomial;
use super::layout::{Layout, Packed, Wide};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::Result;

/// The terms of a factor that vote on where a new term belongs. A collision can spoil one vote.
const VOTERS: usize = 3;
/// The walk is given up once it has formed so many products for each term of `f`.
const PRODUCTS_PER_TERM: usize = 4;

impl<E: Clone + Eq> Polynomial<E> {
    /// Two polynomials of two or more terms whose product is `self` times its leading term, if the walk finds them.
    /// It is given up if the first `patience` terms all go to one factor.
    pub fn peel<K: Field<Elem = E>>(
        &self,
        field: &K,
        patience: usize,
        context: &Context,
    ) -> Result<Option<[Self; 2]>> {
        if self.len() < 4 {
            return Ok(None);
        }
        // A key must have room for the sum of two rows.
        match Packed::new(&self.widths().iter().map(|width| width * 2).collect::<Vec<_>>()) {
            Some(packed) => Walk::new(field, self, &packed).run(patience, context),
            None => Walk::new(field, self, &Wide).run(patience, context),
        }
    }
}

type Term<K, L> = (<L as Layout>::Key, <K as crate::arith::Ring>::Elem);

struct Walk<'a, K: Field, L: Layout> {
    field: &'a K,
    f: &'a Polynomial<K::Elem>,
    layout: &'a L,
    low: Vec<Int>,
    widths: L::Key,
    keys: Vec<L::Key>,
    /// The terms of the two factors after the leading one, which they share with `f`.
    g: Vec<Term<K, L>>,
    h: Vec<Term<K, L>>,
    /// The next product of each term of `g`: its key, and the positions in `g` and `h`.
    products: BinaryHeap<(L::Key, usize, usize)>,
    /// The terms of `g` that have been multiplied by all of `h` so far.
    waiting: Vec<usize>,
}

impl<'a, K: Field, L: Layout> Walk<'a, K, L> {
    fn new(field: &'a K, f: &'a Polynomial<K::Elem>, layout: &'a L) -> Self {
        let low = f.ranges().0;
        let widths = layout.pack(&f.widths(), &vec![Int::ZERO; f.arity()]);
        let keys = f.rows().map(|row| layout.pack(row, &low)).collect();
        let (g, h, products, waiting) = Default::default();
        Self { field, f, layout, low, widths, keys, g, h, products, waiting }
    }

    fn run(mut self, patience: usize, context: &Context) -> Result<Option<[Polynomial<K::Elem>; 2]>> {
        let (field, lead) = (self.field, &self.f.coefficients()[0]);
        let (lead_inverse, mut next) = (field.inverse(lead)?, 1);
        for round in 0.. {
            context.tick(round)?;
            let top = self.products.peek().map(|product| &product.0);
            let Some(key) = top.max(self.keys.get(next)).cloned() else { break };

            let mut unexplained = field.zero();
            if self.keys.get(next) == Some(&key) {
                unexplained = field.mul(lead, &self.f.coefficients()[next]);
                next += 1;
            }
            let Some(explained) = self.take_products(&key) else { return Ok(None) };
            if explained != unexplained {
                let value = field.mul(&field.sub(&unexplained, &explained), &lead_inverse);
                if self.assign((key, value)).is_none() || self.h.is_empty() && self.g.len() > patience {
                    return Ok(None);
                }
            }
        }
        Ok((!self.h.is_empty()).then(|| [self.factor(&self.g), self.factor(&self.h)]))
    }

    /// The key in `f` of the product of two terms; `None` if it lies outside the box of `f`.
    fn product_key(&self, a: &L::Key, b: &L::Key) -> Option<L::Key> {
        self.layout.sub_within(&self.layout.add(a, b), &self.keys[0], &self.widths)
    }

    fn schedule(&mut self, i: usize, j: usize) -> Option<()> {
        match self.h.get(j) {
            Some((key, _)) => self.products.push((self.product_key(&self.g[i].0, key)?, i, j)),
            None => self.waiting.push(i),
        }
        Some(())
    }

    /// The sum of the products that have this key.
    fn take_products(&mut self, key: &L::Key) -> Option<K::Elem> {
        let mut sum = self.field.zero();
        while let Some(&(_, i, j)) = self.products.peek().filter(|top| top.0 == *key) {
            self.products.pop();
            self.field.add_product(&mut sum, &self.g[i].1, &self.h[j].1);
            self.schedule(i, j + 1)?;
        }
        Some(sum)
    }

    /// How many of the first terms of a factor have their product with `term` in `f`.
    fn votes(&self, factor: &[Term<K, L>], term: &Term<K, L>) -> usize {
        let (field, values) = (self.field, self.f.coefficients());
        let is_in_f = |voter: &&Term<K, L>| {
            let Some(key) = self.product_key(&voter.0, &term.0) else { return false };
            let position = self.keys.binary_search_by(|probe| key.cmp(probe));
            position.is_ok_and(|i| field.mul(&values[i], &values[0]) == field.mul(&voter.1, &term.1))
        };
        factor.iter().take(VOTERS).filter(is_in_f).count()
    }

    /// Gives a term to one of the factors; `None` once they cannot be those of `f`.
    fn assign(&mut self, term: Term<K, L>) -> Option<()> {
        let for_h = self.votes(&self.g, &term);
        if 2 * for_h > self.g.len().min(VOTERS) || for_h > self.votes(&self.h, &term) && !self.h.is_empty() {
            self.h.push(term);
            for i in std::mem::take(&mut self.waiting) {
                self.schedule(i, self.h.len() - 1)?;
            }
        } else {
            self.g.push(term);
            self.schedule(self.g.len() - 1, 0)?;
        }
        ((self.g.len() + 1) * (self.h.len() + 1) <= PRODUCTS_PER_TERM * self.f.len()).then_some(())
    }

    fn factor(&self, terms: &[Term<K, L>]) -> Polynomial<K::Elem> {
        let mut factor = self.f.select(&[0]);
        for (key, value) in terms {
            factor.push(self.field, self.layout.unpack(key, &self.low), value.clone());
        }
        factor
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::sample;

    #[test]
    fn what_is_peeled_multiplies_back_and_sparse_products_always_peel() {
        let (mut rng, context) = (crate::random::Rng::with_seed(1), Context::default());
        for field in &sample::fields() {
            for (round, bits) in [2, 4, 8, 40, 100].into_iter().cycle().take(60).enumerate() {
                let mut part = || sample::sparse(field, 1 + round % 3, 7, &(&Int::ONE << bits), &mut rng);
                let (g, h) = (part(), part());
                let f = sample::naive_product(field, &g, &h);
                match f.peel(field, f.len(), &context).unwrap() {
                    Some([g, h]) => assert_eq!(
                        sample::naive_product(field, &g, &h),
                        sample::naive_product(field, &f, &f.select(&[0]))
                    ),
                    None => assert!(bits < 40 || g.len() < 2 || h.len() < 2, "{f:?}"),
                }
            }
        }
    }
}
