//! Polynomials that are too long to write out: exact quotients of sparse ones, and cyclotomic polynomials.

use std::collections::BTreeMap;

use crate::arith::{Int, Integers, Number, Ring};
use crate::context::Context;
use crate::error::{Error, Recover, Result};
use crate::lacunary::divisibility::quotient::sparse_terms;
use crate::limits::Limit;
use crate::poly::{self, GroundField, Polynomial};

/// `Φ_order` of a monomial, which is not 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cyclotomic {
    pub order: Int,
    /// The distinct primes of the order, in increasing order.
    pub primes: Vec<Int>,
    pub monomial: Vec<Int>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    /// Of two or more terms.
    Written(Polynomial),
    Cyclotomic(Cyclotomic),
}

/// `front` times powers of distinct bases. The exponents may be negative, but the whole is a Laurent polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Compact {
    pub front: Polynomial,
    pub powers: Vec<(Base, Int)>,
}

fn times(row: &[Int], factor: &Int) -> Vec<Int> {
    row.iter().map(|entry| entry * factor).collect()
}

impl Cyclotomic {
    fn radical(&self) -> Int {
        self.primes.iter().fold(Int::ONE, |radical, prime| radical * prime)
    }

    /// The degree in the monomial.
    pub fn totient(&self) -> Int {
        self.primes.iter().fold(self.order.clone(), |totient, prime| totient / prime * (prime - 1))
    }

    /// Its terms, unless there are more than `most`.
    pub fn written(&self, field: &GroundField, most: u64, context: &Context) -> Result<Option<Polynomial>> {
        /// Seldom are fewer than one in so many coefficients nonzero.
        const SPARSEST: u64 = 4;
        let (radical, stride) = (self.radical(), &self.order / self.radical());
        let is_worth_trying = self.totient() / &stride <= (SPARSEST * most).into();
        let Some(radical) = radical.to_u64().filter(|_| is_worth_trying) else { return Ok(None) };
        let step = times(&self.monomial, &stride);
        let deflated = poly::cyclotomic(field, radical, context).within_limits()?;
        let short = deflated.filter(|f| f.len() as u64 <= most);
        Ok(short.map(|f| f.map_exponents(field, step.len(), |row| times(&step, &row[0]))))
    }

    /// The monomials `m` and the signs such that this is the product of `(m - 1)^sign` (Möbius).
    fn binomials(&self) -> Vec<(Vec<Int>, i64)> {
        let mut divisors = vec![(self.order.clone(), 1)];
        for prime in &self.primes {
            divisors.extend(divisors.clone().into_iter().map(|(divisor, sign)| (divisor / prime, -sign)));
        }
        divisors.into_iter().map(|(divisor, sign)| (times(&self.monomial, &divisor), sign)).collect()
    }
}

/// The product of one or more polynomials, by halves, since many small factors of a sparse one multiply up densely.
fn product(field: &GroundField, factors: &[Polynomial], context: &Context) -> Result<Polynomial> {
    /// Up to so many are multiplied in turn, which keeps a sparse product from swelling on its way.
    const IN_TURN: usize = 16;
    if factors.len() <= IN_TURN {
        return factors[1..]
            .iter()
            .try_fold(factors[0].clone(), |product, next| product.mul(field, next, context));
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    product(field, left, context)?.mul(field, &product(field, right, context)?, context)
}

fn greatest_weight(f: &Polynomial, weights: &[Int]) -> Int {
    f.rows().map(|row| Integers.dot(row, weights)).max().unwrap_or_default()
}

impl From<Polynomial> for Compact {
    fn from(front: Polynomial) -> Self {
        Self { front, powers: Vec::new() }
    }
}

impl Compact {
    pub fn one(field: &GroundField, arity: usize) -> Self {
        Polynomial::one(field, arity).into()
    }

    pub fn cyclotomic(field: &GroundField, cyclotomic: Cyclotomic) -> Self {
        let front = Polynomial::one(field, cyclotomic.monomial.len());
        Self { front, powers: vec![(Base::Cyclotomic(cyclotomic), Int::ONE)] }
    }

    pub fn arity(&self) -> usize {
        self.front.arity()
    }

    pub fn as_written(&self) -> Option<&Polynomial> {
        self.powers.is_empty().then_some(&self.front)
    }

    /// The front and each base with its exponent, if it is a product of written polynomials.
    pub fn as_product(&self) -> Option<Vec<(&Polynomial, &Int)>> {
        static ONCE: Int = Int::ONE;
        let powers = self.powers.iter().map(|(base, exponent)| match base {
            Base::Written(g) if exponent.is_positive() => Some((g, exponent)),
            _ => None,
        });
        [Some((&self.front, &ONCE))].into_iter().chain(powers).collect()
    }

    /// The cyclotomic polynomial that this is, up to a term.
    pub fn as_cyclotomic(&self) -> Option<&Cyclotomic> {
        match &self.powers[..] {
            [(Base::Cyclotomic(cyclotomic), exponent)] if exponent.is_one() && self.front.len() == 1 => {
                Some(cyclotomic)
            }
            _ => None,
        }
    }

    /// Whether a variable occurs in any part.
    pub fn uses(&self, variable: usize) -> bool {
        let occurs = |f: &Polynomial| f.column(variable).any(|exponent| !exponent.is_zero());
        let occurs_in_base = |(base, _): &(Base, Int)| match base {
            Base::Written(f) => occurs(f),
            Base::Cyclotomic(cyclotomic) => !cyclotomic.monomial[variable].is_zero(),
        };
        occurs(&self.front) || self.powers.iter().any(occurs_in_base)
    }

    /// The greatest weight of a term.
    pub fn degree(&self, weights: &[Int]) -> Int {
        let of_power = |(base, exponent): &(Base, Int)| match base {
            Base::Written(f) => greatest_weight(f, weights) * exponent,
            Base::Cyclotomic(c) => Integers.dot(&c.monomial, weights).max(Int::ZERO) * c.totient() * exponent,
        };
        greatest_weight(&self.front, weights) + self.powers.iter().map(of_power).sum::<Int>()
    }

    pub fn total_degree(&self) -> Int {
        self.degree(&vec![Int::ONE; self.arity()])
    }

    /// The leading coefficient, where each cyclotomic polynomial is one of a monomial that comes before 1.
    pub fn lead(&self, field: &GroundField, context: &Context) -> Result<Number> {
        let mut lead = self.front.coefficients()[0].clone();
        for (base, exponent) in &self.powers {
            if let Base::Written(f) = base {
                let power = field.pow(&f.coefficients()[0], exponent, context)?;
                lead = field.mul(&lead, &if exponent.is_negative() { field.inverse(&power)? } else { power });
            }
        }
        Ok(lead)
    }

    pub fn without_monomial(mut self) -> Self {
        let against =
            |variable| (0..self.arity()).map(|i| Int::from(-i32::from(i == variable))).collect::<Vec<_>>();
        let shift: Vec<Int> = (0..self.arity()).map(|variable| self.degree(&against(variable))).collect();
        self.front = self.front.shifted(&shift);
        self
    }

    /// The image under an injective linear map of the exponents.
    pub fn map_exponents(
        &self,
        field: &GroundField,
        arity: usize,
        image: impl Fn(&[Int]) -> Vec<Int>,
    ) -> Self {
        let mut mapped = Self::from(self.front.map_exponents(field, arity, &image));
        for (base, exponent) in &self.powers {
            let base = match base {
                Base::Written(f) => {
                    let f = f.map_exponents(field, arity, &image);
                    mapped.front = mapped.front.shifted(&times(&f.ranges().0, exponent));
                    Base::Written(f.without_monomial())
                }
                Base::Cyclotomic(c) => {
                    Base::Cyclotomic(Cyclotomic { monomial: image(&c.monomial), ..c.clone() })
                }
            };
            mapped.powers.push((base, exponent.clone()));
        }
        mapped
    }

    /// A polynomial in one variable with a monomial put in for it, without monomial content.
    pub fn at(&self, field: &GroundField, monomial: &[Int]) -> Self {
        self.map_exponents(field, monomial.len(), |row| times(monomial, &row[0])).without_monomial()
    }

    fn include(&mut self, base: &Base, exponent: Int) {
        match self.powers.iter().position(|(known, _)| known == base) {
            Some(i) if self.powers[i].1 == -&exponent => drop(self.powers.remove(i)),
            Some(i) => self.powers[i].1 += &exponent,
            None => self.powers.extend((!exponent.is_zero()).then(|| (base.clone(), exponent))),
        }
    }

    /// The product with a power of `other`, with nothing multiplied out. The caller knows it to be a polynomial.
    pub fn times_power(
        mut self,
        field: &GroundField,
        other: &Self,
        exponent: &Int,
        context: &Context,
    ) -> Result<Self> {
        let term = if other.front.len() < 2 {
            other.front.clone()
        } else {
            self.include(&Base::Written(other.front.clone().without_monomial()), exponent.clone());
            Polynomial::term(field, &other.front.ranges().0, field.one())
        };
        self.front = self.front.mul(field, &term.pow(field, exponent, context)?, context)?;
        other.powers.iter().for_each(|(base, own)| self.include(base, own * exponent));
        Ok(self)
    }

    /// A numerator and a denominator, which has no monomial content.
    pub fn fraction(&self, field: &GroundField, context: &Context) -> Result<[Polynomial; 2]> {
        let one = Polynomial::one(field, self.arity());
        if self.powers.is_empty() {
            return Ok([self.front.clone(), one]);
        }
        let (mut binomials, mut powers) = (BTreeMap::<Vec<Int>, Int>::new(), Vec::new());
        for (base, exponent) in &self.powers {
            context.check()?;
            match base {
                Base::Written(f) => powers.push((f.clone(), exponent.clone())),
                Base::Cyclotomic(cyclotomic) => {
                    context.limits.allow(
                        Limit::Terms,
                        (cyclotomic.primes.len() as f64).exp2(),
                        "the product",
                    )?;
                    for (monomial, sign) in cyclotomic.binomials() {
                        *binomials.entry(monomial).or_default() += &(exponent * sign);
                    }
                }
            }
        }
        let binomial = |monomial: Vec<Int>| Polynomial::term(field, &monomial, field.one()).sub(field, &one);
        powers.extend(binomials.into_iter().map(|(monomial, exponent)| (binomial(monomial), exponent)));

        let mut sides = [vec![self.front.clone()], vec![one.clone()]];
        for (base, exponent) in powers {
            sides[usize::from(exponent.is_negative())].push(base.pow(field, &exponent.abs(), context)?);
        }
        let sides = [product(field, &sides[0], context)?, product(field, &sides[1], context)?];
        let shift = times(&sides[1].ranges().0, &-Int::ONE);
        Ok(sides.map(|side| side.shifted(&shift)))
    }

    /// Its terms, unless there are more than `most`.
    pub fn written(&self, field: &GroundField, most: u64, context: &Context) -> Result<Option<Polynomial>> {
        if let Some(cyclotomic) = self.as_cyclotomic() {
            return cyclotomic
                .written(field, most, context)?
                .map(|f| f.mul(field, &self.front, context))
                .transpose();
        }
        let Some([numerator, denominator]) = self.fraction(field, context).within_limits()? else {
            return Ok(None);
        };
        let budget =
            (most as f64 * numerator.term_weight(field)).min(context.limits.get(Limit::Terms) as f64);
        Ok(numerator.divide_within(field, &denominator, budget, context)?.exact())
    }

    /// Written out, if that takes about as few terms as it has now.
    pub fn written_if_sparse(self, field: &GroundField, context: &Context) -> Result<Self> {
        if self.powers.is_empty() || self.front.is_zero() {
            return Ok(self.front.into());
        }
        let most = sparse_terms(&self.front) as u64;
        Ok(self.written(field, most, context)?.map_or(self, Self::from))
    }

    /// Whether the two are the same polynomial.
    pub fn is_same(&self, field: &GroundField, other: &Self, context: &Context) -> Result<bool> {
        let is_plain = |f: &Self| f.powers.is_empty() || f.as_cyclotomic().is_some();
        if self.total_degree() != other.total_degree()
            || is_plain(self) && self.powers.len() == other.powers.len() && is_plain(other)
        {
            return Ok(self == other);
        }
        let ([a, b], [c, d]) = (self.fraction(field, context)?, other.fraction(field, context)?);
        Ok(a.mul(field, &d, context)? == c.mul(field, &b, context)?)
    }

    /// Its terms, or the limit that they are past.
    pub fn expand(&self, field: &GroundField, context: &Context) -> Result<Polynomial> {
        if let Some(f) = self.as_written() {
            return Ok(f.clone());
        }
        let written = self.written(field, context.limits.get(Limit::Terms), context)?;
        written.ok_or_else(|| self.refusal(context))
    }

    fn refusal(&self, context: &Context) -> Error {
        match self.as_cyclotomic() {
            Some(c) => {
                let terms = (c.totient() / (&c.order / c.radical())).to_f64();
                context.limits.exceeded(Limit::Terms, terms, "the cyclotomic polynomial")
            }
            None => context.limits.exceeded(Limit::Terms, 0.0, "the estimated size of the quotient"),
        }
    }

    /// The same polynomial over one denominator, if it has many and that is shorter.
    pub fn with_few_divisors(self, field: &GroundField, context: &Context) -> Result<Self> {
        const FEW: usize = 8;
        let fraction =
            if self.powers.len() > FEW { self.fraction(field, context).within_limits()? } else { None };
        match fraction
            .filter(|[above, below]| above.len() + below.len() <= self.front.len() + 2 * self.powers.len())
        {
            Some([above, below]) => Self::from(above).times_power(field, &below.into(), &-Int::ONE, context),
            None => Ok(self),
        }
    }

    /// The form for a reader: short cyclotomic polynomials are written, and the first written factor is in front.
    pub fn tidied(mut self, field: &GroundField, context: &Context) -> Result<Self> {
        const SHORT_TERMS: u64 = 16;
        for (base, exponent) in std::mem::take(&mut self.powers) {
            let written = match &base {
                Base::Written(f) => Some(f.clone()),
                Base::Cyclotomic(cyclotomic) => cyclotomic.written(field, SHORT_TERMS, context)?,
            };
            match written {
                Some(f) if exponent.is_one() && self.front.len() == 1 => {
                    self.front = self.front.mul(field, &f, context)?
                }
                Some(f) => self = self.times_power(field, &f.into(), &exponent, context)?,
                None => self.powers.push((base, exponent)),
            }
        }
        self.powers.sort_by_key(|(_, exponent)| exponent.is_negative());
        Ok(self)
    }
}
