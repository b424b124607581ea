//! The brackets and blocks that are open at a token.

use crate::syntax::problem::Span;
use crate::syntax::token::Token;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    Bracket,
    /// A bracket that has had its `for`.
    Comprehension,
    /// `for` or `while` before its `do`.
    Loop,
    /// `if` before its `then`.
    Condition,
    /// The statements before an `end`.
    Body,
}

/// How far the innermost statement has come.
#[derive(Clone, Copy)]
pub struct LineState {
    /// Whether a command here may take the rest of the statement without brackets.
    pub at_start: bool,
    /// Whether one has.
    is_bare: bool,
    pub has_bound: bool,
}

impl Default for LineState {
    fn default() -> Self {
        Self { at_start: true, is_bare: false, has_bound: false }
    }
}

struct Open {
    kind: Opening,
    span: Span,
    /// The state of the statement around it.
    outer: LineState,
}

#[derive(Default)]
pub struct Nesting {
    open: Vec<Open>,
    pub line: LineState,
}

impl Opening {
    pub fn is_bracket(self) -> bool {
        matches!(self, Self::Bracket | Self::Comprehension)
    }
}

impl Nesting {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn innermost(&self) -> Option<Opening> {
        self.open.last().map(|open| open.kind)
    }

    /// The bracket or the keyword that was opened last.
    pub fn innermost_place(&self) -> Option<Span> {
        self.open.last().map(|open| open.span)
    }

    pub fn is_in_block(&self) -> bool {
        self.innermost().is_some_and(|kind| !kind.is_bracket())
    }

    #[cfg(feature = "shell")]
    pub fn awaits_end(&self) -> bool {
        self.open.iter().any(|open| open.kind == Opening::Body)
    }

    /// Moves past a token. One that is out of place is left to the parser.
    pub fn pass(&mut self, token: Token, span: Span, follows_operand: bool) {
        let (innermost, in_bracket) = (self.innermost(), self.innermost().is_some_and(Opening::is_bracket));
        let binds =
            token == Token::Equals && !self.line.is_bare && matches!(innermost, None | Some(Opening::Body));
        self.line.is_bare |= token == Token::Bare;
        self.line.has_bound |= binds;
        self.line.at_start = binds || matches!(token, Token::Prefix(_));

        match token {
            _ if token.opens() => self.enter(Opening::Bracket, span),
            _ if token.closes() && in_bracket => drop(self.open.pop()),
            Token::For if in_bracket && follows_operand => self.turn_into(Opening::Comprehension),
            Token::For | Token::While => self.enter(Opening::Loop, span),
            Token::If => self.enter(Opening::Condition, span),
            Token::ElseIf if !in_bracket => self.turn_into(Opening::Condition),
            Token::Do | Token::Then if !in_bracket => self.turn_into(Opening::Body),
            Token::End => self.leave_block(),
            _ => {}
        }
        if token.starts_line() {
            self.line = LineState::default();
        }
    }

    fn enter(&mut self, kind: Opening, span: Span) {
        self.open.push(Open { kind, span, outer: self.line });
    }

    fn turn_into(&mut self, kind: Opening) {
        if let Some(open) = self.open.last_mut() {
            open.kind = kind;
        }
    }

    fn leave_block(&mut self) {
        if let Some(block) = self.open.iter().rposition(|open| !open.kind.is_bracket()) {
            self.line = self.open[block].outer;
            self.open.truncate(block);
        }
    }
}
