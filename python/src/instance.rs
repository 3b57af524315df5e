//! Instances, from files and from a program's data.

use coverlab::formats::{self, Cells, ReadError, ReadOptions, Stated};
use coverlab::{Column, Goal, Instance, Times};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyFloat, PyInt};
use serde_json::json;

use crate::{Refusal, json, refusal};

/// A number, counted from 1, or a name.
#[derive(FromPyObject)]
pub enum GivenColumn {
    Number(u32),
    Name(String),
}

pub fn columns(given: Vec<GivenColumn>) -> Vec<Column> {
    let column = |given| match given {
        GivenColumn::Number(number) => Column::Number(number),
        GivenColumn::Name(name) => Column::Name(name),
    };
    given.into_iter().map(column).collect()
}

#[derive(FromPyObject)]
enum GivenTimes {
    All(u32),
    Each(Vec<u32>),
}

/// Weights, times, share and budget.
#[derive(FromPyObject)]
struct GivenGoal(Option<Vec<f64>>, Option<GivenTimes>, Option<f64>, Option<f64>);

impl From<GivenGoal> for Goal {
    fn from(GivenGoal(weights, times, share, budget): GivenGoal) -> Self {
        let mut goal = Self::default();
        (goal.weights, goal.share, goal.budget) = (weights, share, budget);
        goal.times = times.map(|times| match times {
            GivenTimes::All(times) => Times::All(times),
            GivenTimes::Each(times) => Times::Each(times),
        });
        goal
    }
}

/// The rows, the columns and any distances of some cells, as arrays in the machine's byte order.
#[derive(FromPyObject)]
struct GivenCells(PyBackedBytes, PyBackedBytes, Option<PyBackedBytes>);

fn numbers<const SIZE: usize, Number>(bytes: &[u8], of: fn([u8; SIZE]) -> Number) -> Vec<Number> {
    bytes.as_chunks().0.iter().copied().map(of).collect()
}

fn unread(error: ReadError) -> PyErr {
    Refusal::new_err(("read", error.to_string(), json(&error.choices())))
}

fn parsed<Options: serde::de::DeserializeOwned>(text: &str) -> PyResult<Options> {
    let value = serde_json::from_str(text).map_err(refusal("read"))?;
    // Without this step the message would name a line of the JSON.
    serde_json::from_value(value).map_err(refusal("read"))
}

/// Elements that Python finds equal, such as 1 and 1.0, print alike.
fn element(item: PyResult<Bound<PyAny>>) -> PyResult<String> {
    let item = item?;
    if let Some(whole) = item.cast::<PyInt>().ok().and_then(|at| at.extract::<i64>().ok()) {
        return Ok(whole.to_string());
    }
    match item.cast::<PyFloat>() {
        Ok(number) => Ok((number.value() + 0.0).to_string()),
        Err(_) => Ok(item.str()?.to_string()),
    }
}

#[pyclass(frozen)]
pub struct Reading(pub formats::Reading);

#[pymethods]
impl Reading {
    #[staticmethod]
    fn from_file(
        py: Python,
        files: (PyBackedBytes, Option<PyBackedBytes>, Vec<PyBackedBytes>),
        options: &str,
        stated: &str,
        goal: Option<GivenGoal>,
    ) -> PyResult<Self> {
        let (options, mut stated): (ReadOptions, Stated) = (parsed(options)?, parsed(stated)?);
        let (bytes, sites, join) = files;
        stated.goal = goal.map(Goal::from);
        stated.join = join.iter().map(|file| file.to_vec()).collect();
        let read = || formats::read_stated(&bytes, sites.as_deref(), &options, &stated, |_| {});
        py.detach(read).map(Self).map_err(unread)
    }

    #[staticmethod]
    fn from_cells(
        py: Python,
        given: ((usize, usize), GivenCells),
        names: [Option<Vec<String>>; 2],
        figures: [Option<Vec<f64>>; 2],
        options: &str,
        goal: Option<GivenGoal>,
    ) -> PyResult<Self> {
        let ((shape, given), options): (_, ReadOptions) = (given, parsed(options)?);
        let read = || {
            let mut cells = Cells::default();
            cells.shape = shape;
            [cells.rows, cells.columns] =
                [given.0, given.1].map(|at| numbers(&at, u32::from_ne_bytes));
            cells.distances = given.2.map(|at| numbers(&at, f64::from_ne_bytes));
            ([cells.row_names, cells.column_names], [cells.weights, cells.costs]) =
                (names, figures);
            cells.read(&options, goal.map(Goal::from).as_ref())
        };
        py.detach(read).map(Self).map_err(unread)
    }

    #[staticmethod]
    fn from_sets(
        sets: Vec<Bound<PyAny>>,
        names: Option<Vec<String>>,
        costs: Option<Vec<f64>>,
    ) -> PyResult<Self> {
        let elements = |set: &Bound<PyAny>| set.try_iter()?.map(element).collect();
        let sets: Vec<Vec<String>> = sets.iter().map(elements).collect::<PyResult<_>>()?;
        let instance = match names {
            Some(names) => Instance::from_named_sets(names.into_iter().zip(sets), costs),
            None => Instance::from_sets(sets, costs),
        };
        Ok(Self(instance.map_err(refusal("read"))?.into()))
    }

    fn facts(&self) -> String {
        let (reading, instance) = (&self.0, &self.0.instance);
        json(&json!({
            "shape": [instance.rows(), instance.columns()],
            "ones": instance.ones(),
            "format": reading.format,
            "warnings": reading.warnings,
            "guessed": reading.guessed,
            "layout": reading.layout,
            "summary": reading.summary(),
            "first_set": reading.first_set(),
            "statement": reading.statement,
            "alternatives": reading.alternatives,
            "conditions": reading.conditions(),
            "total": instance.total_weight(),
        }))
    }

    fn row_names(&self) -> Option<&[String]> {
        self.0.instance.row_names()
    }

    fn column_names(&self) -> Option<&[String]> {
        self.0.instance.column_names()
    }

    fn costs(&self) -> &[f64] {
        self.0.instance.costs()
    }

    fn weights(&self) -> Option<&[f64]> {
        self.0.instance.weights()
    }

    fn restricted(&self, require: Vec<GivenColumn>, forbid: Vec<GivenColumn>) -> PyResult<Self> {
        let mut reading = self.0.clone();
        let restricted = reading.instance.restricted(&columns(require), &columns(forbid));
        reading.instance = restricted.map_err(refusal("columns"))?;
        Ok(Self(reading))
    }

    fn with_goal(&self, goal: GivenGoal) -> PyResult<Self> {
        self.0.clone().with_goal(&goal.into()).map(Self).map_err(refusal("goal"))
    }

    fn coverage(&self, given: Vec<GivenColumn>) -> PyResult<Vec<Vec<u32>>> {
        self.0.instance.coverage(&columns(given)).map_err(refusal("columns"))
    }
}
