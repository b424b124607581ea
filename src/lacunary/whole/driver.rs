//! The loop of the whole factorization: examine a polynomial, keep what is finished, and go on with its parts.

use super::step::{Splitting, Step, within};
use super::{Piece, Progress, Reason, Status, one_variable, several_variables};
use crate::arith::Int;
use crate::context::Context;
use crate::dense::pth_root;
use crate::error::Result;
use crate::geometry::{Chart, Direction};
use crate::lacunary::divisibility::projection::{lift, projection};
use crate::lacunary::{Factor, Kind, Omission};
use crate::poly::{GroundField, Polynomial};

/// The pieces of a nonzero `f` other than monomials. One polynomial may be there more than once.
pub fn pieces(field: &GroundField, f: Polynomial, context: &Context) -> Result<Vec<Piece>> {
    let mut progress = Progress::split(vec![(f, Int::ONE).into()]);
    while let Some(Factor { polynomial, multiplicity }) = progress.pending.pop() {
        let mut step = examine(field, &polynomial.primitive(field, context)?, context)?;
        step.pending.reverse();
        progress.absorb(step, &multiplicity);
    }
    Ok(progress.pieces)
}

/// One step on a polynomial in canonical form without monomial content: a split, a proof, or an open piece.
pub fn examine(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Progress> {
    context.check()?;
    if f.total_degree().is_one() {
        return Ok(Progress::irreducible(f, Reason::Linear));
    }
    if let Some(root) = pth_root(field, f, context)? {
        let parts = vec![Factor::from(root)];
        context.record(|| Step::Split { f: f.clone(), parts: parts.clone(), how: Splitting::Root });
        return Ok(Progress::split(parts));
    }
    match Kind::of(f) {
        Kind::Monomial => Ok(Progress::default()),
        Kind::Unidimensional(_) if f.arity() == 1 => one_variable::examine(field, f, context),
        Kind::Unidimensional(direction) => on_a_line(field, f, &direction, context),
        Kind::Multidimensional => several_variables::examine(field, f, context),
    }
}

/// A polynomial in one monomial, whose exponents are coprime, has the factors of its projection.
fn on_a_line(
    field: &GroundField,
    f: &Polynomial,
    direction: &Direction,
    context: &Context,
) -> Result<Progress> {
    let form = projection(field, f, &(0..f.len()).collect::<Vec<_>>(), direction);
    let chart = Chart { monomials: vec![direction.to_vec()] };
    let Progress { mut pieces, mut pending } =
        within(&chart, &form, context, || examine(field, &form, context))?;

    for Piece { form, status, .. } in &mut pieces {
        *form = form.at(field, direction);
        if let Status::Open(doubt) = status {
            doubt.omissions.fill(Omission::Unidimensional(direction.clone()));
        }
    }
    pending.iter_mut().for_each(|part| part.polynomial = lift(field, &part.polynomial, direction));
    Ok(Progress { pieces, pending })
}
