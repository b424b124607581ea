//! Results as text, JSON, LaTeX and pictures.

pub mod answers;
mod card;
mod decimal;
pub mod diagnostic;
pub mod explain;
mod latex;
pub mod picture;
mod style;
mod text;

pub use card::Card;
pub use style::{Style, harmless};
