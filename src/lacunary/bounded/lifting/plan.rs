//! What the failed attempts have shown, for the next one to go by.

use super::attempt::Setback;
use crate::random::Rng;

/// From here on a prime is seldom unlucky. The primes stop growing where their squares still fit a word.
pub const LUCKY_PRIME: u64 = 24;
const LARGEST_START: u64 = 1 << 22;
/// From this multiplicity, dividing out the gcd with the derivative is quicker than lifting powers
/// (`routines` bench).
pub const HIGH_MULTIPLICITY: usize = 6;
/// So many primes are passed over for a crowd at most. Each must promise to save this many times more than the last.
const MOST_PASSES: i32 = 3;
const SAVING_PER_PASS: f64 = 4.0;
/// No larger finite field changes a multiplicity that reaches the characteristic, or thins a lasting crowd. So these
/// setbacks are put up with only so often there.
const MOST_FINITE_REPEATS: u32 = 3;
const MOST_FINITE_CROWDS: usize = 1;

#[derive(Default)]
pub struct Plan {
    is_finite: bool,
    /// The attempts so far. Later ones draw their points from larger sets.
    pub attempts: u32,
    pub next_prime: u64,
    /// Whether a high multiplicity ends an attempt, because the gcd with the derivative is yet to be tried.
    pub avoids_repeats: bool,
    /// Whether repeated pieces are lifted far enough to refute them, and not only to find their factors.
    pub refutes_repeats: bool,
    /// About the nanoseconds that all attempts took.
    pub spent: f64,
    pub crowds_met: usize,
    /// Whether primes were compared for the size of a crowd, so that there is little hope of a better one.
    pub has_compared_primes: bool,
    /// Whether the pieces at the latest prime are all simple, which screening by traces needs, and their subsets can all be
    /// tried.
    pub has_few_choices: bool,
    repeats_met: u32,
    primes_passed: i32,
}

/// What to do after a setback.
pub enum Remedy {
    TryAgain,
    RemoveRepeats,
    GiveUp,
}

impl Plan {
    pub fn new(is_finite: bool, first_prime: u64, avoids_repeats: bool) -> Self {
        Self { is_finite, next_prime: first_prime, avoids_repeats, ..Self::default() }
    }

    /// The multiplicity at which an attempt is given up.
    pub fn most_repeats(&self) -> usize {
        if self.avoids_repeats { HIGH_MULTIPLICITY } else { usize::MAX }
    }

    /// Whether to leave the pieces of a crowd unlifted, and hope for fewer at the next prime.
    pub fn is_too_dear(&self, lifting_cost: f64, prime_cost: f64) -> bool {
        !self.has_compared_primes
            && self.primes_passed < MOST_PASSES
            && lifting_cost > prime_cost * SAVING_PER_PASS.powi(self.primes_passed + 1)
    }

    /// Tiny primes are tried in turn, and larger ones in random leaps.
    pub fn move_past(&mut self, prime: u64, rng: &mut Rng) {
        let leap = if prime < LUCKY_PRIME { 0 } else { rng.u64(..prime) };
        self.next_prime = prime.min(LARGEST_START) + 1 + leap;
    }

    pub fn learn_from(&mut self, setback: Setback) -> Remedy {
        if setback == Setback::Repeated && self.avoids_repeats {
            self.avoids_repeats = false;
            // Over a finite field this attempt is made again, should the gcd not help.
            self.attempts += u32::from(!self.is_finite);
            return Remedy::RemoveRepeats;
        }

        self.attempts += 1;
        match setback {
            Setback::Unlucky => {}
            Setback::Repeated => self.repeats_met += 1,
            Setback::RepeatUnrefuted => self.refutes_repeats = true,
            Setback::Crowded => self.crowds_met += 1,
            Setback::Dear => self.primes_passed += 1,
            // The next field is no smaller, so its reach is no longer.
            Setback::OutOfReach => return Remedy::GiveUp,
        }

        let is_lasting = self.repeats_met > MOST_FINITE_REPEATS || self.crowds_met > MOST_FINITE_CROWDS;
        if self.is_finite && is_lasting { Remedy::GiveUp } else { Remedy::TryAgain }
    }
}
