//! Finds the parts of a table around its marks: names, costs, flags and totals.

use std::borrow::Cow;

use super::cell::{Census, is_numbering};
use super::header::FirstLine;
use super::margins::{self, SizeLine};
use super::records::{Record, SAMPLE_LINES, writes_zeros};
use super::role::{self, Labelled, Labels};
use crate::formats::attributes::check_times;
use crate::formats::roles::{self, Field, Place};
use crate::formats::warning::Warning;
use crate::formats::{ReadError, ReadOptions, Role, Roles, labels};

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
    pub left: usize,
    /// The column after the last with anything in it.
    pub right: usize,
    pub has_names: bool,
    pub cost_column: Option<usize>,
    /// The labelled lines and columns that are no part of the matrix, with the costs.
    pub lines: Vec<(Field, Record<'a>)>,
    pub columns: Vec<(Field, usize)>,
    /// Those of the matrix that have a stated role, or that are in doubt.
    pub named: Vec<Field>,
    pub labels: Labels,
    pub roles: &'a Roles,
    pub size_line: Option<SizeLine>,
    pub warnings: Vec<Warning>,
}

impl<'a> Frame<'a> {
    pub fn find(
        mut body: Vec<Record<'a>>,
        roles: &'a Roles,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let mut warnings = Vec::new();
        let size_line = margins::drop_titles(&mut body, &mut warnings);
        warnings.extend(margins::drop_notes(&mut body));
        margins::drop_final_dashes(&mut body);
        let mut frame = Self {
            header: None,
            cost_row: None,
            left: margins::name_column(&mut body, roles),
            right: 0,
            body,
            has_names: false,
            cost_column: None,
            lines: Vec::new(),
            columns: Vec::new(),
            named: Vec::new(),
            labels: Labels::new(options),
            roles,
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
        frame.doubt_columns_before_names();
        Ok(frame)
    }

    fn all(&self) -> impl Iterator<Item = Record<'a>> {
        self.header.iter().chain(&self.cost_row).chain(&self.body).copied()
    }

    pub fn first_column(&self) -> usize {
        self.left + usize::from(self.has_names)
    }

    pub fn holds_marks(&self, column: usize) -> bool {
        column >= self.first_column() && self.columns.iter().all(|other| other.1 != column)
    }

    /// A column with its label, and with the role that is stated for it.
    pub fn field(&self, column: usize, label: &str) -> Field {
        let place = self.body.last().map_or(Place::Column(column + 1), |line| line.place(column));
        roles::field(self.roles, place, label)
    }

    pub fn label(&self, column: usize) -> Cow<'a, str> {
        self.header.map(|header| header.cell(column)).unwrap_or_default()
    }

    fn has_line_for_sets(&self) -> bool {
        self.lines.iter().any(|(field, _)| field.is_for_sets())
    }

    pub fn name_of(&self, record: Record<'a>) -> Option<Cow<'a, str>> {
        self.has_names.then(|| record.cell(self.left))
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = Cow<'a, str>> + Clone {
        self.body.iter().map(move |record| record.cell(column))
    }

    /// The line or column that surely has the costs. Where a row and a column both claim them, one is
    /// a set named Price, whose only number is its cost.
    fn sure_costs(&self) -> Option<SureCosts> {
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

    fn take_labelled_rows(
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
    fn keep_in_matrix(&mut self, field: Field) {
        let named = Field { role: field.role.or(Some(Role::Name)), ..field.clone() };
        if self.named.len() < MOST_LABELLED || field.role.is_some() {
            self.warnings.extend(field.role.is_none().then(|| Warning::Name(named.clone())));
            self.named.push(named);
        }
    }

    fn take_header(&mut self, is_given: Option<bool>) {
        let [first, _, ..] = self.body[..] else { return };
        let (left, has_labelled_costs) = (self.left, self.cost_row.is_some());
        let line = FirstLine { body: &self.body, left, has_labelled_costs };
        let has_stated_label =
            || first.cells().skip(left + 1).any(|at| roles::by_label(self.roles, &at).is_some());
        if is_given.unwrap_or_else(|| line.is_header() || has_stated_label()) {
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
        self.has_names = self
            .lines
            .iter()
            .any(|(field, _)| field.is_for_sets() && !field.label.starts_with(char::is_numeric))
            || edge.words > 0 && edge.words + edge.numbers >= edge.marks()
            || corner.as_ref().is_some_and(|corner| {
                corner.is_empty()
                    || edge.words + edge.numbers > edge.marks() && !labels::mentions_cost(corner)
            })
            || is_numbering(self.column(self.left))
                && !corner.as_deref().is_some_and(labels::mentions_cost);
        // A column of marks has the role of a name too, and stays one.
        match self.field(self.left, corner.as_deref().unwrap_or_default()).role {
            Some(role) if role.is_name() => self.has_names |= edge.marks() < edge.filled(),
            Some(_) => self.has_names = false,
            None => {}
        }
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
                    self.body
                        .iter()
                        .try_for_each(|at| check_times(">=", at.line, &at.cell(column + 1)))?;
                    self.columns.extend([column, column + 1].map(|at| (self.field(at, ""), at)));
                }
                None if !is_in_doubt => {}
                _ => self.keep_in_matrix(field),
            }
        }
        Ok(())
    }

    /// A column before the names is mostly their number.
    fn doubt_columns_before_names(&mut self) {
        let has_costs = self.cost_row.is_some() || self.cost_column.is_some();
        let is_free = |&at: &usize| self.columns.iter().all(|other| other.1 != at);
        let unknown = (self.left.saturating_sub(1)..self.left).filter(is_free).filter(|&at| {
            labels::may_matter(&self.label(at), self.column(at).take(SAMPLE_LINES), !has_costs)
        });
        let unknown: Vec<_> = unknown.map(|at| self.field(at, &self.label(at))).collect();
        self.warnings.extend((!unknown.is_empty()).then_some(Warning::UnknownLeftOut(unknown)));
    }

    fn is_near_edge(&self, column: usize) -> bool {
        column < self.left + EDGE || column + EDGE >= self.right
    }

    /// Numbers other than 0 and 1 along an edge of the marks can only be costs.
    fn find_unlabelled_costs(&mut self) {
        if self.cost_row.is_some() || self.cost_column.is_some() || self.body.is_empty() {
            return;
        }
        let mut marks = (0..self.right).filter(|&at| self.holds_marks(at));
        let across = |row: usize| {
            let cells = self.body[row].cells().take(self.right).enumerate();
            Census::of(cells.filter(|cell| self.holds_marks(cell.0)).map(|cell| cell.1))
        };
        let rows = [0, self.body.len() - 1].map(|row| (across(row), Some(row), None));
        let columns = [marks.clone().next(), marks.next_back()].into_iter().flatten();
        let columns = columns.map(|at| (Census::of(self.column(at)), None, Some(at)));
        let edges = rows.into_iter().chain(columns).filter(|(census, ..)| census.is_costs());
        let field = match edges.rev().max_by_key(|(census, ..)| census.numbers) {
            Some((_, Some(row), _)) => {
                let record = self.body.remove(row);
                let label = self.name_of(record).unwrap_or_default().into();
                let field =
                    Field { place: Place::Line(record.line), label, role: Some(Role::Cost) };
                self.cost_row = Some(record);
                self.lines.push((field.clone(), record));
                field
            }
            Some((_, _, Some(column))) => {
                let field =
                    Field { role: Some(Role::Cost), ..self.field(column, &self.label(column)) };
                self.cost_column = Some(column);
                self.columns.push((field.clone(), column));
                field
            }
            _ => return,
        };
        self.warnings.push(Warning::UnlabelledCosts(field));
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
