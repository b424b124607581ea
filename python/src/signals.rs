//! Stops a call at Ctrl-C.
//!
//! Python runs a signal's handler only between its own instructions. But it writes the signal's number to the "wakeup"
//! descriptor at once. So during a call that descriptor is one of ours, and the thread in `_signals.py` that reads it
//! interrupts the engine. This costs a short call far less than handing it to another thread would.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lacuna::Interrupter;
use pyo3::prelude::*;

/// Python's `signal.set_wakeup_fd`, and our descriptor.
type Wakeup = Arc<(Py<PyAny>, i64)>;

static WAKEUP: Mutex<Option<Wakeup>> = Mutex::new(None);
static WATCHED: Mutex<Watched> = Mutex::new(Watched { interrupter: None, outer: -1 });

struct Watched {
    /// That of the call in the main thread.
    interrupter: Option<Interrupter>,
    /// The descriptor that ours has replaced, such as that of an event loop.
    outer: i64,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[pyfunction]
pub fn listen_on(set_wakeup: Py<PyAny>, descriptor: i64) {
    *lock(&WAKEUP) = Some(Arc::new((set_wakeup, descriptor)));
}

/// Tells of a signal, and returns the descriptor that would have got it.
#[pyfunction]
pub fn signalled(is_interruption: bool) -> i64 {
    let watched = lock(&WATCHED);
    watched.interrupter.iter().filter(|_| is_interruption).for_each(Interrupter::interrupt);
    watched.outer
}

/// Does the work without the GIL. In the main thread, Ctrl-C interrupts it.
pub fn attend<T: Send>(py: Python, interrupter: Interrupter, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    let wakeup = lock(&WAKEUP).clone();
    let Some((set_wakeup, ours)) = wakeup.as_deref() else { return Ok(py.detach(work)) };
    // Python refuses this in any other thread, which gets no signals.
    let Ok(outer) = set_wakeup.call1(py, (*ours,)) else { return Ok(py.detach(work)) };
    let outer: i64 = outer.extract(py)?;

    let enclosing = {
        let mut watched = lock(&WATCHED);
        if outer != *ours {
            watched.outer = outer;
        }
        watched.interrupter.replace(interrupter)
    };
    let result = py.check_signals().map(|()| py.detach(work));
    lock(&WATCHED).interrupter = enclosing;
    set_wakeup.call1(py, (outer,))?;
    result
}
