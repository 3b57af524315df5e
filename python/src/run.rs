//! Runs, whole searches and curves. Each lets go of the GIL while it works.

use std::ops::ControlFlow;
use std::time::Duration;

use coverlab::{Operators, SolveError, SolveOptions, Status};
use pyo3::prelude::*;
use serde_json::{Value, json};

use crate::instance::{GivenColumn, Reading, columns};
use crate::operators::{Raised, call};
use crate::{json, refusal};

/// Taking the GIL can cost 5 ms beside a busy thread, so Ctrl-C is looked for only this often.
const CHECK_EVERY: Duration = Duration::from_millis(30);

#[pyclass(frozen)]
pub struct Settings(coverlab::Settings, Raised);

#[pymethods]
impl Settings {
    #[new]
    fn new(
        pairs: Vec<(String, String)>,
        mutate: Option<Py<PyAny>>,
        cross: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let (mut operators, raised) = (Operators::default(), Raised::default());
        if let Some((function, raised)) = mutate.zip(Some(raised.clone())) {
            operators = operators
                .mutate(move |genes, _, random| call(&function, &raised, &[genes], random));
        }
        if let Some((function, raised)) = cross.zip(Some(raised.clone())) {
            operators =
                operators.cross(move |x, y, _, random| call(&function, &raised, &[x, y], random));
        }
        let settings = coverlab::Settings::with_operators(pairs, operators);
        Ok(Self(settings.map_err(refusal("settings"))?, raised))
    }

    fn pairs(&self) -> String {
        json(&Vec::from_iter(self.0.pairs()))
    }

    /// What an operator raised, once.
    fn take_raised(&self) -> Option<PyErr> {
        self.1.lock().expect("nothing panics with it").take()
    }
}

fn with_gap(status: &Status) -> Value {
    let mut fields = json!(status);
    fields["gap"] = status.gap().into();
    fields
}

/// Gives the outcome, and the exception that ended the search if one did: Ctrl-C's, or `progress`'s own.
#[pyfunction]
pub fn solve(
    py: Python,
    reading: &Reading,
    settings: &Settings,
    given: (Option<f64>, u16, Option<Vec<GivenColumn>>),
    progress: Option<Py<PyAny>>,
) -> PyResult<(String, Option<PyErr>)> {
    let ((seconds, threads, start), mut options) = (given, SolveOptions::default());
    options.time_limit = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    (options.threads, options.start) = (threads, start.map(columns));
    let (mut next_check, mut raised) = (Duration::ZERO, None);
    let observe = |_: &coverlab::Run, status: &Status, elapsed: Duration| {
        if elapsed >= next_check && raised.is_none() {
            next_check = elapsed + CHECK_EVERY;
            let check = |py: Python| {
                py.check_signals()?;
                let tell = |to: &Py<PyAny>| to.call1(py, (json(&with_gap(status)),));
                progress.as_ref().map(tell).transpose()
            };
            raised = Python::attach(|py| check(py).err());
        }
        if raised.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let outcome =
        py.detach(|| coverlab::solve(&reading.0.instance, &settings.0, &options, observe));
    let outcome = outcome.map_err(|error| match error {
        SolveError::Start(cause) => refusal("columns")(cause),
        other => refusal("settings")(other),
    })?;
    let fields = json!({
        "status": with_gap(&outcome.status),
        "cover": outcome.cover,
        "covers": outcome.covers,
        "failure": outcome.failure,
    });
    Ok((json(&fields), raised))
}

#[pyclass]
pub struct Run(coverlab::Run);

#[pymethods]
impl Run {
    #[new]
    fn new(py: Python, reading: &Reading, settings: &Settings) -> PyResult<Self> {
        let run = py.detach(|| coverlab::Run::new(&reading.0.instance, &settings.0));
        run.map(Self).map_err(refusal("settings"))
    }

    fn step(&mut self, py: Python) -> String {
        json(&with_gap(&py.detach(|| self.0.step())))
    }

    fn status(&self) -> String {
        json(&with_gap(&self.0.status()))
    }

    fn failure(&self) -> Option<&str> {
        self.0.failure()
    }

    fn best(&self) -> String {
        json(&self.0.best())
    }

    fn covers(&self) -> String {
        json(&self.0.covers())
    }

    fn population(&self) -> String {
        json(&self.0.population())
    }

    fn diversity(&self) -> Option<f64> {
        self.0.diversity()
    }

    fn evaluations(&self) -> Option<u64> {
        self.0.evaluations()
    }

    fn reasons(&self) -> Vec<String> {
        self.0.reasons()
    }

    fn plan(&self) -> Vec<String> {
        self.0.plan().into_iter().map(|decision| decision.sentence).collect()
    }

    fn offer(&mut self, given: Vec<GivenColumn>) -> PyResult<()> {
        self.0.offer(&columns(given)).map_err(refusal("columns"))
    }
}

#[pyclass]
pub struct Tradeoff(coverlab::Tradeoff);

#[pymethods]
impl Tradeoff {
    #[new]
    fn new(py: Python, reading: &Reading, settings: &Settings) -> PyResult<Self> {
        let curve = py.detach(|| coverlab::Tradeoff::new(&reading.0.instance, &settings.0));
        curve.map(Self).map_err(refusal("goal"))
    }

    fn step(&mut self, py: Python) -> bool {
        py.detach(|| self.0.step())
    }

    fn is_whole(&self) -> bool {
        self.0.is_whole()
    }

    fn points(&self) -> String {
        json(&self.0.points())
    }
}
