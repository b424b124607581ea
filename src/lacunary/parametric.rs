//! Factors over the field of some parameters, such as Q(t).
//!
//! By Gauss's lemma they are the irreducible factors, in all the variables, that involve one that is no parameter. The
//! Newton polygons bound their degrees in the parameters, and then the usual search finds them.

use super::factors::refuse_zero;
use super::{Algorithm, Class, Factor, Factorization, Kind, Step, search_to_the_limit, whole};
use crate::arith::{Int, Number};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::geometry::DegreeBound;
use crate::geometry::plane::{Plane, tallest_summand};
use crate::poly::{GroundField, Polynomial};

/// Above this degree in a parameter the search is dear, and the whole factorization is tried first.
const LOW_DEGREE: i64 = 200;

/// The factors in a class, whose bound and kinds are about these `variables` alone. The others are the parameters.
pub fn search(
    field: &GroundField,
    f: &Polynomial,
    variables: &[usize],
    class: &Class,
    context: &Context,
) -> Result<Factorization> {
    refuse_zero(f)?;
    let own_bound = class.bound(variables.len());
    let parameters = (0..f.arity()).filter(|variable| !variables.contains(variable));
    let degrees: Vec<(usize, Int)> =
        parameters.map(|t| (t, degree_in(f, t, variables, &own_bound))).collect();
    context.record(|| Step::Parameters { degrees: degrees.clone() });

    let is_high = degrees.iter().any(|(_, degree)| *degree > LOW_DEGREE.into());
    let mut found = match is_high.then(|| all_factors(field, f, context)).transpose()?.flatten() {
        Some(all) => all,
        None => search_to_the_limit(
            field,
            f,
            &Class::All(own_bound.with_more(variables, &degrees)),
            Algorithm::Sharp,
            context,
        )?,
    };

    found.factors.retain(|factor| {
        let shape = shape(field, &factor.polynomial, variables);
        !shape.is_constant() && own_bound.admits_factor(field, &shape) && class.includes(&Kind::of(&shape))
    });
    Ok(found)
}

/// A polynomial in `variables` with the support that `g` has over the field of the others.
pub fn shape(field: &GroundField, g: &Polynomial, variables: &[usize]) -> Polynomial {
    let mut rows: Vec<Vec<Int>> =
        g.rows().map(|row| variables.iter().map(|&i| row[i].clone()).collect()).collect();
    rows.sort_unstable();
    rows.dedup();
    Polynomial::from_terms(field, variables.len(), &rows.concat(), &vec![Number::ONE; rows.len()])
}

/// The highest degree in the parameter `t` of a factor within the bound.
fn degree_in(f: &Polynomial, t: usize, variables: &[usize], bound: &DegreeBound) -> Int {
    let in_plane = |(position, &variable): (usize, &usize)| {
        tallest_summand(&Plane::new(f, [variable, t]).hull(), bound.in_variable(position))
    };
    variables.iter().enumerate().map(in_plane).fold(f.widths().swap_remove(t), Int::min)
}

/// Every irreducible factor, if all are proved so and written out.
fn all_factors(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Option<Factorization>> {
    let whole = whole::factor(field, &f.clone().into(), context).within_limits()?;
    Ok(whole.filter(|whole| whole.rest.is_empty()).map(|whole| {
        let factors = whole
            .factors
            .into_iter()
            .map(|piece| Factor { polynomial: piece.form.front, multiplicity: piece.multiplicity });
        Factorization { factors: factors.collect(), ..Factorization::default() }
    }))
}
