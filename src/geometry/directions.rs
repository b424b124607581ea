//! The directions in which a unidimensional factor can lie (Grenet 2016, section 3.2).

use std::collections::{BTreeMap, BTreeSet};

use super::polytope::Polytope;
use super::{Direction, difference};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Polynomial;

/// The lines through one term that meet others, with the terms on each. With `longest`, lines whose
/// direction has a larger entry may be left out.
pub fn lines_through<E: Clone>(
    f: &Polynomial<E>,
    anchor: usize,
    longest: Option<u64>,
    context: &Context,
) -> Result<BTreeMap<Direction, Vec<usize>>> {
    let mut lines = BTreeMap::<_, Vec<usize>>::new();
    for (term, row) in f.rows().enumerate() {
        context.tick(term)?;
        let wanted = longest.is_none_or(|longest| Direction::may_be_short(f.row(anchor), row, longest));
        if let Some(direction) = wanted.then(|| Direction::of(&difference(row, f.row(anchor)))).flatten() {
            lines.entry(direction).or_default().push(term);
        }
    }
    lines.values_mut().for_each(|terms| terms.insert(terms.partition_point(|&term| term < anchor), anchor));
    Ok(lines)
}

/// A direction, with the terms on its lines through the first and the last term.
pub type Anchored = (Direction, [Vec<usize>; 2]);

/// The directions that join both the first and the last term to another.
/// A factor's direction leaves no term alone on its line, so it is among these.
pub fn anchored<E: Clone>(
    f: &Polynomial<E>,
    longest: Option<u64>,
    context: &Context,
) -> Result<Vec<Anchored>> {
    let first = if f.len() < 2 { BTreeMap::new() } else { lines_through(f, 0, longest, context)? };
    if first.is_empty() {
        return Ok(Vec::new());
    }
    let mut last = lines_through(f, f.len() - 1, longest, context)?;
    let both = |(direction, line)| last.remove(&direction).map(|other| (direction, [line, other]));
    Ok(first.into_iter().filter_map(both).collect())
}

/// Δ1: the directions in which every line through the support holds at least two terms.
pub fn pairing<E: Clone>(f: &Polynomial<E>, context: &Context) -> Result<Vec<Direction>> {
    let (mut found, mut pending) = (Vec::new(), anchored(f, None, context)?);
    while let Some((direction, _)) = pending.pop() {
        match direction
            .lines(f)
            .iter()
            .filter(|line| line.len() == 1)
            .min_by_key(|line| f.row(line[0]).last())
        {
            // An outer term that is alone on one line is likely to be on others too, and rules those out at once.
            Some(alone) if !pending.is_empty() => {
                let lines = lines_through(f, alone[0], None, context)?;
                pending.retain(|(other, _)| lines.contains_key(other));
            }
            Some(_) => {}
            None => found.insert(0, direction),
        }
        context.check()?;
    }
    Ok(found)
}

/// Δ2: the directions of two parallel edges. A segment counts as both, so that Δ1 lies within Δ2.
pub fn parallel_edges<E: Clone + Sync>(f: &Polynomial<E>, context: &Context) -> Result<Vec<Direction>> {
    let polytope = Polytope::of(f, context)?;
    let mut counts = BTreeMap::new();
    for edge in &polytope.edges {
        *counts.entry(edge.direction.clone()).or_insert(0) += 1;
    }
    counts.retain(|_, count| *count > 1 || polytope.edges.len() == 1);
    Ok(counts.into_keys().collect())
}

/// Δ3: the directions that join two terms.
pub fn joining<E: Clone>(f: &Polynomial<E>, context: &Context) -> Result<Vec<Direction>> {
    let pairs = f.len() as f64 * (f.len() as f64 - 1.0) / 2.0;
    context.limits.allow_terms(pairs, f.row_words() + 16.0, "the set of all directions")?;
    let mut found = BTreeSet::new();
    for (term, row) in f.rows().enumerate() {
        context.check()?;
        found.extend(f.rows().take(term).filter_map(|other| Direction::of(&difference(other, row))));
    }
    Ok(found.into_iter().collect())
}
