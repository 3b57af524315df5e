//! Ones scattered evenly over the matrix: the paper's random problems and Balas and Ho's.

use std::ops::RangeInclusive;

use super::{RecipeError, share, within};
use crate::problem::limits::{self, MAX_COLUMNS, MAX_ROWS};
use crate::problem::{Instance, Lists, Random};

pub(super) fn random(
    rows: u64,
    columns: u64,
    density: f64,
    costs: RangeInclusive<u64>,
    seed: u64,
) -> Result<Instance, RecipeError> {
    let shape = Shape::checked(rows, columns, density, 1)?;
    let mut random = Random::new(seed);
    let costs = shape.draw_costs(costs, &mut random);
    let nothing = (0..rows).map(|_| []).collect();
    Ok(Instance::from_rows(costs, shape.scatter(&nothing, &mut random))?)
}

pub(super) fn balas_ho(
    rows: u64,
    columns: u64,
    density: f64,
    seed: u64,
) -> Result<Instance, RecipeError> {
    let shape = Shape::checked(rows, columns, density, 2)?;
    let mut random = Random::new(seed);
    let costs = shape.draw_costs(1..=100, &mut random);
    let a_row_each: Lists = (0..columns).map(|_| [random.below(shape.rows) as u32]).collect();
    Ok(Instance::from_rows(costs, shape.scatter(&a_row_each.transposed(shape.rows), &mut random))?)
}

struct Shape {
    rows: usize,
    columns: usize,
    ones: usize,
    least_per_row: usize,
}

impl Shape {
    fn checked(rows: u64, columns: u64, density: f64, least: u64) -> Result<Self, RecipeError> {
        limits::check_shape(rows, columns, 0)?;
        within("rows", rows, 1..=MAX_ROWS)?;
        within("columns", columns, least..=MAX_COLUMNS)?;
        share("density", density)?;
        let ones = ((rows * columns) as f64 * density).round() as u64;
        limits::check_shape(rows, columns, ones)?;
        let [rows, columns, ones, least_per_row] = [rows, columns, ones, least].map(|n| n as usize);
        Ok(Self { rows, columns, ones, least_per_row })
    }

    fn draw_costs(&self, range: RangeInclusive<u64>, random: &mut Random) -> Vec<f64> {
        let choices = (range.end() - range.start() + 1) as f64;
        let mut draw = || *range.start() as f64 + (random.unit() * choices).floor();
        (0..self.columns).map(|_| draw()).collect()
    }

    /// Adds ones to the `given` rows until each has its least and the matrix has its density.
    fn scatter(&self, given: &Lists, random: &mut Random) -> Lists {
        let lengths = self.row_lengths(given, random);
        let mut by_row = Lists::with_capacity(self.rows, lengths.iter().sum());
        let mut last_row_of = vec![usize::MAX; self.columns];
        let mut listed = Vec::new();
        for (row, (given, length)) in given.iter().zip(lengths).enumerate() {
            let mut given = given.iter().map(|&column| column as usize);
            while listed.len() < length {
                let column = given.next().unwrap_or_else(|| random.below(self.columns));
                if std::mem::replace(&mut last_row_of[column], row) != row {
                    listed.push(column as u32);
                }
            }
            listed.sort_unstable();
            by_row.push(listed.drain(..));
        }
        by_row
    }

    fn row_lengths(&self, given: &Lists, random: &mut Random) -> Vec<usize> {
        let mut lengths: Vec<_> =
            given.iter().map(|row| row.len().max(self.least_per_row)).collect();
        let mut missing = self.ones.saturating_sub(lengths.iter().sum());
        while missing > 0 {
            // A random cell, which counts only if it is still free.
            let length = &mut lengths[random.below(self.rows)];
            if random.below(self.columns) >= *length {
                *length += 1;
                missing -= 1;
            }
        }
        lengths
    }
}
