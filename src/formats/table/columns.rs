//! The role of each column of a long table or of points: as stated, or as its label and cells agree.

use std::borrow::Cow;

use super::model::{MOST_CELLS, Table, wrong_width};
use crate::formats::attributes;
use crate::formats::kind::{Census, is_numbering};
use crate::formats::progress::Progress;
use crate::formats::records::SAMPLE_CELLS;
use crate::formats::roles::Field;
use crate::formats::warning::Warning;
use crate::formats::{ReadError, Role, labels};
use crate::problem::limits::check;

impl<'a> Table<'a> {
    pub(super) fn take_stated(&mut self) {
        let fields = (0..self.right.min(SAMPLE_CELLS)).map(|column| (self.field(column), column));
        self.columns = fields.filter(|(field, _)| field.role.is_some()).collect();
    }

    pub(super) fn has_stated(&self, role: Role) -> bool {
        self.of(role).is_some_and(|column| self.field(column).role.is_some())
    }

    /// The columns that have no role yet, and that pass the test.
    pub(super) fn free(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (self.left..self.right.min(SAMPLE_CELLS))
            .filter(|&at| self.is_free(at) && test(at))
            .collect()
    }

    pub(super) fn says(&self, column: usize, role: Role) -> bool {
        labels::says(self.label(column), role)
    }

    /// The column that has this role. If none has, the candidate gets it.
    pub(super) fn give(&mut self, role: Role, candidate: Option<usize>) -> Option<usize> {
        self.of(role).or_else(|| candidate.inspect(|&column| self.assign(role, column)))
    }

    /// Gives the role to the column of numbers whose label says it best, among those that pass.
    pub(super) fn give_labelled(
        &mut self,
        role: Role,
        test: impl Fn(&Self, usize) -> bool,
    ) -> Option<usize> {
        let all = self.free(|at| self.says(at, role) && self.is_numeric(at) && test(self, at));
        self.give(role, all.into_iter().min_by_key(|&at| labels::rank(self.label(at), role)))
    }

    pub(super) fn find_flags(&mut self) {
        for column in self.free(|_| true) {
            let is_status = labels::is_status(self.label(column), self.cells(column));
            let flag = labels::flag(self.label(column)).or(is_status.then_some(Role::Required));
            flag.into_iter().for_each(|flag| self.assign(flag, column));
        }
    }

    /// A radius among the options overrules a column that was not stated.
    pub(super) fn find_radius(&mut self) {
        self.give_labelled(Role::Radius, |table, _| table.source.options.radius.is_none());
    }

    pub(super) fn find_demand(&mut self) {
        for column in self.free(|at| self.says(at, Role::Times) && self.is_numeric(at)) {
            self.assign(Role::Times, column);
        }
        self.give_labelled(Role::Weight, |_, _| true);
    }

    fn unstated(&self, role: Role) -> Option<Field> {
        let field = self.columns.iter().map(|at| &at.0).find(|field| field.role == Some(role));
        field.filter(|field| !self.is_stated(field)).cloned()
    }

    /// Says that the columns with these roles have them by their position, unless they were stated.
    pub(super) fn guess(&self, roles: &[Role]) -> Option<Warning> {
        let guessed: Vec<_> = roles.iter().filter_map(|&role| self.unstated(role)).collect();
        (!guessed.is_empty()).then_some(Warning::ByPosition(guessed))
    }

    /// The warnings for the columns that have no bearing on a cover.
    pub(super) fn left_out(&self, may_be_costs: bool) -> Vec<Warning> {
        let (unknown, known): (Vec<_>, Vec<_>) =
            self.free(|_| true).into_iter().partition(|&at| self.may_matter(at, may_be_costs));
        let known = known.into_iter().map(|at| self.label(at)).filter(|label| !label.is_empty());
        let known: Vec<_> = known.map(String::from).collect();
        let unknown: Vec<_> = unknown.into_iter().map(|at| self.field(at)).collect();
        let warnings = [
            (!known.is_empty()).then_some(Warning::ColumnsLeftOut(known)),
            (!unknown.is_empty()).then_some(Warning::UnknownLeftOut(unknown)),
            self.unstated(Role::Weight).map(|field| Warning::Weights(field.label)),
        ];
        warnings.into_iter().flatten().collect()
    }

    /// Whether a column that has no role may yet bear on the answer: as marks or times, as the kind of
    /// each line, or as the costs.
    pub(super) fn may_matter(&self, column: usize, may_be_costs: bool) -> bool {
        let (label, cells) = (self.label(column), || self.cells(column).take(SAMPLE_CELLS));
        let has = |test: fn(&str) -> bool| cells().any(|cell| test(&cell));
        let census = Census::of(cells());
        let may_be_costs = may_be_costs && self.of(Role::Cost).is_none();
        let has_only_counts = !has(|cell| cell.len() > 1) || census.numbers == 0;
        match () {
            () if census.filled() == 0 => false,
            () if labels::mentions("status", label) || has(|at| labels::flag(at).is_some()) => true,
            () if census.words > 0 => has(labels::is_for_sets) && has(labels::is_for_elements),
            () if labels::is_description(label) || is_numbering(cells()) => false,
            () => may_be_costs || labels::is_quantity(label) || has_only_counts,
        }
    }

    /// Visits each line, and gathers its attributes for the set and the rows that `visit` gives.
    pub(super) fn read_lines(
        &self,
        progress: &mut Progress,
        mut visit: impl FnMut(usize, &[Cow<'a, str>], &mut Vec<u32>) -> Result<Option<u32>, ReadError>,
    ) -> Result<(attributes::Cells<'a>, Option<Warning>), ReadError> {
        self.refuse_repeated_roles()?;
        let mut attributes = self.attribute_cells();
        let columns = self.columns.iter().filter_map(|(field, at)| Some((*at, field.role?)));
        let columns: Vec<_> = columns.filter(|(_, role)| role.is_attribute()).collect();
        let (mut cells, mut rows) = (Vec::new(), Vec::new());
        let widest = self.top().extent().max(self.left + 2);
        let foot = self.each_line(|record| {
            self.report(record, progress);
            cells.clear();
            cells.extend(record.cells().take(MOST_CELLS as usize + 1));
            check("cells in a line", cells.len() as u64, MOST_CELLS)?;
            // A line with more cells than the header has its values under the wrong labels.
            if let Some(last) =
                cells.iter().rposition(|at| !at.is_empty()).filter(|&at| at >= widest)
            {
                return Err(wrong_width(record.line, last + 1, widest));
            }
            cells.resize(cells.len().max(self.right.min(SAMPLE_CELLS)), "".into());
            rows.clear();
            let set = visit(record.line, &cells, &mut rows)?;
            for &(at, role) in &columns {
                for &index in if role.is_of_rows() { &rows[..] } else { set.as_slice() } {
                    let cell = cells[at].clone();
                    attributes.note(role, self.label(at), index as usize, record.line, cell)?;
                }
            }
            Ok(())
        })?;
        Ok((attributes, foot))
    }

    pub(super) fn attribute_cells(&self) -> attributes::Cells<'a> {
        let mut cells = attributes::Cells::new(self.source.options, self.expects_comma());
        cells.may_drop_weights = !self.source.roles.values().any(|&role| role == Role::Weight);
        cells
    }

    fn refuse_repeated_roles(&self) -> Result<(), ReadError> {
        for (index, (second, _)) in self.columns.iter().enumerate() {
            let Some(role) = second.role.filter(|role| !role.may_repeat()) else { continue };
            if let Some((first, _)) =
                self.columns[..index].iter().find(|at| at.0.role == Some(role))
            {
                return Err(ReadError::whole(format!(
                    "{first} and {second} both have the role {role}"
                )));
            }
        }
        Ok(())
    }
}
