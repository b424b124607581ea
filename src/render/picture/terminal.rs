//! A scene in characters.

use std::ops::RangeInclusive;

use super::Scene;
use super::axis::{Axis, Room};
use crate::eval::Expanded;
use crate::lacunary::gaps::Partition;
use crate::render::Style;
use crate::render::ink::Ink;

/// The columns for the labels of the vertical axis; a longer label is left out.
const MARGIN: usize = 9;
/// More blocks than this have no digits to mark them.
const NUMBERED_BLOCKS: usize = 9;

/// The names of the shrunk stretches. Capitals are the tags of the theorems in a table of blocks.
const STRETCH_LETTERS: RangeInclusive<char> = 'a'..='z';

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Empty,
    Edge,
    Term(usize),
    /// Terms of several blocks.
    Mixed,
}

/// An axis in whole cells.
struct Ruler<'a> {
    axis: &'a Axis,
    scale: f64,
}

impl Ruler<'_> {
    fn cell(&self, place: f64) -> usize {
        (place * self.scale).round() as usize
    }

    /// The character on the axis at each cell. `letters` names the shrunk stretches.
    fn marks(&self, [plain, shrunk]: [char; 2], letters: &mut impl Iterator<Item = char>) -> Vec<char> {
        let mut marks = vec![plain; self.cell(self.axis.length) + 1];
        for stretch in &self.axis.stretches {
            marks[self.cell(stretch.from) + 1..self.cell(stretch.to)].fill(shrunk);
            marks[self.cell((stretch.from + stretch.to) / 2.0)] = letters.next().unwrap_or(shrunk);
        }
        marks
    }

    fn labels(&self) -> impl Iterator<Item = (usize, String)> {
        let short = Style::new(None, true);
        let labels = self
            .axis
            .ticks()
            .into_iter()
            .map(move |(value, place)| (self.cell(place), short.integer(&value)));
        labels.filter(|(_, label)| label.len() < MARGIN)
    }
}

fn cells(scene: &Scene, [across, up]: &[Ruler; 2]) -> Vec<Vec<Cell>> {
    let mut grid = vec![vec![Cell::Empty; across.cell(across.axis.length) + 1]; up.cell(up.axis.length) + 1];
    for (from, to) in scene.outline.iter().zip(scene.outline.iter().cycle().skip(1)) {
        let steps = ((to[0] - from[0]).abs() * across.scale / 2.0)
            .max((to[1] - from[1]).abs() * up.scale)
            .ceil()
            .max(1.0);
        for step in 0..steps as usize {
            let [x, y] = [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * step as f64 / steps);
            grid[up.cell(y)][across.cell(x)] = Cell::Edge;
        }
    }
    for &([x, y], block) in &scene.dots {
        let cell = &mut grid[up.cell(y)][across.cell(x)];
        *cell = if matches!(*cell, Cell::Empty | Cell::Edge) || *cell == Cell::Term(block) {
            Cell::Term(block)
        } else {
            Cell::Mixed
        };
    }
    grid
}

pub fn draw(
    f: &Expanded,
    variables: &[usize],
    partition: Option<&Partition>,
    [width, height]: [usize; 2],
    style: &Style,
) -> String {
    let columns = width.saturating_sub(MARGIN + 10).max(12);
    let rooms = [Room { units: columns, most_stretches: 12 }, Room { units: height, most_stretches: 6 }];
    let scene = Scene::new(f, variables, partition, rooms);
    let rulers = [(0, 4.0), (1, 2.0)].map(|(axis, most): (usize, f64)| Ruler {
        axis: &scene.axes[axis],
        scale: (rooms[axis].units as f64 / scene.axes[axis].length).floor().clamp(1.0, most),
    });
    let (grid, mut letters) = (cells(&scene, &rulers), STRETCH_LETTERS);
    let (bottom, side) =
        (rulers[0].marks(['─', '┄'], &mut letters), rulers[1].marks(['│', '┆'], &mut letters));
    let glyph = |cell: &Cell| match *cell {
        Cell::Empty => " ".into(),
        Cell::Edge => style.paint("·", Ink::Faint),
        Cell::Mixed => style.paint("+", Ink::Strong),
        Cell::Term(block) if (1..=NUMBERED_BLOCKS).contains(&scene.blocks.len()) => {
            style.paint_block(&(block + 1).to_string(), block, true)
        }
        Cell::Term(block) => style.paint_block("●", block, false),
    };
    let labels: Vec<_> = rulers[1].labels().filter(|_| variables.len() > 1).collect();
    let margin = labels.iter().map(|(_, label)| label.len()).max().unwrap_or(0) + 1;
    let mut lines: Vec<String> =
        (variables.len() > 1).then(|| format!("{:margin$} {}", "", scene.names[1])).into_iter().collect();
    for (height, row) in grid.iter().enumerate().rev() {
        let label = labels.iter().find(|(cell, _)| *cell == height).map_or("", |(_, label)| label);
        lines.push(format!(
            "{label:>margin$} {} {}",
            side[height],
            row.iter().map(glyph).collect::<String>().trim_end()
        ));
    }
    lines.push(format!("{:margin$} └─{} {}", "", bottom.iter().collect::<String>(), scene.names[0]));
    let mut ticks = vec![' '; margin + 3 + bottom.len() + MARGIN + 1];
    for (cell, label) in rulers[0].labels() {
        let room = &mut ticks[margin + 2 + cell..][..label.len() + 2];
        if room.iter().all(|&character| character == ' ') {
            room[1..].iter_mut().zip(label.chars()).for_each(|(slot, character)| *slot = character);
        }
    }
    lines.extend(Some(String::from_iter(ticks)).filter(|ticks| !ticks.trim().is_empty()));
    lines.extend(legend(&scene, grid.iter().flatten().any(|cell| *cell == Cell::Mixed), width, style));
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}

fn legend(scene: &Scene, is_mixed: bool, width: usize, style: &Style) -> Vec<String> {
    let stretches = scene.axes.iter().flat_map(|axis| &axis.stretches).zip(STRETCH_LETTERS);
    let mut items: Vec<String> =
        stretches.map(|(stretch, letter)| format!("{letter} = {}", style.integer(&stretch.length))).collect();
    if let Some(first) = items.first_mut() {
        first.insert_str(0, "shrunk gaps: ");
    }
    items.extend(
        (scene.blocks.len() > NUMBERED_BLOCKS)
            .then(|| format!("● marks terms, coloured by their {} blocks", scene.blocks.len())),
    );
    items.extend(is_mixed.then(|| "+ marks terms of several blocks".into()));
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut().filter(|line| line.chars().count() + item.chars().count() + 2 <= width) {
            Some(line) => *line += &format!(", {item}"),
            None => lines.push(format!(" {item}")),
        }
    }
    lines
}
