//! Factoring integers with a modest, fixed effort. Every prime that is listed is proved to be one.

use super::euclid::gcd;
use super::prime::{DECIDED_BITS, is_prime, passes_strong_tests};
use super::{BigMod, Int, Ring};
use crate::context::Context;
use crate::error::Result;

/// Every prime below this is found, whatever the size of the number.
pub const TRIAL_BOUND: u64 = 1 << 12;
/// Steps of Pollard's method on a number of one or two words. They find most primes below 10^10.
const RHO_STEPS: u64 = 1 << 18;
/// The steps whose differences share one gcd.
const RHO_BATCH: u64 = 128;
/// Above this length only trial division is done.
const LONGEST_BITS: u64 = 2000;

/// A positive number as `rest` times powers of primes, which are in increasing order and do not divide `rest`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    pub powers: Vec<(Int, u64)>,
    pub rest: Int,
}

impl Factored {
    /// The primes of `n` below [`TRIAL_BOUND`], and what is left if that shows it to be prime.
    pub fn by_trial(n: &Int) -> Self {
        let mut factored = Self { powers: Vec::new(), rest: n.clone() };
        for divisor in [2].into_iter().chain((3..TRIAL_BOUND).step_by(2)) {
            if factored.rest.is_one() {
                break;
            }
            if factored.rest < (divisor * divisor).into() {
                factored.take(factored.rest.clone());
            } else if factored.rest.residue(divisor) == 0 {
                factored.take(divisor.into());
            }
        }
        factored
    }

    /// As many primes of `n` as trial division and Pollard's method find.
    pub fn of(n: &Int, context: &Context) -> Result<Self> {
        let mut factored = Self::by_trial(n);
        let mut pending = vec![factored.rest.clone()];
        while let Some(part) = pending.pop() {
            if part.is_one() || part.bits() > LONGEST_BITS {
                continue;
            }
            if is_prime(&part, context)? {
                if is_proved_prime(&part, context)? {
                    factored.take(part);
                }
            } else if let Some(root) = exact_root(&part) {
                pending.push(root);
            } else if let Some(divisor) = rho_divisor(&part, context)? {
                pending.extend([&part / &divisor, divisor]);
            }
        }
        factored.powers.sort();
        Ok(factored)
    }

    pub fn is_whole(&self) -> bool {
        self.rest.is_one()
    }

    pub fn primes(&self) -> impl Iterator<Item = &Int> {
        self.powers.iter().map(|(prime, _)| prime)
    }

    fn take(&mut self, prime: Int) {
        let (exponent, rest) = remove(&self.rest, &prime);
        self.rest = rest;
        self.powers.extend((exponent > 0).then_some((prime, exponent)));
    }
}

/// How often `divisor`, which is above 1, divides a nonzero `n`, and the quotient by that power.
pub fn remove(n: &Int, divisor: &Int) -> (u64, Int) {
    let Some(quotient) = n.checked_div_exact(divisor) else { return (0, n.clone()) };
    let (squares, rest) = remove(&quotient, &divisor.pow(2));
    match rest.checked_div_exact(divisor) {
        Some(rest) => (2 * squares + 2, rest),
        None => (2 * squares + 1, rest),
    }
}

/// A root of a perfect power without small primes. Pollard's method would miss it.
fn exact_root(n: &Int) -> Option<Int> {
    let highest = n.bits() / u64::from(TRIAL_BOUND.ilog2());
    (2..=highest).find_map(|k| Some(n.root(k as u32)).filter(|root| root.pow(k) == *n))
}

/// A proper divisor of a composite number, by Pollard's rho method in Brent's form.
fn rho_divisor(n: &Int, context: &Context) -> Result<Option<Int>> {
    let (ring, steps) = (BigMod::new(n.clone()), RHO_STEPS / n.bits().div_ceil(128));
    // A batch can catch all the primes at once. Then the walk is repeated with a gcd at every step.
    for (constant, batch) in [(1, RHO_BATCH), (1, 1), (3, 1)] {
        let (mut walker, mut anchor, mut product) = (Int::from(2), Int::from(2), Int::ONE);
        let mut common = Int::ONE;
        for step in 1..=steps {
            walker = ring.add(&ring.mul(&walker, &walker), &constant.into());
            product = ring.mul(&product, &ring.sub(&walker, &anchor));
            if step.is_power_of_two() {
                anchor.clone_from(&walker);
            }
            if step % batch == 0 {
                context.check()?;
                common = gcd(&product, n);
                if !common.is_one() {
                    break;
                }
            }
        }
        if common != *n {
            return Ok(Some(common).filter(|common| !common.is_one()));
        }
    }
    Ok(None)
}

/// For a probable prime: by strong tests where they decide, and else by Pocklington's theorem.
fn is_proved_prime(n: &Int, context: &Context) -> Result<bool> {
    const BASES_TRIED: i32 = 64;
    if n.bits() <= DECIDED_BITS {
        return passes_strong_tests(n, context);
    }
    let (ring, order) = (BigMod::new(n.clone()), n - 1);
    let factored = Factored::of(&order, context)?;
    if (&order / &factored.rest).pow(2) <= *n {
        return Ok(false);
    }
    'primes: for prime in factored.primes() {
        for base in 2..BASES_TRIED {
            let power = ring.pow(&base.into(), &(&order / prime), context)?;
            if ring.pow(&power, prime, context)?.is_one() && gcd(&(power - 1), n).is_one() {
                continue 'primes;
            }
        }
        return Ok(false);
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::prime::prime_factors;

    fn flat(n: &Int) -> (Vec<Int>, Int) {
        let Factored { powers, rest } = Factored::of(n, &Context::default()).unwrap();
        (powers.into_iter().flat_map(|(prime, times)| vec![prime; times as usize]).collect(), rest)
    }

    #[test]
    fn small_numbers_agree_with_trial_division() {
        let mut rng = crate::random::Rng::with_seed(1);
        for n in (1..300).chain((0..300).map(|_| rng.u64(1..1 << 18) * rng.u64(1..1 << 18))) {
            assert_eq!(flat(&n.into()), (prime_factors(n).into_iter().map(Int::from).collect(), Int::ONE));
        }
    }

    #[test]
    fn large_primes_are_proved_or_left() {
        let mersenne = |exponent: u64| (&Int::ONE << exponent) - 1;
        let (p, q, r) = (Int::from(1_000_000_007), mersenne(61), mersenne(127));
        assert_eq!(flat(&(&p * &r)), (vec![p, r.clone()], Int::ONE));
        assert_eq!(flat(&q.pow(3)), (vec![q.clone(); 3], Int::ONE));
        assert_eq!(flat(&(&q * &r * 6)), (vec![2.into(), 3.into()], q * r));
    }
}
