//! Gathers a spreadsheet's cells in one string: a line to a row, and tabs between the cells.
//! Nothing is quoted, so the reader of tables takes them as they are, and the others see words.
//!
//! The calamine crate is not used, although it can stream an xlsx sheet's cells. Its xlsx and
//! ods readers add 256 kB to the gzipped wasm, it lays an ods sheet out whole, and it cannot be told
//! to stop at a size limit.

use std::ops::RangeInclusive;

use super::{Zip, damaged};
use crate::formats::Fault;
use crate::formats::kind::Kind;
use crate::problem::order;

/// A spreadsheet's own limits.
const MOST_ROWS: usize = 1 << 20;
pub(super) const MOST_COLUMNS: usize = 1 << 14;
pub(super) const MOST_SHEETS: u64 = 1_000;

pub(in crate::formats) struct Sheet {
    pub name: String,
    pub text: String,
    /// The first formula that has no value. Such formulas stand in the text as `=2*5`.
    pub uncalculated: Option<Formula>,
    /// The first formula whose value of 0 may only hold the place of one.
    pub doubtful: Option<Formula>,
}

pub(in crate::formats) struct Formula {
    pub line: usize,
    /// With its `=`.
    pub text: String,
}

/// Cells that are shown as one. They count from 1.
pub(super) struct Merge {
    pub rows: RangeInclusive<usize>,
    pub columns: RangeInclusive<usize>,
}

#[derive(Default)]
pub(super) struct Grid {
    /// Each row's text so far, and its last filled column.
    rows: Vec<(String, usize)>,
    merges: Vec<Merge>,
    pub uncalculated: Option<Formula>,
    pub doubtful: Option<Formula>,
}

impl Grid {
    /// Cells come in reading order, and count from 1. Their text counts as unpacked from `zip`.
    pub fn put(
        &mut self,
        (row, column): (usize, usize),
        text: &str,
        zip: &mut Zip,
    ) -> Result<(), Fault> {
        if text.is_empty() {
            return Ok(());
        }
        if !(self.rows.len().max(1)..=MOST_ROWS).contains(&row) {
            return Err(damaged(()));
        }
        zip.count((row - self.rows.len()) as u64)?;
        self.rows.resize(row, Default::default());
        let (line, cells) = &mut self.rows[row - 1];
        if column <= *cells || column > MOST_COLUMNS {
            return Err(damaged(()));
        }
        let text = text.replace(char::is_control, " ");
        let tabs = column - 1 - cells.saturating_sub(1);
        zip.count((tabs + text.len()) as u64)?;
        line.extend(std::iter::repeat_n('\t', tabs).chain(text.chars()));
        *cells = column;
        Ok(())
    }

    pub fn merge(&mut self, merge: Merge) -> Result<(), Fault> {
        let Merge { rows, columns } = &merge;
        let is_within = |span: &RangeInclusive<usize>, most| {
            *span.start() > 0 && *span.end() <= most && !span.is_empty()
        };
        if !is_within(rows, MOST_ROWS) || !is_within(columns, MOST_COLUMNS) {
            return Err(damaged(()));
        }
        self.merges.push(merge);
        Ok(())
    }

    /// A merged mark or number holds for all of its cells. A merged word is a title, or one name.
    fn spread_merged(&mut self, zip: &mut Zip) -> Result<(), Fault> {
        order::sort_by_key(&mut self.merges, |merge| *merge.rows.start());
        let (mut waiting, mut open) =
            (self.merges.iter().peekable(), Vec::<(&Merge, String)>::new());
        let mut row = 0;
        while waiting.peek().is_some() || !open.is_empty() {
            row = waiting.peek().filter(|_| open.is_empty()).map_or(row + 1, |at| *at.rows.start());
            let line = self.rows.get(row - 1).map_or("", |(line, _)| line);
            let mut cells: Vec<_> = line.split('\t').map(String::from).collect();
            while let Some(merge) = waiting.next_if(|merge| *merge.rows.start() == row) {
                let first = cells.get(merge.columns.start() - 1);
                let value =
                    first.filter(|cell| !matches!(Kind::of(cell), Kind::Word | Kind::Blank));
                open.extend(value.map(|value| (merge, value.clone())));
            }
            for (Merge { columns, .. }, value) in &open {
                let added = columns.end().saturating_sub(cells.len());
                zip.count((columns.clone().count() * value.len() + added) as u64)?;
                cells.resize(cells.len() + added, String::new());
                cells[columns.start() - 1..*columns.end()].fill(value.clone());
            }
            if !open.is_empty() {
                self.rows.resize(self.rows.len().max(row), Default::default());
                self.rows[row - 1] = (cells.join("\t"), cells.len());
            }
            open.retain(|(merge, _)| *merge.rows.end() > row);
        }
        Ok(())
    }

    /// Pads the lines to one width, as a spreadsheet does when it saves text.
    pub fn finish(mut self, name: String, zip: &mut Zip) -> Result<Sheet, Fault> {
        self.spread_merged(zip)?;
        let width = self.rows.iter().map(|&(_, cells)| cells).max().unwrap_or(0);
        let padding = |cells| if cells == 0 { 0 } else { width - cells };
        zip.count(self.rows.iter().map(|&(_, cells)| padding(cells) as u64).sum())?;
        let mut text = String::new();
        for (line, cells) in self.rows {
            text.push_str(&line);
            text.extend(std::iter::repeat_n('\t', padding(cells)).chain(['\n']));
        }
        Ok(Sheet { name, text, uncalculated: self.uncalculated, doubtful: self.doubtful })
    }
}

/// A stored number. A fourth decimal keeps 1.234 from being taken for a thousand and more.
pub(super) fn number_text(value: &str) -> String {
    let has_three =
        |(_, decimals): (_, &str)| decimals.len() == 3 && !decimals.contains(['e', 'E']);
    [value, if value.split_once('.').is_some_and(has_three) { "0" } else { "" }].concat()
}
