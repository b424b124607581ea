//! Statements of the shell's language, and the cards that show answers.

use std::mem;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use lacuna::{Answer, Error};
use pyo3::exceptions::PyRuntimeError;
use pyo3::panic::PanicException;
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

#[derive(Default)]
enum State {
    #[default]
    Idle,
    InUse,
    /// A signal has left a script behind, which may not have stopped yet.
    Stopping(Task<Event>),
}

#[pyclass(frozen, module = "lacuna._native")]
#[derive(Default)]
pub struct Session {
    session: Arc<Mutex<lacuna::Session>>,
    state: Mutex<State>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The sole use of a session, until this is dropped.
struct Turn<'a> {
    of: &'a Session,
    afterwards: State,
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        *lock(&self.of.state) = mem::take(&mut self.afterwards);
    }
}

impl<'a> Turn<'a> {
    /// To wait for a running script could block its own callback for ever, so that is an error.
    fn take(py: Python, of: &'a Session) -> PyResult<Self> {
        let before = mem::replace(&mut *lock(&of.state), State::InUse);
        if let State::InUse = before {
            return Err(PyRuntimeError::new_err("the session is running another script"));
        }

        let mut turn = Self { of, afterwards: State::Idle };
        if let State::Stopping(task) = before {
            let _interrupted = turn.follow(py, task, drop)?;
        }
        Ok(turn)
    }

    fn session(&self) -> MutexGuard<'_, lacuna::Session> {
        lock(&self.of.session)
    }

    /// Starts a script. After each answer it waits for a message on the channel, or for that to close.
    fn start(&self, script: String) -> PyResult<(Task<Event>, Sender<()>)> {
        let (session, (go_on, receipts)) = (self.of.session.clone(), mpsc::channel());
        let task = Task::start(move |send| {
            let outcome = lock(&session).run(&script, |answer| {
                send(Event::Answered(answer));
                let _ = receive(&receipts, Duration::MAX);
            });
            send(Event::Ended(outcome));
        })?;
        Ok((task, go_on))
    }

    /// Hands over the answers of a script and then its warnings, and returns how it has ended.
    fn follow(
        &mut self,
        py: Python,
        mut task: Task<Event>,
        mut hand_over: impl FnMut(Answer),
    ) -> PyResult<Result<(), Error>> {
        let outcome = loop {
            match task.next(py, || Ok(())) {
                Ok(Event::Answered(answer)) => hand_over(answer),
                Ok(Event::Ended(outcome)) => break outcome,
                Err(raised) => {
                    if !raised.is_instance_of::<PanicException>(py) {
                        self.afterwards = State::Stopping(task);
                    }
                    return Err(raised);
                }
            }
        };
        task.finish();

        let warnings = self.session().engine().take_warnings();
        pass_on(py, warnings).map(|()| outcome)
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
        let mut turn = Turn::take(py, self)?;
        let (interrupter, mut raised) = (turn.session().engine().interrupter(), None);
        interrupter.resume();

        let (task, go_on) = turn.start(script)?;
        let hand_over = |answer| {
            if raised.is_none() {
                raised = receive.call1((Card(answer),)).inspect_err(|_| interrupter.interrupt()).err();
            }
            let _ = go_on.send(());
        };
        let outcome = turn.follow(py, task, hand_over).inspect_err(|_| interrupter.interrupt())?;

        raised.map_or(Ok(()), Err)?;
        outcome.map_err(|error| with_hint(&error, error.hint().map(Into::into)))
    }

    fn bind(&self, py: Python, name: &str, value: &Value) -> PyResult<()> {
        Turn::take(py, self)?.session().bind(name, &value.0).map_err(|error| exception(&error))
    }

    fn value(&self, py: Python, name: &str) -> PyResult<Option<Value>> {
        Ok(Turn::take(py, self)?.session().value(name).map(Value))
    }
}
