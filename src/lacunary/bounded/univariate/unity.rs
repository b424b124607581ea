//! Dividing out the cyclotomic factors of a block, of whatever degree, before its other factors are sought.
//!
//! Modulo every prime a polynomial such as `x^5040 - 1` falls into hundreds of small pieces.

use std::collections::{BTreeMap, BTreeSet};

use crate::arith::prime::{distinct_prime_factors, orders_with_totient_up_to};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::lacunary::divisibility::folding::{residues, whole_multiplicity};
use crate::lacunary::divisibility::quotient::{sparse_quotient, sparse_terms};
use crate::poly::{Over, unity_binomial};

/// `f` without the cyclotomic polynomials that its small ones lead to; `None` if there are none, or if the
/// quotient would not be sparse.
pub fn without_roots_of_unity<K: Field>(
    field: &K,
    f: &Over<K>,
    degree: usize,
    context: &Context,
) -> Result<Option<Over<K>>> {
    let exponents = as_binomials(&multiplicities(field, f, degree, context)?);
    let mut rest = f.clone();
    for (&order, &exponent) in exponents.iter().filter(|(_, exponent)| **exponent < 0) {
        let power = unity_binomial(field, order).pow(field, &(-exponent).into(), context)?;
        let product = rest.mul(field, &power, context).within_limits()?;
        let Some(product) = product.filter(|product| product.len() <= sparse_terms(f)) else {
            return Ok(None);
        };
        rest = product;
    }
    for (&order, &exponent) in exponents.iter().rev().filter(|(_, exponent)| **exponent > 0) {
        let power = unity_binomial(field, order).pow(field, &exponent.into(), context)?;
        let Some(quotient) = sparse_quotient(field, &rest, &power, context)? else { return Ok(None) };
        rest = quotient;
    }
    Ok((!exponents.is_empty()).then_some(rest))
}

/// The likely multiplicity of each `Φ_m` that turns up, judged modulo a prime. The search starts from the orders
/// within the degree, doubles that while new primes occur in them, and multiplies orders by those primes.
fn multiplicities<K: Field>(
    field: &K,
    f: &Over<K>,
    degree: usize,
    context: &Context,
) -> Result<BTreeMap<u64, i64>> {
    let (word, values) = residues(field, f, context)?;
    let (image, mut counts, mut primes) =
        (f.with_coefficients(&word, values), BTreeMap::new(), BTreeSet::new());
    let mut totient = (degree * field.degree()) as u64;
    let within = |totient: u64| orders_with_totient_up_to(totient).into_iter().map(|(order, _)| order);
    let mut pending: BTreeSet<u64> = within(totient).filter(|_| !image.is_zero()).collect();
    while !pending.is_empty() {
        for order in std::mem::take(&mut pending) {
            counts.insert(order, whole_multiplicity(&word, order, &image, context)?);
        }
        let (present, known) =
            (counts.iter().filter(|(_, times)| **times > 0).map(|(&order, _)| order), primes.len());
        primes.extend(present.clone().flat_map(distinct_prime_factors));
        pending.extend(
            present.flat_map(|order| primes.iter().filter_map(move |prime| order.checked_mul(*prime))),
        );
        if primes.len() > known {
            totient *= 2;
            pending.extend(within(totient));
        }
        // An order of a word's size is less than eight times its totient.
        pending.retain(|order| !counts.contains_key(order) && Int::from(order / 8) <= f.row(0)[0]);
    }
    counts.retain(|_, times| *times > 0);
    Ok(counts)
}

/// The same product as one of powers of the binomials `x^n - 1`, by Möbius inversion.
fn as_binomials(multiplicities: &BTreeMap<u64, i64>) -> BTreeMap<u64, i64> {
    let mut exponents = BTreeMap::new();
    for (&order, &times) in multiplicities {
        let mut signed = vec![(order, times)];
        for prime in distinct_prime_factors(order) {
            signed.extend(signed.clone().into_iter().map(|(divisor, times)| (divisor / prime, -times)));
        }
        signed.into_iter().for_each(|(divisor, times)| *exponents.entry(divisor).or_insert(0) += times);
    }
    exponents.retain(|_, exponent| *exponent != 0);
    exponents
}
