//! Statements of the shell's language, and the cards that show answers.

use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::Duration;

use lacuna::{Answer, Error};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::call::{exception, pass_on, with_hint};
use crate::value::Value;
use crate::worker::{Task, receive, show};

#[pyclass(frozen, module = "lacuna._native")]
pub struct Card(pub Answer);

#[pymethods]
impl Card {
    fn shows_something(&self) -> bool {
        !self.0.is_silent()
    }

    fn text(&self, py: Python) -> PyResult<String> {
        show(py, &self.0, Answer::to_string)
    }

    fn html(&self, py: Python) -> PyResult<String> {
        show(py, &self.0, Answer::html)
    }

    fn json(&self, py: Python) -> PyResult<Option<String>> {
        show(py, &self.0, Answer::json)
    }

    fn svg(&self, py: Python) -> PyResult<Option<String>> {
        show(py, &self.0, Answer::svg)
    }

    fn value(&self) -> Option<Value> {
        self.0.expression().map(Value)
    }

    /// The kind and the text of each step of the derivation.
    fn steps(&self, py: Python) -> PyResult<Vec<(String, String)>> {
        show(py, &self.0, |answer| {
            answer.steps().iter().map(|step| (step.kind().into(), step.to_string())).collect()
        })
    }
}

enum Event {
    /// The script waits until this has been received.
    Answered(Answer),
    Ended(Result<(), Error>),
}

#[pyclass(frozen, module = "lacuna._native")]
#[derive(Default)]
pub struct Session {
    session: Arc<Mutex<lacuna::Session>>,
    /// A script that an exception has left behind, and that may not have stopped yet.
    stopping: Mutex<Option<Task<Event>>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Session {
    /// To wait for a running script could block its own callback for ever, so that is an error.
    fn idle(&self, py: Python) -> PyResult<MutexGuard<'_, lacuna::Session>> {
        self.await_stop(py)?;
        match self.session.try_lock() {
            Ok(session) => Ok(session),
            Err(TryLockError::Poisoned(poisoned)) => Ok(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => {
                Err(PyRuntimeError::new_err("the session is running another script"))
            }
        }
    }

    fn await_stop(&self, py: Python) -> PyResult<()> {
        let Some(mut task) = lock(&self.stopping).take() else { return Ok(()) };
        match follow(py, &mut task, |_| Ok(())) {
            Err(raised) if !task.has_panicked() => self.leave_behind(task, raised),
            _ => self.after_script(py),
        }
    }

    fn leave_behind(&self, task: Task<Event>, raised: PyErr) -> PyResult<()> {
        *lock(&self.stopping) = Some(task);
        Err(raised)
    }

    fn after_script(&self, py: Python) -> PyResult<()> {
        let warnings = {
            let session = self.idle(py)?;
            session.engine().interrupter().resume();
            session.engine().take_warnings()
        };
        pass_on(py, warnings)
    }

    /// Starts a script. After each answer it waits for a message on the channel, or for that to close.
    fn start(&self, script: String) -> PyResult<(Task<Event>, Sender<()>)> {
        let (session, (go_on, receipts)) = (self.session.clone(), mpsc::channel());
        let task = Task::start(move |send| {
            let outcome = lock(&session).run(&script, |answer| {
                send(Event::Answered(answer));
                let _ = receive(&receipts, Duration::MAX);
            });
            send(Event::Ended(outcome));
        })?;
        Ok((task, go_on))
    }
}

/// Hands over the answers of a script, and returns how it has ended.
fn follow(
    py: Python,
    task: &mut Task<Event>,
    hand_over: impl Fn(Answer) -> PyResult<()>,
) -> PyResult<Result<(), Error>> {
    loop {
        match task.next(py, || Ok(()))? {
            Event::Answered(answer) => hand_over(answer)?,
            Event::Ended(outcome) => return Ok(outcome),
        }
    }
}

#[pymethods]
impl Session {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// Calls `receive` with the card of each statement. An exception in it stops the script.
    fn run(&self, py: Python, script: String, receive: &Bound<PyAny>) -> PyResult<()> {
        let interrupter = self.idle(py)?.engine().interrupter();
        let (mut task, go_on) = self.start(script)?;
        let hand_over = |answer| receive.call1((Card(answer),)).map(|_| go_on.send(()).unwrap_or_default());

        match follow(py, &mut task, hand_over) {
            Ok(outcome) => {
                task.finish();
                self.after_script(py)?;
                outcome.map_err(|error| with_hint(&error, error.hint().map(Into::into)))
            }
            Err(raised) => {
                interrupter.interrupt();
                self.leave_behind(task, raised)
            }
        }
    }

    fn bind(&self, py: Python, name: &str, value: &Value) -> PyResult<()> {
        self.idle(py)?.bind(name, &value.0).map_err(|error| exception(&error))
    }

    fn value(&self, py: Python, name: &str) -> PyResult<Option<Value>> {
        Ok(self.idle(py)?.value(name).map(Value))
    }
}
