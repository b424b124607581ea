//! Values as data: in a line of `print`, a cell of a table, or an entry of a list.

use serde_json::Value as Json;

use super::factors::caveat;
use super::{CELL_TERMS, VALUE_TERMS};
use crate::arith::{Int, Number};
use crate::eval::output::Table;
use crate::eval::report::{Body, Report};
use crate::eval::{Part, Value};
use crate::render::card;
use crate::render::style::{counted, unmarked};
use crate::render::{Card, Style, harmless};

/// A text is shown without its quotes.
fn unquoted(value: &Value, most_terms: usize, style: &Style) -> String {
    if let Value::Text(text) = value { text.to_string() } else { style.value(value, most_terms) }
}

pub fn cell(value: &Value, style: &Style) -> String {
    unquoted(value, CELL_TERMS, style)
}

pub fn print(values: &[Value], style: &Style) -> Card {
    let line = values.iter().map(|value| unquoted(value, VALUE_TERMS, style)).collect::<Vec<_>>().join(" ");
    Card::new("print").fact("value", line.clone()).line(line)
}

fn grid(card: Card, headings: Vec<String>, rows: Vec<Vec<Json>>, left_out: usize) -> Card {
    // An empty heading would hide its column.
    let shown = |heading: &String| {
        if heading.is_empty() { " ".into() } else { harmless(heading).into_owned().into() }
    };
    let columns = headings.iter().map(|heading| ("", shown(heading))).collect();
    card.part(card::Part::Table(card::Table { key: "", columns, rows, left_out }))
}

pub fn table(table: &Table, style: &Style) -> Card {
    let (card, count) = (
        Card::new("table").fact("columns", table.columns.clone()).fact("count", table.rows.len()),
        table.rows.len(),
    );
    if let Some(file) = &table.file {
        return card.fact("file", &**file).prose(format!("Wrote {} to {file}.", counted(count, "row")));
    }
    let shown = &table.rows[..style.rows(count)];
    let rows: Vec<Vec<Json>> =
        shown.iter().map(|row| row.iter().map(|value| cell(value, style).into()).collect()).collect();
    let numbered = || (1..=shown.first().map_or(0, Vec::len)).map(|column| column.to_string()).collect();
    let card = card.fact("rows", rows.clone()).prose(if count == 0 { "The table has no rows." } else { "" });
    grid(card, table.columns.clone().unwrap_or_else(numbered), rows, count - shown.len())
}

fn json_text(json: &Json, style: &Style) -> String {
    match json {
        Json::String(text) => text.clone(),
        Json::Array(items) => format!("[{}]", style.listed(items, |item| json_text(item, style))),
        Json::Object(object) => {
            let known = object.iter().filter(|(_, value)| !value.is_null());
            let pairs: Vec<String> =
                known.map(|(key, value)| format!("{key}: {}", json_text(value, style))).collect();
            format!("{{{}}}", pairs.join(", "))
        }
        other => other.to_string(),
    }
}

/// A part of an answer in one line. A real root is shown by its digits.
pub fn part(part: &Part, style: &Style) -> String {
    json_text(if part.enclosure().is_some() { &part.json()["root"] } else { part.json() }, style)
}

/// An answer in one line, with what it does not prove.
pub fn brief(value: &Value, report: &Report, most_terms: usize, style: &Style) -> String {
    let is_product = !matches!(report.body, Body::Factors { .. });
    let power = |(position, multiplicity): &(usize, Int)| {
        let base =
            value.entry(*position).map(|base| unmarked(&style.value(&base, most_terms))).unwrap_or_default();
        let is_alone = !is_product && multiplicity.is_one();
        let base = if is_alone || base.chars().all(|c| c.is_alphanumeric() || c == '_') {
            base
        } else {
            format!("({base})")
        };
        if multiplicity.is_one() { base } else { format!("{base}^{multiplicity}") }
    };
    let powers = || report.multiplicities().into_iter().flatten().enumerate().collect::<Vec<_>>();
    let product = |unit: &Number| {
        let unit = match unmarked(&style.number(&report.space, unit)) {
            one if one == "1" && value.count() != Some(0) => None,
            sum if sum.contains(' ') => Some(format!("({sum})")),
            other => Some(other),
        };
        unit.into_iter().chain(powers().iter().map(power)).collect::<Vec<_>>().join("*")
    };
    let text = match &report.body {
        Body::Whole(whole) => style.formula(product(&whole.unit)),
        Body::Squarefree { unit, .. } => style.formula(product(unit)),
        Body::Factors { .. } => style.formula(format!("[{}]", style.listed(&powers(), power))),
        _ if let Ok(entries) = value.entries() => {
            format!(
                "[{}]",
                style.listed(&entries.collect::<Vec<_>>(), |entry| style.value(entry, most_terms))
            )
        }
        _ => return super::summary(value, style),
    };
    text + caveat(&report.body)
}
