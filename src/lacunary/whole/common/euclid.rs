//! Euclid's algorithm, for as long as its remainders stay sparse.

use crate::arith::{Int, Ring};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial};

/// A division by three or more terms may have a quotient of so many, and there may be so many such divisions.
const QUOTIENT_TERMS: usize = 16;
const LONG_DIVISIONS: usize = 16;
/// The digits by which a coefficient may grow.
const GROWTH_DIGITS: u64 = 1000;

pub struct Remainders {
    /// The last two, which have the gcd of the first two. The second has the lower degree, and may be zero.
    pub last: [Polynomial; 2],
    /// The first of them all that has the fewest terms.
    pub sparsest: Polynomial,
}

pub fn remainders(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    context: &Context,
) -> Result<Remainders> {
    let (most_terms, longest) = (f.len() + g.len(), f.coefficient_bits(field).max(g.coefficient_bits(field)));
    let [mut high, mut low] =
        if f.total_degree() < g.total_degree() { [g, f] } else { [f, g] }.map(Polynomial::clone);
    let (mut sparsest, mut divisions) = (None::<Polynomial>, 0);
    while low.len() > 1 && divisions < LONG_DIVISIONS {
        context.check()?;
        divisions += usize::from(low.len() > 2);
        let rest = match low.len() {
            2 => binomial_remainder(field, &high, &low, context)?,
            _ => short_remainder(field, &high, &low, most_terms)?,
        };
        let Some(rest) = rest.filter(|rest| rest.coefficient_bits(field) <= 2 * longest + 4 * GROWTH_DIGITS)
        else {
            break;
        };
        // The divisor has a constant term, so powers of x do not matter.
        (high, low) = (low, rest.without_monomial().normalized(field));
        if sparsest.as_ref().is_none_or(|known| low.len() < known.len()) {
            sparsest = Some(low.clone());
        }
    }
    Ok(Remainders { sparsest: sparsest.unwrap_or_else(|| low.clone()), last: [high, low] })
}

/// The remainder by `x^n - c`, where `x^n` is `c`; `None` if the powers of `c` are long.
pub fn binomial_remainder(
    field: &GroundField,
    f: &Polynomial,
    binomial: &Polynomial,
    context: &Context,
) -> Result<Option<Polynomial>> {
    let (degree, [lead, constant]) = (&binomial.row(0)[0], [0, 1].map(|term| &binomial.coefficients()[term]));
    let base = Polynomial::constant(field, 0, field.neg(&field.mul(constant, &field.inverse(lead)?)));
    let short = context.capped(Limit::Digits, GROWTH_DIGITS);
    let (mut exponents, mut values) = (Vec::new(), Vec::new());
    for (row, value) in f.terms() {
        let (turns, exponent) = row[0].div_rem(degree);
        let Some(power) = base.pow(field, &turns, &short).within_limits()? else { return Ok(None) };
        exponents.push(exponent);
        values.push(field.mul(value, &power.coefficients()[0]));
    }
    Ok(Some(Polynomial::from_terms(field, 1, &exponents, &values)))
}

fn short_remainder(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    most_terms: usize,
) -> Result<Option<Polynomial>> {
    let (monic, mut rest) = (g.scaled(field, &field.inverse(&g.coefficients()[0])?), f.clone());
    for _ in 0..=QUOTIENT_TERMS {
        if rest.is_zero() || rest.row(0) < g.row(0) {
            return Ok(Some(rest).filter(|rest| rest.len() <= most_terms));
        }
        let shift: [Int; 1] = [&rest.row(0)[0] - &g.row(0)[0]];
        rest = rest.sub(field, &monic.scaled(field, &rest.coefficients()[0]).shifted(&shift));
    }
    Ok(None)
}
