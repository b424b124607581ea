//! Division of integers of a few words on the stack, where allocation would take most of the time.

use super::Int;

/// The most words in a dividend. Every call clears buffers of this size (`routines` bench).
const WORDS: usize = 15;

/// The words of the quotient and of the remainder of two magnitudes, lowest first.
pub struct Division {
    quotient: [u64; WORDS + 1],
    remainder: [u64; WORDS + 1],
}

/// Shifts words up by less than a word; the top word must have room.
fn shift_up(words: &mut [u64], bits: u32) {
    let mut below = 0;
    for word in words {
        let shifted = u128::from(*word) << bits;
        (*word, below) = (shifted as u64 | below, (shifted >> 64) as u64);
    }
}

impl Division {
    /// Long division (Knuth's Algorithm D); `None` unless `b` is positive, and `a` short but no shorter than `b`.
    pub fn of(a: &Int, b: &Int) -> Option<Self> {
        let (mut quotient, mut rest, mut divisor) = ([0; WORDS + 1], [0; WORDS + 1], [0; WORDS + 1]);
        let length = b.words_in(&mut divisor[..WORDS]).filter(|_| b.is_positive())?.len();
        let last = a.words_in(&mut rest[..WORDS])?.len().checked_sub(length)?;
        let bits = divisor[length - 1].leading_zeros();
        shift_up(&mut divisor[..length], bits);
        shift_up(&mut rest[..=last + length], bits);
        for i in (0..=last).rev() {
            let window = &mut rest[i..=i + length];
            let top = u128::from(window[length]) << 64 | u128::from(window[length - 1]);
            // With the divisor's top bit set, this guess is too high by two at most.
            quotient[i] = u64::try_from(top / u128::from(divisor[length - 1])).unwrap_or(u64::MAX);
            let (mut carry, mut is_negative) = (0, false);
            for (word, &value) in window.iter_mut().zip(&divisor) {
                let low;
                (low, carry) = quotient[i].carrying_mul(value, carry);
                (*word, is_negative) = word.borrowing_sub(low, is_negative);
            }
            while is_negative {
                let mut overflowed = false;
                for (word, &value) in window.iter_mut().zip(&divisor) {
                    (*word, overflowed) = word.carrying_add(value, overflowed);
                }
                (quotient[i], is_negative) = (quotient[i] - 1, !overflowed);
            }
        }
        for i in 0..length {
            rest[i] = ((u128::from(rest[i + 1]) << 64 | u128::from(rest[i])) >> bits) as u64;
        }
        Some(Self { quotient, remainder: rest })
    }

    /// `a / b`, rounded down.
    pub fn quotient(&self, a: &Int) -> Int {
        let quotient = Int::from_words(a.is_negative(), &self.quotient);
        if a.is_negative() && self.remainder != [0; WORDS + 1] { quotient - 1 } else { quotient }
    }

    /// `a mod b`, in `0..b`.
    pub fn remainder(&self, a: &Int, b: &Int) -> Int {
        let remainder = Int::from_words(a.is_negative(), &self.remainder);
        if remainder.is_negative() { remainder + b } else { remainder }
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    #[test]
    fn quotients_and_remainders_match_those_of_big_integers() {
        let mut rng = crate::random::Rng::with_seed(1);
        // Extreme words make the guesses of the quotient go wrong.
        let mut number = |most: usize| {
            let words: Vec<u64> = (0..rng.usize(1..=most))
                .map(|_| [0, 1, 1 << 63, u64::MAX - 1, u64::MAX, rng.u64(..)][rng.usize(..6)])
                .collect();
            Int::from_words(rng.bool(), &words)
        };
        for round in 0..40_000 {
            let (a, b) = (number(WORDS + 2), number(1 + round % (WORDS + 2)));
            if !b.is_zero() {
                let (quotient, remainder) = a.big().div_mod_floor(&b.big());
                let expected = (Int::from(quotient), Int::from(remainder));
                assert_eq!((&a / &b, &a % &b), expected, "{a} / {b}");
                assert_eq!((a.clone() / &b, a % &b), expected);
            }
        }
    }
}
