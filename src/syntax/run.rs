//! Runs of plain terms such as `+ 3*x^2*y - 5/2*y`, which make up nearly all of any large input.
//!
//! A run means just what its tokens would. Keeping it whole spares the tree several nodes a term.

use std::collections::hash_map::Entry;

use logos::Logos;
use rustc_hash::FxHashMap;

use super::number::read_integer;
use super::problem::{Outcome, Problem, Span};
use crate::arith::{Int, Rational};
use crate::error::Error;
use crate::limits::Limits;

/// A term counts only with the sign after it, which shows that nothing binds more tightly to it.
#[derive(Logos)]
#[logos(subpattern power = r"'?[A-Za-z][A-Za-z0-9_]*((\^|\*\*)[0-9]+)?")]
enum Plain {
    #[regex(r"[ \n]*([0-9]+(/[0-9]+)?|(?&power))(\*(?&power))* *(\n *)?[+\-]")]
    TermAndSign,
}

/// The length of the run that starts with the sign at the start of `text`; zero if there is none.
pub fn length(text: &str) -> usize {
    let (mut terms, mut end) = (Plain::lexer(&text[1..]), 0);
    while let Some(Ok(Plain::TermAndSign)) = terms.next() {
        end = terms.span().end;
    }
    end
}

/// The digits at the start. Whole chunks are tested without branches, which the compiler vectorizes.
fn count_digits(bytes: &[u8]) -> usize {
    let is_digits = |chunk: &&[u8; 32]| chunk.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
    let whole = 32 * bytes.as_chunks().0.iter().take_while(is_digits).count();
    whole + bytes[whole..].iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// A name with its exponent.
pub struct Power<'a> {
    pub name: &'a str,
    pub quoted: bool,
    pub exponent: Int,
    pub span: Span,
}

/// Reads the terms of a run one after another.
pub struct Terms<'a> {
    text: &'a str,
    position: usize,
    limits: &'a Limits,
    /// The values of long numbers with their last digits zero, by the digits before those.
    stems: FxHashMap<&'a [u8], Int>,
}

impl<'a> Terms<'a> {
    pub fn new(source: &'a str, run: Span, limits: &'a Limits) -> Self {
        Self {
            text: &source[..run.end as usize],
            position: run.start as usize,
            limits,
            stems: FxHashMap::default(),
        }
    }

    #[inline]
    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> Span {
        let start = self.position;
        self.position += self.text.as_bytes()[start..].iter().take_while(|&&byte| wanted(byte)).count();
        (start..self.position).into()
    }

    #[inline]
    fn take(&mut self, wanted: &str) -> bool {
        let found = self.text.as_bytes()[self.position..].starts_with(wanted.as_bytes());
        self.position += if found { wanted.len() } else { 0 };
        found
    }

    #[inline]
    fn integer(&mut self) -> Outcome<Int> {
        const WORD_DIGITS: usize = 18;
        let (bytes, start, mut word) = (self.text.as_bytes(), self.position, 0_i64);
        for digit in bytes[start..].iter().take(WORD_DIGITS + 1).take_while(|byte| byte.is_ascii_digit()) {
            word = word.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
            self.position += 1;
        }
        match self.position - start {
            0 => Ok(Int::ONE),
            1..=WORD_DIGITS => Ok(word.into()),
            _ => {
                self.position += count_digits(&bytes[self.position..]);
                self.long_integer(&bytes[start..self.position])
                    .map_err(|problem| problem.at((start..self.position).into()))
            }
        }
    }

    /// The exponents in a cluster differ only in their last digits, so the rest is converted once.
    fn long_integer(&mut self, digits: &'a [u8]) -> Outcome<Int> {
        const LAST: usize = 18;
        /// From this many digits, converting costs more than looking up.
        const LONG: usize = 400;
        if digits.len() < LONG {
            return read_integer(digits, self.limits);
        }
        let (first, last) = digits.split_at(digits.len() - LAST);
        let last = Int::from_decimal(last);
        Ok(match self.stems.entry(first) {
            Entry::Occupied(stem) => stem.get() + last,
            Entry::Vacant(slot) => &*slot.insert(read_integer(digits, self.limits)? - &last) + last,
        })
    }

    /// The next term's coefficient and place; its powers replace those in `powers`.
    pub fn next(&mut self, powers: &mut Vec<Power<'a>>) -> Outcome<Option<(Rational, Span)>> {
        let negative = self.take("-");
        if !negative && !self.take("+") {
            return Ok(None);
        }
        let start = self.take_while(|byte| byte <= b' ').end as usize;
        let numerator = if negative { -self.integer()? } else { self.integer()? };
        let denominator = if self.take("/") { self.integer()? } else { Int::ONE };
        if denominator.is_zero() {
            return Err(Problem::from(Error::NotInvertible).at((start..self.position).into()));
        }
        powers.clear();
        while self.position == start || self.take("*") {
            let quoted = self.take("'");
            let span = self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
            let exponent = if self.take("^") || self.take("**") { self.integer()? } else { Int::ONE };
            powers.push(Power { name: &self.text[span.range()], quoted, exponent, span });
        }
        let end = self.take_while(|byte| byte <= b' ').start as usize;
        Ok(Some((Rational::new(numerator, denominator), (start..end).into())))
    }
}
