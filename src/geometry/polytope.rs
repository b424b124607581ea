//! The Newton polytope in any number of variables.

use rayon::prelude::*;

use super::plane::Plane;
use super::simplex::separate;
use super::vector::Vector;
use super::{Direction, difference};
use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;
use crate::poly::Polynomial;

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
            let pairs = adjacent_pairs(&vertices, context)?;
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

/// Clarkson's method: each point is tested against the vertices found so far, and a form that
/// separates it from them is greatest at a new vertex.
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
    let points: Vec<Vector> = rows.into_iter().map(|row| [row, &[Int::ONE]].concat().into()).collect();
    let mut found = Vec::new();
    for (term, point) in points.iter().enumerate() {
        context.advance("finding the vertices", term, f.len())?;
        while let Some(form) = separate(&found, &point.exact, context)? {
            found.extend(form.greatest(&points).cloned());
            let work = (found.len() as f64).powi(3) * f.arity() as f64;
            context.limits.allow_terms(work / EDGE_WORK_PER_TERM, 1.0, "the search for edges")?;
        }
    }
    let mut found: Vec<_> = found.iter().map(|vertex| vertex.exact[..f.arity()].to_vec()).collect();
    found.sort_unstable();
    Ok(found)
}

/// Two vertices span an edge when the way from one to the other is no mixture of the other ways.
fn adjacent_pairs(vertices: &[Vec<Int>], context: &Context) -> Result<Vec<[usize; 2]>> {
    let from = |i: usize| {
        context.advance("finding the edges", i, vertices.len())?;
        let mut ways: Vec<Vector> =
            vertices.iter().map(|vertex| difference(vertex, &vertices[i]).into()).collect();
        let mut pairs = Vec::new();
        for j in i + 1..vertices.len() {
            let way = std::mem::take(&mut ways[j]);
            pairs.extend(separate(&ways, &way.exact, context)?.map(|_| [i, j]));
            ways[j] = way;
        }
        Ok(pairs)
    };
    Ok((0..vertices.len()).into_par_iter().map(from).collect::<Result<Vec<_>>>()?.concat())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Rationals;
    use crate::poly::sample::{naive_product, sparse};

    #[test]
    fn a_prism_over_a_polygon_has_its_vertices_twice_and_its_edges_three_times() {
        let (context, mut rng) = (Context::default(), fastrand::Rng::with_seed(1));
        for degree in [3, 6, 1_000_000] {
            let base = sparse(&Rationals, 2, 25, &degree.into(), &mut rng);
            let sides = Polytope::of(&base, &context).unwrap().edges.len();
            let height = Polynomial::from_dense(&Rationals, 3, 1, &[1.into(), 1.into(), 1.into()]);
            let prism = naive_product(&Rationals, &base.place_variables(&Rationals, &[0, 2], 3), &height);
            let polytope = Polytope::of(&prism, &context).unwrap();
            assert_eq!((polytope.vertices.len(), polytope.edges.len()), (2 * sides, 3 * sides));
        }
    }
}
