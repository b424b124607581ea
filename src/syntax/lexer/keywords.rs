//! When a word such as `for` or `and` is a keyword. No name is reserved, so it is one only where a product of names
//! is all else that it could be part of.

use super::{Lexer, Opening, Raw, advance};
use crate::syntax::token::Token;

/// Whether only a statement that loops, compares or defines has this token.
pub fn is_for_scripts(token: Token) -> bool {
    use Token::*;
    matches!(
        token,
        For | While | If | And | Or | Not | Compare(_) | Dots | Percent | Key | Function | Defined
    )
}

/// Whether `name in` comes next.
fn names_a_variable(mut ahead: Raw) -> bool {
    advance(&mut ahead) == Token::Name && advance(&mut ahead) == Token::Name && ahead.slice() == "in"
}

/// Whether this word follows an operand in the rest of the line.
fn reaches(mut ahead: Raw, word: &str) -> bool {
    let mut previous = advance(&mut ahead);
    while !previous.ends_statement() {
        let token = advance(&mut ahead);
        if token == Token::Name && ahead.slice() == word && previous.ends_operand() {
            return true;
        }
        previous = token;
    }
    false
}

impl Lexer<'_, '_> {
    /// The keyword that the name just read is, if it is one.
    pub(super) fn keyword(&mut self, is_free: bool) -> Option<Token> {
        let keyword = Token::script_word(self.raw.slice()).filter(|&word| self.is_meant(word, is_free))?;
        let mut ahead = self.raw.clone();
        Some(match keyword {
            Token::If if self.follows_value() && self.nesting.innermost() == Some(Opening::Comprehension) => {
                Token::Filter
            }
            Token::Else if advance(&mut ahead) == Token::Name && ahead.slice() == "if" => {
                self.raw = ahead;
                Token::ElseIf
            }
            other => other,
        })
    }

    fn follows_value(&self) -> bool {
        self.follows(|token| token.ends_operand() || token == Token::Text)
    }

    fn is_meant(&self, word: Token, is_free: bool) -> bool {
        if self.follows(|token| token == Token::For) {
            return false;
        }
        if self.follows_value() && self.is_scripted {
            return true;
        }
        let next = advance(&mut self.raw.clone());
        let takes_operand =
            (is_free || self.is_scripted) && next.is_word() || is_free && next == Token::OpenRound;
        let may_take_one = next.is_word() || next.opens() || next == Token::Minus;
        let heads = |closer| {
            takes_operand
                || may_take_one && (self.is_scripted && is_free || reaches(self.raw.clone(), closer))
        };
        match word {
            Token::For => names_a_variable(self.raw.clone()),
            Token::And | Token::Or => self.follows_value() && takes_operand,
            _ if self.follows_value() => false,
            Token::If => heads("then"),
            Token::While => self.nesting.line.at_start && heads("do"),
            Token::Not => takes_operand || may_take_one && self.is_scripted && is_free,
            Token::Else | Token::End => self.nesting.is_in_block() && next != Token::Equals,
            Token::Do | Token::Then => self.nesting.is_in_block() && !self.follows(Token::starts_line),
            _ => false,
        }
    }

    /// Whether the name that `ahead` has just read will be a keyword that ends the operand before it.
    pub(super) fn ends_operand_with_keyword(&self, ahead: &Raw) -> bool {
        match Token::script_word(ahead.slice()) {
            Some(Token::For) => names_a_variable(ahead.clone()),
            Some(Token::And | Token::Or) => self.is_scripted || advance(&mut ahead.clone()).is_word(),
            Some(Token::If) => self.nesting.innermost() == Some(Opening::Comprehension),
            Some(Token::In | Token::Do | Token::Then | Token::Else | Token::End) => self.is_scripted,
            _ => false,
        }
    }
}
