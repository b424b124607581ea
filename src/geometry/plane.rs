//! Supports in two variables: hulls, edge normals, and terms in order of weight.

use super::{DegreeBound, Direction, difference};
use crate::arith::Int;
use crate::arith::euclid::content;
use crate::poly::Polynomial;

pub type Point = [Int; 2];
/// A short inner normal of an edge, used as a weight on exponents.
pub type Normal = [i64; 2];

pub fn determinant(a: &[Int], b: &[Int]) -> Int {
    &a[0] * &b[1] - &a[1] * &b[0]
}

/// The two products whose difference is twice the signed area of a triangle.
fn turn(a: [&Int; 2], b: [&Int; 2], c: [&Int; 2]) -> [[Int; 2]; 2] {
    [[b[0] - a[0], c[1] - b[1]], [b[1] - a[1], c[0] - b[0]]]
}

/// Logarithms nearly always decide, which spares the products of long exponents.
fn turns_left(a: [&Int; 2], b: [&Int; 2], c: [&Int; 2]) -> bool {
    const LONG_BITS: u64 = 1000;
    /// Far above the rounding error of the logarithm of any number that fits in memory.
    const MARGIN: f64 = 1e-4;
    let [[p, q], [r, s]] = turn(a, b, c);
    if [&p, &q, &r, &s].iter().all(|side| side.bits() > LONG_BITS) {
        let excess = p.log2() + q.log2() - r.log2() - s.log2();
        if excess.abs() > MARGIN {
            return if excess > 0.0 {
                p.is_negative() == q.is_negative()
            } else {
                r.is_negative() != s.is_negative()
            };
        }
    }
    p * q > r * s
}

/// The vertices of the convex hull, counterclockwise from the least (Andrew's monotone chain).
pub fn convex_hull(mut points: Vec<[&Int; 2]>) -> Vec<Point> {
    points.sort_unstable();
    points.dedup();
    let mut hull = Vec::new();
    for _ in 0..points.len().min(2) {
        let mut chain: Vec<[&Int; 2]> = Vec::new();
        for &point in &points {
            while matches!(chain[..], [.., a, b] if !turns_left(a, b, point)) {
                chain.pop();
            }
            chain.push(point);
        }
        hull.extend(chain[..(chain.len() - 1).max(1)].iter().map(|point| point.map(Int::clone)));
        points.reverse();
    }
    hull
}

/// The edges of a hull as vectors, counterclockwise. A segment has two.
pub fn edge_vectors(hull: &[Point]) -> impl Iterator<Item = Vec<Int>> {
    let count = if hull.len() < 2 { 0 } else { hull.len() };
    (0..count).map(|i| difference(&hull[(i + 1) % hull.len()], &hull[i]))
}

/// The lattice points of a polygon, by Pick's theorem: the paper's convex size.
pub fn convex_size(hull: &[Point]) -> Int {
    let fan = hull
        .windows(2)
        .map(|pair| turn(hull[0].each_ref(), pair[0].each_ref(), pair[1].each_ref()))
        .map(|[[p, q], [r, s]]| p * q - r * s);
    let boundary: Int = edge_vectors(hull).map(|edge| content(&edge)).sum();
    (fan.sum::<Int>() + boundary) / 2 + 1
}

/// The mixed area of two hulls: the most isolated zeros that polynomials with them can share (Bernstein).
pub fn mixed_area(first: &[Point], second: &[Point]) -> Int {
    let reach =
        |edge: Vec<Int>| first.iter().map(|vertex| determinant(vertex, &edge)).max().unwrap_or_default();
    edge_vectors(second).map(reach).sum()
}

/// A bound on the height of the summands of a hull that are at most this wide.
///
/// A summand starts from a side that is no longer than either side of the hull. Then its top and its bottom each follow an edge
/// of the hull whose step fits the width.
pub fn tallest_summand(hull: &[Point], width: u64) -> Int {
    let width = Int::from(width);
    let (mut sides, mut rises) = ([Int::ZERO, Int::ZERO], [Int::ZERO, Int::ZERO]);
    for edge in edge_vectors(hull) {
        match Direction::of(&edge) {
            Some(_) if edge[0].is_zero() => sides[usize::from(edge[1].is_negative())] = edge[1].abs(),
            Some(step) if step[0].abs() <= width => {
                let rise = &mut rises[usize::from(edge[0].is_negative())];
                *rise = (step[1].abs() * &width / step[0].abs()).max(rise.clone());
            }
            _ => {}
        }
    }
    sides.into_iter().min().unwrap_or_default() + rises.iter().sum::<Int>()
}

/// An edge of a Newton polygon that a factor within the bound could share.
#[derive(Clone, Debug)]
pub struct ShortEdge {
    pub normal: Normal,
    /// The number of lattice steps along the edge.
    pub length: Int,
}

pub fn short_edges(hull: &[Point], bound: &DegreeBound) -> Vec<ShortEdge> {
    let short = |edge: Vec<Int>| {
        let may_be_short = Direction::may_be_short(&[Int::ZERO, Int::ZERO], &edge, bound.largest());
        let direction =
            may_be_short.then(|| Direction::of(&edge))?.filter(|direction| bound.along(direction) > 0)?;
        let steps = direction.steps(&[Int::ZERO, Int::ZERO], &edge);
        let sign = if steps.is_negative() { -1 } else { 1 };
        let normal = [-sign * direction[1].to_i64()?, sign * direction[0].to_i64()?];
        Some(ShortEdge { normal, length: steps.abs() })
    };
    edge_vectors(hull).filter_map(short).collect()
}

pub fn cross(a: Normal, b: Normal) -> i128 {
    i128::from(a[0]) * i128::from(b[1]) - i128::from(a[1]) * i128::from(b[0])
}

/// Whether some polygon has its edge normals among these, which are in counterclockwise order.
pub fn closes_a_polygon(normals: &[Normal]) -> bool {
    normals.len() > 2 && (0..normals.len()).all(|i| cross(normals[i], normals[(i + 1) % normals.len()]) > 0)
}

/// The terms of a polynomial as points in the plane of two of its variables.
///
/// Word approximations of the points rule out nearly all of them, at any exponent size, before
/// exact arithmetic looks at the rest.
pub struct Plane<'a> {
    points: Vec<[&'a Int; 2]>,
    /// Each coordinate less its minimum, without its lowest `dropped` bits.
    rough: Vec<[i32; 2]>,
    dropped: [u64; 2],
}

impl<'a> Plane<'a> {
    pub fn new<E: Clone>(f: &'a Polynomial<E>, variables: [usize; 2]) -> Self {
        Self::of_points(f.rows().map(|row| variables.map(|variable| &row[variable])).collect())
    }

    pub fn of_points(points: Vec<[&'a Int; 2]>) -> Self {
        let mut rough = vec![[0; 2]; points.len()];
        let dropped = [0, 1].map(|axis| {
            let values = || points.iter().map(|point| point[axis]);
            let Some((low, high)) = values().min().zip(values().max()) else { return 0 };
            let dropped = (high - low).bits().saturating_sub(30);
            for (rough, value) in rough.iter_mut().zip(values()) {
                let field = if low.is_zero() {
                    value.bit_field(dropped, 30)
                } else {
                    (value - low).bit_field(dropped, 30)
                };
                rough[axis] = field as i32;
            }
            dropped
        });
        Self { points, rough, dropped }
    }

    pub fn len(&self) -> usize {
        self.points.len()
    }

    pub fn point(&self, term: usize) -> [&'a Int; 2] {
        self.points[term]
    }

    pub fn hull(&self) -> Vec<Point> {
        self.hull_of(&self.outer_terms())
    }

    pub fn hull_of(&self, terms: &[usize]) -> Vec<Point> {
        convex_hull(terms.iter().map(|&term| self.points[term]).collect())
    }

    /// The terms that may lie on the boundary: all but those well inside the octagon of extreme ones (Akl and Toussaint).
    pub fn outer_terms(&self) -> Vec<usize> {
        const COMPASS: [[i64; 2]; 8] = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];
        let rough = || self.rough.iter().map(|point| point.map(i64::from));
        let mut corners = [(i64::MIN, [0; 2]); 8];
        for point in rough() {
            for (corner, [p, q]) in corners.iter_mut().zip(COMPASS) {
                if p * point[0] + q * point[1] > corner.0 {
                    *corner = (p * point[0] + q * point[1], point);
                }
            }
        }
        let sides: Vec<_> =
            (0..8).map(|i| (corners[i].1, corners[(i + 1) % 8].1)).filter(|(a, b)| a != b).collect();
        // Each rough coordinate is off by less than one, and at most 2^30.
        let margin = if self.dropped == [0, 0] { 0 } else { 1 << 33 };
        let inside = |[x, y]: [i64; 2]| {
            sides.len() > 2
                && sides.iter().all(|(a, b)| (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]) > margin)
        };
        rough().enumerate().filter(|(_, rough)| !inside(*rough)).map(|(term, _)| term).collect()
    }

    pub fn weight(&self, term: usize, normal: Normal) -> Int {
        self.points[term][0] * normal[0] + self.points[term][1] * normal[1]
    }

    /// These terms with their weights, lightest first; terms at one point stay together.
    pub fn by_weight(&self, terms: impl Iterator<Item = usize>, normal: Normal) -> Vec<(Int, usize)> {
        let mut weighted: Vec<_> = terms.map(|term| (self.weight(term, normal), term)).collect();
        weighted.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| self.points[a.1].cmp(&self.points[b.1])));
        weighted
    }

    /// The first `count` entries of [`Self::by_weight`] on all the terms, in linear time.
    pub fn lightest(&self, count: usize, normal: Normal) -> Vec<(Int, usize)> {
        if count >= self.len() {
            return self.by_weight(0..self.len(), normal);
        }
        let top = (0..2).filter(|&axis| normal[axis] != 0).map(|axis| self.dropped[axis]).max().unwrap_or(0);
        let scales =
            [0, 1].map(|axis| normal[axis] as f64 / 2f64.powf(top.saturating_sub(self.dropped[axis]) as f64));
        let estimates =
            || self.rough.iter().map(|&[x, y]| f64::from(x) * scales[0] + f64::from(y) * scales[1]);
        let mut sorted: Vec<f64> = estimates().collect();
        let margin = 2.5 * (scales[0].abs() + scales[1].abs());
        let limit = *sorted.select_nth_unstable_by(count, f64::total_cmp).1 + margin;
        let near = estimates().enumerate().filter(|(_, estimate)| *estimate <= limit);
        let mut weighted = self.by_weight(near.map(|(term, _)| term), normal);
        weighted.truncate(count);
        weighted
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Rationals;
    use crate::poly::sample::{naive_product, sparse};

    #[test]
    fn approximations_change_neither_hull_nor_order() {
        let mut rng = crate::random::Rng::with_seed(1);
        for digits in [1, 3, 12, 40, 400] {
            // Tight clusters, which the rough coordinates cannot tell apart.
            let [far, near] = [(60, Int::from(10).pow(digits)), (5, 2.into())]
                .map(|(terms, degree)| sparse(&Rationals, 2, terms, &degree, &mut rng));
            let f = naive_product(&Rationals, &far, &near);
            let plane = Plane::new(&f, [0, 1]);
            assert_eq!(plane.hull(), convex_hull(plane.points.clone()));
            let hull = plane.hull();
            for (from, to) in hull.iter().zip(hull.iter().cycle().skip(1)) {
                let turns = plane.points.iter().map(|&point| turn(from.each_ref(), to.each_ref(), point));
                assert!(turns.into_iter().all(|[[p, q], [r, s]]| p * q >= r * s), "a term lies outside");
            }
            for normal in [[1, 0], [0, -1], [-1, -1], [3, -2]] {
                assert_eq!(plane.lightest(12, normal), plane.by_weight(0..f.len(), normal)[..12]);
            }
        }
    }
}
