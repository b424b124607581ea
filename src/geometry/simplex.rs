//! Whether a vector lies in a cone, by the simplex method in exact integers.

use crate::arith::{Int, Integers, Ring};
use crate::context::Context;
use crate::error::Result;

/// A linear form that is positive on `target` and on none of the generators; `None` when `target`
/// is a nonnegative combination of them (Farkas's lemma).
///
/// This is phase one of the revised method. The basis inverse is kept over a common denominator, and
/// Bland's rule takes over from the steepest one before degenerate steps could cycle.
pub fn separate(generators: &[Vec<Int>], target: &[Int], context: &Context) -> Result<Option<Vec<Int>>> {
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
        let gains = generators.iter().map(|generator| Integers.dot(&form, generator)).zip(0..);
        let mut improving = gains.filter(|(gain, _)| gain.is_positive());
        let Some((_, entering)) = (if round < 4 * size { improving.max() } else { improving.next() }) else {
            return Ok(Some(form));
        };
        let column: Vec<Int> = rows.iter().map(|row| Integers.dot(row, &generators[entering])).collect();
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
