//! The list of columns in the Answer place, a page at a time.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::subject::Subject;
use crate::problem::order;
use crate::{Column, Cover, Instance};

/// How many of the rows that a column alone covers are named.
const MOST_NAMED_ROWS: usize = 6;

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct ColumnsQuery {
    /// List the columns outside the cover too, after those in it.
    with_others: bool,
    /// A column's number, or a part of its name. It is looked for among all columns.
    search: String,
    skip: usize,
    take: usize,
}

#[derive(Serialize, Tsify)]
pub(super) struct ColumnList {
    /// How many columns the query matches.
    total: usize,
    lines: Vec<ColumnLine>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct ColumnLine {
    column: u32,
    cost: f64,
    is_chosen: bool,
    rows: usize,
    /// The weight of its rows, of those to which it is the nearest chosen column, and of those that could
    /// not do without it. Without distances no column is the nearest.
    reaches: f64,
    serves: Option<f64>,
    only: f64,
    /// How many rows could not do without it, and the first of them.
    alone: usize,
    first_alone: Vec<u32>,
    /// What the file itself demands of the column.
    #[tsify(type = r#""required" | "forbidden" | null"#)]
    fixed: Option<&'static str>,
}

pub(super) fn list_columns(subject: &Subject, cover: &Cover, query: &ColumnsQuery) -> ColumnList {
    let (instance, restrictions) = (subject.planned(), subject.original.restrictions());
    let matrix = instance.matrix();
    let is_chosen = |column: u32| cover.columns.binary_search(&(column + 1)).is_ok();
    let search = query.search.trim().to_lowercase();
    let (weights, nearest) = (instance.exact_weights(), nearest(instance, cover));
    let served = |column: u32| {
        let is_its =
            |&row: &u32| nearest.as_ref().is_some_and(|all| all[row as usize] == column + 1);
        weights.sum(matrix.rows_of(column).iter().copied().filter(is_its))
    };
    let mut listed: Vec<u32> = cover.indices().collect();
    if nearest.is_some() {
        let mut ranked: Vec<_> = listed.iter().map(|&column| (served(column), column)).collect();
        order::sort_by(&mut ranked, |a, b| b.0.cmp(&a.0).then(a.1.cmp(&b.1)));
        listed = ranked.iter().map(|at| at.1).collect();
    }
    if query.with_others || !search.is_empty() {
        listed.extend((0..instance.columns() as u32).filter(|&column| !is_chosen(column)));
    }
    if !search.is_empty() {
        listed.retain(matcher(instance, &search));
    }
    let coverage = matrix.coverage(cover.indices());
    let line = |&column: &u32| {
        let (rows, is_chosen) = (matrix.rows_of(column), is_chosen(column));
        let alone = rows
            .iter()
            .copied()
            .filter(|&row| is_chosen && coverage[row as usize] <= instance.need(row));
        let demands =
            [(&restrictions.required, "required"), (&restrictions.forbidden, "forbidden")];
        ColumnLine {
            column,
            cost: subject.priced().costs()[column as usize],
            is_chosen,
            rows: rows.len(),
            reaches: weights.value(weights.sum(rows.iter().copied())),
            serves: nearest.as_ref().map(|_| weights.value(served(column))),
            only: weights.value(weights.sum(alone.clone())),
            alone: alone.clone().count(),
            first_alone: alone.take(MOST_NAMED_ROWS).collect(),
            fixed: demands
                .iter()
                .find(|(all, _)| all.binary_search(&column).is_ok())
                .map(|at| at.1),
        }
    };
    let lines = listed.iter().skip(query.skip).take(query.take).map(line).collect();
    ColumnList { total: listed.len(), lines }
}

/// For each row its nearest chosen column, counted from 1, or 0. None where there are no distances.
pub(super) fn nearest(instance: &Instance, cover: &Cover) -> Option<Vec<u32>> {
    if instance.places().is_none() && !instance.has_table_of_distances() {
        return None;
    }
    let columns = Vec::from_iter(cover.columns.iter().copied().map(Column::from));
    let served = instance.coverage(&columns).ok()?;
    Some(served.iter().map(|all| all.first().copied().unwrap_or(0)).collect())
}

fn matcher(instance: &Instance, search: &str) -> impl Fn(&u32) -> bool {
    // The page writes numbers with commas.
    let number = search.replace(',', "").parse::<u32>().ok();
    move |&column| {
        let name = instance.column_names().map(|names| &names[column as usize]);
        number == Some(column + 1) || name.is_some_and(|name| name.to_lowercase().contains(search))
    }
}
