//! An axis on which the long empty stretches are shrunk, so that clusters stay visible at any scale.

use crate::arith::Int;

/// The units that a shrunk stretch takes up.
const STRETCH_UNITS: usize = 3;

#[derive(Clone, Copy)]
pub struct Room {
    pub units: usize,
    pub most_stretches: usize,
    /// An axis up to this length is drawn whole.
    pub whole: usize,
}

/// A stretch without terms, from one place on the axis to another.
pub struct Stretch {
    pub from: f64,
    pub to: f64,
    /// The exponents at its ends.
    pub ends: [Int; 2],
}

pub struct Axis {
    /// Exponents with their places, increasing; the axis is linear between them.
    pub knots: Vec<(Int, f64)>,
    pub stretches: Vec<Stretch>,
    pub length: f64,
}

/// `part / whole` for integers of any size.
pub fn ratio(part: &Int, whole: &Int) -> f64 {
    let dropped = whole.bits().saturating_sub(60);
    (part >> dropped).to_f64() / (whole >> dropped).to_f64()
}

impl Axis {
    pub fn new(mut values: Vec<&Int>, room: Room) -> Self {
        values.sort_unstable();
        values.dedup();
        let mut gaps: Vec<(Int, usize)> = (1..values.len()).map(|i| (values[i] - values[i - 1], i)).collect();
        if gaps.len() > room.most_stretches {
            gaps.select_nth_unstable_by(room.most_stretches, |a, b| b.cmp(a));
            gaps.truncate(room.most_stretches);
        }
        gaps.sort_unstable_by(|a, b| b.cmp(a));
        // As many of the widest gaps are shrunk as would still be wide at the scale that this gives.
        let (units, span) = (Int::from(room.units), values[values.len() - 1] - values[0]);
        let (mut count, mut kept, mut rest) = (0, span.clone(), span.clone());
        for (taken, (gap, _)) in
            (1..).zip(gaps.iter().take(room.most_stretches.min(room.units / (STRETCH_UNITS + 1))))
        {
            rest -= gap;
            if span > room.whole.into() && *gap > (STRETCH_UNITS + 1).into() && gap * &units > &rest * 6 {
                (count, kept) = (taken, rest.clone());
            }
        }
        let mut starts: Vec<usize> = gaps[..count].iter().map(|(_, start)| *start).collect();
        starts.sort_unstable();
        let scale = kept.to_f64().min((room.units - count * STRETCH_UNITS) as f64);
        let mut axis = Self { knots: vec![(values[0].clone(), 0.0)], stretches: Vec::new(), length: 0.0 };
        for start in starts.into_iter().chain([values.len()]) {
            let width = values[start - 1] - &axis.knots[axis.knots.len() - 1].0;
            if !width.is_zero() {
                axis.length += scale * ratio(&width, &kept);
                axis.knots.push((values[start - 1].clone(), axis.length));
            }
            if let Some(&next) = values.get(start) {
                let (from, to) = (axis.length, axis.length + STRETCH_UNITS as f64);
                axis.stretches.push(Stretch { from, to, ends: [values[start - 1].clone(), next.clone()] });
                axis.knots.push((next.clone(), to));
                axis.length = to;
            }
        }
        axis
    }

    /// The place of the exponent `whole + fraction`.
    pub fn place(&self, whole: &Int, fraction: f64) -> f64 {
        let after = self.knots.partition_point(|(knot, _)| knot <= whole).max(1);
        let (low, start) = &self.knots[after - 1];
        self.knots.get(after).map_or(*start, |(high, end)| {
            let width = high - low;
            start + (end - start) * (ratio(&(whole - low), &width) + fraction / width.to_f64())
        })
    }

    /// The exponents worth a label, with their places: the knots, and round numbers between them.
    pub fn ticks(&self) -> Vec<(Int, f64)> {
        const ROUND_TICKS: f64 = 8.0;
        let mut ticks = self.knots.clone();
        for pair in self
            .knots
            .windows(2)
            .filter(|pair| self.stretches.iter().all(|stretch| stretch.from != pair[0].1))
        {
            let [(low, start), (high, end)] = [&pair[0], &pair[1]];
            let decades = ((high - low).log2() + (self.length / (end - start) / ROUND_TICKS).log2())
                * std::f64::consts::LOG10_2;
            if decades.is_finite() {
                let multiple = [1, 2, 5]
                    .into_iter()
                    .find(|&m| f64::from(m).log10() >= decades.max(0.0).fract())
                    .unwrap_or(10);
                let step = Int::from(10).pow(decades as u64) * i64::from(multiple);
                let round = std::iter::successors(Some((low / &step + 1) * &step), |last| Some(last + &step));
                ticks.extend(
                    round
                        .take_while(|value| value < high)
                        .map(|value| (value.clone(), self.place(&value, 0.0))),
                );
            }
        }
        ticks
    }
}
