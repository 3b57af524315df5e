//! The visible sheets of an xlsx workbook.

use super::dates::Dates;
use super::sheet::{Formula, Grid, MOST_SHEETS, Merge, Sheet, number_text};
use super::xml::{Piece, attribute, walk};
use super::{Zip, damaged};
use crate::formats::Fault;
use crate::formats::progress::Progress;
use crate::problem::limits::check;

pub(super) const WORKBOOK: &str = "xl/workbook.xml";

/// What the cells of all the sheets refer to.
struct Book {
    strings: SharedStrings,
    dates: Dates,
    /// Programs that cannot calculate ask for it to be done on opening, and save 0 meanwhile.
    awaits_calculation: bool,
}

pub(super) fn sheets(zip: &mut Zip, progress: &mut Progress) -> Result<Vec<Sheet>, Fault> {
    let mut book = Book {
        strings: SharedStrings::read(&zip.part("xl/sharedStrings.xml", progress)?)?,
        dates: Dates::read(&zip.part("xl/styles.xml", progress)?)?,
        awaits_calculation: false,
    };
    let visible = visible_sheets(zip, &mut book, progress)?;
    let sheet = |(name, entry)| {
        let grid = grid(&zip.extract(entry, progress)?, &book, zip)?;
        grid.finish(name, zip)
    };
    visible.into_iter().map(sheet).collect()
}

/// Each sheet's name, and its entry in the archive. The workbook's settings go into `book`.
fn visible_sheets(
    zip: &mut Zip,
    book: &mut Book,
    progress: &mut Progress,
) -> Result<Vec<(String, usize)>, Fault> {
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
        let is_on = |tag, name| matches!(&*attribute(tag, name), "1" | "true");
        match piece {
            Piece::Open("calcPr", tag) => book.awaits_calculation = is_on(tag, "fullCalcOnLoad"),
            Piece::Open("workbookPr", tag) => book.dates.starts_in_1904 |= is_on(tag, "date1904"),
            _ => {}
        }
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

fn grid(xml: &[u8], book: &Book, zip: &mut Zip) -> Result<Grid, Fault> {
    let are_zeros_unset = book.awaits_calculation && !has_calculated_formula(xml)?;
    let (mut grid, mut cell) = (Grid::default(), Content::default());
    let (mut row, mut column, mut kind, mut style) = (0_usize, 0, String::new(), 0);
    walk(xml, &mut |piece| {
        cell.follow(&piece);
        match piece {
            Piece::Open("row", tag) => {
                (row, column) = (attribute(tag, "r").parse().unwrap_or(row.saturating_add(1)), 0);
            }
            Piece::Open("c", tag) => {
                (cell, kind) = (Content::default(), attribute(tag, "t"));
                style =
                    if book.dates.is_used() { attribute(tag, "s").parse().unwrap_or(0) } else { 0 };
                column = column_number(&attribute(tag, "r")).unwrap_or(column + 1);
            }
            Piece::Close("c") => {
                let formula = || Formula { line: row, text: format!("={}", cell.formula) };
                let is_valueless =
                    cell.has_formula && cell.value.trim().is_empty() && kind != "str";
                if is_valueless || are_zeros_unset && cell.is_formula_of_zero() {
                    grid.uncalculated.get_or_insert_with(formula);
                    return grid.put((row, column), &formula().text, zip);
                }
                if book.awaits_calculation && cell.is_formula_of_zero() {
                    grid.doubtful.get_or_insert_with(formula);
                }
                grid.put((row, column), &cell.text(&kind, style, book)?, zip)?;
            }
            Piece::Open("mergeCell", tag) => {
                merged(&attribute(tag, "ref")).map_or(Ok(()), |merge| grid.merge(merge))?;
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(grid)
}

/// Whether some formula has a value other than 0, which shows that the writer gave them values.
fn has_calculated_formula(xml: &[u8]) -> Result<bool, Fault> {
    let (mut cell, mut is_calculated) = (Content::default(), false);
    if xml.windows(3).any(|letters| matches!(letters, b"/f>" | b":f>")) {
        walk(xml, &mut |piece| {
            cell.follow(&piece);
            if let Piece::Close("c") = piece {
                is_calculated |= cell.has_formula && !cell.is_formula_of_zero();
                cell = Content::default();
            }
            Ok(())
        })?;
    }
    Ok(is_calculated)
}

/// "B3:C4"
fn merged(reference: &str) -> Option<Merge> {
    let (first, last) = reference.split_once(':')?;
    let row = |cell: &str| cell.trim_start_matches(char::is_alphabetic).parse().ok();
    Some(Merge {
        rows: row(first)?..=row(last)?,
        columns: column_number(first)?..=column_number(last)?,
    })
}

/// The strings that cells share, end to end, and where each one ends.
struct SharedStrings {
    all: String,
    ends: Vec<usize>,
}

impl SharedStrings {
    fn read(xml: &[u8]) -> Result<Self, Fault> {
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
    has_formula: bool,
    is_in_value: bool,
    is_in_formula: bool,
    /// A guide to pronunciation is no part of the text.
    is_in_guide: bool,
}

impl Content {
    fn is_formula_of_zero(&self) -> bool {
        self.has_formula && matches!(self.value.trim(), "" | "0")
    }

    fn text(&self, kind: &str, style: usize, book: &Book) -> Result<String, Fault> {
        let value = self.value.trim();
        let text = match kind {
            "s" if !value.is_empty() => {
                let shared = value.parse().ok().and_then(|index| book.strings.get(index));
                shared.ok_or_else(|| damaged(()))?
            }
            "" | "n" => &book.dates.text(style, value).unwrap_or_else(|| number_text(value)),
            _ => value,
        };
        Ok(text.replace("_x000D_", ""))
    }

    fn follow(&mut self, piece: &Piece) {
        let is_open = matches!(piece, Piece::Open(..));
        match *piece {
            Piece::Open("v" | "t", _) | Piece::Close("v" | "t") => self.is_in_value = is_open,
            Piece::Open("f", _) | Piece::Close("f") => {
                (self.has_formula, self.is_in_formula) = (true, is_open)
            }
            Piece::Open("rPh", _) | Piece::Close("rPh") => self.is_in_guide = is_open,
            Piece::Text(text) if self.is_in_value && !self.is_in_guide => self.value.push_str(text),
            Piece::Text(text) if self.is_in_formula => self.formula.push_str(text),
            _ => {}
        }
    }
}
