//! `coverlab._core`: the crate for Python. Results cross as JSON, with columns counted from 1, and
//! the modules in `coverlab/` give them Python's names and counting.

mod given;
mod instance;
mod operators;
mod run;
mod shared;

use coverlab::{ColumnsError, Instance, Message, Voice};

use pyo3::exceptions::PyException;
use pyo3::prelude::*;

pyo3::create_exception!(
    _core,
    Refusal,
    PyException,
    "Its kind, its message, and any choices as JSON."
);

/// For `map_err`. The kind names the class in `errors.py`.
fn refusal<Cause>(kind: &'static str) -> impl Fn(Cause) -> PyErr
where
    for<'a> &'a Cause: Into<Message>,
{
    move |cause| Refusal::new_err((kind, Voice::Python.say(&cause), "[]"))
}

/// Columns go by the instance's own word for them.
fn wrong_columns(instance: &Instance) -> impl Fn(ColumnsError) -> PyErr {
    |error| refusal("columns")(instance.say(&error))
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
    fn settings() -> Vec<(&'static str, String)> {
        use coverlab::{Kind, Setting, Voice};
        let help = |Setting { help, kind, .. }: &Setting| match kind {
            Kind::Choice { .. } => format!("{help} Takes {}.", Voice::Python.say(*kind)),
            _ => help.to_string(),
        };
        coverlab::SETTINGS.iter().map(|setting| (setting.name, help(setting))).collect()
    }

    /// Each setting's name, and its type in Python.
    #[pyo3::pyfunction]
    fn setting_types() -> Vec<(&'static str, &'static str)> {
        use coverlab::Kind;
        let type_of = |kind| match kind {
            Kind::Flag => "bool",
            Kind::Whole { .. } => "int",
            Kind::Number { automatic: true, .. } => "float | str",
            Kind::Number { .. } => "float",
            _ => "str",
        };
        coverlab::SETTINGS.iter().map(|setting| (setting.name, type_of(setting.kind))).collect()
    }

    /// Each name of an option of reading, its type in Python, and its help.
    #[pyo3::pyfunction]
    fn read_options() -> Vec<(&'static str, &'static str, &'static str)> {
        use coverlab::formats::{READ_OPTIONS, ReadOption, Takes};
        let names = |option: &'static ReadOption| {
            let annotation = match option.takes {
                Takes::Switch | Takes::Answer => "bool",
                Takes::Whole => "int",
                Takes::Length => "float",
                Takes::Roles => "Roles",
                Takes::File => "File",
                Takes::Files => "Files",
                _ => "str",
            };
            let names = std::iter::once(option.name).chain(option.earlier_name());
            names.map(move |name| (name, annotation, option.help))
        };
        READ_OPTIONS.iter().flat_map(names).collect()
    }

    #[pyo3::pyfunction]
    fn check_bytes(found: u64) -> pyo3::PyResult<()> {
        let limit = coverlab::formats::MAX_BYTES;
        let error = coverlab::limits::TooLarge { what: "bytes", found, limit };
        if found > limit { Err(super::refusal("read")(error)) } else { Ok(()) }
    }

    #[pyo3::pyfunction]
    fn check_shape(rows: u64, columns: u64, ones: u64) -> pyo3::PyResult<()> {
        coverlab::limits::check_shape(rows, columns, ones).map_err(super::refusal("read"))
    }
}
