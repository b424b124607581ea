//! Input that could be read somehow but is surely meant otherwise, and what to say about it.

use logos::Logos;

use super::problem::{Outcome, Problem, Span, quote};
use super::token::Token;
use super::{Meaning, Vocabulary};

/// Functions of other systems that people apply without brackets.
const FOREIGN_FUNCTIONS: [&str; 13] =
    ["sqrt", "sin", "cos", "tan", "exp", "log", "ln", "abs", "mod", "print", "deg", "det", "solve"];

const SUBSCRIPT_FIRST: &str = "a subscript goes before the exponent, as in `x_1^2`";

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
    let hint = match (name, nearest(name, vocabulary.commands())) {
        ("Mod", _) => "`field GF(p)` computes modulo p; in PARI/GP, `lift` removes the Mod".into(),
        ("GF", _) => "the field is a statement of its own, as in `field GF(7)`".into(),
        ("Poly", _) => "write just the polynomial; in SymPy, `as_expr()` gives it".into(),
        ("range", _) => "`a..b` is the integers from a to b".into(),
        ("len", _) => "did you mean `length`?".into(),
        ("O", _) => "a power series is not a polynomial, so leave out its error term".into(),
        (_, Some(command)) if !FOREIGN_FUNCTIONS.contains(&name) => format!("did you mean `{command}`?"),
        _ => "write `*` for a product; `help` lists the commands".into(),
    };
    Problem::new(format!("unknown {what} {}", quote(name))).hint(hint)
}

/// Refuses a name before a round bracket unless a product is plainly meant. `lone` says that the
/// bracket starts like a list of arguments.
pub fn check_call(
    name: &str,
    meaning: Meaning,
    lone: bool,
    vocabulary: &dyn Vocabulary,
) -> Outcome<Option<Problem>> {
    let (quoted, product) = (quote(name), format!("`{name}*(…)` to multiply"));
    match meaning {
        Meaning::Unbound if !is_symbol(name) || name == "O" => Err(unknown("function", name, vocabulary)),
        Meaning::Unbound if lone => Err(Problem::new(format!("{quoted} is not a function"))
            .hint(format!("write `{name}(n) = …` to define one, `{name}[1]` for a subscript, or {product}"))),
        Meaning::Unbound => Ok(["f", "g", "h"].contains(&name).then(|| {
            Problem::new(format!("{quoted} has no value, so this is a product with an indeterminate"))
                .hint(format!("write {product}"))
        })),
        Meaning::Constant if !lone => Ok(None),
        _ => Err(not_a_function(name)),
    }
}

pub fn not_a_function(name: &str) -> Problem {
    Problem::new(format!("{} is a value, not a function", quote(name)))
        .hint(format!("write `subs({name}, x=…)` to evaluate it, or `{name}*(…)` to multiply"))
}

fn is_greek(name: &str) -> bool {
    super::name::GREEK.iter().any(|(letter, _)| *letter == name)
}

/// Refuses a function of Mathematica, which would pass for a name with a subscript.
pub fn check_subscripted(name: &str, vocabulary: &dyn Vocabulary) -> Outcome<()> {
    let is_capitalized_word = matches!(name.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', b'a'..=b'z', ..]);
    if is_capitalized_word && !is_greek(name) { Err(unknown("function", name, vocabulary)) } else { Ok(()) }
}

/// Warns of a comment that reads as a divisor, as in Python's exact quotient and Julia's fractions.
pub fn check_comment(comment: &str, span: Span, vocabulary: &dyn Vocabulary) -> Option<Problem> {
    let rest = comment.strip_prefix("//")?;
    let (mut previous, mut has_operand, mut has_word, mut has_arithmetic) =
        (None::<(Token, usize)>, false, false, false);
    for (token, range) in Token::lexer(rest).spanned() {
        let (token, touches) = (token.ok()?, previous.is_some_and(|(_, end)| end == range.start));
        let follows = |wanted: fn(Token) -> bool| previous.is_some_and(|(token, _)| wanted(token));
        match token {
            Token::Semicolon | Token::Comment => break,
            // Prose has words side by side, and punctuation.
            Token::Colon | Token::Question | Token::Text | Token::Equals => return None,
            Token::Percent | Token::Compare(_) | Token::Dots | Token::Key => return None,
            _ if token.is_word() && follows(Token::ends_operand) && !touches => return None,
            _ if previous.is_none() && !(token.is_word() || token.opens() || token == Token::Minus) => {
                return None;
            }
            _ => {}
        }
        has_operand |= token.is_word();
        let name = &rest[range.clone()];
        let is_known = || is_symbol(name) || is_greek(name) || vocabulary.meaning(name) != Meaning::Unbound;
        has_word |= token == Token::Name && !is_known();
        has_arithmetic |= matches!(token, Token::Caret | Token::Times | Token::Plus)
            || token.opens() && touches && follows(Token::is_word);
        previous = Some((token, range.end));
    }
    let warning = Problem::new("`//` starts a comment, so the rest of the line is left out");
    (has_operand && (has_arithmetic || !has_word))
        .then(|| warning.hint("write `/` for a fraction or an exact quotient").at(span))
}

/// Refuses an unbound name before another operand when it looks like a command.
pub fn check_word(name: &str, at_start: bool, vocabulary: &dyn Vocabulary) -> Outcome<()> {
    let is_long_word = name.len() > 3 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let firm_commands =
        || vocabulary.commands().into_iter().filter(|name| !vocabulary.yields_to_variables(name));
    let looks_like_command = FOREIGN_FUNCTIONS.contains(&name)
        || !is_greek(name)
            && !is_symbol(name)
            && (at_start && is_long_word || nearest(name, firm_commands()).is_some());
    if looks_like_command { Err(unknown("command", name, vocabulary)) } else { Ok(()) }
}

/// Refuses `1,000`, and warns that `2e-3` is not `2*e - 3`.
pub fn check_number(text: &str, span: Span) -> Outcome<Option<Problem>> {
    let (before, number) = (&text.as_bytes()[..span.start as usize], &text[span.range()]);
    if matches!((before, number.as_bytes()), ([.., b'0'..=b'9', b','], [b'0', b'0'..=b'9', ..])) {
        return Err(Problem::new("a comma cannot be part of a number").hint("write `1_000` or `1.05`"));
    }
    if number.split('_').skip(1).any(|group| group.bytes().take_while(u8::is_ascii_digit).count() != 3) {
        return Err(
            Problem::new("`_` in a number stands before a group of three digits").hint(SUBSCRIPT_FIRST)
        );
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
        '!' => "write `factorial(n)`, `not c` or `a != b`",
        '&' | '|' => "conditions are joined by `and` and `or`",
        '_' if text[..offset].ends_with(|c: char| c.is_numeric() || c == '}') => SUBSCRIPT_FIRST,
        '_' => "a name starts with a letter, and `ans` is the last result",
        '.' => "a file name goes in double quotes, and a command before its arguments, as in `factor(f)`",
        '…' | '⋯' => "a shortened result cannot be read back; `full` before a command prints all of it",
        '\x1b' => "the text holds a terminal's colour codes; `--color never` leaves them out",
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
