//! The role of each column of a listing: as it is stated, or as its label and its cells agree.

use std::borrow::Cow;

use super::{Listing, SAMPLE_CELLS, cell};
use crate::formats::attributes::Cells;
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::progress::Progress;
use crate::formats::roles::{self, Field, Place};
use crate::formats::table::Record;
use crate::formats::warning::Warning;
use crate::formats::{Format, ReadError, Reading, Role, labels};

pub(in crate::formats) struct Columns<'a> {
    pub listing: &'a Listing<'a>,
    pub has_header: bool,
    fields: Vec<Field>,
    stated: Vec<bool>,
}

impl<'a> Columns<'a> {
    /// Nothing if a stated role is neither an attribute nor one of the reader's `own`.
    pub fn new(listing: &'a Listing, has_header: bool, own: &[Role]) -> Option<Self> {
        let fields = listing.fields(has_header);
        let stated = fields.iter().map(|field| field.role.is_some()).collect();
        let is_usable = |role: Role| {
            role == Role::Ignore
                || role.is_attribute() && role != Role::Radius
                || own.contains(&role)
        };
        let are_usable = fields.iter().filter_map(|field| field.role).all(is_usable);
        are_usable.then_some(Self { listing, has_header, fields, stated })
    }

    pub fn label(&self, column: usize) -> &str {
        &self.fields[column].label
    }

    pub fn of(&self, role: Role) -> Option<usize> {
        self.fields.iter().position(|field| field.role == Some(role))
    }

    pub fn is_stated(&self, role: Role) -> bool {
        self.of(role).is_some_and(|column| self.stated[column])
    }

    /// The columns that have no role yet, and that pass the test.
    pub fn free(&self, test: impl Fn(usize, &str) -> bool) -> Vec<usize> {
        let all = self.listing.left..self.fields.len();
        all.filter(|&at| self.fields[at].role.is_none() && test(at, self.label(at))).collect()
    }

    /// The column that has this role. If none has, the first candidate gets it.
    pub fn give(&mut self, role: Role, candidates: &[usize]) -> Option<usize> {
        let column = self.of(role).or(candidates.first().copied())?;
        self.fields[column].role = Some(role);
        Some(column)
    }

    /// Gives the role to the first column of numbers whose label passes the test.
    pub fn give_numeric(&mut self, role: Role, test: impl Fn(&str) -> bool) -> Option<usize> {
        self.give(role, &self.free(|at, label| test(label) && self.listing.is_numeric(at)))
    }

    pub fn find_flags(&mut self) {
        for column in self.free(|_, _| true) {
            let label = self.label(column);
            let is_status = labels::is_status(label, self.listing.cells(column));
            self.fields[column].role = labels::flag(label).or(is_status.then_some(Role::Required));
        }
    }

    /// A radius among the options overrules a column that was not stated.
    pub fn find_radius(&mut self) {
        let is_wanted = self.listing.source.options.radius.is_none();
        self.give_numeric(Role::Radius, |label| is_wanted && labels::is_radius(label));
    }

    pub fn find_demand(&mut self) {
        for column in
            self.free(|at, label| labels::mentions_target(label) && self.listing.is_numeric(at))
        {
            self.fields[column].role = Some(Role::Times);
        }
        self.give_numeric(Role::Weight, labels::is_weight);
        self.give_numeric(Role::Weight, |label| labels::is_wholly("households", label));
    }

    /// Says that the columns with these roles have them by their position, unless they were stated.
    pub fn guess(&self, roles: &[Role]) -> Option<Warning> {
        let columns = roles.iter().filter_map(|&role| self.of(role)).filter(|&at| !self.stated[at]);
        let guessed: Vec<_> = columns.map(|at| self.fields[at].clone()).collect();
        (!guessed.is_empty()).then_some(Warning::ByPosition(guessed))
    }

    /// The warnings for the columns that have no bearing on a cover.
    pub fn left_out(&self, may_be_costs: bool) -> Vec<Warning> {
        let may_be_costs = may_be_costs && self.of(Role::Cost).is_none();
        let (unknown, known): (Vec<_>, Vec<_>) =
            (self.free(|_, _| true).into_iter()).partition(|&at| {
                crate::formats::kind::may_matter(
                    self.label(at),
                    self.listing.cells(at),
                    may_be_costs,
                )
            });
        let known = known.into_iter().map(|at| self.label(at)).filter(|label| !label.is_empty());
        let known: Vec<_> = known.map(String::from).collect();
        let unknown: Vec<_> = unknown.into_iter().map(|at| self.fields[at].clone()).collect();
        let weights = self.of(Role::Weight).filter(|&at| !self.stated[at]);
        let warnings = [
            (!known.is_empty()).then_some(Warning::ColumnsLeftOut(known)),
            (!unknown.is_empty()).then_some(Warning::UnknownLeftOut(unknown)),
            weights.map(|at| Warning::Weights(self.label(at).into())),
        ];
        warnings.into_iter().flatten().collect()
    }

    /// A reading that only its shape suggests is none if it has a fault.
    pub fn fit(
        &self,
        format: Format,
        evidence: Evidence,
        outcome: Result<Reading, ReadError>,
    ) -> Option<Fit> {
        let fit = Fit::tried(evidence, format, self.listing.source.options, outcome);
        (evidence.strength() >= Evidence::Labels.strength() || !fit.is_faulty()).then_some(fit)
    }

    pub fn fields(&self) -> Vec<Field> {
        let field = |at: &Field| Field { role: at.role.or(Some(Role::Ignore)), ..at.clone() };
        self.fields.iter().map(field).collect()
    }

    /// Visits each line, and gathers its attributes for the set and the rows that `visit` gives.
    pub fn each(
        &self,
        progress: &mut Progress,
        mut visit: impl FnMut(usize, &[Cow<'a, str>], &mut Vec<u32>) -> Result<Option<u32>, ReadError>,
    ) -> Result<(Cells<'a>, Option<Warning>), ReadError> {
        self.refuse_repeated_roles()?;
        let (listing, mut rows) = (self.listing, Vec::new());
        let mut attributes = Cells::new(listing.source.options, listing.expects_comma());
        attributes.may_drop_weights = !self.is_stated(Role::Weight);
        let attribute = |(at, field): (usize, &Field)| {
            Some((at, field.role.filter(|role| role.is_attribute())?))
        };
        let columns: Vec<_> = self.fields.iter().enumerate().filter_map(attribute).collect();
        let foot = listing.each(self.has_header, progress, |Record { line, .. }, cells| {
            // A line with more cells than the header has its values under the wrong labels.
            let widest = listing.top_right.max(listing.left + 2);
            if cells.len() > widest {
                return Err(super::wrong_width(line, cells.len(), widest));
            }
            rows.clear();
            let set = visit(line, cells, &mut rows)?;
            for &(at, role) in &columns {
                for &index in if role.is_of_rows() { &rows[..] } else { set.as_slice() } {
                    let cell = cell(cells, at).clone();
                    attributes.note(role, self.label(at), index as usize, line, cell)?;
                }
            }
            Ok(())
        })?;
        Ok((attributes, foot))
    }

    fn refuse_repeated_roles(&self) -> Result<(), ReadError> {
        let repeated = self.fields.iter().enumerate().find_map(|(at, field)| {
            let role = field.role.filter(|role| !role.may_repeat())?;
            Some((self.of(role).filter(|&first| first < at)?, field, role))
        });
        let Some((first, second, role)) = repeated else { return Ok(()) };
        let first = &self.fields[first];
        Err(ReadError::whole(format!("{first} and {second} both have the role {role}")))
    }
}

impl Listing<'_> {
    /// The first columns, each with the role that is stated for it.
    pub fn fields(&self, has_header: bool) -> Vec<Field> {
        let top = if has_header { self.top() } else { Vec::new() };
        let field = |at| roles::field(self.source.roles, Place::Column(at + 1), cell(&top, at));
        (0..self.right.min(SAMPLE_CELLS)).map(field).collect()
    }

    /// Whether roles are stated for a file that has no header.
    pub fn has_roles_by_number(&self) -> bool {
        let has_header = || self.has_stated_label() || self.has_words_over_numbers();
        !self.source.roles.is_empty() && !self.source.options.header.unwrap_or_else(has_header)
    }

    /// Whether a role is stated for a word of the first line, which is then a header.
    pub fn has_stated_label(&self) -> bool {
        self.top().iter().any(|label| roles::by_label(self.source.roles, label).is_some())
    }
}
