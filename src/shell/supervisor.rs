//! Watches a statement from a second thread: shows its progress, and answers Ctrl-C and the timeout at once.
//!
//! A computation looks at its cancellation flag often, but one huge product can take seconds. So the
//! statement runs on a copy of the session, and is left behind to end by itself if it is slow to stop.

use std::io::IsTerminal;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, SyncSender, channel, sync_channel};
use std::time::{Duration, Instant};

use super::console::{INTERRUPTED, complain};
use super::page::{Audience, Prepared};
use crate::context::{Control, Progress};
use crate::error::Error;
use crate::eval::Session;
use crate::syntax::problem::{Outcome, Problem};
use crate::syntax::token::Prefix;
use crate::syntax::tree::Statement;

const POLL: Duration = Duration::from_millis(50);
const QUIET: Duration = Duration::from_secs(1);
const STACK: usize = 8 << 20;
const CLEAR_LINE: &str = "\r\x1b[K";
/// How many answers a loop may be ahead of their printing.
const BACKLOG: usize = 64;

/// One statement to run.
#[derive(Clone)]
pub struct Job {
    pub statement: Arc<Statement>,
    pub audience: Audience,
    pub start: Instant,
}

/// How a statement ended, and the session after it.
pub struct Ending {
    pub session: Option<Session>,
    pub prepared: Outcome<Prepared>,
    pub warnings: Vec<Problem>,
}

pub enum Event {
    /// What a statement in a block shows. One that writes a file waits until the sender is dropped.
    Inner(Box<Prepared>, Option<Sender<()>>),
    Ended(Box<Ending>),
}

impl Job {
    /// Whether nothing can come between the statement and its end, so that it needs no watching.
    pub fn is_plain(&self, session: &Session) -> bool {
        let is_attended = self.audience == Audience::Client
            || std::io::stderr().is_terminal()
            || std::io::stdin().is_terminal();
        !is_attended
            && session.settings.timeout.is_none()
            && !self.statement.is_compound(&self.statement.line)
    }

    pub fn run(&self, session: &mut Session, mut show: impl FnMut(Prepared) -> Outcome<()> + Send) -> Ending {
        let (outer, mut warnings) = (&self.statement.line.prefixes, Vec::new());
        let response =
            session.execute(&self.statement, &mut warnings, &mut |session, own, response, elapsed| {
                let inherited = outer.iter().filter(|&&prefix| prefix == Prefix::Full);
                let prefixes: Vec<Prefix> = own.iter().chain(inherited).copied().collect();
                show(Prepared::new(session, &prefixes, response, self.audience.within_block(), elapsed))
            });
        let prepared = response
            .map(|response| Prepared::new(session, outer, response, self.audience, self.start.elapsed()));
        Ending { session: None, prepared, warnings }
    }

    fn run_and_report(&self, mut session: Session, sender: &SyncSender<Event>) {
        let ending = self.run(&mut session, |prepared| {
            let (written, is_written) = prepared.file.is_some().then(channel).unzip();
            sender.send(Event::Inner(Box::new(prepared), written)).map_err(|_| Error::Interrupted)?;
            is_written.into_iter().flatten().for_each(drop);
            Ok(())
        });
        // Nobody is listening if the statement was left behind.
        let _ = sender.send(Event::Ended(Box::new(Ending { session: Some(session), ..ending })));
    }
}

/// A statement that runs on another thread. Dropping this stops it.
pub struct Watch {
    events: Receiver<Event>,
    control: Arc<Control>,
    start: Instant,
    timeout: Option<Duration>,
    /// The line of progress that is on the terminal.
    shown: String,
}

impl Watch {
    /// `None` if no thread can be started.
    pub fn start(job: &Job, session: &Session) -> Option<Self> {
        // The statement has a flag of its own, which stays set for as long as it may still be running.
        let (job, mut copy, (sender, events)) = (job.clone(), session.clone(), sync_channel(BACKLOG));
        copy.control = Arc::default();
        let watch = Self {
            events,
            control: copy.control.clone(),
            start: Instant::now(),
            timeout: session.settings.timeout,
            shown: String::new(),
        };
        let thread =
            std::thread::Builder::new().stack_size(STACK).spawn(move || job.run_and_report(copy, &sender));
        thread.is_ok().then_some(watch)
    }

    pub fn next_event(&mut self) -> Outcome<Event> {
        let event = loop {
            if INTERRUPTED.load(Ordering::Relaxed) {
                break Err(Error::Interrupted.into());
            }
            let is_overdue = |timeout| self.start.elapsed().saturating_sub(2 * POLL) > timeout;
            match self.events.recv_timeout(POLL) {
                Ok(event) => break Ok(event),
                Err(RecvTimeoutError::Disconnected) => {
                    break Err(Problem::new("this is a fault in Lacuna, not in the input"));
                }
                Err(_) if self.timeout.is_some_and(is_overdue) => break Err(Error::TimedOut.into()),
                Err(_) => self.show_progress(),
            }
        };
        if !std::mem::take(&mut self.shown).is_empty() {
            complain(CLEAR_LINE);
        }
        event
    }

    fn show_progress(&mut self) {
        let Progress { activity, fraction } = self.control.progress();
        let (activity, fraction) = match self.control.turn() {
            Some((turn, Some(total))) => {
                (format!("turn {turn} of {total}"), Some((turn - 1) as f64 / total as f64))
            }
            Some((turn, None)) => (format!("turn {turn}"), None),
            None => (if activity.is_empty() { "computing" } else { activity }.into(), fraction),
        };
        let share = fraction.map(|fraction| format!(", {:.0}%", 100.0 * fraction)).unwrap_or_default();
        let line = format!("{activity}{share} ({} s; Ctrl-C stops)", self.start.elapsed().as_secs());
        if self.start.elapsed() > QUIET && line != self.shown && std::io::stderr().is_terminal() {
            complain(&format!("{CLEAR_LINE}{line}"));
            self.shown = line;
        }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.control.cancel();
    }
}
