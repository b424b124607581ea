//! Narrowing the bracket of a simple root, by Abbott's quadratic interval refinement: a secant guesses, signs decide.

use super::dyadic::{Dyadic, Interval};
use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;

/// The bits of precision, beyond those of the bracket, that a sign is first tried with.
pub const SPARE_BITS: u64 = 48;

/// A polynomial on the open interval from 0 to 1, as a function of some parameter.
pub trait Curve {
    /// An enclosure, which is narrower the more bits it is given.
    fn value(&self, at: &Dyadic, precision: u64, context: &Context) -> Result<Interval>;

    /// The magnitude against which the width of a bracket is measured. `None` while it touches an end of the domain.
    fn scale(&self, bracket: &Bracket) -> Option<i64>;

    /// Numbers strictly between 0 and 1 that enclose those of a bracket, about as closely as so many bits allow.
    fn in_unit_interval(&self, bracket: &Bracket, bits: u64, context: &Context) -> Result<[Dyadic; 2]>;
}

#[derive(Clone, Debug)]
pub struct Bracket {
    pub low: Dyadic,
    pub high: Dyadic,
    /// Whether the curve is positive above the root.
    pub rises: bool,
}

impl Bracket {
    pub fn width(&self) -> Dyadic {
        &self.high - &self.low
    }

    /// Narrows it to so many bits of its scale, or until a sign is not known with `most_spare` bits to spare.
    pub fn narrow(&mut self, curve: &dyn Curve, bits: u64, most_spare: u64, context: &Context) -> Result<()> {
        let mut search = Search {
            curve,
            bracket: self,
            values: [None, None],
            precision: 0,
            is_blurred: false,
            streak: (false, 0),
            context,
        };
        // The bits that the next secant step is expected to gain.
        let (mut gain, mut spare) = (3, SPARE_BITS);
        while spare <= most_spare && search.bracket.low < search.bracket.high {
            let known = curve.scale(search.bracket).map(|scale| scale - search.bracket.width().magnitude());
            if let Some(known) = known {
                let Ok(missing @ 1..) = u64::try_from(bits as i64 - known) else { break };
                gain = gain.min(missing + 3);
            }
            let reach = known.unwrap_or(0).max(0) as u64 + gain;
            (search.precision, search.is_blurred) = ((2 * reach).min(bits.max(reach) + 8) + spare, false);

            if search.by_secant(gain)? {
                gain *= 2;
                continue;
            }
            gain = (gain / 2).max(3);
            search.bisect(spare / SPARE_BITS - 1)?;
            if search.is_blurred {
                spare *= 2;
            }
        }
        Ok(())
    }
}

struct Search<'a> {
    curve: &'a dyn Curve,
    bracket: &'a mut Bracket,
    /// At the ends of the bracket, once they have been moved.
    values: [Option<Interval>; 2],
    precision: u64,
    /// Whether a sign could not be told.
    is_blurred: bool,
    /// Whether the last bisections have moved the upper end, and how many in a row have moved that end.
    streak: (bool, u32),
    context: &'a Context,
}

impl Search<'_> {
    /// Moves an end of the bracket to the point, if that is inside and has a known sign.
    fn probe(&mut self, point: Dyadic) -> Result<()> {
        if point <= self.bracket.low || point >= self.bracket.high {
            return Ok(());
        }
        let value = self.curve.value(&point, self.precision, self.context)?;
        match value.is_positive() {
            Some(sign) if sign == self.bracket.rises => {
                (self.bracket.high, self.values[1]) = (point, Some(value))
            }
            Some(_) => (self.bracket.low, self.values[0]) = (point, Some(value)),
            None => self.is_blurred = true,
        }
        Ok(())
    }

    /// Halves the bracket. A root that hugs one end, as a close pair hugs the turn between them, is approached in ever
    /// longer strides. After a blurred sign it aims off the middle, which may be the root itself.
    fn bisect(&mut self, setbacks: u64) -> Result<()> {
        let (Bracket { low, high, .. }, (is_falling, count)) = (self.bracket.clone(), self.streak);
        let (middle, width) = (Dyadic::between(&low, &high), self.bracket.width());
        let stride = width.times(&Int::ONE, -(1_i64 << count.saturating_sub(2)).min(self.precision as i64));
        self.probe(match count {
            3.. if is_falling => &low + &stride,
            3.. => &high - &stride,
            _ if setbacks == 0 => middle,
            _ => &middle - &(&middle - &low).times(&Int::ONE, -1 - i64::from((setbacks + 1).ilog2())),
        })?;
        let has_fallen = self.bracket.high < high;
        let goes_on = has_fallen == is_falling && self.bracket.width() < width;
        self.streak = (has_fallen, if goes_on { (count + 1).min(32) } else { 0 });
        Ok(())
    }

    /// Probes both sides of the secant's zero. Returns whether the root lay between them.
    fn by_secant(&mut self, gain: u64) -> Result<bool> {
        let ([Some(at_low), Some(at_high)], false) =
            (&self.values, self.bracket.low.is_far_below(&self.bracket.high))
        else {
            return Ok(false);
        };
        let places = gain as i64 + 8;
        let unit = at_low.magnitude().max(at_high.magnitude()) - places - 8;
        let [below, above] =
            [at_low, at_high].map(|value| value.in_units(unit)).map(|value| (value.low + value.high).abs());
        let (width, share) = (self.bracket.width(), (&below << places as u64) / (&below + above));

        let radius = Dyadic::two_to(width.magnitude() - 1 - gain as i64);
        let guess = (&self.bracket.low + &width.times(&share, -places)).floor(radius.exponent - 2);
        self.probe(&guess - &radius)?;
        self.probe(&guess + &radius)?;
        Ok(self.bracket.width() <= &radius + &radius)
    }
}
