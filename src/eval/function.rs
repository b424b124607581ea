//! A user's functions, and files that are read as values: both are statements evaluated within another.
//!
//! A function keeps its text, and is read again by each statement that calls it. So its names mean what they would if it
//! were typed then, and functions may be defined in any order.

use std::ops::Range;
use std::sync::Arc;

use super::Value;
use super::evaluator::Evaluator;
use crate::limits::Limit;
use crate::syntax::name::{Name, canonical};
use crate::syntax::problem::{Outcome, Problem, Span, quote};
use crate::syntax::tree::{Action, NodeId, Statement};
use crate::syntax::{Parser, Source, not_a_function};

pub struct Function {
    pub source: Arc<Source>,
    /// The whole definition, from the name on.
    pub definition: Span,
    pub parameters: Vec<Name>,
}

impl Function {
    pub fn text(&self) -> &str {
        &self.source.text()[self.definition.range()]
    }
}

/// The one expression that a source holds.
pub fn only_expression(
    source: &Arc<Source>,
    evaluator: &Evaluator,
    warnings: &mut Vec<Problem>,
) -> Outcome<(Statement, NodeId)> {
    let mut parser = Parser::new(source);
    let mut next = || parser.next(evaluator.session, &evaluator.context.limits, warnings);
    let not_one = || {
        Problem::new(format!("{} does not hold exactly one expression", source.name))
            .hint("`load` runs a script")
    };
    let statement = next()?.ok_or_else(not_one)?;
    match (&statement.line.action, next()?) {
        (&Action::Show(root), None) if statement.line.prefixes.is_empty() => Ok((statement, root)),
        (_, more) => Err(not_one().at(more.unwrap_or(statement).line.span)),
    }
}

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn apply(&mut self, items: &Range<u32>, call: Span) -> Outcome<Value> {
        self.context.check()?;
        let items = self.statement.tree.items(items);
        let (name, arguments) = (canonical(self.text(self.node(items[0].1).span)), &items[1..]);
        let function = match self.session.variables.get(&*name) {
            Some(Value::Function(function)) => function,
            Some(_) => return Err(not_a_function(&name)),
            None => return Err(Problem::new(format!("unknown function {}", quote(&name)))),
        };
        if arguments.len() != function.parameters.len() {
            let amount = if arguments.len() < function.parameters.len() { "few" } else { "many" };
            return Err(Problem::new(format!("too {amount} arguments for {}", quote(&name)))
                .hint(format!("usage: {name}({})", function.parameters.join(", "))));
        }

        let mut locals = Vec::with_capacity(arguments.len());
        for (parameter, &(_, argument)) in function.parameters.iter().zip(arguments) {
            locals.push((parameter.clone(), self.evaluate(argument)?));
        }
        let definition = self.definition(&name, function, call)?;
        let Action::Define { body, .. } = definition.line.action else {
            unreachable!("a definition is read as one")
        };
        self.within(&definition, body, locals, call)
    }

    #[inline(never)]
    fn definition(&mut self, name: &str, function: &Function, call: Span) -> Outcome<Arc<Statement>> {
        if let Some(known) = self.ledger.definitions.get(name) {
            return Ok(known.clone());
        }
        let (mut parser, mut warnings) =
            (Parser::at_definition(&function.source, function.definition), Vec::new());
        let parsed = parser.next(self.session, &self.context.limits, &mut warnings);
        let definition = Arc::new(
            parsed
                .map_err(|problem| problem.called_from(&function.source, call))?
                .expect("a definition is not empty"),
        );
        warnings.into_iter().for_each(|warning| self.warn(warning.called_from(&function.source, call)));
        self.ledger.definitions.insert(name.into(), definition.clone());
        Ok(definition)
    }

    /// The value of a file that holds one expression.
    pub fn read(&mut self, file: &str, call: Span) -> Outcome<Value> {
        self.context.limits.allow(Limit::Load, f64::from(self.ledger.files) + 1.0, "the depth of `read`")?;
        let reader = self.session.reader.as_ref().ok_or_else(|| {
            Problem::new("only the program `lacuna` reads and writes files")
                .hint("read the file, and give its text to `Engine::parse`")
        })?;
        let (source, mut warnings) = (Source::new(file, reader(file)?)?, Vec::new());
        let (statement, root) = only_expression(&source, self, &mut warnings)
            .map_err(|problem| problem.called_from(&source, call))?;
        warnings.into_iter().for_each(|warning| self.warn(warning.called_from(&source, call)));

        self.ledger.files += 1;
        let value = self.within(&statement, root, Vec::new(), call);
        self.ledger.files -= 1;
        value
    }

    /// Evaluates a node of another statement, which sees these locals and no others.
    fn within(
        &mut self,
        statement: &Statement,
        root: NodeId,
        locals: Vec<(Name, Value)>,
        call: Span,
    ) -> Outcome<Value> {
        let levels = statement.line.depth + 1;
        self.context.limits.allow(
            Limit::Nesting,
            (self.ledger.depth + levels).into(),
            "the depth of the recursion",
        )?;
        let (session, context, lazy) = (self.session, self.context, self.lazy);
        let (field, site) = (self.field.clone(), self.site.or(Some(call)));
        let value = self.ledger.with_room_for(levels, |ledger| {
            Evaluator { session, statement, context, field, lazy, locals, site, ledger }.value_of(root)
        });
        value.map_err(|problem| problem.called_from(&statement.source, call))
    }
}
