//! The roots of an exponential sum, by Rolle's theorem on its terms.
//!
//! Between two neighbouring roots of the derived sum, which has one term fewer, there is at most one root, and a change of
//! sign shows it. Most of the range is first excluded by bounds on the terms, so that few derived sums are needed.

use super::bracket::{Bracket, Curve, SPARE_BITS};
use super::dyadic::Dyadic;
use super::exponential::{ExponentialSum, Sides, sign_between};
use crate::context::Context;
use crate::error::Result;

/// Exclusion works at this precision, on at most so many cells, and on none that is narrower than so many bits.
const EXCLUSION_PRECISION: u64 = 48;
const MOST_CELLS: usize = 48;
const FINEST_CELL: i64 = 7;

/// A closed range that holds at most `count` roots, with their multiplicities.
#[derive(Clone, Debug)]
pub struct Region {
    pub low: Dyadic,
    pub high: Dyadic,
    pub count: usize,
}

#[derive(Default)]
pub struct Isolation {
    pub simple: Vec<Bracket>,
    /// Where the precision could not tell how many roots there are.
    pub clusters: Vec<Region>,
}

/// Every root in these regions, which are in order, is in one of the brackets or clusters.
pub fn isolate(
    sum: &ExponentialSum,
    regions: Vec<Region>,
    precision: u64,
    context: &Context,
) -> Result<Isolation> {
    let (mut derived, mut undecided) = (Vec::<ExponentialSum>::new(), vec![exclude(sum, regions, context)?]);
    while let Some(regions) = undecided.last().filter(|regions| !regions.is_empty()) {
        let next = derived.last().unwrap_or(sum).derived(precision + 2 * SPARE_BITS);
        undecided.push(exclude(&next, regions.clone(), context)?);
        derived.push(next);
        context.limits.allow_terms(
            (derived.len() * sum.len()) as f64,
            precision as f64 / 32.0 + 12.0,
            "the table of derivatives",
        )?;
    }

    let mut turns = Vec::new();
    for (level, (lower, regions)) in derived.iter().zip(&undecided[1..]).enumerate().rev() {
        context.advance("isolating roots", derived.len() - level - 1, derived.len())?;
        let Isolation { simple, clusters } = between_turns(lower, regions, &turns, precision, context)?;
        turns = clusters;
        for mut bracket in simple {
            bracket.narrow(lower, precision, SPARE_BITS, context)?;
            turns.push(Region { low: bracket.low, high: bracket.high, count: 1 });
        }
        turns.sort_by(|a, b| a.low.partial_cmp(&b.low).expect("numbers are ordered"));
    }
    between_turns(sum, &undecided[0], &turns, precision, context)
}

/// What is left of the regions without the cells on which the sum plainly keeps its sign.
fn exclude(sum: &ExponentialSum, regions: Vec<Region>, context: &Context) -> Result<Vec<Region>> {
    type End = (Dyadic, Sides);
    let end = |at: Dyadic| sum.sides(&at, EXCLUSION_PRECISION, context).map(|sides| (at, sides));
    let may_vanish = |[low, high]: &[End; 2]| sign_between(&low.1, &high.1).is_none();
    let is_wide = |[low, high]: &[End; 2]| (&high.0 - &low.0).magnitude() + FINEST_CELL > low.0.magnitude();
    if !sum.changes_sign() {
        return Ok(Vec::new());
    }

    let mut cells = regions
        .into_iter()
        .map(|region| Ok([end(region.low)?, end(region.high)?]))
        .collect::<Result<Vec<_>>>()?;
    cells.retain(may_vanish);
    while cells.len() <= MOST_CELLS && cells.iter().any(is_wide) {
        for cell in std::mem::take(&mut cells) {
            if is_wide(&cell) {
                let (middle, [low, high]) = (end(Dyadic::between(&cell[0].0, &cell[1].0))?, cell);
                cells.extend([[low, middle.clone()], [middle, high]].into_iter().filter(may_vanish));
            } else {
                cells.push(cell);
            }
        }
    }
    let runs = cells.chunk_by(|left, right| left[1].0 == right[0].0);
    Ok(runs
        .map(|run| Region {
            low: run[0][0].0.clone(),
            high: run[run.len() - 1][1].0.clone(),
            count: sum.len(),
        })
        .collect())
}

/// A point, and how many roots of the derivative between it and the mark before it may matter.
struct Mark {
    at: Dyadic,
    sign: Option<bool>,
    turns: usize,
}

/// The roots in the regions, given the *turns*: the places where the derivative may vanish.
fn between_turns(
    sum: &ExponentialSum,
    regions: &[Region],
    turns: &[Region],
    precision: u64,
    context: &Context,
) -> Result<Isolation> {
    let mut found = Isolation::default();
    for region in regions {
        let inside = turns.iter().filter(|turn| region.low <= turn.low && turn.high <= region.high);
        let marks = hem_in(sum, marks(sum, region, inside, precision, context)?, precision, context)?;

        let (mut start, mut turns) = (&marks[0], 0);
        for (position, mark) in marks.iter().enumerate().skip(1) {
            turns += mark.turns;
            let (low, high) = (start.at.clone(), mark.at.clone());
            match (start.sign, mark.sign) {
                (_, None) if position + 1 < marks.len() => continue,
                (Some(before), Some(rises)) if turns == 0 => {
                    found.simple.extend((before != rises).then_some(Bracket { low, high, rises }))
                }
                _ => found.clusters.push(Region { low, high, count: turns + 1 }),
            }
            (start, turns) = (mark, 0);
        }
    }
    Ok(found)
}

/// The ends of a region and of each turn in it. A turn across which the sum keeps its sign does not matter.
fn marks<'a>(
    sum: &ExponentialSum,
    region: &Region,
    turns: impl Iterator<Item = &'a Region>,
    precision: u64,
    context: &Context,
) -> Result<Vec<Mark>> {
    let sides = |at: &Dyadic| sum.sides(at, precision + SPARE_BITS, context);
    let mark = |at: &Dyadic, sides: &Sides, known: Option<bool>, turns| Mark {
        at: at.clone(),
        sign: known.or(sign_between(sides, sides)),
        turns,
    };
    let mut marks = vec![mark(&region.low, &sides(&region.low)?, None, 0)];
    for turn in turns {
        let (at_low, at_high) = (sides(&turn.low)?, sides(&turn.high)?);
        let sign = sign_between(&at_low, &at_high);
        marks.push(mark(&turn.low, &at_low, sign, 0));
        marks.push(mark(&turn.high, &at_high, sign, if sign.is_some() { 0 } else { turn.count }));
    }
    marks.push(mark(&region.high, &sides(&region.high)?, None, 0));
    Ok(marks)
}

/// Puts a mark of known sign close beside each one of unknown sign, where the sum is monotone.
fn hem_in(sum: &ExponentialSum, marks: Vec<Mark>, precision: u64, context: &Context) -> Result<Vec<Mark>> {
    let mut hemmed: Vec<Mark> = Vec::new();
    for mark in marks {
        for is_upward in [true, false] {
            let Some(last) = hemmed.last().filter(|_| mark.turns == 0) else { break };
            let blurred = if is_upward { last } else { &mark };
            if blurred.sign.is_some() {
                continue;
            }
            for exponent in
                (blurred.at.magnitude().min(0) - precision as i64..).step_by(precision as usize / 16)
            {
                let step = Dyadic::two_to(exponent);
                let at = if is_upward { &blurred.at + &step } else { &blurred.at - &step };
                if at <= last.at || at >= mark.at {
                    break;
                }
                if let sign @ Some(_) = sum.value(&at, precision + SPARE_BITS, context)?.is_positive() {
                    hemmed.push(Mark { at, sign, turns: 0 });
                    break;
                }
            }
        }
        hemmed.push(mark);
    }
    Ok(hemmed)
}
