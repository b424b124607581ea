//! What a name is: a variable, a keyword, a command, or a user's function.

use super::{Lexer, Raw, Reading, advance};
use crate::syntax::name::canonical;
use crate::syntax::problem::{Outcome, Problem, quote};
use crate::syntax::token::Token;
use crate::syntax::{Meaning, mistakes};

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

/// The parameters, if `(a, b) =` comes next.
fn parameters(mut ahead: Raw) -> Option<Vec<String>> {
    let mut names = Vec::new();
    (advance(&mut ahead) == Token::OpenRound).then_some(())?;
    loop {
        match advance(&mut ahead) {
            Token::Name => names.push(canonical(ahead.slice()).into_owned()),
            Token::Comma => {}
            Token::CloseRound => return (advance(&mut ahead) == Token::Equals).then_some(names),
            _ => return None,
        }
    }
}

impl Lexer<'_, '_> {
    fn is_local(&self, name: &str) -> bool {
        self.locals.iter().any(|local| local == name)
    }

    fn starts_statement(&self) -> bool {
        self.previous.is_none_or(|(token, _)| token.starts_line() || matches!(token, Token::Prefix(_)))
    }

    pub(super) fn classify_name(&mut self) -> Outcome<Token> {
        let name = canonical(self.raw.slice());
        if name.starts_with('\\') {
            return Err(Problem::new(format!("the LaTeX command {} is not understood", quote(&name))));
        }
        let meaning = if self.is_local(&name) { Meaning::Constant } else { self.vocabulary.meaning(&name) };
        if let Some(keyword) = self.keyword(meaning == Meaning::Unbound) {
            return Ok(keyword);
        }

        let next = advance(&mut self.raw.clone());
        let is_bound_here = self.nesting.is_in_block() && self.starts_statement() && next == Token::Equals;
        if is_bound_here || self.follows(|token| token == Token::For) {
            self.locals.extend((!self.is_local(&name)).then(|| name.into_owned()));
            return Ok(Token::Name);
        }
        match self.starts_statement().then(|| parameters(self.raw.clone())).flatten() {
            Some(parameters) => self.definition(&name, parameters),
            None if meaning == Meaning::Function && next == Token::OpenRound => Ok(Token::Function),
            None => self.command_or_variable(&name, meaning),
        }
    }

    fn definition(&mut self, name: &str, parameters: Vec<String>) -> Outcome<Token> {
        if self.nesting.is_in_block() {
            return Err(Problem::new("a function cannot be defined inside a block")
                .hint("define it before the block"));
        }
        let is_command =
            self.vocabulary.takes_whole_line(name).is_some() && !self.vocabulary.yields_to_variables(name);
        if is_command || Token::keyword(name).is_some() {
            return Err(Problem::new(format!(
                "{} is a command, so a function cannot have its name",
                quote(name)
            )));
        }
        if let Some(twice) = parameters.iter().enumerate().find(|(i, name)| parameters[..*i].contains(name)) {
            return Err(Problem::new(format!("the parameter {} is named twice", quote(twice.1))));
        }
        self.locals = parameters;
        if self.reading == Reading::Usual {
            self.reading = Reading::Lenient;
        }
        Ok(Token::Defined)
    }

    fn command_or_variable(&mut self, name: &str, meaning: Meaning) -> Outcome<Token> {
        let (mut ahead, at_start, is_free) =
            (self.raw.clone(), self.nesting.line.at_start, meaning == Meaning::Unbound);
        let next = advance(&mut ahead);
        let touches = ahead.span().start == self.raw.span().end;
        // A variable may share a command's name; what follows tells which is meant.
        let leads = |next: Token| {
            at_start
                && (next.is_word()
                    || is_free && (next.ends_statement() || next.opens() || next == Token::Minus))
        };
        let is_last = next == Token::Name && self.ends_operand_with_keyword(&ahead);
        let beyond = if is_last { Token::Newline } else { next };
        if let Some(keyword) = Token::keyword(name)
            .filter(|_| leads(if self.is_scripted && ahead.slice() != "for" { beyond } else { next }))
        {
            return Ok(keyword);
        }

        let next = beyond;
        let is_call = is_free && (next == Token::OpenRound || at_start && next.is_word());
        let is_hidden = !is_call && self.vocabulary.yields_to_variables(name);
        let Some(takes_all) = self.vocabulary.takes_whole_line(name).filter(|_| !is_hidden) else {
            return self.variable(name, meaning, next, ahead);
        };
        match next {
            Token::OpenRound if at_start && !touches => match beyond_brackets(ahead) {
                (has_comma, after) if has_comma || after.ends_statement() || after == Token::OpenSquare => {
                    Ok(Token::Command)
                }
                (_, after) if takes_all || after == Token::Comma => Ok(Token::Bare),
                _ => Err(Problem::new(format!("it is unclear how much of the line `{name}` applies to"))
                    .hint(format!("write `{name}(…)` without a space, around all that it applies to"))),
            },
            Token::OpenRound => Ok(Token::Command),
            Token::OpenSquare if is_free && touches => Ok(Token::Command),
            _ if leads(next) => Ok(Token::Bare),
            _ if is_free && next.is_word() && !self.follows(|token| token == Token::Bare) => {
                Err(Problem::new(format!("`{name}` needs brackets inside an expression"))
                    .hint(format!("write `{name}(…)`")))
            }
            _ => Ok(Token::Name),
        }
    }

    /// A name that is no command, unless what follows it shows a mistake. `ahead` has just read `next`.
    fn variable(&mut self, name: &str, meaning: Meaning, next: Token, mut ahead: Raw) -> Outcome<Token> {
        match next {
            Token::OpenRound if self.reading == Reading::Lenient => return Ok(Token::Function),
            _ if self.reading == Reading::Lenient => {}
            Token::OpenRound => {
                let lone = advance(&mut ahead).is_word()
                    && matches!(advance(&mut ahead), Token::CloseRound | Token::Comma);
                let warning = mistakes::check_call(name, meaning, lone, self.vocabulary)?;
                self.warnings.extend(warning.map(|warning| warning.at(self.raw.span().into())));
                if self.is_local(name) {
                    return Ok(Token::Multiplier);
                }
            }
            _ if meaning != Meaning::Unbound => {}
            Token::OpenSquare => mistakes::check_subscripted(name, self.vocabulary)?,
            _ if next.is_word() => mistakes::check_word(name, self.nesting.line.at_start, self.vocabulary)?,
            _ => {}
        }
        Ok(Token::Name)
    }
}
