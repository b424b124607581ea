//! The tokens of one statement: where it ends, and what each name in it is.

use logos::Logos;

use super::name::canonical;
use super::problem::{Outcome, Problem, Span, quote};
use super::token::Token;
use super::{Meaning, Vocabulary, mistakes, run};
use crate::limits::{Limit, Limits};

type Raw<'a> = logos::Lexer<'a, Token>;

pub struct Lexer<'a, 'v> {
    raw: Raw<'a>,
    vocabulary: &'v dyn Vocabulary,
    limits: &'v Limits,
    pub previous: Option<(Token, Span)>,
    /// The brackets that are open.
    pub open: Vec<Span>,
    /// Whether a command here may take the rest of the statement without brackets.
    at_start: bool,
    /// Whether one has.
    is_bare: bool,
    has_bound: bool,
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

/// Whether the bracket that `ahead` has just read holds a comma of its own, and the token after it.
fn beyond_brackets(mut ahead: Raw) -> (bool, Token) {
    let (mut depth, mut has_comma) = (1, false);
    for token in ahead.by_ref() {
        let token = token.unwrap_or(Token::Newline);
        has_comma |= depth == 1 && token == Token::Comma;
        depth = depth + usize::from(token.opens()) - usize::from(token.closes());
        if depth == 0 {
            break;
        }
    }
    (has_comma, advance(&mut ahead))
}

impl<'a, 'v> Lexer<'a, 'v> {
    pub fn new(text: &'a str, position: usize, vocabulary: &'v dyn Vocabulary, limits: &'v Limits) -> Self {
        let mut raw = Token::lexer(text);
        raw.bump(position);
        let (open, warnings) = (Vec::new(), Vec::new());
        Self {
            raw,
            vocabulary,
            limits,
            previous: None,
            open,
            at_start: true,
            is_bare: false,
            has_bound: false,
            terminated: false,
            warnings,
            swallowed_bracket: None,
        }
    }

    pub fn position(&self) -> usize {
        self.raw.span().end
    }

    fn follows(&self, wanted: impl Fn(Token) -> bool) -> bool {
        self.previous.is_some_and(|(token, _)| wanted(token))
    }

    fn goes_on(&self) -> bool {
        !self.open.is_empty()
            || self.follows(Token::needs_more)
            || matches!(advance(&mut self.raw.clone()), Token::Plus | Token::Minus | Token::Times)
    }

    fn read(&mut self) -> Outcome<Option<(Token, Span)>> {
        while !self.terminated
            && let Some(token) = self.raw.next()
        {
            let token = match token.map_err(|()| mistakes::stray(self.raw.source(), self.raw.span().start))? {
                Token::Comment => {
                    self.check_comment();
                    continue;
                }
                Token::Newline | Token::Semicolon if self.previous.is_none() => continue,
                Token::Newline if self.goes_on() => continue,
                Token::Colon
                    if !self.has_bound || self.raw.remainder().starts_with(char::is_alphanumeric) =>
                {
                    match advance(&mut self.raw.clone()).ends_statement() {
                        true => continue,
                        false => Token::Colon,
                    }
                }
                token if token.ends_statement() => {
                    self.terminated = true;
                    return Ok(None);
                }
                token => self.in_context(token)?,
            };
            self.is_bare |= token == Token::Bare;
            let binds = token == Token::Equals && self.open.is_empty() && !self.is_bare;
            self.has_bound |= binds;
            self.at_start = binds || matches!(token, Token::Prefix(_));
            self.previous = Some((token, self.raw.span().into()));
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
            Token::Question if self.at_start => return Ok(Token::Bare),
            Token::Number => self.warnings.extend(mistakes::check_number(self.raw.source(), span)?),
            Token::Plus | Token::Minus if span.range().len() == 1 && self.follows(Token::ends_operand) => {
                if let Some(rest) = run::length(&self.raw.source()[span.start as usize..]).checked_sub(1) {
                    self.raw.bump(rest);
                    return Ok(Token::Run);
                }
            }
            _ if token.opens() => {
                self.open.push(span);
                self.limits.allow(Limit::Nesting, self.open.len() as f64, "the depth of brackets")?;
            }
            _ if token.closes() => drop(self.open.pop()),
            _ => {}
        }
        Ok(token)
    }

    fn classify_name(&mut self) -> Outcome<Token> {
        let (name, mut ahead) = (canonical(self.raw.slice()), self.raw.clone());
        if name.starts_with('\\') {
            return Err(Problem::new(format!("the LaTeX command {} is not understood", quote(&name))));
        }
        let (next, meaning) = (advance(&mut ahead), self.vocabulary.meaning(&name));
        let (touches, is_free) = (ahead.span().start == self.raw.span().end, meaning == Meaning::Unbound);
        // A variable may share a command's name; what follows tells which is meant.
        let leads = self.at_start
            && (next.is_word() || is_free && (next.ends_statement() || next.opens() || next == Token::Minus));
        if let Some(keyword) = Token::keyword(&name).filter(|_| leads) {
            return Ok(keyword);
        }
        let is_call = is_free && (next == Token::OpenRound || self.at_start && next.is_word());
        let is_hidden = !is_call && self.vocabulary.yields_to_variables(&name);
        let Some(takes_all) = self.vocabulary.takes_whole_line(&name).filter(|_| !is_hidden) else {
            if next == Token::OpenRound {
                let lone = advance(&mut ahead).is_word()
                    && matches!(advance(&mut ahead), Token::CloseRound | Token::Comma);
                let warning = mistakes::check_call(&name, meaning, lone, self.vocabulary)?;
                self.warnings.extend(warning.map(|warning| warning.at(self.raw.span().into())));
            } else if is_free && next == Token::OpenSquare {
                mistakes::check_subscripted(&name, self.vocabulary)?;
            } else if is_free && next.is_word() {
                mistakes::check_word(&name, self.at_start, self.vocabulary)?;
            }
            return Ok(Token::Name);
        };
        match next {
            Token::OpenRound if self.at_start && !touches => match beyond_brackets(ahead) {
                (has_comma, after) if has_comma || after.ends_statement() || after == Token::OpenSquare => {
                    Ok(Token::Command)
                }
                (_, after) if takes_all || after == Token::Comma => Ok(Token::Bare),
                _ => Err(Problem::new(format!("it is unclear how much of the line `{name}` applies to"))
                    .hint(format!("write `{name}(…)` without a space, around all that it applies to"))),
            },
            Token::OpenRound => Ok(Token::Command),
            Token::OpenSquare if is_free && touches => Ok(Token::Command),
            _ if leads => Ok(Token::Bare),
            _ if is_free && next.is_word() && !self.follows(|token| token == Token::Bare) => {
                Err(Problem::new(format!("`{name}` needs brackets inside an expression"))
                    .hint(format!("write `{name}(…)`")))
            }
            _ => Ok(Token::Name),
        }
    }
}

impl Iterator for Lexer<'_, '_> {
    type Item = Outcome<(u32, Token, u32)>;

    fn next(&mut self) -> Option<Self::Item> {
        let token = self.read().map_err(|problem| problem.at(self.raw.span().into())).transpose()?;
        Some(token.map(|(token, span)| (span.start, token, span.end)))
    }
}
