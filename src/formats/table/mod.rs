//! `table`: zeros and ones, or crosses, with optional names and costs.

mod cell;
mod frame;
mod label;
mod margins;
mod records;
mod width;

use std::borrow::Cow;

use super::costs::Costs;
use super::names;
use super::progress::Progress;
use super::{Format, ReadError, ReadOptions, Reading};
use crate::problem::limits::{MAX_COLUMNS, MAX_ONES, check};
use crate::problem::{Instance, Lists};
use cell::{Census, Kind};
use frame::Frame;
pub(super) use label::{cell_for, in_quotes};
use records::Record;
use width::Width;

/// Room for the titles, names and costs around the largest table.
const MOST_LINES: u64 = MAX_COLUMNS + 100;

/// A text, and what its cells are parted by.
pub(super) struct Table<'a> {
    text: &'a str,
    delimiter: u8,
    corner: Census,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str) -> Self {
        let delimiter = records::delimiter(text);
        Self { text, delimiter, corner: Census::of(records::sample(text, delimiter)) }
    }

    /// Whether marks are a fair part of the first cells.
    pub fn is_plausible(&self) -> bool {
        self.corner.marks() > 0
            && 4 * (self.corner.marks() + self.corner.blanks) > self.corner.filled()
    }

    /// Whether zeros are as common as they never are in lists of indices.
    pub fn is_full_of_zeros(&self) -> bool {
        4 * self.corner.noes > self.corner.filled() && self.corner.noes > 2 * self.corner.numbers
    }

    pub fn read(
        &self,
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Result<Reading, ReadError> {
        let all: Vec<_> =
            records::records(self.text, self.delimiter).take(MOST_LINES as usize + 1).collect();
        check("lines", all.len() as u64, MOST_LINES)?;
        if self.delimiter == records::SPACES
            && self.corner.yeses > self.corner.bits
            && self.corner.noes == 0
        {
            let advice = "write 0 or - in them, or put tabs or commas between the cells";
            return Err(ReadError::whole(format!(
                "spaces cannot show which cells are empty; {advice}"
            )));
        }
        let mut frame = Frame::find(all)?;
        check("cells in a line", frame.right as u64, MOST_LINES)?;
        let mut warnings = std::mem::take(&mut frame.warnings);
        let (marks, columns) = self.marks(&frame, progress)?;
        if marks.len() == 0 || columns.is_empty() {
            return Err(ReadError::whole("found no cells of zeros and ones in the table"));
        }
        frame.size_line.iter().try_for_each(|size| size.check(marks.len(), columns.len()))?;

        let sets_run_down = options.transpose || frame.cost_column.is_some();
        let costs = self.costs(&frame, &columns, options)?.unwrap_or_else(|| {
            if !options.unit_costs {
                warnings.push(match frame.cost_row {
                    Some(_) => "transposed, the costs belong to rows, so all are 1".into(),
                    None => "no costs found, so all are 1".into(),
                });
            }
            vec![1.0; if sets_run_down { marks.len() } else { columns.len() }]
        });
        let down = frame.body.iter().map(|&record| frame.name_of(record).unwrap_or_default());
        let down = names::tidied(down.map(name));
        let across =
            frame.header.and_then(|header| names::tidied(picked(header, &columns).map(name)));
        let instance = if sets_run_down {
            let instance = Instance::from_columns(columns.len(), costs, marks);
            names::attach(instance, across, down, |_| frame.header.map(|header| header.line))
        } else {
            let instance = Instance::from_rows(costs, marks);
            names::attach(instance, down, across, |row| Some(frame.body[row].line))
        }?;
        Ok(Reading { instance, format: Format::Table, warnings })
    }

    /// Each line's ones, and which cells of a line they stand for. Wholly blank columns are none.
    fn marks(
        &self,
        frame: &Frame,
        progress: &mut Progress,
    ) -> Result<(Lists, Vec<usize>), ReadError> {
        let mut is_used = vec![false; frame.right];
        for record in frame.header.iter().chain(&frame.cost_row) {
            is_used
                .iter_mut()
                .zip(record.cells())
                .for_each(|(used, cell)| *used |= !cell.is_empty());
        }
        let width = Width::of(frame, self.delimiter);
        let (mut marks, mut ones) = (Lists::default(), Vec::new());
        for (index, &record) in frame.body.iter().enumerate() {
            let (mut length, mut extent) = (0, 0);
            for (column, cell) in record.cells().enumerate() {
                length += 1;
                if cell.is_empty() {
                    continue;
                }
                (is_used[column], extent) = (true, length);
                match frame.holds_marks(column).then(|| Kind::of(&cell)) {
                    Some(Kind::Yes) => ones.push(column as u32),
                    Some(Kind::Number | Kind::Word) => {
                        let expected = format!("0, 1, x or nothing in cell {}", column + 1);
                        return Err(ReadError::unexpected(record.line, &cell, expected));
                    }
                    _ => {}
                }
            }
            width.check(record.line, length, extent)?;
            marks.push(ones.drain(..));
            check("ones", marks.item_count() as u64, MAX_ONES)?;
            progress.reach(self.text.len() / frame.body.len() * index);
        }
        let columns: Vec<_> =
            (0..frame.right).filter(|&at| is_used[at] && frame.holds_marks(at)).collect();
        let mut number_of = vec![0; frame.right];
        (0..).zip(&columns).for_each(|(number, &column)| number_of[column] = number);
        marks.renumber(|column| number_of[column as usize]);
        Ok((marks, columns))
    }

    fn costs(
        &self,
        frame: &Frame,
        columns: &[usize],
        options: &ReadOptions,
    ) -> Result<Option<Vec<f64>>, ReadError> {
        let mut costs = Costs::new(options, self.delimiter == b';');
        if let Some(column) = frame.cost_column {
            (frame.body.iter()).try_for_each(|at| costs.push(&at.cell(column), None, at.line))?;
        } else if let Some(record) = frame.cost_row.filter(|_| !options.transpose) {
            picked(record, columns).try_for_each(|cell| costs.push(&cell, None, record.line))?;
        } else {
            return Ok(None);
        }
        costs.finish().map(Some)
    }
}

fn name(cell: Cow<str>) -> String {
    label::name_in(&cell).into()
}

/// A record's cells in the given columns, which ascend.
fn picked<'a>(record: Record<'a>, columns: &[usize]) -> impl Iterator<Item = Cow<'a, str>> {
    let mut cells = record.cells().enumerate();
    columns.iter().map(move |&column| cells.find(|(at, _)| *at == column).unwrap_or_default().1)
}
