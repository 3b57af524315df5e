//! Lines of cells under an optional header: what pairs, distances and points are written as.

mod columns;
mod margins;

use std::borrow::Cow;

use super::elements::Word;
use super::evidence::{Evidence, Fit};
use super::progress::Progress;
use super::roles::{self, Field};
use super::table::{Census, DELIMITERS, Record, SPACES, records};
use super::warning::Warning;
use super::{Format, ReadError, ReadOptions, Roles, distances, pairs, table, text};
use crate::problem::limits::{MAX_COLUMNS, check};
pub(super) use columns::Columns;
use margins::{is_over_labels, is_title, sizes_on};

const MOST_TITLES: usize = 10;
const SAMPLE_LINES: usize = 100;
/// The cells of a line that are looked at to recognise a file.
pub(super) const SAMPLE_CELLS: usize = 200;

/// A text, with what the user says of it.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub text: &'a str,
    pub roles: &'a Roles,
    pub options: &'a ReadOptions,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str, options: &'a ReadOptions) -> Self {
        static NONE: Roles = Roles::new();
        Self { text, roles: &NONE, options }
    }
}

#[derive(Clone)]
pub(super) struct Listing<'a> {
    pub source: Source<'a>,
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
    /// Whether the sample ended in a total or a note.
    pub has_foot: bool,
}

impl<'a> Listing<'a> {
    pub fn new(source: Source<'a>) -> Option<Self> {
        Self::parted_by(source, delimiter(source.text)?, MOST_TITLES)
    }

    pub fn parted_by(source: Source<'a>, delimiter: u8, most_titles: usize) -> Option<Self> {
        let mut sample: Vec<_> =
            records(source.text, delimiter).take(MOST_TITLES + SAMPLE_LINES).collect();
        let right = sample[sample.len() / 2..].iter().map(|record| record.extent()).max()?;
        let (mut titles, mut sizes) = (0, None);
        for pair in sample.windows(2).take(most_titles) {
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
        let (top_right, right) = (sample[0].extent(), right.max(sample[0].extent()));
        let mut listing = Self {
            source,
            delimiter,
            titles,
            sizes,
            sample,
            left,
            right,
            top_right,
            has_foot: false,
        };
        while let [_, .., last] = listing.sample[..]
            && listing.foot(last).is_some()
        {
            listing.sample.pop();
            listing.has_foot = true;
        }
        Some(listing)
    }

    /// The first line's cells.
    pub fn top(&self) -> Vec<Cow<'a, str>> {
        self.sample[0].cells().take(self.right.min(SAMPLE_CELLS)).collect()
    }

    /// What a column holds in the sample, under the first line.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = Cow<'a, str>> + Clone {
        self.sample[1..].iter().map(move |record| record.cell(column))
    }

    pub fn census(&self, column: usize) -> Census {
        Census::of(self.cells(column))
    }

    pub fn expects_comma(&self) -> bool {
        self.sample[0].expects_comma()
    }

    /// Whether a column's cells are mostly numbers.
    pub fn is_numeric(&self, column: usize) -> bool {
        let cells = self.census(column);
        2 * (cells.numbers + cells.bits) > cells.filled()
    }

    pub fn has_only_words_on_top(&self) -> bool {
        self.top().iter().all(|cell| Word::of(cell) == Word::Name)
    }

    /// Whether the first line has words over every column of numbers, and there is such a column.
    pub fn has_words_over_numbers(&self) -> bool {
        let top = self.top();
        let mut numeric = (self.left..top.len()).filter(|&at| self.is_numeric(at)).peekable();
        numeric.peek().is_some() && numeric.all(|column| Word::of(&top[column]) == Word::Name)
    }

    /// R leaves the corner out, so the header starts one cell early.
    pub fn with_corner(mut self) -> Self {
        let length = |record: &Record| record.cells().count();
        let (top, body) = (length(&self.sample[0]), &self.sample[1..]);
        let is_triangle = body.is_sorted_by(|a, b| a.extent() + 1 == b.extent());
        let is_full = |line: &Record| line.extent() == top + 1;
        if body.last().is_some_and(is_full) && (is_triangle || body.iter().all(is_full)) {
            self.sample[0] = self.sample[0].indented();
            self.top_right += 1;
        }
        self
    }

    /// The same, under a first line that has only words.
    pub fn with_corner_under_words(self) -> Self {
        if self.has_only_words_on_top() { self.with_corner() } else { self }
    }

    pub fn body(&self, has_header: bool) -> impl Iterator<Item = Record<'a>> + use<'a> {
        records(self.source.text, self.delimiter).skip(self.titles + usize::from(has_header))
    }

    /// Visits each line of the body with its cells. Gives a warning if a total or notes follow it.
    pub fn each(
        &self,
        has_header: bool,
        progress: &mut Progress,
        mut visit: impl FnMut(Record<'a>, &[Cow<'a, str>]) -> Result<(), ReadError>,
    ) -> Result<Option<Warning>, ReadError> {
        let (mut cells, mut held) = (Vec::new(), Vec::new());
        let mut take = |record: Record<'a>| {
            cells.clear();
            cells.extend(record.cells().take(MAX_COLUMNS as usize + SAMPLE_CELLS));
            check("cells in a line", cells.len() as u64, MAX_COLUMNS + 100)?;
            cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |at| at + 1));
            visit(record, &cells)
        };
        for record in self.body(has_header) {
            progress.reach(text::offset(self.source.text, record.text()));
            held.push(record);
            if held.len() > MOST_TITLES || !self.may_be_foot(record) {
                held.drain(..).try_for_each(&mut take)?;
            }
        }
        let mut foot = None;
        while let Some(warning) = held.last().and_then(|&last| self.foot(last)) {
            held.pop();
            foot = Some(warning);
        }
        held.into_iter().try_for_each(take).map(|()| foot)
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
}

/// The readings of a file whose roles are stated. Only the readers of labelled cells know roles.
pub(super) fn fits_with_roles(
    text: &str,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Vec<Fit> {
    let source = Source { text, roles, options };
    let mut fits = distances::fits_of(source, progress);
    if options.radius.is_none() || !fits.iter().any(Fit::is_strict) {
        let others: Vec<_> =
            [pairs::fit_of, table::fit_of].iter().filter_map(|fit| fit(source, progress)).collect();
        // Without a radius, a set and an element are a pair, whatever else their line holds.
        fits.retain(|fit| fit.format != Format::Trips || !others.iter().any(Fit::is_strict));
        fits.extend(others);
    }
    let is_misfit =
        |fit: &Fit| matches!(&fit.outcome, Some(Ok(at)) if at.check_roles(roles).is_err());
    if !fits.iter().all(is_misfit) {
        fits.retain(|fit| !is_misfit(fit));
    }
    if fits.iter().all(|fit| fit.evidence == Evidence::Possible) {
        let error = roles::misfit(roles, &fields(text, roles));
        return vec![Fit::tried(Evidence::Labels, Format::Table, options, Err(error))];
    }
    fits
}

/// The columns of any file of cells, whether or not it can be read. Only stated roles are given.
pub(crate) fn fields(text: &str, roles: &Roles) -> Vec<Field> {
    let options = &ReadOptions::default();
    let Some(listing) = Listing::new(Source { text, roles, options }) else { return Vec::new() };
    listing.fields(listing.has_only_words_on_top() || listing.has_words_over_numbers())
}

/// The first lines of such a file, each with its number and its cells, in the order of the columns.
pub(crate) fn first_lines(text: &str, count: usize) -> Vec<(usize, Vec<String>)> {
    let options = &ReadOptions::default();
    let Some(listing) = Listing::new(Source::new(text, options)) else { return Vec::new() };
    let cells = |at: &Record| (at.line, at.cells().take(SAMPLE_CELLS).map(String::from).collect());
    listing.with_corner_under_words().sample.iter().take(count).map(cells).collect()
}

pub(super) fn wrong_width(line: usize, found: usize, expected: usize) -> ReadError {
    ReadError::at(line, format!("found {found} cells, but expected {expected}"))
}

/// A cell that must name a set, an element or a place.
pub(super) fn name_at<'a>(
    line: usize,
    cells: &[Cow<'a, str>],
    column: usize,
) -> Result<Cow<'a, str>, ReadError> {
    let missing = || ReadError::unexpected(line, "", format!("a name in cell {}", column + 1));
    Some(cell(cells, column).clone()).filter(|name| !name.is_empty()).ok_or_else(missing)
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
    let is_only_in_cells = |delimiter| {
        let widths: Vec<_> = sample(b',').map(|record| record.cells().count()).collect();
        let is_in_header = sample(delimiter).next().is_some_and(|top| top.extent() > 1);
        !is_in_header && widths.iter().all(|&width| width > 1 && width == widths[0])
    };
    let has_spaced_decimals = || numbers(SPACES) > numbers(b',') && !text.contains(", ");
    match DELIMITERS.into_iter().find(parts_lines)? {
        b',' if parts_lines(&SPACES) && has_spaced_decimals() && numbers(b',') > 0 => Some(SPACES),
        // A cell may list its elements between semicolons, under a header that has none.
        b';' if is_only_in_cells(b';') => Some(b','),
        delimiter => Some(delimiter),
    }
}
