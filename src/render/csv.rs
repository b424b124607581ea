//! A table as CSV, in which a spreadsheet finds nothing to compute, to round or to take for a date.

use super::Style;
use super::answers::data::cell;
use crate::eval::Value;
use crate::eval::output::Table;

/// A spreadsheet keeps this many digits of a number.
const KEPT_DIGITS: usize = 15;

/// The words that a spreadsheet takes as part of a number, a time or a date.
const NUMERIC_WORDS: [&str; 15] = [
    "e",
    "am",
    "pm",
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

fn looks_numeric(text: &str) -> bool {
    let lower = text.to_lowercase();
    let is_numeric = |word: &str| {
        NUMERIC_WORDS.iter().any(|known| *known == word || word.len() >= 3 && known.starts_with(word))
    };
    text.contains(|c: char| c.is_ascii_digit())
        && !text.contains(['*', '^', '['])
        && lower.split(|c: char| !c.is_alphabetic()).all(|word| word.is_empty() || is_numeric(word))
}

/// An apostrophe keeps a cell a text. One goes before an apostrophe too, so that a reader can always take the first away.
fn as_text(text: &str) -> String {
    let start = text.trim_start();
    let is_misread = start.starts_with(['=', '+', '-', '@', '\'', '＝', '＋', '－', '＠'])
        || text.starts_with(char::is_control)
        || text.to_lowercase().parse::<bool>().is_ok()
        || looks_numeric(text);
    if is_misread { format!("'{text}") } else { text.into() }
}

fn field(value: &Value, style: &Style) -> String {
    let text = cell(value, style);
    let digits = text.strip_prefix('-').unwrap_or(&text);
    let is_short_integer =
        (1..=KEPT_DIGITS).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit());
    if (is_short_integer || value.truth_word().is_some()) && !matches!(value, Value::Text(_)) {
        text
    } else {
        as_text(&text)
    }
}

pub fn csv(table: &Table) -> String {
    let (style, mut writer) = (Style::plain(), csv::Writer::from_writer(Vec::new()));
    let headings =
        table.columns.iter().map(|columns| columns.iter().map(|heading| as_text(heading)).collect());
    let rows = table.rows.iter().map(|row| row.iter().map(|value| field(value, &style)).collect::<Vec<_>>());
    for record in headings.chain(rows) {
        writer.write_record(record).expect("the rows are equally long");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("memory takes any write")).into_owned()
}
