//! Warnings about indeterminates that were probably meant as something else, such as `xy` or `x2y3`.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Value, commands};
use crate::syntax::foreign;
use crate::syntax::name::Name;
use crate::syntax::problem::{Problem, Span, quote};

/// Longer names are words, not products.
const LONGEST_PRODUCT: usize = 64;

#[derive(Clone, Default)]
pub struct Lookalikes {
    seen: FxHashSet<Name>,
    /// The names of several characters that have drawn no warning yet.
    unsuspected: Vec<Name>,
}

/// `name` as a product of known names, each perhaps with Singular's bare exponent after it.
fn as_product(name: &str, is_known: &dyn Fn(&str) -> bool) -> Option<String> {
    // Entry `i` is a reading of the first `i` bytes.
    let mut readings = vec![None::<String>; name.len() + 1];
    readings[0] = Some(String::new());
    for start in 0..name.len() {
        let Some(before) = readings[start].clone() else { continue };
        for end in
            (start + 1..=name.len()).filter(|&end| name.is_char_boundary(end) && end - start < name.len())
        {
            let (piece, digits) =
                (&name[start..end], name[end..].bytes().take_while(u8::is_ascii_digit).count());
            if is_known(piece) && (digits == 0 || !piece.ends_with(|last: char| last.is_ascii_digit())) {
                let exponent =
                    if digits == 0 { String::new() } else { format!("^{}", &name[end..end + digits]) };
                readings[end + digits]
                    .get_or_insert(format!("{before}{}{piece}{exponent}", if start > 0 { "*" } else { "" }));
            }
        }
    }
    readings.pop()?
}

/// Letters with digits between them, as in `x2y3` and `x_1x_2`.
fn by_its_shape(name: &str) -> Option<String> {
    let has_inner_digit =
        name.as_bytes().windows(2).any(|pair| pair[0].is_ascii_digit() && pair[1].is_ascii_alphabetic());
    let has_word = name.as_bytes().windows(4).any(|run| run.iter().all(u8::is_ascii_alphabetic));
    let is_symbol = |piece: &str| match piece.as_bytes() {
        [letter] => letter.is_ascii_alphabetic(),
        [letter, b'_', digits @ ..] => {
            letter.is_ascii_alphabetic() && !digits.is_empty() && digits.iter().all(u8::is_ascii_digit)
        }
        _ => false,
    };
    (has_inner_digit && !has_word).then(|| as_product(name, &is_symbol))?
}

impl Lookalikes {
    /// The warnings that a statement with these indeterminates draws. Each name draws one at most.
    pub fn notice(
        &mut self,
        used: &FxHashMap<Name, Span>,
        text: &str,
        variables: &BTreeMap<Name, Value>,
        generator: &str,
    ) -> Vec<Problem> {
        let mut fresh: Vec<_> = used.iter().filter(|(name, _)| self.seen.insert((*name).clone())).collect();
        fresh.sort_by_key(|(_, span)| span.start);
        let Some(&(_, &first_place)) = fresh.first() else { return Vec::new() };
        let mut warnings: Vec<Problem> = fresh
            .iter()
            .filter_map(|&(name, &span)| Some(self.as_foreign_word(name, text, span)?.at(span)))
            .collect();
        let long = fresh
            .iter()
            .map(|(name, _)| (*name).clone())
            .filter(|name| (2..=LONGEST_PRODUCT).contains(&name.len()) && name.parse::<bool>().is_err());
        self.unsuspected.extend(long);
        let is_known =
            |piece: &str| self.seen.contains(piece) || variables.contains_key(piece) || piece == generator;
        // Singular writes `x2+2xy+y2`, in which neither letter stands alone.
        let stems: FxHashSet<&str> = self
            .seen
            .iter()
            .map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()))
            .filter(|stem| stem.len() == 1)
            .collect();
        let of_stems = |name: &str| {
            as_product(name, &|piece| stems.contains(piece)).filter(|product| product.contains('*'))
        };
        // Singular writes x^4 as `x4`. With subscripts there would be a first one, or operators beside the name.
        let as_bare_power = |name: &str| {
            let (stem, digits) = name
                .split_at_checked(1)
                .filter(|(_, digits)| digits.parse::<u64>().is_ok() && !digits.starts_with('0'))?;
            let is_operand = |span: &Span| {
                text[..span.start as usize].trim_end().ends_with(['*', '^'])
                    || text[span.end as usize..].trim_start().starts_with(['*', '^'])
            };
            let has_family = ["0", "1"].iter().any(|first| is_known(&format!("{stem}{first}")));
            (!has_family && used.get(name).is_some_and(|span| !is_operand(span)))
                .then(|| format!("{stem}^{digits}"))
        };
        self.unsuspected.retain(|name| {
            let warning = match as_product(name, &is_known)
                .or_else(|| by_its_shape(name))
                .or_else(|| of_stems(name))
                .or_else(|| as_bare_power(name))
            {
                Some(product) => {
                    Problem::new(format!("{} is one name, not a product or a power", quote(name)))
                        .hint(format!("write `{product}` if that is what you mean"))
                }
                None if commands::find(name).is_some() => {
                    Problem::new(format!("{} is a command, but here it is an indeterminate", quote(name)))
                }
                None => return true,
            };
            warnings.push(warning.at(used.get(name).copied().unwrap_or(first_place)));
            false
        });
        warnings
    }

    /// The warning for a name that other systems, or people, use for a number or to name a field.
    fn as_foreign_word(&self, name: &str, text: &str, span: Span) -> Option<Problem> {
        let is_among_letters =
            |neighbours: [&str; 2]| neighbours.iter().any(|letter| self.seen.contains(*letter));
        let transcendental =
            "over Q a transcendental number behaves as an indeterminate, and no field here contains it";
        let (meant, hint) = match name {
            "I" if is_among_letters(["H", "J"]) => return None,
            "E" if is_among_letters(["D", "F"]) => return None,
            "I" | "im" => (
                "the imaginary unit",
                format!("write `field Q[{name}]/({name}^2 + 1)` first to make it that"),
            ),
            "pi" | "Pi" | "π" | "E" => {
                ("a number", format!("{transcendental}; write `'{name}` if you mean one"))
            }
            "end" | "else" | "then" | "do" | "in" | "break" | "return" => {
                ("a keyword", "`?for`, `?while` and `?if` show the forms of blocks".into())
            }
            "over" | "modulo" => (
                "the start of a field",
                foreign::hint(text, span).unwrap_or("`field Q` chooses the field".into()),
            ),
            _ => return None,
        };
        Some(Problem::new(format!("{} is an indeterminate here, not {meant}", quote(name))).hint(hint))
    }
}
