//! Reads a source one statement at a time, since each can change what the names in the next mean.

use std::sync::Arc;

use lalrpop_util::ParseError;

use super::grammar::StatementParser;
use super::lexer::Lexer;
use super::problem::{Outcome, Problem, Span, quote};
use super::token::Token;
use super::tree::{Builder, Statement};
use super::{Source, foreign};
use crate::limits::{Limit, Limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Unbound,
    /// A number, or the generator of the field.
    Constant,
    Value,
}

/// What the parser must know about names.
pub trait Vocabulary {
    fn meaning(&self, name: &str) -> Meaning;
    fn commands(&self) -> Vec<&'static str>;
    /// `None` if there is no such command; else whether `name (a)*b` surely means `name((a)*b)`.
    fn takes_whole_line(&self, name: &str) -> Option<bool>;
    /// Whether the name is a command only where it could not be a variable.
    fn yields_to_variables(&self, name: &str) -> bool;
}

pub struct Parser<'a> {
    source: &'a Arc<Source>,
    position: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Arc<Source>) -> Self {
        Self { source, position: 0 }
    }

    /// The next statement, if there is one.
    pub fn next(
        &mut self,
        vocabulary: &dyn Vocabulary,
        limits: &Limits,
        warnings: &mut Vec<Problem>,
    ) -> Outcome<Option<Statement>> {
        self.statement(vocabulary, limits, warnings)
            .map_err(|problem| foreign::with_hint(problem, self.source.text()))
    }

    fn statement(
        &mut self,
        vocabulary: &dyn Vocabulary,
        limits: &Limits,
        warnings: &mut Vec<Problem>,
    ) -> Outcome<Option<Statement>> {
        let (mut lexer, mut builder) =
            (Lexer::new(self.source.text(), self.position, vocabulary, limits), Builder::default());
        let Some(first) = lexer.next().transpose()? else { return Ok(None) };
        // The token before the one that the parser stops at.
        let (mut before, mut last) = (first.1, first.1);
        let tokens = std::iter::once(Ok(first)).chain(&mut lexer).inspect(|token| {
            (before, last) = (last, token.as_ref().map_or(last, |token| token.1));
        });
        let parsed = StatementParser::new().parse(&mut builder, tokens);
        let action = parsed.map_err(|error| {
            lexer.swallowed_bracket.take().unwrap_or_else(|| self.explain(error, before, &lexer))
        })?;
        let span = Span { start: first.0, end: lexer.previous.map_or(first.2, |(_, span)| span.end) };
        let depth = limits.allow(Limit::Nesting, builder.tree.depth().into(), "the depth of the expression");
        depth.map_err(|error| Problem::from(error).at(span))?;
        self.position = lexer.position();
        warnings.append(&mut lexer.warnings);
        Ok(Some(Statement {
            source: self.source.clone(),
            span,
            prefixes: builder.prefixes,
            action,
            tree: builder.tree,
        }))
    }

    fn explain(&self, error: ParseError<u32, Token, Problem>, before: Token, lexer: &Lexer) -> Problem {
        let (start, token, end) = match error {
            ParseError::User { error } => return error,
            ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => token,
            ParseError::UnrecognizedEof { .. } | ParseError::InvalidToken { .. } => {
                return self.cut_short(lexer);
            }
        };
        let span = Span { start, end };
        let shown = quote(&self.source.text()[span.range()]);
        let problem = match token {
            Token::Number if before.ends_operand() => {
                Problem::new("a number cannot follow an operand directly")
                    .hint("write `*` for a product, `^` for a power, or `1_000` to group digits")
            }
            Token::Comma => Problem::new("a comma is out of place here")
                .hint("a decimal is written `1.5`, and a list `[1, 5]`"),
            Token::Equals => Problem::new(format!("{shown} is out of place here"))
                .hint("`name = …` binds a variable, and `iszero(a - b)` tests an equation"),
            _ if before.needs_more() => Problem::new(format!("an operand is missing before {shown}")),
            _ if token.closes() && before.opens() => Problem::new("these brackets are empty"),
            _ if token.closes() => Problem::new(format!("{shown} matches no open bracket")),
            _ => Problem::new(format!("{shown} is out of place here")),
        };
        problem.at(span)
    }

    fn cut_short(&self, lexer: &Lexer) -> Problem {
        let (last, span) = lexer.previous.unwrap_or((Token::Newline, Span::default()));
        let problem = match lexer.open.last() {
            Some(_) if lexer.terminated => Problem::new("the statement ends here, inside a bracket")
                .hint("the entries of a list have commas between them, and there are no matrices")
                .at((lexer.position() - 1..lexer.position()).into()),
            Some(&bracket) => Problem::new("this bracket is never closed").at(bracket),
            None => {
                Problem::new(format!("something must follow {}", quote(&self.source.text()[span.range()])))
                    .at(span)
            }
        };
        let can_go_on = !lexer.terminated && (last.needs_more() || !lexer.open.is_empty());
        if can_go_on { problem.unfinished() } else { problem }
    }
}
