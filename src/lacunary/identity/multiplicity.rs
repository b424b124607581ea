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

/// Above this exponent a power of the image, or of its denominator, stays unexpanded.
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
    let mut fractions = Vec::new();
    for product in &sum.products {
        fractions.extend(origin.product(product, &lowest, context)?);
    }
    valuation(&origin.larger.target, &origin.numerator_of_sum(fractions, context)?, origin.variable, context)
}

/// A substitution for one variable, over a larger field, under which a polynomial vanishes where that variable is zero.
struct Origin<'a> {
    larger: Embedding<'a, GroundField>,
    variable: usize,
    image: Polynomial,
    /// Of the image. It is free of the variable, and so changes no valuation.
    denominator: Polynomial,
}

/// A sum over a power of the origin's denominator.
struct Fraction {
    numerator: Formal,
    exponent: Int,
}

impl<'a> Origin<'a> {
    fn at_root(field: &'a GroundField, g: &Polynomial, context: &Context) -> Result<Self> {
        let (variables, arity) = (g.active_variables(), g.arity());
        if let [variable] = variables[..] {
            let (larger, root) = adjoining(field, &g.to_dense(field, variable), context)?;
            let target = &larger.target;
            let image = Polynomial::variable(target, arity, variable)
                .add(target, &Polynomial::constant(target, arity, root));
            return Ok(Self { denominator: Polynomial::one(target, arity), larger, variable, image });
        }

        // If `g` is `a·x + b`, then the image of `x` is `(x - b)/a`. The shortest `a` is the cheapest.
        let (widths, with) =
            (g.widths(), |x: usize| (0..g.len()).filter(move |&term| !g.row(term)[x].is_zero()));
        let linear = variables.into_iter().filter(|&variable| widths[variable].is_one());
        let variable = linear.min_by_key(|&variable| with(variable).count()).ok_or_else(|| {
            Error::invalid(
                "in a sum of huge powers, each factor of the divisor must be in one variable, or have degree 1 in some variable",
            )
        })?;
        let (x, ax) =
            (Polynomial::variable(field, arity, variable), g.select(&Vec::from_iter(with(variable))));
        let (image, denominator) = (x.sub(field, &g.sub(field, &ax)), ax.derivative(field, variable));
        let (larger, _) = adjoining(field, &[field.zero(), field.one()], context)?;
        Ok(Self { larger, variable, image, denominator })
    }

    /// The image of the product over `variable^lowest`, as several summands.
    fn product(&self, product: &Product, lowest: &Int, context: &Context) -> Result<Vec<Fraction>> {
        let (target, arity) = (&self.larger.target, self.image.arity());
        let (mut powers, mut degree_of_powers) = (Formal::from(Polynomial::one(target, arity)), Int::ZERO);
        for (base, exponent) in &product.powers {
            powers =
                powers.mul(target, &Formal::power(target, &self.base(base, context)?, exponent), context)?;
            degree_of_powers += &(&base.widths()[self.variable] * exponent);
        }

        let summand = |(slice, degree): (Polynomial, Int)| {
            let power = self.power(&self.image, &(&degree - lowest), context)?;
            let numerator = powers.mul(target, &power, context)?.mul(target, &slice.into(), context)?;
            Ok(Fraction { numerator, exponent: &degree_of_powers + degree })
        };
        self.slices(&product.coefficient).into_iter().map(summand).collect()
    }

    fn numerator_of_sum(&self, fractions: Vec<Fraction>, context: &Context) -> Result<Formal> {
        let highest = fractions.iter().map(|fraction| &fraction.exponent).max().cloned().unwrap_or_default();
        let (target, mut products) = (&self.larger.target, Vec::new());
        for Fraction { numerator, exponent } in fractions {
            let missing = self.power(&self.denominator, &(&highest - exponent), context)?;
            products.extend(numerator.mul(target, &missing, context)?.products);
        }
        Ok(Formal::sum(target, self.image.arity(), products))
    }

    fn power(&self, base: &Polynomial, exponent: &Int, context: &Context) -> Result<Formal> {
        let target = &self.larger.target;
        if *exponent <= LOW_POWER.into() || *base == Polynomial::one(target, base.arity()) {
            return Ok(base.pow(target, exponent, context)?.into());
        }
        Ok(Formal::power(target, base, exponent))
    }

    /// The numerator of the image of a base, by Horner's rule.
    fn base(&self, base: &Polynomial, context: &Context) -> Result<Polynomial> {
        let (target, highest) = (&self.larger.target, base.widths().swap_remove(self.variable));
        context.limits.allow(Limit::Degree, highest.to_f64(), "the degree of a base")?;

        let (mut slices, mut image, mut last) =
            (self.slices(base), Polynomial::zero(base.arity()), highest.clone());
        slices.sort_by(|a, b| b.1.cmp(&a.1));
        for (slice, degree) in slices {
            let step = self.image.pow(target, &(last - &degree), context)?;
            let cleared =
                self.denominator.pow(target, &(&highest - &degree), context)?.mul(target, &slice, context)?;
            (image, last) = (image.mul(target, &step, context)?.add(target, &cleared), degree);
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
