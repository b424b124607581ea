//! Standard output and standard error, and the ways in which a run stops.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use crate::error::Error;
use crate::render::diagnostic;
use crate::syntax::Source;
use crate::syntax::problem::{Cause, Problem};

/// Set by Ctrl-C, and cleared at each prompt.
pub static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Why a script did not run to its end. Any error has been reported already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Failed,
    Interrupted,
    /// The reader of the output has gone.
    OutputClosed,
    Quit,
}

pub type Flow = Result<(), Stop>;

/// Writes to standard error, where a failure has nowhere to be reported.
pub fn complain(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

pub fn fail(problem: &Problem, source: Option<&Source>) -> Stop {
    if problem.0.cause == Cause::Computation(Error::Interrupted) {
        complain("\rInterrupted; the variables are as they were.\n");
        return Stop::Interrupted;
    }
    complain(&diagnostic::error(problem, source));
    Stop::Failed
}

pub fn emit(text: &str) -> Flow {
    /// A terminal is slow, so Ctrl-C is looked at after each stretch of this many bytes.
    const STRETCH: usize = 1 << 16;
    let mut out = io::stdout().lock();
    for (done, stretch) in text.as_bytes().chunks(STRETCH).enumerate() {
        if done > 0 && INTERRUPTED.load(Ordering::Relaxed) {
            complain("\nInterrupted; the rest of the answer is not shown.\n");
            return Err(Stop::Interrupted);
        }
        out.write_all(stretch).and_then(|()| out.flush()).map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Stop::OutputClosed,
            _ => fail(&Problem::new(format!("cannot write the output: {error}")), None),
        })?;
    }
    Ok(())
}
