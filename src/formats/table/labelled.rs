//! Takes the labelled lines and columns of a table out of its matrix.

use super::frame::Frame;
use super::role::{self, Labelled};
use crate::formats::kind::Census;
use crate::formats::records::{Record, SAMPLE_LINES};
use crate::formats::roles::{self, Field, Place};
use crate::formats::warning::Warning;
use crate::formats::{ReadError, Role, labels};

/// Sums, requirements and remarks stand this near to an edge, if anywhere.
const EDGE: usize = 5;
/// Each labelled column takes a pass over the table.
const MOST_LABELLED: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum SureCosts {
    Row,
    Column(usize),
}

impl Frame<'_> {
    /// The line or column that surely has the costs. Where a row and a column both claim them, one is
    /// a set named Price, whose only number is its cost.
    pub(super) fn sure_costs(&self) -> Option<SureCosts> {
        let weight = |label: &str, cells: Census| {
            (are_sure_costs(label, cells)
                && roles::by_label(self.roles, label).is_none_or(|at| at == Role::Cost))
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

    pub(super) fn take_labelled_rows(
        &mut self,
        costs: Option<SureCosts>,
        sets_run_down: Option<bool>,
    ) -> Result<(), ReadError> {
        let (are_marks_digits, lines) = (self.are_marks_digits(), self.body.len());
        for (index, record) in std::mem::take(&mut self.body).into_iter().enumerate() {
            let label = record.label(self.left);
            let cells = || record.cells().skip(self.left + 1);
            // The first label of a header is that of a column.
            let is_header = index == 0 && record.is_wordy(self.left);
            let stated = roles::stated(
                self.roles,
                Place::Line(record.line),
                if is_header { "" } else { &label },
            );
            let is_status = labels::is_status(&label, cells());
            let is_special = role::is_special(&label) && !record.is_wordy(self.left);
            let (role, is_in_doubt) = match is_status || is_special || labels::mentions_cost(&label) {
                false => (stated, false),
                true if stated.is_some() => (stated, false),
                true => self.labels.role(&Labelled {
                    is_status,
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
            let role = role.filter(|&role| {
                stated.is_some() || is_special || role.is_flag() || role == Role::Cost
            });
            if role == Some(Role::Cost)
                && let Some(first) = self.cost_row.replace(record)
            {
                let message = format!("found more costs after those on line {}", first.line);
                return Err(ReadError::at(record.line, message));
            }
            let field =
                || Field { place: Place::Line(record.line), label: label.to_string(), role };
            if role.is_some_and(|role| !role.is_name()) {
                self.lines.push((field(), record));
            } else {
                self.body.push(record);
                if is_in_doubt || role.is_some() {
                    self.keep_in_matrix(field());
                }
            }
        }
        Ok(())
    }

    /// Without a stated role, it has a label that may as well have given it one.
    pub(super) fn keep_in_matrix(&mut self, field: Field) {
        let named = Field { role: field.role.or(Some(Role::Name)), ..field.clone() };
        if self.named.len() < MOST_LABELLED || field.role.is_some() {
            self.warnings.extend(field.role.is_none().then(|| Warning::Name(named.clone())));
            self.named.push(named);
        }
    }

    pub(super) fn find_labelled_columns(
        &mut self,
        sets_run_down: Option<bool>,
    ) -> Result<(), ReadError> {
        let runs_along_sets = sets_run_down.or(self.has_line_for_sets().then_some(false));
        let are_marks_digits = self.are_marks_digits();
        let labels =
            self.header.into_iter().flat_map(Record::cells).chain(std::iter::repeat("".into()));
        let (mut candidates, mut unstated) = (Vec::new(), 0);
        for (column, label) in
            labels.take(self.right).enumerate().filter(|at| !self.has_names || at.0 != self.left)
        {
            let (field, may_have_role) =
                (self.field(column, &label), self.header.is_some() && unstated < MOST_LABELLED);
            if field.role.is_some() {
                candidates.push((column, Census::default(), field));
            } else if may_have_role && (self.is_near_edge(column) || role::is_special(&label)) {
                candidates.push((column, Census::of(self.column(column)), field));
                unstated += 1;
            }
        }
        let has_costs = |(_, cells, field): &&(usize, Census, Field)| {
            field
                .role
                .map_or_else(|| are_sure_costs(&field.label, *cells), |role| role == Role::Cost)
        };
        let sure_costs = candidates.iter().find(has_costs).map(|costs| costs.0);
        for (column, cells, field) in candidates {
            let is_at_edge = self.is_near_edge(column);
            let labelled = Labelled {
                label: &field.label,
                cells,
                is_status: labels::is_status(&field.label, self.column(column)),
                is_at_edge,
                runs_along_sets,
                is_priced: self.cost_row.is_some_and(|costs| !costs.cell(column).is_empty()),
                are_costs_elsewhere: self.cost_row.is_some()
                    || sure_costs.is_some_and(|at| at != column),
                are_marks_digits,
            };
            let (role, is_in_doubt) = if field.role.is_some() {
                (field.role, false)
            } else {
                self.labels.role(&labelled)
            };
            if role == Some(Role::Cost)
                && (self.cost_row.is_some() || self.cost_column.replace(column).is_some())
            {
                let line = self.header.unwrap_or(self.body[0]).line;
                return Err(ReadError::unexpected(
                    line,
                    &field.label,
                    "only one row or column of costs",
                ));
            }
            match role {
                Some(role) if !role.is_name() => {
                    self.columns.push((Field { role: Some(role), ..field }, column))
                }
                None if is_at_edge && self.column(column).all(|at| is_at_least(&at)) => {
                    let times = Field { role: Some(Role::Times), ..self.field(column + 1, "") };
                    self.columns.extend([(self.field(column, ""), column), (times, column + 1)]);
                }
                None if !is_in_doubt => {}
                _ => self.keep_in_matrix(field),
            }
        }
        Ok(())
    }

    fn is_near_edge(&self, column: usize) -> bool {
        column < self.left + EDGE || column + EDGE >= self.right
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
