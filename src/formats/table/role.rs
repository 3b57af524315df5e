//! What a labelled row or column is for. Its cells must agree with its label.

use super::cell::{Census, Kind};
use crate::formats::error::quoted;
use crate::formats::labels::{self, Flag};
use crate::formats::{Choice, Format, ReadError, ReadOptions};
use crate::problem::Restrictions;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A row or column of the matrix.
    Plain,
    Costs,
    /// Marks the sets that are required or forbidden.
    Flag(Flag),
    /// How often each row must be covered.
    Target,
    /// Sums, an answer or remarks.
    Extra,
}

/// A row or column that has a label.
pub(super) struct Labelled<'a> {
    pub label: &'a str,
    pub cells: Census,
    /// Whether it is the first or last of the table, or nearly so.
    pub is_at_edge: bool,
    /// Whether it has a cell for each set, if that is known yet.
    pub runs_along_sets: Option<bool>,
    /// Whether it has a cost of its own, and so is a set.
    pub is_priced: bool,
    /// Whether some other line surely holds the costs.
    pub are_costs_elsewhere: bool,
    /// Whether the table writes its marks as digits, so that costs of 0 and 1 look like marks.
    pub are_marks_digits: bool,
}

/// Finds roles, and remembers the labels that may as well be names.
pub(super) struct Roles {
    options: ReadOptions,
    /// The first doubtful label that was taken as a label, and the first that was taken as a name.
    as_label: Option<String>,
    as_name: Option<String>,
}

impl Roles {
    pub fn new(options: &ReadOptions) -> Self {
        Self { options: *options, as_label: None, as_name: None }
    }

    pub fn of(&mut self, line: &Labelled) -> Role {
        if line.is_priced && !labels::is_extra(line.label) {
            return Role::Plain;
        }
        let Some((role, is_likely)) = doubtful_role(line) else { return sure_role(line) };
        let is_label = self.options.labels.unwrap_or(is_likely);
        let taken = if is_label { &mut self.as_label } else { &mut self.as_name };
        taken.get_or_insert_with(|| quoted(line.label));
        if is_label { role } else { Role::Plain }
    }

    /// The readings in which the doubtful labels are taken the other way.
    pub fn alternatives(&self) -> Vec<Choice> {
        let choice = |labels, label| {
            Choice::new(
                label,
                ReadOptions { labels: Some(labels), format: Some(Format::Table), ..self.options },
            )
        };
        let as_name = |label| choice(false, format!("with {label} as a name like any other"));
        let as_label = |label| choice(true, format!("with {label} as a label, and not as a name"));
        let choices = self.as_label.iter().map(as_name).chain(self.as_name.iter().map(as_label));
        choices.filter(|_| self.options.labels.is_none()).collect()
    }
}

/// Whether the label and the cells both say costs.
pub(super) fn names_costs(label: &str, cells: Census) -> bool {
    let values = cells.numbers + cells.bits;
    !labels::is_guarded(label)
        && labels::mentions_cost(label)
        && (cells.is_costs() || labels::is_cost(label) && values > 0 && values >= cells.words)
}

/// Whether the label could be anything but a name. It spares counting the cells of the others.
pub(super) fn is_special(label: &str) -> bool {
    labels::mentions_cost(label)
        || labels::is_extra(label)
        || labels::mentions_target(label)
        || labels::flag(label).is_some()
}

/// Over nothing but marks, a label may be a name. Gives its role, and whether that is the likelier.
fn doubtful_role(line: &Labelled) -> Option<(Role, bool)> {
    let &Labelled { label, cells, is_at_edge, runs_along_sets, .. } = line;
    if cells.numbers + cells.words > 0 {
        return None;
    }
    let is_all_ones = cells.yeses > 0 && cells.noes + cells.blanks == 0;
    if names_costs(label, cells) && !line.are_costs_elsewhere {
        let is_plainly_cost = labels::is_wholly("cost costs", label);
        let is_likely = is_all_ones || is_plainly_cost && (is_at_edge || cells.noes == 0);
        let is_doubtful = line.are_marks_digits && !(is_plainly_cost && cells.noes == 0);
        return (is_doubtful || cells.blanks > cells.bits).then_some((Role::Costs, is_likely));
    }
    let is_need = labels::is_need(label) && cells.noes == 0 && runs_along_sets != Some(true);
    if let Some(flag) = labels::flag(label).filter(|_| runs_along_sets != Some(false))
        && !(is_need && cells.blanks == 0)
    {
        let is_common_word = labels::is_wholly("closed blocked locked built exist exists", label);
        return Some((Role::Flag(flag), is_at_edge && !is_common_word));
    }
    let is_target = labels::mentions_target(label) && !labels::is_extra(label);
    let is_plainly_target = labels::is_wholly("target targets mintimes mincover", label);
    (is_target && is_at_edge && runs_along_sets != Some(true))
        .then_some((Role::Target, is_all_ones && is_plainly_target))
}

fn sure_role(line: &Labelled) -> Role {
    let &Labelled { label, cells, is_at_edge, runs_along_sets, .. } = line;
    let has_only_marks = cells.numbers + cells.words == 0;
    if names_costs(label, cells) && !(has_only_marks && line.are_costs_elsewhere) {
        Role::Costs
    } else if labels::is_need(label) && is_at_edge
        || labels::mentions_target(label) && cells.numbers > 0 && cells.words == 0
    {
        Role::Target
    } else if labels::is_extra(label) && is_at_edge {
        Role::Extra
    } else {
        // A flag with a slip in it is still a flag, and the slip is an error.
        let flag = labels::flag(label).filter(|_| runs_along_sets != Some(false));
        flag.filter(|_| cells.marks() > cells.words).map_or(Role::Plain, Role::Flag)
    }
}

/// Notes what one cell under a flag says about a column, which counts from 0.
pub(in crate::formats) fn restrict(
    restrictions: &mut Restrictions,
    (flag, column): (Flag, usize),
    line: usize,
    cell: &str,
) -> Result<(), ReadError> {
    match (flag, Kind::of(cell)) {
        (_, Kind::Number | Kind::Word) => {
            let expected = "0, 1, x or nothing, to say whether the set is required or forbidden";
            return Err(ReadError::unexpected(line, cell, expected));
        }
        (Flag::Required, Kind::Yes) => restrictions.required.push(column as u32),
        (Flag::Forbidden, Kind::Yes) | (Flag::Allowed, Kind::No | Kind::Blank) => {
            restrictions.forbidden.push(column as u32);
        }
        _ => {}
    }
    Ok(())
}
