//! The titles above a listing, and the totals and notes below it.

use super::{Listing, SAMPLE_CELLS, SAMPLE_LINES};
use crate::formats::elements::Word;
use crate::formats::labels;
use crate::formats::number::Number;
use crate::formats::table::{Census, Record, SPACES};
use crate::formats::warning::Warning;

pub(super) fn sizes_on(record: Record, right: usize) -> Option<Vec<u64>> {
    let filled = record.cells().filter(|cell| !cell.is_empty()).take(3);
    let sizes: Vec<_> = filled.map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    (sizes.len() <= 2 && record.extent() < right && !sizes.contains(&0)).then_some(sizes)
}

/// The upper line of a header of two: fewer words than the line below, and no numbers in either.
pub(super) fn is_over_labels(record: Record, next: Record) -> bool {
    let [upper, lower] = [record, next].map(|line| Census::of(line.cells().take(SAMPLE_CELLS)));
    upper.words == upper.filled()
        && lower.words == lower.filled()
        && (2..lower.words).contains(&upper.words)
        && labels::mentions("from to origin destination distance x lat latitude", next.text())
}

/// Words that do not line up with the cells below, or that start like "Exercise 2".
pub(super) fn is_title(record: Record, right: usize, last: Record) -> bool {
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

impl Listing<'_> {
    /// Whether this is a total or a note, provided that no data follows it.
    pub(super) fn may_be_foot(&self, record: Record) -> bool {
        self.may_be_note(record) || has_total_label(record)
    }

    /// The warning for a line under the data, or nothing if it belongs to the data after all.
    pub(super) fn foot(&self, record: Record) -> Option<Warning> {
        match self.may_be_note(record) {
            true => Some(Warning::Note(record.line, record.text().into())),
            false => record
                .first_filled()
                .filter(|_| has_total_label(record) && self.is_total(record))
                .map(|(_, label)| Warning::LineLeftOut(record.line, label.into())),
        }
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

    /// Total is a name too. A total has only numbers, and has them among gaps or under words, or
    /// they are the sum of a column or its length.
    fn is_total(&self, record: Record) -> bool {
        let above = || self.body(false).take_while(|other| other.line < record.line);
        let data = || above().filter(|&line| !has_total_label(line));
        let value = |line: Record, at| Number::parse(&line.cell(at)).map(Number::plainly);
        let sums_up = |at| {
            let Some(total) = value(record, at).filter(|&total| total != 0.0) else { return false };
            let (count, sum) = data()
                .filter_map(|line| value(line, at))
                .fold((0.0, 0.0), |all, at| (all.0 + 1.0, all.1 + at));
            count == 0.0
                || count == total
                || self.right > self.left + 2 && (sum / total - 1.0_f64).abs() < 1e-6
        };
        let census = |line: Record| Census::of(line.cells().take(SAMPLE_CELLS));
        let has_gaps =
            data().take(SAMPLE_LINES).all(|other| census(other).filled() > census(record).filled());
        census(record).words == 1
            && above().all(|other| other.first_filled() != record.first_filled())
            && (has_gaps || (0..self.right).take(10).any(sums_up))
    }
}

fn has_total_label(record: Record) -> bool {
    record.first_filled().is_some_and(|(_, label)| labels::is_total(&label))
}
