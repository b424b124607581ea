//! Runs statements one after another, shows their results and carries out their effects.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Instant;

use super::console::{self, Flow, INTERRUPTED, Stop, complain, emit};
use super::files;
use super::page::{Audience, Page, Prepared};
use super::prompt::Prompt;
use super::reply::Reply;
use super::stepper::{self, Host};
use super::supervisor::{Ending, Event, Job, Watch};
use super::writing::{self, Document, Foreign, Written};
use crate::eval::Session;
use crate::eval::output::Output;
use crate::limits::Limit;
use crate::render::handout::{self, Passage};
use crate::render::{diagnostic, harmless, json_line};
use crate::syntax::problem::{Outcome, Problem};
use crate::syntax::token::Prefix;
use crate::syntax::{Parser, Source};

pub struct Runner {
    pub session: Session,
    /// That of a script.
    audience: Audience,
    /// The scripts that are running, outermost first.
    scripts: Vec<PathBuf>,
    /// How many of them `load` runs. A handout shows only their answers.
    loads: usize,
    /// Present while a person types the statements.
    prompt: Option<Prompt>,
    /// Present under `--serve`, where it takes all that a statement would print.
    pub reply: Option<Reply>,
}

impl Runner {
    pub fn new(session: Session, audience: Audience) -> Self {
        Self { session, audience, scripts: Vec::new(), loads: 0, prompt: None, reply: None }
    }

    fn fail(&mut self, problem: &Problem, source: Option<&Source>) -> Stop {
        self.write_passage(&Passage::Problem(diagnostic::brief("error", problem))).ok();
        let Some(reply) = &mut self.reply else { return console::fail(problem, source) };
        reply.fail(problem, source);
        Stop::Failed
    }

    fn warn(&mut self, warning: &Problem, source: Option<&Source>) {
        self.write_passage(&Passage::Problem(diagnostic::brief("warning", warning))).ok();
        match &mut self.reply {
            Some(reply) => reply.warn(warning, source),
            None => complain(&diagnostic::warning(warning, source)),
        }
    }

    /// Adds to the handout, if one is being written.
    fn write_passage(&self, passage: &Passage) -> Flow {
        if let Audience::Handout(format) = self.audience { emit(&format.passage(passage)) } else { Ok(()) }
    }

    /// Adds a stretch of the script to the handout.
    fn write_script(&self, text: &str) -> Flow {
        if self.loads > 0 || !matches!(self.audience, Audience::Handout(_)) {
            return Ok(());
        }
        handout::passages(text).iter().try_for_each(|passage| self.write_passage(passage))
    }

    /// The interactive loop.
    pub fn converse(&mut self) -> Flow {
        let unusable =
            |error| console::fail(&Problem::new(format!("cannot use the terminal: {error}")), None);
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
        self.include(path).unwrap_or_else(|problem| Err(self.fail(&problem, None)))
    }

    /// Runs a script; the outer error is about the file, and has not been reported.
    fn include(&mut self, path: &Path) -> Result<Flow, Problem> {
        let identity = path.canonicalize().unwrap_or_else(|_| path.into());
        if self.scripts.contains(&identity) {
            return Err(Problem::new(format!("{} loads itself, which is a cycle", path.display())));
        }
        self.session.settings.limits.allow(Limit::Load, self.scripts.len() as f64, "the depth of `load`")?;
        let text = self.read_script(path)?;
        self.scripts.push(identity);
        let flow = self.run_text(
            &if path == Path::new("-") { "stdin".into() } else { path.display().to_string() },
            text,
        );
        self.scripts.pop();
        Ok(flow)
    }

    /// A wrong code page garbles the comments, which only a handout shows.
    fn read_script(&self, path: &Path) -> Outcome<String> {
        let bytes = files::read(path)?;
        if matches!(self.audience, Audience::Handout(_)) && self.loads == 0 && files::is_in_code_page(&bytes)
        {
            let doubt = "the script is not in UTF-8 and is read as Windows-1252; if its comments look wrong, save it as UTF-8";
            complain(&diagnostic::warning(&Problem::new(doubt), None));
        }
        Ok(files::decode(bytes))
    }

    pub fn run_text(&mut self, name: &str, text: String) -> Flow {
        let source = Source::new(name, text).map_err(|problem| self.fail(&problem, None))?;
        let mut parser = Parser::new(&source);
        while self.run_next(&mut parser)? {}
        Ok(())
    }

    /// Runs the next statement, if there is one. The parser moves past it even if it fails.
    pub fn run_next(&mut self, parser: &mut Parser) -> Result<bool, Stop> {
        let (source, limits, mut warnings, start) =
            (parser.source(), self.session.settings.limits, Vec::new(), Instant::now());
        let (before, next) = (parser.position(), parser.next(&self.session, &limits, &mut warnings));
        if next.is_err() {
            parser.skip(&self.session, &limits);
        }
        let end = if matches!(next, Ok(None)) { source.text().len() } else { parser.position() };
        self.write_script(&source.text()[before..end])?;
        let statement = match next {
            Ok(Some(statement)) => Arc::new(statement),
            Ok(None) => return Ok(false),
            Err(problem) => return Err(self.fail(&problem, Some(source))),
        };
        warnings.iter().for_each(|warning| self.warn(warning, Some(source)));

        let (span, job) = (statement.line.span, Job { statement, audience: self.audience(), start });
        let flow = self.run_job(&job).map_err(|problem| self.fail(&problem.at(span), Some(source)))?;
        if flow == Err(Stop::OutputClosed) && parser.skip(&self.session, &limits).is_some() {
            let problem =
                Problem::new("the output was closed, so the statements after this one were not run");
            self.fail(&problem.at(span), Some(source));
        }
        flow.map(|()| true)
    }

    /// The outer error has not been reported. The session changes only if the statement comes to its end.
    fn run_job(&mut self, job: &Job) -> Outcome<Flow> {
        let script = self.scripts.last().cloned();
        self.session.reader =
            Some(Arc::new(move |name| files::read(&files::find(name, script.as_deref())).map(files::decode)));

        let watch = if job.is_plain(&self.session) { None } else { Watch::start(job, &self.session) };
        let Some(mut watch) = watch else { return self.run_unwatched(job) };
        loop {
            match watch.next_event()? {
                Event::Ended(ending) => return self.conclude(job, *ending),
                Event::Inner(prepared, _until_written) => {
                    if let stop @ Err(_) = self.carry_out(*prepared, None)? {
                        return Ok(stop);
                    }
                }
            }
        }
    }

    /// Without a second thread, what the statements of a block show has to wait for its end.
    fn run_unwatched(&mut self, job: &Job) -> Outcome<Flow> {
        let mut inner = Vec::new();
        let ending = job.run(&mut self.session, |prepared| {
            inner.push(prepared);
            Ok(())
        });
        for prepared in inner {
            if let stop @ Err(_) = self.carry_out(prepared, None)? {
                return Ok(stop);
            }
        }
        self.conclude(job, ending)
    }

    fn conclude(&mut self, job: &Job, Ending { session, prepared, warnings }: Ending) -> Outcome<Flow> {
        warnings.iter().for_each(|warning| self.warn(warning, Some(&job.statement.source)));
        let (prepared, control) = (prepared?, self.session.control.clone());
        let before = session.map(|after| std::mem::replace(&mut self.session, after));
        self.session.control = control;

        // The last statement of an `if` may fail to write its file, when those before it have had their effects.
        let flow = self.carry_out(prepared, Some(job));
        if let (Err(_) | Ok(Err(Stop::Failed)), Some(before)) = (&flow, before) {
            self.session = before;
        }
        flow
    }

    /// Has the effect of a response, and shows it. `job` is given for the response of a whole statement.
    fn carry_out(&mut self, prepared: Prepared, job: Option<&Job>) -> Outcome<Flow> {
        let Prepared { response, mut page, file } = prepared;
        let has_effect = file.is_some() || matches!(response.output, Output::Load(_));
        file.map_or(Ok(()), |(file, document)| self.write(&file, &document))?;
        let flow = match &response.output {
            Output::Quit => self.show(std::mem::replace(&mut page, Page::Json(None))).and(Err(Stop::Quit)),
            Output::Load(file) => self.load(file)?,
            _ => Ok(()),
        };
        // The time of a statement includes its effect.
        if let Some(job) = job.filter(|job| has_effect && job.statement.line.prefixes.contains(&Prefix::Time))
        {
            page = Page::new(&job.statement.line.prefixes, &response, job.audience, job.start.elapsed());
        }
        Ok(flow.and_then(|()| self.show(page)))
    }

    /// A file that Lacuna did not write is replaced only if the typist says so. A script keeps a backup of it.
    fn write(&mut self, file: &str, document: &Document) -> Result<(), Problem> {
        let foreign = document.doubt();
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
                self.warn(&warning, None);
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
        let before = self.session.clone();
        self.loads += 1;
        let flow = self.include(&files::find(file, self.scripts.last().map(PathBuf::as_path)));
        self.loads -= 1;
        let flow = flow?;
        if flow.is_err() {
            self.session = before;
        }
        if flow == Err(Stop::Failed) && matches!(self.audience(), Audience::Typist(_)) {
            complain("The field and the variables are as they were before `load`.\n");
        }
        Ok(flow)
    }

    fn audience(&self) -> Audience {
        match self.audience {
            _ if self.reply.is_some() && self.scripts.is_empty() => Audience::Client,
            _ if self.reply.is_some() => Audience::Json,
            Audience::Script(width) if self.prompt.is_some() && self.scripts.is_empty() => {
                Audience::Typist(width)
            }
            audience => audience,
        }
    }

    fn show(&mut self, page: Page) -> Flow {
        let texts = match page {
            Page::Texts(texts) => texts,
            Page::Json(object) if let Some(reply) = &mut self.reply => {
                reply.outputs.extend(object);
                Vec::new()
            }
            Page::Json(object) => object.iter().map(json_line).collect(),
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
