//! Values and answers in LaTeX, for use in mathematics mode.

use std::fmt::Write;

use crate::arith::{Int, Number};
use crate::eval::report::Body;
use crate::eval::{Space, Value, script};
use crate::lacunary::Factor;
use crate::lacunary::whole::Compact;
use crate::syntax::name::GREEK;
use crate::syntax::print::Notation;

struct Latex;

fn word(text: &str) -> String {
    match GREEK.iter().find(|(_, letter)| text.chars().eq([*letter])) {
        Some((command, _)) => format!("\\{command}"),
        None if text.chars().count() == 1 && text != "_" => text.into(),
        None => format!("\\mathit{{{}}}", text.replace('_', "\\_")),
    }
}

impl Notation for Latex {
    fn name(&self, out: &mut String, name: &str, _: bool) {
        match name
            .split_once('_')
            .filter(|(base, subscript)| !base.is_empty() && !subscript.split('_').any(str::is_empty))
        {
            Some((base, subscript)) => *out += &format!("{}_{{{}}}", word(base), subscript.replace('_', ",")),
            None => *out += &word(name),
        }
    }

    fn exponent(&self, out: &mut String, value: &Int) {
        let _ = write!(out, "^{{{value}}}");
    }

    fn fraction(&self, out: &mut String, numerator: &Int, denominator: &Int) {
        let _ = write!(out, "\\frac{{{numerator}}}{{{denominator}}}");
    }

    fn cyclotomic(&self, out: &mut String, order: &Int, argument: &str) {
        let _ = write!(out, "\\Phi_{{{order}}}({argument})");
    }

    fn times(&self) -> &'static str {
        " "
    }

    fn explicit_times(&self) -> &'static str {
        " \\cdot "
    }
}

fn text(content: &str) -> String {
    let escaped = |character: char| match character {
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        other => other.to_string(),
    };
    format!("\\text{{{}}}", content.chars().map(escaped).collect::<String>())
}

fn power(space: &Space, base: &Compact, multiplicity: &Int) -> String {
    let mut out = script::compact(space, base, &Latex);
    if base.as_written().is_none_or(|base| base.len() > 1 || !base.total_degree().is_one()) {
        out = format!("\\left({out}\\right)");
    }
    if !multiplicity.is_one() {
        Latex.exponent(&mut out, multiplicity);
    }
    out
}

fn powers<'a>(space: &'a Space, factors: &'a [Factor]) -> impl Iterator<Item = String> + 'a {
    factors.iter().map(|factor| power(space, &factor.polynomial.clone().into(), &factor.multiplicity))
}

fn product(space: &Space, unit: &Number, factors: Vec<String>) -> String {
    let constant = match space.printer(&Latex).number(unit) {
        alone if factors.is_empty() => alone,
        one if one == "1" || one == "-1" => one.replace('1', ""),
        sum if sum.contains(" + ") || sum.contains(" - ") => format!("\\left({sum}\\right) \\cdot "),
        other => other + " \\cdot ",
    };
    constant + &factors.join(" ")
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("\\left[{}\\right]", items.collect::<Vec<_>>().join(", "))
}

pub fn latex(value: &Value) -> String {
    let entries = || list((0..).map_while(|i| value.entry(i)).map(|entry| latex(&entry)));
    match value {
        Value::Text(content) => text(content),
        Value::List(_) => entries(),
        Value::Truth(holds) => text(&holds.to_string()),
        Value::Range(_) => script::expression(value, &Latex).replace("..", ", \\dots, "),
        Value::Part(_) | Value::Function(_) => text(&super::Style::plain().value(value, 0)),
        Value::Report(report) => match &report.body {
            Body::Whole(whole) => {
                let powers =
                    whole.pieces().map(|piece| power(&report.space, &piece.form, &piece.multiplicity));
                product(&report.space, &whole.unit, powers.collect())
            }
            Body::Squarefree { unit, parts } => {
                product(&report.space, unit, powers(&report.space, parts).collect())
            }
            Body::Irreducibility(verdict) => text(verdict.word()),
            // A bounded search gives some of the factors, so they are not written as a product.
            Body::Factors { found, .. } => list(powers(&report.space, &found.factors)),
            Body::Truth { holds, .. } => text(&holds.to_string()),
            _ => report.value().map_or_else(entries, |value| latex(&value)),
        },
        _ => script::expression(value, &Latex),
    }
}
