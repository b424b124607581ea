//! The routines whose answers are more than one value. Each takes a polynomial and whether to explain, and gives the shell's card
//! for the answer with its contents as tuples.

use lacuna::{
    AbsoluteFactor, BigInt, BigRational, Criterion, DirectionSet, Engine, Error, Factorization,
    Irreducibility, Polynomial, Rule,
};
use pyo3::prelude::*;

use crate::call::input_error;
use crate::session::Card;
use crate::value::{Fraction, Value, borrowed, fraction};
use crate::vector::{Vector, vectors};

type Answered<T> = PyResult<(Option<Card>, T)>;

/// A total degree, or one for each variable.
#[derive(FromPyObject, Clone)]
pub enum Degrees {
    Total(u32),
    Each(Vec<u32>),
}

impl From<Degrees> for lacuna::Bound {
    fn from(degrees: Degrees) -> Self {
        match degrees {
            Degrees::Total(degree) => degree.into(),
            Degrees::Each(degrees) => degrees.into(),
        }
    }
}

fn ask<T: Send + 'static>(
    py: Python,
    f: &Value,
    is_explained: bool,
    work: impl FnOnce(&Engine, &Polynomial) -> Result<T, Error> + Send + 'static,
) -> Answered<T> {
    let (result, answer) =
        f.unary(py, move |engine, f| engine.with_answer(is_explained, |engine| work(engine, f)))?;
    Ok((answer.map(Card), result))
}

fn rule(name: Option<&str>, bound: Option<Degrees>, slopes: Vec<BigRational>) -> PyResult<Rule> {
    if !slopes.is_empty() && name != Some("strip") {
        return Err(input_error("slopes go with the rule 'strip'".into()));
    }
    Ok(match (name, bound) {
        (Some("linear"), _) => Rule::Linear,
        (Some("multilinear"), _) => Rule::Multilinear,
        (Some("integer"), _) => Rule::Integer,
        (None, Some(bound)) => Rule::Default(bound.into()),
        (Some("sharp"), Some(bound)) => Rule::Sharp(bound.into()),
        (Some("uniform"), Some(bound)) => Rule::Uniform(bound.into()),
        (Some("strip"), Some(bound)) => Rule::Strip(bound.into(), slopes),
        (Some("height"), Some(Degrees::Total(degree))) => Rule::Height(degree),
        (None | Some("sharp" | "uniform" | "strip" | "height"), _) => {
            return Err(input_error("this rule needs a degree bound".into()));
        }
        (Some(other), _) => return Err(input_error(format!("there is no rule '{other}'"))),
    })
}

/// The factors with their multiplicities, the positions of those that are not proved irreducible, the unit, and whether the list
/// is exhaustive.
type Factors = (Vec<(Value, BigInt)>, Vec<usize>, Option<Value>, bool);

fn factors(found: Factorization) -> Factors {
    let written =
        found.factors().iter().map(|factor| (factor.polynomial.clone().into(), factor.multiplicity.clone()));
    let long =
        found.rest().iter().map(|factor| (Value(factor.expression.clone()), factor.multiplicity.clone()));
    let unproved =
        found.rest().iter().zip(found.factors().len()..).filter(|(factor, _)| factor.proof.is_none());
    (
        written.chain(long).collect(),
        unproved.map(|(_, position)| position).collect(),
        found.unit().cloned().map(Value::from),
        found.omissions().is_empty(),
    )
}

#[pyfunction]
pub fn factor(
    py: Python,
    f: &Value,
    is_explained: bool,
    bound: Option<Degrees>,
    rule_name: Option<&str>,
    parameters: Vec<String>,
) -> Answered<Factors> {
    let rule = rule_name.map(|name| rule(Some(name), bound.clone(), Vec::new())).transpose()?;
    if !parameters.is_empty() && (rule.is_some() || bound.is_none()) {
        return Err(input_error("parameters go with a degree bound, and with no rule".into()));
    }
    ask(py, f, is_explained, move |engine, f| {
        match (&rule, bound) {
            (Some(rule), _) => engine.factor_by(f, rule),
            (None, None) => engine.factor_partly(f),
            (None, Some(bound)) if parameters.is_empty() => engine.factor_within(f, bound),
            (None, Some(bound)) => engine.factor_over(f, bound, &borrowed(&parameters)),
        }
        .map(factors)
    })
}

/// The other lists of factors, by the name of the shell's command.
#[pyfunction]
pub fn search(
    py: Python,
    f: &Value,
    is_explained: bool,
    command: String,
    bound: Degrees,
) -> Answered<Factors> {
    ask(py, f, is_explained, move |engine, f| {
        match command.as_str() {
            "linear" => engine.linear(f),
            "multilinear" => engine.multilinear(f),
            "unidimensional" => engine.unidimensional(f, bound),
            "multidimensional" => engine.multidimensional(f, bound),
            _ => engine.squarefree(f),
        }
        .map(factors)
    })
}

#[pyfunction]
pub fn roots(py: Python, f: &Value, is_explained: bool) -> Answered<(Vec<(Value, BigInt)>, bool)> {
    ask(py, f, is_explained, move |engine, f| {
        let found = engine.roots(f)?;
        let is_exhaustive = found.is_exhaustive();
        Ok((found.into_iter().map(|root| (root.value.into(), root.multiplicity)).collect(), is_exhaustive))
    })
}

#[pyfunction]
pub fn real_roots(
    py: Python,
    f: &Value,
    is_explained: bool,
    digits: u32,
) -> Answered<Vec<(Fraction, Fraction, BigInt, bool)>> {
    ask(py, f, is_explained, move |engine, f| {
        let roots = engine.real_roots(f, digits)?.into_iter();
        Ok(roots
            .map(|root| (fraction(&root.low), fraction(&root.high), root.multiplicity, root.is_cluster))
            .collect())
    })
}

/// A factor, its multiplicity, the number of its conjugates and its norm; then the coefficients of the conjugates, if asked for:
/// complex ones as their two parts, and p-adic ones with their precision.
type Absolute = (Value, BigInt, usize, Value, Vec<Vec<[Fraction; 2]>>, Vec<Vec<(Fraction, Option<i64>)>>);

fn absolute_factor(factor: AbsoluteFactor) -> Absolute {
    let terms = factor.polynomial.terms().len();
    let complex = factor
        .numerical
        .iter()
        .map(|one| one.coefficients.iter().map(|parts| parts.each_ref().map(fraction)).collect());
    let padic = factor
        .padic
        .iter()
        .map(|one| one[..terms].iter().map(|number| (fraction(&number.value), number.precision)).collect());
    let (complex, padic) = (complex.collect(), padic.collect());
    (factor.polynomial.into(), factor.multiplicity, factor.conjugates, factor.norm.into(), complex, padic)
}

#[pyfunction]
pub fn absolute(
    py: Python,
    f: &Value,
    is_explained: bool,
    bound: Option<Degrees>,
    digits: Option<u32>,
    prime: Option<BigInt>,
) -> Answered<(Vec<Absolute>, bool)> {
    const USUAL_PADIC_DIGITS: u32 = 10;
    ask(py, f, is_explained, move |engine, f| {
        let found = match (bound, digits, prime) {
            (None, None, None) => engine.all_absolute(f),
            (None, Some(digits), None) => engine.all_absolute_to_digits(f, digits),
            (None, _, Some(prime)) => {
                engine.all_absolute_at_prime(f, prime, digits.unwrap_or(USUAL_PADIC_DIGITS))
            }
            (Some(bound), None, None) => engine.absolute(f, bound),
            (Some(bound), Some(digits), None) => engine.absolute_to_digits(f, bound, digits),
            (Some(bound), _, Some(prime)) => {
                engine.absolute_at_prime(f, bound, prime, digits.unwrap_or(USUAL_PADIC_DIGITS))
            }
        }?;
        let is_exhaustive = found.is_exhaustive();
        Ok((found.into_iter().map(absolute_factor).collect(), is_exhaustive))
    })
}

/// Whether `f` is irreducible, if that is known, why, and a factor if one was found.
#[pyfunction]
pub fn irreducibility(
    py: Python,
    f: &Value,
    is_explained: bool,
    by: Option<&str>,
) -> Answered<(Option<bool>, String, Option<Value>)> {
    let criterion = |name| match name {
        "polytope" => Ok(Criterion::Polytope),
        "dumas" => Ok(Criterion::Dumas),
        "ljunggren" => Ok(Criterion::Ljunggren),
        other => Err(input_error(format!("there is no criterion '{other}'"))),
    };
    let criterion = by.map(criterion).transpose()?;
    ask(py, f, is_explained, move |engine, f| {
        let verdict =
            criterion.map_or_else(|| engine.irreducibility(f), |by| engine.irreducibility_by(f, by))?;
        let holds = verdict.holds();
        Ok(match verdict {
            Irreducibility::Irreducible(proof) => (holds, format!("{proof:?}").to_lowercase(), None),
            Irreducibility::Reducible(factor) => (holds, "a product".into(), factor.map(Value)),
            Irreducibility::Unknown(why) => (holds, why, None),
            _ => (holds, "a constant".into(), None),
        })
    })
}

/// The vertices, the edges, the convex size and the dense size.
type Polytope = (Vec<Vector>, Vec<((usize, usize), Vector, BigInt)>, Option<BigInt>, BigInt);

#[pyfunction]
pub fn newton(py: Python, f: &Value, is_explained: bool) -> Answered<Polytope> {
    ask(py, f, is_explained, move |engine, f| {
        let polytope = engine.newton(f)?;
        let edges = polytope
            .edges
            .into_iter()
            .map(|edge| (edge.ends.into(), Vector(edge.direction), edge.length))
            .collect();
        Ok((vectors(polytope.vertices), edges, polytope.convex_size, polytope.dense_size))
    })
}

#[pyfunction]
pub fn directions(py: Python, f: &Value, is_explained: bool, set: i64) -> Answered<Vec<Vector>> {
    let set = match set {
        1 => DirectionSet::Pairing,
        2 => DirectionSet::ParallelEdges,
        3 => DirectionSet::Joining,
        _ => return Err(input_error("the set is 1, 2 or 3".into())),
    };
    ask(py, f, is_explained, move |engine, f| engine.directions(f, set).map(vectors))
}

#[pyfunction]
pub fn project(
    py: Python,
    f: &Value,
    is_explained: bool,
    direction: Vec<BigInt>,
) -> Answered<Vec<(Value, Value)>> {
    ask(py, f, is_explained, move |engine, f| {
        let components = engine.project(f, direction)?.into_iter();
        Ok(components.map(|component| (component.polynomial.into(), component.projection.into())).collect())
    })
}

#[pyfunction]
pub fn reduce(
    py: Python,
    f: &Value,
    is_explained: bool,
    algorithm: u8,
    eta: BigRational,
) -> Answered<(Value, Vec<Vector>, Vector)> {
    ask(py, f, is_explained, move |engine, f| {
        let reduction = engine.reduce_by(f, algorithm, eta)?;
        Ok((reduction.polynomial.into(), vectors(reduction.matrix), Vector(reduction.translation)))
    })
}

/// A weight, the gap in it, its threshold, and the name of the theorem.
type Cut = (Vector, BigInt, BigInt, String);

#[pyfunction]
pub fn gaps(
    py: Python,
    f: &Value,
    is_explained: bool,
    bound: Option<Degrees>,
    rule_name: Option<&str>,
    slopes: Vec<BigRational>,
) -> Answered<Vec<(Value, Option<Cut>)>> {
    let rule = rule(rule_name, bound, slopes)?;
    let cut = |cut: lacuna::Cut| {
        (Vector(cut.weight), cut.gap, cut.threshold, format!("{:?}", cut.theorem).to_lowercase())
    };
    ask(py, f, is_explained, move |engine, f| {
        Ok(engine
            .partition(f, &rule)?
            .into_iter()
            .map(|block| (block.polynomial.into(), block.cut.map(cut)))
            .collect())
    })
}

#[pyfunction]
pub fn plot(
    py: Python,
    f: &Value,
    is_explained: bool,
    bound: Option<Degrees>,
    rule_name: Option<&str>,
    axes: Vec<String>,
) -> Answered<String> {
    let rule =
        (bound.is_some() || rule_name.is_some()).then(|| rule(rule_name, bound, Vec::new())).transpose()?;
    ask(py, f, is_explained, move |engine, f| engine.plot(f, &borrowed(&axes), rule.as_ref()))
}
