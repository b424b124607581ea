//! The exact value of a number token.

use super::problem::{Outcome, Problem, quote};
use crate::arith::{Int, Rational};
use crate::limits::{Limit, Limits};

pub fn read_integer(digits: &[u8], limits: &Limits) -> Outcome<Int> {
    limits.allow(Limit::Digits, digits.len() as f64, "the number")?;
    Ok(Int::from_decimal(digits))
}

fn ordinary(character: char) -> char {
    match "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == character) {
        Some(digit) => char::from(b'0' + digit as u8),
        None if "⁻−".contains(character) => '-',
        None => character.to_ascii_lowercase(),
    }
}

/// Reads a decimal or a superscript.
pub fn read_number(token: &str, limits: &Limits) -> Outcome<Rational> {
    if token.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(read_integer(token.as_bytes(), limits)?.into());
    }
    let text: String = token.chars().filter(|character| !"_⁺ ".contains(*character)).map(ordinary).collect();
    if text.contains('x') {
        return Err(Problem::new(format!("{} looks hexadecimal, and numbers are decimal", quote(token))));
    }
    if let Some((mantissa, exponent)) = text.split_once("e+") {
        let hint = format!(
            "write `{mantissa}e{exponent}` for the number, or `{mantissa}*e + {exponent}` for the sum"
        );
        return Err(Problem::new(format!("{} is ambiguous", quote(token))).hint(hint));
    }
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let shift = exponent.parse::<f64>().unwrap_or(f64::INFINITY) - fraction.len() as f64;
    limits.allow(Limit::Digits, shift.abs(), "the number")?;
    let digits = read_integer([whole.trim_start_matches('-'), fraction].concat().as_bytes(), limits)?;
    let (digits, scale) =
        (if whole.starts_with('-') { -digits } else { digits }, Int::from(10).pow(shift.abs() as u64));
    Ok(if shift < 0.0 { Rational::new(digits, scale) } else { (digits * scale).into() })
}
