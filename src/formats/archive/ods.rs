//! The visible sheets of an OpenDocument spreadsheet, which is what LibreOffice saves.

use quick_xml::events::BytesStart;

use super::Zip;
use super::sheet::{Formula, Grid, MOST_COLUMNS, MOST_SHEETS, Merge, Sheet, number_text};
use super::xml::{Piece, attribute, walk};
use crate::formats::Fault;
use crate::formats::foreign::PASSWORD;
use crate::formats::kind::Kind;
use crate::formats::progress::Progress;
use crate::problem::limits::check;

pub(super) const CONTENT: &str = "content.xml";
/// Newer versions encrypt the document whole, into this file.
pub(super) const ENCRYPTED: &str = "encrypted-package";

/// A cell, or a run of equal ones.
#[derive(Default)]
struct Cell {
    /// How many columns lie before it.
    start: usize,
    repeats: usize,
    /// A number or a truth value as it is stored, which is exact, unlike what is shown.
    stored: String,
    shown: String,
    /// A date or a time as it is stored.
    moment: String,
    formula: String,
    /// How many rows and columns it spans.
    span: (usize, usize),
}

impl Cell {
    fn after(previous: &Self, tag: &BytesStart) -> Self {
        Self {
            start: previous.start.saturating_add(previous.repeats),
            repeats: repeats(tag, "number-columns-repeated"),
            stored: number_text(&attribute(tag, "value")) + &attribute(tag, "boolean-value"),
            shown: String::new(),
            moment: attribute(tag, "date-value") + &clock_time(&attribute(tag, "time-value")),
            formula: attribute(tag, "formula"),
            span: (repeats(tag, "number-rows-spanned"), repeats(tag, "number-columns-spanned")),
        }
    }

    /// Programs that cannot calculate show nothing, and store nothing or 0.
    fn uncalculated(&self) -> Option<&str> {
        let has_value = !self.shown.is_empty() || !matches!(&*self.stored, "" | "0");
        let formula = &self.formula[self.formula.find('=')?..];
        (!has_value && self.moment.is_empty()).then_some(formula)
    }

    fn text(&self) -> &str {
        let shown = self.shown.trim();
        match self.uncalculated() {
            Some(formula) => formula,
            None if !self.stored.is_empty() => &self.stored,
            // A date that is shown as 01.03 must not pass for a number.
            None if !self.moment.is_empty() && Kind::of(shown) != Kind::Word => &self.moment,
            None => shown,
        }
    }
}

/// "PT08H30M00S" is 08:30.
fn clock_time(duration: &str) -> String {
    let parts = duration.split(char::is_alphabetic).filter(|part| !part.is_empty());
    let parts: Vec<_> = parts.map(|part| format!("{part:0>2}")).collect();
    match &parts[..] {
        [hours, minutes, seconds] if seconds == "00" => format!("{hours}:{minutes}"),
        [_, _, _] => parts.join(":"),
        _ => duration.into(),
    }
}

fn repeats(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name).parse().unwrap_or(1).max(1)
}

pub(super) fn sheets(zip: &mut Zip, progress: &mut Progress) -> Result<Vec<Sheet>, Fault> {
    let manifest = zip.part("META-INF/manifest.xml", progress)?;
    if String::from_utf8_lossy(&manifest).contains("encryption-data") {
        return Err(Fault::whole(PASSWORD));
    }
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
                let line = rows.start.saturating_add(1);
                if let Some(formula) = cell.uncalculated() {
                    grid.uncalculated.get_or_insert_with(|| Formula { line, text: formula.into() });
                }
                if cell.span != (1, 1) {
                    let rows = line..=rows.start.saturating_add(cell.span.0);
                    let columns = cell.start + 1..=cell.start.saturating_add(cell.span.1);
                    grid.merge(Merge { rows, columns })?;
                }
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
