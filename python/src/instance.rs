//! Instances, from files and from a program's data.

use coverlab::Voice;
use coverlab::formats::{self, Cells, Choice, Frame, Given, ReadError, Takes};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::{Map, Value, json};

use crate::given::{self, GivenCells, GivenColumn, GivenFrame, GivenGoal, GivenRequest, columns};
use crate::{Refusal, json, refusal, wrong_columns};

/// With only the options that it sets.
fn offered(choice: &Choice) -> Value {
    let mut options = Map::new();
    for (option, value) in choice.given() {
        let slot = options.entry(option.name).or_insert(Value::Null);
        match value {
            Given::Flag(is_so) => *slot = is_so.into(),
            Given::Number(whole) if option.takes == Takes::Whole => *slot = (whole as u32).into(),
            Given::Number(number) => *slot = number.into(),
            Given::Text(text) => *slot = text.into(),
            Given::Role(label, role) => slot[label] = role.into(),
            _ => {}
        }
    }
    json!({ "label": choice.label, "options": options })
}

fn unread(error: ReadError) -> PyErr {
    let choices = Vec::from_iter(error.choices().iter().map(offered));
    Refusal::new_err(("read", error.without_choices(), json(&choices)))
}

#[pyclass(frozen)]
pub struct Reading(pub formats::Reading);

#[pymethods]
impl Reading {
    #[staticmethod]
    fn from_file(py: Python, file: PyBackedBytes, request: GivenRequest) -> PyResult<Self> {
        let request = request.checked(Voice::Python)?;
        py.detach(|| request.read(&file, |_| {})).map(Self).map_err(unread)
    }

    #[staticmethod]
    fn from_frames(
        py: Python,
        frame: GivenFrame,
        sites: Option<GivenFrame>,
        request: GivenRequest,
    ) -> PyResult<Self> {
        let request = request.checked(Voice::Frame)?;
        let read = || request.read_frame(&frame.into(), sites.map(Frame::from).as_ref());
        py.detach(read).map(Self).map_err(unread)
    }

    #[staticmethod]
    fn from_cells(
        py: Python,
        cells: GivenCells,
        names: [Option<Vec<String>>; 2],
        figures: [Option<Vec<f64>>; 2],
        request: GivenRequest,
    ) -> PyResult<Self> {
        let request = request.checked(Voice::Python)?;
        let read = || {
            let mut cells = Cells::from(cells);
            ([cells.row_names, cells.column_names], [cells.weights, cells.costs]) =
                (names, figures);
            cells.voice = request.stated.voice;
            cells.read(&request.options, request.stated.goal.as_ref())
        };
        py.detach(read).map(Self).map_err(unread)
    }

    /// Also tells whether every element is an integer.
    #[staticmethod]
    fn from_sets(
        sets: Bound<PyAny>,
        names: Option<Vec<String>>,
        costs: Option<Vec<f64>>,
    ) -> PyResult<(Self, bool)> {
        let (py, (sets, are_whole)) = (sets.py(), given::sets(&sets)?);
        let instance = py.detach(|| sets.finish(names, costs)).map_err(refusal("read"))?;
        Ok((Self(formats::Reading::from(instance).in_voice(Voice::Python)), are_whole))
    }

    /// Each column's rows, counted from 0.
    fn sets(&self) -> Vec<Vec<u32>> {
        let mut sets = vec![Vec::new(); self.0.instance.columns()];
        for (row, columns) in (0..).zip(self.0.instance.row_lists()) {
            columns.for_each(|column| sets[column as usize - 1].push(row));
        }
        sets
    }

    fn positions(&self) -> [Option<Vec<usize>>; 2] {
        self.0.positions()
    }

    /// From each row to a column, counted from 1.
    fn distances(&self, columns: Vec<Option<u32>>) -> Vec<Option<f64>> {
        (1..).zip(columns).map(|(row, column)| self.0.instance.distance(row, column?)).collect()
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
            "statement": reading.statement.as_ref().map(offered),
            "alternatives": Vec::from_iter(reading.alternatives.iter().map(offered)),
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
        reading.instance = restricted.map_err(wrong_columns(&self.0.instance))?;
        Ok(Self(reading))
    }

    fn with_goal(&self, goal: GivenGoal) -> PyResult<Self> {
        self.0.clone().with_goal(&goal.into()).map(Self).map_err(refusal("goal"))
    }

    fn coverage(&self, given: Vec<GivenColumn>) -> PyResult<Vec<Vec<u32>>> {
        self.0.instance.coverage(&columns(given)).map_err(wrong_columns(&self.0.instance))
    }
}
