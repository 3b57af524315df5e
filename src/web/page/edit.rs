//! Changes that the reader makes to a small instance.

use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::JsError;

use crate::{Column, Instance};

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
    let (row_names, column_names) = (instance.row_names(), instance.column_names());
    let is_matrix_kept =
        instance.row_lists().zip(&rows).all(|(old, new)| old.eq(new.iter().copied()));
    let required: Vec<_> = instance.required().map(Column::from).collect();
    let forbidden: Vec<_> = instance.forbidden().map(Column::from).collect();
    Ok(Instance::new(costs, &rows)?
        .with_names(row_names.map(Vec::from), column_names.map(Vec::from))
        // The map would contradict a matrix whose cells have changed.
        .with_places(instance.places().filter(|_| is_matrix_kept).cloned())
        .restricted(&required, &forbidden)?)
}
