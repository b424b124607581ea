//! The unexpanded form and its arithmetic.

use crate::arith::linear::classes;
use crate::arith::{Field, Int, Number};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::poly::Polynomial;

/// A product takes about as much memory as this many words of plain terms.
const PRODUCT_WORDS: f64 = 400.0;

/// A polynomial times powers of distinct nonzero bases. Only a constant base has a negative exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Product<E = Number> {
    pub coefficient: Polynomial<E>,
    pub powers: Vec<(Polynomial<E>, Int)>,
}

/// A sum of one or more products.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formal<E = Number> {
    pub products: Vec<Product<E>>,
}

impl<E: Clone + Eq> Product<E> {
    pub fn include(&mut self, base: Polynomial<E>, exponent: Int) {
        match self.powers.iter_mut().find(|(known, _)| *known == base) {
            Some((_, known)) => *known += &exponent,
            None => self.powers.push((base, exponent)),
        }
        self.powers.retain(|(_, exponent)| !exponent.is_zero());
    }

    pub fn expand<K: Field<Elem = E>>(&self, field: &K, context: &Context) -> Result<Polynomial<E>> {
        self.powers.iter().try_fold(self.coefficient.clone(), |product, (base, exponent)| {
            product.mul(field, &base.pow(field, exponent, context)?, context)
        })
    }
}

impl<E> From<Polynomial<E>> for Formal<E> {
    fn from(coefficient: Polynomial<E>) -> Self {
        Self { products: vec![Product { coefficient, powers: Vec::new() }] }
    }
}

impl<E: Clone + Eq + std::hash::Hash> Formal<E> {
    pub fn arity(&self) -> usize {
        self.products[0].coefficient.arity()
    }

    /// `base^exponent`, unexpanded. The monomial content of the base goes to the coefficient.
    pub fn power<K: Field<Elem = E>>(field: &K, base: &Polynomial<E>, exponent: &Int) -> Self {
        let monomial: Vec<Int> = base.ranges().0.iter().map(|low| low * exponent).collect();
        let coefficient = Polynomial::term(field, &monomial, field.one());
        Self {
            products: vec![Product {
                coefficient,
                powers: vec![(base.clone().without_monomial(), exponent.clone())],
            }],
        }
    }

    /// Adds up the products that have the same powers.
    pub fn sum<K: Field<Elem = E>>(field: &K, arity: usize, products: Vec<Product<E>>) -> Self {
        let like = classes(products.len(), |i| &products[i].powers);
        let merge = |group: Vec<usize>| {
            let terms = || group.iter().flat_map(|&i| products[i].coefficient.terms());
            let rows: Vec<Int> = terms().flat_map(|(row, _)| row).cloned().collect();
            let coefficient = Polynomial::from_terms(
                field,
                arity,
                &rows,
                &terms().map(|(_, c)| c.clone()).collect::<Vec<_>>(),
            );
            (!coefficient.is_zero())
                .then(|| Product { coefficient, powers: products[group[0]].powers.clone() })
        };
        let products: Vec<_> = like.into_iter().filter_map(merge).collect();
        if products.is_empty() { Polynomial::zero(arity).into() } else { Self { products } }
    }

    pub fn mul<K: Field<Elem = E>>(&self, field: &K, other: &Self, context: &Context) -> Result<Self> {
        let count = self.products.len() as f64 * other.products.len() as f64;
        context.limits.allow_terms(count, PRODUCT_WORDS, "the unexpanded product")?;
        let mut products = Vec::new();
        for (left, right) in
            self.products.iter().flat_map(|left| other.products.iter().map(move |right| (left, right)))
        {
            context.check()?;
            let coefficient = left.coefficient.mul(field, &right.coefficient, context)?;
            let mut product = Product { coefficient, powers: left.powers.clone() };
            right.powers.iter().for_each(|(base, exponent)| product.include(base.clone(), exponent.clone()));
            products.push(product);
        }
        Ok(Self::sum(field, self.arity(), products))
    }

    /// The quotient by a single product, where it can be taken product by product; else `None`.
    pub fn divide_by_product<K: Field<Elem = E>>(
        &self,
        field: &K,
        divisor: &Self,
        context: &Context,
    ) -> Result<Option<Self>> {
        let [divisor] = &divisor.products[..] else { return Ok(None) };
        let mut products = self.products.clone();
        for product in &mut products {
            match product.coefficient.divide(field, &divisor.coefficient, context)? {
                Some(quotient) => product.coefficient = quotient,
                None => product.include(divisor.coefficient.clone(), -Int::ONE),
            }
            divisor.powers.iter().for_each(|(base, exponent)| product.include(base.clone(), -exponent));
            if product.powers.iter().any(|(base, exponent)| base.len() > 1 && exponent.is_negative()) {
                return Ok(None);
            }
        }
        Ok(Some(Self::sum(field, self.arity(), products)))
    }

    pub fn pow<K: Field<Elem = E>>(&self, field: &K, exponent: &Int, context: &Context) -> Result<Self> {
        let [Product { coefficient, powers }] = &self.products[..] else {
            if exponent.is_negative() {
                return Err(Error::invalid("a negative power of a sum is not a polynomial"));
            }
            context.limits.allow_terms(
                exponent.to_f64().powi(2),
                PRODUCT_WORDS,
                "the power of an unexpanded sum",
            )?;
            let one = Self::from(Polynomial::one(field, self.arity()));
            return (0..exponent.bit_field(0, 62)).try_fold(one, |power, _| power.mul(field, self, context));
        };
        let mut product = Product { coefficient: Polynomial::one(field, self.arity()), powers: Vec::new() };
        for (base, own) in powers.iter().map(|(base, own)| (base, own)).chain([(coefficient, &Int::ONE)]) {
            let total = own * exponent;
            context.limits.allow_bits(total.bits() as f64, "an exponent")?;
            if base.len() > 1 && total.is_negative() {
                return Err(Error::invalid("a negative power of a sum is not a polynomial"));
            }
            let Product { coefficient, powers } = match base.pow(field, &total, context) {
                Err(Error::Limit { .. }) => Self::power(field, base, &total).products.swap_remove(0),
                expanded => Product { coefficient: expanded?, powers: Vec::new() },
            };
            product.coefficient = product.coefficient.mul(field, &coefficient, context)?;
            powers.into_iter().for_each(|(base, exponent)| product.include(base, exponent));
        }
        Ok(Self { products: vec![product] })
    }

    /// Applies `image` to every coefficient and base.
    pub fn map<T>(
        &self,
        mut image: impl FnMut(&Polynomial<E>) -> Result<Polynomial<T>>,
    ) -> Result<Formal<T>> {
        let product = |product: &Product<E>| {
            let powers = product.powers.iter().map(|(base, exponent)| Ok((image(base)?, exponent.clone())));
            Ok(Product { powers: powers.collect::<Result<_>>()?, coefficient: image(&product.coefficient)? })
        };
        Ok(Formal { products: self.products.iter().map(product).collect::<Result<_>>()? })
    }

    pub fn polynomials(&self) -> impl Iterator<Item = &Polynomial<E>> {
        self.products
            .iter()
            .flat_map(|product| product.powers.iter().map(|(base, _)| base).chain([&product.coefficient]))
    }

    pub fn expand<K: Field<Elem = E>>(&self, field: &K, context: &Context) -> Result<Polynomial<E>> {
        for (base, exponent) in self.products.iter().flat_map(|product| &product.powers) {
            base.allow_power(field, exponent, context)?;
        }
        self.products.iter().try_fold(Polynomial::zero(self.arity()), |sum, product| {
            let sum = sum.add(field, &product.expand(field, context)?);
            context
                .limits
                .allow(Limit::Terms, sum.len() as f64 * sum.term_weight(field), "the sum")
                .map(|()| sum)
        })
    }
}
