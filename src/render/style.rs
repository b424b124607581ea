//! How much of a result is shown, and how wide.

use std::borrow::Cow;
use std::cell::Cell;

use super::answers::data;
use crate::arith::{Int, Number};
use crate::eval::{Space, Value, script};
use crate::lacunary::whole::Compact;
use crate::poly::Polynomial;
use crate::syntax::print::{Notation, Plain};

/// Integers of up to about 9 digits are always written out, and up to 20 digits none is left out.
const PLAIN_BITS: u64 = 29;
const WHOLE_BITS: u64 = 67;
/// A space at which no line breaks. It is printed as an ordinary one.
pub const GLUE: char = '\u{a0}';
/// In a style that typesets, these two stand around each formula.
pub const FORMULA_MARKS: [char; 2] = ['\u{e000}', '\u{e001}'];
const MOST_ROWS: usize = 24;
const MOST_ENTRIES: usize = 24;

#[derive(Clone)]
pub struct Style {
    /// The width of the terminal that the text goes to, if it goes to one.
    pub terminal: Option<usize>,
    pub shortens: bool,
    /// Whether the shell's choice of colours applies.
    pub(super) may_color: bool,
    /// Whether the cards become a document, with formulas and pictures.
    pub(super) typesets: bool,
    left_out: Cell<bool>,
}

/// The plain notation with long integers and long sums shortened, if the style allows.
struct Shortening<'a> {
    style: &'a Style,
    most_terms: usize,
}

/// The leading six digits or so of a positive integer, rounded, and the power of ten that they stand before.
fn leading(value: &Int) -> (Int, u64) {
    let dropped = ((value.log2() * std::f64::consts::LOG10_2) as u64).saturating_sub(5);
    (value.div_round(&Int::from(10).pow(dropped)), dropped)
}

/// An integer as a sum of at most `parts` round numbers, such as `10^100-3*10^50+7`, if it is one.
fn as_round_numbers(value: &Int, parts: usize) -> Option<String> {
    if value.bits() <= 20 {
        return value.to_i64().map(|small| if small == 0 { String::new() } else { format!("{small:+}") });
    }
    let (digits, dropped) = leading(&value.abs());
    let (round, digits) = (&digits * Int::from(10).pow(dropped), digits.to_string());
    let (sign, rest) = if value.is_negative() { ('-', value + round) } else { ('+', value - round) };
    let multiple = Some(digits.trim_end_matches('0')).filter(|multiple| multiple.len() < 4 && parts > 0)?;
    let exponent = dropped + (digits.len() - multiple.len()) as u64;
    let multiple = if multiple == "1" { String::new() } else { format!("{multiple}*") };
    Some(format!("{sign}{multiple}10^{exponent}{}", as_round_numbers(&rest, parts - 1)?))
}

/// A long integer exactly, as a short sum such as `10^100+1`, if it is one.
pub fn as_powers_of_ten(value: &Int) -> Option<String> {
    let sum = as_round_numbers(Some(value).filter(|value| value.bits() > PLAIN_BITS)?, 2)?;
    Some(sum.trim_start_matches('+').to_owned()).filter(|sum| 4 * sum.len() as u64 <= value.bits())
}

/// A long integer by its two ends and its length.
fn by_its_ends(value: &Int) -> String {
    let (magnitude, sign) = (value.abs(), if value.is_negative() { "-" } else { "" });
    let dropped = leading(&magnitude).1;
    let first = (&magnitude / Int::from(10).pow(dropped)).to_string();
    format!(
        "{sign}{}…{:03}⟨{}{GLUE}digits⟩",
        &first[..4],
        magnitude.residue(1000),
        dropped + first.len() as u64
    )
}

impl Notation for Shortening<'_> {
    fn integer(&self, out: &mut String, value: &Int) {
        let text = self.style.integer(value);
        out.extend(if text.contains('^') { ["(", &text, ")"] } else { ["", &text, ""] });
    }

    fn cyclotomic(&self, out: &mut String, order: &Int, argument: &str) {
        *out += &format!("cyclotomic({}, {argument})", self.style.integer(order));
    }

    fn elision(&self, terms: usize) -> Option<(usize, String)> {
        let kept = (self.most_terms / 3).max(1);
        (self.style.shortens && terms > self.most_terms).then(|| {
            self.style.left_out.set(true);
            (kept, format!("…⟨{}{GLUE}terms⟩", terms - 2 * kept))
        })
    }
}

impl Style {
    pub fn new(terminal: Option<usize>, shortens: bool) -> Self {
        Self { terminal, shortens, may_color: true, typesets: false, left_out: Cell::new(false) }
    }

    /// Whole and without colours, whatever the standard output is.
    pub fn plain() -> Self {
        Self { may_color: false, ..Self::new(None, false) }
    }

    /// For HTML and LaTeX.
    pub fn typeset(shortens: bool) -> Self {
        Self { shortens, typesets: true, ..Self::plain() }
    }

    /// Whether answers and stages come with their pictures.
    pub fn draws(&self) -> bool {
        self.typesets || self.terminal.is_some()
    }

    /// The text as one formula.
    pub fn formula(&self, text: String) -> String {
        let [open, close] = FORMULA_MARKS;
        if self.typesets { format!("{open}{}{close}", unmarked(&text)) } else { text }
    }

    /// Whether anything has been left out since this was last asked.
    pub fn has_left_out(&self) -> bool {
        self.left_out.take()
    }

    pub fn integer(&self, value: &Int) -> String {
        self.formula(match (self.shortens || self.typesets).then(|| as_powers_of_ten(value)).flatten() {
            Some(sum) => sum,
            None if self.shortens && value.bits() > WHOLE_BITS => {
                self.left_out.set(true);
                by_its_ends(value)
            }
            None => value.to_string(),
        })
    }

    pub fn vector(&self, values: &[Int]) -> Vec<String> {
        values.iter().map(|value| self.integer(value)).collect()
    }

    pub fn vector_text(&self, values: &[Int]) -> String {
        format!("[{}]", self.vector(values).join(", "))
    }

    pub fn polynomial(&self, space: &Space, f: &Polynomial, most_terms: usize) -> String {
        self.formula(space.printer(&Shortening { style: self, most_terms }).polynomial(f))
    }

    pub fn compact(&self, space: &Space, f: &Compact, most_terms: usize) -> String {
        self.formula(script::compact(space, f, &Shortening { style: self, most_terms }))
    }

    pub fn monomial(&self, space: &Space, exponents: &[Int]) -> String {
        self.polynomial(space, &Polynomial::term(&space.field.ground, exponents, Number::ONE), 1)
    }

    pub fn number(&self, space: &Space, value: &Number) -> String {
        self.formula(space.printer(&Shortening { style: self, most_terms: 0 }).number(value))
    }

    pub fn field(&self, space: &Space) -> String {
        self.formula(space.field.text(&Shortening { style: self, most_terms: 8 }))
    }

    pub fn value(&self, value: &Value, most_terms: usize) -> String {
        match value {
            Value::Number(number) if number.as_integer().is_some() => self.integer(number.numerator()),
            Value::List(items) if !matches!(items[..], [Value::Range(_)]) => {
                let shown = self.listed(items, |item| self.value(item, most_terms.min(12)));
                format!("[{shown}]")
            }
            Value::Report(report) => data::brief(value, report, most_terms, self),
            Value::Part(part) => data::part(part, self),
            Value::Text(_) | Value::Truth(_) | Value::Function(_) => script::expression(value, &Plain),
            _ => self.formula(script::expression(value, &Shortening { style: self, most_terms })),
        }
    }

    /// Items with commas between them.
    pub fn listed<T>(&self, items: &[T], show: impl Fn(&T) -> String) -> String {
        let count = if self.shortens { items.len().min(MOST_ENTRIES) } else { items.len() };
        self.left_out.set(self.left_out.get() || count < items.len());
        let more = (count < items.len()).then(|| format!("…⟨{} more⟩", items.len() - count));
        items[..count].iter().map(show).chain(more).collect::<Vec<_>>().join(", ")
    }

    /// How many rows of a table are shown.
    pub fn rows(&self, count: usize) -> usize {
        let shown = if self.shortens && count > MOST_ROWS + 2 { MOST_ROWS } else { count };
        self.left_out.set(self.left_out.get() || shown < count);
        shown
    }
}

pub fn unmarked(text: &str) -> String {
    text.replace(FORMULA_MARKS, "")
}

/// `count` and the noun, in the plural where that is due.
pub fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "vertex") => format!("{count} vertices"),
        _ => format!("{count} {noun}s"),
    }
}

/// The user's text without the characters that could steer a terminal or reorder a line.
pub fn harmless(text: &str) -> Cow<'_, str> {
    let steers = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(steers) {
        return text.into();
    }
    text.chars()
        .map(|c| {
            if c == '\t' {
                ' '
            } else if steers(c) {
                char::REPLACEMENT_CHARACTER
            } else {
                c
            }
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_integers_are_exact_where_that_is_short() {
        let (style, ten) = (Style::new(Some(80), true), |exponent| Int::from(10).pow(exponent));
        let cases = [
            (ten(100) - ten(50) * 3 + 7, "10^100-3*10^50+7"),
            (-ten(20) - 1, "-10^20-1"),
            (ten(9) * 125, "125*10^9"),
            (Int::from(12_345_678_901_i64), "12345678901"),
            (ten(30) - 1_234_567_891, "9999…109⟨30 digits⟩"),
            (-Int::from(3).pow(200), "-2656…001⟨96 digits⟩"),
        ];
        cases.iter().for_each(|(value, text)| assert_eq!(style.integer(value).replace(GLUE, " "), *text));
    }
}
