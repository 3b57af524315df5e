//! Splits text into records and cells without copying it.
//!
//! The csv crate is not used: it copies every cell, where a table of a hundred million is looked at
//! in place and more than once, and it knows neither runs of spaces nor padding before a quote.

use std::borrow::Cow;

use super::kind::{Census, is_numbering};
use super::roles::Place;
use super::text::{self, is_blank, is_line_end, line_end_length, starts_comment};

/// The lines, and the cells of a line, that show what a file is. More would only cost time.
pub(super) const SAMPLE_LINES: usize = 100;
pub(super) const SAMPLE_CELLS: usize = 200;
/// Stands for any run of white space.
pub(super) const SPACES: u8 = b' ';
/// Stands for the tabs between cells that came one by one. No such cell has a tab, or needs quotes.
pub(super) const GIVEN: u8 = 0;

pub(super) fn separator(delimiter: u8) -> char {
    if delimiter == GIVEN { '\t' } else { delimiter.into() }
}

/// One line of cells, or more where a quoted cell holds line breaks.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub line: usize,
    text: &'a str,
    delimiter: u8,
    /// A column to move to the front. Past the end it gives a blank cell there.
    moved: Option<usize>,
}

impl<'a> Record<'a> {
    pub fn new(line: usize, text: &'a str, delimiter: u8) -> Self {
        Self { line, text, delimiter, moved: None }
    }

    pub fn text(self) -> &'a str {
        self.text
    }

    /// Its text without the blank cells at its end.
    pub fn bare(self) -> &'a str {
        self.text.trim_end_matches(|letter| letter == separator(self.delimiter) || is_blank(letter))
    }

    pub fn is_spaced(self) -> bool {
        self.delimiter == SPACES
    }

    /// Without a dash that stands last, as a cell of its own.
    pub fn without_final_dash(self) -> Option<Self> {
        let rest = Self { text: self.bare().strip_suffix('-')?, ..self };
        (rest.bare().len() < rest.text.len()).then(|| Self { text: rest.bare(), ..self })
    }

    pub fn cells(self) -> impl Iterator<Item = Cow<'a, str>> + Clone {
        let front = self.moved.map(|column| self.written().nth(column).unwrap_or_default());
        let others =
            self.written().enumerate().filter(move |&(column, _)| Some(column) != self.moved);
        front.into_iter().chain(others.map(|(_, cell)| cell))
    }

    fn written(self) -> impl Iterator<Item = Cow<'a, str>> + Clone {
        let mut rest = Some(self.text);
        std::iter::from_fn(move || {
            let (cell, after) = split_cell(rest?, self.delimiter);
            rest = after.strip_prefix(separator(self.delimiter)).or(Some(after));
            rest = rest.filter(|_| !after.is_empty());
            Some(cell)
        })
    }

    pub fn cell(self, column: usize) -> Cow<'a, str> {
        self.cells().nth(column).unwrap_or_default()
    }

    /// The cells that are not blank.
    pub fn filled(self) -> impl Iterator<Item = Cow<'a, str>> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The first cell that is not blank, and its column.
    pub fn first_filled(self) -> Option<(usize, Cow<'a, str>)> {
        self.cells().enumerate().find(|(_, cell)| !cell.is_empty())
    }

    /// The name in column `left`, or else what stands before it.
    pub fn label(self, left: usize) -> Cow<'a, str> {
        self.cells().take(left + 1).filter(|cell| !cell.is_empty()).last().unwrap_or_default()
    }

    /// The number of cells up to the last that is not blank.
    pub fn extent(self) -> usize {
        // Counting delimiters is many times quicker than splitting, where they all part cells.
        if self.delimiter != SPACES && self.moved.is_none() && !self.text.contains('"') {
            let (filled, delimiter) = (self.bare(), separator(self.delimiter) as u8);
            let delimiters = filled.bytes().filter(|&byte| byte == delimiter).count();
            return delimiters + usize::from(!filled.is_empty());
        }
        let filled = self.cells().enumerate().filter(|(_, cell)| !cell.is_empty());
        filled.last().map_or(0, |(column, _)| column + 1)
    }

    /// What the record holds to the right of where a name would be.
    pub fn census_after(self, left: usize) -> Census {
        Census::of(self.cells().skip(left + 1))
    }

    pub fn is_wordy(self, left: usize) -> bool {
        let census = self.census_after(left);
        census.words > census.formulas && census.words >= census.marks()
    }

    pub fn counts_up_from(self, column: usize) -> bool {
        is_numbering(self.cells().take(self.extent()).skip(column))
    }

    /// With a blank cell first, where the writer left out the corner.
    pub fn indented(self) -> Self {
        self.led_by(usize::MAX)
    }

    pub fn is_indented(self) -> bool {
        self.moved == Some(usize::MAX)
    }

    pub fn led_by(self, column: usize) -> Self {
        Self { moved: Some(column), ..self }
    }

    /// Where a column stands in the file.
    pub fn place(self, column: usize) -> Place {
        Place::Column(match self.moved {
            Some(moved) if column == 0 => moved.saturating_add(1),
            Some(moved) if column <= moved => column,
            _ => column + 1,
        })
    }

    /// Whether it is neither blank, nor a rule, nor a comment.
    pub fn has_content(self) -> bool {
        self.first_filled().is_some() && !self.is_rule() && !self.is_comment()
    }

    /// A row of dashes under a header, as in Markdown.
    fn is_rule(self) -> bool {
        self.text.bytes().all(|byte| b"-=:|+ \t,;".contains(&byte))
            && self.cells().any(|cell| cell.contains("--") || cell.contains("=="))
    }

    /// A name may start with # too, but then marks or more names follow it.
    fn is_comment(self) -> bool {
        let Some((column, first)) = self.first_filled() else { return false };
        starts_comment(&first) && !first[1..].starts_with(|next: char| next.is_ascii_digit()) && {
            let rest = Census::of(self.cells().skip(column + 1));
            let may_be_header = first == "#" && self.delimiter != SPACES && rest.filled() > 0;
            !may_be_header && (rest.marks() <= rest.words || first == "#")
        }
    }
}

/// The first cell, and the text from its delimiter or line end on.
#[inline]
fn split_cell(text: &str, delimiter: u8) -> (Cow<'_, str>, &str) {
    match *text.as_bytes() {
        _ if delimiter == SPACES => split_any_cell(text, delimiter),
        _ if delimiter == GIVEN => {
            let (cell, after) =
                text.split_at(text.bytes().position(|at| at == b'\t').unwrap_or(text.len()));
            (cell.trim_matches(is_blank).into(), after)
        }
        [first, ..] if first == delimiter => ("".into(), text),
        [b'0' | b'1' | b'x', next, ..] if next == delimiter => (text[..1].into(), &text[1..]),
        _ => split_any_cell(text, delimiter),
    }
}

fn split_any_cell(text: &str, delimiter: u8) -> (Cow<'_, str>, &str) {
    let is_break = |letter| letter == '\n' || letter == '\r';
    let is_padding =
        |letter| is_blank(letter) && !is_break(letter) && (letter != '\t' || delimiter != b'\t');
    let ends_cell = |letter| match delimiter {
        SPACES => is_blank(letter),
        _ => letter == char::from(delimiter) || is_break(letter),
    };
    let text = text.trim_start_matches(is_padding);
    let (cell, after) = split_quoted(text)
        .filter(|(_, after)| {
            let padded = after.trim_start_matches(is_padding);
            after.starts_with(ends_cell) || padded.is_empty() || padded.starts_with(ends_cell)
        })
        .unwrap_or_else(|| {
            let (cell, after) = text.split_at(text.find(ends_cell).unwrap_or(text.len()));
            (cell.trim_end_matches(is_blank).into(), after)
        });
    (cell, after.trim_start_matches(is_padding))
}

fn split_quoted(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let inner = text.strip_prefix('"')?;
    let mut end = inner.find('"')?;
    while inner[end + 1..].starts_with('"') {
        end += 2 + inner[end + 2..].find('"')?;
    }
    let cell = inner[..end].trim_matches(is_blank);
    let cell = if cell.contains('"') { cell.replace("\"\"", "\"").into() } else { cell.into() };
    Some((cell, &inner[end + 1..]))
}

pub(super) fn all(text: &str, delimiter: u8) -> impl Iterator<Item = Record<'_>> + Clone {
    let (mut rest, mut line) = (text, 1);
    std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let (text, after) = rest.split_at(record_length(rest, delimiter));
        let record = Record::new(line, text, delimiter);
        line += if text.contains('"') { text::lines(text).count() } else { 1 };
        rest = &after[line_end_length(after.as_bytes())..];
        Some(record)
    })
}

fn record_length(text: &str, delimiter: u8) -> usize {
    let line = text.bytes().position(is_line_end).unwrap_or(text.len());
    if delimiter == GIVEN
        || !text[..line].contains('"')
        || starts_comment(text) && !text[..line].contains(char::from(delimiter))
    {
        return line;
    }
    let mut rest = split_cell(text, delimiter).1;
    while rest.bytes().next().is_some_and(|next| !is_line_end(next)) {
        rest = split_cell(rest.strip_prefix(char::from(delimiter)).unwrap_or(rest), delimiter).1;
    }
    text.len() - rest.len()
}
