//! Pictures of a support, its Newton polygon and its blocks.

mod axis;
mod svg;
mod terminal;

use serde_json::json;

use self::axis::{Axis, Room, ratio};
use super::card::Part;
use super::{Card, Style};
use crate::arith::Int;
use crate::eval::Expanded;
use crate::eval::output::Plot;
use crate::geometry::plane::{Plane, Point};
use crate::lacunary::gaps::Partition;

/// Everything to draw, in the units of the axes.
struct Scene<'a> {
    names: [&'a str; 2],
    axes: [Axis; 2],
    /// Each term's place and block.
    dots: Vec<([f64; 2], usize)>,
    /// The number of terms in each block; empty without a partition.
    blocks: Vec<usize>,
    outline: Vec<[f64; 2]>,
}

impl<'a> Scene<'a> {
    fn new(f: &'a Expanded, variables: &[usize], partition: Option<&Partition>, rooms: [Room; 2]) -> Self {
        let zero = Int::ZERO;
        let point =
            |row: &'a [Int]| [0, 1].map(|axis| variables.get(axis).map_or(&zero, |&variable| &row[variable]));
        let points: Vec<[&Int; 2]> = f.body.rows().map(point).collect();
        let axes =
            [0, 1].map(|axis| Axis::new(points.iter().map(|point| point[axis]).collect(), rooms[axis]));
        let mut dots: Vec<_> =
            points.iter().map(|point| ([0, 1].map(|axis| axes[axis].place(point[axis], 0.0)), 0)).collect();
        let blocks = partition.map_or(&[][..], |partition| &partition.blocks);
        for (number, block) in blocks.iter().enumerate() {
            block.terms.iter().for_each(|&term| dots[term].1 = number);
        }
        let hull = Plane::of_points(points).hull();
        let outline =
            (0..hull.len()).flat_map(|i| bent_edge(&axes, &hull[i], &hull[(i + 1) % hull.len()])).collect();
        let names = [0, 1].map(|axis| variables.get(axis).map_or("", |&variable| &*f.space.names[variable]));
        Self { names, axes, dots, blocks: blocks.iter().map(|block| block.terms.len()).collect(), outline }
    }
}

/// An edge bends wherever an axis changes its scale, so that the drawn polygon still holds every term.
fn bent_edge(axes: &[Axis; 2], from: &Point, to: &Point) -> Vec<[f64; 2]> {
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

pub fn small(f: &Expanded, partition: Option<&Partition>, width: usize, style: &Style) -> String {
    terminal::draw(f, &[0, 1][..f.body.arity()], partition, [width.min(60), 12], style)
}

pub fn svg(plot: &Plot) -> String {
    svg::draw(&Scene::new(&plot.f, &plot.axes, plot.partition.as_ref(), [svg::ROOM; 2]))
}

pub fn card(plot: &Plot, style: &Style) -> Card {
    let Plot { f, axes, partition, file } = plot;
    let names: Vec<&str> = axes.iter().map(|&variable| &*f.space.names[variable]).collect();
    let card =
        Card::new("plot").fact("variables", names).fact("terms", f.body.len()).fact("file", file.as_deref());
    let card = card.fact("blocks", json!(partition.as_ref().map(|partition| partition.blocks.len())));
    match file {
        Some(file) => card.prose(format!("Wrote the picture to {file}.")),
        None => card.part(Part::Drawing(terminal::draw(
            f,
            axes,
            partition.as_ref(),
            [style.terminal.unwrap_or(80).min(120), 20],
            style,
        ))),
    }
}
