//! The commands on sums of products of powers that are too large to expand.

use super::{Command, Handler};
use crate::eval::Value;
use crate::eval::call::Call;
use crate::eval::report::Body;
use crate::lacunary::identity::{self, Vanishing};
use crate::syntax::problem::Outcome;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "iszero",
        usage: &["iszero(e)"],
        summary: "whether a sum of products of huge powers is zero",
        details: "`false` is always proved. `true` is proved when the summands cancel exactly; if it rests on a random \
            evaluation instead, the answer says so and states its error bound.",
        example: "n = 10^30\niszero((1 + x)^(n + 1) - (1 + x)^n - x*(1 + x)^n)",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Report(|call| {
            let sum = call.unexpanded(&[])?;
            let verdict = identity::vanishes(&call.space.field.ground, &sum, call.context)?;
            Ok(Body::Truth { holds: verdict != Vanishing::No, proved: verdict != Vanishing::Probably })
        }),
    },
    Command {
        name: "valuation",
        usage: &["valuation(e, x)"],
        summary: "the highest power of x that divides such a sum",
        details: "`explain` sets the exact value beside the bound that the Wronskian gives.",
        example: "n = 10^30\nvaluation((1 + x)^n - 1 - n*x, x)",
        arguments: 2..=2,
        options: &[],
        handler: Handler::Value(valuation),
    },
    Command {
        name: "wronskian",
        usage: &["wronskian([f1, ...], x)"],
        summary: "the determinant of the successive derivatives",
        details: "In characteristic zero it vanishes exactly when the polynomials are linearly dependent over the \
            constants of the derivative.",
        example: "wronskian([x, x^2, x^(10^20)], x)",
        arguments: 2..=2,
        options: &[],
        handler: Handler::Value(wronskian),
    },
];

fn valuation(call: &mut Call) -> Outcome<Value> {
    let name = call.argument(1).and_then(|name| call.variable(&name))?;
    let sum = call.unexpanded(std::slice::from_ref(&name))?;
    let variable = call.space.position(&name).unwrap_or(0);
    let (value, proved) = identity::valuation(&call.space.field.ground, &sum, variable, call.context)?;
    Ok(if proved { Value::integer(value) } else { call.report(Body::Probable(value)) })
}

fn wronskian(call: &mut Call) -> Outcome<Value> {
    let (list, name) = (call.argument(0)?, call.argument(1)?);
    let (list, name) = (call.list(&list)?, call.variable(&name)?);
    if list.is_empty() {
        return Err(call.misuse("the list is empty"));
    }
    let family = call.together(&list, std::slice::from_ref(&name))?;
    let variable = call.space.position(&name).unwrap_or(0);
    Ok(call.space.value(identity::wronskian(&call.space.field.ground, &family, variable, call.context)?))
}
