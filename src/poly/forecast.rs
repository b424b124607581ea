//! Refuses a long sum or product early, when its growth so far leads past a limit.
//!
//! The projection leans low, since the limits are still checked as the result grows.

use super::Polynomial;
use super::estimate::grid_weight;
use super::room::Room;
use crate::arith::Ring;
use crate::error::Result;
use crate::limits::{Limit, Limits};

/// The work, in terms, before the first look. It doubles from each look to the next.
const FIRST_WORK: f64 = 256.0;
/// Growth is trusted once the work or the longest number has reached its share of the limit, or of the default
/// if that is higher.
const TRUSTED_WORK: f64 = 1.0 / 32.0;
const TRUSTED_DIGITS: f64 = 1.0 / 256.0;
/// Growth beyond this power is exponential. That may end abruptly, and else soon reaches the limit itself.
const STEEPEST_POWER: f64 = 8.0;
/// Over fewer steps than this, growth that is not plainly linear may be down to one odd step.
const FEW_STEPS: f64 = 16.0;
const LINEAR_POWER: f64 = 1.05;
/// A fall in the power is overstated by this factor, which covers summands that shrink steadily to nothing.
const CAUTION: f64 = 2.0;

/// The measures of a partial result, none of them below one.
#[derive(Clone, Copy)]
pub struct Size {
    terms: f64,
    /// The terms that there is room for between its exponents.
    cells: f64,
    row_words: f64,
    bits: f64,
}

impl Size {
    pub const ONE: Self = Self { terms: 1.0, cells: 1.0, row_words: 1.0, bits: 1.0 };

    pub fn of<R: Ring>(ring: &R, f: &Polynomial<R::Elem>) -> Self {
        let (terms, bits) = (f.len().max(1) as f64, f.coefficient_bits(ring).max(1) as f64);
        Self { terms, cells: Room::of(f).cells(1.0), row_words: f.row_words().max(1.0), bits }
    }

    /// The size with a number of so many bits added.
    pub fn with_number(self, bits: u64) -> Self {
        Self { bits: self.bits.max(bits as f64), ..self }
    }
}

/// Where a measure ends, from its value after three rising numbers of steps; `None` if it is too steep to say.
///
/// It is taken to grow as a power of the steps. A power that is falling goes on falling in proportion to the
/// steps, as it does when terms start to collide; one that is above 1 stays at least that.
fn extrapolate(seen: [(f64, f64); 3], steps: f64) -> Option<f64> {
    let power = |from: (f64, f64), to: (f64, f64)| (to.1 / from.1).ln() / (to.0 / from.0).ln();
    let (earlier, later, (done, value)) = (power(seen[0], seen[1]), power(seen[1], seen[2]), seen[2]);
    if later.is_nan() || later > if done < FEW_STEPS { LINEAR_POWER } else { STEEPEST_POWER } {
        return None;
    }
    let power = earlier.min(later);
    if power <= 0.0 {
        return Some(value);
    }
    // The two powers belong to the middles of their stretches.
    let fall = CAUTION * (earlier - power) * done / ((done - seen[0].0) / 2.0);
    let ratio = (steps / done).min(1.0 + power / fall);
    let least = if power > LINEAR_POWER { steps / done } else { 1.0 };
    Some(value * least.max(ratio.powf(power + fall) * (-fall * (ratio - 1.0)).exp()))
}

pub struct Forecast {
    work: f64,
    next_look: f64,
    /// The steps done and the size, at each look.
    seen: Vec<(f64, Size)>,
    /// Whether a dense result comes from one product on a grid, where long terms weigh more.
    on_grid: bool,
}

impl Default for Forecast {
    fn default() -> Self {
        Self { work: 0.0, next_look: FIRST_WORK, seen: Vec::new(), on_grid: false }
    }
}

impl Forecast {
    /// For a product whose factors in one variable are multiplied in pairs of equal size.
    pub fn of_product() -> Self {
        Self { on_grid: true, ..Self::default() }
    }

    /// Counts work on so many terms; long terms count as several.
    #[inline]
    pub fn count(&mut self, terms: f64) {
        self.work += terms;
    }

    #[inline]
    pub fn is_due(&self) -> bool {
        self.work >= self.next_look
    }

    /// Notes the size after `done` of so many like `steps`, and refuses a result that is heading past a limit.
    pub fn look(
        &mut self,
        size: Size,
        [done, steps]: [usize; 2],
        limits: &Limits,
        what: &'static str,
    ) -> Result<()> {
        while self.is_due() {
            self.next_look *= 2.0;
        }
        self.seen.push((done as f64, size));
        let Some(seen) = self.seen.last_chunk::<3>() else {
            return Ok(());
        };
        let end = |measure: fn(&Size) -> f64| {
            extrapolate(seen.map(|(done, size)| (done, measure(&size))), steps as f64)
        };
        let ample = |limit| limits.get(limit).max(Limits::default().get(limit)) as f64;
        let bits = end(|size| size.bits).unwrap_or(size.bits);
        if size.bits * std::f64::consts::LOG10_2 >= TRUSTED_DIGITS * ample(Limit::Digits) {
            limits.allow_bits(bits, what)?;
        }
        if self.work >= TRUSTED_WORK * ample(Limit::Terms) {
            let cells = end(|size| size.cells).unwrap_or(f64::INFINITY);
            let terms = end(|size| size.terms).unwrap_or(size.terms).min(cells);
            limits.allow_terms(
                terms,
                bits / 64.0 + end(|size| size.row_words).unwrap_or(size.row_words),
                what,
            )?;
            if self.on_grid && size.row_words == 1.0 && size.cells <= 2.0 * size.terms {
                limits.allow(Limit::Terms, terms * grid_weight(bits), what)?;
            }
        }
        Ok(())
    }

    /// Counts the work of forming the partial result `f`, and looks at it if that is due.
    pub fn follow<R: Ring>(
        &mut self,
        ring: &R,
        f: &Polynomial<R::Elem>,
        progress: [usize; 2],
        limits: &Limits,
        what: &'static str,
    ) -> Result<()> {
        self.count(f.len() as f64 * f.term_weight(ring));
        if self.is_due() { self.look(Size::of(ring, f), progress, limits, what) } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn end_of(measure: impl Fn(f64) -> f64, steps: f64) -> Option<f64> {
        extrapolate([25.0, 50.0, 100.0].map(|done| (done, measure(done))), steps)
    }

    #[test]
    fn a_power_is_extrapolated_exactly_and_an_exponential_not_at_all() {
        for power in [0, 1, 2, 5] {
            let end = end_of(|done| 7.0 * done.powi(power), 1e4).unwrap();
            assert!((end / (7.0 * 1e4_f64.powi(power)) - 1.0).abs() < 1e-6);
        }
        assert_eq!(end_of(f64::exp2, 1e4), None);
        assert_eq!(end_of(|_| f64::INFINITY, 1e4), None);
    }

    #[test]
    fn growth_that_slows_or_speeds_up_is_not_overrated() {
        for room in [30.0, 300.0, 3000.0, 3e4, 3e5] {
            let colliding = |done: f64| room * -(-done / room).exp_m1();
            let shrinking = |done: f64| done.min(room) * (2.0 * room - done.min(room));
            let shapes: [&dyn Fn(f64) -> f64; 4] =
                [&colliding, &shrinking, &|done| room + done, &|done| (room + done).powi(3)];
            for (shape, steps) in shapes.iter().flat_map(|shape| [2e2, 1e4, 1e7].map(|steps| (shape, steps)))
            {
                assert!(end_of(shape, steps).unwrap() <= 1.01 * shape(steps), "{room} {steps}");
            }
        }
    }
}
