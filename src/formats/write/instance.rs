//! An instance in the formats that other programs read.

use std::fmt::Display;

use serde::Deserialize;

use super::put;
use crate::formats::MAX_BYTES;
use crate::formats::labels::cell_for;
use crate::formats::program::lp::NAME_COMMENT;
use crate::problem::limits::{TooLarge, check};
use crate::problem::{Aim, Instance, Restrictions};

/// OR-Library's line length.
const NUMBERS_PER_LINE: usize = 12;
/// Some solvers stop reading an LP file's line at 255 characters.
const TERMS_PER_LINE: usize = 6;

/// A format that an instance can be written in. All of them can be read back.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum InstanceFormat {
    /// All the costs, then each row's columns.
    Orlib,
    /// Each column's cost and rows.
    Rail,
    /// A table of zeros and ones, with names, a cost row, and any restrictions, times and weights.
    Csv,
    /// An integer program in the CPLEX LP format, with names in comments and restrictions as bounds.
    Lp,
}

impl InstanceFormat {
    /// A warning for each part of the instance that a file in this format cannot hold.
    pub fn losses(self, instance: &Instance) -> Vec<&'static str> {
        let has_only_numbers = matches!(self, Self::Orlib | Self::Rail);
        let has_names = instance.row_names().or(instance.column_names()).is_some();
        let losses = [
            (
                has_only_numbers && !instance.restrictions().is_empty(),
                "this format has no required or forbidden columns, so the file holds another \
                 problem; csv and lp keep them",
            ),
            (
                has_only_numbers && instance.aim() == Aim::Times,
                "this format covers each row once, so the file holds another problem; csv and lp keep the times",
            ),
            (
                instance.aim().is_partial(),
                "this format has no share or budget, so the file asks for a full cover; csv keeps the weights",
            ),
            (has_only_numbers && has_names, "this format has no names; csv and lp keep them"),
            (instance.places().is_some(), "this format has the matrix, but not the coordinates"),
        ];
        losses.into_iter().filter(|(is_lost, _)| *is_lost).map(|(_, warning)| warning).collect()
    }
}

/// Writes an instance, less its format's [losses](InstanceFormat::losses). A table that would be past [`MAX_BYTES`] is refused.
pub fn write_instance(instance: &Instance, format: InstanceFormat) -> Result<String, TooLarge> {
    let mut text = String::new();
    match format {
        InstanceFormat::Orlib => orlib(instance, &mut text),
        InstanceFormat::Rail => rail(instance, &mut text),
        InstanceFormat::Csv => csv(instance, &mut text)?,
        InstanceFormat::Lp => lp(instance, &mut text),
    }
    Ok(text)
}

/// Writes the items with `separator` between them, and a line break after every `per_line`.
fn wrapped(
    text: &mut String,
    items: impl Iterator<Item = impl Display>,
    separator: &str,
    per_line: usize,
) {
    for (index, item) in items.enumerate() {
        let line_break = if index > 0 && index % per_line == 0 { "\n" } else { "" };
        put!(text, "{line_break}{}{item}", if index > 0 { separator } else { " " });
    }
}

fn orlib(instance: &Instance, text: &mut String) {
    put!(text, " {} {}\n", instance.rows(), instance.columns());
    wrapped(text, instance.costs().iter(), " ", NUMBERS_PER_LINE);
    for columns in instance.matrix().by_row.iter() {
        put!(text, "\n {}\n", columns.len());
        wrapped(text, columns.iter().map(|column| column + 1), " ", NUMBERS_PER_LINE);
    }
    text.push('\n');
}

fn rail(instance: &Instance, text: &mut String) {
    put!(text, " {} {}\n", instance.rows(), instance.columns());
    for (cost, rows) in instance.costs().iter().zip(instance.matrix().by_column.iter()) {
        put!(text, " {cost} {}", rows.len());
        rows.iter().for_each(|row| put!(text, " {}", row + 1));
        text.push('\n');
    }
}

fn csv(instance: &Instance, text: &mut String) -> Result<(), TooLarge> {
    let size = 2 * (instance.rows() as u64 + 4) * instance.columns() as u64;
    check("bytes of CSV", size, MAX_BYTES)?;
    text.reserve(size as usize);
    let put_name = |text: &mut String, names: Option<&[String]>, index: usize| match names {
        Some(names) => text.push_str(&cell_for(&names[index])),
        None => put!(text, "{}", index + 1),
    };
    for column in 0..instance.columns() {
        text.push(',');
        put_name(text, instance.column_names(), column);
    }
    let (times, weights) =
        (instance.times().filter(|_| instance.aim() == Aim::Times), instance.written_weights());
    let labels = [times.map(|_| ",needed"), weights.map(|_| ",population")];
    let blanks = ",".repeat(labels.iter().flatten().count());
    text.extend(labels.into_iter().flatten());
    text.push_str("\ncost");
    instance.costs().iter().for_each(|cost| put!(text, ",{cost}"));
    text.push_str(&blanks);
    let put_marks = |text: &mut String, columns: &[u32]| {
        let mut ones = columns.iter().peekable();
        for column in 0..instance.columns() as u32 {
            text.push_str(if ones.next_if_eq(&&column).is_some() { ",1" } else { ",0" });
        }
    };
    let Restrictions { required, forbidden } = instance.restrictions();
    for (label, columns) in [("required", required), ("forbidden", forbidden)] {
        if !columns.is_empty() {
            put!(text, "\n{label}");
            put_marks(text, columns);
            text.push_str(&blanks);
        }
    }
    for (row, columns) in instance.matrix().by_row.iter().enumerate() {
        text.push('\n');
        put_name(text, instance.row_names(), row);
        put_marks(text, columns);
        times.iter().for_each(|all| put!(text, ",{}", all[row]));
        match weights.map(|all| all[row]) {
            Some(weight @ 0.0..) => put!(text, ",{weight}"),
            missing => text.extend(missing.map(|_| ',')),
        }
    }
    text.push('\n');
    super::results::mark_as_utf8(text);
    Ok(())
}

/// The LP format allows few characters in a name, so the real names go into comments.
fn lp(instance: &Instance, text: &mut String) {
    let variable = |column: u32| format!("x{}", column + 1);
    text.push_str("Minimize\n cost:");
    let terms = (0..).zip(instance.costs()).map(|(column, &cost)| match cost {
        // Written out in full, a tiny cost would overrun the line.
        ..1e-9 if cost > 0.0 => format!("{cost:e} {}", variable(column)),
        _ => format!("{cost} {}", variable(column)),
    });
    wrapped(text, terms, " + ", TERMS_PER_LINE);
    text.push_str("\nSubject To\n");
    let rows: Vec<u32> =
        (0..instance.rows() as u32).filter(|&row| instance.need(row) > 0).collect();
    for (number, &row) in (1..).zip(&rows) {
        let columns = instance.matrix().columns_of(row);
        put!(text, " r{number}:{}", if columns.is_empty() { " 0 x1" } else { "" });
        wrapped(text, columns.iter().copied().map(variable), " + ", NUMBERS_PER_LINE);
        put!(text, " >= {}\n", instance.need(row));
    }
    let Restrictions { required, forbidden } = instance.restrictions();
    let fixed: Vec<_> = required.iter().chain(forbidden).copied().collect();
    if !fixed.is_empty() {
        text.push_str("Bounds\n");
        required.iter().for_each(|&column| put!(text, " {} = 1\n", variable(column)));
        forbidden.iter().for_each(|&column| put!(text, " {} = 0\n", variable(column)));
    }
    // Some solvers forget the bounds of a variable that is declared binary.
    let is_free =
        |column: &u32| [required, forbidden].iter().all(|at| at.binary_search(column).is_err());
    let free = (0..instance.columns() as u32).filter(is_free).collect();
    for (heading, columns) in [("General", fixed), ("Binary", free)] {
        if !columns.is_empty() {
            put!(text, "{heading}\n");
            wrapped(text, columns.into_iter().map(variable), " ", NUMBERS_PER_LINE);
            text.push('\n');
        }
    }
    let row_names = instance
        .row_names()
        .map(|all| Vec::from_iter(rows.iter().map(|&row| all[row as usize].clone())));
    for (letter, names) in [('x', instance.column_names()), ('r', row_names.as_deref())] {
        for (number, name) in (1..).zip(names.unwrap_or_default()) {
            put!(text, "\\ {NAME_COMMENT} {letter}{number} {name}\n");
        }
    }
    text.push_str("End\n");
}
