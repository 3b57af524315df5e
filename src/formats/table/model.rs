//! A table: its lines without their margins, and the roles of its columns and lines.

use std::borrow::Cow;

use super::condition::Condition;
use super::margins::{self, Look, Margins, left_edge};
use super::rule::Rule;
use super::shape::Shape;
use super::source::Source;
use crate::formats::error::quoted;
use crate::formats::kind::Census;
use crate::formats::number::Decimals;
use crate::formats::progress::Progress;
use crate::formats::records::{Record, SAMPLE_CELLS, SAMPLE_LINES};
use crate::formats::roles::{self, Field, Place};
use crate::formats::warning::Warning;
use crate::formats::{Choice, Fault, Format, Role, text};
use crate::message::{Message, message};
use crate::problem::limits::MAX_SIDE;
use crate::problem::order;

/// Room for the titles, names and costs around the largest table.
pub(super) const MOST_CELLS: u64 = MAX_SIDE + 100;

/// It starts without a header or roles. Its shape finds those.
#[derive(Clone)]
pub(super) struct Table<'a> {
    pub source: Source<'a>,
    pub rule: Rule<'a>,
    pub shape: Shape,
    pub margins: Margins,
    /// Whether the first lines are all, and end in a total or a note.
    pub has_foot: bool,
    pub header: Option<Record<'a>>,
    labels: Vec<Cow<'a, str>>,
    /// The first lines of data. A wide table loads the rest.
    pub body: Vec<Record<'a>>,
    /// What the first columns hold on those lines, unless they are a matrix.
    censuses: Vec<Census>,
    /// The first column that counts, and the column after the last.
    pub left: usize,
    pub right: usize,
    /// The column after the last of the header, or else of the first line.
    pub top_right: usize,
    /// Whether the column `left` of a wide table has the names of its lines.
    pub has_names: bool,
    /// The columns and lines that have a role. In a wide table they are no part of the matrix.
    pub columns: Vec<(Field, usize)>,
    pub lines: Vec<(Field, Record<'a>)>,
    /// The columns and lines of a matrix that have a stated role, or that are in doubt.
    pub named: Vec<Field>,
    pub warnings: Vec<Warning>,
    pub alternatives: Vec<Choice>,
}

impl<'a> Table<'a> {
    /// Nothing if there are no cells, or if the shape has no use for a stated role.
    pub fn new(source: Source<'a>, format: Format) -> Option<Self> {
        let (shape, rule) = Shape::of(format, source.condition);
        source.roles.values().all(|&role| shape.takes(rule, role)).then_some(())?;
        let most_titles = if source.has_margins { margins::MOST_LINES } else { 0 };
        let mut body = Vec::from_iter(source.records().take(most_titles + SAMPLE_LINES));
        let may_have_foot = source.has_margins && body.len() < most_titles + SAMPLE_LINES;
        let look = if (shape, rule) == (Shape::Wide, Rule::Marks) {
            Look::of(&body)
        } else {
            Look::Values
        };
        let margins = Margins::find(&body, look, most_titles)?;
        body.drain(..margins.titles);
        let lines = source.records().skip(margins.titles);
        let has_foot = may_have_foot && margins.take_foot(&mut body, lines).is_some();
        let (header, labels, censuses, has_names, columns, lines, named, alternatives) =
            Default::default();
        let (left, top_right) = (left_edge(&body), body[0].extent());
        let right = margins.right.max(top_right);
        let warnings = Vec::from_iter(margins.warning.clone());
        Some(Self {
            source,
            shape,
            rule,
            margins,
            has_foot,
            header,
            labels,
            body,
            censuses,
            left,
            right,
            top_right,
            has_names,
            columns,
            lines,
            named,
            warnings,
            alternatives,
        })
    }

    pub fn format(&self) -> Format {
        self.shape.format(self.rule)
    }

    pub fn has_marks(&self) -> bool {
        self.rule == Rule::Marks
    }

    /// Until it is known whether the first line is a header, that is `skipped`.
    pub fn count_cells(&mut self, skipped: usize) {
        let columns = if self.shape == Shape::Wide { 0 } else { self.right.min(SAMPLE_CELLS) };
        self.censuses = vec![Census::default(); columns];
        for line in self.body.iter().skip(skipped).take(SAMPLE_LINES) {
            let cells = line.cells().chain(std::iter::repeat("".into()));
            self.censuses.iter_mut().zip(cells).for_each(|(census, cell)| census.add(&cell));
        }
    }

    pub fn set_header(&mut self, header: Record<'a>) {
        self.labels = header.cells().take(MOST_CELLS as usize).collect();
        (self.header, self.top_right) = (Some(header), header.extent());
    }

    /// The header, or else the first line of data.
    pub fn top(&self) -> Record<'a> {
        self.header.unwrap_or_else(|| self.body[0])
    }

    /// Every line under the titles.
    fn records(&self) -> impl Iterator<Item = Record<'a>> + Clone + use<'a> {
        self.source.records().skip(self.margins.titles)
    }

    /// Every line under the header, with any totals and notes.
    pub fn all_lines(&self) -> impl Iterator<Item = Record<'a>> + Clone + use<'a> {
        self.records().skip(self.header.iter().len())
    }

    /// Visits every line of data. Gives a warning if a total or notes follow them.
    pub fn each_line(
        &self,
        mut visit: impl FnMut(Record<'a>) -> Result<(), Fault>,
    ) -> Result<Option<Warning>, Fault> {
        // Only the end shows which lines are a foot, so the latest are held back.
        let mut held = Vec::new();
        for line in self.all_lines() {
            held.push(line);
            if held.len() > 2 * margins::MOST_LINES {
                held.drain(..margins::MOST_LINES).try_for_each(&mut visit)?;
            }
        }
        let has_margins = self.source.has_margins;
        let foot = has_margins.then(|| self.margins.take_foot(&mut held, self.records())).flatten();
        held.into_iter().try_for_each(visit).map(|()| foot)
    }

    pub fn report(&self, line: Record, progress: &mut Progress) {
        progress.reach(text::offset(self.source.text, line.text()));
    }

    pub fn label(&self, column: usize) -> &str {
        self.labels.get(column).map_or("", |label| label)
    }

    /// What a column holds in the body.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = Cow<'a, str>> + Clone {
        self.body.iter().map(move |line| line.cell(column))
    }

    /// What the cells near the top left corner hold.
    pub fn first_cells(&self) -> Census {
        let lines = self.body.iter().take(SAMPLE_LINES);
        Census::of(lines.flat_map(|line| line.cells().take(SAMPLE_CELLS)))
    }

    pub fn census(&self, column: usize) -> Census {
        self.censuses.get(column).copied().unwrap_or_default()
    }

    /// Whether a column's cells are mostly numbers.
    pub fn is_numeric(&self, column: usize) -> bool {
        2 * self.census(column).values() > self.census(column).filled()
    }

    /// A column with its label, and with the role that is stated for it.
    pub fn field(&self, column: usize) -> Field {
        let place = self.body.last().map_or(Place::Column(column + 1), |line| line.place(column));
        roles::field(self.source.roles, place, self.label(column))
    }

    pub fn is_stated(&self, field: &Field) -> bool {
        roles::stated(self.source.roles, field.place, &field.label).is_some()
    }

    /// The first column that has this role.
    pub fn of(&self, role: Role) -> Option<usize> {
        self.columns.iter().find(|(field, _)| field.role == Some(role)).map(|at| at.1)
    }

    pub fn cost_line(&self) -> Option<Record<'a>> {
        self.lines.iter().find(|(field, _)| field.role == Some(Role::Cost)).map(|at| at.1)
    }

    pub fn is_free(&self, column: usize) -> bool {
        self.columns.iter().all(|other| other.1 != column)
    }

    pub fn assign(&mut self, role: Role, column: usize) {
        self.columns.push((Field { role: Some(role), ..self.field(column) }, column));
    }

    /// The first columns, and every column and line with a role. `other` is the role of the rest.
    pub fn fields(&self, other: impl Fn(usize) -> Option<Role>) -> Vec<Field> {
        let plain = |column| Field { role: other(column), ..self.field(column) };
        let own = self.lines.iter().map(|at| &at.0).chain(self.columns.iter().map(|at| &at.0));
        let own = own.filter(|field| field.role.is_some()).cloned();
        let plain = (0..self.right.min(SAMPLE_CELLS)).map(plain);
        let mut fields: Vec<_> = own.chain(plain).chain(self.named.clone()).collect();
        // A corner that the file left out is no column of it.
        fields.retain(|field| field.place != Place::Column(usize::MAX));
        order::sort_by_key(&mut fields, |field| field.place);
        fields.dedup_by_key(|field| field.place);
        fields
    }

    /// Whether it has the look of a country with decimal commas.
    pub fn expects_comma(&self) -> bool {
        self.source.delimiter == b';'
    }

    /// What the points and commas in these values are. Marks have none that matter.
    pub fn decimals(&self, values: impl Iterator<Item = Cow<'a, str>>) -> Result<Decimals, Fault> {
        let values = values.take_while(|_| !self.has_marks() && !self.rule.is_of_words());
        Decimals::settle(values, self.source.options, self.expects_comma())
    }

    /// The error for a cell that the rule cannot read.
    pub fn bad_value(&self, line: usize, column: usize, cell: &str) -> Fault {
        let error = Fault::unexpected(line, cell, self.rule.expected(column));
        let under = (!self.label(column).is_empty())
            .then(|| message!("under {}", quoted(self.label(column))));
        let advice = self
            .has_marks()
            .then(|| message!("for other values, {} says which cover", Condition::option()));
        let remarks = Vec::from_iter(under.into_iter().chain(advice));
        if remarks.is_empty() { error } else { error.noting(Message::joined(remarks, "; ")) }
    }
}

pub(super) fn wrong_width(line: usize, found: usize, expected: usize) -> Fault {
    Fault::at(line, format!("found {found} cells, but expected {expected}"))
}
