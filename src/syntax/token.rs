//! The tokens, in every spelling that people paste.

use std::cmp::Ordering;

use logos::{Lexer, Logos};

/// A word before a statement that changes how it is run or shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Explain,
    Step,
    Time,
    Full,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

/// The point of `2.` belongs to the number, but not that of `2..5`.
fn take_lone_point(lexer: &mut Lexer<Token>) {
    if lexer.remainder().starts_with('.') && !lexer.remainder().starts_with("..") {
        lexer.bump(1);
    }
}

/// `Â` is no letter here: it is what a wrong decoding puts before `²` and `·`.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\x0c\u{a0}\u{1680}\u{2000}-\u{200d}\u{202f}\u{205f}\u{2060}\u{3000}\u{feff}$]+")]
#[logos(skip r"\\[,;:! ]")]
#[logos(skip(r"\\(left|right|[bB]igg?[lr]?|q?quad|displaystyle)", priority = 20))]
#[logos(subpattern letter = r"[A-Za-zµÀÁÃ-ÖØ-öø-ɏΑ-Ωά-ωϑϕϵℚ]")]
#[logos(subpattern subscript = r"_\{[0-9A-Za-z]+(, ?[0-9A-Za-z]+)*\}|[₀-₉]+")]
#[logos(subpattern word = r"(?&letter)((?&letter)|[0-9_])*")]
#[logos(subpattern digits = r"[0-9]+(_[0-9]+)*")]
#[logos(subpattern scale = r"[eE][+\-−]?[0-9]+")]
pub enum Token {
    #[regex(r"(?&digits)", take_lone_point)]
    #[regex(r"(?&digits)?\.(?&digits)(?&scale)?|(?&digits)\.?(?&scale)")]
    // PARI/GP puts a space before the exponent.
    #[regex(r"[0-9]+\.[0-9]+ E-?[0-9]+")]
    #[regex(r"0[xX][0-9a-fA-F]+")]
    Number,
    #[regex(r"(?&word)(?&subscript)?")]
    #[regex(r"(\\[A-Za-z]+|\\math(it|rm)\{(?&word)\}|[𝐀-𝚣ℎ])((?&subscript)|_[0-9]+|_[A-Za-z])?")]
    Name,
    /// `'x`: the indeterminate, whatever value the name has.
    #[regex(r"'(?&word)(?&subscript)?")]
    Quoted,
    #[regex(r#""[^"\n]*"|“[^"“”\n]*”"#)]
    Text,
    #[regex(r"[⁻⁺]?[⁰¹²³⁴-⁹]+")]
    Superscript,
    #[regex(r"\\[dt]?frac", priority = 20)]
    Fraction,
    #[token("+")]
    Plus,
    #[regex(r"[\-−–‐‑‒]")]
    Minus,
    #[regex(r"[*·×⋅∙∗\u{2062}]|\\\*|\\cdot|\\times", priority = 20)]
    Times,
    #[regex(r"[/÷∕⁄]")]
    Over,
    #[regex(r"\^|\*\*|ˆ")]
    Caret,
    #[regex(r":?=|≔")]
    Equals,
    #[token("%")]
    Percent,
    #[token("==", |_| Comparison::Equal)]
    #[regex("!=|≠", |_| Comparison::Unequal)]
    #[token("<", |_| Comparison::Less)]
    #[regex("<=|≤", |_| Comparison::AtMost)]
    #[token(">", |_| Comparison::Greater)]
    #[regex(">=|≥", |_| Comparison::AtLeast)]
    Compare(Comparison),
    #[token("..")]
    Dots,
    /// `.unit`
    #[regex(r"\.[A-Za-z][A-Za-z_]*")]
    Key,
    #[token(",")]
    Comma,
    #[token("(")]
    OpenRound,
    #[token(")")]
    CloseRound,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("{")]
    OpenCurly,
    #[token("}")]
    CloseCurly,
    #[token("?")]
    Question,
    #[token(";")]
    Semicolon,
    /// Maple's silent end of a statement.
    #[token(":")]
    Colon,
    #[regex(r"[\n\u{85}\u{2028}\u{2029}]")]
    Newline,
    #[regex(r"(#|//)[^\n\u{85}\u{2028}\u{2029}]*", allow_greedy = true)]
    Comment,

    // The lexer makes these from the others, by their context.
    Command,
    Bare,
    Run,
    Field,
    Prefix(Prefix),
    Function,
    Defined,
    Multiplier,
    For,
    In,
    While,
    Do,
    If,
    Filter,
    Then,
    ElseIf,
    Else,
    End,
    And,
    Or,
    Not,
    Separator,
}

/// The words that are keywords only where they could hardly be names.
pub const SCRIPT_WORDS: [(&str, Token); 11] = [
    ("for", Token::For),
    ("in", Token::In),
    ("while", Token::While),
    ("do", Token::Do),
    ("if", Token::If),
    ("then", Token::Then),
    ("else", Token::Else),
    ("end", Token::End),
    ("and", Token::And),
    ("or", Token::Or),
    ("not", Token::Not),
];

impl Token {
    pub fn script_word(word: &str) -> Option<Self> {
        SCRIPT_WORDS.into_iter().find(|(known, _)| *known == word).map(|(_, token)| token)
    }

    pub fn keyword(word: &str) -> Option<Self> {
        let keywords = [
            ("field", Self::Field),
            ("explain", Self::Prefix(Prefix::Explain)),
            ("step", Self::Prefix(Prefix::Step)),
            ("time", Self::Prefix(Prefix::Time)),
            ("full", Self::Prefix(Prefix::Full)),
        ];
        keywords.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, token)| token)
    }

    pub fn opens(self) -> bool {
        matches!(self, Self::OpenRound | Self::OpenSquare | Self::OpenCurly)
    }

    pub fn closes(self) -> bool {
        matches!(self, Self::CloseRound | Self::CloseSquare | Self::CloseCurly)
    }

    pub fn ends_operand(self) -> bool {
        self.closes()
            || matches!(
                self,
                Self::Number | Self::Name | Self::Quoted | Self::Superscript | Self::Key | Self::End
            )
    }

    pub fn is_word(self) -> bool {
        matches!(self, Self::Number | Self::Name | Self::Quoted | Self::Text | Self::Fraction)
    }

    pub fn ends_statement(self) -> bool {
        matches!(self, Self::Newline | Self::Semicolon | Self::Colon | Self::Comment)
    }

    pub fn needs_more(self) -> bool {
        matches!(
            self,
            Self::Plus
                | Self::Minus
                | Self::Times
                | Self::Over
                | Self::Caret
                | Self::Equals
                | Self::Comma
                | Self::Percent
                | Self::Compare(_)
                | Self::Dots
                | Self::And
                | Self::Or
                | Self::Not
                | Self::In
        )
    }

    /// Whether a statement of a block may come next.
    pub fn starts_line(self) -> bool {
        matches!(self, Self::Do | Self::Then | Self::Else | Self::Separator)
    }
}
