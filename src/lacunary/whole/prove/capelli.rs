//! Capelli's theorem: the factors of `g(x^s)` for an irreducible `g` with a root α.
//!
//! It is irreducible unless α is a p-th power in its field for a prime p of s, or 4 divides s and α is -4 times a
//! fourth power. A p-th root has 1/p of the height of α, so s need not be factored unless α is a root of unity.

use crate::arith::factoring::{Factored, TRIAL_BOUND};
use crate::arith::prime::is_word_prime;
use crate::arith::{Field, FiniteField, Int, Rational, Ring, WordMod};
use crate::context::Context;
use crate::dense;
use crate::dense::images::{ImageRing, with_ring};
use crate::dense::place::Place;
use crate::error::{Recover, Result};
use crate::lacunary::Factor;
use crate::lacunary::divisibility::finite::image_factors;
use crate::lacunary::divisibility::folding::order_of;
use crate::lacunary::gaps::height::highest_power;
use crate::lacunary::whole::cyclotomic::{lowered, reverse};
use crate::lacunary::whole::step::{NoPower, Splitting, Step};
use crate::lacunary::whole::{Piece, Progress, Reason};
use crate::limits::Limit;
use crate::poly::{Dense, GroundField, Modulus, Polynomial};

/// The primes at which a root is sought that is no power, and the largest that is tried at a higher degree than it.
const WITNESS_PRIMES: usize = 48;
const LARGEST_FOLD: u64 = 1 << 15;
/// Up to this degree over the prime field, the order of a root is looked at.
const ORDER_DEGREE: u64 = 1000;
/// The share of the limit `degree` up to which `g(x^p)` is factored, over a finite field and over a number field.
const FINITE_SHARE: u64 = 5;
const ALGEBRAIC_SHARE: u64 = 50;
/// The degrees of all those factorizations add up to at most so many times that limit.
const TOTAL_DEGREES: u64 = 4;

enum Test {
    Passed(NoPower),
    Split(Vec<Polynomial>),
    Undecided,
}

/// The pieces of `g(x^power)`, with those that are not decided left pending; `None` if that is all of it.
pub fn inflate(
    field: &GroundField,
    g: &Polynomial,
    power: &Int,
    context: &Context,
) -> Result<Option<Progress>> {
    let mut search =
        Search { field, context, degrees_left: (TOTAL_DEGREES * context.limits.get(Limit::Degree)).into() };
    let (mut progress, mut pending) = (Progress::default(), vec![(g.clone(), power.clone())]);
    while let Some((g, power)) = pending.pop() {
        context.begin("applying Capelli's theorem")?;
        let inflated = in_power(field, &g, &power);
        match search.examine(&g, &power)? {
            Outcome::Irreducible if power.is_one() => {
                progress.pieces.push(Piece::irreducible(g, Reason::Dense))
            }
            Outcome::Irreducible => progress.pieces.push(Piece::irreducible(inflated, Reason::Capelli)),
            Outcome::Split { parts, power_left } => {
                let part = |h| Factor::from((in_power(field, h, &power_left), Int::ONE));
                context.record(|| Step::Split {
                    f: inflated,
                    parts: parts.iter().map(part).collect(),
                    how: Splitting::Capelli,
                });
                pending.extend(parts.into_iter().map(|h| (h, power_left.clone())));
            }
            Outcome::Undecided => progress.pending.push((inflated, Int::ONE).into()),
            // Roots of unity would leave any number of such pieces, and none could be decided.
            Outcome::Endless => return Ok(None),
        }
    }
    Ok(Some(progress).filter(|progress| !progress.pieces.is_empty() || progress.pending.len() > 1))
}

fn in_power(field: &GroundField, g: &Polynomial, power: &Int) -> Polynomial {
    g.map_exponents(field, 1, |row| [&row[0] * power])
}

enum Outcome {
    Irreducible,
    /// Into these irreducible polynomials, in this power of x.
    Split {
        parts: Vec<Polynomial>,
        power_left: Int,
    },
    Undecided,
    /// Undecided, with roots that may be roots of unity.
    Endless,
}

struct Search<'a> {
    field: &'a GroundField,
    context: &'a Context,
    degrees_left: Int,
}

impl Search<'_> {
    fn examine(&mut self, g: &Polynomial, power: &Int) -> Result<Outcome> {
        if power.is_one() {
            return Ok(Outcome::Irreducible);
        }
        let highest = self.highest_prime(g)?;
        let is_small = highest.is_some_and(|highest| highest < TRIAL_BOUND);
        let factored = if is_small { Factored::by_trial(power) } else { Factored::of(power, self.context)? };
        let mut orders: Vec<Int> = factored.primes().cloned().collect();
        orders.retain(|prime| highest.is_none_or(|highest| *prime <= highest.max(2).into()));
        orders.extend((power.residue(4) == 0).then(|| 4.into()));

        let (mut tests, mut is_decided) = (Vec::new(), is_small || factored.is_whole());
        for order in orders {
            if !is_decided && highest.is_none() {
                break;
            }
            match self.test(g, &order)? {
                Test::Passed(cause) => tests.push((order, cause)),
                Test::Split(parts) => return Ok(Outcome::Split { parts, power_left: power / order }),
                Test::Undecided => is_decided = false,
            }
        }
        if !is_decided {
            return Ok(if highest.is_none() { Outcome::Endless } else { Outcome::Undecided });
        }
        self.context.record(|| Step::Capelli {
            g: g.clone(),
            power: power.clone(),
            highest_prime: highest,
            tests,
        });
        Ok(Outcome::Irreducible)
    }

    /// The product of the roots of `g` over Q, up to its sign.
    fn norm(&self, g: &Polynomial) -> Option<Rational> {
        let end = |term: usize| g.coefficients()[term].as_integer().filter(|_| self.field.is_rationals());
        Some(Rational::new(end(g.len() - 1)?.abs(), end(0)?.abs()))
    }

    /// A bound on the orders of which a root of `g` is a power; `None` if it may be a root of unity.
    fn highest_prime(&self, g: &Polynomial) -> Result<Option<u64>> {
        let field = self.field;
        let by_height = || highest_power(field, g);
        match self.norm(g) {
            _ if field.is_finite() => return Ok(None),
            Some(norm) if norm != Rational::ONE => {
                return Ok(Some((norm.numerator().max(norm.denominator()).bits() - 1).min(by_height())));
            }
            Some(_) if *g != reverse(field, g) => return Ok(Some(by_height())),
            _ => {}
        }
        let is_short = g.total_degree() * Int::from(field.degree()) <= ORDER_DEGREE.into();
        let has_height =
            is_short && order_of(field, &field.poly_monic(&g.to_dense(field, 0))?, self.context)?.is_none();
        Ok(has_height.then(by_height))
    }

    /// Whether `g(x^order)` is irreducible, for a prime order. For 4, it is known that `g(x^2)` is, or undecided.
    fn test(&mut self, g: &Polynomial, order: &Int) -> Result<Test> {
        let (field, context) = (self.field, self.context);
        if let Some(cause) =
            if field.is_finite() { self.by_order(g, order)? } else { self.by_residues(g, order)? }
        {
            return Ok(Test::Passed(cause));
        }
        let share = match field.is_finite() {
            true => FINITE_SHARE,
            false if field.is_rationals() => 1,
            false => ALGEBRAIC_SHARE,
        };
        let degree = g.total_degree() * order;
        if degree > (context.limits.get(Limit::Degree) / share).into() || degree > self.degrees_left {
            return Ok(Test::Undecided);
        }
        self.degrees_left = &self.degrees_left - degree;
        Ok(match dense::factor(field, &in_power(field, g, order), &context.quiet()).within_limits()? {
            Some(factors) if factors.len() == 1 => Test::Passed(NoPower::Factored),
            Some(factors) => Test::Split(factors.into_iter().map(|(h, _)| h).collect()),
            None => Test::Undecided,
        })
    }

    /// In characteristic zero: a power has a power for its norm, and is one in every completion.
    fn by_residues(&self, g: &Polynomial, order: &Int) -> Result<Option<NoPower>> {
        let Some(order) = order.to_u64().filter(|&order| order < u64::from(u32::MAX)) else {
            return Ok(None);
        };
        // The norm of -4 times a fourth power is a square, up to its sign.
        let degree = if order == 4 { 2 } else { order };
        let is_power = |n: &Int| n.is_one() || n.bits() > degree && n.root(degree as u32).pow(degree) == *n;
        if self.norm(g).is_some_and(|norm| !is_power(norm.numerator()) || !is_power(norm.denominator())) {
            return Ok(Some(NoPower::Norm));
        }
        for prime in (1..).map(|k| k * order + 1).filter(|&n| is_word_prime(n)).take(WITNESS_PRIMES) {
            if g.total_degree().min(prime.into()) > LARGEST_FOLD.into() {
                break;
            }
            let ring = WordMod::new(prime);
            for root in self.simple_roots(g, ring)? {
                let value = if order == 4 {
                    ring.mul(&root, &ring.inverse(&ring.integer(&(-4).into()))?)
                } else {
                    root
                };
                if ring.power(value, (prime - 1) / order) != 1 {
                    return Ok(Some(NoPower::Residue { prime, root }));
                }
            }
        }
        Ok(None)
    }

    /// The simple nonzero roots of `g` at a place of degree one over this prime, if there is one. Each is the residue of
    /// a root in the completion.
    fn simple_roots(&self, g: &Polynomial, ring: WordMod) -> Result<Vec<u64>> {
        let (field, context) = (self.field, self.context);
        let place = Place::first_from(field, ring.modulus(), context)?;
        let image = |f: &Polynomial| {
            Ok(place.residues_of(field, f.coefficients(), context)?.map(|v| f.with_coefficients(&ring, v)))
        };
        let images = if place.residues == ring { image(g)?.zip(image(&lowered(field, g))?) } else { None };
        let Some((image, slope)) = images.filter(|(image, _)| image.len() > 1) else { return Ok(Vec::new()) };
        let linear = image_factors(&ring, &image, 1, &mut context.rng(), context).within_limits()?;
        let mut roots = Vec::new();
        for root in linear.unwrap_or_default().iter().map(|factor| ring.neg(&factor[0])) {
            roots.extend((slope.value_at(&ring, &[root], context)? != 0).then_some(root));
        }
        roots.sort_unstable();
        Ok(roots)
    }

    /// In a finite field of q elements, the p-th powers are the roots of `x^((q - 1)/p) - 1`, or all if p does not divide
    /// `q - 1`. And -4 times a fourth power is a square if 4 does.
    fn by_order(&self, g: &Polynomial, order: &Int) -> Result<Option<NoPower>> {
        let (field, context) = (self.field, self.context);
        let degree = g.total_degree() * Int::from(field.degree());
        // The power takes a product for each bit of the order of the field.
        let is_quick =
            |degree: &u64| degree.saturating_mul(field.characteristic().bits().isqrt()) <= ORDER_DEGREE;
        let Some(degree) = degree.to_u64().filter(is_quick) else { return Ok(None) };
        let units = field.characteristic().pow(degree) - 1;
        if !(&units % order).is_zero() {
            return Ok(None);
        }
        let exponent = units / if *order == 4.into() { 2.into() } else { order.clone() };
        let is_power = with_ring!(ImageRing::of(field, &mut context.rng()), |ring| {
            is_one_modulo(&ring, &ring.carry_all(field, &g.to_dense(field, 0))?, &exponent, context)?
        });
        Ok((!is_power).then_some(NoPower::Order))
    }
}

/// Whether `x^exponent` is 1 modulo a monic `g`.
fn is_one_modulo<F: FiniteField>(ring: &F, g: &[F::Elem], exponent: &Int, context: &Context) -> Result<bool> {
    Ok(Modulus::new(ring, g).pow(&ring.poly_x(), exponent, context)? == [ring.one()])
}
