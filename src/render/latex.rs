//! Values and answers in LaTeX, for use in mathematics mode.

use std::fmt::Write;

use super::card::Part;
use super::markup::tex;
use super::style::as_powers_of_ten;
use super::{Style, answers};
use crate::arith::{Int, Number};
use crate::eval::report::{Absolute, Body, Precision, Report};
use crate::eval::{Space, Value, script};
use crate::lacunary::Factor;
use crate::lacunary::whole::Compact;
use crate::syntax::print::Notation;

struct Latex;

/// A long integer as a sum of powers of ten, if it is a short one, and else by all its digits.
fn integer(value: &Int) -> String {
    let sum = as_powers_of_ten(value).map(|sum| tex::in_mathematics(&Style::typeset(false).formula(sum)));
    sum.unwrap_or_else(|| value.to_string())
}

impl Notation for Latex {
    fn name(&self, out: &mut String, name: &str, _: bool) {
        *out += &tex::name(name);
    }

    fn integer(&self, out: &mut String, value: &Int) {
        let text = integer(value);
        out.extend(if text.contains(['+', '-']) && text.contains('^') {
            ["(", &text, ")"]
        } else {
            ["", &text, ""]
        });
    }

    fn exponent(&self, out: &mut String, value: &Int) {
        let _ = write!(out, "^{{{}}}", integer(value));
    }

    fn fraction(&self, out: &mut String, numerator: &Int, denominator: &Int) {
        let _ = write!(out, "\\frac{{{}}}{{{}}}", integer(numerator), integer(denominator));
    }

    fn cyclotomic(&self, out: &mut String, order: &Int, argument: &str) {
        let _ = write!(out, "\\Phi_{{{}}}({argument})", integer(order));
    }

    fn times(&self) -> &'static str {
        " "
    }

    fn explicit_times(&self) -> &'static str {
        " \\cdot "
    }
}

fn text(content: &str) -> String {
    format!("\\text{{{}}}", tex::escaped(content))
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

/// The tables of an answer, or where it has none its sentences.
fn tables(report: &Report) -> String {
    let (mut tables, mut sentences) = (Vec::new(), Vec::new());
    let style = Style::typeset(false);
    for part in answers::answer(report, &style).parts {
        match part {
            Part::Table(table) if !table.rows.is_empty() => tables.push(tex::array(&table)),
            Part::Prose(words) | Part::Verdict(words, _) => sentences.push(tex::in_mathematics(&words)),
            _ => {}
        }
    }
    if tables.is_empty() { sentences.join(" \\quad ") } else { tables.join(" \\qquad ") }
}

/// An absolute factor with its multiplicity, the equation of its generator, and the old generator in terms of that.
fn absolute(space: &Space, Absolute { factor, field, .. }: &Absolute) -> String {
    let larger = Space { field: field.clone(), ..space.clone() };
    let own = power(&larger, &factor.polynomial.clone().into(), &factor.multiplicity);
    let Some(modulus) = field.modulus(&Latex).filter(|_| factor.conjugates > 1) else { return own };
    let generator = factor.generator.as_ref().map(|image| {
        let name = tex::name(space.field.generator_name());
        format!(" \\text{{ and }} {name} = {}", larger.printer(&Latex).number(image))
    });
    format!("{own} \\text{{ where }} {modulus} = 0{}", generator.unwrap_or_default())
}

/// The entries of a list of roots, each with its multiplicity unless that is 1.
fn roots(value: &Value, multiplicities: &[Int]) -> String {
    let root = |(position, times): (usize, &Int)| {
        let root = latex(&value.entry(position)?);
        Some(if times.is_one() { root } else { format!("{root} \\text{{ (${}$ times)}}", integer(times)) })
    };
    list(multiplicities.iter().enumerate().filter_map(root))
}

pub fn latex(value: &Value) -> String {
    let entries = || list((0..).map_while(|i| value.entry(i)).map(|entry| latex(&entry)));
    match value {
        Value::Text(content) => text(content),
        Value::List(_) => entries(),
        Value::Truth(holds) => text(&holds.to_string()),
        Value::Range(_) => script::expression(value, &Latex).replace("..", ", \\dots, "),
        Value::Number(number) if let Some(whole) = number.as_integer() => integer(whole),
        Value::Part(part) if part.enclosure().is_some() => {
            tex::in_mathematics(&Style::typeset(false).formula(Style::plain().value(value, 0)))
        }
        Value::Part(_) | Value::Function(_) => text(&Style::plain().value(value, 0)),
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
            Body::Absolute { factors, precision: Precision { complex: None, padic: None }, .. } => {
                list(factors.iter().map(|factor| absolute(&report.space, factor)))
            }
            Body::Roots { .. } | Body::RealRoots { .. } => {
                roots(value, &report.multiplicities().unwrap_or_default())
            }
            Body::Absolute { .. } | Body::Gaps(_) | Body::Rules { .. } => tables(report),
            _ => report.value().map_or_else(entries, |value| latex(&value)),
        },
        _ => script::expression(value, &Latex),
    }
}
