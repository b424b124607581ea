//! Whether a polygon has a summand: a choice of steps along its sides, neither none nor all, that closes.
//!
//! This is a subset sum, solved by meeting in the middle. Up to two long sides are not enumerated but solved for.

use super::plane::{Point, determinant};
use crate::arith::euclid::content;
use crate::arith::{Int, Integers, Ring};
use crate::context::Context;
use crate::error::Result;

/// A side with more steps than this is solved for if it can be, and one with more than the second is never enumerated.
const SHORT_SIDE: i64 = 16;
const LONGEST_ENUMERATED: i64 = 1 << 16;
/// The search gives up after so many choices that pass the hash and still do not close.
const MOST_FALSE_MATCHES: usize = 1 << 14;
/// The modulus and a multiplier of the hash, where no two sides are solved for.
const HASH_MODULUS: u64 = (1 << 61) - 1;
const HASH_MULTIPLIER: i64 = 0x1357_9bdf_0246_8ace;

#[derive(Clone, Debug)]
pub struct Side {
    pub step: Point,
    pub length: Int,
    /// The numbers of steps that a summand may take, with 0 and `length` among them; `None` for any.
    pub allowed: Option<Vec<Int>>,
}

impl Side {
    pub fn choices(&self) -> Int {
        self.allowed.as_ref().map_or(&self.length + 1, |allowed| allowed.len().into())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Closing {
    /// Only taking nothing and taking everything closes.
    Trivial,
    /// Another choice does too.
    Proper,
    TooManyChoices,
}

/// A side that is enumerated, with its position and its choices.
type Listed = (usize, Vec<Int>);

struct Search<'a> {
    sides: &'a [Side],
    listed: [Vec<Listed>; 2],
    solved: Vec<usize>,
    /// A direction in which any amount may be added.
    slack: Option<&'a Point>,
}

/// Searches at most `2^most_bits` choices. With `slack`, a choice closes if it ends on the line of that direction.
pub fn closing(sides: &[Side], slack: Option<&Point>, most_bits: f64, context: &Context) -> Result<Closing> {
    // The hash allows for whole multiples of a vector, and those of the primitive one are all there are on the line.
    let slack = slack.map(|vector| vector.each_ref().map(|entry| entry / content(vector)));
    match Search::plan(sides, slack.as_ref(), most_bits) {
        Some(search) => search.run(context),
        None => Ok(Closing::TooManyChoices),
    }
}

impl<'a> Search<'a> {
    /// Chooses the sides to solve for, and deals the others into two halves of like size.
    fn plan(sides: &'a [Side], slack: Option<&'a Point>, most_bits: f64) -> Option<Self> {
        let mut order: Vec<usize> = (0..sides.len()).collect();
        order.sort_by_cached_key(|&i| std::cmp::Reverse(sides[i].choices()));

        let (mut search, mut bits) =
            (Self { sides, listed: Default::default(), solved: Vec::new(), slack }, [0.0; 2]);
        for i in order {
            let side = &sides[i];
            let free = search.free_directions();
            let is_new = free.iter().all(|&step| !determinant(step, &side.step).is_zero());
            if side.allowed.is_none() && side.length > SHORT_SIDE.into() && free.len() < 2 && is_new {
                search.solved.push(i);
                continue;
            }
            let half = usize::from(bits[1] < bits[0]);
            bits[half] += side.choices().log2();
            if side.choices() > LONGEST_ENUMERATED.into() || 2.0 * bits[half] > most_bits {
                return None;
            }
            let every = || (0..=side.length.bit_field(0, 32)).map(Int::from).collect();
            search.listed[half].push((i, side.allowed.clone().unwrap_or_else(every)));
        }
        Some(search)
    }

    fn free_directions(&self) -> Vec<&'a Point> {
        self.solved.iter().map(|&i| &self.sides[i].step).chain(self.slack).collect()
    }

    /// A homomorphism from the plane to the circle that vanishes on the free directions, rounded down to 64 bits.
    fn turn(&self, vector: &Point) -> u64 {
        let (value, modulus) = match self.free_directions()[..] {
            [u, v] => (determinant(u, vector), determinant(u, v).abs()),
            [u] => (determinant(u, vector), HASH_MODULUS.into()),
            _ => (&vector[0] + &vector[1] * HASH_MULTIPLIER, HASH_MODULUS.into()),
        };
        ((&(value % &modulus) << 64) / modulus).to_u64().unwrap_or(0)
    }

    /// The turn of every choice in one half, with its number, in increasing order.
    fn table(&self, half: &[Listed], context: &Context) -> Result<Vec<(u64, usize)>> {
        let mut sums = vec![0_u64];
        for (side, choices) in half {
            context.check()?;
            let turns =
                choices.iter().map(|steps| self.turn(&self.sides[*side].step.each_ref().map(|e| e * steps)));
            sums = turns.flat_map(|turn| sums.iter().map(move |sum| sum.wrapping_add(turn))).collect();
        }
        let mut table: Vec<_> = sums.into_iter().zip(0..).collect();
        table.sort_unstable_by_key(|entry| entry.0);
        Ok(table)
    }

    fn run(&self, context: &Context) -> Result<Closing> {
        let (left, right) = (self.table(&self.listed[0], context)?, self.table(&self.listed[1], context)?);
        // The exact turns of a choice that closes add up to zero, and each has lost less than one in rounding.
        let (rounding, mut false_matches) = (self.sides.len() as u64, 0);
        for (round, &(turn, left_number)) in left.iter().enumerate() {
            context.tick(round)?;
            let least = turn.wrapping_add(rounding).wrapping_neg();
            let (before, after) = right.split_at(right.partition_point(|entry| entry.0 < least));
            let matches =
                after.iter().chain(before).take_while(|entry| entry.0.wrapping_sub(least) <= rounding);
            for &(_, right_number) in matches {
                match self.completed([left_number, right_number]) {
                    Some(steps) if !self.is_trivial(&steps) => return Ok(Closing::Proper),
                    _ if false_matches == MOST_FALSE_MATCHES => return Ok(Closing::TooManyChoices),
                    _ => false_matches += 1,
                }
            }
        }
        Ok(Closing::Trivial)
    }

    /// The steps along every side, if the sides that are solved for can close this choice.
    fn completed(&self, numbers: [usize; 2]) -> Option<Vec<Int>> {
        let (mut steps, mut gap) = (vec![Int::ZERO; self.sides.len()], [Int::ZERO, Int::ZERO]);
        for (half, mut number) in self.listed.iter().zip(numbers) {
            for (side, choices) in half {
                steps[*side].clone_from(&choices[number % choices.len()]);
                Integers.add_scaled(&mut gap, &self.sides[*side].step, &-&steps[*side]);
                number /= choices.len();
            }
        }
        let amounts = match self.free_directions()[..] {
            [u, v] => {
                vec![(determinant(&gap, v), determinant(u, v)), (determinant(u, &gap), determinant(u, v))]
            }
            [u] if determinant(u, &gap).is_zero() => vec![(Integers.dot(u, &gap), Integers.dot(u, u))],
            [] if gap.iter().all(Int::is_zero) => Vec::new(),
            _ => return None,
        };
        for (&side, (numerator, denominator)) in self.solved.iter().zip(amounts) {
            let amount = numerator.checked_div_exact(&denominator);
            steps[side] =
                amount.filter(|amount| !amount.is_negative() && *amount <= self.sides[side].length)?;
        }
        Some(steps)
    }

    fn is_trivial(&self, steps: &[Int]) -> bool {
        steps.iter().all(Int::is_zero)
            || steps.iter().zip(self.sides).all(|(steps, side)| *steps == side.length)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::plane::{convex_hull, edge_vectors};

    /// The number of choices that close, by trying them all.
    fn count_closing(sides: &[Side], slack: Option<&Point>, sum: Point) -> usize {
        let Some((side, others)) = sides.split_first() else {
            return usize::from(
                slack.map_or(sum.iter().all(Int::is_zero), |u| determinant(u, &sum).is_zero()),
            );
        };
        let after = |steps: i64| [0, 1].map(|axis| &sum[axis] + &side.step[axis] * steps);
        (0..=side.length.to_i64().unwrap()).map(|steps| count_closing(others, slack, after(steps))).sum()
    }

    #[test]
    fn the_search_agrees_with_trying_every_choice() {
        let (mut rng, mut trivial) = (crate::random::Rng::with_seed(1), 0);
        for round in 0..600 {
            let mut points: Vec<Point> =
                (0..3).map(|_| [rng.i32(0..40).into(), rng.i32(0..40).into()]).collect();
            points.extend([[rng.i32(0..40).into(), Int::ZERO], [Int::ZERO, rng.i32(0..40).into()]]);
            points.extend((round % 2 == 0).then_some([Int::ZERO, Int::ZERO]));
            let side = |edge: Vec<Int>| {
                let length = content(&edge);
                Side { step: [&edge[0] / &length, &edge[1] / &length], length, allowed: None }
            };
            let mut sides: Vec<Side> =
                edge_vectors(&convex_hull(points.iter().map(Point::each_ref).collect())).map(side).collect();
            let slack = (round % 3 == 0).then(|| sides.remove(0).step.map(|entry| entry * (1 + round % 5)));
            let expected = count_closing(&sides, slack.as_ref(), [Int::ZERO, Int::ZERO]) == 2;
            let found = closing(&sides, slack.as_ref(), 40.0, &Context::default()).unwrap();
            assert_eq!(found == Closing::Trivial, expected, "{sides:?} {slack:?}");
            trivial += usize::from(expected);
        }
        assert!((100..500).contains(&trivial), "{trivial}");
    }
}
