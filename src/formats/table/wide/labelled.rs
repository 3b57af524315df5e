//! What a labelled line or column of a wide table is for. Its cells must agree with its label.

use std::borrow::Cow;

use crate::formats::elements::Word;
use crate::formats::error::quoted;
use crate::formats::kind::Census;
use crate::formats::table::model::Table;
use crate::formats::{Choice, Format, ReadOptions, Role, labels};

/// A line or column that has a label, and what is known of the table around it.
#[derive(Clone, Copy)]
pub(super) struct Labelled<'a> {
    pub label: &'a str,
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

impl Labelled<'_> {
    /// Nothing for a part of the matrix. With it comes whether that is a guess.
    pub fn role<'a>(
        self,
        table: &mut Table,
        cells: impl Iterator<Item = Cow<'a, str>> + Clone,
    ) -> (Option<Role>, bool) {
        if labels::is_status(self.label, cells.clone()) {
            return (Some(Role::Required), false);
        } else if !table.has_marks() {
            return (self.among_values(cells, table), false);
        } else if self.is_priced && !labels::is_extra(self.label) {
            return (None, false);
        }
        let (cells, options) = (Census::of(cells), table.source.options);
        let Some((role, is_likely)) = self.in_doubt(cells) else {
            return (self.among_marks(cells), false);
        };
        let is_label = options.labels.unwrap_or(is_likely);
        let other =
            ReadOptions { labels: Some(!is_label), format: Some(Format::Table), ..*options };
        if options.labels.is_none() && table.alternatives.iter().all(|at| at.options != other) {
            let how = if is_label { "a name like any other" } else { "a label, and not as a name" };
            let choice = Choice::new(format!("with {} as {how}", quoted(self.label)), other);
            table.alternatives.insert(if is_label { 0 } else { table.alternatives.len() }, choice);
        }
        (is_label.then_some(role), !is_label && options.labels.is_none())
    }

    /// Numbers do not set a line apart here, and Price is a place too, so the label must be plain.
    fn among_values<'a>(
        self,
        mut cells: impl Iterator<Item = Cow<'a, str>>,
        table: &Table,
    ) -> Option<Role> {
        let label = self.label;
        let is_count =
            |cell: Cow<str>| cell.is_empty() || matches!(Word::of(&cell), Word::Whole(1..10));
        labels::flag(label).or_else(|| match () {
            () if labels::is_weight(label) => Some(Role::Weight),
            () if labels::says_clearly(label, Role::Cost) => Some(Role::Cost),
            () if labels::says_plainly(label, Role::Radius) => {
                let is_wanted =
                    table.source.options.radius.is_none() && table.source.condition.is_none();
                Some(if is_wanted { Role::Radius } else { Role::Ignore })
            }
            () if (labels::says(label, Role::Times) || labels::is_need(label))
                && cells.all(is_count) =>
            {
                Some(Role::Times)
            }
            () => labels::says(label, Role::Ignore).then_some(Role::Ignore),
        })
    }

    fn among_marks(self, cells: Census) -> Option<Role> {
        let Self { label, is_at_edge, runs_along_sets, .. } = self;
        let has_only_marks = cells.numbers + cells.words == 0;
        if names_costs(label, cells) && !(has_only_marks && self.are_costs_elsewhere) {
            Some(Role::Cost)
        } else if labels::is_need(label) && is_at_edge
            || labels::says(label, Role::Times) && cells.numbers > 0 && cells.words == 0
        {
            Some(Role::Times)
        } else if labels::says(label, Role::Ignore) && is_at_edge {
            Some(if labels::is_weight(label) { Role::Weight } else { Role::Ignore })
        } else {
            // A flag with a slip in it is still a flag, and the slip is an error.
            let flag = labels::flag(label).filter(|_| runs_along_sets != Some(false));
            flag.filter(|_| cells.marks() > cells.words)
        }
    }

    /// Over nothing but marks, a label may be a name. Gives its role, and whether that is the likelier.
    fn in_doubt(self, cells: Census) -> Option<(Role, bool)> {
        let Self { label, is_at_edge, runs_along_sets, .. } = self;
        if cells.numbers + cells.words > 0 {
            return None;
        }
        let is_all_ones = cells.yeses > 0 && cells.noes + cells.blanks == 0;
        if names_costs(label, cells) && !self.are_costs_elsewhere {
            let is_plainly_cost = labels::is_wholly("cost costs", label);
            let is_likely = is_all_ones || is_plainly_cost && (is_at_edge || cells.noes == 0);
            let is_doubtful = self.are_marks_digits && !(is_plainly_cost && cells.noes == 0);
            return (is_doubtful || cells.blanks > cells.bits).then_some((Role::Cost, is_likely));
        }
        let is_need = labels::is_need(label) && cells.noes == 0 && runs_along_sets != Some(true);
        if let Some(flag) = labels::flag(label).filter(|_| runs_along_sets != Some(false))
            && !(is_need && cells.blanks == 0)
        {
            let is_common = labels::is_wholly("closed blocked locked built exist exists", label);
            return Some((flag, is_at_edge && !is_common));
        }
        let is_target = labels::says(label, Role::Times) && !labels::is_extra(label);
        (is_target && is_at_edge && runs_along_sets != Some(true))
            .then_some((Role::Times, is_all_ones && labels::says_plainly(label, Role::Times)))
    }
}

/// Whether the label could be anything but a name. It spares counting the cells of the others.
pub(super) fn is_special(label: &str) -> bool {
    let roles = [Role::Cost, Role::Ignore, Role::Times, Role::Weight, Role::Radius];
    roles.iter().any(|&role| labels::says(label, role))
        || labels::flag(label).is_some()
        || labels::may_be_status(label)
}

/// Whether the label and the cells both say costs.
fn names_costs(label: &str, cells: Census) -> bool {
    labels::says(label, Role::Cost)
        && (cells.is_costs() || labels::is_cost(label) && cells.values() >= cells.words.max(1))
}

/// Whether the label says costs, and the cells could not be marks under that name.
pub(super) fn are_sure_costs(label: &str, cells: Census) -> bool {
    let is_all_ones = cells.noes + cells.blanks + cells.words == 0;
    names_costs(label, cells)
        && (cells.numbers > 0 || is_all_ones && labels::is_wholly("cost costs", label))
}
