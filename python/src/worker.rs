//! Work on another thread, so that a signal need not wait for it.
//!
//! The library looks for an interruption often, but one product or one sort can take seconds. So the caller only waits, and
//! lets Python handle its signals meanwhile. If a handler raises, the work is left behind, to stop at its next look.

use std::cell::Cell;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, TryRecvError};
use std::time::{Duration, Instant};
use std::{io, mem, process, thread};

use pyo3::exceptions::PyRuntimeError;
use pyo3::panic::PanicException;
use pyo3::prelude::*;

/// How often a waiting call lets Python handle signals.
const SIGNAL_PERIOD: Duration = Duration::from_millis(10);
/// To wake a thread takes longer than a short call, and about a tenth of this (`benchmark.py`). So each side stays
/// awake this long.
const AWAKE: Duration = Duration::from_millis(1);
const STACK: usize = 8 << 20;

type Job = Box<dyn FnOnce() + Send>;

/// A thread that does jobs until this is dropped.
struct Worker {
    jobs: Sender<Job>,
    process: u32,
}

thread_local! {
    /// Empty during a call, so that a signal's handler or a callback can make calls of its own.
    static IDLE: Cell<Option<Worker>> = const { Cell::new(None) };
}

impl Worker {
    fn idle_or_new() -> io::Result<Self> {
        match IDLE.take() {
            Some(worker) if worker.process == process::id() => return Ok(worker),
            // A forked process lacks the thread, which may have held the channel's lock.
            inherited => mem::forget(inherited),
        }

        let (jobs, queue) = mpsc::channel::<Job>();
        thread::Builder::new().name("lacuna".into()).stack_size(STACK).spawn(move || {
            while let Ok(job) = receive(&queue, Duration::MAX) {
                job();
            }
        })?;
        Ok(Self { jobs, process: process::id() })
    }
}

pub fn receive<M>(messages: &Receiver<M>, patience: Duration) -> Result<M, RecvTimeoutError> {
    let start = Instant::now();
    while start.elapsed() < AWAKE {
        match messages.try_recv() {
            Ok(message) => return Ok(message),
            Err(TryRecvError::Empty) => thread::yield_now(),
            Err(TryRecvError::Disconnected) => break,
        }
    }
    messages.recv_timeout(patience)
}

/// Work in progress, which sends messages. To drop it leaves the work behind.
pub struct Task<M> {
    messages: Receiver<M>,
    worker: Worker,
}

impl<M: Send + 'static> Task<M> {
    /// The work is given the function that sends a message.
    pub fn start(work: impl FnOnce(&dyn Fn(M)) + Send + 'static) -> PyResult<Self> {
        let (worker, (sender, messages)) = (Worker::idle_or_new()?, mpsc::channel());
        let job = move || work(&|message| drop(sender.send(message)));
        // If the thread is gone, `next` says so.
        drop(worker.jobs.send(Box::new(job)));
        Ok(Self { messages, worker })
    }

    /// Waits without the GIL for the next message. An exception from a signal's handler or from `meanwhile` ends the wait.
    pub fn next(&mut self, py: Python, meanwhile: impl Fn() -> PyResult<()>) -> PyResult<M> {
        loop {
            let messages = &mut self.messages;
            match py.detach(move || receive(messages, SIGNAL_PERIOD)) {
                Ok(message) => return Ok(message),
                Err(RecvTimeoutError::Timeout) if self.worker.process != process::id() => {
                    return Err(PyRuntimeError::new_err(
                        "this process was forked before the work had stopped",
                    ));
                }
                Err(RecvTimeoutError::Timeout) => py.check_signals().and_then(|()| meanwhile())?,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PanicException::new_err("a call has panicked"));
                }
            }
        }
    }

    /// Keeps the thread for the next task, once this one has sent its last message.
    pub fn finish(self) {
        IDLE.set(Some(self.worker));
    }
}

/// The result of work that may take long.
pub fn attend<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> T + Send + 'static,
    meanwhile: impl Fn() -> PyResult<()>,
) -> PyResult<T> {
    let mut task = Task::start(|send| send(work()))?;
    let result = task.next(py, meanwhile)?;
    task.finish();
    Ok(result)
}

/// [`attend`] for work that only shows a value.
pub fn show<V: Clone + Send + 'static, T: Send + 'static>(
    py: Python,
    value: &V,
    work: fn(&V) -> T,
) -> PyResult<T> {
    let value = value.clone();
    attend(py, move || work(&value), || Ok(()))
}
