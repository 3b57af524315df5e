//! How well a file's line breaks suit a layout that opens with two counts. They do not decide
//! whether it fits, but they say which to try first, and whether a file with a fault plainly has it.

use crate::formats::layout::notation::{Layout, ROWS, Term};
use crate::formats::layout::words::Words;

/// Enough for one slip to be a small share of them, and too few to slow a large file.
const RECORDS_SAMPLED: usize = 200;
/// OR-Library has no fewer costs on a line.
const SHORTEST_FULL_LINE: u64 = 8;

#[derive(Default)]
pub(super) struct Shape {
    /// Whether the counts have a line to themselves, and whether nothing follows them.
    pub has_header: bool,
    pub is_empty: bool,
    /// Whether three in four of the first records end with a line, and whether all do.
    pub is_usual: bool,
    pub is_exact: bool,
    /// Whether each size has a line of its own, as in OR-Library.
    pub is_wrapped: bool,
    /// Whether at most one record, or a quarter of them, has an item past the count for it.
    pub keeps_to_sizes: bool,
    /// Whether the lists are in order, under costs that are not as many as the columns.
    pub has_other_costs: bool,
    /// Whether the costs are in order, and the file ends among them or has a line for each row.
    pub has_costs_line: bool,
    /// Whether a short line ends among the costs.
    pub has_broken_costs: bool,
}

/// A line's first two numbers, how many words it has, and the largest number after the first.
#[derive(Clone, Copy, Default)]
struct Line {
    start: [Option<u64>; 2],
    length: u64,
    largest: u64,
}

fn lines(mut words: Words) -> impl Iterator<Item = Line> + Clone {
    std::iter::from_fn(move || {
        let (is_over, number, mut line) = (words.is_at_end(), words.line, Line::default());
        while let Some(word) = words.next_on(number).filter(|_| !is_over) {
            if let Some(place) = line.start.get_mut(line.length as usize) {
                *place = word.whole();
            }
            line.largest = line.largest.max(word.whole().filter(|_| line.length > 0).unwrap_or(0));
            line.length += 1;
        }
        (line.length > 0).then_some(line)
    })
}

impl Shape {
    /// `start` is at the counts.
    pub fn of(start: &Words, layout: &Layout) -> Self {
        let mut body = start.clone();
        let mut count = || body.next_loose()?.whole();
        let (counts, record) =
            (count().zip(count()), layout.parts.iter().find(|at| at.owner().is_some()));
        let Some(((first, second), record)) =
            counts.zip(record).filter(|_| !body.goes_on(body.line))
        else {
            return Self::default();
        };
        let are_rows_first =
            layout.parts.iter().any(|part| part.terms.first() == Some(&Term::Rows));
        let (rows, columns) = if are_rows_first { (first, second) } else { (second, first) };
        let (mut lists, all) = (lines(body.clone()), lines(body));
        let (costs, mut found) = (if layout.has(Term::Costs) { columns } else { 0 }, 0);
        while found < costs
            && let Some(line) = lists.next()
        {
            found += line.length;
        }
        let (size_at, width) = (
            record.terms.iter().position(|&at| at == Term::Size),
            if record.owner() == Some(ROWS) { columns } else { rows },
        );
        let (mut records, mut neat, mut wordy, mut past, mut wrapped, mut longest) =
            (0, 0, 0, 0, 0, 0);
        while let Some(mut line) = lists.next().filter(|_| records < RECORDS_SAMPLED) {
            let size = size_at.and_then(|at| line.start[at]?.checked_add(at as u64 + 1));
            let is_alone = size_at == Some(0) && line.length == 1;
            while is_alone
                && Some(line.length) < size
                && let Some(next) = lists.next()
            {
                (line.length, line.largest) =
                    (line.length + next.length, line.largest.max(next.largest));
                longest = longest.max(next.length);
            }
            let is_neat = if size_at.is_some() {
                size == Some(line.length)
            } else {
                line.length == record.terms.len() as u64
            };
            wrapped += usize::from(is_alone && (is_neat || records == 0) && wrapped == records);
            past += usize::from(line.largest > width);
            wordy += usize::from(!is_neat && line.start == [None; 2]);
            (records, neat) = (records + 1, neat + usize::from(is_neat));
        }
        let (top, is_neat) =
            (all.clone().next().unwrap_or_default(), records >= 2 && 4 * neat >= 3 * records);
        let is_wrapped = wrapped >= records.clamp(2, 3) && longest > 1;
        let is_usual = match size_at {
            Some(0) if costs == 0 => is_wrapped,
            Some(_) if costs > 0 => found == costs && (is_neat || wrapped > 0 && top.length > 1),
            None if record.terms.contains(&Term::Items) => {
                // A line of words is a remark at the end, or a column with a slip in it.
                let count = |(all, wordy), line: Line| {
                    (all + 1, wordy + u64::from(line.start == [None; 2]))
                };
                let (all, wordy) = all.clone().fold((0, 0), count);
                (all - wordy..=all).contains(&columns)
            }
            _ => is_neat,
        };
        let is_odd = |line: &Line| line.length != top.length.max(SHORTEST_FULL_LINE);
        let has_costs = costs > 0 && top.length > 1 && top.start[0] != Some(top.length - 1);
        Self {
            has_header: true,
            is_empty: top.length == 0,
            is_usual,
            is_exact: found == costs
                && neat + wordy == records
                && (is_usual || size_at == Some(0))
                && records > 1,
            is_wrapped,
            has_broken_costs: (2..costs.min(SHORTEST_FULL_LINE)).contains(&top.length),
            keeps_to_sizes: past <= 1 || 4 * past <= records,
            has_other_costs: has_costs
                && found > costs
                && records > 2
                && (is_neat || longest > 1 && 2 * neat > records),
            has_costs_line: costs > 0
                && (records == 0
                    && found <= costs
                    && found > 0
                    && all.clone().filter(is_odd).count() <= 1
                    || top.length == costs && all.count() as u64 == rows.saturating_add(1)),
        }
    }
}
