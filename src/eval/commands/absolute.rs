//! The factors over the algebraic closure, and their complex and p-adic conjugates.

use std::sync::Arc;

use super::factors::digits;
use super::{Command, Handler};
use crate::arith::prime::is_prime;
use crate::arith::{Field, Int, Number, Ring};
use crate::eval::NamedField;
use crate::eval::call::Call;
use crate::eval::report::{Absolute, Body, Precision};
use crate::lacunary::absolute::{AbsoluteFactor, absolute_factors, all_absolute_factors};
use crate::lacunary::conjugates::conjugates;
use crate::lacunary::padic;
use crate::limits::Limit;
use crate::syntax::problem::{Outcome, Problem};

const USUAL_PADIC_DIGITS: u64 = 10;

pub const COMMAND: Command = Command {
    name: "absolute",
    usage: &[
        "absolute(f)",
        "absolute(f, d)",
        "absolute(f, d, digits=n)",
        "absolute(f, d, prime=p, digits=n)",
    ],
    summary: "the factors over the algebraic closure",
    details: "It lists one factor for each set of conjugates, with the field that it is defined over and its norm, which is \
        irreducible over the current field. With a bound these are the factors of three or more terms, at any size of \
        exponent (Grenet, section 1.2). Without one they are all the factors, monomials and binomials included. In \
        characteristic zero `digits` adds every conjugate numerically: the real and the complex factors. The digits of a \
        complex coefficient count from its larger part, so a tiny imaginary part can round to nothing. `prime` adds the \
        conjugates that are defined over the p-adic numbers, to 10 p-adic digits or n.",
    example: "f = ((x + 1)^2 - 2*y^2)*(x^(10^20) + y + 5)\nabsolute(f, 1, digits=8)\nabsolute(f, 1, prime=7)\nabsolute(x^3 + x*y^2)",
    arguments: 1..=2,
    options: &["digits", "prime"],
    handler: Handler::Report(absolute),
};

fn absolute(call: &mut Call) -> Outcome<Body> {
    let (bound, precision, found, omissions);
    if call.count() == 1 {
        let f = call.nonzero_compact()?;
        (bound, precision) = (None, read_precision(call)?);
        (found, omissions) = (all_absolute_factors(&call.space.field.ground, &f, call.context)?, Vec::new());
    } else {
        let (f, given) = (call.polynomial()?, call.argument(1)?);
        let given = call.bound(&given)?;
        let degrees = given.degrees(f.body.arity());
        (bound, precision) = (Some(given), read_precision(call)?);
        (found, omissions) = absolute_factors(&f.space.field.ground, &f.body, &degrees, call.context)?;
    }

    let factors =
        found.into_iter().map(|factor| with_conjugates(call, factor, &precision)).collect::<Outcome<_>>()?;
    Ok(Body::Absolute { bound, precision, factors, omissions })
}

fn read_precision(call: &mut Call) -> Outcome<Precision> {
    let (complex, prime) = (digits(call)?, call.option("prime")?);
    if call.space.field.ground.is_finite() && (complex.is_some() || prime.is_some()) {
        let option = if complex.is_some() { "digits" } else { "prime" };
        return Err(Problem::new(format!("`{option}` needs a field of characteristic zero")));
    }
    let Some(argument) = prime else { return Ok(Precision { complex, padic: None }) };
    let prime = call.integer(&argument)?;
    call.context.limits.allow(Limit::Degree, prime.bits() as f64 / 2.0, "the size of the prime")?;
    if prime <= Int::ONE || !is_prime(&prime, call.context)? {
        return Err(call.blame(argument.node, Problem::new("this is not a prime")));
    }
    Ok(Precision { complex, padic: Some((prime, complex.unwrap_or(USUAL_PADIC_DIGITS))) })
}

/// The factor over a field whose generator has a name, with the conjugates of its monic multiple.
fn with_conjugates(call: &Call, factor: AbsoluteFactor, precision: &Precision) -> Outcome<Absolute> {
    let (base, ground, context) = (&call.space.field, &factor.field, call.context);
    let is_free = |name: &String| call.space.position(name).is_none() && name != base.generator_name();
    let mut names = ('a'..='w').map(String::from).chain((1..).map(|index| format!("a_{index}")));
    let field = match factor.conjugates {
        1 => base.clone(),
        _ => Arc::new(NamedField::new(ground.clone(), names.find(is_free).unwrap_or_default().into())),
    };

    let lead = ground.inverse(&factor.polynomial.coefficients()[0])?;
    let monic = factor.polynomial.coefficients().iter().map(|value| ground.mul(value, &lead));
    let numbers: Vec<Number> = monic.chain(factor.generator.clone()).collect();
    let complex = precision.complex.map(|digits| conjugates(ground, &numbers, digits, context));
    let padic = precision
        .padic
        .as_ref()
        .map(|(prime, digits)| padic::embeddings(ground, &numbers, prime, *digits, context));
    Ok(Absolute {
        embeddings: complex.transpose()?.unwrap_or_default(),
        padic: padic.transpose()?.unwrap_or_default(),
        factor,
        field,
    })
}
