//! An instance from sets of elements, the way a textbook states one.

use std::collections::HashMap;
use std::num::NonZeroU32;
use std::ops::Range;

use super::limits::{self, MAX_ROWS, TooLarge};
use super::{Instance, InstanceError, Lists, order};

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
        Sets::of(sets)?.finish(None, costs)
    }

    /// Like [`Instance::from_sets`], with a name for each set.
    pub fn from_named_sets<Name: ToString, Set: IntoIterator<Item: ToString>>(
        sets: impl IntoIterator<Item = (Name, Set)>,
        costs: Option<Vec<f64>>,
    ) -> Result<Self, InstanceError> {
        let mut names = Vec::new();
        let sets = Sets::of(sets.into_iter().map(|(name, set)| {
            names.push(name.to_string());
            set
        }))?;
        sets.finish(Some(names), costs)
    }
}

/// [`Instance::from_sets`] an element at a time, so that only the ones take memory.
#[derive(Debug, Default)]
pub struct Sets {
    /// The elements are numbered in order of appearance.
    indices: HashMap<String, u32>,
    /// The same for small whole numbers, which then need no name and no hash.
    by_value: Vec<Option<NonZeroU32>>,
    /// For each element, the last set that had it, counted from 1.
    last_set: Vec<u32>,
    /// The elements of the set in hand, and how many were known before it.
    open: (Vec<u32>, usize),
    /// The elements that first appeared in sets without an order.
    unordered: Vec<Range<usize>>,
    by_column: Lists,
}

impl Sets {
    fn of<Set: IntoIterator<Item: ToString>>(
        all: impl IntoIterator<Item = Set>,
    ) -> Result<Self, TooLarge> {
        let mut sets = Self::default();
        for set in all {
            set.into_iter().try_for_each(|element| sets.add(&element.to_string()))?;
            sets.end_set(true)?;
        }
        Ok(sets)
    }

    /// Adds an element to the set in hand.
    pub fn add(&mut self, element: &str) -> Result<(), TooLarge> {
        self.index_of(element).map(|index| self.mark(index))
    }

    /// Adds the element that this number prints as.
    #[inline]
    pub fn add_whole(&mut self, element: i64) -> Result<(), TooLarge> {
        let Some(value) = usize::try_from(element).ok().filter(|&at| at as u64 <= MAX_ROWS) else {
            return self.add(&element.to_string());
        };
        if let Some(Some(number)) = self.by_value.get(value) {
            self.mark(number.get() - 1);
            return Ok(());
        }
        let index = self.index_of(&element.to_string())?;
        self.by_value.resize(self.by_value.len().max(value + 1), None);
        self.by_value[value] = NonZeroU32::new(index + 1);
        self.mark(index);
        Ok(())
    }

    /// Ends the set in hand. If its elements came in no fixed order, as a hash set's do, those that
    /// are new count as appearing in the order of their names, so that the instance is always the same.
    pub fn end_set(&mut self, is_ordered: bool) -> Result<(), TooLarge> {
        let (rows, known) = &mut self.open;
        let ones = self.by_column.item_count() + rows.len();
        limits::check_shape(0, self.by_column.len() as u64 + 1, ones as u64)?;
        self.by_column.push(rows.drain(..));
        let new = std::mem::replace(known, self.last_set.len())..self.last_set.len();
        self.unordered.extend(Some(new).filter(|new| !is_ordered && new.len() > 1));
        Ok(())
    }

    /// The instance of the sets that have ended. Without `costs`, every cost is 1.
    ///
    /// # Panics
    /// If there is not one name for each set.
    pub fn finish(
        mut self,
        names: Option<Vec<String>>,
        costs: Option<Vec<f64>>,
    ) -> Result<Instance, InstanceError> {
        let sets = self.by_column.len();
        assert!(names.as_ref().is_none_or(|names| names.len() == sets), "each set has one name");
        let costs = costs.unwrap_or_else(|| vec![1.0; sets]);
        if costs.len() != sets {
            return Err(InstanceError::CostCount { costs: costs.len(), sets });
        }
        let mut elements = vec![String::new(); self.indices.len()];
        self.indices.into_iter().for_each(|(element, index)| elements[index as usize] = element);
        let order = order_of_rows(&elements, self.unordered);
        let mut row_of = vec![0; order.len()];
        (0..).zip(&order).for_each(|(row, &index)| row_of[index] = row);
        self.by_column.renumber(|index| row_of[index as usize]);
        self.by_column.sort_each();
        let rows = Vec::from_iter(order.iter().map(|&at| std::mem::take(&mut elements[at])));
        let is_named = (1..).zip(&rows).any(|(number, name): (u32, _)| *name != number.to_string());
        let instance = Instance::from_columns(rows.len(), costs, self.by_column)?;
        Ok(instance.with_names(is_named.then_some(rows), names))
    }

    fn index_of(&mut self, element: &str) -> Result<u32, TooLarge> {
        if let Some(&index) = self.indices.get(element) {
            return Ok(index);
        }
        let index = self.last_set.len() as u32;
        limits::check("rows", u64::from(index) + 1, MAX_ROWS)?;
        self.indices.insert(element.into(), index);
        self.last_set.push(0);
        Ok(index)
    }

    #[inline]
    fn mark(&mut self, index: u32) {
        let set = self.by_column.len() as u32 + 1;
        if std::mem::replace(&mut self.last_set[index as usize], set) != set {
            self.open.0.push(index);
        }
    }
}

/// By value if every element is a number, and otherwise by appearance.
fn order_of_rows(elements: &[String], unordered: Vec<Range<usize>>) -> Vec<usize> {
    let mut order: Vec<usize> = (0..elements.len()).collect();
    for new in unordered {
        order::sort_by(&mut order[new], |&a, &b| elements[a].cmp(&elements[b]));
    }
    let value = |element: &String| element.parse().ok().filter(|value: &f64| value.is_finite());
    if let Some(values) = elements.iter().map(value).collect::<Option<Vec<f64>>>() {
        order::sort_by(&mut order, |&a, &b| values[a].total_cmp(&values[b]));
    }
    order
}
