//! What a statement that holds no block gives. It changes nothing in the session.

use std::sync::Arc;

use super::call::Call;
use super::evaluator::Evaluator;
use super::output::{Output, Response};
use super::{Function, Value};
use crate::syntax::name::{Name, canonical};
use crate::syntax::problem::{Outcome, Problem, Span, quote};
use crate::syntax::tree::{FieldSpec, Kind, NodeId};

pub fn bind(evaluator: &mut Evaluator, target: NodeId, root: NodeId, explained: bool) -> Outcome<Response> {
    let target = Target::of(evaluator, target).map_err(|problem| problem.at(evaluator.node(target).span))?;
    let Response { output: Output::Value(_, value), derivation } = show(evaluator, root, explained)? else {
        return Err(Problem::new("this command has no value to bind").at(evaluator.node(root).span));
    };
    if let Value::Function(_) = value {
        return Err(Problem::new("a function is defined with its parameters, as in `G(n) = F(n)`")
            .at(evaluator.node(root).span));
    }
    evaluator.warn_of_doubt(&value, root);
    let output = match target {
        Target::Variable(name) => Output::Bound(name, value),
        Target::Entry(name, mut entries, position) => {
            entries[position] = evaluator.algebra().as_entry(&value)?;
            Output::Bound(name, evaluator.algebra().list(entries)?)
        }
    };
    Ok(Response { output, derivation })
}

/// What stands before `=`.
enum Target {
    Variable(Name),
    /// A list's name, its entries, and the position of one.
    Entry(Name, Vec<Value>, usize),
}

impl Target {
    fn of(evaluator: &mut Evaluator, target: NodeId) -> Outcome<Self> {
        if let Some(name) = evaluator.spelling(target)? {
            // A saved session needs the quoted form, for a value that has the name of its own field's generator.
            if !matches!(evaluator.node(target).kind, Kind::Quoted) {
                refuse_generator(evaluator, &name)?;
            }
            return Ok(Self::Variable(name));
        }
        if let Kind::Index(list, index) = evaluator.node(target).kind
            && let Some(name) = evaluator.spelling(list)?
            && let list @ (Value::List(_) | Value::Range(_)) = evaluator.evaluate(list)?
        {
            let (entries, position) = (evaluator.algebra().all_entries(&list)?, evaluator.integer(index)?);
            list.indexed(&position)?;
            return Ok(Self::Entry(name, entries, position.to_usize().map_or(0, |position| position - 1)));
        }
        let is_entry = matches!(evaluator.node(target).kind, Kind::Index(..));
        let hint = if is_entry {
            "`L[i] = e` replaces one entry of a list, such as a whole row"
        } else {
            "`a == b` tests an equation"
        };
        Err(Problem::new("only a name can be given a value").hint(hint))
    }
}

fn refuse_generator(evaluator: &Evaluator, name: &str) -> Outcome<()> {
    if name == evaluator.field.generator_name() {
        return Err(Problem::new(format!("{} is the generator of the field", quote(name))));
    }
    Ok(())
}

pub fn define(evaluator: &Evaluator, name: Span, parameters: &[Span], end: u32) -> Outcome<Response> {
    let spelled = |span: &Span| Name::from(canonical(evaluator.text(*span)));
    refuse_generator(evaluator, &spelled(&name)).map_err(|problem| problem.at(name))?;
    let function = Function {
        source: evaluator.statement.source.clone(),
        definition: Span { start: name.start, end },
        parameters: parameters.iter().map(spelled).collect(),
    };
    Ok(Output::Bound(spelled(&name), Value::Function(Arc::new(function))).into())
}

pub fn field(evaluator: &mut Evaluator, spec: Option<&FieldSpec>, statement: Span) -> Outcome<Response> {
    let field = spec.map(|spec| evaluator.field(spec)).transpose()?;
    let field = field.map_or_else(|| evaluator.field.clone(), Arc::new);
    if let Some((name, _)) = evaluator.session.variables.get_key_value(field.generator_name()) {
        evaluator.warn(
            Problem::new(format!("the generator `{name}` hides the variable of that name")).at(statement),
        );
    }
    Ok(Output::Field(field).into())
}

/// Evaluates the root of a statement, where commands without a value are allowed too.
pub fn show(evaluator: &mut Evaluator, root: NodeId, explained: bool) -> Outcome<Response> {
    let node = evaluator.node(root);
    let Kind::Call(items) = &node.kind else {
        let value = function_named(evaluator, root).map_or_else(|| evaluator.value_of(root), Ok)?;
        return Ok(Output::Value("expression", value).into());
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

/// The name of a function shows its definition.
fn function_named(evaluator: &Evaluator, id: NodeId) -> Option<Value> {
    let node = evaluator.node(id);
    let name = matches!(node.kind, Kind::Name).then(|| canonical(evaluator.text(node.span)))?;
    let is_hidden = evaluator.lookup(&name, false).is_ok();
    evaluator
        .session
        .variables
        .get(&*name)
        .filter(|value| matches!(value, Value::Function(_)) && !is_hidden)
        .cloned()
}
