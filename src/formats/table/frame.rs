//! Finds the parts of a table around its marks: names, costs and totals.

use std::borrow::Cow;

use super::cell::{Census, Kind, is_numbering};
use super::label;
use super::margins::{self, SizeLine};
use super::records::{Record, name_column, writes_zeros};
use crate::formats::ReadError;
use crate::formats::error::quoted;

/// Sums, requirements and remarks stand this near to an edge, if anywhere.
const EDGE: usize = 5;

pub(super) struct Frame<'a> {
    pub header: Option<Record<'a>>,
    pub cost_row: Option<Record<'a>>,
    /// The records that hold the marks.
    pub body: Vec<Record<'a>>,
    /// The column of the names, or else of the first marks.
    left: usize,
    /// The column after the last with anything in it.
    pub right: usize,
    pub has_names: bool,
    pub cost_column: Option<usize>,
    /// The columns that are no part of the matrix.
    left_out: Vec<usize>,
    pub size_line: Option<SizeLine>,
    pub warnings: Vec<String>,
}

impl<'a> Frame<'a> {
    pub fn find(mut body: Vec<Record<'a>>) -> Result<Self, ReadError> {
        let size_line = margins::drop_titles(&mut body);
        let warnings = Vec::from_iter(margins::drop_notes(&mut body));
        margins::move_names_left(&mut body);
        let mut frame = Self {
            header: None,
            cost_row: None,
            left: name_column(&body),
            right: 0,
            body,
            has_names: false,
            cost_column: None,
            left_out: Vec::new(),
            size_line,
            warnings,
        };

        frame.take_labelled_rows()?;
        frame.take_header();
        frame.find_names();
        frame.right = frame.all().map(Record::extent).max().unwrap_or(0);
        frame.find_labelled_columns()?;
        frame.find_unlabelled_costs();
        Ok(frame)
    }

    fn all(&self) -> impl Iterator<Item = Record<'a>> {
        self.header.iter().chain(&self.cost_row).chain(&self.body).copied()
    }

    pub fn first_column(&self) -> usize {
        self.left + usize::from(self.has_names)
    }

    pub fn holds_marks(&self, column: usize) -> bool {
        column >= self.first_column()
            && self.cost_column != Some(column)
            && !self.left_out.contains(&column)
    }

    pub fn name_of(&self, record: Record<'a>) -> Option<Cow<'a, str>> {
        self.has_names.then(|| record.cell(self.left))
    }

    fn column(&self, column: usize) -> impl Iterator<Item = Cow<'a, str>> {
        self.body.iter().map(move |record| record.cell(column))
    }

    fn cells_with_lines(&self, column: usize) -> impl Iterator<Item = (usize, Cow<'a, str>)> {
        self.body.iter().map(move |record| (record.line, record.cell(column)))
    }

    fn take_labelled_rows(&mut self) -> Result<(), ReadError> {
        for record in std::mem::take(&mut self.body) {
            let label = record.label(self.left);
            let cells = record.cells().skip(self.left + 1);
            if self.names_costs(&label, || Census::of(cells.clone())) {
                if let Some(first) = self.cost_row.replace(record) {
                    let message = format!("found more costs after those on line {}", first.line);
                    return Err(ReadError::at(record.line, message));
                }
            } else if label::is_extra(&label) && !record.is_wordy(self.left) {
                if label::is_need(&label) {
                    check_needs(cells.map(|cell| (record.line, cell)))?;
                }
                self.warnings.push(format!(
                    "line {} ({}) was left out",
                    record.line,
                    quoted(&label)
                ));
            } else {
                self.body.push(record);
            }
        }
        Ok(())
    }

    fn names_costs(&self, label: &str, cells: impl FnOnce() -> Census) -> bool {
        !label::is_guarded(label) && label::mentions_cost(label) && {
            let cells = cells();
            let values = cells.numbers + cells.bits;
            cells.is_costs() || label::is_cost(label) && values > 0 && values >= cells.words
        }
    }

    fn take_header(&mut self) {
        let [first, second, ..] = self.body[..] else { return };
        let (top, next) = (first.census_after(self.left), second.census_after(self.left));
        let is_corner_blank = first.cell(self.left).is_empty()
            && top.filled() + self.left + 1 == first.extent()
            && self.column(self.left).skip(1).all(|name| !name.is_empty())
            && (Census::of(self.column(self.left)).marks() < self.body.len() - 1
                || self.cost_row.is_some());
        let last = self.body.last().map(|&last| last.census_after(self.left));
        let has_other_costs =
            self.cost_row.is_some() || next.is_costs() || last.is_some_and(Census::is_costs);

        let is_header = first.is_wordy(self.left)
            || first.counts_up_from(self.left)
            || first.counts_up_from(self.left + 1)
                && Kind::of(&first.cell(self.left)) != Kind::Number
            || top.numbers > top.noes && has_other_costs
            || is_corner_blank && (top.numbers == 0 || has_other_costs)
            || top.words > 0 && top.bits == 0 && next.bits > 0;
        if is_header {
            let left = self.left;
            let names = |record: Record<'a>| record.cells().skip(left + 1);
            self.header = Some(self.body.remove(0));
            // Costs and marks may be two blocks, each under the same names.
            if top.words > 0 {
                self.body.retain(|&record| names(record).ne(names(first)));
            }
        }
    }

    fn find_names(&mut self) {
        let edge = Census::of(self.column(self.left));
        let corner = self.header.map(|header| header.cell(self.left));
        let longest = self.body.iter().map(|record| record.extent()).max().unwrap_or(0);
        let costs_reach = self.cost_row.map(Record::extent);
        // "cost 6 7 2" may stand over marks that have no names before them.
        if edge.marks() == self.body.len()
            && costs_reach == Some(longest + 1)
            && writes_zeros(&self.body)
        {
            self.body.iter_mut().for_each(|record| *record = record.indented());
        }
        self.has_names = self.cost_row.is_some()
            || edge.words > 0 && edge.words + edge.numbers >= edge.marks()
            || corner.as_ref().is_some_and(|corner| {
                corner.is_empty()
                    || edge.words + edge.numbers > edge.marks() && !label::mentions_cost(corner)
            })
            || is_numbering(self.column(self.left))
                && !corner.as_deref().is_some_and(label::mentions_cost);
        // R leaves the corner out, and so does pasting that trims the first tab.
        let width = longest.max(costs_reach.unwrap_or(0));
        if self.has_names && corner.is_some_and(|corner| !corner.is_empty()) {
            self.header = self.header.map(|header| {
                let is_short = header.extent() + 1 == width
                    && self
                        .body
                        .iter()
                        .all(|record| record.cells().count() != header.cells().count());
                if is_short { header.indented() } else { header }
            });
        }
    }

    fn find_labelled_columns(&mut self) -> Result<(), ReadError> {
        let Some(header) = self.header else { return Ok(()) };
        let labels = header.cells().chain(std::iter::repeat(Cow::Borrowed(""))).take(self.right);
        for (column, label) in labels.enumerate() {
            let is_near_edge = column < self.left + EDGE || column + EDGE >= self.right;
            if self.has_names && column == self.left {
                continue;
            }
            if self.names_costs(&label, || Census::of(self.column(column))) {
                if self.cost_row.is_some() || self.cost_column.replace(column).is_some() {
                    let expected = "only one row or column of costs";
                    return Err(ReadError::unexpected(header.line, &label, expected));
                }
            } else if is_near_edge && label::is_extra(&label) {
                if label::is_need(&label) {
                    check_needs(self.cells_with_lines(column))?;
                }
                self.left_out.push(column);
                self.warnings.push(format!("the column {} was left out", quoted(&label)));
            } else if is_near_edge && self.column(column).all(|cell| is_at_least(&cell)) {
                check_needs(self.cells_with_lines(column + 1))?;
                self.left_out.extend([column, column + 1]);
            }
        }
        Ok(())
    }

    /// Numbers other than 0 and 1 along an edge of the marks can only be costs.
    fn find_unlabelled_costs(&mut self) {
        if self.cost_row.is_some() || self.cost_column.is_some() || self.body.is_empty() {
            return;
        }
        let across = |row: usize| {
            Census::of(self.body[row].cells().take(self.right).skip(self.first_column()))
        };
        let down = |column| Census::of(self.column(column));
        let rows = [0, self.body.len() - 1].map(|row| (across(row), Some(row), None));
        let columns = [self.first_column(), self.right - 1].map(|at| (down(at), None, Some(at)));
        let edges = rows.into_iter().chain(columns).filter(|&(census, _, column)| {
            census.is_costs() && column.is_none_or(|column| self.holds_marks(column))
        });
        match edges.rev().max_by_key(|(census, ..)| census.numbers) {
            Some((_, Some(row), _)) => {
                let record = self.body.remove(row);
                self.warnings.push(format!("line {} was read as the costs", record.line));
                self.cost_row = Some(record);
            }
            Some((_, _, Some(column))) => {
                self.warnings
                    .push(format!("cell {} of each line was read as its cost", column + 1));
                self.cost_column = Some(column);
            }
            _ => {}
        }
    }
}

fn is_at_least(cell: &str) -> bool {
    matches!(cell.trim_start_matches('\''), ">=" | "=>" | "≥")
}

/// A row that needs two columns, or none, belongs to another kind of problem.
fn check_needs<'a>(
    mut needs: impl Iterator<Item = (usize, Cow<'a, str>)>,
) -> Result<(), ReadError> {
    let other = needs.find(|(_, cell)| !matches!(Kind::of(cell), Kind::Yes | Kind::Blank));
    let expected = "1, since a row needs one column to cover it";
    other.map_or(Ok(()), |(line, cell)| Err(ReadError::unexpected(line, &cell, expected)))
}
