//! Statements of the shell's language, and the cards that show answers.

use std::sync::{Mutex, MutexGuard, TryLockError};

use lacuna::{Answer, ErrorKind};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::call::{exception, pass_on_warnings, with_hint};
use crate::signals::attend;
use crate::value::Value;

#[pyclass(frozen, module = "lacuna._native")]
pub struct Card(pub Answer);

#[pymethods]
impl Card {
    fn shows_something(&self) -> bool {
        !self.0.is_silent()
    }

    fn text(&self, py: Python) -> String {
        py.detach(|| self.0.to_string())
    }

    fn html(&self, py: Python) -> String {
        py.detach(|| self.0.html())
    }

    fn json(&self, py: Python) -> Option<String> {
        py.detach(|| self.0.json())
    }

    fn svg(&self, py: Python) -> Option<String> {
        py.detach(|| self.0.svg())
    }

    fn value(&self) -> Option<Value> {
        self.0.expression().map(Value)
    }

    /// The kind and the text of each step of the derivation.
    fn steps(&self, py: Python) -> Vec<(String, String)> {
        py.detach(|| self.0.steps().iter().map(|step| (step.kind().into(), step.to_string())).collect())
    }
}

#[pyclass(frozen, module = "lacuna._native")]
#[derive(Default)]
pub struct Session(Mutex<lacuna::Session>);

impl Session {
    /// To wait for it with the GIL held could block its user for ever.
    fn idle(&self) -> PyResult<MutexGuard<'_, lacuna::Session>> {
        match self.0.try_lock() {
            Ok(session) => Ok(session),
            Err(TryLockError::Poisoned(poisoned)) => Ok(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => {
                Err(PyRuntimeError::new_err("the session is running another script"))
            }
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
    fn run(&self, py: Python, script: &str, receive: Py<PyAny>) -> PyResult<()> {
        let session = &mut *self.idle()?;
        let (interrupter, mut raised) = (session.engine().interrupter(), None);
        let hand_over = |answer| {
            if raised.is_none() {
                raised = Python::attach(|py| receive.call1(py, (Card(answer),)).err());
                raised.iter().for_each(|_| interrupter.interrupt());
            }
        };
        let result = attend(py, interrupter.clone(), || session.run(script, hand_over));
        interrupter.resume();

        pass_on_warnings(py, session.engine())?;
        raised.map_or(Ok(()), Err)?;
        result?.or_else(|error| {
            if error.kind() == ErrorKind::Interrupted {
                py.check_signals()?;
            }
            Err(with_hint(&error, error.hint().map(Into::into)))
        })
    }

    fn bind(&self, name: &str, value: &Value) -> PyResult<()> {
        self.idle()?.bind(name, &value.0).map_err(|error| exception(&error))
    }

    fn value(&self, name: &str) -> PyResult<Option<Value>> {
        Ok(self.idle()?.value(name).map(Value))
    }
}
