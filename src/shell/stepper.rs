//! `step`: a derivation one stage at a time, with the shell at hand in between.

use colored::Colorize;

use super::console::{Flow, Stop, emit};
use crate::eval::{Session, Value};
use crate::render::Style;
use crate::render::explain::Stage;

const BLOCKS: &str = "blocks";
const KEYS: &str = "Enter goes on; or type back, finish, q, plot, or any statement, such as b = blocks.";

/// The shell, as a derivation needs it between its stages.
pub trait Host {
    fn session(&mut self) -> &mut Session;

    /// The next statements that are typed.
    fn read(&mut self, label: &str) -> Result<String, Stop>;

    /// Runs what was typed. An error ends that alone.
    fn run_typed(&mut self, text: String) -> Flow;
}

/// Returns the first stage that is still to be shown, or `None` if the user wants no more.
pub fn walk(host: &mut impl Host, stages: &[Stage], style: &Style) -> Result<Option<usize>, Stop> {
    let (hidden, outer) = (host.session().variables.remove(BLOCKS), host.session().stage.take());
    let outcome = converse_over(host, stages, style);
    host.session().stage = outer;
    match hidden {
        Some(value) => host.session().variables.insert(BLOCKS.into(), value),
        None => host.session().variables.remove(BLOCKS),
    };
    outcome
}

fn converse_over(host: &mut impl Host, stages: &[Stage], style: &Style) -> Result<Option<usize>, Stop> {
    emit(&format!("{}\n", KEYS.dimmed()))?;
    let (mut position, mut is_shown) = (0, false);
    while let Some(stage) = stages.get(position) {
        if !is_shown {
            is_shown = true;
            emit(&stage.card.text(style))?;
            host.session().stage.clone_from(&stage.plot);
            let blocks = stages[..=position].iter().rev().find_map(|stage| stage.blocks.as_deref());
            host.session()
                .variables
                .insert(BLOCKS.into(), Value::List(blocks.unwrap_or_default().to_vec().into()));
        }
        let Ok(line) = host.read(&format!("step {}/{}> ", position + 1, stages.len())) else {
            return Ok(None);
        };
        match line.trim().to_lowercase().as_str() {
            "" | "next" => (position, is_shown) = (position + 1, false),
            "back" => (position, is_shown) = (position.saturating_sub(1), false),
            "finish" => return Ok(Some(position + 1)),
            "q" | "quit" | "exit" => return Ok(None),
            _ => host.run_typed(line)?,
        }
    }
    Ok(Some(position))
}
