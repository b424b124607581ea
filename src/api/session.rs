//! The shell without its terminal and its files: statements in, answers out.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{Engine, Error, Expression, Operand, Step};
use crate::eval::output::{Derivation, Output, Response, Table};
use crate::eval::{Value, script};
use crate::render::markup::html;
use crate::render::{Sheet, Style, json_line, latex, picture};
use crate::syntax::problem::{Outcome, Problem};
use crate::syntax::token::Prefix;
use crate::syntax::tree::Statement;
use crate::syntax::{Parser, Source};

/// A field, limits and variables, changed by statements of the shell's language.
///
/// It prints nothing and touches no file. `read` and the option `file` fail, and so do `save` and `load`, for which
/// there are [`Self::script`] and [`Self::run`]. Warnings and interruptions go through [`Self::engine`].
///
/// # Examples
///
/// ```
/// let mut session = lacuna::Session::new();
/// session.execute("f = x^2 - y^2")?;
/// let answer = session.execute("f/(x - y)")?;
/// assert_eq!(answer.text(), "x + y\n");
/// assert_eq!(answer.latex().unwrap(), "x + y");
/// # Ok::<(), lacuna::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Session {
    engine: Engine,
}

/// A session with the field and the settings of this engine.
impl From<Engine> for Session {
    fn from(engine: Engine) -> Self {
        Self { engine }
    }
}

impl Session {
    /// A session over Q, with the default limits and no variables.
    pub fn new() -> Self {
        Self::default()
    }

    /// The engine that has the present field and settings. The texts that it parses see the session's variables.
    pub fn engine(&self) -> &Engine {
        &self.engine
    }

    /// The same engine, to change its settings.
    pub fn engine_mut(&mut self) -> &mut Engine {
        &mut self.engine
    }

    /// Runs one statement. The answer of a loop or an `if` includes what the statements in it have shown.
    ///
    /// # Errors
    ///
    /// Fails unless the text is exactly one statement, where the shell would, and for a statement that needs a file. The
    /// field and the variables then stay as they were.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = lacuna::Session::new();
    /// assert_eq!(session.execute("degree(x^(10^3) + 1)")?.to_string(), "1000");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn execute(&mut self, statement: &str) -> Result<Answer, Error> {
        let source = Source::new("", statement.into()).map_err(Error::new)?;
        let statement = self.engine.only_statement(&source, "statement");
        let mut inner = Vec::new();
        let answer = statement.and_then(|statement| self.answer(statement, &mut inner));
        Ok(Answer { inner: inner.into(), ..answer.map_err(|problem| Error::within(&source, problem))? })
    }

    /// Runs statements up to the end or to `quit`, and hands over each answer as soon as it is known. Those of the
    /// statements in a loop or an `if` come when it ends, before its own.
    ///
    /// # Errors
    ///
    /// Stops at the first statement that fails, as [`Self::execute`] would. Those before it keep their effects.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = lacuna::Session::new();
    /// let mut text = String::new();
    /// session.run("n = 3; (x + 1)^n; 1/0", |answer| text += &answer.text()).unwrap_err();
    /// assert_eq!(text, "x^3 + 3*x^2 + 3*x + 1\n");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn run(&mut self, script: &str, receive: impl FnMut(Answer)) -> Result<(), Error> {
        let source = Source::new("", script.into()).map_err(Error::new)?;
        self.answer_each(&source, receive).map_err(|problem| Error::within(&source, problem))
    }

    /// Gives a variable a value.
    ///
    /// # Errors
    ///
    /// Fails if the text is not one name, or is the name of the field's generator.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let mut session = lacuna::Session::new();
    /// session.bind("f", &engine.parse("x + 1")?)?;
    /// assert_eq!(session.execute("f^2")?.to_string(), "x^2 + 2*x + 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn bind(&mut self, name: &str, value: &impl Operand) -> Result<(), Error> {
        let name = self.engine.name(name)?;
        // A rational constant becomes a number, as if it had been typed, so that it can serve as an exponent.
        let value = match value.to_value() {
            Value::Polynomial(f) if f.body.is_constant() => f.space.value(f.body.clone()),
            other => other,
        };
        self.engine.session.variables.insert(name, value);
        Ok(())
    }

    /// The value of a variable, if it is a number or a polynomial.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = lacuna::Session::new();
    /// session.execute("f = (x + 1)*(x - 1)")?;
    /// assert_eq!(session.value("f").unwrap().to_string(), "x^2 - 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn value(&self, name: &str) -> Option<Expression> {
        Expression::of(self.engine.session.variables.get(name)?)
    }

    /// The script that `save` would write, from which [`Self::run`] restores the field, the limits and the variables.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = lacuna::Session::new();
    /// session.execute("f = x + 1")?;
    /// let mut restored = lacuna::Session::new();
    /// restored.run(&session.script(), drop)?;
    /// assert_eq!(restored.value("f"), session.value("f"));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn script(&self) -> String {
        script::restoring(&self.engine.session)
    }

    fn answer_each(&mut self, source: &Arc<Source>, mut receive: impl FnMut(Answer)) -> Outcome<()> {
        let mut parser = Parser::new(source);
        while let Some(statement) = self.engine.next_statement(&mut parser)? {
            // A short statement never looks whether it is interrupted.
            self.engine.session.context().check()?;
            let mut inner = Vec::new();
            let answer = self.answer(statement, &mut inner);
            inner.into_iter().for_each(&mut receive);
            let answer = answer?;
            let is_last = answer.is_quit();
            receive(answer);
            if is_last {
                break;
            }
        }
        Ok(())
    }

    fn answer(&mut self, statement: Statement, inner: &mut Vec<Answer>) -> Outcome<Answer> {
        let (start, mut drawn, line) = (Instant::now(), Vec::new(), &statement.line);
        // The last statement of an `if` may turn out to need a file, when those before it have had their effects.
        let before = statement.is_compound(line).then(|| self.engine.session.clone());
        let response =
            self.engine.session.execute(&statement, &mut drawn, &mut |_, prefixes, response, elapsed| {
                Answer::new(prefixes, response, elapsed).map(|answer| inner.push(answer))
            });
        self.engine.warn(drawn);

        let answer = Answer::new(&line.prefixes, response?, start.elapsed());
        if let (Err(_), Some(before)) = (&answer, before) {
            self.engine.session = before;
        }
        answer.map_err(|problem| problem.at(line.span))
    }
}

fn refuse_files(output: &Output) -> Outcome<()> {
    let hint = match output {
        Output::Load(_) => "read the file, and give its text to `Session::run`",
        Output::Save(_) => "`Session::script` gives the text that `save` would write",
        Output::Plot(_, Some(_)) => "leave `file` out; `Answer::svg` gives the picture",
        Output::Table(Table { file: Some(_), .. }) => "leave `file` out; `Answer::json` gives the rows",
        _ => return Ok(()),
    };
    Err(Problem::new("only the program `lacuna` reads and writes files").hint(hint))
}

/// What a statement gave. Each form is made when it is asked for. Only the HTML is shortened.
///
/// It prints as its [text](Self::text) without the last line end, and is cheap to clone.
#[derive(Clone)]
pub struct Answer {
    response: Arc<Response>,
    prefixes: Vec<Prefix>,
    elapsed: Duration,
    /// What the statements in its blocks have shown.
    inner: Arc<[Answer]>,
}

impl Answer {
    fn new(prefixes: &[Prefix], response: Response, elapsed: Duration) -> Outcome<Self> {
        refuse_files(&response.output)?;
        Ok(Self { response: Arc::new(response), prefixes: prefixes.to_vec(), elapsed, inner: Arc::default() })
    }

    /// The answer of a call that was made with values.
    pub(super) fn of_call(output: &Output, derivation: Option<Derivation>) -> Option<Self> {
        let output = match output {
            Output::Value(command, value) => Output::Value(command, value.clone()),
            Output::Plot(plot, _) => Output::Plot(plot.clone(), None),
            _ => return None,
        };
        Self::new(&[], Response { output, derivation }, Duration::ZERO).ok()
    }

    fn sheet(&self) -> Sheet {
        Sheet::new(&self.prefixes, &self.response, self.elapsed, Style::plain(), false)
    }

    fn value(&self) -> Option<&Value> {
        match &self.response.output {
            Output::Bound(_, value) | Output::Value(_, value) | Output::Latex(value) => Some(value),
            _ => None,
        }
    }

    /// The lines that a script prints for the statement. A binding prints none.
    pub fn text(&self) -> String {
        self.inner.iter().map(Self::text).chain(self.sheet().texts_from(0)).collect()
    }

    /// The object that `lacuna --json` prints for the statement, if it prints one. A loop may print a line for each of many.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut session = lacuna::Session::new();
    /// assert_eq!(session.execute("terms(x + 1)")?.json().unwrap(), r#"{"command":"terms","value":"2"}"#);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn json(&self) -> Option<String> {
        let objects = self.inner.iter().chain([self]).filter_map(|answer| answer.sheet().json());
        let lines: String = objects.map(|object| json_line(&object)).collect();
        (!lines.is_empty()).then(|| lines.trim_end().into())
    }

    /// The cards that `lacuna --html` shows for the statement, as one element with its own style sheet. Long numbers,
    /// polynomials and tables are shortened, unless the statement began with `full`.
    ///
    /// # Examples
    ///
    /// ```
    /// let answer = lacuna::Session::new().execute("factor(x^2 - y^2, 1)")?;
    /// assert!(answer.html().contains("<table>"));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn html(&self) -> String {
        let cards = |answer: &Self| {
            let style = Style::typeset(!answer.prefixes.contains(&Prefix::Full));
            Sheet::new(&answer.prefixes, &answer.response, answer.elapsed, style, false)
                .written(0, html::card)
        };
        let cards: String = self.inner.iter().chain([self]).flat_map(cards).collect();
        format!("<div class=\"lacuna\">\n<style>\n{}</style>\n{cards}</div>\n", html::STYLE)
    }

    /// The statement's value in LaTeX, for mathematics mode, if it has one.
    pub fn latex(&self) -> Option<String> {
        self.value().map(latex)
    }

    /// The statement's value, if that is a number or a polynomial.
    pub fn expression(&self) -> Option<Expression> {
        Expression::of(self.value()?)
    }

    /// The picture of a `plot`, as a self-contained SVG document.
    ///
    /// # Examples
    ///
    /// ```
    /// let answer = lacuna::Session::new().execute("plot(x^9 + y^7 + 1)")?;
    /// assert!(answer.svg().unwrap().contains("<svg"));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn svg(&self) -> Option<String> {
        match &self.response.output {
            Output::Plot(plot, _) => Some(picture::svg(plot, picture::Size::Large)),
            _ => None,
        }
    }

    /// The derivation, if the statement began with `explain` or `step`.
    ///
    /// # Examples
    ///
    /// ```
    /// let answer = lacuna::Session::new().execute("explain factor(x^2 - y^2, 1)")?;
    /// assert_eq!(answer.steps()[0].kind(), "question");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn steps(&self) -> Vec<Step> {
        self.response.derivation.as_ref().map(Step::all).unwrap_or_default()
    }

    /// Whether a script prints nothing for the statement, as for a binding.
    pub fn is_silent(&self) -> bool {
        let shows_nothing = matches!(self.response.output, Output::Bound(..) | Output::Ran(_) | Output::Quit);
        shows_nothing
            && self.response.derivation.is_none()
            && !self.prefixes.contains(&Prefix::Time)
            && self.inner.iter().all(Self::is_silent)
    }

    /// Whether the statement was `quit`.
    pub fn is_quit(&self) -> bool {
        matches!(self.response.output, Output::Quit)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.text().trim_end_matches('\n'))
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_tuple("Answer").field(&self.text()).finish()
    }
}
