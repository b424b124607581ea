//! The interactive loop, and its history.

use std::io::ErrorKind;
use std::path::PathBuf;
use std::sync::atomic::Ordering;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Editor};

use super::assistant::Assistant;
use super::runner::{Flow, Runner, Stop, complain};
use super::supervisor::INTERRUPTED;
use crate::render::diagnostic;
use crate::syntax::problem::{Cause, Problem};
use crate::syntax::{Parser, Source};

const HISTORY_LENGTH: usize = 10_000;

pub struct Prompt {
    editor: Editor<Assistant, FileHistory>,
    /// `None` once the history has turned out to be unusable.
    history: Option<PathBuf>,
}

impl Prompt {
    fn new() -> rustyline::Result<Self> {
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
        let mut prompt = Self {
            editor,
            history: dirs::data_local_dir().map(|folder| folder.join("lacuna").join("history")),
        };
        match prompt.history.as_ref().map(|path| prompt.editor.load_history(path)) {
            Some(Err(ReadlineError::Io(error))) if error.kind() == ErrorKind::NotFound => {}
            // A file that cannot be read whole is never written over.
            Some(Err(error)) => prompt.give_up_history(&error),
            _ => {}
        }
        Ok(prompt)
    }

    fn give_up_history(&mut self, error: &ReadlineError) {
        let path = self.history.take().unwrap_or_default();
        let warning = Problem::new(format!("the history will not be kept in {}: {error}", path.display()));
        complain(&diagnostic::warning(&warning, None));
    }

    /// Each entry is appended at once, so that neither a crash nor a second shell loses it.
    fn remember(&mut self, entry: &str) {
        let saved = self.editor.add_history_entry(entry).and_then(|_| {
            let Some(path) = &self.history else { return Ok(()) };
            path.parent().map(std::fs::create_dir_all).transpose()?;
            self.editor.append_history(path)
        });
        saved.unwrap_or_else(|error| self.give_up_history(&error));
    }
}

impl Runner {
    pub fn converse(&mut self) -> Flow {
        self.prompt = Some(Prompt::new().map_err(|error| {
            complain(&diagnostic::error(&Problem::new(format!("cannot use the terminal: {error}")), None));
            Stop::Failed
        })?);
        complain(&format!(
            "Lacuna {}. `help` lists the commands, and Ctrl-D leaves.\n",
            env!("CARGO_PKG_VERSION")
        ));
        loop {
            match self.read("lacuna> ") {
                Ok(text) => self.run_typed(text)?,
                Err(Stop::Interrupted) => {}
                Err(stop) => return Err(stop),
            }
        }
    }

    /// Runs what was typed. An error ends that alone.
    pub fn run_typed(&mut self, text: String) -> Flow {
        if let Some(prompt) = self.prompt.as_mut().filter(|_| !text.trim().is_empty()) {
            prompt.remember(&text);
        }
        INTERRUPTED.store(false, Ordering::Relaxed);
        if self.run_text("input", text) == Err(Stop::Quit) { Err(Stop::Quit) } else { Ok(()) }
    }

    /// Reads lines until they make whole statements, or until one is empty.
    pub fn read(&mut self, label: &str) -> Result<String, Stop> {
        let mut text = self.read_line(label)?;
        while self.is_unfinished(&text) {
            match self.read_line(&format!("{:>1$}", "...> ", label.len()))? {
                line if line.trim().is_empty() => break,
                line => text.extend(["\n", &line]),
            }
        }
        Ok(text)
    }

    fn read_line(&mut self, label: &str) -> Result<String, Stop> {
        let editor = &mut self.prompt.as_mut().ok_or(Stop::Quit)?.editor;
        if let Some(assistant) = editor.helper_mut() {
            assistant.variables = self.session.variables.keys().cloned().collect();
        }
        editor.readline(label).map_err(|error| match error {
            ReadlineError::Interrupted => Stop::Interrupted,
            ReadlineError::Io(error) if error.kind() == ErrorKind::InvalidData => {
                complain(&diagnostic::error(&Problem::new("the terminal sent text that is not UTF-8"), None));
                Stop::Interrupted
            }
            _ => Stop::Quit,
        })
    }

    fn is_unfinished(&self, text: &str) -> bool {
        let Ok(source) = Source::new("", text.into()) else { return false };
        let mut parser = Parser::new(&source);
        let next = || parser.next(&self.session, &self.session.settings.limits, &mut Vec::new()).transpose();
        source.ends_in_backslash()
            || std::iter::from_fn(next)
                .find_map(Result::err)
                .is_some_and(|problem| problem.0.cause == Cause::Unfinished)
    }
}
