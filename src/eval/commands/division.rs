//! The commands that divide with a remainder, and those that eliminate.

use super::{Command, Handler};
use crate::dense::elimination::determinant;
use crate::eval::call::{Argument, Call};
use crate::eval::{Algebra, Value};
use crate::lacunary::resultant::{discriminant, resultant};
use crate::poly::Polynomial;
use crate::syntax::name::Name;
use crate::syntax::problem::{Outcome, Problem};

pub const COMMANDS: &[Command] = &[
    Command {
        name: "rem",
        usage: &["rem(f, g)", "rem(f, g, x)", "f % g"],
        summary: "the remainder of a division",
        details: "A short remainder is found at any exponent, without the quotient. No term of it is a multiple of the first \
            term of g. With x, its degree in x is below that of g. The remainder of two numbers is at least 0, whatever \
            the field.",
        example: "rem(x^(10^100), x^2 + x + 1)\n(x + 1)^(10^30) % (x^2 + x + 1)\n2^(10^30) % 101",
        arguments: 2..=3,
        options: &[],
        handler: Handler::Value(|call| divide(call, |algebra, f, g, x| algebra.rem(f, g, x))),
    },
    Command {
        name: "quo",
        usage: &["quo(f, g)", "quo(f, g, x)"],
        summary: "the quotient that goes with `rem`",
        details: "Past the limit `terms` it stays unexpanded.",
        example: "quo(x^5 + 1, 2*x^3 + x)",
        arguments: 2..=3,
        options: &[],
        handler: Handler::Value(|call| divide(call, |algebra, f, g, x| algebra.quo(f, g, x))),
    },
    Command {
        name: "resultant",
        usage: &["resultant(f, g, x)"],
        summary: "the resultant in x",
        details: "x may be left out if it is the only variable. The degree may be huge where a remainder makes it small.",
        example: "resultant(x^2 - 2, (y - x)^2 - 3, x)\nresultant(x^(10^20) - 2, x^2 + x + 1)",
        arguments: 2..=3,
        options: &[],
        handler: Handler::Value(|call| {
            let (pair, name) = with_variable_first(call, 2)?;
            Ok(call.space.restored(
                &resultant(&call.space.field.ground, &pair[0], &pair[1], call.context)?,
                Some(&name),
            ))
        }),
    },
    Command {
        name: "discriminant",
        usage: &["discriminant(f, x)"],
        summary: "the discriminant in x",
        details: "x may be left out if it is the only variable.",
        example: "discriminant(x^5 + p*x + q, x)",
        arguments: 1..=2,
        options: &[],
        handler: Handler::Value(|call| {
            let (only, name) = with_variable_first(call, 1)?;
            Ok(call
                .space
                .restored(&discriminant(&call.space.field.ground, &only[0], call.context)?, Some(&name)))
        }),
    },
    Command {
        name: "det",
        usage: &["det(rows)"],
        summary: "the determinant of a list of rows",
        details: "",
        example: "factor(det([[x[i]^j for j in 0..2] for i in 1..3]))",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Value(det),
    },
];

fn divide(
    call: &mut Call,
    part: fn(Algebra, &Value, &Value, Option<&Name>) -> Outcome<Value>,
) -> Outcome<Value> {
    let (f, g) = (call.argument(0)?, call.argument(1)?);
    let name = call.optional(2)?.map(|name| call.variable(&name)).transpose()?;
    if let (Some(divisor), "rem") = (g.node, call.command.name) {
        call.evaluator.warn_of_constant_divisor(&f.value, &g.value, divisor);
    }
    part(call.evaluator.algebra(), &f.value, &g.value, name.as_ref())
}

/// So many polynomials, with the variable that the next argument names moved to the front.
fn with_variable_first(call: &mut Call, count: usize) -> Outcome<(Vec<Polynomial>, Name)> {
    let arguments = (0..count).map(|position| call.argument(position)).collect::<Outcome<Vec<_>>>()?;
    let given = call.optional(count)?.map(|name| call.variable(&name)).transpose()?;
    let polynomials = call.together(&arguments, given.as_slice())?;
    let name = match (given, &call.space.names[..]) {
        (Some(name), _) => name,
        (None, [only]) => only.clone(),
        (None, _) => {
            return Err(call.misuse(format!("`{}` needs to be told the variable", call.command.name)));
        }
    };
    Ok((polynomials.iter().map(|f| call.space.with_first(f, Some(&name))).collect(), name))
}

fn det(call: &mut Call) -> Outcome<Value> {
    let rows = call.argument(0).and_then(|rows| call.list(&rows))?;
    let (size, mut entries) = (rows.len(), Vec::<Argument>::new());
    call.context.limits.allow_terms((size * size) as f64, 32.0, "the matrix")?;
    for (position, row) in rows.iter().enumerate() {
        entries.extend(call.list(row)?);
        if entries.len() != size * (position + 1) {
            let length = entries.len() - size * position;
            let message = format!(
                "the matrix is not square: row {} has length {length}, and the number of rows is {size}",
                position + 1
            );
            return Err(call.blame_subject(Problem::new(message)));
        }
    }
    if size == 0 {
        return Ok(Value::integer(1));
    }
    let mut entries = call.together(&entries, &[])?.into_iter();
    let rows = (0..size).map(|_| entries.by_ref().take(size).collect()).collect();
    Ok(call.space.value(determinant(&call.space.field.ground, rows, call.context)?))
}
