//! The commands on lists and on numbers.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Command, Handler};
use crate::arith::counting::{binomial, factorial};
use crate::eval::algebra::{Algebra, expected};
use crate::eval::call::{Argument, Call};
use crate::eval::product::Product;
use crate::eval::sum::Sum;
use crate::eval::{Range, Value};
use crate::limits::Limit;
use crate::syntax::problem::Outcome;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "length",
        usage: &["length(r)"],
        summary: "the number of entries of a list or an answer",
        details: "",
        example: "length(factor(x^12 - 1))",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Value(|call| {
            let Argument { value, node } = call.argument(0)?;
            value.length().map(Value::integer).ok_or_else(|| call.blame(node, expected("a list", &value)))
        }),
    },
    Command {
        name: "multiplicities",
        usage: &["multiplicities(r)"],
        summary: "the multiplicity of each factor or root in an answer",
        details: "",
        example: "multiplicities(factor((x - 1)^3*(x + 2)))",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Value(multiplicities),
    },
    Command {
        name: "append",
        usage: &["append(list, e)"],
        summary: "the list with one more entry at its end",
        details: "",
        example: "found = []\nfound = append(found, x + 1)\nfound",
        arguments: 2..=2,
        options: &[],
        handler: Handler::Value(append),
    },
    Command {
        name: "sum",
        usage: &["sum(list)", "sum(e, i, lo, hi)"],
        summary: "the sum of a list, or of e for i from lo to hi",
        details: "",
        example: "sum(i*x^(10^i), i, 1, 4)\nsum([degree(g) for g in factor(x^12 - 1)])",
        arguments: 1..=4,
        options: &[],
        handler: Handler::Value(sum),
    },
    Command {
        name: "prod",
        usage: &["prod(list)", "prod(e, i, lo, hi)"],
        summary: "the product of a list, or of e for i from lo to hi",
        details: "The entries of an answer are its factors, each once.",
        example: "prod(x - i, i, 1, 3)",
        arguments: 1..=4,
        options: &[],
        handler: Handler::Value(prod),
    },
    Command {
        name: "max",
        usage: &["max(a, b, ...)", "max(list)"],
        summary: "the greatest of some numbers",
        details: "",
        example: "max([degree(g) for g in factor(x^12 - 1)])",
        arguments: 1..=usize::MAX,
        options: &[],
        handler: Handler::Value(|call| extreme(call, Ordering::Greater)),
    },
    Command {
        name: "min",
        usage: &["min(a, b, ...)", "min(list)"],
        summary: "the least of some numbers",
        details: "",
        example: "min(1/2, 1/3)",
        arguments: 1..=usize::MAX,
        options: &[],
        handler: Handler::Value(|call| extreme(call, Ordering::Less)),
    },
    Command {
        name: "binomial",
        usage: &["binomial(n, k)"],
        summary: "the binomial coefficient",
        details: "n may be negative or a polynomial. It is 0 for a negative k.",
        example: "binomial(10^20, 2)",
        arguments: 2..=2,
        options: &[],
        handler: Handler::Value(choose),
    },
    Command {
        name: "factorial",
        usage: &["factorial(n)"],
        summary: "the product of the integers from 1 to n",
        details: "",
        example: "factorial(20)",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Value(|call| {
            let n = call.argument(0).and_then(|n| call.at_least(0, &n, "the argument"))?;
            Ok(Value::integer(factorial(&n, call.context)?))
        }),
    },
];

fn multiplicities(call: &mut Call) -> Outcome<Value> {
    let Argument { value, node } = call.argument(0)?;
    let refusal = || {
        call.blame(
            node,
            expected("an answer that lists factors or roots", &value).hint("`factor` and `roots` give one"),
        )
    };
    let Value::Report(report) = &value else { return Err(refusal()) };
    Ok(Value::integers(&report.multiplicities().ok_or_else(refusal)?))
}

fn append(call: &mut Call) -> Outcome<Value> {
    let (list, last) = (call.argument(0)?, call.argument(1)?);
    let algebra = call.evaluator.algebra();
    let mut entries = algebra.all_entries(&list.value).map_err(|problem| call.blame(list.node, problem))?;
    entries.push(algebra.as_entry(&last.value).map_err(|problem| call.blame(last.node, problem))?);
    let longer = algebra.recall(&algebra.list(entries)?)?;
    call.context.limits.allow(Limit::Terms, longer.weight(), "the list")?;
    Ok(longer)
}

/// Hands over each entry of the list, or the first argument at each value of the index. With it go the count of values
/// so far and in all.
fn each_operand(call: &mut Call, mut take: impl FnMut(Value, usize, usize) -> Outcome<()>) -> Outcome<()> {
    if call.count() == 1 {
        let list = call.argument(0)?;
        let entries =
            list.value.entries().map_err(|problem| call.blame(list.node, call.misuse(problem.0.message)))?;
        let count = entries.len();
        call.context.limits.allow(Limit::Terms, count as f64, "the list")?;
        return entries.zip(1..).try_for_each(|(entry, done)| {
            call.context.check()?;
            take(entry, done, count)
        });
    }

    let &[body, index, first, last] = &call.positional[..] else {
        return Err(call.misuse(format!("`{}` takes one argument or four", call.command.name)));
    };
    let name = call
        .evaluator
        .spelling(index)?
        .ok_or_else(|| call.blame(index, call.misuse("the index must be a name")))?;
    let range = Range { first: call.evaluator.integer(first)?, last: call.evaluator.integer(last)? };
    call.context.limits.allow(Limit::Terms, range.length().to_f64(), "the range of the index")?;
    let range = Value::Range(Arc::new(range));
    let indices = range.entries()?;
    let count = indices.len();
    call.evaluator
        .for_each(&name, indices, |evaluator, done| take(evaluator.evaluate(body)?, done + 1, count))
}

fn sum(call: &mut Call) -> Outcome<Value> {
    let field = call.evaluator.field.clone();
    let mut total =
        Sum::new(Algebra { field: &field, context: call.evaluator.context, lazy: call.evaluator.lazy });
    each_operand(call, |value, done, steps| {
        total.add(&value, false).and_then(|()| total.foresee(done, steps))
    })?;
    total.finish()
}

fn prod(call: &mut Call) -> Outcome<Value> {
    multiply_unless(call, |_, _| false)
}

/// Values whose product is that of a call of `prod`. Its sums stay apart, if there are not too many.
pub fn operands_of_prod(call: &mut Call) -> Outcome<Vec<Value>> {
    const MOST_APART: usize = 2000;
    let (context, mut operands, mut weight) = (call.context, Vec::new(), 0.0);
    let rest = multiply_unless(call, |value, steps| {
        weight += value.weight();
        let is_apart = steps <= MOST_APART
            && weight <= context.limits.get(Limit::Terms) as f64
            && matches!(value, Value::Polynomial(f) if f.body.len() > 1);
        operands.extend(is_apart.then(|| value.clone()));
        is_apart
    })?;
    Ok([rest].into_iter().chain(operands).collect())
}

/// The product of the operands that are not `set_aside`, which is also told how many there are.
fn multiply_unless(call: &mut Call, mut set_aside: impl FnMut(&Value, usize) -> bool) -> Outcome<Value> {
    let field = call.evaluator.field.clone();
    let mut product =
        Product::new(Algebra { field: &field, context: call.evaluator.context, lazy: call.evaluator.lazy });
    each_operand(
        call,
        |value, done, steps| {
            if set_aside(&value, steps) { Ok(()) } else { product.include(value, done, steps) }
        },
    )?;
    product.finish()
}

/// The first of the numbers that no other is `beyond`.
fn extreme(call: &mut Call, beyond: Ordering) -> Outcome<Value> {
    let mut best: Option<Value> = None;
    for Argument { value, node } in call.arguments_or_list()? {
        let order = match &best {
            Some(best) => call.evaluator.algebra().order(&value, best),
            None => call.evaluator.algebra().bounds(&value).map(|_| beyond),
        };
        if order.map_err(|problem| call.blame(node, problem))? == beyond {
            best = Some(value);
        }
    }
    best.ok_or_else(|| call.misuse("the list is empty"))
}

fn choose(call: &mut Call) -> Outcome<Value> {
    let (n, k) = (call.argument(0)?, call.argument(1)?);
    let k = call.integer(&k)?;
    if k.is_negative() {
        return Ok(Value::integer(0));
    }
    if let Ok(n) = call.integer(&n) {
        return Ok(Value::integer(binomial(&n, &k, call.context)?));
    }

    let (algebra, divisor) = (call.evaluator.algebra(), Value::integer(factorial(&k, call.context)?));
    let (steps, mut product) = (k.to_usize().unwrap_or(0), Product::new(algebra));
    for step in 0..steps {
        call.context.check()?;
        let mut factor = Sum::new(algebra);
        factor.add(&n.value, false).map_err(|problem| call.blame(n.node, problem))?;
        factor.add(&Value::integer(step), true)?;
        product.include(factor.finish()?, step + 1, steps)?;
    }
    algebra.div(&product.finish()?, &divisor)
}
