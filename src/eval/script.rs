//! Values as expressions, and a whole session as a script that restores it.

use std::fmt::Write;

use super::report::Report;
use super::{NamedField, Session, Space, Value, commands};
use crate::arith::{Int, Number};
use crate::lacunary::identity::{Formal, Product};
use crate::lacunary::whole::{Base, Compact, Cyclotomic};
use crate::limits::{Limit, Limits};
use crate::poly::Polynomial;
use crate::syntax::print::{Notation, Plain, Printer};

/// Quotes the indeterminates, so that the script means the same whatever names have values.
struct Quoting;

impl Notation for Quoting {
    fn name(&self, out: &mut String, name: &str, is_generator: bool) {
        out.extend([if is_generator { "" } else { "'" }, name]);
    }
}

fn unexpanded(space: &Space, sum: &Formal, notation: &dyn Notation) -> String {
    let (printer, mut out) = (space.printer(notation), String::new());
    for Product { coefficient, powers } in &sum.products {
        let mut term = printer.polynomial(coefficient);
        let mut follows = true;
        match term.as_str() {
            _ if powers.is_empty() => {}
            "1" | "-1" => follows = term.pop().is_none(),
            _ if term.contains(" + ") || term.contains(" - ") => term = format!("({term})"),
            _ => {}
        }
        for (base, exponent) in powers {
            let is_natural = |value: &Number| value.as_integer().is_some_and(Int::is_positive);
            let text = printer.polynomial(base);
            let is_bare = base.is_constant() && is_natural(&base.coefficients()[0]) && !text.ends_with('}');
            let (open, close) = if is_bare { ("", "") } else { ("(", ")") };
            let times = if std::mem::replace(&mut follows, true) { notation.explicit_times() } else { "" };
            term.extend([times, open, &text, close]);
            notation.exponent(&mut term, exponent);
        }
        match term.strip_prefix('-') {
            _ if out.is_empty() => out = term,
            Some(magnitude) => out.extend([" - ", magnitude]),
            None => out.extend([" + ", &term]),
        }
    }
    out
}

/// A product and quotient of polynomials, some of them cyclotomic.
pub fn compact(space: &Space, f: &Compact, notation: &dyn Notation) -> String {
    let printer = space.printer(notation);
    let front = printer.polynomial(&f.front);
    let mut out = match front.as_str() {
        _ if f.powers.is_empty() => return front,
        "1" | "-1" if f.powers[0].1.is_positive() => front.replace('1', ""),
        sum if sum.contains(" + ") || sum.contains(" - ") => format!("({sum})"),
        _ => front,
    };
    for (base, exponent) in &f.powers {
        out += match out.as_str() {
            "" | "-" => "",
            _ if exponent.is_negative() => "/",
            _ => notation.explicit_times(),
        };
        match base {
            Base::Written(g) => out += &format!("({})", printer.polynomial(g)),
            Base::Cyclotomic(Cyclotomic { order, monomial, .. }) => {
                let monomial =
                    printer.polynomial(&Polynomial::term(&space.field.ground, monomial, Number::ONE));
                notation.cyclotomic(&mut out, order, &monomial);
            }
        }
        if !exponent.abs().is_one() {
            notation.exponent(&mut out, &exponent.abs());
        }
    }
    out
}

/// A report is written as the call that gives it.
pub fn expression(value: &Value, notation: &dyn Notation) -> String {
    match value {
        Value::Number(number) => {
            Printer { notation, names: &[], generator: "" }.number(&Number::Rational(number.clone()))
        }
        Value::Polynomial(f) => f.space.printer(notation).polynomial(&f.body),
        Value::Unexpanded(sum) => unexpanded(&sum.space, &sum.body, notation),
        Value::Compact(f) => compact(&f.space, &f.body, notation),
        Value::Text(text) => format!("\"{text}\""),
        Value::List(items) => list(items, |item| expression(item, notation)),
        Value::Truth(holds) => holds.to_string(),
        Value::Range(range) => [&range.first, &range.last]
            .map(|end| expression(&Value::integer(end.clone()), notation))
            .join(".."),
        Value::Report(report) => call(report, notation),
        Value::Part(part) => call(&part.report, notation) + &part.suffix(),
        Value::Function(function) => function.text().into(),
    }
}

fn call(report: &Report, notation: &dyn Notation) -> String {
    let argument = |(key, value): &(Option<&str>, Value)| {
        key.map(|key| format!("{key}=")).unwrap_or_default() + &expression(value, notation)
    };
    format!("{}({})", report.command, joined(report.arguments.iter().map(argument)))
}

fn list(items: &[Value], write: impl Fn(&Value) -> String) -> String {
    match items {
        [range @ Value::Range(_)] => format!("[({})]", write(range)),
        _ => format!("[{}]", joined(items.iter().map(write))),
    }
}

fn joined(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

/// A constant of a finite field would read back as a plain integer, unless `expand` puts it in the field.
fn stored(value: &Value) -> String {
    match value {
        Value::List(items) => list(items, stored),
        Value::Polynomial(f) if f.space.names.is_empty() => {
            format!("expand({})", expression(value, &Quoting))
        }
        Value::Truth(holds) => if *holds { "0 == 0" } else { "0 != 0" }.into(),
        _ => expression(value, &Quoting),
    }
}

/// The first format that can hold a value.
fn format_of(value: &Value) -> u8 {
    match value {
        Value::Truth(_) | Value::Range(_) | Value::Part(_) | Value::Function(_) => 2,
        Value::List(items) => items
            .iter()
            .map(|item| if let Value::Report(_) = item { 2 } else { format_of(item) })
            .max()
            .unwrap_or(1),
        _ => 1,
    }
}

/// The script that `save` writes.
pub fn restoring(session: &Session) -> String {
    let format = session.variables.values().map(format_of).max().unwrap_or(1);
    let mut script =
        format!("# A Lacuna session, format {format}. `load` restores it. 'x is the indeterminate x.\n");
    let changed: Vec<_> =
        Limit::ALL.iter().map(|&limit| (limit, session.settings.limits.get(limit))).collect();
    let set = |script: &mut String, wanted: fn(&u64, &u64) -> bool| {
        for (limit, value) in
            changed.iter().filter(|(limit, value)| wanted(value, &Limits::default().get(*limit)))
        {
            let _ = writeln!(script, "set {} = {value}", limit.name());
        }
    };
    set(&mut script, u64::gt);
    let field_of =
        |value: &'_ Value| value.space().map_or(NamedField::rationals(), |space| &space.field).clone();
    let mut variables: Vec<_> =
        session.variables.iter().map(|(name, value)| (field_of(value), name, value)).collect();
    // A name that hides a command comes after the answers that may need the command.
    variables.sort_by_cached_key(|(field, name, _)| {
        (commands::yields(name), *field == session.field, field.text(&Plain))
    });
    let mut current = None;
    for (field, name, value) in &variables {
        if current.replace(field) != Some(field) {
            let _ = writeln!(script, "field {field}");
        }
        let quote = if ***name == *field.generator_name() { "'" } else { "" };
        let _ = match value {
            Value::Function(function) => writeln!(script, "{}", function.text()),
            _ => writeln!(script, "{quote}{name} = {}", stored(value)),
        };
    }
    if current != Some(&session.field) {
        let _ = writeln!(script, "field {}", session.field);
    }
    set(&mut script, u64::lt);
    script
}
