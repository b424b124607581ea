//! What a statement prints. A huge answer takes long to write out, so that is watched like the computation.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::time::Duration;

use serde_json::{Value as Json, json};

use super::writing::{Document, Kind};
use crate::eval::output::{Output, Response};
use crate::eval::{Session, script};
use crate::render::handout::Format;
use crate::render::picture::Size;
use crate::render::{Sheet, Style, csv, picture};
use crate::syntax::token::Prefix;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    /// A person who typed the statement, and reads the answer as text. A width takes the place of the terminal's.
    Typist(Option<u16>),
    Script(Option<u16>),
    /// The reader of a document.
    Handout(Format),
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
        let is_typed = matches!(audience, Audience::Typist(_) | Audience::Client);
        let sheet = Sheet::new(
            prefixes,
            response,
            elapsed,
            audience.style(!prefixes.contains(&Prefix::Full)),
            is_typed,
        );
        match audience {
            Audience::Json => Self::Json(sheet.json()),
            Audience::Client => {
                let word = if let Output::Ran(keyword) = response.output { keyword } else { "quit" };
                Self::Json(sheet.json().or_else(|| Some(json!({"command": word}))))
            }
            Audience::Handout(format) => Self::Texts(format.answer(&sheet)),
            Audience::Typist(_) if prefixes.contains(&Prefix::Step) && sheet.stages.is_some() => {
                Self::Steps(Box::new(sheet))
            }
            _ => Self::Texts(sheet.texts_from(0)),
        }
    }
}

impl Audience {
    fn style(self, may_shorten: bool) -> Style {
        let of_terminal = || terminal_size::terminal_size().map_or(80, |(width, _)| width.0.max(20));
        let width = match self {
            Self::Handout(_) => return Style::typeset(may_shorten),
            Self::Typist(width) | Self::Script(width) => {
                width.or_else(|| io::stdout().is_terminal().then(of_terminal))
            }
            Self::Json | Self::Client => None,
        };
        Style::new(width.map(usize::from), width.is_some() && may_shorten)
    }

    /// The audience of the statements in a block.
    pub fn within_block(self) -> Self {
        match self {
            Self::Typist(width) | Self::Script(width) => Self::Script(width),
            Self::Handout(_) => self,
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
            Output::Plot(plot, file) => {
                file.as_ref().map(|file| (file, Kind::Picture, picture::svg(plot, Size::Large)))
            }
            Output::Table(table) => table.file.as_ref().map(|file| (file, Kind::Table, csv::csv(table))),
            _ => None,
        };
        let file = file.map(|(file, kind, text)| (file.clone(), Document::new(kind, text)));
        Self { page: Page::new(prefixes, &response, audience, elapsed), response, file }
    }
}
