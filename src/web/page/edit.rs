//! Changes that the reader makes to a small instance.

use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::JsError;

use crate::Instance;
use crate::problem::{Lists, Matrix};

const MOST_EDITABLE_ROWS: usize = 100;
const MOST_EDITABLE_COLUMNS: usize = 100;

/// Links hold edits, so their rows and columns count from 1.
#[derive(Deserialize, Tsify)]
#[serde(untagged)]
pub(super) enum Edit {
    Flip { row: usize, column: usize },
    Cost { column: usize, cost: f64 },
}

pub(super) fn is_editable(instance: &Instance) -> bool {
    instance.rows() <= MOST_EDITABLE_ROWS && instance.columns() <= MOST_EDITABLE_COLUMNS
}

/// The result must be given its goal again, which checks that it can be met.
pub(super) fn edited(instance: &Instance, edits: &[Edit]) -> Result<Instance, JsError> {
    if !is_editable(instance) {
        return Err(JsError::new("this instance is too large to edit"));
    }
    let index = |what: &str, number: usize, count: usize| match number {
        1.. if number <= count => Ok(number - 1),
        _ => Err(JsError::new(&format!("there is no {what} {number}: the last is {count}"))),
    };
    let mut costs = instance.costs().to_vec();
    let mut rows: Vec<Vec<u32>> = instance.row_lists().map(Iterator::collect).collect();
    for edit in edits {
        match *edit {
            Edit::Cost { column, cost } => {
                costs[index("column", column, instance.columns())?] = cost
            }
            Edit::Flip { row, column } => {
                index("column", column, instance.columns())?;
                let listed = &mut rows[index("row", row, instance.rows())?];
                match listed.binary_search(&(column as u32)) {
                    Ok(place) => drop(listed.remove(place)),
                    Err(place) => listed.insert(place, column as u32),
                }
            }
        }
    }
    if let Some(row) = rows.iter().position(Vec::is_empty).filter(|_| instance.is_plain()) {
        return Err(crate::InstanceError::Uncoverable(row + 1).into());
    }
    let by_row: Lists = rows.iter().map(|row| row.iter().map(|column| column - 1)).collect();
    Ok(instance.with_matrix(Matrix { by_column: by_row.transposed(costs.len()), by_row, costs })?)
}
