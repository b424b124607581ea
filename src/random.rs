//! The random generator. `random(..., seed=n)` is promised to be stable, so its stream must never change.
//!
//! It is Wang Yi's wyrand, with Lemire's unbiased reduction to a range. Nothing depends on the size of a pointer.

use std::ops::{Bound, RangeBounds};

const INCREMENT: u64 = 0x2d35_8dcc_aa6c_78a5;
const SCRAMBLER: u64 = 0x8bb8_4b93_962e_acc9;

#[derive(Clone, Debug)]
pub struct Rng {
    state: u64,
}

/// A method that draws a uniform value of a type from a range, which must not be empty.
macro_rules! uniform {
    ($($(#[$attribute:meta])* $integer:ident),*) => {$(
        $(#[$attribute])*
        pub fn $integer(&mut self, range: impl RangeBounds<$integer>) -> $integer {
            let least = match range.start_bound() {
                Bound::Included(&start) => start,
                Bound::Excluded(&start) => start + 1,
                Bound::Unbounded => $integer::MIN,
            };
            let greatest = match range.end_bound() {
                Bound::Included(&end) => end,
                Bound::Excluded(&end) => end - 1,
                Bound::Unbounded => $integer::MAX,
            };
            if (least, greatest) == ($integer::MIN, $integer::MAX) {
                return self.word() as $integer;
            }
            let count = (greatest as i128 - least as i128 + 1) as u64;
            least.wrapping_add(self.below(count) as $integer)
        }
    )*};
}

impl Rng {
    pub const fn with_seed(seed: u64) -> Self {
        Self { state: seed }
    }

    fn word(&mut self) -> u64 {
        self.state = self.state.wrapping_add(INCREMENT);
        let product = u128::from(self.state) * u128::from(self.state ^ SCRAMBLER);
        (product >> 64) as u64 ^ product as u64
    }

    /// The high word of a product is uniform once the products with the lowest `2^64 mod count` low words are left out.
    fn below(&mut self, count: u64) -> u64 {
        loop {
            let product = u128::from(self.word()) * u128::from(count);
            if product as u64 >= count || product as u64 >= count.wrapping_neg() % count {
                return (product >> 64) as u64;
            }
        }
    }

    uniform!(
        u32,
        u64,
        i64,
        usize,
        #[cfg(test)]
        u8,
        #[cfg(test)]
        i32
    );

    pub fn bool(&mut self) -> bool {
        self.word().is_multiple_of(2)
    }
}
