//! What a labelled row or column is for. Its cells must agree with its label.

use crate::formats::error::quoted;
use crate::formats::kind::Census;
use crate::formats::{Choice, Format, ReadOptions, Role, labels};

/// A row or column that has a label.
pub(super) struct Labelled<'a> {
    pub label: &'a str,
    pub cells: Census,
    /// Whether its cells are words such as required and candidate.
    pub is_status: bool,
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
pub(super) struct Labels {
    options: ReadOptions,
    /// The first doubtful label that was taken as a label, and the first that was taken as a name.
    as_label: Option<String>,
    as_name: Option<String>,
}

impl Labels {
    pub fn new(options: &ReadOptions) -> Self {
        Self { options: *options, as_label: None, as_name: None }
    }

    /// Nothing for a row or column of the matrix. With it comes whether that is in doubt.
    pub fn role(&mut self, line: &Labelled) -> (Option<Role>, bool) {
        if line.is_status {
            return (Some(Role::Required), false);
        }
        if line.is_priced && !labels::is_extra(line.label) {
            return (None, false);
        }
        let Some((role, is_likely)) = doubtful_role(line) else { return (sure_role(line), false) };
        let is_label = self.options.labels.unwrap_or(is_likely);
        let taken = if is_label { &mut self.as_label } else { &mut self.as_name };
        taken.get_or_insert_with(|| quoted(line.label));
        (is_label.then_some(role), !is_label && self.options.labels.is_none())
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
        return (is_doubtful || cells.blanks > cells.bits).then_some((Role::Cost, is_likely));
    }
    let is_need = labels::is_need(label) && cells.noes == 0 && runs_along_sets != Some(true);
    if let Some(flag) = labels::flag(label).filter(|_| runs_along_sets != Some(false))
        && !(is_need && cells.blanks == 0)
    {
        let is_common_word = labels::is_wholly("closed blocked locked built exist exists", label);
        return Some((flag, is_at_edge && !is_common_word));
    }
    let is_target = labels::mentions_target(label) && !labels::is_extra(label);
    let is_plainly_target = labels::is_wholly("target targets mintimes mincover", label);
    (is_target && is_at_edge && runs_along_sets != Some(true))
        .then_some((Role::Times, is_all_ones && is_plainly_target))
}

fn sure_role(line: &Labelled) -> Option<Role> {
    let &Labelled { label, cells, is_at_edge, runs_along_sets, .. } = line;
    let has_only_marks = cells.numbers + cells.words == 0;
    if names_costs(label, cells) && !(has_only_marks && line.are_costs_elsewhere) {
        Some(Role::Cost)
    } else if labels::is_need(label) && is_at_edge
        || labels::mentions_target(label) && cells.numbers > 0 && cells.words == 0
    {
        Some(Role::Times)
    } else if labels::is_extra(label) && is_at_edge {
        Some(if labels::is_weight(label) { Role::Weight } else { Role::Ignore })
    } else {
        // A flag with a slip in it is still a flag, and the slip is an error.
        let flag = labels::flag(label).filter(|_| runs_along_sets != Some(false));
        flag.filter(|_| cells.marks() > cells.words)
    }
}
