//! Help, the reference page, and the state of the session.

use std::sync::Arc;

use serde_json::json;

use super::summary;
use crate::eval::commands::{self, Command, GROUPS};
use crate::eval::{NamedField, Settings, Space, Value};
use crate::limits::Limit;
use crate::render::{Card, Style};
use crate::syntax::name::Name;

pub fn field(field: &Arc<NamedField>, style: &Style) -> Card {
    let text = style.field(&Space::new(field, []));
    Card::new("field").fact("field", text.clone()).line(format!("field {text}"))
}

pub fn settings(settings: &Settings, changed: &[&str], style: &Style) -> Card {
    let limits = Limit::ALL
        .map(|limit| json!([limit.name(), settings.limits.get(limit).to_string(), limit.meaning()]));
    let seconds = settings.timeout.unwrap_or_default().as_secs_f64();
    let others = [
        json!(["seed", settings.seed.to_string(), "for `random`; it never changes an answer"]),
        json!(["timeout", seconds.to_string(), "seconds for each statement; 0 is none"]),
    ];
    let columns = [("name", "setting"), ("value", "value"), ("meaning", "meaning")];
    let rows: Vec<_> = limits
        .iter()
        .chain(&others)
        .filter(|row| changed.is_empty() || changed.iter().any(|name| row[0] == *name))
        .collect();
    Card::new("set").table(style, "settings", &columns, &rows, |_, &row| row.clone())
}

pub fn variables(variables: &[(Name, Value)], style: &Style) -> Card {
    let columns = [("name", "name"), ("summary", "value"), ("field", "field")];
    let card = Card::new("vars").table(style, "variables", &columns, variables, |_, (name, value)| {
        json!([&**name, summary(value, style), value.space().map(|space| style.field(space))])
    });
    if variables.is_empty() { card.prose("No variable has a value.") } else { card }
}

pub fn cleared(names: &[Name]) -> Card {
    let words = if names.is_empty() { "nothing".into() } else { names.join(", ") };
    Card::new("clear")
        .fact("cleared", names.iter().map(|name| &**name).collect::<Vec<_>>())
        .prose(format!("Cleared {words}."))
}

pub fn help(command: Option<&Command>, style: &Style) -> Card {
    let Some(command) = command else { return overview(style) };
    let card = Card::new("help")
        .fact("name", command.name)
        .fact("usage", command.usage)
        .fact("summary", command.summary);
    let card = card.fact("details", command.details).fact("example", command.example);
    let card = command
        .usage
        .iter()
        .fold(card.title(format!("{}: {}", command.name, command.summary)), |card, usage| {
            card.line(format!("  {usage}"))
        });
    command
        .example
        .lines()
        .fold(card.prose(command.details).prose("For example:"), |card, line| card.line(format!("  {line}")))
}

fn overview(style: &Style) -> Card {
    let entries = commands::all()
        .map(|command| json!({"name": command.name, "usage": command.usage, "summary": command.summary}));
    let mut card = Card::new("help").fact("commands", entries.collect::<Vec<_>>());
    for (heading, group) in GROUPS {
        card = card.title(heading);
        for command in group {
            card = card.line(format!("  {:17}{}", command.name, command.summary));
        }
    }
    let keys = if style.terminal.is_some() {
        " Tab completes, Ctrl-R searches the history and Ctrl-C stops a computation."
    } else {
        ""
    };
    card.prose(format!("`f = x^(10^20) - y` binds a variable, and `?name` describes a command.{keys}"))
}

/// The text of docs/commands.md.
#[cfg(feature = "shell")]
pub fn reference() -> String {
    let mut page = String::from(
        "# Commands\n\nThis page is the output of `lacuna --reference`; `help` shows the same text.\n",
    );
    for (heading, group) in GROUPS {
        page += &format!("\n## {heading}\n");
        for Command { name, usage, summary, details, example, .. } in group {
            let usage = usage.iter().map(|form| format!("`{form}`")).collect::<Vec<_>>().join(", ");
            let words = format!("{usage}: {summary}. {details}");
            page += &format!("\n### {name}\n\n{}\n\n```lacuna\n{example}\n```\n", words.trim_end());
        }
    }
    page
}
