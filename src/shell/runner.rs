//! Runs statements one after another, shows their results and carries out their effects.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Instant;

use super::console::{Flow, INTERRUPTED, Stop, complain, emit, fail, warn};
use super::page::{Audience, Page};
use super::prompt::Prompt;
use super::stepper::{self, Host};
use super::writing::{self, Document, Foreign, Kind, Written};
use super::{files, supervisor};
use crate::eval::output::{Output, Response};
use crate::eval::{Session, script};
use crate::limits::Limit;
use crate::render::{diagnostic, harmless, picture};
use crate::syntax::problem::Problem;
use crate::syntax::token::Prefix;
use crate::syntax::tree::Statement;
use crate::syntax::{Parser, Source};

pub struct Runner {
    pub session: Session,
    json: bool,
    /// The scripts that are running, outermost first.
    scripts: Vec<PathBuf>,
    /// Present while a person types the statements.
    prompt: Option<Prompt>,
}

/// A statement's response, with everything that it prints and the file that it writes.
struct Prepared {
    response: Response,
    page: Page,
    file: Option<(Arc<str>, Document)>,
}

impl Runner {
    pub fn new(session: Session, json: bool) -> Self {
        Self { session, json, scripts: Vec::new(), prompt: None }
    }

    /// The interactive loop.
    pub fn converse(&mut self) -> Flow {
        let unusable = |error| fail(&Problem::new(format!("cannot use the terminal: {error}")), None);
        self.prompt = Some(Prompt::new().map_err(unusable)?);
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
            let (own, audience) = (statement.clone(), self.audience());
            let prepare = move |session: &Session, response: Response| {
                let file = match &response.output {
                    Output::Save(file) => {
                        Some((file.clone(), Document::new(Kind::Session, script::restoring(session))))
                    }
                    Output::Plot(plot) => {
                        plot.file.clone().map(|file| (file, Document::new(Kind::Picture, picture::svg(plot))))
                    }
                    _ => None,
                };
                Prepared { page: Page::new(&own, &response, audience, start.elapsed()), response, file }
            };
            let prepared = supervisor::execute(&mut self.session, &statement, &mut warnings, prepare);
            warn(&warnings, &source);
            let flow = prepared.and_then(|prepared| self.carry_out(&statement, prepared, start));
            let flow = flow.map_err(|problem| fail(&problem.at(statement.span), Some(&source)))?;
            if flow == Err(Stop::OutputClosed)
                && !matches!(
                    parser.next(&self.session, &self.session.settings.limits, &mut warnings),
                    Ok(None)
                )
            {
                let problem =
                    Problem::new("the output was closed, so the statements after this one were not run");
                fail(&problem.at(statement.span), Some(&source));
            }
            flow?;
        }
    }

    fn carry_out(
        &mut self,
        statement: &Statement,
        prepared: Prepared,
        start: Instant,
    ) -> Result<Flow, Problem> {
        let Prepared { response, mut page, file } = prepared;
        let has_effect = file.is_some() || matches!(response.output, Output::Load(_));
        file.map_or(Ok(()), |(file, document)| self.write(&file, &document))?;
        let flow = match &response.output {
            Output::Quit => Err(Stop::Quit),
            Output::Load(file) => self.load(file)?,
            _ => Ok(()),
        };
        // The time of a statement includes its effect.
        if has_effect && statement.prefixes.contains(&Prefix::Time) {
            page = Page::new(statement, &response, self.audience(), start.elapsed());
        }
        Ok(flow.and_then(|()| self.show(page)))
    }

    /// A file that Lacuna did not write is replaced only if the typist says so. A script keeps a backup of it.
    fn write(&mut self, file: &str, document: &Document) -> Result<(), Problem> {
        let foreign = "was not written by Lacuna, or has been changed since";
        let typist = self.prompt.as_mut().filter(|_| self.scripts.is_empty());
        let decide = || match typist
            .map(|prompt| prompt.confirm(&format!("{} {foreign}.", harmless(file)), "Replace it?"))
        {
            Some(true) => Foreign::Replace,
            Some(false) => Foreign::Leave,
            None => Foreign::BackUp,
        };
        match writing::write(&files::path(file), document, decide) {
            Ok(Written::Yes) => Ok(()),
            Ok(Written::No) => Err(Problem::new(format!("nothing was written, and {file} is as it was"))),
            Ok(Written::WithBackup(backup)) => {
                let warning =
                    Problem::new(format!("the old {file} {foreign}, so it is kept as {}", backup.display()));
                complain(&diagnostic::warning(&warning, None));
                Ok(())
            }
            Err(error) => {
                let cause = match error.kind() {
                    io::ErrorKind::NotFound => "its folder does not exist".into(),
                    io::ErrorKind::Other => error.to_string(),
                    kind => kind.to_string(),
                };
                Err(Problem::new(format!("cannot write {file}: {cause}")).hint("any older file is as it was"))
            }
        }
    }

    fn load(&mut self, file: &str) -> Result<Flow, Problem> {
        let (before, path) = (self.session.clone(), files::path(file));
        let beside = self.scripts.last().and_then(|script| script.parent()).map(|folder| folder.join(&path));
        let flow =
            self.include(&beside.filter(|beside| !path.exists() && beside.exists()).unwrap_or(path))?;
        if flow.is_err() {
            self.session = before;
        }
        if flow == Err(Stop::Failed) && self.audience() == Audience::Typist {
            complain("The field and the variables are as they were before `load`.\n");
        }
        Ok(flow)
    }

    fn audience(&self) -> Audience {
        match self.prompt {
            _ if self.json => Audience::Json,
            Some(_) if self.scripts.is_empty() => Audience::Typist,
            _ => Audience::Script,
        }
    }

    fn show(&mut self, page: Page) -> Flow {
        let texts = match page {
            Page::Texts(texts) => texts,
            Page::Steps(sheet) => {
                let first_unseen =
                    stepper::walk(self, sheet.stages.as_deref().unwrap_or_default(), &sheet.style)?;
                first_unseen.map(|stage| sheet.texts_from(stage)).unwrap_or_default()
            }
        };
        texts.iter().try_for_each(|text| emit(text))
    }
}

impl Host for Runner {
    fn session(&mut self) -> &mut Session {
        &mut self.session
    }

    fn read(&mut self, label: &str) -> Result<String, Stop> {
        self.prompt.as_mut().ok_or(Stop::Quit)?.read(label, &self.session)
    }

    fn run_typed(&mut self, text: String) -> Flow {
        if let Some(prompt) = self.prompt.as_mut().filter(|_| !text.trim().is_empty()) {
            prompt.remember(&text);
        }
        INTERRUPTED.store(false, Ordering::Relaxed);
        match self.run_text("input", text) {
            Err(Stop::Failed | Stop::Interrupted) => Ok(()),
            flow => flow,
        }
    }
}
