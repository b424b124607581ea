//! Reads what a person types.

use std::io::ErrorKind;
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Editor};

use super::assistant::Assistant;
use super::console::{Stop, complain};
use super::history;
use super::terminal::{self, Terminal, Typed};
use crate::eval::Session;
use crate::render::diagnostic;
use crate::syntax::gather;
use crate::syntax::problem::Problem;

const HISTORY_LENGTH: usize = 10_000;

pub struct Prompt {
    editor: Editor<Assistant, FileHistory>,
    /// `None` once the history has turned out to be unusable.
    history: Option<PathBuf>,
    terminal: Terminal,
    /// A line that came where an answer to a question was due. It is the next statement.
    typed_ahead: Option<String>,
}

impl Prompt {
    pub fn new() -> rustyline::Result<Self> {
        let colors = if colored::control::SHOULD_COLORIZE.should_colorize() {
            ColorMode::Forced
        } else {
            ColorMode::Disabled
        };
        let config =
            Config::builder().max_history_size(HISTORY_LENGTH)?.completion_type(CompletionType::List);
        let mut editor =
            Editor::with_config(config.color_mode(colors).behavior(Behavior::PreferTerm).build())?;
        editor.set_helper(Some(Assistant::default()));
        let mut prompt =
            Self { editor, history: history::path(), terminal: Terminal::take()?, typed_ahead: None };
        match prompt.history.as_ref().map(|path| prompt.editor.load_history(path)) {
            Some(Err(ReadlineError::Io(error))) if error.kind() == ErrorKind::NotFound => {}
            // A file that cannot be read whole is never written over.
            Some(Err(error)) => prompt.give_up_history(&error),
            _ => {}
        }
        if prompt.terminal.drop_overflow() {
            let warning = Problem::new(
                "what was typed before the prompt is dropped, since the terminal may have cut it short",
            );
            complain(&diagnostic::warning(&warning, None));
        }
        Ok(prompt)
    }

    fn give_up_history(&mut self, error: &ReadlineError) {
        let path = self.history.take().unwrap_or_default();
        let warning = Problem::new(format!("the history will not be kept in {}: {error}", path.display()));
        complain(&diagnostic::warning(&warning, None));
    }

    /// Each entry is appended at once, so that neither a crash nor a second shell loses it.
    pub fn remember(&mut self, entry: &str) {
        let saved = self.editor.add_history_entry(entry).and_then(|is_new| match &self.history {
            Some(path) if is_new => Ok(history::append(path, entry)?),
            _ => Ok(()),
        });
        saved.unwrap_or_else(|error| self.give_up_history(&error));
    }

    fn read_line(&mut self, label: &str) -> rustyline::Result<String> {
        if !terminal::is_dumb() {
            return self.editor.readline(label);
        }
        match self.terminal.read_line(label)? {
            Typed::Line(bytes) => {
                String::from_utf8(bytes).map_err(|_| ReadlineError::Io(ErrorKind::InvalidData.into()))
            }
            Typed::Interrupted => Err(ReadlineError::Interrupted),
            Typed::End => Err(ReadlineError::Eof),
        }
    }

    /// Asks a question to which only "yes" is yes.
    pub fn confirm(&mut self, situation: &str, question: &str) -> bool {
        complain(&format!("{situation}\n"));
        let Ok(line) = self.next_line(&format!("{question} [y/N] ")) else { return false };
        match line.trim().to_lowercase().as_str() {
            "y" | "yes" => return true,
            "n" | "no" | "" => {}
            _ => self.typed_ahead = Some(line),
        }
        false
    }

    /// Reads lines until they make whole statements.
    pub fn read(&mut self, label: &str, session: &Session) -> Result<String, Stop> {
        if let Some(assistant) = self.editor.helper_mut() {
            assistant.learn(session);
        }
        let (first, further) = (self.next_line(label)?, format!("{:>1$}", "...> ", label.len()));
        gather(first, session, &session.settings.limits, || self.next_line(&further).map(Some))
    }

    fn next_line(&mut self, label: &str) -> Result<String, Stop> {
        if let Some(line) = self.typed_ahead.take() {
            return Ok(line);
        }
        self.read_line(label).map_err(|error| match error {
            ReadlineError::Interrupted => Stop::Interrupted,
            ReadlineError::Io(error) if error.kind() == ErrorKind::InvalidData => {
                complain(&diagnostic::error(&Problem::new("the terminal sent text that is not UTF-8"), None));
                Stop::Interrupted
            }
            _ => Stop::Quit,
        })
    }
}
