//! Changes that the reader makes to a small instance.

use serde::Deserialize;
use tsify::Tsify;

use crate::message::{Message, message};
use crate::problem::{Lists, Matrix};
use crate::{Instance, InstanceError};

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
pub(super) fn edited(instance: &Instance, edits: &[Edit]) -> Result<Instance, Message> {
    if !is_editable(instance) {
        return Err("this instance is too large to edit".into());
    }
    let index = |what: Message, number: usize, count: usize| match number {
        1.. if number <= count => Ok(number - 1),
        _ => Err(message!(
            "there is no {} {}: the last is {}",
            what,
            Message::number(number),
            Message::number(count)
        )),
    };
    let mut costs = instance.costs().to_vec();
    let mut rows: Vec<Vec<u32>> = instance.row_lists().map(Iterator::collect).collect();
    for edit in edits {
        match *edit {
            Edit::Cost { column, cost } => {
                costs[index(message!("{column}"), column, instance.columns())?] = cost
            }
            Edit::Flip { row, column } => {
                index(message!("{column}"), column, instance.columns())?;
                let listed = &mut rows[index(message!("{row}"), row, instance.rows())?];
                match listed.binary_search(&(column as u32)) {
                    Ok(place) => drop(listed.remove(place)),
                    Err(place) => listed.insert(place, column as u32),
                }
            }
        }
    }
    if let Some(row) = rows.iter().position(Vec::is_empty).filter(|_| instance.is_plain()) {
        return Err(Message::from(&InstanceError::Uncoverable(row + 1)));
    }
    let by_row: Lists = rows.iter().map(|row| row.iter().map(|column| column - 1)).collect();
    let matrix = Matrix { by_column: by_row.transposed(costs.len()), by_row, costs };
    instance.with_matrix(matrix).map_err(|error| Message::from(&error))
}
