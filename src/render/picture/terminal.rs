//! A scene in characters.

use std::ops::RangeInclusive;

use super::Size;
use super::axis::{Axis, Room};
use super::scene::{Place, Scene};
use crate::eval::output::Plot;
use crate::render::Style;
use crate::render::ink::Ink;

/// The columns for the labels of the vertical axis; a longer label is left out.
const MARGIN: usize = 9;

/// The names of the shrunk stretches. Capitals are the tags of the theorems in a table of blocks.
const STRETCH_LETTERS: RangeInclusive<char> = 'a'..='z';

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Empty,
    Edge,
    /// With the number of the block, as for the two below.
    Strip(usize),
    Term(usize),
    /// One digit of the number of a block.
    Digit(char, usize),
    /// Terms of several blocks.
    Mixed,
}

impl Cell {
    fn is_free(&self) -> bool {
        matches!(self, Self::Empty | Self::Edge | Self::Strip(_))
    }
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

/// The cells that a closed path runs through, as column and row.
fn traced(path: &[Place], [across, up]: &[Ruler; 2], columns_per_step: f64) -> Vec<[usize; 2]> {
    let mut cells = Vec::new();
    for (from, to) in path.iter().zip(path.iter().cycle().skip(1)) {
        let steps = ((to[0] - from[0]).abs() * across.scale / columns_per_step)
            .max((to[1] - from[1]).abs() * up.scale)
            .ceil()
            .max(1.0);
        for step in 0..steps as usize {
            let [x, y] = [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * step as f64 / steps);
            cells.push([across.cell(x), up.cell(y)]);
        }
    }
    cells
}

fn cells(scene: &Scene, rulers @ [across, up]: &[Ruler; 2]) -> Vec<Vec<Cell>> {
    let mut grid = vec![vec![Cell::Empty; across.cell(across.axis.length) + 1]; up.cell(up.axis.length) + 1];
    // A strip meets each row in one run of cells.
    for (outline, number) in &scene.strips {
        let border = traced(outline, rulers, 1.0);
        for (height, row) in grid.iter_mut().enumerate() {
            let columns = border.iter().filter(|cell| cell[1] == height).map(|cell| cell[0]);
            if let Some((first, last)) = columns.clone().min().zip(columns.max()) {
                row[first..=last].fill(Cell::Strip(*number));
            }
        }
    }
    for [x, y] in traced(&scene.outline, rulers, 2.0) {
        if grid[y][x] == Cell::Empty {
            grid[y][x] = Cell::Edge;
        }
    }
    for &([x, y], block) in &scene.dots {
        let cell = &mut grid[up.cell(y)][across.cell(x)];
        *cell = if cell.is_free() || *cell == Cell::Term(block) { Cell::Term(block) } else { Cell::Mixed };
    }
    if !scene.plot.blocks.is_empty() {
        grid.iter_mut().for_each(write_numbers);
    }
    grid
}

/// Puts the number of its block for each term that has room for the digits.
fn write_numbers(row: &mut Vec<Cell>) {
    for start in 0..row.len() {
        let Cell::Term(block) = row[start] else { continue };
        let digits = block.to_string();
        // Longer numbers need a space on each side, or they would run together.
        let space = usize::from(digits.len() > 1);
        let mut around = row
            .iter()
            .skip(start + 1)
            .take(digits.len() - 1 + space)
            .chain(row[..start].iter().rev().take(space));
        if around.all(Cell::is_free) {
            row.resize(row.len().max(start + digits.len()), Cell::Empty);
            row[start..]
                .iter_mut()
                .zip(digits.chars())
                .for_each(|(cell, digit)| *cell = Cell::Digit(digit, block));
        }
    }
}

pub fn in_characters(plot: &Plot, size: Size, style: &Style) -> String {
    let (widest, height) = if size == Size::Small { (60, 12) } else { (120, 20) };
    let (width, variables) = (style.terminal.unwrap_or(80).min(widest), &plot.axes);
    let columns = width.saturating_sub(MARGIN + 10).max(12);
    let rooms = [(columns, 12), (height, 6)].map(|(units, most_stretches)| Room {
        units,
        most_stretches,
        whole: units,
    });
    let scene = Scene::new(plot, rooms);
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
        Cell::Strip(block) => style.paint_block("░", block - 1, false),
        Cell::Digit(digit, block) => style.paint_block(&digit.to_string(), block - 1, true),
        Cell::Term(block) => style.paint_block("●", block - 1, false),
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
    lines.extend(legend(&scene, &grid.concat(), width, style));
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}

fn legend(scene: &Scene, cells: &[Cell], width: usize, style: &Style) -> Vec<String> {
    let stretches =
        (0..2).flat_map(|axis| scene.axes[axis].stretches.iter().map(move |stretch| (axis, stretch)));
    let named = |((axis, stretch), letter)| format!("{letter} = {}", scene.label(axis, stretch, style).0);
    let mut items: Vec<String> = stretches.zip(STRETCH_LETTERS).map(named).collect();
    if let Some(first) = items.first_mut() {
        first.insert_str(0, "shrunk: ");
    }
    items.extend(scene.strip_weight(style).map(|weight| format!("░ marks the strips of {weight}")));
    let lacks_numbers =
        !scene.plot.blocks.is_empty() && cells.iter().any(|cell| matches!(cell, Cell::Term(_)));
    items.extend(lacks_numbers.then(|| "● marks a term without room for its number".into()));
    items.extend(cells.contains(&Cell::Mixed).then(|| "+ marks terms of several blocks".into()));
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut().filter(|line| line.chars().count() + item.chars().count() + 2 <= width) {
            Some(line) => *line += &format!(", {item}"),
            None => lines.push(format!(" {item}")),
        }
    }
    lines
}
