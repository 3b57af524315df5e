//! Finds the parts of a table around its marks: names, costs, flags and totals.

use std::borrow::Cow;

use super::cell::{Census, is_numbering};
use super::header::FirstLine;
use super::margins::{self, SizeLine};
use super::records::{Record, SAMPLE_LINES, name_column, writes_zeros};
use super::role::{self, Labelled, Role, Roles};
use crate::formats::attributes::check_times as check_target;
use crate::formats::labels::{self, Flag};
use crate::formats::warning::Warning;
use crate::formats::{ReadError, ReadOptions};

/// Sums, requirements and remarks stand this near to an edge, if anywhere.
const EDGE: usize = 5;
/// Each labelled column takes a pass over the table.
const MOST_LABELLED: usize = 100;

#[derive(Clone, Copy, PartialEq)]
enum SureCosts {
    Row,
    Column(usize),
}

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
    pub flag_rows: Vec<(Flag, Record<'a>)>,
    pub flag_columns: Vec<(Flag, usize)>,
    pub roles: Roles,
    /// The columns that are no part of the matrix.
    left_out: Vec<usize>,
    pub size_line: Option<SizeLine>,
    pub warnings: Vec<Warning>,
}

impl<'a> Frame<'a> {
    pub fn find(mut body: Vec<Record<'a>>, options: &ReadOptions) -> Result<Self, ReadError> {
        let size_line = margins::drop_titles(&mut body);
        let warnings = Vec::from_iter(margins::drop_notes(&mut body));
        margins::drop_final_dashes(&mut body);
        margins::move_names_left(&mut body);
        let mut frame = Self {
            header: None,
            cost_row: None,
            left: name_column(&body),
            right: 0,
            body,
            has_names: false,
            cost_column: None,
            flag_rows: Vec::new(),
            flag_columns: Vec::new(),
            roles: Roles::new(options),
            left_out: Vec::new(),
            size_line,
            warnings,
        };

        let costs = frame.sure_costs();
        let sets_run_down =
            options.transpose.then_some(true).or(costs.map(|at| at != SureCosts::Row));
        frame.take_labelled_rows(costs, sets_run_down)?;
        frame.take_header(options.header);
        frame.find_names();
        frame.right = frame.all().map(Record::extent).max().unwrap_or(0);
        frame.find_labelled_columns(sets_run_down)?;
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

    /// The line or column that surely has the costs. Where a row and a column both claim them, one is
    /// a set named Price, whose only number is its cost.
    fn sure_costs(&self) -> Option<SureCosts> {
        let weight = |label: &str, cells: Census| {
            are_sure_costs(label, cells)
                .then(|| (cells.numbers, cells.noes == 0, labels::is_wholly("cost", label)))
        };
        let top = self.body.first()?.cells().enumerate();
        let columns =
            top.filter(|(at, label)| *at != self.left && labels::mentions_cost(label)).take(EDGE);
        let columns = columns.map(|(at, label)| {
            (weight(&label, Census::of(self.column(at).skip(1))), SureCosts::Column(at))
        });
        let rows =
            self.body.iter().filter(|record| labels::mentions_cost(&record.label(self.left)));
        let rows = rows
            .map(|at| (weight(&at.label(self.left), at.census_after(self.left)), SureCosts::Row));
        let claims = columns.chain(rows).filter(|(weight, _)| weight.is_some());
        claims.max_by_key(|&(weight, _)| weight).map(|(_, costs)| costs)
    }

    fn are_marks_digits(&self) -> bool {
        let sample = self.body.iter().rev().take(SAMPLE_LINES).map(|at| at.census_after(self.left));
        let (bits, marks) = sample.fold((0, 0), |sum, at| (sum.0 + at.bits, sum.1 + at.marks()));
        4 * bits >= 3 * marks
    }

    fn take_labelled_rows(
        &mut self,
        costs: Option<SureCosts>,
        sets_run_down: Option<bool>,
    ) -> Result<(), ReadError> {
        let (are_marks_digits, lines) = (self.are_marks_digits(), self.body.len());
        for (index, record) in std::mem::take(&mut self.body).into_iter().enumerate() {
            let label = record.label(self.left);
            let cells = || record.cells().skip(self.left + 1);
            let is_special = role::is_special(&label) && !record.is_wordy(self.left);
            let role = match is_special || labels::mentions_cost(&label) {
                false => Role::Plain,
                true => self.roles.of(&Labelled {
                    label: &label,
                    cells: Census::of(cells()),
                    is_at_edge: self.body.len() < 2 || index + 2 >= lines || labels::is_extra(&label),
                    runs_along_sets: sets_run_down.map(|down| !down).or(self.cost_row.map(|_| true)),
                    is_priced: index > 0 && matches!(costs, Some(SureCosts::Column(at)) if !record.cell(at).is_empty()),
                    are_costs_elsewhere: costs.is_some()
                        && !are_sure_costs(&label, Census::of(cells())),
                    are_marks_digits,
                }),
            };
            match role {
                Role::Costs => {
                    if let Some(first) = self.cost_row.replace(record) {
                        let message =
                            format!("found more costs after those on line {}", first.line);
                        return Err(ReadError::at(record.line, message));
                    }
                }
                Role::Flag(flag) => self.flag_rows.push((flag, record)),
                Role::Target | Role::Extra if is_special => {
                    if role == Role::Target {
                        cells().try_for_each(|cell| check_target(&label, record.line, &cell))?;
                    }
                    let line = record.line;
                    self.warnings.push(Warning::LineLeftOut(line, label.into()));
                }
                _ => self.body.push(record),
            }
        }
        Ok(())
    }

    fn take_header(&mut self, is_given: Option<bool>) {
        let [first, _, ..] = self.body[..] else { return };
        let (left, has_labelled_costs) = (self.left, self.cost_row.is_some());
        let line = FirstLine { body: &self.body, left, has_labelled_costs };
        if is_given.unwrap_or_else(|| line.is_header()) {
            let names = |record: Record<'a>| record.cells().skip(left + 1);
            self.header = Some(self.body.remove(0));
            // Costs and marks may be two blocks, each under the same names.
            if first.census_after(left).words > 0 {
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
            || !self.flag_rows.is_empty()
            || edge.words > 0 && edge.words + edge.numbers >= edge.marks()
            || corner.as_ref().is_some_and(|corner| {
                corner.is_empty()
                    || edge.words + edge.numbers > edge.marks() && !labels::mentions_cost(corner)
            })
            || is_numbering(self.column(self.left))
                && !corner.as_deref().is_some_and(labels::mentions_cost);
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

    fn find_labelled_columns(&mut self, sets_run_down: Option<bool>) -> Result<(), ReadError> {
        let Some(header) = self.header else { return Ok(()) };
        let has_row_for_sets = self.cost_row.is_some() || !self.flag_rows.is_empty();
        let runs_along_sets = sets_run_down.or(has_row_for_sets.then_some(false));
        let are_marks_digits = self.are_marks_digits();
        let labels = || header.cells().chain(std::iter::repeat(Cow::Borrowed(""))).take(self.right);
        let labels: Vec<_> = (labels().enumerate())
            .filter(|(column, _)| !self.has_names || *column != self.left)
            .filter(|(column, label)| self.is_near_edge(*column) || role::is_special(label))
            .take(MOST_LABELLED)
            .map(|(column, label)| (column, Census::of(self.column(column)), label))
            .collect();
        let sure_costs = labels.iter().find(|(_, cells, label)| are_sure_costs(label, *cells));
        for (column, cells, label) in &labels {
            let (column, is_at_edge) = (*column, self.is_near_edge(*column));
            let role = self.roles.of(&Labelled {
                label,
                cells: *cells,
                is_at_edge,
                runs_along_sets,
                is_priced: self.cost_row.is_some_and(|costs| !costs.cell(column).is_empty()),
                are_costs_elsewhere: self.cost_row.is_some()
                    || sure_costs.is_some_and(|costs| costs.0 != column),
                are_marks_digits,
            });
            match role {
                Role::Costs if self.cost_row.is_some() || self.cost_column.is_some() => {
                    let expected = "only one row or column of costs";
                    return Err(ReadError::unexpected(header.line, label, expected));
                }
                Role::Costs => self.cost_column = Some(column),
                Role::Flag(flag) => {
                    self.flag_columns.push((flag, column));
                    self.left_out.push(column);
                }
                Role::Target | Role::Extra => {
                    if role == Role::Target {
                        self.check_targets(label, column)?;
                    }
                    self.left_out.push(column);
                    self.warnings.push(Warning::ColumnsLeftOut(vec![label.to_string()]));
                }
                Role::Plain if is_at_edge && self.column(column).all(|at| is_at_least(&at)) => {
                    self.check_targets(">=", column + 1)?;
                    self.left_out.extend([column, column + 1]);
                }
                Role::Plain => {}
            }
        }
        Ok(())
    }

    fn is_near_edge(&self, column: usize) -> bool {
        column < self.left + EDGE || column + EDGE >= self.right
    }

    fn check_targets(&self, label: &str, column: usize) -> Result<(), ReadError> {
        self.body.iter().try_for_each(|at| check_target(label, at.line, &at.cell(column)))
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
                self.warnings.push(Warning::CostLine(record.line));
                self.cost_row = Some(record);
            }
            Some((_, _, Some(column))) => {
                let label = self.header.map(|header| header.cell(column)).unwrap_or_default();
                self.warnings.push(Warning::CostColumn(column, label.into()));
                self.cost_column = Some(column);
            }
            _ => {}
        }
    }
}

fn is_at_least(cell: &str) -> bool {
    matches!(cell.trim_start_matches('\''), ">=" | "=>" | "≥")
}

/// Whether the label says costs, and the cells could not be a row or column of that name.
fn are_sure_costs(label: &str, cells: Census) -> bool {
    let is_all_ones = cells.noes + cells.blanks + cells.words == 0;
    role::names_costs(label, cells)
        && (cells.numbers > 0 || is_all_ones && labels::is_wholly("cost costs", label))
}
