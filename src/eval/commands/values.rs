//! The commands that build polynomials and measure them.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{ANY_NAME, Command, Handler};
use crate::arith::factoring::Factored;
use crate::arith::{Int, Number, Ring};
use crate::error::Recover;
use crate::eval::call::Call;
use crate::eval::{Space, Value};
use crate::lacunary::whole::{Compact, Cyclotomic};
use crate::poly::Polynomial;
use crate::random::Rng;
use crate::syntax::name::Name;
use crate::syntax::problem::{Outcome, Problem, quote};

pub const COMMANDS: &[Command] = &[
    Command {
        name: "expand",
        usage: &["expand(f)"],
        summary: "f with every power written out, over the current field",
        details: "Products and powers are expanded anyway unless they are past a limit; then this names the limit.",
        example: "expand((x + y)^3)",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Value(|call| {
            let f = call.polynomial()?;
            Ok(if f.body.arity() == 0 { f.space.value(f.body.clone()) } else { Value::Polynomial(f) })
        }),
    },
    Command {
        name: "terms",
        usage: &["terms(f)"],
        summary: "the number of terms",
        details: "",
        example: "terms((x + y + 1)^10)",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Value(|call| Ok(Value::integer(call.polynomial()?.body.len()))),
    },
    Command {
        name: "degree",
        usage: &["degree(f)", "degree(f, x)"],
        summary: "the total degree, or the degree in x",
        details: "The degree of zero is -1.",
        example: "degree(x^(10^20)*y + y^7, y)",
        arguments: 1..=2,
        options: &[],
        handler: Handler::Value(degree),
    },
    Command {
        name: "diff",
        usage: &["diff(f, x)"],
        summary: "the derivative in x",
        details: "",
        example: "diff(x^(10^20)*y + x, x)",
        arguments: 2..=2,
        options: &[],
        handler: Handler::Value(|call| {
            let (f, name) = (call.polynomial()?, call.argument(1)?);
            call.evaluator.algebra().derivative(&Value::Polynomial(f), &call.variable(&name)?)
        }),
    },
    Command {
        name: "subs",
        usage: &["subs(f, x=g, ...)"],
        summary: "f with values for some indeterminates",
        details: "All the replacements are made at the same time.",
        example: "subs(x^2 + y, x=y + 1, y=3)",
        arguments: 1..=1,
        options: ANY_NAME,
        handler: Handler::Value(subs),
    },
    Command {
        name: "cyclotomic",
        usage: &["cyclotomic(n, x)"],
        summary: "the n-th cyclotomic polynomial",
        details: "x may be any polynomial, and is the indeterminate x if it is left out. Past the limit `terms` it stays \
            unexpanded.",
        example: "cyclotomic(12, x)",
        arguments: 1..=2,
        options: &[],
        handler: Handler::Value(cyclotomic),
    },
    Command {
        name: "random",
        usage: &["random(terms, degree)", "random(terms, degree, [x, y, ...], seed=n)"],
        summary: "a random lacunary polynomial",
        details: "It has this many terms, exponents up to the degree, and coefficients from -99 to 99. The variables are x \
            and y unless they are given. The same seed gives the same polynomial; without one, each call draws the \
            next from the session's seed.",
        example: "factor((x + y + 2)*random(50, 10^40, seed=1), 1)",
        arguments: 2..=3,
        options: &["seed"],
        handler: Handler::Value(random),
    },
    Command {
        name: "coeff",
        usage: &["coeff(f, monomial)", "coeff(f, x, n)"],
        summary: "the coefficient of a monomial, or of a power of x",
        details: "The first is a constant, and the second a polynomial in the other variables.",
        example: "coeff((x + y + 3)^2, x*y)\ncoeff((x + y + 3)^2, x, 1)",
        arguments: 2..=3,
        options: &[],
        handler: Handler::Value(coeff),
    },
    Command {
        name: "coefficients",
        usage: &["coefficients(f)"],
        summary: "the coefficient of each term",
        details: "The terms come in the order in which they are printed.",
        example: "coefficients(3*x^(10^20) - x + 5)",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Value(|call| {
            each_term(call, |space, _, value| Space::new(&space.field, []).constant(value.clone()))
        }),
    },
    Command {
        name: "exponents",
        usage: &["exponents(f)"],
        summary: "the exponents of each term",
        details: "Each term has a list, with an entry for each variable in their natural order.",
        example: "exponents(x*y^(10^20) + x^3 + 1)",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Value(|call| each_term(call, |_, row, _| Value::integers(row))),
    },
    Command {
        name: "monomials",
        usage: &["monomials(f)"],
        summary: "each term without its coefficient",
        details: "",
        example: "monomials(3*x^2*y - 5)",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Value(|call| {
            each_term(call, |space, row, _| {
                space.value(Polynomial::term(&space.field.ground, row, Number::ONE))
            })
        }),
    },
];

fn each_term(call: &mut Call, part: fn(&Space, &[Int], &Number) -> Value) -> Outcome<Value> {
    let f = call.polynomial()?;
    call.evaluator.algebra().list(f.body.terms().map(|(row, value)| part(&f.space, row, value)).collect())
}

fn coeff(call: &mut Call) -> Outcome<Value> {
    let (f, second) = (call.polynomial()?, call.argument(1)?);
    let field = &f.space.field.ground;
    if let Some(exponent) = call.optional(2)? {
        let (name, exponent) = (call.variable(&second)?, call.integer(&exponent)?);
        let space = Space::new(&f.space.field, f.space.names.iter().cloned().chain([name.clone()]));
        let (f, variable) = (space.place(&f.space.names, &f.body), space.position(&name).unwrap_or(0));
        let terms: Vec<usize> = (0..f.len()).filter(|&term| f.row(term)[variable] == exponent).collect();
        let mut shift = vec![Int::ZERO; f.arity()];
        shift[variable] = -exponent;
        return Ok(space.value(f.select(&terms).shifted(&shift)));
    }

    let monomial = call.expand(&second)?;
    if monomial.body.coefficients() != [Number::ONE] {
        return Err(call.blame(second.node, call.misuse("expected a monomial, such as `x^2*y` or `1`")));
    }
    let occurs = monomial.space.names.iter().all(|name| f.space.position(name).is_some());
    let wanted = occurs.then(|| f.space.place(&monomial.space.names, &monomial.body));
    let found = wanted.and_then(|wanted| f.body.terms().find(|(row, _)| *row == wanted.row(0)));
    Ok(f.space.constant(found.map_or_else(|| field.zero(), |(_, value)| value.clone())))
}

fn degree(call: &mut Call) -> Outcome<Value> {
    let f = call.subject()?;
    let name = call.optional(1)?.map(|name| call.variable(&name)).transpose()?;
    let counts = |own: &Name| Int::from(i32::from(name.as_ref().is_none_or(|name| name == own)));
    let weights: Vec<Int> = call.space.names.iter().map(counts).collect();
    Ok(Value::integer(match &f {
        Value::Compact(f) => f.body.degree(&weights),
        _ => {
            let weight = |row: &[Int]| {
                row.iter()
                    .zip(&weights)
                    .filter(|(_, weight)| weight.is_one())
                    .map(|(exponent, _)| exponent)
                    .sum()
            };
            call.evaluator.algebra().expanded(&f)?.body.rows().map(weight).max().unwrap_or(-Int::ONE)
        }
    }))
}

fn subs(call: &mut Call) -> Outcome<Value> {
    let (f, mut images) = (call.argument(0)?.value, Vec::new());
    for (key, node) in call.named.clone() {
        let name = call.evaluator.spelling(key)?;
        let name = call
            .evaluator
            .algebra()
            .replaceable(name, &images)
            .map_err(|problem| call.blame(key, problem))?;
        if f.space().is_none_or(|space| space.position(&name).is_none()) {
            let warning =
                call.blame(key, Problem::new(format!("{} does not occur in the polynomial", quote(&name))));
            call.evaluator.warn(warning);
        }
        images.push((name, call.evaluator.evaluate(node)?));
    }
    if images.is_empty() {
        return Err(call.misuse("nothing to replace"));
    }
    call.evaluator.algebra().substitute(&f, &images)
}

fn cyclotomic(call: &mut Call) -> Outcome<Value> {
    let order = call.argument(0).and_then(|order| call.at_least(1, &order, "the order"))?;
    let factored = Factored::of(&order, call.context)?;
    if !factored.is_whole() {
        return Err(Problem::new(
            "the order has prime factors that are too large to find, or to prove prime",
        ));
    }
    let field = call.evaluator.field.clone();
    let at = call.optional(1)?.map_or_else(|| Value::indeterminate(&field, "x".into()), |at| at.value);
    let (space, monomial) = match &at {
        Value::Polynomial(f) if f.body.arity() > 0 && f.body.coefficients() == [Number::ONE] => {
            (f.space.clone(), Some(f.body.row(0)))
        }
        _ => (Space::new(&field, ["x".into()]), None),
    };
    let primes = factored.primes().cloned().collect();
    let cyclotomic = Cyclotomic { order, primes, monomial: monomial.unwrap_or(&[Int::ONE]).to_vec() };
    let f = Compact::cyclotomic(&field.ground, cyclotomic);
    let f = space.compact(f.expand(&field.ground, call.context).within_limits()?.map_or(f, Compact::from));
    if monomial.is_some() { Ok(f) } else { call.evaluator.algebra().substitute(&f, &[("x".into(), at)]) }
}

fn random(call: &mut Call) -> Outcome<Value> {
    let terms = call.argument(0).and_then(|terms| call.at_least(0, &terms, "the number of terms"))?.to_f64();
    let side = call.argument(1).and_then(|degree| call.at_least(0, &degree, "the degree"))? + 1;
    let names = match call.optional(2)? {
        Some(list) => call.variables(&list)?,
        None => ["x", "y"].map(Arc::from).into(),
    };
    if names.iter().any(|name| **name == *call.evaluator.field.generator_name()) {
        return Err(
            call.misuse("the generator has the name of a default variable, so the variables must be given")
        );
    }
    let (space, limits) = (Space::new(&call.evaluator.field, names), &call.context.limits);
    let (arity, field) = (space.names.len(), &space.field.ground);
    limits.allow_terms(terms, (arity as u64 * side.words()) as f64, "the random polynomial")?;
    if terms > side.to_f64().powf(arity as f64) {
        return Err(Problem::new("there are not so many monomials of this degree"));
    }
    let mut rng = Rng::with_seed(match call.option("seed")? {
        Some(seed) => call.integer(&seed)?.residue(u64::MAX),
        None => {
            call.evaluator.ledger.draws += 1;
            call.context.rng().u64(..) ^ Rng::with_seed(call.evaluator.ledger.draws).u64(..)
        }
    });
    let (mut seen, mut exponents, mut coefficients) = (FxHashSet::default(), Vec::new(), Vec::new());
    let radix = side.bit_field(0, 62);
    for round in 0.. {
        call.context.tick(round)?;
        let start = arity * coefficients.len();
        exponents.truncate(start);
        if coefficients.len() == terms as usize {
            break;
        }
        exponents.extend((0..arity).map(|_| Int::random_below(&side, &mut rng)));
        // The low bits of a row's number tell it from all others, or else from more than can be asked for.
        let digits = exponents[start..].iter().map(|exponent| exponent.bit_field(0, 62));
        let number = digits.fold(0_u64, |number, digit| number.wrapping_mul(radix).wrapping_add(digit));
        let value = field.integer(&rng.i64(-99..=99).into());
        if !field.is_zero(&value) && seen.insert(number) {
            coefficients.push(value);
        }
    }
    Ok(space.value(Polynomial::from_terms(field, arity, &exponents, &coefficients)))
}
