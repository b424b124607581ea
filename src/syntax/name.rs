//! Names: one spelling for each, and their natural order.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use logos::Logos;

use super::token::Token;

pub type Name = Arc<str>;

/// The Greek letters that LaTeX has a command for.
#[rustfmt::skip]
pub const GREEK: [(&str, char); 37] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'),
    ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'),
    ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
    ("varepsilon", 'ε'), ("vartheta", 'θ'), ("varphi", 'φ'),
];

/// The spelling under which a name token is stored. An unknown LaTeX command keeps its backslash.
pub fn canonical(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return text.into();
    }
    let (mut name, mut rest, mut lowered) = (String::new(), text, false);
    if let Some(command) = text.strip_prefix('\\') {
        let (word, tail) = command.split_at(command.bytes().take_while(u8::is_ascii_alphabetic).count());
        match GREEK.iter().find(|(known, _)| *known == word) {
            Some(&(_, letter)) => name.push(letter),
            None if tail.starts_with('{') => {}
            None => return text.into(),
        }
        rest = tail;
    }
    for letter in rest.chars().filter(|letter| !"{} ".contains(*letter)) {
        if ('₀'..='₉').contains(&letter) && !std::mem::replace(&mut lowered, true) {
            name.push('_');
        }
        name.push(match letter {
            '₀'..='₉' => char::from(b'0' + (letter as u32 - '₀' as u32) as u8),
            // Unicode repeats the alphabet, capitals first, in each mathematical typeface.
            '𝐀'..='𝚣' => match ((letter as u32 - '𝐀' as u32) % 52) as u8 {
                capital @ ..26 => char::from(b'A' + capital),
                small => char::from(b'a' + small - 26),
            },
            ',' => '_',
            'ℎ' => 'h',
            'µ' => 'μ',
            'ϵ' => 'ε',
            'ϑ' => 'θ',
            'ϕ' => 'φ',
            other => other,
        });
    }
    name.into()
}

/// Whether the text is one name in its stored spelling.
pub fn is_plain(text: &str) -> bool {
    let mut tokens = Token::lexer(text);
    tokens.next() == Some(Ok(Token::Name))
        && tokens.slice() == text
        && canonical(text) == text
        && !text.contains('\\')
}

/// Orders runs of digits by their value, so that `x2` comes before `x10`.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    fn runs(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run))
    }
    runs(a).cmp(runs(b))
}
