//! Polynomials with approximate coefficients.

use super::Style;
use super::style::unmarked;
use crate::arith::Int;
use crate::eval::Space;
use crate::lacunary::conjugates::Complex;
use crate::poly::Polynomial;

/// `value / 2^precision`, rounded to this many decimal places, without trailing zeros.
fn rounded(value: &Int, precision: u64, places: i64) -> String {
    let scale = Int::from(10).pow(places.unsigned_abs());
    if places <= 0 {
        return (value.div_round(&(&scale << precision)) * scale).to_string();
    }
    let scaled = (value * scale).div_round(&(&Int::ONE << precision));
    let digits = scaled.abs().to_string();
    let digits = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places as usize);
    let text =
        format!("{}{whole}.{}", if scaled.is_negative() { "-" } else { "" }, fraction.trim_end_matches('0'));
    text.trim_end_matches('.').into()
}

/// The real and the imaginary part, to `digits` significant digits of the larger.
pub fn parts(value: &Complex, precision: u64, digits: u64) -> [String; 2] {
    let magnitude = (value.re.abs().max(value.im.abs()).max(Int::ONE).log2() - precision as f64)
        * std::f64::consts::LOG10_2;
    let places = digits as i64 - 1 - magnitude.floor() as i64;
    [&value.re, &value.im].map(|part| rounded(part, precision, places))
}

pub fn complex([re, im]: &[String; 2]) -> String {
    match (re.as_str(), im.strip_prefix('-')) {
        _ if im == "0" => re.clone(),
        ("0", _) => format!("{im}i"),
        (_, Some(magnitude)) => format!("({re} - {magnitude}i)"),
        (_, None) => format!("({re} + {im}i)"),
    }
}

/// The polynomial with the support of `f` and these coefficients.
pub fn polynomial(style: &Style, space: &Space, f: &Polynomial, coefficients: &[String]) -> String {
    let mut out = String::new();
    for (row, value) in f.rows().zip(coefficients) {
        let monomial = unmarked(&style.monomial(space, row));
        let magnitude = value.trim_start_matches('-');
        out += match (out.is_empty(), magnitude.len() < value.len()) {
            (true, negative) => &"-"[..usize::from(negative)],
            (false, true) => " - ",
            (false, false) => " + ",
        };
        out += &match (magnitude, monomial.as_str()) {
            (only, "1") | ("1", only) => only.to_owned(),
            _ => format!("{magnitude}*{monomial}"),
        };
    }
    style.formula(out)
}
