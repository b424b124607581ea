//! Every cyclotomic factor of a polynomial over Q with few terms, whatever its order (Filaseta and Schinzel).
//!
//! At a root of unity ξ, cut the terms into minimal sums that vanish, and let u be the gcd of the differences of
//! exponents within them. By Mann's theorem the order m of ξ^u is squarefree, with primes up to the number of terms.
//! The terms in each class of exponents modulo u then vanish on their own, and `Φ_m(x^u)` divides the polynomial.

use std::collections::{BTreeMap, BTreeSet};

use super::Cyclotomic;
use super::cyclotomic::{divides, inflate};
use crate::arith::Int;
use crate::arith::euclid::gcd;
use crate::arith::linear::classes;
use crate::arith::prime::primes_from;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{GroundField, Polynomial};

/// The search is given up past so many terms, gcds of differences, or primes that may divide m.
const MOST_TERMS: usize = 64;
const MOST_PERIODS: usize = 20_000;
const MOST_PRIMES: usize = 8;

/// Distinct cyclotomic factors, and whether they are provably all.
pub struct Unity {
    pub factors: Vec<Cyclotomic>,
    pub is_whole: bool,
}

pub fn cyclotomic_factors(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Unity> {
    let Some(periods) = periods(f, context)? else {
        return Ok(Unity { factors: Vec::new(), is_whole: false });
    };
    let (mut factors, mut is_whole) = (BTreeMap::new(), true);
    for period in periods {
        let deflated =
            |class: Vec<usize>| f.select(&class).map_exponents(field, 1, |row| [&row[0] / &period]);
        let mut sums: Vec<Polynomial> = classes_modulo(f, &period).into_iter().map(deflated).collect();
        sums.sort_by_key(Polynomial::len);

        let primes = primes_from(2).take_while(|&prime| prime <= f.len() as u64).map(Int::from);
        let primes: Vec<Int> = primes.filter(|prime| sums.iter().all(|sum| may_vanish(sum, prime))).collect();
        is_whole &= primes.len() <= MOST_PRIMES;
        for subset in 0..1_u32 << primes.len().min(MOST_PRIMES) {
            context.check()?;
            let primes: Vec<Int> = primes
                .iter()
                .zip(0..)
                .filter(|(_, i)| subset >> i & 1 == 1)
                .map(|(p, _)| p.clone())
                .collect();
            let order = primes.iter().fold(Int::ONE, |order, prime| order * prime);
            let candidate = Cyclotomic { order, primes, monomial: vec![period.clone()] };
            if sums.iter().all(|sum| divides(field, &candidate, sum)) {
                let inflation = inflate(&candidate, context)?;
                is_whole &= inflation.unfactored.is_one();
                factors.extend(inflation.factors.into_iter().map(|factor| (factor.order.clone(), factor)));
            }
        }
    }
    Ok(Unity { factors: factors.into_values().collect(), is_whole })
}

fn classes_modulo(f: &Polynomial, modulus: &Int) -> Vec<Vec<usize>> {
    classes(
        f.len(),
        |term| if modulus.is_zero() { f.row(term)[0].clone() } else { &f.row(term)[0] % modulus },
    )
}

/// At a root whose squarefree order has this prime, the classes of exponents modulo it have equal sums. So all are
/// there, or else each vanishes.
fn may_vanish(sum: &Polynomial, prime: &Int) -> bool {
    let classes = classes_modulo(sum, prime);
    Int::from(classes.len()) == *prime || classes.iter().all(|class| class.len() > 1)
}

/// The numbers that u can be: the gcds of differences that leave no term alone in its class.
fn periods(f: &Polynomial, context: &Context) -> Result<Option<Vec<Int>>> {
    let (mut seen, mut pending, mut periods) = (BTreeSet::new(), vec![Int::ZERO], Vec::new());
    while let Some(period) = pending.pop() {
        context.check()?;
        if f.len() > MOST_TERMS || seen.len() > MOST_PERIODS {
            return Ok(None);
        }
        // A proper divisor that is u joins two classes, and a term that is alone must be in one of them.
        let classes = classes_modulo(f, &period);
        let alone = classes.iter().position(|class| class.len() == 1);
        for first in alone.map_or(&classes[..], |i| &classes[i..=i]) {
            let joined =
                classes.iter().map(|other| gcd(&period, &(&f.row(first[0])[0] - &f.row(other[0])[0])));
            pending.extend(joined.filter(|divisor| *divisor != period && seen.insert(divisor.clone())));
        }
        periods.extend(alone.is_none().then_some(period));
    }
    Ok(Some(periods))
}
