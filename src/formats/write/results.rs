//! A cover, and the history of a run.

use serde::{Deserialize, Serialize};

use super::put;
use crate::formats::labels::cell_for;
use crate::problem::{Cover, Instance};
use crate::run::HistoryRow;

/// A format that a cover can be written in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum CoverFormat {
    /// The cost and the columns, to be read by a person.
    Text,
    /// A line for each column: its number, name and cost.
    Csv,
    /// An object with `version`, `cost`, `columns` and any `names`; under a goal, `covered` and `total`.
    Json,
    /// PACE's solution: the number of columns, then one column on each line.
    Pace,
}

/// Writes a cover of `instance`, with the columns' names where it has them.
///
/// # Panics
/// If the cover has a column that the instance has not.
pub fn write_cover(instance: &Instance, cover: &Cover, format: CoverFormat) -> String {
    let name = |column: u32| instance.column_names().map(|names| &*names[column as usize]);
    let mut written = String::new();
    let text = &mut written;
    match format {
        CoverFormat::Text => return cover_text(instance, cover, ""),
        CoverFormat::Csv => {
            text.push_str("column,name,cost\n");
            for column in cover.indices() {
                let name = name(column).map(cell_for).unwrap_or_default();
                put!(text, "{},{name},{}\n", column + 1, instance.matrix().cost(column));
            }
            mark_as_utf8(text);
        }
        CoverFormat::Json => {
            put!(
                text,
                "{{\"version\":1,\"cost\":{},\"columns\":{}",
                cover.cost,
                json(&cover.columns)
            );
            if let Some(names) = cover.indices().map(name).collect::<Option<Vec<_>>>() {
                put!(text, ",\"names\":{}", json(&names));
            }
            if let Some(covered) = cover.covered {
                put!(text, ",\"covered\":{covered},\"total\":{}", instance.total_weight());
            }
            text.push_str("}\n");
        }
        CoverFormat::Pace => {
            put!(text, "{}\n", cover.columns.len());
            cover.columns.iter().for_each(|column| put!(text, "{column}\n"));
        }
    }
    written
}

/// `remarks` are lines to put before the columns' names.
pub(super) fn cover_text(instance: &Instance, cover: &Cover, remarks: &str) -> String {
    let mut written = format!("cost: {}\ncolumns:", cover.cost);
    let text = &mut written;
    cover.columns.iter().for_each(|column| put!(text, " {column}"));
    text.push('\n');
    if let Some(covered) = cover.covered {
        put!(text, "covered: {covered} of {}\n", instance.total_weight());
    }
    text.push_str(remarks);
    if let Some(names) = instance.column_names() {
        cover.indices().for_each(|at| put!(text, "column {}: {}\n", at + 1, names[at as usize]));
    }
    written
}

fn json(list: &[impl Serialize]) -> String {
    serde_json::to_string(list).unwrap_or_default()
}

/// Without a byte-order mark, Excel takes a CSV file to be in the system's code page.
pub(super) fn mark_as_utf8(text: &mut String) {
    if !text.is_ascii() {
        text.insert(0, '\u{feff}');
    }
}

/// Writes a run's history as CSV. A figure that is missing, or not finite, leaves its cell empty.
pub fn write_history(rows: impl IntoIterator<Item = HistoryRow>) -> String {
    let mut written =
        String::from("generation,seconds,best,mean,worst,lower_bound,diversity,evaluations\n");
    let text = &mut written;
    for row in rows {
        put!(text, "{}", row.generation);
        let HistoryRow { seconds, best, mean, worst, lower_bound, diversity, .. } = row;
        let evaluations = row.evaluations.map(|count| count as f64);
        for figure in [seconds, best, mean, worst, lower_bound, diversity, evaluations] {
            text.push(',');
            figure.into_iter().filter(|at| at.is_finite()).for_each(|at| put!(text, "{at}"));
        }
        text.push('\n');
    }
    written
}
