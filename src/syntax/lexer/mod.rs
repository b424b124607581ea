//! The tokens of one statement: where it ends, and what each name in it is.

mod keywords;
mod names;
mod nesting;

use logos::Logos;

use self::nesting::Nesting;
pub use self::nesting::Opening;
use super::problem::{Outcome, Problem, Span};
use super::token::Token;
use super::{Vocabulary, mistakes, run};
use crate::limits::{Limit, Limits};

type Raw<'a> = logos::Lexer<'a, Token>;

/// How far the names in a text are held to what they mean now.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// Strictly, except in the body of a function that is being defined.
    Usual,
    Strict,
    /// Any name before a bracket may turn out to be a function.
    Lenient,
}

pub struct Lexer<'a, 'v> {
    raw: Raw<'a>,
    vocabulary: &'v dyn Vocabulary,
    limits: &'v Limits,
    reading: Reading,
    pub previous: Option<(Token, Span)>,
    pub nesting: Nesting,
    /// The parameters and loop variables so far, and the names that a block has bound.
    locals: Vec<String>,
    /// Whether a token has shown that keywords are meant as such.
    is_scripted: bool,
    /// Whether a line end or a semicolon, and not the end of the text, closed the statement.
    pub terminated: bool,
    pub warnings: Vec<Problem>,
    /// A comment such as that in `(1//2)`, which is the cause if the statement cannot be read.
    pub swallowed_bracket: Option<Problem>,
}

/// The next token; the end of the text, or a stray character, counts as a line end.
fn advance(raw: &mut Raw) -> Token {
    raw.next().and_then(Result::ok).unwrap_or(Token::Newline)
}

impl<'a, 'v> Lexer<'a, 'v> {
    pub fn new(
        text: &'a str,
        position: usize,
        vocabulary: &'v dyn Vocabulary,
        limits: &'v Limits,
        reading: Reading,
    ) -> Self {
        let mut raw = Token::lexer(text);
        raw.bump(position);
        Self {
            raw,
            vocabulary,
            limits,
            reading,
            previous: None,
            nesting: Nesting::default(),
            locals: Vec::new(),
            is_scripted: false,
            terminated: false,
            warnings: Vec::new(),
            swallowed_bracket: None,
        }
    }

    pub fn position(&self) -> usize {
        self.raw.span().end
    }

    fn follows(&self, wanted: impl Fn(Token) -> bool) -> bool {
        self.previous.is_some_and(|(token, _)| wanted(token))
    }

    /// Whether the statement goes on past the line end that was just read.
    fn goes_on(&self) -> bool {
        let mut ahead = self.raw.clone();
        let next = advance(&mut ahead);
        match self.nesting.innermost() {
            Some(Opening::Bracket | Opening::Comprehension) => true,
            _ if self.follows(Token::needs_more) => true,
            _ if matches!(next, Token::Plus | Token::Minus | Token::Times) => {
                !self.follows(|token| token == Token::End)
            }
            Some(Opening::Loop | Opening::Condition) => {
                next.ends_statement() || ["do", "then", "and", "or"].contains(&ahead.slice())
            }
            Some(Opening::Body) | None => false,
        }
    }

    fn read(&mut self) -> Outcome<Option<(Token, Span)>> {
        while !self.terminated
            && let Some(token) = self.raw.next()
        {
            let start = self.raw.span().start;
            let token = match token.map_err(|()| mistakes::stray(self.raw.source(), start))? {
                Token::Comment => {
                    self.check_comment();
                    continue;
                }
                Token::Newline | Token::Semicolon
                    if self.previous.is_none() || self.follows(Token::starts_line) =>
                {
                    continue;
                }
                Token::Newline if self.goes_on() => continue,
                Token::Colon
                    if !self.nesting.line.has_bound
                        || self.raw.remainder().starts_with(char::is_alphanumeric) =>
                {
                    match advance(&mut self.raw.clone()).ends_statement() {
                        true => continue,
                        false => Token::Colon,
                    }
                }
                token if token.ends_statement() && self.nesting.is_in_block() => Token::Separator,
                token if token.ends_statement() => {
                    self.terminated = true;
                    return Ok(None);
                }
                token => self.in_context(token)?,
            };

            let span = Span::from(start..self.raw.span().end);
            self.nesting.pass(token, span, self.follows(Token::ends_operand));
            self.previous = Some((token, span));
            self.is_scripted |= keywords::is_for_scripts(token);
            self.limits.allow(Limit::Nesting, self.nesting.depth() as f64, "the depth of brackets")?;
            return Ok(self.previous);
        }
        Ok(None)
    }

    fn check_comment(&mut self) {
        let (comment, span) = (self.raw.slice(), self.raw.span());
        let follows_operand = self.previous.is_some_and(|(token, before)| {
            (token.ends_operand() || token == Token::Run)
                && !self.raw.source()[before.end as usize..span.start].contains('\n')
        });
        let Some(warning) =
            mistakes::check_comment(comment, span.into(), self.vocabulary).filter(|_| follows_operand)
        else {
            return;
        };
        if comment.matches([')', ']']).count() > comment.matches(['(', '[']).count() {
            self.swallowed_bracket = Some(warning.clone());
        }
        self.warnings.push(warning);
    }

    fn in_context(&mut self, token: Token) -> Outcome<Token> {
        let span = Span::from(self.raw.span());
        match token {
            Token::Name if !self.follows(|token| token == Token::Field) => return self.classify_name(),
            Token::Superscript if self.follows(|token| token == Token::Superscript) => {
                return Err(Problem::new("a superscript must be one whole number")
                    .hint("write `x^(10 + 2)` for an expression"));
            }
            Token::Question if self.nesting.line.at_start => return Ok(Token::Bare),
            Token::Number => self.warnings.extend(mistakes::check_number(self.raw.source(), span)?),
            Token::Plus | Token::Minus if span.range().len() == 1 && self.follows(Token::ends_operand) => {
                if let Some(rest) = run::length(&self.raw.source()[span.start as usize..]).checked_sub(1) {
                    self.raw.bump(rest);
                    return Ok(Token::Run);
                }
            }
            _ => {}
        }
        Ok(token)
    }
}

impl Iterator for Lexer<'_, '_> {
    type Item = Outcome<(u32, Token, u32)>;

    fn next(&mut self) -> Option<Self::Item> {
        let token = self.read().map_err(|problem| problem.at(self.raw.span().into())).transpose()?;
        Some(token.map(|(token, span)| (span.start, token, span.end)))
    }
}
