//! A script with its answers as one self-contained document.

mod html;
mod latex;

use super::{Sheet, markup};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Html,
    Latex,
}

/// A stretch of a document, other than an answer.
pub enum Passage {
    /// A comment that starts with `##`.
    Heading(String),
    /// Lines of comments, up to an empty one.
    Paragraph(String),
    Code(String),
    /// An error or a warning.
    Problem(String),
}

impl Format {
    pub fn opening(self, title: &str) -> String {
        match self {
            Self::Html => html::opening(title),
            Self::Latex => latex::OPENING.into(),
        }
    }

    pub fn closing(self) -> &'static str {
        match self {
            Self::Html => html::CLOSING,
            Self::Latex => latex::CLOSING,
        }
    }

    pub fn passage(self, passage: &Passage) -> String {
        match self {
            Self::Html => html::passage(passage),
            Self::Latex => latex::passage(passage),
        }
    }

    pub fn answer(self, sheet: &Sheet) -> Vec<String> {
        sheet.written(0, if self == Self::Html { markup::html::card } else { latex::card })
    }
}

/// The text from the end of one statement to the end of the next: the comments before it as prose, and then its code.
pub fn passages(text: &str) -> Vec<Passage> {
    let (mut passages, mut lines, mut is_open) = (Vec::new(), text.lines().peekable(), false);
    let is_prose = |line: &&str| {
        let line = line.trim_start_matches([' ', '\t', ';', '\u{feff}']);
        line.is_empty() || line.starts_with('#') || line.starts_with("//")
    };
    while let Some(line) = lines.next_if(is_prose) {
        let line = line.trim_start_matches([' ', '\t', ';', '\u{feff}']);
        let words = line.strip_prefix("//").unwrap_or(line.trim_start_matches('#')).trim();
        match passages.last_mut() {
            _ if words.is_empty() || line.starts_with("#!") => is_open = false,
            _ if line.starts_with("##") => {
                passages.push(Passage::Heading(words.into()));
                is_open = false;
            }
            Some(Passage::Paragraph(so_far)) if is_open => *so_far += &format!(" {words}"),
            _ => {
                passages.push(Passage::Paragraph(words.into()));
                is_open = true;
            }
        }
    }
    let code = lines.collect::<Vec<_>>().join("\n");
    let code = code.trim().trim_end_matches(';');
    passages.extend((!code.is_empty()).then(|| Passage::Code(code.into())));
    passages
}
