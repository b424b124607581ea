//! Text, formulas and small tables in LaTeX. All of it is ASCII, and needs only the fonts that every TeX has.

use super::{Atom, Span, literal_spans};
use crate::render::card::Table;
use crate::render::style::GLUE;
use crate::syntax::name::GREEK;

/// A longer number may break after each so many digits.
const DIGITS_TOGETHER: usize = 20;
/// Marks such a place. A handout defines it.
const NUMBER_BREAK: &str = "\\numberbreak ";

/// The Greek letters that have no command, and the Latin ones that they look like.
const LIKE_LATIN: [&str; 2] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"];

/// Each accent, its letters, and the letters that it stands on.
const ACCENTS: [(&str, &str, &str); 10] = [
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("c", "çşÇŞ", "csCS"),
    ("v", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
    ("H", "őűŐŰ", "ouOU"),
    ("r", "åůÅŮ", "auAU"),
    (".", "żŻ", "zZ"),
];

/// The command for a character in mathematics mode.
fn symbol(character: char) -> Option<String> {
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";
    let digit = |digits: &str| digits.chars().position(|digit| digit == character);
    if let Some((name, _)) = GREEK.iter().find(|(_, letter)| *letter == character) {
        return Some(format!("\\{name} "));
    }
    if let Some((_, latin)) =
        LIKE_LATIN[0].chars().zip(LIKE_LATIN[1].chars()).find(|(greek, _)| *greek == character)
    {
        return Some(format!("\\mathrm{{{latin}}}"));
    }
    let command = match character {
        '·' | '⋅' => "\\cdot ",
        '×' => "\\times ",
        '±' => "\\pm ",
        '−' => "-",
        '≤' => "\\le ",
        '≥' => "\\ge ",
        '≠' => "\\ne ",
        '≈' => "\\approx ",
        '≡' => "\\equiv ",
        '∈' => "\\in ",
        '⊆' => "\\subseteq ",
        '∞' => "\\infty ",
        '∂' => "\\partial ",
        '√' => "\\surd ",
        '→' => "\\to ",
        '…' => "\\ldots ",
        '⟨' => "\\langle ",
        '⟩' => "\\rangle ",
        '‖' => "\\|",
        'ℓ' => "\\ell ",
        'ς' => "\\varsigma ",
        'ᵢ' => "{}_i",
        '′' => "{}'",
        '<' | '>' | '|' => return Some(character.into()),
        _ if let Some(digit) = digit(RAISED) => return Some(format!("{{}}^{digit}")),
        _ => return digit(LOWERED).map(|digit| format!("{{}}_{digit}")),
    };
    Some(command.into())
}

/// One character in text mode. One that these fonts lack is shown by its code point.
fn letter(character: char) -> String {
    let accented = |(accent, letters, bases): &(&str, &str, &str)| {
        let base = bases.chars().nth(letters.chars().position(|own| own == character)?)?;
        Some(format!("\\{accent}{{{}}}", if base == 'i' { "\\i".into() } else { base.to_string() }))
    };
    let command = match character {
        '\\' => "\\textbackslash{}",
        '^' => "\\textasciicircum{}",
        '~' => "\\textasciitilde{}",
        '$' => "\\ensuremath{\\mathdollar}",
        '#' | '%' | '&' | '_' | '{' | '}' => return format!("\\{character}"),
        '"' | '”' => "''",
        '“' => "``",
        '`' | '‘' => "{`}",
        '’' => "'",
        '–' => "--",
        '—' => "---",
        'ß' => "\\ss{}",
        'ø' => "\\o{}",
        'Ø' => "\\O{}",
        'æ' => "\\ae{}",
        'Æ' => "\\AE{}",
        'ł' => "\\l{}",
        'Ł' => "\\L{}",
        GLUE => "~",
        '\t' => " ",
        _ if let Some(symbol) = symbol(character) => return format!("\\ensuremath{{{}}}", symbol.trim_end()),
        ' '..='~' => return character.into(),
        _ => {
            return ACCENTS
                .iter()
                .find_map(accented)
                .unwrap_or_else(|| format!("{{[U+{:04X}]}}", u32::from(character)));
        }
    };
    command.into()
}

pub fn escaped(text: &str) -> String {
    text.chars().map(letter).collect()
}

/// In the typewriter font, whose ASCII is whole. A line may break at each space and after each sign.
pub fn code(text: &str) -> String {
    let typed = |(position, character): (usize, char)| match character {
        ' ' | '\t' => "\\ ".into(),
        _ if character.is_ascii_alphanumeric() && (position + 1) % (2 * DIGITS_TOGETHER) != 0 => {
            character.into()
        }
        '.' | '(' | '[' | '=' => character.into(),
        '*' | '+' | '-' | ',' | '/' | ')' | ']' => format!("{character}\\allowbreak{{}}"),
        _ if character.is_ascii_alphanumeric() => format!("{character}\\allowbreak{{}}"),
        '!'..='~' => format!("\\symbol{{{}}}", u32::from(character)),
        _ => format!("\\textrm{{{}}}", letter(character)),
    };
    format!("\\texttt{{{}}}", text.chars().enumerate().map(typed).collect::<String>())
}

fn word(text: &str) -> String {
    let is_greek = |(name, letter): &&(&str, char)| text == *name || text.chars().eq([*letter]);
    match GREEK.iter().find(is_greek) {
        Some((command, _)) => format!("\\{command}"),
        None if text.len() == 1 && text != "_" => text.into(),
        None if text.is_ascii() => format!("\\mathit{{{}}}", text.replace('_', "\\_")),
        None if let [only] = text.chars().collect::<Vec<_>>()[..]
            && let Some(symbol) = symbol(only) =>
        {
            symbol.trim_end().into()
        }
        None => format!("\\textit{{{}}}", escaped(text)),
    }
}

/// The name of a variable in mathematics mode. Digits after a Greek letter are its subscript.
pub fn name(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let parts = name
        .split_once('_')
        .filter(|(base, subscript)| !base.is_empty() && !subscript.split('_').any(str::is_empty));
    let is_numbered_greek = stem.len() < name.len()
        && GREEK.iter().any(|(name, letter)| stem == *name || stem.chars().eq([*letter]));
    match parts.or(is_numbered_greek.then(|| name.split_at(stem.len()))) {
        Some((base, subscript)) => {
            let index = |part: &str| {
                if part.is_ascii() && GREEK.iter().all(|(name, _)| part != *name) {
                    part.into()
                } else {
                    word(part)
                }
            };
            format!("{}_{{{}}}", word(base), subscript.split('_').map(index).collect::<Vec<_>>().join(","))
        }
        None => word(name),
    }
}

pub fn formula(atoms: &[Atom]) -> String {
    let written = |atom: &Atom| match atom {
        Atom::Name(text) if text.len() == 1 => text.to_string(),
        Atom::Name(text) => name(text) + " ",
        Atom::Upright(text) => format!("\\text{{{}}}", escaped(text)),
        Atom::Number(digits) => {
            let groups: Vec<_> =
                digits.as_bytes().chunks(DIGITS_TOGETHER).map(String::from_utf8_lossy).collect();
            groups.join(NUMBER_BREAK)
        }
        // An exponent cannot break, so a long one is written as several.
        Atom::Power(exponent) => {
            format!(
                "^{{{}}}",
                formula(exponent).trim_end().replace(NUMBER_BREAK, &format!("}}{NUMBER_BREAK}{{}}^{{"))
            )
        }
        Atom::Times => "\\cdot ".into(),
        Atom::Words(text) => format!("\\text{{{}}}", escaped(text)),
        Atom::Sign(sign @ ('+' | '-' | '/' | '(' | ')' | '[' | ']' | '=' | '.' | ' ')) => sign.to_string(),
        Atom::Sign(',') => ",\\allowbreak ".into(),
        Atom::Sign(sign) => symbol(*sign).unwrap_or_else(|| format!("\\text{{{}}}", letter(*sign))),
    };
    atoms.iter().map(written).collect()
}

/// In text mode.
pub fn inline(spans: &[Span]) -> String {
    let written = |span: &Span| match span {
        Span::Text(text) => escaped(text),
        Span::Code(text) => code(text),
        Span::Raised(text) => format!("\\textsuperscript{{{}}}", escaped(text)),
        Span::Formula(atoms) if atoms.is_empty() => String::new(),
        Span::Formula(atoms) => format!("${}$", formula(atoms).trim_end()),
    };
    spans.iter().map(written).collect()
}

/// A sentence of Lacuna's, in text mode.
#[cfg(feature = "shell")]
pub fn prose(text: &str) -> String {
    inline(&super::spans(text))
}

/// A cell or a line, in mathematics mode.
pub fn in_mathematics(text: &str) -> String {
    let written = |span: &Span| match span {
        Span::Formula(atoms) => {
            formula(atoms).replace("\\allowbreak ", "").replace(NUMBER_BREAK, "").trim_end().into()
        }
        Span::Text("") => String::new(),
        other => format!("\\text{{{}}}", inline(std::slice::from_ref(other))),
    };
    literal_spans(text).iter().map(written).collect()
}

/// A table in mathematics mode.
pub fn array(table: &Table) -> String {
    let (headings, rows) = table.shown();
    let line = |cells: Vec<String>| cells.join(" & ");
    let body: Vec<String> =
        rows.iter().map(|row| line(row.iter().map(|cell| in_mathematics(cell)).collect())).collect();
    let head = line(headings.iter().map(|heading| in_mathematics(heading)).collect());
    format!(
        "\\begin{{array}}{{{}}} {head} \\\\ \\hline {} \\end{{array}}",
        "l".repeat(headings.len()),
        body.join(" \\\\ ")
    )
}
