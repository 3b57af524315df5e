//! Where a table's cells come from, and what the user says of them.

use super::condition::Condition;
use super::delimiter;
use crate::formats::records::{self, GIVEN, Record};
use crate::formats::{ReadOptions, Roles, text};

#[derive(Clone, Copy)]
pub(in crate::formats) enum Cells<'a> {
    /// Text, whose delimiter has yet to be found.
    Text(&'a str),
    /// A sheet's cells. It is laid out by hand, so it may have titles and notes as a text may.
    Sheet(&'a str),
    /// A program's cells: a line of labels, and then nothing but data.
    Frame(&'a Frame),
}

#[derive(Clone, Copy)]
pub(in crate::formats) struct Source<'a> {
    pub text: &'a str,
    pub(super) delimiter: u8,
    /// Whether there may be titles, comments and notes.
    pub(super) has_margins: bool,
    pub condition: Option<Condition<'a>>,
    pub roles: &'a Roles,
    pub options: &'a ReadOptions,
}

impl<'a> Source<'a> {
    pub fn new(cells: Cells<'a>, roles: &'a Roles, options: &'a ReadOptions) -> Self {
        let (text, delimiter) = match cells {
            Cells::Frame(frame) => (frame.text(), GIVEN),
            Cells::Sheet(text) if delimiter::parts_most_lines(text, GIVEN) => (text, GIVEN),
            // A spreadsheet that opened a text with the wrong delimiter has each line in one cell.
            Cells::Sheet(text) | Cells::Text(text) => (text, delimiter::find(text)),
        };
        Self {
            text,
            delimiter,
            has_margins: !matches!(cells, Cells::Frame(_)),
            condition: None,
            roles,
            options,
        }
    }

    pub(super) fn records(self) -> impl Iterator<Item = Record<'a>> + Clone {
        records::all(self.text, self.delimiter)
            .filter(move |at| !self.has_margins || at.has_content())
    }
}

/// Cells that are known one by one, as those of JSON records or a data frame are: a line of labels,
/// and then nothing but data. Numbers have a decimal point.
#[derive(Debug, Clone, Default)]
pub struct Frame {
    /// A string for each cell would take several times the memory.
    packed: String,
}

impl Frame {
    /// Adds a line.
    pub fn push(&mut self, line: impl IntoIterator<Item = impl AsRef<str>>) {
        for (column, cell) in line.into_iter().enumerate() {
            self.packed.extend((column > 0).then_some(records::separator(GIVEN)));
            match cell.as_ref() {
                plain if plain.bytes().all(|byte| matches!(byte, b' '..=b'~')) => {
                    self.packed += plain
                }
                other => self.packed += &text::composed(other).replace(char::is_control, " "),
            }
        }
        self.packed.push('\n');
    }

    pub(in crate::formats) fn text(&self) -> &str {
        &self.packed
    }

    /// The same lines under these labels, which JSON shows only once all are read.
    pub(super) fn under(mut self, labels: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut top = Self::default();
        top.push(labels);
        self.packed.insert_str(0, &top.packed);
        self
    }
}
