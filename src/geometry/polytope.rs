//! The Newton polytope in any number of variables.

use super::plane::Plane;
use super::simplex::separate;
use super::vector::{Scale, Vector};
use super::{Direction, difference};
use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;
use crate::poly::Polynomial;
use crate::threads;

/// Each pair of vertices is compared with every other vertex. So many entries are allowed for each term of the
/// limit, which is about a minute's work at the default.
const EDGE_WORK_PER_TERM: f64 = 2000.0;

#[derive(Clone, Debug)]
pub struct Edge {
    pub ends: [usize; 2],
    pub direction: Direction,
    /// The number of lattice steps along the edge.
    pub length: Int,
}

#[derive(Clone, Debug)]
pub struct Polytope {
    /// Counterclockwise for two variables, else in increasing order.
    pub vertices: Vec<Vec<Int>>,
    pub edges: Vec<Edge>,
}

impl Polytope {
    pub fn of<E: Clone + Sync>(f: &Polynomial<E>, context: &Context) -> Result<Self> {
        let (vertices, pairs) = if f.arity() == 2 {
            let hull: Vec<Vec<Int>> = Plane::new(f, [0, 1]).hull().into_iter().map(Vec::from).collect();
            let sides = if hull.len() > 2 { hull.len() } else { hull.len().saturating_sub(1) };
            let pairs = (0..sides).map(|i| [i, (i + 1) % hull.len()]).collect();
            (hull, pairs)
        } else {
            let vertices = vertices(f, context)?;
            let pairs = adjacent_pairs(&vertices, &Scale::of(&f.widths()), context)?;
            (vertices, pairs)
        };
        let edge = |ends: [usize; 2]| {
            let [from, to] = ends.map(|end| &vertices[end]);
            let direction = Direction::of(&difference(to, from))?;
            Some(Edge { ends, length: direction.steps(from, to).abs(), direction })
        };
        Ok(Self { edges: pairs.into_iter().filter_map(edge).collect(), vertices })
    }
}

/// Long exponents are first cut to so many bits, at which the linear programs are quick.
const COARSE_BITS: u64 = 30;

fn vertices<E: Clone>(f: &Polynomial<E>, context: &Context) -> Result<Vec<Vec<Int>>> {
    // Outer points come first, so that too many vertices show early.
    let (low, widths) = (f.ranges().0, f.widths());
    let inwardness = |row: &[Int]| {
        let margins =
            difference(row, &low).into_iter().zip(&widths).map(|(at, width)| (width - &at).min(at) + 1);
        margins.map(|margin| margin.bits()).sum::<u64>()
    };
    let mut rows: Vec<_> = f.rows().collect();
    rows.sort_by_cached_key(|row| inwardness(row));
    // Points are measured from the corner, and have one more coordinate, which is 1.
    let largest = [&widths[..], &[Int::ONE]].concat();
    let scale = Scale::of(&largest);
    let point = |row| scale.point([difference(row, &low), vec![Int::ONE]].concat());
    let points: Vec<Vector> = rows.into_iter().map(point).collect();
    let mut found = Vec::new();
    if widths.iter().any(|width| width.bits() > 2 * COARSE_BITS) {
        add_vertices(&mut found, &points, &largest, COARSE_BITS, context)?;
    }
    add_vertices(&mut found, &points, &largest, u64::MAX, context)?;
    let row = |vertex: &&Vector| vertex.exact.iter().zip(&low).map(|(at, low)| at + low).collect();
    let mut found: Vec<Vec<Int>> = found.iter().map(row).collect();
    found.sort_unstable();
    Ok(found)
}

/// Clarkson's method: each point is tested against the vertices found so far, and a form that
/// separates it from them is greatest at a new vertex.
///
/// The tests see only the leading `bits` of each coordinate, whose bounds are `largest`. What is added is
/// always a true vertex, and none is missed if no bits are left out.
fn add_vertices<'a>(
    found: &mut Vec<&'a Vector>,
    points: &'a [Vector],
    largest: &[Int],
    bits: u64,
    context: &Context,
) -> Result<()> {
    let dropped: Vec<u64> = largest.iter().map(|bound| bound.bits().saturating_sub(bits)).collect();
    let most_dropped = dropped.iter().copied().max().unwrap_or(0);
    let cut = |row: &[Int]| row.iter().zip(&dropped).map(|(entry, &bits)| entry >> bits).collect::<Vec<_>>();
    let (scale, cut_scale) = (Scale::of(largest), Scale::of(&cut(largest)));
    let mut seen: Vec<Vector> = found.iter().map(|vertex| cut_scale.point(cut(&vertex.exact))).collect();
    for (term, point) in points.iter().enumerate() {
        context.advance("finding the vertices", term, points.len())?;
        while let Some(form) = separate(&seen, &cut(&point.exact), &cut_scale, context)? {
            let uncut = form.exact.iter().zip(&dropped).map(|(entry, bits)| entry << (most_dropped - bits));
            let is_new = |vertex: &&Vector| found.iter().all(|known| !std::ptr::eq(*known, *vertex));
            let Some(vertex) = scale.form(uncut.collect()).greatest(points).filter(is_new) else { break };
            seen.push(cut_scale.point(cut(&vertex.exact)));
            found.push(vertex);
            let work = (found.len() as f64).powi(3) * (largest.len() - 1) as f64;
            context.limits.allow_terms(work / EDGE_WORK_PER_TERM, 1.0, "the search for edges")?;
        }
    }
    Ok(())
}

/// Two vertices span an edge when the way from one to the other is no mixture of the other ways.
fn adjacent_pairs(vertices: &[Vec<Int>], scale: &Scale, context: &Context) -> Result<Vec<[usize; 2]>> {
    let from = |i: usize| {
        context.advance("finding the edges", i, vertices.len())?;
        let mut ways: Vec<Vector> =
            vertices.iter().map(|vertex| scale.point(difference(vertex, &vertices[i]))).collect();
        let mut pairs = Vec::new();
        for j in i + 1..vertices.len() {
            let way = std::mem::take(&mut ways[j]);
            pairs.extend(separate(&ways, &way.exact, scale, context)?.map(|_| [i, j]));
            ways[j] = way;
        }
        Ok(pairs)
    };
    let pairs = threads::map(&(0..vertices.len()).collect::<Vec<_>>(), |&i| from(i));
    Ok(pairs.into_iter().collect::<Result<Vec<_>>>()?.concat())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Rationals;
    use crate::poly::sample::{naive_product, sparse};

    #[test]
    fn a_prism_over_a_polygon_has_its_vertices_twice_and_its_edges_three_times() {
        let (context, mut rng) = (Context::default(), crate::random::Rng::with_seed(1));
        for degree in [3.into(), 6.into(), 1_000_000.into(), Int::from(10).pow(400)] {
            let base = sparse(&Rationals, 2, 25, &degree, &mut rng);
            let sides = Polytope::of(&base, &context).unwrap().edges.len();
            let height = Polynomial::from_dense(&Rationals, 3, 1, &[1.into(), 1.into(), 1.into()]);
            let prism = naive_product(&Rationals, &base.place_variables(&Rationals, &[0, 2], 3), &height);
            let polytope = Polytope::of(&prism, &context).unwrap();
            assert_eq!((polytope.vertices.len(), polytope.edges.len()), (2 * sides, 3 * sides));
        }
    }
}
