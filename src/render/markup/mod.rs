//! The text of a card, read back into words, code and formulas, for HTML and LaTeX.

pub mod html;
pub mod tex;

use super::style::FORMULA_MARKS;

pub enum Span<'a> {
    Text(&'a str),
    /// Between backquotes.
    Code(&'a str),
    Formula(Vec<Atom<'a>>),
    /// An exponent in a sentence.
    Raised(&'a str),
}

pub enum Atom<'a> {
    Name(&'a str),
    /// The name of a function or a field.
    Upright(&'a str),
    Number(&'a str),
    Sign(char),
    /// A product sign before a number or after a fraction. Any other is left out.
    Times,
    Power(Vec<Atom<'a>>),
    /// What stands for terms or digits that are left out.
    Words(&'a str),
}

/// The spans of a sentence of Lacuna's.
pub fn spans(text: &str) -> Vec<Span<'_>> {
    let mut all = Vec::new();
    for span in literal_spans(text) {
        let Span::Text(text) = span else {
            all.push(span);
            continue;
        };
        for span in with_code(text) {
            match span {
                Span::Text(text) => all.extend(with_exponents(text)),
                code => all.push(code),
            }
        }
    }
    all
}

/// The spans of a line that may hold the user's own text: its formulas, and all else as it is.
pub fn literal_spans(text: &str) -> Vec<Span<'_>> {
    let span =
        |(position, text)| if position % 2 == 0 { Span::Text(text) } else { Span::Formula(atoms(text)) };
    text.split(FORMULA_MARKS).enumerate().map(span).collect()
}

/// The spans of a comment: its code, and all else as it is.
pub fn with_code(text: &str) -> Vec<Span<'_>> {
    if text.matches('`').count() % 2 == 1 {
        return vec![Span::Text(text)];
    }
    text.split('`')
        .enumerate()
        .map(|(position, text)| if position % 2 == 0 { Span::Text(text) } else { Span::Code(text) })
        .collect()
}

fn with_exponents(mut text: &str) -> Vec<Span<'_>> {
    let mut all = Vec::new();
    while let Some((before, after)) = text.split_once('^') {
        let (raised, rest) = exponent(after);
        all.extend([
            Span::Text(before),
            if raised.is_empty() { Span::Text("^") } else { Span::Raised(raised) },
        ]);
        text = rest;
    }
    all.push(Span::Text(text));
    all
}

/// The exponent at the start of a text, without its brackets, and the rest.
fn exponent(text: &str) -> (&str, &str) {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    };
    if text.starts_with('(')
        && let Some(end) = text.find(closes)
    {
        return (&text[1..end], &text[end + 1..]);
    }
    let sign = usize::from(text.starts_with('-'));
    let end = sign + run(&text[sign..], |c| c.is_alphanumeric() || c == '…');
    let end = if text[end..].starts_with('⟨') { end + words(&text[end..]) } else { end };
    text.split_at(end)
}

/// The bytes of the first characters that pass a test.
fn run(text: &str, passes: impl Fn(char) -> bool) -> usize {
    text.find(|c| !passes(c)).unwrap_or(text.len())
}

/// The bytes of `⟨…⟩` at the start of a text.
fn words(text: &str) -> usize {
    text.find('⟩').map_or(text.len(), |end| end + '⟩'.len_utf8())
}

/// A formula in the plain notation.
fn atoms(mut text: &str) -> Vec<Atom<'_>> {
    let mut all = Vec::new();
    while let Some(first) = text.chars().next() {
        let after = &text[first.len_utf8()..];
        let (atom, rest) = match first {
            '^' => {
                let (raised, rest) = exponent(after);
                (Some(Atom::Power(atoms(raised))), rest)
            }
            '*' => {
                let is_needed =
                    matches!(all[..], [.., Atom::Sign('/'), Atom::Number(_)] | [.., Atom::Words(_)]);
                ((is_needed || after.starts_with(|c: char| c.is_ascii_digit())).then_some(Atom::Times), after)
            }
            '⟨' => (Some(Atom::Words(&text[..words(text)])), &text[words(text)..]),
            '0'..='9' => {
                let (digits, rest) = text.split_at(run(text, |c| c.is_ascii_digit() || c == '.'));
                match rest.strip_prefix('e').map(exponent).filter(|(power, _)| power.parse::<i64>().is_ok()) {
                    Some((power, rest)) => {
                        all.extend([Atom::Number(digits), Atom::Times, Atom::Number("10")]);
                        (Some(Atom::Power(atoms(power))), rest)
                    }
                    None => (Some(Atom::Number(digits)), rest),
                }
            }
            _ if first.is_alphabetic() => {
                let (name, rest) = text.split_at(run(text, |c| c.is_alphanumeric() || c == '_'));
                (Some(if rest.starts_with('(') { Atom::Upright(name) } else { Atom::Name(name) }), rest)
            }
            sign => (Some(Atom::Sign(sign)), after),
        };
        all.extend(atom);
        text = rest;
    }
    all
}
