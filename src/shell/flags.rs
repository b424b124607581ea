//! The command line, from which the help, the completions and the man page all come.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ColorChoice, Parser, ValueHint, value_parser};

/// Factors lacunary polynomials: few terms, enormous exponents
#[derive(Parser)]
#[command(name = "lacuna", version, after_help = AFTER_HELP)]
pub struct Flags {
    /// Scripts to run in order, in one environment; `-` is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// Run CODE, after any files
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    pub execute: Vec<String>,

    /// Stay in the shell afterwards
    #[arg(short, long)]
    pub interactive: bool,

    /// Print one JSON object a line for each result, and nothing else
    #[arg(long)]
    pub json: bool,

    /// Answer each statement on standard input at once, with one line of JSON, and go on after an error
    #[arg(long, conflicts_with_all = ["interactive", "files", "execute"])]
    pub serve: bool,

    /// Print the scripts as one web page: comments as prose, then each statement with its answer and pictures
    #[arg(long, conflicts_with_all = ["interactive", "json", "serve", "latex", "width"])]
    pub html: bool,

    /// The same as a document for pdflatex
    #[arg(long, conflicts_with_all = ["interactive", "json", "serve", "width"])]
    pub latex: bool,

    /// Print as on a terminal of N columns, with its short forms, tables and pictures
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(20..=1000), conflicts_with_all = ["json", "serve"])]
    pub width: Option<u16>,

    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,

    /// Threads to compute with [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,

    /// Refuse any statement that runs for longer
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,

    /// Seed for `random` and for random choices, which never change an answer
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,

    /// Print a completion script for this shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,

    /// Print the man page
    #[arg(long, exclusive = true)]
    pub man: bool,

    /// Print the command reference in Markdown
    #[arg(long, exclusive = true)]
    pub reference: bool,
}

const AFTER_HELP: &str = "Without a script, lacuna opens its shell on a terminal and otherwise runs standard
input. In the shell, `help` lists the commands.

Example: lacuna -e 'factor((x + y - 1)*(x^(10^100)*y - 3), 2)'

Exit status: 0 success, 1 an error or a refused computation, 2 a wrong call,
130 interrupted, 141 the reader closed the output.";

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}
