//! A field that a root of unity generates, over which the factors of a cyclotomic polynomial can be written down.

use num_integer::gcd;

use crate::arith::prime::distinct_prime_factors;
use crate::arith::{Field, Number, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{GroundField, cyclotomic};

/// A generator of all the roots of unity in the field, and its order.
pub struct Unity {
    root: Number,
    order: u64,
}

fn totient(n: u64) -> u64 {
    distinct_prime_factors(n).into_iter().fold(n, |totient, prime| totient / prime * (prime - 1))
}

impl Unity {
    /// For a field whose generator has this order.
    pub fn new(field: &GroundField, order: u64) -> Option<Self> {
        let generator = field.generator()?;
        Some(match order.is_multiple_of(2) {
            true => Self { root: generator, order },
            false => Self { root: field.neg(&generator), order: 2 * order },
        })
    }

    pub fn degree_of_factors(&self, order: u64) -> u64 {
        totient(order) / totient(gcd(order, self.order))
    }

    /// Let the order be `g·s·t`, where `g` is its gcd with that of the field, `s` is made of primes of `g`, and `t` has
    /// none. Then each root `η` of order `g` gives the factor `η^φ(t)·Φ_t(x^s/η)`.
    pub fn factors(&self, field: &GroundField, order: u64, context: &Context) -> Result<Vec<Vec<Number>>> {
        let (shared, mut coprime) = (gcd(order, self.order), order);
        while gcd(coprime, shared) > 1 {
            coprime /= gcd(coprime, shared);
        }
        let stride = (order / shared / coprime) as usize;
        let pattern = cyclotomic(field, coprime, context)?.to_dense(field, 0);
        let degree = pattern.len() - 1;
        let size = totient(order) as f64 + 1.0;
        context.limits.allow_terms(size, field.degree() as f64, "the factors of a cyclotomic polynomial")?;

        let root = field.pow(&self.root, &(self.order / shared).into(), context)?;
        let powers: Vec<Number> =
            std::iter::successors(Some(Number::ONE), |power| Some(field.mul(power, &root)))
                .take(shared as usize)
                .collect();
        let factor = |exponent: usize| {
            let mut factor = vec![field.zero(); degree * stride + 1];
            for (i, value) in pattern.iter().enumerate() {
                factor[i * stride] = field.mul(value, &powers[exponent * (degree - i) % powers.len()]);
            }
            factor
        };
        Ok((0..powers.len()).filter(|&exponent| gcd(exponent, powers.len()) == 1).map(factor).collect())
    }
}
