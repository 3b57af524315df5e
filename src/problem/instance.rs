//! A checked problem: within the limits, with costs of zero or more, and with a cover.

use std::sync::Arc;

use super::limits::{self, MAX_COST, TooLarge};
use super::{Aim, CostGrid, Figures, Lists, Matrix, Places};
use crate::message::{MATRIX, Message, Voice, Wording, grouped, message};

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
    exact_weights: Figures,
    /// Only a goal needs them. Without one, they stand empty.
    exact_costs: Figures,
    /// The goal's, and the source's.
    times: Option<Arc<[u32]>>,
    own_times: Option<Arc<[u32]>>,
    aim: Aim,
    distances: Distances,
    wording: Wording,
}

/// The required and the forbidden columns. Both lists ascend and count from 0. They share no column, and leave every row a column.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Restrictions {
    pub required: Vec<u32>,
    pub forbidden: Vec<u32>,
}

impl Restrictions {
    pub fn is_empty(&self) -> bool {
        self.required.is_empty() && self.forbidden.is_empty()
    }
}

/// For a table of distances: that of each one of the matrix, ascending.
#[derive(Debug, Clone, Default)]
struct Distances(Arc<[Distance]>);

/// A row and a column, counted from 0, and how far apart they are.
pub(crate) type Distance = ((u32, u32), f64);

/// They only order a row's columns, so two instances that differ in nothing else pose one problem.
impl PartialEq for Distances {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// Why some data is no set covering problem.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[error("{}", Message::from(self))]
pub enum InstanceError {
    /// There is nothing to cover, or nothing to cover it with.
    Empty,
    /// A size is past its limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// This column's cost is below zero.
    NegativeCost(usize),
    /// This column's cost is too high, or not a number.
    CostPastLimit(usize),
    /// No column covers this row.
    Uncoverable(usize),
    /// A row lists a column that does not exist.
    NoSuchColumn {
        /// The row that lists it.
        row: usize,
        /// The number listed.
        column: u32,
        /// How many columns there are.
        columns: usize,
    },
    /// There is not one cost for each set.
    CostCount {
        /// How many costs were given.
        costs: usize,
        /// How many sets there are.
        sets: usize,
    },
}

impl From<&InstanceError> for Message {
    fn from(error: &InstanceError) -> Self {
        let number = Self::number;
        match *error {
            InstanceError::Empty => {
                message!("an instance needs at least one {row} and one {column}")
            }
            InstanceError::TooLarge(ref error) => error.into(),
            InstanceError::NegativeCost(column) => {
                message!("{column} {} has a negative cost", number(column))
            }
            InstanceError::CostPastLimit(column) => message!(
                "{column} {} needs a cost of at most {}",
                number(column),
                grouped(MAX_COST as u64)
            ),
            InstanceError::Uncoverable(row) => message!("no {column} covers {row} {}", number(row)),
            InstanceError::NoSuchColumn { row, column, columns } => message!(
                "{row} {} lists {column} {}, but the {columns} are {} to {}",
                number(row),
                number(column as usize),
                number(1),
                number(columns)
            ),
            InstanceError::CostCount { costs, sets } => {
                format!("each set needs one cost, but there are {sets} sets and {costs} costs")
                    .into()
            }
        }
    }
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

    /// Without the rows that are not marked. The others get these names.
    pub(crate) fn keeping_rows(&self, is_kept: &[bool], names: Option<Vec<String>>) -> Self {
        fn kept<T: Clone, All: FromIterator<T>>(items: &[T], is_kept: &[bool]) -> All {
            items.iter().zip(is_kept).filter(|at| *at.1).map(|at| at.0.clone()).collect()
        }
        let rows: Vec<u32> = kept(&Vec::from_iter(0..self.rows() as u32), is_kept);
        let mut by_row = Lists::with_capacity(rows.len(), self.ones());
        rows.iter().for_each(|&row| by_row.push(self.matrix.columns_of(row).iter().copied()));
        let matrix = Matrix {
            by_column: by_row.transposed(self.columns()),
            by_row,
            costs: self.costs().into(),
        };
        let moved = |&((row, column), length): &Distance| {
            Some(((rows.binary_search(&row).ok()? as u32, column), length))
        };
        Self::unchecked(matrix, self.grid)
            .with_names(names, self.column_names().map(Vec::from))
            .with_demand(
                self.written_weights().map(|all| kept(all, is_kept)),
                self.times().map(|all| kept(all, is_kept)),
            )
            .with_places(
                self.places().map(|all| Places { rows: kept(&all.rows, is_kept), ..all.clone() }),
            )
            .with_distances(self.distances.0.iter().filter_map(moved).collect())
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
        let instance = Self::with_gaps(matrix)?;
        let gap = instance.matrix.by_row.iter().position(<[u32]>::is_empty);
        gap.map_or(Ok(instance), |index| Err(InstanceError::Uncoverable(index + 1)))
    }

    /// Some rows may have no column. That suits only a goal that does not need them.
    pub(crate) fn with_gaps(matrix: Matrix) -> Result<Self, InstanceError> {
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
        let grid = CostGrid::of(&matrix.costs);
        Ok(Self::unchecked(matrix, grid))
    }

    /// For a part of a checked instance, whose costs lie on that one's grid. Every row must have
    /// a column, but there may be no rows.
    pub(crate) fn unchecked(matrix: Matrix, grid: CostGrid) -> Self {
        let (matrix, restrictions) = (Arc::new(matrix), Arc::default());
        let (row_names, column_names, places, weights, times, own_times, aim, distances) =
            Default::default();
        let (exact_weights, exact_costs) = (Figures::ones(matrix.rows()), Figures::none());
        Self {
            matrix,
            grid,
            row_names,
            column_names,
            restrictions,
            places,
            weights,
            exact_weights,
            exact_costs,
            times,
            own_times,
            aim,
            distances,
            wording: Wording::new(Voice::Library, MATRIX),
        }
    }

    /// These rows and columns under a share or a budget, of which `aim` is what is left.
    pub(crate) fn part(&self, matrix: Matrix, rows: &[u32], columns: &[u32], aim: Aim) -> Self {
        Self {
            weights: Some(rows.iter().map(|&row| self.weight(row)).collect()),
            exact_weights: self.exact_weights.those(rows),
            exact_costs: self.exact_costs.those(columns),
            aim,
            ..Self::unchecked(matrix, self.grid)
        }
    }

    /// These columns, over rows that each need so many of them.
    pub(crate) fn part_with_times(&self, matrix: Matrix, columns: &[u32], times: Vec<u32>) -> Self {
        Self {
            exact_costs: self.exact_costs.those(columns),
            times: Some(times.into()),
            aim: Aim::Times,
            ..Self::unchecked(matrix, self.grid)
        }
    }

    /// The same problem under a goal, with one row for each group of equal rows: the one in `firsts`.
    pub(crate) fn merging_rows(&self, firsts: &[u32], groups: &[u32]) -> Self {
        let by_row: Lists =
            firsts.iter().map(|&row| self.matrix.columns_of(row).iter().copied()).collect();
        let by_column = by_row.transposed(self.columns());
        let exact_weights = self.exact_weights.by_group(groups, firsts.len());
        let weight = |row| exact_weights.value(exact_weights.get(row));
        let mut times = vec![0; firsts.len()];
        for (row, &group) in (0..).zip(groups) {
            times[group as usize] = self.need(row).max(times[group as usize]);
        }
        Self {
            weights: Some((0..firsts.len() as u32).map(weight).collect()),
            exact_weights,
            exact_costs: self.exact_costs.clone(),
            times: Some(times.into()),
            aim: self.aim,
            ..Self::unchecked(Matrix { costs: self.costs().into(), by_column, by_row }, self.grid)
        }
    }

    /// Any aim but a plain cover needs the exact costs.
    pub(crate) fn with_aim(self, aim: Aim) -> Self {
        Self { aim, ..self }
    }

    pub(crate) fn with_exact_costs(self) -> Self {
        Self { exact_costs: Figures::of(self.costs()), ..self }
    }

    pub(crate) fn with_distances(self, mut distances: Vec<Distance>) -> Self {
        distances.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        distances.dedup_by_key(|at| at.0);
        Self { distances: Distances(distances.into()), ..self }
    }

    pub(crate) fn with_restrictions(self, restrictions: Restrictions) -> Self {
        Self { restrictions: Arc::new(restrictions), ..self }
    }

    pub(crate) fn with_wording(self, wording: Wording) -> Self {
        Self { wording, ..self }
    }

    pub(crate) fn wording(&self) -> Wording {
        self.wording
    }

    /// Words an error that it gave, with its nouns and in the voice that it was [read in](crate::formats::Stated::voice).
    pub fn say(&self, message: impl Into<Message>) -> String {
        self.wording.say(&message.into())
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

    /// What the source says of the rows. There must be one of each per row.
    pub(crate) fn with_demand(self, weights: Option<Vec<f64>>, times: Option<Vec<u32>>) -> Self {
        let times: Option<Arc<[u32]>> = times.map(Arc::from);
        Self { own_times: times.clone(), ..self }.asking(weights.map(Arc::from), times)
    }

    /// What is not given stays the source's.
    pub(super) fn asking(self, weights: Option<Arc<[f64]>>, times: Option<Arc<[u32]>>) -> Self {
        let exact_weights = weights.as_deref().map_or(self.exact_weights.clone(), Figures::of);
        let (weights, times) = (weights.or(self.weights.clone()), times.or(self.own_times.clone()));
        let aim = if times.iter().flat_map(|all| all.iter()).any(|&times| times != 1) {
            Aim::Times
        } else {
            Aim::Cover
        };
        let exact_costs =
            if aim == Aim::Times { Figures::of(self.costs()) } else { Figures::none() };
        Self { exact_weights, exact_costs, weights, times, aim, ..self }
    }

    /// The same names, weights and restrictions over other costs and ones. It needs a goal again.
    pub(crate) fn with_matrix(&self, matrix: Matrix) -> Result<Self, InstanceError> {
        let Self { matrix, grid, .. } = Self::with_gaps(matrix)?;
        // A map would contradict a matrix whose cells have changed.
        let (places, distances) = match matrix.by_row == self.matrix.by_row {
            true => (self.places.clone(), self.distances.clone()),
            false => Default::default(),
        };
        Ok(Self { matrix, grid, places, distances, ..self.clone() }.with_exact_costs())
    }

    /// The same instance with every cost set to 1.
    #[must_use]
    pub fn with_unit_costs(mut self) -> Self {
        Arc::make_mut(&mut self.matrix).costs.fill(1.0);
        if !self.is_plain() {
            self = self.with_exact_costs();
        }
        if let Aim::Budget { budget, limit } = &mut self.aim {
            *limit = self.exact_costs.at_most(*budget);
        }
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

    /// Every row's weight, in order, where the source gave one for each. A full cover does not heed them.
    pub fn weights(&self) -> Option<&[f64]> {
        self.written_weights().filter(|all| all.iter().all(|&weight| weight >= 0.0))
    }

    pub(crate) fn written_weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    /// How many columns each row needs, where the source or the goal says so.
    pub fn times(&self) -> Option<&[u32]> {
        self.times.as_deref()
    }

    /// How far a row is from a column that covers it, if the instance was read from distances or points.
    pub fn distance(&self, row: u32, column: u32) -> Option<f64> {
        let (row, column, table) = (row.checked_sub(1)?, column.checked_sub(1)?, &self.distances.0);
        match table.binary_search_by_key(&(row, column), |at| at.0) {
            Ok(found) => Some(table[found].1),
            Err(_) => self.places()?.distance(row as usize, column as usize),
        }
    }

    /// Whether the source needs some row other than once.
    #[cfg(feature = "page")]
    pub(crate) fn has_own_times(&self) -> bool {
        self.own_times.as_deref().is_some_and(|all| all.iter().any(|&times| times != 1))
    }

    /// Whether its distances come from a table, and so not from its places.
    pub(crate) fn has_table_of_distances(&self) -> bool {
        !self.distances.0.is_empty()
    }

    #[inline]
    pub(crate) fn weight(&self, row: u32) -> f64 {
        // In wasm, `max` would be a call.
        let weight = self.weights.as_ref().map_or(1.0, |all| all[row as usize]);
        if weight > 0.0 { weight } else { 0.0 }
    }

    /// How many columns the row needs.
    #[inline]
    pub(crate) fn need(&self, row: u32) -> u32 {
        self.times.as_ref().map_or(1, |all| all[row as usize])
    }

    pub(crate) fn aim(&self) -> Aim {
        self.aim
    }

    /// Whether the goal is every row, once.
    pub(crate) fn is_plain(&self) -> bool {
        self.aim == Aim::Cover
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

    /// That of what is minimised: the costs', or under a budget the weights'.
    pub(crate) fn grid(&self) -> CostGrid {
        match self.aim {
            Aim::Cover => self.grid,
            Aim::Budget { .. } => self.exact_weights.grid(),
            _ => self.exact_costs.grid(),
        }
    }

    /// Only under a goal.
    pub(crate) fn exact_costs(&self) -> &Figures {
        &self.exact_costs
    }

    pub(crate) fn exact_weights(&self) -> &Figures {
        &self.exact_weights
    }

    /// Equation 1, cx, for columns counted from 0.
    pub(crate) fn cost_of(&self, columns: impl IntoIterator<Item = u32>) -> f64 {
        if !self.is_plain() {
            return self.exact_costs.value(self.exact_costs.sum(columns));
        }
        self.grid.tidy(columns.into_iter().map(|column| self.matrix.cost(column)).sum())
    }
}
