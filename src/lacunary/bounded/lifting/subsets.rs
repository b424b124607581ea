//! One attempt at the small factors: every choice of pieces is accepted or refuted, or the attempt fails.

use std::ops::ControlFlow::{self, Break, Continue};

use super::attempt::{Attempt, Outcome, Setback};
use super::exact::COST_PER_CHOICE;
use super::image::{self, Image};
use super::lines::{self, Verdict};
use super::padic;
use super::plan::Plan;
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense::images::random_point;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::lacunary::Factor;
use crate::lacunary::divisibility::multiplicity::irreducible_multiplicity;
use crate::poly::{Over, Polynomial};
use crate::random::Rng;

/// Choices allowed before another prime is likely to be quicker, unless the dense engine is; refuting one counts as `LIFT_COST`.
const CHOICES: usize = 400_000;
const LIFT_COST: usize = 200;
/// The bits of the first point's coordinates. Short ones keep the image's coefficients short, but more variables need a
/// more random point, since their factors are interpolated.
const PLANE_POINT_BITS: u32 = 5;
const POINT_BITS: u32 = 8;

/// The factors that one image leads to, if it is conclusive: then they include every irreducible factor
/// within the bound that involves the first variable.
pub fn attempt<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    plan: &mut Plan,
    rng: &mut Rng,
    context: &Context,
) -> Result<Outcome<Vec<Factor<K::Elem>>>> {
    let bits = if f.arity() == 2 { PLANE_POINT_BITS } else { POINT_BITS } + 2 * plan.attempts;
    let point = [vec![field.one()], random_point(field, f.arity() - 1, bits, rng)].concat();
    if point.iter().any(|value| field.is_zero(value)) {
        return Ok(Outcome::Failed(Setback::Unlucky));
    }
    let attempt = Attempt { field, f, point: &point, bound, context };

    let image = if field.is_finite() {
        image::over_finite_field(&attempt, plan, rng)?
    } else {
        padic::over_number_field(&attempt, plan, rng)?
    };
    match image {
        Outcome::Reached(image) => Search::new(&attempt, image, rng).run(plan),
        Outcome::Failed(setback) => Ok(Outcome::Failed(setback)),
    }
}

/// Choices of pieces, smallest first, so that a factor that is found is irreducible.
struct Search<'a, K: Field> {
    attempt: &'a Attempt<'a, K>,
    image: Image<'a, K>,
    rng: &'a mut Rng,
    /// The multiplicity of each piece that no factor found accounts for: all of it, or none.
    left: Vec<usize>,
    budget: usize,
    found: Vec<Factor<K::Elem>>,
    /// Plausible choices that repeat a piece or mix multiplicities, which cannot be judged.
    doubts: Vec<Vec<usize>>,
}

impl<'a, K: Field> Search<'a, K> {
    fn new(attempt: &'a Attempt<'a, K>, image: Image<'a, K>, rng: &'a mut Rng) -> Self {
        let left = image.pieces.iter().map(|(_, times)| *times).collect();
        let budget = CHOICES.min((attempt.dense_cost() / COST_PER_CHOICE) as usize);
        Self { attempt, image, rng, left, budget, found: Vec::new(), doubts: Vec::new() }
    }

    fn run(mut self, plan: &mut Plan) -> Result<Outcome<Vec<Factor<K::Elem>>>> {
        let budget = self.budget;
        for size in 1..=self.attempt.degree() {
            if let Break(setback) = self.extend(&mut Vec::new(), size, 0)? {
                plan.spent += (budget - self.budget) as f64 * COST_PER_CHOICE;
                return Ok(Outcome::Failed(setback));
            }
        }

        // Only a factor that was found shows that the roots above a repeated piece are truly repeated.
        if !self.image.repeats_are_true && self.left.iter().any(|&times| times > 1) {
            return Ok(Outcome::Failed(Setback::RepeatUnrefuted));
        }
        // A doubtful choice is settled once one of its pieces has gone into a factor.
        if self.doubts.iter().any(|choice| self.is_available(choice)) {
            return Ok(Outcome::Failed(Setback::Unlucky));
        }
        Ok(Outcome::Reached(self.found))
    }

    fn is_available(&self, choice: &[usize]) -> bool {
        choice.iter().all(|&piece| self.left[piece] > 0)
    }

    /// Tries every way to complete `choice`, which has this degree, to `size` pieces.
    fn extend(
        &mut self,
        choice: &mut Vec<usize>,
        size: usize,
        degree: usize,
    ) -> Result<ControlFlow<Setback>> {
        self.attempt.context.tick(self.budget)?;
        if self.budget == 0 {
            return Ok(Break(Setback::Crowded));
        }
        self.budget -= 1;
        if choice.len() == size {
            return self.judge(choice);
        }

        for piece in choice.last().copied().unwrap_or(0)..self.left.len() {
            let degree = degree + self.image.pieces[piece].0;
            let copies = choice.iter().filter(|&&other| other == piece).count();
            // Each piece that is still to come adds at least one to the degree.
            let fits = degree + size - choice.len() - 1 <= self.attempt.degree();
            if !fits || copies >= self.left[piece] || !self.is_available(choice) {
                continue;
            }

            choice.push(piece);
            if let Break(setback) = self.extend(choice, size, degree)? {
                return Ok(Break(setback));
            }
            choice.pop();
        }
        Ok(Continue(()))
    }

    fn judge(&mut self, choice: &[usize]) -> Result<ControlFlow<Setback>> {
        let Some(seed) = (self.image.assemble)(choice) else { return Ok(Continue(())) };
        let times = self.left[choice[0]];
        if choice.windows(2).any(|pair| pair[0] == pair[1] || self.left[pair[1]] != times) {
            self.doubts.push(choice.to_vec());
            return Ok(Continue(()));
        }

        match self.verdict(&seed, times)? {
            Verdict::Factor(polynomial) => {
                choice.iter().for_each(|&piece| self.left[piece] = 0);
                self.found.push(Factor { polynomial, multiplicity: times.into() });
            }
            Verdict::Refuted => self.budget = self.budget.saturating_sub(LIFT_COST),
            Verdict::Unlucky => return Ok(Break(Setback::Unlucky)),
        }
        Ok(Continue(()))
    }

    /// Whether a factor has this image and this multiplicity. In one variable it is its own image.
    fn verdict(&mut self, seed: &[K::Elem], times: usize) -> Result<Verdict<K::Elem>> {
        let Attempt { field, f, context, .. } = *self.attempt;
        if f.arity() > 1 {
            return lines::lift(self.attempt, seed, times, self.rng);
        }

        let g = Polynomial::from_dense(field, 1, 0, seed).normalized(field);
        Ok(match irreducible_multiplicity(field, &g, f, context)? {
            multiplicity if multiplicity == Int::from(times) => Verdict::Factor(g),
            multiplicity if multiplicity.is_zero() => Verdict::Refuted,
            _ => Verdict::Unlucky,
        })
    }
}
