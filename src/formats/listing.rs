//! Lines of cells under an optional header: what pairs, distances and points are written as.

use std::borrow::Cow;

use super::elements::Word;
use super::evidence::Fit;
use super::progress::Progress;
use super::table::{Census, DELIMITERS, Record, SPACES, records};
use super::warning::Warning;
use super::{ReadError, ReadOptions, Roles, labels, text};
use crate::problem::limits::{MAX_COLUMNS, check};

const MOST_TITLES: usize = 10;
const SAMPLE_LINES: usize = 100;
/// The cells of a line that are looked at to recognise a file.
pub(super) const SAMPLE_CELLS: usize = 200;

pub(super) struct Listing<'a> {
    text: &'a str,
    pub delimiter: u8,
    /// How many lines are titles or sizes.
    titles: usize,
    /// The numbers of a line above the cells that has nothing else.
    sizes: Option<(usize, Vec<u64>)>,
    /// The first lines after the titles. There is at least one.
    pub sample: Vec<Record<'a>>,
    /// The first column with anything in it.
    pub left: usize,
    /// The column after the last.
    pub right: usize,
    /// The column after the last of the first line.
    pub top_right: usize,
}

impl<'a> Listing<'a> {
    pub fn new(text: &'a str) -> Option<Self> {
        let delimiter = delimiter(text)?;
        let mut sample: Vec<_> =
            records(text, delimiter).take(MOST_TITLES + SAMPLE_LINES).collect();
        let right = sample[sample.len() / 2..].iter().map(|record| record.extent()).max()?;
        let (mut titles, mut sizes) = (0, None);
        for pair in sample.windows(2).take(MOST_TITLES) {
            let record = pair[0];
            match sizes_on(record, right).filter(|_| sizes.is_none()) {
                Some(found) => sizes = Some((record.line, found)),
                None if is_title(record, right, sample[sample.len() - 1]) => {}
                None if is_over_labels(record, pair[1]) => {}
                None => break,
            }
            titles += 1;
        }
        sample.drain(..titles);
        let left = sample.iter().filter_map(|record| Some(record.first_filled()?.0)).min()?;
        let top_right = sample[0].extent();
        let mut listing = Self {
            text,
            delimiter,
            titles,
            sizes,
            sample,
            left,
            right: right.max(top_right),
            top_right,
        };
        while let [_, .., last] = listing.sample[..]
            && listing.may_be_note(last)
        {
            listing.sample.pop();
        }
        Some(listing)
    }

    /// The first line's cells.
    pub fn top(&self) -> Vec<Cow<'a, str>> {
        self.sample[0].cells().take(self.right.min(SAMPLE_CELLS)).collect()
    }

    /// What a column holds in the sample, under the first line.
    pub fn census(&self, column: usize) -> Census {
        Census::of(self.sample[1..].iter().map(|record| record.cell(column)))
    }

    /// Whether a column's cells are mostly numbers.
    pub fn is_numeric(&self, column: usize) -> bool {
        let cells = self.census(column);
        2 * (cells.numbers + cells.bits) > cells.filled()
    }

    /// Whether the first line has words over every column of numbers, and there is such a column.
    pub fn has_words_over_numbers(&self) -> bool {
        let top = self.top();
        let mut numeric = (self.left..top.len()).filter(|&at| self.is_numeric(at)).peekable();
        numeric.peek().is_some() && numeric.all(|column| Word::of(&top[column]) == Word::Name)
    }

    /// R leaves the corner out, so the header starts one cell early.
    pub fn indent_short_header(&mut self) {
        let length = |record: &Record| record.cells().count();
        let (top, body) = (length(&self.sample[0]), &self.sample[1..]);
        let is_triangle = body.is_sorted_by(|a, b| a.extent() + 1 == b.extent());
        let is_full = |line: &Record| line.extent() == top + 1;
        if body.last().is_some_and(is_full) && (is_triangle || body.iter().all(is_full)) {
            self.sample[0] = self.sample[0].indented();
            self.top_right += 1;
        }
    }

    pub fn body(&self, has_header: bool) -> impl Iterator<Item = Record<'a>> + use<'a> {
        records(self.text, self.delimiter).skip(self.titles + usize::from(has_header))
    }

    /// Visits each line of the body with its cells. Gives a warning if notes follow it.
    pub fn each(
        &self,
        has_header: bool,
        progress: &mut Progress,
        mut visit: impl FnMut(usize, &[Cow<'a, str>]) -> Result<(), ReadError>,
    ) -> Result<Option<Warning>, ReadError> {
        let (mut cells, mut held) = (Vec::new(), Vec::new());
        for record in self.body(has_header) {
            progress.reach(text::offset(self.text, record.text()));
            held.push(record);
            if held.len() <= MOST_TITLES && self.may_be_note(record) {
                continue;
            }
            for record in held.drain(..) {
                cells.clear();
                cells.extend(record.cells().take(MAX_COLUMNS as usize + SAMPLE_CELLS));
                check("cells in a line", cells.len() as u64, MAX_COLUMNS + 100)?;
                cells.truncate(
                    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |at| at + 1),
                );
                visit(record.line, &cells)?;
            }
        }
        let note = |at: &Record| Warning::Note(at.line, at.text().into());
        Ok(held.first().map(note))
    }

    /// A lone word that no column is named, or a sentence where spaces part the cells.
    fn may_be_note(&self, record: Record) -> bool {
        let mut filled = record.cells().filter(|cell| !cell.is_empty());
        let is_name = |cell: &str| Word::of(cell) == Word::Name;
        let Some(first) = filled.next().filter(|first| is_name(first)) else { return false };
        match filled.next() {
            None => self.sample[0].cells().take(SAMPLE_CELLS).all(|label| label != first),
            Some(_) => {
                self.delimiter == SPACES && first.ends_with(':') && filled.all(|at| is_name(&at))
            }
        }
    }

    /// Each size that the file states must be one of those that it has.
    pub fn check_sizes(&self, found: &[usize]) -> Result<(), ReadError> {
        let Some((line, sizes)) = &self.sizes else { return Ok(()) };
        match sizes.iter().find(|&&size| !found.iter().any(|&at| at as u64 == size)) {
            Some(size) => Err(ReadError::at(
                *line,
                format!("found the size {size}, but the file has no such number of lines or cells"),
            )),
            None => Ok(()),
        }
    }

    /// A line with more cells than the header has its values under the wrong labels.
    pub fn check_width(&self, line: usize, cells: usize) -> Result<(), ReadError> {
        let widest = self.top_right.max(self.left + 2);
        let message = || format!("found {cells} cells, but expected {widest}");
        (cells <= widest).then_some(()).ok_or_else(|| ReadError::at(line, message()))
    }

    /// A warning that names the labelled columns that were not used.
    pub fn left_out(&self, used: &[usize]) -> Option<Warning> {
        let top = self.top();
        let unused = (0..top.len()).filter(|at| !used.contains(at) && !top[*at].is_empty());
        let labels: Vec<_> = unused.map(|at| top[at].to_string()).collect();
        (!labels.is_empty()).then_some(Warning::ColumnsLeftOut(labels))
    }
}

/// The readings of a file whose roles are stated.
pub(super) fn fits_with_roles(_: &str, _: &Roles, _: &ReadOptions, _: &mut Progress) -> Vec<Fit> {
    Vec::new()
}

/// A line's cell, which is blank past the line's end.
pub(super) fn cell<'a, 'b>(cells: &'b [Cow<'a, str>], column: usize) -> &'b Cow<'a, str> {
    cells.get(column).unwrap_or(&Cow::Borrowed(""))
}

/// The first delimiter that parts most lines. A comma yields to spaces where it is a decimal mark.
fn delimiter(text: &str) -> Option<u8> {
    let sample = |delimiter| records(text, delimiter).take(SAMPLE_LINES);
    let parts_lines = |&delimiter: &u8| {
        let is_parted = |at: &Record| at.cells().filter(|cell| !cell.is_empty()).nth(1).is_some();
        2 * sample(delimiter).filter(is_parted).count() >= sample(delimiter).count().max(2)
    };
    let numbers = |delimiter| {
        let cells = sample(delimiter).flat_map(|record| record.cells().take(SAMPLE_CELLS));
        cells.filter(|cell| Word::of(cell) != Word::Name).count()
    };
    let has_spaced_decimals = || numbers(SPACES) > numbers(b',') && !text.contains(", ");
    match DELIMITERS.into_iter().find(parts_lines)? {
        b',' if parts_lines(&SPACES) && has_spaced_decimals() && numbers(b',') > 0 => Some(SPACES),
        delimiter => Some(delimiter),
    }
}

fn sizes_on(record: Record, right: usize) -> Option<Vec<u64>> {
    let filled = record.cells().filter(|cell| !cell.is_empty()).take(3);
    let sizes: Vec<_> = filled.map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    (sizes.len() <= 2 && record.extent() < right && !sizes.contains(&0)).then_some(sizes)
}

/// The upper line of a header of two: fewer words than the line below, and no numbers in either.
fn is_over_labels(record: Record, next: Record) -> bool {
    let [upper, lower] = [record, next].map(|line| Census::of(line.cells().take(SAMPLE_CELLS)));
    upper.words == upper.filled()
        && lower.words == lower.filled()
        && (2..lower.words).contains(&upper.words)
        && labels::mentions("from to origin destination distance x lat latitude", next.text())
}

/// Words that do not line up with the cells below, or that start like "Exercise 2".
fn is_title(record: Record, right: usize, last: Record) -> bool {
    let cells = Census::of(record.cells().take(SAMPLE_CELLS));
    let is_out_of_line = !(right - 1..=right + 1).contains(&record.extent());
    let is_sentence = cells.words >= cells.numbers + cells.bits && is_out_of_line;
    let is_named_so = labels::is_title(record.text()) && !labels::is_title(last.text());
    let has_key = |line: Record| {
        line.text()
            .split_once(':')
            .is_some_and(|(key, _)| key.trim().chars().all(|at| at.is_uppercase() || at == '_'))
    };
    cells.words > 0
        && (cells.filled() == 1
            || has_key(record) && !has_key(last)
            || is_sentence && 2 * cells.filled() <= right.max(4) + 1
            || is_sentence && record.extent() > right + 1 && record.text().contains([':', '.'])
            || is_named_so && (cells.filled() < right || record.text().contains(' ')))
}
