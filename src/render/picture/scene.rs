//! Everything to draw, in the units of the axes.

use super::axis::{Axis, Room, Stretch, ratio};
use crate::arith::Int;
use crate::eval::output::{Marked, Plot};
use crate::geometry::plane::{Plane, Point};
use crate::lacunary::gaps::Theorem;
use crate::render::Style;
use crate::render::answers::gaps::weight_words;

/// With more strips than this, they would hide the terms.
const MOST_STRIPS: usize = 24;

pub type Place = [f64; 2];

pub struct Scene<'a> {
    pub plot: &'a Plot,
    pub names: [&'a str; 2],
    pub axes: [Axis; 2],
    /// Each term's place, and the number of its block; 1 without a partition.
    pub dots: Vec<(Place, usize)>,
    pub outline: Vec<Place>,
    /// The outline of each strip, with the number of its block.
    pub strips: Vec<(Vec<Place>, usize)>,
}

impl<'a> Scene<'a> {
    pub fn new(plot: &'a Plot, rooms: [Room; 2]) -> Self {
        let (Plot { f, axes: variables, blocks, .. }, zero) = (plot, Int::ZERO);
        let point =
            |row: &'a [Int]| [0, 1].map(|axis| variables.get(axis).map_or(&zero, |&variable| &row[variable]));
        let points: Vec<[&Int; 2]> = f.body.rows().map(point).collect();
        let axes =
            [0, 1].map(|axis| Axis::new(points.iter().map(|point| point[axis]).collect(), rooms[axis]));

        let mut dots: Vec<_> =
            points.iter().map(|point| ([0, 1].map(|axis| axes[axis].place(point[axis], 0.0)), 1)).collect();
        for block in blocks {
            block.terms.iter().for_each(|&term| dots[term].1 = block.number);
        }
        let strips = strips(plot, &points, &axes);
        let hull = Plane::of_points(points).hull();
        let outline =
            (0..hull.len()).flat_map(|i| bent_edge(&axes, &hull[i], &hull[(i + 1) % hull.len()])).collect();
        let names = [0, 1].map(|axis| variables.get(axis).map_or("", |&variable| &*f.space.names[variable]));
        Self { plot, names, axes, dots, outline, strips }
    }

    /// The label of a shrunk stretch. Only one that a cut along its axis ends with is called a gap, and is measured as that cut is.
    pub fn label(&self, axis: usize, stretch: &Stretch, style: &Style) -> (String, Int) {
        let (variable, [low, high]) = (self.plot.axes[axis], &stretch.ends);
        let as_gap = |block: &Marked| {
            let cut = block.cut.as_ref().filter(|cut| cut.theorem != Theorem::Free)?;
            let sign = &cut.weight[variable];
            let is_along =
                sign.abs().is_one() && cut.weight.iter().filter(|entry| !entry.is_zero()).count() == 1;
            let end = if sign.is_positive() { high } else { low };
            (is_along && (&cut.start + &cut.gap) * sign == *end).then(|| (cut.gap.clone(), &cut.start * sign))
        };
        match self.plot.blocks.iter().find_map(as_gap) {
            Some((gap, _)) if gap == high - low => (format!("gap {}", style.integer(&gap)), gap),
            Some((gap, from)) => (format!("gap {} from {}", style.integer(&gap), style.integer(&from)), gap),
            None => (format!("{} long", style.integer(&(high - low))), high - low),
        }
    }

    /// The weight of the strips, if there are any.
    pub fn strip_weight(&self, style: &Style) -> Option<String> {
        let (weight, _) = self.plot.strips.as_ref().filter(|_| !self.strips.is_empty())?;
        Some(weight_words(&self.plot.f.space, weight, style))
    }
}

/// An edge bends wherever an axis changes its scale, so that the drawn polygon still holds every term.
fn bent_edge(axes: &[Axis; 2], from: &Point, to: &Point) -> Vec<Place> {
    let start = [0, 1].map(|axis| axes[axis].place(&from[axis], 0.0));
    let mut corners = vec![start];
    for (axis, other) in [(0, 1), (1, 0)] {
        let (low, high) = ((&from[axis]).min(&to[axis]), (&from[axis]).max(&to[axis]));
        for (knot, place) in axes[axis].knots.iter().filter(|(knot, _)| low < knot && knot < high) {
            let (run, mut corner) = (high - low, [*place; 2]);
            let numerator = &from[other] * &run + (&to[other] - &from[other]) * (knot - &from[axis]).abs();
            let (whole, rest) = numerator.div_rem(&run);
            corner[other] = axes[other].place(&whole, ratio(&rest, &run));
            corners.push(corner);
        }
    }
    let distance = |corner: &[f64; 2]| (corner[0] - start[0]).abs() + (corner[1] - start[1]).abs();
    corners.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    corners
}

/// The strip of each new block, from its least weight to its greatest, if the weight is one in the variables shown.
fn strips(plot: &Plot, points: &[[&Int; 2]], axes: &[Axis; 2]) -> Vec<(Vec<Place>, usize)> {
    let Some((weight, made)) = plot.strips.as_ref().filter(|(_, made)| made.len() <= MOST_STRIPS) else {
        return Vec::new();
    };
    if weight.iter().enumerate().any(|(variable, entry)| !entry.is_zero() && !plot.axes.contains(&variable)) {
        return Vec::new();
    }
    let weight =
        [0, 1].map(|axis| plot.axes.get(axis).map_or(Int::ZERO, |&variable| weight[variable].clone()));
    let strip = |&block: &usize| {
        let Marked { number, terms, .. } = &plot.blocks[block];
        let weights = terms.iter().map(|&term| points[term][0] * &weight[0] + points[term][1] * &weight[1]);
        Some((band(axes, &weight, [weights.clone().min()?, weights.max()?]), *number))
    };
    made.iter().filter_map(strip).collect()
}

/// The outline of the part of the picture where the weight lies between two levels.
fn band(axes: &[Axis; 2], weight: &[Int; 2], [low, high]: [Int; 2]) -> Vec<Place> {
    let along = |place: &Place| {
        let sign = |entry: &Int| f64::from(entry.is_positive()) - f64::from(entry.is_negative());
        (place[1] - axes[1].length / 2.0) * sign(&weight[0])
            - (place[0] - axes[0].length / 2.0) * sign(&weight[1])
    };
    let in_order = |level: &Int| {
        let mut line = level_line(axes, weight, level);
        line.sort_by(|a, b| along(a).total_cmp(&along(b)));
        line
    };

    let ends = |axis: usize| [&axes[axis].knots[0], &axes[axis].knots[axes[axis].knots.len() - 1]];
    let corners = ends(0)
        .into_iter()
        .flat_map(|x| ends(1).map(|y| (&x.0 * &weight[0] + &y.0 * &weight[1], [x.1, y.1])));
    let inside = corners.filter(|(level, _)| low < *level && *level < high).map(|(_, place)| place);
    let (far, near): (Vec<Place>, Vec<Place>) = inside.partition(|place| along(place) > 0.0);
    [in_order(&low), far, in_order(&high).into_iter().rev().collect(), near].concat()
}

/// The places where the line of one weight meets a change of scale, or a side of the picture.
fn level_line(axes: &[Axis; 2], weight: &[Int; 2], level: &Int) -> Vec<Place> {
    let mut places = Vec::new();
    for (axis, other) in [(0, 1), (1, 0)].into_iter().filter(|&(_, other)| !weight[other].is_zero()) {
        let (run, knots) = (weight[other].abs(), &axes[other].knots);
        for (knot, place) in &axes[axis].knots {
            let rest = level - knot * &weight[axis];
            let above = if weight[other].is_negative() { -rest } else { rest } - &knots[0].0 * &run;
            if !above.is_negative() && above <= (&knots[knots.len() - 1].0 - &knots[0].0) * &run {
                let ((whole, part), mut corner) = (above.div_rem(&run), [*place; 2]);
                corner[other] = axes[other].place(&(whole + &knots[0].0), ratio(&part, &run));
                places.push(corner);
            }
        }
    }
    places
}
