//! The visible sheets of an xlsx workbook.

use super::sheet::{Grid, MOST_SHEETS, Sheet, number_text};
use super::xml::{Piece, attribute, walk};
use super::{Zip, damaged};
use crate::formats::ReadError;
use crate::formats::progress::Progress;
use crate::problem::limits::check;

pub(super) const WORKBOOK: &str = "xl/workbook.xml";

pub(super) fn sheets(zip: &mut Zip, progress: &mut Progress) -> Result<Vec<Sheet>, ReadError> {
    let strings = SharedStrings::read(&zip.part("xl/sharedStrings.xml", progress)?)?;
    let visible = visible_sheets(zip, progress)?;
    let sheet = |(name, entry)| {
        let grid = grid(&zip.extract(entry, progress)?, &strings, zip)?;
        grid.finish(name, zip)
    };
    visible.into_iter().map(sheet).collect()
}

/// Each sheet's name, and its entry in the archive.
fn visible_sheets(
    zip: &mut Zip,
    progress: &mut Progress,
) -> Result<Vec<(String, usize)>, ReadError> {
    let mut targets = Vec::new();
    walk(&zip.part("xl/_rels/workbook.xml.rels", progress)?, &mut |piece| {
        if let Piece::Open("Relationship", tag) = piece
            && attribute(tag, "Type").ends_with("/worksheet")
        {
            let target = attribute(tag, "Target");
            let path = target.strip_prefix('/').map_or(format!("xl/{target}"), String::from);
            targets.push((attribute(tag, "Id"), zip.find(&path).ok_or_else(|| damaged(()))?));
        }
        Ok(check("sheets", targets.len() as u64, MOST_SHEETS)?)
    })?;
    let mut sheets = Vec::new();
    walk(&zip.part(WORKBOOK, progress)?, &mut |piece| {
        if let Piece::Open("sheet", tag) = piece
            && matches!(&*attribute(tag, "state"), "" | "visible")
        {
            let id = attribute(tag, "id");
            let target = targets.iter().find(|target| target.0 == id);
            sheets.extend(target.map(|&(_, entry)| (attribute(tag, "name"), entry)));
        }
        Ok(check("sheets", sheets.len() as u64, MOST_SHEETS)?)
    })?;
    Ok(sheets)
}

fn grid(xml: &[u8], strings: &SharedStrings, zip: &mut Zip) -> Result<Grid, ReadError> {
    let (mut grid, mut cell, mut kind) = (Grid::default(), Content::default(), String::new());
    let (mut row, mut column) = (0_usize, 0);
    walk(xml, &mut |piece| {
        cell.follow(&piece);
        match piece {
            Piece::Open("row", tag) => {
                (row, column) = (attribute(tag, "r").parse().unwrap_or(row.saturating_add(1)), 0);
            }
            Piece::Open("c", tag) => {
                (cell, kind) = (Content::default(), attribute(tag, "t"));
                column = column_number(&attribute(tag, "r")).unwrap_or(column + 1);
            }
            Piece::Close("c") => grid.put((row, column), &cell.text(&kind, strings)?, zip)?,
            _ => {}
        }
        Ok(())
    })?;
    Ok(grid)
}

/// The strings that cells share, end to end, and where each one ends.
struct SharedStrings {
    all: String,
    ends: Vec<usize>,
}

impl SharedStrings {
    fn read(xml: &[u8]) -> Result<Self, ReadError> {
        let (mut content, mut ends) = (Content::default(), Vec::new());
        walk(xml, &mut |piece| {
            content.follow(&piece);
            if let Piece::Close("si") = piece {
                ends.push(content.value.len());
            }
            Ok(())
        })?;
        Ok(Self { all: content.value, ends })
    }

    fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        Some(&self.all[index.checked_sub(1).map_or(0, |before| self.ends[before])..end])
    }
}

/// "AB12" is in column 28.
fn column_number(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters
        .map(|letter| usize::from(letter - b'A') + 1)
        .reduce(|number, letter| 26 * number + letter)
}

/// The text inside a cell or a shared string.
#[derive(Default)]
struct Content {
    value: String,
    formula: String,
    is_in_value: bool,
    is_in_formula: bool,
    /// A guide to pronunciation is no part of the text.
    is_in_guide: bool,
}

impl Content {
    fn text(&self, kind: &str, strings: &SharedStrings) -> Result<String, ReadError> {
        let value = self.value.trim();
        let text = match kind {
            "s" if !value.is_empty() => {
                let shared = value.parse().ok().and_then(|index| strings.get(index));
                shared.ok_or_else(|| damaged(()))?
            }
            // A formula that was never worked out must not pass for an empty cell.
            "" | "n" if value.is_empty() && !self.formula.is_empty() => {
                &format!("={}", self.formula)
            }
            "" | "n" => &number_text(value),
            _ => value,
        };
        Ok(text.replace("_x000D_", ""))
    }

    fn follow(&mut self, piece: &Piece) {
        let is_open = matches!(piece, Piece::Open(..));
        match *piece {
            Piece::Open("v" | "t", _) | Piece::Close("v" | "t") => self.is_in_value = is_open,
            Piece::Open("f", _) | Piece::Close("f") => self.is_in_formula = is_open,
            Piece::Open("rPh", _) | Piece::Close("rPh") => self.is_in_guide = is_open,
            Piece::Text(text) if self.is_in_value && !self.is_in_guide => self.value.push_str(text),
            Piece::Text(text) if self.is_in_formula => self.formula.push_str(text),
            _ => {}
        }
    }
}
