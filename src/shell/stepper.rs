//! `step`: a derivation one stage at a time, with the shell at hand in between.

use colored::Colorize;

use super::runner::{Runner, Stop, emit};
use crate::eval::Value;
use crate::render::Style;
use crate::render::explain::Stage;

const BLOCKS: &str = "blocks";
const KEYS: &str = "Enter goes on; or type back, finish, quit, or any statement, such as b = blocks.";

impl Runner {
    /// Returns the first stage that is still to be shown, or `None` if the user wants no more.
    pub fn walk(&mut self, stages: &[Stage], style: &Style) -> Result<Option<usize>, Stop> {
        let hidden = self.session.variables.remove(BLOCKS);
        let outcome = self.converse_over(stages, style);
        match hidden {
            Some(value) => self.session.variables.insert(BLOCKS.into(), value),
            None => self.session.variables.remove(BLOCKS),
        };
        outcome
    }

    fn converse_over(&mut self, stages: &[Stage], style: &Style) -> Result<Option<usize>, Stop> {
        emit(&format!("{}\n", KEYS.dimmed()))?;
        let (mut position, mut is_shown) = (0, false);
        while let Some(stage) = stages.get(position) {
            if !std::mem::replace(&mut is_shown, true) {
                emit(&stage.card.text(style))?;
                let blocks = stages[..=position].iter().rev().find_map(|stage| stage.blocks.as_deref());
                self.session.variables.insert(BLOCKS.into(), Value::List(blocks.unwrap_or_default().into()));
            }
            let Ok(line) = self.read(&format!("step {}/{}> ", position + 1, stages.len())) else {
                return Ok(None);
            };
            match line.trim().to_lowercase().as_str() {
                "" | "next" => (position, is_shown) = (position + 1, false),
                "back" => (position, is_shown) = (position.saturating_sub(1), false),
                "finish" => return Ok(Some(position + 1)),
                "quit" | "exit" => return Ok(None),
                _ => self.run_typed(line)?,
            }
        }
        Ok(Some(position))
    }
}
