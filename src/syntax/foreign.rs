//! Lines in the languages of other systems, and the Lacuna line that does the same job.

use super::problem::{Cause, Problem, Span};

/// With a longer statement, a hint shows `f` for what it would repeat.
const LONGEST_REPEATED: usize = 60;

/// The options by which other systems name a prime field, and the field of `i`, without their spaces.
const MODULUS_OPTIONS: [&str; 4] = ["modulus=", "modulus->", "domain=gf", "domain=ff"];
const GAUSSIAN_OPTIONS: [&str; 4] =
    ["gaussian=true", "gaussianintegers->true", "extension=i", "extension->i"];

const MODULAR_FUNCTIONS: [(&str, &str); 3] =
    [("factormod", "factor"), ("factorcantor", "factor"), ("polrootsmod", "roots")];
const SYNONYMS: [(&str, &str); 8] = [
    ("factor_list", "factor"),
    ("factorlist", "factor"),
    ("factorization", "factor"),
    ("factorize", "factor"),
    ("is_irreducible", "isirreducible"),
    ("polisirreducible", "isirreducible"),
    ("squarefree_decomposition", "squarefree"),
    ("derivative", "diff"),
];

/// Gives a mistake the line to write, if the statement around its place in `text` is one for another system.
pub fn with_hint(problem: Problem, text: &str) -> Problem {
    let span = problem.0.span.filter(|_| problem.0.cause == Cause::Mistake);
    match span.and_then(|span| hint(text, span)) {
        Some(hint) => problem.hint(hint),
        None => problem,
    }
}

/// The line to write for the statement around a place in `text`, if it is one for another system.
pub fn hint(text: &str, place: Span) -> Option<String> {
    let (before, after) = text.split_at(place.start as usize);
    let start = before.rfind(['\n', ';']).map_or(0, |end| end + 1);
    let statement = text[start..before.len() + after.find(['\n', ';', '#']).unwrap_or(after.len())].trim();
    declaration(statement).or_else(|| foreign_loop(statement)).or_else(|| foreign_word(statement)).or_else(
        || {
            let (field, call) =
                with_field(statement).map_or((None, statement.into()), |(field, call)| (Some(field), call));
            let call = as_function(&call).or(field.is_some().then_some(call))?;
            Some(format!(
                "write `{}{}`",
                field.map(|field| format!("field {field}; ")).unwrap_or_default(),
                shortened(&call)
            ))
        },
    )
}

fn shortened(call: &str) -> String {
    match call.find(['(', ' ']).filter(|_| call.len() > LONGEST_REPEATED) {
        Some(end) if call[..end].chars().all(char::is_alphabetic) && end > 2 => {
            format!("{}(f)", &call[..end])
        }
        _ if call.len() > LONGEST_REPEATED => "factor(f)".into(),
        _ => call.into(),
    }
}

/// Sage's, Magma's and Singular's declarations of a ring.
fn declaration(statement: &str) -> Option<String> {
    let (name, rest) = statement.split_once('=')?;
    let is_singular = name.starts_with("ring ");
    if !(is_singular
        || name.contains('<') && name.contains('>')
        || rest.contains("PolynomialRing")
        || rest.contains("polygen"))
    {
        return None;
    }
    let after = |word: &str| {
        rest.split_once(word).map(|(_, inside)| inside.split([')', ',']).next().unwrap_or_default())
    };
    let order = if is_singular { rest.split(',').next() } else { after("GF(").or(after("FiniteField(")) };
    let field =
        order.map(str::trim).filter(|order| *order != "0").map_or("Q".into(), |order| format!("GF({order})"));
    Some(format!("variables need no declaration; write `field {field}` to choose the field"))
}

/// Words that other languages use in their conditions and loops.
fn foreign_word(statement: &str) -> Option<String> {
    let words: Vec<&str> = statement.split(|c: char| !c.is_alphanumeric()).collect();
    let has = |word: &str| words.contains(&word);
    let is_scripted = has("if") || has("for") || has("while") || statement.contains("==");
    let hint = if has("elif") || has("elseif") || has("elsif") {
        "write `else if`"
    } else if has("return") {
        "the body of a function is one expression, as in `F(n) = n + 1`"
    } else if has("mod") && is_scripted {
        "write `n % 3` for a remainder"
    } else if statement.contains("..")
        && (has("step") && !statement.starts_with("step") || statement.contains(" by "))
    {
        "a range has no step; write `[k for k in 1..n if k % 2 == 1]`"
    } else if has("for")
        && has("in")
        && !has("do")
        && !statement.contains('[')
        && !statement.starts_with("for")
    {
        "a list needs its square brackets, as in `sum([k for k in 1..n])`"
    } else {
        return None;
    };
    Some(hint.into())
}

/// The loops of PARI/GP, Maple, Magma and Singular, which bind their variable with `=` or `from`.
fn foreign_loop(statement: &str) -> Option<String> {
    let rest = statement.strip_prefix("for").filter(|rest| rest.starts_with([' ', '(']))?;
    let after_variable =
        rest.trim_start_matches([' ', '(']).trim_start_matches(char::is_alphanumeric).trim_start();
    let binds = rest.len() - after_variable.len() > 1
        && ["=", ":=", "from "].iter().any(|word| after_variable.starts_with(word));
    binds.then(|| "write `for i in 1..10 do … end`".into())
}

/// The field that a statement names, and the statement without that.
fn with_field(statement: &str) -> Option<(String, String)> {
    for word in [" mod ", " modulo ", " over "] {
        let Some((before, after)) = statement.rsplit_once(word) else { continue };
        let (named, closing) = after.split_at(end_of_argument(after));
        let field = match named.trim() {
            "QQ" | "ZZ" | "Z" if word == " over " => "Q".into(),
            named if word == " over " => named.into(),
            prime => format!("GF({prime})"),
        };
        return Some((field, format!("{}{closing}", before.trim_end())));
    }

    let (start, comma) = (statement.find(['(', '['])?, last_comma(statement)?);
    let (argument, closing) = statement[comma + 1..].split_at(end_of_argument(&statement[comma + 1..]));
    let (name, option) = (statement[..start].trim(), argument.replace(' ', "").to_lowercase());
    let rest = &statement[start..comma];
    if let Some((_, own)) = MODULAR_FUNCTIONS.iter().find(|(foreign, _)| *foreign == name) {
        return Some((format!("GF({})", argument.trim()), format!("{own}{rest}{closing}")));
    }
    let field = match MODULUS_OPTIONS.iter().find_map(|start| option.strip_prefix(start)) {
        Some(prime) => format!(
            "GF({})",
            prime.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(prime)
        ),
        None => GAUSSIAN_OPTIONS.contains(&option.as_str()).then(|| "Q[I]/(I^2 + 1)".to_owned())?,
    };
    Some((field, format!("{}({})", name.to_lowercase(), &rest[1..])))
}

/// The length of the text up to a comma or a closing bracket that is not its own.
fn end_of_argument(text: &str) -> usize {
    let mut depth = 0;
    let is_end = |&(_, character): &(usize, char)| {
        depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        depth < 0 || depth == 0 && character == ','
    };
    text.char_indices().find(is_end).map_or(text.len(), |(end, _)| end)
}

/// The comma before the last argument of the first call.
fn last_comma(statement: &str) -> Option<usize> {
    let (mut start, mut comma) = (statement.find(['(', '['])? + 1, None);
    while let end = start + end_of_argument(&statement[start..])
        && statement[end..].starts_with(',')
    {
        (start, comma) = (end + 1, Some(end));
    }
    comma
}

/// A method call such as `f.gcd(g)`, or a call by another system's name, as a command.
fn as_function(call: &str) -> Option<String> {
    let own = |name: &str| {
        SYNONYMS.iter().find(|(foreign, _)| foreign.eq_ignore_ascii_case(name)).map(|(_, own)| *own)
    };
    let is_word = |name: &str| name.len() > 2 && name.chars().all(|c| c.is_ascii_alphabetic() || c == '_');
    let (target, call) =
        call.split_once(" = ").map_or((String::new(), call), |(name, call)| (format!("{name} = "), call));
    let method = call.match_indices('.').rev().find_map(|(dot, _)| {
        let (name, arguments) = call[dot + 1..].strip_suffix(')')?.split_once('(')?;
        is_word(name).then(|| (&call[..dot], name, arguments.trim()))
    });
    let Some((subject, name, arguments)) = method else {
        let (name, arguments) = call.split_once(['(', '['])?;
        return Some(format!("{target}{}({})", own(name.trim())?, arguments.strip_suffix([')', ']'])?));
    };
    let inside = subject.strip_prefix('(').filter(|rest| end_of_argument(rest) + 1 == rest.len());
    let subject = inside.map_or(subject, |rest| &rest[..rest.len() - 1]);
    Some(format!(
        "{target}{}({subject}{}{arguments})",
        own(name).unwrap_or(name),
        if arguments.is_empty() { "" } else { ", " }
    ))
}
