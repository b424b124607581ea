//! Reading decimal digits, in the time of a few products.

use std::sync::OnceLock;

use super::Int;
use crate::threads;

/// The digits of 63 words. Longer numbers are split at this times a power of two.
const RUN: usize = 63 * 19;
/// From this many digits, the halves of a number are read side by side (`routines` bench).
const PARALLEL_DIGITS: usize = 16 * RUN;

fn word(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'))
}

fn run(digits: &[u8]) -> Int {
    let (mut words, mut used) = ([0_u64; 64], 0);
    for chunk in digits.chunks(19) {
        let (scale, mut carry) = (u128::from(10_u64.pow(chunk.len() as u32)), word(chunk));
        for word in &mut words[..used] {
            let total = u128::from(*word) * scale + u128::from(carry);
            (*word, carry) = (total as u64, (total >> 64) as u64);
        }
        (words[used], used) = (carry, used + 1);
    }
    Int::from_words(false, &words[..used])
}

impl Int {
    /// From ASCII decimal digits.
    pub fn from_decimal(digits: &[u8]) -> Self {
        static FIVES: [OnceLock<Int>; 32] = [const { OnceLock::new() }; 32];
        match digits.len() {
            0..20 => word(digits).into(),
            20..=RUN => run(digits),
            length => {
                let level = ((length - 1) / RUN).ilog2() as usize;
                let (high, low) = digits.split_at(length - (RUN << level));
                let fives = FIVES[level].get_or_init(|| Self::from(5).pow(low.len() as u64));
                let halves =
                    (|| &(Self::from_decimal(high) * fives) << low.len() as u64, || Self::from_decimal(low));
                let (high, low) = if length < PARALLEL_DIGITS {
                    (halves.0(), halves.1())
                } else {
                    threads::join(halves.0, halves.1)
                };
                high + low
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_decimals_of_every_length() {
        for exponent in [0, 39, 40, 41, 100, 9000, 130_000] {
            let value = Int::from(3).pow(exponent);
            assert_eq!(Int::from_decimal(value.to_string().as_bytes()), value);
        }
    }
}
