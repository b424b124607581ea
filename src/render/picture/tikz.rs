//! A figure as a TikZ picture.

use super::Size;
use super::figure::{Anchor, Color, Figure, Label, Shape};
use super::scene::Place;
use crate::eval::output::Plot;
use crate::render::markup::tex;

/// TeX runs out of memory at some ten thousand dots.
const FINEST: f64 = 6.0;
/// The points for one pixel, and the widest picture in points.
const SCALE: f64 = 0.62;
const WIDEST: f64 = 440.0;

fn color(value: Color) -> String {
    format!("color={{rgb,255:red,{};green,{};blue,{}}}", value >> 16, value >> 8 & 255, value & 255)
}

fn path(corners: &[Place]) -> String {
    corners.iter().map(|[x, y]| format!("({x:.1},{y:.1}) -- ")).collect::<String>() + "cycle"
}

fn command(shape: &Shape, scale: f64) -> String {
    match shape {
        // As one group, or the margin would be darker where it overlaps the inside.
        Shape::Area { corners, color: own, opacity, margin } if *margin > 0.0 => format!(
            "\\begin{{scope}}[transparency group,opacity={opacity}]\\filldraw[{},line width={:.1}pt] {};\\end{{scope}}",
            color(*own),
            2.0 * margin * scale,
            path(corners)
        ),
        Shape::Area { corners, color: own, opacity, .. } => {
            format!("\\fill[{},opacity={opacity}] {};", color(*own), path(corners))
        }
        Shape::Outline { corners, color: own, width } => {
            format!("\\draw[{},line width={:.2}pt] {};", color(*own), width * scale, path(corners))
        }
        Shape::Dot { center: [x, y], radius, color: own } => {
            format!("\\fill[{}] ({x:.1},{y:.1}) circle ({:.1}pt);", color(*own), radius * scale)
        }
        Shape::Label(Label { place: [x, y], text, color: own, anchor, is_slanted, .. }) => {
            let anchor = match anchor {
                Anchor::Start => "west",
                Anchor::Middle => "center",
                Anchor::End => "east",
            };
            let turn = if *is_slanted { ",rotate=45" } else { "" };
            format!(
                "\\node[{},anchor={anchor}{turn}] at ({x:.1},{y:.1}) {{{}}};",
                color(*own),
                tex::prose(text)
            )
        }
    }
}

pub fn tikz(plot: &Plot, size: Size) -> String {
    let figure = Figure::of(plot, size, FINEST);
    let scale = SCALE.min(WIDEST / figure.size[0]);
    let commands: String = figure.shapes.iter().map(|shape| command(shape, scale) + "\n").collect();
    format!(
        "\\begin{{tikzpicture}}[x={scale:.3}pt,y=-{scale:.3}pt,font=\\scriptsize,inner sep=0pt,line join=round,line cap=round]\n\
         {commands}\\end{{tikzpicture}}\n"
    )
}
