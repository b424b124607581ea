//! Runs statements one after another, shows their results and carries out their effects.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::prompt::Prompt;
use super::{files, supervisor};
use crate::error::Error;
use crate::eval::output::{Output, Response};
use crate::eval::{Session, script};
use crate::limits::Limit;
use crate::render::{Card, Style, answers, diagnostic, explain, picture};
use crate::syntax::problem::{Cause, Problem};
use crate::syntax::token::Prefix;
use crate::syntax::tree::Statement;
use crate::syntax::{Parser, Source};

/// Why a script did not run to its end. Any error has been reported already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Failed,
    Interrupted,
    Quit,
}

pub type Flow = Result<(), Stop>;

pub struct Runner {
    pub session: Session,
    json: bool,
    /// The scripts that are running, outermost first.
    scripts: Vec<PathBuf>,
    /// Present while a person types the statements.
    pub prompt: Option<Prompt>,
}

/// Writes to standard error, where a failure has nowhere to be reported.
pub fn complain(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

fn fail(problem: &Problem, source: Option<&Source>) -> Stop {
    if problem.0.cause == Cause::Computation(Error::Interrupted) {
        complain("\rInterrupted; the variables are as they were.\n");
        return Stop::Interrupted;
    }
    complain(&diagnostic::error(problem, source));
    Stop::Failed
}

pub fn emit(text: &str) -> Flow {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Ok(()) => Ok(()),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Stop::Quit),
        Err(error) => Err(fail(&Problem::new(format!("cannot write the output: {error}")), None)),
    }
}

fn elapsed_words(elapsed: Duration) -> String {
    match elapsed.as_secs_f64() {
        seconds if seconds < 1.0 => format!("time: {:.2} ms", 1e3 * seconds),
        seconds => format!("time: {seconds:.2} s"),
    }
}

impl Runner {
    pub fn new(session: Session, json: bool) -> Self {
        Self { session, json, scripts: Vec::new(), prompt: None }
    }

    pub fn run_file(&mut self, path: &Path) -> Flow {
        self.include(path).unwrap_or_else(|problem| Err(fail(&problem, None)))
    }

    /// Runs a script; the outer error is about the file, and has not been reported.
    fn include(&mut self, path: &Path) -> Result<Flow, Problem> {
        let identity = path.canonicalize().unwrap_or_else(|_| path.into());
        if self.scripts.contains(&identity) {
            return Err(Problem::new(format!("{} loads itself, which is a cycle", path.display())));
        }
        self.session.settings.limits.allow(Limit::Load, self.scripts.len() as f64, "the depth of `load`")?;
        let text = files::read(path)
            .map_err(|error| Problem::new(format!("cannot read {}: {error}", path.display())))?;
        self.scripts.push(identity);
        let flow = self.run_text(
            &if path == Path::new("-") { "stdin".into() } else { path.display().to_string() },
            text,
        );
        self.scripts.pop();
        Ok(flow)
    }

    pub fn run_text(&mut self, name: &str, text: String) -> Flow {
        let source = Source::new(name, text).map_err(|problem| fail(&problem, None))?;
        let mut parser = Parser::new(&source);
        loop {
            let (mut warnings, start) = (Vec::new(), Instant::now());
            let parsed = parser.next(&self.session, &self.session.settings.limits, &mut warnings);
            let Some(statement) = parsed.map_err(|problem| fail(&problem, Some(&source)))? else {
                return Ok(());
            };
            let statement = Arc::new(statement);
            let response = supervisor::execute(&mut self.session, &statement, &mut warnings);
            warnings.iter().for_each(|warning| complain(&diagnostic::warning(warning, Some(&source))));
            let elapsed = statement.prefixes.contains(&Prefix::Time).then(|| start.elapsed());
            let flow = response.and_then(|response| self.carry_out(&statement, &response, elapsed));
            flow.map_err(|problem| fail(&problem.at(statement.span), Some(&source)))??;
        }
    }

    fn carry_out(
        &mut self,
        statement: &Statement,
        response: &Response,
        mut elapsed: Option<Duration>,
    ) -> Result<Flow, Problem> {
        let write = |file: &str, text: String| {
            files::write(&files::path(file), &text).map_err(|error| {
                let cause = if error.kind() == io::ErrorKind::NotFound {
                    "its folder does not exist".into()
                } else {
                    error.kind().to_string()
                };
                Problem::new(format!("cannot write {file}: {cause}")).hint("any older file is as it was")
            })
        };
        let start = Instant::now();
        match &response.output {
            Output::Quit => return Ok(Err(Stop::Quit)),
            Output::Save(file) => write(file, script::restoring(&self.session))?,
            Output::Plot(plot) => {
                plot.file.as_ref().map_or(Ok(()), |file| write(file, picture::svg(plot)))?
            }
            Output::Load(file) => {
                let (before, path) = (self.session.clone(), files::path(file));
                let beside =
                    self.scripts.last().and_then(|script| script.parent()).map(|folder| folder.join(&path));
                if let Err(stop) =
                    self.include(&beside.filter(|beside| !path.exists() && beside.exists()).unwrap_or(path))?
                {
                    self.session = before;
                    if stop == Stop::Failed && self.is_typed() {
                        complain("The field and the variables are as they were before `load`.\n");
                    }
                    return Ok(Err(stop));
                }
            }
            _ => {}
        }
        elapsed = elapsed.map(|elapsed| elapsed + start.elapsed());
        Ok(self.show(statement, response, elapsed))
    }

    /// Whether a person typed the current statement, and reads the answer as text.
    fn is_typed(&self) -> bool {
        self.prompt.is_some() && self.scripts.is_empty() && !self.json
    }

    fn style(&self, statement: &Statement) -> Style {
        let on_terminal = !self.json && io::stdout().is_terminal();
        let width = on_terminal
            .then(|| terminal_size::terminal_size().map_or(80, |(width, _)| usize::from(width.0).max(20)));
        Style::new(width, on_terminal && !statement.prefixes.contains(&Prefix::Full))
    }

    fn show(&mut self, statement: &Statement, response: &Response, elapsed: Option<Duration>) -> Flow {
        let (style, is_typed) = (self.style(statement), self.is_typed());
        let stages = response.derivation.as_ref().map(|derivation| explain::stages(derivation, &style));
        let is_silent = matches!(response.output, Output::Bound(..) | Output::Load(_)) && !is_typed;
        let card = (!is_silent).then(|| answers::card(&response.output, &style)).flatten();
        if self.json {
            let prefix = if stages.is_none() {
                "time"
            } else if statement.prefixes.contains(&Prefix::Step) {
                "step"
            } else {
                "explain"
            };
            let mut card =
                card.or_else(|| (stages.is_some() || elapsed.is_some()).then(|| Card::new(prefix)));
            if let Some((stages, derivation)) = stages.zip(response.derivation.as_ref()) {
                let steps: Vec<_> = stages.into_iter().map(|stage| stage.card.json()).collect();
                card = card.map(|card| {
                    card.fact("command", prefix).fact("of", derivation.command.name).fact("steps", steps)
                });
            }
            let timed = |card: Card| {
                elapsed.into_iter().fold(card, |card, elapsed| card.fact("seconds", elapsed.as_secs_f64()))
            };
            return card.map_or(Ok(()), |card| emit(&timed(card).json_line()));
        }
        if let Some(stages) = stages {
            let first_unseen = if is_typed && statement.prefixes.contains(&Prefix::Step) {
                self.walk(&stages, &style)?
            } else {
                Some(0)
            };
            let Some(first_unseen) = first_unseen else { return Ok(()) };
            stages[first_unseen..].iter().try_for_each(|stage| emit(&(stage.card.text(&style) + "\n")))?;
            card.iter().try_for_each(|_| emit(&Card::default().title("The answer").text(&style)))?;
        }
        let time = elapsed.map(|elapsed| Card::default().line(elapsed_words(elapsed)));
        card.iter().chain(&time).try_for_each(|card| emit(&card.text(&style)))
    }
}
