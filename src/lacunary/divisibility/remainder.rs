//! The remainder of a division, at any exponent and without the quotient.
//!
//! It is the one polynomial congruent to `f` modulo `g` of which no term is a multiple of `m`, the leading monomial of `g`.
//! The *level* of a term is the number of times that `m` divides it. Horner's rule goes down the levels, and jumps a gap
//! between them by repeated squaring modulo `g`.

use std::collections::BTreeMap;

use super::folding::{fold, order_of};
use crate::arith::euclid::lcm;
use crate::arith::{Field, Int, Number, Ring};
use crate::context::Context;
use crate::dense::images::{ImageRing, with_ring};
use crate::dense::{exact_quotient, gcd};
use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::poly::{Dense, GroundField, Modulus, Polynomial, difference, sparse_remainder};

/// Levels this close are divided through, not jumped between.
const NEAR: i64 = 8;
/// A dividend with this many cells for each term of the two is divided densely.
const CELLS_PER_TERM: usize = 8;
/// For more terms than this, a divisor up to this degree is prepared once for all the jumps.
const MANY_TERMS: usize = 16;
const SMALL_DEGREE: usize = 1000;

/// For a nonzero `g`.
pub fn remainder(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    context: &Context,
) -> Result<Polynomial> {
    let (content, divisor) = (g.ranges().0, Divisor::new(field, g, context)?);
    let f = divisor.without_poles(f)?;
    if content.iter().all(Int::is_zero) {
        return divisor.remainder(&f);
    }
    // Against a divisor such as x^n - x^(n-1), a term would lose one degree a step.
    let is_multiple =
        |&term: &usize| f.row(term).iter().zip(&content).all(|(own, least)| least.is_zero() || own >= least);
    let (high, low): (Vec<usize>, Vec<usize>) = (0..f.len()).partition(is_multiple);
    let lowered = f.select(&high).shifted(&content.iter().map(|least| -least).collect::<Vec<_>>());
    let rest = Divisor::new(field, &g.clone().without_monomial(), context)?.remainder(&lowered)?;
    Ok(rest.shifted(&content).add(field, &f.select(&low)))
}

/// `base^exponent` modulo a nonzero `g`, for a natural exponent.
pub fn power_remainder(
    field: &GroundField,
    base: &Polynomial,
    exponent: &Int,
    g: &Polynomial,
    context: &Context,
) -> Result<Polynomial> {
    Divisor::new(field, g, context)?.power(&remainder(field, base, g, context)?, exponent)
}

struct Divisor<'a> {
    field: &'a GroundField,
    context: &'a Context,
    monic: Polynomial,
}

impl<'a> Divisor<'a> {
    fn new(field: &'a GroundField, g: &Polynomial, context: &'a Context) -> Result<Self> {
        let lead = g.coefficients().first().ok_or(Error::NotInvertible)?;
        if g.rows().flatten().any(Int::is_negative) {
            return Err(Error::invalid("the divisor must have no negative exponent"));
        }
        Ok(Self { field, context, monic: g.scaled(field, &field.inverse(lead)?) })
    }

    fn lead(&self) -> &[Int] {
        self.monic.row(0)
    }

    /// `None` if the divisor is a constant.
    fn level(&self, row: &[Int]) -> Option<Int> {
        row.iter().zip(self.lead()).filter(|(_, step)| !step.is_zero()).map(|(own, step)| own / step).min()
    }

    fn lead_to(&self, level: &Int) -> Vec<Int> {
        self.lead().iter().map(|step| step * level).collect()
    }

    fn term(&self, row: &[Int]) -> Polynomial {
        Polynomial::term(self.field, row, Number::ONE)
    }

    /// A congruent polynomial in which the variables of the divisor have no negative exponent.
    fn without_poles(&self, f: &Polynomial) -> Result<Polynomial> {
        let (field, used) =
            (self.field, |variable: &usize| self.monic.column(*variable).any(Int::is_positive));
        let variables: Vec<usize> = (0..f.arity()).filter(used).collect();
        let pole = |&variable: &usize| f.column(variable).min().filter(|least| least.is_negative());
        let Some(order) = variables.iter().find_map(pole) else { return Ok(f.clone()) };

        let last = self.monic.len() - 1;
        if variables.len() > 1 || self.monic.row(last).iter().any(Int::is_positive) {
            return Err(Error::invalid(
                "a negative power has a remainder only by a polynomial in that variable with a constant term",
            ));
        }
        let along = |exponent: &Int| {
            (0..f.arity())
                .map(|i| if i == variables[0] { exponent.clone() } else { Int::ZERO })
                .collect::<Vec<_>>()
        };
        let scale = field.neg(&field.inverse(&self.monic.coefficients()[last])?);
        let inverse = self
            .monic
            .select(&(0..last).collect::<Vec<_>>())
            .scaled(field, &scale)
            .shifted(&along(&-Int::ONE));
        self.remainder(&f.clone().shifted(&along(&-order)))?.mul(
            field,
            &self.power(&inverse, &-order)?,
            self.context,
        )
    }

    fn remainder(&self, f: &Polynomial) -> Result<Polynomial> {
        if self.monic.is_constant() {
            return Ok(Polynomial::zero(f.arity()));
        }
        if let Some(rest) = self.of_many_terms(f)? {
            return Ok(rest);
        }
        let mut levels: Vec<(Int, usize)> = f.rows().filter_map(|row| self.level(row)).zip(0..).collect();
        levels.sort_unstable_by(|a, b| b.cmp(a));

        // The terms so far are congruent to `rest` times the leading monomial to the power `reached`.
        let (mut rest, mut reached) = (Polynomial::zero(f.arity()), Int::ZERO);
        for run in levels.chunk_by(|above, below| &above.0 - &below.0 <= NEAR.into()) {
            let (level, mut terms) =
                (&run[run.len() - 1].0, run.iter().map(|(_, term)| *term).collect::<Vec<_>>());
            terms.sort_unstable();
            let lowered = f.select(&terms).shifted(&self.lead_to(&-level));
            rest = self.jump(rest, &(reached - level))?.add(self.field, &self.reduce(lowered)?);
            reached = level.clone();
        }
        self.jump(rest, &reached)
    }

    /// In one variable, all the jumps share a table of powers, or need none if the divisor's roots are roots of unity.
    fn of_many_terms(&self, f: &Polynomial) -> Result<Option<Polynomial>> {
        let (field, context) = (self.field, self.context);
        if f.arity() > 1 || f.len() <= MANY_TERMS || self.lead()[0] > SMALL_DEGREE.into() {
            return Ok(None);
        }
        let g = self.monic.to_dense(field, 0);
        if !field.is_finite() {
            let order = if field.is_zero(&g[0]) { None } else { order_of(field, &g, context)? };
            return order.map(|order| self.reduce(fold(field, f, f.coefficients(), order))).transpose();
        }
        let rest = with_ring!(ImageRing::of(field, &mut context.rng()), |ring| {
            let (modulus, values) =
                (Modulus::new(&ring, &ring.carry_all(field, &g)?), ring.carry_all(field, f.coefficients())?);
            field.carry_all(
                &ring,
                &sparse_remainder(&modulus, &f.column(0).collect::<Vec<_>>(), &values, context)?,
            )?
        });
        Ok(Some(Polynomial::from_dense(field, 1, 0, &rest)))
    }

    /// The remainder of `rest` times a power of the leading monomial.
    fn jump(&self, rest: Polynomial, levels: &Int) -> Result<Polynomial> {
        let (field, context) = (self.field, self.context);
        if rest.is_zero() || levels.is_zero() {
            return Ok(rest);
        }
        let refusal = match self.power(&self.reduce(self.term(self.lead()))?, levels) {
            Ok(power) => return self.reduce(rest.mul(field, &power, context)?),
            Err(refusal @ Error::Limit { .. }) => refusal,
            Err(other) => return Err(other),
        };
        // The powers grow modulo some factor of the divisor, which does no harm if that divides `rest`.
        let common =
            if rest.arity() == 1 { gcd(field, &rest, &self.monic, &context.quiet()).ok() } else { None };
        let Some(common) = common.filter(|common| common.len() > 1) else { return Err(refusal) };
        let cofactor = |f| exact_quotient(field, f, &common, context)?.ok_or(Error::NotInvertible);
        let shifted = cofactor(&rest)?.shifted(&self.lead_to(levels));
        remainder(field, &shifted, &cofactor(&self.monic)?, context)?.mul(field, &common, context)
    }

    /// For a base that is reduced already.
    fn power(&self, base: &Polynomial, exponent: &Int) -> Result<Polynomial> {
        let (field, context) = (self.field, self.context);
        let mut power = self.reduce(Polynomial::one(field, base.arity()))?;
        // A root's multiplicity is below the number of terms, so coefficients that outgrow that power of the exponent will
        // double in length with each squaring.
        let terms = self.monic.len() as f64;
        let slack = 4.0 * self.monic.total_degree().to_f64().min(64.0 * terms)
            + 8.0 * base.coefficient_bits(field) as f64
            + 1024.0;
        for bit in (0..exponent.bits()).rev() {
            context.check()?;
            let bits = power.coefficient_bits(field) as f64;
            if bits > terms * (exponent.bits() - bit) as f64 + slack && !field.is_finite() {
                context
                    .limits
                    .allow_bits(bits * (bit as f64 - 1.0).exp2(), "the projected size of the remainder")?;
            }
            power = self.reduce(power.mul(field, &power, context)?)?;
            if exponent.bit_field(bit, 1) == 1 {
                power = self.reduce(power.mul(field, base, context)?)?;
            }
        }
        Ok(power)
    }

    /// Long division, which takes a step for each term of the quotient.
    fn reduce(&self, f: Polynomial) -> Result<Polynomial> {
        let (field, context) = (self.field, self.context);
        if f.arity() != 1
            || f.is_zero()
            || f.row(0)[0] > (CELLS_PER_TERM * (f.len() + self.monic.len())).into()
        {
            return self.reduce_by_terms(f);
        }
        if f.row(0) < self.lead() {
            return Ok(f);
        }
        let (f_cells, g_cells) = (f.to_dense(field, 0), self.monic.to_dense(field, 0));
        if field.is_finite() {
            let rest = with_ring!(ImageRing::of(field, &mut context.rng()), |ring| {
                field.carry_all(
                    &ring,
                    &ring.poly_rem(&ring.carry_all(field, &f_cells)?, &ring.carry_all(field, &g_cells)?)?,
                )?
            });
            return Ok(Polynomial::from_dense(field, 1, 0, &rest));
        }
        self.pseudo_divide(&f_cells, &g_cells).map(|rest| Polynomial::from_dense(field, 1, 0, &rest))
    }

    /// Dense long division without fractions, whose gcds would take most of the time. It keeps no quotient.
    fn pseudo_divide(&self, f: &[Number], g: &[Number]) -> Result<Vec<Number>> {
        let (field, degree) = (self.field, g.len() - 1);
        let integral = |values: &[Number]| {
            let denominator = values.iter().try_fold(Int::ONE, |common, value| {
                self.allow(values.len(), &common.clone().into())
                    .map(|()| lcm(&common, &field.denominator(value)))
            });
            let denominator = Number::from(denominator?);
            Ok((values.iter().map(|value| field.mul(value, &denominator)).collect::<Vec<_>>(), denominator))
        };
        let ((mut f, denominator), (g, lead)) = (integral(f)?, integral(g)?);

        // The coefficients that a step changes, all multiplied by `scale`.
        let (mut window, mut scale) = (f.split_off(f.len() - degree), field.one());
        while let Some(below) = f.pop() {
            window.rotate_right(1);
            let top = std::mem::replace(&mut window[0], field.mul(&below, &scale));
            self.allow(degree, &top)?;
            if field.is_zero(&top) {
                continue;
            }
            if lead != Number::ONE {
                window.iter_mut().chain([&mut scale]).for_each(|value| *value = field.mul(value, &lead));
            }
            field.add_scaled(&mut window, &g[..degree], &field.neg(&top));
        }
        Ok(field.poly_scale(&window, &field.inverse(&field.mul(&scale, &denominator))?))
    }

    fn reduce_by_terms(&self, f: Polynomial) -> Result<Polynomial> {
        let (field, mut rest) = (self.field, Polynomial::zero(f.arity()));
        let mut pending: BTreeMap<Vec<Int>, Number> =
            f.terms().map(|(row, value)| (row.to_vec(), value.clone())).collect();
        let mut steps = 0;
        while let Some((row, value)) = pending.pop_last() {
            if field.is_zero(&value) || self.level(&row).is_some_and(|level| !level.is_positive()) {
                rest.push(field, row, value);
                continue;
            }
            steps += 1;
            self.context.limits.allow(Limit::Terms, f64::from(steps), "the work of the division")?;
            self.allow((pending.len() + rest.len()).min(self.monic.len()), &value)?;
            self.context.limits.allow_terms((pending.len() + rest.len()) as f64, 16.0, "the remainder")?;
            let (shift, scale) = (difference(&row, self.lead()), field.neg(&value));
            for (own, coefficient) in self.monic.terms().skip(1) {
                let sum = pending
                    .entry(own.iter().zip(&shift).map(|(a, b)| a + b).collect())
                    .or_insert_with(|| field.zero());
                field.add_product(sum, coefficient, &scale);
            }
        }
        Ok(rest)
    }

    /// Refuses so many coefficients of this length.
    fn allow(&self, terms: usize, value: &Number) -> Result<()> {
        let bits = self.field.bits(value) as f64;
        self.context.limits.allow_bits(bits / self.field.degree() as f64, "the remainder")?;
        self.context.limits.allow_terms(terms as f64, bits / 64.0, "the remainder")?;
        self.context.check()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::sample::{fields, sparse};
    use crate::random::Rng;

    #[test]
    fn a_remainder_is_reduced_and_congruent_whatever_multiple_is_added() {
        let (context, mut rng) = (Context::default(), Rng::with_seed(1));
        for field in fields() {
            for (arity, terms, degree) in [(1, 3, 90), (1, 30, 60), (2, 3, 30), (3, 2, 9)].repeat(3) {
                let (f, g) = (
                    sparse(&field, arity, terms, &degree.into(), &mut rng),
                    sparse(&field, arity, 3, &3.into(), &mut rng),
                );
                let rest = remainder(&field, &f, &g, &context).unwrap();
                assert!(rest.rows().all(|row| row.iter().zip(g.row(0)).any(|(own, lead)| own < lead)));
                let quotient = f.sub(&field, &rest).divide(&field, &g, &context).unwrap().unwrap();
                assert!(!quotient.rows().flatten().any(Int::is_negative));

                let far = Polynomial::term(&field, &vec![Int::from(10).pow(30); arity], Number::ONE);
                let larger = f.add(&field, &g.mul(&field, &far, &context).unwrap());
                assert_eq!(remainder(&field, &larger, &g, &context), Ok(rest));
            }
        }
    }
}
