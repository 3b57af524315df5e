//! The visible sheets of an OpenDocument spreadsheet, which is what LibreOffice saves.

use quick_xml::events::BytesStart;

use super::Zip;
use super::sheet::{Grid, MOST_COLUMNS, MOST_SHEETS, Sheet, number_text};
use super::xml::{Piece, attribute, walk};
use crate::formats::ReadError;
use crate::formats::progress::Progress;
use crate::problem::limits::check;

pub(super) const CONTENT: &str = "content.xml";

/// A cell, or a run of equal ones.
#[derive(Default)]
struct Cell {
    /// How many columns lie before it.
    start: usize,
    repeats: usize,
    /// A number or a truth value as it is stored, which is exact, unlike what is shown.
    stored: String,
    shown: String,
}

impl Cell {
    fn after(previous: &Self, tag: &BytesStart) -> Self {
        Self {
            start: previous.start.saturating_add(previous.repeats),
            repeats: repeats(tag, "number-columns-repeated"),
            stored: number_text(&attribute(tag, "value")) + &attribute(tag, "boolean-value"),
            shown: String::new(),
        }
    }

    fn text(&self) -> &str {
        if self.stored.is_empty() { self.shown.trim() } else { &self.stored }
    }
}

fn repeats(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name).parse().unwrap_or(1).max(1)
}

pub(super) fn sheets(zip: &mut Zip, progress: &mut Progress) -> Result<Vec<Sheet>, ReadError> {
    let (mut sheets, mut hidden_styles, mut style) = (Vec::new(), Vec::new(), String::new());
    let (mut grid, mut name, mut rows) = (Grid::default(), None, 0..0_usize);
    let (mut cell, mut filled) = (Cell::default(), Vec::new());
    let (mut is_in_spreadsheet, mut is_in_comment) = (false, false);
    walk(&zip.part(CONTENT, progress)?, &mut |piece| {
        match piece {
            Piece::Open("style", tag) => style = attribute(tag, "name"),
            Piece::Open("table-properties", tag) if attribute(tag, "display") == "false" => {
                hidden_styles.push(std::mem::take(&mut style));
            }
            Piece::Open("spreadsheet", _) => is_in_spreadsheet = true,
            Piece::Open("table", tag) if is_in_spreadsheet => {
                let is_visible = !hidden_styles.contains(&attribute(tag, "style-name"));
                (grid, rows) = (Grid::default(), 0..0);
                name = is_visible.then(|| attribute(tag, "name"));
            }
            Piece::Open("table-row", tag) => {
                rows = rows.end..rows.end.saturating_add(repeats(tag, "number-rows-repeated"));
                cell = Cell::default();
            }
            Piece::Open("table-cell" | "covered-table-cell", tag) => cell = Cell::after(&cell, tag),
            Piece::Open("annotation", _) | Piece::Close("annotation") => {
                is_in_comment = matches!(piece, Piece::Open(..));
            }
            Piece::Text(text) if !is_in_comment => cell.shown.push_str(text),
            Piece::Open("p" | "s" | "tab" | "line-break", _) => cell.shown.push(' '),
            Piece::Close("table-cell") if !cell.text().is_empty() => {
                let end = cell.start.saturating_add(cell.repeats);
                check("cells in a line", end as u64, MOST_COLUMNS as u64)?;
                filled.push((cell.start..end, cell.text().to_owned()));
            }
            Piece::Close("table-row") if !filled.is_empty() => {
                for row in rows.clone() {
                    for (columns, text) in &filled {
                        columns
                            .clone()
                            .try_for_each(|at| grid.put((row + 1, at + 1), text, zip))?;
                    }
                }
                filled.clear();
            }
            Piece::Close("table") => {
                let sheet = name.take().map(|name| std::mem::take(&mut grid).finish(name, zip));
                sheets.extend(sheet.transpose()?);
            }
            _ => {}
        }
        Ok(check("sheets", (sheets.len() + hidden_styles.len()) as u64, MOST_SHEETS)?)
    })?;
    is_in_spreadsheet.then_some(sheets).ok_or_else(super::not_a_spreadsheet)
}
