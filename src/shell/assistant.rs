//! Help while typing: completion, argument hints and highlighting.

use std::borrow::Cow;
use std::sync::Arc;

use colored::Colorize;
use logos::Logos;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use crate::eval::commands::{self, Command, Handler, RULES};
use crate::eval::report::Report;
use crate::eval::{Session, Value};
use crate::syntax::name::Name;
use crate::syntax::token::{SCRIPT_WORDS, Token};

/// A longer line is pasted, not typed, and redrawing it in colour at each key would lag.
const LONGEST_HIGHLIGHTED: usize = 4000;

#[derive(Default)]
pub struct Assistant {
    variables: Vec<Name>,
    /// Each function's name, and how it is called.
    functions: Vec<(Name, String)>,
    /// The keys of each variable that holds an answer are found only when they are asked for.
    answers: Vec<(Name, Arc<Report>)>,
    files: FilenameCompleter,
}

impl Assistant {
    pub fn learn(&mut self, session: &Session) {
        self.variables = session.variables.keys().cloned().collect();
        (self.functions, self.answers) = (Vec::new(), Vec::new());
        for (name, value) in &session.variables {
            match value {
                Value::Function(function) => {
                    self.functions
                        .push((name.clone(), format!("{name}({})", function.parameters.join(", "))));
                }
                Value::Report(report) => self.answers.push((name.clone(), report.clone())),
                _ => {}
            }
        }
    }

    /// The keys of the answer whose name and a dot end the line.
    fn keys(&self, line: &str) -> Option<Vec<String>> {
        let name = last_word(line.strip_suffix('.')?);
        let (_, report) = self.answers.iter().find(|(known, _)| **known == *name)?;
        Some(report.json().as_object()?.keys().cloned().collect())
    }
}

fn last_word(line: &str) -> &str {
    &line[line.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..]
}

/// The innermost command whose arguments are being written at the end of `line`.
fn enclosing_command(line: &str) -> Option<&'static Command> {
    // One entry for the statement itself, and one for each open bracket.
    let (mut open, mut last, mut at_start) = (vec![None], None, true);
    for (token, span) in Token::lexer(line).spanned().filter_map(|(token, span)| Some((token.ok()?, span))) {
        let command = commands::find(&line[span.clone()]);
        match token {
            _ if token.opens() => open.push(last),
            _ if token.closes() && open.len() > 1 => drop(open.pop()),
            Token::Semicolon => open = vec![None],
            _ if at_start && line[span.end..].starts_with(' ') => open[0] = command,
            _ => {}
        }
        let is_prefix = matches!(Token::keyword(&line[span]), Some(Token::Prefix(_)));
        (last, at_start) = (command, token == Token::Semicolon || at_start && is_prefix);
    }
    open.into_iter().rev().flatten().next()
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, position: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        if line[..position].matches('"').count() % 2 == 1 {
            return self.files.complete_path(line, position);
        }
        let before = &line[..position - last_word(&line[..position]).len()];
        let (word, command) = (&line[before.len()..position], enclosing_command(before));
        let mut words: Vec<String> = Vec::new();
        match command {
            _ if let Some(keys) = self.keys(before) => words = keys,
            _ if before.replace(' ', "").ends_with("rule=") => words.extend(RULES.map(String::from)),
            Some(Command { name: "field", .. }) => words.extend(["Q", "GF("].map(String::from)),
            Some(Command { name: "set", options, .. }) => {
                words.extend(options.iter().map(|option| format!("{option} = ")))
            }
            _ => {
                let options = command
                    .filter(|_| before.trim_end().ends_with(','))
                    .map_or(&[][..], |command| command.options);
                words.extend(
                    options.iter().filter(|option| !option.is_empty()).map(|option| format!("{option}=")),
                );
                words.extend(self.variables.iter().map(ToString::to_string));
                // Within arguments, the options and variables come before the commands.
                if command.is_none_or(|command| command.options.is_empty())
                    || !words.iter().any(|known| known.starts_with(word))
                {
                    words.extend(commands::all().map(|command| command.name.to_owned()));
                    words.extend(SCRIPT_WORDS.map(|(word, _)| word.to_owned()));
                }
            }
        }
        words.retain(|candidate| candidate.starts_with(word));
        words.sort_unstable();
        words.dedup();
        Ok((
            before.len(),
            words.into_iter().map(|word| Pair { display: word.clone(), replacement: word }).collect(),
        ))
    }
}

/// A reminder of the arguments, which a key never inserts.
pub struct Usage(String);

impl Hint for Usage {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Usage;

    fn hint(&self, line: &str, position: usize, _: &Context) -> Option<Usage> {
        let is_due = position == line.len()
            && line.len() < LONGEST_HIGHLIGHTED
            && line
                .trim_end()
                .ends_with(|c: char| "(,".contains(c) || c.is_alphabetic() && line.ends_with(' '));
        let called = line.strip_suffix('(').map(last_word);
        if let Some((_, usage)) = self.functions.iter().find(|(name, _)| is_due && Some(&**name) == called) {
            return Some(Usage(format!("   # {usage}")));
        }
        let command = is_due.then(|| enclosing_command(line))??;
        let forms = if matches!(command.handler, Handler::Keyword) {
            command.usage
        } else {
            &command.usage[..command.usage.len().min(2)]
        };
        Some(Usage(format!("   # {}", forms.join(" or "))))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        if line.len() > LONGEST_HIGHLIGHTED {
            return line.into();
        }
        let (mut out, mut done) = (String::new(), 0);
        for (token, span) in Token::lexer(line).spanned() {
            let text = &line[span.clone()];
            let painted = match token {
                Ok(Token::Name) if self.variables.iter().any(|name| **name == *text) => text.bold(),
                Ok(Token::Name) if commands::find(text).is_some() || Token::script_word(text).is_some() => {
                    text.cyan()
                }
                Ok(Token::Number | Token::Superscript) => text.yellow(),
                Ok(Token::Text) => text.green(),
                Ok(Token::Comment) => text.dimmed(),
                Err(()) => text.red(),
                Ok(_) => continue,
            };
            out += &format!("{}{painted}", &line[done..span.start]);
            done = span.end;
        }
        (out + &line[done..]).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        prompt.blue().bold().to_string().into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor && line.len() <= LONGEST_HIGHLIGHTED
    }
}

impl Validator for Assistant {}

impl Helper for Assistant {}
