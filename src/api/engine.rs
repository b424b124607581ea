//! The entry point of the library: its settings, and the ways by which its calls reach the evaluator.

use std::collections::VecDeque;
use std::fmt;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::{Answer, Error, Interrupter, Operand, Warning};
use crate::context::lock;
use crate::eval::output::Output;
use crate::eval::report::Report;
use crate::eval::{Algebra, Given, Session, Settings, Value, commands};
use crate::limits::Limit;
use crate::render::answers;
use crate::syntax::problem::{Outcome, Problem};
use crate::syntax::tree::Statement;
use crate::syntax::{Parser, Source};

/// The latest warnings that an engine keeps until they are taken.
const MOST_WARNINGS: usize = 1000;

/// A field of coefficients, with the limits under which work over it runs.
///
/// A polynomial from another engine is carried into this one's field where a natural map exists.
///
/// Besides the errors that it lists, any call fails where there is no such map, where its work is past a [`Limit`],
/// when the timeout runs out, and when it is interrupted. [`Error::kind`] tells these apart.
pub struct Engine {
    pub(super) session: Session,
    warnings: Mutex<VecDeque<Warning>>,
    /// In the engine that [`Self::explain`] and [`Self::with_answer`] lend out.
    pub(super) recorder: Option<Recorder>,
}

pub(super) struct Recorder {
    pub is_explained: bool,
    /// Those of the calls so far.
    pub answers: Mutex<Vec<Answer>>,
}

impl Default for Engine {
    fn default() -> Self {
        Self::new()
    }
}

/// The copy has the same field and settings, no warnings, and an interrupter of its own.
impl Clone for Engine {
    fn clone(&self) -> Self {
        let mut session = self.session.clone();
        session.control = Arc::default();
        Self::with_session(session)
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Engine")
            .field("field", &self.field())
            .field("settings", &self.session.settings)
            .finish_non_exhaustive()
    }
}

impl Engine {
    /// An engine over Q, with the default limits.
    pub fn new() -> Self {
        Self::with_session(Session::new(Settings::default(), answers::json))
    }

    /// An engine over `Q`, `Q[a]/(m)`, `GF(p)`, `GF(p^s)` or `GF(p)[a]/(m)`.
    ///
    /// # Errors
    ///
    /// Fails if the text names no field, the order is not a prime power or the modulus is reducible.
    ///
    /// # Examples
    ///
    /// ```
    /// let engine = lacuna::Engine::over("Q[i]/(i^2 + 1)")?;
    /// let found = engine.factor(&engine.parse("x^2 + y^2")?)?;
    /// assert_eq!(found.factors()[0].polynomial.to_string(), "x - i*y");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn over(field: &str) -> Result<Self, Error> {
        let first = Self::new();
        let engine = first.with_field(field)?;
        engine.keep_warnings(first.take_warnings());
        Ok(engine)
    }

    /// An engine with the settings of this one over another field. This one's timeout and interrupter apply to the proof
    /// that it is a field.
    ///
    /// # Errors
    ///
    /// Those of [`Self::over`].
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.with_field("GF(2^7 - 1)")?.field(), "GF(127)");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn with_field(&self, field: &str) -> Result<Self, Error> {
        const KEYWORD: &str = "field ";

        let mut engine = self.clone();
        match self.output_of(format!("{KEYWORD}{field}")).map_err(|error| error.without_prefix(KEYWORD))? {
            Output::Field(named) if !field.trim().is_empty() => engine.session.field = named,
            _ => return Err(Error::input("expected a field")),
        }
        Ok(engine)
    }

    /// An engine over the field of `f`, with the default limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let factor = &engine.all_absolute(&engine.parse("x^2 + y^2")?)?.items()[0].polynomial.clone();
    /// assert_eq!(lacuna::Engine::over_field_of(factor).field(), "Q[a]/(a^2 + 1)");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn over_field_of(f: &impl Operand) -> Self {
        let mut engine = Self::new();
        if let Some(space) = f.to_value().space() {
            engine.session.field = space.field.clone();
        }
        engine
    }

    /// The field, in a form that [`Self::over`] reads back.
    pub fn field(&self) -> String {
        self.session.field.to_string()
    }

    /// The present value of a limit.
    pub fn limit(&self, limit: Limit) -> u64 {
        self.session.settings.limits.get(limit)
    }

    /// Changes a limit. Work past a limit is refused before it starts.
    ///
    /// # Examples
    ///
    /// ```
    /// # let mut engine = lacuna::Engine::new();
    /// engine.set_limit(lacuna::Limit::Terms, 10);
    /// assert_eq!(engine.limit(lacuna::Limit::Terms), 10);
    /// assert!(engine.parse("(x + y + 1)^9").is_err());
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn set_limit(&mut self, limit: Limit, value: u64) {
        self.session.settings.limits.set(limit, value);
    }

    /// Bounds the time of each call.
    ///
    /// # Examples
    ///
    /// ```
    /// # let mut engine = lacuna::Engine::new();
    /// engine.set_timeout(Some(std::time::Duration::ZERO));
    /// assert_eq!(engine.parse("x + 1").unwrap_err().kind(), lacuna::ErrorKind::TimedOut);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn set_timeout(&mut self, timeout: Option<Duration>) {
        self.session.settings.timeout = timeout;
    }

    /// Seeds the random choices, which may change the time of a call but never its answer.
    ///
    /// # Examples
    ///
    /// ```
    /// # let mut engine = lacuna::Engine::new();
    /// let f = engine.parse("x^4 - y^4")?;
    /// let before = engine.factor(&f)?;
    /// engine.set_seed(7);
    /// assert_eq!(engine.factor(&f)?.factors(), before.factors());
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn set_seed(&mut self, seed: u64) {
        self.session.settings.seed = seed;
    }

    /// A handle with which another thread can stop this engine's calls.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// engine.interrupter().interrupt();
    /// assert!(engine.parse("x + 1").is_err());
    /// engine.interrupter().resume();
    /// assert!(engine.parse("x + 1").is_ok());
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.session.control.clone())
    }

    /// The warnings that the calls so far have drawn, oldest first. Each is given once, and the last 1,000 are kept.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.parse("x^2 // (x - 1)")?.to_string(), "x^2");
    /// assert!(engine.take_warnings()[0].to_string().contains("comment"));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn take_warnings(&self) -> Vec<Warning> {
        lock(&self.warnings).drain(..).collect()
    }
}

impl Engine {
    pub(super) fn with_session(session: Session) -> Self {
        Self { session, warnings: Mutex::default(), recorder: None }
    }

    pub(super) fn warn(&self, drawn: Vec<Problem>) {
        self.keep_warnings(drawn.into_iter().map(Warning::new));
    }

    pub(super) fn keep_warnings(&self, drawn: impl IntoIterator<Item = Warning>) {
        let mut warnings = lock(&self.warnings);
        warnings.extend(drawn);
        let excess = warnings.len().saturating_sub(MOST_WARNINGS);
        warnings.drain(..excess);
    }

    pub(super) fn next_statement(&self, parser: &mut Parser) -> Outcome<Option<Statement>> {
        let mut drawn = Vec::new();
        let statement = parser.next(&self.session, &self.session.settings.limits, &mut drawn);
        self.warn(drawn);
        statement
    }

    pub(super) fn only_statement(&self, source: &Arc<Source>, noun: &str) -> Outcome<Statement> {
        let mut parser = Parser::new(source);
        match (self.next_statement(&mut parser)?, self.next_statement(&mut parser)?) {
            (Some(only), None) => Ok(only),
            _ => Err(Problem::new(format!("expected exactly one {noun}"))),
        }
    }

    /// The output of a text that holds exactly one statement. The engine stays as it is.
    pub(super) fn output_of(&self, text: String) -> Result<Output, Error> {
        let (source, mut drawn) = (Source::new("", text).map_err(Error::new)?, Vec::new());
        let response = self.only_statement(&source, "expression").and_then(|statement| {
            self.session.clone().execute(&statement, &mut drawn, &mut |_, _, _, _| Ok(()))
        });
        self.warn(drawn);
        response.map(|response| response.output).map_err(|problem| Error::within(&source, problem))
    }

    /// One computation, whose time starts now.
    pub(super) fn compute<T>(&self, work: impl FnOnce(Algebra) -> Outcome<T>) -> Result<T, Error> {
        let context = self.session.context();
        work(Algebra { field: &self.session.field, context: &context, lazy: false }).map_err(Error::new)
    }

    /// [`Self::output`] for a command that has a value.
    pub(super) fn command<T>(
        &self,
        name: &str,
        arguments: Vec<Value>,
        options: Vec<(&'static str, Value)>,
        read: impl FnOnce(Algebra, Value) -> Outcome<T>,
    ) -> Result<T, Error> {
        self.output(name, arguments, options, |algebra, output| match output {
            Output::Value(_, value) => read(algebra, value),
            _ => unreachable!("`{name}` has a value"),
        })
    }

    /// Runs a command of the shell on these values, and gives its output to `read` within the same timeout.
    pub(super) fn output<T>(
        &self,
        name: &str,
        arguments: Vec<Value>,
        options: Vec<(&'static str, Value)>,
        read: impl FnOnce(Algebra, Output) -> Outcome<T>,
    ) -> Result<T, Error> {
        let command = commands::find(name).expect("the library names only commands of the table");
        self.compute(|algebra| {
            algebra.context.check()?;
            let arguments = arguments.iter().map(|value| algebra.recall(value)).collect::<Outcome<_>>()?;

            let (given, mut drawn) = (Given { arguments, options }, Vec::new());
            let is_explained = self.recorder.as_ref().is_some_and(|recorder| recorder.is_explained);
            let outcome = self.session.call(command, given, is_explained, algebra.context, &mut drawn);
            self.warn(drawn);

            let (output, derivation) = outcome?;
            if let Some(recorder) = &self.recorder {
                lock(&recorder.answers).extend(Answer::of_call(&output, derivation));
            }
            read(algebra, output)
        })
    }

    /// [`Self::command`] for one that answers with a polynomial.
    pub(super) fn operand<T: Operand>(
        &self,
        name: &str,
        arguments: Vec<Value>,
        options: Vec<(&'static str, Value)>,
    ) -> Result<T, Error> {
        self.command(name, arguments, options, |algebra, value| T::from_value(algebra, &value))
    }

    /// [`Self::command`] for one that answers with a report.
    pub(super) fn report(
        &self,
        name: &str,
        arguments: Vec<Value>,
        options: Vec<(&'static str, Value)>,
    ) -> Result<Arc<Report>, Error> {
        self.command(name, arguments, options, |_, value| match value {
            Value::Report(report) => Ok(report),
            _ => unreachable!("`{name}` answers with a report"),
        })
    }
}
