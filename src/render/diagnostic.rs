//! Errors and warnings, with their place in the source.

use colored::{Color, Colorize};

use super::harmless;
use crate::syntax::Source;
use crate::syntax::problem::{Problem, Span};

/// Characters of a long line that are shown before the caret, and in all.
const BEFORE: usize = 44;
const IN_ALL: usize = 70;

pub fn error(problem: &Problem, source: Option<&Source>) -> String {
    report("error", Color::Red, problem, source)
}

pub fn warning(problem: &Problem, source: Option<&Source>) -> String {
    report("warning", Color::Yellow, problem, source)
}

/// The message and the hint alone, without colours, for a document that shows the statement anyway.
pub fn brief(label: &str, problem: &Problem) -> String {
    let hint = problem.0.hint.as_ref().map(|hint| format!("\nhint: {hint}"));
    format!("{label}: {}{}", problem.0.message, hint.unwrap_or_default())
}

fn report(label: &str, color: Color, problem: &Problem, source: Option<&Source>) -> String {
    let mut out = format!("{}: {}\n", label.color(color).bold(), harmless(&problem.0.message).bold());
    let inner = problem.0.origin.as_ref().map(|(source, span)| (&**source, *span));
    for (source, span) in inner.into_iter().chain(source.zip(problem.0.span)) {
        out += &excerpt(source, span, color);
    }
    if let Some(hint) = &problem.0.hint {
        out += &format!("{}: {}\n", "hint".cyan(), harmless(hint));
    }
    out
}

fn excerpt(source: &Source, span: Span, color: Color) -> String {
    let place = source.place(span.start as usize);
    let column = place.before.chars().count();
    let mut before: String = place.before.chars().skip(column.saturating_sub(BEFORE)).collect();
    before.insert_str(0, if column > BEFORE { "…" } else { "" });
    let indent = before.chars().count();
    let mut after: String = place.after.chars().take(IN_ALL - indent).collect();
    let marked = after.char_indices().take_while(|(offset, _)| *offset < span.range().len()).count();
    after.push_str(if after.len() < place.after.len() { "…" } else { "" });
    let (number, bar) = (place.line.to_string(), "|".blue());
    let margin = " ".repeat(number.len());
    let mut out = format!("{margin}{} {}:{number}:{}\n", "-->".blue(), harmless(&source.name), column + 1);
    out += &format!("{} {bar} {}\n", number.blue(), harmless(&(before + &after)));
    out += &format!("{margin} {bar} {}{}\n", " ".repeat(indent), "^".repeat(marked.max(1)).color(color));
    out
}
