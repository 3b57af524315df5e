//! Gathers a spreadsheet's cells into tab-separated text, a line to a row.
//!
//! The calamine crate is not used: it cannot stop at a size limit, it lays out a sheet with two
//! distant cells as one dense block, and its other formats would weigh on the page's download.

use super::{Zip, damaged};
use crate::formats::ReadError;
use crate::formats::table::in_quotes;

/// A spreadsheet's own limits.
const MOST_ROWS: usize = 1 << 20;
pub(super) const MOST_COLUMNS: usize = 1 << 14;
pub(super) const MOST_SHEETS: u64 = 1_000;

pub(in crate::formats) struct Sheet {
    pub name: String,
    pub text: String,
}

/// Each row's text so far, and its last filled column.
#[derive(Default)]
pub(super) struct Grid(Vec<(String, usize)>);

impl Grid {
    /// Cells come in reading order, and count from 1. Their text counts as unpacked from `zip`.
    pub fn put(
        &mut self,
        (row, column): (usize, usize),
        text: &str,
        zip: &mut Zip,
    ) -> Result<(), ReadError> {
        if text.is_empty() {
            return Ok(());
        }
        if !(self.0.len().max(1)..=MOST_ROWS).contains(&row) {
            return Err(damaged(()));
        }
        zip.count((row - self.0.len()) as u64)?;
        self.0.resize(row, Default::default());
        let (line, cells) = &mut self.0[row - 1];
        if column <= *cells || column > MOST_COLUMNS {
            return Err(damaged(()));
        }
        let text = text.replace(char::is_control, " ");
        let text = if text.contains('"') { in_quotes(&text) } else { text };
        let tabs = column - 1 - cells.saturating_sub(1);
        zip.count((tabs + text.len()) as u64)?;
        line.extend(std::iter::repeat_n('\t', tabs).chain(text.chars()));
        *cells = column;
        Ok(())
    }

    /// Pads the lines to one width, as a spreadsheet does when it saves text.
    pub fn finish(self, name: String, zip: &mut Zip) -> Result<Sheet, ReadError> {
        let width = self.0.iter().map(|&(_, cells)| cells).max().unwrap_or(0);
        let padding = |cells| if cells == 0 { 0 } else { width - cells };
        zip.count(self.0.iter().map(|&(_, cells)| padding(cells) as u64).sum())?;
        let mut text = String::new();
        for (line, cells) in self.0 {
            text.push_str(&line);
            text.extend(std::iter::repeat_n('\t', padding(cells)).chain(['\n']));
        }
        Ok(Sheet { name, text })
    }
}

/// A stored number. A fourth decimal keeps 1.234 from being taken for a thousand and more.
pub(super) fn number_text(value: &str) -> String {
    let has_three =
        |(_, decimals): (_, &str)| decimals.len() == 3 && !decimals.contains(['e', 'E']);
    [value, if value.split_once('.').is_some_and(has_three) { "0" } else { "" }].concat()
}
