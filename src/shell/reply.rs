//! The one object that answers a statement under `--serve`.

use serde_json::{Value as Json, json};

use crate::error::Error;
use crate::syntax::Source;
use crate::syntax::problem::{Cause, Problem};

#[derive(Default)]
pub struct Reply {
    /// What the statements inside it have shown, and then its own answer.
    pub outputs: Vec<Json>,
    warnings: Vec<Json>,
    error: Option<Json>,
}

fn described(problem: &Problem, source: Option<&Source>) -> Json {
    let place = source.zip(problem.0.span).map(|(source, span)| source.place(span.start as usize));
    json!({
        "message": problem.0.message,
        "source": source.map(|source| &source.name),
        "line": place.as_ref().map(|place| place.line),
        "column": place.map(|place| place.before.chars().count() + 1),
        "hint": problem.0.hint,
    })
}

impl Reply {
    pub fn warn(&mut self, warning: &Problem, source: Option<&Source>) {
        self.warnings.push(described(warning, source));
    }

    pub fn fail(&mut self, problem: &Problem, source: Option<&Source>) {
        let kind = match problem.0.cause {
            Cause::Computation(Error::Limit { .. }) => "limit",
            Cause::Computation(Error::TimedOut) => "timeout",
            Cause::Computation(Error::Interrupted) => "interrupted",
            _ => "input",
        };
        let mut error = json!({"command": "error", "kind": kind});
        if let (Some(keys), Json::Object(details)) = (error.as_object_mut(), described(problem, source)) {
            keys.extend(details);
        }
        self.error.get_or_insert(error);
    }

    /// `None` if there was no statement.
    pub fn finish(mut self) -> Option<Json> {
        let mut object = self.error.or_else(|| self.outputs.pop())?;
        if !self.outputs.is_empty() {
            object["outputs"] = self.outputs.into();
        }
        object["warnings"] = self.warnings.into();
        Some(object)
    }
}
