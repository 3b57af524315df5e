//! A value that one thread at a time works on, while the others wait without the GIL.

use std::sync::{Mutex, PoisonError};
use std::thread::{self, ThreadId};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

pub struct Shared<Value> {
    value: Mutex<Value>,
    /// A run's own operator may ask the run something, and must not wait for itself.
    holder: Mutex<Option<ThreadId>>,
}

impl<Value: Send> Shared<Value> {
    pub fn new(value: Value) -> Self {
        Self { value: Mutex::new(value), holder: Mutex::new(None) }
    }

    pub fn with<Out: Send>(
        &self,
        py: Python,
        work: impl FnOnce(&mut Value) -> Out + Send,
    ) -> PyResult<Out> {
        let holder = || self.holder.lock().unwrap_or_else(PoisonError::into_inner);
        let own = Some(thread::current().id());
        if *holder() == own {
            return Err(PyRuntimeError::new_err("a run cannot be used from inside its own step"));
        }
        Ok(py.detach(|| {
            let mut value = self.value.lock().unwrap_or_else(PoisonError::into_inner);
            *holder() = own;
            let out = work(&mut value);
            *holder() = None;
            out
        }))
    }
}
