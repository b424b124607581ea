//! How much of a result is shown, and how wide.

use std::borrow::Cow;
use std::cell::Cell;

use crate::arith::{Int, Number};
use crate::eval::{Space, Value, script};
use crate::poly::Polynomial;
use crate::syntax::print::Notation;

/// Integers of up to this many bits, about 20 digits, are never shortened.
const SHORT_BITS: u64 = 67;
const MOST_ROWS: usize = 24;
const MOST_ENTRIES: usize = 24;

#[derive(Clone)]
pub struct Style {
    /// The width of the terminal that the text goes to, if it goes to one.
    pub terminal: Option<usize>,
    pub shortens: bool,
    left_out: Cell<bool>,
}

/// The plain notation with long integers and long sums shortened, if the style allows.
struct Shortening<'a> {
    style: &'a Style,
    most_terms: usize,
}

/// A long positive integer as `m*10^k+r` with small `m` and `r`, or else by its ends and its length.
fn abbreviate(value: &Int) -> (String, bool) {
    let dropped = (value.log2() * std::f64::consts::LOG10_2) as u64 - 5;
    let (scale, digits) = (Int::from(10).pow(dropped), |value: &Int| value.to_string());
    let (leading, rest) = (digits(&value.div_round(&scale)), value.balanced(&scale));
    if rest.bits() > 20 {
        let leading = digits(&(value / &scale));
        let count = dropped + leading.len() as u64;
        return (format!("{}…{:03}⟨{count} digits⟩", &leading[..4], value.residue(1000)), false);
    }
    let multiple = leading.trim_end_matches('0');
    let multiple_text = if multiple == "1" { String::new() } else { format!("{multiple}*") };
    let rest = rest.to_i64().filter(|&rest| rest != 0).map(|rest| format!("{rest:+}")).unwrap_or_default();
    (format!("{multiple_text}10^{}{rest}", dropped + (leading.len() - multiple.len()) as u64), true)
}

impl Notation for Shortening<'_> {
    fn integer(&self, out: &mut String, value: &Int) {
        let text = self.style.integer(value);
        out.extend(if text.contains('^') { ["(", &text, ")"] } else { ["", &text, ""] });
    }

    fn elision(&self, terms: usize) -> Option<(usize, String)> {
        let kept = (self.most_terms / 3).max(1);
        (self.style.shortens && terms > self.most_terms).then(|| {
            self.style.left_out.set(true);
            (kept, format!("…⟨{} terms⟩", terms - 2 * kept))
        })
    }
}

impl Style {
    pub fn new(terminal: Option<usize>, shortens: bool) -> Self {
        Self { terminal, shortens, left_out: Cell::new(false) }
    }

    /// Whether anything has been left out since this was last asked.
    pub fn has_left_out(&self) -> bool {
        self.left_out.take()
    }

    pub fn integer(&self, value: &Int) -> String {
        if !self.shortens || value.bits() <= SHORT_BITS {
            return value.to_string();
        }
        let (text, is_exact) = abbreviate(&value.abs());
        self.left_out.set(self.left_out.get() || !is_exact);
        match value.is_negative() {
            true if text.contains(['+', '-']) => format!("-({text})"),
            true => format!("-{text}"),
            false => text,
        }
    }

    pub fn vector(&self, values: &[Int]) -> Vec<String> {
        values.iter().map(|value| self.integer(value)).collect()
    }

    pub fn vector_text(&self, values: &[Int]) -> String {
        format!("[{}]", self.vector(values).join(", "))
    }

    pub fn polynomial(&self, space: &Space, f: &Polynomial, most_terms: usize) -> String {
        space.printer(&Shortening { style: self, most_terms }).polynomial(f)
    }

    pub fn monomial(&self, space: &Space, exponents: &[Int]) -> String {
        self.polynomial(space, &Polynomial::term(&space.field.ground, exponents, Number::ONE), 1)
    }

    pub fn number(&self, space: &Space, value: &Number) -> String {
        space.printer(&Shortening { style: self, most_terms: 0 }).number(value)
    }

    pub fn field(&self, space: &Space) -> String {
        space.field.text(&Shortening { style: self, most_terms: 8 })
    }

    pub fn value(&self, value: &Value, most_terms: usize) -> String {
        match value {
            Value::Number(number) if number.as_integer().is_some() => self.integer(number.numerator()),
            Value::List(items) => {
                let shown = self.listed(items, |item| self.value(item, most_terms.min(12)));
                format!("[{shown}]")
            }
            _ => script::expression(value, &Shortening { style: self, most_terms }),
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
