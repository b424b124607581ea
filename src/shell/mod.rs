//! The program: flags, scripts, the interactive loop, and every file that is read or written.

mod assistant;
mod files;
mod flags;
mod page;
mod prompt;
mod runner;
mod stepper;
mod supervisor;

use std::io::{IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use clap::{ColorChoice, CommandFactory, Parser};
use signal_hook::consts::SIGINT;
use signal_hook::flag::register_conditional_shutdown;

use self::flags::Flags;
use self::runner::{Runner, Stop, complain};
use crate::eval::{Session, Settings};
use crate::render::answers::session::reference;
use crate::render::diagnostic;
use crate::syntax::problem::Problem;

const FAILED: u8 = 1;
const INTERRUPTED: u8 = 130;

/// Runs the `lacuna` program with the arguments of this process.
pub fn run_program() -> ExitCode {
    let flags = Flags::parse();
    if let Some(text) = document(&flags) {
        // A reader that has seen enough and closed the pipe is no failure.
        let _ = std::io::stdout().write_all(&text);
        return ExitCode::SUCCESS;
    }
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let on_terminal = std::io::stdout().is_terminal() && std::io::stderr().is_terminal();
    colored::control::set_override(match flags.color {
        ColorChoice::Auto => {
            on_terminal && !is_set("NO_COLOR") && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
        }
        choice => choice == ColorChoice::Always,
    });
    if let Some(threads) = flags.threads
        && let Err(error) = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()
    {
        complain(&diagnostic::error(&Problem::new(format!("cannot start {threads} threads: {error}")), None));
        return FAILED.into();
    }
    let has_scripts = !flags.files.is_empty() || !flags.execute.is_empty();
    let interactive = std::io::stdin().is_terminal() && (flags.interactive || !has_scripts);
    let settings =
        Settings { seed: flags.seed, timeout: flags.timeout.filter(|t| !t.is_zero()), ..Settings::default() };
    let mut runner = Runner::new(Session::new(settings), flags.json);
    handle_interruptions(interactive);
    let mut outcome = flags.files.iter().try_for_each(|file| runner.run_file(file));
    outcome =
        outcome.and_then(|()| flags.execute.iter().try_for_each(|code| runner.run_text("-e", code.clone())));
    if interactive && matches!(outcome, Ok(()) | Err(Stop::Failed | Stop::Interrupted)) {
        outcome = runner.converse();
    } else if flags.interactive || !has_scripts {
        outcome = outcome.and_then(|()| runner.run_file(Path::new("-")));
    }
    // Freeing a million terms one by one would only delay the exit.
    std::mem::forget(runner);
    match outcome {
        Ok(()) | Err(Stop::Quit) => ExitCode::SUCCESS,
        Err(Stop::Failed) => FAILED.into(),
        Err(Stop::Interrupted) => INTERRUPTED.into(),
    }
}

/// A failure is ignored: without a handler Ctrl-C ends the process, which loses nothing but the tidy status.
fn handle_interruptions(interactive: bool) {
    // With no terminal to tidy, a batch is spared the handler's thread, which costs a millisecond.
    if !interactive && !std::io::stderr().is_terminal() {
        let _ = register_conditional_shutdown(SIGINT, INTERRUPTED.into(), Arc::new(true.into()));
        return;
    }
    let _ = ctrlc::set_handler(move || {
        supervisor::INTERRUPTED.store(true, Ordering::Relaxed);
        if !interactive {
            complain("\ninterrupted\n");
            std::process::exit(INTERRUPTED.into());
        }
    });
}

/// The text that a flag asks for in place of running anything.
fn document(flags: &Flags) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    if let Some(shell) = flags.completions {
        clap_complete::generate(shell, &mut Flags::command(), "lacuna", &mut text);
    } else if flags.man {
        clap_mangen::Man::new(Flags::command()).render(&mut text).ok()?;
    } else if flags.reference {
        text = reference().into_bytes();
    }
    (!text.is_empty()).then_some(text)
}
