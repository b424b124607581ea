//! The commands that rest on the whole factorization.

use super::identities::{with_certainty, with_long_sum};
use super::refusals::{brief, listed, refused};
use super::{Command, Handler};
use crate::arith::{Int, euclid};
use crate::eval::call::{Argument, Call};
use crate::eval::report::Body;
use crate::eval::{Space, Value};
use crate::lacunary::identity;
use crate::lacunary::whole::{self, Criterion, Gcd, Piece, Squarefree};
use crate::syntax::problem::{Outcome, Problem};

const CRITERIA: [(&str, Criterion); 3] =
    [("polytope", Criterion::Polytope), ("dumas", Criterion::Dumas), ("ljunggren", Criterion::Ljunggren)];

pub const COMMANDS: &[Command] = &[
    Command {
        name: "isirreducible",
        usage: &["isirreducible(f)", "isirreducible(f, by=criterion)"],
        summary: "whether f is irreducible, and why",
        details: "The answer is true, false or unknown, and the first two are proved. With `by=polytope`, `by=dumas` or \
            `by=ljunggren` it uses that criterion alone, at any size, and says unknown where it does not decide. A constant \
            is not irreducible, and a variable counts as a factor whatever the sign of its exponent.",
        example: "isirreducible(x^(10^100) - x - 1)\nisirreducible(x^(10^100) + 5*x^(10^100 - 1) + 3, by=dumas)",
        arguments: 1..=1,
        options: &["by"],
        handler: Handler::Report(is_irreducible),
    },
    Command {
        name: "squarefree",
        usage: &["squarefree(f)"],
        summary: "the squarefree decomposition",
        details: "The parts are coprime, have no repeated factor, and each has a multiplicity of its own. It is proved or \
            refused, like `gcd`.",
        example: "squarefree((x + y)^3*(x*y - 1)*(x^(10^20) + y^3 - 2))",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Report(squarefree),
    },
    Command {
        name: "gcd",
        usage: &["gcd(f, g, ...)", "gcd(list)"],
        summary: "the greatest common divisor",
        details: "It is primitive over Q and monic over other fields. Integers have their integer gcd. At any degree \
            it is proved or refused, and a refusal names the common divisor that was found.",
        example: "gcd(x^1000000007 - 1, x^998244353 - 1)\ngcd(x^(10^20) - y^(10^20), (x^2 + y^2)*(x + 3))",
        arguments: 1..=usize::MAX,
        options: &[],
        handler: Handler::Value(|call| combine(call, Int::ZERO, euclid::gcd, gcd)),
    },
    Command {
        name: "lcm",
        usage: &["lcm(f, g, ...)", "lcm(list)"],
        summary: "the least common multiple",
        details: "It is normalized like `gcd`, and rests on it.",
        example: "lcm(x^2 - 1, x^3 - 1)\nlcm(1..10)",
        arguments: 1..=usize::MAX,
        options: &[],
        handler: Handler::Value(|call| combine(call, Int::ONE, euclid::lcm, lcm)),
    },
    Command {
        name: "divides",
        usage: &["divides(g, f)"],
        summary: "whether g divides f",
        details: "It never forms a huge quotient. Two integers are compared as integers, whatever the field. A variable with a negative exponent in f does not divide it.",
        example: "divides(x^2 + x + 1, x^(3*10^50) - 1)",
        arguments: 2..=2,
        options: &[],
        handler: Handler::Report(divides),
    },
    Command {
        name: "multiplicity",
        usage: &["multiplicity(g, f)"],
        summary: "how many times g divides f",
        details: "f may be a sum of products of huge powers (Theorem 2.6 of Chattopadhyay et al. bounds the answer). Each factor of g must then \
            be in one variable, or have degree 1 in some variable, as a multilinear one does.",
        example: "multiplicity(x - 1, (x^(10^30) - 1)^3)\nn = 10^30\nmultiplicity(x^2 + 1, (x^2 + 2)^n - 1 - n*(x^2 + 1))",
        arguments: 2..=2,
        options: &[],
        handler: Handler::Value(multiplicity),
    },
];

fn is_irreducible(call: &mut Call) -> Outcome<Body> {
    let (f, by) = (call.compact()?, call.choice("by", &CRITERIA.map(|(name, _)| name))?);
    let criterion = CRITERIA.into_iter().find(|(name, _)| Some(*name) == by).map(|(_, criterion)| criterion);
    Ok(Body::Irreducibility(whole::is_irreducible(&call.space.field.ground, &f, criterion, call.context)?))
}

fn squarefree(call: &mut Call) -> Outcome<Body> {
    let f = call.nonzero_compact()?;
    let field = &call.space.field.ground;
    match whole::squarefree(field, &f, call.context)? {
        Squarefree::Proved(parts) => {
            let leads =
                parts.iter().map(|part| (part.polynomial.coefficients()[0].clone(), &part.multiplicity));
            Ok(Body::Squarefree {
                unit: whole::unit(field, &f.lead(field, call.context)?, leads.collect(), call.context)?,
                parts,
            })
        }
        Squarefree::Open { found, refusal } if found.len() < 2 => {
            Err(refused(refusal, "no shortcut decides whether this has a repeated factor".into()))
        }
        Squarefree::Open { found, refusal } => {
            let power = |Piece { form, multiplicity, .. }: &Piece| {
                format!("({})^{multiplicity}", brief(&call.space, form))
            };
            let named = listed(found.iter().map(power));
            Err(refused(
                refusal,
                format!("this has the factors {named}; no shortcut gives its squarefree parts"),
            ))
        }
    }
}

fn integer(argument: &Argument) -> Option<&Int> {
    if let Value::Number(number) = &argument.value { number.as_integer() } else { None }
}

/// Folds the arguments from a neutral start: as integers if they all are, and else as polynomials.
fn combine(
    call: &mut Call,
    neutral: Int,
    on_integers: fn(&Int, &Int) -> Int,
    on_polynomials: fn(&mut Call, &[Argument; 2]) -> Outcome<Value>,
) -> Outcome<Value> {
    let mut arguments = call.arguments_or_list()?;
    if let Some(integers) = arguments.iter().map(integer).collect::<Option<Vec<_>>>() {
        let step = |so_far: Int, next: &Int| {
            call.context.limits.allow_bits(so_far.bits() as f64, "the multiple").and(call.context.check())?;
            Ok(if so_far.is_zero() && next.is_zero() { so_far } else { on_integers(&so_far, &next.abs()) })
        };
        return integers.into_iter().try_fold(neutral, step).map(Value::integer);
    }

    match arguments.len() {
        1 => arguments.push(Argument { value: Value::integer(neutral), node: None }),
        2 => {}
        // A small gcd early on may bring the large ones within reach.
        _ => arguments.sort_by_cached_key(|argument| match &argument.value {
            Value::Polynomial(f) => (false, f.body.total_degree()),
            other => (!matches!(other, Value::Number(_)), Int::ZERO),
        }),
    }
    let first = arguments.remove(0);
    let step =
        |so_far, next| on_polynomials(call, &[so_far, next]).map(|value| Argument { value, node: None });
    Ok(arguments.into_iter().try_fold(first, step)?.value)
}

fn lcm(call: &mut Call, [f, g]: &[Argument; 2]) -> Outcome<Value> {
    if let Some(fraction) =
        [f, g].into_iter().find(|one| matches!(one.value, Value::Number(_)) && integer(one).is_none())
    {
        return Err(call.blame(
            fraction.node,
            Problem::new("`lcm` needs integers or polynomials, and this is a fraction"),
        ));
    }
    let plain = |value: &Value| Argument { value: value.clone(), node: None };
    let mut normalized = |f: &Argument| {
        gcd(call, &[Argument { value: f.value.clone(), node: f.node }, plain(&Value::integer(0))])
    };
    let (f, g) = (normalized(f)?, normalized(g)?);
    let (common, algebra) = (gcd(call, &[plain(&f), plain(&g)])?, call.evaluator.algebra());
    if algebra.compacts([&common])?.1[0].front.is_zero() {
        return Ok(common);
    }
    algebra.mul(&f, &algebra.div(&g, &common)?)
}

fn gcd(call: &mut Call, arguments: &[Argument; 2]) -> Outcome<Value> {
    let found = match arguments.each_ref().map(|argument| &argument.value) {
        // Copying the two could take longer than to prove them coprime.
        [Value::Polynomial(f), Value::Polynomial(g)] if f.space.names == g.space.names => {
            let (f, g) = (call.expand(&arguments[0])?, call.expand(&arguments[1])?);
            call.space = Space::new(&f.space.field, f.space.names.iter().chain(&*g.space.names).cloned());
            let (f, g) =
                (call.space.place(&f.space.names, &f.body), call.space.place(&g.space.names, &g.body));
            whole::gcd_of_written(&call.space.field.ground, &f, &g, call.context)?
        }
        _ => {
            let [f, g] = call.compacts(arguments)?;
            whole::gcd(&call.space.field.ground, &f, &g, call.context)?
        }
    };
    match found {
        Gcd::Proved(common) => Ok(call.space.compact(common)),
        Gcd::Open { found, refusal } if found.total_degree().is_zero() => Err(refused(
            refusal,
            "no common factor was found, but no shortcut proves that there is none".into(),
        )),
        Gcd::Open { found, refusal } => {
            let found = brief(&call.space, &found);
            Err(refused(
                refusal,
                format!("the gcd is a multiple of {found}, but no shortcut proves that it is no more"),
            ))
        }
    }
}

fn multiplicity(call: &mut Call) -> Outcome<Value> {
    let arguments = [call.argument(0)?, call.argument(1)?];
    if let Some((g, sum)) = with_long_sum(call, &arguments)? {
        let found = identity::multiplicity(&call.space.field.ground, &g, &sum, call.context)?;
        return Ok(with_certainty(call, found));
    }
    let [g, f] = call.compacts(&arguments)?;
    Ok(Value::integer(whole::multiplicity(&call.space.field.ground, &g, &f, call.context)?))
}

fn divides(call: &mut Call) -> Outcome<Body> {
    let arguments = [call.argument(0)?, call.argument(1)?];
    if let Some((g, sum)) = with_long_sum(call, &arguments)? {
        let (holds, proved) = identity::divides(&call.space.field.ground, &g, &sum, call.context)?;
        return Ok(Body::Truth { holds, proved });
    }
    let holds = match integer(&arguments[0]).zip(integer(&arguments[1])) {
        Some((g, f)) => f.is_zero() || f.checked_div_exact(g).is_some(),
        None => {
            let [g, f] = call.compacts(&arguments)?;
            whole::divides(&call.space.field.ground, &g, &f, call.context)?
        }
    };
    Ok(Body::Truth { holds, proved: true })
}
