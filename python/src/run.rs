//! Runs, whole searches and curves. Each lets go of the GIL while it works.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use coverlab::formats::{CoverFormat, Ending, Report};
use coverlab::{Operators, SolveError, SolveOptions, Status, published};
use pyo3::prelude::*;
use serde_json::{Value, json};

use crate::given::{GivenColumn, columns};
use crate::instance::Reading;
use crate::operators::{Raised, call};
use crate::shared::Shared;
use crate::{json, refusal, wrong_columns};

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

/// Gives the report, the last status, any failure of an operator, and the exception that ended the
/// search if one did: Ctrl-C's, or `progress`'s own.
#[pyfunction]
pub fn solve(
    py: Python,
    reading: &Reading,
    settings: &Settings,
    given: (Option<f64>, u16, Option<Vec<GivenColumn>>),
    progress: Option<Py<PyAny>>,
) -> PyResult<(String, String, Option<String>, Option<PyErr>)> {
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
    let began = Instant::now();
    let outcome =
        py.detach(|| coverlab::solve(&reading.0.instance, &settings.0, &options, observe));
    let outcome = outcome.map_err(|error| match error {
        SolveError::Start(cause) => wrong_columns(&reading.0.instance)(cause),
        other => refusal("settings")(other),
    })?;
    let mut ending = Ending::default();
    ending.seconds = began.elapsed().as_secs_f64();
    ending.is_interrupted = raised.is_some() || outcome.failure.is_some();
    ending.best_known =
        published::recognise(&reading.0.instance).map(|at| (at.name, at.best_known));
    let report = Report::new(&reading.0, &settings.0, &outcome, ending).write(CoverFormat::Json);
    Ok((report, json(&with_gap(&outcome.status)), outcome.failure, raised))
}

#[pyclass(frozen)]
pub struct Run(Shared<coverlab::Run>, coverlab::Instance);

#[pymethods]
impl Run {
    #[new]
    fn new(py: Python, reading: &Reading, settings: &Settings) -> PyResult<Self> {
        let run = py.detach(|| coverlab::Run::new(&reading.0.instance, &settings.0));
        Ok(Self(Shared::new(run.map_err(refusal("settings"))?), reading.0.instance.clone()))
    }

    /// Gives the status, and the failure of an operator if this step met it.
    fn step(&self, py: Python) -> PyResult<(String, Option<String>)> {
        self.0.with(py, |run| {
            let had_failed = run.failure().is_some();
            let status = json(&with_gap(&run.step()));
            (status, run.failure().filter(|_| !had_failed).map(String::from))
        })
    }

    fn status(&self, py: Python) -> PyResult<String> {
        self.0.with(py, |run| json(&with_gap(&run.status())))
    }

    fn best(&self, py: Python) -> PyResult<String> {
        self.0.with(py, |run| json(&run.best()))
    }

    fn covers(&self, py: Python) -> PyResult<String> {
        self.0.with(py, |run| json(&run.covers()))
    }

    fn population(&self, py: Python) -> PyResult<String> {
        self.0.with(py, |run| json(&run.population()))
    }

    fn diversity(&self, py: Python) -> PyResult<Option<f64>> {
        self.0.with(py, |run| run.diversity())
    }

    fn evaluations(&self, py: Python) -> PyResult<Option<u64>> {
        self.0.with(py, |run| run.evaluations())
    }

    fn reasons(&self, py: Python) -> PyResult<Vec<String>> {
        self.0.with(py, |run| run.reasons())
    }

    fn plan(&self, py: Python) -> PyResult<Vec<String>> {
        self.0.with(py, |run| run.plan().into_iter().map(|decision| decision.sentence).collect())
    }

    fn offer(&self, py: Python, given: Vec<GivenColumn>) -> PyResult<()> {
        self.0.with(py, |run| run.offer(&columns(given)))?.map_err(wrong_columns(&self.1))
    }
}

#[pyclass(frozen)]
pub struct Tradeoff(Shared<coverlab::Tradeoff>);

#[pymethods]
impl Tradeoff {
    #[new]
    fn new(py: Python, reading: &Reading, settings: &Settings) -> PyResult<Self> {
        let curve = py.detach(|| coverlab::Tradeoff::new(&reading.0.instance, &settings.0));
        curve.map(Shared::new).map(Self).map_err(refusal("goal"))
    }

    fn step(&self, py: Python) -> PyResult<bool> {
        self.0.with(py, |curve| curve.step())
    }

    fn is_whole(&self, py: Python) -> PyResult<bool> {
        self.0.with(py, |curve| curve.is_whole())
    }

    fn points(&self, py: Python) -> PyResult<String> {
        self.0.with(py, |curve| json(&curve.points()))
    }
}
