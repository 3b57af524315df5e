//! A checked problem: within the limits, with costs of zero or more, and with a cover.

use std::sync::Arc;

use super::limits::{self, MAX_COST, TooLarge};
use super::{CostGrid, Lists, Matrix, Places, Restrictions};

/// A set covering problem. It never changes, and clones share its memory.
///
/// Row and column numbers count from 1.
#[derive(Debug, Clone, PartialEq)]
pub struct Instance {
    matrix: Arc<Matrix>,
    grid: CostGrid,
    row_names: Option<Arc<[String]>>,
    column_names: Option<Arc<[String]>>,
    restrictions: Arc<Restrictions>,
    places: Option<Arc<Places>>,
    weights: Option<Arc<[f64]>>,
    times: Option<Arc<[u32]>>,
}

/// Why some data is no set covering problem.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InstanceError {
    /// There is nothing to cover, or nothing to cover it with.
    #[error("an instance needs at least one row and one column")]
    Empty,
    /// A size is past its limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// This column's cost is below zero.
    #[error("column {0} has a negative cost")]
    NegativeCost(usize),
    /// This column's cost is too high, or not a number.
    #[error("column {0} needs a cost of at most {limit}", limit = limits::grouped(MAX_COST as u64))]
    CostPastLimit(usize),
    /// No column covers this row.
    #[error("no column covers row {0}")]
    Uncoverable(usize),
    /// A row lists a column that does not exist.
    #[error("row {row} lists column {column}, but the columns are 1 to {columns}")]
    NoSuchColumn {
        /// The row that lists it.
        row: usize,
        /// The number listed.
        column: u32,
        /// How many columns there are.
        columns: usize,
    },
    /// There is not one cost for each set.
    #[error("each set needs one cost, but there are {sets} sets and {costs} costs")]
    CostCount {
        /// How many costs were given.
        costs: usize,
        /// How many sets there are.
        sets: usize,
    },
}

impl Instance {
    /// Builds an instance from each column's cost and, for each row, the columns that cover it.
    pub fn new<Row: AsRef<[u32]>>(costs: Vec<f64>, rows: &[Row]) -> Result<Self, InstanceError> {
        let columns = costs.len();
        let mut by_row = Lists::default();
        for (index, row) in rows.iter().enumerate() {
            let mut listed = row.as_ref().to_vec();
            listed.sort_unstable();
            listed.dedup();
            if let Some(&column) = listed.iter().find(|&&at| at == 0 || at as usize > columns) {
                return Err(InstanceError::NoSuchColumn { row: index + 1, column, columns });
            }
            by_row.push(listed.iter().map(|column| column - 1));
        }
        Self::from_rows(costs, by_row)
    }

    /// Each list must ascend strictly, count from 0 and stay below the number of costs.
    pub(crate) fn from_rows(costs: Vec<f64>, by_row: Lists) -> Result<Self, InstanceError> {
        limits::check_shape(by_row.len() as u64, costs.len() as u64, by_row.item_count() as u64)?;
        Self::checked(Matrix { by_column: by_row.transposed(costs.len()), by_row, costs })
    }

    /// One list per cost. Each must ascend strictly, count from 0 and stay below `rows`.
    pub(crate) fn from_columns(
        rows: usize,
        costs: Vec<f64>,
        mut by_column: Lists,
    ) -> Result<Self, InstanceError> {
        limits::check_shape(rows as u64, costs.len() as u64, by_column.item_count() as u64)?;
        by_column.shrink_to_fit();
        Self::checked(Matrix { by_row: by_column.transposed(rows), by_column, costs })
    }

    fn checked(matrix: Matrix) -> Result<Self, InstanceError> {
        if matrix.rows() == 0 || matrix.columns() == 0 {
            return Err(InstanceError::Empty);
        }
        if let Some(index) = matrix.costs.iter().position(|cost| !(0.0..=MAX_COST).contains(cost)) {
            return Err(if matrix.costs[index] < 0.0 {
                InstanceError::NegativeCost(index + 1)
            } else {
                InstanceError::CostPastLimit(index + 1)
            });
        }
        if let Some(index) = matrix.by_row.iter().position(<[u32]>::is_empty) {
            return Err(InstanceError::Uncoverable(index + 1));
        }
        let grid = CostGrid::of(&matrix.costs);
        Ok(Self::unchecked(matrix, grid))
    }

    /// For a part of a checked instance, whose costs lie on that one's grid. Every row must have
    /// a column, but there may be no rows.
    pub(crate) fn unchecked(matrix: Matrix, grid: CostGrid) -> Self {
        let (matrix, restrictions) = (Arc::new(matrix), Arc::default());
        let (row_names, column_names, places, weights, times) = Default::default();
        Self { matrix, grid, row_names, column_names, restrictions, places, weights, times }
    }

    pub(super) fn with_restrictions(self, restrictions: Restrictions) -> Self {
        Self { restrictions: Arc::new(restrictions), ..self }
    }

    pub(crate) fn restrictions(&self) -> &Restrictions {
        &self.restrictions
    }

    /// Names must come one per row, and one per column.
    pub(crate) fn with_names(
        self,
        rows: Option<Vec<String>>,
        columns: Option<Vec<String>>,
    ) -> Self {
        Self { row_names: rows.map(Arc::from), column_names: columns.map(Arc::from), ..self }
    }

    /// There must be one place per row, and one per column.
    pub(crate) fn with_places(self, places: Option<Places>) -> Self {
        Self { places: places.map(Arc::new), ..self }
    }

    /// There must be one of each per row.
    pub(crate) fn with_demand(self, weights: Option<Vec<f64>>, times: Option<Vec<u32>>) -> Self {
        Self { weights: weights.map(Arc::from), times: times.map(Arc::from), ..self }
    }

    /// The same instance with every cost set to 1.
    #[must_use]
    pub fn with_unit_costs(mut self) -> Self {
        Arc::make_mut(&mut self.matrix).costs.fill(1.0);
        Self { grid: CostGrid::of(&[1.0]), ..self }
    }

    /// The number of rows, m.
    pub fn rows(&self) -> usize {
        self.matrix.rows()
    }

    /// The number of columns, n.
    pub fn columns(&self) -> usize {
        self.matrix.columns()
    }

    /// The number of ones in the matrix.
    pub fn ones(&self) -> usize {
        self.matrix.ones()
    }

    /// Every column's cost, in order.
    pub fn costs(&self) -> &[f64] {
        &self.matrix.costs
    }

    /// For each row in order, the columns that cover it, ascending.
    pub fn row_lists(&self) -> impl Iterator<Item = impl Iterator<Item = u32>> {
        self.matrix.by_row.iter().map(|columns| columns.iter().map(|column| column + 1))
    }

    /// Every row's name, in order, where the source gave names.
    pub fn row_names(&self) -> Option<&[String]> {
        self.row_names.as_deref()
    }

    /// Every column's name, in order, where the source gave names.
    pub fn column_names(&self) -> Option<&[String]> {
        self.column_names.as_deref()
    }

    /// Every row's weight, in order, where the source gave weights. A full cover does not heed them.
    pub fn weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    /// How many columns each row needs, where the source said so. Reading refuses any but 1.
    pub fn times(&self) -> Option<&[u32]> {
        self.times.as_deref()
    }

    /// Where the rows and columns lie, if the instance was read from points.
    pub fn places(&self) -> Option<&Places> {
        self.places.as_deref()
    }

    /// Whether a student could work it by hand, and a screen show all of that working.
    pub(crate) fn is_of_textbook_size(&self) -> bool {
        self.rows().max(self.columns()) <= 40
    }

    pub(crate) fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    pub(crate) fn grid(&self) -> CostGrid {
        self.grid
    }

    /// Equation 1, cx, for columns counted from 0.
    pub(crate) fn cost_of(&self, columns: impl IntoIterator<Item = u32>) -> f64 {
        self.grid.tidy(columns.into_iter().map(|column| self.matrix.cost(column)).sum())
    }
}
