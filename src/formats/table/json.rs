//! JSON's records as cells: a column for each key.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::source::Frame;
use crate::formats::Cause;
use crate::formats::records::SAMPLE_CELLS;
use crate::formats::{Fault, MAX_BYTES, text};
use crate::problem::limits::check;

/// An object's members, in their order.
#[derive(Default)]
pub(super) struct Members<'a>(pub Vec<(String, &'a RawValue)>);

impl<'a, 'de: 'a> Deserialize<'de> for Members<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a, 'de: 'a> Visitor<'de> for Members<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<Map: MapAccess<'de>>(mut self, mut map: Map) -> Result<Self, Map::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

/// Gathers records, and remembers where in the text each one is.
#[derive(Default)]
pub(super) struct Records<'a> {
    text: &'a str,
    labels: Vec<String>,
    frame: Frame,
    /// Each record's line in the text.
    pub lines: Vec<usize>,
    /// How far the lines have been counted, and how many breaks that was.
    counted: (usize, usize),
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, ..Self::default() }
    }

    /// The line on which a value starts. Values must come in their order.
    pub fn line_of(&mut self, value: &RawValue) -> usize {
        let (from, breaks) = self.counted;
        let to = text::offset(self.text, value.get()).max(from);
        self.counted = (to, breaks + self.text[from..to].matches('\n').count());
        self.counted.1 + 1
    }

    /// Each member's value, in the column of its key.
    pub fn cells(&mut self, Members(members): Members) -> Result<Vec<String>, Fault> {
        let mut cells = Vec::new();
        for (key, value) in members {
            let label = text::composed(&key);
            let at =
                self.labels.iter().position(|known| *known == label).unwrap_or(self.labels.len());
            self.labels.extend((at == self.labels.len()).then(|| label.into()));
            check("properties", self.labels.len() as u64, SAMPLE_CELLS as u64 - 2)?;
            let string = serde_json::from_str::<Option<String>>(value.get());
            cells.resize(cells.len().max(at + 1), String::new());
            cells[at] = string.map_or(value.get().into(), Option::unwrap_or_default);
        }
        Ok(cells)
    }

    /// Adds the record that starts at `value`, with `first` before the cells of its members.
    pub fn push(
        &mut self,
        value: &RawValue,
        first: &[String],
        cells: &[String],
    ) -> Result<(), Fault> {
        self.frame.push(first.iter().chain(cells));
        let line = self.line_of(value);
        self.lines.push(line);
        Ok(check("bytes of properties", self.frame.text().len() as u64, MAX_BYTES)?)
    }

    /// The cells under `first` and the keys, and each record's line in the text.
    pub fn finish(self, first: &[String]) -> (Frame, Vec<usize>) {
        (self.frame.under(first.iter().chain(&self.labels)), self.lines)
    }
}

/// The cells of a list of objects that hold only single values, and each one's line. The list may be
/// the only member of an object. Records with a list in them are sets in brackets.
pub(in crate::formats) fn records(text: &str) -> Option<(Frame, Vec<usize>)> {
    let (mut records, start) = (Records::new(text), text.trim_start());
    // This spares parsing a large file of sets in brackets once more.
    let first = &start[..start.floor_char_boundary(SAMPLE_CELLS)];
    first
        .split_once('[')
        .filter(|(_, rest)| start.starts_with(['[', '{']) && rest.trim_start().starts_with('{'))?;
    let list = match serde_json::from_str::<Members>(start) {
        Ok(Members(members)) if members.len() == 1 => members[0].1.get(),
        _ => start,
    };
    for value in serde_json::from_str::<Vec<&RawValue>>(list).ok()? {
        let members: Members = serde_json::from_str(value.get()).ok()?;
        if members.0.is_empty() || members.0.iter().any(|at| at.1.get().starts_with(['[', '{'])) {
            return None;
        }
        let cells = records.cells(members).ok()?;
        records.push(value, &[], &cells).ok()?;
    }
    Some(records.finish(&[]))
}

/// An error that names a line of the frame, with that record's line in the text instead.
pub(in crate::formats) fn in_text(error: Fault, lines: &[usize], noun: &str) -> Fault {
    let is_of_frame = error.is_invalid() || error.cause == Cause::Uncovered;
    let Some(line @ 2..) = error.line.filter(|_| is_of_frame) else { return error };
    error.on(Some(lines[line - 2])).noting(format!("{noun} {}", line - 1))
}
