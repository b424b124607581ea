//! What a statement prints. A huge answer takes long to write out, so that is watched like the computation.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::time::Duration;

use serde_json::{Value as Json, json};

use super::writing::{Document, Kind};
use crate::eval::output::{Output, Response};
use crate::eval::{Session, script};
use crate::render::{Sheet, Style, csv, picture};
use crate::syntax::token::Prefix;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    /// A person who typed the statement, and reads the answer as text.
    Typist,
    Script,
    Json,
    /// A program that sent the statement, and awaits one object for it.
    Client,
}

pub enum Page {
    Texts(Vec<String>),
    Json(Option<Json>),
    /// For `step`, where the reader decides how much is shown.
    Steps(Box<Sheet>),
}

impl Page {
    pub fn new(prefixes: &[Prefix], response: &Response, audience: Audience, elapsed: Duration) -> Self {
        let on_terminal =
            matches!(audience, Audience::Typist | Audience::Script) && io::stdout().is_terminal();
        let width = on_terminal
            .then(|| terminal_size::terminal_size().map_or(80, |(width, _)| usize::from(width.0).max(20)));
        let style = Style::new(width, on_terminal && !prefixes.contains(&Prefix::Full));
        let sheet = Sheet::new(
            prefixes,
            response,
            elapsed,
            style,
            matches!(audience, Audience::Typist | Audience::Client),
        );
        match audience {
            Audience::Json => Self::Json(sheet.json()),
            Audience::Client => {
                let word = if let Output::Ran(keyword) = response.output { keyword } else { "quit" };
                Self::Json(sheet.json().or_else(|| Some(json!({"command": word}))))
            }
            Audience::Typist if prefixes.contains(&Prefix::Step) && sheet.stages.is_some() => {
                Self::Steps(Box::new(sheet))
            }
            _ => Self::Texts(sheet.texts_from(0)),
        }
    }
}

impl Audience {
    /// The audience of the statements in a block.
    pub fn within_block(self) -> Self {
        match self {
            Self::Typist | Self::Script => Self::Script,
            Self::Json | Self::Client => Self::Json,
        }
    }
}

/// A statement's response, with everything that it prints and the file that it writes.
pub struct Prepared {
    pub response: Response,
    pub page: Page,
    pub file: Option<(Arc<str>, Document)>,
}

impl Prepared {
    pub fn new(
        session: &Session,
        prefixes: &[Prefix],
        response: Response,
        audience: Audience,
        elapsed: Duration,
    ) -> Self {
        let file = match &response.output {
            Output::Save(file) => Some((file, Kind::Session, script::restoring(session))),
            Output::Plot(plot) => plot.file.as_ref().map(|file| (file, Kind::Picture, picture::svg(plot))),
            Output::Table(table) => table.file.as_ref().map(|file| (file, Kind::Table, csv::csv(table))),
            _ => None,
        };
        let file = file.map(|(file, kind, text)| (file.clone(), Document::new(kind, text)));
        Self { page: Page::new(prefixes, &response, audience, elapsed), response, file }
    }
}
