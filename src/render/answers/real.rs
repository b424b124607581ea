//! Real roots, each by as many digits as were asked for and as tell it from its neighbours.

use serde_json::json;

use crate::arith::{Int, Rational, Rationals, Ring};
use crate::eval::Value;
use crate::lacunary::real::RealRoot;
use crate::render::style::counted;
use crate::render::{Card, Style};

/// A root closer to 1 or -1 than ten to this power is shown by its distance. A number this small has an exponent.
const SMALL: i64 = -4;

/// About the decimal logarithm of a nonzero number.
fn log10(value: &Rational) -> f64 {
    (value.numerator().log2() - value.denominator().log2()) * std::f64::consts::LOG10_2
}

/// A nonzero number, rounded to so many significant digits. Zeros at the end stay, to show that it is rounded.
fn significant(value: &Rational, count: usize) -> String {
    let rounded = |exponent: i64| {
        let shift = count as i64 - 1 - exponent;
        let [up, down] = [shift, -shift].map(|shift| Int::from(10).pow(shift.max(0) as u64));
        (value.numerator().abs() * up).div_round(&(value.denominator() * down)).to_string()
    };
    let candidates = (log10(value).floor() as i64 - 1..).map(|exponent| (exponent, rounded(exponent)));
    let (exponent, digits) = candidates
        .into_iter()
        .find(|(_, digits)| digits.len() <= count)
        .expect("a larger exponent leaves fewer digits");

    let sign = if value.numerator().is_negative() { "-" } else { "" };
    let pointed = |whole: usize| {
        format!("{sign}{}.{}", &digits[..whole], &digits[whole..]).trim_end_matches('.').to_owned()
    };
    match usize::try_from(exponent) {
        Ok(exponent) if exponent + 1 < count => pointed(exponent + 1),
        Err(_) if exponent >= SMALL => {
            format!("{sign}0.{}{digits}", "0".repeat(exponent.unsigned_abs() as usize - 1))
        }
        _ => format!("{}e{exponent}", pointed(1)),
    }
}

fn readable(roots: &[RealRoot], position: usize, digits: u64, style: &Style) -> String {
    let root = &roots[position];
    if root.is_exact() {
        return style.value(&Value::Number(root.low.clone()), 1);
    }
    let middle = Rationals.mul(&Rationals.add(&root.low, &root.high), &Rational::new(Int::ONE, 2.into()));
    let gaps = roots[position.saturating_sub(1)..roots.len().min(position + 2)].windows(2);
    let closest =
        gaps.map(|pair| log10(&Rationals.sub(&pair[1].low, &pair[0].high))).fold(f64::INFINITY, f64::min);
    let shown = |value: &Rational| {
        let telling = (log10(value).floor() - closest.floor() + 2.0).max(digits as f64);
        let known = log10(value) - log10(&Rationals.sub(&root.high, &root.low));
        significant(value, telling.min(known).max(1.0) as usize)
    };

    let one = Rational::from(if middle.numerator().is_negative() { -1 } else { 1 });
    let offset = Rationals.sub(&middle, &one);
    if offset == Rational::ZERO || log10(&offset) >= SMALL as f64 {
        return if middle == Rational::ZERO { "0.0".into() } else { shown(&middle) };
    }
    let distance = shown(&offset);
    distance
        .strip_prefix('-')
        .map_or_else(|| format!("{one} + {distance}"), |magnitude| format!("{one} - {magnitude}"))
}

pub fn real_roots(card: Card, roots: &[RealRoot], digits: u64, style: &Style) -> Card {
    let columns = [
        ("root", "root"),
        ("low", ""),
        ("high", ""),
        ("multiplicity", ""),
        ("cluster", ""),
        ("", "multiplicity"),
    ];
    let card = card.table(style, "roots", &columns, roots, |position, root| {
        let count = style.integer(&root.multiplicity);
        let words = if root.is_cluster { format!("a cluster of at most {count}") } else { count.clone() };
        json!([
            style.formula(readable(roots, position, digits, style)),
            root.low.to_string(),
            root.high.to_string(),
            count,
            root.is_cluster,
            words
        ])
    });
    let clusters = roots.iter().filter(|root| root.is_cluster).count();
    let card = card.fact("exhaustive", clusters == 0);
    if clusters == 0 {
        return card.verdict(
            if roots.is_empty() { "There are no real roots." } else { "These are all the real roots." }
                .into(),
            true,
        );
    }
    let note = format!(
        "Every real root lies at one of these places, but in {} the roots could not be told apart or counted, and there may be none.",
        counted(clusters, "cluster")
    );
    card.fact("note", note.clone()).verdict(note, false)
}
