//! Whether a vector lies in a cone, by the simplex method in exact integers.

use super::vector::{Scale, Vector};
use crate::arith::{Int, Integers, Ring};
use crate::context::Context;
use crate::error::Result;

/// A linear form that is positive on `target` and on none of the generators; `None` when `target`
/// is a nonnegative combination of them (Farkas's lemma).
///
/// This is phase one of the revised method. The basis inverse is kept over a common denominator, and
/// Bland's rule takes over from the steepest one before degenerate steps could cycle.
pub fn separate(
    generators: &[Vector],
    target: &[Int],
    scale: &Scale,
    context: &Context,
) -> Result<Option<Vector>> {
    let size = target.len();
    // Row `i` is row `i` of the inverse, then the value of basic variable `i`.
    let start = |(i, entry): (usize, &Int)| {
        let sign = if entry.is_negative() { -1 } else { 1 };
        (0..size).map(|j| Int::from(if i == j { sign } else { 0 })).chain([entry.abs()]).collect()
    };
    let mut rows: Vec<Vec<Int>> = target.iter().enumerate().map(start).collect();
    // `None` marks an artificial variable, whose sum is being driven to zero.
    let (mut basis, mut denominator) = (vec![None; size], Int::ONE);
    for round in 0.. {
        context.check()?;
        let artificial = || rows.iter().zip(&basis).filter(|(_, basic)| basic.is_none());
        let mut form: Vec<Int> = (0..=size).map(|j| artificial().map(|(row, _)| &row[j]).sum()).collect();
        if form.pop().is_none_or(|objective| objective.is_zero()) {
            break;
        }
        let form = scale.form(form);
        let Some(entering) = improving(&form, generators, round < 4 * size) else { return Ok(Some(form)) };
        let column: Vec<Int> =
            rows.iter().map(|row| Integers.dot(row, &generators[entering].exact)).collect();
        let tighter = |&i: &usize, &j: &usize| {
            (&rows[i][size] * &column[j]).cmp(&(&rows[j][size] * &column[i])).then(basis[i].cmp(&basis[j]))
        };
        let Some(leaving) = (0..size).filter(|&i| column[i].is_positive()).min_by(tighter) else { break };
        let pivot_row = rows[leaving].clone();
        for (i, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != leaving) {
            for (entry, pivot_entry) in row.iter_mut().zip(&pivot_row) {
                *entry = (&*entry * &column[leaving] - pivot_entry * &column[i]) / &denominator;
            }
        }
        (basis[leaving], denominator) = (Some(entering), column[leaving].clone());
    }
    Ok(None)
}

/// A generator on which the form is positive: about the steepest, or else the first.
fn improving(form: &Vector, generators: &[Vector], steepest: bool) -> Option<usize> {
    let bounds = || generators.iter().map(|generator| form.dot_bounds(generator)).enumerate();
    let sure = bounds().filter(|(_, [low, _])| *low > 0.0);
    if steepest && let Some((i, _)) = sure.max_by(|(_, a), (_, b)| a[0].total_cmp(&b[0])) {
        return Some(i);
    }
    let possible = bounds().filter(|(_, [_, high])| *high > 0.0);
    let mut gains =
        possible.map(|(i, _)| (form.dot(&generators[i]), i)).filter(|(gain, _)| gain.is_positive());
    if steepest { gains.max() } else { gains.next() }.map(|(_, i)| i)
}
