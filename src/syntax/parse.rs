//! Reads a source one statement at a time, since each can change what the names in the next mean.

use std::sync::Arc;

use lalrpop_util::ParseError;

use super::grammar::StatementParser;
use super::lexer::{Lexer, Opening, Reading};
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
    Function,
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
    reading: Reading,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Arc<Source>) -> Self {
        Self { source, position: 0, reading: Reading::Usual }
    }

    /// Reads again the definition of a function that is called, now that the names in it have their meanings.
    pub fn at_definition(source: &'a Arc<Source>, definition: Span) -> Self {
        Self { source, position: definition.start as usize, reading: Reading::Strict }
    }

    /// Reads statements without running them, so that one may define what the next uses.
    #[cfg(feature = "shell")]
    pub(super) fn lenient(source: &'a Arc<Source>) -> Self {
        Self { source, position: 0, reading: Reading::Lenient }
    }

    /// Passes over a statement whatever its faults. Returns whether the text ends inside a block, and `None` if no
    /// text was left.
    #[cfg(feature = "shell")]
    pub fn skip(&mut self, vocabulary: &dyn Vocabulary, limits: &Limits) -> Option<bool> {
        let mut lexer = Lexer::new(self.source.text(), self.position, vocabulary, limits, Reading::Lenient);
        let tokens = lexer.by_ref().count();
        self.position = lexer.position();
        (tokens > 0).then(|| !lexer.terminated && lexer.nesting.awaits_end())
    }

    #[cfg(feature = "shell")]
    pub fn source(&self) -> &'a Arc<Source> {
        self.source
    }

    /// The end of what has been read.
    #[cfg(feature = "shell")]
    pub fn position(&self) -> usize {
        self.position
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
        let (mut lexer, mut builder) = (
            Lexer::new(self.source.text(), self.position, vocabulary, limits, self.reading),
            Builder::default(),
        );
        let Some(first) = lexer.next().transpose()? else { return Ok(None) };
        // The token before the one that the parser stops at.
        let (mut before, mut last) = (first.1, first.1);
        let tokens = std::iter::once(Ok(first)).chain(&mut lexer).inspect(|token| {
            (before, last) = (last, token.as_ref().map_or(last, |token| token.1));
        });
        let parsed = StatementParser::new().parse(&mut builder, tokens);
        let line = parsed.map_err(|error| {
            lexer.swallowed_bracket.take().unwrap_or_else(|| self.explain(error, before, &lexer))
        })?;
        let depth = limits.allow(Limit::Nesting, line.depth.into(), "the depth of the expression");
        depth.map_err(|error| Problem::from(error).at(line.span))?;
        self.position = lexer.position();
        warnings.append(&mut lexer.warnings);
        Ok(Some(Statement { source: self.source.clone(), line, tree: builder.tree }))
    }

    fn explain(&self, error: ParseError<u32, Token, Problem>, before: Token, lexer: &Lexer) -> Problem {
        let ((start, token, end), expected) = match error {
            ParseError::User { error } => return error,
            ParseError::UnrecognizedToken { token, expected } => (token, expected),
            ParseError::ExtraToken { token } => (token, Vec::new()),
            ParseError::UnrecognizedEof { .. } | ParseError::InvalidToken { .. } => {
                return self.cut_short(lexer);
            }
        };
        let span = Span { start, end };
        let shown = quote(&self.source.text()[span.range()]);
        let awaited = ["do", "then"].into_iter().find(|word| expected.contains(&format!("\"{word}\"")));
        let problem = match token {
            Token::Separator | Token::End | Token::Colon | Token::Do | Token::Then | Token::Else
                if let Some(word) = awaited =>
            {
                missing(word)
            }
            Token::Compare(_) if before.ends_operand() => {
                Problem::new("comparisons do not chain").hint("write `a < b and b < c`")
            }
            Token::Percent if !before.ends_operand() => {
                Problem::new("an operand is missing before `%`").hint("`ans` is the last result")
            }
            Token::End | Token::Else | Token::ElseIf
                if !before.needs_more()
                    && !expected.iter().any(|token| ["\")\"", "\"]\""].contains(&token.as_str())) =>
            {
                Problem::new(format!("{shown} belongs to no `if`, `for` or `while`"))
                    .hint("a block has one `end`, and so has a whole chain of `else if`")
            }
            Token::If | Token::For | Token::While if before.ends_operand() => Problem::new(format!(
                "{shown} is out of place here"
            ))
            .hint("a block ends with `end` alone, and a line end or `;` comes before the next statement"),
            Token::Separator => Problem::new("the statement ends too early"),
            Token::Number if before.ends_operand() => {
                Problem::new("a number cannot follow an operand directly")
                    .hint("write `*` for a product, `^` for a power, or `1_000` to group digits")
            }
            Token::Comma => Problem::new("a comma is out of place here")
                .hint("a decimal is written `1.5`, and a list `[1, 5]`"),
            Token::Equals => Problem::new(format!("{shown} is out of place here"))
                .hint("`name = …` binds a variable, and `a == b` tests an equation"),
            _ if before.needs_more() => Problem::new(format!("an operand is missing before {shown}")),
            _ if token.closes() && before.opens() => Problem::new("these brackets are empty"),
            _ if token.closes() => Problem::new(format!("{shown} matches no open bracket")),
            _ => Problem::new(format!("{shown} is out of place here")),
        };
        problem.at(span)
    }

    fn cut_short(&self, lexer: &Lexer) -> Problem {
        let (last, span) = lexer.previous.unwrap_or((Token::Newline, Span::default()));
        let shown = |span: Span| quote(&self.source.text()[span.range()]);
        let open = lexer.nesting.innermost().zip(lexer.nesting.innermost_place());
        let problem = match open {
            Some(_) if lexer.terminated => Problem::new("the statement ends here, inside a bracket")
                .hint("the entries of a list have commas between them, and a matrix is a list of rows")
                .at((lexer.position() - 1..lexer.position()).into()),
            Some((Opening::Bracket | Opening::Comprehension, bracket)) => {
                Problem::new("this bracket is never closed").at(bracket)
            }
            Some((Opening::Loop, keyword)) => missing("do").at(keyword),
            Some((Opening::Condition, keyword)) => missing("then").at(keyword),
            Some((Opening::Body, keyword)) => {
                Problem::new(format!("this {} has no `end`", shown(keyword))).at(keyword)
            }
            None => Problem::new(format!("something must follow {}", shown(span))).at(span),
        };
        let can_go_on = !lexer.terminated && (last.needs_more() || open.is_some());
        if can_go_on { problem.unfinished() } else { problem }
    }
}

fn missing(word: &str) -> Problem {
    let form = if word == "do" {
        "`for v in list do … end` or `while c do … end`"
    } else {
        "`if c then … else … end`"
    };
    Problem::new(format!("`{word}` is missing")).hint(format!("write {form}"))
}
