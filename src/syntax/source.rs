//! The text of a script, with uniform line ends and its continued lines joined.

use std::fmt;
use std::sync::Arc;

use super::problem::{Outcome, Problem};

pub struct Source {
    pub name: String,
    text: String,
    first_line: usize,
    /// Where a backslash and a line end were taken out.
    joins: Vec<usize>,
}

/// A position as the author of the text sees it.
pub struct Place<'a> {
    pub line: usize,
    pub before: &'a str,
    pub after: &'a str,
}

impl fmt::Debug for Source {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_tuple("Source").field(&self.name).finish()
    }
}

fn has_comment(line: &str) -> bool {
    line.split(['"', '“', '”']).step_by(2).any(|code| code.contains('#') || code.contains("//"))
}

impl Source {
    pub fn new(name: impl Into<String>, text: String) -> Outcome<Arc<Self>> {
        Self::from_line(1, name, text)
    }

    /// A part of a longer input, which starts at this line of it.
    pub fn from_line(first_line: usize, name: impl Into<String>, mut text: String) -> Outcome<Arc<Self>> {
        if u32::try_from(text.len()).is_err() {
            return Err(Problem::new("the text is past the limit of 4 GB for one script"));
        }
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        let mut joins = Vec::new();
        if text.contains('\\') {
            let mut joined = String::with_capacity(text.len());
            for line in text.split_inclusive('\n') {
                match line
                    .trim_end()
                    .strip_suffix('\\')
                    .filter(|_| line.ends_with('\n') && !has_comment(line))
                {
                    Some(start) => {
                        // LaTeX breaks a line with two backslashes, which do not glue words together.
                        joined.extend(start.strip_suffix('\\').map_or([start, ""], |start| [start, " "]));
                        joins.push(joined.len());
                    }
                    None => joined.push_str(line),
                }
            }
            text = joined;
        }
        Ok(Arc::new(Self { name: name.into(), text, first_line, joins }))
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the last line asks to be joined to one that is still to come.
    #[cfg(feature = "shell")]
    pub fn ends_in_backslash(&self) -> bool {
        let last = self.text.rsplit('\n').next().unwrap_or_default();
        last.trim_end().ends_with('\\') && !has_comment(last)
    }

    pub fn place(&self, offset: usize) -> Place<'_> {
        let (before, after) = self.text.split_at(offset);
        let joined = self.joins.partition_point(|&join| join <= offset);
        let start = before.rfind('\n').map_or(0, |end| end + 1);
        let end = offset + after.find('\n').unwrap_or(after.len());
        Place {
            line: self.first_line + joined + before.bytes().filter(|&byte| byte == b'\n').count(),
            before: &before[self.joins[..joined].last().map_or(start, |&join| start.max(join))..],
            after: &self.text[offset..self.joins.get(joined).map_or(end, |&join| end.min(join))],
        }
    }
}
