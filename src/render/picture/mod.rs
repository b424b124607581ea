//! Pictures of a support, its Newton polygon, its blocks and their strips.

mod axis;
mod figure;
mod scene;
mod svg;
mod terminal;
#[cfg(feature = "shell")]
mod tikz;

use std::sync::Arc;

use serde_json::json;
pub use svg::svg;
pub use terminal::in_characters;
#[cfg(feature = "shell")]
pub use tikz::tikz;

use super::card::Part;
use super::{Card, Style};
use crate::eval::output::Plot;
use crate::poly::Polynomial;

/// With more terms a small picture is a blot, and slow to draw.
const SMALL_PICTURE_TERMS: usize = 20_000;

/// A picture that was asked for is large, and one that comes with an answer or a stage is small.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Size {
    Small,
    Large,
}

/// Whether a small picture of `f` is shown.
pub fn is_worth_drawing(f: &Polynomial, style: &Style) -> bool {
    style.draws() && (1..=2).contains(&f.arity()) && (2..=SMALL_PICTURE_TERMS).contains(&f.len())
}

pub fn card(plot: &Arc<Plot>, file: Option<&str>, style: &Style) -> Card {
    let names: Vec<&str> = plot.axes.iter().map(|&variable| &*plot.f.space.names[variable]).collect();
    let card = Card::new("plot").fact("variables", names).fact("terms", plot.f.body.len()).fact("file", file);
    let mut card = card.fact("blocks", json!(Some(plot.blocks.len()).filter(|&count| count > 0)));
    if file.is_none() || style.typesets {
        card = card.part(Part::Picture(plot.clone(), Size::Large));
    }
    card.prose(file.map(|file| format!("Wrote the picture to {file}.")).unwrap_or_default())
}
