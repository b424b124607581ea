//! Factors over the algebraic closure, with their complex and p-adic conjugates.

use serde_json::{Value as Json, json};

use super::CELL_TERMS;
use super::factors::{FACTOR_TERMS, bound_json, bound_words, guarantee};
use crate::arith::{Int, Number};
use crate::eval::Space;
use crate::eval::report::{Absolute, Bound, Precision};
use crate::lacunary::Omission;
use crate::lacunary::conjugates::Conjugate;
use crate::lacunary::padic::Padic;
use crate::render::style::counted;
use crate::render::{Card, Style, decimal};

/// Each conjugate of a factor numerically, with whether it is real.
fn numerical(space: &Space, absolute: &Absolute, digits: u64, style: &Style) -> Vec<Json> {
    let f = &absolute.factor.polynomial;
    let conjugate = |conjugate: &Conjugate| {
        let values: Vec<_> =
            conjugate.values.iter().map(|value| decimal::parts(value, conjugate.precision, digits)).collect();
        let texts: Vec<String> = values.iter().map(decimal::complex).collect();
        let (factor, coefficients) = (decimal::polynomial(style, space, f, &texts), &values[..f.len()]);
        json!({"factor": factor, "real": conjugate.is_real, "coefficients": coefficients, "generator": texts.get(f.len())})
    };
    absolute.embeddings.iter().map(conjugate).collect()
}

/// Each conjugate of a factor that is defined over the p-adic numbers.
fn padic(space: &Space, absolute: &Absolute, prime: &Int, style: &Style) -> Vec<Json> {
    let (f, exact) = (&absolute.factor.polynomial, Style::plain());
    let text = |Padic { value, precision }: &Padic| {
        let value = exact.number(space, &Number::Rational(value.clone()));
        precision.map_or(value.clone(), |precision| format!("({value} + O({prime}^{precision}))"))
    };
    let conjugate = |values: &Vec<Padic>| {
        let texts: Vec<String> = values.iter().map(text).collect();
        let coefficients: Vec<Json> = values[..f.len()]
            .iter()
            .map(|one| json!({"value": one.value.to_string(), "precision": one.precision}))
            .collect();
        json!({"factor": decimal::polynomial(style, space, f, &texts), "coefficients": coefficients, "generator": texts.get(f.len())})
    };
    absolute.padic.iter().map(conjugate).collect()
}

/// One table of the conjugates of all the factors.
fn with_conjugates(card: Card, heading: String, conjugates: &[Vec<Json>], style: &Style) -> Card {
    let rows: Vec<_> =
        conjugates.iter().zip(1..).flat_map(|(all, i)| all.iter().map(move |one| (i, one))).collect();
    let columns = [("", "factor"), ("", "conjugate"), ("", "real"), ("", "where the generator is")];
    card.prose(heading).table(style, "", &columns, &rows, |_, (i, one)| {
        json!([
            i,
            one["factor"],
            one["real"],
            one["generator"].as_str().map(|value| style.formula(value.into()))
        ])
    })
}

pub fn with_factors(
    card: Card,
    space: &Space,
    factors: &[Absolute],
    precision: &Precision,
    style: &Style,
) -> Card {
    let each = |of: &dyn Fn(&Absolute) -> Vec<Json>| factors.iter().map(of).collect::<Vec<_>>();
    let complex = precision.complex.map(|digits| each(&|factor| numerical(space, factor, digits, style)));
    let local = precision.padic.as_ref().map(|(prime, _)| each(&|factor| padic(space, factor, prime, style)));
    let over = |factor: &Absolute| Space { field: factor.field.clone(), ..space.clone() };

    let columns = [
        ("factor", "factor"),
        ("field", "field"),
        ("conjugates", "conjugates"),
        ("norm", "norm"),
        ("multiplicity", "multiplicity"),
        (if space.field.generator.is_some() { "generator" } else { "" }, ""),
        (if complex.is_some() { "numerical" } else { "" }, ""),
        (if local.is_some() { "padic" } else { "" }, ""),
    ];
    let mut card =
        card.table(style, "factors", &columns, factors, |i, absolute @ Absolute { factor, .. }| {
            let larger = over(absolute);
            json!([
                style.polynomial(&larger, &factor.polynomial, FACTOR_TERMS),
                style.field(&larger),
                factor.conjugates,
                style.polynomial(space, &factor.norm, CELL_TERMS),
                style.integer(&factor.multiplicity),
                factor.generator.as_ref().map(|image| style.number(&larger, image)),
                complex.as_ref().map(|all| &all[i]),
                local.as_ref().map(|all| &all[i]),
            ])
        });

    for (absolute, number) in factors.iter().zip(1..).filter(|(absolute, _)| absolute.factor.conjugates > 1) {
        if let Some(image) = &absolute.factor.generator {
            let (name, image) = (space.field.generator_name(), style.number(&over(absolute), image));
            card = card.prose(format!("In the field of factor {number}, {name} = {image}."));
        }
    }

    let to_digits = |digits: u64| format!("to {}", counted(digits as usize, "digit"));
    match (precision.padic.as_ref().zip(local), precision.complex.zip(complex)) {
        (Some(((prime, digits), local)), _) => {
            let (card, field) = (card.fact("prime", prime.to_string()), style.formula(format!("Q_{prime}")));
            match local.iter().all(Vec::is_empty) {
                true if factors.is_empty() => card,
                true => card.prose(format!("No conjugate is defined over {field}.")),
                false => with_conjugates(
                    card,
                    format!("The conjugates over {field}, made monic, {}:", to_digits(*digits)),
                    &local,
                    style,
                ),
            }
        }
        (None, Some((digits, complex))) if !factors.is_empty() => {
            with_conjugates(card, format!("Made monic, {}:", to_digits(digits)), &complex, style)
        }
        _ => card,
    }
}

pub fn with_guarantee(
    card: Card,
    space: &Space,
    bound: Option<&Bound>,
    count: usize,
    omissions: &[Omission],
    style: &Style,
) -> Card {
    let within = bound.map(|bound| format!(" {} with three or more terms", bound_words(bound, space, style)));
    let class = format!(
        "factors{} over the algebraic closure of {}{}",
        within.unwrap_or_default(),
        style.field(space),
        if count > 0 { ", up to conjugation" } else { "" }
    );
    guarantee(card.fact("bound", bound.map(bound_json)), &class, count, omissions, style)
}
