//! Input that could be read somehow but is surely meant otherwise, and what to say about it.

use super::problem::{Outcome, Problem, Span, quote};
use super::{Meaning, Vocabulary};

/// Functions of other systems that people apply without brackets.
const FOREIGN_FUNCTIONS: [&str; 13] =
    ["sqrt", "sin", "cos", "tan", "exp", "log", "ln", "abs", "mod", "print", "deg", "det", "solve"];

/// The candidate that `word` is most likely a misspelling of.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let distance = |candidate: &str| match candidate.len().min(word.len()) {
        3.. if candidate.starts_with(&word) => 1,
        5.. if word.starts_with(candidate) => 1,
        _ if word.len() > 2 * candidate.len() => usize::MAX,
        _ => strsim::osa_distance(&word, candidate),
    };
    let close = candidates.into_iter().map(|candidate| (distance(candidate), candidate.len(), candidate));
    close.filter(|(distance, ..)| *distance <= word.len() / 3).min().map(|(.., candidate)| candidate)
}

/// A letter with perhaps a subscript, as indeterminates are written.
fn is_symbol(name: &str) -> bool {
    let tail = &name[name.chars().next().map_or(0, char::len_utf8)..];
    tail.starts_with('_') && tail.len() == 2 || tail.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_')
}

fn unknown(what: &str, name: &str, vocabulary: &dyn Vocabulary) -> Problem {
    let hint = match nearest(name, vocabulary.commands()) {
        Some(command) => format!("did you mean `{command}`?"),
        None => "write `*` for a product; `help` lists the commands".into(),
    };
    Problem::new(format!("unknown {what} {}", quote(name))).hint(hint)
}

/// Refuses a name before a round bracket unless a product is plainly meant. `lone` says that the
/// bracket starts like a list of arguments.
pub fn check_call(name: &str, meaning: Meaning, lone: bool, vocabulary: &dyn Vocabulary) -> Outcome<()> {
    let (name_quoted, product) = (quote(name), format!("`{name}*(…)` to multiply"));
    match meaning {
        Meaning::Unbound if !is_symbol(name) => Err(unknown("function", name, vocabulary)),
        Meaning::Unbound if lone => Err(Problem::new(format!("{name_quoted} is not a function"))
            .hint(format!("write `{name} = …` to define a polynomial, `subs` to evaluate it, or {product}"))),
        Meaning::Unbound => Ok(()),
        Meaning::Constant if !lone => Ok(()),
        _ => Err(Problem::new(format!("{name_quoted} is a value, not a function"))
            .hint(format!("write `subs({name}, x=…)` to evaluate it, or {product}"))),
    }
}

/// Refuses an unbound name before another operand when it looks like a command.
pub fn check_word(name: &str, at_start: bool, vocabulary: &dyn Vocabulary) -> Outcome<()> {
    let is_greek = super::name::GREEK.iter().any(|(letter, _)| *letter == name);
    let is_long_word = name.len() > 3 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let looks_like_command = FOREIGN_FUNCTIONS.contains(&name)
        || !is_greek
            && !is_symbol(name)
            && (at_start && is_long_word || nearest(name, vocabulary.commands()).is_some());
    if looks_like_command { Err(unknown("command", name, vocabulary)) } else { Ok(()) }
}

/// Refuses `1,000`, and warns that `2e-3` is not `2*e - 3`.
pub fn check_number(text: &str, span: Span) -> Outcome<Option<Problem>> {
    let (before, number) = (&text.as_bytes()[..span.start as usize], &text[span.range()]);
    if matches!((before, number.as_bytes()), ([.., b'0'..=b'9', b','], [b'0', b'0'..=b'9', ..])) {
        return Err(Problem::new("a comma cannot be part of a number").hint("write `1_000` or `1.05`"));
    }
    let doubtful = number.split_once("e-").filter(|(mantissa, _)| !mantissa.contains('.'));
    Ok(doubtful.map(|(mantissa, exponent)| {
        Problem::new(format!("{} is read as a number", quote(number)))
            .hint(format!("write `{mantissa}*e - {exponent}` for a polynomial in e"))
            .at(span)
    }))
}

/// The error for a character that starts no token.
pub fn stray(text: &str, offset: usize) -> Problem {
    let character = text[offset..].chars().next().unwrap_or_default();
    let span = Span::from(offset..offset + character.len_utf8());
    let hint = match character {
        '"' | '“' => return Problem::new("this text has no closing quote on its line").at(span),
        '\'' | '‘' | '’' | '′' => "file names go in double quotes, and `diff(f, x)` differentiates",
        '%' => "`ans` is the last result, and `field GF(p)` computes modulo p",
        '!' => "`prod(i, i, 1, n)` is the factorial",
        '…' | '⋯' | '.' => {
            "a shortened result cannot be read back; `full` before a command prints all of it"
        }
        '—' => "write `-` for a minus sign",
        '\u{fffd}' | '\0' => "the file is damaged, or is not text",
        _ => "`help` lists the commands",
    };
    let shown = match character.is_ascii_graphic() {
        true => format!("`{character}`"),
        false => format!("`{character}` (U+{:04X})", u32::from(character)),
    };
    Problem::new(format!("the character {shown} has no meaning here")).hint(hint).at(span)
}
