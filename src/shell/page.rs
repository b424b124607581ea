//! What a statement prints. A huge answer takes long to write out, so that is watched like the computation.

use std::io::{self, IsTerminal};
use std::time::Duration;

use crate::eval::output::Response;
use crate::render::{Sheet, Style};
use crate::syntax::token::Prefix;
use crate::syntax::tree::Statement;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    /// A person who typed the statement, and reads the answer as text.
    Typist,
    Script,
    Json,
}

pub enum Page {
    Texts(Vec<String>),
    /// For `step`, where the reader decides how much is shown.
    Steps(Box<Sheet>),
}

impl Page {
    pub fn new(statement: &Statement, response: &Response, audience: Audience, elapsed: Duration) -> Self {
        let has = |prefix| statement.prefixes.contains(&prefix);
        let on_terminal = audience != Audience::Json && io::stdout().is_terminal();
        let width = on_terminal
            .then(|| terminal_size::terminal_size().map_or(80, |(width, _)| usize::from(width.0).max(20)));
        let style = Style::new(width, on_terminal && !has(Prefix::Full));
        let sheet = Sheet::new(&statement.prefixes, response, elapsed, style, audience == Audience::Typist);
        match audience {
            Audience::Json => Self::Texts(sheet.json_line().into_iter().collect()),
            Audience::Typist if has(Prefix::Step) && sheet.stages.is_some() => Self::Steps(Box::new(sheet)),
            _ => Self::Texts(sheet.texts_from(0)),
        }
    }
}
