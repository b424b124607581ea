//! The sharp gap for the factors whose polygon has a given edge normal.

use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::geometry::plane::{Normal, Plane, Point, ShortEdge, closes_a_polygon, short_edges};
use crate::lacunary::Step;
use crate::lacunary::cut::{Cut, Theorem};
use crate::lacunary::gaps::blocks::{Block, Scan};
use crate::poly::Over;

/// A polynomial seen in two of its variables, over the field of the others.
pub struct View<'a> {
    pub plane: Plane<'a>,
    pub hull: Vec<Point>,
    pub edges: Vec<ShortEdge>,
    pub variables: [usize; 2],
    arity: usize,
    bound: DegreeBound,
    /// Twice the largest area of a factor's polygon.
    double_area: Int,
    characteristic: Int,
}

/// The smallest box, and the highest total degree, of the points seen so far.
struct Extent<'a> {
    low: [&'a Int; 2],
    high: [&'a Int; 2],
    top_degree: Int,
    points: i64,
}

impl<'a> Extent<'a> {
    fn of(point: [&'a Int; 2]) -> Self {
        Self { low: point, high: point, top_degree: point[0] + point[1], points: 1 }
    }

    fn include(&mut self, point: [&'a Int; 2]) {
        self.low = [0, 1].map(|axis| self.low[axis].min(point[axis]));
        self.high = [0, 1].map(|axis| self.high[axis].max(point[axis]));
        self.top_degree = std::mem::take(&mut self.top_degree).max(point[0] + point[1]);
        self.points += 1;
    }
}

impl<'a> View<'a> {
    pub fn new<K: Field>(field: &K, f: &'a Over<K>, variables: [usize; 2], bound: &DegreeBound) -> Self {
        let (plane, bound) = (Plane::new(f, variables), bound.restricted(&variables));
        let hull = plane.hull();
        Self {
            edges: short_edges(&hull, &bound),
            hull,
            plane,
            variables,
            arity: f.arity(),
            double_area: bound.double_area(),
            characteristic: field.characteristic(),
            bound,
        }
    }

    pub fn normals(&self) -> Vec<Normal> {
        self.edges.iter().map(|edge| edge.normal).collect()
    }

    pub fn record(&self, context: &Context) {
        context.record(|| Step::Polygon {
            terms: self.plane.len(),
            variables: self.variables,
            vertices: self.hull.clone(),
            normals: self.normals(),
            closes: closes_a_polygon(&self.normals()),
        });
    }

    /// A normal as a weight on all the variables.
    pub fn weight(&self, normal: Normal) -> Vec<Int> {
        let mut weight = vec![Int::ZERO; self.arity];
        (0..2).for_each(|axis| weight[self.variables[axis]] = normal[axis].into());
        weight
    }

    /// How far above its least weight the order of a polynomial with this extent can lie.
    ///
    /// The Wronskian bound is a maximum over the terms; as no earlier cut was possible, the first attains it.
    fn threshold(&self, extent: &Extent) -> (Int, Theorem) {
        let widths = [0, 1].map(|axis| extent.high[axis] - extent.low[axis]);
        let bernstein =
            self.bound.mixed_area(widths.each_ref(), &(&extent.top_degree - extent.low[0] - extent.low[1]));
        let wronskian = &self.double_area * (extent.points * (extent.points - 1) / 2);

        // The Wronskian cannot vanish on a linear series of degree below the characteristic, and the mixed area bounds that degree.
        let is_classical = self.characteristic.is_zero() || bernstein < self.characteristic;
        if is_classical && wronskian <= bernstein {
            (wronskian, Theorem::Wronskian)
        } else {
            (bernstein, Theorem::Bernstein)
        }
    }

    /// The cuts in terms sorted by weight, and the threshold that the last block has reached.
    fn scan(&self, weighted: &[(Int, usize)], normal: Normal) -> (Scan, Int) {
        let point = |position: usize| self.plane.point(weighted[position].1);
        let (mut scan, mut start, mut extent) = (Scan::default(), &weighted[0].0, Extent::of(point(0)));
        for position in (1..weighted.len()).filter(|&position| point(position) != point(position - 1)) {
            let [last, next] = [position - 1, position].map(|i| &weighted[i].0);
            let (gap, (threshold, theorem)) = (next - start, self.threshold(&extent));

            let is_wide = gap > threshold;
            let cut = || Cut { weight: self.weight(normal), start: start.clone(), gap, threshold, theorem };
            if is_wide {
                scan.cuts.push((position, cut()));
                (start, extent) = (next, Extent::of(point(position)));
            } else {
                scan.miss([last, next], cut);
                extent.include(point(position));
            }
        }
        (scan, self.threshold(&extent).0)
    }

    /// The first few blocks for this normal; none if there is no cut. A cut depends only on the terms
    /// before it, so this takes linear time unless the first block is huge.
    pub fn first_blocks(&self, normal: Normal, context: &Context) -> Result<Vec<Block>> {
        /// So many terms are sorted first, and then this many times more in each round.
        const FIRST_LOOK: usize = 256;
        const GROWTH: usize = 8;
        let heaviest = self.hull.iter().map(|[x, y]| x * normal[0] + y * normal[1]).max().unwrap_or_default();
        for count in std::iter::successors(Some(FIRST_LOOK), |count| Some(GROWTH * count)) {
            context.check()?;
            let weighted = self.plane.lightest(count, normal);
            let (scan, threshold) = self.scan(&weighted, normal);
            if !scan.cuts.is_empty() {
                let mut blocks = scan.split(&weighted);
                // The last block may go on among the terms that were not looked at.
                if weighted.len() < self.plane.len() {
                    blocks.pop();
                }
                return Ok(blocks);
            }
            if count >= self.plane.len() || &weighted[0].0 + threshold >= heaviest {
                break;
            }
        }
        Ok(Vec::new())
    }

    /// The blocks that one normal makes of these terms.
    pub fn cut(&self, terms: &[usize], normal: Normal) -> Vec<Block> {
        let weighted = self.plane.by_weight(terms.iter().copied(), normal);
        self.scan(&weighted, normal).0.split(&weighted)
    }
}
