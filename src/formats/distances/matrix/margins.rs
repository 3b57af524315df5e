//! The labelled lines and columns around a matrix of distances.

use std::borrow::Cow;

use super::{Lines, Matrix};
use crate::formats::costs::Costs;
use crate::formats::elements::Word;
use crate::formats::labels::{self, Flag};
use crate::formats::listing::cell;
use crate::formats::table::{check_target, restrict};
use crate::formats::warning::Warning;
use crate::formats::{ReadError, ReadOptions};
use crate::problem::Restrictions;

/// What a labelled line or column holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Distances,
    Costs,
    Flag(Flag),
    Target,
    LeftOut,
}

impl Role {
    /// Target and Price are names of places too, so a label must leave no doubt.
    pub fn of(label: &str, are_small_counts: impl FnOnce() -> bool) -> Self {
        let is_demand = labels::is_wholly("demand weight weights", label);
        match labels::flag(label) {
            _ if labels::is_guarded(label) => Self::Distances,
            _ if is_demand => Self::LeftOut,
            _ if labels::is_cost(label) || labels::mentions("cost costs kosten", label) => {
                Self::Costs
            }
            Some(flag) => Self::Flag(flag),
            _ if (labels::mentions_target(label) || labels::is_need(label))
                && are_small_counts() =>
            {
                Self::Target
            }
            _ if labels::is_extra(label) => Self::LeftOut,
            None => Self::Distances,
        }
    }
}

pub(super) fn are_small_counts<'a>(mut cells: impl Iterator<Item = Cow<'a, str>>) -> bool {
    cells.all(|cell| cell.is_empty() || matches!(Word::of(&cell), Word::Whole(1..10)))
}

pub(super) struct Margins {
    pub costs: Option<Vec<f64>>,
    pub restrictions: Restrictions,
    pub warnings: Vec<Warning>,
}

impl<'a> Matrix<'a> {
    pub(super) fn margins(
        &self,
        lines: &Lines<'a>,
        top: &[Cow<'a, str>],
        sites_run_down: bool,
        options: &ReadOptions,
    ) -> Result<Margins, ReadError> {
        let columns = self.others.iter().enumerate().map(|(index, &(column, role))| {
            let cells = lines.margins.iter().skip(index).step_by(self.others.len());
            (
                cell(top, column),
                role,
                sites_run_down,
                lines.numbers.iter().copied().zip(cells).collect(),
            )
        });
        let rows = lines.others.iter().map(|(line, role, cells)| {
            let values = self.columns.iter().map(|&at| (*line, cell(cells, at)));
            (cell(cells, self.listing.left), *role, !sites_run_down, values.collect::<Vec<_>>())
        });
        let (mut costs, mut restrictions, mut warnings) =
            (None, Restrictions::default(), Vec::new());
        for (label, role, runs_along_sites, cells) in columns.chain(rows) {
            match role {
                Role::Costs if runs_along_sites && costs.is_none() => {
                    let mut all = Costs::new(options, self.listing.delimiter == b';');
                    cells.iter().try_for_each(|(line, cell)| all.push(cell, None, *line))?;
                    costs = Some(all.finish()?);
                    continue;
                }
                Role::Flag(flag) if runs_along_sites => {
                    for (site, (line, cell)) in cells.iter().enumerate() {
                        restrict(&mut restrictions, (flag, site), *line, cell)?;
                    }
                    continue;
                }
                Role::Target | Role::Flag(_) => {
                    cells.iter().try_for_each(|(line, cell)| check_target(label, *line, cell))?;
                }
                _ => {}
            }
            warnings.push(Warning::ColumnsLeftOut(vec![label.to_string()]));
        }
        Ok(Margins { costs, restrictions, warnings })
    }
}
