//! The Newton polytope seen in a plane. The shadow of a product is the Minkowski sum of those of its factors.

use crate::arith::{Int, Integers, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::geometry::difference;
use crate::geometry::plane::{Plane, Point, determinant, edge_vectors};
use crate::poly::Polynomial;
use crate::random::Rng;

/// No search over more edges than this could finish.
const MOST_EDGES: usize = 64;
/// The planes of two variables that are tried, and the sizes of the entries of those in general position.
const COORDINATE_PLANES: usize = 3;
const GENERAL_ENTRIES: [i64; 5] = [3, 30, 1000, 1000, 1000];

/// Two linear forms on the exponents.
pub type Axes = [Vec<Int>; 2];

/// A polygon with a vertex that only one term falls on. So a factor whose shadow is a point is a monomial.
pub struct Shadow {
    pub vertices: Vec<Point>,
    /// For each edge, from a vertex to the next, the positions of the terms that fall on it.
    pub faces: Vec<Vec<usize>>,
}

/// The planes worth trying. They do not depend on the seed, since they decide what gets proved.
pub fn planes(f: &Polynomial) -> Vec<Axes> {
    let (active, mut rng) = (f.active_variables(), Rng::with_seed(1));
    let unit = |variable: usize| (0..f.arity()).map(|i| Int::from(i32::from(i == variable))).collect();
    let pairs = (0..active.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
    let mut planes: Vec<Axes> =
        pairs.take(COORDINATE_PLANES).map(|pair| pair.map(|i| unit(active[i]))).collect();
    for most in GENERAL_ENTRIES.into_iter().filter(|_| active.len() > 2) {
        planes.push([(); 2].map(|()| (0..f.arity()).map(|_| rng.i64(-most..=most).into()).collect()));
    }
    planes
}

impl Shadow {
    /// `None` if it is flat, has too many edges, or has no vertex with one term.
    pub fn of(f: &Polynomial, axes: &Axes, context: &Context) -> Result<Option<Self>> {
        let coordinate = |row: &[Int], axis: &[Int]| match axis.iter().position(Int::is_one) {
            Some(only) if axis.iter().filter(|entry| !entry.is_zero()).count() == 1 => row[only].clone(),
            _ => Integers.dot(row, axis),
        };
        context.check()?;
        let points: Vec<Point> =
            f.rows().map(|row| axes.each_ref().map(|axis| coordinate(row, axis))).collect();
        let plane = Plane::of_points(points.iter().map(Point::each_ref).collect());
        let outer = plane.outer_terms();
        let vertices = plane.hull_of(&outer);

        let is_alone = |vertex: &Point| outer.iter().filter(|&&term| points[term] == *vertex).count() == 1;
        if !(3..=MOST_EDGES).contains(&vertices.len()) || !vertices.iter().any(is_alone) {
            return Ok(None);
        }
        let mut faces = Vec::new();
        for (i, edge) in edge_vectors(&vertices).enumerate() {
            context.check()?;
            let ends = [&vertices[i], &vertices[(i + 1) % vertices.len()]];
            let is_between = |point: &Point, axis: usize| {
                let [a, b] = ends.map(|end| &end[axis]);
                (a.min(b)..=a.max(b)).contains(&&point[axis])
            };
            let is_on_edge = |&term: &usize| {
                let point = &points[term];
                is_between(point, 0)
                    && is_between(point, 1)
                    && determinant(&edge, &difference(point, ends[0])).is_zero()
            };
            faces.push(outer.iter().copied().filter(is_on_edge).collect());
        }
        Ok(Some(Self { vertices, faces }))
    }
}

/// True proves that `f` and `g` have no common factor but monomials: the edges that they share can form no polygon,
/// nor a segment.
pub fn are_coprime(f: &Polynomial, g: &Polynomial, context: &Context) -> Result<bool> {
    for axes in planes(f) {
        let Some((own, other)) = Shadow::of(f, &axes, context)?.zip(Shadow::of(g, &axes, context)?) else {
            continue;
        };
        let is_shared = |edge: &Vec<Int>| {
            edge_vectors(&other.vertices)
                .any(|twin| determinant(edge, &twin).is_zero() && Integers.dot(edge, &twin).is_positive())
        };
        let shared: Vec<Vec<Int>> = edge_vectors(&own.vertices).filter(is_shared).collect();
        let turns_past_half =
            |i: usize| determinant(&shared[i], &shared[(i + 1) % shared.len()]).is_negative();
        if shared.len() < 2 || (0..shared.len()).any(turns_past_half) {
            return Ok(true);
        }
    }
    Ok(false)
}
