//! A Python function as `mutate` or `cross`.

use std::sync::{Arc, Mutex};

use coverlab::{Child, Generator};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyTuple};

/// `random`, which draws from a copy of the run's generator: Python may keep it after the call.
#[pyclass]
struct Random(Generator);

#[pymethods]
impl Random {
    fn __call__(&mut self) -> f64 {
        self.0.random()
    }
}

/// The first exception that an operator raised.
pub type Raised = Arc<Mutex<Option<PyErr>>>;

/// `function` is from `operators.py`. It takes the parents as bytes and `random`, and gives bytes.
pub fn call(
    function: &Py<PyAny>,
    raised: &Raised,
    parents: &[&[bool]],
    generator: &mut Generator,
) -> Child {
    let mut child_of = |py: Python| -> PyResult<Vec<bool>> {
        let bytes =
            |genes: &&[bool]| PyBytes::new(py, &Vec::from_iter(genes.iter().map(|&at| at.into())));
        let random = Bound::new(py, Random(generator.clone()))?;
        let child =
            function.bind(py).call1((PyTuple::new(py, parents.iter().map(bytes))?, &random))?;
        *generator = random.borrow().0.clone();
        Ok(child.cast::<PyBytes>()?.as_bytes().iter().map(|&gene| gene == 1).collect())
    };
    Python::attach(|py| {
        child_of(py).map_err(|error| {
            let message = error.to_string();
            raised.lock().expect("nothing panics with it").get_or_insert(error);
            message.into()
        })
    })
}
