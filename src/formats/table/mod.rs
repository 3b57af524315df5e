//! `table`: zeros and ones, or crosses, with optional names and costs.

mod frame;
mod header;
mod labelled;
mod margins;
mod role;
mod sides;
mod width;

use super::error::quoted;
use super::evidence::{Evidence, Fit};
pub(super) use super::kind::{Census, Kind, is_numbering};
use super::listing::{self, Source};
use super::progress::Progress;
use super::records::{self};
pub(super) use super::records::{DELIMITERS, Record, SPACES, records};
use super::warning::Warning;
use super::{Format, ReadError, ReadOptions, Reading, Role, Roles, labels, roles};
use crate::problem::Lists;
use crate::problem::limits::{MAX_COLUMNS, MAX_ONES, check};
pub(super) use frame::Frame;
use width::Width;

/// Room for the titles, names and costs around the largest table.
const MOST_LINES: u64 = MAX_COLUMNS + 100;

pub(super) fn fit(text: &str, options: &ReadOptions, progress: &mut Progress) -> Option<Fit> {
    fit_of(Source::new(text, options), progress)
}

pub(super) fn fit_of(
    Source { text, roles, options }: Source,
    progress: &mut Progress,
) -> Option<Fit> {
    Table::new(text, roles).fit(options, progress)
}

pub(super) fn read(
    text: &str,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    Table::new(text, roles).read(options, progress, &mut false)
}

/// A text, and what its cells are parted by.
struct Table<'a> {
    text: &'a str,
    delimiter: u8,
    corner: Census,
    roles: &'a Roles,
}

impl<'a> Table<'a> {
    fn new(text: &'a str, roles: &'a Roles) -> Self {
        let delimiter = records::delimiter(text);
        Self { text, delimiter, roles, corner: Census::of(records::sample(text, delimiter)) }
    }

    fn fit(&self, options: &ReadOptions, progress: &mut Progress) -> Option<Fit> {
        if !self.is_plausible() || !self.has_use_for_roles() {
            return None;
        }
        let mut is_guess = false;
        let outcome = self.read(options, progress, &mut is_guess);
        let evidence = match &outcome {
            Ok(reading) => evidence_for(reading),
            Err(ReadError::Ambiguous(_)) => Evidence::Marks,
            Err(_) if !self.has_several_columns() => return None,
            Err(_) if self.is_full_of_zeros() || self.is_full_of_crosses() => Evidence::ManyMarks,
            Err(_) if self.has_names_over_marks() => Evidence::ManyMarks,
            Err(_) if self.corner.marks() + self.inner_blanks() <= self.corner.numbers => {
                return None;
            }
            Err(_) => Evidence::SomeMarks,
        };
        let guess = is_guess.then_some(Warning::LinesAreRows(Format::Table));
        Some(Fit { guess, ..Fit::tried(evidence, Format::Table, options, outcome) })
    }

    fn has_use_for_roles(&self) -> bool {
        self.roles.values().all(|role| {
            role.is_name() || role.is_attribute() && *role != Role::Radius || *role == Role::Ignore
        })
    }

    /// Whether marks are a fair part of the first cells.
    fn is_plausible(&self) -> bool {
        self.corner.marks() > 0
            && 4 * (self.corner.marks() + self.corner.blanks + self.corner.formulas)
                > self.corner.filled()
    }

    /// Whether zeros are as common as they never are in lists of indices.
    fn is_full_of_zeros(&self) -> bool {
        4 * self.corner.noes > self.corner.filled() && self.corner.noes > 2 * self.corner.numbers
    }

    fn has_several_columns(&self) -> bool {
        let lines = || records(self.text, self.delimiter).take(records::SAMPLE_LINES);
        2 * lines().filter(|line| line.cells().nth(1).is_some()).count() >= lines().count()
    }

    /// Blank cells with a filled one after them. A spreadsheet pads the lines of a list with others.
    fn inner_blanks(&self) -> usize {
        let lines = records(self.text, self.delimiter).take(records::SAMPLE_LINES);
        lines.map(|line| Census::of(line.cells().take(line.extent().min(200))).blanks).sum()
    }

    fn has_names_over_marks(&self) -> bool {
        let first = records(self.text, self.delimiter).next();
        let top = first.map(|first| first.census_after(0)).unwrap_or_default();
        let has_digits =
            self.corner.noes > 0 && self.corner.bits > 0 || self.corner.bits > self.corner.numbers;
        let has_crosses = self.corner.marks() > self.corner.bits && self.inner_blanks() > 1;
        top.words > top.numbers + top.bits && (has_digits || has_crosses)
    }

    fn is_full_of_crosses(&self) -> bool {
        4 * (self.corner.marks() - self.corner.bits) > self.corner.filled()
            && self.corner.blanks > 0
    }

    /// `is_guess` is set if nothing says which side has the sets.
    fn read(
        &self,
        options: &ReadOptions,
        progress: &mut Progress,
        is_guess: &mut bool,
    ) -> Result<Reading, ReadError> {
        if !self.has_use_for_roles() {
            return Err(roles::misfit(self.roles, &listing::fields(self.text, self.roles)));
        }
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
        let mut frame = Frame::find(all, self.roles, options)?;
        check("cells in a line", frame.right as u64, MOST_LINES)?;
        let (marks, columns) = self.marks(&frame, progress)?;
        if marks.len() == 0 || columns.is_empty() {
            return Err(ReadError::whole("found no cells of zeros and ones in the table"));
        }
        frame.size_line.iter().try_for_each(|size| size.check(marks.len(), columns.len()))?;

        frame.doubt_names(&columns, false);
        let sides = frame.sides(&columns, options)?;
        let flags = frame.lines.iter().find(|(field, _)| field.role.is_some_and(Role::is_flag));
        if let Some((_, record)) = flags.filter(|_| sides.sets_run_down) {
            let message = "this line marks sets across the table, but they run down its side";
            return Err(ReadError::at(record.line, message));
        }
        let is_stated = options.transpose || !self.roles.is_empty();
        *is_guess = !is_stated && !sides.is_settled && !frame.says_lines_are_rows(&sides);
        if *is_guess && options.format.is_none() {
            frame.warnings.push(Warning::LinesAreRows(Format::Table));
        } else if frame.cost_row.is_none() && frame.cost_column.is_none() && !options.unit_costs {
            frame.warnings.push(Warning::NoCosts);
        }
        frame.finish(Format::Table, (marks, columns.len()), sides, Vec::new(), options)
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
                match frame.is_inner(column).then(|| Kind::of(&cell)) {
                    Some(Kind::Yes) => ones.push(column as u32),
                    Some(Kind::Number | Kind::Word) => {
                        let expected = format!("0, 1, x or nothing in cell {}", column + 1);
                        let error = ReadError::unexpected(record.line, &cell, expected);
                        return Err(match frame.label(column) {
                            label if label.is_empty() => error,
                            label => error.noting(format!("under {}", quoted(&label))),
                        });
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
            (0..frame.right).filter(|&at| is_used[at] && frame.is_inner(at)).collect();
        let mut number_of = vec![0; frame.right];
        (0..).zip(&columns).for_each(|(number, &column)| number_of[column] = number);
        marks.renumber(|column| number_of[column as usize]);
        Ok((marks, columns))
    }
}

fn evidence_for(Reading { instance, causes: warnings, .. }: &Reading) -> Evidence {
    let mut names = instance.row_names().into_iter().chain(instance.column_names()).flatten();
    let has_names = names.clone().next().is_some();
    let has_inferred_costs = warnings
        .iter()
        .any(|warning| matches!(warning, Warning::UnlabelledCosts(_) | Warning::Note(..)));
    // "1 2", "1 3" and so on are such a table, with costs beside a column of ones.
    let is_hardly_a_matrix = instance.ones() == instance.rows() * instance.columns()
        || instance.rows().min(instance.columns()) == 1;
    let lists_elements =
        |names: Option<&[String]>| matches!(names, Some([only]) if labels::is_for_elements(only));
    match () {
        () if has_inferred_costs && is_hardly_a_matrix => Evidence::Shape,
        // Pairs whose elements are called x and y.
        () if lists_elements(instance.row_names()) && instance.columns() > 2 => Evidence::Shape,
        () if has_names && warnings.is_empty() => Evidence::CostsAndMarks,
        () if lists_elements(instance.column_names()) => Evidence::Shape,
        () if !has_names => Evidence::Marks,
        () if !warnings.is_empty() && names.all(|name| name.parse::<f64>().is_ok()) => {
            Evidence::NumberedTable
        }
        () => Evidence::Labels,
    }
}
