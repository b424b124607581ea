//! The state that lasts between statements. A statement changes it only once it has succeeded.

use std::collections::BTreeMap;
use std::panic::RefUnwindSafe;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::commands::{self, Handler};
use super::ledger::{Ledger, SHALLOW};
use super::lookalikes::Lookalikes;
use super::output::{Output, Plot, Response};
use super::report::ToJson;
use super::run::{Listener, Run};
use super::{NamedField, Value};
use crate::context::{Context, Control};
use crate::limits::Limits;
use crate::syntax::name::Name;
use crate::syntax::problem::{Outcome, Problem};
use crate::syntax::tree::Statement;
use crate::syntax::{Meaning, Vocabulary, foreign};

/// Gives the text of a file, for `read`. It is unwind safe so that the library's public types are.
type Reader = Arc<dyn Fn(&str) -> Outcome<String> + Send + Sync + RefUnwindSafe>;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Settings {
    pub limits: Limits,
    pub seed: u64,
    /// For each statement.
    pub timeout: Option<Duration>,
}

#[derive(Clone)]
pub struct Session {
    pub field: Arc<NamedField>,
    pub variables: BTreeMap<Name, Value>,
    pub settings: Settings,
    pub control: Arc<Control>,
    /// `None` where files are out of reach.
    pub reader: Option<Reader>,
    /// The picture of the current stage, during `step`.
    pub stage: Option<Arc<Plot>>,
    pub(super) to_json: ToJson,
    pub(super) draws: u64,
    lookalikes: Lookalikes,
    /// Whether the last statement bound a variable.
    has_just_bound: bool,
}

impl Session {
    pub fn new(settings: Settings, to_json: ToJson) -> Self {
        let (field, variables) = (NamedField::rationals().clone(), BTreeMap::new());
        Self {
            field,
            variables,
            settings,
            control: Arc::default(),
            reader: None,
            stage: None,
            to_json,
            draws: 0,
            lookalikes: Lookalikes::default(),
            has_just_bound: false,
        }
    }

    /// A context for one computation, whose time starts now.
    pub fn context(&self) -> Context {
        let deadline = self.settings.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Context::new(self.control.clone(), self.settings.limits, deadline, self.settings.seed)
    }

    /// A session over this field, with the same settings and no variables.
    pub(super) fn blank(&self, field: &Arc<NamedField>) -> Self {
        Self { field: field.clone(), ..Self::new(self.settings, self.to_json) }
    }

    /// Runs a statement. The listener hears of those inside it, if it has blocks.
    pub fn execute(
        &mut self,
        statement: &Statement,
        warnings: &mut Vec<Problem>,
        listener: &mut Listener,
    ) -> Outcome<Response> {
        let (line, text) = (&statement.line, statement.source.text());
        let before = statement.is_compound(line).then(|| self.clone());
        let mut ledger = Ledger { draws: self.draws, ..Ledger::default() };

        // A function may recurse, and would otherwise start a thread whenever it passed the depth that this one allows.
        let levels = line.depth + if statement.tree.calls_functions() { SHALLOW + 1 } else { 0 };
        let response = ledger.with_room_for(levels, |ledger| {
            let context = self.context();
            Run { session: self, statement, context, ledger, locals: Vec::new(), listener }.line(line)
        });
        warnings.append(&mut ledger.warnings);
        if let (Err(_), Some(before)) = (&response, before) {
            *self = before;
        }
        let response = response.map_err(|problem| foreign::with_hint(problem.at(line.span), text))?;

        self.draws = ledger.draws;
        warnings.extend(self.lookalikes.notice(
            &ledger.indeterminates,
            text,
            &self.variables,
            self.field.generator_name(),
        ));
        let follows_binding =
            std::mem::replace(&mut self.has_just_bound, matches!(response.output, Output::Bound(..)));
        if follows_binding && ["+", "- "].iter().any(|sign| text[line.span.range()].starts_with(sign)) {
            let warning = Problem::new("this is a statement of its own, not part of the one before");
            warnings.push(warning.hint("end a line with its operator to go on in the next").at(line.span));
        }
        Ok(response)
    }
}

impl Vocabulary for Session {
    fn meaning(&self, name: &str) -> Meaning {
        match self.variables.get(name) {
            _ if name == self.field.generator_name() => Meaning::Constant,
            Some(value) if value.is_number() => Meaning::Constant,
            Some(Value::Function(_)) => Meaning::Function,
            Some(_) => Meaning::Value,
            None => Meaning::Unbound,
        }
    }

    fn commands(&self) -> Vec<&'static str> {
        commands::all().map(|command| command.name).collect()
    }

    fn yields_to_variables(&self, name: &str) -> bool {
        commands::yields(name)
    }

    fn takes_whole_line(&self, name: &str) -> Option<bool> {
        let command = commands::find(name).filter(|command| !matches!(command.handler, Handler::Keyword))?;
        Some(!matches!(command.handler, Handler::Value(_)) || command.name == "expand")
    }
}
