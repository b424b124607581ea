//! The program: flags, scripts, the interactive loop, and every file that is read or written.

mod assistant;
mod console;
mod files;
mod flags;
mod history;
mod page;
mod prompt;
mod reply;
mod runner;
mod serve;
mod stepper;
mod supervisor;
#[cfg_attr(not(unix), path = "no_terminal.rs")]
mod terminal;
mod writing;

use std::io::IsTerminal;
use std::path::Path;
use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, Parser};

use self::console::{Flow, Stop, emit};
use self::flags::Flags;
use self::page::Audience;
use self::runner::Runner;
use crate::eval::{Session, Settings};
use crate::render::answers::{self, session::reference};
use crate::render::handout::Format;
use crate::threads;

const FAILED: u8 = 1;
/// What a shell reports for a program that SIGINT or SIGPIPE has ended.
const INTERRUPTED: u8 = 130;
const OUTPUT_CLOSED: u8 = 141;

/// Runs the `lacuna` program with the arguments of this process.
pub fn run_program() -> ExitCode {
    let outcome = match Flags::try_parse() {
        Ok(flags) => document(&flags).map_or_else(|| run(&flags), |text| emit(&text)),
        // The help and the version are output like any other, which can fail.
        Err(text) if !text.use_stderr() && !std::io::stdout().is_terminal() => emit(&text.to_string()),
        Err(wrong_call) => wrong_call.exit(),
    };
    match outcome {
        Ok(()) | Err(Stop::Quit) => ExitCode::SUCCESS,
        Err(Stop::Failed) => FAILED.into(),
        Err(Stop::Interrupted) => INTERRUPTED.into(),
        Err(Stop::OutputClosed) => OUTPUT_CLOSED.into(),
    }
}

fn run(flags: &Flags) -> Flow {
    choose_colors(flags.color);
    flags.threads.into_iter().for_each(|count| threads::want(count.into()));
    let Some(format) = flags.html.then_some(Format::Html).or(flags.latex.then_some(Format::Latex)) else {
        return run_for(if flags.json { Audience::Json } else { Audience::Script(flags.width) }, flags);
    };

    // A script that fails still gives a whole document, which ends with the error.
    let title = flags.files.first().and_then(|file| file.file_stem()).filter(|stem| *stem != "-");
    emit(&format.opening(&title.map_or("Lacuna".into(), |stem| stem.to_string_lossy())))?;
    let outcome = run_for(Audience::Handout(format), flags);
    emit(format.closing()).and(outcome)
}

fn run_for(audience: Audience, flags: &Flags) -> Flow {
    let has_scripts = !flags.files.is_empty() || !flags.execute.is_empty();
    let may_converse = !flags.serve && !matches!(audience, Audience::Handout(_));
    let interactive = may_converse && std::io::stdin().is_terminal() && (flags.interactive || !has_scripts);
    // A batch leaves SIGINT as it found it. If it dies by the signal, a shell's loop over scripts stops too.
    if interactive || flags.serve {
        terminal::catch_interruptions();
    }

    let settings =
        Settings { seed: flags.seed, timeout: flags.timeout.filter(|t| !t.is_zero()), ..Settings::default() };
    let mut runner = Runner::new(Session::new(settings, answers::json), audience);
    if flags.serve {
        return serve::serve(&mut runner);
    }
    let mut outcome = flags.files.iter().try_for_each(|file| runner.run_file(file));
    outcome =
        outcome.and_then(|()| flags.execute.iter().try_for_each(|code| runner.run_text("-e", code.clone())));
    if interactive && matches!(outcome, Ok(()) | Err(Stop::Failed | Stop::Interrupted)) {
        outcome = runner.converse();
    } else if flags.interactive || !has_scripts {
        outcome = outcome.and_then(|()| runner.run_file(Path::new("-")));
    }
    // Freeing a million terms one by one would only delay the exit.
    std::mem::forget(runner.session);
    outcome
}

fn choose_colors(choice: ColorChoice) {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let on_terminal = std::io::stdout().is_terminal() && std::io::stderr().is_terminal();
    colored::control::set_override(match choice {
        ColorChoice::Auto => {
            on_terminal && !is_set("NO_COLOR") && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
        }
        choice => choice == ColorChoice::Always,
    });
}

/// The text that a flag asks for in place of running anything.
fn document(flags: &Flags) -> Option<String> {
    let mut text = Vec::new();
    if let Some(shell) = flags.completions {
        clap_complete::generate(shell, &mut Flags::command(), "lacuna", &mut text);
    } else if flags.man {
        clap_mangen::Man::new(Flags::command()).render(&mut text).ok()?;
    } else if flags.reference {
        text = reference().into_bytes();
    }
    (!text.is_empty()).then(|| String::from_utf8_lossy(&text).into())
}
