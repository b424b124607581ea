//! A card as text for people.

use comfy_table::{ColumnConstraint, ContentArrangement, Width, presets};

use super::card::{Card, Part, SHORTENED, Table};
use super::ink::Ink;
use super::style::GLUE;
use super::{Style, harmless, picture};

const DEFAULT_WIDTH: usize = 80;
/// With a longer cell than this, padding would swamp a table.
const LONGEST_CELL: usize = 100;
/// A cell up to this length is never wrapped.
const NARROW_CELL: usize = 12;

fn wrapped(text: &str, width: usize) -> String {
    let (mut out, mut used) = (String::new(), 0);
    for word in harmless(text).split(' ') {
        let length = word.chars().count();
        if used > 0 {
            let fits = used + 1 + length <= width;
            out.push(if fits { ' ' } else { '\n' });
            used = if fits { used + 1 } else { 0 };
        }
        out.push_str(word);
        used += length;
    }
    out
}

fn grid(headings: &[&str], rows: &[Vec<String>], least_widths: &[usize], style: &Style) -> Vec<String> {
    let mut grid = comfy_table::Table::new();
    grid.load_style(presets::NOTHING).set_header(headings).add_rows(rows);
    if let Some(width) = style.terminal {
        grid.set_content_arrangement(ContentArrangement::Dynamic).set_width(width.min(1000) as u16);
    }
    let widths = grid.column_max_content_widths();
    let is_tight = style
        .terminal
        .is_some_and(|room| widths.iter().map(|&width| usize::from(width) + 2).sum::<usize>() > room);
    for (column, &least) in grid.column_iter_mut().zip(least_widths).filter(|_| is_tight) {
        column
            .set_padding((1, 0))
            .set_constraint(ColumnConstraint::LowerBoundary(Width::Fixed(least as u16 + 1)));
    }
    let paint = |(position, line): (usize, String)| {
        let line = line.trim_end();
        let number = line.get(1..).and_then(|rest| rest.split(' ').next()).unwrap_or_default();
        match number.parse::<usize>() {
            _ if position == 0 => style.paint(line, Ink::Strong),
            Ok(block @ 1..) if headings[0] == "#" => {
                format!(" {}{}", style.paint_block(number, block - 1, false), &line[1 + number.len()..])
            }
            _ => line.into(),
        }
    };
    grid.lines().enumerate().map(paint).collect()
}

fn table_lines(table: &Table, style: &Style) -> Vec<String> {
    let (headings, rows) = table.shown();
    let least_width = |column: usize| {
        let cells = rows.iter().map(|row| row[column].as_str()).chain([headings[column]]);
        let words = cells.flat_map(|cell| cell.split(if cell.len() <= NARROW_CELL { '\n' } else { ' ' }));
        words.map(|word| word.chars().count()).max().unwrap_or(0)
    };
    let (least_widths, mut lines) = ((0..headings.len()).map(least_width).collect::<Vec<_>>(), Vec::new());
    // Row by row, where a table would have to break a number or be mostly padding.
    if style.terminal.is_some_and(|room| least_widths.iter().map(|width| width + 1).sum::<usize>() > room)
        || !style.shortens && rows.iter().flatten().any(|cell| cell.len() > LONGEST_CELL)
    {
        for row in &rows {
            let filled = headings.iter().zip(row).filter(|(_, cell)| !cell.is_empty());
            let fields: Vec<String> =
                filled.map(|(heading, cell)| format!("{heading}:{GLUE}{cell}")).collect();
            let width = style.terminal.filter(|_| style.shortens).map(|room| room - 3);
            let text = width.map_or_else(|| fields.join("\n"), |width| wrapped(&fields.join("; "), width));
            lines.push(format!(" {}", text.replace('\n', "\n   ")));
        }
    } else if !rows.is_empty() {
        lines = grid(&headings, &rows, &least_widths, style);
    }
    lines.extend(table.rest().map(|rest| format!(" {rest}")));
    lines
}

impl Card {
    pub fn text(&self, style: &Style) -> String {
        let (width, mut lines) = (style.terminal.unwrap_or(DEFAULT_WIDTH), Vec::new());
        let mut notice = self.is_shortened.then(|| style.paint(&wrapped(SHORTENED, width), Ink::Faint));
        for part in &self.parts {
            match part {
                Part::Title(text) => lines.push(style.paint(&wrapped(text, width), Ink::Title)),
                Part::Prose(text) => lines.push(wrapped(text, width)),
                Part::Line(text) => lines.push(harmless(text).into_owned()),
                Part::Formula(text) if !style.shortens => lines.push(harmless(text).into_owned()),
                // A line that ends in its operator reads back as part of the same statement.
                Part::Formula(text) => {
                    let glued =
                        text.replace(" + ", &format!("{GLUE}+ ")).replace(" - ", &format!("{GLUE}- "));
                    lines.push(wrapped(&glued, width));
                }
                Part::Source(text) => {
                    lines.push(style.paint(&wrapped(&format!("[{text}]"), width), Ink::Faint))
                }
                Part::Picture(plot, size) => lines.push(picture::in_characters(plot, *size, style)),
                Part::Table(table) => lines.extend(table_lines(table, style)),
                Part::Verdict(text, is_whole) => {
                    // In a pipe the guarantee is exactly the last line.
                    let text = wrapped(text, style.terminal.unwrap_or(usize::MAX));
                    lines.extend(notice.take());
                    lines.push(style.paint(&text, if *is_whole { Ink::Proved } else { Ink::Doubtful }));
                }
            }
        }
        lines.into_iter().chain(notice).map(|line| line.replace(GLUE, " ") + "\n").collect()
    }
}
