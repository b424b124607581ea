//! `--serve`: statements as they arrive, and one line of JSON for each.

use std::io::{self, BufRead, Read};
use std::sync::atomic::Ordering;

use super::console::{Flow, INTERRUPTED, Stop, emit, fail};
use super::files::{self, LARGEST_SCRIPT};
use super::reply::Reply;
use super::runner::Runner;
use crate::render::json_line;
use crate::syntax::problem::Problem;
use crate::syntax::{Parser, Source, gather};

/// Standard input, line by line.
#[derive(Default)]
struct Input {
    lines_read: usize,
}

impl Input {
    fn next_line(&mut self) -> Result<Option<String>, Stop> {
        let (mut bytes, unreadable) =
            (Vec::new(), |cause| fail(&Problem::new(format!("cannot read the input: {cause}")), None));
        let read = io::stdin().lock().take(LARGEST_SCRIPT).read_until(b'\n', &mut bytes);
        if read.map_err(|error| unreadable(error.to_string()))? as u64 == LARGEST_SCRIPT {
            return Err(unreadable("a line is past the fixed limit of 512 MB".into()));
        }
        self.lines_read += 1;
        Ok((!bytes.is_empty()).then(|| files::decode(bytes).trim_end_matches(['\r', '\n']).into()))
    }
}

pub fn serve(runner: &mut Runner) -> Flow {
    let mut input = Input::default();
    while let Some(first) = input.next_line()? {
        let first_line = input.lines_read;
        let text = gather(first, &runner.session, &runner.session.settings.limits, || input.next_line())?;
        let source = Source::from_line(first_line, "stdin", text).map_err(|problem| fail(&problem, None))?;
        let mut parser = Parser::new(&source);
        while answer_next(runner, &mut parser)? {}
    }
    Ok(())
}

/// Answers the next statement, if there is one.
fn answer_next(runner: &mut Runner, parser: &mut Parser) -> Result<bool, Stop> {
    INTERRUPTED.store(false, Ordering::Relaxed);
    runner.reply = Some(Reply::default());
    let flow = runner.run_next(parser);
    let reply = runner.reply.take().and_then(Reply::finish);
    reply.iter().try_for_each(|object| emit(&json_line(object)))?;
    match flow {
        Err(Stop::Failed | Stop::Interrupted) => Ok(true),
        other => other,
    }
}
