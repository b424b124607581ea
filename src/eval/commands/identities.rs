//! The commands on sums of products of powers that are too large to expand.

use super::{Command, Handler};
use crate::arith::Int;
use crate::eval::Value;
use crate::eval::call::{Argument, Call};
use crate::eval::report::Body;
use crate::lacunary::identity::{self, Formal, Vanishing};
use crate::poly::Polynomial;
use crate::syntax::problem::Outcome;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "iszero",
        usage: &["iszero(e)"],
        summary: "whether a sum of products of huge powers is zero",
        details: "`false` is always proved. `true` is proved when the summands cancel exactly; if it rests on a random \
            evaluation instead, the answer says so and states its error bound. The method is that of Chattopadhyay et al., Theorem 3.7, over coprime bases.",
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
        details: "`explain` sets the exact value beside the bound that the Wronskian gives (Chattopadhyay et al., Theorems 2.1 and 2.6).",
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
            constants of the derivative. Huge powers stay unexpanded: they come out of the determinant as Chattopadhyay et \
            al. take them out for Lemma 2.5 and Theorem 2.6.",
        example: "wronskian([x, x^2, x^(10^20)], x)\nwronskian([(1 + x)^(10^30), x*(1 + x)^(10^30 + 5)], x)",
        arguments: 2..=2,
        options: &[],
        handler: Handler::Value(wronskian),
    },
];

fn valuation(call: &mut Call) -> Outcome<Value> {
    let name = call.argument(1).and_then(|name| call.variable(&name))?;
    let sum = call.unexpanded(std::slice::from_ref(&name))?;
    let variable = call.space.position(&name).unwrap_or(0);
    let found = identity::valuation(&call.space.field.ground, &sum, variable, call.context)?;
    Ok(with_certainty(call, found))
}

fn wronskian(call: &mut Call) -> Outcome<Value> {
    let (list, name) = (call.argument(0)?, call.argument(1)?);
    let (list, name) = (call.list(&list)?, call.variable(&name)?);
    if list.is_empty() {
        return Err(call.misuse("the list is empty"));
    }
    let family = call.sums_of_powers(&list, std::slice::from_ref(&name))?;
    let variable = call.space.position(&name).unwrap_or(0);
    let sum = call.space.unexpanded(identity::wronskian(
        &call.space.field.ground,
        &family,
        variable,
        call.context,
    )?);
    if call.evaluator.lazy { Ok(sum) } else { call.evaluator.algebra().simplified(&sum) }
}

/// The divisor and the dividend, if the second is a sum of powers that cannot be expanded.
pub fn with_long_sum(call: &mut Call, arguments: &[Argument; 2]) -> Outcome<Option<(Polynomial, Formal)>> {
    let is_sum = |value: &Value| matches!(value, Value::Unexpanded(sum) if sum.body.products.len() > 1);
    if !is_sum(&arguments[1].value) || !is_sum(&call.evaluator.algebra().simplified(&arguments[1].value)?) {
        return Ok(None);
    }
    let mut sums = call.sums_of_powers(arguments, &[])?;
    let divisor = sums[0].expand(&call.space.field.ground, call.context)?;
    Ok((!divisor.is_constant()).then(|| (divisor, sums.remove(1))))
}

/// An integer, or a report that says that it is not proved.
pub fn with_certainty(call: &mut Call, (value, is_proved): (Int, bool)) -> Value {
    if is_proved { Value::integer(value) } else { call.report(Body::Probable(value)) }
}
