//! Lines that arrive one at a time, gathered until they make whole statements.

use super::problem::Cause;
use super::{Parser, Source, Vocabulary};
use crate::limits::Limits;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    Nothing,
    /// More of an expression. An empty line gives up on it.
    Line,
    /// The `end` of a block, which may hold empty lines.
    End,
}

fn need(text: &str, vocabulary: &dyn Vocabulary, limits: &Limits) -> Need {
    let Ok(source) = Source::new("", text.into()) else { return Need::Nothing };
    // A fault in a block is reported at its end, lest its other lines run by themselves.
    let mut parser = Parser::lenient(&source);
    let may_have_block = text.contains("do") || text.contains("then");
    if may_have_block && std::iter::from_fn(|| parser.skip(vocabulary, limits)).last() == Some(true) {
        return Need::End;
    }
    let mut parser = Parser::lenient(&source);
    let next = || parser.next(vocabulary, limits, &mut Vec::new()).transpose();
    let is_unfinished = source.ends_in_backslash()
        || std::iter::from_fn(next)
            .find_map(Result::err)
            .is_some_and(|problem| problem.0.cause == Cause::Unfinished);
    if is_unfinished { Need::Line } else { Need::Nothing }
}

/// Adds lines to the first until the statements are whole, or `next_line` has no more.
pub fn gather<E>(
    mut text: String,
    vocabulary: &dyn Vocabulary,
    limits: &Limits,
    mut next_line: impl FnMut() -> Result<Option<String>, E>,
) -> Result<String, E> {
    let mut needed = need(&text, vocabulary, limits);
    while needed != Need::Nothing
        && let Some(line) = next_line()?.filter(|line| needed == Need::End || !line.trim().is_empty())
    {
        text.extend(["\n", &line]);
        // Reading all of a long statement again at each of its lines would take quadratic time.
        let may_finish = match needed {
            Need::End => line.contains("end"),
            _ => {
                !line.trim_end().ends_with(['+', '-', '*', ','])
                    || line.contains(['#', ';'])
                    || line.contains("//")
            }
        };
        if may_finish {
            needed = need(&text, vocabulary, limits);
        }
    }
    Ok(text)
}
