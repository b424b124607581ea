//! The line on standard error that shows what a long computation is doing.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use super::runner::complain;
use crate::context::Control;

const PATIENCE: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(200);
const CLEAR_LINE: &str = "\r\x1b[K";

/// Runs `work`, and on a terminal shows its progress once it has taken a while.
pub fn watched<T>(control: &Control, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    let (start, (running, finished)) = (Instant::now(), channel::<()>());
    let watch = move || {
        let mut wait = PATIENCE;
        while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
            let progress = control.progress();
            let activity = if progress.activity.is_empty() { "computing" } else { progress.activity };
            let share =
                progress.fraction.map(|fraction| format!(", {:.0}%", 100.0 * fraction)).unwrap_or_default();
            complain(&format!(
                "{CLEAR_LINE}{activity}{share} ({} s; Ctrl-C stops)",
                start.elapsed().as_secs()
            ));
            wait = REFRESH;
        }
        complain(if wait == REFRESH { CLEAR_LINE } else { "" });
    };
    std::thread::scope(|scope| {
        // Without a thread to spare, the work just goes unwatched.
        let _ = std::thread::Builder::new().spawn_scoped(scope, watch);
        let _running = running;
        work()
    })
}
