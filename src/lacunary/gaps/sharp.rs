//! The sharp gap rule, for factors with a given edge normal (see docs/algorithms.md).

use super::refine::{refine, split};
use super::{Block, Cut, Theorem};
use crate::arith::linear::{Join, classes};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::geometry::plane::{Normal, Plane, Point, ShortEdge, closes_a_polygon, cross, short_edges};
use crate::lacunary::Step;
use crate::poly::Over;

/// A polynomial seen in two of its variables, over the field of the others.
pub struct View<'a> {
    pub plane: Plane<'a>,
    pub hull: Vec<Point>,
    pub edges: Vec<ShortEdge>,
    variables: [usize; 2],
    arity: usize,
    bound: DegreeBound,
    /// Twice the largest area of a factor's polygon, where the Wronskian bound holds.
    double_area: Option<Int>,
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
        // The Wronskian cannot vanish on a linear series of degree below the characteristic.
        let classical = !field.is_finite()
            || field.characteristic() > f.reduced_degree() * Int::from(bound.total_degree());
        let double_area = classical.then(|| bound.double_area());
        Self {
            edges: short_edges(&hull, &bound),
            hull,
            plane,
            variables,
            arity: f.arity(),
            bound,
            double_area,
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
        match self.double_area.as_ref().map(|area| area * (extent.points * (extent.points - 1) / 2)) {
            Some(wronskian) if wronskian <= bernstein => (wronskian, Theorem::Wronskian),
            _ => (bernstein, Theorem::Bernstein),
        }
    }

    /// The cuts in terms sorted by weight, and the threshold that the last block has reached.
    fn scan(&self, weighted: &[(Int, usize)], normal: Normal) -> (Vec<(usize, Cut)>, Int) {
        let point = |position: usize| self.plane.point(weighted[position].1);
        let (mut cuts, mut start, mut extent) = (Vec::new(), 0, Extent::of(point(0)));
        for position in (1..weighted.len()).filter(|&position| point(position) != point(position - 1)) {
            let (gap, (threshold, theorem)) =
                (&weighted[position].0 - &weighted[start].0, self.threshold(&extent));
            if gap > threshold {
                cuts.push((position, Cut { weight: self.weight(normal), gap, threshold, theorem }));
                (start, extent) = (position, Extent::of(point(position)));
            } else {
                extent.include(point(position));
            }
        }
        (cuts, self.threshold(&extent).0)
    }

    fn blocks(weighted: &[(Int, usize)], cuts: Vec<(usize, Cut)>) -> Vec<Block> {
        split(&weighted.iter().map(|entry| entry.1).collect::<Vec<_>>(), cuts)
    }

    /// The first few blocks for this normal; none if there is no cut. A cut depends only on the terms
    /// before it, so this takes linear time unless the first block is huge.
    pub fn first_blocks(&self, normal: Normal, context: &Context) -> Result<Vec<Block>> {
        const FIRST_LOOK: usize = 256;
        let heaviest = self.hull.iter().map(|[x, y]| x * normal[0] + y * normal[1]).max().unwrap_or_default();
        for count in std::iter::successors(Some(FIRST_LOOK), |count| Some(8 * count)) {
            context.check()?;
            let weighted = self.plane.lightest(count, normal);
            let (cuts, threshold) = self.scan(&weighted, normal);
            if !cuts.is_empty() {
                let mut blocks = Self::blocks(&weighted, cuts);
                blocks.truncate(blocks.len() - usize::from(weighted.len() < self.plane.len()));
                return Ok(blocks);
            }
            if count >= self.plane.len() || &weighted[0].0 + threshold >= heaviest {
                break;
            }
        }
        Ok(Vec::new())
    }

    /// For each pair of normals that are not parallel, the partition that cutting by both leaves.
    fn pair_partitions(&self, terms: &[usize], context: &Context, report: Report) -> Result<Vec<Vec<Block>>> {
        let normals = self.normals();
        let pairs =
            (0..normals.len()).flat_map(|i| (0..i).map(move |j| [j, i])).map(|pair| pair.map(|i| normals[i]));
        let by_pair = |pair: [Normal; 2]| {
            let cut = |pass: usize, terms: &[usize]| {
                let weighted = self.plane.by_weight(terms.iter().copied(), pair[pass]);
                Ok(Self::blocks(&weighted, self.scan(&weighted, pair[pass]).0))
            };
            refine(terms.to_vec(), 2, context, cut, &mut *report)
        };
        pairs.filter(|&[a, b]| cross(a, b) != 0).map(by_pair).collect()
    }
}

pub type Report<'a> = &'a mut dyn FnMut(&mut dyn Iterator<Item = &Block>, &Cut);

/// The finest partition that is coarser than those of all pairs of short normals: valid for every
/// multidimensional factor within the bound.
///
/// With more variables it cuts along one at a time. A factor is free of that variable, and respects its
/// slices, or is two-dimensional in it and some other.
pub fn blocks<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
    report: Report,
) -> Result<Vec<Block>> {
    let mut views = Vec::new();
    for variables in (0..f.arity()).flat_map(|i| (0..i).map(move |j| [j, i])) {
        context.check()?;
        let view = View::new(field, f, variables, bound);
        view.record(context);
        views.extend((view.edges.len() > 1).then_some(view));
    }
    let mut first_round = f.arity() == 2;
    let cut = |variable: usize, terms: &[usize]| {
        let mut partitions = Vec::new();
        for view in views.iter().filter(|view| view.variables.contains(&variable)) {
            let silent: Report = &mut |_, _| {};
            partitions.extend(view.pair_partitions(
                terms,
                context,
                if first_round { &mut *report } else { silent },
            )?);
        }
        first_round = false;
        if f.arity() > 2 || partitions.is_empty() {
            let weight = (0..f.arity()).map(|i| Int::from(i32::from(i == variable))).collect();
            let cut = Cut { weight, gap: Int::ONE, threshold: Int::ZERO, theorem: Theorem::Free };
            let slices = classes(terms.len(), |i| &f.row(terms[i])[variable]).into_iter();
            partitions.push(
                slices
                    .map(|slice| Block {
                        terms: slice.iter().map(|&i| terms[i]).collect(),
                        cut: Some(cut.clone()),
                    })
                    .collect(),
            );
        }
        Ok(coarsen(terms, &partitions))
    };
    let only_one_plane = f.arity() == 2
        && !views.is_empty()
        && views[0].normals().iter().any(|&n| cross(n, views[0].edges[0].normal) != 0);
    refine((0..f.len()).collect(), if only_one_plane { 1 } else { f.arity() }, context, cut, |_, _| {})
}

/// The join of partitions of `terms`. Each block keeps the cut of the largest block inside it.
fn coarsen(terms: &[usize], partitions: &[Vec<Block>]) -> Vec<Block> {
    let position = |term: &usize| terms.partition_point(|other| other < term);
    let (mut join, mut largest) = (Join::new(terms.len()), vec![None::<&Block>; terms.len()]);
    for block in partitions.iter().flatten() {
        join.unite(&block.terms.iter().map(position).collect::<Vec<_>>());
        let slot = &mut largest[position(&block.terms[0])];
        *slot = slot.filter(|other| other.terms.len() >= block.terms.len()).or(Some(block));
    }
    let block = |group: Vec<usize>| Block {
        cut: group
            .iter()
            .filter_map(|&i| largest[i])
            .max_by_key(|block| block.terms.len())
            .and_then(|block| block.cut.clone()),
        terms: group.iter().map(|&i| terms[i]).collect(),
    };
    join.groups().into_iter().map(block).collect()
}
