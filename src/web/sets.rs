//! `Instance.fromSets` and `instance.restricted`: instances from a program's own data.

use js_sys::{Array, Map, Object};
use wasm_bindgen::prelude::*;

use super::convert::{entries, items_of};
use super::instance::Instance;
use crate::Column;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** Things by position, or by name. */
export type Listed<Item> = readonly Item[] | Readonly<Record<string, Item>> | ReadonlyMap<string, Item>;

/** Columns by number, counted from 1, or by name. */
export type Columns = Iterable<number | string>;

export interface Restrictions {
    /** The columns that must be chosen. */
    require?: Columns;
    /** The columns that must not be. */
    forbid?: Columns;
}
"#;

#[wasm_bindgen]
impl Instance {
    /// A column for each set, and a row for each element that occurs. Without costs, all are 1.
    #[wasm_bindgen(js_name = fromSets)]
    pub fn from_sets(
        #[wasm_bindgen(unchecked_param_type = "Listed<Iterable<number | string>>")] sets: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Listed<number> | Float64Array | null")]
        costs: JsValue,
    ) -> Result<Instance, JsError> {
        let sets = Listed::of(&sets, "sets")?;
        let costs =
            (!costs.is_null_or_undefined()).then(|| costs_from(&costs, &sets)).transpose()?;
        let mut fault = None;
        let elements = (0..sets.items.len())
            .map_while(|index| elements_of(&sets, index).map_err(|error| fault = Some(error)).ok());
        let built = match &sets.names {
            Some(names) => crate::Instance::from_named_sets(names.iter().zip(elements), costs),
            None => crate::Instance::from_sets(elements, costs),
        };
        fault.map_or(Ok(()), Err)?;
        Ok(Self(built?.into()))
    }

    /// A new instance of the same size, in which these columns must, or must not, be chosen.
    /// Throws an `Error` that names the rows if that leaves no cover.
    pub fn restricted(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Restrictions")] restrictions: JsValue,
    ) -> Result<Instance, JsError> {
        let (mut require, mut forbid) = (Vec::new(), Vec::new());
        for (name, value) in entries(&restrictions, "restrictions")? {
            match &*name {
                "require" => require = columns_from(&value, "require")?,
                "forbid" => forbid = columns_from(&value, "forbid")?,
                _ => return refuse(format!("unknown restriction {name:?}; use require or forbid")),
            }
        }
        let mut reading = self.0.clone();
        reading.instance = reading.instance.restricted(&require, &forbid)?;
        Ok(Self(reading))
    }

    /// The columns that every cover must have, ascending.
    #[wasm_bindgen(getter, unchecked_return_type = "number[]")]
    pub fn required(&self) -> Array {
        self.problem().required().map(JsValue::from).collect()
    }

    /// The columns that no cover may have, ascending.
    #[wasm_bindgen(getter, unchecked_return_type = "number[]")]
    pub fn forbidden(&self) -> Array {
        self.problem().forbidden().map(JsValue::from).collect()
    }
}

/// The items of an array, or of an object or a `Map` with their names.
struct Listed {
    names: Option<Vec<String>>,
    items: Vec<JsValue>,
}

impl Listed {
    fn of(value: &JsValue, what: &str) -> Result<Self, JsError> {
        if !value.is_object() {
            return refuse(format!("the {what} must be an array or an object"));
        }
        let pairs = match (value.is_instance_of::<Map>(), items_of(value)) {
            (false, Some(items)) => return Ok(Self { names: None, items }),
            (true, Some(pairs)) => pairs,
            (_, None) => Object::entries(value.unchecked_ref::<Object>()).to_vec(),
        };
        let split = |pair: JsValue| {
            let pair: Array = pair.unchecked_into();
            Some((text_of(&pair.get(0))?, pair.get(1)))
        };
        match pairs.into_iter().map(split).collect() {
            Some((names, items)) => Ok(Self { names: Some(names), items }),
            None => refuse(format!("the names of the {what} must be numbers or strings")),
        }
    }

    fn label(&self, index: usize) -> String {
        self.names
            .as_ref()
            .map_or_else(|| (index + 1).to_string(), |all| format!("{:?}", all[index]))
    }
}

fn elements_of(sets: &Listed, index: usize) -> Result<Vec<String>, JsError> {
    let elements = items_of(&sets.items[index]).and_then(|all| all.iter().map(text_of).collect());
    elements.ok_or_else(|| {
        JsError::new(&format!("set {} must be an array of numbers or strings", sets.label(index)))
    })
}

/// In the order of the sets.
fn costs_from(costs: &JsValue, sets: &Listed) -> Result<Vec<f64>, JsError> {
    let mut costs = Listed::of(costs, "costs")?;
    if let Some(names) = costs.names.take() {
        let Some(wanted) = &sets.names else {
            return refuse("the sets have no names, so the costs must be an array".into());
        };
        let mut by_name: std::collections::HashMap<_, _> = names.iter().zip(costs.items).collect();
        costs.items = wanted.iter().map(|name| by_name.remove(name).unwrap_or_default()).collect();
        if let Some(name) = names.iter().find(|name| by_name.contains_key(name)) {
            return refuse(format!("there is a cost for {name:?}, but no such set"));
        }
    }
    if costs.items.len() != sets.items.len() {
        let (costs, sets) = (costs.items.len(), sets.items.len());
        return Err(crate::InstanceError::CostCount { costs, sets }.into());
    }
    let cost = |(index, cost): (usize, &JsValue)| match cost.as_f64() {
        Some(cost) if !cost.is_nan() => Ok(cost),
        _ => refuse(format!("the cost of set {} must be a number", sets.label(index))),
    };
    costs.items.iter().enumerate().map(cost).collect()
}

pub(super) fn columns_from(value: &JsValue, what: &str) -> Result<Vec<Column>, JsError> {
    let wrong = || refuse(format!("{what} must be an array of column numbers or names"));
    let Some(items) = items_of(value) else { return wrong() };
    let mut columns = Vec::with_capacity(items.len());
    for item in items {
        columns.push(match (item.as_f64(), item.as_string()) {
            (Some(number), _) if f64::from(number as u32) == number => {
                Column::Number(number as u32)
            }
            (Some(number), _) => return refuse(format!("there is no column {number}")),
            (_, Some(name)) => Column::Name(name),
            _ => return wrong(),
        });
    }
    Ok(columns)
}

fn text_of(value: &JsValue) -> Option<String> {
    // Adding zero turns -0 into 0.
    let number = value.as_f64().filter(|number| number.is_finite()).map(|number| number + 0.0);
    number.map(|number| number.to_string()).or_else(|| value.as_string())
}

fn refuse<T>(message: String) -> Result<T, JsError> {
    Err(JsError::new(&message))
}
