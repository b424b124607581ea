//! How often a polynomial divides an unexpanded sum (Chattopadhyay et al., Theorem 2.6).
//!
//! An irreducible factor divides as often as the sum vanishes at its root. So the origin is moved to that root, where the
//! multiplicity is a valuation.

use super::{Formal, Product, Vanishing, valuation, vanishes};
use crate::arith::{Int, Ring};
use crate::context::Context;
use crate::dense::{self, Embedding, adjoining};
use crate::error::{Error, Result};
use crate::lacunary::Step;
use crate::lacunary::factors::monomial_factors;
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial};

/// Above this exponent a power of the moved variable stays unexpanded.
const LOW_POWER: i64 = 64;

/// The multiplicity of a nonconstant `g` in a sum that is not zero, and whether it is proved.
pub fn multiplicity(
    field: &GroundField,
    g: &Polynomial,
    sum: &Formal,
    context: &Context,
) -> Result<(Int, bool)> {
    let variables = monomial_factors(field, g).into_iter().filter(|x| x.multiplicity.is_positive());
    let variables = variables.map(|x| (x.polynomial, x.multiplicity));

    let (mut counts, mut is_proved) = (Vec::new(), true);
    for (factor, times) in variables.chain(dense::factor(field, g, &context.quiet())?) {
        let (count, proved) = of_irreducible(field, &factor, sum, context)?;
        counts.push(count / times);
        is_proved &= proved;
    }
    let least = counts
        .into_iter()
        .min()
        .ok_or_else(|| Error::invalid("the multiplicity of a negative power is undefined"))?;
    Ok((least, is_proved))
}

/// Whether a nonconstant `g` divides a sum, and whether that is proved.
pub fn divides(field: &GroundField, g: &Polynomial, sum: &Formal, context: &Context) -> Result<(bool, bool)> {
    match vanishes(field, sum, context)? {
        Vanishing::No => {
            multiplicity(field, g, sum, context).map(|(count, is_proved)| (count.is_positive(), is_proved))
        }
        zero => Ok((true, zero == Vanishing::Yes)),
    }
}

fn of_irreducible(
    field: &GroundField,
    g: &Polynomial,
    sum: &Formal,
    context: &Context,
) -> Result<(Int, bool)> {
    if g.len() == 1 {
        return valuation(field, sum, g.row(0).iter().position(Int::is_one).unwrap_or(0), context);
    }
    let origin = Origin::at_root(field, g, context)?;
    context.record(|| Step::Moved { factor: g.clone(), variable: origin.variable });

    // The variable is a unit at the root, so its negative powers may be cleared.
    let lowest = sum.products.iter().flat_map(|product| product.coefficient.column(origin.variable)).min();
    let lowest = lowest.cloned().unwrap_or_default();
    let mut products = Vec::new();
    for product in &sum.products {
        products.extend(origin.product(product, &lowest, context)?);
    }
    let target = &origin.larger.target;
    valuation(target, &Formal::sum(target, sum.arity(), products), origin.variable, context)
}

/// A substitution for one variable, over a larger field, under which a polynomial vanishes where that variable is zero.
struct Origin<'a> {
    larger: Embedding<'a, GroundField>,
    variable: usize,
    image: Polynomial,
}

impl<'a> Origin<'a> {
    fn at_root(field: &'a GroundField, g: &Polynomial, context: &Context) -> Result<Self> {
        let (variables, arity) = (g.active_variables(), g.arity());
        if let [variable] = variables[..] {
            let (larger, root) = adjoining(field, &g.to_dense(field, variable), context)?;
            let target = &larger.target;
            let image = Polynomial::variable(target, arity, variable)
                .add(target, &Polynomial::constant(target, arity, root));
            return Ok(Self { larger, variable, image });
        }

        // Solved for a variable that stands in one term alone, `g` gives a root in the other variables.
        for variable in variables {
            let (with, without): (Vec<usize>, Vec<usize>) =
                (0..g.len()).partition(|&term| !g.row(term)[variable].is_zero());
            if let [term] = with[..]
                && g.row(term)[variable].is_one()
            {
                let x = Polynomial::variable(field, arity, variable);
                let over_lead = g.select(&[term]).pow(field, &-Int::ONE, context)?.mul(field, &x, context)?;
                let image = x.sub(field, &g.select(&without).mul(field, &over_lead, context)?);
                let (larger, _) = adjoining(field, &[field.zero(), field.one()], context)?;
                return Ok(Self { larger, variable, image });
            }
        }
        Err(Error::invalid(
            "in a sum of huge powers, each factor of the divisor must be in one variable, or have a variable that occurs \
             once and to the first power",
        ))
    }

    /// The image of the product over `variable^lowest`, as several products.
    fn product(&self, product: &Product, lowest: &Int, context: &Context) -> Result<Vec<Product>> {
        let (target, arity) = (&self.larger.target, self.image.arity());
        let mut powers = Formal::from(Polynomial::one(target, arity));
        for (base, exponent) in &product.powers {
            powers =
                powers.mul(target, &Formal::power(target, &self.base(base, context)?, exponent), context)?;
        }

        let mut products = Vec::new();
        for (slice, degree) in self.slices(&product.coefficient) {
            let power = match degree - lowest {
                low if low <= LOW_POWER.into() => self.image.pow(target, &low, context)?.into(),
                high => Formal::power(target, &self.image, &high),
            };
            products
                .extend(powers.mul(target, &power, context)?.mul(target, &slice.into(), context)?.products);
        }
        Ok(products)
    }

    /// The image of a base, by Horner's rule.
    fn base(&self, base: &Polynomial, context: &Context) -> Result<Polynomial> {
        let (target, mut last) = (&self.larger.target, base.widths().swap_remove(self.variable));
        context.limits.allow(Limit::Degree, last.to_f64(), "the degree of a base")?;

        let (mut slices, mut image) = (self.slices(base), Polynomial::zero(base.arity()));
        slices.sort_by(|a, b| b.1.cmp(&a.1));
        for (slice, degree) in slices {
            let step = self.image.pow(target, &(last - &degree), context)?;
            (image, last) = (image.mul(target, &step, context)?.add(target, &slice), degree);
        }
        Ok(image)
    }

    /// The coefficient of each power of the variable, over the larger field, with the exponent.
    fn slices(&self, f: &Polynomial) -> Vec<(Polynomial, Int)> {
        let slice = |terms: &Vec<usize>| {
            let (degree, mut shift) = (f.row(terms[0])[self.variable].clone(), vec![Int::ZERO; f.arity()]);
            shift[self.variable] = -&degree;
            (self.larger.raise(&f.select(terms).shifted(&shift)), degree)
        };
        f.slices(self.variable).iter().map(slice).collect()
    }
}
