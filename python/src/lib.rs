//! `coverlab._core`: the crate for Python. Results cross as JSON, with columns counted from 1, and
//! the modules in `coverlab/` give them Python's names and counting.

mod instance;
mod operators;
mod run;

use std::fmt::Display;

use pyo3::exceptions::PyException;
use pyo3::prelude::*;

pyo3::create_exception!(
    _core,
    Refusal,
    PyException,
    "Its kind, its message, and any choices as JSON."
);

/// For `map_err`. The kind names the class in `errors.py`.
fn refusal<Cause: Display>(kind: &'static str) -> impl Fn(Cause) -> PyErr {
    move |cause| Refusal::new_err((kind, cause.to_string(), "[]"))
}

fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("every key is a string")
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::Refusal;
    #[pymodule_export]
    use super::instance::Reading;
    #[pymodule_export]
    use super::run::{Run, Settings, Tradeoff, solve};

    /// Each setting's name and help.
    #[pyo3::pyfunction]
    fn settings() -> Vec<(&'static str, &'static str)> {
        coverlab::SETTINGS.iter().map(|setting| (setting.name, setting.help)).collect()
    }
}
