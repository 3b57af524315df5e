//! Turns the sheets of an xlsx workbook into tab-separated text, a line to a row.

use super::xml::{Piece, attribute, walk};
use super::{UNPACKED, Zip, damaged};
use crate::formats::progress::Progress;
use crate::formats::table::in_quotes;
use crate::formats::{MAX_UNPACKED_BYTES, ReadError};
use crate::problem::limits::check;

/// A sheet's own limits.
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
const MOST_SHEETS: u64 = 1_000;

pub(in crate::formats) struct Workbook<'a> {
    zip: Zip<'a>,
    /// The visible sheets' names, and their entries in the archive.
    sheets: Vec<(String, usize)>,
    /// The strings that cells share, end to end, and where each one ends.
    strings: String,
    string_ends: Vec<usize>,
}

impl<'a> Workbook<'a> {
    pub fn is_in(zip: &Zip) -> bool {
        zip.find("xl/workbook.xml").is_some()
    }

    pub fn open(mut zip: Zip<'a>, progress: &mut Progress) -> Result<Self, ReadError> {
        let mut part = |zip: &mut Zip, path| {
            zip.find(path).map_or(Ok(Vec::new()), |at| zip.extract(at, progress))
        };
        let mut targets = Vec::new();
        walk(&part(&mut zip, "xl/_rels/workbook.xml.rels")?, &mut |piece| {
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
        walk(&part(&mut zip, "xl/workbook.xml")?, &mut |piece| {
            if let Piece::Open("sheet", tag) = piece
                && matches!(&*attribute(tag, "state"), "" | "visible")
            {
                let id = attribute(tag, "id");
                let target = targets.iter().find(|target| target.0 == id);
                sheets.extend(target.map(|&(_, entry)| (attribute(tag, "name"), entry)));
            }
            Ok(check("sheets", sheets.len() as u64, MOST_SHEETS)?)
        })?;
        let (mut shared, mut string_ends) = (Content::default(), Vec::new());
        walk(&part(&mut zip, "xl/sharedStrings.xml")?, &mut |piece| {
            shared.follow(&piece);
            if let Piece::Close("si") = piece {
                string_ends.push(shared.value.len());
            }
            Ok(())
        })?;
        Ok(Self { zip, sheets, strings: shared.value, string_ends })
    }

    pub fn sheet_names(&self) -> Vec<String> {
        self.sheets.iter().map(|(name, _)| name.clone()).collect()
    }

    pub fn sheet_text(
        &mut self,
        sheet: usize,
        progress: &mut Progress,
    ) -> Result<String, ReadError> {
        let xml = self.zip.extract(self.sheets[sheet].1, progress)?;
        let mut lines: Vec<(String, usize)> = Vec::new();
        let (mut cell, mut kind, mut column, mut size) = (Content::default(), String::new(), 0, 0);
        walk(&xml, &mut |piece| {
            cell.follow(&piece);
            match piece {
                Piece::Open("row", tag) => {
                    let row = attribute(tag, "r").parse().unwrap_or(lines.len() + 1);
                    if row <= lines.len() || row > MOST_ROWS {
                        return Err(damaged(()));
                    }
                    lines.resize(row, (String::new(), 0));
                    column = 0;
                }
                Piece::Open("c", tag) => {
                    (cell, kind) = (Content::default(), attribute(tag, "t"));
                    column = column_number(&attribute(tag, "r")).unwrap_or(column + 1);
                }
                Piece::Close("c") => {
                    let text = self.cell_text(&cell, &kind)?;
                    let (line, cells) = lines.last_mut().ok_or_else(|| damaged(()))?;
                    if column <= *cells || column > MOST_COLUMNS {
                        return Err(damaged(()));
                    }
                    if !text.is_empty() {
                        let tabs = column - 1 - cells.saturating_sub(1);
                        size += (tabs + text.len()) as u64;
                        check(UNPACKED, size, MAX_UNPACKED_BYTES)?;
                        line.extend(std::iter::repeat_n('\t', tabs).chain(text.chars()));
                        *cells = column;
                    }
                }
                _ => {}
            }
            Ok(())
        })?;
        drop(xml);
        self.rectangle(lines, size)
    }

    /// Pads the lines to one width, as a spreadsheet does when it saves text.
    fn rectangle(&mut self, lines: Vec<(String, usize)>, size: u64) -> Result<String, ReadError> {
        let width = lines.iter().map(|&(_, cells)| cells).max().unwrap_or(0);
        let padding = |cells| if cells == 0 { 0 } else { width - cells };
        self.zip
            .count(size + lines.iter().map(|&(_, cells)| padding(cells) as u64 + 1).sum::<u64>())?;
        let mut text = String::new();
        for (line, cells) in lines {
            text.push_str(&line);
            text.extend(std::iter::repeat_n('\t', padding(cells)).chain(['\n']));
        }
        Ok(text)
    }

    fn cell_text(&self, cell: &Content, kind: &str) -> Result<String, ReadError> {
        let value = cell.value.trim();
        let text = match kind {
            "s" if !value.is_empty() => {
                let index = value.parse().ok().filter(|&at| at < self.string_ends.len());
                let index: usize = index.ok_or_else(|| damaged(()))?;
                let start = index.checked_sub(1).map_or(0, |before| self.string_ends[before]);
                &self.strings[start..self.string_ends[index]]
            }
            // A formula that was never worked out must not pass for an empty cell.
            "" | "n" if value.is_empty() && !cell.formula.is_empty() => {
                &format!("={}", cell.formula)
            }
            // A fourth decimal keeps 1.234 from being taken for a thousand and more.
            "" | "n"
                if value.split_once('.').is_some_and(|(_, decimals)| {
                    decimals.len() == 3 && !decimals.contains(['e', 'E'])
                }) =>
            {
                &format!("{value}0")
            }
            _ => value,
        };
        let text = text.replace("_x000D_", "").replace(char::is_control, " ");
        Ok(if text.contains('"') { in_quotes(&text) } else { text })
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
