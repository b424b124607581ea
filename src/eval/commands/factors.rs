//! The commands that list factors.

use super::refusals::{brief, listed, refused};
use super::{Command, Handler};
use crate::arith::{Field, Int};
use crate::eval::Value;
use crate::eval::call::{Bound, Call};
use crate::eval::report::{Body, Sought};
use crate::geometry::DegreeBound;
use crate::lacunary::real::real_roots_of_powers;
use crate::lacunary::whole::Compact;
use crate::lacunary::{
    self, Algorithm, Class, Factor, Factorization, parametric, search_to_the_limit, whole,
};
use crate::syntax::name::Name;
use crate::syntax::problem::{Outcome, Problem};

const ALGORITHMS: [(&str, Algorithm); 3] =
    [("sharp", Algorithm::Sharp), ("strip", Algorithm::Strip), ("uniform", Algorithm::Uniform)];

pub const COMMANDS: &[Command] = &[
    Command {
        name: "factor",
        usage: &[
            "factor(f, d)",
            "factor(f, [d1, ..., dn])",
            "factor(f, d, rule=name)",
            "factor(f, d, parameters=[t])",
            "factor(f)",
        ],
        summary: "the irreducible factors, up to a degree or all of them",
        details: "With a bound it lists the factors of total degree at most d, or of at most these degrees in the \
            variables in order, at any size of exponent. Monomial factors are included and the constant is left out. \
            The method is Grenet's (section 1.2), with Lacuna's own rule `sharp` for the cuts. In characteristic zero \
            `rule=strip` (Theorem 4.11, Algorithms 1 and 2, for two variables) and `rule=uniform` (Theorem 4.15, Algorithms 3 \
            and 4) give the same answer by the paper's own cuts. With `parameters=[t]` the factors are over Q(t), and the \
            bound does not count t; the other bounded searches take it too. \
            Without a bound it gives the whole factorization and its unit, with the reason why each piece is irreducible. \
            A piece that is too long to write stays a quotient or `cyclotomic(n, x)`, and one that no criterion proves is \
            labelled so; it has no factor up to degree 3. `r[i]` is a factor of the answer r.",
        example: "f = x^102*y^101 + x^101*y^102 - x^101*y^101 - x - y + 1\nfactor(f, 2)\nfactor(x^(10^100 + 1) + x + 1)",
        arguments: 1..=2,
        options: &["rule", "parameters"],
        handler: Handler::Report(factor),
    },
    Command {
        name: "linear",
        usage: &["linear(f)"],
        summary: "the factors of degree 1",
        details: "It cuts f by the gap theorem for linear factors (Chattopadhyay et al., Theorem 3.1), `gaps(f, rule=linear)`, and searches one block.",
        example: "linear((x - y + 1)*(x^(10^20) + y^3 + 7)*x^2)",
        arguments: 1..=1,
        options: &["parameters"],
        handler: Handler::Report(|call| search(call, |_, _| Ok(Sought::Linear))),
    },
    Command {
        name: "multilinear",
        usage: &["multilinear(f)"],
        summary: "the factors of degree at most 1 in each variable",
        details: "It cuts f by the gap theorem for multilinear factors (Chattopadhyay et al., Theorem 3.4 and \
            Proposition 4.4), `gaps(f, rule=multilinear)`, and searches one block.",
        example: "multilinear((x*y + 2*x + 3)*(x^(10^20) + y^3 + 7))",
        arguments: 1..=1,
        options: &["parameters"],
        handler: Handler::Report(|call| search(call, |_, _| Ok(Sought::Multilinear))),
    },
    Command {
        name: "unidimensional",
        usage: &["unidimensional(f, d)"],
        summary: "the factors whose terms lie on one line",
        details: "Such a factor is a polynomial in one monomial, such as x*y - 1 or x^2 + y^2. Monomials are left out. The method is Grenet's Theorem 3.11, with Lenstra's algorithm for one variable.",
        example: "unidimensional((x*y - 2)*(x + y + 1)*(x^(10^20) + 3), 2)",
        arguments: 2..=2,
        options: &["parameters"],
        handler: Handler::Report(|call| bounded(call, Sought::Unidimensional)),
    },
    Command {
        name: "multidimensional",
        usage: &["multidimensional(f, d)", "multidimensional(f, d, rule=name)"],
        summary: "the factors whose terms do not lie on one line",
        details: "These are the factors that the gap theorems find, such as x + y + 1 (Grenet, section 4). `rule` is as for `factor`.",
        example: "multidimensional((x*y - 2)*(x + y + 1)*(x^(10^20) + 3), 2)",
        arguments: 2..=2,
        options: &["rule", "parameters"],
        handler: Handler::Report(|call| bounded(call, Sought::Multidimensional)),
    },
    Command {
        name: "roots",
        usage: &["roots(f)"],
        summary: "the roots in the current field",
        details: "f has one variable. The method is Lenstra's. `r[i]` is a root of the answer r.",
        example: "roots((2*x - 3)^2*(x^(10^30) - 1))",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Report(roots),
    },
    Command {
        name: "realroots",
        usage: &["realroots(f)", "realroots(f, digits=n)"],
        summary: "the real roots, at any degree",
        details: "f has one variable and rational coefficients. Each root has a proved enclosure, whose ends are its keys `low` \
            and `high`, and is shown to 6 digits or n. `r[i]` is a root: a number if it is a simple fraction, and else \
            something to print or to compare. Roots that cannot be told apart are listed as one cluster, and the answer says so.",
        example: "realroots(x^(10^100) - x - 1)\nrealroots((x^2 - 2)^2*(2*x - 1), digits=20)",
        arguments: 1..=1,
        options: &["digits"],
        handler: Handler::Report(real),
    },
    super::absolute::COMMAND,
];

/// The factors in a class of the first argument, which is `f`.
fn found(call: &Call, f: &Value, class: &Class, algorithm: Algorithm) -> Outcome<Factorization> {
    let (field, context) = (&call.space.field.ground, call.context);
    let found = match f {
        Value::Compact(f) => whole::factor_up_to(field, &f.body, class, algorithm, context)?,
        _ => search_to_the_limit(
            field,
            &call.evaluator.algebra().expanded(f)?.body,
            class,
            algorithm,
            context,
        )?,
    };
    unless_refused(call, found)
}

/// A refusal names the factors that were certified before it.
fn unless_refused(call: &Call, found: Factorization) -> Outcome<Factorization> {
    let divisors = found.factors.iter().filter(|factor| factor.multiplicity.is_positive());
    let divisors: Vec<_> = divisors.map(|factor| Compact::from(factor.polynomial.clone())).collect();
    match found.refusal {
        None => Ok(found),
        Some(refusal) if divisors.is_empty() => Err(refusal.into()),
        Some(refusal) => {
            let named = listed(divisors.iter().map(|divisor| brief(&call.space, divisor)));
            Err(refused(refusal, format!("this is divisible by {named}; it may have more such factors")))
        }
    }
}

/// Runs a bounded search. `read` gives what is sought, once the variables that count are known.
fn search(call: &mut Call, read: impl FnOnce(&mut Call, &[Name]) -> Outcome<Sought>) -> Outcome<Body> {
    let rule = call.choice("rule", &ALGORITHMS.map(|(name, _)| name))?;
    let algorithm = ALGORITHMS
        .into_iter()
        .find(|(name, _)| Some(*name) == rule)
        .map_or(Algorithm::Sharp, |(_, named)| named);
    let Some(parameters) = call.option("parameters")? else {
        let f = call.subject()?;
        let sought = read(call, &call.space.names.clone())?;
        let found = found(call, &f, &sought.class(call.space.names.len()), algorithm)?;
        return Ok(Body::Factors { found, sought, parameters: Vec::new() });
    };

    if algorithm != Algorithm::Sharp {
        return Err(call.misuse("`parameters` goes with the rule `sharp` alone"));
    }
    let (f, parameters) = (call.polynomial()?, call.variables(&parameters)?);
    let (variables, names) = f.space.without(&parameters);
    let sought = read(call, &names)?;
    let found = parametric::search(
        &f.space.field.ground,
        &f.body,
        &variables,
        &sought.class(names.len()),
        call.context,
    )?;
    Ok(Body::Factors { found: unless_refused(call, found)?, sought, parameters })
}

fn bounded(call: &mut Call, sought: fn(Bound) -> Sought) -> Outcome<Body> {
    search(call, |call, names| call.argument(1).and_then(|bound| call.bound_in(&bound, names)).map(sought))
}

fn factor(call: &mut Call) -> Outcome<Body> {
    if call.count() == 2 {
        return bounded(call, Sought::All);
    }
    if let Some(option) = call.command.options.iter().find(|option| call.has_option(option)) {
        return Err(call.misuse(format!("`{option}` needs a degree bound")));
    }
    let f = call.compact()?;
    Ok(Body::Whole(whole::factor(&call.space.field.ground, &f, call.context)?))
}

/// The first argument, which is not zero and has at most one variable.
fn univariate(call: &mut Call) -> Outcome<Compact> {
    let (f, name) = (call.nonzero_compact()?, call.command.name);
    if f.arity() > 1 {
        let problem = Problem::new(format!(
            "`{name}` needs one variable, and this has {}",
            call.space.names.join(", ")
        ));
        return Err(call.blame_subject(problem.hint("`linear(f)` lists the factors of degree 1")));
    }
    Ok(f)
}

/// The option `digits`.
pub(super) fn digits(call: &mut Call) -> Outcome<Option<u64>> {
    let digits =
        call.option("digits")?.map(|digits| call.at_least(1, &digits, "the number of digits")).transpose()?;
    Ok(digits.map(|digits| DegreeBound::saturate(&digits)))
}

fn real(call: &mut Call) -> Outcome<Body> {
    const USUAL_DIGITS: u64 = 6;
    let (f, digits) = (univariate(call)?, digits(call)?.unwrap_or(USUAL_DIGITS));
    let field = &call.space.field.ground;
    let powers: Vec<Factor> = match f.as_product() {
        Some(powers) => {
            powers.into_iter().map(|(g, exponent)| (g.clone(), exponent.clone()).into()).collect()
        }
        None => f
            .fraction(field, call.context)?
            .into_iter()
            .zip([Int::ONE, -Int::ONE])
            .map(Factor::from)
            .collect(),
    };
    let mut coefficients = powers.iter().flat_map(|power| power.polynomial.coefficients());
    if field.is_finite() || coefficients.any(|value| value.as_rational().is_none()) {
        return Err(call.blame_subject(
            Problem::new("`realroots` needs rational coefficients")
                .hint("`roots(f)` lists the roots in the field"),
        ));
    }
    Ok(Body::RealRoots { digits, roots: real_roots_of_powers(&powers, digits, call.context)? })
}

fn roots(call: &mut Call) -> Outcome<Body> {
    let f = univariate(call)?;
    let field = &call.space.field.ground;
    let linear = match f.as_written() {
        Some(f) => search_to_the_limit(field, f, &Class::Linear, Algorithm::Sharp, call.context)?,
        None => whole::factor_up_to(field, &f, &Class::Linear, Algorithm::Sharp, call.context)?,
    };
    let (roots, omissions) = lacunary::roots_of(field, unless_refused(call, linear)?)?;
    Ok(Body::Roots { roots, omissions })
}
