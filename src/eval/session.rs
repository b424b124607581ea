//! The state that lasts between statements. A statement changes it only once it has succeeded.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::call::Call;
use super::commands::{self, Handler};
use super::evaluator::Evaluator;
use super::lookalikes::Lookalikes;
use super::output::{Output, Response};
use super::{NamedField, Value};
use crate::context::{Context, Control};
use crate::limits::{Limit, Limits};
use crate::syntax::name::Name;
use crate::syntax::problem::{Outcome, Problem, quote};
use crate::syntax::token::Prefix;
use crate::syntax::tree::{Action, Kind, NodeId, Statement};
use crate::syntax::{Meaning, Vocabulary, foreign};

/// A statement nested more deeply than this gets a thread with a stack to match.
const SHALLOW: u32 = 64;
const STACK_PER_LEVEL: usize = 4 << 10;
const STACK_BASE: usize = 8 << 20;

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
    pub(super) draws: u64,
    lookalikes: Lookalikes,
    /// Whether the last statement bound a variable.
    has_just_bound: bool,
}

impl Session {
    pub fn new(settings: Settings) -> Self {
        let (field, variables) = (NamedField::rationals().clone(), BTreeMap::new());
        Self {
            field,
            variables,
            settings,
            control: Arc::default(),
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

    pub fn execute(&mut self, statement: &Statement, warnings: &mut Vec<Problem>) -> Outcome<Response> {
        let context = self.context();
        let mut evaluator = Evaluator::new(self, statement, &context);
        let response = with_stack_for(statement.tree.depth(), || respond(&mut evaluator));
        let Evaluator { indeterminates, warnings: own, draws, .. } = evaluator;
        warnings.extend(own);
        let response = response
            .map_err(|problem| foreign::with_hint(problem.at(statement.span), statement.source.text()))?;
        warnings.extend(self.lookalikes.notice(
            &indeterminates,
            statement.source.text(),
            &self.variables,
            self.field.generator_name(),
        ));
        let text = &statement.source.text()[statement.span.range()];
        if std::mem::replace(&mut self.has_just_bound, matches!(response.output, Output::Bound(..)))
            && (text.starts_with('+') || text.starts_with("- "))
        {
            let warning = Problem::new("this is a statement of its own, not part of the one before");
            warnings
                .push(warning.hint("end a line with its operator to go on in the next").at(statement.span));
        }
        self.draws = draws;
        match &response.output {
            Output::Bound(name, value) => drop(self.variables.insert(name.clone(), value.clone())),
            Output::Value(_, value) => drop(self.variables.insert("ans".into(), value.clone())),
            Output::Field(field) => self.field = field.clone(),
            Output::Settings(settings, _) => {
                self.draws = if settings.seed == self.settings.seed { draws } else { 0 };
                self.settings = *settings;
            }
            Output::Cleared(names) => self.variables.retain(|name, _| !names.contains(name)),
            _ => {}
        }
        Ok(response)
    }
}

fn with_stack_for<T: Send>(depth: u32, work: impl FnOnce() -> Outcome<T> + Send) -> Outcome<T> {
    if depth <= SHALLOW {
        return work();
    }
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BASE + STACK_PER_LEVEL * depth as usize);
        let thread = builder.spawn_scoped(scope, work).map_err(|_| {
            Problem::new(format!(
                "memory is too short for this depth, within the limit `{}`",
                Limit::Nesting.name()
            ))
        })?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn respond(evaluator: &mut Evaluator) -> Outcome<Response> {
    let statement = evaluator.statement;
    let explained = statement.prefixes.iter().any(|prefix| matches!(prefix, Prefix::Explain | Prefix::Step));
    let response = match &statement.action {
        Action::Show(root) => show(evaluator, *root, explained)?,
        Action::Bind(target, root) => {
            let name = target_name(evaluator, *target)
                .map_err(|problem| problem.at(evaluator.node(*target).span))?;
            match show(evaluator, *root, explained)? {
                Response { output: Output::Value(_, value), derivation } => {
                    evaluator.warn_of_doubt(&value, *root);
                    Response { output: Output::Bound(name, value), derivation }
                }
                _ => {
                    return Err(
                        Problem::new("this command has no value to bind").at(evaluator.node(*root).span)
                    );
                }
            }
        }
        Action::Field(spec) => {
            let field = spec.as_ref().map(|spec| evaluator.field(spec)).transpose()?;
            let field = field.map_or_else(|| evaluator.field.clone(), Arc::new);
            if let Some((name, _)) = evaluator.session.variables.get_key_value(field.generator_name()) {
                evaluator.warn(
                    Problem::new(format!("the generator `{name}` hides the variable of that name"))
                        .at(statement.span),
                );
            }
            Response { output: Output::Field(field), derivation: None }
        }
    };
    if explained && response.derivation.is_none() {
        return Err(
            Problem::new("only a command that computes can be explained").hint("try `explain factor(f, 2)`")
        );
    }
    Ok(response)
}

fn target_name(evaluator: &mut Evaluator, target: NodeId) -> Outcome<Name> {
    let name = evaluator.spelling(target)?.ok_or_else(|| {
        Problem::new("only a name can be given a value").hint("`iszero(a - b)` tests an equation")
    })?;
    // A saved session needs the quoted form, for a value that has the name of its own field's generator.
    if *name == *evaluator.field.generator_name() && !matches!(evaluator.node(target).kind, Kind::Quoted) {
        return Err(Problem::new(format!("{} is the generator of the field", quote(&name))));
    }
    Ok(name)
}

/// Evaluates the root of a statement, where commands without a value are allowed too.
fn show(evaluator: &mut Evaluator, root: NodeId, explained: bool) -> Outcome<Response> {
    let node = evaluator.node(root);
    let Kind::Call(items) = &node.kind else {
        return Ok(Response {
            output: Output::Value("expression", evaluator.value_of(root)?),
            derivation: None,
        });
    };
    let question = evaluator.text(node.span);
    let context = if explained { evaluator.context.traced() } else { evaluator.context.clone() };
    let response = Call::new(evaluator, items, &context).and_then(|mut call| {
        let output = call.output()?;
        let computes = matches!(output, Output::Value(..));
        let derivation = (explained && computes).then(|| call.derivation(question.replace('\n', " ")));
        Ok(Response { output, derivation })
    });
    response.map_err(|problem| problem.at(node.span))
}

impl Vocabulary for Session {
    fn meaning(&self, name: &str) -> Meaning {
        match self.variables.get(name) {
            _ if name == self.field.generator_name() => Meaning::Constant,
            Some(value) if value.is_number() => Meaning::Constant,
            Some(_) => Meaning::Value,
            None => Meaning::Unbound,
        }
    }

    fn commands(&self) -> Vec<&'static str> {
        commands::all().map(|command| command.name).collect()
    }

    fn yields_to_variables(&self, name: &str) -> bool {
        commands::find(name).is_some_and(|command| commands::YIELDING.contains(&command.name))
    }

    fn takes_whole_line(&self, name: &str) -> Option<bool> {
        let command = commands::find(name).filter(|command| !matches!(command.handler, Handler::Keyword))?;
        Some(!matches!(command.handler, Handler::Value(_)) || command.name == "expand")
    }
}
