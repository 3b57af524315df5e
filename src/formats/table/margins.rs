//! Takes away the titles above a table and the notes below it.

use crate::formats::kind::Census;
use crate::formats::labels;
use crate::formats::records::{Record, SAMPLE_LINES, left_edge, writes_zeros};
use crate::formats::warning::Warning;
use crate::formats::{ReadError, Role, Roles, roles};

/// A line above the table with its two counts.
pub(super) struct SizeLine {
    line: usize,
    counts: [usize; 2],
}

impl SizeLine {
    fn of(record: Record) -> Option<Self> {
        let mut counts =
            record.cells().filter(|cell| !cell.is_empty()).map(|cell| cell.parse::<usize>().ok());
        let (first, second) = (counts.next()??, counts.next()??);
        let is_size = first.max(second) > 1 && counts.next().is_none();
        is_size.then_some(Self { line: record.line, counts: [first, second] })
    }

    pub fn check(&self, lines: usize, cells: usize) -> Result<(), ReadError> {
        let [m, n] = self.counts;
        if [m, n] == [lines, cells] || [n, m] == [lines, cells] {
            return Ok(());
        }
        let message = format!("found the size {m} × {n}, but the table is {lines} × {cells}");
        Err(ReadError::at(self.line, message))
    }
}

/// Titles are words above a header, or lines much shorter than a table that writes its zeros.
pub(super) fn drop_titles(
    records: &mut Vec<Record>,
    warnings: &mut Vec<Warning>,
) -> Option<SizeLine> {
    let lower_half = &records[records.len() / 2..];
    let left = left_edge(lower_half);
    let width = lower_half.iter().take(SAMPLE_LINES).map(|record| record.extent()).max()? - left;
    let writes_zeros = writes_zeros(records);
    let (mut titles, mut size_line) = (0, None::<SizeLine>);
    for (index, pair) in records.windows(2).enumerate() {
        let (record, next) = (pair[0], pair[1]);
        let may_be_size =
            size_line.is_none() && index == titles && width > 2 && !record.cell(left).is_empty();
        if let Some(size) = SizeLine::of(record).filter(|_| may_be_size) {
            (titles, size_line) = (index + 1, Some(size));
            continue;
        }
        let (all, label) = (Census::of(record.cells()), record.cell(left));
        let is_lone = all.filled() == 1 && !label.is_empty();
        let is_short =
            writes_zeros && index == titles && (is_lone || width > 2 && 2 * all.filled() <= width);
        let has_values = all.numbers + all.marks() > 0;
        if all.words == 0 && all.marks() > 0
            || has_values && labels::mentions_cost(&label) && !is_short
        {
            break;
        }
        let below = next.census_after(left);
        let is_over_header =
            (next.is_wordy(left) && below.bits == 0 && below.numbers.min(below.marks()) == 0
                || next.counts_up_from(left + 1))
                && !labels::is_cost(&next.cell(left))
                && all.marks() <= usize::from(writes_zeros)
                && (is_lone || all.filled() + 1 < Census::of(next.cells()).filled());
        if is_short || is_over_header {
            titles = index + 1;
        } else if all.marks() > 0 {
            break;
        }
    }
    let is_data = |record: &Record| {
        let (cells, is_size) = (
            Census::of(record.cells()),
            size_line.as_ref().is_some_and(|at| at.line == record.line),
        );
        cells.numbers + cells.bits > cells.words && !is_size
    };
    let data = records.drain(..titles).find(is_data);
    warnings.extend(data.map(|record| Warning::TextLeftOut(record.line, record.text().into())));
    size_line
}

/// Some programs end every line of zeros and ones with a dash.
pub(super) fn drop_final_dashes(records: &mut [Record]) {
    let has_names = records.first().is_some_and(|first| first.is_wordy(0));
    let (header, body) = records.split_at_mut(usize::from(has_names));
    let has_only_digits = |record: &Record| {
        let cells = record.without_final_dash().map(|rest| Census::of(rest.cells()));
        cells.is_some_and(|cells| cells.bits == cells.marks() && cells.blanks == 0)
    };
    let is_unnamed = header.iter().zip(&*body).all(|(top, line)| top.extent() < line.extent());
    if is_unnamed && body.iter().all(has_only_digits) && writes_zeros(body) {
        body.iter_mut().for_each(|at| *at = at.without_final_dash().unwrap_or(*at));
    }
}

/// The column of the names, or of the first marks. Names that stand elsewhere go to the front.
pub(super) fn name_column(records: &mut [Record], roles: &Roles) -> usize {
    let Some((&top, body)) = records.split_first() else { return 0 };
    let (left, body) = (left_edge(records), &body[..body.len().min(SAMPLE_LINES)]);
    let cells = |column| body.iter().map(move |record| record.cell(column));
    let stated = |column| roles::stated(roles, top.place(column), &top.cell(column));
    let words = |column| {
        let is_taken = stated(column).is_some_and(|role| !role.is_name())
            || labels::is_status(&top.cell(column), cells(column));
        if is_taken { Census::default() } else { Census::of(cells(column)) }
    };
    let right = body.iter().map(|record| record.extent() - 1).max().unwrap_or(0);
    let is_stated = |&at: &usize| {
        stated(at).is_some_and(Role::is_name) && words(at).marks() < words(at).filled()
    };
    let is_last = words(right).words == body.len() && body.len() > 1 && words(left).words == 0;
    let next = words(left + 1);
    match (left..=right).take(SAMPLE_LINES).find(is_stated).or(is_last.then_some(right)) {
        Some(column) if column > left => {
            records.iter_mut().for_each(|record| *record = record.led_by(column));
            0
        }
        Some(column) => column,
        // Numbers or costs may come first.
        None => {
            left + usize::from(
                !top.is_spaced() && next.words == next.filled() && next.words > next.blanks + 1,
            )
        }
    }
}

/// Notes are words under the table. Among crosses a lone word may be a row that nothing covers,
/// so there it takes a gap or the cost row to set a note apart.
pub(super) fn drop_notes(records: &mut Vec<Record>) -> Option<Warning> {
    let writes_zeros = writes_zeros(records);
    let label = |record: Record| record.first_filled().unwrap_or_default().1.into_owned();
    let mut end = records.len();
    for (index, pair) in records.windows(2).enumerate().rev() {
        let (above, record) = (pair[0], pair[1]);
        let all = Census::of(record.cells());
        if all.marks() > 0
            || all.words <= all.numbers
            || all.numbers > 0 && labels::mentions_cost(&label(record))
        {
            break;
        }
        let is_apart = record.line > above.line + 1 || labels::is_cost(&label(above)) && index > 1;
        if is_apart || writes_zeros && all.filled() == 1 {
            end = index + 1;
        }
    }
    let first = records.drain(end..).next()?;
    Some(Warning::Note(first.line, label(first)))
}
