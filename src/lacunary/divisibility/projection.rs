//! Components along a direction, their projections to one variable, and the way back (Grenet 2016, section 3).

use crate::arith::{Int, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::geometry::Direction;
use crate::poly::{Over, Polynomial};

/// The terms of a polynomial on one line, and their polynomial in the step along the line.
pub struct Component<E> {
    pub terms: Vec<usize>,
    pub projection: Polynomial<E>,
}

/// The projection of these terms, which lie on one line. It has a nonzero constant term.
pub fn projection<R: Ring>(ring: &R, f: &Over<R>, terms: &[usize], direction: &Direction) -> Over<R> {
    let (mut projection, lowest) = (Polynomial::zero(1), f.row(terms[terms.len() - 1]));
    for &term in terms {
        projection.push(ring, [direction.steps(lowest, f.row(term))], f.coefficients()[term].clone());
    }
    projection
}

pub fn project<R: Ring>(
    ring: &R,
    f: &Over<R>,
    direction: &Direction,
    context: &Context,
) -> Result<Vec<Component<R::Elem>>> {
    context.check()?;
    let lines =
        if f.arity() == 1 && !f.is_zero() { vec![(0..f.len()).collect()] } else { direction.lines(f) };
    Ok(lines
        .into_iter()
        .map(|terms| Component { projection: projection(ring, f, &terms, direction), terms })
        .collect())
}

/// The polynomial without monomial content whose projection along `direction` is `g`.
pub fn lift<R: Ring>(ring: &R, g: &Over<R>, direction: &[Int]) -> Over<R> {
    g.map_exponents(ring, direction.len(), |row| {
        direction.iter().map(|step| step * &row[0]).collect::<Vec<_>>()
    })
    .without_monomial()
}

/// The shorter of the lowest and the highest slice in a variable.
pub fn outer_slice<E: Clone>(f: &Polynomial<E>, variable: usize) -> Polynomial<E> {
    let at =
        |exponent| (0..f.len()).filter(|&term| Some(&f.row(term)[variable]) == exponent).collect::<Vec<_>>();
    let (low, high) = (at(f.column(variable).min()), at(f.column(variable).max()));
    f.select(if low.len() <= high.len() { &low } else { &high })
}
