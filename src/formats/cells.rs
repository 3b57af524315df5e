//! An instance from a program's own matrix, with the checks and messages that a file gets.

use super::ReadError;
use super::entry::{check_radius, finished, whole_for};
use super::parts::{Ones, Parts};
use super::places::reach;
use super::{Fault, Format, ReadOptions, Reading};
use crate::message::Voice;
use crate::problem::Goal;
use crate::problem::limits::check_shape;

/// A sparse matrix as lists of its cells, in any order. Start from the default, and set its fields.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Cells {
    /// How many rows and columns there are.
    pub shape: (usize, usize),
    /// Each cell's row, counted from 0.
    pub rows: Vec<u32>,
    /// Each cell's column, counted from 0.
    pub columns: Vec<u32>,
    /// Each cell's distance, where only those within the radius are ones.
    pub distances: Option<Vec<f64>>,
    /// One for each column. Without them, every cost is 1.
    pub costs: Option<Vec<f64>>,
    /// One for each row.
    pub weights: Option<Vec<f64>>,
    /// One for each row.
    pub row_names: Option<Vec<String>>,
    /// One for each column.
    pub column_names: Option<Vec<String>>,
    /// The front end that the errors, the warnings and the instance speak to.
    pub voice: Voice,
}

impl Cells {
    /// Of the options it heeds `radius` and `drop_uncovered`.
    pub fn read(&self, options: &ReadOptions, goal: Option<&Goal>) -> Result<Reading, ReadError> {
        let checked = check_radius(options).and_then(|()| self.check());
        let read = |options: &ReadOptions| self.parts(options.radius).finish(options, |_| None);
        finished(checked.and_then(|()| whole_for(goal, options, read)), goal, self.voice)
    }

    fn check(&self) -> Result<(), Fault> {
        let ((rows, columns), cells) = (self.shape, self.rows.len());
        check_shape(rows as u64, columns as u64, 0)?;
        let lengths = [
            ("costs", self.costs.as_ref().map(Vec::len), columns, "columns"),
            ("column names", self.column_names.as_ref().map(Vec::len), columns, "columns"),
            ("weights", self.weights.as_ref().map(Vec::len), rows, "rows"),
            ("row names", self.row_names.as_ref().map(Vec::len), rows, "rows"),
            ("columns of cells", Some(self.columns.len()), cells, "cells"),
            ("distances", self.distances.as_ref().map(Vec::len), cells, "cells"),
        ];
        for (what, length, wanted, of) in lengths {
            if let Some(length) = length.filter(|&length| length != wanted) {
                let message = format!("there are {wanted} {of}, but {length} {what}");
                return Err(Fault::whole(message));
            }
        }
        let is_within = |all: &[u32], count| all.iter().all(|&at| (at as usize) < count);
        match is_within(&self.rows, rows) && is_within(&self.columns, columns) {
            true => Ok(()),
            false => Err(Fault::whole(format!("a cell lies outside {rows} × {columns}"))),
        }
    }

    fn parts(&self, radius: Option<f64>) -> Parts {
        let reach = radius.map_or(f64::INFINITY, reach);
        let cells = self.rows.iter().copied().zip(self.columns.iter().copied());
        let lengths = self.distances.iter().flatten().copied();
        let distances: Vec<_> = cells.clone().zip(lengths).filter(|at| at.1 <= reach).collect();
        let (format, ones) = match self.distances {
            Some(_) => {
                (Format::Distances, Ones::of_cells(self.shape, distances.iter().map(|at| at.0)))
            }
            None => (Format::Table, Ones::of_cells(self.shape, cells)),
        };
        Parts {
            costs: self.costs.clone(),
            weights: self.weights.clone(),
            row_names: self.row_names.clone(),
            column_names: self.column_names.clone(),
            distances,
            ..Parts::new(format, ones)
        }
    }
}
