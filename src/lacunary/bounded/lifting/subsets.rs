//! One attempt at the small factors: every choice of pieces is accepted or refuted, or the attempt fails.

use std::collections::BTreeMap;
use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::RangeInclusive;

use super::attempt::{Attempt, Outcome, Setback};
use super::exact::COST_PER_CHOICE;
use super::image::{self, Image};
use super::plan::Plan;
use super::reach::Seed;
use super::refute::{Part, Refutation, Refuter, refuter};
use super::{lines, padic};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense::images::random_point;
use crate::error::{Error, Result};
use crate::geometry::DegreeBound;
use crate::lacunary::Factor;
use crate::lacunary::divisibility::multiplicity::irreducible_multiplicity;
use crate::poly::{Dense, Over, Polynomial};
use crate::random::Rng;

/// How many choices it counts as to refute one by lifting it, and by the traces of its pieces.
const LIFT_COST: usize = 200;
const TRACE_COST: usize = 10;
/// A piece with at most so many coefficients is lifted before it is refuted, since both may be needed but each is cheap.
const SHORT_SEED: usize = 4;
/// The bits of the first point's coordinates. Short ones keep the image's coefficients short, but more variables need a
/// more random point, since their factors are interpolated.
const PLANE_POINT_BITS: u32 = 5;
const POINT_BITS: u32 = 8;

/// The irreducible factors that an attempt has certified. Without a setback, they include every one within the bound that
/// involves the first variable.
pub struct Findings<E> {
    pub factors: Vec<Factor<E>>,
    pub setback: Option<Setback>,
}

impl<E> From<Setback> for Findings<E> {
    fn from(setback: Setback) -> Self {
        Self { factors: Vec::new(), setback: Some(setback) }
    }
}

/// The factors that one image leads to.
pub fn attempt<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    plan: &mut Plan,
    rng: &mut Rng,
    context: &Context,
) -> Result<Findings<K::Elem>> {
    let bits = if f.arity() == 2 { PLANE_POINT_BITS } else { POINT_BITS } + 2 * plan.attempts;
    let point = [vec![field.one()], random_point(field, f.arity() - 1, bits, rng)].concat();
    if point.iter().any(|value| field.is_zero(value)) {
        return Ok(Setback::Unlucky.into());
    }
    let attempt = Attempt { field, f, point: &point, bound, context };

    if !field.is_finite() {
        return match padic::over_number_field(&attempt, plan, rng)? {
            Outcome::Reached(image) => Search::new(&attempt, image, rng).run(plan),
            Outcome::Failed(setback) => Ok(setback.into()),
        };
    }

    // What the rest draws depends on the bound. The next point must not, or a larger bound could have worse luck.
    let rng = &mut Rng::with_seed(rng.u64(..));
    match image::over_finite_field(&attempt, plan, rng)? {
        Outcome::Reached(image) => {
            let bound = &attempt.bound_for_products(&image.pieces);
            Search::new(&Attempt { bound, ..attempt }, image, rng).run(plan)
        }
        Outcome::Failed(setback) => Ok(setback.into()),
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
    /// Plausible choices that repeat a piece or mix multiplicities. Only an unlucky point gives a factor such an image.
    doubts: Vec<Vec<usize>>,
    /// Why some pieces were set aside undecided. The others may still give factors.
    setback: Option<Setback>,
    /// Whether the limits have kept some piece or series short of the bound.
    falls_short: bool,
    refuter: Option<Refuter<'a, K::Elem>>,
}

enum Verdict<E> {
    /// A factor with this image and exactly this multiplicity.
    Factor(Polynomial<E>),
    /// It is proved that no factor within the bound has this image, for the price of so many choices.
    Refuted(usize),
    Undecided,
    /// Over a finite field, the limits do not allow a decision.
    OutOfReach,
}

impl<'a, K: Field> Search<'a, K> {
    fn new(attempt: &'a Attempt<'a, K>, image: Image<'a, K>, rng: &'a mut Rng) -> Self {
        let most = attempt.most_liftable();
        let left: Vec<usize> =
            image.pieces.iter().map(|&(_, times)| if times < most { times } else { 0 }).collect();
        let setback = left.contains(&0).then_some(Setback::Repeated);
        let is_whole = |&(degree, times): &(usize, usize)| attempt.reach().is_whole(Seed { degree, times });
        let falls_short = attempt.piece_degree() < attempt.degree() || !image.pieces.iter().all(is_whole);
        let budget = attempt.most_choices();
        Self {
            attempt,
            image,
            rng,
            left,
            budget,
            found: Vec::new(),
            doubts: Vec::new(),
            setback,
            falls_short,
            refuter: None,
        }
    }

    fn run(mut self, plan: &mut Plan) -> Result<Findings<K::Elem>> {
        let budget = self.budget;
        let tried = if self.attempt.field.is_finite() { self.try_by_degree()? } else { self.try_all()? };
        if tried.is_break() {
            plan.spent += budget as f64 * COST_PER_CHOICE;
            self.setback = Some(Setback::Crowded);
        }

        if self.setback.is_none() {
            self.setback = self.settle_repeats()?;
        }
        let setback = self.setback.or(self.falls_short.then_some(Setback::OutOfReach));
        Ok(Findings { factors: self.found, setback })
    }

    /// Tries the choices of each size in turn. It breaks off when the budget is spent.
    fn try_all(&mut self) -> Result<ControlFlow<()>> {
        for size in 1..=self.attempt.degree() {
            if self.try_choices(size, 0..=self.attempt.degree())?.is_break() {
                return Ok(Break(()));
            }
        }
        Ok(Continue(()))
    }

    /// Each size has a budget of its own, which goes to the lowest degrees first. So a crowd of choices that only the
    /// larger bound admits displaces none that a smaller bound tries.
    fn try_by_degree(&mut self) -> Result<ControlFlow<()>> {
        // Above this degree a choice could have a part that was not tried, and give a reducible factor.
        let mut crowded_at = None;
        let degrees = self.image.pieces.iter().zip(&self.left).map(|((degree, _), times)| degree * times);
        let highest = degrees.sum::<usize>().min(self.attempt.degree());
        for size in 1..=highest.min(self.left.iter().sum()) {
            self.budget = self.attempt.most_choices();
            for degree in size..=crowded_at.unwrap_or(highest) {
                if self.try_choices(size, degree..=degree)?.is_break() {
                    crowded_at = Some(degree);
                    break;
                }
            }
        }
        Ok(crowded_at.map_or(Continue(()), |_| Break(())))
    }

    fn try_choices(&mut self, size: usize, degrees: RangeInclusive<usize>) -> Result<ControlFlow<()>> {
        if size > self.left.iter().sum() {
            return Ok(Continue(()));
        }
        self.attempt.context.check()?;
        self.extend(&mut Vec::new(), size, 0, &degrees)
    }

    /// Rules out the factors that the repeated pieces which are left could hide.
    fn settle_repeats(&mut self) -> Result<Option<Setback>> {
        // Only a factor that was found shows that the roots above a repeated piece are truly repeated.
        if !self.image.repeats_are_true && self.left.iter().any(|&times| times > 1) {
            return Ok(Some(Setback::RepeatUnrefuted));
        }
        // A doubtful choice is settled once one of its pieces has gone into a factor.
        for choice in std::mem::take(&mut self.doubts) {
            self.attempt.context.check()?;
            if self.is_available(&choice) && self.refute(&choice)?.is_none() {
                return Ok(Some(self.blame(&choice)));
            }
        }
        Ok(None)
    }

    /// Why a choice was not decided. A repeated factor in `x^p` is an obstacle at every point.
    fn blame(&self, choice: &[usize]) -> Setback {
        let prime = self.attempt.field.characteristic();
        let is_multiple = |&piece: &usize| (Int::from(self.left[piece]) % &prime).is_zero();
        if prime.is_positive() && choice.iter().any(is_multiple) {
            Setback::Repeated
        } else {
            Setback::Unlucky
        }
    }

    fn is_available(&self, choice: &[usize]) -> bool {
        choice.iter().all(|&piece| self.left[piece] > 0)
    }

    /// Tries every way to complete `choice`, which has this degree, to `size` pieces and one of the `degrees`.
    fn extend(
        &mut self,
        choice: &mut Vec<usize>,
        size: usize,
        degree: usize,
        degrees: &RangeInclusive<usize>,
    ) -> Result<ControlFlow<()>> {
        if choice.len() == size {
            return if degrees.contains(&degree) { self.judge(choice) } else { Ok(Continue(())) };
        }

        for piece in choice.last().copied().unwrap_or(0)..self.left.len() {
            let degree = degree + self.image.pieces[piece].0;
            let copies = choice.iter().filter(|&&other| other == piece).count();
            // Each piece that is still to come adds at least one to the degree.
            let fits = degree + size - choice.len() - 1 <= *degrees.end();
            if !fits || copies >= self.left[piece] || !self.is_available(choice) {
                continue;
            }

            choice.push(piece);
            if self.extend(choice, size, degree, degrees)?.is_break() {
                return Ok(Break(()));
            }
            choice.pop();
        }
        Ok(Continue(()))
    }

    /// Accepts a choice, refutes it or sets its pieces aside, unless the budget is spent.
    fn judge(&mut self, choice: &[usize]) -> Result<ControlFlow<()>> {
        self.attempt.context.tick(self.budget)?;
        let Some(budget) = self.budget.checked_sub(1) else { return Ok(Break(())) };
        self.budget = budget;

        let Some(seed) = (self.image.assemble)(choice) else { return Ok(Continue(())) };
        let times = self.left[choice[0]];
        if choice.windows(2).any(|pair| pair[0] == pair[1] || self.left[pair[1]] != times) {
            self.doubts.push(choice.to_vec());
            return Ok(Continue(()));
        }

        match self.verdict_in_reach(choice, &seed, times)? {
            Verdict::Factor(polynomial) => self.found.push(Factor { polynomial, multiplicity: times.into() }),
            Verdict::Undecided => self.setback = Some(self.blame(choice)),
            Verdict::OutOfReach => self.falls_short = true,
            Verdict::Refuted(cost) => {
                self.budget = self.budget.saturating_sub(cost);
                return Ok(Continue(()));
            }
        }
        choice.iter().for_each(|&piece| self.left[piece] = 0);
        Ok(Continue(()))
    }

    /// Over a finite field a choice that is past the limits does not stop the search among the others.
    fn verdict_in_reach(
        &mut self,
        choice: &[usize],
        seed: &[K::Elem],
        times: usize,
    ) -> Result<Verdict<K::Elem>> {
        match self.verdict(choice, seed, times) {
            Err(Error::Limit { .. }) if self.attempt.field.is_finite() => Ok(Verdict::OutOfReach),
            verdict => verdict,
        }
    }

    /// Whether a factor has this image and this multiplicity. In one variable it is its own image.
    fn verdict(&mut self, choice: &[usize], seed: &[K::Elem], times: usize) -> Result<Verdict<K::Elem>> {
        let Attempt { field, f, context, .. } = *self.attempt;
        if f.arity() == 1 {
            let g = Polynomial::from_dense(field, 1, 0, seed).normalized(field);
            return Ok(match irreducible_multiplicity(field, &g, f, context)? {
                multiplicity if multiplicity == Int::from(times) => Verdict::Factor(g),
                multiplicity if multiplicity.is_zero() => Verdict::Refuted(LIFT_COST),
                _ => Verdict::Undecided,
            });
        }

        // Over a finite field no height has thinned the choices, and only a single short piece is likely to be right.
        let is_unlikely = field.is_finite() && (choice.len() > 1 || seed.len() > SHORT_SEED);
        if is_unlikely && let Some(refutation) = self.refute(choice)? {
            return Ok(Verdict::Refuted(match refutation {
                Refutation::Cheap => TRACE_COST,
                Refutation::Dear => LIFT_COST,
            }));
        }
        Ok(match lines::lift(self.attempt, seed, times, self.rng)? {
            Some(g) => Verdict::Factor(g),
            None if !is_unlikely && self.refute(choice)?.is_some() => Verdict::Refuted(LIFT_COST),
            None => Verdict::Undecided,
        })
    }

    /// A proof, on the lines through the point, that no factor within the bound has this choice for its image.
    fn refute(&mut self, choice: &[usize]) -> Result<Option<Refutation>> {
        let Some(parts) = self.parts(choice).filter(|_| self.attempt.f.arity() > 1) else { return Ok(None) };
        let refuter = match &mut self.refuter {
            Some(refuter) => refuter,
            none => none.insert(refuter(self.attempt, self.rng)?),
        };
        refuter(&parts, self.rng)
    }

    /// A choice as parts over the field. Over a finite field those are its pieces. Else a piece may be only p-adic, so those
    /// with the same copies and multiplicity stay together.
    fn parts(&self, choice: &[usize]) -> Option<Vec<Part<K::Elem>>> {
        let (field, mut groups) = (self.attempt.field, BTreeMap::<_, Vec<usize>>::new());
        for copies in choice.chunk_by(|a, b| a == b) {
            let key = (copies.len(), self.left[copies[0]], field.is_finite().then_some(copies[0]));
            groups.entry(key).or_default().push(copies[0]);
        }
        let part = |((copies, times, _), group): (_, Vec<usize>)| {
            Some(Part { seed: (self.image.assemble)(&group)?, times, copies })
        };
        let parts: Vec<_> = groups.into_iter().map(part).collect::<Option<_>>()?;

        // A p-adic product can look small by accident.
        let seeds: Vec<_> =
            parts.iter().flat_map(|part| std::iter::repeat_n(&part.seed, part.copies)).collect();
        (field.is_finite() || field.poly_product(&seeds) == (self.image.assemble)(choice)?).then_some(parts)
    }
}
