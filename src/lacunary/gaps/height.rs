//! Lenstra's gap: a root of positive height cannot cancel across a wide enough gap.

use super::blocks::Block;
use super::line::Line;
use crate::arith::{Field, Int, Number, Rational};
use crate::context::Context;
use crate::lacunary::cut::Theorem;
use crate::poly::Over;

/// Floating-point logarithms are stretched by this much, in the safe direction.
const SAFETY: f64 = 1.0 + 1e-9;

/// Lehmer's number, rounded down. Up to `LEHMER_DEGREE`, exhaustive search has found no smaller Mahler
/// measure above one (Mossinghoff, Rhin and Wu 2008).
const LEHMER: f64 = 1.17628;
const LEHMER_DEGREE: u64 = 54;

/// The least height of an algebraic number of at most this degree that is neither zero nor a root of
/// unity: log 2 for rationals, and else Voutier's bound or, within its range, Lehmer's.
fn least_height(degree: u64) -> f64 {
    let n = degree as f64;
    let voutier = 2.0 / (n * (3.0 * n).ln().powi(3));
    match degree {
        0 | 1 => std::f64::consts::LN_2,
        2..=LEHMER_DEGREE => voutier.max(LEHMER.ln() / n),
        _ => voutier,
    }
}

fn log_norm<'a>(values: impl Iterator<Item = &'a Rational> + Clone) -> f64 {
    Rational::primitive(values).iter().map(Int::abs).sum::<Int>().log2() * std::f64::consts::LN_2
}

/// The widest gap between exponents that a factor of at most this degree, with roots other than roots
/// of unity, can cross in a polynomial with these coefficients.
///
/// Crossing it needs `gap · h(ξ) ≤ log ‖f‖₁`. Over a number field the norm is that of the integer
/// coordinates, and the powers of the generator add at most the logarithm of its polynomial's norm.
fn widest_crossable_gap<'a, K: Field<Elem: 'a>>(
    field: &K,
    coefficients: impl Iterator<Item = &'a K::Elem>,
    degree: u64,
) -> Int {
    let least = least_height(degree.saturating_mul(field.degree() as u64));
    ((log_size(field, coefficients) * SAFETY / least) as i128).into()
}

pub(super) fn cut<K: Field>(field: &K, f: &Over<K>, terms: &[usize], degree: u64) -> Vec<Block> {
    let threshold = widest_crossable_gap(field, terms.iter().map(|&term| &f.coefficients()[term]), degree);
    Line::along(f, terms, 0).blocks(Theorem::Height, |_| threshold.clone())
}

fn log_size<'a, K: Field<Elem: 'a>>(field: &K, coefficients: impl Iterator<Item = &'a K::Elem>) -> f64 {
    let numbers: Vec<Number> = coefficients.map(|value| field.export(value)).collect();
    let algebraic = numbers.iter().any(|number| number.as_rational().is_none());
    let generator =
        field.defining_polynomial().filter(|_| algebraic).map_or(0.0, |modulus| log_norm(modulus.iter()));
    log_norm(numbers.iter().flat_map(Number::coordinates)) + generator
}

/// The highest `p` for which a root of an irreducible `g`, no root of unity, can be a `p`-th power in its own field.
///
/// The heights of the roots add up to at most `log ‖g‖₁`, and a `p`-th root has `1/p` of the height.
pub fn highest_power<K: Field>(field: &K, g: &Over<K>) -> u64 {
    let degree = g.total_degree() * Int::from(field.degree());
    // The degree times the least height, which for a huge degree is Voutier's bound without the division.
    let least_measure = match degree.to_u64() {
        Some(degree) => degree as f64 * least_height(degree),
        None => 2.0 / ((degree * 3).log2() * std::f64::consts::LN_2).powi(3),
    };
    (log_size(field, g.coefficients().iter()) * field.degree() as f64 * SAFETY / least_measure) as u64
}

/// The terms of a univariate `f` above its highest gap, if one is found within the limits. An irreducible `g`
/// that is not cyclotomic divides `f` only if it divides them.
pub fn leading_block<K: Field>(field: &K, f: &Over<K>, g: &Over<K>, context: &Context) -> Option<Over<K>> {
    let degree = g.total_degree().to_u64().filter(|_| f.arity() == 1 && !field.is_finite())?;
    f.allow_clearing(field, context).ok()?;
    let widest = widest_crossable_gap(field, f.coefficients().iter(), degree);
    let end = (1..f.len()).find(|&term| &f.row(term - 1)[0] - &f.row(term)[0] > widest)?;
    Some(f.select(&(0..end).collect::<Vec<_>>()))
}
