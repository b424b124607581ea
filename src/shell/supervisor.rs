//! Watches a statement from a second thread: shows its progress, and answers Ctrl-C and the timeout at once.
//!
//! A computation looks at its cancellation flag often, but one huge product can take seconds. So the
//! statement runs on a copy of the session, and is left behind to end by itself if it is slow to stop.

use std::io::IsTerminal;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use super::console::{INTERRUPTED, complain};
use crate::context::Progress;
use crate::error::Error;
use crate::eval::Session;
use crate::eval::output::Response;
use crate::syntax::problem::{Outcome, Problem};
use crate::syntax::tree::Statement;

const POLL: Duration = Duration::from_millis(50);
const QUIET: Duration = Duration::from_secs(1);
const STACK: usize = 8 << 20;
const CLEAR_LINE: &str = "\r\x1b[K";

fn progress_line(Progress { activity, fraction }: Progress, elapsed: Duration) -> String {
    let share = fraction.map(|fraction| format!(", {:.0}%", 100.0 * fraction)).unwrap_or_default();
    format!(
        "{}{share} ({} s; Ctrl-C stops)",
        if activity.is_empty() { "computing" } else { activity },
        elapsed.as_secs()
    )
}

/// Runs a statement, and then `prepare` on its response. The session changes only if both come to their end.
pub fn execute<T: Send + 'static>(
    session: &mut Session,
    statement: &Arc<Statement>,
    warnings: &mut Vec<Problem>,
    prepare: impl Fn(&Session, Response) -> T + Clone + Send + 'static,
) -> Outcome<T> {
    let own = statement.clone();
    let run = move |session: &mut Session, warnings: &mut Vec<Problem>| {
        session.execute(&own, warnings).map(|response| prepare(session, response))
    };
    let (shows_progress, timeout) = (std::io::stderr().is_terminal(), session.settings.timeout);
    if !shows_progress && timeout.is_none() && !std::io::stdin().is_terminal() {
        return run(session, warnings);
    }
    // The statement has a flag of its own, which stays set for as long as it may still be running.
    session.control = Arc::default();
    let control = session.control.clone();
    let (start, (sender, receiver), mut copy, watched) =
        (Instant::now(), channel(), session.clone(), run.clone());
    let work = move || {
        let mut warnings = Vec::new();
        let response = watched(&mut copy, &mut warnings);
        // Nobody is listening if the statement was left behind.
        let _ = sender.send((copy, response, warnings));
    };
    if std::thread::Builder::new().stack_size(STACK).spawn(work).is_err() {
        return run(session, warnings);
    }
    let mut shown = String::new();
    let response = loop {
        if INTERRUPTED.load(Ordering::Relaxed) {
            break Err(Error::Interrupted.into());
        }
        match receiver.recv_timeout(POLL) {
            Ok((changed, response, more)) => {
                *session = changed;
                warnings.extend(more);
                break response;
            }
            Err(RecvTimeoutError::Disconnected) => {
                break Err(Problem::new("this is a fault in Lacuna, not in the input"));
            }
            Err(_) if timeout.is_some_and(|timeout| start.elapsed().saturating_sub(2 * POLL) > timeout) => {
                break Err(Error::TimedOut.into());
            }
            Err(_) => {
                let line = progress_line(control.progress(), start.elapsed());
                if shows_progress && start.elapsed() > QUIET && line != shown {
                    complain(&format!("{CLEAR_LINE}{line}"));
                    shown = line;
                }
            }
        }
    };
    control.cancel();
    session.control = Arc::default();
    complain(if shown.is_empty() { "" } else { CLEAR_LINE });
    response.map_err(|problem: Problem| problem.at(statement.span))
}
