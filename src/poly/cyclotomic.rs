//! The cyclotomic polynomials.

use super::Polynomial;
use crate::arith::prime::distinct_prime_factors;
use crate::arith::{Int, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::limits::Limit;

/// `x^order - 1`.
pub fn unity_binomial<R: Ring>(ring: &R, order: u64) -> Polynomial<R::Elem> {
    Polynomial::term(ring, &[order.into()], ring.one()).sub(ring, &Polynomial::one(ring, 1))
}

/// The `order`-th cyclotomic polynomial, from `Φ_n = ∏ (1 - x^d)^μ(n/d)` for squarefree `n > 1`.
pub fn cyclotomic<R: Ring>(ring: &R, order: u64, context: &Context) -> Result<Polynomial<R::Elem>> {
    let primes = distinct_prime_factors(order);
    let (radical, totient) = primes.iter().fold((1, 1), |(n, totient), p| (n * p, totient * (p - 1)));
    context.limits.allow(Limit::Terms, totient as f64, "the cyclotomic polynomial")?;
    let mut series = vec![Int::ZERO; totient as usize + 1];
    series[0] = if order == 1 { -Int::ONE } else { Int::ONE };
    for subset in 0_u32..1 << primes.len() {
        context.check()?;
        let left_out: u64 = (0..primes.len()).filter(|i| subset >> i & 1 == 1).map(|i| primes[i]).product();
        let step = (radical / left_out) as usize;
        if subset.count_ones() % 2 == 0 {
            (step..series.len()).rev().for_each(|i| series[i] = &series[i] - &series[i - step]);
        } else {
            (step..series.len()).for_each(|i| series[i] = &series[i] + &series[i - step]);
        }
    }
    let mut sparse = Polynomial::zero(1);
    for (degree, value) in series.iter().enumerate().rev() {
        sparse.push(ring, [Int::from(degree) * Int::from(order / radical)], ring.integer(value));
    }
    Ok(sparse)
}
