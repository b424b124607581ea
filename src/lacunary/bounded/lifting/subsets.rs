//! One attempt at the small factors: every choice of pieces is accepted or refuted, or the attempt fails.

use super::exact::COST_PER_CHOICE;
use super::image::{self, Image};
use super::lines::{self, Verdict};
use super::{Attempt, Luck, padic};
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

/// The factors that one image leads to, if it is conclusive: then they include every irreducible factor
/// within the bound that involves the first variable.
pub fn attempt<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    luck: &mut Luck,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<Factor<K::Elem>>>> {
    let bits = if f.arity() == 2 { 5 } else { 8 } + 2 * luck.attempt;
    let point = [vec![field.one()], random_point(field, f.arity() - 1, bits, rng)].concat();
    let attempt = Attempt { field, f, point: &point, bound, context };
    let image = match field.is_finite() {
        _ if point.iter().any(|value| field.is_zero(value)) => None,
        true => image::over_finite_field(&attempt, luck, rng)?,
        false => padic::over_number_field(&attempt, luck, rng)?,
    };
    let (Some(image), degree) = (image, attempt.degree()) else { return Ok(None) };
    let budget = CHOICES.min((attempt.dense_cost() / COST_PER_CHOICE) as usize);
    let mut search = Search {
        left: image.pieces.iter().map(|piece| piece.1).collect(),
        image,
        degree,
        budget,
        found: Vec::new(),
        doubts: Vec::new(),
        context,
        judge: |seed: &[K::Elem], times: usize| {
            if f.arity() > 1 {
                return lines::lift(&attempt, seed, times, rng);
            }
            let g = Polynomial::from_dense(field, 1, 0, seed).normalized(field);
            let multiplicity = irreducible_multiplicity(field, &g, f, context)?;
            Ok(match multiplicity {
                _ if multiplicity == Int::from(times) => Verdict::Factor(g),
                _ if multiplicity.is_zero() => Verdict::Refuted,
                _ => Verdict::Unlucky,
            })
        },
    };
    for size in 1..=degree {
        if !search.extend(&mut Vec::new(), size, 0)? {
            luck.spent += (budget - search.budget) as f64 * COST_PER_CHOICE;
            luck.crowds_met += u32::from(search.budget == 0);
            return Ok(None);
        }
    }
    // Only a factor that was found shows that the roots above a repeated piece are truly repeated.
    if !search.image.repeats_are_true && search.left.iter().any(|&times| times > 1) {
        luck.refutes_repeats = true;
        return Ok(None);
    }
    let settled = |choice: &Vec<usize>| choice.iter().any(|&piece| search.left[piece] == 0);
    Ok(search.doubts.iter().all(settled).then_some(search.found))
}

/// Choices of pieces, smallest first, so that a factor that is found is irreducible.
struct Search<'a, K: Field, J> {
    image: Image<'a, K>,
    /// The multiplicity of each piece that no factor found accounts for: all of it, or none.
    left: Vec<usize>,
    degree: usize,
    budget: usize,
    found: Vec<Factor<K::Elem>>,
    /// Plausible choices that repeat a piece or mix multiplicities, which cannot be judged.
    doubts: Vec<Vec<usize>>,
    context: &'a Context,
    judge: J,
}

impl<K: Field, J: FnMut(&[K::Elem], usize) -> Result<Verdict<K::Elem>>> Search<'_, K, J> {
    /// Tries every way to complete `choice` to `size` pieces. False when the attempt has failed.
    fn extend(&mut self, choice: &mut Vec<usize>, size: usize, degree: usize) -> Result<bool> {
        self.context.tick(self.budget)?;
        let Some(budget) = self.budget.checked_sub(1) else { return Ok(false) };
        self.budget = budget;
        if choice.len() == size {
            return self.judge(choice);
        }
        for piece in choice.last().copied().unwrap_or(0)..self.left.len() {
            let (degree, copies) =
                (degree + self.image.pieces[piece].0, choice.iter().filter(|&&other| other == piece).count());
            let fits = degree + size - choice.len() - 1 <= self.degree;
            if fits && copies < self.left[piece] && choice.iter().all(|&other| self.left[other] > 0) {
                choice.push(piece);
                if !self.extend(choice, size, degree)? {
                    return Ok(false);
                }
                choice.pop();
            }
        }
        Ok(true)
    }

    fn judge(&mut self, choice: &[usize]) -> Result<bool> {
        let Some(seed) = (self.image.assemble)(choice) else { return Ok(true) };
        let times = self.left[choice[0]];
        if choice.windows(2).any(|pair| pair[0] == pair[1] || self.left[pair[1]] != times) {
            self.doubts.push(choice.to_vec());
            return Ok(true);
        }
        match (self.judge)(&seed, times)? {
            Verdict::Factor(polynomial) => {
                choice.iter().for_each(|&piece| self.left[piece] = 0);
                self.found.push(Factor { polynomial, multiplicity: times.into() });
            }
            Verdict::Refuted => self.budget = self.budget.saturating_sub(LIFT_COST),
            Verdict::Unlucky => return Ok(false),
        }
        Ok(true)
    }
}
