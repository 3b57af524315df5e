//! The role of each column of a long table or of points: as stated, or as its label and cells agree.

use std::borrow::Cow;

use super::model::{MOST_CELLS, Table, wrong_width};
use super::shape::Shape;
use crate::formats::attributes;
use crate::formats::kind::{Census, is_numbering};
use crate::formats::progress::Progress;
use crate::formats::records::{Record, SAMPLE_CELLS};
use crate::formats::roles::Field;
use crate::formats::warning::Warning;
use crate::formats::{Fault, Role, labels};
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
        // Words among the numbers under a plain label of costs are a fault to name.
        let is_mistyped = |at| {
            role == Role::Cost && labels::is_cost(self.label(at)) && self.census(at).values() > 0
        };
        let all = self.free(|at| {
            self.says(at, role) && (self.is_numeric(at) || is_mistyped(at)) && test(self, at)
        });
        let rank = |&at: &usize| {
            (labels::rank(self.label(at), role), !labels::mentions("total", self.label(at)))
        };
        self.give(role, all.into_iter().min_by_key(rank))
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

    pub(super) fn unstated(&self, role: Role) -> Option<Field> {
        let field = self.columns.iter().map(|at| &at.0).find(|field| field.role == Some(role));
        field.filter(|field| !self.is_stated(field)).cloned()
    }

    /// Says that the columns with these roles have them by their position, unless they were stated.
    pub(super) fn guess(&self, roles: &[Role]) -> Option<Warning> {
        let guessed: Vec<_> = roles.iter().filter_map(|&role| self.unstated(role)).collect();
        (!guessed.is_empty()).then_some(Warning::ByPosition(guessed))
    }

    /// A warning for each role that a label gave to one column, and would as well give to another.
    pub(super) fn rivals(&self) -> Vec<Warning> {
        let of_role = |role| {
            let chosen = self.unstated(role).filter(|chosen| labels::says(&chosen.label, role))?;
            // Beside kilometres a cost is the site's, and beside a population households are a detail.
            let is_alike = |label: &str| match role {
                Role::Distance => {
                    labels::says_clearly(label, role) == labels::says_clearly(&chosen.label, role)
                }
                Role::Weight => labels::rank(label, role) == labels::rank(&chosen.label, role),
                _ => true,
            };
            let is_rival =
                |at| self.says(at, role) && self.is_numeric(at) && is_alike(self.label(at));
            let spare = self.free(is_rival).into_iter().map(|at| self.field(at));
            let costs = self
                .unstated(Role::Cost)
                .filter(|_| role == Role::Distance && self.of(Role::Cost).is_some_and(is_rival));
            let all = Vec::from_iter([chosen.clone()].into_iter().chain(costs).chain(spare));
            (all.len() > 1).then_some(Warning::Rivals(all))
        };
        [Role::Distance, Role::Cost, Role::Weight, Role::Radius]
            .into_iter()
            .filter_map(of_role)
            .collect()
    }

    /// The warnings for the columns that have no bearing on a cover.
    pub(super) fn left_out(&self, may_be_costs: bool) -> Vec<Warning> {
        let rivals = self.rivals();
        let is_named = |at| {
            rivals.iter().any(
                |warning| matches!(warning, Warning::Rivals(all) if all.contains(&self.field(at))),
            )
        };
        let (unknown, known): (Vec<_>, Vec<_>) = self
            .free(|at| !is_named(at))
            .into_iter()
            .partition(|&at| self.may_matter(at, may_be_costs));
        let known = known.into_iter().map(|at| self.label(at)).filter(|label| !label.is_empty());
        let known: Vec<_> = known.map(String::from).collect();
        let unknown: Vec<_> = unknown.into_iter().map(|at| self.field(at)).collect();
        let warnings = [
            (!known.is_empty()).then_some(Warning::ColumnsLeftOut(known)),
            (!unknown.is_empty()).then_some(Warning::UnknownLeftOut(unknown)),
            self.unstated(Role::Weight).map(|field| Warning::Weights(field.label)),
        ];
        rivals.into_iter().chain(warnings.into_iter().flatten()).collect()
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
            // Coordinates leave no other way to read a table, unless a label hints at a role.
            () if self.shape == Shape::Points && !label.is_empty() => {
                may_be_costs && labels::may_be_price(label) || labels::is_switch(label)
            }
            () => may_be_costs || labels::is_quantity(label) || has_only_counts,
        }
    }

    /// Puts a line's cells into `cells`, with a blank for each column that it lacks.
    pub(super) fn split(
        &self,
        line: Record<'a>,
        cells: &mut Vec<Cow<'a, str>>,
    ) -> Result<(), Fault> {
        cells.clear();
        cells.extend(line.cells().take(MOST_CELLS as usize + 1));
        check("cells in a line", cells.len() as u64, MOST_CELLS)?;
        let extent = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        cells.resize(cells.len().max(self.right.min(SAMPLE_CELLS)), "".into());
        // A line with more cells than the header has its values under the wrong labels.
        let widest = self.top_right.max(self.left + 2);
        if extent > widest { Err(wrong_width(line.line, extent, widest)) } else { Ok(()) }
    }

    /// Visits each line, and gathers its attributes for the set and the rows that `visit` gives.
    pub(super) fn read_lines(
        &self,
        progress: &mut Progress,
        mut visit: impl FnMut(usize, &[Cow<'a, str>], &mut Vec<u32>) -> Result<Option<u32>, Fault>,
    ) -> Result<(attributes::Cells<'a>, Option<Warning>), Fault> {
        self.refuse_repeated_roles()?;
        let mut attributes = self.attribute_cells();
        let columns = self.columns.iter().filter_map(|(field, at)| Some((*at, field.role?)));
        let columns: Vec<_> = columns.filter(|(_, role)| role.is_attribute()).collect();
        let (mut cells, mut rows) = (Vec::new(), Vec::new());

        let foot = self.each_line(|record| {
            self.report(record, progress);
            self.split(record, &mut cells)?;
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

    fn refuse_repeated_roles(&self) -> Result<(), Fault> {
        for (index, (second, _)) in self.columns.iter().enumerate() {
            let Some(role) = second.role.filter(|role| !role.may_repeat()) else { continue };
            if let Some((first, _)) =
                self.columns[..index].iter().find(|at| at.0.role == Some(role))
            {
                return Err(Fault::whole(format!(
                    "{first} and {second} both have the role {role}"
                )));
            }
        }
        Ok(())
    }
}
