//! The gcd over Q of two polynomials whose common roots can only be roots of unity.

use crate::arith::{Field, Int, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::lacunary::whole::Compact;
use crate::lacunary::whole::cyclotomic::multiplicity;
use crate::lacunary::whole::unity::cyclotomic_factors;
use crate::poly::{GroundField, Polynomial};

/// `combination` is a multiple of the gcd. For a quadrinomial with coefficients ±1 and its reverse, the first remainder
/// is a product of binomials.
pub fn gcd(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    combination: &Polynomial,
    context: &Context,
) -> Result<Option<Compact>> {
    if !field.is_rationals()
        || !(meet_on_the_circle(f, g)
            || meet_on_the_circle(g, f)
            || any_is_torsion(field, [f, g, combination], context)?)
    {
        return Ok(None);
    }
    // A binomial is the likelier to have more cyclotomic factors than can be listed.
    for source in if f.len() < g.len() { [g, f] } else { [f, g] } {
        let unity = cyclotomic_factors(field, source, context)?;
        if unity.is_whole {
            let mut common = Compact::one(field, 1);
            for factor in unity.factors {
                let times =
                    multiplicity(field, &factor, f, context)?.min(multiplicity(field, &factor, g, context)?);
                common = common.times_power(field, &Compact::cyclotomic(field, factor), &times, context)?;
            }
            return Ok(Some(common));
        }
    }
    Ok(None)
}

/// Whether the last coefficient of `outer` and the first of `inner` each outweigh the others, or match them. Then a common
/// root has absolute value 1 and turns every term to a real number.
fn meet_on_the_circle(outer: &Polynomial, inner: &Polynomial) -> bool {
    let outweighs = |f: &Polynomial, term: usize| {
        let sizes: Vec<Int> =
            f.coefficients().iter().filter_map(|value| Some(value.as_integer()?.abs())).collect();
        sizes.len() == f.len() && &sizes[term] * 2 >= sizes.iter().sum::<Int>()
    };
    outweighs(outer, outer.len() - 1) && outweighs(inner, 0)
}

fn any_is_torsion(field: &GroundField, polynomials: [&Polynomial; 3], context: &Context) -> Result<bool> {
    for f in polynomials {
        if is_product_of_binomials(field, f, context)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// True proves that `f` is a product of binomials `x^n ± 1`, up to a term.
fn is_product_of_binomials(field: &GroundField, f: &Polynomial, context: &Context) -> Result<bool> {
    if let [first, second] = f.coefficients() {
        return Ok(first == second || *first == field.neg(second));
    }
    if let Some([g, h]) = f.peel(field, f.len(), context)? {
        return Ok(
            is_product_of_binomials(field, &g, context)? && is_product_of_binomials(field, &h, context)?
        );
    }
    let root = if f.len() == 3 { f.clone().without_monomial().root(field, 2, context)? } else { None };
    root.map_or(Ok(false), |root| is_product_of_binomials(field, &root, context))
}
