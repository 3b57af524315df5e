//! The parts around a matrix: its names, costs, flags and totals.

use std::borrow::Cow;

use super::header::FirstLine;
use super::labelled::SureCosts;
use super::margins::{self, SizeLine};
use super::role::Labels;
use crate::formats::kind::{Census, is_numbering};
use crate::formats::records::{Record, SAMPLE_LINES, writes_zeros};
use crate::formats::roles::{self, Field, Place};
use crate::formats::warning::Warning;
use crate::formats::{ReadError, ReadOptions, Role, Roles, labels};

pub(in crate::formats) struct Frame<'a> {
    pub header: Option<Record<'a>>,
    pub cost_row: Option<Record<'a>>,
    /// The records that hold the matrix.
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
    pub(super) labels: Labels,
    pub roles: &'a Roles,
    pub(super) size_line: Option<SizeLine>,
    pub warnings: Vec<Warning>,
}

impl<'a> Frame<'a> {
    /// A frame with nothing in it yet.
    pub fn new(left: usize, roles: &'a Roles, options: &ReadOptions) -> Self {
        let (header, cost_row, cost_column, size_line) = Default::default();
        let (body, lines, columns, named, warnings) = Default::default();
        let (right, has_names, labels) = (0, false, Labels::new(options));
        Self {
            header,
            cost_row,
            body,
            left,
            right,
            has_names,
            cost_column,
            lines,
            columns,
            named,
            labels,
            roles,
            size_line,
            warnings,
        }
    }

    /// The frame of a table of marks.
    pub fn find(
        mut body: Vec<Record<'a>>,
        roles: &'a Roles,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let mut frame = Self::new(0, roles, options);
        frame.size_line = margins::drop_titles(&mut body, &mut frame.warnings);
        frame.warnings.extend(margins::drop_notes(&mut body));
        margins::drop_final_dashes(&mut body);
        (frame.left, frame.body) = (margins::name_column(&mut body, roles), body);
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

    pub fn is_inner(&self, column: usize) -> bool {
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

    pub fn has_line_for_sets(&self) -> bool {
        self.lines.iter().any(|(field, _)| field.is_for_sets())
    }

    pub fn name_of(&self, record: Record<'a>) -> Option<Cow<'a, str>> {
        self.has_names.then(|| record.cell(self.left))
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = Cow<'a, str>> + Clone {
        self.body.iter().map(move |record| record.cell(column))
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

    /// A column before the names is mostly their number.
    fn doubt_columns_before_names(&mut self) {
        let has_costs = self.cost_row.is_some() || self.cost_column.is_some();
        let is_free = |&at: &usize| self.columns.iter().all(|other| other.1 != at);
        let unknown = (self.left.saturating_sub(1)..self.left).filter(is_free).filter(|&at| {
            crate::formats::kind::may_matter(
                &self.label(at),
                self.column(at).take(SAMPLE_LINES),
                !has_costs,
            )
        });
        let unknown: Vec<_> = unknown.map(|at| self.field(at, &self.label(at))).collect();
        self.warnings.extend((!unknown.is_empty()).then_some(Warning::UnknownLeftOut(unknown)));
    }

    /// Numbers other than 0 and 1 along an edge of the marks can only be costs.
    fn find_unlabelled_costs(&mut self) {
        if self.cost_row.is_some() || self.cost_column.is_some() || self.body.is_empty() {
            return;
        }
        let mut marks = (0..self.right).filter(|&at| self.is_inner(at));
        let across = |row: usize| {
            let cells = self.body[row].cells().take(self.right).enumerate();
            Census::of(cells.filter(|cell| self.is_inner(cell.0)).map(|cell| cell.1))
        };
        let rows = [0, self.body.len() - 1].map(|row| (across(row), Some(row), None));
        let columns = [marks.clone().next(), marks.next_back()].into_iter().flatten();
        let columns = columns.map(|at| (Census::of(self.column(at)), None, Some(at)));
        let edges = rows.into_iter().chain(columns).filter(|(census, ..)| census.is_costs());
        let field = match edges.rev().max_by_key(|(census, ..)| census.numbers) {
            Some((_, Some(row), _)) => {
                let record = self.body.remove(row);
                let is_unique =
                    |name: &Cow<str>| self.column(self.left).all(|other| other != *name);
                let label = self.name_of(record).filter(is_unique).unwrap_or_default().into();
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
