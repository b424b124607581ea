//! Results as text, JSON, HTML, LaTeX and pictures.

pub mod answers;
mod card;
#[cfg(feature = "shell")]
pub mod csv;
mod decimal;
#[cfg(feature = "shell")]
pub mod diagnostic;
pub mod explain;
#[cfg(feature = "shell")]
pub mod handout;
mod ink;
mod latex;
pub mod markup;
pub mod picture;
mod sheet;
mod style;
mod text;

pub use card::{Card, json_line};
pub use latex::latex;
pub use sheet::Sheet;
pub use style::{Style, harmless};
