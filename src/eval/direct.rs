//! Runs a command of the table on values, for a caller that has no statement to give.

use super::call::{Call, Given};
use super::commands::Command;
use super::evaluator::Evaluator;
use super::ledger::Ledger;
use super::output::{Derivation, Output};
use super::{Session, script};
use crate::context::Context;
use crate::syntax::Source;
use crate::syntax::print::Brief;
use crate::syntax::problem::{Outcome, Problem, Span};
use crate::syntax::tree::{Action, Line, Statement, Tree};

impl Session {
    /// What a command gives, with its derivation if `explained`. The session stays as it is.
    pub fn call(
        &self,
        command: &'static Command,
        given: Given,
        explained: bool,
        context: &Context,
        warnings: &mut Vec<Problem>,
    ) -> Outcome<(Output, Option<Derivation>)> {
        let question = explained.then(|| written(command, &given));
        let own_context = if explained { context.traced() } else { context.clone() };
        let statement = blank_statement()?;
        let mut ledger = Ledger { draws: self.draws, ..Ledger::default() };
        let mut evaluator = Evaluator::new(self, &statement, context, &mut ledger);

        let mut call = Call::with_values(&mut evaluator, command, given, &own_context);
        let output = call.output();
        let derivation = question.map(|question| call.derivation(question));

        warnings.append(&mut ledger.warnings);
        Ok((output?, derivation))
    }
}

/// An evaluator needs a statement to walk, but a call with values never looks into it.
fn blank_statement() -> Outcome<Statement> {
    let line = Line { span: Span::default(), prefixes: Vec::new(), action: Action::Field(None), depth: 0 };
    Ok(Statement { source: Source::new("", String::new())?, line, tree: Tree::default() })
}

/// The call as someone would have typed it, in brief.
fn written(command: &Command, given: &Given) -> String {
    let arguments = given.arguments.iter().map(|value| script::expression(value, &Brief));
    let options =
        given.options.iter().map(|(key, value)| format!("{key}={}", script::expression(value, &Brief)));
    format!("{}({})", command.name, arguments.chain(options).collect::<Vec<_>>().join(", "))
}
