//! An instance from sets of elements, the way a textbook states one.

use std::collections::HashMap;

use super::limits::{self, TooLarge};
use super::{Instance, InstanceError, Lists};

impl Instance {
    /// Builds an instance with a column for each set, and a row for each element that occurs.
    /// Without `costs`, every cost is 1.
    ///
    /// Elements that print alike are the same, and name their rows. The rows are in order of value
    /// if every element is a number, and otherwise in order of appearance.
    ///
    /// ```
    /// let instance = coverlab::Instance::from_sets([vec![1, 2], vec![2, 3], vec![3]], None)?;
    /// assert_eq!((instance.rows(), instance.columns()), (3, 3));
    /// # Ok::<(), coverlab::InstanceError>(())
    /// ```
    pub fn from_sets<Set: IntoIterator<Item: ToString>>(
        sets: impl IntoIterator<Item = Set>,
        costs: Option<Vec<f64>>,
    ) -> Result<Self, InstanceError> {
        let (elements, by_column) = number_elements(sets)?;
        let costs = costs.unwrap_or_else(|| vec![1.0; by_column.len()]);
        if costs.len() != by_column.len() {
            return Err(InstanceError::CostCount { costs: costs.len(), sets: by_column.len() });
        }
        let (names, by_column) = in_order_of_value(elements, by_column);
        let is_named =
            (1..).zip(&names).any(|(number, name): (u32, _)| *name != number.to_string());
        let instance = Self::from_columns(names.len(), costs, by_column)?;
        Ok(instance.with_names(is_named.then_some(names), None))
    }

    /// Like [`Instance::from_sets`], with a name for each set.
    pub fn from_named_sets<Name: ToString, Set: IntoIterator<Item: ToString>>(
        sets: impl IntoIterator<Item = (Name, Set)>,
        costs: Option<Vec<f64>>,
    ) -> Result<Self, InstanceError> {
        let mut names = Vec::new();
        let sets = sets.into_iter().map(|(name, set)| {
            names.push(name.to_string());
            set
        });
        let instance = Self::from_sets(sets, costs)?;
        let row_names = instance.row_names().map(Vec::from);
        Ok(instance.with_names(row_names, Some(names)))
    }
}

/// The elements in order of appearance, and each set as ascending indices of them.
fn number_elements<Set: IntoIterator<Item: ToString>>(
    sets: impl IntoIterator<Item = Set>,
) -> Result<(Vec<String>, Lists), TooLarge> {
    let mut indices: HashMap<String, u32> = HashMap::new();
    let (mut by_column, mut rows) = (Lists::default(), Vec::new());
    for set in sets {
        for element in set {
            let next = indices.len() as u32;
            rows.push(*indices.entry(element.to_string()).or_insert(next));
            limits::check("rows", indices.len() as u64, limits::MAX_ROWS)?;
        }
        rows.sort_unstable();
        rows.dedup();
        by_column.push(rows.drain(..));
        limits::check_shape(0, by_column.len() as u64, by_column.item_count() as u64)?;
    }
    let mut elements = vec![String::new(); indices.len()];
    indices.into_iter().for_each(|(element, index)| elements[index as usize] = element);
    Ok((elements, by_column))
}

/// Sorts the rows if every element is a number.
fn in_order_of_value(elements: Vec<String>, by_column: Lists) -> (Vec<String>, Lists) {
    let value = |element: &String| element.parse().ok().filter(|value: &f64| value.is_finite());
    let Some(values) = elements.iter().map(value).collect::<Option<Vec<f64>>>() else {
        return (elements, by_column);
    };
    let mut order: Vec<usize> = (0..values.len()).collect();
    super::order::sort_by(&mut order, |&a, &b| values[a].total_cmp(&values[b]));
    let by_row = by_column.transposed(order.len());
    let sorted: Lists = order.iter().map(|&row| by_row.get(row).iter().copied()).collect();
    (order.iter().map(|&row| elements[row].clone()).collect(), sorted.transposed(by_column.len()))
}
