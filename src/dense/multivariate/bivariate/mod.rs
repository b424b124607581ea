//! Dense polynomials in `x` and one more variable: lifting, recombination and gcd.

mod lifting;
mod recombination;

pub use lifting::{lift_divisor, series_product};
pub use recombination::recombine;

use crate::arith::{FiniteField, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Coefficients, Dense, Euclid, Over, Polynomial};
use crate::random::Rng;

/// A polynomial in `x`, whose entry `i` is the coefficient of `x^i`: a polynomial in `y`.
pub type Columns<R> = Vec<Coefficients<R>>;
/// A power series in `t = y - a`, whose entry `k` is the coefficient of `t^k`: a polynomial in `x`.
pub type Series<R> = Vec<Coefficients<R>>;

pub fn transpose<R: Ring>(ring: &R, table: &[Coefficients<R>]) -> Vec<Coefficients<R>> {
    let entry = |line: &Coefficients<R>, i: usize| line.get(i).cloned().unwrap_or_else(|| ring.zero());
    (0..height::<R>(table)).map(|i| ring.trimmed(table.iter().map(|line| entry(line, i)).collect())).collect()
}

/// The length of the longest entry: for columns, the degree in `y` plus one.
pub fn height<R: Ring>(table: &[Coefficients<R>]) -> usize {
    table.iter().map(Vec::len).max().unwrap_or(0)
}

/// The columns of `f` in its first variable and `variable`, with these values for its terms.
pub fn columns<R: Ring, E: Clone>(
    ring: &R,
    f: &Polynomial<E>,
    variable: usize,
    values: &[R::Elem],
) -> Columns<R> {
    let mut columns = vec![Vec::new(); f.index(0, 0) + 1];
    for (term, value) in values.iter().enumerate() {
        let (column, place) = (&mut columns[f.index(term, 0)], f.index(term, variable));
        match column.get_mut(place) {
            Some(sum) => ring.add_assign(sum, value),
            None => ring.poly_add_at(column, std::slice::from_ref(value), place),
        }
    }
    columns.into_iter().map(|column| ring.trimmed(column)).collect()
}

pub fn from_columns<R: Ring>(ring: &R, columns: &Columns<R>) -> Over<R> {
    let mut f = Polynomial::zero(2);
    for (i, column) in columns.iter().enumerate().rev() {
        column
            .iter()
            .enumerate()
            .rev()
            .for_each(|(j, value)| f.push(ring, [i.into(), j.into()], value.clone()));
    }
    f
}

/// `f(x, y + shift)`.
pub fn shifted<R: Ring>(ring: &R, f: &Columns<R>, shift: &R::Elem, context: &Context) -> Result<Columns<R>> {
    f.iter().map(|column| ring.poly_shift(column, shift, context)).collect()
}

/// `f` without the gcd of its columns.
pub fn primitive_part<R: Ring>(field: &R, f: Columns<R>, context: &Context) -> Result<Columns<R>> {
    let mut content = Vec::new();
    for column in f.iter().rev() {
        content = field.poly_gcd(column, &content, context)?;
        if content.len() == 1 {
            return Ok(f);
        }
    }
    f.iter().map(|column| field.poly_div(column, &content)).collect()
}

/// The primitive polynomial that a monic series stands for, given a multiple `lead` of its leading
/// coefficient. `None` when the last coefficient of the product shows that there is none this short.
pub fn polynomial_of<R: Ring>(
    field: &R,
    monic: &Series<R>,
    lead: &[R::Elem],
    context: &Context,
) -> Result<Option<Columns<R>>> {
    let multiple: Vec<_> =
        transpose(field, monic).iter().map(|c| field.poly_mul_low(c, lead, monic.len())).collect();
    (height::<R>(&multiple) < monic.len()).then(|| primitive_part(field, multiple, context)).transpose()
}

/// The primitive gcd of `f` and `g`, which has this degree in `x`, by Brown's interpolation.
/// It stops as soon as a new point changes nothing, so the caller must check the result.
pub fn gcd<F: FiniteField>(
    field: &F,
    [f, g]: [&Columns<F>; 2],
    degree: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Columns<F>>> {
    let lead = field.poly_gcd(&f[f.len() - 1], &g[g.len() - 1], context)?;
    let (mut result, mut nodes) = (vec![Vec::new(); degree + 1], vec![field.one()]);
    let most_points = lead.len() + height::<F>(f).min(height::<F>(g));
    for _ in 0..2 * most_points + 8 {
        let point = field.random(rng);
        let at = |f: &Columns<F>| {
            field.trimmed(f.iter().map(|column| field.poly_evaluate(column, &point)).collect())
        };
        let (image, scale) = (field.poly_gcd(&at(f), &at(g), context)?, field.poly_evaluate(&lead, &point));
        let Some(weight) = field.invert(&field.poly_evaluate(&nodes, &point)) else { continue };
        if image.len() != degree + 1 || field.is_zero(&scale) {
            continue;
        }
        let errors = field.poly_sub(&field.poly_scale(&image, &scale), &at(&result));
        if errors.is_empty() {
            return primitive_part(field, result, context).map(Some);
        }
        for (column, error) in result.iter_mut().zip(&errors) {
            *column = field.poly_add(column, &field.poly_scale(&nodes, &field.mul(error, &weight)));
        }
        nodes = field.poly_mul(&nodes, &[field.neg(&point), field.one()]);
    }
    Ok(None)
}
