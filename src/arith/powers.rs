//! Many powers of one element, from a table.

use super::{Int, Ring};
use crate::context::Context;
use crate::error::Result;

/// Row `i` holds the powers `base^(j · 2^(i·width))`, so a power costs one product a row.
pub struct Powers<E> {
    width: u32,
    rows: Vec<Vec<E>>,
}

impl<E: Clone> Powers<E> {
    /// A table for about `uses` exponents of at most `bits` bits.
    pub fn new<R: Ring<Elem = E>>(
        ring: &R,
        base: &E,
        bits: u64,
        uses: usize,
        context: &Context,
    ) -> Result<Self> {
        let widest = u64::from((uses / 2 + 2).ilog2().min(10));
        let count = bits.div_ceil(widest).max(1);
        let width = bits.div_ceil(count).max(1) as u32;
        let (mut step, mut rows) = (base.clone(), Vec::new());
        for _ in 0..count {
            let mut row = vec![ring.one()];
            for _ in 1..1 << width {
                context.tick(row.len() - 1)?;
                row.push(ring.mul(&row[row.len() - 1], &step));
            }
            step = ring.mul(&row[row.len() - 1], &step);
            rows.push(row);
        }
        Ok(Self { width, rows })
    }

    /// `value · base^exponent`, for an exponent that is not negative.
    #[inline]
    pub fn scale<R: Ring<Elem = E>>(&self, ring: &R, mut value: E, exponent: &Int) -> E {
        debug_assert!(exponent.bits() <= self.rows.len() as u64 * u64::from(self.width));
        for (i, row) in self.rows.iter().enumerate() {
            let digit = exponent.bit_field(i as u64 * u64::from(self.width), self.width);
            if digit != 0 {
                value = ring.mul(&value, &row[digit as usize]);
            }
        }
        value
    }
}
