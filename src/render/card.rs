//! One answer or one stage of a derivation, in a form that becomes either text or JSON.

use std::borrow::Cow;
use std::sync::Arc;

use serde_json::{Map, Value as Json};

use super::picture::Size;
use super::style::counted;
use super::{Style, harmless};
use crate::eval::output::Plot;

/// A column's JSON key and its heading. With either empty, the column is left out of that form.
pub type Column = (&'static str, &'static str);

pub struct Table {
    pub key: &'static str,
    pub columns: Vec<(&'static str, Cow<'static, str>)>,
    pub rows: Vec<Vec<Json>>,
    pub left_out: usize,
}

impl Table {
    /// The headings and the cells of the columns that people see: those with a heading and some content.
    pub fn shown(&self) -> (Vec<&str>, Vec<Vec<String>>) {
        let is_shown =
            |&i: &usize| !self.columns[i].1.is_empty() && self.rows.iter().any(|row| !row[i].is_null());
        let shown: Vec<usize> = (0..self.columns.len()).filter(is_shown).collect();
        let rows = self.rows.iter().map(|row| shown.iter().map(|&i| cell_text(&row[i])).collect());
        (shown.iter().map(|&i| &*self.columns[i].1).collect(), rows.collect())
    }

    /// What stands for the rows that are left out.
    pub fn rest(&self) -> Option<String> {
        (self.left_out > 0).then(|| format!("…⟨{}⟩", counted(self.left_out, "more row")))
    }
}

fn cell_text(cell: &Json) -> String {
    match cell {
        Json::String(text) => harmless(text).into_owned(),
        Json::Array(items) => format!("[{}]", items.iter().map(cell_text).collect::<Vec<_>>().join(", ")),
        Json::Bool(flag) => if *flag { "yes" } else { "no" }.into(),
        Json::Null => String::new(),
        other => other.to_string(),
    }
}

/// What ends a card from which something is left out.
pub const SHORTENED: &str = "Shortened at …⟨⟩. Put `full` before the command to see all of it.";

pub enum Part {
    Title(String),
    Prose(String),
    /// A line that is never wrapped.
    Line(String),
    /// A line that is wrapped only on a terminal, between its terms.
    Formula(String),
    /// Where a stage comes from: a place in a paper, or Lacuna itself.
    Source(String),
    Picture(Arc<Plot>, Size),
    Table(Table),
    /// What the answer guarantees, and whether that is all that was asked.
    Verdict(String, bool),
}

#[derive(Default)]
pub struct Card {
    pub(super) parts: Vec<Part>,
    facts: Map<String, Json>,
    pub(super) is_shortened: bool,
}

impl Card {
    pub fn new(command: &str) -> Self {
        Self::default().fact("command", command)
    }

    /// A key for the JSON form alone.
    pub fn fact(mut self, key: &str, value: impl Into<Json>) -> Self {
        self.facts.insert(key.into(), value.into());
        self
    }

    pub(super) fn part(mut self, part: Part) -> Self {
        self.parts.push(part);
        self
    }

    pub fn title(self, text: impl Into<String>) -> Self {
        self.part(Part::Title(text.into()))
    }

    pub fn prose(self, text: impl Into<String>) -> Self {
        let text = text.into();
        if text.is_empty() { self } else { self.part(Part::Prose(text)) }
    }

    pub fn line(self, text: impl Into<String>) -> Self {
        self.part(Part::Line(text.into()))
    }

    pub fn formula(self, text: String) -> Self {
        self.part(Part::Formula(text))
    }

    pub fn source(self, text: impl Into<String>) -> Self {
        let text = text.into();
        self.fact("source", text.clone()).part(Part::Source(text))
    }

    pub fn verdict(self, text: String, is_whole: bool) -> Self {
        self.fact("guarantee", text.clone()).part(Part::Verdict(text, is_whole))
    }

    /// A table with a row for each item that the style shows. `row` also gets the item's position.
    pub(super) fn table<T>(
        self,
        style: &Style,
        key: &'static str,
        columns: &[Column],
        items: &[T],
        row: impl Fn(usize, &T) -> Json,
    ) -> Self {
        let shown = style.rows(items.len());
        let cells =
            |(position, item)| if let Json::Array(cells) = row(position, item) { cells } else { Vec::new() };
        let rows = items[..shown].iter().enumerate().map(cells).collect();
        let columns = columns.iter().map(|&(key, heading)| (key, heading.into())).collect();
        self.part(Part::Table(Table { key, columns, rows, left_out: items.len() - shown }))
    }

    /// Notes whether the style left anything out of this card.
    pub(super) fn finished(self, style: &Style) -> Self {
        Self { is_shortened: style.has_left_out(), ..self }
    }

    /// The sentences of the card, for a JSON form that carries them too.
    pub(super) fn with_words(self) -> Self {
        let (mut title, mut words) = (String::new(), Vec::new());
        for part in &self.parts {
            match part {
                Part::Title(text) => title.clone_from(text),
                Part::Prose(text) | Part::Line(text) | Part::Formula(text) => {
                    words.push(text.trim().to_owned())
                }
                _ => {}
            }
        }
        self.fact("title", title).fact("text", words.join(" "))
    }

    pub fn json(self) -> Json {
        let mut object = self.facts;
        for part in self.parts {
            let Part::Table(Table { key, columns, rows, .. }) = part else { continue };
            let entry = |row: Vec<Json>| {
                let keyed = columns.iter().zip(row).filter(|((key, _), _)| !key.is_empty());
                Json::Object(keyed.map(|((key, _), cell)| ((*key).into(), cell)).collect())
            };
            if !key.is_empty() {
                object.insert(key.into(), rows.into_iter().map(entry).collect());
            }
        }
        object.into()
    }
}

/// One line of JSON. The control characters that JSON would let through are escaped as well.
pub fn json_line(json: &Json) -> String {
    let line = json.to_string();
    if !line.contains(char::is_control) {
        return line + "\n";
    }
    let escaped = |c: char| if c.is_control() { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    line.chars().map(escaped).chain(["\n".into()]).collect()
}
