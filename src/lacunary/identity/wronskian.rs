//! The Wronskian determinant, with powers left unexpanded (Chattopadhyay et al., Lemma 2.5 and the proof of Theorem 2.6).

use super::{Formal, Product};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense::elimination::by_bareiss;
use crate::error::Result;
use crate::poly::{Over, Polynomial};

/// The determinant of the successive derivatives of a nonempty family.
///
/// It is linear in each member, and so a sum over the ways to choose one product from each.
pub fn wronskian<K: Field>(
    field: &K,
    family: &[Formal<K::Elem>],
    variable: usize,
    context: &Context,
) -> Result<Formal<K::Elem>> {
    let choices: f64 = family.iter().map(|member| member.products.len() as f64).product();
    let terms: usize = family.iter().flat_map(Formal::polynomials).map(Polynomial::len).sum();
    context.limits.allow_terms(choices * (family.len() * terms) as f64, 64.0, "the Wronskian matrix")?;

    let mut products = Vec::new();
    for mut choice in 0..choices as usize {
        let pick = |member: &Formal<K::Elem>| {
            let chosen = member.products[choice % member.products.len()].clone();
            choice /= member.products.len();
            chosen
        };
        products.push(of_products(field, family.iter().map(pick).collect(), variable, context)?);
    }
    Ok(Formal::sum(field, family[0].arity(), products))
}

/// Let B be the product of the bases. Derivative `k` of a member is its powers, over `B^k`, times a small polynomial. So the
/// powers come out of each column, those of B out of each row, and a small determinant is left.
fn of_products<K: Field>(
    field: &K,
    mut family: Vec<Product<K::Elem>>,
    variable: usize,
    context: &Context,
) -> Result<Product<K::Elem>> {
    let (size, one) = (family.len(), Polynomial::one(field, family[0].coefficient.arity()));
    let lost = Int::from(size * (size - 1) / 2);
    let varies = |base: &Over<K>| base.column(variable).any(|exponent| !exponent.is_zero());

    // A power too low to bear that loss is multiplied out.
    let mut all = Product { coefficient: one.clone(), powers: Vec::new() };
    for member in &mut family {
        let (low, high) = std::mem::take(&mut member.powers)
            .into_iter()
            .partition(|(base, exponent)| varies(base) && *exponent < lost);
        let coefficient =
            Product { coefficient: member.coefficient.clone(), powers: low }.expand(field, context)?;
        *member = Product { coefficient, powers: high };
        member.powers.iter().for_each(|(base, exponent)| all.include(base.clone(), exponent.clone()));
    }
    let bases: Vec<Over<K>> = all.powers.iter().map(|(base, _)| base.clone()).filter(varies).collect();
    let common = bases.iter().try_fold(one, |product, base| product.mul(field, base, context))?;

    let columns = family.iter().map(|member| derivatives(field, member, &common, variable, size, context));
    all.coefficient = by_bareiss(field, transposed(columns.collect::<Result<_>>()?), context)?;
    bases.into_iter().for_each(|base| all.include(base, -&lost));
    Ok(all)
}

/// The small polynomials of the first `count` derivatives of a member, for the product `common` of the bases.
fn derivatives<K: Field>(
    field: &K,
    member: &Product<K::Elem>,
    common: &Over<K>,
    variable: usize,
    count: usize,
    context: &Context,
) -> Result<Vec<Over<K>>> {
    // `common` times the logarithmic derivative of the powers.
    let mut growth = Polynomial::zero(common.arity());
    for (base, exponent) in &member.powers {
        let slope = base.derivative(field, variable).scaled(field, &field.integer(exponent));
        if let Some(others) = common.divide(field, base, context)?.filter(|_| !slope.is_zero()) {
            growth = growth.add(field, &slope.mul(field, &others, context)?);
        }
    }

    let mut column = vec![member.coefficient.clone()];
    while column.len() < count {
        let last = &column[column.len() - 1];
        let next = last.derivative(field, variable).mul(field, common, context)?;
        column.push(next.add(field, &last.mul(field, &growth, context)?));
        growth = growth.sub(field, &common.derivative(field, variable));
    }
    Ok(column)
}

fn transposed<T: Clone>(columns: Vec<Vec<T>>) -> Vec<Vec<T>> {
    (0..columns.len()).map(|row| columns.iter().map(|column| column[row].clone()).collect()).collect()
}
