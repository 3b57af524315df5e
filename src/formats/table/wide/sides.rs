//! What the edges of a wide table say: which side has the sets, their names and their attributes.

use std::borrow::Cow;

use crate::formats::attributes::{Attributes, check_times_of_set};
use crate::formats::kind::{Kind, may_name};
use crate::formats::records::{Record, SAMPLE_CELLS};
use crate::formats::roles::{self, Field, Place};
use crate::formats::table::model::Table;
use crate::formats::warning::Warning;
use crate::formats::{Fault, Role, labels, names};

pub(super) struct Sides {
    pub sets_run_down: bool,
    /// Whether costs, flags or stated roles say so.
    pub is_settled: bool,
    /// The names of the lines, and of the columns.
    pub down: Option<Vec<String>>,
    pub across: Option<Vec<String>>,
    pub attributes: Attributes,
}

impl<'a> Table<'a> {
    /// `inner` are the columns of the matrix itself.
    pub(super) fn sides(&mut self, inner: &[usize]) -> Result<Sides, Fault> {
        self.doubt_names(inner);
        let said = self.says_sets_run_down(inner)?;
        let sets_run_down = self.source.options.transpose || said == Some(true);
        let name = |cell: Cow<str>| labels::name_in(&cell).into();
        // A labelled column whose values repeat names nothing. Our own exports have no label there.
        let is_kept = self.field(self.left).role.is_some()
            || self.header.is_some() && self.label(self.left).is_empty();
        let has_names =
            self.has_names && (is_kept || may_name(self.cells(self.left).take(SAMPLE_CELLS)));
        let down = has_names.then(|| names::tidied(self.cells(self.left).map(name))).flatten();
        let across = self.header.and_then(|header| names::tidied(picked(header, inner).map(name)));
        let attributes = self.attributes(inner, sets_run_down)?;
        let is_settled = said.is_some() || !sets_run_down && self.has_line_for_sets();
        Ok(Sides { sets_run_down, is_settled, down, across, attributes })
    }

    /// Doubts a last line without a name, which may be a total, and a name such as Capacity.
    fn doubt_names(&mut self, inner: &[usize]) {
        let is_odd = |label: &str| {
            labels::is_property(label) || !self.has_marks() && labels::is_quantity(label)
        };
        let name = |record: &Record<'a>| self.name_of(*record);
        let named =
            self.body.iter().filter(|at| name(at).is_some_and(|name| !name.is_empty())).count();
        let lines = (1..).zip(&self.body).filter_map(|(number, record)| {
            let name = name(record)?;
            let is_total =
                name.is_empty() && number == self.body.len() && named + 1 == number && named > 1;
            (is_total || is_odd(&name))
                .then(|| roles::field(self.source.roles, Place::Line(record.line), &name))
        });
        let columns = inner.iter().filter(|&&at| is_odd(self.label(at))).map(|&at| self.field(at));
        let odd: Vec<_> = lines.chain(columns).take(SAMPLE_CELLS).collect();
        odd.into_iter().for_each(|field| self.keep_in_matrix(field));
    }

    /// A column of costs or flags runs along the sets, and stated roles tell too.
    fn says_sets_run_down(&self, inner: &[usize]) -> Result<Option<bool>, Fault> {
        let corner = self.has_names.then(|| self.field(self.left));
        let margins = self.lines.iter().map(|at| &at.0).chain(self.columns.iter().map(|at| &at.0));
        let needs_several = |field: &Field| {
            let mut own = self.lines.iter().filter(|at| at.0.place == field.place);
            own.any(|(_, record)| {
                picked(*record, inner).any(|cell| Kind::of(&cell) == Kind::Number)
            })
        };
        let says = |field: &Field| {
            let is_line = matches!(field.place, Place::Line(_));
            let tells_of_lines = is_line || Some(field) == corner.as_ref();
            match field.role? {
                Role::Set => Some(tells_of_lines),
                Role::Element => Some(!tells_of_lines),
                // Only a row can be needed twice, so such a line runs along the rows.
                Role::Times if is_line && needs_several(field) => Some(true),
                role if role.is_of_rows() => (is_line && self.is_stated(field)).then_some(true),
                _ => (field.is_for_sets() && !is_line).then_some(true),
            }
        };
        let all = corner.iter().chain(&self.named).chain(margins);
        match [true, false].map(|side| all.clone().find(|field| says(field) == Some(side))) {
            [Some(down), Some(across)] => Err(Fault::whole(format!(
                "the role of {down} puts the sets down the side, but that of {across} puts them across"
            ))),
            [down, across] => Ok(down.or(across).map(|_| down.is_some())),
        }
    }

    fn attributes(&mut self, inner: &[usize], sets_run_down: bool) -> Result<Attributes, Fault> {
        let mut cells = self.attribute_cells();
        let lines = self.lines.iter().map(|(field, record)| {
            (
                field,
                !sets_run_down,
                Vec::from_iter(picked(*record, inner).map(|cell| (record.line, cell))),
            )
        });
        let columns = self.columns.iter().map(|(field, column)| {
            (field, sets_run_down, self.body.iter().map(|at| (at.line, at.cell(*column))).collect())
        });
        for (field, runs_along_sets, values) in lines.chain(columns) {
            let role = match field.role {
                None => continue,
                // Beside each row, "required" says how often it is.
                Some(role) if role.is_flag() && !runs_along_sets => Role::Times,
                Some(role) => role,
            };
            let is_used = role.is_attribute() && role.is_of_rows() != runs_along_sets;
            for (at, (line, cell)) in values.into_iter().enumerate() {
                match role {
                    _ if is_used => cells.note(role, &field.label, at, line, cell)?,
                    Role::Times => check_times_of_set(&field.label, line, &cell)?,
                    _ => {}
                }
            }
            let is_misplaced = role.is_attribute() && !is_used && self.is_stated(field);
            if is_misplaced && !self.source.options.transpose {
                let (has, needs) = if runs_along_sets {
                    ("set", "thing to cover")
                } else {
                    ("thing to cover", "set")
                };
                return Err(Fault::whole(format!(
                    "{field} has a cell for each {has}, but the role {role} needs one for each {needs}"
                )));
            }
            let warning = match (role, field.place) {
                (Role::Cost, _) if !is_used && !self.source.options.unit_costs => {
                    Warning::CostsOfRows
                }
                _ if is_used && role != Role::Weight || role == Role::Cost => continue,
                _ if self.is_stated(field) && (is_used || role == Role::Ignore) => continue,
                (Role::Weight, _) if is_used => Warning::Weights(field.label.clone()),
                (_, Place::Line(line)) => Warning::LineLeftOut(line, field.label.clone()),
                (_, Place::Column(_)) => Warning::ColumnsLeftOut(vec![field.label.clone()]),
            };
            self.warnings.push(warning);
        }
        let (down, across) = (self.body.len(), inner.len());
        if sets_run_down { cells.finish(down, across) } else { cells.finish(across, down) }
    }

    /// Names on both sides follow the custom of a line for each row, unless their words say otherwise.
    pub(super) fn says_lines_are_rows(&self, Sides { down, across, .. }: &Sides) -> bool {
        let is_named = |names: &Option<Vec<String>>| {
            names.as_ref().is_some_and(|all| all[0].parse::<f64>().is_err())
        };
        let are_named = is_named(down) && is_named(across);
        let [down, across] = [down, across].map(|names| {
            names.as_ref().map_or("", |all| all[0].trim_end_matches(|at: char| !at.is_alphabetic()))
        });
        let (corner, is_set) =
            (self.label(self.left), |name| labels::is_for_sets(name) || name == "S");
        let says_rows =
            self.has_names && (labels::is_for_elements(corner) || labels::is_for_places(corner));
        let is_usual = corner.is_empty() && are_named;
        (says_rows || is_usual || is_set(across) || labels::is_for_elements(down))
            && !is_set(down)
            && !labels::is_for_elements(across)
    }
}

/// A record's cells in the given columns, which ascend.
pub(super) fn picked<'a>(
    record: Record<'a>,
    columns: &[usize],
) -> impl Iterator<Item = Cow<'a, str>> {
    let mut cells = record.cells().enumerate();
    columns.iter().map(move |&column| cells.find(|(at, _)| *at == column).unwrap_or_default().1)
}
